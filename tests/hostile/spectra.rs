//! Sums of products on shared spectra, and products of matrices, against schoolbook.

use overplace_field::{PrimeWord, WordField};
use overplace_inplace_mul::raw::{Form, chooser};
use overplace_inplace_mul::*;
use overplace_polymatrix::PolyMatrix;
use overplace_ring::raw::{Lifting, Node};
use overplace_testkit::guarded::Guarded;
use overplace_testkit::moduli::over_drawn;
use overplace_testkit::rings::BABY_BEAR;
use overplace_testkit::{Case, Random, Sample, conformance, oracle};

/// Checks a sum that starts from an operand. `kind` picks `xⁿ + 1`, `xⁿ − 1` or no modulus.
pub fn sum_of_products<R: Sample>(ring: &R, random: &mut Random, n: usize, terms: usize, kind: usize) {
    let spectra = [Spectra::negacyclic, Spectra::cyclic, Spectra::full][kind](ring, n, terms).unwrap();
    let (len, ratio) =
        [(n, ring.neg(ring.one())), (n, ring.one()), ((2 * n).saturating_sub(1), ring.zero())][kind];
    let operand = |random: &mut Random| {
        let used = [n, random.up_to(n)][random.up_to(3) / 3];
        let (a, mut spectrum) =
            (random.poly(ring, used), Guarded::new(random, &vec![ring.junk(); spectra.spectrum_len()]));
        spectra.forward(&mut spectrum, &oracle::resized(ring, &a, used + random.up_to(2))).unwrap();
        (a, spectrum)
    };
    let (start, mut sum) = operand(random);
    let mut expected = oracle::resized(ring, &start, len + random.up_to(1));
    if random.up_to(1) == 0 {
        expected.fill(ring.zero());
        sum.fill(ring.zero());
    }
    for _ in 0..terms {
        let [(a, x), (b, y)] = [(); 2].map(|()| operand(random));
        spectra.mul_acc(&mut sum, &x, &y).unwrap();
        expected = oracle::add(ring, &expected, &oracle::convolution(ring, &a, &b, len, ratio));
    }
    let mut found = Guarded::new(random, &vec![ring.junk(); expected.len()]);
    spectra.inverse(&mut found, &mut sum).unwrap();
    assert!(*found == expected, "{spectra:?}, of kind {kind}");
}

fn sums<R: Sample>(ring: &R, case: &mut Case) {
    let (len, random) = (case.lens[0], &mut case.random);
    let (n, terms, kind) = (random.pick(&[len, len.next_power_of_two()]), random.up_to(3), random.up_to(2));
    sum_of_products(ring, random, n, terms, kind);
}

#[test]
fn the_rings_of_lattice_schemes() {
    let random = &mut Random::named("lattices");
    // ML-KEM, ML-DSA, Falcon, NewHope's prime past its roots, Saber, NTRU and NTRU Prime.
    let schemes = [
        (3329, 256, 0),
        (8380417, 256, 0),
        (12289, 1024, 0),
        (12289, 4096, 0),
        (8192, 256, 0),
        (2048, 677, 1),
        (4591, 761, 2),
    ];
    for backend in Backend::available() {
        for (p, n, kind) in schemes {
            let (field, ring) = (Fp32::with_backend(p, backend), Zn32::with_backend(p, backend).unwrap());
            sum_of_products(field.as_ref().unwrap_or(ring.as_words()), random, n, 2, kind);
        }
    }
}

#[test]
fn each_form_has_its_rings() {
    let form = |p: u32, n: usize, terms: usize| {
        let field = Fp32::new(p).unwrap();
        sum_of_products(&field, &mut Random(1), n, terms.min(2), 0);
        chooser(&field.to_core()).form(n, Some(Node::NEGACYCLIC), terms)
    };
    assert_eq!(form(BABY_BEAR, 1024, usize::MAX), Form::Residues(1, Node::NEGACYCLIC));
    assert!(matches!(form(BABY_BEAR, 1100, 1), Form::Values(values) if values.size() < 3000));
    assert!(matches!(form(1_000_000_007, 1024, 8), Form::Values(values) if values.operand_len() == 3 * 1024));
    assert_eq!(form(3329, 256, 3), Form::Residues(2, Node::NEGACYCLIC));
    assert_eq!([form(BABY_BEAR, 3, 1), form(1_000_000_007, 1024, usize::MAX)], [Form::Coefficients; 2]);
}

/// The workspace of such a product is too long for the stack, so it lies in the sum.
#[test]
fn long_coefficients_multiply_in_the_sum() {
    let (ring, n) = (&F2::default(), 40_000);
    let spectra = Spectra::full(ring, n, 2).unwrap();
    let a = Random(1).uniform(ring, n);
    let [mut x, mut sum] = [(); 2].map(|()| vec![0; spectra.spectrum_len()]);
    spectra.forward(&mut x, &a).and_then(|()| spectra.mul_acc(&mut sum, &x, &x)).unwrap();
    let mut square = vec![9; 2 * n - 1];
    spectra.inverse(&mut square, &mut sum).unwrap();
    assert!(spectra.spectrum_len() > 2 * n);
    assert!(square.iter().enumerate().all(|(i, &c)| c == if i % 2 == 0 { a[i / 2] } else { 0 }));
}

/// Each sum is as large as its transform primes allow, and one more product is refused.
#[test]
fn the_largest_sums_are_right_and_larger_ones_refused() {
    const N: usize = 64;
    fn check<T: PrimeWord>(name: &str, ring: &WordField<T>)
    where
        WordField<T>: Sample<Elem = T>,
    {
        let primes = |terms: usize| ring.transform_primes().primes().count_for(terms * N + 1);
        let terms = (1..20).find(|&terms| primes(terms + 1) > primes(terms)).unwrap_or(1);
        let tuned = &overplace_testkit::Tuned(
            ring,
            overplace_testkit::Thresholds { lifting: 0, ..overplace_ring::raw::thresholds_of(ring) },
        );
        let spectra = Spectra::cyclic(tuned, N, terms).unwrap();
        for value in [ring.neg(ring.one()), ring.halves()[0]] {
            let (mut x, mut found) = (vec![T::zero(); spectra.spectrum_len()], [T::zero(); N]);
            spectra.forward(&mut x, &[value; N]).unwrap();
            let mut sum = x.clone();
            (0..terms).for_each(|_| spectra.mul_acc(&mut sum, &x, &x).unwrap());
            let extra = spectra.mul_acc(&mut sum, &x, &x);
            assert!(extra == Ok(()) || extra == Err(Error::TooManyTerms { terms }), "{name}");
            spectra.inverse(&mut found, &mut sum).unwrap();
            let count = ring.reduce(((terms + usize::from(extra.is_ok())) * N) as u64);
            assert!(found == [ring.add(value, ring.mul(count, ring.mul(value, value))); N], "{name}");
        }
    }
    over_drawn::<u32>(module_path!(), check);
    over_drawn::<u64>(module_path!(), check);
}

#[test]
fn bad_input_changes_nothing() {
    for (p, n, is_bounded) in
        [(BABY_BEAR, 512, false), (3329, 256, false), (1_000_000_007, 1024, true), (17, 3, false)]
    {
        let field = &Fp32::new(p).unwrap();
        let spectra = Spectra::negacyclic(field, n, 1).unwrap();
        let (len, ones) = (spectra.spectrum_len(), vec![1; n + 1]);
        let [mut x, mut sum, mut out] = [len, len, n].map(|len| vec![0; len]);
        spectra.forward(&mut x, &ones[..n]).and_then(|()| spectra.mul_acc(&mut sum, &x, &x)).unwrap();
        let (kept, mut junk) = (sum.clone(), x.clone());
        junk[n - 1] = u32::MAX;
        let wrong = |operand, len, expected| Err(Error::WrongLength { operand, len, expected });
        assert_eq!(spectra.forward(&mut sum, &ones), wrong("a", n + 1, n));
        assert_eq!(spectra.forward(&mut sum[1..], &[]), wrong("spectrum", len - 1, len));
        assert_eq!(spectra.mul_acc(&mut sum, &x, &x[1..]), wrong("y", len - 1, len));
        assert_eq!(spectra.inverse(&mut out, &mut sum[1..]), wrong("sum", len - 1, len));
        assert_eq!(
            spectra.inverse(&mut out[1..], &mut sum),
            Err(Error::OutputTooShort { len: n - 1, needed: n })
        );
        assert!(matches!(spectra.forward(&mut sum, &[p]), Err(Error::Unreduced { operand: "a", .. })));
        assert!(
            matches!(spectra.mul_acc(&mut sum, &junk, &x), Err(Error::Unreduced { operand: "x", index, .. }) if index == n - 1)
        );
        assert!(matches!(spectra.inverse(&mut out, &mut junk), Err(Error::Unreduced { operand: "sum", .. })));
        if is_bounded {
            assert_eq!(spectra.mul_acc(&mut sum, &x, &x), Err(Error::TooManyTerms { terms: 1 }));
        }
        if is_bounded || n == 3 {
            assert_eq!(spectra.mul_acc(&mut sum, &x, &kept), Err(Error::NotAnOperand { operand: "y" }));
        }
        assert!(sum == kept && out.iter().all(|&x| x == 0));
        assert_eq!(Spectra::full(field, usize::MAX, 1).err(), Some(Error::OutOfMemory { len: usize::MAX }));
        assert!(Spectra::full(field, usize::MAX >> 7, usize::MAX).unwrap().spectrum_len() > usize::MAX >> 7);
    }
}

fn matrix_products<R: Sample>(ring: &R, case: &mut Case) {
    let (lens, random) = (case.lens, &mut case.random);
    let [rows, inner, columns] =
        [[3, 4, 3], [1, 70, 2]][random.up_to(7) / 7].map(|limit| random.up_to(limit));
    let mut matrix = |rows: usize, columns: usize, longest: usize| {
        let mut entry = |_| {
            let len = [longest, random.up_to(longest)][random.up_to(3) / 3];
            random.poly(ring, len)
        };
        PolyMatrix::new(rows, columns, (0..rows * columns).map(&mut entry).collect()).unwrap()
    };
    let (a, b, c) =
        (matrix(rows, inner, lens[0]), matrix(inner, columns, lens[1]), matrix(rows, columns, lens[2]));
    let product = overplace_polymatrix::product(ring, &a, &b).unwrap();
    let sum = overplace_polymatrix::sum(ring, &product, &c).unwrap();
    assert_eq!((sum.rows(), sum.columns()), (rows, columns));
    for (i, j) in (0..rows * columns).map(|place| (place / columns, place % columns)) {
        let start = oracle::resized(ring, &c[(i, j)], lens.iter().sum());
        let expected = (0..inner)
            .fold(start, |sum, k| oracle::add(ring, &sum, &oracle::mul(ring, &a[(i, k)], &b[(k, j)])));
        assert_eq!(sum[(i, j)], oracle::trimmed(ring, &expected));
    }
    assert_eq!(overplace_polymatrix::difference(ring, &sum, &c), Ok(product));
}

#[test]
fn matrices_share_transforms_unless_one_entry_is_far_the_longest() {
    let field = Fp32::new(BABY_BEAR).unwrap();
    let core = field.to_core();
    let shares = |others: usize| {
        let products =
            (0..4096).map(|i| [if i < 16 { 1000 } else { others }, if i == 0 { 1000 } else { others }]);
        chooser(&core).matrix_values([1000; 2], (768, 16), products).is_some()
    };
    assert_eq!([shares(1000), shares(1)], [true, false]);
}

#[test]
fn bad_matrices_are_refused() {
    use overplace_polymatrix::{difference, product, sum};
    let field = &Fp32::new(17).unwrap();
    let matrix = |rows: usize, columns: usize, value| {
        PolyMatrix::new(rows, columns, vec![vec![value]; rows * columns]).unwrap()
    };
    let wrong = |operand, len, expected| Err(Error::WrongLength { operand, len, expected });
    assert_eq!(product(field, &matrix(2, 3, 1), &matrix(2, 3, 1)), wrong("a column of b", 2, 3));
    assert_eq!(sum(field, &matrix(2, 3, 1), &matrix(3, 2, 1)), wrong("a column of b", 3, 2));
    assert_eq!(difference(field, &matrix(0, 3, 1), &matrix(0, 2, 1)), wrong("a row of b", 2, 3));
    for call in [sum, difference, product] {
        assert!(matches!(
            call(field, &matrix(2, 2, 1), &matrix(2, 2, 17)),
            Err(Error::Unreduced { operand: "b", .. })
        ));
    }
    assert!(matches!(
        product(field, &matrix(usize::MAX, 0, 1), &matrix(0, 9, 1)),
        Err(Error::OutOfMemory { .. })
    ));
}

conformance! {
    sums: 150;
    matrix_products: 40;
}
