//! Reduction modulo a binomial `x^period − ratio`, and its transpose.

use overplace_ring::raw::{
    Core, Kernels, Node, Pairing, SHORTEST_PIECE, add_multiple, assign, clear, copy, cut, head, head_mut,
    in_parts, threads,
};

/// A binomial `x^period − ratio`.
#[derive(Clone, Copy, Debug)]
pub struct Binomial<E> {
    /// The degree; not zero.
    pub period: usize,
    /// What `x^period` equals.
    pub ratio: E,
}

impl<E: Copy + PartialEq> Binomial<E> {
    /// Returns the modulus of degree `period` at `node`.
    pub fn at<R: Core<Elem = E>>(ring: &R, period: usize, node: Node) -> Self {
        let ratio: E = match (node.index, ring.roots()) {
            (2.., Some(roots)) => roots.constant(ring, node),
            (1, _) => ring.neg(ring.one()),
            _ => ring.one(),
        };
        Self { period, ratio }
    }

    /// `residue += w·(x^shift·a mod self)`, for as many coefficients as `residue` holds.
    pub fn fold<R: Core<Elem = E>>(self, ring: &R, residue: &mut [E], a: &[E], shift: usize, w: E) {
        let mut w = if shift < self.period {
            w
        } else {
            ring.mul(w, ring.pow(self.ratio, (shift / self.period) as u64))
        };
        let residue = head_mut(residue, self.period);
        let skip = shift % self.period;
        let (first, rest) = a.split_at(a.len().min(self.period - skip));
        add_multiple(ring, cut(residue, skip).1, first, w);
        for chunk in rest.chunks(self.period) {
            w = ring.mul(w, self.ratio);
            add_multiple(ring, residue, chunk, w);
        }
    }

    /// `sequence[k·period + i] += w·ratio^k·first[i]`: the transpose of [`Self::fold`].
    pub fn unfold<R: Core<Elem = E>>(self, ring: &R, sequence: &mut [E], first: &[E], mut w: E) {
        for chunk in sequence.chunks_mut(self.period) {
            add_multiple(ring, chunk, first, w);
            w = ring.mul(w, self.ratio);
        }
    }

    /// [`Self::unfold`], for a `sequence` that starts at place `shift`.
    pub fn unfold_from<R: Core<Elem = E>>(
        self,
        ring: &R,
        sequence: &mut [E],
        first: &[E],
        shift: usize,
        w: E,
    ) {
        let (w, skip) =
            (ring.mul(w, ring.pow(self.ratio, (shift / self.period) as u64)), shift % self.period);
        let (start, rest) = cut(sequence, self.period - skip);
        add_multiple(ring, start, &first[skip..], w);
        self.unfold(ring, rest, first, ring.mul(w, self.ratio));
    }

    /// Sets `residue`, of at most `period` elements, to `a mod self`.
    pub fn reduce_into<R: Core<Elem = E>>(self, ring: &R, residue: &mut [E], a: &[E]) {
        assign(ring, residue, head(a, self.period));
        if a.len() > self.period {
            self.fold(ring, residue, &a[self.period..], 0, self.ratio);
        }
    }

    /// Runs `body` on `a mod self`, which stands in the bottom of `a` meanwhile.
    pub fn with_folded<R: Core<Elem = E>>(self, ring: &R, a: &mut [E], body: impl FnOnce(&mut [E])) {
        let (residue, rest) = cut(a, self.period);
        self.fold(ring, residue, rest, 0, self.ratio);
        body(residue);
        self.fold(ring, residue, rest, 0, ring.neg(self.ratio));
    }

    /// Runs `body` on the first period of `a`, and unfolds what it adds over the rest.
    pub fn with_unfolded<R: Core<Elem = E>>(self, ring: &R, a: &mut [E], body: impl FnOnce(&mut [E])) {
        let (first, rest) = cut(a, self.period);
        self.unfold(ring, rest, first, ring.neg(self.ratio));
        body(first);
        self.unfold(ring, rest, first, self.ratio);
    }
}

/// Sets `block` to the spectrum of `a` modulo `node`.
pub fn load<R: Core>(ring: &R, block: &mut [R::Elem], a: &[R::Elem], node: Node) {
    if a.len() > block.len() {
        Binomial::at(ring, block.len(), node).reduce_into(ring, block, a);
        return ring.kernels().spectrum(block, node);
    }
    each_piece(ring, block, piece_len(ring, a.len(), block.len()), node, |piece, node| {
        assign(ring, piece, a);
        ring.kernels().spectrum(piece, node);
    });
}

/// Sets `block` to the spectrum of `block[..used]` modulo `node`.
///
/// A polynomial that fits in half a block is its own residue modulo both children.
pub(crate) fn transform_prefix<R: Core>(ring: &R, block: &mut [R::Elem], used: usize, node: Node) {
    on_pieces(ring, block, used, node, |piece, node| ring.kernels().spectrum(piece, node));
}

/// Spreads `block[..used]` over the shortest descendants of `node` that hold it, and transforms each.
pub(crate) fn on_pieces<R: Core>(
    ring: &R,
    block: &mut [R::Elem],
    used: usize,
    node: Node,
    transform: impl Fn(&mut [R::Elem], Node) + Sync,
) {
    let len = piece_len(ring, used, block.len());
    let (first, others) = block.split_at_mut(len);
    clear(ring, &mut first[used..]);
    others.chunks_exact_mut(len).for_each(|other| copy(ring, other, first));
    each_piece(ring, block, len, node, transform);
}

/// Returns the length of the shortest descendants of a block that hold `used` coefficients.
fn piece_len<R: Core>(ring: &R, used: usize, block: usize) -> usize {
    used.next_power_of_two().max(2 * ring.thresholds().min_transform).max(SHORTEST_PIECE).min(block)
}

/// Visits the descendants of length `len`, with their nodes.
fn each_piece<R: Core>(
    ring: &R,
    block: &mut [R::Elem],
    len: usize,
    node: Node,
    visit: impl Fn(&mut [R::Elem], Node) + Sync,
) {
    let layers = (block.len() / len).ilog2();
    in_parts(threads(ring, block.len()), block, len, &mut [], |start, pieces, _| {
        for (which, piece) in (start / len..).zip(pieces.chunks_exact_mut(len)) {
            visit(piece, node.child(layers, which));
        }
    });
}

/// Replaces a spectrum by the residue of `w` times its product with another.
pub fn multiply<R: Core>(ring: &R, block: &mut [R::Elem], other: &[R::Elem], pairing: Pairing, w: R::Elem) {
    let roots = ring.roots().expect("spectra exist only in rings with roots");
    ring.kernels().multiply(block, other, pairing, ring.mul(w, roots.half_power(block.len().ilog2())));
}
