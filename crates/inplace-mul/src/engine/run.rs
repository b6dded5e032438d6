//! The entries of the engine. Each asks for a [`Method`], and runs it.

use overplace_ntt::raw::Binomial;
use overplace_ring::raw::{Core, Node, assign_window, clear, convolve, roche, with_reversed};

use super::coefficients::Coefficients;
use super::job::{Job, Operands};
use super::tree::InPlaceTree;
use super::units::choose;
use super::{
    arnold, blocks, complex, copies, frugal, halves, images, karatsuba, nussbaumer, overhang, packed, parts,
    rotation, scaled, schonhage, spectra, toom, unwrapped,
};
use crate::choice::{Method, Request, Window, Wrap};

#[cold]
fn misfit(method: Method) -> ! {
    unreachable!("{method:?} answers another request")
}

/// `c[k] += w·(a·b)[offset + k]`. The operands are used as workspace and restored.
pub fn acc<R: Core>(
    ring: &R,
    c: &mut [R::Elem],
    a: &mut [R::Elem],
    b: &mut [R::Elem],
    offset: usize,
    w: R::Elem,
    work: &mut [R::Elem],
) {
    let Some((window, a_range, b_range)) = Window::of(c, a, b, offset).trim() else { return };
    let (c, a, b, offset) = (&mut c[..window.c], &mut a[a_range], &mut b[b_range], window.offset);
    let (a, b) = if a.len() >= b.len() { (a, b) } else { (b, a) };
    match choose(ring, Request::Lent(window.ordered()), work.len()) {
        Method::Schoolbook => convolve(ring, c, a, b, offset, w),
        Method::Karatsuba => karatsuba::full(ring, [c, a, b], w, work),
        Method::TransposedKaratsuba => karatsuba::middle(ring, [c, a, b], w, work),
        Method::Images(shape) => images::full(ring, Job::Product, [c, a, b], shape, w, work),
        Method::TransposedImages(shape) => images::middle(ring, [c, a, b], shape, w, work),
        Method::Cyclic(size) => binomial(ring, Job::Product, [c, a, b], (size, Node::CYCLIC), w, work),
        Method::Mulders(len) => parts::mulders(ring, [c, a, b], len, w, work),
        Method::Corner(i, j) => parts::corner(ring, [c, a, b], [i, j], w, work),
        Method::Pieces(role, len) => parts::pieces(ring, [c, a, b], offset, (role, len), w, work),
        Method::Split(len) => {
            let (b0, b1) = b.split_at_mut(len);
            acc(ring, c, a, b0, offset, w, work);
            acc(ring, &mut c[len - offset..], a, b1, 0, w, work);
        }
        Method::Mirrored(offset) => with_reversed(ring, c, |c| {
            with_reversed(ring, a, |a| with_reversed(ring, b, |b| acc(ring, c, a, b, offset, w, work)))
        }),
        other => acc_by_transforms(ring, &other, c, [a, b], offset, w, work),
    }
}

/// `c += a²`, where `c` holds the square. The operand is used as workspace and restored.
pub fn square_acc<R: Core>(ring: &R, c: &mut [R::Elem], a: &mut [R::Elem], work: &mut [R::Elem]) {
    let Some(window) = Window::full(a.len(), a.len()).essential() else { return };
    let (c, one) = (&mut c[..window.c], ring.one());
    match choose(ring, Request::Lent(window), work.len()) {
        Method::Schoolbook => convolve(ring, c, a, a, 0, one),
        Method::Karatsuba => karatsuba::square(ring, c, a, window.a.div_ceil(2), work),
        Method::Pieces(_, len) => karatsuba::square(ring, c, a, len, work),
        Method::Images(shape) => images::full(ring, Job::Square, [c, a, &mut []], shape, one, work),
        other => acc_by_transforms(ring, &other, c, [a, a], 0, one, work),
    }
}

/// `c[k] += w·(a·b)[offset + k]`. Sub-quadratic only if `work` is a fixed share of the operands.
pub fn acc_readonly<R: Core>(
    ring: &R,
    c: &mut [R::Elem],
    a: &[R::Elem],
    b: &[R::Elem],
    offset: usize,
    w: R::Elem,
    work: &mut [R::Elem],
) {
    let Some((window, a_range, b_range)) = Window::of(c, a, b, offset).trim() else { return };
    let (c, a, b, offset) = (&mut c[..window.c], &a[a_range], &b[b_range], window.offset);
    let (a, b) = if a.len() >= b.len() { (a, b) } else { (b, a) };
    match choose(ring, Request::ReadOnly(window.ordered()), work.len()) {
        Method::Schoolbook => convolve(ring, c, a, b, offset, w),
        Method::Copies(a_step, b_step) => copies::run(ring, [a_step, b_step], c, [a, b], offset, w, work),
        other => acc_by_transforms(ring, &other, c, [a, b], offset, w, work),
    }
}

/// The same, for a trimmed and ordered window, by one of the methods that transform parts of it in the workspace.
#[inline]
pub fn acc_by_transforms<R: Core>(
    ring: &R,
    method: &Method,
    c: &mut [R::Elem],
    operands: [&[R::Elem]; 2],
    offset: usize,
    w: R::Elem,
    work: &mut [R::Elem],
) {
    match *method {
        Method::Blocks(cut) => blocks::run(ring, cut, c, operands, offset, w, work),
        Method::Frugal(cut) => frugal::window(ring, cut, c, operands, offset, w, work),
        Method::Toom(cut) => toom::run(ring, cut, c, operands, offset, w, work),
        // The constant spares other rings the carry-less kernels.
        Method::Packed(cut) if const { R::PACKS } => packed::run(ring, cut, c, operands, offset, w, work),
        other => misfit(other),
    }
}

/// `c[k] = (a·b)[start + k]`, in sub-quadratic time with any workspace.
///
/// What is not yet written of `c` is the workspace of what is.
pub fn assign_product<R: Core>(
    ring: &R,
    mut c: &mut [R::Elem],
    a: &[R::Elem],
    b: &[R::Elem],
    mut start: usize,
    work: &mut [R::Elem],
) {
    while let Some((window, a_range, b_range)) = Window::of(c, a, b, start).trim() {
        let (wanted, zeros) = c.split_at_mut(window.c);
        let (a, b, offset) = (&a[a_range], &b[b_range], window.offset);
        clear(ring, zeros);
        return match choose(ring, Request::Unwritten(window.ordered()), work.len()) {
            Method::Schoolbook => assign_window(ring, wanted, a, b, offset),
            Method::OneBlock(plan) => blocks::assign_whole(ring, plan, wanted, [a, b], work),
            Method::Cleared => {
                clear(ring, wanted);
                acc_readonly(ring, wanted, a, b, offset, ring.one(), work);
            }
            Method::Arnold => arnold::mul(ring, wanted, a, b, work),
            Method::Scaled(moduli) => scaled::mul(ring, &moduli, wanted, [a, b], work),
            Method::Cyclotomic(moduli) => moduli.mul(&Coefficients(ring), wanted, a, b, work),
            Method::Roche(leaf) => roche(&Coefficients(ring), wanted, [a, b], leaf, work),
            Method::TopFirst(len) => {
                let (rest, top) = wanted.split_at_mut(window.c - len);
                clear(ring, top);
                acc_readonly(ring, top, a, b, offset + rest.len(), ring.one(), rest);
                c = rest;
                continue;
            }
            Method::BottomFirst(len) => {
                let (bottom, rest) = wanted.split_at_mut(len);
                clear(ring, bottom);
                acc_readonly(ring, bottom, a, b, offset, ring.one(), rest);
                (c, start) = (rest, start + len);
                continue;
            }
            other => misfit(other),
        };
    }
    clear(ring, c);
}

/// Does the job modulo `x^size ± 1`, in a ring where 2 is a unit. `work` must hold two elements.
///
/// No operand exceeds `size`. A short one is padded with zeros, and a short `c` takes the low coefficients.
pub(super) fn binomial<R: Core>(
    ring: &R,
    job: Job,
    operands: Operands<R::Elem>,
    (size, node): (usize, Node),
    w: R::Elem,
    work: &mut [R::Elem],
) {
    let modulus = job.modulus(&operands, size, node);
    let method = choose(ring, Request::Binomial(modulus), work.len());
    binomial_by(ring, &method, job, operands, modulus, w, work);
}

/// [`binomial`], by a method that is already chosen.
pub(super) fn binomial_by<R: Core>(
    ring: &R,
    method: &Method,
    job: Job,
    operands: Operands<R::Elem>,
    Wrap { size, node, .. }: Wrap,
    w: R::Elem,
    work: &mut [R::Elem],
) {
    match *method {
        Method::Tree => InPlaceTree::new(ring, job).run(operands, size, node, w, work),
        Method::Spectra(plan) => spectra::run(ring, plan, job, operands, w, work),
        Method::Frugal(cut) => frugal::binomial(ring, cut, job, operands, w, work),
        Method::Halves => rotation::halves(ring, job, operands, size, w, work),
        Method::Complex => complex::run(ring, job, operands, w, work),
        Method::Nussbaumer => nussbaumer::run(ring, job, operands, size, w, work),
        Method::Schonhage(cut) => schonhage::run(ring, cut, job, operands, size, w, work),
        Method::Folded => unwrapped::folded(ring, job, operands, Binomial::at(ring, size, node), w, work),
        Method::TwoWindows => {
            unwrapped::two_windows(ring, job, operands, Binomial::at(ring, size, node), w, work)
        }
        other => misfit(other),
    }
}

/// `c += a·b mod xⁿ − f`, where `n = c.len() > 0`, and neither operand is longer.
pub(crate) fn convolution<R: Core>(ring: &R, [c, a, b]: Operands<R::Elem>, f: R::Elem, work: &mut [R::Elem]) {
    let (len, operands, one) = (c.len(), Window::full(a.len(), b.len()).ordered(), ring.one());
    if f == ring.zero() || operands.c <= len {
        return acc(ring, c, a, b, 0, one, work);
    }
    let node =
        [Node::CYCLIC, Node::NEGACYCLIC].into_iter().find(|&node| Binomial::at(ring, len, node).ratio == f);
    match (choose(ring, Request::Convolution { len, operands, node }, work.len()), node) {
        (Method::ByCases, _) => halves::by_cases(ring, [c, a, b], f, work),
        (Method::Overhang(size), _) => overhang::run(ring, [c, a, b], size, f, work),
        (Method::Folded, _) => {
            let (product, work) = work.split_at_mut(operands.c);
            assign_product(ring, product, a, b, 0, work);
            Binomial { period: len, ratio: f }.fold(ring, c, product, 0, one);
        }
        (method, Some(node)) => {
            binomial_by(ring, &method, Job::Product, [c, a, b], Wrap::new(len, node), one, work)
        }
        (other, None) => misfit(other),
    }
}

/// `x = a − x·b`, where that is known to be no longer than `x`, by a method for [`Request::OverPlace`].
///
/// `a` and `b` are at least as long as `x`, and `b` is lent.
pub fn sub_over_place<R: Core>(
    ring: &R,
    method: &Method,
    x: &mut [R::Elem],
    a: &[R::Elem],
    b: &mut [R::Elem],
    work: &mut [R::Elem],
) {
    match *method {
        Method::ImagesOverPlace(shape, last) => images::sub_over_place(ring, (shape, last), x, a, b, work),
        Method::ScaledOverPlace(moduli) => scaled::sub_over_place(ring, &moduli, x, a, b, work),
        other => misfit(other),
    }
}
