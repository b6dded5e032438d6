//! Packed accumulating and short products against shift-and-xor.

use overplace_inplace_mul::Backend;
use overplace_inplace_mul::gf2::Engine;
use overplace_inplace_mul::gf2::with_engine::*;
use overplace_testkit::alloc::{CountingAllocator, peak_bytes};
use overplace_testkit::gf2::{self, bit, check, from_bits};
use overplace_testkit::{Random, on_small_stack};

#[global_allocator]
static ALLOCATOR: CountingAllocator = CountingAllocator;

#[test]
fn accumulating_and_short_products() {
    check(400, |engine, random| {
        let [m, n, bits] = [(); 3].map(|()| random.bit_len(12000));
        let n = random.pick(&[m, n]);
        let (a, b) = (random.packed(m), random.packed(n));
        let (product, mut lent_a, mut lent_b) = (gf2::mul(&a, &b), a.clone(), b.clone());

        let needed = overplace_gf2x::bit_len(&product).div_ceil(64);
        let mut c = random.words(needed + m % 2);
        let (expected, mut scratch) =
            (gf2::xor(&c, &product), random.packed_scratch(engine.mul_scratch_len(a.len(), b.len())));
        assert!(
            needed == 0
                || mul_acc(engine, &mut c[..needed - 1], &mut lent_a, &mut lent_b, &mut scratch).is_err()
        );
        mul_acc(engine, &mut c, &mut lent_a, &mut lent_b, &mut scratch).unwrap();
        assert_eq!(c, expected);

        let (mut c, mut scratch) = (
            random.words(bits.div_ceil(64) + m % 2),
            random.packed_scratch(mul_low_scratch_len(engine, bits)),
        );
        let low = from_bits(c.len(), |i| i < bits && bit(&product, i));
        let expected = gf2::xor(&c, &low);
        mul_low_acc(engine, &mut c, &mut lent_a, &mut lent_b, bits, &mut scratch).unwrap();
        assert_eq!([&c, &lent_a, &lent_b], [&expected, &a, &b]);
        mul_low(engine, &mut c, &a, &b, bits, &mut scratch).unwrap();
        assert_eq!(c, low);
    });
}

/// Any window of lent words, by the additive transform from its shortest operands up.
#[test]
fn windows_by_the_additive_transform() {
    check(150, |engine, random| {
        let mut engine = *engine;
        (engine.thresholds.karatsuba, engine.thresholds.transform) = (2, 2);
        let [m, n] = [(); 2].map(|()| {
            let (any, power) = (8 + random.up_to(400), 8 << random.up_to(5));
            random.pick(&[any, any % 40 + 8, power])
        });
        let (anywhere, any_len) = (random.up_to(m + n), random.up_to(m + n));
        let (m, offset, len) = random.pick(&[(m, 0, m + n), (m + n, n, m), (m, anywhere, any_len)]);
        let [a, b, mut c] = [m, n, len].map(|len| random.packed(64 * len));
        let expected = gf2::xor(&c, &gf2::mul(&a, &b)[offset..]);
        let (mut lent_a, mut lent_b, work) = (a.clone(), b.clone(), random.pick(&[0, 2, 32, 128]));
        assert!(engine.outgrows_karatsuba(8, 0));
        engine.acc(&mut c, &mut lent_a, &mut lent_b, offset, &mut random.words(work));
        assert_eq!([c, lent_a, lent_b], [expected, a, b]);
    });
}

#[test]
fn long_products_need_no_heap_and_little_stack() {
    for backend in Backend::available() {
        let engine = Engine::with_backend(backend).unwrap();
        let (m, n) = if backend == Backend::Portable { (17_001, 16_000) } else { (150_001, 1 << 17) };
        assert!(engine.outgrows_karatsuba(n, 1 << 14));
        let [a, b, mut expected] = [m, n, m + n].map(|len| Random(len as u64).words(len));
        engine.mul(&mut expected, &a, &b, &mut vec![0; engine.mul_scratch_len(m, n)]).unwrap();
        let ([mut product, mut sum, mut low], mut x, mut y) =
            ([m + n, m + n, n].map(|len| vec![0; len]), a.clone(), b.clone());
        let calls = || {
            engine.mul(&mut product, &a, &b, &mut [])?;
            mul_acc(&engine, &mut sum, &mut x, &mut y, &mut [])?;
            mul_low(&engine, &mut low, &a, &b, 64 * n, &mut [])
        };
        assert_eq!(on_small_stack(|| peak_bytes(calls)), (Ok(()), 0));
        assert!(product == expected && sum == expected && low == expected[..n] && x == a && y == b);
    }
}
