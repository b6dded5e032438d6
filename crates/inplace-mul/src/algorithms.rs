//! Each algorithm under its own name, for study and comparison. The plain names choose among them.
//!
//! Numbers refer to Dumas and Grenet, *In-place fast polynomial modular remainder*. Operands are
//! lent, and `n` is `c.len()`.

use overplace_ring::raw::{Core, Tuned, check_output, half, trimmed, with_workspace};
use overplace_ring::{Error, Ring};

use crate::choice::Window;
use crate::convolution::with_residues;
use crate::engine::{arnold, halves};
use crate::thirds;

fn inverse<R: Core>(ring: &R, operand: &'static str, value: R::Elem) -> Result<R::Elem, Error> {
    ring.check(operand, &[value])?;
    ring.inv(value).ok_or(Error::NotInvertible { operand, index: 0 })
}

/// Adds `a·b` to `c`, term by term. Time: O(n²).
/// Memory: none.
///
/// # Errors
/// As for [`mul_acc`](crate::mul_acc).
///
/// # Examples
/// ```
/// use overplace_inplace_mul::{Fp32, algorithms::mul_acc_schoolbook};
/// let mut c = [0; 3];
/// mul_acc_schoolbook(&Fp32::new(17)?, &mut c, &mut [1, 2], &mut [3, 4], &mut [])?;
/// assert_eq!(c, [3, 10, 8]);
/// # Ok::<(), overplace_inplace_mul::Error>(())
/// ```
pub fn mul_acc_schoolbook<R: Ring>(
    ring: &R,
    c: &mut [R::Elem],
    a: &mut [R::Elem],
    b: &mut [R::Elem],
    scratch: &mut [R::Elem],
) -> Result<(), Error> {
    crate::mul_acc(&Tuned::schoolbook(ring), c, a, b, scratch)
}

/// Adds `a·b` to `c`, by Karatsuba's algorithm in place. Time: O(n^1.59).
/// Memory: the stack buffer, or any scratch.
///
/// # Errors
/// As for [`mul_acc`](crate::mul_acc).
///
/// # Examples
/// ```
/// use overplace_inplace_mul::{Fp32, algorithms::mul_acc_karatsuba};
/// let mut c = [0; 3];
/// mul_acc_karatsuba(&Fp32::new(17)?, &mut c, &mut [1, 2], &mut [3, 4], &mut [])?;
/// assert_eq!(c, [3, 10, 8]);
/// # Ok::<(), overplace_inplace_mul::Error>(())
/// ```
pub fn mul_acc_karatsuba<R: Ring>(
    ring: &R,
    c: &mut [R::Elem],
    a: &mut [R::Elem],
    b: &mut [R::Elem],
    scratch: &mut [R::Elem],
) -> Result<(), Error> {
    crate::mul_acc(&Tuned::without_transforms(ring), c, a, b, scratch)
}

/// Adds `a·b mod xⁿ − f` to `c`, by Algorithm 3. Time: 3·M(n/2).
/// Memory: the stack buffer, or up to
/// [`convolution_acc_scratch_len`](crate::convolution_acc_scratch_len) of scratch.
///
/// # Errors
/// [`Error::OddLength`], [`Error::NotInvertible`] unless `f` and `1 − f` are units, or
/// [`Error::Unreduced`].
///
/// # Examples
/// ```
/// use overplace_inplace_mul::{Fp32, algorithms::convolution_acc_three_products};
/// let mut c = [0; 2];
/// convolution_acc_three_products(&Fp32::new(17)?, &mut c, &mut [1, 2], &mut [3, 4], 2, &mut [])?;
/// assert_eq!(c, [2, 10]);
/// # Ok::<(), overplace_inplace_mul::Error>(())
/// ```
pub fn convolution_acc_three_products<R: Ring>(
    ring: &R,
    c: &mut [R::Elem],
    a: &mut [R::Elem],
    b: &mut [R::Elem],
    f: R::Elem,
    scratch: &mut [R::Elem],
) -> Result<(), Error> {
    let ring = &ring.to_core();
    if c.len() % 2 == 1 {
        return Err(Error::OddLength { len: c.len() });
    }
    let units = [f, inverse(ring, "f", f)?, inverse(ring, "1 − f", ring.sub(ring.one(), f))?];
    with_residues(ring, [c, a, b], f, scratch, |operands, work| {
        halves::three_products(ring, operands, units, work)
    })
}

/// Adds `a·b mod xⁿ − 1` to `c`, by Algorithm 4, for any `n`. Time: 4·M(n/2).
/// Memory: the stack buffer, or up to
/// [`convolution_acc_scratch_len`](crate::convolution_acc_scratch_len) of scratch.
///
/// # Errors
/// [`Error::Unreduced`].
///
/// # Examples
/// ```
/// use overplace_inplace_mul::{Fp32, algorithms::cyclic_convolution_acc};
/// let mut c = [0; 2];
/// cyclic_convolution_acc(&Fp32::new(17)?, &mut c, &mut [1, 2], &mut [3, 4], &mut [])?;
/// assert_eq!(c, [11, 10]);
/// # Ok::<(), overplace_inplace_mul::Error>(())
/// ```
pub fn cyclic_convolution_acc<R: Ring>(
    ring: &R,
    c: &mut [R::Elem],
    a: &mut [R::Elem],
    b: &mut [R::Elem],
    scratch: &mut [R::Elem],
) -> Result<(), Error> {
    convolution_acc_four_products(ring, c, a, b, ring.one(), scratch)
}

/// Adds `a·b mod xⁿ − f` to `c`, by Algorithm 5, for any `n`. Time: 4·M(n/2).
/// Memory: the stack buffer, or up to
/// [`convolution_acc_scratch_len`](crate::convolution_acc_scratch_len) of scratch.
///
/// # Errors
/// [`Error::NotInvertible`] unless `f` is a unit, or [`Error::Unreduced`].
///
/// # Examples
/// ```
/// use overplace_inplace_mul::{Fp32, algorithms::convolution_acc_four_products};
/// let mut c = [0; 2];
/// convolution_acc_four_products(&Fp32::new(17)?, &mut c, &mut [1, 2], &mut [3, 4], 2, &mut [])?;
/// assert_eq!(c, [2, 10]);
/// # Ok::<(), overplace_inplace_mul::Error>(())
/// ```
pub fn convolution_acc_four_products<R: Ring>(
    ring: &R,
    c: &mut [R::Elem],
    a: &mut [R::Elem],
    b: &mut [R::Elem],
    f: R::Elem,
    scratch: &mut [R::Elem],
) -> Result<(), Error> {
    let ring = &ring.to_core();
    let units = [f, inverse(ring, "f", f)?];
    with_residues(ring, [c, a, b], f, scratch, |operands, work| {
        halves::four_products(ring, operands, units, ring.one(), work)
    })
}

/// Adds `a·b mod xⁿ` to `c`, by Remark 1 with `λ = 2`: twice the product modulo `xⁿ − 1`, less
/// the product modulo `xⁿ − 2`. Time: 8·M(n/2).
/// Memory: the stack buffer, or up to
/// [`convolution_acc_scratch_len`](crate::convolution_acc_scratch_len) of scratch.
///
/// # Errors
/// [`Error::NotInvertible`] unless 2 is a unit, or [`Error::Unreduced`].
///
/// # Examples
/// ```
/// use overplace_inplace_mul::{Fp32, algorithms::mul_low_acc_two_convolutions};
/// let mut c = [0; 2];
/// mul_low_acc_two_convolutions(&Fp32::new(17)?, &mut c, &mut [1, 2], &mut [3, 4], &mut [])?;
/// assert_eq!(c, [3, 10]);
/// # Ok::<(), overplace_inplace_mul::Error>(())
/// ```
pub fn mul_low_acc_two_convolutions<R: Ring>(
    ring: &R,
    c: &mut [R::Elem],
    a: &mut [R::Elem],
    b: &mut [R::Elem],
    scratch: &mut [R::Elem],
) -> Result<(), Error> {
    let ring = &ring.to_core();
    let (one, two) = (ring.one(), ring.add(ring.one(), ring.one()));
    let half = inverse(ring, "2", two)?;
    with_residues(ring, [c, a, b], ring.zero(), scratch, |[c, a, b], work| {
        halves::four_products(ring, [c, a, b], [one, one], two, work);
        halves::four_products(ring, [c, a, b], [two, half], ring.neg(one), work);
    })
}

/// Adds `a·b mod xⁿ` to `c`, by Algorithm 6 in three blocks, over any ring.
/// Time: 5·M(n/3) and two such products of length `n/3`.
/// Memory: the stack buffer, or up to
/// [`convolution_acc_scratch_len`](crate::convolution_acc_scratch_len) of scratch.
///
/// # Errors
/// [`Error::Unreduced`].
///
/// # Examples
/// ```
/// use overplace_inplace_mul::{Fp32, algorithms::mul_low_acc_three_blocks};
/// let mut c = [0; 2];
/// mul_low_acc_three_blocks(&Fp32::new(17)?, &mut c, &mut [1, 2], &mut [3, 4], &mut [])?;
/// assert_eq!(c, [3, 10]);
/// # Ok::<(), overplace_inplace_mul::Error>(())
/// ```
pub fn mul_low_acc_three_blocks<R: Ring>(
    ring: &R,
    c: &mut [R::Elem],
    a: &mut [R::Elem],
    b: &mut [R::Elem],
    scratch: &mut [R::Elem],
) -> Result<(), Error> {
    let ring = &ring.to_core();
    with_residues(ring, [c, a, b], ring.zero(), scratch, |operands, work| {
        thirds::low_acc(ring, operands, work)
    })
}

/// Adds `a·b mod xⁿ − f` to `c`, by Algorithm 7: whichever of the above `n`, `f` and the ring
/// allow, or two short products if `f` is neither zero nor a unit. Time: O(M(n)).
/// Memory: the stack buffer, or up to
/// [`convolution_acc_scratch_len`](crate::convolution_acc_scratch_len) of scratch.
///
/// # Errors
/// [`Error::Unreduced`].
///
/// # Examples
/// ```
/// use overplace_inplace_mul::{Fp32, algorithms::convolution_acc_by_cases};
/// let mut c = [0; 2];
/// convolution_acc_by_cases(&Fp32::new(17)?, &mut c, &mut [1, 2], &mut [3, 4], 2, &mut [])?;
/// assert_eq!(c, [2, 10]);
/// # Ok::<(), overplace_inplace_mul::Error>(())
/// ```
pub fn convolution_acc_by_cases<R: Ring>(
    ring: &R,
    c: &mut [R::Elem],
    a: &mut [R::Elem],
    b: &mut [R::Elem],
    f: R::Elem,
    scratch: &mut [R::Elem],
) -> Result<(), Error> {
    let ring = &ring.to_core();
    if f != ring.zero() {
        with_residues(ring, [c, a, b], f, scratch, |operands, work| halves::by_cases(ring, operands, f, work))
    } else if half(ring).is_some() {
        mul_low_acc_two_convolutions(ring, c, a, b, scratch)
    } else {
        mul_low_acc_three_blocks(ring, c, a, b, scratch)
    }
}

/// Adds `a·b` to `c`, by transforms wherever the ring has any and they fit. Time: O(M(n)).
/// Memory: the stack buffer, or any scratch.
///
/// # Errors
/// As for [`mul_acc`](crate::mul_acc).
///
/// # Examples
/// ```
/// use overplace_inplace_mul::{Fp32, algorithms::mul_acc_transform};
/// let mut c = [0; 3];
/// mul_acc_transform(&Fp32::new(17)?, &mut c, &mut [1, 2], &mut [3, 4], &mut [])?;
/// assert_eq!(c, [3, 10, 8]);
/// # Ok::<(), overplace_inplace_mul::Error>(())
/// ```
pub fn mul_acc_transform<R: Ring>(
    ring: &R,
    c: &mut [R::Elem],
    a: &mut [R::Elem],
    b: &mut [R::Elem],
    scratch: &mut [R::Elem],
) -> Result<(), Error> {
    crate::mul_acc(&Tuned::always_transforming(ring), c, a, b, scratch)
}

/// Sets `c` to `a·b` from read-only operands, by Arnold's product: one truncated transform, whose
/// images are computed in the part of `c` that is not yet written. Time: O(n log n).
/// Memory: the stack buffer, or any scratch, for the last image.
///
/// It needs a root of unity whose order is the product's length, rounded up to a power of two.
/// Without one, this is [`mul`](crate::mul).
///
/// # Errors
/// As for [`mul`](crate::mul).
///
/// # Examples
/// ```
/// use overplace_inplace_mul::{Fp32, algorithms::mul_arnold};
/// let mut c = [0; 3];
/// mul_arnold(&Fp32::new(17)?, &mut c, &[1, 2], &[3, 4], &mut [])?;
/// assert_eq!(c, [3, 10, 8]);
/// # Ok::<(), overplace_inplace_mul::Error>(())
/// ```
pub fn mul_arnold<R: Ring>(
    ring: &R,
    c: &mut [R::Elem],
    a: &[R::Elem],
    b: &[R::Elem],
    scratch: &mut [R::Elem],
) -> Result<(), Error> {
    let ring = &ring.to_core();
    let (a, b) = (trimmed(ring, a), trimmed(ring, b));
    let len = Window::full(a.len(), b.len()).c;
    if len == 0 || ring.roots().is_none_or(|roots| len.next_power_of_two().ilog2() > roots.two_adicity()) {
        return crate::mul(ring, c, a, b, scratch);
    }
    check_output(c, len)?;
    crate::check_operands(ring, &[], a, b)?;
    let (c, zeros) = c.split_at_mut(len);
    zeros.fill(ring.zero());
    with_workspace(ring, scratch, len, |work| {
        let pair = &mut [ring.zero(); 2];
        arnold::mul(ring, c, a, b, if work.len() < 2 { pair } else { work });
    });
    Ok(())
}

/// Adds `a·b mod xⁿ` to `c`, by Mulders' split at 0.7 over Karatsuba.
/// Time: about 0.8 of a full product, given a workspace of `1.4n`.
/// Memory: the stack buffer, or any scratch.
///
/// # Errors
/// [`Error::Unreduced`].
///
/// # Examples
/// ```
/// use overplace_inplace_mul::{Fp32, algorithms::mul_low_acc_mulders};
/// let mut c = [0; 2];
/// mul_low_acc_mulders(&Fp32::new(17)?, &mut c, &mut [1, 2], &mut [3, 4], &mut [])?;
/// assert_eq!(c, [3, 10]);
/// # Ok::<(), overplace_inplace_mul::Error>(())
/// ```
pub fn mul_low_acc_mulders<R: Ring>(
    ring: &R,
    c: &mut [R::Elem],
    a: &mut [R::Elem],
    b: &mut [R::Elem],
    scratch: &mut [R::Elem],
) -> Result<(), Error> {
    crate::mul_low_acc(&Tuned::without_transforms(ring), c, a, b, scratch)
}

/// [`mul_high_acc`](crate::mul_high_acc) as [`mul_low_acc_mulders`] does it, on the reversals.
///
/// Time: the same. Memory: the stack buffer, or any scratch.
///
/// # Errors
/// [`Error::WrongLength`] if `c` is longer than the product, or [`Error::Unreduced`].
///
/// # Examples
/// ```
/// use overplace_inplace_mul::{Fp32, algorithms::mul_high_acc_mulders};
/// let mut c = [0; 2];
/// mul_high_acc_mulders(&Fp32::new(17)?, &mut c, &mut [1, 2], &mut [3, 4], &mut [])?;
/// assert_eq!(c, [10, 8]);
/// # Ok::<(), overplace_inplace_mul::Error>(())
/// ```
pub fn mul_high_acc_mulders<R: Ring>(
    ring: &R,
    c: &mut [R::Elem],
    a: &mut [R::Elem],
    b: &mut [R::Elem],
    scratch: &mut [R::Elem],
) -> Result<(), Error> {
    crate::mul_high_acc(&Tuned::without_transforms(ring), c, a, b, scratch)
}

/// [`mul_transposed_acc`](crate::mul_transposed_acc) term by term.
/// Time: that of [`mul_acc_schoolbook`].
/// Memory: none.
///
/// # Errors
/// [`Error::Unreduced`].
///
/// # Examples
/// ```
/// use overplace_inplace_mul::{Fp32, algorithms::mul_transposed_acc_schoolbook};
/// let mut c = [0, 0];
/// mul_transposed_acc_schoolbook(&Fp32::new(17)?, &mut c, &mut [1, 2], &mut [3, 4, 5], &mut [])?;
/// assert_eq!(c, [11, 14]);
/// # Ok::<(), overplace_inplace_mul::Error>(())
/// ```
pub fn mul_transposed_acc_schoolbook<R: Ring>(
    ring: &R,
    c: &mut [R::Elem],
    a: &mut [R::Elem],
    b: &mut [R::Elem],
    scratch: &mut [R::Elem],
) -> Result<(), Error> {
    crate::mul_transposed_acc(&Tuned::schoolbook(ring), c, a, b, scratch)
}

/// [`mul_transposed_acc`](crate::mul_transposed_acc) by the transpose of Karatsuba.
/// Time: that of [`mul_acc_karatsuba`].
/// Memory: the stack buffer, or any scratch.
///
/// # Errors
/// [`Error::Unreduced`].
///
/// # Examples
/// ```
/// use overplace_inplace_mul::{Fp32, algorithms::mul_transposed_acc_karatsuba};
/// let mut c = [0, 0];
/// mul_transposed_acc_karatsuba(&Fp32::new(17)?, &mut c, &mut [1, 2], &mut [3, 4, 5], &mut [])?;
/// assert_eq!(c, [11, 14]);
/// # Ok::<(), overplace_inplace_mul::Error>(())
/// ```
pub fn mul_transposed_acc_karatsuba<R: Ring>(
    ring: &R,
    c: &mut [R::Elem],
    a: &mut [R::Elem],
    b: &mut [R::Elem],
    scratch: &mut [R::Elem],
) -> Result<(), Error> {
    crate::mul_transposed_acc(&Tuned::without_transforms(ring), c, a, b, scratch)
}

/// [`mul_transposed_acc`](crate::mul_transposed_acc) by transposed transforms.
/// Time: that of [`mul_acc_transform`].
/// Memory: the stack buffer, or any scratch.
///
/// # Errors
/// [`Error::Unreduced`].
///
/// # Examples
/// ```
/// use overplace_inplace_mul::{Fp32, algorithms::mul_transposed_acc_transform};
/// let mut c = [0, 0];
/// mul_transposed_acc_transform(&Fp32::new(17)?, &mut c, &mut [1, 2], &mut [3, 4, 5], &mut [])?;
/// assert_eq!(c, [11, 14]);
/// # Ok::<(), overplace_inplace_mul::Error>(())
/// ```
pub fn mul_transposed_acc_transform<R: Ring>(
    ring: &R,
    c: &mut [R::Elem],
    a: &mut [R::Elem],
    b: &mut [R::Elem],
    scratch: &mut [R::Elem],
) -> Result<(), Error> {
    crate::mul_transposed_acc(&Tuned::always_transforming(ring), c, a, b, scratch)
}
