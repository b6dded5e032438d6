//! Transforms over the complex numbers of a Mersenne prime.

/// A ring in which −1 is no square, and whose complex numbers of norm 1 have ample roots of unity.
///
/// A complex polynomial is a pair of slices of one length: its real and imaginary parts. That length is a
/// power of two, and at least [`Self::width`]. Nodes are indexed as [`Node`](crate::raw::Node) has it.
pub trait Circle<E>: Sync {
    /// Returns the length of the residues at which a spectrum stops.
    fn width(&self) -> usize;
    /// Replaces a residue of at least four widths by those two levels down. Backward it undoes that, and
    /// leaves a factor 4.
    fn two_layers(&self, block: [&mut [E]; 2], node: usize, backward: bool);
    /// Replaces a residue by a form that only [`Self::multiply`] reads: that of each descendant in turn.
    fn spectrum(&self, block: [&mut [E]; 2], node: usize);
    /// Replaces a spectrum by the residue of its product with another, times its length in widths.
    fn multiply(&self, block: [&mut [E]; 2], other: [&[E]; 2], node: usize);
}

/// The node of `xⁿ − i`. A residue modulo `x^2n + 1` is one modulo that, with its halves as the two parts.
pub const IMAGINARY_UNIT: usize = 2;

/// log₂ of the longest real product that every [`Circle`] serves.
pub const CIRCLE_ADICITY: u32 = 30;
