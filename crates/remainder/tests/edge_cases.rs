//! Inputs on which other libraries have failed: as reported, and scaled up past every threshold.

mod common;

use common::{all_divisions, divisions_give};
use overplace_remainder::*;
use overplace_testkit::rings::BABY_BEAR;
use overplace_testkit::{Random, oracle};

/// Checks `a = b·q + r` on every back end, with no scratch and with all, modulo 17 and BabyBear.
fn gives(a: &[i64], b: &[i64], q: &[i64], r: &[i64]) {
    for (backend, p) in Backend::available().flat_map(|backend| [(backend, 17), (backend, BABY_BEAR)]) {
        let field = Fp32::with_backend(p, backend).unwrap();
        let [a, b, q, r] =
            [a, b, q, r].map(|x| x.iter().map(|&c| c.rem_euclid(p.into()) as u32).collect::<Vec<_>>());
        let d = oracle::trimmed(&field, &b).len() - 1;
        let both = oracle::resized(&field, &[oracle::resized(&field, &r, d), q].concat(), a.len());
        for len in [0, rem_scratch_len(&field, a.len(), b.len())] {
            divisions_give(&field, &a, &b, &both, d, &mut vec![u32::MAX; len]);
        }
    }
}

fn shifted(a: &[i64], shift: usize) -> Vec<i64> {
    [&vec![0; shift], a].concat()
}

/// Returns `a(x^step)`.
fn spread(a: &[i64], step: usize) -> Vec<i64> {
    (0..=(a.len() - 1) * step).map(|i| if i % step == 0 { a[i / step] } else { 0 }).collect()
}

fn dense(d: usize) -> Vec<i64> {
    let mut random = Random(d as u64);
    (0..=d).map(|_| 1 + random.up_to(15) as i64).collect()
}

#[test]
fn a_quotient_with_zero_low_terms() {
    for (d, shift) in [(256, 1), (256, 256), (20000, 1), (20000, 20000)] {
        gives(&shifted(&dense(d), shift), &dense(d), &shifted(&[1], shift), &[]);
    }
}

#[test]
fn monomials() {
    for d in [256, 1 << 16] {
        gives(&shifted(&[1], 2 * d), &shifted(&[1], d), &shifted(&[1], d), &[]);
    }
}

#[test]
fn x_divides_the_divisor() {
    for step in [1, 9000] {
        let [a, b, q, r] =
            [&[1, 1, 0, 0, 1][..], &[0, 0, 1, 1], &[-1, 1], &[1, 1, 1]].map(|x| spread(x, step));
        gives(&a, &b, &q, &r);
    }
    gives(
        &[dense(8999), vec![0; 9000], dense(9000)].concat(),
        &shifted(&dense(9000), 9000),
        &shifted(&[1], 9000),
        &dense(8999),
    );
}

#[test]
fn a_zero_dividend() {
    for (len, b) in [(0, vec![1, 2, 3]), (2, vec![1, 2, 3]), (50000, dense(20000))] {
        gives(&vec![0; len], &b, &[], &[]);
    }
}

#[test]
fn a_constant_divisor_with_zeros_on_top() {
    let field = Fp32::new(17).unwrap();
    for len in [2, 50000] {
        divisions_give(&field, &vec![1; len], &oracle::resized(&field, &[2], len), &vec![9; len], 0, &mut []);
    }
}

#[test]
fn a_linear_divisor() {
    gives(&shifted(&[1], 1 << 20), &[-1, 1], &vec![1; 1 << 20], &[1]);
}

#[test]
fn the_scratch_bound_at_a_power_of_two() {
    let field = Fp64::new(u64::MAX - 58).unwrap();
    for m in (0..=15).map(|k| 1 << k) {
        gives(&shifted(&[1], 2 * m), &spread(&[1, 1], m), &spread(&[-1, 1], m), &[1]);
        let [mut a, mut b, mut both] = [2 * m + 1, m + 1, 2 * m + 1].map(|len| vec![0; len]);
        (a[2 * m], b[0], b[m], both[0], both[m], both[2 * m]) = (1, 1, 1, 1, field.neg(1), 1);
        let mut scratch = vec![u64::MAX; rem_scratch_len(&field, a.len(), b.len())];
        divisions_give(&field, &a, &b, &both, m, &mut scratch);
        // The same lengths with a dense divisor, which is what uses the scratch.
        let b = Random(1).uniform(&field, m + 1);
        both[..=m].fill(0);
        divisions_give(&field, &[&vec![0; m], &b[..]].concat(), &b, &both, m, &mut scratch);
    }
}

#[test]
fn repeated_sparse_exponents_add_up() {
    let field = Fp32::new(17).unwrap();
    for len in [3, 50000] {
        let original = Random(1).uniform(&field, len);
        let mut a = original.clone();
        assert_eq!(sparse::div_rem_assign(&field, &mut a, &[(0, 1), (1, 2), (1, 15)]), Ok(0));
        assert_eq!(sparse::rem_assign(&field, &mut a, &[(usize::MAX, 1), (0, 1)]), Ok(len));
        assert_eq!(sparse::rem_assign(&field, &mut a, &[(1, 2), (1, 15)]), Err(Error::ZeroDivisor));
        let unreduced = Error::Unreduced { operand: "b", index: 1, value: 17, modulus: 17 };
        assert_eq!(sparse::rem_assign(&field, &mut a, &[(1, 2), (5, 17)]), Err(unreduced));
        assert_eq!(a, original);
    }
}

/// Returns the errors of the five divisions, none of which may change anything.
fn refusals<R: Ring>(ring: &R, r: &[R::Elem], a: &[R::Elem], b: &[R::Elem]) -> [Error; 5] {
    let [mut lent_r, mut lent_a, mut lent_b] = [r, a, b].map(<[_]>::to_vec);
    let errors = [
        rem(ring, &mut lent_r, a, &mut lent_b, &mut []).unwrap_err(),
        rem_readonly(ring, &mut lent_r, a, b, &mut []).unwrap_err(),
        rem_acc(ring, &mut lent_r, &mut lent_a, &mut lent_b, &mut []).unwrap_err(),
        div_rem_assign(ring, &mut lent_a, &mut lent_b, &mut []).unwrap_err(),
        rem_assign(ring, &mut lent_a, &mut lent_b, &mut []).unwrap_err(),
    ];
    assert_eq!([lent_r, lent_a, lent_b], [r, a, b]);
    errors
}

#[test]
fn bad_input_gets_its_error_and_changes_nothing() {
    let field = Fp32::new(23).unwrap();
    for n in [2, 40000] {
        let (ones, mut bad) = (vec![1; n], vec![1; n]);
        bad[n - 1] = 32;
        let unreduced = |operand| Error::Unreduced { operand, index: n - 1, value: 32, modulus: 23 };
        assert_eq!(refusals(&field, &ones, &ones, &[]), [Error::ZeroDivisor; 5]);
        assert_eq!(refusals(&field, &ones, &ones, &vec![0; n]), [Error::ZeroDivisor; 5]);
        assert_eq!(refusals(&field, &ones, &bad, &[1, 1]), [unreduced("a"); 5]);
        assert_eq!(refusals(&field, &ones, &ones, &bad), [unreduced("b"); 5]);
        assert_eq!(rem_acc(&field, &mut bad, &mut [1; 3], &mut [1, 1], &mut []), Err(unreduced("r")));
        assert_eq!(undo_div_rem_assign(&field, &mut bad, &mut [1, 1], &mut []), Err(unreduced("a")));
        assert_eq!(
            Reducer::new(&field, &mut [0], &[1, 1], &mut []).unwrap().feed(&bad),
            Err(unreduced("piece"))
        );

        let (mut r, mut a, mut b) = (vec![7; n - 1], vec![1; 2 * n], vec![1; n + 1]);
        let too_short = Err(Error::OutputTooShort { len: n - 1, needed: n });
        assert_eq!(rem(&field, &mut r, &a, &mut b, &mut []), too_short);
        assert_eq!(rem_readonly(&field, &mut r, &a, &b, &mut []), too_short);
        assert_eq!(rem_acc(&field, &mut r, &mut a, &mut b, &mut []), too_short);
        assert_eq!(Reducer::new(&field, &mut r, &b, &mut []).map(drop), too_short);
        assert_eq!(r, vec![7; n - 1]);

        let not_a_unit = Error::NotInvertible { operand: "b", index: n - 1 };
        assert_eq!(
            refusals(&NumRing::<i64>::new(), &vec![1; n], &vec![1; 2 * n], &vec![2; n]),
            [not_a_unit; 5]
        );
    }
}

#[test]
fn every_small_shape() {
    for backend in Backend::available() {
        let (narrow, wide) = (
            Fp32::with_backend(BABY_BEAR, backend).unwrap(),
            Fp64::with_backend(1108307720798209, backend).unwrap(),
        );
        let mut random = Random(9);
        for (len, d) in (0..72).flat_map(|len| (0..40).map(move |d| (len, d))) {
            all_divisions(&narrow, &random.uniform(&narrow, len), &random.divisor(&narrow, d), &mut []);
            all_divisions(&wide, &random.uniform(&wide, len), &random.divisor(&wide, d), &mut []);
        }
    }
}

#[test]
fn every_small_division_over_f2_and_f3() {
    fn exhaust<R: overplace_testkit::Sample>(ring: &R, order: u64, a_len: u32, b_len: u32) {
        let mut random = Random(order);
        for a in oracle::all_polynomials(ring, order, a_len) {
            for b in oracle::all_polynomials(ring, order, b_len).skip(1) {
                all_divisions(&random.tiny_cutoffs(ring), &a, &b, &mut []);
            }
        }
    }
    exhaust(&F2, 2, 9, 6);
    exhaust(&Fp32::new(3).unwrap(), 3, 6, 4);
}
