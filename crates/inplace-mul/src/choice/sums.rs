//! The form in which operands are kept, when each serves several sums of products.

use overplace_ntt::raw::{Shape, Values};
use overplace_ring::raw::{MAX_PAIRS, Node};

use super::{Chooser, Request, Window};

/// Such a product takes one transform or fewer, not three, so transforms win on operands this many times shorter.
const SHARED_LEAD: usize = 2;
/// The longest residues whose products cost less than the rows of transform primes do.
const SHORT_RESIDUE: usize = 4;
/// Without such primes, the longest that are multiplied term by term.
const LONG_RESIDUE: usize = 32;

/// What the spectrum of a [`Spectra`](crate::Spectra) holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    /// Values at roots of unity, modulo any shape and any primes.
    Values(Values),
    /// Residues of so many coefficients modulo the descendants of the node: one, unless the ring's roots end sooner.
    Residues(usize, Node),
    /// The coefficients themselves.
    Coefficients,
}

impl Form {
    /// Returns whether a spectrum is only elements of the ring, which are multiplied one by one.
    #[inline]
    pub(crate) fn is_pointwise(self) -> bool {
        match self {
            Self::Values(values) => values.plan.has_own_roots(),
            Self::Residues(block, _) => block == 1,
            Self::Coefficients => false,
        }
    }
}

impl Chooser<'_> {
    /// Returns the form for sums of up to `terms` products of `n` coefficients, modulo `xⁿ ± 1` if there is a node.
    pub fn form(&self, n: usize, node: Option<Node>, terms: usize) -> Form {
        if n < 2 {
            return Form::Coefficients;
        }
        // A sum may start from an operand.
        let (side, terms) = (SHARED_LEAD * n, terms.saturating_mul(n).saturating_add(1));
        let wrapped = node.filter(|_| n.is_power_of_two()).and_then(|node| {
            let shape = Shape::binomial(n, node);
            let block: usize = 1 << shape.log_order().saturating_sub(self.ring.two_adicity);
            let longest = if self.ring.primes.is_some() { SHORT_RESIDUE } else { LONG_RESIDUE };
            if block <= longest.min(n / 2) && side >= self.ring.thresholds.transform {
                return Some(Form::Residues(block, node));
            }
            Values::modulo(&self.ring, shape, side, terms).map(Form::Values)
        });
        let unwrapped = || Values::unwrapped(&self.ring, 2 * n - 1, side, terms).map(Form::Values);
        wrapped.or_else(unwrapped).unwrap_or(Form::Coefficients)
    }

    /// Returns the values for a product of matrices, unless its products cost less one by one.
    ///
    /// `longest` has the longest entry of each matrix, `transforms` counts the entries of all three, and `products` gives the
    /// lengths of each pair that is multiplied. A sum takes `inner` pairs at most.
    pub fn matrix_values(
        &self,
        longest: [usize; 2],
        (transforms, inner): (usize, usize),
        products: impl Iterator<Item = [usize; 2]> + Clone,
    ) -> Option<Values> {
        let (short, len) = (longest[0].min(longest[1]), Window::full(longest[0], longest[1]).c);
        let (side, terms) =
            (short.saturating_mul(SHARED_LEAD * inner), short.saturating_mul(inner.min(MAX_PAIRS)));
        let values = Values::unwrapped(&self.ring, len.max(2), side.min(usize::MAX / 2), terms)?;
        let mut budget = self.sums_cost(values, transforms, products.clone().count() as f64);
        let mut costs =
            products.map(|[a, b]| self.cost(Request::ReadOnly(Window::full(a, b).ordered()), usize::MAX));
        let is_spent = costs.any(|cost| {
            budget -= cost;
            budget < 0.0
        });
        is_spent.then_some(values)
    }
}
