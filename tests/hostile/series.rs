//! series.

use overplace_ring::raw::Structure;
use overplace_series::*;
use overplace_testkit::oracle::{self, resized, trimmed};
use overplace_testkit::series::{self as plain, first_non_unit, is_exp, mul_low};
use overplace_testkit::{Case, Sample, conformance};

use crate::harness::*;

fn starting<R: Ring>(first: R::Elem, a: &[R::Elem]) -> Poly<R> {
    [&[first], a].concat()
}

fn constant<R: Ring>(r: &R, a: &[R::Elem]) -> R::Elem {
    resized(r, a, 1)[0]
}

/// Returns `exp a` or `log a` in the length of `c`, by picking each term so that `f′ = a′·f` holds.
fn solved<R: Ring>(r: &R, c: &[R::Elem], a: &[R::Elem], is_log: bool) -> Option<Poly<R>> {
    let (given, mut found) =
        (resized(r, a, c.len()), resized(r, &[[r.one(), r.zero()][usize::from(is_log)]], c.len()));
    (c.is_empty() || constant(r, a) == [r.zero(), r.one()][usize::from(is_log)]).then_some(())?;
    for n in 1..c.len() {
        let [f, a] = if is_log { [&given, &found] } else { [&found, &given] };
        let sum = oracle::dot(r, &plain::derivative(r, &a[..=n]), &oracle::reversed(&f[..n]));
        let term = r.mul(sum, r.inv(plain::integer(r, n))?);
        found[n] = if is_log { r.sub(given[n], term) } else { term };
    }
    Some(found)
}

fn shifted<R: Ring>(r: &R, a: &[R::Elem], c: R::Elem) -> Poly<R> {
    plain::compose(r, a, &[c, r.one()], a.len())
}

/// Returns `1 + x·a` in the length of `c`, if a square root can find that.
fn root<R: Ring>(r: &R, c: &[R::Elem], a: &[R::Elem]) -> Option<Poly<R>> {
    let two = plain::integer(r, 2);
    (c.is_empty() || two == r.zero() || r.inv(two).is_some())
        .then(|| resized(r, &starting::<R>(r.one(), a), c.len()))
}

fn square<R: Ring>(r: &R, a: &[R::Elem]) -> Poly<R> {
    plain::pow(r, &starting::<R>(r.one(), a), 2, 2 * a.len() + 1)
}

fn table<R: Ring>() -> Vec<Row<R>> {
    rows! { (r, c, a, b, s, f, n)
        "a": derivative(r, c, a), owned::derivative(r, a).map(|x| store(r, c, x, None))
            => Some(resized(r, &plain::derivative(r, a), c.len()));
        "a": integral(r, c, a) => plain::integral(r, &trimmed(r, &resized(r, a, c.len().max(1) - 1))).map(|x| resized(r, &x, c.len()));
        "a": owned::integral(r, a).map(|x| store(r, c, x, None)) => plain::integral(r, &trimmed(r, a)).map(|x| resized(r, &x, c.len()));
        "a": exp(r, c, a, s), owned::exp(r, a, c.len()).map(|x| c.copy_from_slice(&x)) => solved(r, c, a, false);
        "a": exp(r, c, &mut starting::<R>(r.zero(), a), s) => solved(r, c, &starting::<R>(r.zero(), a), false);
        "a": log(r, c, a, s), owned::log(r, a, c.len()).map(|x| c.copy_from_slice(&x)) => solved(r, c, a, true);
        "a": log(r, c, &mut starting::<R>(r.one(), a), s) => solved(r, c, &starting::<R>(r.one(), a), true);
        "": sqrt(r, c, &square(r, a), s), owned::sqrt(r, &square(r, a), c.len()).map(|x| c.copy_from_slice(&x)) => root(r, c, a);
        "af": taylor_shift(r, c, a, f, s) => fitted(r, c, &shifted(r, a, f));
        "af": owned::taylor_shift(r, a, f).map(|x| store(r, c, x, None)) => Some(resized(r, &shifted(r, a, f), c.len()));
        "a": owned::pow(r, a, n as u64, c.len()).map(|x| c.copy_from_slice(&x)) => Some(plain::pow(r, a, n as u64, c.len()));
        "ab": owned::compose(r, a, b, c.len()).map(|x| c.copy_from_slice(&x)) => Some(plain::compose(r, a, b, c.len()));
        "a": owned::revert(r, a, c.len()).map(|x| c.copy_from_slice(&plain::compose(r, a, &x, x.len())))
            => (c.is_empty() || constant(r, a) == r.zero() && (c.len() == 1 || r.inv(resized(r, a, 2)[1]).is_some()))
                .then(|| resized(r, &[r.zero(), r.one()], c.len()));

        "ab": slices::add(r, c, a, b) => added(r, &fitted(r, c, a)?, b);
        "ab": slices::sub(r, c, a, b) => added(r, &fitted(r, c, a)?, &oracle::mul(r, b, &[r.neg(r.one())]));
        "cb": slices::add_assign(r, c, b) => added(r, c, b);
        "cb": slices::sub_assign(r, c, b) => added(r, c, &oracle::mul(r, b, &[r.neg(r.one())]));
        "c": slices::neg_assign(r, c) => Some(oracle::mul(r, c, &[r.neg(r.one())]));
        "cf": slices::scale_assign(r, c, f) => Some(oracle::mul(r, c, &[f]));
        "a": slices::degree(r, a).map(|d| c.fill(d.map_or(r.zero(), |d| a[d])))
            => Some(vec![trimmed(r, a).last().copied().unwrap_or(r.zero()); c.len()]);
    }
}

over_rings!(table, 30);

conformance! {
    exponentials: 300;
    square_roots: 300;
    shifts: 200;
    powers: 100;
    compositions: 45;
}

fn exponentials<R: Sample>(r: &R, case: &mut Case) {
    let ([len, a_len, _], random) = (case.lens, &mut case.random);
    let a = starting::<R>(r.zero(), &random.poly(r, a_len));
    let (mut lent, mut f, mut back) = (a.clone(), vec![r.junk(); len], vec![r.junk(); len]);
    let outcome = exp(r, &mut f, &mut lent, &mut random.scratch(r, exp_scratch_len(r, len)));
    assert_eq!(outcome, first_non_unit(r, len).map_or(Ok(()), |integer| Err(Error::NoInverse { integer })));
    assert!(lent == a && (outcome.is_err() || is_exp(r, &f, &a)));
    lent[0] = r.one();
    let f = lent.clone();
    assert_eq!(log(r, &mut back, &mut lent, &mut random.scratch(r, log_scratch_len(r, len))), outcome);
    assert!(
        lent == f
            && (outcome.is_err() || is_exp(r, &resized(r, &f, len), &back) && constant(r, &back) == r.zero())
    );
}

fn square_roots<R: Sample>(r: &R, case: &mut Case) {
    let ([len, a_len, zeros], random) = (case.lens, &mut case.random);
    let (two, is_field) = (plain::integer(r, 2), r.to_core().field_characteristic().is_some());
    let first = if is_field { random.unit(r) } else { r.one() };
    let mut a = starting::<R>(first, &random.poly(r, a_len));
    // Where 2 is a unit, any series that starts with a square is one.
    if r.inv(two).is_some() && random.up_to(1) == 0 {
        a[0] = r.mul(first, first)
    } else {
        a = oracle::mul(r, &a, &a)
    }
    let halves = two == r.zero() || r.inv(two).is_some();
    match owned::inverse_sqrt(r, &a, len) {
        Ok(h) => {
            assert!(mul_low(r, &h, &owned::sqrt(r, &a, len).unwrap(), len) == resized(r, &[r.one()], len))
        }
        Err(error) => assert!(!halves && error == Error::NoInverse { integer: 2 }),
    }
    let zeros = random.pick(&[0, 0, 1, zeros / 4]);
    let (a, mut s) = ([vec![r.zero(); 2 * zeros], a].concat(), vec![r.junk(); len]);
    match sqrt(r, &mut s, &a, &mut random.scratch(r, sqrt_scratch_len(r, len))) {
        Ok(()) => assert!(mul_low(r, &s, &s, len) == resized(r, &a, len)),
        Err(error) => assert!(!halves && error == Error::NoInverse { integer: 2 }),
    }
    let (odd, index) = (starting::<R>(r.zero(), &a), 2 * zeros + 1);
    assert_eq!(
        sqrt(r, &mut s, &odd, &mut []),
        if index < len { Err(Error::NoSquareRoot { index }) } else { Ok(()) }
    );
}

fn shifts<R: Sample>(r: &R, case: &mut Case) {
    let (len, random) = (case.lens[0], &mut case.random);
    let (a, c) = (random.poly(r, len), random.uniform(r, 1)[0]);
    let (mut lent, mut out) = (a.clone(), vec![r.junk(); len]);
    taylor_shift(r, &mut out, &mut lent, c, &mut random.scratch(r, taylor_shift_scratch_len(r, len)))
        .unwrap();
    assert!(lent == a && out == shifted(r, &a, c));
}

fn powers<R: Sample>(r: &R, case: &mut Case) {
    let ([len, a_len, small], random) = (case.lens, &mut case.random);
    let first = random.unit(r);
    let a = if random.up_to(2) == 0 {
        random.poly(r, a_len)
    } else {
        starting::<R>(first, &random.poly(r, a_len))
    };
    let exponent = random.pick(&[small as u64 % 8, small as u64, 511, 3 * 17 * 64]);
    assert!(owned::pow(r, &a, exponent, len).unwrap() == plain::pow(r, &a, exponent, len), "{exponent}");
}

fn compositions<R: Sample>(r: &R, case: &mut Case) {
    let ([len, f_len, g_len], random) = (case.lens, &mut case.random);
    let (f, mut g) = (random.poly(r, f_len), starting::<R>(r.zero(), &random.poly(r, g_len + 1)));
    assert!(owned::compose(r, &f, &g, len).unwrap() == plain::compose(r, &f, &g, len));
    g[1] = random.unit(r);
    let back = owned::revert(r, &g, len).unwrap();
    assert!(plain::compose(r, &back, &g, len) == resized(r, &[r.zero(), r.one()], len));
}

#[test]
fn errors_name_their_cause() {
    let (r, z15) = (&Fp32::new(7).unwrap(), Zn32::new(15).unwrap());
    assert_eq!(
        owned::exp(r, &[0, 1], 8).unwrap_err().to_string(),
        "the integer 7 has no inverse in the ring"
    );
    assert_eq!(owned::exp(r, &[1], 2), Err(Error::WrongConstantTerm { expected: 0 }));
    assert_eq!(owned::log(r, &[], 1), Err(Error::WrongConstantTerm { expected: 1 }));
    assert_eq!(owned::revert(r, &[0, 0, 1], 3), Err(Error::NotInvertible { operand: "a", index: 1 }));
    assert_eq!(owned::sqrt(r, &[0, 0, 3], 3), Err(Error::NoSquareRoot { index: 2 }));
    assert_eq!(owned::inverse_sqrt(r, &[0, 0, 1], 3), Err(Error::NotInvertible { operand: "a", index: 0 }));
    assert_eq!(owned::sqrt(z15.as_words(), &[9, 1], 2), Err(Error::NotInvertible { operand: "a", index: 0 }));
    assert_eq!(owned::log(z15.as_words(), &[1, 1], 9), Err(Error::NoInverse { integer: 3 }));
}

#[test]
fn no_square_is_said_to_have_no_root() {
    for (n, a) in [(16, [0, 8, 1]), (9, [0, 6, 1])] {
        let outcome = owned::sqrt(Zn32::new(n).unwrap().as_words(), &a, 3);
        assert_eq!(outcome, Err(Error::UndecidedSquareRoot { index: 1 }));
        let long = [&a[..], &[0; 5000]].concat();
        assert_eq!(owned::sqrt(Zn32::new(n).unwrap().as_words(), &long, 5000), outcome);
    }
    for n in [4, 8, 9, 12, 15, 16, 18, 21, 25, 27, 45] {
        let ring = Zn32::new(n).unwrap();
        let r = ring.as_words();
        let all = || overplace_testkit::oracle::all_polynomials(r, n.into(), 3);
        let squares: std::collections::HashSet<_> = all().map(|s| mul_low(r, &s, &s, 3)).collect();
        for a in all() {
            match owned::sqrt(r, &a, 3) {
                Ok(s) => assert_eq!(mul_low(r, &s, &s, 3), a),
                Err(Error::NoSquareRoot { .. }) => assert!(!squares.contains(&a), "{a:?} modulo {n}"),
                // With no square among its factors, a modulus leaves no doubt.
                Err(Error::UndecidedSquareRoot { .. }) => assert!(n != 15 && n != 21),
                Err(error) => assert!(n % 2 == 0 || matches!(error, Error::NotInvertible { .. })),
            }
        }
    }
    let integers = overplace_field::NumRing::<i64>::new();
    assert_eq!(owned::sqrt(&integers, &[0, 2, 1], 3), Err(Error::NoSquareRoot { index: 1 }));
}

#[test]
fn a_field_finds_every_square_root_and_no_other() {
    for p in [2, 3, 5, 17, 97, 641, 12289] {
        let r = &Fp32::new(p).unwrap();
        let mut least = vec![None; p as usize];
        (0..p).rev().for_each(|x| least[r.mul(x, x) as usize] = Some(x));
        assert_eq!((0..p).map(|a| r.square_root(a)).collect::<Vec<_>>(), least);
    }
}

#[test]
fn a_users_binary_field_needs_no_square_roots_of_its_own() {
    struct Four;
    impl Ring for Four {
        type Elem = u8;
        fn zero(&self) -> u8 {
            0
        }
        fn one(&self) -> u8 {
            1
        }
        fn add(&self, a: u8, b: u8) -> u8 {
            a ^ b
        }
        fn sub(&self, a: u8, b: u8) -> u8 {
            a ^ b
        }
        fn mul(&self, a: u8, b: u8) -> u8 {
            [[0; 4], [0, 1, 2, 3], [0, 2, 3, 1], [0, 3, 1, 2]][usize::from(a)][usize::from(b)]
        }
        fn inv(&self, a: u8) -> Option<u8> {
            (1..4).find(|&b| self.mul(a, b) == 1)
        }
    }
    assert_eq!(owned::sqrt(&Four, &[2, 0, 3, 0, 1], 4), Ok(vec![3, 2, 1, 0]));
}
