//! Transforms whose points are those of [`fft`](crate::fft) times a shift.

use overplace_ring::raw::{Core, Coset, Kernels, Node};
use overplace_ring::{Error, Ring, Roots};

use crate::transforms::{power_of_two, roots_for, with_checked};

/// Checks the input, and runs `transform` on the ring's roots unless `a` is a constant.
fn checked<R: Core>(
    ring: &R,
    a: &mut [R::Elem],
    shift: R::Elem,
    transform: impl FnOnce(&mut [R::Elem], &Roots<R::Elem>) -> Result<(), Error> + Send,
) -> Result<(), Error> {
    with_checked(ring, a, |a| {
        ring.check("shift", &[shift])?;
        if a.len() <= 1 {
            return Ok(());
        }
        transform(a, roots_for(ring, power_of_two(a.len(), Node::CYCLIC)?)?)
    })
}

/// Replaces the polynomial `a` by its values at `shift` times the `n`-th roots of unity, where `n = a.len()`.
///
/// `a[i]` becomes its value at `shift` times [`fft_point`](crate::fft_point) `i`. The shift goes into
/// the twiddles, and costs no pass of its own. Any shift serves, zero included.
/// Time: ½·n·log₂n + O(n) multiplications. Memory: none.
///
/// # Errors
/// [`Error::NotPowerOfTwo`], [`Error::NoRootOfUnity`] or [`Error::Unreduced`].
///
/// # Examples
/// ```
/// use overplace_ntt::{Fp32, coset_fft};
/// let mut a = [1, 1, 0, 0]; // 1 + x, at 2, −2, 9 and −9
/// coset_fft(&Fp32::new(17)?, &mut a, 2)?;
/// assert_eq!(a, [3, 16, 10, 9]);
/// # Ok::<(), overplace_ntt::Error>(())
/// ```
pub fn coset_fft<R: Ring>(ring: &R, a: &mut [R::Elem], shift: R::Elem) -> Result<(), Error> {
    let ring = &ring.to_core();
    checked(ring, a, shift, |a, _| {
        if shift == ring.zero() {
            a.fill(a[0]);
        } else {
            ring.kernels().coset(a, Coset::forward(shift, 0));
        }
        Ok(())
    })
}

/// Undoes [`coset_fft`] with the same shift. The division by the length is included.
///
/// Time: that of the transform, one inversion, and O(n). Memory: none.
///
/// # Errors
/// As for [`coset_fft`], or [`Error::NotInvertible`] if `a` has two or more values and `shift` is not a unit.
///
/// # Examples
/// ```
/// use overplace_ntt::{Fp32, inverse_coset_fft};
/// let mut a = [3, 16, 10, 9];
/// inverse_coset_fft(&Fp32::new(17)?, &mut a, 2)?;
/// assert_eq!(a, [1, 1, 0, 0]);
/// # Ok::<(), overplace_ntt::Error>(())
/// ```
pub fn inverse_coset_fft<R: Ring>(ring: &R, a: &mut [R::Elem], shift: R::Elem) -> Result<(), Error> {
    let ring = &ring.to_core();
    checked(ring, a, shift, |a, roots| {
        let inverse = ring.inv(shift).ok_or(Error::NotInvertible { operand: "shift", index: 0 })?;
        ring.kernels().coset(a, Coset::backward(inverse, roots.half_power(a.len().ilog2())));
        Ok(())
    })
}
