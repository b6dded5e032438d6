//! The choice of algorithm, as plain data.

use overplace_ntt::raw::Shape;
use overplace_ring::Ring;

use super::blocks::Blocks;
use super::window::Window;
use super::{binomial, nussbaumer};

/// How a window is computed from lent operands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Method {
    /// Term by term.
    Schoolbook,
    /// By transforms in the workspace, which only read the operands.
    Blocks(Blocks),
    /// By transforms whose top layers run in the operands.
    Tree,
    /// In the operands too, where the ring lacks the roots: by Schönhage's rotations, or by complex roots.
    Rootless,
    /// By Karatsuba steps in the operands, until another method applies.
    Karatsuba,
}

impl Method {
    /// Returns whether every window with a side this `short` is done term by term. Asking costs a short
    /// call less than [`Self::choose`] does.
    #[inline]
    pub fn is_plainly_schoolbook<R: Ring>(ring: &R, short: usize) -> bool {
        short <= 2 || {
            let thresholds = ring.thresholds();
            // A window's side is below twice its shortest length.
            short <= thresholds.karatsuba.min(thresholds.transform).min(thresholds.lifting) / 2
        }
    }

    /// Chooses for a trimmed, ordered window and a workspace of length `work`.
    pub fn choose<R: Ring>(ring: &R, window: Window, work: usize) -> Self {
        let (side, thresholds) = (window.side(), ring.thresholds());
        if side >= thresholds.transform.min(thresholds.lifting) {
            if let Some(blocks) = Blocks::efficient(ring, window, work) {
                return Self::Blocks(blocks);
            }
            let fits = work >= 2 * thresholds.min_transform
                && Shape::covering(ring, window.a + window.b - 1).splits_in(ring);
            if side >= thresholds.transform && fits {
                return Self::Tree;
            }
        }
        if side >= thresholds.karatsuba && binomial::wins(ring, side, window.a + window.b - 1, work) {
            return Self::Rootless;
        }
        if side < thresholds.karatsuba.max(2) || window.b.min(window.c) < 2 {
            Self::Schoolbook
        } else {
            Self::Karatsuba
        }
    }
}

/// Returns the workspace past which a window gains nothing, from lent or from read-only operands.
pub fn workspace_len<R: Ring>(ring: &R, window: Window) -> usize {
    let Some((window, ..)) = window.trim() else { return 0 };
    let window = window.ordered();
    match Method::choose(ring, window, usize::MAX) {
        Method::Schoolbook => 0,
        Method::Blocks(blocks) => blocks.workspace_len(),
        Method::Rootless if ring.lifting().is_none() => {
            let len = window.a + window.b;
            len + nussbaumer::workspace_len(
                Shape::covering_in_images(ring, len - 1).degree().next_power_of_two() / 2,
            )
        }
        // Copies of both operands, and whatever the Karatsuba steps end in.
        Method::Tree | Method::Rootless | Method::Karatsuba => {
            let half = Window::full(window.b.div_ceil(2), window.b.div_ceil(2));
            window.a + window.b + if window.b > 1 { workspace_len(ring, half) } else { 0 }
        }
    }
}
