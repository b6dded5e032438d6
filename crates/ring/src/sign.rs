//! Whether to add or to subtract.

use core::ops::Neg;

use crate::Ring;

/// Whether a result is added or subtracted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sign {
    /// Add.
    Plus,
    /// Subtract.
    Minus,
}

impl Sign {
    /// Returns the opposite sign if `condition` holds.
    #[inline]
    pub fn flipped_if(self, condition: bool) -> Self {
        if condition { -self } else { self }
    }

    /// Returns `±a`.
    #[inline]
    pub fn apply<R: Ring>(self, ring: &R, a: R::Elem) -> R::Elem {
        if self == Self::Plus { a } else { ring.neg(a) }
    }
}

impl Neg for Sign {
    type Output = Self;

    #[inline]
    fn neg(self) -> Self {
        if self == Self::Plus { Self::Minus } else { Self::Plus }
    }
}
