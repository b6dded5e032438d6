//! Products of the values that make the largest sums, where the number of transform primes changes.

use overplace_field::{PrimeWord, WordField, WordRing};
use overplace_inplace_mul::algorithms::mul_acc_transform;
use overplace_inplace_mul::*;
use overplace_ring::raw::Lifting;
use overplace_testkit::Random;
use overplace_testkit::moduli::{Kind, over_drawn};

/// Checks products of `n` copies of `x` by `n` copies of `y`, against wide integers.
fn constants<T: PrimeWord>(ring: &WordField<T>, n: usize, [x, y]: [u64; 2]) {
    let (p, name) = (u128::from(ring.modulus().into()), format!("{ring:?}: {n} terms of {x} and {y}"));
    let sum = |terms: usize| T::truncate((u128::from(x) * u128::from(y) % p * terms as u128 % p) as u64);
    let [mut a, mut b] = [x, y].map(|value| vec![T::truncate(value); n]);
    let (mut c, mut scratch) =
        (vec![T::zero(); 2 * n - 1], vec![T::zero(); convolution_acc_scratch_len(ring, n)]);
    mul_acc_transform(ring, &mut c, &mut a, &mut b, &mut scratch).unwrap();
    assert!((1..).zip(&c).all(|(k, &c)| c == sum(k.min(2 * n - k))), "{name}");
    mul(ring, &mut c, &a, &b, &mut scratch).unwrap();
    assert!((1..).zip(&c).all(|(k, &c)| c == sum(k.min(2 * n - k))), "{name}");
    // Modulo xⁿ − 1, every coefficient is a sum of n products, which is all that a transform of that length allows.
    let mut c = vec![T::zero(); n];
    convolution_acc(ring, &mut c, &mut a, &mut b, T::one(), &mut scratch).unwrap();
    assert!(c.iter().all(|&c| c == sum(n)), "{name}");
}

fn extremes<T: PrimeWord>(ring: &WordField<T>, n: usize) {
    let p: u64 = ring.modulus().into();
    for pair in [[p - 1; 2], [p / 2; 2], [p / 2, (p / 2 + 1) % p]] {
        constants(ring, n, pair);
    }
}

/// Returns the largest number in `low..=high` that `holds`, which `low` does.
fn last(mut low: u64, mut high: u64, holds: impl Fn(u64) -> bool) -> u64 {
    while low < high {
        let middle = high - (high - low) / 2;
        if holds(middle) { low = middle } else { high = middle - 1 }
    }
    low
}

fn primes<T: PrimeWord>(ring: &WordField<T>, terms: usize) -> usize {
    ring.transform_primes().primes().count_for(terms)
}

#[test]
fn each_drawn_modulus_at_the_lengths_where_it_takes_one_more_prime() {
    const LONGEST: u64 = 2048;
    fn check<T: PrimeWord>(_: &str, ring: &WordField<T>) {
        let change = last(1, LONGEST, |terms| primes(ring, terms as usize) == primes(ring, 1)) as usize;
        // Past every threshold, for a modulus whose number never changes.
        let lens =
            if change as u64 == LONGEST { vec![700] } else { vec![change / 2, change, change + 1, 700] };
        lens.into_iter().for_each(|n| extremes(ring, n.max(1)));
    }
    over_drawn::<u32>("largest sums", check);
    over_drawn::<u64>("largest sums", check);
}

#[test]
fn each_length_at_the_moduli_where_it_takes_one_more_prime() {
    fn check<T: PrimeWord>(backend: Backend, n: usize) {
        let ring = |p: u64| WordRing::with_backend(T::truncate(p), backend).unwrap();
        let (top, mut random) = (T::max_value().into(), Random::named("changes"));
        for count in 1..primes(ring(top).as_words(), n) {
            let change = last(2, top, |p| primes(ring(p).as_words(), n) <= count);
            let prime = random.modulus_in(change - change / 64, change, Kind::Prime);
            [change - 1, change, change + 1, prime].into_iter().for_each(|p| extremes(ring(p).as_words(), n));
        }
    }
    for backend in Backend::available() {
        for n in [512, 1024, 3000, 1 << 14] {
            check::<u32>(backend, n);
            check::<u64>(backend, n);
        }
    }
}

#[test]
fn moduli_among_the_transform_primes() {
    for backend in Backend::available() {
        for n in [177, 392, 447, 666, 40_000] {
            constants(&Fp32::with_backend(900000011, backend).unwrap(), n, [900000010; 2]);
            constants(
                Zn64::with_backend(1050000000000000, backend).unwrap().as_words(),
                n,
                [1049999999999999; 2],
            );
        }
    }
    let (field, n) = (Fp32::new(924844033).unwrap(), 2_200_000);
    let (a, mut c) = (vec![924844032; n], vec![0; 2 * n - 1]);
    mul(&field, &mut c, &a, &a, &mut vec![0; mul_scratch_len(&field, n, n)]).unwrap();
    assert!((1..).zip(c).all(|(k, c)| c as usize == k.min(2 * n - k)));
}
