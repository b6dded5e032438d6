//! Products modulo `xⁿ + 1` over a Mersenne prime, with the top layers of their complex transforms in place.

use overplace_ntt::raw::quarters;
use overplace_ring::raw::{
    Circle, Core, IMAGINARY_UNIT, Kernels, add_multiple, clear, copy, half_power, join, scale, threads,
};

use super::job::{Job, Operands};
use crate::choice::COMPLEX_LEAF_WIDTHS;

/// The real and the imaginary parts of the output and the two operands.
type Parts<'a, E> = [[&'a mut [E]; 2]; 3];

/// Does the job modulo `xⁿ + 1`, on operands of length `n`.
pub(super) fn run<R: Core>(
    ring: &R,
    job: Job,
    mut operands: Operands<R::Elem>,
    w: R::Elem,
    work: &mut [R::Elem],
) {
    let circle = ring.circle().expect("the chooser saw it");
    // A correlation is a product, of which one side and the result are reversed.
    let reverse = |operands: &mut Operands<R::Elem>| {
        operands[..2].iter_mut().filter(|_| job == Job::Correlation).for_each(|x| ring.kernels().reverse(x))
    };
    reverse(&mut operands);
    let len = operands[0].len() / 2;
    // Threads split the workspace, so their leaves are shorter.
    let sharing =
        if threads(ring, len) > 1 && work.len() >= 4 * COMPLEX_LEAF_WIDTHS * circle.width() { 2 } else { 1 };
    // Each pass leaves parts a quarter as long, until four of them fit.
    let passes = (4 * len).div_ceil(work.len() / sharing).next_power_of_two().ilog2().div_ceil(2);
    let parts = operands.each_mut().map(|x| x.split_at_mut(x.len() / 2).into());
    ComplexTree { ring, circle, job, w }.descend(parts, IMAGINARY_UNIT, passes, work);
    operands.iter_mut().for_each(|x| scale(ring, x, half_power(ring, 2 * passes)));
    reverse(&mut operands);
}

struct ComplexTree<'a, R: Core> {
    ring: &'a R,
    circle: &'a dyn Circle<R::Elem>,
    job: Job,
    w: R::Elem,
}

impl<R: Core> ComplexTree<'_, R> {
    /// Leaves a factor 4 for each pass.
    fn descend(&self, mut parts: Parts<R::Elem>, node: usize, passes: u32, work: &mut [R::Elem]) {
        if passes == 0 {
            return self.leaf(parts, node, work);
        }
        let two_layers = |parts: &mut Parts<R::Elem>, backward: bool| {
            for [re, im] in parts.iter_mut().filter(|[re, _]| !re.is_empty()) {
                self.circle.two_layers([re, im], node, backward);
            }
        };
        two_layers(&mut parts, false);
        let len = parts[0][0].len();
        let is_shared = threads(self.ring, len) > 1 && work.len() / 2 >= (4 * len) >> (2 * passes);
        let [[c0, c1, c2, c3], [a0, a1, a2, a3], [b0, b1, b2, b3]] =
            parts.each_mut().map(|[re, im]| quarters([re, im]));
        let pair = |children: [Parts<R::Elem>; 2], first: usize, work: &mut [R::Elem]| {
            (first..)
                .zip(children)
                .for_each(|(which, child)| self.descend(child, 4 * node + which, passes - 1, work));
        };
        let (lower, upper) = ([[c0, a0, b0], [c1, a1, b1]], [[c2, a2, b2], [c3, a3, b3]]);
        if is_shared {
            let (first, second) = work.split_at_mut(work.len() / 2);
            join(true, || pair(lower, 0, first), || pair(upper, 2, second));
        } else {
            pair(lower, 0, work);
            pair(upper, 2, work);
        }
        two_layers(&mut parts, true);
    }

    fn leaf(&self, [c, a, b]: Parts<R::Elem>, node: usize, work: &mut [R::Elem]) {
        let (ring, len) = (self.ring, c[0].len());
        let [[re, im], [other_re, other_im]] = {
            let (first, second) = work[..4 * len].split_at_mut(2 * len);
            [first, second].map(|x| <[&mut [R::Elem]; 2]>::from(x.split_at_mut(len)))
        };
        let load = |[re, im]: [&mut [R::Elem]; 2], x: &[&mut [R::Elem]; 2]| {
            copy(ring, re, x[0]);
            copy(ring, im, x[1]);
            self.circle.spectrum([re, im], node);
        };
        load([re, im], if self.job == Job::Assign { &c } else { &a });
        if self.job == Job::Square {
            copy(ring, other_re, re);
            copy(ring, other_im, im);
        } else {
            load([other_re, other_im], &b);
        }
        self.circle.multiply([re, im], [other_re, other_im], node);
        let w = ring.mul(self.w, half_power(ring, (len / self.circle.width()).ilog2()));
        for (c, product) in c.into_iter().zip([re, im]) {
            if self.job == Job::Assign {
                clear(ring, c);
            }
            add_multiple(ring, c, product, w);
        }
    }
}
