//! The Frobenius transform of van der Hoeven, Larrieu and Lecerf.

use overplace_field::{Error, F2_60, Ring};
use overplace_ntt::raw::MixedRadix;
use overplace_ring::raw::{Core, Kernels, check_len, check_output};

use crate::Engine;
use crate::bits::check_words;
use crate::kernels::transpose::Rows;

/// An element of `F2_60` holds this many coefficients.
const BITS: usize = 60;
/// The twiddles of an encoding are applied this many at a time.
const STRIP: usize = 256;

/// Evaluation of binary polynomials of fewer than `60·m` bits at `m` points of [`F2_60`](struct@F2_60).
///
/// With `ω` of order `61·m` and `ω^m = z`, the points are `ω^(61i + 1)`. The Frobenius map carries
/// them to `60·m` distinct points, so the values determine the polynomial, and take no more room
/// than it does. Values of a product are products of values.
///
/// # Examples
/// ```
/// use overplace_gf2x::{F2_60, Frobenius, Ring};
/// let transform = Frobenius::new(3)?; // up to 180 bits
/// let (mut values, mut c) = ([0; 3], [0; 3]);
/// transform.forward(&mut values, &[0b11])?;
/// transform.backward(&mut c, &mut values.map(|value| F2_60.mul(value, value)))?;
/// assert_eq!(c, [0b101, 0, 0]);
/// # Ok::<(), overplace_gf2x::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Frobenius {
    engine: Engine,
    m: usize,
    omega: u64,
}

impl Frobenius {
    /// Returns the transform with `m` points.
    ///
    /// # Errors
    /// [`Error::NoRootOfUnity`] unless `61·m` divides `2^60 − 1`.
    #[inline]
    pub fn new(m: usize) -> Result<Self, Error> {
        Engine::new().frobenius(m)
    }

    /// Returns the transform of least estimated cost for polynomials of `words` words.
    ///
    /// # Errors
    /// [`Error::NoRootOfUnity`] above about `2^28` words.
    #[inline]
    pub fn for_words(words: usize) -> Result<Self, Error> {
        let least = words.saturating_add(words.div_ceil(15));
        Self::new(
            F2_60
                .to_core()
                .capabilities()
                .smooth_len(least)
                .ok_or(Error::NoRootOfUnity { order: 61 * least as u128 })?,
        )
    }

    /// Returns the number of points, `m`.
    pub fn points(&self) -> usize {
        self.m
    }

    fn rows(&self) -> Rows {
        Rows { pitch: self.m, count: BITS, columns: self.m }
    }

    #[inline]
    fn inverse_omega(&self) -> u64 {
        self.engine.field().pow(self.omega, 61 * self.m as u64 - 1)
    }

    /// The encoding's twiddles `ω^k` are the twist of the transform, so they cost no pass of their own.
    #[inline]
    fn evaluate(&self, values: &mut [u64], a: &[u64]) {
        let field = self.engine.field();
        self.engine.transposer().to_columns(values, 1, a, self.rows());
        MixedRadix { len: self.m, root: field.pow(self.omega, 61) }.forward(
            &field.to_core(),
            values,
            self.omega,
        );
    }

    /// Adds the polynomial with these values to `out`, as far as it reaches.
    #[inline]
    fn interpolate(&self, out: &mut [u64], values: &mut [u64]) {
        let (field, omega) = (self.engine.field(), self.inverse_omega());
        MixedRadix { len: self.m, root: field.pow(omega, 61) }.backward(&field.to_core(), values, omega);
        self.engine.transposer().xor_rows(out, values, self.rows());
    }

    /// `values[k] *= ratio^k`.
    #[inline]
    fn twist(&self, values: &mut [u64], ratio: u64) {
        let (field, mut powers) = (self.engine.field(), [1; STRIP]);
        for k in 1..STRIP.min(values.len()) {
            powers[k] = field.mul(powers[k - 1], ratio);
        }
        let (mut first, step): (u64, u64) = (1, field.mul(powers[STRIP - 1], ratio));
        for strip in values.chunks_mut(STRIP) {
            field.to_core().kernels().mul(strip, &powers, first);
            first = field.mul(first, step);
        }
    }

    fn check_polynomial(&self, values: &[u64], a: &[u64]) -> Result<(), Error> {
        check_len("values", values, self.m)?;
        check_words([("values", self.m)])?;
        check_output(values, crate::bit_len(a).div_ceil(BITS))
    }

    #[inline]
    fn check_values(&self, out: &mut [u64], values: &[u64]) -> Result<(), Error> {
        check_len("values", values, self.m)?;
        check_words([("values", self.m)])?;
        self.engine.field().check("values", values)?;
        check_output(out, (BITS * self.m).div_ceil(64))?;
        out.fill(0);
        Ok(())
    }

    /// Sets `values[k]` to `ω^k · Σ a[k + m·l]·z^l`, where `a[i]` is bit `i`: the Frobenius encoding.
    ///
    /// A [`dft`](overplace_ntt::dft) of the result gives what [`Self::forward`] does. Time: O(m).
    /// Memory: none.
    ///
    /// # Errors
    /// [`Error::WrongLength`] unless `values` has `m` elements, or [`Error::OutputTooShort`] if `a`
    /// has degree `60·m` or more.
    ///
    /// # Examples
    /// ```
    /// use overplace_gf2x::{F2_60, Frobenius, Ring};
    /// let mut out = [0; 3];
    /// Frobenius::new(3)?.encode(&mut out, &[0b1_000_010])?; // x⁶ + x
    /// assert_eq!([out[0], F2_60.pow(out[1], 3), out[2]], [0b100, 0b10, 0]); // z², and ω with ω³ = z
    /// # Ok::<(), overplace_gf2x::Error>(())
    /// ```
    #[inline]
    pub fn encode(&self, values: &mut [u64], a: &[u64]) -> Result<(), Error> {
        self.check_polynomial(values, a)?;
        self.engine.transposer().to_columns(values, 1, a, self.rows());
        self.twist(values, self.omega);
        Ok(())
    }

    /// Undoes [`Self::encode`]. `values` is overwritten. Time: O(m).
    /// Memory: none.
    ///
    /// # Errors
    /// [`Error::WrongLength`], [`Error::Unreduced`], or [`Error::OutputTooShort`] unless `out` holds
    /// `60·m` bits.
    ///
    /// # Examples
    /// ```
    /// let mut out = [0; 3];
    /// overplace_gf2x::Frobenius::new(3)?.decode(&mut out, &mut [0b101, 0, 0])?; // z² + 1
    /// assert_eq!(out, [0b1_000_001, 0, 0]); // x⁶ + 1
    /// # Ok::<(), overplace_gf2x::Error>(())
    /// ```
    #[inline]
    pub fn decode(&self, out: &mut [u64], values: &mut [u64]) -> Result<(), Error> {
        self.check_values(out, values)?;
        self.twist(values, self.inverse_omega());
        self.engine.transposer().xor_rows(out, values, self.rows());
        Ok(())
    }

    /// Sets `values` to those of `a`, in the order of [`dft`](overplace_ntt::dft). Time: that of
    /// `dft`. Memory: the stack buffer.
    ///
    /// # Errors
    /// As for [`Self::encode`].
    ///
    /// # Examples
    /// ```
    /// let mut out = [0; 3];
    /// overplace_gf2x::Frobenius::new(3)?.forward(&mut out, &[0b1_001])?; // x³ + 1
    /// assert_eq!(out, [0b11; 3]); // the cube of each point is z
    /// # Ok::<(), overplace_gf2x::Error>(())
    /// ```
    #[inline]
    pub fn forward(&self, values: &mut [u64], a: &[u64]) -> Result<(), Error> {
        self.check_polynomial(values, a)?;
        self.evaluate(values, a);
        Ok(())
    }

    /// Undoes [`Self::forward`]. `values` is overwritten. Time: that of
    /// `dft`. Memory: the stack buffer.
    ///
    /// # Errors
    /// As for [`Self::decode`].
    ///
    /// # Examples
    /// ```
    /// let mut out = [0; 3];
    /// overplace_gf2x::Frobenius::new(3)?.backward(&mut out, &mut [0b11; 3])?; // z + 1 everywhere
    /// assert_eq!(out, [0b1_001, 0, 0]); // x³ + 1
    /// # Ok::<(), overplace_gf2x::Error>(())
    /// ```
    #[inline]
    pub fn backward(&self, out: &mut [u64], values: &mut [u64]) -> Result<(), Error> {
        self.check_values(out, values)?;
        self.interpolate(out, values);
        Ok(())
    }
}

impl Engine {
    /// [`Frobenius::new`] on this back end.
    ///
    /// # Errors
    /// As for [`Frobenius::new`].
    #[inline]
    pub fn frobenius(&self, m: usize) -> Result<Frobenius, Error> {
        let omega = (m as u64).checked_mul(61).and_then(|order| self.field().root_of_order(order));
        Ok(Frobenius {
            engine: *self,
            m,
            omega: omega.ok_or(Error::NoRootOfUnity { order: 61 * m as u128 })?,
        })
    }
}
