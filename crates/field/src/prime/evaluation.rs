//! The value of a polynomial at one point, in scalar registers.

use overplace_simd::raw::Word;

use super::limits::two_spare_bits;
use super::modulus::{WordModulus, mul_high};
use super::sums::{ProductSum, SumReducer, add_product};

/// The lengths from which blocks of 4, 8, 16 and 32 terms are fastest.
const BLOCKS_FROM: [usize; 4] = [14, 40, 120, 600];

/// [`Kernels::horner`](overplace_ring::raw::Kernels::horner).
#[inline(never)]
pub(super) fn evaluate<T: Word>(modulus: &WordModulus, values: &mut [T], poly: &[T], points: &[T]) {
    let pairs = values.iter_mut().zip(points);
    // A table of the point's powers costs about as much as reducing as many sums, so it has near √len.
    match *poly {
        [ref rest @ .., top] if is_lazy::<T>(modulus, if modulus.is_even() { 0 } else { poly.len() }) => {
            pairs.for_each(|(value, &x)| *value = lazily(modulus, rest, top, x))
        }
        [ref rest @ .., top] if modulus.is_even() => pairs.for_each(|(value, &x)| {
            let step = |sum: u64, &term: &T| modulus.add(modulus.mul(sum, x.into()), term.into());
            *value = T::truncate(rest.iter().rfold(top.into(), step));
        }),
        [ref rest @ .., top] if poly.len() < BLOCKS_FROM[0] => pairs.for_each(|(value, &x)| {
            let x = modulus.to_montgomery(x.into());
            let step = |sum: u64, &term: &T| modulus.add(modulus.montgomery(sum, x), term.into());
            *value = T::truncate(rest.iter().rfold(top.into(), step));
        }),
        _ if poly.len() < BLOCKS_FROM[1] => {
            pairs.for_each(|(value, &x)| *value = by_blocks::<T, 4>(modulus, poly, x))
        }
        _ if poly.len() < BLOCKS_FROM[2] => {
            pairs.for_each(|(value, &x)| *value = by_blocks::<T, 8>(modulus, poly, x))
        }
        _ if poly.len() < BLOCKS_FROM[3] => {
            pairs.for_each(|(value, &x)| *value = by_blocks::<T, 16>(modulus, poly, x))
        }
        _ => pairs.for_each(|(value, &x)| *value = by_blocks::<T, 32>(modulus, poly, x)),
    }
}

/// Returns whether [`lazily`] is the fastest way for so many terms.
#[inline(always)]
pub(super) fn is_lazy<T: Word>(modulus: &WordModulus, terms: usize) -> bool {
    terms < 28 && (T::BITS == 32 || modulus.p < two_spare_bits(64))
}

/// Horner's rule by Shoup's products, for `p < 2^62`. The fraction is short by less than 5/4, so a
/// product is below `9p/4`, and a sum below `4p`.
#[inline(always)]
pub(super) fn lazily<T: Word>(modulus: &WordModulus, rest: &[T], top: T, x: T) -> T {
    debug_assert!(modulus.p < two_spare_bits(64));
    let (p, x, fraction): (u64, u64, u64) = (modulus.p, x.into(), modulus.fraction(x.into()));
    let sum = rest.iter().rfold(top.into(), |sum: u64, &term| {
        sum.wrapping_mul(x).wrapping_add(term.into()).wrapping_sub(mul_high(sum, fraction).wrapping_mul(p))
    });
    T::truncate(modulus.sub(sum.min(sum.wrapping_sub(2 * p)), p))
}

#[inline(always)]
fn dot<T: Word>(a: &[T], b: &[T]) -> ProductSum {
    a.iter().copied().zip(b.iter().copied()).fold([0; 3], add_product)
}

/// Horner's rule in `x^N`, for odd `p`. The powers are in Montgomery form.
#[inline(always)]
fn by_blocks<T: Word, const N: usize>(modulus: &WordModulus, poly: &[T], x: T) -> T {
    let (mut powers, mut step) =
        ([T::truncate(modulus.to_montgomery(1)); N], modulus.to_montgomery(x.into()));
    for known in (0..N.ilog2()).map(|log| 1 << log) {
        powers[known] = T::truncate(step);
        (1..known).for_each(|i| powers[known + i] = T::truncate(modulus.montgomery(powers[i].into(), step)));
        step = modulus.montgomery(step, step);
    }
    let ((blocks, top), reducer) = (poly.as_chunks::<N>(), SumReducer::new::<T>(modulus, N + 1));
    let total = |sum: ProductSum| T::truncate(reducer.over_radix(sum));
    blocks.iter().rfold(total(dot(top, &powers)), |value, block| {
        total(add_product(dot(block, &powers), (value, T::truncate(step))))
    })
}
