//! The substitution `x → λ·x`, which turns a binomial into a scaled copy of it.

use overplace_ring::raw::{Core, Kernels, floor_power_of_two, scale};

/// A longer table of powers would leave the nearest cache, and save nothing.
const LONGEST_TABLE: usize = 1024;

/// The constants of the twist that turns `y^m + μ` into `y^m + 1`, where `μ = λ^m`.
#[derive(Clone, Copy)]
pub(super) struct Twist<E> {
    /// `λ` and `1/λ`.
    pub(super) lambda: [E; 2],
    pub(super) mu: E,
    /// `1/(μ − 1)`.
    pub(super) weight: E,
}

impl<E: Copy> Twist<E> {
    /// Returns them for `m = block`, if `λ` and `μ − 1` are units.
    pub(super) fn new<R: Core<Elem = E>>(ring: &R, lambda: u8, block: usize) -> Option<Self> {
        let lambda = ring.of_word(lambda.into());
        let mu = ring.pow(lambda, block as u64);
        let gap = ring.sub(mu, ring.one());
        let both = ring.inv(ring.mul(lambda, gap))?;
        Some(Self { lambda: [lambda, ring.mul(both, gap)], mu, weight: ring.mul(both, lambda) })
    }
}

/// Multiplies coefficient `j` of each block of `period`, a power of two, by `λ^j`. `work` is not empty.
pub(super) fn twist<R: Core>(
    ring: &R,
    operands: &mut [&mut [R::Elem]],
    period: usize,
    lambda: R::Elem,
    work: &mut [R::Elem],
) {
    if lambda == ring.one() {
        return;
    }
    let len = floor_power_of_two(work.len().min(period).min(LONGEST_TABLE));
    let (table, mut step) = (&mut work[..len], lambda);
    table[0] = ring.one();
    for known in (0..len.ilog2()).map(|log| 1 << log) {
        table.copy_within(..known, known);
        scale(ring, &mut table[known..2 * known], step);
        step = ring.mul(step, step);
    }
    for block in operands.iter_mut().flat_map(|x| x.chunks_mut(period)) {
        let mut w = ring.one();
        for piece in block.chunks_mut(len) {
            ring.kernels().mul(piece, table, w);
            w = ring.mul(w, step);
        }
    }
}
