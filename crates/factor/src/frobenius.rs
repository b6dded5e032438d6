//! The map `h → h^p` on residues. It is linear, so it is also the composition with `x^p`.

use overplace_ring::raw::copy_of;
use overplace_ring::{Error, PrimeField};

use crate::composition::Powers;
use crate::residues::{Coefficients, QuotientRing, sum};

/// Returns `x^p`.
pub(crate) fn image_of_x<R: PrimeField>(residues: &mut QuotientRing<R>) -> Result<Coefficients<R>, Error> {
    let ring = residues.ring;
    residues.pow(&[ring.zero(), ring.one()], ring.prime().as_ref())
}

/// The map, in its faster form.
pub(crate) struct FrobeniusPowers<E>(Option<Powers<E>>);

impl<E: Copy + PartialEq> FrobeniusPowers<E> {
    /// Prepares for about `uses` applications, given `image = x^p`.
    pub(crate) fn new<R: PrimeField<Elem = E>>(
        residues: &mut QuotientRing<R>,
        image: &[E],
        uses: usize,
    ) -> Result<Self, Error> {
        let (d, prime) = (residues.degree(), residues.ring.prime());
        let products = prime
            .as_ref()
            .iter()
            .map(|word| u64::BITS - word.leading_zeros() + word.count_ones())
            .sum::<u32>();
        // A composition costs about √d products with its table, and half as many without.
        let by_powers = products as usize <= d.isqrt() / if uses > 1 { 2 } else { 1 };
        Ok(Self(if by_powers { None } else { Some(Powers::new(residues, image, d, uses)?) }))
    }

    pub(crate) fn apply<R: PrimeField<Elem = E>>(
        &self,
        residues: &mut QuotientRing<R>,
        h: &[E],
    ) -> Result<Coefficients<R>, Error> {
        match &self.0 {
            Some(powers) => powers.compose(residues, h),
            None => residues.pow(h, residues.ring.prime().as_ref()),
        }
    }
}

/// Returns `x^(p^k)`, and the sum of the first `k` of `h`, `h^p` and so on, by doubling `k`.
///
/// `image` is `x^p`, and `k` is not zero. An empty `h` costs nothing.
pub(crate) fn iterate<R: PrimeField>(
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
