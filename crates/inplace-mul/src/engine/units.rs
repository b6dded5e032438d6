//! A ring, as the chooser sees it.

use overplace_ring::raw::{Core, half};

use super::digits::Digits;

use crate::choice::{Chooser, Method, Request, ScaledModuli, Units, Window, is_below_thresholds};

impl<R: Core> Units for R {
    fn has_half(&self) -> bool {
        half(self).is_some()
    }

    fn twists(&self, lambda: u8, block: usize, count: usize) -> bool {
        let lambda = self.of_word(lambda.into());
        let step = self.pow(lambda, block as u64);
        let powers = core::iter::successors(Some(step), |&power| Some(self.mul(power, step))).take(count - 1);
        self.inv(powers.fold(lambda, |product, power| self.mul(product, self.sub(power, self.one()))))
            .is_some()
    }

    fn are_coprime(&self, moduli: &ScaledModuli) -> bool {
        Digits::new(self, moduli).are_coprime()
    }
}

/// Returns the chooser of the ring's products.
#[inline]
pub fn chooser<R: Core>(ring: &R) -> Chooser<'_> {
    Chooser { ring: ring.capabilities(), units: ring }
}

/// [`Chooser::choose`]. The shortest windows are answered before the ring's capabilities are gathered.
#[inline(always)]
pub(super) fn choose<R: Core>(ring: &R, request: Request, work: usize) -> Method {
    let is_short = request.window().is_some_and(|window| is_below_thresholds(ring.thresholds(), window.b));
    if is_short { Method::Schoolbook } else { chooser(ring).choose(request, work) }
}

/// Returns the workspace past which a window gains nothing, from lent or from read-only operands.
pub fn workspace_len<R: Core>(ring: &R, window: Window) -> usize {
    if is_below_thresholds(ring.thresholds(), window.a.min(window.b)) {
        0
    } else {
        chooser(ring).workspace_len(window)
    }
}
