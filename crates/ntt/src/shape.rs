//! Moduli of any degree that split into binomials of power-of-two degree.

use overplace_ring::raw::{Capabilities, Core, Node, floor_power_of_two, half_power};

use crate::fold::Binomial;

/// Every further factor costs a pass over the operands, which is about this share of their transform.
const FACTOR_COST_SHARE: usize = 30;
/// No factor of a covering shape is below this share of the first.
const LEAST_FACTOR_SHARE: usize = 128;
/// Folding an operand onto a factor below this share of it would take a call for every few coefficients.
const LEAST_TIGHT_SHARE: usize = 64;

/// The polynomial `Γ = (x^n₁ + 1)(x^n₂ + 1)…(x^nₛ ± 1)`, for powers of two `n₁ > n₂ > … ≥ nₛ`.
///
/// A polynomial of length `len ≤ deg Γ` is determined by its *images*, the residues modulo the
/// factors, and already by the first `len` of their coefficients: the last image may be cut short.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shape {
    /// The sum of all degrees but the last, so its bits are those degrees.
    head: usize,
    last: usize,
    last_node: Node,
}

/// One factor of a [`Shape`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Image {
    /// Where its residue is stored.
    pub start: usize,
    /// Its degree.
    pub size: usize,
    /// Whether it is `x^size + 1` or `x^size − 1`.
    pub node: Node,
    /// How many factors come before it.
    pub rank: u32,
}

impl Image {
    /// Returns the part of `a` that stores the image.
    pub fn of<E>(self, a: &mut [E]) -> &mut [E] {
        let end = a.len().min(self.start + self.size);
        &mut a[self.start..end]
    }

    /// Returns `2^(−rank)`. Residues are stored times this weight, which spares a scaling pass.
    pub fn weight<R: Core>(self, ring: &R) -> R::Elem {
        half_power(ring, self.rank)
    }

    /// Returns the factor as a binomial.
    pub fn binomial<R: Core>(self, ring: &R) -> Binomial<R::Elem> {
        Binomial::at(ring, self.size, self.node)
    }
}

impl Shape {
    /// Returns `x^size ± 1`, for a `size` that the ring can transform.
    #[inline]
    pub fn binomial(size: usize, node: Node) -> Self {
        Self { head: 0, last: size, last_node: node }
    }

    /// Returns `(x^first + 1)(x^last − 1)`, for powers of two `first > last`.
    #[inline]
    pub fn pair(first: usize, last: usize) -> Self {
        Self { head: first, last, last_node: Node::CYCLIC }
    }

    /// Returns Arnold's modulus of degree `len > 0`, whose factors are all `xⁿ + 1`.
    pub fn arnold(len: usize) -> Self {
        let last: usize = 1 << len.trailing_zeros();
        Self { head: len - last, last, last_node: Node::NEGACYCLIC }
    }

    /// Returns the cheapest modulus of degree at least `len`.
    pub fn covering(ring: &Capabilities, len: usize) -> Self {
        if let Some(size) = ring.smooth_len(len) {
            return Self::binomial(size, Node::CYCLIC);
        }
        // Splitting into images divides by 2, which a ring with roots can do.
        Self::cheapest(ring, len, ring.has_roots())
    }

    /// [`Self::covering`], for a ring in which 2 is known to be a unit.
    pub fn covering_in_images(ring: &Capabilities, len: usize) -> Self {
        Self::cheapest(ring, len, true)
    }

    #[inline]
    fn cheapest(ring: &Capabilities, len: usize, splits: bool) -> Self {
        let smallest = ring.thresholds.min_transform.max(floor_power_of_two(len) / LEAST_FACTOR_SHARE);
        let after = |head: usize| Self {
            head,
            last: (len - head).next_power_of_two().max(smallest),
            last_node: Node::CYCLIC,
        };
        let cost =
            |shape: Self| shape.degree() + shape.head.count_ones() as usize * (len / FACTOR_COST_SHARE);
        let mut best = after(0);
        if best.degree() <= len + len / FACTOR_COST_SHARE {
            return best;
        }
        let mut head = floor_power_of_two(len);
        while head < len && splits {
            if cost(after(head)) < cost(best) {
                best = after(head);
            }
            head += floor_power_of_two(len - head);
        }
        best
    }

    /// Returns a modulus for length `len > 0` whose last image, if it is cut short, has a degree
    /// of at most `limit`, a power of two.
    pub fn tight(len: usize, limit: usize) -> Self {
        let last = if len.is_multiple_of(limit) { 1 << len.trailing_zeros() } else { len % limit };
        let least = if last == len { 1 } else { floor_power_of_two(len / LEAST_TIGHT_SHARE).min(limit) };
        Self { head: len - last, last: last.next_power_of_two().max(least), last_node: Node::CYCLIC }
    }

    /// Returns the degree of Γ.
    #[inline]
    pub fn degree(self) -> usize {
        self.head + self.last
    }

    /// Returns log₂ of the order of the root of unity that splits Γ completely.
    #[inline]
    pub fn log_order(self) -> u32 {
        let first = self.image_at(0);
        first.size.ilog2() + first.node.index as u32
    }

    /// Returns whether the ring's own roots split Γ completely.
    #[inline]
    pub fn splits_in(self, ring: &Capabilities) -> bool {
        ring.has_roots() && self.log_order() <= ring.two_adicity
    }

    /// Returns the factor whose residue is stored from `start` on.
    #[inline]
    pub(crate) fn image_at(self, start: usize) -> Image {
        let rank = start.count_ones();
        if start == self.head {
            Image { start, size: self.last, node: self.last_node, rank }
        } else {
            Image { start, size: floor_power_of_two(self.head - start), node: Node::NEGACYCLIC, rank }
        }
    }

    /// Returns the factor after `image`.
    #[inline]
    pub(crate) fn after(self, image: Image) -> Option<Image> {
        (image.start < self.head).then(|| self.image_at(image.start + image.size))
    }

    /// Returns the factors, largest first.
    #[inline]
    pub fn images(self) -> impl Iterator<Item = Image> {
        core::iter::successors(Some(self.image_at(0)), move |&image| self.after(image))
    }

    /// Returns the last factor.
    #[inline]
    pub fn last(self) -> Image {
        self.image_at(self.head)
    }
}
