//! The two quotients that provers compute most, over BLS12-381's scalar field.
//!
//! `cargo run --release --example quotients`

use std::time::Instant;

use ark_bls12_381::Fr;
use ark_ff::{Field, UniformRand, Zero};
use ark_poly::univariate::DensePolynomial;
use ark_poly::{DenseUVPolynomial, EvaluationDomain, Polynomial, Radix2EvaluationDomain};
use ark_std::rand::Rng;
use overplace_ark::{ArkRing, DensePolynomialExt};

type Poly = DensePolynomial<Fr>;
type Outcome = Result<(), Box<dyn std::error::Error>>;

const SIZE: usize = 1 << 18;
const OPENINGS: usize = 256;

/// Opening `f` at the roots of `Z` takes `q` with `f = Z·q + I`, where `I` interpolates the values.
fn kzg(random: &mut impl Rng) -> Outcome {
    let f = Poly::rand(SIZE - 1, random);
    let points: Vec<Fr> = (0..OPENINGS).map(|_| Fr::rand(random)).collect();
    let one = Poly::from_coefficients_slice(&[Fr::ONE]);
    let mut vanishing =
        points.iter().fold(one, |z, &x| z.fast_mul(&Poly::from_coefficients_slice(&[-x, Fr::ONE])));

    let (mut quotient, start) = (f.clone(), Instant::now());
    let interpolant = quotient.div_rem_in_place(&mut vanishing)?;
    println!("KZG: {SIZE} coefficients opened at {OPENINGS} points in {:.1?}", start.elapsed());

    // The verifier's equation, at a point that stands in for the setup's secret.
    let tau = Fr::rand(random);
    let holds =
        f.evaluate(&tau) == vanishing.evaluate(&tau) * quotient.evaluate(&tau) + interpolant.evaluate(&tau);
    if !holds || interpolant.evaluate(&points[0]) != f.evaluate(&points[0]) {
        return Err("the opening does not verify".into());
    }
    Ok(())
}

/// If `A·B = C` on a domain, the prover commits to `H = (A·B − C)/Z`, where `Z` vanishes there.
fn qap(random: &mut impl Rng) -> Outcome {
    let domain = Radix2EvaluationDomain::new(SIZE).ok_or("the field has no such domain")?;
    let [left, right]: [Vec<Fr>; 2] = [(); 2].map(|()| (0..SIZE).map(|_| Fr::rand(random)).collect());
    let output: Vec<Fr> = left.iter().zip(&right).map(|(x, y)| x * y).collect();
    let [mut a, mut b, c] =
        [left, right, output].map(|values| Poly::from_coefficients_vec(domain.ifft(&values)));

    let (mut h, start) = (-c.clone(), Instant::now());
    h.mul_acc(&mut a, &mut b)?;
    let remainder = h.div_rem_vanishing_in_place(domain);
    println!("QAP: the quotient of {SIZE} constraints in {:.1?}", start.elapsed());

    let tau = Fr::rand(random);
    let holds = a.evaluate(&tau) * b.evaluate(&tau) - c.evaluate(&tau)
        == h.evaluate(&tau) * domain.evaluate_vanishing_polynomial(tau);
    if !holds || !remainder.is_zero() {
        return Err("the quotient does not verify".into());
    }
    Ok(())
}

fn main() -> Outcome {
    println!("back end: {}", ArkRing::<Fr>::new().backend());
    let mut random = ark_std::test_rng();
    kzg(&mut random)?;
    qap(&mut random)?;
    println!("both verify");
    Ok(())
}
