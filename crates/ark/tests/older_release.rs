//! The same adapter over arkworks 0.5.

use ark_bls12_381_05::{Fq, Fr};
use ark_ff_05::Field;
use ark_poly_05::DenseUVPolynomial;
use ark_poly_05::univariate::{DenseOrSparsePolynomial, DensePolynomial};
use overplace_ark::v05::{DenseOrSparsePolynomialExt, DensePolynomialExt};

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
#[cfg(target_arch = "x86_64")]
fn the_vector_path_is_taken() {
    let vector = overplace_ark::v05::ArkRing::<Fr>::new().backend() == overplace_ark::Backend::Avx512;
    assert_eq!(vector, is_x86_feature_detected!("avx512ifma"));
}
