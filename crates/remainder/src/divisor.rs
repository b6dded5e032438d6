//! The checks that every division starts with.

use overplace_field::raw::{assign, check_output, trimmed, trimmed_len, with_workspace};
use overplace_field::{Error, Ring};

use crate::engine::choice;

/// A divisor that passed its checks.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Divisor<E> {
    /// Its degree.
    pub(crate) d: usize,
    /// The inverse of its leading coefficient.
    pub(crate) inverse: E,
}

/// Returns the degree of `b`.
pub(crate) fn degree<R: Ring>(ring: &R, b: &[R::Elem]) -> Result<usize, Error> {
    ring.check("b", b)?;
    trimmed_len(ring, b).checked_sub(1).ok_or(Error::ZeroDivisor)
}

impl<E: Copy> Divisor<E> {
    pub(crate) fn new<R: Ring<Elem = E>>(ring: &R, b: &[E]) -> Result<Self, Error> {
        let d: usize = degree(ring, b)?;
        let inverse: E = ring.inv(b[d]).ok_or(Error::NotInvertible { operand: "b", index: d })?;
        Ok(Self { d, inverse })
    }

    /// Checks a dividend and an output for its remainder, and returns the dividend's trimmed length.
    pub(crate) fn check<R: Ring<Elem = E>>(self, ring: &R, r: &[E], a: &[E]) -> Result<usize, Error> {
        ring.check("a", a)?;
        let len: usize = trimmed(ring, a).len();
        check_output(r, self.d.min(len))?;
        Ok(len)
    }

    /// Checks `r` and `a`, and fills `r`. Only a true division, of a trimmed `a` longer than
    /// `d > 0`, is left to `divide`, which gets the first `d` elements of `r`.
    pub(crate) fn fill<R: Ring<Elem = E>>(
        self,
        ring: &R,
        r: &mut [E],
        a: &[E],
        divide: impl FnOnce(&mut [E], &[E]),
    ) -> Result<(), Error> {
        let a: &[E] = &a[..self.check(ring, r, a)?];
        if a.len() <= self.d {
            assign(ring, r, a);
            return Ok(());
        }
        let (r, zeros): (&mut [E], &mut [E]) = r.split_at_mut(self.d);
        zeros.fill(ring.zero());
        if self.d > 0 {
            divide(r, a);
        }
        Ok(())
    }

    /// Runs `body` on the workspace for a dividend of `len > d` coefficients, with `extra` more.
    pub(crate) fn with_workspace<R: Ring<Elem = E>>(
        self,
        ring: &R,
        len: usize,
        extra: usize,
        scratch: &mut [E],
        body: impl FnMut(&mut [E]),
    ) {
        with_workspace(ring, scratch, choice::workspace_len(ring, self.d, len - self.d) + extra, body);
    }
}
