//! The part of a product that is wanted.

use core::ops::Range;

/// The fewest cut coefficients that spare schoolbook more than it costs to count them.
const NOTABLE_CUT: usize = 8;
/// Past this length a cut no longer decides the algorithm, and the products of lengths could overflow.
const CUT_DECIDES_UP_TO: usize = 1 << 10;

/// The coefficients `offset..offset + c` of a product of lengths `a` and `b`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Window {
    /// The length of the output.
    pub c: usize,
    /// The length of the first operand.
    pub a: usize,
    /// The length of the second operand.
    pub b: usize,
    /// The degree of the first wanted coefficient.
    pub offset: usize,
}

impl Window {
    /// Returns the whole product.
    #[inline]
    pub fn full(a: usize, b: usize) -> Self {
        Self { c: if a == 0 || b == 0 { 0 } else { a + b - 1 }, a, b, offset: 0 }
    }

    /// Returns the window that `c` has on `a·b`.
    #[inline]
    pub fn of<E>(c: &[E], a: &[E], b: &[E], offset: usize) -> Self {
        Self { c: c.len(), a: a.len(), b: b.len(), offset }
    }

    /// Drops the coefficients that do not matter. Returns what is left, with the ranges of `a` and
    /// `b` that it covers, or `None` if the window shows only zeros.
    #[inline]
    pub fn trim(self) -> Option<(Self, Range<usize>, Range<usize>)> {
        let end = self.offset.saturating_add(self.c).min(Self::full(self.a, self.b).c);
        if self.offset >= end {
            return None;
        }
        let (a_end, b_end) = (self.a.min(end), self.b.min(end));
        let a = self.offset.saturating_sub(b_end - 1)..a_end;
        let b = self.offset.saturating_sub(a_end - 1)..b_end;
        Some((
            Self { c: end - self.offset, a: a.len(), b: b.len(), offset: self.offset - a.start - b.start },
            a,
            b,
        ))
    }

    /// Returns the window trimmed and ordered, unless it shows only zeros.
    #[inline]
    pub fn essential(self) -> Option<Self> {
        self.trim().map(|(window, ..)| window.ordered())
    }

    /// Returns whether a trimmed window is the whole product.
    #[inline]
    pub(crate) fn is_full(self) -> bool {
        self.c == self.a + self.b - 1
    }

    /// Returns how many products of two coefficients a trimmed window sums.
    pub(crate) fn terms(self) -> f64 {
        let triangle = |side: usize| side as f64 * (side + 1) as f64 / 2.0;
        self.a as f64 * self.b as f64
            - triangle(self.offset)
            - triangle(self.a + self.b - 1 - self.offset - self.c)
    }

    /// Returns about how many tiles cover the terms of a trimmed, ordered window, if each takes `along` coefficients
    /// of `a` or of `c`, and `across` of `b`.
    pub(crate) fn tiles(self, along: usize, across: usize) -> f64 {
        self.tiles_of(along, across, self.b)
    }

    /// [`Self::tiles`], for only the first `len` terms of `b`.
    pub(crate) fn tiles_of(self, along: usize, across: usize, len: usize) -> f64 {
        let long = self.a.min(self.c);
        // Tiles outside the window are skipped. Those on its edge are done whole.
        let share = self.terms() / (long as f64 * self.b as f64);
        long.div_ceil(along) as f64 * (1.0 + (len.div_ceil(across) - 1) as f64 * share)
    }

    /// Returns about how many pieces of `b` meet the parts of the output in all, for a trimmed, ordered window.
    pub(crate) fn pieces(self, c_step: usize, b_step: usize) -> f64 {
        let (parts, most) = (self.c.div_ceil(c_step) as f64, self.b.div_ceil(b_step) as f64);
        // A part meets about the mean number of terms, and one at the window's edge some more.
        let met = self.terms() / self.c as f64 + c_step as f64 / 2.0;
        parts
            * if parts == 1.0 || met >= self.b as f64 {
                most
            } else {
                (met / b_step as f64 + 0.5).clamp(1.0, most)
            }
    }

    /// Returns the window with the longer operand first.
    #[inline]
    pub fn ordered(self) -> Self {
        Self { a: self.a.max(self.b), b: self.a.min(self.b), ..self }
    }

    /// Returns the operand length of a balanced product that favours transforms as much as this.
    #[inline]
    pub(crate) fn side(self) -> usize {
        let (shortest, longest) = (self.a.min(self.b).min(self.c), self.a.max(self.b).max(self.c));
        let middle = self.a + self.b + self.c - shortest - longest;
        // The harmonic mean, roughly: schoolbook costs their product, a transform their sum.
        let side = shortest + (middle - shortest).min(2 * shortest) / 3;
        // A short product spares schoolbook a triangle, and a transform nothing.
        let cut = (self.a + self.b).saturating_sub(self.c + 1);
        if cut < NOTABLE_CUT || self.c < longest || longest > CUT_DECIDES_UP_TO {
            return side;
        }
        side - side * cut * cut / (2 * self.a * self.b).max(cut * cut)
    }
}
