//! The arkworks adapters, for whichever release of arkworks the parent module names.
#![allow(dead_code)]

use overplace_ark::Error;

use super::adapters::{ArkRing, DensePolynomialExt, EvaluationDomainExt};
use super::ff::{FftField, PrimeField};
use super::poly::EvaluationDomain;
use super::poly::univariate::DensePolynomial;

fn dense<S: DensePolynomialExt>() {
    let _: fn(&S, &[S::Field]) -> Vec<S::Field> = S::fast_evaluate_many;
    let _: fn(&[S::Field], &[S::Field]) -> Result<S, Error> = S::fast_interpolate;
    let _: fn(&[S::Field]) -> S = S::fast_from_roots;
    let _: fn(&S, &S) -> Result<S, Error> = S::fast_gcd;
    let _: fn(&S, &S) -> Result<(S, S, S), Error> = S::fast_xgcd;
}

fn domains<F: FftField, D: EvaluationDomain<F>>() {
    let _: fn(&D, &mut Vec<F>) = <D as EvaluationDomainExt<F>>::fast_fft_in_place;
    let _: fn(&D, &mut Vec<F>) = <D as EvaluationDomainExt<F>>::fast_ifft_in_place;
    let _: fn(&mut DensePolynomial<F>, D) -> Result<(), Error> = DensePolynomialExt::mul_vanishing_in_place;
}

fn prime_fields<F: PrimeField>() {
    let _: fn(&DensePolynomial<F>) -> Result<Vec<F>, Error> = DensePolynomialExt::fast_roots;
    let _: fn(&ArkRing<F>, &[F]) -> Result<Vec<F>, Error> = overplace_factor::roots;
}
