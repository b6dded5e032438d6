//! factor.

use num_bigint::BigUint;
use overplace_factor::*;
use overplace_field::{PrimeWord, WordField};
use overplace_ring::raw::thresholds_of;
use overplace_testkit::guarded::Guarded;
use overplace_testkit::moduli::{is_prime, over_drawn};
use overplace_testkit::oracle::{self, all_polynomials, mul, trimmed};
use overplace_testkit::rings::*;
use overplace_testkit::{Case, Sample, Tuned, check, euclid as plain};
use overplace_testkit::{Cases, check_cases};

use crate::harness::Poly;

fn product<R: Ring>(r: &R, factors: &[(Poly<R>, usize)]) -> Poly<R> {
    factors.iter().flat_map(|(f, times)| vec![f; *times]).fold(vec![r.one()], |a, f| mul(r, &a, f))
}

/// Returns the words of the number of elements.
fn size<R: FiniteField>(r: &R) -> Vec<u64> {
    let p = r.field_prime().as_ref().iter().rfold(BigUint::ZERO, |p, &word| (p << 64) + word);
    p.pow(r.extension_degree() as u32).to_u64_digits()
}

/// Checks every function on `a`. The factors are right if they are distinct, irreducible and multiply to `a`.
pub fn agree<R: FiniteField>(r: &R, a: &[R::Elem]) {
    let Some(&lead) = trimmed(r, a).last() else {
        let zero = Error::ZeroPolynomial;
        return assert_eq!(
            (roots(r, a), factor(r, a), square_free(r, a), is_irreducible(r, a)),
            (Err(zero), Err(zero), Err(zero), Ok(false))
        );
    };
    let factors = factor(r, a).unwrap();
    assert!(mul(r, &product(r, &factors), &[lead]) == trimmed(r, a));
    assert!(
        factors.iter().all(|(f, times)| *times > 0
            && f.last() == Some(&r.one())
            && plain::is_irreducible(r, f, &size(r)))
    );
    for [(f, _), (g, _)] in factors.array_windows() {
        let differing = f.iter().zip(g).rfind(|(x, y)| x != y);
        assert!(
            f.len() < g.len()
                || f.len() == g.len() && differing.is_some_and(|(&x, &y)| r.compare_elements(x, y).is_lt())
        );
    }
    let mut linear: Poly<R> =
        factors.iter().filter(|(f, _)| f.len() == 2).map(|(f, _)| r.neg(f[0])).collect();
    linear.sort_by(|&x, &y| r.compare_elements(x, y));
    assert_eq!(roots(r, a), Ok(linear));
    assert_eq!(is_irreducible(r, a), Ok(matches!(factors[..], [(_, 1)])));
    let with = |times| factors.iter().filter(|f| f.1 == times).map(|f| (f.0.clone(), 1)).collect::<Vec<_>>();
    let parts =
        (1..a.len()).filter(|&times| !with(times).is_empty()).map(|times| (product(r, &with(times)), times));
    assert_eq!(square_free(r, a), Ok(parts.collect()));
}

pub fn structured<R: Sample + FiniteField>(r: &R, case: &mut Case) {
    let ([len, degree, _], random, p) = (case.lens, &mut case.random, r.field_prime().as_ref()[0]);
    // The oracle takes as many products as the prime has bits, for every degree.
    let (len, mut a) = (if p > 1000 { len / 3 } else { len }, vec![random.unit(r)]);
    match random.up_to(3) {
        0 => a = random.poly(r, len),
        // Many irreducible factors of one degree.
        1 => {
            for _ in 0..3 * len {
                let f = [random.uniform(r, 1 + degree % 5), vec![r.one()]].concat();
                if a.len() < len && plain::is_irreducible(r, &f, &size(r)) {
                    a = mul(r, &a, &f);
                }
            }
        }
        // Repeated factors, and p-th powers.
        _ => {
            while a.len() < len {
                let (degree, p) = (1 + random.up_to(3), p.min(5) as usize);
                let times = random.pick(&[1, 1, 2, 3, p, p + 1, 2 * p, p * p]);
                a = mul(r, &a, &product(r, &[(random.divisor(r, degree), times)]));
                a = trimmed(r, &a);
            }
        }
    }
    agree(r, &Guarded::new(random, &a));
    if let Some(index) = a.len().checked_sub(1).map(|top| random.up_to(top))
        && r.check("", &[r.junk()]).is_err()
    {
        a[index] = r.junk();
        let refusals =
            [roots(r, &a).err(), factor(r, &a).err(), square_free(r, &a).err(), is_irreducible(r, &a).err()];
        assert_eq!(refusals, [Some(r.check("a", &a).unwrap_err()); 4]);
    }
}

#[test]
fn over_drawn_primes() {
    fn check<T: PrimeWord>(name: &str, ring: &WordField<T>)
    where
        WordField<T>: Sample<Elem = T>,
    {
        if is_prime(ring.modulus().into()) {
            check_cases(Cases::Few, name, ring, 30, |r, case| structured(r, case));
        }
    }
    over_drawn::<u32>("factors", check);
    #[cfg(not(feature = "one-ring"))]
    over_drawn::<u64>("factors", check);
}

#[test]
fn right_or_refused() {
    for backend in Backend::available() {
        for p in ROOTED_32.into_iter().step_by(2).chain(OTHER_32).chain([5]) {
            check(&format!("{p}, {backend}"), &Fp32::with_backend(p, backend).unwrap(), 60, |r, case| {
                structured(r, case)
            });
        }
        #[cfg(not(feature = "one-ring"))]
        {
            for p in [ROOTED_64[1], ROOTED_64[6], OTHER_64[1], OTHER_64[4], OTHER_64[5]] {
                check(&format!("{p}, {backend}"), &Fp64::with_backend(p, backend).unwrap(), 45, |r, case| {
                    structured(r, case)
                });
            }
            check(&format!("F2, {backend}"), &F2::with_backend(backend).unwrap(), 130, |r, case| {
                structured(r, case)
            });
        }
    }
}

#[test]
fn every_small_polynomial() {
    for (p, len) in [(2, 11), (3, 7), (5, 5)] {
        let field = Fp32::new(p).unwrap();
        let r = &Tuned(&field, thresholds_of(&field));
        for a in all_polynomials(r, p.into(), len) {
            agree(r, &a);
            assert!(
                roots(r, &a).is_err()
                    || roots(r, &a) == Ok((0..p).filter(|&x| oracle::evaluate(r, &a, x) == 0).collect())
            );
        }
    }
}

/// `x^(p^k) − x` is the product of every monic irreducible whose degree divides `k`. Gauss counted them.
#[test]
fn all_irreducibles_of_a_degree() {
    for (p, k, counts) in
        [(2u32, 10, &[2, 1, 0, 0, 6, 0, 0, 0, 0, 99][..]), (3, 6, &[3, 3, 8, 0, 0, 116]), (641, 1, &[641])]
    {
        let field = Fp32::new(p).unwrap();
        let (r, mut a) = (&Tuned(&field, thresholds_of(&field)), vec![0; p.pow(k) as usize + 1]);
        (a[1], a[p.pow(k) as usize]) = (p - 1, 1);
        let factors = factor(r, &a).unwrap();
        assert!(product(r, &factors) == a);
        assert!(
            (1..)
                .zip(counts)
                .all(|(d, &count)| factors.iter().filter(|f| f.0.len() == d + 1).count() == count)
        );
    }
}
