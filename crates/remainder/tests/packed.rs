//! Packed divisions against shift-and-xor.

use overplace_remainder::Error;
use overplace_remainder::gf2::Engine;
use overplace_remainder::gf2::with_engine::*;
use overplace_testkit::alloc::{CountingAllocator, peak_bytes};
use overplace_testkit::gf2::{self, bit, check, from_bits};
use overplace_testkit::{Random, on_small_stack};

#[global_allocator]
static ALLOCATOR: CountingAllocator = CountingAllocator;

fn divisor(random: &mut Random, d: usize) -> Vec<u64> {
    let lower = random.packed(d);
    from_bits(d / 64 + 1 + d % 2, |i| i == d || bit(&lower, i))
}

fn divisions_give(engine: &Engine, a: &[u64], b: &[u64], d: usize, both: &[u64], scratch: &mut [u64]) {
    let words = d.div_ceil(64).min(a.len()) + a.len() % 2;
    let (mut r, mut sum, mut lent_a, mut lent_b) =
        (vec![u64::MAX; words], vec![u64::MAX; words], a.to_vec(), b.to_vec());
    let calls = || {
        rem(engine, &mut r, a, &mut lent_b, scratch)?;
        rem_acc(engine, &mut sum, &mut lent_a, &mut lent_b, scratch)?;
        div_rem_assign(engine, &mut lent_a, &mut lent_b, scratch)
    };
    assert_eq!(peak_bytes(calls), (Ok(d.min(64 * a.len())), 0));
    assert!(r == from_bits(words, |i| i < d && bit(both, i)), "rem");
    assert!(sum.iter().zip(&r).all(|(&sum, &r)| sum == !r), "rem_acc");
    assert!(lent_a == both, "div_rem_assign");
    undo_div_rem_assign(engine, &mut lent_a, &mut lent_b, scratch).unwrap();
    assert!(lent_a == a && lent_b == b, "undo_div_rem_assign");
}

#[test]
fn all_divisions() {
    check(500, |engine, random| {
        let (d, other) = (random.bit_len(8000), random.bit_len(16000));
        let bits = random.pick(&[d + other, d + other, 2 * d, other]);
        let (a, b) = (random.packed(bits), divisor(random, d));
        let mut scratch = random.packed_scratch(rem_scratch_len(engine, a.len(), b.len()));
        divisions_give(engine, &a, &b, d, &gf2::div_rem(&a, &b, d), &mut scratch);
    });
}

#[test]
fn long_divisions_on_a_small_stack() {
    let (engine, d, mut random) = (Engine::new(), 64 * 20_000 + 17, Random(1));
    let trinomial = from_bits(20_001, |i| [0, d - 1, d].contains(&i));
    for b in [[random.words(20_000), vec![1 << 17]].concat(), trinomial] {
        let (both, mut a) = (random.words(40_000), vec![0; 40_002]);
        overplace_gf2x::mul(&mut a, &b, &from_bits(20_001, |i| bit(&both, i + d)), &mut []).unwrap();
        let a = gf2::xor(&a[..40_000], &from_bits(20_001, |i| i < d && bit(&both, i)));
        for len in [0, rem_scratch_len(&engine, a.len(), b.len())] {
            on_small_stack(|| divisions_give(&engine, &a, &b, d, &both, &mut vec![0; len]));
        }
    }
}

#[test]
fn powers_of_x() {
    check(100, |engine, random| {
        let (d, bits) = (random.bit_len(1500), random.up_to(80));
        let (b, exponent, words) = (divisor(random, d), random.packed(bits), d.div_ceil(64));
        let step = |power: Vec<u64>, i: usize| {
            gf2::rem(&gf2::mul(&gf2::mul(&power, &power), &[1 << u32::from(bit(&exponent, i))]), &b, d, words)
        };
        let expected = (0..bits).rev().fold(gf2::rem(&[1], &b, d, words), step);
        for (len, scratch_len) in
            [(words, 2 * words + random.up_to(pow_x_scratch_len(engine, b.len()))), (2 * words, 0)]
        {
            let (mut r, mut lent) = (vec![u64::MAX; len], b.clone());
            pow_x(engine, &mut r, &exponent, &mut lent, &mut vec![u64::MAX; scratch_len]).unwrap();
            assert_eq!((r, &lent), (gf2::xor(&vec![0; len], &expected), &b));
        }
    });
}

#[test]
fn an_exponent_wider_than_a_word() {
    // Both are irreducible, so x^(2^k) = x whenever the degree divides k.
    for (terms, k) in [([0, 1, 2], 64), ([0, 881, 19937], 19937)] {
        let (mut b, exponent) = (from_bits(312, |i| terms.contains(&i)), from_bits(312, |i| i == k));
        let mut r = [0; 312];
        overplace_remainder::gf2::pow_x(&mut r, &exponent, &mut b, &mut []).unwrap();
        assert_eq!(r[..], from_bits(312, |i| i == 1));
    }
}

#[test]
fn bad_input_gets_its_error_and_changes_nothing() {
    let (engine, mut r, mut a) = (Engine::new(), [7], [1, 2, 3]);
    for zero in [&mut [][..], &mut [0, 0]] {
        assert_eq!(rem(&engine, &mut r, &a, zero, &mut []), Err(Error::ZeroDivisor));
        assert_eq!(rem_acc(&engine, &mut r, &mut a, zero, &mut []), Err(Error::ZeroDivisor));
        assert_eq!(div_rem_assign(&engine, &mut a, zero, &mut []), Err(Error::ZeroDivisor));
        assert_eq!(pow_x(&engine, &mut r, &[1], zero, &mut []), Err(Error::ZeroDivisor));
    }
    let too_short = Err(Error::OutputTooShort { len: 1, needed: 2 });
    assert_eq!(rem(&engine, &mut r, &a, &mut [1, 2], &mut []), too_short);
    assert_eq!(rem_acc(&engine, &mut r, &mut a, &mut [1, 2], &mut []), too_short);
    assert_eq!((r, a), ([7], [1, 2, 3]));
    let no_room = Err(Error::OutputTooShort { len: 9000, needed: 18000 });
    assert_eq!(pow_x(&engine, &mut [0; 9000], &[1], &mut [1; 9001], &mut []), no_room);
}
