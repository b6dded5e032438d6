//! The arkworks methods.

use ark_bls12_381::Fr;
use ark_poly::univariate::{DenseOrSparsePolynomial, DensePolynomial, SparsePolynomial};
use overplace_ark::{ArkRing, DenseOrSparsePolynomialExt, DensePolynomialExt, Error};
use overplace_ring::Ring;
use overplace_ring::raw::Core;
use overplace_testkit::guarded::Guarded;
use overplace_testkit::oracle::{self, add, resized, trimmed};
use overplace_testkit::{Random, Sample};

/// An arkworks field that the test kit can draw from.
struct Wide(ArkRing<Fr>);

impl Ring for Wide {
    type Elem = Fr;

    overplace_ring::forward_ring!(|wide| &wide.0);

    fn to_core(&self) -> impl Core<Elem = Fr> {
        self.0.to_core()
    }
}

impl Sample for Wide {
    fn element(&self, bits: u64) -> Fr {
        ark_ff::Field::pow(&-Fr::from(bits), [5])
    }

    fn junk(&self) -> Fr {
        Fr::from(77)
    }
}

#[test]
fn right_or_refused() {
    let ring = ArkRing::<Fr>::new();
    for mut random in (0..150).map(Random) {
        let [a, b, c, scratch] = [200, 120, 100, 900].map(|limit| {
            let (limit, density) = (random.pick(&[3, limit, limit]), random.pick(&[0, 1, 9, 20, 20]));
            let len = random.up_to(limit);
            DensePolynomial {
                coeffs: (0..len)
                    .map(|_| -Fr::from(random.bits() * u64::from(random.up_to(19) < density)))
                    .collect(),
            }
        });
        let (mut lent, mut scratch) = ([a.clone(), b.clone()], Guarded::new(&mut random, &scratch));
        let poly = |coeffs: &[Fr]| DensePolynomial { coeffs: trimmed(&ring, coeffs) };
        let plus = |x: &[Fr]| poly(&add(&ring, &resized(&ring, &c, 400), x));
        let expected = (!poly(&b).coeffs.is_empty())
            .then(|| oracle::div_rem(&ring, &a, &b))
            .map(|(both, d)| (poly(&both[d.min(both.len())..]), poly(&both[..d.min(both.len())])));
        let (q, r) = expected.clone().unzip();
        let on = |start: &DensePolynomial<Fr>,
                  call: &mut dyn FnMut(&mut DensePolynomial<Fr>) -> Result<(), Error>| {
            let mut x = start.clone();
            let outcome = call(&mut x);
            assert!(outcome.is_ok() || x == *start);
            outcome.ok().map(|()| x)
        };
        let terms = b.iter().copied().enumerate().filter(|term| term.1 != Fr::from(0));
        let sparse = SparsePolynomial::from_coefficients_vec(terms.collect());
        let [x, y] = &mut lent;
        assert_eq!(a.fast_mul(&b), poly(&oracle::mul(&ring, &a, &b)));
        assert_eq!((a.fast_div_rem(&b).ok(), a.fast_rem(&b).ok()), (expected.clone(), r.clone()));
        assert_eq!(
            DenseOrSparsePolynomial::from(&a).fast_divide_with_q_and_r(&(&sparse).into()).ok(),
            expected
        );
        assert_eq!(
            on(&c, &mut |c| c.mul_acc_with_scratch(x, y, &mut scratch)),
            Some(plus(&oracle::mul(&ring, &a, &b)))
        );
        assert_eq!(on(&c, &mut |c| c.rem_acc_with_scratch(x, y, &mut scratch)), r.as_ref().map(|r| plus(r)));
        assert_eq!(on(&a, &mut |a| a.rem_in_place_with_scratch(y, &mut scratch)), r);
        assert_eq!(on(&a, &mut |a| a.div_in_place_with_scratch(y, &mut scratch)), q);
        assert_eq!(on(&a, &mut |a| a.div_rem_in_place_with_scratch(y, &mut scratch).map(|r| *a = r)), r);
        assert_eq!(on(&a, &mut |a| a.rem_sparse_in_place(&sparse)), r);
        let [g, s, t] = overplace_testkit::euclid::xgcd(&ring, &a, &b).unwrap().map(|x| poly(&x));
        assert_eq!((a.fast_gcd(&b), a.fast_xgcd(&b)), (Ok(g.clone()), Ok((g, s, t))));
        assert_eq!(lent, [a, b]);
    }
}

#[test]
fn columns_and_spectra() {
    use crate::{columns, spectra};
    let (ring, random) = (&Wide(ArkRing::<Fr>::new()), &mut Random(1));
    for (rows, width) in [(2, 1), (8, 3), (64, 8), (256, 2), (16, 37), (512, 5)] {
        let shift = random.unit(ring);
        columns::transforms(ring, random, rows, width, shift);
        (0..3).for_each(|kind| spectra::sum_of_products(ring, random, rows.min(128) + kind / 2, 2, kind));
    }
}

#[test]
fn roots_and_factors() {
    let ring = ArkRing::<Fr>::new();
    let mut points: Vec<Fr> =
        Random(1).words(90).into_iter().map(|word| -Fr::from(word)).chain([0.into()]).collect();
    // The generator is no square.
    let rootless = DensePolynomial { coeffs: vec![-<Fr as ark_ff::FftField>::GENERATOR, 0.into(), 1.into()] };
    let repeated = DensePolynomial::fast_from_roots(&points[..3]).fast_mul(&rootless);
    let a = DensePolynomial::fast_from_roots(&points).fast_mul(&repeated);
    points.sort();
    assert_eq!(a.fast_roots(), Ok(points));
    assert_eq!(DensePolynomial::<Fr>::default().fast_roots(), Err(Error::ZeroPolynomial));
    let other = [3, 1, 4, 1, 5, 9, 2, 6].map(Fr::from);
    crate::factors::agree(&ring, &oracle::mul(&ring, &oracle::mul(&ring, &repeated, &repeated), &other));
}

#[test]
fn factors_over_an_extension() {
    use ark_bls12_381::Fq2;
    let (ring, mut random) = (ArkRing::<Fq2>::new(), ark_std::test_rng());
    let [x, y, z] = [(); 3].map(|()| [<Fq2 as ark_ff::UniformRand>::rand(&mut random), 1.into()]);
    // The roots of x² + 1 lie outside the prime field.
    let a = [&x[..], &y, &y, &z]
        .into_iter()
        .fold([1, 0, 1].map(Fq2::from).to_vec(), |a, f| oracle::mul(&ring, &a, f));
    assert_eq!(overplace_factor::roots(&ring, &a).map(|roots| roots.len()), Ok(5));
    crate::factors::agree(&ring, &add(&ring, &a, &x));
    crate::factors::agree(&ring, &a);
}

#[test]
fn square_roots_with_and_without_tables() {
    fn roots<F: ark_ff::Field>() {
        let (ring, mut rng, mut squares) = (ArkRing::<F>::new(), ark_std::test_rng(), 0);
        for x in (0..12).map(|_| F::rand(&mut rng)) {
            assert_eq!(overplace_ark::Ring::square_root(&ring, x * x), Some(x.min(-x)));
            squares += overplace_ark::Ring::square_root(&ring, x)
                .map_or(0, |root| 1 + 99 * usize::from(root * root != x));
        }
        assert!((1..12).contains(&squares));
    }
    roots::<Fr>();
    roots::<ark_bls12_381::Fq2>();
    roots::<ark_bls12_381::Fq6>();
}
