//! Every division against long division, over every ring.

mod common;

use common::all_divisions;
use overplace_remainder::algorithms::*;
use overplace_remainder::*;
use overplace_ring::raw::Structure;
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

fn quotients<R: Sample>(ring: &R, case: &mut Case) {
    let [d, k, _] = case.lens;
    let k = case.random.pick(&[k, d + 1]);
    let (q, r, b) = (case.random.poly(ring, k), case.random.poly(ring, d), case.random.divisor(ring, d));
    let exact = oracle::resized(ring, &oracle::mul(ring, &q, &b), d + k);
    let (a, mut lent) = (oracle::add(ring, &exact, &r), b.clone());
    let mut scratch = case.random.scratch(ring, rem_scratch_len(ring, a.len(), b.len()));
    let mut results = [(); 4].map(|()| vec![ring.junk(); k]);
    div(ring, &mut results[0], &a, &mut lent, &mut scratch).unwrap();
    div_exact(ring, &mut results[1], &exact, &mut lent, &mut scratch).unwrap();
    // Over the integers, a product that wraps is no multiple. `tests/rings` has the oracle for those.
    let wraps = ring.to_core().integers().is_some_and(|integers| {
        let size = |x: &[R::Elem]| x.iter().map(|&x| integers.value(x).magnitude as f64).sum::<f64>();
        size(&q) * size(&b) + size(&r) >= 2f64.powi(integers.bits as i32 - 1)
    });
    let divide = if wraps { div_exact } else { div_exact_checked };
    divide(ring, &mut results[2], &exact, &mut lent, &mut scratch).unwrap();
    div_exact_short(ring, &mut results[3], &mut exact.clone(), &mut lent, &mut scratch).unwrap();
    assert_eq!(results.each_ref(), [&q; 4]);
    let inexact = (a != exact).then_some(Error::InexactDivision);
    if !wraps || inexact.is_some() {
        assert_eq!(div_exact_checked(ring, &mut results[0], &a, &mut lent, &mut scratch).err(), inexact);
    }
    let [mut full, mut short] = [a.clone(), a];
    div_rem_assign_recursive(ring, &mut full, &mut lent, &mut scratch).unwrap();
    div_assign_short(ring, &mut short, &mut lent, &mut scratch).unwrap();
    assert_eq!([full, short, lent], [[&r[..], &q].concat(), [vec![ring.zero(); d], q].concat(), b]);
}

fn transposes<R: Sample>(ring: &R, case: &mut Case) {
    let [d, k, other] = case.lens;
    let len = case.random.pick(&[d + k, 2 * d, other]);
    let (a, y, b) =
        (case.random.uniform(ring, len), case.random.poly(ring, len), case.random.divisor(ring, d));
    let (both, mut lent, split) = (oracle::div_rem(ring, &a, &b).0, b.clone(), d.min(len));
    let mut scratch = case.random.scratch(ring, rem_scratch_len(ring, len, b.len()));
    let [mut whole, mut by_terms, mut low, mut high] = [(); 4].map(|()| y.clone());
    div_rem_transposed(ring, &mut whole, &mut lent, &mut scratch).unwrap();
    div_rem_transposed_by_terms(ring, &mut by_terms, &b).unwrap();
    extend_recurrence(ring, &mut low, &mut lent, &mut scratch).unwrap();
    div_transposed(ring, &mut high, &mut lent, &mut scratch).unwrap();
    for (transposed, part) in [(&whole, 0..len), (&low, 0..split), (&high, split..len)] {
        assert_eq!(oracle::dot(ring, &both[part.clone()], &y[part]), oracle::dot(ring, &a, transposed));
    }
    assert_eq!((whole, lent), (by_terms, b));
}

fn moduli<R: Sample>(ring: &R, case: &mut Case) {
    let [d, m, k] = case.lens;
    let ([x, y, form], b) = ([m, d, d].map(|len| case.random.poly(ring, len)), case.random.divisor(ring, d));
    let (mut modulus, mut r) = (Modulus::new(ring, &b).unwrap().clone(), vec![ring.junk(); d]);
    let times = |x: &[R::Elem], y: &[R::Elem]| oracle::rem(ring, &oracle::mul(ring, x, y), &b);
    modulus.rem(&mut r, &x).unwrap();
    assert_eq!(r, oracle::rem(ring, &x, &b));
    modulus.mul_mod(&mut r, &y, &x).unwrap();
    assert_eq!(r, times(&x, &y));
    modulus.mul_mod_transposed(&mut r, &x, &form).unwrap();
    assert_eq!(oracle::dot(ring, &r, &y), oracle::dot(ring, &times(&x, &y), &form));
    modulus.pow_mod(&mut r, &x, &[k as u64 % 7, 0]).unwrap();
    assert_eq!(r, (0..k % 7).fold(oracle::rem(ring, &[ring.one()], &b), |power, _| times(&power, &x)));
    let mut sequence = oracle::resized(ring, &form, d + 3 * k + 1);
    div_rem_transposed_by_terms(ring, &mut sequence, &b).unwrap();
    assert_eq!(recurrence_term(ring, &form, &b, &[3 * k as u64]), Ok(sequence[3 * k]));
    assert!(d == 0 || modulus.mul_mod(&mut r[1..], &x, &y).is_err());
    assert!(modulus.recurrence_term(&sequence, &[1]).is_err());
}

conformance! {
    quotients: 150;
    transposes: 250;
    moduli: 130;
    named_algorithms: 150;
    divisors_as_terms: 200;
    streams: 150;
    any_shape: 300;
    long_dividends: 70;
}
