//! Exact division over primitive integers, where wrapping could make an inexact one look exact.

use overplace_ring::Error;
use overplace_ring::raw::{Integer, Integers};

/// Returns whether every partial sum of `a − b·q` is surely below `2^bits` in size.
///
/// By Cauchy and Schwarz, each is at most `max|a| + ‖b‖·‖q‖`. The margin covers the floats' rounding.
pub fn stays_below<E: Copy>(integers: Integers<E>, bits: u32, q: &[E], a: &[E], b: &[E]) -> bool {
    let size = |reading: Integers<E>, x: E| reading.value(x).magnitude as f64;
    let squared_norm =
        |reading: Integers<E>, x: &[E]| -> f64 { x.iter().map(|&x| size(reading, x)).map(|x| x * x).sum() };
    let room = 0.99 * (u128::MAX >> (u128::BITS - bits)) as f64
        - a.iter().fold(0.0, |most, &x| size(integers, x).max(most));
    let limit = room * room / squared_norm(integers, b);
    room > 0.0 && integers.readings().any(|reading| squared_norm(reading, q) < limit)
}

/// A sum of products in 384 bits of two's complement, lowest word first.
#[derive(Clone, Copy, PartialEq)]
struct IntegerSum([u128; 3]);

impl IntegerSum {
    const ZERO: Self = Self([0; 3]);

    /// Returns `self − x·y`.
    fn less(self, x: Integer, y: Integer) -> Self {
        let (low, high) = x.magnitude.carrying_mul(y.magnitude, 0);
        self.plus(Self([low, high, 0]), x.negative == y.negative)
    }

    /// Returns `self ± other`. To subtract is to add the complement and 1.
    fn plus(mut self, other: Self, subtract: bool) -> Self {
        let mut carry = subtract;
        for (word, term) in self.0.iter_mut().zip(other.0) {
            (*word, carry) = word.carrying_add(if subtract { !term } else { term }, carry);
        }
        self
    }

    /// Returns the quotient and whether it is exact, unless it has more than 128 bits.
    fn divided_by(self, divisor: Integer) -> Option<(Integer, bool)> {
        let below_zero = self.0[2].cast_signed() < 0;
        let Self([mut low, mut rest, top]) = Self::ZERO.plus(self, below_zero);
        if top != 0 || rest >= divisor.magnitude {
            return None;
        }
        // Long division: the bits of `low` move into `rest`, and those of the quotient take their place.
        for _ in 0..u128::BITS {
            let doubled = rest << 1 | low >> 127;
            let fits = rest >> 127 == 1 || doubled >= divisor.magnitude;
            (rest, low) =
                (doubled.wrapping_sub(if fits { divisor.magnitude } else { 0 }), low << 1 | u128::from(fits));
        }
        Some((Integer { negative: low != 0 && below_zero != divisor.negative, magnitude: low }, rest == 0))
    }
}

/// Sets `q` to `a / b` by long division in which nothing wraps. Time: O(q.len()·b.len()).
///
/// `a` and `b` are trimmed, and `q` has the length of their quotient.
pub(crate) fn div_exact<E: Copy>(integers: Integers<E>, q: &mut [E], a: &[E], b: &[E]) -> Result<(), Error> {
    let (d, overflow) = (b.len() - 1, Err(Error::Overflow { bits: integers.bits }));
    let mut attempt = |reading: Integers<E>| {
        for k in (0..a.len()).rev() {
            // Coefficient k of a − b·q, from the terms of q that are known.
            let first = IntegerSum::ZERO.less(integers.value(a[k]), Integer { negative: true, magnitude: 1 });
            let known = (k + 1).saturating_sub(d)..q.len().min(k + 1);
            let rest = known.fold(first, |sum, i| sum.less(reading.value(q[i]), integers.value(b[k - i])));
            if k < d {
                if rest != IntegerSum::ZERO {
                    return Err(Error::InexactDivision);
                }
                continue;
            }
            match rest.divided_by(integers.value(b[d])).map(|(term, exact)| (reading.exactly(term), exact)) {
                Some((_, false)) => return Err(Error::InexactDivision),
                Some((Some(term), true)) => q[k - d] = term,
                _ => return overflow,
            }
        }
        Ok(())
    };
    integers.readings().map(&mut attempt).find(|&outcome| outcome != overflow).unwrap_or(overflow)
}
