//! GCDs and resultants over the true integers, from their images modulo one prime after another.

use alloc::boxed::Box;
use alloc::vec;
use alloc::vec::Vec;

use num_bigint::{BigInt, BigUint, Sign};
use overplace_field::raw::large_fields;
use overplace_field::{Fp64, Ring};
use overplace_remainder::owned::div;
use overplace_ring::Error;
use overplace_ring::raw::{Integer, Integers, integer_gcd, scale};

use crate::engine::euclid;

/// Integers that are known modulo a growing product of primes. Each is the least in size that fits.
struct Lifted {
    values: Vec<BigInt>,
    modulus: BigInt,
}

fn residue(x: &BigInt, field: &Fp64) -> u64 {
    let magnitude = u128::try_from(x.magnitude() % field.modulus()).expect("it is below the prime");
    Integer::new(x.sign() == Sign::Minus, magnitude).modulo(field.modulus())
}

impl Lifted {
    fn unknown(len: usize) -> Self {
        Self { values: vec![BigInt::ZERO; len], modulus: BigInt::from(1) }
    }

    fn learn(&mut self, field: &Fp64, images: &[u64]) {
        let inverse = field.inv(residue(&self.modulus, field)).expect("no prime comes twice");
        for (x, &image) in self.values.iter_mut().zip(images) {
            *x += &self.modulus * field.centred(field.mul(field.sub(image, residue(x, field)), inverse));
        }
        self.modulus *= field.modulus();
    }

    /// Returns whether an integer below `2^bits` in size is told by its residue.
    fn tells(&self, bits: u64) -> bool {
        self.modulus.bits() >= bits + 2
    }
}

/// Returns the elements that stand for `values`.
fn lowered<E: Copy>(integers: Integers<E>, values: &[BigInt]) -> Result<Vec<E>, Error> {
    let read = |reading: Integers<E>| {
        let element = |x: &BigInt| {
            reading.exactly(Integer::new(x.sign() == Sign::Minus, x.magnitude().try_into().ok()?))
        };
        values.iter().map(element).collect::<Option<Vec<E>>>()
    };
    integers.readings().find_map(read).ok_or(Error::Overflow { bits: integers.bits })
}

/// Yields the fields in which no operand loses its top, each with their images.
fn images<E: Copy, const N: usize>(
    integers: Integers<E>,
    operands: [&[E]; N],
) -> impl Iterator<Item = (Box<Fp64>, [Result<Vec<u64>, Error>; N])> {
    let keeps_tops = move |field: &Fp64| {
        operands.iter().filter_map(|a| a.last()).all(|&top| integers.value(top).modulo(field.modulus()) != 0)
    };
    large_fields().filter(move |field| keeps_tops(field)).map(move |field| {
        let images = operands.map(|a| integers.modulo(a, field.modulus()));
        (field, images)
    })
}

/// Returns the GCD with a positive top. Not both are zero.
///
/// If `γ` is the GCD of the tops, it lifts `h = γ·g/lead(g)` and the cofactors in `h·u = γ·a` and `h·v = γ·b`. Once the sizes show
/// that those hold over the integers, `h` is a multiple of `g` by a constant.
pub(super) fn gcd<E: Copy>(integers: Integers<E>, pair: [&[E]; 2]) -> Result<Vec<E>, Error> {
    let common =
        |all: &mut dyn Iterator<Item = &E>| all.fold(0, |g, &x| integer_gcd(integers.value(x).magnitude, g));
    let (content, top) =
        (common(&mut pair.into_iter().flatten()), common(&mut pair.into_iter().filter_map(<[E]>::last)));
    let operand_bits = u64::from(top.ilog2() + 1 + integers.height(pair[0]).max(integers.height(pair[1])));
    let (mut len, mut lifted) = (usize::MAX, Lifted::unknown(0));
    for (field, [a, b]) in images(integers, pair) {
        let (a, b) = (a?, b?);
        let mut g = euclid::gcd(&field.to_core(), [&a, &b])?;
        // A prime can only make the degree too high.
        if g.len() == 1 {
            return lowered(integers, &[content.into()]);
        } else if g.len() > len {
            continue;
        }
        let cofactors = [div(&*field, &a, &g)?, div(&*field, &b, &g)?].concat();
        if g.len() < len {
            (len, lifted) = (g.len(), Lifted::unknown(g.len() + cofactors.len()));
        }
        scale(&field.to_core(), &mut g, Integer::new(false, top).modulo(field.modulus()));
        lifted.learn(&field, &[g, cofactors].concat());
        let (h, cofactors) = lifted.values.split_at(len);
        let height = |a: &[BigInt]| a.iter().map(BigInt::bits).max().unwrap_or(0);
        if lifted.tells(operand_bits.max(height(h) + height(cofactors) + u64::from(len.ilog2() + 1))) {
            let divisor = h
                .iter()
                .fold(top, |g, x| integer_gcd(g, (x.magnitude() % g).try_into().expect("it is below g")));
            return lowered(integers, &h.iter().map(|x| x / divisor * content).collect::<Vec<BigInt>>());
        }
    }
    Err(Error::Overflow { bits: integers.bits })
}

/// Returns a bound on the number of bits in the square of the Euclidean norm.
fn squared_norm_bits<E: Copy>(integers: Integers<E>, a: &[E]) -> u64 {
    (a.iter().map(|&x| BigUint::from(integers.value(x).magnitude).pow(2)).sum::<BigUint>() - 1u8).bits()
}

/// Returns the integer whose square is at most `2^squared_bits`, and whose images `image` finds.
fn from_images<E: Copy, const N: usize>(
    integers: Integers<E>,
    operands: [&[E]; N],
    squared_bits: u64,
    image: impl Fn(&Fp64, [Result<Vec<u64>, Error>; N]) -> Result<u64, Error>,
) -> Result<E, Error> {
    let mut lifted = Lifted::unknown(1);
    for (field, operands) in images(integers, operands) {
        lifted.learn(&field, &[image(&field, operands)?]);
        // A value that fits would have shown itself by now, so an overflow is certain long before the bound.
        let value = lowered(integers, &lifted.values);
        if lifted.tells(squared_bits / 2 + 1) || value.is_err() && lifted.tells(integers.bits.into()) {
            return Ok(value?[0]);
        }
    }
    Err(Error::Overflow { bits: integers.bits })
}

pub(super) fn resultant<E: Copy>(integers: Integers<E>, [a, b]: [&[E]; 2]) -> Result<E, Error> {
    if a.is_empty() || b.is_empty() {
        return Ok((integers.truncate)(0));
    }
    // Hadamard's bound, on the rows of Sylvester's matrix.
    let rows = |a: &[E], other: &[E]| squared_norm_bits(integers, a) * (other.len() as u64 - 1);
    from_images(integers, [a, b], rows(a, b) + rows(b, a), |field, [a, b]| {
        euclid::resultant(&field.to_core(), [&a?, &b?])
    })
}

pub(super) fn discriminant<E: Copy>(integers: Integers<E>, a: &[E]) -> Result<E, Error> {
    // The derivative's norm is at most n times that of `a`.
    let n = a.len() as u64 - 1;
    let squared_bits = squared_norm_bits(integers, a) * (2 * n - 1) + 2 * n * u64::from(n.ilog2() + 1);
    from_images(integers, [a], squared_bits, |field, [a]| super::discriminant(&field.to_core(), &a?))
}
