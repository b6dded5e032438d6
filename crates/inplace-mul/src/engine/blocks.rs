//! Products by transforms in the workspace, from read-only operands, a block at a time.

use overplace_ntt::raw::{Plan, join_images};
use overplace_ring::raw::{Core, Kernels, add_multiple, assign, copy, cut};

use super::run::acc_readonly;
use crate::choice::{Blocks, Window};

/// `c = a·b`, where that takes one block.
pub(super) fn assign_whole<R: Core>(
    ring: &R,
    plan: Plan,
    c: &mut [R::Elem],
    [a, b]: [&[R::Elem]; 2],
    work: &mut [R::Elem],
) {
    let product = plan.product(ring, a, b, work);
    join_images(ring, product, plan.shape);
    copy(ring, c, product);
}

/// `c[k] += w·(a·b)[offset + k]`.
pub(super) fn run<R: Core>(
    ring: &R,
    blocks @ Blocks { plan, correlate, b_step }: Blocks,
    c: &mut [R::Elem],
    [a, b]: [&[R::Elem]; 2],
    offset: usize,
    w: R::Elem,
    work: &mut [R::Elem],
) {
    let (b, end) = b.split_at(blocks.covered(b.len()));
    if !end.is_empty() {
        let (c, offset) = (cut(c, b.len().saturating_sub(offset)).1, offset.saturating_sub(b.len()));
        acc_readonly(ring, c, a, end, offset, w, work);
    }
    let (cached, rest) = work.split_at_mut(plan.spectrum_len());
    let spectrum = &mut rest[..plan.spectrum_len()];
    for (index, piece) in b.chunks(b_step).enumerate() {
        let shift = index * b_step;
        let c = cut(c, shift.saturating_sub(offset)).1;
        let Some((window, a_range, b_range)) = Window::of(c, a, piece, offset.saturating_sub(shift)).trim()
        else {
            continue;
        };
        let (c, a, piece) = (&mut c[..window.c], &a[a_range], &piece[b_range]);
        if correlate {
            spectrum[..piece.len()].copy_from_slice(piece);
            ring.kernels().reverse(&mut spectrum[..piece.len()]);
            plan.forward(ring, cached, &spectrum[..piece.len()]);
            correlations(ring, plan, (c, a, window), w, cached, spectrum);
        } else {
            plan.forward(ring, cached, piece);
            let square = core::ptr::eq(a, piece);
            products(ring, plan, (c, a, window), w, (cached, square), spectrum);
        }
    }
}

/// Overlap-add: each piece of `a` gives a whole product, of which `c` takes its part.
fn products<R: Core>(
    ring: &R,
    plan: Plan,
    (c, a, window): (&mut [R::Elem], &[R::Elem], Window),
    w: R::Elem,
    (cached, square): (&[R::Elem], bool),
    spectrum: &mut [R::Elem],
) {
    let shape = plan.shape;
    let step = shape.degree() + 1 - window.b;
    for (index, piece) in a.chunks(step).enumerate() {
        if square && piece.len() == a.len() {
            spectrum.copy_from_slice(cached);
        } else {
            plan.forward(ring, spectrum, piece);
        }
        plan.multiply(ring, spectrum, cached, false);
        join_images(ring, &mut spectrum[..shape.degree()], shape);
        let product = &mut spectrum[..piece.len() + window.b - 1];
        let shift = index * step;
        add_multiple(
            ring,
            cut(c, shift.saturating_sub(window.offset)).1,
            cut(product, window.offset.saturating_sub(shift)).1,
            w,
        );
    }
}

/// Overlap-save: each piece of `c` is a correlation of `b`, reversed, with a stretch of `a`.
fn correlations<R: Core>(
    ring: &R,
    plan: Plan,
    (c, a, window): (&mut [R::Elem], &[R::Elem], Window),
    w: R::Elem,
    cached: &[R::Elem],
    spectrum: &mut [R::Elem],
) {
    let shape = plan.shape;
    let step = shape.degree() + 1 - window.b;
    for (index, piece) in c.chunks_mut(step).enumerate() {
        let top = window.offset + index * step;
        let (zeros, stretch) = spectrum[..shape.degree()].split_at_mut((window.b - 1).saturating_sub(top));
        zeros.fill(ring.zero());
        assign(ring, stretch, &a[top.saturating_sub(window.b - 1)..]);
        plan.forward_sequence(ring, spectrum);
        plan.multiply(ring, spectrum, cached, true);
        for image in shape.images() {
            image.binomial(ring).unfold(ring, piece, image.of(spectrum), w);
        }
    }
}
