//! The methods for a window of lent operands that is too long for the workspace.
//!
//! Any window is first reduced to full, middle and low products.

use overplace_ntt::raw::Shape;
use overplace_ring::raw::{NEVER, Node, floor_power_of_two};

use super::costs::KARATSUBA_PASSES;
use super::method::{Choice, Method, Role};
use super::request::Request;
use super::{Chooser, Window};

/// Mulders' full product takes so many tenths of the terms. It wastes some, but leaves far less on its sides.
const MULDERS_TENTHS: usize = 7;
/// An output shorter than its modulus takes each layer alone, which costs so much more.
const SHORT_OUTPUT: f64 = 1.15;
/// The terms above a power of two may take a product of their own, if they are at most that over this.
const PEELED_SHARE: usize = 8;

impl Chooser<'_> {
    pub(super) fn lent(&self, window: Window, work: usize) -> Choice {
        let Window { c, a, b, offset } = window;
        let reaches_top = offset + c == a + b - 1;
        if offset == 0 && reaches_top {
            self.whole(window, [a, b], work)
        } else if offset == 0 {
            self.low(window, work)
        } else if !reaches_top && offset + 1 < b {
            let (middle, low) =
                (Window { b: offset + 1, ..window }, Window { c: c - 1, a, b: b - offset - 1, offset: 0 });
            Choice {
                method: Method::Split(middle.b),
                cost: self.lent_cost(middle, work) + self.lent_cost(low, work),
            }
        } else if offset + c > a {
            let offset = a + b - 1 - offset - c;
            Choice {
                method: Method::Mirrored(offset),
                cost: self.lent_cost(Window { offset, ..window }, work),
            }
        } else {
            self.whole(window, [c.max(b), c.min(b)], work)
        }
    }

    /// Returns the cost of any window of lent operands.
    pub(super) fn lent_cost(&self, window: Window, work: usize) -> f64 {
        match window.essential() {
            None => 0.0,
            Some(window) if window.side() < self.first_crossover() => self.window_by_karatsuba(window),
            Some(window) => self.cost(Request::Lent(window), work),
        }
    }

    /// Chooses for a full product of lengths `long` and `short`, or for the middle product that is its transpose.
    fn whole(&self, window: Window, [long, short]: [usize; 2], work: usize) -> Choice {
        let (is_middle, half) = (!window.is_full(), long.div_ceil(2));
        let balanced = |n: usize| self.lent_cost(Window::full(n, n), work);
        let role = match is_middle {
            false => Role::First,
            true if window.c > window.b => Role::Output,
            true => Role::Second,
        };
        let by_parts = if self.is_short(window) {
            Choice { method: Method::Schoolbook, cost: window.terms() }
        } else if short <= half {
            Choice { method: Method::Pieces(role, short), cost: long as f64 / short as f64 * balanced(short) }
        } else {
            let products = 2.0 + (short - half) as f64 / half as f64;
            Choice {
                method: if is_middle { Method::TransposedKaratsuba } else { Method::Karatsuba },
                cost: products * balanced(half) + self.passes(KARATSUBA_PASSES, long),
            }
        };
        // Some transforms in place need operands that fill them, which a few more terms must not forfeit.
        let piece = floor_power_of_two(long);
        let is_just_above = (1..=piece / PEELED_SHARE).contains(&(long - piece)) && short > half;
        let peeled = (is_just_above && self.has_complex_tree(piece, work)).then(|| Choice {
            method: Method::Pieces(role, piece),
            cost: [piece, long - piece]
                .map(|len| self.lent_cost(Window::full(len, short), work))
                .iter()
                .sum(),
        });
        by_parts.min(peeled).min(self.images(long + short - 1, window.side(), work).map(|(shape, cost)| {
            Choice {
                method: if is_middle { Method::TransposedImages(shape) } else { Method::Images(shape) },
                cost,
            }
        }))
    }

    /// Chooses for `a·b mod x^c`.
    fn low(&self, window: Window, work: usize) -> Choice {
        let Window { c, a, b, .. } = window;
        let sides = |i: usize, j: usize| {
            let [left, right] =
                [(c - j, i, b - j), (c - i, a - i, j)].map(|(c, a, b)| Window { c, a, b, offset: 0 });
            let [left, right] = [left, right].map(|side| (side.essential().map_or(0.0, Window::terms), side));
            // Weighing one side, and the other in proportion, keeps this recursion short.
            let (terms, larger) = if left.0 >= right.0 { left } else { right };
            self.lent_cost(larger, work) * (left.0 + right.0) / terms.max(1.0)
        };
        let j = b.min(c.div_ceil(2));
        let i = a.min(c + 1 - j);
        let mut best = Choice {
            method: Method::Corner(i, j),
            cost: self.lent_cost(Window::full(i, j), work) + sides(i, j),
        };
        let s = (MULDERS_TENTHS * c).div_ceil(10);
        if let Some(room) = work.checked_sub(2 * s - 1).filter(|_| s < b) {
            let cost = self.lent_cost(Window::full(s, s), room) + sides(s, s);
            let mulders = Choice { method: Method::Mulders(s), cost };
            // Over Karatsuba alone, Mulders has done this comparison for every length.
            let is_proven = self.transform_crossover() == NEVER && window.side() < self.first_crossover();
            best = if is_proven { mulders } else { best.min(Some(mulders)) };
        }
        let len = a + b - 1;
        let cyclic = Shape::binomial(len.next_power_of_two(), Node::CYCLIC);
        best.min(
            self.images_cost(cyclic, window.side(), work)
                .map(|cost| Choice { method: Method::Cyclic(cyclic.degree()), cost: SHORT_OUTPUT * cost }),
        )
    }
}
