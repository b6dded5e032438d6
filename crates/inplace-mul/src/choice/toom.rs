//! How a window is cut into rows, for the transpose of Toom's product.

use overplace_ntt::raw::Plan;
use overplace_ring::raw::floor_power_of_two;

use super::method::{Choice, LAMBDAS, Method};
use super::{Chooser, Window};

/// The rows of the output or of `b` that are worth taking at once.
const ROWS: [usize; 6] = [4, 8, 16, 32, 64, 128];
/// Adding an element of a row costs so much, as it comes from far memory.
const ROW_COST: f64 = 2.5;
/// The twists, copies and sums around a product cost so much for each of its elements.
const AROUND_COST: f64 = 16.0;
/// The table of a twist is a row over this, or longer if there is room.
const TWIST_SHARE: usize = 8;

/// One such cut.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ToomCut {
    /// The cyclic product of two rows.
    pub plan: Plan,
    /// How many rows of the output are found at once.
    pub c_rows: usize,
    /// How many rows of `b` are summed at once.
    pub b_rows: usize,
    /// The twist from each modulus to the next.
    pub lambda: u8,
}

impl ToomCut {
    /// Returns the number of moduli.
    pub fn points(self) -> usize {
        self.c_rows + self.b_rows
    }

    /// Returns the room for two spectra, a sum, the table of a twist, and the weights of the rows.
    pub fn workspace_len(self) -> usize {
        let size = self.plan.shape.degree();
        self.plan.workspace_len() + size + size.div_ceil(TWIST_SHARE) + 2 * self.points() + self.b_rows + 1
    }
}

impl Chooser<'_> {
    /// Returns the cheapest cut, if it beats `best` and the ring has its points.
    pub(super) fn or_toom(&self, best: Choice, window: Window, work: usize) -> Choice {
        let sizes = (0..=floor_power_of_two(work.min(window.c).min(window.b) / 2).max(1).ilog2())
            .rev()
            .map(|log| 1 << log);
        let mut plans = sizes.filter_map(|size| {
            Plan::cyclic(&self.ring, size, size).filter(|plan| plan.shape.degree() == size)
        });
        let fits = |plan: &Plan| {
            ToomCut { plan: *plan, c_rows: ROWS[0], b_rows: ROWS[0], lambda: 0 }.workspace_len() <= work
        };
        let Some(plan) = plans.find(fits) else { return best };
        // Equal parts waste least.
        let parts = |len: usize| {
            let rows = len.div_ceil(plan.shape.degree());
            ROWS.into_iter()
                .take_while(move |&most| most / 2 < rows.max(ROWS[0]))
                .map(move |most| rows.div_ceil(rows.div_ceil(most)))
        };
        let cuts = parts(window.c).flat_map(|c_rows| {
            parts(window.b).map(move |b_rows| ToomCut { plan, c_rows, b_rows, lambda: 0 })
        });
        let each = self.plan_cost(plan) + AROUND_COST * plan.shape.degree() as f64;
        let costs =
            cuts.filter(|cut| cut.workspace_len() <= work).map(|cut| (cut, toom_cost(cut, window, each)));
        let Some((cut, cost)) = costs.min_by(|x, y| x.1.total_cmp(&y.1)) else { return best };
        best.or(cost, || {
            let lambda = LAMBDAS
                .into_iter()
                .find(|&lambda| self.units.twists(lambda, plan.shape.degree(), cut.points()))?;
            Some(Method::Toom(ToomCut { lambda, ..cut }))
        })
    }
}

/// `each` is the cost of one product of two rows.
fn toom_cost(cut: ToomCut, window: Window, each: f64) -> f64 {
    let (size, points) = (cut.plan.shape.degree(), cut.points());
    let pieces = window.pieces(cut.c_rows * size, cut.b_rows * size);
    let read = (points * size).min(window.a) + cut.b_rows * size;
    points as f64 * (pieces * (each + ROW_COST * read as f64) + 2.0 * ROW_COST * window.c as f64)
}
