//! Elements of `F2_60` as *residues* modulo `z^61 − 1`, a multiple of its modulus.
//!
//! A residue has 61 bits and is not unique. Its product needs one shift to reduce, and a power of
//! `z` only rotates it.

use overplace_simd::raw::Carryless;

/// `1 + z + … + z^60`.
const MODULUS: u64 = (1 << 61) - 1;
/// The order of the roots that grids use: 3²·5²·7·11·13.
pub(crate) const ORDER: u64 = 225_225;
/// A root of that order, from the generator `z^18 + z^6 + 1`.
const ROOT: u64 = pow(1 << 18 | 1 << 6 | 1, ((1 << 60) - 1) / ORDER);

/// Returns the canonical product. It is for tables that are built at compile time.
pub(crate) const fn mul(mut x: u64, mut y: u64) -> u64 {
    let mut product: u64 = 0;
    while y != 0 {
        product ^= x * (y & 1);
        (x, y) = ((x << 1 | x >> 60) & MODULUS, y >> 1);
    }
    product ^ ((product >> 60) * MODULUS)
}

const fn pow(mut base: u64, mut exponent: u64) -> u64 {
    let mut power: u64 = 1;
    while exponent != 0 {
        if exponent & 1 == 1 {
            power = mul(power, base);
        }
        (base, exponent) = (mul(base, base), exponent >> 1);
    }
    power
}

/// Returns the root of order [`ORDER`] to the given power.
pub(crate) const fn root(exponent: u64) -> u64 {
    pow(ROOT, exponent % ORDER)
}

/// Readies one operand of a product, so that the product's words part at bit 61.
#[inline(always)]
pub(crate) fn raise<C: Carryless>(c: C, x: C::V) -> C::V {
    c.left(x, 3)
}

/// Reduces a sum of products, each with one operand shifted as [`raise`] does.
#[inline(always)]
pub(crate) fn reduce<C: Carryless>(c: C, products: (C::V, C::V)) -> C::V {
    let (low, high) = c.words(products);
    c.xor(high, c.right(low, 3))
}

/// Returns `x·y`. The shift falls on `y`, so a loop should keep that one fixed.
#[inline(always)]
pub(crate) fn times<C: Carryless>(c: C, x: C::V, y: C::V) -> C::V {
    reduce(c, c.products(x, raise(c, y)))
}

/// Returns `x·z^exponent`, for an exponent below 61.
#[inline(always)]
pub(crate) fn rotate<C: Carryless>(c: C, x: C::V, exponent: usize) -> C::V {
    c.and(c.xor(c.left(x, exponent), c.right(x, 61 - exponent)), c.splat(MODULUS))
}

/// Returns the residue that has bit 60 clear.
#[inline(always)]
pub(crate) fn canonical<C: Carryless>(c: C, x: C::V) -> C::V {
    c.xor(x, c.and(c.sub(c.splat(0), c.right(x, 60)), c.splat(MODULUS)))
}
