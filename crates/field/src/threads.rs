//! The only code that knows rayon. Without the `parallel` feature, everything runs in order.

/// Returns how many threads should share `len` elements, if each needs `grain` to repay its start.
///
/// Short input never asks the pool, so it neither starts nor wakes one.
#[inline]
pub fn threads_for(len: usize, grain: usize) -> usize {
    #[cfg(feature = "parallel")]
    if len / 2 >= grain {
        return rayon::current_num_threads().min(len / grain.max(1)).max(1);
    }
    let _ = (len, grain);
    1
}

/// Runs both closures: side by side in the caller's pool if `shared`, and otherwise in order.
#[inline]
pub fn join(shared: bool, first: impl FnOnce() + Send, second: impl FnOnce() + Send) {
    #[cfg(feature = "parallel")]
    if shared {
        rayon::join(first, second);
        return;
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

fn halve<E: Send>(
    parts: usize,
    (start, data): (usize, &mut [E]),
    unit: usize,
    spare: &mut [E],
    body: &(dyn Fn(usize, &mut [E], &mut [E]) + Sync),
) {
    let left: usize = parts / 2;
    let middle: usize = (data.len().div_ceil(unit) as u64 * left as u64 / parts as u64) as usize * unit;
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
