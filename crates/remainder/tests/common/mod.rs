use overplace_remainder::*;
use overplace_testkit::{Random, Sample, oracle};

/// Runs all five divisions and the inverse, against long division.
pub fn all_divisions<R: Sample>(ring: &R, a: &[R::Elem], b: &[R::Elem], scratch: &mut [R::Elem]) {
    let (both, d) = oracle::div_rem(ring, a, b);
    divisions_give(ring, a, b, &both, d, scratch);
}

/// As [`all_divisions`], given the remainder followed by the quotient, and the divisor's degree.
pub fn divisions_give<R: Sample>(
    ring: &R,
    a: &[R::Elem],
    b: &[R::Elem],
    both: &[R::Elem],
    d: usize,
    scratch: &mut [R::Elem],
) {
    let split = d.min(a.len());
    let len = split + a.len() % 3;
    let remainder = oracle::resized(ring, &both[..split], len);
    let (mut lent_a, mut lent_b) = (a.to_vec(), b.to_vec());

    let mut r = vec![ring.junk(); len];
    rem(ring, &mut r, a, &mut lent_b, scratch).unwrap();
    assert!(r == remainder && lent_b == b, "rem");

    r.fill(ring.junk());
    rem_readonly(ring, &mut r, a, b, scratch).unwrap();
    assert!(r == remainder, "rem_readonly");

    let mut r = Random(5).uniform(ring, len);
    let sum = oracle::add(ring, &r, &remainder);
    rem_acc(ring, &mut r, &mut lent_a, &mut lent_b, scratch).unwrap();
    assert!(r == sum && lent_a == a && lent_b == b, "rem_acc");

    assert_eq!(div_rem_assign(ring, &mut lent_a, &mut lent_b, scratch), Ok(split));
    assert!(lent_a == both && lent_b == b, "div_rem_assign");

    undo_div_rem_assign(ring, &mut lent_a, &mut lent_b, scratch).unwrap();
    assert!(lent_a == a && lent_b == b, "undo_div_rem_assign");

    assert_eq!(rem_assign(ring, &mut lent_a, &mut lent_b, scratch), Ok(split));
    assert!(lent_a == oracle::resized(ring, &remainder, a.len()) && lent_b == b, "rem_assign");
}
