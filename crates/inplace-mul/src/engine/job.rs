//! What a product modulo a binomial computes.

use overplace_ring::raw::{Core, Node};

use crate::choice::Wrap;

/// The output and the two operands.
pub(crate) type Operands<'a, E> = [&'a mut [E]; 3];

/// The product. An operand that it does not name is empty.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Job {
    /// `c += w·a·b`.
    Product,
    /// `c[i] += w·Σ a[i + j]·b[j]`: the transposed product, whose `c` and `a` take inverse roots.
    Correlation,
    /// `c += w·a²`.
    Square,
    /// `c = w·c·b`, where `c` fills the block.
    Assign,
}

impl Job {
    /// Returns how these operands, once folded, meet `x^size ± 1`.
    pub(super) fn modulus<E>(self, [c, a, b]: &Operands<E>, size: usize, node: Node) -> Wrap {
        let shortest = match self {
            Self::Assign => c.len().min(b.len()),
            Self::Square => c.len().min(a.len()),
            _ => c.len().min(a.len()).min(b.len()),
        };
        Wrap { size, node, overwrites: self == Self::Assign, shortest }
    }
}

/// Returns the multiple of `ω·hi` that readies a short operand for child `which`, or restores it after both.
///
/// It has no room for both children, so `lo` holds `lo + ω·hi`, then `lo − ω·hi`, then itself. A short output takes
/// the transpose of those steps, with −1/ω.
pub(super) fn short_step<R: Core>(ring: &R, which: usize) -> R::Elem {
    if which == 1 { ring.neg(ring.add(ring.one(), ring.one())) } else { ring.one() }
}
