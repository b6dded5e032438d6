//! The methods for a window of read-only operands that is too long for the workspace.

use super::method::{Choice, Method};
use super::{Chooser, Window};

/// Copies of the operands may leave one in so many elements of the workspace to their product.
const KEPT_SHARE: usize = 4;
/// Transforms in copies that crowd the workspace cost so much more than their estimate, which is for lent operands.
const CROWDED_COST: f64 = 1.25;
/// A piece meets the window at any offset, which takes more steps than a full product does.
const PIECE_COST: f64 = 1.1;
/// Where the window cuts a corner off the pieces, that takes more steps still.
const CUT_PIECE_COST: f64 = 1.5;

impl Chooser<'_> {
    pub(super) fn readonly(&self, window: Window, work: usize) -> Choice {
        let Some(copies) = self.copies(window, work, work) else {
            return Choice { method: Method::Schoolbook, cost: window.terms() };
        };
        // Karatsuba needs no workspace of its own, but transforms do.
        if window.side() < self.first_crossover() {
            return copies;
        }
        let room = work - work / KEPT_SHARE;
        let shorter_copies = (window.a + window.b > room).then(|| self.copies(window, room, work)).flatten();
        let best = copies.min(shorter_copies);
        Choice { cost: CROWDED_COST * best.cost, ..best }
    }

    /// Returns the longest copies that fit `room`, which is part of the workspace.
    fn copies(&self, window: Window, room: usize, work: usize) -> Option<Choice> {
        // Where `c` is short, a piece of `b` should find room for all of `a` that it meets.
        let b = window.b.min(if window.c <= room / 2 { (room - window.c).div_ceil(2) } else { room / 2 });
        let a = window.a.min(room - b);
        let (piece, count) = match (a, b) {
            _ if (a, b) == (window.a, window.b) => (window, 1.0),
            (_, 0) => return None,
            _ if window.c < a => {
                (Window { c: window.c, a, b, offset: b - 1 }, PIECE_COST * window.tiles(window.c, b))
            }
            _ if window.is_full() => (Window::full(a, b), PIECE_COST * window.tiles(a, b)),
            _ => (Window::full(a, b), CUT_PIECE_COST * window.tiles(a, b)),
        };
        let cost = self.lent_cost(piece, work - a - b) + self.passes(1.0, a + b);
        Some(Choice { method: Method::Copies(a, b), cost: count * cost })
    }
}
