//! Elimination over the true integers, for matrices of primitive ones whose minors may overflow.
//!
//! Every entry on the way is a minor of the input. So one bound holds for all their coefficients, and
//! a polynomial can be multiplied and divided as its value at a larger power of two (Kronecker).

use alloc::vec;
use alloc::vec::Vec;

use num_bigint::{BigInt, BigUint, Sign};
use overplace_ring::Error;
use overplace_ring::raw::{self, Integer, Integers};

use crate::bareiss::{Domain, Product};
use crate::{PolyMatrix, Solution};

pub(crate) struct Unbounded {
    /// The 32-bit digits that hold a coefficient with its sign.
    digits: usize,
    q: BigInt,
}

/// Returns `b` such that every coefficient of every minor of `m` is at most `2^b` in size.
///
/// The sum of a minor's absolute coefficients is at most the product of those sums over its rows.
fn minor_bits<E: Copy>(integers: Integers<E>, m: &PolyMatrix<E>) -> u64 {
    let bits = |row: &[Vec<E>]| {
        let sum: BigUint = row.iter().flatten().map(|&x| integers.value(x).magnitude).sum();
        (sum.max(BigUint::from(1u8)) - 1u8).bits()
    };
    let mut rows: Vec<u64> = m.entries.chunks(m.columns.max(1)).map(bits).collect();
    rows.sort_unstable();
    rows.iter().rev().take(m.columns).sum()
}

/// Returns whether an elimination of `m` may wrap. No value in it exceeds three products of minors.
pub(crate) fn may_wrap<E: Copy>(integers: Integers<E>, m: &PolyMatrix<E>) -> bool {
    !integers.signed || 2 * minor_bits(integers, m) + 2 >= integers.bits.into()
}

/// Returns the true values of `m`, and the arithmetic for them.
pub(crate) fn lift<E: Copy>(integers: Integers<E>, m: &PolyMatrix<E>) -> (Unbounded, PolyMatrix<BigInt>) {
    let big = |&x: &E| {
        let Integer { negative, magnitude } = integers.value(x);
        BigInt::from_biguint(if negative { Sign::Minus } else { Sign::Plus }, magnitude.into())
    };
    let digits = (minor_bits(integers, m) + 2).div_ceil(32) as usize;
    (
        Unbounded { digits, q: BigInt::ZERO },
        PolyMatrix::from_fn(m.rows, m.columns, |i, j| m[(i, j)].iter().map(big).collect()),
    )
}

/// Returns a solution in the primitive type. With `wrap` it is taken modulo `2^bits`; otherwise it must fit.
pub(crate) fn lower<E: Copy>(
    integers: Integers<E>,
    x: Solution<BigInt>,
    wrap: bool,
) -> Result<Solution<E>, Error> {
    let convert = |reading: Integers<E>, poly: &[BigInt]| {
        let element = |c: &BigInt| {
            let low = c.magnitude() & BigUint::from(u128::MAX);
            let value = Integer { negative: c.sign() == Sign::Minus, magnitude: low.try_into().ok()? };
            if wrap {
                Some(reading.wrapped(value))
            } else {
                reading.exactly(value).filter(|_| c.bits() <= 128)
            }
        };
        let mut poly = poly.iter().map(element).collect::<Option<Vec<E>>>()?;
        while poly.pop_if(|top| reading.value(*top).magnitude == 0).is_some() {}
        Some(poly)
    };
    let attempt = |reading: Integers<E>| {
        let PolyMatrix { rows, columns, ref entries } = x.numerators;
        let entries = entries.iter().map(|entry| convert(reading, entry)).collect::<Option<_>>()?;
        let denominator = convert(reading, &x.denominator)?;
        Some(Solution { numerators: PolyMatrix { rows, columns, entries }, denominator, rank: x.rank })
    };
    integers.readings().find_map(attempt).ok_or(Error::Overflow { bits: integers.bits })
}

impl Unbounded {
    /// Returns the value of `a` at `2^(32·digits)`.
    fn pack(&self, a: &[BigInt]) -> BigInt {
        let part = |sign: Sign| {
            let mut digits = vec![0; a.len() * self.digits];
            for (slot, c) in digits.chunks_mut(self.digits).zip(a).filter(|(_, c)| c.sign() == sign) {
                slot.iter_mut().zip(c.iter_u32_digits()).for_each(|(slot, digit)| *slot = digit);
            }
            BigInt::new(sign, digits)
        };
        part(Sign::Plus) + part(Sign::Minus)
    }

    /// Undoes [`Self::pack`]. A slot in the upper half of its range is negative, and has borrowed 1.
    fn unpack(&self, value: &BigInt) -> Vec<BigInt> {
        let (radix, mut borrowed) = (BigInt::from(1) << (32 * self.digits), false);
        let digits = value.magnitude().to_u32_digits();
        let coefficient = |slot: &[u32]| {
            let c = BigInt::from_slice(Sign::Plus, slot) + u8::from(borrowed);
            borrowed = c.bits() >= 32 * self.digits as u64;
            let c = if borrowed { c - &radix } else { c };
            if value.sign() == Sign::Minus { -c } else { c }
        };
        let mut a: Vec<BigInt> = digits.chunks(self.digits).chain([&[][..]]).map(coefficient).collect();
        while a.pop_if(|top| top.sign() == Sign::NoSign).is_some() {}
        a
    }
}

impl Domain for Unbounded {
    type Elem = BigInt;

    fn one(&self) -> Vec<BigInt> {
        vec![BigInt::from(1)]
    }

    fn is_unit(&self, x: &BigInt) -> bool {
        x.bits() == 1
    }

    fn can_divide_by(&self, _: &BigInt) -> bool {
        true
    }

    fn set_divisor(&mut self, q: &[BigInt]) {
        self.q = self.pack(q);
    }

    fn quotient(&mut self, products: &[Product<BigInt>]) -> Result<Vec<BigInt>, Error> {
        let term = |&(sign, a, b): &Product<BigInt>| {
            let product = self.pack(a) * self.pack(b);
            if sign == raw::Sign::Plus { product } else { -product }
        };
        Ok(self.unpack(&(products.iter().map(term).sum::<BigInt>() / &self.q)))
    }
}
