//! The half-DFT that stops at residues of a given degree, as lattice schemes use it.

use overplace_ring::raw::{Core, Kernels, Node};
use overplace_ring::{Error, Ring};

use crate::transforms::{power_of_two, roots_for, with_checked};

fn transform<R: Core>(ring: &R, a: &mut [R::Elem], block: usize, backward: bool) -> Result<(), Error> {
    with_checked(ring, a, |a| {
        power_of_two(block, Node::NEGACYCLIC)?;
        power_of_two(a.len().max(1), Node::NEGACYCLIC)?;
        let blocks = a.len() / block;
        if blocks > 1 {
            roots_for(ring, power_of_two(blocks, Node::NEGACYCLIC)?)?;
            ring.kernels().partial(a, Node::NEGACYCLIC, blocks.ilog2(), backward);
        }
        Ok(())
    })
}

/// Replaces the polynomial `a` by its residues modulo the factors `x^block − ω` of `xⁿ + 1`, where `n = a.len()`.
///
/// The `ω` of residue `i` is [`half_dft_point`](crate::half_dft_point) `i` of length `n/block`, so the
/// ring needs a root of order `2n/block` only. Blocks of 1 give [`half_dft`](crate::half_dft), and a block
/// of `n` or more leaves `a` as it is. With `Fp32::with_root(3329, 17)` and blocks of 2, this is the
/// transform of ML-KEM.
/// Time: ½·n·log₂(n/block) + O(n) multiplications. Memory: none.
///
/// # Errors
/// [`Error::NotPowerOfTwo`] for either length, [`Error::NoRootOfUnity`] or [`Error::Unreduced`].
///
/// # Examples
/// ```
/// use overplace_ntt::{Fp32, partial_half_dft};
/// let mut a = [1, 2, 1, 0]; // 1 + 2x + x², with x² = 13 and x² = −13
/// partial_half_dft(&Fp32::new(17)?, &mut a, 2)?;
/// assert_eq!(a, [14, 2, 5, 2]);
/// # Ok::<(), overplace_ntt::Error>(())
/// ```
pub fn partial_half_dft<R: Ring>(ring: &R, a: &mut [R::Elem], block: usize) -> Result<(), Error> {
    let ring = &ring.to_core();
    transform(ring, a, block, false)
}

/// Undoes [`partial_half_dft`] with the same blocks. The division by their number is included.
///
/// Time: that of the transform, and O(n). Memory: none.
///
/// # Errors
/// As for [`partial_half_dft`].
///
/// # Examples
/// ```
/// use overplace_ntt::{Fp32, inverse_partial_half_dft};
/// let mut a = [14, 2, 5, 2];
/// inverse_partial_half_dft(&Fp32::new(17)?, &mut a, 2)?;
/// assert_eq!(a, [1, 2, 1, 0]);
/// # Ok::<(), overplace_ntt::Error>(())
/// ```
pub fn inverse_partial_half_dft<R: Ring>(ring: &R, a: &mut [R::Elem], block: usize) -> Result<(), Error> {
    let ring = &ring.to_core();
    transform(ring, a, block, true)
}
