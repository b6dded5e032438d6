//! `Poly` and `Gf2Poly`.

use std::collections::HashSet;
use std::panic::{AssertUnwindSafe, catch_unwind};

use overplace::{Backend, Error, F2, Fp32, Gf2Poly, NumRing, Poly, Zn32};
use overplace_ring::raw::thresholds_of;
use overplace_testkit::euclid::add_product;
use overplace_testkit::oracle::{self, trimmed};
use overplace_testkit::{Case, Random, Sample, Tuned, check, euclid, series};

/// Returns what each form of an operator gives, if they all agree, or `None` if they all panic.
macro_rules! all_forms {
    ($a:ident $op:tt $assign:tt $b:expr, $checked:expr) => {{
        let assigned = |by_value: bool| {
            let mut a = $a.clone();
            if by_value { a $assign $b.clone() } else { a $assign $b }
            a
        };
        let forms: [&dyn Fn() -> _; 6] = [
            &|| &$a $op $b,
            &|| &$a $op $b.clone(),
            &|| $a.clone() $op $b,
            &|| $a.clone() $op $b.clone(),
            &|| assigned(false),
            &|| assigned(true),
        ];
        let checked = $checked.ok();
        assert!(forms.iter().all(|form| catch_unwind(AssertUnwindSafe(form)).ok() == checked));
        checked
    }};
}

fn operators<R: Sample<Elem: Default>>(r: &R, case: &mut Case) {
    let ([m, n, shift], random) = (case.lens, &mut case.random);
    let (x, y, c) = (random.poly(r, m), random.poly(r, n), random.poly(r, 1)[0]);
    let [a, b] = [&x, &y].map(|x| Poly::new(r, x.clone()).unwrap());
    let (one, minus) = ([r.one()], r.neg(r.one()));
    let is = |found: Option<Poly<R>>, expected: Option<&[R::Elem]>| {
        assert!(found.map(Poly::into_coeffs) == expected.map(|x| trimmed(r, x)));
    };
    is(all_forms!(a + += &b, a.try_add(&b)), Some(&add_product(r, &x, r.one(), [&y, &one])));
    is(all_forms!(a - -= &b, a.try_sub(&b)), Some(&add_product(r, &x, minus, [&y, &one])));
    is(all_forms!(a * *= &b, a.try_mul(&b)), Some(&oracle::mul(r, &x, &y)));
    is(all_forms!(a * *= c, a.try_scale(c)), Some(&oracle::mul(r, &x, &[c])));
    is(all_forms!(a << <<= shift, a.try_shl(shift)), Some(&[vec![r.zero(); shift], x.clone()].concat()));
    is(all_forms!(a >> >>= shift, a.try_shr(shift)), Some(&x[shift.min(m)..]));
    is(Some(-&a), Some(&oracle::mul(r, &x, &[minus])));
    let both = b.coeffs().last().and_then(|&lead| r.inv(lead)).map(|_| oracle::div_rem(r, &x, &y));
    is(all_forms!(a / /= &b, a.try_div(&b)), both.as_ref().map(|(both, d)| &both[m.min(*d)..]));
    is(all_forms!(a % %= &b, a.try_rem(&b)), both.as_ref().map(|(both, d)| &both[..m.min(*d)]));
    let mut kept = a.clone();
    if let Err(refusal) = a.div_rem(&b) {
        assert_eq!([kept.try_div_assign(&b), kept.try_rem_assign(&b)], [Err(refusal); 2]);
    }
    assert!(kept == a && a.evaluate(c) == Ok(oracle::evaluate(r, &x, c)));
    let (f, g) = (&a >> m.saturating_sub(6), &b >> n.saturating_sub(6));
    is(f.compose(&g).ok(), Some(&series::compose(r, f.coeffs(), g.coeffs(), 36)));
    is(f.pow(shift as u64 % 7).ok(), Some(&series::pow(r, f.coeffs(), shift as u64 % 7, 36)));
}

#[test]
fn every_form_of_every_operator() {
    for backend in Backend::available() {
        for n in [2, 17, 1000, 998244353, 1_000_000_007] {
            let ring = Zn32::with_backend(n, backend).unwrap();
            check(&format!("{n}, {backend}"), ring.as_words(), 200, |r, case| operators(r, case));
        }
    }
}

fn functions<R: Sample>(r: &R, case: &mut Case) {
    let ([m, len, count], random) = (case.lens, &mut case.random);
    let (tail, points, unit) = (random.poly(r, m), random.poly(r, count), random.unit(r));
    let starting = |head: &[R::Elem]| Poly::new(r, [head, &tail].concat()).unwrap();
    let padded = |a: &[R::Elem]| series::mul_low(r, a, &[r.one()], len);
    let (zero, one) = (r.zero(), r.one());

    let (a, b, c) = (starting(&[zero]), starting(&[one]), starting(&[zero, unit]));
    let found = [a.series_exp(len), b.series_log(len), b.series_inverse_sqrt(len), c.series_revert(len)];
    assert!(found.iter().flatten().all(|a| a.coeffs().len() <= len && a.coeffs().last() != Some(&zero)));
    let [exp, log, root, inverse] = found.map(|found| padded(found.unwrap().coeffs()));
    assert!(series::is_exp(r, &exp, &padded(a.coeffs())) && series::is_exp(r, &padded(b.coeffs()), &log));
    assert!(log.first().is_none_or(|&x| x == zero) && exp.first().is_none_or(|&x| x == one));
    assert!(series::mul_low(r, &series::mul_low(r, &root, &root, len), b.coeffs(), len) == padded(&[one]));
    assert!(series::compose(r, c.coeffs(), &inverse, len) == padded(&[zero, one]));
    let values: Vec<_> = points.iter().map(|&x| oracle::evaluate(r, b.coeffs(), x)).collect();
    assert!(b.evaluate_many(&points) == Ok(values));
}

#[test]
fn series_functions_and_many_values() {
    for backend in Backend::available() {
        for p in [101, 998244353, 1_000_000_007] {
            check(&format!("{p}, {backend}"), &Fp32::with_backend(p, backend).unwrap(), 70, |r, case| {
                functions(r, case)
            });
        }
    }
}

#[test]
fn series_functions_by_hand_and_their_errors() {
    let field = Fp32::new(17).unwrap();
    let poly = |coeffs: &[i64]| Poly::from_signed(&field, coeffs);
    // Modulo 17, 1/2 is 9, 1/3 is 6, 1/6 is 3 and 3/8 is 11.
    assert_eq!(poly(&[0, 1]).series_exp(4), Ok(poly(&[1, 1, 9, 3])));
    assert_eq!(poly(&[1, 1]).series_log(4), Ok(poly(&[0, 1, -9, 6])));
    assert_eq!(poly(&[1, 1]).series_inverse_sqrt(3), Ok(poly(&[1, -9, 11])));
    assert_eq!(poly(&[0, 1, -1]).series_revert(6), Ok(poly(&[0, 1, 1, 2, 5, 14])));
    assert_eq!(poly(&[1, 0, 1]).evaluate_many(&[0, 4, 4, 16]), Ok(vec![1, 0, 0, 2]));
    assert_eq!(poly(&[]).evaluate_many(&[3]), Ok(vec![0]));

    assert_eq!(poly(&[2, 1]).series_log(3), Err(Error::WrongConstantTerm { expected: 1 }));
    assert_eq!(poly(&[1, 1]).series_exp(3), Err(Error::WrongConstantTerm { expected: 0 }));
    assert_eq!(poly(&[1, 1]).series_revert(3), Err(Error::WrongConstantTerm { expected: 0 }));
    // These would divide by 17, by a linear term of 0, and by a constant term of 0.
    let refused = [
        poly(&[0, 1]).series_exp(18),
        poly(&[0, 0, 1]).series_revert(3),
        poly(&[0, 1]).series_inverse_sqrt(3),
    ];
    assert!(refused.iter().all(Result::is_err), "{refused:?}");
    assert!(matches!(poly(&[1]).evaluate_many(&[17]), Err(Error::Unreduced { operand: "points", .. })));
}

#[test]
fn rings_are_compared_by_their_moduli() {
    let [first, again, other] = [17, 17, 19].map(|p| Fp32::new(p).unwrap());
    let [a, same, b] = [&first, &again, &other].map(|r| Poly::from_signed(r, &[1, 2]));
    assert!(a == same && a != b && (&a - &same).is_zero());
    assert_eq!(HashSet::from([a.clone(), same, b.clone(), &a * 1]).len(), 2);
    let outcomes =
        [a.try_add(&b), a.try_sub(&b), a.try_mul(&b), a.try_div(&b), a.try_rem(&b), a.gcd(&b), a.compose(&b)];
    assert!(outcomes.iter().all(|outcome| *outcome == Err(Error::DifferentRings)));
    let panic = catch_unwind(|| &a * &b).unwrap_err();
    assert_eq!(panic.downcast_ref::<String>().unwrap(), "the polynomials are over different rings");
    assert!(matches!(a.try_scale(17), Err(Error::Unreduced { operand: "factor", .. })));
    assert!(matches!(Poly::new(&first, vec![17]), Err(Error::Unreduced { operand: "coeffs", .. })));
    assert!(
        [a.try_shl(usize::MAX), a.pow(u64::MAX)].iter().all(|x| matches!(x, Err(Error::OutOfMemory { .. })))
    );
}

#[test]
fn text_runs_from_the_top_down() {
    let (field, integers) = (Fp32::new(17).unwrap(), NumRing::<i64>::new());
    let texts = [&[][..], &[17], &[1], &[0, 1], &[1, 0, 1], &[-1, 2, 0, 3]]
        .map(|x| Poly::from_signed(&field, x).to_string());
    assert_eq!(texts, ["0", "0", "1", "x", "x^2 + 1", "3x^3 + 2x + 16"]);
    let texts =
        [&[-1][..], &[-1, -1, -1], &[i64::MIN, 2, -3]].map(|x| Poly::from_signed(&integers, x).to_string());
    assert_eq!(texts, ["-1", "-x^2 - x - 1", "-3x^2 + 2x - 9223372036854775808"]);
    assert_eq!([Gf2Poly::zero(), Gf2Poly::new(vec![3, 1, 0])].map(|x| x.to_string()), ["0", "x^64 + x + 1"]);
}

/// Packed polynomials against those of bytes, which the suites compare with the oracles.
#[test]
fn packed_polynomials_agree_with_bytes() {
    let r = &Tuned(&F2, thresholds_of(&F2));
    let bytes = |a: Gf2Poly| {
        assert_ne!(a.words().last(), Some(&0));
        Poly::new(r, (0..64 * a.words().len()).map(|i| a.coeff(i).into()).collect()).unwrap()
    };
    for mut random in (0..120).map(Random) {
        let [a, b] = [(); 2].map(|()| random.bit_len(200)).map(|bits| Gf2Poly::new(random.packed(bits)));
        let (x, y, n, bit) = (bytes(a.clone()), bytes(b.clone()), random.bit_len(300), random.up_to(1) == 1);
        let is = |found: Option<Gf2Poly>, expected: Result<Poly<_>, Error>| {
            assert_eq!(found.map(bytes), expected.ok())
        };
        is(all_forms!(a + += &b, a.try_add(&b)), x.try_add(&y));
        is(all_forms!(a - -= &b, a.try_sub(&b)), x.try_sub(&y));
        is(all_forms!(a * *= &b, a.try_mul(&b)), x.try_mul(&y));
        is(all_forms!(a / /= &b, a.try_div(&b)), x.try_div(&y));
        is(all_forms!(a % %= &b, a.try_rem(&b)), x.try_rem(&y));
        is(all_forms!(a << <<= n, a.try_shl(n)), x.try_shl(n));
        is(all_forms!(a >> >>= n, a.try_shr(n)), x.try_shr(n));
        is(Some(&a * bit), x.try_scale(bit.into()));
        is(a.pow(n as u64 % 6).ok(), x.pow(n as u64 % 6));
        is(a.derivative().ok(), x.derivative());
        is(a.series_mul(&b, n).ok(), x.series_mul(&y, n));
        is(a.series_inverse(n).ok(), x.series_inverse(n));
        is(a.inverse_mod(&b).ok(), x.inverse_mod(&y));
        is(a.pow_mod(&[n as u64], &b).ok(), x.pow_mod(&[n as u64], &y));
        let row = <[Gf2Poly; 3]>::from(a.xgcd(&b).unwrap()).map(|x| bytes(x).into_coeffs());
        assert_eq!(Ok(row), euclid::xgcd(r, x.coeffs(), y.coeffs()));
        assert_eq!(Ok(a.evaluate(bit).into()), x.evaluate(bit.into()));
        let unpacked = |factors: &[(Gf2Poly, usize)]| {
            factors.iter().map(|(f, times)| (bytes(f.clone()), *times)).collect()
        };
        assert_eq!(a.square_free().map(|parts| unpacked(&parts)), x.square_free());
        assert_eq!(a.factor().map(|factors| unpacked(&factors)), x.factor());
        assert!(a.factor().iter().flatten().all(|(f, _)| f.is_irreducible() == Ok(true)));
        assert_eq!(a.is_irreducible(), x.is_irreducible());
        assert_eq!(
            Gf2Poly::from_exponents(&a.exponents().chain(b.exponents()).collect::<Vec<_>>()),
            Ok(&a + &b)
        );
    }
    assert!(matches!(Gf2Poly::x().pow(u64::MAX), Err(Error::OutOfMemory { .. })));
}
