//! The slice functions.

use overplace_ring::raw::{
    Core, Kernels, bounded, check_len, check_output, clear, scratch_len, trimmed, with_workspace,
};
use overplace_ring::{Error, Ring};

use crate::batches::{self, by_horner, workspace_len};
use crate::{evaluation, few, quadratic, roots, top_first};

/// Checks that `output` holds `len` elements, and returns those with the rest zeroed.
#[inline]
pub(crate) fn exactly<'a, R: Core>(
    ring: &R,
    output: &'a mut [R::Elem],
    len: usize,
) -> Result<&'a mut [R::Elem], Error> {
    check_output(output, len)?;
    clear(ring, &mut output[len..]);
    Ok(&mut output[..len])
}

/// Checks an input that has one element for each of `points` points.
#[inline]
pub(crate) fn check_per_point<R: Core>(
    ring: &R,
    operand: &'static str,
    input: &[R::Elem],
    points: usize,
) -> Result<(), Error> {
    check_len(operand, input, points)?;
    ring.check(operand, input)
}

/// Runs an interpolation or its transpose. If it fails, `out` is zeroed.
#[inline]
fn solve<R: Core>(
    ring: &R,
    out: &mut [R::Elem],
    points: &[R::Elem],
    (scratch, wanted): (&mut [R::Elem], usize),
    body: impl Fn(&mut [R::Elem], &mut [R::Elem]) -> Result<(), Error> + Sync,
) -> Result<(), Error> {
    ring.check("points", points)?;
    let (out, mut outcome) = (exactly(ring, out, points.len())?, Ok(()));
    with_workspace(ring, scratch, wanted, |work| outcome = body(out, work));
    outcome.inspect_err(|_| out.fill(ring.zero()))
}

/// Sets `values[i]` to `poly(points[i])`. Points may repeat, and any more of `values` is zeroed.
///
/// Time: O(M(n) log n) with [`evaluate_scratch_len`] elements, and at most a logarithm more with any.
/// Memory: the stack buffer, or up to [`evaluate_scratch_len`] of scratch.
///
/// # Errors
/// [`Error::OutputTooShort`] or [`Error::Unreduced`].
///
/// # Examples
/// ```
/// use overplace_multipoint::{Fp32, evaluate};
/// let mut values = [0; 3];
/// evaluate(&Fp32::new(17)?, &mut values, &[1, 0, 1], &[0, 1, 2], &mut [])?;
/// assert_eq!(values, [1, 2, 5]);
/// # Ok::<(), overplace_multipoint::Error>(())
/// ```
pub fn evaluate<R: Ring>(
    ring: &R,
    values: &mut [R::Elem],
    poly: &[R::Elem],
    points: &[R::Elem],
    scratch: &mut [R::Elem],
) -> Result<(), Error> {
    let ring = &ring.to_core();
    ring.check("poly", poly)?;
    ring.check("points", points)?;
    let values = exactly(ring, values, points.len())?;
    let poly = trimmed(ring, poly);
    if !poly.is_empty() && by_horner(ring, poly.len(), points.len()) {
        ring.kernels().horner(values, poly, points);
    } else {
        with_workspace(ring, scratch, workspace_len(ring, points.len()), |work| {
            evaluation::evaluate(ring, values, poly, points, work)
        });
    }
    Ok(())
}

/// Sets `poly` to the polynomial of degree below `n = points.len()` with `poly(points[i]) = values[i]`.
///
/// Time: O(M(n) log n) with [`interpolate_scratch_len`] elements, and at most a logarithm more with any.
/// Memory: the stack buffer, or up to [`interpolate_scratch_len`] of scratch.
///
/// # Errors
/// [`Error::RepeatedPoint`], or [`Error::NotInvertible`] if two points differ by a non-unit.
/// [`Error::pair`] then gives the two, and the output is zeroed. Also [`Error::WrongLength`],
/// [`Error::OutputTooShort`] and [`Error::Unreduced`].
///
/// # Examples
/// ```
/// use overplace_multipoint::{Fp32, interpolate};
/// let mut poly = [0; 3];
/// interpolate(&Fp32::new(17)?, &mut poly, &[0, 1, 2], &[1, 2, 5], &mut [])?;
/// assert_eq!(poly, [1, 0, 1]);
/// # Ok::<(), overplace_multipoint::Error>(())
/// ```
pub fn interpolate<R: Ring>(
    ring: &R,
    poly: &mut [R::Elem],
    points: &[R::Elem],
    values: &[R::Elem],
    scratch: &mut [R::Elem],
) -> Result<(), Error> {
    let ring = &ring.to_core();
    check_per_point(ring, "values", values, points.len())?;
    if let ([value], [constant]) = (values, &mut *poly) {
        return ring.check("points", points).map(|()| *constant = *value);
    }
    let (n, few) = (points.len(), points.len() <= few::most(ring));
    let wanted = match n {
        0..=2 => 0,
        _ if few => few::workspace_len(n),
        _ => workspace_len(ring, n),
    };
    solve(ring, poly, points, (scratch, wanted), |poly, work| {
        if let ([x0, x1], [y0, y1]) = (points, values) {
            let inverse = ring.inv(ring.sub(*x1, *x0)).ok_or_else(|| quadratic::clash(ring, points, 1))?;
            poly[1] = ring.mul(ring.sub(*y1, *y0), inverse);
            poly[0] = ring.sub(*y0, ring.mul(*x0, poly[1]));
            Ok(())
        } else if !few && batches::interpolates(ring, n, work.len()) {
            batches::interpolate(ring, poly, points, values, work)
        } else if !few {
            top_first::interpolate(ring, poly, points, values, work)
        } else if work.len() >= few::workspace_len(n) {
            few::interpolate(ring, poly, points, values, work)
        } else {
            quadratic::interpolate(ring, poly, points, values)
        }
    })
}

/// Sets `sums[k]` to `Σ weights[i]·points[i]^k`: a transposed Vandermonde product.
///
/// Time: as for [`evaluate`], given scratch of a few times `n`. With less it is quadratic in the number of batches that
/// the workspace holds.
/// Memory: the stack buffer, or up to [`evaluate_scratch_len`] of scratch.
///
/// # Errors
/// [`Error::WrongLength`] or [`Error::Unreduced`].
///
/// # Examples
/// ```
/// use overplace_multipoint::{Fp32, evaluate_transposed};
/// let mut sums = [0; 3];
/// evaluate_transposed(&Fp32::new(17)?, &mut sums, &[1, 1], &[2, 3], &mut [])?;
/// assert_eq!(sums, [2, 5, 13]);
/// # Ok::<(), overplace_multipoint::Error>(())
/// ```
pub fn evaluate_transposed<R: Ring>(
    ring: &R,
    sums: &mut [R::Elem],
    weights: &[R::Elem],
    points: &[R::Elem],
    scratch: &mut [R::Elem],
) -> Result<(), Error> {
    let ring = &ring.to_core();
    check_per_point(ring, "weights", weights, points.len())?;
    ring.check("points", points)?;
    with_workspace(ring, scratch, workspace_len(ring, points.len()), |work| {
        batches::evaluate_transposed(ring, sums, weights, points, work)
    });
    Ok(())
}

/// Undoes [`evaluate_transposed`], given one sum for each point: a transposed Vandermonde solve.
///
/// Time: as for [`interpolate`], given scratch of a few times `n`. With a workspace below `2n` it is O(n²).
/// Memory: the stack buffer, or up to [`interpolate_scratch_len`] of scratch.
///
/// # Errors
/// As for [`interpolate`].
///
/// # Examples
/// ```
/// use overplace_multipoint::{Fp32, interpolate_transposed};
/// let mut weights = [0; 2];
/// interpolate_transposed(&Fp32::new(17)?, &mut weights, &[2, 3], &[2, 5], &mut [])?;
/// assert_eq!(weights, [1, 1]);
/// # Ok::<(), overplace_multipoint::Error>(())
/// ```
pub fn interpolate_transposed<R: Ring>(
    ring: &R,
    weights: &mut [R::Elem],
    points: &[R::Elem],
    sums: &[R::Elem],
    scratch: &mut [R::Elem],
) -> Result<(), Error> {
    let ring = &ring.to_core();
    check_per_point(ring, "sums", sums, points.len())?;
    solve(ring, weights, points, (scratch, workspace_len(ring, points.len())), |weights, work| {
        batches::interpolate_transposed(ring, weights, points, sums, work)
    })
}

/// Sets `poly` to `Π(x − points[i])`, which needs one more element than there are points.
///
/// Time: as for [`evaluate`].
/// Memory: the stack buffer, or up to [`interpolate_scratch_len`] of scratch.
///
/// # Errors
/// [`Error::OutputTooShort`] or [`Error::Unreduced`].
///
/// # Examples
/// ```
/// use overplace_multipoint::{Fp32, from_roots};
/// let mut poly = [0; 3];
/// from_roots(&Fp32::new(17)?, &mut poly, &[2, 3], &mut [])?;
/// assert_eq!(poly, [6, 17 - 5, 1]);
/// # Ok::<(), overplace_multipoint::Error>(())
/// ```
pub fn from_roots<R: Ring>(
    ring: &R,
    poly: &mut [R::Elem],
    points: &[R::Elem],
    scratch: &mut [R::Elem],
) -> Result<(), Error> {
    let ring = &ring.to_core();
    ring.check("points", points)?;
    let poly = exactly(ring, poly, points.len() + 1)?;
    // The longest product is of two halves.
    let (n, few) = (points.len(), points.len() / 2 <= few::most(ring));
    if few && n <= few::ONE_BY_ONE {
        quadratic::from_roots(ring, poly, points);
        return Ok(());
    }
    with_workspace(ring, scratch, if few { few::workspace_len(n) } else { workspace_len(ring, n) }, |work| {
        if few && work.len() >= few::workspace_len(n) {
            return few::from_roots(ring, poly, points, work);
        }
        roots::from_roots(ring, poly, points, work);
    });
    Ok(())
}

/// Returns the scratch past which [`evaluate`] and its transpose gain nothing: O(n log n).
///
/// # Examples
/// ```
/// use overplace_multipoint::{Fp32, evaluate_scratch_len};
/// assert_eq!(evaluate_scratch_len(&Fp32::new(998244353)?, 100, 100), 0); // the stack buffer is enough
/// # Ok::<(), overplace_multipoint::Error>(())
/// ```
pub fn evaluate_scratch_len<R: Ring>(ring: &R, poly_len: usize, points: usize) -> usize {
    if poly_len == 0 { 0 } else { interpolate_scratch_len(ring, points) }
}

/// Returns the scratch past which [`interpolate`], its transpose and [`from_roots`] gain nothing:
/// about `(log₂ n + 8)·n` where the ring has the roots.
///
/// # Examples
/// ```
/// use overplace_multipoint::{Fp32, interpolate_scratch_len};
/// assert_eq!(interpolate_scratch_len(&Fp32::new(998244353)?, 100), 0); // the stack buffer is enough
/// # Ok::<(), overplace_multipoint::Error>(())
/// ```
pub fn interpolate_scratch_len<R: Ring>(ring: &R, points: usize) -> usize {
    let ring = &ring.to_core();
    scratch_len(ring, workspace_len(ring, bounded(points).min(usize::MAX >> 10)))
}
