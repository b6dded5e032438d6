//! Every division against long division, over every ring.

mod common;

use common::all_divisions;
use overplace_remainder::*;
use overplace_testkit::{Case, Sample, conformance};

fn divide<R: Sample>(ring: &R, case: &mut Case, len: usize, d: usize) {
    let (a, b) = (case.random.poly(ring, len), case.random.divisor(ring, d));
    let mut scratch = case.random.scratch(ring, rem_scratch_len(ring, len, b.len()));
    all_divisions(ring, &a, &b, &mut scratch);
}

fn any_shape<R: Sample>(ring: &R, case: &mut Case) {
    let [d, quotient, other] = case.lens;
    let len = case.random.pick(&[d + quotient, d + quotient, 2 * d, 2 * d + 1, other]);
    divide(ring, case, len, d);
}

fn long_dividends<R: Sample>(ring: &R, case: &mut Case) {
    let [d, blocks, extra] = case.lens;
    divide(ring, case, d + 40 * blocks + extra, d);
}

conformance! {
    any_shape: 300;
    long_dividends: 70;
}
