//! Lazy values at their largest, on every variant of every back end.

use overplace_field::raw::Cpu;
use overplace_field::{Fp64, Ring};
use overplace_ring::raw::{Core, Kernels, Lifting, Node, Pairing, Primes, Sign};
use overplace_testkit::rings::GOLDILOCKS;
use overplace_testkit::{Random, oracle};

/// The largest prime below 2^50, and the largest there with roots of order 2^21.
const LARGEST: u64 = (1 << 50) - 27;
const LARGEST_ROOTED: u64 = 1125899846025217;

fn fields(p: u64) -> impl Iterator<Item = Fp64> {
    Cpu::variants().map(move |cpu| Fp64::on(p, Ok(cpu)).unwrap())
}

/// Pairs of values that alternate: the ends of `0..p`, and of ±p/2.
fn extremes(p: u64) -> [[u64; 2]; 5] {
    [[p - 1, p - 1], [p - 1, 1], [p - 1, 0], [p / 2, p / 2 + 1], [p / 2, p / 2]]
}

#[test]
fn long_transforms_of_extreme_values() {
    for (p, log) in [(LARGEST_ROOTED, 20), (4611686018326724609, 15), (GOLDILOCKS, 15)] {
        for (field, [even, odd]) in fields(p).flat_map(|field| extremes(p).map(|pair| (field.clone(), pair)))
        {
            let (kernels, roots) = (field.to_core().kernels(), field.roots().unwrap());
            let a = [even, odd].repeat(1 << (log - 1));
            let mut values = a.clone();
            kernels.forward(&mut values, Node::NEGACYCLIC);
            for i in [0, a.len() / 3, a.len() - 1] {
                assert_eq!(
                    values[i],
                    oracle::evaluate(&field, &a, roots.constant(&field, Node::NEGACYCLIC.child(log, i)))
                );
            }
            // Constant values make every sum of the way back as large as it can be.
            values.fill(even);
            values[a.len() / 2..].fill(odd);
            kernels.backward(&mut values, Node::CYCLIC, 1);
            let [sum, difference] =
                [field.add(even, odd), field.sub(even, odd)].map(|x| field.mul(x, 1 << (log - 1)));
            assert_eq!((values[0], values[a.len() / 2]), (sum, difference));
            assert!(values.iter().filter(|&&x| x != 0).count() <= 2);

            values.copy_from_slice(&a);
            kernels.spectrum(&mut values, Node::CYCLIC);
            let other = values.clone();
            kernels.multiply(
                &mut values,
                &other,
                Pairing::product(Node::CYCLIC),
                roots.half_power(2 * log - 1),
            );
            let square =
                [field.add(field.mul(even, even), field.mul(odd, odd)), field.mul(2, field.mul(even, odd))];
            assert!(values.chunks(2).all(|pair| pair == square));
        }
    }
}

#[test]
fn long_sums_of_extreme_values() {
    for p in [3, (1 << 25) + 35, LARGEST, (1 << 62) - 57, (1 << 62) + 135, GOLDILOCKS, u64::MAX - 58] {
        for (field, pair) in fields(p).flat_map(|field| extremes(p).map(|pair| (field.clone(), pair))) {
            // Values just below p have large products whose rounding errors differ.
            let mut random = Random(p);
            let near_top: Vec<u64> = (0..600).map(|_| p - 1 - random.bits() % p.min(1 << 30)).collect();
            for a in [pair.repeat(300), near_top] {
                let [mut chosen, mut lanes] = [[0; 40]; 2];
                field.to_core().kernels().convolve(&mut chosen, &a, &a, 580, Sign::Plus, None);
                assert_eq!(chosen[..], oracle::window(&field, &a, &a, 580, 40));
                if field.word_core().lanes_sum_faster() {
                    field
                        .word_core()
                        .with_lanes(&mut |inner| inner.convolve(&mut lanes, &a, &a, 580, Sign::Plus, None));
                    assert_eq!(lanes, chosen);
                }
            }
        }
    }
}

#[test]
fn the_largest_sums_that_transform_primes_take_are_recombined() {
    for p in [2, 65537, (1 << 49) - 81, LARGEST, (1 << 61) - 1, u64::MAX - 58] {
        for field in fields(p) {
            let lifting = field.transform_primes();
            // Where more terms would need one more prime, or past any length.
            let most = (0..30)
                .map(|log| 1 << log)
                .rfind(|&terms| lifting.primes().count_for(terms) <= lifting.primes().count_for(1 << 12));
            let (terms, primes) = (most.unwrap(), lifting.primes().count_for(1 << 12));
            for ([x, y], sign) in
                extremes(p).into_iter().flat_map(|pair| [(pair, Sign::Plus), (pair, Sign::Minus)])
            {
                let residue = |index: usize| {
                    let (prime, mut pair) = (lifting.field(index), [x, y]);
                    lifting.reduce(index, &mut pair);
                    let mul = |x, y| Ring::mul(&prime, x, y);
                    let sum = sign.apply(&prime, mul(mul(pair[0], pair[1]), terms as u64));
                    [mul(sum, lifting.weight(index, primes)); 11]
                };
                let mut rows: Vec<u64> = (0..primes).flat_map(residue).collect();
                let (mut shares, mut tally) = ([0; 11], [u64::MAX; 2]);
                for (index, row) in rows.clone().chunks_mut(11).enumerate() {
                    lifting.add_share(&mut shares, row, &mut tally, (index, primes), 1);
                }
                let (first, others) = rows.split_at_mut(11);
                lifting.recombine(first, (others, 11), primes, 1);
                let expected = sign.apply(&field, field.mul(field.mul(x, y), field.reduce(terms as u64)));
                assert_eq!([&rows[..11], &shares], [[expected; 11]; 2], "{field:?}");
            }
        }
    }
}
