//! remainder.

use overplace_remainder::algorithms::*;
use overplace_remainder::*;
use overplace_testkit::oracle::{self, add, dot, resized, trimmed};

use crate::harness::*;

/// Returns the degree of `b`, if it can divide.
fn degree<R: Ring>(r: &R, b: &[R::Elem]) -> Option<usize> {
    r.inv(*trimmed(r, b).last()?).map(|_| trimmed(r, b).len() - 1)
}

/// Returns the remainder and the quotient.
fn parts<R: Ring>(r: &R, a: &[R::Elem], b: &[R::Elem]) -> Option<[Poly<R>; 2]> {
    let d = degree(r, b)?.min(a.len());
    let both = oracle::div_rem(r, a, b).0;
    Some([both[..d].to_vec(), both[d..].to_vec()])
}

/// Returns the remainder in the length of `c`, if that is enough. `whole` asks for `deg b` elements.
fn reduced<R: Ring>(r: &R, c: &[R::Elem], a: &[R::Elem], b: &[R::Elem], whole: bool) -> Option<Poly<R>> {
    let needed = degree(r, b)?.min(if whole { usize::MAX } else { trimmed(r, a).len() });
    (needed <= c.len()).then(|| resized(r, &oracle::rem(r, a, b), c.len()))
}

fn undone<R: Ring>(r: &R, c: &[R::Elem], b: &[R::Elem]) -> Option<Poly<R>> {
    let (remainder, quotient) = c.split_at(trimmed(r, b).len().checked_sub(1)?.min(c.len()));
    Some(add(r, &resized(r, remainder, c.len()), &oracle::mul(r, quotient, b)))
}

/// Solves `Σ b[j]·x[i + j] = c[d + i]`, keeping the low or the high part of `c` as input.
fn transposed<R: Ring>(r: &R, c: &[R::Elem], b: &[R::Elem], [low, high]: [bool; 2]) -> Option<Poly<R>> {
    let d = degree(r, b)?;
    let mut x: Poly<R> =
        (0..c.len()).map(|i| if [high, low][usize::from(i < d)] { c[i] } else { r.zero() }).collect();
    for top in d..x.len() {
        x[top] = r.mul(r.sub(x[top], dot(r, &x[top - d..top], b)), r.inv(b[d])?);
    }
    Some(x)
}

/// Runs `call` on `c` filled from `a`, which is never spoilt, and so may be read only in part.
fn from<R: Ring>(
    r: &R,
    c: &mut [R::Elem],
    a: &[R::Elem],
    call: impl FnOnce(&mut [R::Elem]) -> Result<(), Error>,
) -> Result<(), Error> {
    c.copy_from_slice(&resized(r, a, c.len()));
    call(c)
}

/// Returns the terms of `b`, among two pairs on top that cancel.
fn terms<R: Ring>(r: &R, b: &[R::Elem]) -> Vec<(usize, R::Elem)> {
    let extra = |value| [(b.len(), value), (b.len() + 5, value)];
    extra(r.one())
        .into_iter()
        .chain(b.iter().copied().enumerate().rev())
        .chain(extra(r.neg(r.one())))
        .collect()
}

fn streamed<R: Ring>(r: &R, [c, a, b, s]: [&mut [R::Elem]; 4], piece: usize) -> Result<(), Error> {
    let mut reducer = Reducer::new(r, c, b, s)?;
    a.rchunks(piece.max(1)).try_for_each(|piece| reducer.feed(piece))?;
    reducer.finish();
    Ok(())
}

fn power<R: Ring>(r: &R, base: &[R::Elem], exponent: usize, b: &[R::Elem]) -> Option<Poly<R>> {
    degree(r, b)?;
    Some(
        (0..exponent)
            .fold(oracle::rem(r, &[r.one()], b), |x, _| oracle::rem(r, &oracle::mul(r, &x, base), b)),
    )
}

fn table<R: Ring>() -> Vec<Row<R>> {
    rows! { (r, c, a, b, s, f, n)
        "ab": rem(r, c, a, b, s), rem_readonly(r, c, a, b, s), rem_by_terms(r, c, a, b), rem_by_blocks(r, c, a, b, s),
            rem_by_halving(r, c, a, b, s), sparse::rem(r, c, a, &terms(r, b)) => reduced(r, c, a, b, false);
        "cab": rem_acc(r, c, a, b, s), rem_acc_by_halving(r, c, a, b, s), sparse::rem_acc(r, c, a, &terms(r, b))
            => Some(add(r, c, &reduced(r, c, a, b, false)?));
        "cb": div_rem_assign(r, c, b, s), div_rem_assign_by_halving(r, c, b, s), div_rem_assign_recursive(r, c, b, s),
            sparse::div_rem_assign(r, c, &terms(r, b)) => Some(parts(r, c, b)?.concat());
        "cb": rem_assign(r, c, b, s), sparse::rem_assign(r, c, &terms(r, b)) => fitted(r, c, &parts(r, c, b)?[0]);
        "cb": div_assign_short(r, c, b, s) => parts(r, c, b).map(|[x, q]| [vec![r.zero(); x.len()], q].concat());
        "cb": undo_div_rem_assign(r, c, b, s), sparse::undo_div_rem_assign(r, c, &terms(r, b)) => undone(r, c, b);
        "ab": div(r, c, a, b, s) => fitted(r, c, &parts(r, a, b)?[1]);
        "b": div_exact(r, c, &oracle::mul(r, a, b), b, s), div_exact_checked(r, c, &oracle::mul(r, a, b), b, s),
            div_exact_short(r, c, &mut oracle::mul(r, a, b), b, s) => degree(r, b).and(fitted(r, c, a));
        "ab": div_exact_checked(r, c, a, b, s) => parts(r, a, b).filter(|[x, _]| trimmed(r, x).is_empty()).and_then(|[_, q]| fitted(r, c, &q));
        "cb": div_rem_transposed(r, c, b, s), div_rem_transposed_by_terms(r, c, b) => transposed(r, c, b, [true, true]);
        "b": from(r, c, a, |x| div_transposed(r, x, b, s)) => transposed(r, &resized(r, a, c.len()), b, [false, true]);
        "b": from(r, c, a, |x| rem_transposed(r, x, b, s)), from(r, c, a, |x| extend_recurrence(r, x, b, s))
            => transposed(r, &resized(r, a, c.len()), b, [true, false]);

        "ab": streamed(r, [c, a, b, s], n), Modulus::new(r, b)?.rem(c, a) => reduced(r, c, a, b, true);
        "abf": Modulus::new(r, b)?.mul_mod(c, a, &[f, f]) => reduced(r, c, &oracle::mul(r, a, &[f, f]), b, true);
        "ab": Modulus::new(r, b)?.pow_mod(c, a, &[n as u64 % 6, 0]) => reduced(r, c, &power(r, a, n % 6, b)?, b, true);
        "abf": Modulus::new(r, b)?.mul_mod_transposed(c, &[r.zero(), f], a)
            => (degree(r, b)? == a.len() && a.len() <= c.len()).then(|| {
                let longer = transposed(r, &resized(r, a, a.len() + 1), b, [true, false]).unwrap();
                resized(r, &oracle::mul(r, &longer[1..], &[f]), c.len())
            });
        "ab": recurrence_term(r, a, b, &[n as u64 % 300]).map(|x| c.fill(x))
            => (degree(r, b)? == a.len()).then(|| vec![transposed(r, &resized(r, a, 300), b, [true, false]).unwrap()[n % 300]; c.len()]);

        "ab": owned::rem(r, a, b).map(|x| store(r, c, x, None)), owned::div_rem(r, a, b).map(|x| store(r, c, x.1, None))
            => Some(resized(r, &parts(r, a, b)?[0], c.len()));
        "ab": owned::div(r, a, b).map(|x| store(r, c, x, None)), owned::div_rem(r, a, b).map(|x| store(r, c, x.0, None))
            => Some(resized(r, &parts(r, a, b)?[1], c.len()));
        "ab": owned::div_exact_checked(r, a, b).map(|x| store(r, c, x, None))
            => parts(r, a, b).filter(|[x, _]| trimmed(r, x).is_empty()).map(|[_, q]| resized(r, &q, c.len()));
        "ab": owned::extend_recurrence(r, a, b, c.len()).map(|x| c.copy_from_slice(&x))
            => transposed(r, &resized(r, a, c.len()), b, [true, false]).filter(|_| degree(r, b) == Some(a.len()));
    }
}

over_rings!(table, 90);
