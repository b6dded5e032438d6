//! A packed divisor that keeps its tables, for many products and powers modulo it.

use alloc::vec::Vec;
use core::fmt;

use overplace_field::Error;
use overplace_gf2x::raw::{check_words, last_word_mask, shift_up};
use overplace_gf2x::words::{assign, copy_of, trimmed, zeros};
use overplace_gf2x::{Engine, Transformed, bit_len};
use overplace_ring::raw::check_output;

use super::aligned::invert;
use super::dense::last_bits;
use super::sparse::PackedSparse;
use crate::engine::kept::Shared;

/// A packed divisor `b` of degree `d`, with its series inverse, its transforms and a workspace.
///
/// Only [`Modulus::new`] and `clone` allocate. Methods take `&mut self` for the workspace, so each thread takes
/// a clone: it shares the tables, and has a workspace of its own. Outputs need `d` bits, and any more are zeroed.
/// Operands may have any degree. A divisor with at most nine terms reduces in linear time.
///
/// # Examples
/// ```
/// let (mut aes, mut r) = (overplace_remainder::gf2::Modulus::new(&[0x11b])?, [0]);
/// aes.mul_mod(&mut r, &[0x53], &[0xca])?;
/// assert_eq!(r, [1]);
/// aes.pow_mod(&mut r, &[0x53], &[254])?;
/// assert_eq!(r, [0xca]);
/// # Ok::<(), overplace_remainder::Error>(())
/// ```
#[derive(Clone)]
pub struct Modulus {
    tables: Shared<PackedTables>,
    /// One operand.
    operand: Vec<u64>,
    /// Two products of operands, and the workspace of one.
    room: Vec<u64>,
}

#[derive(Clone)]
struct PackedTables {
    engine: Engine,
    b: Vec<u64>,
    d: usize,
    /// For `b` shifted up to `X^words + B`: its inverse less the leading 1, and `B`. A sparse `b` needs neither.
    dense: Option<[Transformed; 2]>,
}

impl PackedTables {
    fn words(&self) -> usize {
        self.d.div_ceil(64)
    }

    /// Sets `r` to the remainder of the product that stands at the start of `room`.
    fn reduce(&self, r: &mut [u64], room: &mut [u64]) {
        let (engine, words) = (&self.engine, r.len());
        let (a, room) = room.split_at_mut(2 * words);
        let Some([inverse, low]) = &self.dense else {
            PackedSparse::new(engine, &self.b, self.d).expect("it had few terms").div_rem_assign(a);
            a[words - 1] &= last_word_mask(self.d);
            return r.copy_from_slice(&a[..words]);
        };
        let ((lo, quotient), (product, work)) = (a.split_at_mut(words), room.split_at_mut(2 * words));
        r.copy_from_slice(lo);
        let len = trimmed(quotient).len();
        if len > 0 {
            inverse.assign_product(product, &quotient[..len], work);
            engine.xor(quotient, &product[words..]);
            low.assign_product(product, &quotient[..len], work);
            engine.xor(r, product);
        }
        last_bits(engine, r, &self.b, self.d);
    }

    /// Sets `r`, of a remainder's length, to `a mod b`.
    fn rem(&self, r: &mut [u64], a: &[u64], room: &mut [u64]) {
        if bit_len(a) <= self.d || r.is_empty() {
            return assign(r, a);
        }
        r.fill(0);
        for piece in trimmed(a).chunks(r.len()).rev() {
            assign(&mut room[..r.len()], piece);
            room[r.len()..][..r.len()].copy_from_slice(r);
            self.reduce(r, room);
        }
    }

    /// Replaces `x` by `x·y mod b`, where both are reduced, and `y` is `x` if missing.
    fn mul_assign(&self, x: &mut [u64], y: Option<&[u64]>, room: &mut [u64]) {
        let (product, work) = room.split_at_mut(2 * x.len());
        match y.map(trimmed) {
            None => self.engine.spread(product, x),
            Some(y) => {
                product.fill(0);
                self.engine.acc_readonly(product, x, y, 0, work);
            }
        }
        if !x.is_empty() {
            self.reduce(x, room);
        }
    }
}

impl Modulus {
    /// Prepares the divisor `b`, of `n` words. Time: O(n log n). Memory: about 20n words, half of it shared.
    ///
    /// # Errors
    /// [`Error::ZeroDivisor`] or [`Error::OutOfMemory`].
    #[inline]
    pub fn new(b: &[u64]) -> Result<Self, Error> {
        Self::with_engine(&Engine::new(), b)
    }

    /// [`Self::new`], on a chosen back end.
    ///
    /// # Errors
    /// As for [`Self::new`].
    pub fn with_engine(engine: &Engine, b: &[u64]) -> Result<Self, Error> {
        check_words([("b", b.len())])?;
        let d = bit_len(b).checked_sub(1).ok_or(Error::ZeroDivisor)?;
        let (b, words) = (copy_of(trimmed(b))?, d.div_ceil(64));
        let mut work = engine.workspace_len(words, words);
        let mut dense = None;
        if d > 0 && PackedSparse::new(engine, &b, d).is_none() {
            let (mut low, mut inverse) = (copy_of(&b[..words])?, zeros(words)?);
            shift_up(&mut low, d.wrapping_neg() % 64);
            invert(engine, &mut inverse, &low, &mut zeros(3 * words + 1 + work)?);
            let kept = [engine.transformed(&inverse, words)?, engine.transformed(&low, words)?];
            work = work.max(kept[0].workspace_len());
            dense = Some(kept);
        }
        Ok(Self {
            tables: Shared::new(PackedTables { engine: *engine, b, d, dense }),
            operand: zeros(words)?,
            room: zeros(4 * words + work)?,
        })
    }

    /// Returns `d`, the degree of the divisor.
    pub fn degree(&self) -> usize {
        self.tables.d
    }

    /// Checks the output, and returns the words of a remainder in it, the rest zeroed.
    fn output<'r>(&self, r: &'r mut [u64]) -> Result<&'r mut [u64], Error> {
        check_output(r, self.tables.words())?;
        let (r, zeros) = r.split_at_mut(self.tables.words());
        zeros.fill(0);
        Ok(r)
    }

    /// Sets `r` to `a mod b`. Time: about one product for each `d` bits of `a`.
    ///
    /// # Errors
    /// [`Error::OutputTooShort`].
    pub fn rem(&mut self, r: &mut [u64], a: &[u64]) -> Result<(), Error> {
        check_words([("a", a.len())])?;
        self.tables.rem(self.output(r)?, a, &mut self.room);
        Ok(())
    }

    /// Sets `r` to `x·y mod b`. Time: two to three products, once the operands are reduced.
    ///
    /// # Errors
    /// [`Error::OutputTooShort`].
    pub fn mul_mod(&mut self, r: &mut [u64], x: &[u64], y: &[u64]) -> Result<(), Error> {
        check_words([("x", x.len()), ("y", y.len())])?;
        let r = self.output(r)?;
        self.tables.rem(r, x, &mut self.room);
        self.tables.rem(&mut self.operand, y, &mut self.room);
        self.tables.mul_assign(r, Some(&self.operand), &mut self.room);
        Ok(())
    }

    /// Sets `r` to `base^e mod b`, where `exponent` holds the words of `e`, lowest first.
    ///
    /// Time: a remainder for each bit of `e`, and a [`Self::mul_mod`] for each that is set.
    ///
    /// # Errors
    /// [`Error::OutputTooShort`].
    pub fn pow_mod(&mut self, r: &mut [u64], base: &[u64], exponent: &[u64]) -> Result<(), Error> {
        check_words([("base", base.len()), ("exponent", exponent.len())])?;
        let (r, tables) = (self.output(r)?, &self.tables);
        tables.rem(&mut self.operand, base, &mut self.room);
        assign(r, &[1]);
        for bit in (0..bit_len(exponent)).rev() {
            tables.mul_assign(r, None, &mut self.room);
            if exponent[bit / 64] >> (bit % 64) & 1 == 1 {
                tables.mul_assign(r, Some(&self.operand), &mut self.room);
            }
        }
        Ok(())
    }
}

impl fmt::Debug for Modulus {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Modulus").field("degree", &self.degree()).finish_non_exhaustive()
    }
}
