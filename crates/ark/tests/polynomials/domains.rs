//! `EvaluationDomainExt` and the vanishing polynomial, against ark-poly's own domains.

use ark_bls12_381::{Fq, Fq2, Fr};
use ark_ff::fields::{Fp64, MontBackend, MontConfig};
use ark_ff::{FftField, Field, Zero};
use ark_poly::{
    EvaluationDomain, GeneralEvaluationDomain, MixedRadixEvaluationDomain, Polynomial, Radix2EvaluationDomain,
};
use overplace_ark::{DensePolynomialExt, Error, EvaluationDomainExt};
use overplace_testkit::alloc::peak_bytes;
use overplace_testkit::on_small_stack;

use crate::{Greatest, Least, Poly, SmallBabyBear, poly, random};

/// 2^8·5^4 + 1, whose general domains turn mixed above 256 points.
#[derive(MontConfig)]
#[modulus = "160001"]
#[generator = "3"]
#[small_subgroup_base = "5"]
#[small_subgroup_power = "4"]
pub struct QuinticConfig;
type Quintic = Fp64<MontBackend<QuinticConfig, 1>>;

fn coefficients<F: Field>(len: usize) -> Vec<F> {
    random::<F>(len).coeffs[..len].to_vec()
}

/// Its only bounds are those of the trait.
fn agrees<F: FftField, D: EvaluationDomain<F>>(domain: D) {
    let n = domain.size();
    for domain in [domain, domain.get_coset(F::GENERATOR).unwrap()] {
        let mut inputs =
            [n, 0, 1, 2, 3, n / 16 + 1, n / 4, n / 3 + 1].map(|len| coefficients(len.min(n))).to_vec();
        inputs.extend([vec![-F::ONE; n], vec![F::ZERO; n]]);
        for (which, input) in inputs.iter().enumerate().filter(|&(which, _)| n < 5000 || which % 5 == 0) {
            let mut a = Vec::with_capacity(n);
            a.extend(input);
            assert_eq!(peak_bytes(|| domain.fast_fft_in_place(&mut a)).1, 0);
            assert!(a == domain.fft(input), "{domain:?}, input {which}");
            a.clone_from(input);
            assert_eq!(peak_bytes(|| domain.fast_ifft_in_place(&mut a)).1, 0);
            assert!(a == domain.ifft(input), "{domain:?}, input {which}");
        }
    }
}

fn radix_2<F: FftField>(logs: impl IntoIterator<Item = u32>) {
    logs.into_iter().for_each(|log| agrees(Radix2EvaluationDomain::<F>::new(1 << log).unwrap()));
}

fn mixed<F: FftField>(sizes: &[usize]) {
    for &size in sizes {
        let domain = MixedRadixEvaluationDomain::<F>::new(size).unwrap();
        assert_eq!(domain.size(), size);
        agrees(domain);
    }
}

#[test]
fn radix_2_domains() {
    radix_2::<Fr>((0..=12).chain([15]));
    radix_2::<ark_bn254::Fr>([5, 6, 13]);
    radix_2::<Least>([7, 10]);
    radix_2::<Greatest>([7, 10]);
    radix_2::<SmallBabyBear>([0, 3, 8, 9, 13]);
    radix_2::<Fq>(0..=1);
    radix_2::<Fq2>(0..=1);
}

#[test]
fn mixed_radix_and_general_domains() {
    mixed::<Fr>(&[1, 3, 6, 48, 96, 192, 256, 3 << 10]);
    mixed::<ark_bn254::Fr>(&[9, 18, 9 << 6, 9 << 11]);
    mixed::<Fq>(&[3, 18]);
    mixed::<Quintic>(&[5, 25, 50, 625, 1250, 125 << 5, 625 << 4]);
    for size in [1, 100, 257, 3000] {
        agrees(GeneralEvaluationDomain::<Quintic>::new(size).unwrap());
        agrees(GeneralEvaluationDomain::<Fr>::new(size).unwrap());
    }
}

#[test]
fn a_domain_s_own_generator_is_used() {
    for size in [8, 512] {
        let usual = Radix2EvaluationDomain::<Fr>::new(size).unwrap();
        let [group_gen, group_gen_inv] = [usual.group_gen, usual.group_gen_inv].map(|w| w.pow([3]));
        agrees(Radix2EvaluationDomain { group_gen, group_gen_inv, ..usual });
    }
}

#[test]
fn long_input_loses_nothing() {
    for (size, len, offset) in
        [(1, 5, 7), (4, 5, 1), (6, 100, 7), (128, 129, 7), (192, 1000, 1), (256, 700, 7)]
    {
        let domain = MixedRadixEvaluationDomain::new_coset(size, Fr::from(offset)).unwrap();
        let whole = Poly { coeffs: coefficients::<Fr>(len) };
        let [mut values, mut back] = [whole.to_vec(), whole.to_vec()];
        domain.fast_fft_in_place(&mut values);
        assert_eq!(values, domain.elements().map(|x| whole.evaluate(&x)).collect::<Vec<_>>());
        let sums: Vec<Fr> = (0..size).map(|i| whole[i..].iter().step_by(size).sum()).collect();
        domain.fast_ifft_in_place(&mut back);
        assert_eq!(back, domain.ifft(&sums));
    }
}

#[test]
fn transforms_fit_a_small_stack() {
    on_small_stack(|| mixed::<Fr>(&[3 << 13]));
}

#[test]
fn products_by_the_vanishing_polynomial() {
    for (len, size) in [(0, 4), (1, 1), (3, 4), (4, 4), (9, 2), (40, 1), (100, 512), (700, 256)] {
        for offset in [1, 3] {
            let domain = Radix2EvaluationDomain::new_coset(size, Fr::from(offset)).unwrap();
            let mut a = Poly { coeffs: [coefficients(len), vec![Fr::zero(); 700 % size + 3]].concat() };
            let expected = poly(&a).naive_mul(&domain.vanishing_polynomial().into());
            assert_eq!((a.mul_vanishing_in_place(domain), a), (Ok(()), expected));
        }
    }
    let (size, mut a) = (usize::MAX / 2 + 1, random::<Fr>(2));
    let huge = Radix2EvaluationDomain { size: size as u64, ..Radix2EvaluationDomain::new(2).unwrap() };
    assert_eq!((a.mul_vanishing_in_place(huge), a), (Err(Error::OutOfMemory { len: size + 3 }), random(2)));
}
