//! The half-DFT that stops at residues of a given degree, as lattice schemes use it.

use overplace_ring::raw::{
    Core, Coset, Kernels, Node, accumulator_for, convolve, floor_power_of_two, half_power, in_parts, in_pool,
    threads,
};
use overplace_ring::{Error, Ring};

use crate::fold::Binomial;
use crate::transforms::{power_of_two, roots_for, with_checked};

/// Returns how many whole blocks `len` coefficients have, if the ring has the roots for them.
fn checked_blocks<R: Core>(ring: &R, len: usize, block: usize) -> Result<usize, Error> {
    power_of_two(block, Node::NEGACYCLIC)?;
    power_of_two(len.max(1), Node::NEGACYCLIC)?;
    if len / block > 1 {
        roots_for(ring, power_of_two(len / block, Node::NEGACYCLIC)?)?;
    }
    Ok(len / block)
}

fn transform<R: Core>(ring: &R, a: &mut [R::Elem], block: usize, backward: bool) -> Result<(), Error> {
    with_checked(ring, a, |a| {
        match checked_blocks(ring, a.len(), block)? {
            0 | 1 => {}
            _ if backward => partial_backward(ring, a, block, Node::NEGACYCLIC),
            _ => partial_forward(ring, a, None, block, Node::NEGACYCLIC),
        }
        Ok(())
    })
}

/// Splits a residue modulo `node`, which may come `from` another slice, into two or more of `block` coefficients.
/// Those are the rows of a matrix.
pub fn partial_forward<R: Core>(
    ring: &R,
    a: &mut [R::Elem],
    from: Option<&[R::Elem]>,
    block: usize,
    node: Node,
) {
    ring.kernels().columns(a, from, block, Coset { node, ..Coset::forward(ring.one(), 0) });
}

/// Undoes [`partial_forward`].
pub fn partial_backward<R: Core>(ring: &R, a: &mut [R::Elem], block: usize, node: Node) {
    let scale = half_power(ring, (a.len() / block).ilog2());
    ring.kernels().columns(a, None, block, Coset { node, ..Coset::backward(ring.one(), scale) });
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

/// Adds to `c` the product of `a` and `b`, where all three are outputs of [`partial_half_dft`] with these blocks.
///
/// Each residue is multiplied modulo its own `x^block − ω`. With ML-KEM's field and blocks of 2, this adds the
/// `MultiplyNTTs` of FIPS 203. Time: O(n·block). Memory: none.
///
/// # Errors
/// As for [`partial_half_dft`], [`Error::WrongLength`] unless `b` is as long as `a`, or [`Error::OutputTooShort`].
///
/// # Examples
/// ```
/// use overplace_ntt::{Fp32, partial_mul_acc};
/// let mut c = [1, 0, 1, 0]; // 1 + x·x, with x² = 13 and x² = −13
/// partial_mul_acc(&Fp32::new(17)?, &mut c, &[0, 1, 0, 1], &[0, 1, 0, 1], 2)?;
/// assert_eq!(c, [14, 0, 5, 0]);
/// # Ok::<(), overplace_ntt::Error>(())
/// ```
pub fn partial_mul_acc<R: Ring>(
    ring: &R,
    c: &mut [R::Elem],
    a: &[R::Elem],
    b: &[R::Elem],
    block: usize,
) -> Result<(), Error> {
    let ring = &ring.to_core();
    checked_blocks(ring, a.len(), block)?;
    in_pool(threads(ring, a.len()) > 1, || {
        let c = accumulator_for(ring, c, a, b)?;
        if !c.is_empty() {
            add_products(ring, c, [a, b], block.min(a.len()), Node::NEGACYCLIC);
        }
        Ok(())
    })
}

/// Adds the products of residues of `block` coefficients, modulo all the descendants of `node` at one depth.
pub fn add_products<R: Core>(ring: &R, c: &mut [R::Elem], [a, b]: [&[R::Elem]; 2], block: usize, node: Node) {
    if block == 1 {
        return ring.kernels().mul_acc(c, a, b);
    }
    let parts = floor_power_of_two(threads(ring, c.len()).min(c.len() / block));
    let len = c.len() / parts;
    in_parts(parts, c, len, &mut [], |start, c, _| {
        let (node, [a, b]) = (node.child(parts.ilog2(), start / len), [a, b].map(|x| &x[start..][..len]));
        if !ring.short_residues(c, [a, b], block, node) {
            one_by_one(
                ring,
                c,
                [a, b],
                block,
                node,
                Binomial::at(ring, block, node.child((len / block).ilog2(), 0)).ratio,
            );
        }
    });
}

/// [`add_products`], where the first residue is modulo `x^block − ratio`. Each other ratio takes one product.
fn one_by_one<R: Core>(
    ring: &R,
    c: &mut [R::Elem],
    [a, b]: [&[R::Elem]; 2],
    block: usize,
    node: Node,
    ratio: R::Elem,
) {
    match (&mut *c, a, b, ring.roots()) {
        ([c0, c1], &[a0, a1], &[b0, b1], _) if block == 2 => {
            *c0 = ring.add(*c0, ring.sum_of_products([(a0, b0), (a1, ring.mul(b1, ratio))].into_iter()));
            *c1 = ring.add(*c1, ring.sum_of_products([(a0, b1), (a1, b0)].into_iter()));
        }
        (.., Some(roots)) if a.len() > block => {
            let (half, root) = (a.len() / 2, roots.powers(node)[(a.len() / block).ilog2() as usize]);
            let (lo, hi) = c.split_at_mut(half);
            one_by_one(ring, lo, [&a[..half], &b[..half]], block, node, ratio);
            one_by_one(ring, hi, [&a[half..], &b[half..]], block, node, ring.mul(ratio, root));
        }
        _ => {
            convolve(ring, c, a, b, 0, ring.one());
            convolve(ring, c, a, b, block, ratio);
        }
    }
}
