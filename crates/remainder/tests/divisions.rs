//! Every division against long division, over every ring.

mod common;

use common::all_divisions;
use overplace_remainder::algorithms::*;
use overplace_remainder::*;
use overplace_testkit::{Case, Sample, conformance, oracle};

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

fn named_algorithms<R: Sample>(ring: &R, case: &mut Case) {
    let [d, len, _] = case.lens;
    let (a, b) = (case.random.poly(ring, 2 * len), case.random.divisor(ring, d));
    let mut scratch = case.random.scratch(ring, rem_scratch_len(ring, a.len(), b.len()));
    let (expected, mut lent_a, mut lent_b) = (oracle::rem(ring, &a, &b), a.clone(), b.clone());
    let mut results = [ring.junk(), ring.junk(), ring.junk(), ring.zero()].map(|fill| vec![fill; d]);
    rem_by_terms(ring, &mut results[0], &a, &b).unwrap();
    rem_by_blocks(ring, &mut results[1], &a, &b, &mut scratch).unwrap();
    rem_by_halving(ring, &mut results[2], &a, &mut lent_b, &mut scratch).unwrap();
    rem_acc_by_halving(ring, &mut results[3], &mut lent_a, &mut lent_b, &mut scratch).unwrap();
    assert_eq!(results.each_ref(), [&expected; 4]);
    div_rem_assign_by_halving(ring, &mut lent_a, &mut lent_b, &mut scratch).unwrap();
    assert_eq!((lent_a, &lent_b), (oracle::div_rem(ring, &a, &b).0, &b));
}

fn divisors_as_terms<R: Sample>(ring: &R, case: &mut Case) {
    let [d, len, reach] = case.lens;
    let random = &mut case.random;
    let mut terms: Vec<_> =
        (0..random.up_to(6)).map(|_| (random.up_to(reach.min(d)), ring.element(random.bits()))).collect();
    let mut b = vec![ring.zero(); d + 1];
    terms.iter().for_each(|&(exponent, value)| b[exponent] = ring.add(b[exponent], value));
    let (leading, ghost) = (random.unit(ring), ring.element(random.bits()));
    terms.extend([
        (usize::MAX, ghost),
        (d, ring.sub(leading, b[d])),
        (d + 1, ring.zero()),
        (usize::MAX, ring.neg(ghost)),
    ]);
    terms.rotate_left(random.up_to(3));
    b[d] = leading;

    let a = random.poly(ring, 3 * len);
    let (expected, mut lent, mut r) = (oracle::rem(ring, &a, &b), a.clone(), vec![ring.junk(); d]);
    sparse::rem(ring, &mut r, &a, &terms).unwrap();
    assert_eq!(r, expected);
    sparse::rem_acc(ring, &mut r, &mut lent, &terms).unwrap();
    assert_eq!((r, &lent), (oracle::add(ring, &expected, &expected), &a));
    assert_eq!(sparse::div_rem_assign(ring, &mut lent, &terms), Ok(d.min(a.len())));
    assert_eq!(lent, oracle::div_rem(ring, &a, &b).0);
    sparse::undo_div_rem_assign(ring, &mut lent, &terms).unwrap();
    sparse::rem_assign(ring, &mut lent, &terms).unwrap();
    assert_eq!(lent, oracle::resized(ring, &expected, a.len()));
}

fn streams<R: Sample>(ring: &R, case: &mut Case) {
    let [d, len, longest] = case.lens;
    let (a, b) = (case.random.poly(ring, 6 * len), case.random.divisor(ring, d));
    let (mut r, mut scratch) =
        (vec![ring.junk(); d + 1], case.random.scratch(ring, reducer_scratch_len(ring, b.len())));
    let mut reducer = Reducer::new(ring, &mut r, &b, &mut scratch).unwrap();
    let mut rest = &a[..];
    while !rest.is_empty() {
        let piece;
        (rest, piece) = rest.split_at(rest.len().saturating_sub(case.random.up_to(3 * longest + 1)));
        reducer.feed(piece).unwrap();
        if case.random.up_to(40) == 0 {
            assert_eq!(reducer.remainder(), oracle::rem(ring, &a[rest.len()..], &b));
        }
    }
    reducer.finish();
    assert_eq!(r, oracle::resized(ring, &oracle::rem(ring, &a, &b), d + 1));
}

conformance! {
    named_algorithms: 150;
    divisors_as_terms: 200;
    streams: 150;
    any_shape: 300;
    long_dividends: 70;
}
