//! Small slice operations that the algorithms are written in.

use crate::cores::Core;
use crate::kernels::Kernels;
use crate::sign::Sign;
use crate::threads::{CACHE_LINE, in_parts, share, threads_for};
use crate::workspace::buffer_len;
use crate::{Error, Ring};

/// `a ±= b`, as far as both reach.
#[inline]
pub fn add_signed<R: Core>(ring: &R, a: &mut [R::Elem], b: &[R::Elem], sign: Sign) {
    match sign {
        Sign::Plus => ring.kernels().add(a, b),
        Sign::Minus => ring.kernels().sub(a, b),
    }
}

/// `a += w·b`, as far as both reach, with no multiplication if `w` is 0 or ±1.
pub fn add_multiple<R: Core>(ring: &R, a: &mut [R::Elem], b: &[R::Elem], w: R::Elem) {
    if w == ring.one() {
        ring.kernels().add(a, b);
    } else if w == ring.neg(ring.one()) {
        ring.kernels().sub(a, b);
    } else if w != ring.zero() {
        ring.kernels().add_scaled(a, b, w);
    }
}

/// Schoolbook: `c[k] += w·(a·b)[offset + k]`.
pub fn convolve<R: Core>(
    ring: &R,
    c: &mut [R::Elem],
    a: &[R::Elem],
    b: &[R::Elem],
    offset: usize,
    w: R::Elem,
) {
    let (a, b) = if a.len() >= b.len() { (a, b) } else { (b, a) };
    if w == ring.neg(ring.one()) {
        ring.kernels().convolve(c, a, b, offset, Sign::Minus, None);
    } else {
        ring.kernels().convolve(c, a, b, offset, Sign::Plus, Some(w).filter(|&w| w != ring.one()));
    }
}

/// Schoolbook: `c[k] = (a·b)[offset + k]`.
#[inline]
pub fn assign_window<R: Core>(ring: &R, c: &mut [R::Elem], a: &[R::Elem], b: &[R::Elem], offset: usize) {
    let (offset, [a, b]) = (offset.min(a.len() + b.len()), if a.len() >= b.len() { [a, b] } else { [b, a] });
    in_parts(threads(ring, c.len()), c, CACHE_LINE, &mut [], |start, c, _| {
        if !ring.short_product(c, [a, b], offset + start) {
            c.fill(ring.zero());
            ring.own_kernels().convolve(c, a, b, offset + start, Sign::Plus, None);
        }
    });
}

/// `a *= w`, with no work if `w` is 1.
pub fn scale<R: Core>(ring: &R, a: &mut [R::Elem], w: R::Elem) {
    if w != ring.one() {
        ring.kernels().scale(a, w);
    }
}

/// Returns `1/2`, if 2 is a unit.
#[inline]
pub fn half<R: Ring>(ring: &R) -> Option<R::Elem> {
    ring.roots().map(|roots| roots.half_power(1)).or_else(|| ring.inv(ring.add(ring.one(), ring.one())))
}

/// Returns `2^(−k)`, where `k` is 0 or 2 is a unit.
#[inline]
pub fn half_power<R: Ring>(ring: &R, k: u32) -> R::Elem {
    match ring.roots() {
        Some(roots) => roots.half_power(k),
        None if k == 0 => ring.one(),
        None => ring.pow(half(ring).expect("2 is a unit"), k.into()),
    }
}

/// Copies `b` into `a`, as far as both reach.
#[inline]
pub fn copy<R: Core>(ring: &R, a: &mut [R::Elem], b: &[R::Elem]) {
    let len = a.len().min(b.len());
    if (1..=3).contains(&len) {
        // This is sooner done than a call.
        return [0, len / 2, len - 1].into_iter().for_each(|i| a[i] = b[i]);
    }
    in_parts(threads(ring, len), &mut a[..len], CACHE_LINE, &mut [], |start, a, _| {
        a.copy_from_slice(&b[start..][..a.len()])
    });
}

/// Sets `a` to zeros.
#[inline]
pub fn clear<R: Core>(ring: &R, a: &mut [R::Elem]) {
    // Even an empty fill is a call.
    if !a.is_empty() {
        in_parts(threads(ring, a.len()), a, CACHE_LINE, &mut [], |_, a, _| a.fill(ring.zero()));
    }
}

/// Returns how many threads should share work on `len` coefficients.
#[inline]
pub fn threads<R: Core>(ring: &R, len: usize) -> usize {
    if cfg!(feature = "parallel") { threads_for(len, ring.thresholds().parallel) } else { 1 }
}

/// Runs `body` on both `sides` at once, on so many `threads`. Each has [`shared_len`](crate::raw::shared_len) elements.
#[inline]
pub fn side_by_side<R: Core, T: Send>(
    ring: &R,
    threads: usize,
    sides: [T; 2],
    work: &mut [R::Elem],
    body: impl Fn(&mut T, &mut [R::Elem]) + Sync,
) {
    let ([mut first, mut second], buffers) = (sides, (ring.zero(), buffer_len(ring)));
    if cfg!(feature = "parallel") {
        share(threads, buffers, work, &mut |work| body(&mut first, work), &mut |work| {
            body(&mut second, work)
        });
    } else {
        [first, second].iter_mut().for_each(|side| body(side, work));
    }
}

/// Sets `a` to `b`, cut or padded with zeros.
#[inline]
pub fn assign<R: Core>(ring: &R, a: &mut [R::Elem], b: &[R::Elem]) {
    copy(ring, a, b);
    clear(ring, cut(a, b.len()).1);
}

/// Runs `body` while `a` is reversed.
pub fn with_reversed<R: Core, T>(ring: &R, a: &mut [R::Elem], body: impl FnOnce(&mut [R::Elem]) -> T) -> T {
    ring.kernels().reverse(a);
    let result = body(a);
    ring.kernels().reverse(a);
    result
}

/// Runs `body` while `b` is added to `a`.
pub fn with_added<R: Core>(
    ring: &R,
    a: &mut [R::Elem],
    b: &[R::Elem],
    sign: Sign,
    body: impl FnOnce(&mut [R::Elem]),
) {
    add_signed(ring, a, b, sign);
    body(a);
    add_signed(ring, a, b, -sign);
}

/// Returns the length of `a` without its zeros on top.
#[inline]
pub fn trimmed_len<R: Ring>(ring: &R, a: &[R::Elem]) -> usize {
    let zero = ring.zero();
    a.iter().rposition(|&x| x != zero).map_or(0, |top| top + 1)
}

/// Returns `a` without its zeros on top.
pub fn trimmed<'a, R: Ring>(ring: &R, a: &'a [R::Elem]) -> &'a [R::Elem] {
    &a[..trimmed_len(ring, a)]
}

/// Returns `a` without its zeros on top.
pub fn trimmed_mut<'a, R: Ring>(ring: &R, a: &'a mut [R::Elem]) -> &'a mut [R::Elem] {
    let len = trimmed_len(ring, a);
    &mut a[..len]
}

/// Returns at most the first `len` elements.
#[inline]
pub fn head<E>(a: &[E], len: usize) -> &[E] {
    &a[..len.min(a.len())]
}

/// Returns at most the first `len` elements.
#[inline]
pub fn head_mut<E>(a: &mut [E], len: usize) -> &mut [E] {
    cut(a, len).0
}

/// Splits `a` at `mid`, or at its end if that comes first.
#[inline]
pub fn cut<E>(a: &mut [E], mid: usize) -> (&mut [E], &mut [E]) {
    a.split_at_mut(mid.min(a.len()))
}

/// Checks that an output holds `needed` elements.
pub fn check_output<E>(output: &[E], needed: usize) -> Result<(), Error> {
    if output.len() < needed { Err(Error::OutputTooShort { len: output.len(), needed }) } else { Ok(()) }
}

/// Checks that the parameter named `operand` has `expected` elements.
pub fn check_len<E>(operand: &'static str, a: &[E], expected: usize) -> Result<(), Error> {
    check_count(operand, a.len(), expected)
}

/// [`check_len`] for what is not a slice.
pub fn check_count(operand: &'static str, len: usize, expected: usize) -> Result<(), Error> {
    if len == expected { Ok(()) } else { Err(Error::WrongLength { operand, len, expected }) }
}

/// Returns the largest power of two that is at most `n`, or 0.
#[inline]
pub fn floor_power_of_two(n: usize) -> usize {
    n.checked_ilog2().map_or(0, |log| 1 << log)
}

/// Sets `a[i]` to `c^i`. `a` is not empty.
pub fn fill_powers<R: Core>(ring: &R, a: &mut [R::Elem], mut c: R::Elem) {
    a[0] = ring.one();
    for log in 0..a.len().next_power_of_two().ilog2() {
        let (known, rest) = a.split_at_mut(1 << log);
        copy(ring, rest, known);
        ring.kernels().scale(head_mut(rest, 1 << log), c);
        c = ring.mul(c, c);
    }
}
