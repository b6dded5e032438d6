//! The remainder of a dividend that arrives in pieces.

use core::fmt;

use overplace_ring::raw::{bounded, buffer_len, check_output, with_workspace};
use overplace_ring::{Error, Ring};

use crate::divisor::Divisor;
use crate::engine::method;
use crate::engine::newton::{self, Divider, Layout};

/// A stream is planned as a quotient of this many coefficients, which repays any table.
const ENDLESS: usize = usize::MAX >> 8;
/// A step is at most this share of its layout, and the queue holds one more.
const STEP_SHARE: usize = 5;

/// Reduces a dividend of any length modulo `b`, fed from the top in pieces of any size.
///
/// It holds only the remainder and the caller's scratch, both O(deg b). With
/// [`reducer_scratch_len`] elements, a dividend of `N` coefficients takes O(N/d · M(d)) time however
/// it is cut. With less it stays right, and small pieces cost up to O(d) a coefficient.
///
/// # Examples
/// ```
/// use overplace_remainder::{Fp32, Reducer};
/// let (field, mut r) = (Fp32::new(17)?, [0; 2]);
/// let mut reducer = Reducer::new(&field, &mut r, &[1, 0, 1], &mut [])?;
/// reducer.feed(&[0, 1])?; // the top of x³ + 2x + 5
/// reducer.feed(&[5, 2])?;
/// reducer.finish();
/// assert_eq!(r, [5, 1]);
/// # Ok::<(), overplace_remainder::Error>(())
/// ```
#[must_use = "the remainder is complete only after `finish` or `remainder`"]
pub struct Reducer<'a, R: Ring> {
    ring: &'a R,
    r: &'a mut [R::Elem],
    b: &'a [R::Elem],
    inverse: R::Elem,
    /// The tables, if the scratch holds any worth having.
    tables: Option<(Layout, &'a [R::Elem])>,
    work: &'a mut [R::Elem],
    /// Coefficients wait in `queue[free..]` until they make a whole step.
    queue: &'a mut [R::Elem],
    free: usize,
}

impl<'a, R: Ring> Reducer<'a, R> {
    /// Starts from the dividend 0. The remainder builds up in `r`, and any of `r` past `deg b` is zeroed.
    ///
    /// Time: O(M(d)). Memory: `scratch`, which it keeps.
    ///
    /// # Errors
    /// [`Error::ZeroDivisor`], [`Error::NotInvertible`] for the leading coefficient of `b`,
    /// [`Error::OutputTooShort`] if `r` has fewer than `deg b` elements, or [`Error::Unreduced`].
    pub fn new(
        ring: &'a R,
        r: &'a mut [R::Elem],
        b: &'a [R::Elem],
        scratch: &'a mut [R::Elem],
    ) -> Result<Self, Error> {
        let core = &ring.to_core();
        let Divisor { d, inverse } = Divisor::new(core, b)?;
        check_output(r, d)?;
        r.fill(ring.zero());
        let (r, b) = (&mut r[..d], &b[..=d]);
        let within =
            |len: usize| Layout::new(core, d, ENDLESS, len - len.div_ceil(STEP_SHARE + 1)).filter(|_| d > 0);
        let layout = within(scratch.len())
            .filter(|&layout| scratch.len() >= buffer_len(core) || Some(layout) == within(usize::MAX));
        let (work, queue) = scratch.split_at_mut(scratch.len() - layout.map_or(0, Layout::block));
        let (tables, work) = work.split_at_mut(layout.map_or(0, Layout::tables_len));
        if let Some(layout) = layout {
            layout.fill(core, b, inverse, tables, work);
        }
        let tables = layout.map(|layout| (layout, &*tables));
        Ok(Self { ring, r, b, inverse, tables, work, free: queue.len(), queue })
    }

    /// Appends `piece` below the dividend so far: `a` becomes `a·x^piece.len() + piece`.
    ///
    /// Within the piece, coefficients run from low to high as everywhere else.
    /// Time: see the type. Memory: the stack buffer, if the scratch holds no tables.
    ///
    /// # Errors
    /// [`Error::Unreduced`]. The reducer is then as it was, and can go on.
    pub fn feed(&mut self, mut piece: &[R::Elem]) -> Result<(), Error> {
        self.ring.check("piece", piece)?;
        if self.tables.is_none() && !self.r.is_empty() && !piece.is_empty() {
            let (ring, b, inverse) = (&self.ring.to_core(), self.b, self.inverse);
            let wanted = method::workspace_len(ring, self.r.len(), piece.len());
            with_workspace(ring, self.work, wanted, |work| {
                newton::push(ring, self.r, piece, b, inverse, work)
            });
        }
        while self.tables.is_some() && !piece.is_empty() {
            let top: &[R::Elem];
            (piece, top) = piece.split_at(piece.len().saturating_sub(self.free));
            self.queue[self.free - top.len()..self.free].copy_from_slice(top);
            self.free -= top.len();
            if self.free == 0 {
                self.flush();
            }
        }
        Ok(())
    }

    fn flush(&mut self) {
        if let Some((layout, tables)) = self.tables {
            let divider =
                Divider { ring: &self.ring.to_core(), layout, b: self.b, inverse: self.inverse, tables };
            divider.push(self.r, &self.queue[self.free..], self.work);
            self.free = self.queue.len();
        }
    }

    /// Returns the remainder of the dividend so far, with `deg b` coefficients. More may be fed after.
    pub fn remainder(&mut self) -> &[R::Elem] {
        self.flush();
        self.r
    }

    /// Ends the dividend, and leaves its remainder in the `r` given to [`Self::new`].
    pub fn finish(mut self) {
        self.flush();
    }
}

impl<R: Ring> fmt::Debug for Reducer<'_, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Reducer").field("degree", &self.r.len()).finish_non_exhaustive()
    }
}

/// Returns the scratch past which a [`Reducer`] with a divisor of `b_len` coefficients gains nothing.
///
/// A reducer keeps tables between calls, so the stack buffer cannot stand in for this.
///
/// # Examples
/// ```
/// use overplace_remainder::{Fp32, reducer_scratch_len};
/// assert!(reducer_scratch_len(&Fp32::new(998244353)?, 1025) < 10 * 1025);
/// # Ok::<(), overplace_remainder::Error>(())
/// ```
pub fn reducer_scratch_len<R: Ring>(ring: &R, b_len: usize) -> usize {
    let ring = &ring.to_core();
    let layout = Layout::new(ring, bounded(b_len).saturating_sub(1), ENDLESS, usize::MAX);
    layout.map_or(0, |layout| layout.workspace_len(ring).div_ceil(STEP_SHARE) * (STEP_SHARE + 1))
}
