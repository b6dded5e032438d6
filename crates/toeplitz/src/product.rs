//! Accumulating products by Toeplitz and circulant matrices.

use overplace_inplace_mul::convolution_acc;
use overplace_inplace_mul::raw::{Window, acc, workspace_len};
use overplace_ring::raw::{Core, bounded, check_len, scratch_len, with_reversed, with_workspace};
use overplace_ring::{Error, Ring};

pub(crate) fn check_operands<R: Core>(
    ring: &R,
    y: &[R::Elem],
    t: &[R::Elem],
    x: &[R::Elem],
) -> Result<(), Error> {
    ring.check("y", y)?;
    ring.check("t", t)?;
    ring.check("x", x)
}

/// `y[i] += (t·x)[offset + i]`.
fn window_acc<R: Core>(
    ring: &R,
    y: &mut [R::Elem],
    t: &mut [R::Elem],
    x: &mut [R::Elem],
    offset: usize,
    scratch: &mut [R::Elem],
) -> Result<(), Error> {
    check_operands(ring, y, t, x)?;
    let wanted = workspace_len(ring, Window::of(y, t, x, offset));
    with_workspace(ring, scratch, wanted, |work| acc(ring, y, t, x, offset, ring.one(), work));
    Ok(())
}

/// Adds `T·x` to `y`, for the Toeplitz matrix `T[i][j] = t[i + x.len() − 1 − j]`, square or not.
///
/// `t` lists the diagonals from the top right corner to the bottom left; those that it lacks are
/// zero. `t` and `x` are lent. Time: O(M(n)), that of one full product of `y.len()`
/// by `x.len()` coefficients.
/// Memory: the stack buffer, or up to [`mul_acc_scratch_len`] of scratch.
///
/// # Errors
/// [`Error::Unreduced`].
///
/// # Examples
/// ```
/// use overplace_toeplitz::{Fp32, mul_acc};
/// let mut y = [0, 0]; // T = [[2, 1], [3, 2]]
/// mul_acc(&Fp32::new(17)?, &mut y, &mut [1, 2, 3], &mut [1, 5], &mut [])?;
/// assert_eq!(y, [7, 13]);
/// # Ok::<(), overplace_toeplitz::Error>(())
/// ```
pub fn mul_acc<R: Ring>(
    ring: &R,
    y: &mut [R::Elem],
    t: &mut [R::Elem],
    x: &mut [R::Elem],
    scratch: &mut [R::Elem],
) -> Result<(), Error> {
    let ring = &ring.to_core();
    window_acc(ring, y, t, x, x.len().saturating_sub(1), scratch)
}

/// Adds `L·x` to `y`, for the lower triangular Toeplitz matrix `L[i][j] = t[i − j]`.
///
/// `t` is the first column. `t` and `x` are lent. Time: O(M(n)).
/// Memory: the stack buffer, or up to [`mul_acc_scratch_len`] of scratch.
///
/// # Errors
/// [`Error::Unreduced`].
///
/// # Examples
/// ```
/// use overplace_toeplitz::{Fp32, lower_mul_acc};
/// let mut y = [0, 0]; // L = [[1, 0], [2, 1]]
/// lower_mul_acc(&Fp32::new(17)?, &mut y, &mut [1, 2], &mut [1, 5], &mut [])?;
/// assert_eq!(y, [1, 7]);
/// # Ok::<(), overplace_toeplitz::Error>(())
/// ```
pub fn lower_mul_acc<R: Ring>(
    ring: &R,
    y: &mut [R::Elem],
    t: &mut [R::Elem],
    x: &mut [R::Elem],
    scratch: &mut [R::Elem],
) -> Result<(), Error> {
    let ring = &ring.to_core();
    window_acc(ring, y, t, x, 0, scratch)
}

/// Adds `U·x` to `y`, for the upper triangular Toeplitz matrix `U[i][j] = t[j − i]`.
///
/// `t` is the first row. `t` and `x` are lent. Time: O(M(n)).
/// Memory: the stack buffer, or up to [`mul_acc_scratch_len`] of scratch.
///
/// # Errors
/// [`Error::Unreduced`].
///
/// # Examples
/// ```
/// use overplace_toeplitz::{Fp32, upper_mul_acc};
/// let mut y = [0, 0]; // U = [[1, 2], [0, 1]]
/// upper_mul_acc(&Fp32::new(17)?, &mut y, &mut [1, 2], &mut [1, 5], &mut [])?;
/// assert_eq!(y, [11, 5]);
/// # Ok::<(), overplace_toeplitz::Error>(())
/// ```
pub fn upper_mul_acc<R: Ring>(
    ring: &R,
    y: &mut [R::Elem],
    t: &mut [R::Elem],
    x: &mut [R::Elem],
    scratch: &mut [R::Elem],
) -> Result<(), Error> {
    let ring = &ring.to_core();
    check_operands(ring, y, t, x)?;
    with_reversed(ring, t, |t| window_acc(ring, y, t, x, t.len().saturating_sub(1), scratch))
}

/// Adds `C·x` to `y`, for the `f`-circulant matrix of size `n = y.len()` whose first row is `t`.
///
/// `C[i][j]` is `t[j − i]` on and above the diagonal, and `f·t[n + j − i]` below it: `f = 1` gives
/// a circulant. `t` and `x` are lent. Time: that of [`convolution_acc`].
/// Memory: the stack buffer, or up to [`circulant_mul_acc_scratch_len`] of scratch.
///
/// # Errors
/// [`Error::WrongLength`] unless all three lengths agree, or [`Error::Unreduced`].
///
/// # Examples
/// ```
/// use overplace_toeplitz::{Fp32, circulant_mul_acc};
/// let mut y = [0, 0]; // C = [[1, 2], [3·2, 1]]
/// circulant_mul_acc(&Fp32::new(17)?, &mut y, &mut [1, 2], &mut [1, 5], 3, &mut [])?;
/// assert_eq!(y, [11, 11]);
/// # Ok::<(), overplace_toeplitz::Error>(())
/// ```
pub fn circulant_mul_acc<R: Ring>(
    ring: &R,
    y: &mut [R::Elem],
    t: &mut [R::Elem],
    x: &mut [R::Elem],
    f: R::Elem,
    scratch: &mut [R::Elem],
) -> Result<(), Error> {
    let ring = &ring.to_core();
    check_circulant(ring, y, t, x)?;
    with_reversed(ring, y, |y| with_reversed(ring, x, |x| convolution_acc(ring, y, t, x, f, scratch)))
}

/// Adds `C·x` to `y`, for the upper `f`-circulant matrix of size `n = y.len()` whose first column is `t`.
///
/// `C[i][j]` is `t[i − j]` on and below the diagonal, and `f·t[n + i − j]` above it. That is the transpose of
/// the matrix of [`circulant_mul_acc`]. `t` and `x` are lent. Time: that of [`convolution_acc`].
/// Memory: the stack buffer, or up to [`circulant_mul_acc_scratch_len`] of scratch.
///
/// # Errors
/// As for [`circulant_mul_acc`].
///
/// # Examples
/// ```
/// use overplace_toeplitz::{Fp32, upper_circulant_mul_acc};
/// let mut y = [0, 0]; // C = [[1, 3·2], [2, 1]]
/// upper_circulant_mul_acc(&Fp32::new(37)?, &mut y, &mut [1, 2], &mut [1, 5], 3, &mut [])?;
/// assert_eq!(y, [31, 7]);
/// # Ok::<(), overplace_toeplitz::Error>(())
/// ```
pub fn upper_circulant_mul_acc<R: Ring>(
    ring: &R,
    y: &mut [R::Elem],
    t: &mut [R::Elem],
    x: &mut [R::Elem],
    f: R::Elem,
    scratch: &mut [R::Elem],
) -> Result<(), Error> {
    let ring = &ring.to_core();
    check_circulant(ring, y, t, x)?;
    convolution_acc(ring, y, t, x, f, scratch)
}

fn check_circulant<R: Core>(ring: &R, y: &[R::Elem], t: &[R::Elem], x: &[R::Elem]) -> Result<(), Error> {
    check_len("t", t, y.len())?;
    check_len("x", x, y.len())?;
    check_operands(ring, y, t, x)
}

/// Returns the scratch past which a product by a circulant of size `n`, of either kind, gains nothing.
///
/// # Examples
/// ```
/// use overplace_toeplitz::{Fp32, circulant_mul_acc_scratch_len};
/// assert_eq!(circulant_mul_acc_scratch_len(&Fp32::new(998244353)?, 100), 0); // the stack buffer is enough
/// # Ok::<(), overplace_toeplitz::Error>(())
/// ```
pub fn circulant_mul_acc_scratch_len<R: Ring>(ring: &R, n: usize) -> usize {
    overplace_inplace_mul::convolution_acc_scratch_len(ring, n)
}

/// Returns the scratch past which the Toeplitz and triangular products gain nothing, for a matrix of
/// `rows` by `columns`.
///
/// # Examples
/// ```
/// use overplace_toeplitz::{Fp32, mul_acc_scratch_len};
/// assert!(mul_acc_scratch_len(&Fp32::new(998244353)?, 1 << 20, 1 << 20) < 5 << 20);
/// # Ok::<(), overplace_toeplitz::Error>(())
/// ```
pub fn mul_acc_scratch_len<R: Ring>(ring: &R, rows: usize, columns: usize) -> usize {
    let ring = &ring.to_core();
    let (rows, columns) = (bounded(rows), bounded(columns));
    let window = Window {
        c: rows,
        a: (rows + columns).saturating_sub(1),
        b: columns,
        offset: columns.saturating_sub(1),
    };
    scratch_len(ring, workspace_len(ring, window))
}
