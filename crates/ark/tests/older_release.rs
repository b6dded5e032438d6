//! The same adapter over arkworks 0.5.

use ark_bls12_381_05::{Fq, Fr};
use ark_ff_05::Field;
use ark_poly_05::univariate::{DenseOrSparsePolynomial, DensePolynomial};
use ark_poly_05::{DenseUVPolynomial, EvaluationDomain, MixedRadixEvaluationDomain};
use overplace_ark::v05::{DenseOrSparsePolynomialExt, DensePolynomialExt, EvaluationDomainExt};

fn agrees<F: Field>() {
    let mut random = ark_std_05::test_rng();
    for (m, d) in [(0, 0), (3, 7), (40, 20), (700, 300)] {
        let [mut a, mut b] = [m, d].map(|degree| DensePolynomial::<F>::rand(degree, &mut random));
        assert_eq!(a.fast_mul(&b), a.naive_mul(&b));
        let (dividend, divisor) = (DenseOrSparsePolynomial::from(&a), DenseOrSparsePolynomial::from(&b));
        let expected = dividend.divide_with_q_and_r(&divisor).unwrap();
        assert_eq!(dividend.fast_divide_with_q_and_r(&divisor).unwrap(), expected);
        a.rem_in_place(&mut b).unwrap();
        assert_eq!(a, expected.1);
    }
}

#[test]
fn products_and_divisions_agree_with_arkworks() {
    agrees::<Fr>();
    agrees::<Fq>();
}

#[test]
fn domains_and_points_agree_with_arkworks() {
    let a = DensePolynomial::<Fr>::rand(149, &mut ark_std_05::test_rng());
    for size in [192, 256] {
        let domain = MixedRadixEvaluationDomain::new_coset(size, Fr::from(7)).unwrap();
        let (points, mut values): (Vec<Fr>, _) = (domain.elements().collect(), a.to_vec());
        domain.fast_fft_in_place(&mut values);
        assert_eq!([&values, &a.fast_evaluate_many(&points)], [&domain.fft(&a); 2]);
        assert_eq!(DensePolynomial::fast_interpolate(&points, &values).as_ref(), Ok(&a));
        domain.fast_ifft_in_place(&mut values);
        assert_eq!(DensePolynomial::from_coefficients_vec(values), a);
        let mut product = a.clone();
        product.mul_vanishing_in_place(domain).unwrap();
        assert_eq!(product, a.naive_mul(&DensePolynomial::fast_from_roots(&points)));
    }
}

#[test]
fn the_vector_path_is_taken() {
    assert_eq!(overplace_ark::v05::ArkRing::<Fr>::new().backend(), overplace_ark::Backend::detect());
}
