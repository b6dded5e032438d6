//! inplace-mul and toeplitz.

use overplace_inplace_mul::algorithms::*;
use overplace_inplace_mul::*;
use overplace_testkit::oracle::{self, add, convolution, matrix_times, resized, reversed, window};
use overplace_toeplitz as toeplitz;

use crate::harness::*;

fn high<R: Ring>(r: &R, c: &[R::Elem], a: &[R::Elem], b: &[R::Elem]) -> Option<Poly<R>> {
    Some(window(r, a, b, (a.len() + b.len()).saturating_sub(1).checked_sub(c.len())?, c.len()))
}

/// Returns `x/t mod z^x.len()`, as a division of the reversals.
fn solved<R: Ring>(r: &R, x: &[R::Elem], t: &[R::Elem]) -> Option<Poly<R>> {
    r.inv(*t.first()?)?;
    let shifted = [vec![r.zero(); t.len() - 1], reversed(x)].concat();
    Some(reversed(&oracle::div_rem(r, &shifted, &reversed(t)).0[t.len() - 1..]))
}

fn toeplitz_times<R: Ring>(r: &R, rows: usize, t: &[R::Elem], x: &[R::Elem]) -> Poly<R> {
    matrix_times(r, rows, x, |i, j| t.get(i + x.len() - 1 - j).copied())
}

fn upper<R: Ring>(r: &R, rows: usize, t: &[R::Elem], x: &[R::Elem]) -> Poly<R> {
    matrix_times(r, rows, x, |i, j| t.get(j.checked_sub(i)?).copied())
}

fn table<R: Ring>() -> Vec<Row<R>> {
    rows! { (r, c, a, b, s, f, n)
        "ab": mul(r, c, a, b, s), mul_arnold(r, c, a, b, s) => fitted(r, c, &oracle::mul(r, a, b)).filter(|_| holds(r, c, a, b));
        "a": square(r, c, a, s) => fitted(r, c, &oracle::mul(r, a, a)).filter(|_| holds(r, c, a, a));
        "ca": square_acc(r, c, a, s) => added(r, c, &oracle::mul(r, a, a)).filter(|_| holds(r, c, a, a));
        "cab": mul_acc(r, c, a, b, s), mul_acc_schoolbook(r, c, a, b, s), mul_acc_karatsuba(r, c, a, b, s),
            mul_acc_transform(r, c, a, b, s) => added(r, c, &oracle::mul(r, a, b)).filter(|_| holds(r, c, a, b));
        "ab": mul_low(r, c, a, b, s), owned::mul(r, a, b).map(|x| store(r, c, x, None)),
            owned::mul_low(r, a, b, c.len()).map(|x| c.copy_from_slice(&x)) => Some(window(r, a, b, 0, c.len()));
        "a": owned::square(r, a).map(|x| store(r, c, x, None)) => Some(window(r, a, a, 0, c.len()));
        "cab": mul_low_acc(r, c, a, b, s), mul_low_acc_mulders(r, c, a, b, s), mul_low_acc_three_blocks(r, c, a, b, s),
            toeplitz::lower_mul_acc(r, c, a, b, s) => Some(add(r, c, &oracle::mul(r, a, b)));
        "cab": mul_low_acc_two_convolutions(r, c, a, b, s)
            => r.inv(r.add(r.one(), r.one())).map(|_| add(r, c, &oracle::mul(r, a, b)));
        "ab": mul_middle(r, c, a, b, n, s), owned::mul_middle(r, a, b, n, c.len()).map(|x| c.copy_from_slice(&x))
            => Some(window(r, a, b, n, c.len()));
        "cab": mul_middle_acc(r, c, a, b, n, s) => Some(add(r, c, &window(r, a, b, n, c.len())));
        "ab": mul_high(r, c, a, b, s) => high(r, c, a, b);
        "cab": mul_high_acc(r, c, a, b, s), mul_high_acc_mulders(r, c, a, b, s) => Some(add(r, c, &high(r, c, a, b)?));
        "cab": mul_transposed_acc(r, c, a, b, s), mul_transposed_acc_schoolbook(r, c, a, b, s),
            mul_transposed_acc_karatsuba(r, c, a, b, s), mul_transposed_acc_transform(r, c, a, b, s),
            toeplitz::upper_mul_acc(r, c, a, b, s) => Some(add(r, c, &upper(r, c.len(), a, b)));
        "cabf": convolution_acc(r, c, a, b, f, s), convolution_acc_by_cases(r, c, a, b, f, s)
            => Some(add(r, c, &convolution(r, a, b, c.len(), f)));
        "abf": owned::convolution(r, a, b, f, c.len()).map(|x| c.copy_from_slice(&x)) => Some(convolution(r, a, b, c.len(), f));
        "cab": cyclic_convolution_acc(r, c, a, b, s) => Some(add(r, c, &convolution(r, a, b, c.len(), r.one())));
        "cabf": convolution_acc_four_products(r, c, a, b, f, s) => r.inv(f).map(|_| add(r, c, &convolution(r, a, b, c.len(), f)));
        "cabf": convolution_acc_three_products(r, c, a, b, f, s)
            => r.inv(r.mul(f, r.sub(r.one(), f))).filter(|_| c.len() % 2 == 0).map(|_| add(r, c, &convolution(r, a, b, c.len(), f)));

        "cab": toeplitz::mul_acc(r, c, a, b, s), toeplitz::algorithms::mul_acc_by_squares(r, c, a, b, s)
            => Some(add(r, c, &toeplitz_times(r, c.len(), a, b)));
        "cab": toeplitz::algorithms::mul_acc_by_triangles(r, c, a, b, s)
            => (b.len() == c.len()).then(|| add(r, c, &toeplitz_times(r, c.len(), a, b)));
        "ab": toeplitz::owned::mul(r, a, b, c.len()).map(|x| c.copy_from_slice(&x)) => Some(toeplitz_times(r, c.len(), a, b));
        "cabf": toeplitz::circulant_mul_acc(r, c, a, b, f, s) => (a.len() == c.len() && b.len() == c.len()).then(|| {
            add(r, c, &matrix_times(r, c.len(), b, |i, j| Some(if j >= i { a[j - i] } else { r.mul(f, a[a.len() + j - i]) })))
        });
        "cabf": toeplitz::upper_circulant_mul_acc(r, c, a, b, f, s) => (a.len() == c.len() && b.len() == c.len()).then(|| {
            add(r, c, &matrix_times(r, c.len(), b, |i, j| Some(if i >= j { a[i - j] } else { r.mul(f, a[a.len() + i - j]) })))
        });
        "cb": toeplitz::lower_mul_assign(r, c, b, s) => Some(window(r, c, b, 0, c.len()));
        "cb": toeplitz::upper_mul_assign(r, c, b, s), toeplitz::algorithms::upper_mul_assign_by_terms(r, c, b)
            => Some(upper(r, c.len(), b, c));
        "cb": toeplitz::lower_solve(r, c, b, s) => solved(r, c, b);
        "cb": toeplitz::upper_solve(r, c, b, s), toeplitz::algorithms::upper_solve_by_terms(r, c, b)
            => Some(reversed(&solved(r, &reversed(c), b)?));
        "b": toeplitz::series_inverse(r, c, b, s), toeplitz::algorithms::series_inverse_by_short_products(r, c, b, s),
            toeplitz::owned::series_inverse(r, b, c.len()).map(|x| c.copy_from_slice(&x))
            => solved(r, &resized(r, &[r.one()], c.len()), b);
        "ab": overplace_remainder::algorithms::series_div_short(r, c, a, b, s) => solved(r, &resized(r, a, c.len()), b);
        "ab": toeplitz::series_div(r, c, a, b, s), toeplitz::owned::series_div(r, a, b, c.len()).map(|x| c.copy_from_slice(&x))
            => solved(r, &resized(r, a, c.len()), b);
    }
}

/// Returns whether `c` has the `deg a + deg b + 1` elements that a full product asks for.
fn holds<R: Ring>(r: &R, c: &[R::Elem], a: &[R::Elem], b: &[R::Elem]) -> bool {
    oracle::mul(r, &oracle::trimmed(r, a), &oracle::trimmed(r, b)).len() <= c.len()
}

over_rings!(table, 90);
