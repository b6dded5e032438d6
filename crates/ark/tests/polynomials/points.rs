//! Evaluation at many points, interpolation and products of linear factors, against ark-poly's Horner rule.

use ark_bls12_381::{Fq2, Fr};
use ark_ff::{Field, Zero};
use ark_poly::Polynomial;
use overplace_ark::{DensePolynomialExt, Error};

use crate::{F17, Poly, integers, poly, random};

fn agrees<F: Field>(counts: &[usize]) {
    for &n in counts {
        // Zero, and an arithmetic progression.
        let step = random::<F>(n)[0];
        let points: Vec<F> = (0..n as u64).map(|i| step * F::from(i)).collect();
        for terms in [0, 1, n / 2, n, 5 * n + 40] {
            let mut a = Poly { coeffs: random::<F>(terms)[..terms].to_vec() };
            let (trimmed, values): (_, Vec<F>) = (poly(&a), points.iter().map(|x| a.evaluate(x)).collect());
            a.coeffs.push(F::ZERO);
            assert_eq!(a.fast_evaluate_many(&points), values);
            if terms <= n {
                assert_eq!(Poly::fast_interpolate(&points, &values), Ok(trimmed));
            }
        }
        let twice = [&points[..], &points[..n / 3]].concat();
        let product =
            twice.iter().fold(integers(&[1]), |product, &x| product.naive_mul(&poly(&[-x, F::ONE])));
        assert_eq!(Poly::fast_from_roots(&twice), product);
        assert_eq!(product.fast_evaluate_many(&twice), vec![F::ZERO; twice.len()]);
    }
}

#[test]
fn every_kind_of_field() {
    agrees::<Fr>(&[0, 1, 2, 3, 9, 23, 24, 50, 64, 129, 600]);
    agrees::<ark_bn254::Fq>(&[5, 150]);
    agrees::<Fq2>(&[5, 70]);
    agrees::<F17>(&[3, 17]);
}

#[test]
fn bad_points_are_errors() {
    let mut points = random::<Fr>(199).coeffs;
    let values = vec![Fr::zero(); 200];
    assert!(matches!(Poly::fast_interpolate(&points, &values[1..]), Err(Error::WrongLength { .. })));
    points[150] = points[4];
    assert_eq!(Poly::fast_interpolate(&points, &values), Err(Error::RepeatedPoint { first: 4, second: 150 }));
}
