//! The arkworks adapters, for whichever release of arkworks the parent module names.
#![allow(clippy::type_complexity, dead_code)]

use overplace_ark::{Backend, Error, Ring};

use super::adapters::{ArkRing, DenseOrSparsePolynomialExt, DensePolynomialExt};
use super::ff::{FftField, Field};
use super::poly::EvaluationDomain;
use super::poly::univariate::{DenseOrSparsePolynomial, DensePolynomial, SparsePolynomial};

fn dense<S: DensePolynomialExt>() {
    let _: fn(&S, &S) -> S = <S as DensePolynomialExt>::fast_mul;
    let _: fn(&S, &S) -> Result<S, Error> = <S as DensePolynomialExt>::fast_rem;
    let _: fn(&S, &S) -> Result<(S, S), Error> = <S as DensePolynomialExt>::fast_div_rem;
    let _: fn(&mut S, &mut S) -> Result<(), Error> = <S as DensePolynomialExt>::rem_in_place;
    let _: fn(&mut S, &mut S, &mut [S::Field]) -> Result<(), Error> =
        <S as DensePolynomialExt>::rem_in_place_with_scratch;
    let _: fn(&mut S, &mut S) -> Result<(), Error> = <S as DensePolynomialExt>::div_in_place;
    let _: fn(&mut S, &mut S, &mut [S::Field]) -> Result<(), Error> =
        <S as DensePolynomialExt>::div_in_place_with_scratch;
    let _: fn(&mut S, &mut S) -> Result<S, Error> = <S as DensePolynomialExt>::div_rem_in_place;
    let _: fn(&mut S, &mut S, &mut [S::Field]) -> Result<S, Error> =
        <S as DensePolynomialExt>::div_rem_in_place_with_scratch;
    let _: fn(&mut S, &mut S, &mut S) -> Result<(), Error> = <S as DensePolynomialExt>::rem_acc;
    let _: fn(&mut S, &mut S, &mut S, &mut [S::Field]) -> Result<(), Error> =
        <S as DensePolynomialExt>::rem_acc_with_scratch;
    let _: fn(&mut S, &mut S, &mut S) -> Result<(), Error> = <S as DensePolynomialExt>::mul_acc;
    let _: fn(&mut S, &mut S, &mut S, &mut [S::Field]) -> Result<(), Error> =
        <S as DensePolynomialExt>::mul_acc_with_scratch;
    let _: fn(&mut S, &SparsePolynomial<S::Field>) -> Result<(), Error> =
        <S as DensePolynomialExt>::rem_sparse_in_place;
    let _: fn(&mut S, &SparsePolynomial<S::Field>) -> Result<S, Error> =
        <S as DensePolynomialExt>::div_rem_sparse_in_place;
    let _: fn(&mut S, S::Field) -> S::Field = <S as DensePolynomialExt>::div_rem_linear_in_place;
}

fn vanishing<S: DensePolynomialExt<Field: FftField>, D: EvaluationDomain<S::Field>>() {
    let _: fn(&mut S, D) -> S = <S as DensePolynomialExt>::div_rem_vanishing_in_place::<D>;
}

fn either<S: DenseOrSparsePolynomialExt>() {
    let _: fn(&S, &S) -> Result<(S::Dense, S::Dense), Error> =
        <S as DenseOrSparsePolynomialExt>::fast_divide_with_q_and_r;
}

fn any_field<F: Field>() {
    fn implemented<F, S, T, R>()
    where
        S: DensePolynomialExt<Field = F>,
        T: DenseOrSparsePolynomialExt<Dense = S>,
        R: Ring<Elem = F> + Clone + Default + core::fmt::Debug + Send,
    {
    }
    implemented::<F, DensePolynomial<F>, DenseOrSparsePolynomial<F>, ArkRing<F>>();
    let _: fn() -> ArkRing<F> = ArkRing::<F>::new;
    let _: fn(Backend) -> Result<ArkRing<F>, Error> = ArkRing::<F>::with_backend;
    let _: fn(&ArkRing<F>) -> Backend = ArkRing::<F>::backend;
}
