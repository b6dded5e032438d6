//! How a window over a field of `2^k` elements is cut into products over GF(2).

use overplace_gf2x::Engine;
use overplace_ring::raw::Capabilities;

use super::window::Window;

/// Pieces this many times as long as the shorter side waste little on their ends.
const PIECE_SIDES: usize = 4;
/// A piece is never cut shorter than this, since calls would then show.
const LEAST_PIECE: usize = 1024;
/// On a 32-bit target, packed operands must stay short.
const MOST_PIECE: usize = if usize::BITS < 64 { 1 << 22 } else { usize::MAX / 2 };

/// One such cut. Each coefficient takes `2k − 1` bits, which hold any sum of products.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct PackedCut {
    /// How much of each operand is packed at once.
    pub step: usize,
    /// The elements that this takes at full speed.
    pub workspace_len: usize,
}

/// Returns the words of `len` packed coefficients, and one more, so that any two can be read together.
#[inline]
pub(crate) fn packed_len(degree: u32, len: usize) -> usize {
    let slot = 2 * degree as usize - 1;
    len / 64 * slot + (len % 64 * slot).div_ceil(64) + 1
}

impl PackedCut {
    /// Returns the longest cut that `work` allows, if the ring has any, and that does not cut the shorter side.
    pub(super) fn new(ring: &Capabilities, window: Window, work: usize) -> Option<Self> {
        let ((degree, cpu), short) = (ring.packing?, window.b.min(window.c));
        let of_step = |step: usize| {
            let [a, b] = [window.a, window.b].map(|len| packed_len(degree, len.min(step)));
            // Alignment can cost a word.
            let words = (2 * (a + b) + 1).saturating_add(Engine::workspace_len_on(cpu, a - 1, b - 1));
            Self { step, workspace_len: words.saturating_mul(size_of::<u64>() / ring.element_bytes) }
        };
        let steps = [short.saturating_mul(PIECE_SIDES).max(LEAST_PIECE), short];
        steps.into_iter().map(|step| of_step(step.min(MOST_PIECE))).find(|cut| cut.workspace_len <= work)
    }
}
