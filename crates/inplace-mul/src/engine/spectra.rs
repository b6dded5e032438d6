//! Products modulo a binomial by two spectra in the workspace.

use overplace_ntt::raw::Plan;
use overplace_ring::raw::{Core, add_multiple, assign, clear};

use super::job::{Job, Operands};

/// Does the job modulo the plan's binomial.
pub(super) fn run<R: Core>(
    ring: &R,
    plan: Plan,
    job: Job,
    [c, a, b]: Operands<R::Elem>,
    w: R::Elem,
    work: &mut [R::Elem],
) {
    let product = match job {
        Job::Product => plan.product(ring, a, b, work),
        Job::Square => plan.product(ring, a, a, work),
        Job::Assign => {
            let product = plan.product(ring, c, b, work);
            clear(ring, c);
            product
        }
        Job::Correlation => {
            let (spectrum, other) = work[..plan.workspace_len()].split_at_mut(plan.spectrum_len());
            plan.forward(ring, other, b);
            assign(ring, &mut spectrum[..plan.shape.degree()], a);
            plan.forward_sequence(ring, spectrum);
            plan.multiply(ring, spectrum, other, true);
            spectrum
        }
    };
    add_multiple(ring, c, product, w);
}
