//! What the chooser answers.

use core::ops::RangeInclusive;

use overplace_ntt::raw::{Plan, Shape};
use overplace_ring::raw::{Cyclotomic, FallingPowers, Node};

use super::blocks::Blocks;
use super::frugal::FrugalCut;
use super::packed::PackedCut;
use super::toom::ToomCut;

/// The small integers that are tried as the `λ` of a substitution `x → λ·x`.
pub(super) const LAMBDAS: RangeInclusive<u8> = 2..=7;

/// One step of a product. The smaller products that it leaves are chosen in their turn.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Method {
    // For any window.
    /// Term by term.
    Schoolbook,
    /// By transforms in the workspace.
    Blocks(Blocks),
    /// By transforms that keep only one row of the result in the workspace. It serves a modulus `xⁿ ± 1` too.
    Frugal(FrugalCut),
    /// By the transpose of Toom's product, on rows as long as a transform in the workspace.
    Toom(ToomCut),
    /// Over a field of `2^k` elements, by products of packed polynomials over GF(2) in the workspace.
    Packed(PackedCut),

    // For lent operands.
    /// A full product, by one step of Karatsuba.
    Karatsuba,
    /// A middle product, by the transpose of that step.
    TransposedKaratsuba,
    /// A full product, from its residues modulo the factors of this shape.
    Images(Shape),
    /// A middle product, by the transpose of that.
    TransposedImages(Shape),
    /// A low product, modulo `x^size − 1` for a size at which nothing wraps.
    Cyclic(usize),
    /// A low product, from the full product of so many terms in the workspace, and a low product on each side.
    Mulders(usize),
    /// A low product, from the full product of so many terms of `a` and `b`, and a low product on each side.
    Corner(usize, usize),
    /// By pieces of this length of the output or of one operand.
    Pieces(Role, usize),
    /// By cutting `b` after so many terms, which leaves a middle product and a low one.
    Split(usize),
    /// By reversing everything, which moves the window to this offset.
    Mirrored(usize),

    // For read-only operands.
    /// By copying pieces of `a` and `b` of these lengths into the workspace, where they can be lent.
    Copies(usize, usize),

    // For an unwritten output.
    /// By clearing the output, and adding to it.
    Cleared,
    /// By one product of two spectra, which holds the whole result.
    OneBlock(Plan),
    /// By Arnold's truncated transform.
    Arnold,
    /// From residues modulo scaled copies of `xˢ + 1`.
    Scaled(ScaledModuli),
    /// From residues modulo cyclotomic polynomials.
    Cyclotomic(Cyclotomic),
    /// By Roche's form of Karatsuba, down to operands of this length.
    Roche(usize),
    /// By finding so many coefficients on top first, with the rest of the output as their workspace.
    TopFirst(usize),
    /// Likewise from the bottom.
    BottomFirst(usize),

    // For a modulus `xⁿ − f`.
    /// By transforms over the ring's own roots, whose top layers run in the operands.
    Tree,
    /// By two spectra in the workspace.
    Spectra(Plan),
    /// By splitting `x^2n − 1` into its two factors.
    Halves,
    /// By complex transforms over a Mersenne prime, whose top layers run in the operands.
    Complex,
    /// By Nussbaumer's transform, in the workspace.
    Nussbaumer,
    /// By Schönhage's transform, in the operands.
    Schonhage(Cut),
    /// By a full product in the workspace, which is then folded.
    Folded,
    /// By the low and the high window of the full product.
    TwoWindows,
    /// By products of halves: Dumas and Grenet's Algorithm 7.
    ByCases,
    /// From the residues modulo `xˢ ± 1`, for this power of two a little below the degree, and the product's top.
    Overhang(usize),

    // For a product over one of its operands.
    /// From its residues modulo the factors of this shape. If the last is cut short and the ring lacks its roots,
    /// it takes the plan.
    ImagesOverPlace(Shape, Option<Plan>),
    /// From its residues modulo scaled copies of one `xˢ − 1`.
    ScaledOverPlace(ScaledModuli),
}

/// The part that a slice plays in a product.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// `c`.
    Output,
    /// `a`.
    First,
    /// `b`.
    Second,
}

impl Role {
    /// The roles, in the order in which operands are passed.
    pub const ALL: [Self; 3] = [Self::Output, Self::First, Self::Second];
}

/// How Schönhage's product cuts a modulus into blocks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cut {
    /// The length of a block.
    pub block: usize,
    /// How blocks are multiplied, unless that is chosen in its turn.
    pub plan: Option<Plan>,
    /// The twist that gives the second modulus.
    pub lambda: u8,
}

/// The moduli `x^sⱼ ± (λ^j)^sⱼ`, whose degrees add up to `len` or just over.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ScaledModuli {
    /// The length of the polynomial that they determine.
    pub len: usize,
    /// Their sign.
    pub node: Node,
    /// Their degrees.
    pub degrees: FallingPowers,
    /// The scale from each to the next.
    pub lambda: u8,
}

/// A method, and the estimate of its cost.
#[derive(Clone, Copy, Debug)]
pub struct Choice {
    /// The method.
    pub method: Method,
    /// The cost of the whole product, in multiply-adds of a schoolbook product.
    pub cost: f64,
}

impl Choice {
    /// Returns the cheaper of this and a rival of the given cost. `rival` is called only if it would win, and returns
    /// `None` if it does not fit.
    pub(super) fn or(self, cost: f64, rival: impl FnOnce() -> Option<Method>) -> Self {
        (cost < self.cost).then(rival).flatten().map_or(self, |method| Self { method, cost })
    }

    /// Returns the cheaper of the two, and this one in a tie.
    pub(super) fn min(self, rival: Option<Self>) -> Self {
        rival.filter(|rival| rival.cost < self.cost).unwrap_or(self)
    }
}
