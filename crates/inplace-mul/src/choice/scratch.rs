//! The scratch query: the same choice, with unlimited room.

use overplace_ntt::raw::Shape;

use super::binomial::nussbaumer_len;
use super::method::Method;
use super::{Chooser, Window};

impl Chooser<'_> {
    /// Returns the workspace past which a window gains nothing, whatever may be done to its operands.
    pub fn workspace_len(&self, window: Window) -> usize {
        let Some(window) = window.essential() else { return 0 };
        match self.direct(window, usize::MAX) {
            Some(Method::Blocks(blocks)) => blocks.plan.workspace_len(),
            Some(Method::Packed(cut)) => cut.workspace_len,
            Some(_) => 0,
            None => window.a + window.b + self.beside_copies(window),
        }
    }

    /// Returns the workspace of what a window ends in, once its operands are copied and can be lent.
    fn beside_copies(&self, window: Window) -> usize {
        let (side, shape) = (window.side(), Shape::covering_in_images(&self.ring, window.a + window.b - 1));
        let by_rotations =
            self.ring.primes.is_none() && !shape.splits_in(&self.ring) && side >= self.first_crossover();
        if by_rotations && self.gains_by(shape, side, usize::MAX) {
            nussbaumer_len(shape.degree().next_power_of_two() / 2)
        } else if window.b > 1 {
            self.workspace_len(Window::full(window.b.div_ceil(2), window.b.div_ceil(2)))
        } else {
            0
        }
    }
}
