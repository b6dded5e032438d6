//! The map `h → h^q` on residues, over a field of `q` elements. It is linear, so it is also the composition with `x^q`.

use alloc::vec::Vec;

use overplace_ring::raw::copy_of;
use overplace_ring::{Error, FiniteField};

use crate::composition::Powers;
use crate::integers::from_words;
use crate::residues::{Coefficients, QuotientRing, sum};

/// Returns the words of `q`, lowest first.
pub(crate) fn field_size<R: FiniteField>(ring: &R) -> Vec<u64> {
    match ring.extension_degree() {
        1 => ring.field_prime().as_ref().to_vec(),
        degree => from_words(ring.field_prime().as_ref()).pow(degree as u32).to_u64_digits(),
    }
}

/// Returns `x^q`.
pub(crate) fn image_of_x<R: FiniteField>(residues: &mut QuotientRing<R>) -> Result<Coefficients<R>, Error> {
    let ring = residues.ring;
    residues.pow(&[ring.zero(), ring.one()], &field_size(ring))
}

/// The map, in its faster form.
pub(crate) struct FrobeniusPowers<E>(Option<Powers<E>>);

impl<E: Copy + PartialEq> FrobeniusPowers<E> {
    /// Prepares for about `uses` applications, given `image = x^q`.
    pub(crate) fn new<R: FiniteField<Elem = E>>(
        residues: &mut QuotientRing<R>,
        image: &[E],
        uses: usize,
    ) -> Result<Self, Error> {
        let (d, size) = (residues.degree(), field_size(residues.ring));
        let products =
            size.iter().map(|word| u64::BITS - word.leading_zeros() + word.count_ones()).sum::<u32>();
        // A composition costs about √d products with its table, and half as many without.
        let by_powers = products as usize <= d.isqrt() / if uses > 1 { 2 } else { 1 };
        Ok(Self(if by_powers { None } else { Some(Powers::new(residues, image, d, uses)?) }))
    }

    pub(crate) fn apply<R: FiniteField<Elem = E>>(
        &self,
        residues: &mut QuotientRing<R>,
        h: &[E],
    ) -> Result<Coefficients<R>, Error> {
        match &self.0 {
            Some(powers) => powers.compose(residues, h),
            None => residues.pow(h, &field_size(residues.ring)),
        }
    }
}

/// Returns `x^(q^k)`, and the sum of the first `k` of `h`, `h^q` and so on, by doubling `k`.
///
/// `image` is `x^q`, and `k` is not zero. An empty `h` costs nothing.
pub(crate) fn iterate<R: FiniteField>(
    residues: &mut QuotientRing<R>,
    image: &[R::Elem],
    h: &[R::Elem],
    k: usize,
) -> Result<[Coefficients<R>; 2], Error> {
    let (ring, uses) = (residues.ring, 1 + usize::from(!h.is_empty()));
    let (mut power, mut trace) = (copy_of(image)?, copy_of(h)?);
    let ones = k.count_ones() as usize - 1;
    let once = (ones > 0).then(|| FrobeniusPowers::new(residues, image, uses * ones)).transpose()?;
    for bit in (0..k.ilog2()).rev() {
        let powers = Powers::new(residues, &power, residues.degree(), uses)?;
        (power, trace) =
            (powers.compose(residues, &power)?, sum(ring, powers.compose(residues, &trace)?, &trace)?);
        if let Some(once) = once.as_ref().filter(|_| k >> bit & 1 == 1) {
            (power, trace) = (once.apply(residues, &power)?, sum(ring, once.apply(residues, &trace)?, h)?);
        }
    }
    Ok([power, trace])
}
