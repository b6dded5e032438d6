//! GCDs, resultants, products and roots over the integers and modulo composite numbers, against big integers.

use std::num::Wrapping;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};
use overplace::factor::{MAX_ROOTS, roots};
use overplace::gcd::owned::{discriminant, gcd, inverse_mod, resultant};
use overplace::inplace_mul::owned::checked_mul;
use overplace::{Backend, Error, NumRing, Poly, Ring, Zn32, Zn64};
use overplace_field::raw::prime_powers;
use overplace_ring::raw::thresholds_of;
use overplace_testkit::oracle::{self, trimmed};
use overplace_testkit::{Random, Sample, Tuned, euclid, on_small_stack};

type Big = Vec<BigInt>;

fn big<T: Copy + Into<BigInt>>(a: &[T]) -> Big {
    cut(a.iter().map(|&x| x.into()).collect())
}

fn cut(mut a: Big) -> Big {
    while a.pop_if(|top| top.is_zero()).is_some() {}
    a
}

fn product(a: &[BigInt], b: &[BigInt]) -> Big {
    let mut c = vec![BigInt::ZERO; a.len() + b.len()];
    a.iter().enumerate().for_each(|(i, x)| b.iter().enumerate().for_each(|(j, y)| c[i + j] += x * y));
    cut(c)
}

/// The determinant of Sylvester's matrix, by Bareiss's elimination.
fn sylvester(a: &[BigInt], b: &[BigInt]) -> BigInt {
    if a.is_empty() || b.is_empty() {
        return BigInt::ZERO;
    }
    let n = a.len() + b.len() - 2;
    let row = |x: &[BigInt], shift: usize| -> Big {
        (0..n)
            .map(|j| (x.len() - 1 + shift).checked_sub(j).and_then(|i| x.get(i)).cloned().unwrap_or_default())
            .collect()
    };
    let mut m: Vec<Big> =
        (0..b.len() - 1).map(|i| row(a, i)).chain((0..a.len() - 1).map(|i| row(b, i))).collect();
    let (mut last, mut sign) = (BigInt::one(), 1);
    for k in 0..n {
        let Some(found) = (k..n).find(|&i| !m[i][k].is_zero()) else { return BigInt::ZERO };
        m.swap(k, found);
        sign *= if found == k { 1 } else { -1 };
        let pivot = m[k].clone();
        m[k + 1..].iter_mut().for_each(|row| {
            *row = (0..n).map(|j| (&row[j] * &pivot[k] - &row[k] * &pivot[j]) / &last).collect()
        });
        last = pivot[k].clone();
    }
    last * sign
}

fn true_discriminant(a: &[BigInt]) -> BigInt {
    let slope: Big = a.iter().enumerate().skip(1).map(|(k, x)| x * k).collect();
    a.last()
        .map_or(BigInt::ZERO, |top| sylvester(a, &slope) / top * if slope.len() % 4 >= 2 { -1 } else { 1 })
}

/// By primitive pseudo-remainders.
fn true_gcd(mut a: Big, mut b: Big) -> Big {
    let content = |a: &[BigInt]| a.iter().fold(BigInt::ZERO, |g, x| g.gcd(x));
    let primitive = |a: Big| -> Big { a.iter().map(|x| x / content(&a) * a[a.len() - 1].signum()).collect() };
    let common = content(&a).gcd(&content(&b));
    while let Some(top) = b.last() {
        while a.len() >= b.len() {
            let (shift, lead) = (a.len() - b.len(), a[a.len() - 1].clone());
            a = cut((0..a.len())
                .map(|i| &a[i] * top - i.checked_sub(shift).map_or(BigInt::ZERO, |j| &b[j] * &lead))
                .collect());
        }
        (a, b) = (b, primitive(a));
    }
    primitive(a).iter().map(|x| x * &common).collect()
}

macro_rules! over_integers {
    ($($name:ident: $type:ty),+) => {$(
        #[test]
        fn $name() {
            let (r, overflow) = (&NumRing::<$type>::new(), Error::Overflow { bits: <$type>::BITS });
            let fitted = |a: Big| a.iter().map(<$type>::try_from).collect::<Result<Vec<_>, _>>().map_err(|_| overflow);
            let mut seen = [[0; 2]; 3];
            for mut random in (0..1500).map(Random) {
                let mut draw = |longest: usize| -> Vec<$type> {
                    let shift = random.pick(&[<$type>::BITS - 2, <$type>::BITS - 4, <$type>::BITS * 3 / 4, <$type>::BITS / 2, 0]);
                    let word = |random: &mut Random| (u128::from(random.bits()) << 64 | u128::from(random.bits())) as $type;
                    (0..random.up_to(longest)).map(|_| [word(&mut random), <$type>::MIN, 0][random.up_to(9).saturating_sub(7)] >> shift).collect()
                };
                let [a, b, common] = [6, 6, 3].map(&mut draw);
                let expected = fitted(product(&big(&a), &big(&b)));
                seen[0][usize::from(expected.is_ok())] += 1;
                assert_eq!(checked_mul(r, &a, &b), expected, "{a:?} {b:?}");
                let expected = fitted(vec![sylvester(&big(&a), &big(&b))]).map(|x| x[0]);
                seen[1][usize::from(expected.is_ok())] += 1;
                assert_eq!(resultant(r, &a, &b), expected, "{a:?} {b:?}");
                assert_eq!(discriminant(r, &a), fitted(vec![true_discriminant(&big(&a))]).map(|x| x[0]), "{a:?}");
                let [a, b] = [a, b].map(|x| fitted(product(&big(&x), &big(&common))).unwrap_or(x));
                let expected = fitted(true_gcd(big(&a), big(&b)));
                seen[2][usize::from(expected.as_ref().is_ok_and(|g| g.len() > 1))] += 1;
                assert_eq!(gcd(r, &a, &b), expected, "{a:?} {b:?}");
            }
            assert!(seen.as_flattened().iter().all(|&count| count > 100), "{seen:?}");
        }
    )+};
}

over_integers!(over_i64: i64, over_i128: i128);

#[test]
fn ordinary_tasks_have_their_answers() -> Result<(), Error> {
    let (z, [four, six]) = (NumRing::<i64>::new(), [4, 6].map(|n| Zn32::new(n).unwrap()));
    let of = |text: &str| Poly::parse(&z, text);
    assert_eq!(of("x² + 7x + 6")?.gcd(&of("x² − 5x − 6")?), of("x + 1"));
    assert_eq!(of("x³ + x + 1")?.resultant(&of("x³ + x² + 1")?), Ok(3));
    assert_eq!(of("2^32 x + 2^32")?.checked_mul(&of("2^32 x + 2^32")?), Err(Error::Overflow { bits: 64 }));
    assert_eq!(resultant(&four, &[2, 2, 0, 1], &[3, 3, 3]), Ok(1));
    assert_eq!(gcd(&six, &[0, 1, 1], &[1, 2]), Ok(vec![1]));
    assert_eq!(gcd(&six, &[0, 1], &[2, 1]).map_err(|refusal| refusal.factor_of(6)), Err(Some(2)));
    assert_eq!(roots(&four, &[2, 2]), Ok(vec![1, 3]));
    Ok(())
}

#[test]
fn the_first_primes_cannot_mislead() {
    let (z, p) = (
        &NumRing::<i128>::new(),
        overplace_field::raw::large_fields().take(2).map(|f| i128::from(f.modulus())).collect::<Vec<_>>(),
    );
    let times = |a: &[i128], b: &[i128]| oracle::mul(z, a, b);
    for multiple in [p[0], p[1], p[0] * p[1]] {
        assert_eq!(gcd(z, &times(&[1, 2], &[0, 3]), &times(&[1, 2], &[multiple, 3])), Ok(vec![1, 2]));
        assert_eq!(
            gcd(z, &times(&[1, multiple], &[1, 2]), &times(&[1, multiple], &[1, 3])),
            Ok(vec![1, multiple])
        );
        assert_eq!(resultant(z, &[0, 1], &[multiple, 1]), Ok(multiple));
    }
    // The true values are multiples of both primes, and the second of 2^128 too.
    let overflow = Error::Overflow { bits: 128 };
    assert_eq!(resultant(z, &[0, 0, 1], &[p[0] * p[1], 1]), Err(overflow));
    assert_eq!(checked_mul(z, &[p[0] << 64], &[p[1] << 64]), Err(overflow));
    // Long operands whose bound is far above their result.
    let power = [vec![1], vec![0; 3000], vec![1]].concat();
    assert_eq!(resultant(z, &[1, 0, 1], &power), Ok(2));
    assert_eq!(checked_mul(&NumRing::<u8>::new(), &[15, 17], &[15]), Ok(vec![225, 255]));
    assert_eq!(checked_mul(&NumRing::<u8>::new(), &[1, 255, 1], &[1, 1]), Err(Error::Overflow { bits: 8 }));
}

/// Returns a number with small and repeated primes, and perhaps a large one.
fn composite(random: &mut Random, largest: u64) -> u64 {
    let mut n: u64 = random.pick(&[2, 3, 2, 5, 7]);
    for _ in 0..1 + random.pick(&[0, 1, 3, 40]) {
        let large = random.modulus::<u32>().into();
        n = n.checked_mul(random.pick(&[2, 2, 3, 3, 5, n, large])).filter(|&n| n <= largest).unwrap_or(n);
    }
    n
}

/// `primes` are those of the modulus `n`, and `value` reads an element.
fn residues<R: Sample>(r: &R, random: &mut Random, (n, primes): (BigInt, &[u64]), value: fn(R::Elem) -> u64) {
    let mut draw = |longest: usize| {
        let (len, all) = (random.up_to(longest), random.pick(&[1, 1, 1, 1, primes[0]]));
        let terms = random.poly(r, len).into_iter();
        let term =
            |x| r.mul(r.mul(x, r.element(all)), r.element([1, 1, random.pick(primes)][random.up_to(2)]));
        trimmed(r, &terms.map(term).collect::<Vec<_>>())
    };
    let ([a, b], monic) = ([draw(10), draw(10)], [draw(3), vec![r.one()]].concat());
    let lifted = |a: &[R::Elem]| big(&a.iter().map(|&x| value(x)).collect::<Vec<u64>>());
    let is = |found: Result<R::Elem, Error>, expected: BigInt| {
        assert_eq!(found.map(|x| value(x).into()), Ok(expected.mod_floor(&n)), "{n}: {a:?} {b:?}")
    };
    is(resultant(r, &a, &b), sylvester(&lifted(&a), &lifted(&b)));
    is(discriminant(r, &monic), true_discriminant(&lifted(&monic)));

    // A pair generates the whole ring just if it does modulo each prime.
    let modulo = |a: &[R::Elem], p: u64| a.iter().map(|&x| value(x) % p).collect::<Vec<u64>>();
    let are_coprime = |a: &[R::Elem], b: &[R::Elem]| {
        primes
            .iter()
            .all(|&p| euclid::xgcd(&Zn64::new(p).unwrap(), &modulo(a, p), &modulo(b, p)).unwrap()[0] == [1])
    };
    let has_factor = |refusal: Error| matches!(refusal, Error::NonUnit { value: Some(x), .. } if !n.gcd(&x.into()).is_one());
    let [x, y] = [&a, &b].map(|x| oracle::mul(r, x, &monic));
    match gcd(r, &x, &y) {
        Ok(g) if g.is_empty() => assert!(a.is_empty() && b.is_empty()),
        Ok(g) => {
            let [u, v] = [&x, &y].map(|x| oracle::div_rem(r, x, &g)).map(|(both, d)| {
                assert!(trimmed(r, &both[..d.min(both.len())]).is_empty());
                both[d.min(both.len())..].to_vec()
            });
            assert!(g.last() == Some(&r.one()) && are_coprime(&u, &v), "{n}: {x:?} {y:?}");
        }
        Err(refusal) => assert!(has_factor(refusal) && !are_coprime(&a, &b), "{n}: {x:?} {y:?}"),
    }
    let divisor = [b.clone(), vec![r.one()]].concat();
    match inverse_mod(r, &a, &divisor) {
        Ok(s) => assert!(
            s.len() < divisor.len()
                && oracle::rem(r, &oracle::mul(r, &s, &a), &divisor) == oracle::rem(r, &[r.one()], &divisor)
        ),
        Err(Error::NotCoprime { degree }) => {
            assert_eq!(gcd(r, &a, &divisor).map(|g| g.len()), Ok(degree + 1))
        }
        Err(refusal) => assert!(has_factor(refusal) && !are_coprime(&a, &divisor), "{n}: {a:?} {divisor:?}"),
    }
    // With no unit on top of `b`, the oracle can divide only modulo each prime.
    if let Ok(s) = inverse_mod(r, &a, &b) {
        let error = euclid::add_product(r, &[r.neg(r.one())], r.one(), [&s, &a]);
        assert!(are_coprime(&a, &b) && s.len() < b.len());
        for &p in primes.iter().filter(|&&p| modulo(&b, p).iter().any(|&x| x != 0)) {
            assert!(
                oracle::rem(&Zn64::new(p).unwrap(), &modulo(&error, p), &modulo(&b, p))
                    .iter()
                    .all(|&x| x == 0)
            );
        }
    }
}

#[test]
fn modulo_composite_numbers() {
    let backends: Vec<Backend> = Backend::available().collect();
    for mut random in (0..900).map(Random) {
        let (largest, backend) = (random.pick(&[40, u32::MAX.into(), u64::MAX]), random.pick(&backends));
        let n = composite(&mut random, largest);
        let primes: Vec<u64> = prime_powers(n).map(|(prime, _)| prime).collect();
        if largest == u64::MAX {
            let ring = Zn64::with_backend(n, backend).unwrap();
            residues(&random.tiny_cutoffs(ring.as_words()), &mut random, (n.into(), &primes), |x| x);
        } else {
            let ring = Zn32::with_backend(n as u32, backend).unwrap();
            residues(&random.tiny_cutoffs(ring.as_words()), &mut random, (n.into(), &primes), u64::from);
        }
        let words = NumRing::<Wrapping<u64>>::with_backend(backend).unwrap();
        residues(&Tuned(&words, thresholds_of(&words)), &mut random, (BigInt::one() << 64, &[2]), |x| x.0);
    }
}

#[test]
fn an_ntru_key_is_inverted_modulo_2048_and_on_a_small_stack() {
    for n in [2048, 2048 * 9 * 1_000_003] {
        let (ring, mut random) = (Box::new(Zn64::new(n).unwrap()), Random(n));
        let mut f = random.uniform(&*ring, 701).iter().map(|x| ring.mul(*x, 3)).collect::<Vec<u64>>();
        f[0] = ring.add(f[0], 1 + 3 * (f.iter().fold(0, |sum, x| sum ^ x) & 1));
        let cycle = [vec![n - 1], vec![0; 700], vec![1]].concat();
        let (s, g, r) = on_small_stack(|| {
            (inverse_mod(&*ring, &f, &cycle), gcd(&*ring, &f, &cycle), resultant(&*ring, &f, &cycle))
        });
        assert_eq!(trimmed(&*ring, &oracle::convolution(&*ring, &s.unwrap(), &f, 701, 1)), [1]);
        assert!(g == Ok(vec![1]) && ring.inv(r.unwrap()).is_some());
    }
}

#[test]
fn roots_are_all_that_a_search_finds() {
    for mut random in (0..1500).map(Random) {
        let n = composite(&mut random, 3000) as u32;
        let (ring, len, scale) =
            (Zn32::new(n).unwrap(), 1 + random.up_to(2), random.pick(&[1, 1, 2, 3, 8]) % n);
        let mut a = oracle::mul(&ring, &random.poly(&ring, len), &[scale]);
        (0..random.up_to(5)).for_each(|_| a = oracle::mul(&ring, &a, &[ring.reduce(random.bits() % 12), 1]));
        let expected: Vec<u32> = (0..n).filter(|&x| oracle::evaluate(&ring, &a, x) == 0).collect();
        assert_eq!(
            roots(&ring, &a),
            if trimmed(&ring, &a).is_empty() { Err(Error::ZeroPolynomial) } else { Ok(expected) },
            "{n}: {a:?}"
        );
    }
}

#[test]
fn roots_are_listed_up_to_the_limit() {
    let of = |n: u64, a: &[u64]| roots(&Zn64::new(n).unwrap(), a);
    assert_eq!(of(1 << 40, &[0, 0, 1]), Ok((0..MAX_ROOTS as u64).map(|i| i << 20).collect()));
    assert_eq!(of(1 << 42, &[0, 0, 1]), Err(Error::TooManyRoots { count: 1 << 21, limit: MAX_ROOTS }));
    assert_eq!(of(3 << 60, &[1 << 60, 0, 1 << 60]), Ok(vec![]));
    assert_eq!(of(1 << 63, &[(1 << 63) - 1, 0, 1]), Ok(vec![1, (1 << 62) - 1, (1 << 62) + 1, (1 << 63) - 1]));
    // 2^64 − 1 has seven primes.
    let found = of(u64::MAX, &[u64::MAX - 1, 0, 1]).unwrap();
    assert!(found.len() == 128 && found.is_sorted_by(|x, y| x < y));
    assert!(found.iter().all(|&x| u128::from(x).pow(2) % u128::from(u64::MAX) == 1));
    assert!(matches!(of(6, &[6]), Err(Error::Unreduced { .. })));
}
