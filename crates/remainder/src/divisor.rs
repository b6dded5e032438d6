//! The checks and trivial cases that every division starts with, whatever its algorithm.

use overplace_ring::Error;
use overplace_ring::raw::{
    Core, Kernels, assign, check_output, clear, scale, trimmed, trimmed_len, trimmed_mut, with_workspace,
};

use crate::engine::method;

/// A divisor that passed its checks.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Divisor<E> {
    /// Its degree.
    pub(crate) d: usize,
    /// The inverse of its leading coefficient.
    pub(crate) inverse: E,
}

/// Returns the degree of `b`.
#[inline]
pub(crate) fn degree<R: Core>(ring: &R, b: &[R::Elem]) -> Result<usize, Error> {
    ring.check("b", b)?;
    trimmed_len(ring, b).checked_sub(1).ok_or(Error::ZeroDivisor)
}

impl<E: Copy> Divisor<E> {
    #[inline]
    pub(crate) fn new<R: Core<Elem = E>>(ring: &R, b: &[E]) -> Result<Self, Error> {
        Self::of_degree(ring, b, degree(ring, b)?)
    }

    /// For a `b` that is known to be reduced, and of degree `d`.
    #[inline]
    pub(crate) fn of_degree<R: Core<Elem = E>>(ring: &R, b: &[E], d: usize) -> Result<Self, Error> {
        let inverse = ring.inv(b[d]).ok_or(Error::NotInvertible { operand: "b", index: d })?;
        Ok(Self { d, inverse })
    }

    /// Checks a dividend and an output for its remainder, and returns the dividend's trimmed length.
    #[inline]
    fn check<R: Core<Elem = E>>(self, ring: &R, r: &[E], a: &[E]) -> Result<usize, Error> {
        ring.check("a", a)?;
        let len = trimmed(ring, a).len();
        check_output(r, self.d.min(len))?;
        Ok(len)
    }

    /// Checks `r` and `a`, and fills `r`. Only a true division, of a trimmed `a` longer than
    /// `d > 0`, is left to `divide`, which gets the first `d` elements of `r`.
    #[inline]
    pub(crate) fn fill<R: Core<Elem = E>>(
        self,
        ring: &R,
        r: &mut [E],
        a: &[E],
        divide: impl FnOnce(&mut [E], &[E]),
    ) -> Result<(), Error> {
        let a = &a[..self.check(ring, r, a)?];
        if a.len() <= self.d {
            assign(ring, r, a);
            return Ok(());
        }
        let (r, zeros) = r.split_at_mut(self.d);
        clear(ring, zeros);
        if self.d > 0 {
            divide(r, a);
        }
        Ok(())
    }

    /// As [`Self::fill`], but adds to `r`.
    pub(crate) fn accumulate<R: Core<Elem = E>>(
        self,
        ring: &R,
        r: &mut [E],
        a: &mut [E],
        divide: impl FnOnce(&mut [E], &mut [E]),
    ) -> Result<(), Error> {
        let len = self.check(ring, r, a)?;
        ring.check("r", r)?;
        if len <= self.d {
            ring.kernels().add(r, &a[..len]);
        } else if self.d > 0 {
            divide(&mut r[..self.d], &mut a[..len]);
        }
        Ok(())
    }

    /// As [`Self::fill`], but leaves remainder and quotient in `a`, and returns where they meet.
    pub(crate) fn overwrite<R: Core<Elem = E>>(
        self,
        ring: &R,
        a: &mut [E],
        divide: impl FnOnce(&mut [E]),
    ) -> Result<usize, Error> {
        ring.check("a", a)?;
        let (split, a) = (self.d.min(a.len()), trimmed_mut(ring, a));
        if self.d == 0 {
            scale(ring, a, self.inverse);
        } else if a.len() > self.d {
            divide(a);
        }
        Ok(split)
    }

    /// Runs `body` on the workspace for a dividend of `len > d` coefficients, with `extra` more.
    #[inline]
    pub(crate) fn with_workspace<R: Core<Elem = E>>(
        self,
        ring: &R,
        len: usize,
        is_roomy: bool,
        scratch: &mut [E],
        body: impl FnMut(&mut [E]) + Send,
    ) {
        let (d, quotient) = (self.d, len - self.d);
        let wanted = if is_roomy {
            method::roomy_workspace_len(ring, d, quotient)
        } else {
            method::workspace_len(ring, d, quotient)
        };
        with_workspace(ring, scratch, wanted, body);
    }
}

#[inline]
pub(crate) fn rem_by<R: Core>(
    algorithm: impl Fn(&R, &mut [R::Elem], &[R::Elem], &mut [R::Elem], R::Elem, &mut [R::Elem]) + Sync,
    ring: &R,
    r: &mut [R::Elem],
    a: &[R::Elem],
    b: &mut [R::Elem],
    scratch: &mut [R::Elem],
) -> Result<(), Error> {
    let divisor @ Divisor { d, inverse } = Divisor::new(ring, b)?;
    divisor.fill(ring, r, a, |r, a| {
        divisor.with_workspace(ring, a.len(), false, scratch, |work| {
            algorithm(ring, r, a, &mut b[..=d], inverse, work)
        })
    })
}

pub(crate) fn rem_readonly_by<R: Core>(
    algorithm: impl Fn(&R, &mut [R::Elem], &[R::Elem], &[R::Elem], R::Elem, &mut [R::Elem]) + Sync,
    ring: &R,
    r: &mut [R::Elem],
    a: &[R::Elem],
    b: &[R::Elem],
    scratch: &mut [R::Elem],
) -> Result<(), Error> {
    let divisor @ Divisor { d, inverse } = Divisor::new(ring, b)?;
    divisor.fill(ring, r, a, |r, a| {
        divisor.with_workspace(ring, a.len(), false, scratch, |work| {
            algorithm(ring, r, a, &b[..=d], inverse, work)
        })
    })
}

pub(crate) fn rem_acc_by<R: Core>(
    algorithm: impl Fn(&R, &mut [R::Elem], &mut [R::Elem], &mut [R::Elem], R::Elem, &mut [R::Elem]) + Sync,
    ring: &R,
    r: &mut [R::Elem],
    a: &mut [R::Elem],
    b: &mut [R::Elem],
    scratch: &mut [R::Elem],
) -> Result<(), Error> {
    let divisor @ Divisor { d, inverse } = Divisor::new(ring, b)?;
    divisor.accumulate(ring, r, a, |r, a| {
        divisor.with_workspace(ring, a.len(), true, scratch, |work| {
            algorithm(ring, r, a, &mut b[..=d], inverse, work)
        })
    })
}

pub(crate) fn div_rem_assign_by<R: Core>(
    algorithm: impl Fn(&R, &mut [R::Elem], &mut [R::Elem], R::Elem, &mut [R::Elem]) + Sync,
    ring: &R,
    a: &mut [R::Elem],
    b: &mut [R::Elem],
    scratch: &mut [R::Elem],
) -> Result<usize, Error> {
    let divisor @ Divisor { d, inverse } = Divisor::new(ring, b)?;
    divisor.overwrite(ring, a, |a| {
        divisor.with_workspace(ring, a.len(), false, scratch, |work| {
            algorithm(ring, a, &mut b[..=d], inverse, work)
        })
    })
}
