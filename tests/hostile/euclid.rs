//! gcd.

use overplace_gcd::*;
use overplace_ring::raw::{Structure, thresholds_of};
use overplace_testkit::euclid::{self as plain, NonUnit};
use overplace_testkit::oracle::{self, dot, resized, trimmed};
use overplace_testkit::{Case, Sample, conformance, gf2 as packed};

use crate::harness::*;

fn inverse<R: Ring>(r: &R, a: &[R::Elem], b: &[R::Elem]) -> Option<Poly<R>> {
    let [g, s, _] = plain::xgcd(r, a, b).ok()?;
    (g.len() == 1 && !trimmed(r, b).is_empty()).then_some(s)
}

/// The GCD divides by the shorter operand first, so it never needs the longer one's leading coefficient.
fn monic_gcd<R: Ring>(r: &R, a: &[R::Elem], b: &[R::Elem]) -> Result<Poly<R>, NonUnit<R::Elem>> {
    let [long, short] = if trimmed(r, a).len() < trimmed(r, b).len() { [b, a] } else { [a, b] };
    plain::xgcd(r, long, short).map(|[g, ..]| g)
}

/// Runs over `c` and a copy of `b`, which an error must leave as it was.
fn over<R: Ring>(r: &R, c: &mut [R::Elem], b: &[R::Elem], s: &mut [R::Elem]) -> Result<(), Error> {
    let mut spent = b.to_vec();
    let outcome = gcd(r, c, &mut spent, s);
    assert!(spent == if outcome.is_ok() { vec![r.zero(); b.len()] } else { b.to_vec() });
    outcome.map(|len| assert_eq!(len, trimmed(r, c).len()))
}

fn table<R: Ring>() -> Vec<Row<R>> {
    rows! { (r, c, a, b, s, f, n)
        "cb": over(r, c, b, s) => fitted(r, c, &monic_gcd(r, c, b).ok()?);
        "ab": within_euclid(r, owned::gcd(r, a, b), || monic_gcd(r, a, b).is_ok()).map(|x| store(r, c, x, None)) => Some(resized(r, &monic_gcd(r, a, b).ok()?, c.len()));
        "ab": owned::xgcd(r, a, b).map(|x| store(r, c, x.2, None)) => Some(resized(r, &plain::xgcd(r, a, b).ok()?[2], c.len()));
        "ab": owned::half_gcd(r, a, b, n).map(|x| store(r, c, x.1, None)) => Some(resized(r, &plain::rows(r, [a, b], n).ok()?[1][1], c.len()));
        "ab": within_euclid(r, owned::inverse_mod(r, a, b), || plain::xgcd(r, a, b).is_ok()).map(|x| store(r, c, x, None)) => Some(resized(r, &inverse(r, a, b)?, c.len()));
        "ab": owned::resultant(r, a, b).or_else(past_non_units(r)).map(|_| c.fill(r.zero())) => Some(vec![r.zero(); c.len()]);
        "a": owned::min_recurrence(r, a).map(|_| r.zero()).or_else(past_non_units(r)).map(|x| c.fill(x)) => Some(vec![r.zero(); c.len()]);
        "abf": overplace_factor::compose_mod(r, a, &[f, f, r.one()], b).map(|x| store(r, c, x, None))
            => r.inv(*trimmed(r, b).last()?).map(|_| {
                let whole = overplace_testkit::series::compose(r, a, &[f, f, r.one()], 2 * a.len());
                resized(r, &oracle::rem(r, &whole, b), c.len())
            });
    }
}

/// Returns whether the owned forms go on where Euclid's algorithm stops. `no_fields` checks what they then find.
fn goes_on<R: Ring>(r: &R) -> bool {
    let core = r.to_core();
    core.field_characteristic().is_none() && (core.integers().is_some() || core.residues().is_some())
}

fn within_euclid<R: Ring, T>(r: &R, found: Result<T, Error>, ends: impl Fn() -> bool) -> Result<T, Error> {
    if found.is_err() || !goes_on(r) || ends() { found } else { Err(Error::InexactDivision) }
}

/// The suites below check these values. The table checks that only a ring that is no field meets a non-unit.
fn past_non_units<R: Ring>(r: &R) -> impl Fn(Error) -> Result<R::Elem, Error> {
    |error| {
        if matches!(error, Error::NonUnit { .. }) && r.to_core().field_characteristic().is_none() {
            Ok(r.zero())
        } else {
            Err(error)
        }
    }
}

over_rings!(table, 40);

conformance! {
    sequences: 130;
    resultants: 36;
    recurrences: 150;
}

fn error<E: 'static>((degree, lead): NonUnit<E>) -> Error {
    Error::non_unit(degree, &lead)
}

fn sequences<R: Sample>(r: &R, case: &mut Case) {
    let random = &mut case.random;
    let [a, b] = random.euclid_pair(r, case.lens);
    let (expected, stop) = (plain::xgcd(r, &a, &b), random.up_to(a.len()));
    // Over the integers, the oracle wraps. A test below says when a call must refuse to.
    let overflow = over(r, &mut resized(r, &a, a.len().max(b.len())), &b, &mut [])
        .err()
        .filter(|error| r.to_core().integers().is_some() && *error == Error::Overflow { bits: 64 });
    assert!(owned::xgcd(r, &a, &b) == overflow.map_or(expected.clone().map(Into::into).map_err(error), Err));
    assert!(
        owned::half_gcd(r, &a, &b, stop)
            == plain::rows(r, [&a, &b], stop).map(|[_, row]| row.into()).map_err(error)
    );
    let expected = expected.map(|[g, ..]| g).or_else(|_| monic_gcd(r, &a, &b)).map_err(error);
    let expected = overflow.map_or(expected, Err);
    assert!(owned::gcd(r, &a, &b) == expected || expected.is_err() && goes_on(r));
    let before = resized(r, &a, a.len().max(b.len()));
    let (mut x, mut scratch) = (before.clone(), random.scratch(r, gcd_scratch_len(r, a.len(), b.len())));
    assert!(over(r, &mut x, &b, &mut scratch).map(|()| trimmed(r, &x)) == expected);
    assert!(expected.is_ok() || x == before);
}

fn resultants<R: Sample>(r: &R, case: &mut Case) {
    let [a, b] = case.random.euclid_pair(r, [case.lens[0], case.lens[1], 0]);
    match (owned::resultant(r, &a, &b), plain::resultant(r, &a, &b)) {
        (Ok(found), Some(expected)) => assert_eq!(found, expected),
        (Err(Error::Overflow { .. }), _) => assert!(r.to_core().integers().is_some()),
        (Err(refusal), _) => assert_eq!(Err(refusal), monic_gcd(r, &a, &b).map(drop).map_err(error)),
        (Ok(_), None) => assert!(r.to_core().field_characteristic().is_none()),
    }
}

fn recurrences<R: Sample>(r: &R, case: &mut Case) {
    let ([len, order, _], random) = (case.lens, &mut case.random);
    let (mut terms, rule) = (random.poly(r, len), random.poly(r, order / 2));
    (rule.len()..len)
        .filter(|_| order % 3 > 0)
        .for_each(|n| terms[n] = dot(r, &terms[n - rule.len()..n], &rule));
    match owned::min_recurrence(r, &terms) {
        Ok(b) => {
            assert!(
                b.last() == Some(&r.one())
                    && terms.windows(b.len()).all(|window| dot(r, window, &b) == r.zero())
            );
            assert!(plain::linear_complexity(r, &terms).is_none_or(|order| order == b.len() - 1));
        }
        Err(refusal) => assert!(past_non_units(r)(refusal).is_ok()),
    }
}

#[test]
fn errors_name_their_cause() {
    let (r, z) = (&Fp32::new(7).unwrap(), Zn32::new(91).unwrap());
    assert_eq!(owned::inverse_mod(r, &[6, 0, 1], &[1, 1]), Err(Error::NotCoprime { degree: 1 }));
    assert_eq!(owned::inverse_mod(r, &[1], &[0]), Err(Error::ZeroDivisor));
    assert_eq!(owned::inverse_mod(r, &[], &[3]), Ok(vec![]));
    let refusal = owned::xgcd(z.as_words(), &[1, 14, 0, 1], &[0, 0, 1]).unwrap_err();
    assert_eq!(owned::gcd(z.as_words(), &[1, 14, 0, 1], &[0, 0, 1]), Ok(vec![1]));
    assert_eq!(refusal, Error::NonUnit { degree: 1, value: Some(14) });
    assert_eq!(
        refusal.to_string(),
        "a remainder of degree 1 has the leading coefficient 14, which is not a unit"
    );
    assert_eq!(Error::non_unit(0, &std::num::Wrapping(-2i64)), Error::NonUnit { degree: 0, value: Some(-2) });
}

#[test]
fn no_integer_gcd_comes_from_wrapping() {
    let integers = NumRing::<i64>::new();
    let r = &overplace_testkit::Tuned(&integers, thresholds_of(&integers));
    // x^16 leaves 2^64, and x^15 leaves 2^60.
    let [wraps, fits] = [16, 15].map(|degree| [vec![0; degree], vec![1]].concat());
    let (mut a, overflow) = (wraps.clone(), Some(Error::Overflow { bits: 64 }));
    assert_eq!((over(r, &mut a, &[-16, 1], &mut [0; 99]).err(), &a), (overflow, &wraps));
    assert_eq!(
        [owned::xgcd(r, &a, &[-16, 1]).err(), owned::inverse_mod(r, &a, &[-16, 1]).err()],
        [overflow; 2]
    );
    assert_eq!(owned::xgcd(r, &fits, &[-16, 1]), Err(Error::NonUnit { degree: 0, value: Some(1 << 60) }));
    assert_eq!([&wraps, &fits].map(|a| owned::gcd(r, a, &[-16, 1])), [Ok(vec![1]), Ok(vec![1])]);
    assert_eq!(owned::gcd(r, &[-1, 0, 0, 1], &[1, 0, -1]), Ok(vec![-1, 1]));
}

/// Euclid's algorithm, a bit at a time.
fn packed_gcd(a: &[u64], b: &[u64]) -> Vec<u64> {
    let (mut a, mut b) = (a.to_vec(), b.to_vec());
    while let Some(d) = overplace_gf2x::bit_len(&b).checked_sub(1) {
        for i in (d..overplace_gf2x::bit_len(&a)).rev() {
            if packed::bit(&a, i) {
                for (j, &word) in ((i - d) / 64..).zip(&b[..=d / 64]) {
                    let wide = u128::from(word) << ((i - d) % 64);
                    a[j] ^= wide as u64;
                    a.get_mut(j + 1).into_iter().for_each(|next| *next ^= (wide >> 64) as u64);
                }
            }
        }
        (a, b) = (b, a);
    }
    trimmed(&F2_60, &a)
}

#[test]
fn packed_gcds_and_inverses() {
    packed::check(120, |engine, random| {
        let [a, b, common] =
            [14000, 14000, 5000].map(|longest| random.bit_len(longest)).map(|bits| random.packed(bits));
        let [a, b] = if random.up_to(1) == 0 { [a, b] } else { [a, b].map(|x| packed::mul(&x, &common)) };
        let expected = packed_gcd(&a, &b);
        let (mut x, mut y) = (a.clone(), b.clone());
        let mut scratch = random.packed_scratch(gf2::with_engine::gcd_scratch_len(engine, a.len(), b.len()));
        match gf2::with_engine::gcd(engine, &mut x, &mut y, &mut scratch) {
            Ok(len) => assert!(
                x == resized(&F2_60, &expected, a.len()) && len == expected.len() && y == vec![0; b.len()]
            ),
            Err(_) => assert!(expected.len() > a.len() && x == a && y == b),
        }
        assert_eq!(gf2::owned::gcd(&a, &b), Ok(expected.clone()));
        let (d, degree) = [&b, &expected].map(|x| overplace_gf2x::bit_len(x).checked_sub(1)).into();
        match (gf2::owned::inverse_mod_on(engine, &a, &b), d, degree) {
            (outcome, None, _) => assert_eq!(outcome, Err(Error::ZeroDivisor)),
            (outcome, _, Some(degree @ 1..)) => assert_eq!(outcome, Err(Error::NotCoprime { degree })),
            (outcome, Some(d), _) => {
                let s = outcome.unwrap();
                assert!(overplace_gf2x::bit_len(&s) <= d && s.last() != Some(&0));
                assert_eq!(
                    packed::rem(&packed::mul(&s, &a), &b, d, b.len()),
                    packed::rem(&[1], &b, d, b.len())
                );
            }
        }
    });
}
