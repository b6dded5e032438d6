//! The methods of [`DensePolynomialExt`], as calls of the slice functions.

use alloc::vec::Vec;
use core::ops::Deref;

use overplace_inplace_mul::{mul, mul_acc, mul_scratch_len};
use overplace_multipoint::{evaluate, evaluate_scratch_len, from_roots, interpolate_scratch_len};
use overplace_remainder::raw::workspace_len;
use overplace_remainder::{div_rem_assign, rem_acc, rem_assign, rem_readonly, sparse};
use overplace_ring::raw::{
    Core, Kernels, copy, copy_of, grow, optional_scratch, scratch_len, trimmed, zeros,
};
use overplace_ring::{Error, Ring};

use super::dense::DensePolynomialExt;
use super::ff::{FftField, Field, PrimeField};
use super::poly::EvaluationDomain;
use super::poly::univariate::{DensePolynomial, SparsePolynomial};
use super::ring::ArkRing;

const FITS: &str = "the output fits, and every `F` is reduced";

fn length<F: Field>(a: &[F]) -> usize {
    a.iter().rposition(|x| !x.is_zero()).map_or(0, |top| top + 1)
}

/// Returns `len` zeros, for a method that has no error. A lack of memory is reported as for any `Vec`.
fn zeros_or_abort<F: Field>(len: usize) -> Vec<F> {
    let mut a = Vec::with_capacity(len);
    grow(&mut a, len, F::ZERO).expect("the room is there");
    a
}

/// Multiplies the first `len` coefficients of `a` by `xⁿ − constant`, where `n` zeros follow them.
fn mul_by_binomial<F: Field>(ring: &ArkRing<F>, a: &mut [F], len: usize, constant: F) {
    let (ring, n, mut end) = (&ring.to_core(), a.len() - len, len);
    // From the top down, each stretch moves up before it is scaled.
    while end > 0 {
        let start = end.saturating_sub(n.max(1));
        let (low, high) = a.split_at_mut(start + n);
        let stretch = &mut low[start..end];
        if end == len {
            copy(ring, high, stretch)
        } else {
            ring.kernels().add(high, stretch)
        }
        if constant == F::ONE {
            stretch.iter_mut().for_each(|x| *x = -*x);
        } else {
            ring.kernels().scale(stretch, -constant);
        }
        end = start;
    }
}

fn polynomial<F: Field>(mut coeffs: Vec<F>) -> DensePolynomial<F> {
    coeffs.truncate(length(&coeffs));
    DensePolynomial { coeffs }
}

fn division_ring<F: Field>(a: &[F], b: &[F]) -> ArkRing<F> {
    ArkRing::with_inverses(b.len().min((a.len() + 1).saturating_sub(length(b))))
}

/// Returns all the scratch that helps, without the room for a remainder that only `rem_acc` uses.
fn division_scratch<F: Field>(ring: &ArkRing<F>, a_len: usize, b_len: usize) -> Vec<F> {
    let (ring, d) = (&ring.to_core(), b_len.saturating_sub(1));
    optional_scratch(ring, scratch_len(ring, workspace_len(ring, d, a_len.saturating_sub(d))))
}

/// Drops the first `split` coefficients of `a`, and its zeros on top.
fn keep_quotient<F: Field>(a: &mut Vec<F>, split: usize) {
    a.drain(..split);
    a.truncate(length(a));
}

/// Runs `divide` on `a`, leaves the quotient there, and returns the remainder.
///
/// Its room, `limit` coefficients at most, is reserved first, so that a failure changes nothing.
fn keep_both<F: Field>(
    a: &mut Vec<F>,
    limit: usize,
    divide: impl FnOnce(&mut [F]) -> Result<usize, Error>,
) -> Result<DensePolynomial<F>, Error> {
    let (mut coeffs, len): (Vec<F>, usize) = (Vec::new(), limit.min(a.len()));
    coeffs.try_reserve_exact(len).map_err(|_| Error::OutOfMemory { len })?;
    let split = divide(a)?;
    coeffs.extend_from_slice(&a[..length(&a[..split])]);
    keep_quotient(a, split);
    Ok(DensePolynomial { coeffs })
}

/// Runs `add` on `c` grown to `len` coefficients, and trims it; or restores its length on failure.
fn accumulate<F: Field>(
    c: &mut Vec<F>,
    len: usize,
    add: impl FnOnce(&mut [F]) -> Result<(), Error>,
) -> Result<(), Error> {
    let before = c.len();
    grow(c, len, F::ZERO)?;
    let outcome = add(c);
    c.truncate(if outcome.is_ok() { length(c) } else { before });
    outcome
}

/// Divides with a copy of `b` and all the scratch that helps.
pub(super) fn div_rem_owned<F: Field>(
    a: &mut DensePolynomial<F>,
    b: &[F],
) -> Result<DensePolynomial<F>, Error> {
    let ring = division_ring(a, b);
    let (mut b, len) = (copy_of(trimmed(&ring, b))?, length(b));
    keep_both(&mut a.coeffs, len.saturating_sub(1), |a| {
        div_rem_assign(&ring, a, &mut b, &mut division_scratch(&ring, a.len(), len))
    })
}

impl<F: Field> DensePolynomialExt for DensePolynomial<F> {
    type Field = F;

    fn fast_mul(&self, b: &Self) -> Self {
        let (a, b) = (&self[..length(self)], &b[..length(b)]);
        let (ring, len) = (ArkRing::for_lengths(a.len(), b.len()), (a.len() + b.len()).saturating_sub(1));
        let mut c = zeros_or_abort(len);
        let mut scratch = optional_scratch(&ring, mul_scratch_len(&ring, a.len(), b.len()));
        mul(&ring, &mut c, a, b, &mut scratch).expect(FITS);
        polynomial(c)
    }

    fn fast_rem(&self, b: &Self) -> Result<Self, Error> {
        let ring = division_ring(self, b);
        let mut r = zeros(&ring, length(b).min(self.len()))?;
        rem_readonly(&ring, &mut r, self, b, &mut division_scratch(&ring, self.len(), length(b)))?;
        Ok(polynomial(r))
    }

    fn fast_div_rem(&self, b: &Self) -> Result<(Self, Self), Error> {
        let mut quotient = Self { coeffs: copy_of(self)? };
        let remainder = div_rem_owned(&mut quotient, b)?;
        quotient.coeffs.shrink_to_fit();
        Ok((quotient, remainder))
    }

    fn rem_in_place_with_scratch(&mut self, b: &mut Self, scratch: &mut [F]) -> Result<(), Error> {
        let split = rem_assign(&division_ring(self, b), self, b, scratch)?;
        self.coeffs.truncate(length(&self[..split]));
        Ok(())
    }

    fn div_in_place_with_scratch(&mut self, b: &mut Self, scratch: &mut [F]) -> Result<(), Error> {
        let split = div_rem_assign(&division_ring(self, b), self, b, scratch)?;
        keep_quotient(&mut self.coeffs, split);
        Ok(())
    }

    fn div_rem_in_place_with_scratch(&mut self, b: &mut Self, scratch: &mut [F]) -> Result<Self, Error> {
        keep_both(&mut self.coeffs, length(b).saturating_sub(1), |a| {
            div_rem_assign(&division_ring(a, b), a, b, scratch)
        })
    }

    fn rem_acc_with_scratch(&mut self, a: &mut Self, b: &mut Self, scratch: &mut [F]) -> Result<(), Error> {
        let len = length(b).saturating_sub(1).min(length(a));
        accumulate(&mut self.coeffs, len, |r| rem_acc(&division_ring(a, b), r, a, b, scratch))
    }

    fn mul_acc_with_scratch(&mut self, a: &mut Self, b: &mut Self, scratch: &mut [F]) -> Result<(), Error> {
        let (m, n) = (length(a), length(b));
        let len = if m == 0 || n == 0 { 0 } else { m + n - 1 };
        accumulate(&mut self.coeffs, len, |c| mul_acc(&ArkRing::for_lengths(m, n), c, a, b, scratch))
    }

    fn rem_sparse_in_place(&mut self, b: &SparsePolynomial<F>) -> Result<(), Error> {
        let split = sparse::rem_assign(&ArkRing::with_inverses(2), self, b)?;
        self.coeffs.truncate(length(&self[..split]));
        Ok(())
    }

    fn div_rem_sparse_in_place(&mut self, b: &SparsePolynomial<F>) -> Result<Self, Error> {
        let limit = b.iter().map(|term| term.0).max().unwrap_or(0);
        keep_both(&mut self.coeffs, limit, |a| sparse::div_rem_assign(&ArkRing::with_inverses(2), a, b))
    }

    fn div_rem_vanishing_in_place<D: EvaluationDomain<F>>(&mut self, domain: D) -> Self
    where
        F: FftField,
    {
        let b: [(usize, F); 2] = [(0, -domain.coset_offset_pow_size()), (domain.size(), F::ONE)];
        let split = sparse::div_rem_assign(&ArkRing::for_lengths(2, self.len()), self, &b)
            .expect("the divisor is monic");
        let coeffs = self[..length(&self[..split])].to_vec();
        keep_quotient(&mut self.coeffs, split);
        Self { coeffs }
    }

    fn div_rem_linear_in_place(&mut self, z: F) -> F {
        // Horner's partial sums are the quotient, and each lands one place down.
        let value = self.coeffs.iter_mut().rev().fold(F::ZERO, |sum, c| core::mem::replace(c, sum) + sum * z);
        self.coeffs.truncate(length(self));
        value
    }

    fn mul_vanishing_in_place<D: EvaluationDomain<F>>(&mut self, domain: D) -> Result<(), Error>
    where
        F: FftField,
    {
        let (len, n, constant) = (length(self), domain.size(), domain.coset_offset_pow_size());
        let product_len = if len == 0 { 0 } else { len.saturating_add(n) };
        grow(&mut self.coeffs, product_len, F::ZERO)?;
        self.coeffs.truncate(product_len);
        let products = if constant == F::ONE && len <= n { 0 } else { len };
        mul_by_binomial(&ArkRing::for_lengths(1, products), self, len, constant);
        Ok(())
    }

    fn fast_evaluate_many(&self, points: &[F]) -> Vec<F> {
        let (a, mut values) = (&self[..length(self)], zeros_or_abort(points.len()));
        let ring = ArkRing::for_lengths(a.len(), points.len());
        let mut scratch = optional_scratch(&ring, evaluate_scratch_len(&ring, a.len(), points.len()));
        evaluate(&ring, &mut values, a, points, &mut scratch).expect(FITS);
        values
    }

    fn fast_interpolate(points: &[F], values: &[F]) -> Result<Self, Error> {
        let ring = ArkRing::with_inverses(points.len());
        Ok(Self { coeffs: overplace_multipoint::owned::interpolate(&ring, points, values)? })
    }

    fn fast_from_roots(points: &[F]) -> Self {
        let (ring, mut coeffs) =
            (ArkRing::for_lengths(points.len(), points.len() / 2), zeros_or_abort(points.len() + 1));
        let mut scratch = optional_scratch(&ring, interpolate_scratch_len(&ring, points.len()));
        from_roots(&ring, &mut coeffs, points, &mut scratch).expect(FITS);
        Self { coeffs }
    }

    fn fast_gcd(&self, b: &Self) -> Result<Self, Error> {
        let ring = ArkRing::with_inverses(self.len().min(b.len()));
        Ok(Self { coeffs: overplace_gcd::owned::gcd(&ring, self, b)? })
    }

    fn fast_xgcd(&self, b: &Self) -> Result<(Self, Self, Self), Error> {
        let (g, s, t) =
            overplace_gcd::owned::xgcd(&ArkRing::with_inverses(self.len().min(b.len())), self, b)?;
        Ok([g, s, t].map(|coeffs| Self { coeffs }).into())
    }

    fn fast_roots<P: PrimeField>(&self) -> Result<Vec<P>, Error>
    where
        Self: Deref<Target = [P]>,
    {
        overplace_factor::roots(&ArkRing::<P>::with_inverses(self.len()), self)
    }
}
