//! What the chooser is asked.

use overplace_ring::raw::Node;

use super::blocks::Blocks;
use super::method::{Method, ScaledModuli};
use super::window::Window;

/// A product, and what may be done to its operands. Windows are trimmed and ordered.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Request {
    /// A window is added to the output. The operands may be changed meanwhile.
    Lent(Window),
    /// A window is added to the output. The operands are only read.
    ReadOnly(Window),
    /// A window replaces the output, which is free until then. The operands are only read.
    Unwritten(Window),
    /// A product of lent operands modulo `x^size ± 1`, where 2 is a unit and the workspace holds two elements.
    Binomial(Wrap),
    /// A product of lent operands, whose full product is `operands`, is added modulo `x^len − f`.
    Convolution {
        /// The degree of the modulus.
        len: usize,
        /// The whole product, which is longer than that.
        operands: Window,
        /// The node of the modulus, if `f` is ±1.
        node: Option<Node>,
    },
    /// A product of lent operands is added modulo any polynomial of at least this degree. A ring may have no method.
    Modulo(usize),
    /// An operand of this length is replaced by its product modulo any such polynomial. A ring may have no method.
    OverPlace(usize),
}

impl Request {
    /// Returns the window, if the product does not wrap.
    #[inline]
    pub(crate) fn window(self) -> Option<Window> {
        match self {
            Self::Lent(window) | Self::ReadOnly(window) | Self::Unwritten(window) => Some(window),
            _ => None,
        }
    }

    /// Returns the form that a direct method takes for this request.
    #[inline]
    pub(super) fn adapt(self, method: Method) -> Method {
        let Self::Unwritten(window) = self else { return method };
        match method {
            Method::Blocks(Blocks { plan, .. }) if window.is_full() && window.c <= plan.shape.degree() => {
                Method::OneBlock(plan)
            }
            Method::Schoolbook => method,
            _ => Method::Cleared,
        }
    }
}

/// The binomial `x^size ± 1`, and how the operands meet it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Wrap {
    /// Its degree, a power of two.
    pub size: usize,
    /// Its sign.
    pub node: Node,
    /// Whether the product replaces an operand. Only a choice for [`Request::OverPlace`] leads to that.
    pub overwrites: bool,
    /// The least length of the operands and the output, or 0 if that is not known.
    pub shortest: usize,
}

impl Wrap {
    /// Returns the modulus for a product that is added, from operands of any length.
    pub fn new(size: usize, node: Node) -> Self {
        Self { size, node, overwrites: false, shortest: 0 }
    }
}

/// Which small numbers a ring can divide by. An answer may cost an inversion, so it is found only when it matters.
pub trait Units {
    /// Returns whether 2 is a unit.
    fn has_half(&self) -> bool;
    /// Returns whether `λ` is a unit, and the first `count` powers of `λ^block` differ by units.
    fn twists(&self, lambda: u8, block: usize, count: usize) -> bool;
    /// Returns whether the moduli are coprime, and their `λ` is a unit.
    fn are_coprime(&self, moduli: &ScaledModuli) -> bool;
}
