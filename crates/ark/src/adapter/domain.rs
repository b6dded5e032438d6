//! The transforms that evaluation domains gain.

use alloc::vec::Vec;

use overplace_ntt::raw::{Binomial, Points};
use overplace_ring::Ring;
use overplace_ring::raw::{grow, in_pool, threads};

use super::ff::FftField;
use super::poly::EvaluationDomain;
use super::ring::ArkRing;

/// Keeps the trait to this crate, so that it can gain methods.
pub trait Sealed<F> {}

impl<F: FftField, D: EvaluationDomain<F>> Sealed<F> for D {}

/// Fast transforms on every `EvaluationDomain`: radix-2, mixed-radix and general ones, and their cosets.
///
/// Values and their order are ark-poly's: value `i` is that at `self.element(i)`. The domain has `n` points.
/// Both methods leave `n` elements in the vector, and allocate only to grow it.
pub trait EvaluationDomainExt<F>: Sealed<F> {
    /// Replaces the coefficients `a` by the polynomial's values on the domain, as `fft_in_place` does.
    ///
    /// With more than `n` coefficients, the values are still those of the whole polynomial. ark-poly
    /// drops the coefficients from `n` on. Time: O(n log m) for `m ≤ n` coefficients.
    ///
    /// # Examples
    /// ```
    /// use ark_bls12_381::Fr;
    /// use ark_poly::{EvaluationDomain, Radix2EvaluationDomain};
    /// use overplace_ark::EvaluationDomainExt;
    ///
    /// let coset = Radix2EvaluationDomain::new_coset(2, Fr::from(3)).unwrap(); // 3 and −3
    /// let mut a = vec![Fr::from(10), Fr::from(1)];
    /// coset.fast_fft_in_place(&mut a);
    /// assert_eq!(a, [13, 7].map(Fr::from));
    /// ```
    fn fast_fft_in_place(&self, a: &mut Vec<F>);

    /// Replaces the values `a` by the coefficients that have them, as `ifft_in_place` does. Missing values
    /// are zeros.
    ///
    /// The points repeat from `n` on, so value `i + n` is added to value `i`. ark-poly drops it.
    /// Time: O(n log n).
    ///
    /// # Examples
    /// ```
    /// use ark_bls12_381::Fr;
    /// use ark_poly::{EvaluationDomain, Radix2EvaluationDomain};
    /// use overplace_ark::EvaluationDomainExt;
    ///
    /// let coset = Radix2EvaluationDomain::new_coset(2, Fr::from(3)).unwrap();
    /// let mut a = vec![Fr::from(13), Fr::from(7)];
    /// coset.fast_ifft_in_place(&mut a);
    /// assert_eq!(a, [10, 1].map(Fr::from));
    /// ```
    fn fast_ifft_in_place(&self, a: &mut Vec<F>);
}

/// Returns whether `a` is both its coefficients and its values.
#[inline]
fn is_constant<F: FftField>(domain: &impl EvaluationDomain<F>, a: &[F]) -> bool {
    a.len() == 1 && domain.size() == 1
}

/// Makes `a` its residue modulo `x^len − ratio`, with `len` coefficients.
fn fit<F: FftField>(ring: &ArkRing<F>, a: &mut Vec<F>, len: usize, ratio: impl FnOnce() -> F) {
    if a.len() > len && len > 0 {
        let ((residue, rest), ratio) = (a.split_at_mut(len), ratio());
        Binomial { period: len, ratio }.fold(&ring.to_core(), residue, rest, 0, ratio);
        a.truncate(len);
    }
    // If there is no memory, that is reported as for any `Vec`.
    grow(a, len, F::ZERO).unwrap_or_else(|_| a.resize(len, F::ZERO));
}

impl<F: FftField, D: EvaluationDomain<F>> EvaluationDomainExt<F> for D {
    fn fast_fft_in_place(&self, a: &mut Vec<F>) {
        if is_constant(self, a) {
            return;
        }
        let (len, points) = (self.size(), Points { root: self.group_gen(), shift: self.coset_offset() });
        let used = a.len().min(len);
        ArkRing::with_domain(len, points.root, |ring| {
            fit(ring, a, len, || self.coset_offset_pow_size());
            if !Points::<F>::serves(len) {
                return self.fft_in_place(a);
            }
            let ring = &ring.to_core();
            in_pool(threads(ring, len) > 1, || points.evaluate(ring, a, used));
        });
    }

    fn fast_ifft_in_place(&self, a: &mut Vec<F>) {
        if is_constant(self, a) {
            return;
        }
        let (len, points) =
            (self.size(), Points { root: self.group_gen_inv(), shift: self.coset_offset_inv() });
        let inverse_len = self.size_inv();
        ArkRing::with_domain(len, self.group_gen(), |ring| {
            fit(ring, a, len, || F::ONE);
            if !Points::<F>::serves(len) {
                return self.ifft_in_place(a);
            }
            let ring = &ring.to_core();
            in_pool(threads(ring, len) > 1, || points.interpolate(ring, a, inverse_len));
        });
    }
}
