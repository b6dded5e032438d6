//! The packed Toeplitz product against shift-and-xor.

use overplace_testkit::gf2::{self, bit, check, from_bits};
use overplace_toeplitz::gf2::with_engine::{mul_acc, mul_acc_scratch_len};

#[test]
fn matrix_times_vector() {
    check(400, |engine, random| {
        let [rows, columns, other] = [(); 3].map(|()| random.bit_len(9000));
        let lens = [rows + 70, rows + columns, columns.next_multiple_of(64)];
        let lens = random.pick(&[lens, lens, [rows, other, lens[2]], [rows, lens[1], other]]);
        let [mut y, t, x] = lens.map(|bits| random.packed(bits));
        let product = gf2::mul(&t, &from_bits(x.len(), |j| j < columns && bit(&x, j)));
        let expected =
            gf2::xor(&y, &from_bits(y.len(), |i| i < rows && columns > 0 && bit(&product, i + columns - 1)));
        let (mut lent_t, mut lent_x, mut scratch) =
            (t.clone(), x.clone(), random.packed_scratch(mul_acc_scratch_len(engine, rows, columns)));
        assert!(
            mul_acc(engine, &mut y, &mut lent_t, &mut lent_x, usize::MAX, columns, &mut scratch).is_err()
        );
        mul_acc(engine, &mut y, &mut lent_t, &mut lent_x, rows, columns, &mut scratch).unwrap();
        assert_eq!((y, lent_t, lent_x), (expected, t, x));
    });
}
