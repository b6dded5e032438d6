//! The only code that knows rayon. Without the `parallel` feature, everything runs in order.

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
    if len / 2 >= grain && (len / OUTSIDE_GRAINS >= grain || rayon::current_thread_index().is_some()) {
        return rayon::current_num_threads().min(len / grain.max(1)).max(1);
    }
    let _ = (len, grain);
    1
}

/// Runs `body` on a thread of the caller's pool if `shared`, so that the joins within it are cheap.
#[inline]
pub fn in_pool<T: Send>(shared: bool, body: impl FnOnce() -> T + Send) -> T {
    #[cfg(feature = "parallel")]
    if shared && rayon::current_thread_index().is_none() {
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
