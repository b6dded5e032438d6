//! The one choice of product.
//!
//! A [`Request`] and the length of a workspace go in, and a complete [`Method`] comes out: the cheapest that fits,
//! by the estimates in `costs`. Nothing here is generic, and nothing touches a coefficient.
//!
//! A ring's thresholds say from which length a kind of method is considered, and they also calibrate its cost.

mod binomial;
mod blocks;
mod costs;
mod frugal;
mod lent;
mod method;
mod modulo;
mod packed;
mod readonly;
mod request;
mod scratch;
mod sums;
mod toom;
mod unwritten;
mod window;

pub(crate) use binomial::{COMPLEX_LEAF_WIDTHS, square_block};
pub use blocks::Blocks;
pub use frugal::FrugalCut;
pub use method::{Choice, Cut, Method, Role, ScaledModuli};
pub use packed::PackedCut;
pub(crate) use packed::packed_len;
pub use request::{Request, Units, Wrap};
pub use sums::Form;
pub use toom::ToomCut;
pub use window::Window;

use overplace_ring::raw::{Capabilities, Thresholds};

/// What is known of a ring when its products are chosen.
#[derive(Clone, Copy)]
pub struct Chooser<'a> {
    /// Its transforms and thresholds.
    pub ring: Capabilities<'a>,
    /// Which small numbers it can divide by.
    pub units: &'a dyn Units,
}

impl Chooser<'_> {
    /// Returns the cheapest method that fits a workspace of length `work`.
    ///
    /// # Panics
    /// If the request is one that a ring may have no method for, and this ring has none. Ask [`Self::weigh`] for those.
    pub fn choose(&self, request: Request, work: usize) -> Method {
        // No rival beats a direct method, so a short call pays for no estimate.
        match request.window().and_then(|window| self.direct(window, work)) {
            Some(method) => request.adapt(method),
            None => self.rivals(request, work).expect("a ring can do every window").method,
        }
    }

    /// Returns that method with its cost, if there is one.
    pub fn weigh(&self, request: Request, work: usize) -> Option<Choice> {
        let direct = request.window().and_then(|window| Some((window, self.direct(window, work)?)));
        match direct {
            Some((window, method)) => {
                Some(Choice { method: request.adapt(method), cost: self.direct_cost(method, window) })
            }
            None => self.rivals(request, work),
        }
    }

    /// Returns what that method costs, in multiply-adds of a schoolbook product. With no method it is infinite.
    pub fn cost(&self, request: Request, work: usize) -> f64 {
        self.weigh(request, work).map_or(f64::INFINITY, |choice| choice.cost)
    }

    /// Compares the methods that leave smaller products, or that wrap.
    fn rivals(&self, request: Request, work: usize) -> Option<Choice> {
        match request {
            Request::Lent(window) => Some(self.or_only_reading(self.lent(window, work), window, work)),
            Request::ReadOnly(window) => {
                Some(self.or_only_reading(self.readonly(window, work), window, work))
            }
            Request::Unwritten(window) => Some(self.unwritten(window, work)),
            Request::Binomial(modulus) => Some(self.binomial(modulus, work)),
            Request::Convolution { len, operands, node } => Some(self.convolution(len, operands, node, work)),
            Request::Modulo(len) => self.modulo(len, work),
            Request::OverPlace(len) => self.over_place(len, work),
        }
    }

    /// Returns the cheapest of `best` and the methods that only read the operands, a part at a time.
    fn or_only_reading(&self, best: Choice, window: Window, work: usize) -> Choice {
        if window.side() < self.transform_crossover() {
            return best;
        }
        let blocks = Blocks::largest(&self.ring, window, work).map(Method::Blocks);
        let blocks = blocks.map(|method| Choice { method, cost: self.direct_cost(method, window) });
        self.or_toom(best.min(blocks).min(self.frugal(window, work)), window, work)
    }

    /// Returns [`Method::Blocks`], [`Method::Packed`] or [`Method::Schoolbook`], if one serves a window. These *direct* methods
    /// leave no smaller product.
    #[inline]
    fn direct(&self, window: Window, work: usize) -> Option<Method> {
        let has_transforms = window.side() >= self.transform_crossover();
        if has_transforms && let Some(blocks) = Blocks::efficient(&self.ring, window, work) {
            return Some(Method::Blocks(blocks));
        }
        if has_transforms && let Some(cut) = PackedCut::new(&self.ring, window, work) {
            return Some(Method::Packed(cut));
        }
        (self.is_short(window) && (!has_transforms || self.covering_images(window, work).is_none()))
            .then_some(Method::Schoolbook)
    }

    /// Returns whether schoolbook beats Karatsuba.
    #[inline]
    fn is_short(&self, window: Window) -> bool {
        window.side() < self.ring.thresholds.karatsuba.max(2) || window.b.min(window.c) < 2
    }
}

/// Returns whether every window with a side this `short` is done term by term. Asking costs a short call less than
/// [`Chooser::choose`] does.
#[inline]
pub fn is_plainly_schoolbook(thresholds: &Thresholds, short: usize) -> bool {
    short <= 2 || is_below_thresholds(thresholds, short)
}

/// Returns whether [`Chooser::choose`] gives schoolbook for every window with a side this `short`.
#[inline]
pub(crate) fn is_below_thresholds(thresholds: &Thresholds, short: usize) -> bool {
    // A window's side is below twice its shortest length.
    short <= thresholds.karatsuba.min(thresholds.transform).min(thresholds.lifting) / 2
}
