//! Accumulating and short products of packed polynomials over GF(2).
//!
//! Bit `i` of word `j` is the coefficient of `x^(64j + i)`. The full product is [`mul`].

use overplace_field::Error;
pub use overplace_gf2x::{Engine, mul, mul_scratch_len};

overplace_gf2x::on_fastest_engine! {
    /// Adds `a·b` to `c`, which needs as many words as the product's degree takes.
    ///
    /// `a` and `b` are lent. Time: O(n log n) with [`mul_scratch_len`] words, and O(n^1.59) with none.
    ///
    /// # Errors
    /// [`Error::OutputTooShort`].
    ///
    /// # Examples
    /// ```
    /// let mut c = [0b001];
    /// overplace_inplace_mul::gf2::mul_acc(&mut c, &mut [0b11], &mut [0b11], &mut [])?;
    /// assert_eq!(c, [0b100]);
    /// # Ok::<(), overplace_inplace_mul::Error>(())
    /// ```
    pub fn mul_acc(c: &mut [u64], a: &mut [u64], b: &mut [u64], scratch: &mut [u64]) -> Result<(), Error>;

    /// Sets `c` to `a·b mod x^bits`, from read-only operands. Its bits from `bits` up are zeroed.
    ///
    /// Time: O(n log n) with [`mul_low_scratch_len`] words. With less it is quadratic in the number
    /// of blocks that fit: prefer [`mul_low_acc`] when the operands can be lent.
    ///
    /// # Errors
    /// [`Error::OutputTooShort`].
    ///
    /// # Examples
    /// ```
    /// let mut c = [0];
    /// overplace_inplace_mul::gf2::mul_low(&mut c, &[0b111], &[0b11], 3, &mut [])?;
    /// assert_eq!(c, [0b001]);
    /// # Ok::<(), overplace_inplace_mul::Error>(())
    /// ```
    pub fn mul_low(c: &mut [u64], a: &[u64], b: &[u64], bits: usize, scratch: &mut [u64]) -> Result<(), Error>;

    /// Adds `a·b mod x^bits` to `c`. Its bits from `bits` up are left alone.
    ///
    /// `a` and `b` are lent. Time: O(n log n) with [`mul_low_scratch_len`] words, and O(n^1.59) with none.
    ///
    /// # Errors
    /// [`Error::OutputTooShort`].
    ///
    /// # Examples
    /// ```
    /// let mut c = [0b10000];
    /// overplace_inplace_mul::gf2::mul_low_acc(&mut c, &mut [0b111], &mut [0b11], 3, &mut [])?;
    /// assert_eq!(c, [0b10001]);
    /// # Ok::<(), overplace_inplace_mul::Error>(())
    /// ```
    pub fn mul_low_acc(c: &mut [u64], a: &mut [u64], b: &mut [u64], bits: usize, scratch: &mut [u64]) -> Result<(), Error>;

    /// Returns the scratch past which a short product of `bits` bits gains nothing.
    pub fn mul_low_scratch_len(bits: usize) -> usize;
}

/// The same functions, on a chosen back end.
pub mod with_engine {
    use overplace_field::Error;
    use overplace_field::raw::{bounded, check_output};
    use overplace_gf2x::raw::within_bits;
    use overplace_gf2x::{Engine, bit_len};

    fn low_workspace_len(engine: &Engine, bits: usize) -> usize {
        let words: usize = bounded(bits.div_ceil(64));
        2 * words + engine.workspace_len(words, words)
    }

    /// See [`mul_acc`](super::mul_acc).
    pub fn mul_acc(
        engine: &Engine,
        c: &mut [u64],
        a: &mut [u64],
        b: &mut [u64],
        scratch: &mut [u64],
    ) -> Result<(), Error> {
        let (m, n): (usize, usize) = (bit_len(a), bit_len(b));
        check_output(c, if m == 0 || n == 0 { 0 } else { (m + n - 1).div_ceil(64) })?;
        let (a, b): (&mut [u64], &mut [u64]) = (&mut a[..m.div_ceil(64)], &mut b[..n.div_ceil(64)]);
        // The product may be a word shorter than its operands; then one word of `a` goes apart.
        let (a, top): (&mut [u64], &mut [u64]) =
            a.split_at_mut(a.len() - usize::from(!a.is_empty() && c.len() < a.len() + b.len()));
        engine.schoolbook(overplace_field::raw::cut(c, a.len()).1, b, top, 0);
        engine.with_workspace(scratch, engine.workspace_len(a.len(), b.len()), |work| {
            engine.acc(c, a, b, 0, work)
        });
        Ok(())
    }

    /// See [`mul_low`](super::mul_low).
    pub fn mul_low(
        engine: &Engine,
        c: &mut [u64],
        a: &[u64],
        b: &[u64],
        bits: usize,
        scratch: &mut [u64],
    ) -> Result<(), Error> {
        check_output(c, bits.div_ceil(64))?;
        c.fill(0);
        engine.with_workspace(scratch, low_workspace_len(engine, bits), |work| {
            within_bits(c, bits, |c| engine.acc_readonly(c, a, b, 0, work))
        });
        Ok(())
    }

    /// See [`mul_low_acc`](super::mul_low_acc).
    pub fn mul_low_acc(
        engine: &Engine,
        c: &mut [u64],
        a: &mut [u64],
        b: &mut [u64],
        bits: usize,
        scratch: &mut [u64],
    ) -> Result<(), Error> {
        check_output(c, bits.div_ceil(64))?;
        engine.with_workspace(scratch, low_workspace_len(engine, bits), |work| {
            within_bits(c, bits, |c| engine.acc(c, a, b, 0, work))
        });
        Ok(())
    }

    /// See [`mul_low_scratch_len`](super::mul_low_scratch_len).
    pub fn mul_low_scratch_len(engine: &Engine, bits: usize) -> usize {
        engine.scratch_len(low_workspace_len(engine, bits))
    }
}
