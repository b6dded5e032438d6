//! The scalar loops that take short calls, at the primes where their sums change width.

use overplace_field::raw::Cpu;
use overplace_field::{Error, Fp32, Fp64, PrimeWord, Ring, WordField};
use overplace_ring::raw::{Core, Kernels, Shortcuts, Sign};
use overplace_testkit::{Pattern, Random, Sample, oracle};

/// Returns the fields of the primes next to each bound, and between the bounds.
fn fields<T: PrimeWord>() -> Vec<WordField<T>> {
    let moduli = Random::named("short calls").moduli_near_bounds::<T>();
    moduli.into_iter().filter_map(|p| WordField::new(T::truncate(p)).ok()).collect()
}

fn products_and_remainders<R: Sample>(ring: &R) {
    let mut random = Random(1);
    for (terms, len) in (1..=9).flat_map(|terms| [1, 2, 5, 9, 13, 40, 90].map(|len| (terms, len))) {
        // Either side of a product may be the largest, as given or in Montgomery form.
        let top = ring.neg(ring.one());
        let half = overplace_ring::raw::half(ring).unwrap_or(ring.one());
        for b in
            [vec![top; terms], vec![ring.mul(top, ring.pow(half, 64)); terms], random.uniform(ring, terms)]
        {
            for a in [random.patterned(ring, len, Pattern::MinusOnes), random.uniform(ring, len)] {
                let product = oracle::mul(ring, &a, &b);
                let mut c = vec![ring.junk(); product.len()];
                overplace_ring::raw::assign_window(&ring.to_core(), &mut c, &a, &b, 0);
                assert_eq!(c, product);
                ring.to_core().kernels().convolve(&mut c, &a, &b, 0, Sign::Minus, None);
                assert_eq!(c, vec![ring.zero(); c.len()]);

                let Some(inverse) = ring.inv(a[len - 1]).filter(|_| len > 1) else { continue };
                let (expected, mut r) = (random.uniform(ring, len - 1), vec![ring.junk(); len - 1]);
                let dividend = oracle::add(ring, &product, &expected);
                let done = ring.to_core().short_rem(&mut r, [&dividend, &a], inverse);
                assert_eq!(done, terms <= 8 && top != ring.one());
                assert!(!done || r == expected);
            }
        }
    }
}

#[test]
fn few_terms_at_their_largest() {
    fields::<u32>().iter().for_each(products_and_remainders);
    fields::<u64>().iter().for_each(products_and_remainders);
}

fn values<R: Sample>(ring: &R) {
    let mut random = Random(2);
    let points = [vec![ring.zero(), ring.neg(ring.one())], random.uniform(ring, 5)].concat();
    for len in [3, 13, 14, 27, 28, 39, 40, 119, 120, 599, 600, 1023, 1024, 1025, 2600] {
        for poly in [random.patterned(ring, len, Pattern::MinusOnes), random.uniform(ring, len)] {
            let mut values = vec![ring.junk(); points.len()];
            ring.to_core().kernels().horner(&mut values, &poly, &points);
            assert!(values.iter().zip(&points).all(|(&value, &x)| value == oracle::evaluate(ring, &poly, x)));
        }
    }
}

#[test]
fn values_at_a_few_points() {
    for cpu in Cpu::variants() {
        fields::<u32>().iter().for_each(|field| values(&Fp32::on(field.modulus(), Ok(cpu)).unwrap()));
        fields::<u64>().iter().for_each(|field| values(&Fp64::on(field.modulus(), Ok(cpu)).unwrap()));
    }
}

#[test]
fn inverses_around_the_stored_ones() {
    let small = (2..1100).filter_map(|p| Fp64::new(p).ok());
    for field in small.chain(fields::<u64>()) {
        let (p, mut random) = (field.modulus(), Random(3));
        // Powers of two, and their neighbours, take the most halvings at once.
        let near_powers = (1..64).flat_map(|log| [(1 << log) - 1, 1 << log, (1 << log) + 1, u64::MAX << log]);
        for a in (0..1100).chain(near_powers).chain(random.words(300)).flat_map(|a| [a % p, p - 1 - a % p]) {
            let product = field
                .inv(a)
                .map(|inverse| (inverse < p, u128::from(inverse) * u128::from(a) % u128::from(p)));
            assert_eq!(product, (a != 0).then_some((true, 1)), "{a} modulo {p}");
        }
    }
}

#[test]
fn a_check_reads_every_place_of_every_length() {
    for cpu in Cpu::variants() {
        let (narrow, wide) = (Fp32::on(23, Ok(cpu)).unwrap(), Fp64::on(23, Ok(cpu)).unwrap());
        for (len, index) in (1..70).flat_map(|len| (0..len).map(move |index| (len, index))) {
            let mut a = vec![22; len];
            assert_eq!(narrow.check("a", &a), Ok(()));
            a[index] = 23;
            let error = Err(Error::Unreduced { operand: "a", index, value: 23, modulus: 23 });
            assert_eq!(narrow.check("a", &a), error);
            assert_eq!(wide.check("a", &a.into_iter().map(u64::from).collect::<Vec<_>>()), error);
        }
    }
}
