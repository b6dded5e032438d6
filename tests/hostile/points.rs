//! multipoint.

use overplace_multipoint::*;
use overplace_testkit::oracle::{self, dot, resized};

use crate::harness::*;

fn values<R: Ring>(r: &R, poly: &[R::Elem], points: &[R::Elem]) -> Poly<R> {
    points.iter().map(|&x| oracle::evaluate(r, poly, x)).collect()
}

fn sums<R: Ring>(r: &R, weights: &[R::Elem], points: &[R::Elem], len: usize) -> Poly<R> {
    (0..len as u64)
        .map(|k| dot(r, weights, &points.iter().map(|&x| r.pow(x, k)).collect::<Vec<_>>()))
        .collect()
}

fn product<R: Ring>(r: &R, points: &[R::Elem]) -> Poly<R> {
    points.iter().fold(vec![r.one()], |poly, &x| oracle::mul(r, &poly, &[r.neg(x), r.one()]))
}

/// Returns `a` padded to the length of `c`, if a system on these points has that solution.
fn solvable<R: Ring>(r: &R, c: &[R::Elem], a: &[R::Elem], points: &[R::Elem]) -> Option<Poly<R>> {
    let differences = (0..points.len()).flat_map(|i| (0..i).map(move |j| r.sub(points[i], points[j])));
    r.inv(differences.fold(r.one(), |x, y| r.mul(x, y)))?;
    (a.len() == points.len() && a.len() <= c.len()).then(|| resized(r, a, c.len()))
}

/// Interpolations get the values of `a`, one for each of its coefficients, and must give it back.
fn table<R: Ring>() -> Vec<Row<R>> {
    rows! { (r, c, a, b, s, f, n)
        "ab": evaluate(r, c, a, b, s), SubproductTree::new(r, b)?.evaluate(c, a)
            => (b.len() <= c.len()).then(|| resized(r, &values(r, a, b), c.len()));
        "ab": evaluate_transposed(r, c, a, b, s), SubproductTree::new(r, b)?.evaluate_transposed(c, a)
            => (a.len() == b.len()).then(|| sums(r, a, b, c.len()));
        "b": interpolate(r, c, b, &resized(r, &values(r, a, b), a.len()), s),
            SubproductTree::new(r, b)?.interpolate(c, &resized(r, &values(r, a, b), a.len())),
            interpolate_transposed(r, c, b, &sums(r, a, b, a.len()), s),
            SubproductTree::new(r, b)?.interpolate_transposed(c, &sums(r, a, b, a.len())) => solvable(r, c, a, b);
        "ab": interpolate(r, c, b, a, s).map(|()| c.copy_from_slice(&resized(r, &values(r, c, b), c.len()))),
            interpolate_transposed(r, c, b, a, s).map(|()| c.copy_from_slice(&resized(r, &sums(r, c, b, a.len()), c.len())))
            => solvable(r, c, a, b);
        "b": from_roots(r, c, b, s) => fitted(r, c, &product(r, b));
        "b": owned::from_roots(r, b).map(|x| store(r, c, x, None)),
            SubproductTree::new(r, b).map(|tree| store(r, c, tree.polynomial().to_vec(), Some(b.len() + 1))) => Some(resized(r, &product(r, b), c.len()));
        "ab": owned::evaluate(r, a, b).map(|x| store(r, c, x, Some(b.len()))) => Some(resized(r, &values(r, a, b), c.len()));
        "b": owned::interpolate(r, b, &resized(r, &values(r, a, b), a.len())).map(|x| store(r, c, x, None))
            => solvable(r, a, a, b).map(|a| resized(r, &a, c.len()));
    }
}

over_rings!(table, 45);
