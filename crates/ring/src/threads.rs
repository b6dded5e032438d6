//! The only code that knows rayon. Without the `parallel` feature, everything runs in order.

#[cfg(feature = "parallel")]
use crate::span;

/// Work on a part, given where it starts and its share of the spare.
type OnPart<'a, E> = &'a (dyn Fn(usize, &mut [E], &mut [E]) + Sync);

pub(crate) use overplace_simd::raw::CACHE_LINE;

/// A caller outside the pool has to wake it and sleep, which only this many grains repay.
#[cfg(feature = "parallel")]
const OUTSIDE_GRAINS: usize = 64;

/// A thread that waits in a join runs other jobs meanwhile, on top of its own frames. They may be
/// other callers' whole calls, each with a stack buffer and with joins of its own. So a thread stops
/// joining once its stack has grown by this much since its outermost join. That is less than a large
/// buffer, and more than a lone caller's joins need. Unoptimised frames are several times as large.
#[cfg(feature = "parallel")]
const JOIN_BYTES: usize = if cfg!(debug_assertions) { 96 * 1024 } else { 48 * 1024 };

#[cfg(feature = "parallel")]
std::thread_local! {
    /// The stack address of this thread's outermost join, while it has one.
    static OUTERMOST: core::cell::Cell<Option<usize>> = const { core::cell::Cell::new(None) };
    /// The most threads that this thread's part of a [`share`] should use. The other parts keep the rest busy.
    static BUDGET: core::cell::Cell<usize> = const { core::cell::Cell::new(usize::MAX) };
}

/// Runs `body` with that budget.
#[cfg(feature = "parallel")]
fn with_budget(threads: usize, body: impl FnOnce()) {
    struct Outer(usize);
    impl Drop for Outer {
        fn drop(&mut self) {
            BUDGET.set(self.0);
        }
    }
    let _outer = Outer(BUDGET.replace(threads));
    body();
}

/// Leave to wait for other threads. Whatever can wait in rayon holds one meanwhile.
#[cfg(feature = "parallel")]
struct Waiting {
    previous: Option<usize>,
}

#[cfg(feature = "parallel")]
impl Waiting {
    /// Returns `None` if the stack is already too deep.
    #[inline(never)]
    fn begin() -> Option<Self> {
        let previous = OUTERMOST.get();
        let here = core::ptr::from_ref(core::hint::black_box(&previous)).addr();
        let outermost = previous.unwrap_or(here);
        OUTERMOST.set(Some(outermost));
        (outermost.abs_diff(here) <= JOIN_BYTES).then(|| Self { previous })
    }
}

#[cfg(feature = "parallel")]
impl Drop for Waiting {
    fn drop(&mut self) {
        OUTERMOST.set(self.previous);
    }
}

/// Returns how many threads should share `len` elements, if each needs `grain` to repay its start.
///
/// Short input never asks the pool, so it neither starts nor wakes one.
#[inline]
pub fn threads_for(len: usize, grain: usize) -> usize {
    #[cfg(feature = "parallel")]
    if len / 2 >= grain {
        let is_worth_asking = len / OUTSIDE_GRAINS >= grain || rayon::current_thread_index().is_some();
        let pool = span::threads().or_else(|| is_worth_asking.then(rayon::current_num_threads));
        return pool.unwrap_or(1).min(BUDGET.get()).min(len / grain.max(1)).max(1);
    }
    let _ = (len, grain);
    1
}

/// Runs `body` on a thread of the caller's pool if `shared`, so that the joins within it are cheap.
#[inline]
pub fn in_pool<T: Send>(shared: bool, body: impl FnOnce() -> T + Send) -> T {
    #[cfg(feature = "parallel")]
    if shared && rayon::current_thread_index().is_none() && span::threads().is_none() {
        return rayon::scope(|_| body());
    }
    let _ = shared;
    body()
}

/// Runs both closures: side by side in the caller's pool if `shared`, and otherwise in order.
#[inline]
pub fn join(shared: bool, first: impl FnOnce() + Send, second: impl FnOnce() + Send) {
    #[cfg(feature = "parallel")]
    if shared {
        if span::threads().is_some() {
            return span::join(first, second);
        }
        // The leave is taken on the thread that will wait, which is one of the pool's.
        return in_pool(true, || match Waiting::begin() {
            Some(_waiting) => rayon::join(first, second).0,
            None => (first(), second()).0,
        });
    }
    let _ = shared;
    first();
    second();
}

/// Work in a workspace.
type InWorkspace<'a, E> = &'a mut (dyn FnMut(&mut [E]) + Send);

/// Returns the workspace that each side of a [`share`] gets, from `work` elements and stack buffers of `buffer`.
#[inline]
pub fn shared_len(work: usize, buffer: usize) -> usize {
    (work / 2).max(work.min(buffer))
}

/// Runs both closures side by side, each on half of the `threads` and in [`shared_len`] elements.
///
/// A long workspace is halved. A short one goes to the first, and then to the second if that has not begun. An idle
/// thread that begins it sooner brings its own stack buffer. A thread that is waiting in a join may hold a buffer
/// already, so it leaves the second for afterwards.
pub fn share<E: Copy + Send + Sync>(
    threads: usize,
    (zero, buffer): (E, usize),
    work: &mut [E],
    first: InWorkspace<E>,
    second: InWorkspace<E>,
) {
    let len = shared_len(work.len(), buffer);
    #[cfg(feature = "parallel")]
    {
        let run = |side: InWorkspace<E>, work: &mut [E]| with_budget(threads.div_ceil(2), || side(work));
        let (own, rest) = work.split_at_mut(len);
        let (spare, mut is_done) = (std::sync::Mutex::new(rest.get_mut(..len)), false);
        let spare = || spare.lock().unwrap_or_else(std::sync::PoisonError::into_inner);
        let lender = move || {
            let own = own;
            run(first, own);
            spare().get_or_insert(own);
        };
        join(true, lender, || {
            let taken = spare().take();
            is_done = taken.is_some() || OUTERMOST.get().is_none();
            match taken {
                Some(work) => {
                    // A model pays for the buffer that another thread would fill.
                    if len <= buffer && span::threads().is_some() {
                        work.fill(zero);
                    }
                    run(second, work);
                }
                None if is_done => crate::workspace::with_buffer(zero, len, &mut |work| run(second, work)),
                None => {}
            }
        });
        if !is_done {
            let work = spare().take().expect("the first has ended");
            second(work);
        }
    }
    #[cfg(not(feature = "parallel"))]
    {
        let _ = (threads, zero);
        first(&mut work[..len]);
        second(&mut work[..len]);
    }
}

/// Cuts `data` into at most `parts` pieces, at multiples of `unit`, and runs them side by side.
///
/// `body(start, piece, spare)` gets the place of its piece and an equal share of `spare`.
#[inline]
pub fn in_parts<E: Send>(
    parts: usize,
    data: &mut [E],
    unit: usize,
    spare: &mut [E],
    body: impl Fn(usize, &mut [E], &mut [E]) + Sync,
) {
    if cfg!(feature = "parallel") && parts > 1 {
        halve(parts, (0, data), unit, spare, &body);
    } else {
        body(0, data, spare);
    }
}

/// Returns half of the parts, and the elements that they take.
fn first_half(parts: usize, len: usize, unit: usize) -> (usize, usize) {
    (parts / 2, (len.div_ceil(unit) as u64 * (parts / 2) as u64 / parts as u64) as usize * unit)
}

fn halve<E: Send>(
    parts: usize,
    (start, data): (usize, &mut [E]),
    unit: usize,
    spare: &mut [E],
    body: OnPart<E>,
) {
    let (left, middle) = first_half(parts, data.len(), unit);
    if middle == 0 {
        return body(start, data, spare);
    }
    let ((low, high), (own, other)) =
        (data.split_at_mut(middle), spare.split_at_mut(spare.len() / parts * left));
    join(
        true,
        || halve(left, (start, low), unit, own, body),
        || halve(parts - left, (start + middle, high), unit, other, body),
    );
}

/// As [`in_parts`], on two slices of one length.
#[cfg(feature = "parallel")]
pub(crate) fn in_pairs<E: Send>(
    parts: usize,
    a: &mut [E],
    b: &mut [E],
    unit: usize,
    body: &(dyn Fn(&mut [E], &mut [E]) + Sync),
) {
    let (left, middle) = first_half(parts, a.len(), unit);
    if middle == 0 {
        return body(a, b);
    }
    let ((a0, a1), (b0, b1)) = (a.split_at_mut(middle), b.split_at_mut(middle));
    join(true, || in_pairs(left, a0, b0, unit, body), || in_pairs(parts - left, a1, b1, unit, body));
}

/// Pads `a`, which has the capacity, to `len` elements. Fresh pages cost most, so threads share them.
#[cfg(feature = "alloc")]
pub(crate) fn pad<E: Copy + Send>(a: &mut alloc::vec::Vec<E>, len: usize, value: E) {
    #[cfg(feature = "parallel")]
    if threads_for((len - a.len()) * size_of::<E>(), 1 << 16) > 1 {
        use rayon::iter::{ParallelExtend, repeat_n};
        return in_pool(true, move || match Waiting::begin() {
            Some(_waiting) => a.par_extend(repeat_n(value, len - a.len())),
            None => a.resize(len, value),
        });
    }
    a.resize(len, value);
}
