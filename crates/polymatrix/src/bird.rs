//! Bird's determinant, which never divides, for rings in which no pivot can be divided by.

use alloc::vec::Vec;

use overplace_inplace_mul::raw::{Window, acc_readonly, workspace_len};
use overplace_ring::Error;
use overplace_ring::raw::{Core, Kernels, grow, into_trimmed};

use crate::PolyMatrix;

/// Returns the determinant of a square matrix that is not empty. Time: O(n⁴) products.
///
/// Each round replaces `X` by `−μ(X)·A`. `μ` keeps what is above the diagonal, and puts on it minus
/// the sum of the diagonal entries below. After `n − 1` rounds the corner is the determinant.
pub(crate) fn determinant<R: Core>(ring: &R, a: &PolyMatrix<R::Elem>) -> Result<Vec<R::Elem>, Error> {
    let (n, mut x, mut work): (usize, PolyMatrix<R::Elem>, Vec<R::Elem>) = (a.rows, a.clone(), Vec::new());
    let mut add_product = |sum: &mut Vec<R::Elem>, f: &[R::Elem], g: &[R::Elem], w: R::Elem| {
        let window = Window::full(f.len(), g.len());
        grow(sum, window.c, ring.zero())?;
        grow(&mut work, workspace_len(ring, window), ring.zero())?;
        acc_readonly(ring, sum, f, g, 0, w, &mut work);
        Ok::<(), Error>(())
    };
    for _ in 1..n {
        let (mut next, mut trace): (PolyMatrix<R::Elem>, Vec<R::Elem>) =
            (PolyMatrix::from_fn(n, n, |_, _| Vec::new()), Vec::new());
        for i in (0..n).rev() {
            for j in i..n {
                add_product(&mut next[(i, j)], &trace, &a[(i, j)], ring.one())?;
                (i + 1..n).try_for_each(|k| {
                    add_product(&mut next[(i, j)], &x[(i, k)], &a[(k, j)], ring.neg(ring.one()))
                })?;
            }
            grow(&mut trace, x[(i, i)].len(), ring.zero())?;
            ring.kernels().add(&mut trace, &x[(i, i)]);
        }
        x = next;
    }
    Ok(into_trimmed(ring, x.entries.swap_remove(0)))
}
