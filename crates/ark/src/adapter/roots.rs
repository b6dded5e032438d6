//! The roots of unity and the square roots of an arkworks field.

use overplace_ring::raw::prime_factors;

use super::ff::{BigInteger, BitIteratorBE, FftField, Field, PrimeField};
use super::noise::Noise;

/// More than one candidate in eight has the wanted order, so a true field never needs this many.
const CANDIDATES: usize = 512;

/// Returns a root of unity and log₂ of its order. It is the prime field's, unless `F` has the form
/// `Fp[i]` and `p + 1` offers many more, as it does for Mersenne primes.
pub(super) fn two_adic<F: Field>() -> (F, u32) {
    let mut root = F::from_base_prime_field(F::BasePrimeField::TWO_ADIC_ROOT_OF_UNITY);
    let mut two_adicity = F::BasePrimeField::TWO_ADICITY;
    let extra = F::characteristic().first().map_or(0, |low| low.trailing_ones());
    if F::extension_degree() == 2 && extra >= 6 && F::BasePrimeField::SQRT_PRECOMP.is_some() {
        while two_adicity <= extra.min(32)
            && let Some(next) = root.sqrt()
        {
            (root, two_adicity) = (next, two_adicity + 1);
        }
    }
    (root, two_adicity)
}

/// One step of the division of `p^k − 1` by `n` in base `p`: returns `r·p + p − 1` over `n`, for `r < n`.
fn next_digit<B: BigInteger>(p: B, r: u64, n: u64) -> (B, u64) {
    // That is (r + 1)·p − 1, with one word more than p.
    let (mut digit, mut top, mut borrow) = (p, 0, true);
    for word in digit.as_mut() {
        (*word, top) = word.carrying_mul(r + 1, top);
        (*word, borrow) = word.borrowing_sub(0, borrow);
    }
    let mut rest = u128::from(top - u64::from(borrow));
    for word in digit.as_mut().iter_mut().rev() {
        let both = rest << 64 | u128::from(*word);
        (*word, rest) = ((both / u128::from(n)) as u64, both % u128::from(n));
    }
    (digit, rest as u64)
}

/// Returns `g^⌊(q − 1)/n⌋`, where `F` has `q` elements, and whether `n` divides `q − 1`.
fn cofactor_power<F: Field>(g: F, n: u64) -> (F, bool) {
    let p = F::BasePrimeField::MODULUS;
    let (power, rest) = (0..F::extension_degree()).fold((F::ONE, 0), |(power, rest), i| {
        let (digit, rest) = next_digit(p, rest, n);
        (if i == 0 { g.pow(digit) } else { power.pow(p) * g.pow(digit) }, rest)
    });
    (power, rest == 0)
}

/// Yields the prime field's generator, and then units with the coordinates that [`Noise`] yields.
fn candidates<F: Field>() -> impl Iterator<Item = F> {
    let mut noise = Noise::NEW;
    let arbitrary =
        move || F::from_base_prime_field_elems((0..F::extension_degree()).map(|_| noise.word().into()));
    core::iter::once(F::from_base_prime_field(F::BasePrimeField::GENERATOR))
        .chain(core::iter::from_fn(arbitrary))
        .take(CANDIDATES)
        .filter(|g| !g.is_zero())
}

/// Returns a root of this order from the first candidate that gives one.
fn search<F: Field>(order: usize) -> Option<F> {
    let primes = prime_factors(order)?;
    candidates()
        .map(|g: F| cofactor_power(g, order as u64))
        .map_while(|(power, divides)| divides.then_some(power))
        .find(|w| primes.clone().all(|prime| w.pow([(order / prime) as u64]) != F::ONE))
}

/// Returns `x^((q − 1)/2)` under the product `mul`, where `F` has `q` elements. In base `p`, every digit of that
/// exponent is `(p − 1)/2`.
fn half_order_power<F: Field, T: Copy>(x: T, mul: impl Fn(T, T) -> T) -> T {
    let pow = |x: T, exponent: <F::BasePrimeField as PrimeField>::BigInt| {
        let step = |y: T, bit: bool| if bit { mul(mul(y, y), x) } else { mul(y, y) };
        BitIteratorBE::without_leading_zeros(exponent).skip(1).fold(x, step)
    };
    let digit = pow(x, F::BasePrimeField::MODULUS_MINUS_ONE_DIV_TWO);
    (1..F::extension_degree()).fold(digit, |power, _| mul(pow(power, F::BasePrimeField::MODULUS), digit))
}

/// Cipolla's square root, which needs no root of unity. If `d = r² − a` is no square, then `r + √d` has the
/// norm `a`, so its power `(q + 1)/2` is a root.
fn cipolla<F: Field>(a: F) -> Option<F> {
    let symbol = |x: F| half_order_power::<F, F>(x, |x, y| x * y);
    if symbol(a) != F::ONE {
        return None;
    }
    let (r, d) = candidates().map(|r: F| (r, r.square() - a)).find(|&(_, d)| symbol(d) == -F::ONE)?;
    let mul = |x: [F; 2], y: [F; 2]| [x[0] * y[0] + x[1] * y[1] * d, x[0] * y[1] + x[1] * y[0]];
    Some(mul(half_order_power::<F, [F; 2]>([r, F::ONE], mul), [r, F::ONE])[0])
}

/// Returns the lesser square root of `a`. Arkworks' own panics in a field that has no tables for it.
pub(super) fn square_root<F: Field>(a: F) -> Option<F> {
    if a == F::ZERO || a == F::ONE {
        return Some(a);
    }
    let root = if F::SQRT_PRECOMP.is_some() { a.sqrt() } else { cipolla(a) }?;
    Some(root.min(-root))
}

/// Returns a root of any smooth order that `F` has: the prime field's, if that has one.
pub(super) fn of_order<F: Field>(order: usize) -> Option<F> {
    search(order)
        .map(F::from_base_prime_field)
        .or_else(|| search(order).filter(|_| F::extension_degree() > 1))
}
