//! From integers to residues, and back.

use overplace_ring::raw::check_output;
use overplace_simd::raw::enter;

use super::dispatch::{WordLoop, is_at_most, on_words};
use super::{PrimeWord, WordField};
use crate::Error;

/// So many values are first tried without a division.
const RUN: usize = 256;

impl<T: PrimeWord> WordField<T> {
    /// Returns the element `value mod p`.
    #[inline]
    pub fn reduce(&self, value: u64) -> T {
        T::truncate(self.tables.modulus.reduce(value))
    }

    /// Returns the element `value mod p`, for a value of either sign.
    ///
    /// # Examples
    /// ```
    /// assert_eq!(overplace_field::Fp32::new(3329)?.reduce_signed(-1), 3328);
    /// # Ok::<(), overplace_field::Error>(())
    /// ```
    #[inline]
    pub fn reduce_signed(&self, value: i64) -> T {
        let (modulus, sign) = (&self.tables.modulus, (value >> 63).cast_unsigned());
        // A negative value is −1 less its complement.
        let rest = modulus.reduce(value.cast_unsigned() ^ sign);
        T::truncate((rest ^ sign).wrapping_add(modulus.p & sign))
    }

    /// Returns the integer in `(−p/2, p/2]` that is congruent to `a`.
    ///
    /// # Examples
    /// ```
    /// let field = overplace_field::Fp32::new(17)?;
    /// assert_eq!([8, 9].map(|a| field.centred(a)), [8, -8]);
    /// # Ok::<(), overplace_field::Error>(())
    /// ```
    #[inline]
    pub fn centred(&self, a: T) -> i64 {
        self.centred_residue(self.reduce(a.into()))
    }

    #[inline(always)]
    fn centred_residue(&self, a: T) -> i64 {
        let (a, p): (u64, u64) = (a.into(), self.tables.modulus.p);
        a.wrapping_sub(if a > p / 2 { p } else { 0 }).cast_signed()
    }

    /// Replaces each word of `a` by its residue. Time: O(n). Memory: none.
    ///
    /// # Examples
    /// ```
    /// let mut a = [16, 17, 35];
    /// overplace_field::Fp32::new(17)?.reduce_slice(&mut a);
    /// assert_eq!(a, [16, 0, 1]);
    /// # Ok::<(), overplace_field::Error>(())
    /// ```
    pub fn reduce_slice(&self, a: &mut [T]) {
        on_words(self.cpu, WordLoop::Reduce(&self.tables.modulus, a));
    }

    /// Sets `out` to the residues of `a`, whose integers may have any width up to `i64`'s.
    ///
    /// The rest of `out` is zeroed. Time: O(n). Memory: none.
    ///
    /// # Errors
    /// [`Error::OutputTooShort`].
    ///
    /// # Examples
    /// ```
    /// let mut out = [0; 3];
    /// overplace_field::Fp32::new(17)?.reduce_signed_slice(&mut out, &[-1i16, 5, -35])?;
    /// assert_eq!(out, [16, 5, 16]);
    /// # Ok::<(), overplace_field::Error>(())
    /// ```
    pub fn reduce_signed_slice<I: Copy + Into<i64>>(&self, out: &mut [T], a: &[I]) -> Result<(), Error> {
        let p = self.tables.modulus.p;
        self.convert(
            out,
            a,
            #[inline(always)]
            |out, a| {
                // Most signed input lies between ±p. A lower value stays above p as a word.
                let mut is_reduced = true;
                for (out, &value) in out.iter_mut().zip(a) {
                    let value: i64 = value.into();
                    let raised = value.cast_unsigned().wrapping_add(if value < 0 { p } else { 0 });
                    (*out, is_reduced) = (T::truncate(raised), is_reduced & (raised < p));
                }
                if !is_reduced {
                    out.iter_mut().zip(a).for_each(|(out, &value)| *out = self.reduce_signed(value.into()));
                }
            },
        )
    }

    /// Sets `out` to the [`centred`](Self::centred) integers of `a`.
    ///
    /// The rest of `out` is zeroed. Time: O(n). Memory: none.
    ///
    /// # Errors
    /// [`Error::OutputTooShort`].
    ///
    /// # Examples
    /// ```
    /// let mut out = [0; 3];
    /// overplace_field::Fp32::new(17)?.centred_slice(&mut out, &[16, 5, 9])?;
    /// assert_eq!(out, [-1, 5, -8]);
    /// # Ok::<(), overplace_field::Error>(())
    /// ```
    pub fn centred_slice(&self, out: &mut [i64], a: &[T]) -> Result<(), Error> {
        self.convert(
            out,
            a,
            #[inline(always)]
            |out, a| {
                let pairs = out.iter_mut().zip(a);
                if is_at_most(self.cpu, a, self.modulus() - T::one()) {
                    pairs.for_each(|(out, &x)| *out = self.centred_residue(x));
                } else {
                    pairs.for_each(|(out, &x)| *out = self.centred(x));
                }
            },
        )
    }

    /// Calls `body` on runs of both slices, where the compiler may vectorise it.
    #[inline(always)]
    fn convert<I, O: Copy + Default>(
        &self,
        out: &mut [O],
        a: &[I],
        body: impl Fn(&mut [O], &[I]),
    ) -> Result<(), Error> {
        check_output(out, a.len())?;
        let (out, zeros) = out.split_at_mut(a.len());
        zeros.fill(O::default());
        enter!(self.cpu, || {
            for (out, a) in out.chunks_mut(RUN).zip(a.chunks(RUN)) {
                body(out, a);
            }
        });
        Ok(())
    }
}
