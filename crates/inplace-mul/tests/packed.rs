//! Packed accumulating and short products against shift-and-xor.

use overplace_inplace_mul::gf2::with_engine::*;
use overplace_testkit::gf2::{self, bit, check, from_bits};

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
