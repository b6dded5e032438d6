//! Products modulo `xⁿ ± 1`, for a power of two `n`, in the operands' own memory: the choice of algorithm.

use overplace_ntt::raw::{Binomial, Plan, Shape};
use overplace_ring::Ring;
use overplace_ring::raw::{
    Node, add_multiple, assign, clear, copy, cut, floor_power_of_two, half_power, scale, with_reversed,
};

use super::lent::{acc, square_acc};
use super::readonly::acc_readonly;
use super::rotation::{Layer, Residue};
use super::schonhage::Cut;
use super::tree::{Job, Operands, Tree};
use super::{complex, nussbaumer};

/// Does the job modulo `x^size ± 1`, in a ring where 2 is a unit. `work` must hold two elements.
///
/// No operand exceeds `size`. A short one is padded with zeros, and a short `c` takes the low coefficients.
/// [`Job::Assign`] needs full operands, and the ring's own roots, or those that [`complex::serves`] asks for,
/// or room for the plans of the modulus' two factors.
pub(super) fn run<R: Ring>(
    ring: &R,
    job: Job,
    operands: Operands<R::Elem>,
    (size, node): (usize, Node),
    w: R::Elem,
    work: &mut [R::Elem],
) {
    if Shape::binomial(size, node).splits_in(ring) {
        return Tree::new(ring, job).run(operands, size, node, w, work);
    }
    // A wrapped product costs a transform half of what a full one does, and Karatsuba all.
    let side = if job == Job::Assign { usize::MAX } else { 2 * size };
    if let Some(plan) = fitting_plan(ring, (size, node), side, work.len()) {
        return in_workspace(ring, job, plan, operands, w, work);
    }
    let cut = Cut::choose(ring, size, work.len());
    // Two halves also beat Karatsuba's three. Whatever `wins` must be split here, or it would come back.
    let is_long =
        size / 2 >= ring.thresholds().karatsuba.max(1) || nussbaumer::serves(ring, size, work.len());
    if node == Node::CYCLIC && (is_long || cut.is_some() || job == Job::Assign) {
        return halves(ring, job, operands, size, w, work);
    }
    if node != Node::CYCLIC && complex::serves(ring, size, work.len()) && job.fills(&operands, size) {
        return complex::run(ring, job, operands, w, work);
    }
    if nussbaumer::serves(ring, size, work.len()) && node != Node::CYCLIC && !cut.is_some_and(Cut::has_plan) {
        return nussbaumer::run(ring, job, operands, size, w, work);
    }
    match cut {
        Some(cut) => cut.run(ring, job, operands, size, w, work),
        None => by_full_products(ring, job, operands, Binomial::at(ring, size, node), w, work),
    }
}

/// Returns whether [`run`] beats Karatsuba on a product of `len` coefficients, as if its operands had `side`.
pub(super) fn wins<R: Ring>(ring: &R, side: usize, len: usize, work: usize) -> bool {
    let sizes = [floor_power_of_two(side), len.next_power_of_two()];
    let has_half = || ring.inv(ring.add(ring.one(), ring.one())).is_some();
    side >= 4
        && (sizes.iter().all(|&size| Cut::choose(ring, size, work).is_some())
            || [sizes[0], sizes[1] / 2].iter().all(|&size| nussbaumer::serves(ring, size, work))
                && has_half())
}

/// Returns a plan for the binomial, if two of its spectra fit the workspace.
pub(super) fn fitting_plan<R: Ring>(
    ring: &R,
    (size, node): (usize, Node),
    side: usize,
    work: usize,
) -> Option<Plan> {
    Plan::new(ring, Shape::binomial(size, node), side).filter(|plan| 2 * plan.spectrum_len() <= work)
}

fn in_workspace<R: Ring>(
    ring: &R,
    job: Job,
    plan: Plan,
    [c, a, b]: Operands<R::Elem>,
    w: R::Elem,
    work: &mut [R::Elem],
) {
    let (spectrum, other) = work[..2 * plan.spectrum_len()].split_at_mut(plan.spectrum_len());
    plan.forward(ring, other, if job == Job::Square { a } else { b });
    match job {
        Job::Product => plan.forward(ring, spectrum, a),
        Job::Square => copy(ring, spectrum, other),
        Job::Assign => {
            plan.forward(ring, spectrum, c);
            clear(ring, c);
        }
        Job::Correlation => {
            assign(ring, &mut spectrum[..plan.shape.degree()], a);
            plan.forward_sequence(ring, spectrum);
        }
    }
    plan.multiply(ring, spectrum, other, job == Job::Correlation);
    add_multiple(ring, c, spectrum, w);
}

/// `x^size − 1` splits in any such ring.
fn halves<R: Ring>(
    ring: &R,
    job: Job,
    operands: Operands<R::Elem>,
    size: usize,
    w: R::Elem,
    work: &mut [R::Elem],
) {
    let (layer, half) = (Layer { ring, size, period: size / 2, shift: 0 }, half_power(ring, 1));
    let mut residues = operands.map(Residue::of);
    let w = if residues[0].data.len() < size { ring.mul(w, half) } else { w };
    layer.with_children(&mut residues, |children, which| {
        run(ring, job, children.map(|child| child.data), (size / 2, Node::new(which)), w, work);
    });
    residues.into_iter().filter(|x| x.data.len() == size).for_each(|x| scale(ring, x.data, half));
}

/// Folds a product, or adds its two windows.
fn by_full_products<R: Ring>(
    ring: &R,
    job: Job,
    [c, a, b]: Operands<R::Elem>,
    modulus: Binomial<R::Elem>,
    w: R::Elem,
    work: &mut [R::Elem],
) {
    let Binomial { period, ratio } = modulus;
    let (len, wrapped) = (a.len() + if job == Job::Square { a.len() } else { b.len() }, ring.mul(w, ratio));
    if job == Job::Correlation {
        let top = b.len().saturating_sub(1);
        with_reversed(ring, b, |b| {
            acc(ring, c, a, b, top, w, work);
            acc(ring, cut(c, period - top).1, a, b, 0, wrapped, work);
        });
    } else if len <= work.len() {
        let (product, work) = work.split_at_mut(len);
        clear(ring, product);
        if job == Job::Square {
            square_acc(ring, product, a, work)
        } else {
            acc(ring, product, a, b, 0, ring.one(), work)
        }
        modulus.fold(ring, c, product, 0, w);
    } else {
        for (offset, w) in [(0, w), (period, wrapped)] {
            if job == Job::Square {
                acc_readonly(ring, c, a, a, offset, w, work)
            } else {
                acc(ring, c, a, b, offset, w, work)
            }
        }
    }
}
