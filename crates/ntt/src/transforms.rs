//! The public transforms: Cooley–Tukey, the half-DFT and Arnold's truncated transform.

use overplace_ring::raw::{Core, Kernels, Node, in_pool, prime_factors, scale, threads};
use overplace_ring::{Error, Ring, Roots};

use crate::images::{break_into_images, join_images};
use crate::mixed::{MixedRadix, element, largest_radix};
use crate::shape::Shape;

/// Returns the binomial of degree `len` at `node`.
#[inline]
pub(crate) fn power_of_two(len: usize, node: Node) -> Result<Shape, Error> {
    if len.is_power_of_two() { Ok(Shape::binomial(len, node)) } else { Err(Error::NotPowerOfTwo { len }) }
}

/// Returns the ring's roots, if they split `shape`.
pub(crate) fn roots_for<R: Core>(ring: &R, shape: Shape) -> Result<&Roots<R::Elem>, Error> {
    ring.roots()
        .filter(|_| shape.splits_in(&ring.capabilities()))
        .ok_or(Error::NoRootOfUnity { order: 1 << shape.log_order() })
}

/// Checks `a` and runs `body` on it. The pool is woken once for both, and not for each pass.
#[inline]
pub(crate) fn with_checked<R: Core>(
    ring: &R,
    a: &mut [R::Elem],
    body: impl FnOnce(&mut [R::Elem]) -> Result<(), Error> + Send,
) -> Result<(), Error> {
    in_pool(threads(ring, a.len()) > 1, || ring.check("a", a).and_then(|()| body(a)))
}

/// Evaluates `a` at the roots of the modulus that `shape` gives for its length, or interpolates.
fn transform<R: Core>(
    ring: &R,
    a: &mut [R::Elem],
    shape: impl FnOnce(usize) -> Result<Shape, Error> + Send,
    inverse: bool,
) -> Result<(), Error> {
    with_checked(ring, a, |a| checked_transform(ring, a, shape, inverse))
}

fn checked_transform<R: Core>(
    ring: &R,
    a: &mut [R::Elem],
    shape: impl FnOnce(usize) -> Result<Shape, Error>,
    inverse: bool,
) -> Result<(), Error> {
    // A constant is its own value at any point, so it needs no root.
    if a.len() <= 1 {
        return Ok(());
    }
    let shape = shape(a.len())?;
    let roots = roots_for(ring, shape)?;
    if inverse {
        for image in shape.images() {
            let w = roots.half_power(image.size.ilog2() + image.rank);
            ring.kernels().backward(image.of(a), image.node, w);
        }
        join_images(ring, a, shape);
    } else {
        break_into_images(ring, a, shape);
        for image in shape.images() {
            scale(ring, image.of(a), (0..image.rank).fold(ring.one(), |w, _| ring.add(w, w)));
            ring.kernels().forward(image.of(a), image.node);
        }
    }
    Ok(())
}

/// Replaces the polynomial `a` by its values at the `n`-th roots of unity, where `n = a.len()`.
///
/// `a[i]` becomes `a(ω^rev(i))`, where `ω` has order `n` and `rev` reverses log₂ n bits: see
/// [`fft_point`](crate::fft_point) and [`bit_reverse`](crate::bit_reverse).
/// Time: ½·n·log₂n + O(n) multiplications. Memory: none.
///
/// # Errors
/// [`Error::NotPowerOfTwo`], [`Error::NoRootOfUnity`] or [`Error::Unreduced`].
///
/// # Examples
/// ```
/// use overplace_ntt::{Fp32, fft};
/// let mut a = [1, 1, 0, 0]; // 1 + x, at 1, −1, 13 and −13
/// fft(&Fp32::new(17)?, &mut a)?;
/// assert_eq!(a, [2, 0, 14, 5]);
/// # Ok::<(), overplace_ntt::Error>(())
/// ```
pub fn fft<R: Ring>(ring: &R, a: &mut [R::Elem]) -> Result<(), Error> {
    let ring = &ring.to_core();
    transform(ring, a, |len| power_of_two(len, Node::CYCLIC), false)
}

/// Undoes [`fft`]. The division by the length is included.
///
/// Time: that of the transform, and O(n). Memory: none.
///
/// # Errors
/// As for [`fft`].
///
/// # Examples
/// ```
/// use overplace_ntt::{Fp32, inverse_fft};
/// let mut a = [2, 0, 14, 5];
/// inverse_fft(&Fp32::new(17)?, &mut a)?;
/// assert_eq!(a, [1, 1, 0, 0]);
/// # Ok::<(), overplace_ntt::Error>(())
/// ```
pub fn inverse_fft<R: Ring>(ring: &R, a: &mut [R::Elem]) -> Result<(), Error> {
    let ring = &ring.to_core();
    transform(ring, a, |len| power_of_two(len, Node::CYCLIC), true)
}

/// Replaces the polynomial `a` by its values at the roots of `xⁿ + 1`, where `n = a.len()`.
///
/// `a[i]` becomes `a(ω^(2·rev(i) + 1))`, where `ω` has order `2n`: the second half of an [`fft`]
/// of length `2n`. This is the negacyclic transform of lattice cryptography.
/// Time: ½·n·log₂n + O(n) multiplications. Memory: none.
///
/// # Errors
/// [`Error::NotPowerOfTwo`], [`Error::NoRootOfUnity`] or [`Error::Unreduced`].
///
/// # Examples
/// ```
/// use overplace_ntt::{Fp32, half_dft};
/// let mut a = [1, 1]; // 1 + x, at 13 and −13
/// half_dft(&Fp32::new(17)?, &mut a)?;
/// assert_eq!(a, [14, 5]);
/// # Ok::<(), overplace_ntt::Error>(())
/// ```
pub fn half_dft<R: Ring>(ring: &R, a: &mut [R::Elem]) -> Result<(), Error> {
    let ring = &ring.to_core();
    transform(ring, a, |len| power_of_two(len, Node::NEGACYCLIC), false)
}

/// Undoes [`half_dft`].
///
/// Time: that of the transform, and O(n). Memory: none.
///
/// # Errors
/// As for [`half_dft`].
///
/// # Examples
/// ```
/// use overplace_ntt::{Fp32, inverse_half_dft};
/// let mut a = [14, 5];
/// inverse_half_dft(&Fp32::new(17)?, &mut a)?;
/// assert_eq!(a, [1, 1]);
/// # Ok::<(), overplace_ntt::Error>(())
/// ```
pub fn inverse_half_dft<R: Ring>(ring: &R, a: &mut [R::Elem]) -> Result<(), Error> {
    let ring = &ring.to_core();
    transform(ring, a, |len| power_of_two(len, Node::NEGACYCLIC), true)
}

/// Replaces the polynomial `a`, of any length `n`, by its values at `n` distinct points.
///
/// This is Arnold's truncated Fourier transform. With `n = n₁ + n₂ + …` in falling powers of two,
/// the output is the [`half_dft`] of `a mod x^n₁ + 1`, then that of `a mod x^n₂ + 1`, and so on:
/// see [`tft_point`](crate::tft_point). It needs a root of order `2n₁`.
/// Time: at most ½·n·log₂n + 4n multiplications. Memory: none.
///
/// # Errors
/// [`Error::NoRootOfUnity`] or [`Error::Unreduced`].
///
/// # Examples
/// ```
/// use overplace_ntt::{Fp32, tft};
/// let mut a = [1, 1, 1]; // 1 + x + x², at 13, −13 and −1
/// tft(&Fp32::new(17)?, &mut a)?;
/// assert_eq!(a, [13, 4, 1]);
/// # Ok::<(), overplace_ntt::Error>(())
/// ```
pub fn tft<R: Ring>(ring: &R, a: &mut [R::Elem]) -> Result<(), Error> {
    let ring = &ring.to_core();
    transform(ring, a, |len| Ok(Shape::arnold(len)), false)
}

/// Undoes [`tft`].
///
/// Time: that of the transform, and O(n). Memory: none.
///
/// # Errors
/// As for [`tft`].
///
/// # Examples
/// ```
/// use overplace_ntt::{Fp32, inverse_tft};
/// let mut a = [13, 4, 1];
/// inverse_tft(&Fp32::new(17)?, &mut a)?;
/// assert_eq!(a, [1, 1, 1]);
/// # Ok::<(), overplace_ntt::Error>(())
/// ```
pub fn inverse_tft<R: Ring>(ring: &R, a: &mut [R::Elem]) -> Result<(), Error> {
    let ring = &ring.to_core();
    transform(ring, a, |len| Ok(Shape::arnold(len)), true)
}

/// Returns whether a [`dft`] of this length is an [`fft`].
fn is_radix_2<R: Core>(ring: &R, len: usize) -> bool {
    len <= 1 || len.is_power_of_two() && Shape::binomial(len, Node::CYCLIC).splits_in(&ring.capabilities())
}

/// Returns the root of order `len > 0` that a [`dft`] uses.
pub(crate) fn smooth_root<R: Core>(ring: &R, len: usize) -> Result<R::Elem, Error> {
    if is_radix_2(ring, len) {
        return Ok(ring.roots().and_then(|roots| roots.of_log_order(len.ilog2())).unwrap_or(ring.one()));
    }
    let limit = largest_radix::<R::Elem>();
    let primes = prime_factors(len).filter(|primes| primes.clone().all(|p| p <= limit));
    let primes = primes.ok_or(Error::NotSmooth { len, limit })?;
    // The transform has an inverse only if `len` and each `1 − w^(len/p)` are units.
    let is_principal = |&w: &R::Elem| {
        let gaps = primes.clone().map(|p| ring.sub(ring.one(), ring.pow(w, (len / p) as u64)));
        ring.check("", &[w]).is_ok()
            && ring.pow(w, len as u64) == ring.one()
            && ring.inv(gaps.fold(element(ring, len), |product, gap| ring.mul(product, gap))).is_some()
    };
    ring.root_of_unity(len).filter(is_principal).ok_or(Error::NoRootOfUnity { order: len as u128 })
}

/// Replaces the polynomial `a` by its values at the `n`-th roots of unity, for any smooth `n`.
///
/// The root `ω` of order `n = a.len()` is that of [`Ring::root_of_unity`]. So `n` must divide `p − 1`
/// in a prime field, and `2^60 − 1` in [`F2_60`](struct@crate::F2_60).
/// Write `n = p₁p₂…` in falling primes. The value at `ω^(k₁ + p₁k₂ + p₁p₂k₃ + …)` lands at the index
/// `k₁·n/p₁ + k₂·n/(p₁p₂) + …`: see [`dft_point`](crate::dft_point). In `Fp32` and `Fp64`,
/// `ω = g^((p − 1)/n)` for the least `g` that gives it order `n`, and in `F2_60`
/// `ω = (z^18 + z^6 + 1)^((2^60 − 1)/n)`. For a power of two that [`fft`] takes, this is [`fft`].
/// Time: about `n·(p₁ + p₂ + …)/2` multiplications, and twice that for primes above 61.
/// Memory: the stack buffer.
///
/// # Errors
/// [`Error::NotSmooth`] for a prime factor above 1321, or above a lower limit for elements of more
/// than 32 bytes; [`Error::NoRootOfUnity`] or [`Error::Unreduced`].
///
/// # Examples
/// ```
/// use overplace_ntt::{Fp32, dft};
/// let mut a = [1, 1, 0]; // 1 + x, at 1, 4 and 2
/// dft(&Fp32::new(7)?, &mut a)?;
/// assert_eq!(a, [2, 5, 3]);
/// # Ok::<(), overplace_ntt::Error>(())
/// ```
pub fn dft<R: Ring>(ring: &R, a: &mut [R::Elem]) -> Result<(), Error> {
    let ring = &ring.to_core();
    if is_radix_2(ring, a.len()) {
        return fft(ring, a);
    }
    ring.check("a", a)?;
    MixedRadix { len: a.len(), root: smooth_root(ring, a.len())? }.forward(ring, a, ring.one());
    Ok(())
}

/// Undoes [`dft`]. The division by the length is included.
///
/// Time: that of the transform, and O(n). Memory: the stack buffer.
///
/// # Errors
/// As for [`dft`].
///
/// # Examples
/// ```
/// use overplace_ntt::{Fp32, inverse_dft};
/// let mut a = [2, 5, 3];
/// inverse_dft(&Fp32::new(7)?, &mut a)?;
/// assert_eq!(a, [1, 1, 0]);
/// # Ok::<(), overplace_ntt::Error>(())
/// ```
pub fn inverse_dft<R: Ring>(ring: &R, a: &mut [R::Elem]) -> Result<(), Error> {
    let ring = &ring.to_core();
    if is_radix_2(ring, a.len()) {
        return inverse_fft(ring, a);
    }
    ring.check("a", a)?;
    MixedRadix { len: a.len(), root: smooth_root(ring, a.len())? }.inverse(ring).backward(
        ring,
        a,
        ring.one(),
    );
    Ok(())
}
