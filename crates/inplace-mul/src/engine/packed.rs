//! Products over a field of `2^k` elements, by Kronecker's substitution into packed polynomials over GF(2).
//!
//! A coefficient of the packed product is `low + y^k·high`, and both parts are elements of the field.

use overplace_gf2x::Engine;
use overplace_ring::raw::{Core, Packing, add_multiple, cut};

use crate::choice::{PackedCut, Window, packed_len};

/// So many coefficients are unpacked, and then reduced by vector code.
const STRIP: usize = 256;

/// `c[k] += w·(a·b)[offset + k]`.
pub(super) fn run<R: Core>(
    ring: &R,
    PackedCut { step, .. }: PackedCut,
    c: &mut [R::Elem],
    [a, b]: [&[R::Elem]; 2],
    offset: usize,
    w: R::Elem,
    work: &mut [R::Elem],
) {
    let packing = ring.packing().expect("the method was chosen for this ring");
    let (engine, degree, work) = (Engine::on(packing.cpu()), packing.degree(), packing.words(work));
    for (start, piece) in (0..).step_by(step).zip(b.chunks(step)) {
        let (c, offset) = (cut(c, usize::saturating_sub(start, offset)).1, offset.saturating_sub(start));
        let Some((window, a_range, b_range)) = Window::of(c, a, piece, offset).trim() else { continue };
        let (y, work) = work.split_at_mut(packed_len(degree, b_range.len()));
        let y = pack(&packing, y, &piece[b_range]);
        for (start, part) in (0..).step_by(step).zip(a[a_range].chunks(step)) {
            let (x, work) = work.split_at_mut(packed_len(degree, part.len()));
            let x = if core::ptr::eq(part, piece) && window.b == piece.len() {
                y
            } else {
                pack(&packing, x, part)
            };
            let (product, work) = work.split_at_mut(x.len() + y.len() + 2);
            engine.assign_product(&mut product[..x.len() + y.len()], x, y, work);
            let (c, skipped) =
                (cut(c, usize::saturating_sub(start, window.offset)).1, window.offset.saturating_sub(start));
            let len = c.len().min((part.len() + window.b - 1).saturating_sub(skipped));
            add_unpacked(ring, &packing, &mut c[..len], (product, skipped), w);
        }
    }
}

/// Packs `a`, and returns the words that it takes.
fn pack<'w, E: Copy>(packing: &impl Packing<E>, words: &'w mut [u64], a: &[E]) -> &'w [u64] {
    let (slot, mut pending, mut filled, mut done) = (2 * packing.degree() - 1, 0_u128, 0, 0);
    for &x in a {
        pending |= u128::from(packing.bits(x)) << (filled % 64);
        filled += slot;
        while filled >= 64 {
            (words[done], pending, filled, done) = (pending as u64, pending >> 64, filled - 64, done + 1);
        }
    }
    words[done] = pending as u64;
    &words[..words.len() - 1]
}

/// Adds `w` times the coefficients of a packed product, less the `skipped` first.
fn add_unpacked<R: Core>(
    ring: &R,
    packing: &impl Packing<R::Elem>,
    c: &mut [R::Elem],
    (words, skipped): (&[u64], usize),
    w: R::Elem,
) {
    let degree = u64::from(packing.degree());
    let (slot, mask) = (2 * degree - 1, u64::MAX >> (64 - degree));
    let read = |bit: u64| {
        let pair = &words[(bit / 64) as usize..][..2];
        ((u128::from(pair[1]) << 64 | u128::from(pair[0])) >> (bit % 64)) as u64
    };
    // In GF(2) itself there is no high part, and any factor serves.
    let high_factor = ring.mul(ring.mul(w, packing.element(2 & mask)), packing.element(1 << (degree - 1)));
    let [mut low, mut high] = [[ring.zero(); STRIP]; 2];
    let mut bit = skipped as u64 * slot;
    for c in c.chunks_mut(STRIP) {
        for (low, high) in low[..c.len()].iter_mut().zip(&mut high) {
            let first = read(bit);
            let second =
                if const { size_of::<R::Elem>() < 8 } { first >> degree } else { read(bit + degree) };
            (*low, *high, bit) =
                (packing.element(first & mask), packing.element(second & mask >> 1), bit + slot);
        }
        add_multiple(ring, c, &low, w);
        add_multiple(ring, c, &high, high_factor);
    }
}
