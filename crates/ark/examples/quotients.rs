//! The quotients that provers compute most, over BLS12-381's scalar field.
//!
//! `cargo run --release --example quotients`

use std::time::Instant;

use ark_bls12_381::Fr;
use ark_ff::{FftField, Field, UniformRand, Zero};
use ark_poly::univariate::DensePolynomial;
use ark_poly::{DenseUVPolynomial, EvaluationDomain, Polynomial, Radix2EvaluationDomain};
use ark_std::rand::Rng;
use overplace_ark::{ArkRing, DensePolynomialExt, EvaluationDomainExt};

type Poly = DensePolynomial<Fr>;
type Outcome = Result<(), Box<dyn std::error::Error>>;

const SIZE: usize = 1 << 18;
const OPENINGS: usize = 4096;

/// Opening `f` at the roots of `Z` takes its values there, and `q` with `f = Z·q + I`, where `I` interpolates them.
fn kzg(random: &mut impl Rng) -> Outcome {
    let f = Poly::rand(SIZE - 1, random);
    let points: Vec<Fr> = (0..OPENINGS).map(|_| Fr::rand(random)).collect();

    let (mut quotient, start) = (f.clone(), Instant::now());
    let mut vanishing = Poly::fast_from_roots(&points);
    let values = quotient.div_rem_in_place(&mut vanishing)?.fast_evaluate_many(&points);
    println!("KZG: {SIZE} coefficients opened at {OPENINGS} points in {:.1?}", start.elapsed());

    // The verifier has only the points and the values. Its equation is checked at a point that stands in
    // for the setup's secret, with ark-poly's own evaluation.
    let (interpolant, tau) = (Poly::fast_interpolate(&points, &values)?, Fr::rand(random));
    let z: Fr = points.iter().map(|&x| tau - x).product();
    let holds = f.evaluate(&tau) == z * quotient.evaluate(&tau) + interpolant.evaluate(&tau);
    if !holds || (0..OPENINGS).step_by(OPENINGS / 8).any(|i| values[i] != f.evaluate(&points[i])) {
        return Err("the opening does not verify".into());
    }
    Ok(())
}

/// Returns `(A·B − C)/Z` from the values on a domain where `Z` vanishes, as Groth16's prover finds it: on
/// a coset, where `Z` is a constant.
fn on_a_coset(domain: Radix2EvaluationDomain<Fr>, mut values: [Vec<Fr>; 3]) -> Option<Poly> {
    let coset = domain.get_coset(Fr::GENERATOR)?;
    for values in &mut values {
        domain.fast_ifft_in_place(values);
        coset.fast_fft_in_place(values);
    }
    let ([mut h, b, c], scale) = (values, domain.evaluate_vanishing_polynomial(Fr::GENERATOR).inverse()?);
    h.iter_mut().zip(b).zip(c).for_each(|((a, b), c)| *a = (*a * b - c) * scale);
    coset.fast_ifft_in_place(&mut h);
    Some(Poly::from_coefficients_vec(h))
}

/// If `A·B = C` on a domain, the prover commits to `H = (A·B − C)/Z`, where `Z` vanishes there.
fn qap(random: &mut impl Rng) -> Outcome {
    let domain = Radix2EvaluationDomain::new(SIZE).ok_or("the field has no such domain")?;
    let [left, right]: [Vec<Fr>; 2] = [(); 2].map(|()| (0..SIZE).map(|_| Fr::rand(random)).collect());
    let output: Vec<Fr> = left.iter().zip(&right).map(|(x, y)| x * y).collect();
    let [mut a, mut b, c] =
        [&left, &right, &output].map(|values| Poly::from_coefficients_vec(domain.ifft(values)));

    let (mut h, start) = (-c.clone(), Instant::now());
    h.mul_acc(&mut a, &mut b)?;
    let remainder = h.div_rem_vanishing_in_place(domain);
    println!("QAP: the quotient of {SIZE} constraints, from coefficients, in {:.1?}", start.elapsed());

    let start = Instant::now();
    let from_values = on_a_coset(domain, [left, right, output]).ok_or("the coset meets the domain")?;
    println!("QAP: the same from values, on a coset, in {:.1?}", start.elapsed());

    let tau = Fr::rand(random);
    let quotient =
        (a.evaluate(&tau) * b.evaluate(&tau) - c.evaluate(&tau)) / domain.evaluate_vanishing_polynomial(tau);
    if [&h, &from_values].iter().any(|h| h.evaluate(&tau) != quotient) || !remainder.is_zero() {
        return Err("the quotient does not verify".into());
    }
    Ok(())
}

fn main() -> Outcome {
    println!("back end: {}", ArkRing::<Fr>::new().backend());
    let mut random = ark_std::test_rng();
    kzg(&mut random)?;
    qap(&mut random)?;
    println!("all verify");
    Ok(())
}
