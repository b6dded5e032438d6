//! The arkworks adapters against ark-poly's `naive_mul` and `naive_div`.
#![allow(missing_docs, unexpected_cfgs, reason = "the macros of arkworks that define fields cause both")]

mod domains;
mod points;

use ark_bls12_381::Fr;
use ark_ff::fields::{Fp2, Fp2Config, Fp64, Fp256, MontBackend, MontConfig};
use ark_ff::{AdditiveGroup, Field, MontFp, Zero};
use ark_poly::univariate::{DenseOrSparsePolynomial, DensePolynomial, SparsePolynomial};
use ark_poly::{DenseUVPolynomial, EvaluationDomain, Polynomial, Radix2EvaluationDomain};
use ark_std::rand::SeedableRng;
use ark_std::rand::rngs::StdRng;
use overplace_ark::{ArkRing, Backend, DenseOrSparsePolynomialExt, DensePolynomialExt, Error, Ring, Roots};
use overplace_ring::raw::Core;
use overplace_testkit::alloc::{CountingAllocator, peak_bytes};
use overplace_testkit::{Random, Sample, check, on_small_stack, oracle};

#[global_allocator]
static ALLOCATOR: CountingAllocator = CountingAllocator;

macro_rules! prime {
    ($name:ident, $config:ident, $type:ident, $words:literal, $modulus:literal, $generator:literal) => {
        #[derive(MontConfig)]
        #[modulus = $modulus]
        #[generator = $generator]
        pub struct $config;
        type $name = $type<MontBackend<$config, $words>>;
    };
}

prime!(F17, F17Config, Fp64, 1, "17", "3");
prime!(Mersenne, MersenneConfig, Fp64, 1, "2147483647", "7");
// 2^251 + 17·2^192 + 1, whose two-adicity is 192.
prime!(
    Stark,
    StarkConfig,
    Fp256,
    4,
    "3618502788666131213697322783095070105623107215331596699973092056135872020481",
    "3"
);
// The smallest and the largest primes of four words that are 1 modulo 2^16.
prime!(Least, LeastConfig, Fp256, 4, "6277101735386680763835789423207666416102355444464037068801", "3");
prime!(
    Greatest,
    GreatestConfig,
    Fp256,
    4,
    "115792089237316195423570985008687907853269984665640564039457584007913124331521",
    "3"
);
ark_ff::define_field!(modulus = "2013265921", generator = "31", name = SmallBabyBear,);

struct StarkSquared;

impl Fp2Config for StarkSquared {
    type Fp = Stark;
    const NONRESIDUE: Stark = MontFp!("3");
    const FROBENIUS_COEFF_FP2_C1: &[Stark] = &[MontFp!("1"), MontFp!("-1")];
}

#[test]
fn square_roots_whatever_the_two_adicity() {
    fn check<C: Fp2Config>() {
        let (ring, mut rng) = (ArkRing::<Fp2<C>>::new(), StdRng::seed_from_u64(2));
        let drawn = std::iter::repeat_with(|| <Fp2<C> as ark_ff::UniformRand>::rand(&mut rng)).take(12);
        for x in drawn.chain([Fp2::from(2u64), Fp2::new(C::Fp::ZERO, C::Fp::ONE)]) {
            assert_eq!(ring.square_root(x * x), Some(x.min(-x)));
            assert_eq!(ring.square_root(x).map(|root| root * root), x.legendre().is_qr().then_some(x));
        }
    }
    check::<StarkSquared>();
    check::<Complex>();
}

struct Complex;

impl Fp2Config for Complex {
    type Fp = Mersenne;
    const NONRESIDUE: Mersenne = MontFp!("-1");
    const FROBENIUS_COEFF_FP2_C1: &[Mersenne] = &[MontFp!("1"), MontFp!("-1")];
}

/// The ring, with a way to draw elements.
struct Drawn<F>(ArkRing<F>);

impl<F: Field> Ring for Drawn<F> {
    type Elem = F;
    fn zero(&self) -> F {
        self.0.zero()
    }
    fn one(&self) -> F {
        self.0.one()
    }
    fn add(&self, a: F, b: F) -> F {
        self.0.add(a, b)
    }
    fn sub(&self, a: F, b: F) -> F {
        self.0.sub(a, b)
    }
    fn mul(&self, a: F, b: F) -> F {
        self.0.mul(a, b)
    }
    fn inv(&self, a: F) -> Option<F> {
        self.0.inv(a)
    }
    fn roots(&self) -> Option<&Roots<F>> {
        self.0.roots()
    }
    fn to_core(&self) -> impl Core<Elem = F> {
        self.0.to_core()
    }
}

impl<F: Field> Sample for Drawn<F> {
    fn element(&self, bits: u64) -> F {
        F::rand(&mut StdRng::seed_from_u64(bits))
    }
    fn junk(&self) -> F {
        -F::ONE
    }
}

type Poly<F> = DensePolynomial<F>;

fn poly<F: Field>(coeffs: &[F]) -> Poly<F> {
    Poly::from_coefficients_slice(coeffs)
}

fn integers<F: Field>(coeffs: &[u64]) -> Poly<F> {
    poly(&coeffs.iter().map(|&c| F::from(c)).collect::<Vec<_>>())
}

/// Checks every dense division on `a = b·q + r`. Its only bound is `F: Field`.
fn divides<F: Field>(a: &Poly<F>, b: &Poly<F>, q: &Poly<F>, r: &Poly<F>, scratch: &mut [F]) {
    let both = Ok((q.clone(), r.clone()));
    assert_eq!(a.fast_div_rem(b), both);
    assert_eq!(DenseOrSparsePolynomial::from(a).fast_divide_with_q_and_r(&b.into()), both);
    assert_eq!(a.fast_rem(b).as_ref(), Ok(r));
    let ([mut rest, mut quotient, mut kept, mut lent_a], mut lent_b) = ([a; 4].map(Poly::clone), b.clone());
    assert_eq!(peak_bytes(|| rest.rem_in_place(&mut lent_b)), (Ok(()), 0));
    assert_eq!(peak_bytes(|| quotient.div_in_place_with_scratch(&mut lent_b, scratch)), (Ok(()), 0));
    assert_eq!(kept.div_rem_in_place(&mut lent_b).as_ref(), Ok(r));
    assert_eq!([&rest, &quotient, &kept], [r, q, q]);
    quotient.rem_acc_with_scratch(&mut lent_a, &mut lent_b, scratch).unwrap();
    assert_eq!([&quotient, &lent_a, &lent_b], [&poly(&(q + r)), a, b]);
}

fn conforms<F: Field>(longest: usize) {
    for backend in Backend::available() {
        let ring = Drawn(ArkRing::<F>::with_backend(backend).unwrap());
        if ring.0.backend() != backend && backend != Backend::detect() {
            continue;
        }
        check(&format!("{:?}", ring.0), &ring, longest, |ring, case| {
            let [m, d, _] = case.lens;
            let (q, r, mut b) =
                (case.random.poly(ring, m), case.random.poly(ring, d), case.random.divisor(ring, d));
            let product = poly(&poly(&q).naive_mul(&poly(&b)));
            let a = Poly { coeffs: oracle::resized(ring, &(&product + &poly(&r)), m + d) };
            let mut scratch = case.random.scratch(ring, 5 * d);

            let mut both = a.to_vec();
            assert_eq!(overplace_remainder::div_rem_assign(ring, &mut both, &mut b, &mut scratch), Ok(d));
            assert_eq!(both, [&r[..], &q].concat());
            overplace_inplace_mul::mul(ring, &mut both, &q, &b, &mut scratch).unwrap();
            assert_eq!(poly(&both), product);

            if backend == Backend::detect() {
                let (mut untrimmed_q, mut b) = (Poly { coeffs: q.clone() }, Poly { coeffs: b });
                assert_eq!(poly(&a).naive_div(&poly(&b)), poly(&q));
                divides(&a, &b, &poly(&q), &poly(&r), &mut scratch);
                assert_eq!(untrimmed_q.fast_mul(&b), product);
                let mut sum = Poly { coeffs: r };
                sum.mul_acc_with_scratch(&mut untrimmed_q, &mut b, &mut scratch).unwrap();
                assert_eq!(sum, poly(&a));
            }
        });
    }
}

macro_rules! fields {
    ($($name:ident: $field:ty, $longest:literal;)+) => {
        $(#[test] fn $name() { conforms::<$field>($longest) })+
    };
}

fields! {
    bls12_381_scalars: Fr, 600;
    bls12_381_base: ark_bls12_381::Fq, 150;
    bls12_381_quadratic: ark_bls12_381::Fq2, 80;
    bn254_scalars: ark_bn254::Fr, 300;
    bn254_base: ark_bn254::Fq, 150;
    least_four_word_prime: Least, 200;
    greatest_four_word_prime: Greatest, 200;
    small_baby_bear: SmallBabyBear, 300;
    complex_mersenne: Fp2<Complex>, 300;
}

#[test]
fn generic_callers_get_the_vector_path_and_the_roots() {
    for backend in [
        ArkRing::<Fr>::new().backend(),
        ArkRing::<ark_bn254::Fq>::new().backend(),
        ArkRing::<Least>::new().backend(),
        ArkRing::<Greatest>::new().backend(),
    ] {
        assert_eq!(backend, Backend::detect());
    }
    for backend in Backend::available() {
        assert_eq!(ArkRing::<Fr>::with_backend(backend).unwrap().backend(), backend);
    }
    assert_eq!(ArkRing::<ark_bls12_381::Fq>::new().backend(), Backend::Portable);
    assert_eq!(ArkRing::<Fp2<Complex>>::new().roots().map(Roots::two_adicity), Some(32));
}

#[test]
fn transforms_are_arkworks_own_in_bit_reversed_order() {
    for (log, backend) in (0..=15).flat_map(|log| Backend::available().map(move |backend| (log, backend))) {
        let ring = Drawn(ArkRing::<Fr>::with_backend(backend).unwrap());
        let a = Random(log).poly(&ring, 1 << log);
        let mut values = a.clone();
        overplace_ntt::fft(&ring, &mut values).unwrap();
        let mut natural = values.clone();
        overplace_ntt::bit_reverse(&mut natural).unwrap();
        assert_eq!(natural, Radix2EvaluationDomain::<Fr>::new(a.len()).unwrap().fft(&a));
        overplace_ntt::inverse_fft(&ring, &mut values).unwrap();
        assert_eq!(values, a);
    }
}

fn random<F: Field>(degree: usize) -> Poly<F> {
    Poly::rand(degree, &mut StdRng::seed_from_u64(degree as u64))
}

fn shifted<F: Field>(a: &Poly<F>, shift: usize) -> Poly<F> {
    poly(&[&vec![F::ZERO; shift], &a[..]].concat())
}

#[test]
fn quotients_with_zero_low_terms_and_monomials() {
    fn rows<F: Field>(d: usize) {
        let (b, one) = (random::<F>(d), integers(&[1]));
        on_small_stack(|| divides(&shifted(&b, 1), &b, &shifted(&one, 1), &Poly::zero(), &mut []));
        on_small_stack(|| divides(&shifted(&b, d), &b, &shifted(&one, d), &Poly::zero(), &mut []));
        divides(&shifted(&one, 2 * d), &shifted(&one, d), &shifted(&one, d), &Poly::zero(), &mut []);
    }
    rows::<F17>(256);
    rows::<Fr>(256);
    rows::<Fr>(9000);
    rows::<ark_bls12_381::Fq12>(40);
}

#[test]
fn a_field_with_two_adicity_one() {
    let (a, b) = (random::<ark_bn254::Fq>(600), random(300));
    let q = a.naive_div(&b);
    divides(&a, &b, &q, &poly(&(&a - &q.naive_mul(&b))), &mut []);
}

#[test]
fn a_two_adicity_above_64() {
    let ring = ArkRing::<Stark>::new();
    let mut values = [1, 1, 0, 0].map(Stark::from);
    overplace_ntt::fft(&ring, &mut values).unwrap();
    values = values.map(|value| value.square());
    overplace_ntt::inverse_fft(&ring, &mut values).unwrap();
    assert_eq!(values, [1, 2, 1, 0].map(Stark::from));
    let a = random::<Stark>(700);
    assert_eq!(a.fast_mul(&a), a.naive_mul(&a));
}

#[test]
fn long_work_in_place_over_a_field_without_roots() {
    let [mut q, mut b, r] = [9000, 7000, 6999].map(random::<ark_bn254::Fq>);
    let (mut a, x) = (r.clone(), r[0]);
    a.coeffs.reserve(16_001);
    let product = q.fast_mul(&b);
    assert_eq!(product.evaluate(&x), q.evaluate(&x) * b.evaluate(&x));
    assert_eq!(on_small_stack(|| peak_bytes(|| a.mul_acc(&mut q, &mut b))), (Ok(()), 0));
    assert!(a == &product + &r);
    assert_eq!(on_small_stack(|| peak_bytes(|| a.rem_in_place(&mut b))), (Ok(()), 0));
    assert!(a == r);
}

#[test]
fn cancellation_on_top_is_trimmed() {
    let mut c = integers::<F17>(&[1, 1]);
    c.mul_acc(&mut integers(&[1]), &mut integers(&[1, 16])).unwrap();
    assert_eq!((c.degree(), c), (0, integers(&[2])));
    let (mut a, mut b) = (random::<Fr>(3000), random(2000));
    let mut c = &integers(&[2]) - &(&a * &b);
    c.mul_acc(&mut a, &mut b).unwrap();
    assert_eq!(c, integers(&[2]));
}

#[test]
fn vanishing_linear_and_sparse_divisors() {
    let coset = Radix2EvaluationDomain::new_coset(2, F17::from(3)).unwrap();
    let mut a = integers::<F17>(&[0, 0, 1]);
    assert_eq!((a.div_rem_vanishing_in_place(coset), a), (integers(&[9]), integers(&[1])));

    for (degree, size, offset) in [(0, 4, 1), (3, 4, 3), (40, 1, 3), (5000, 1024, 1), (5000, 1024, 3)] {
        let domain = Radix2EvaluationDomain::new_coset(size, Fr::from(offset)).unwrap();
        let (a, b) = (random::<Fr>(degree), domain.vanishing_polynomial());
        let (q, r) = DenseOrSparsePolynomial::from(&a).divide_with_q_and_r(&(&b).into()).unwrap();
        let [mut first, mut second, mut third, mut fourth] = [&a; 4].map(Poly::clone);
        assert_eq!((&first.div_rem_vanishing_in_place(domain), &first), (&r, &q));
        assert_eq!((&second.div_rem_sparse_in_place(&b).unwrap(), &second), (&r, &q));
        assert_eq!((peak_bytes(|| third.rem_sparse_in_place(&b)), &third), ((Ok(()), 0), &r));
        let sparse_a = DenseOrSparsePolynomial::from(SparsePolynomial::from(a.clone()));
        assert_eq!(sparse_a.fast_divide_with_q_and_r(&b.into()), Ok((q, r)));

        let z = Fr::from(offset);
        assert_eq!(peak_bytes(|| fourth.div_rem_linear_in_place(z)), (a.evaluate(&z), 0));
        assert_eq!(fourth, a.naive_div(&poly(&[-z, Fr::ONE])));
    }
}

#[test]
fn bad_input_is_an_error_and_changes_nothing() {
    let original = Poly { coeffs: [1, 1, 0].map(Fr::from).to_vec() };
    let (mut a, mut c) = (original.clone(), original.clone());
    for mut zero in [Poly::zero(), Poly { coeffs: vec![Fr::zero(); 2] }] {
        let errors = [
            a.fast_rem(&zero).err(),
            a.fast_div_rem(&zero).err(),
            Poly::zero().fast_div_rem(&zero).err(),
            a.rem_in_place(&mut zero).err(),
            a.div_in_place(&mut zero).err(),
            a.div_rem_in_place(&mut zero).err(),
            c.rem_acc(&mut a, &mut zero).err(),
            a.rem_sparse_in_place(&SparsePolynomial::zero()).err(),
        ];
        assert_eq!(errors, [Some(Error::ZeroDivisor); 8]);
    }
    assert_eq!([&a, &c], [&original; 2]);
    let huge =
        DenseOrSparsePolynomial::from(SparsePolynomial::from_coefficients_vec(vec![(usize::MAX, Fr::ONE)]));
    assert_eq!(huge.fast_divide_with_q_and_r(&(&a).into()), Err(Error::OutOfMemory { len: usize::MAX }));
    assert_eq!(
        DenseOrSparsePolynomial::from(&a).fast_divide_with_q_and_r(&huge),
        Ok((Poly::zero(), poly(&a)))
    );
}

#[test]
fn the_ring_s_own_word_arithmetic_is_arkworks_arithmetic() {
    fn agrees<F: Field>() {
        let (ring, radix) = (ArkRing::<F>::new(), F::from(2u64).pow([256]));
        // Divided by the radix, these are the stored words 0, 1, p − 1 and so on.
        let edges = [F::ZERO, F::ONE, -F::ONE, -F::from(2u64), F::from(u64::MAX), F::from(u128::MAX)];
        let values = [&edges[..], &edges.map(|x| x / radix), &random::<F>(40)].concat();
        for (&a, &b) in values.iter().flat_map(|a| values.iter().map(move |b| (a, b))) {
            assert_eq!([ring.add(a, b), ring.sub(a, b), ring.mul(a, b)], [a + b, a - b, a * b]);
            assert_eq!(ring.inv(a * b + b), (a * b + b).inverse());
        }
    }
    agrees::<F17>();
    agrees::<SmallBabyBear>();
    agrees::<ark_bls12_381::Fq>();
    agrees::<Fr>();
    agrees::<ark_bn254::Fq>();
    agrees::<Least>();
    agrees::<Greatest>();
}
