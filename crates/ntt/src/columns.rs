//! Transforms of each column of a matrix that is stored row by row.

use overplace_ring::raw::{Core, Coset, Kernels, Node, copy, half_power, in_parts, in_pool, threads};
use overplace_ring::{Error, Ring};

use crate::row_reversal::reverse_rows;
use crate::transforms::{power_of_two, roots_for, with_checked};

/// Returns the number of rows, which is zero or a power of two.
pub(crate) fn height<T>(a: &[T], width: usize) -> Result<usize, Error> {
    if width == 0 || !a.len().is_multiple_of(width) {
        return Err(Error::WrongWidth { len: a.len(), width });
    }
    power_of_two((a.len() / width).max(1), Node::CYCLIC).map(|_| a.len() / width)
}

/// Checks all but the elements of `a`, and returns its number of rows. A constant needs no root.
fn checked_height<R: Core>(ring: &R, a: &[R::Elem], width: usize, shift: R::Elem) -> Result<usize, Error> {
    let rows = height(a, width)?;
    ring.check("shift", &[shift])?;
    if rows > 1 {
        roots_for(ring, power_of_two(rows, Node::CYCLIC)?)?;
    }
    Ok(rows)
}

/// Replaces each column of `a` by its [`fft`](crate::fft).
///
/// `a` is rows of `width` elements, and row `i` has the coefficients of degree `i`. Then it has the values at
/// [`fft_point`](crate::fft_point) `i`. Time: that of `width` transforms. Memory: none.
///
/// # Errors
/// [`Error::WrongWidth`], [`Error::NotPowerOfTwo`] for the number of rows, [`Error::NoRootOfUnity`] or
/// [`Error::Unreduced`].
///
/// # Examples
/// ```
/// use overplace_ntt::{Fp32, fft_columns};
/// let mut a = [1, 5, 1, 2]; // 1 + x and 5 + 2x, at 1 and −1
/// fft_columns(&Fp32::new(17)?, &mut a, 2)?;
/// assert_eq!(a, [2, 7, 0, 3]);
/// # Ok::<(), overplace_ntt::Error>(())
/// ```
pub fn fft_columns<R: Ring>(ring: &R, a: &mut [R::Elem], width: usize) -> Result<(), Error> {
    coset_fft_columns(ring, a, width, ring.one())
}

/// Undoes [`fft_columns`]. The division by the number of rows is included.
///
/// Time: that of the transform. Memory: none.
///
/// # Errors
/// As for [`fft_columns`].
///
/// # Examples
/// ```
/// use overplace_ntt::{Fp32, inverse_fft_columns};
/// let mut a = [2, 7, 0, 3];
/// inverse_fft_columns(&Fp32::new(17)?, &mut a, 2)?;
/// assert_eq!(a, [1, 5, 1, 2]);
/// # Ok::<(), overplace_ntt::Error>(())
/// ```
pub fn inverse_fft_columns<R: Ring>(ring: &R, a: &mut [R::Elem], width: usize) -> Result<(), Error> {
    inverse_coset_fft_columns(ring, a, width, ring.one())
}

/// Replaces each column of `a` by its [`coset_fft`](crate::coset_fft). Any shift serves, zero included.
///
/// Time: that of [`fft_columns`]. Memory: none.
///
/// # Errors
/// As for [`fft_columns`].
///
/// # Examples
/// ```
/// use overplace_ntt::{Fp32, coset_fft_columns};
/// let mut a = [1, 5, 1, 2]; // 1 + x and 5 + 2x, at 2 and −2
/// coset_fft_columns(&Fp32::new(17)?, &mut a, 2, 2)?;
/// assert_eq!(a, [3, 9, 16, 1]);
/// # Ok::<(), overplace_ntt::Error>(())
/// ```
pub fn coset_fft_columns<R: Ring>(
    ring: &R,
    a: &mut [R::Elem],
    width: usize,
    shift: R::Elem,
) -> Result<(), Error> {
    let ring = &ring.to_core();
    let rows = checked_height(ring, a, width, shift)?;
    with_checked(ring, a, |a| {
        if shift == ring.zero() {
            repeat(ring, a, width);
        } else if rows > 1 {
            ring.kernels().columns(a, None, width, Coset::forward(shift, 0));
        }
        Ok(())
    })
}

/// Undoes [`coset_fft_columns`] with the same shift. The division by the number of rows is included.
///
/// Time: that of the transform, and one inversion. Memory: none.
///
/// # Errors
/// As for [`fft_columns`], or [`Error::NotInvertible`] if `a` has two or more rows and `shift` is not a unit.
///
/// # Examples
/// ```
/// use overplace_ntt::{Fp32, inverse_coset_fft_columns};
/// let mut a = [3, 9, 16, 1];
/// inverse_coset_fft_columns(&Fp32::new(17)?, &mut a, 2, 2)?;
/// assert_eq!(a, [1, 5, 1, 2]);
/// # Ok::<(), overplace_ntt::Error>(())
/// ```
pub fn inverse_coset_fft_columns<R: Ring>(
    ring: &R,
    a: &mut [R::Elem],
    width: usize,
    shift: R::Elem,
) -> Result<(), Error> {
    let ring = &ring.to_core();
    let rows = checked_height(ring, a, width, shift)?;
    with_checked(ring, a, |a| {
        if rows > 1 {
            let inverse = if shift == ring.one() { Some(shift) } else { ring.inv(shift) };
            let inverse = inverse.ok_or(Error::NotInvertible { operand: "shift", index: 0 })?;
            ring.kernels().columns(a, None, width, Coset::backward(inverse, half_power(ring, rows.ilog2())));
        }
        Ok(())
    })
}

/// Extends the values of each column to a larger coset: the low-degree extension of a prover's trace.
///
/// The first `rows` rows of `a` hold the values of polynomials of `rows` terms at `1, ω, ω², …`, in that order, where `ω`
/// has the order `rows`. The other rows may hold anything. Then all of `a` holds those polynomials as
/// [`coset_fft_columns`] would leave them, in bit-reversed order.
/// Time: one transform of `rows` rows for each time that they fit `a`, and one more. Memory: none.
///
/// # Errors
/// As for [`fft_columns`], [`Error::NotPowerOfTwo`] for `rows`, or [`Error::OutputTooShort`] if `a` has fewer.
///
/// # Examples
/// ```
/// use overplace_ntt::{Fp32, extend_columns};
/// let mut a = [2, 0, 0, 0]; // 1 + x at 1 and −1, and then at 2, −2, 9 and −9
/// extend_columns(&Fp32::new(17)?, &mut a, 1, 2, 2)?;
/// assert_eq!(a, [3, 16, 10, 9]);
/// # Ok::<(), overplace_ntt::Error>(())
/// ```
pub fn extend_columns<R: Ring>(
    ring: &R,
    a: &mut [R::Elem],
    width: usize,
    rows: usize,
    shift: R::Elem,
) -> Result<(), Error> {
    let ring = &ring.to_core();
    extend_if(ring, a, [width, rows], shift, |given| ring.check("a", given))
}

/// [`extend_columns`], for elements that are known to be reduced.
pub fn extend_reduced<R: Ring>(
    ring: &R,
    a: &mut [R::Elem],
    width: usize,
    rows: usize,
    shift: R::Elem,
) -> Result<(), Error> {
    extend_if(&ring.to_core(), a, [width, rows], shift, |_| Ok(()))
}

fn extend_if<R: Core>(
    ring: &R,
    a: &mut [R::Elem],
    [width, rows]: [usize; 2],
    shift: R::Elem,
    check: impl Fn(&[R::Elem]) -> Result<(), Error> + Sync,
) -> Result<(), Error> {
    let all = checked_height(ring, a, width, shift)?;
    if (rows, all) == (0, 0) {
        return Ok(());
    }
    power_of_two(rows, Node::CYCLIC)?;
    if rows > all {
        return Err(Error::OutputTooShort { len: a.len(), needed: rows.saturating_mul(width) });
    }
    in_pool(threads(ring, a.len()) > 1, || {
        check(&a[..rows * width])?;
        extend(ring, a, width, rows, shift);
        Ok(())
    })
}

fn extend<R: Core>(ring: &R, a: &mut [R::Elem], width: usize, rows: usize, shift: R::Elem) {
    let (len, threads) = (rows * width, threads(ring, a.len()));
    let (first, others) = a.split_at_mut(len);
    if rows > 1 {
        reverse_rows(threads, first, width);
        ring.kernels().columns(
            first,
            None,
            width,
            Coset::backward(ring.one(), half_power(ring, rows.ilog2())),
        );
    }
    if rows == 1 || shift == ring.zero() {
        return repeat(ring, a, width);
    }
    // The polynomials are their own residues modulo each node of their length.
    let coset = |index: usize| Coset { node: Node::new(index), ..Coset::forward(shift, 0) };
    in_parts(threads, others, len, &mut [], |start, part, _| {
        for (index, block) in (1 + start / len..).zip(part.chunks_exact_mut(len)) {
            ring.kernels().columns(block, Some(first), width, coset(index));
        }
    });
    ring.kernels().columns(first, None, width, coset(0));
}

/// Fills `a` with copies of its first `len` elements.
fn repeat<R: Core>(ring: &R, a: &mut [R::Elem], mut len: usize) {
    while len < a.len() {
        let (done, rest) = a.split_at_mut(len);
        copy(ring, rest, done);
        len *= 2;
    }
}
