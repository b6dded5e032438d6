//! Products that overwrite their output, from its residues modulo scaled binomials. The ring needs no roots.

use overplace_ntt::raw::{Plan, Shape};
use overplace_ring::Ring;
use overplace_ring::raw::{Kernels, Node, Sign, assign, clear, copy, cut, longer, scale};

use super::binomial::{self, fitting_plan};
use super::digits::{Digit, Digits};
use super::tree::Job;
use super::twist::twist;

/// Folding an operand onto a shorter modulus would take a call for every few coefficients.
const SHORTEST: usize = 256;
/// Each modulus costs folds of the whole product. Within this share of its end, they cost more than its own work.
const EARLY_SHARE: usize = 4;
/// The folds of [`mul_assign_scaled`] are quadratic in its moduli, and in the bytes of an element. Up to this
/// product they cost less than halving does.
const MOST_FOLDS: usize = 4096;

/// Returns the longest modulus whose product has room, with `rest` of `len` coefficients still to write.
fn size_with_room<R: Ring>(ring: &R, [len, rest]: [usize; 2], previous: usize, work: usize) -> usize {
    let has_room = |&size: &usize| {
        // Transform primes cost half as much in the workspace as in place, which repays more moduli at first.
        let plan = Plan::new(ring, Shape::binomial(size, Node::NEGACYCLIC), 2 * size);
        let plan = plan.filter(|plan| rest >= len / EARLY_SHARE && plan.spectrum_len() > size);
        let needed = plan.map_or(0, |plan| 2 * plan.spectrum_len()).max(work / 2);
        let free = rest.saturating_sub(size);
        let (long, short) = (free.max(work), free.min(work));
        short >= 2 * size && long >= needed || long >= 2 * size && short.max(long - 2 * size) >= needed
    };
    let longest = previous.min(rest.next_power_of_two().max(SHORTEST));
    (0..=longest.ilog2()).rev().map(|log| 1 << log).find(has_room).unwrap_or(1)
}

/// `c = a·b` from read-only operands, if the ring has the moduli. Returns whether. `work` holds four elements.
///
/// The room of the later digits is the workspace of each.
pub(super) fn mul<R: Ring>(
    ring: &R,
    c: &mut [R::Elem],
    a: &[R::Elem],
    b: &[R::Elem],
    work: &mut [R::Elem],
) -> bool {
    let (len, room, is_square) = (c.len(), work.len(), core::ptr::eq(a, b));
    let sizes = |rest: usize, previous: usize| size_with_room(ring, [len, rest], previous, room);
    let Some(digits) = Digits::new(ring, len, Node::NEGACYCLIC, &sizes) else { return false };
    for digit @ Digit { start, theta, modulus } in digits.iter() {
        let (size, (earlier, rest)) = (modulus.period, c.split_at_mut(start));
        let (own, free) = cut(rest, size);
        // The residues take the shorter region if it holds them.
        let (long, short) = if free.len() >= room { (free, &mut *work) } else { (&mut *work, free) };
        let (home, other) = if short.len() >= 2 * size { (short, long) } else { (long, short) };
        let (residues, rest) = home.split_at_mut(2 * size);
        let ((x, y), work) = (residues.split_at_mut(size), longer(rest, other));
        let y = &mut y[..if is_square { 0 } else { size }];
        modulus.reduce_into(ring, x, a);
        if !is_square {
            modulus.reduce_into(ring, y, b);
        }
        twist(ring, &mut [x, y], size, theta, work);
        clear(ring, own);
        let job = if is_square { Job::Square } else { Job::Product };
        binomial::run(ring, job, [own, x, y], (size, Node::NEGACYCLIC), ring.one(), work);
        twist(ring, &mut [own], size, digits.inverse(theta), work);
        digits.solve(own, earlier, digit);
    }
    digits.expand(c);
    true
}

/// `x = a − x·b`, where that is known to be no longer than `x`, if few moduli serve. Returns whether.
///
/// `a` and `b` are at least as long as `x`, and `b` is lent. Each product is done in the workspace.
pub fn mul_assign_scaled<R: Ring>(
    ring: &R,
    x: &mut [R::Elem],
    a: &[R::Elem],
    b: &mut [R::Elem],
    work: &mut [R::Elem],
) -> bool {
    let (len, room) = (x.len(), work.len());
    // A cyclic modulus splits once, so only half of it has to fit.
    let fits = |&size: &usize| {
        size <= len
            && size < room
            && fitting_plan(ring, (size / 2, Node::NEGACYCLIC), size, room - size).is_some()
    };
    let most = MOST_FOLDS / size_of::<R::Elem>().max(4).pow(2);
    let Some(size) = (1..=len.ilog2()).rev().map(|log| 1 << log).find(fits).filter(|size| len / size <= most)
    else {
        return false;
    };
    let sizes = |_: usize, _: usize| size;
    let halves = ring.inv(ring.add(ring.one(), ring.one()));
    let Some(digits) = halves.and_then(|_| Digits::new(ring, len, Node::CYCLIC, &sizes)) else {
        return false;
    };
    let (spare, work) = work.split_at_mut(size);
    digits.divide(x);
    for digit @ Digit { start, theta, modulus } in digits.downward() {
        let (earlier, rest) = x.split_at_mut(start);
        let (own, inverse) = (cut(rest, size).0, digits.inverse(theta));
        let mut multiply = |residue: &mut [R::Elem], factor: &mut [R::Elem], is_lent: bool| {
            scale(ring, residue, digits.cofactor(digit));
            digits.fold_earlier(residue, earlier, digit, Sign::Plus);
            twist(ring, &mut [residue, factor], size, theta, work);
            binomial::run(
                ring,
                Job::Assign,
                [residue, &mut [], factor],
                (size, Node::CYCLIC),
                ring.neg(ring.one()),
                work,
            );
            twist(ring, &mut [residue, if is_lent { factor } else { &mut [] }], size, inverse, work);
        };
        if own.len() == size {
            modulus.reduce_into(ring, spare, b);
            multiply(own, spare, false);
        } else {
            // A digit that is cut short cannot hold its residue.
            assign(ring, spare, own);
            modulus.with_folded(ring, b, |b| multiply(spare, b, true));
            copy(ring, own, spare);
        }
        modulus.fold(ring, own, &a[len..], len, ring.one());
    }
    for digit in digits.iter() {
        let (earlier, rest) = x.split_at_mut(digit.start);
        digits.solve(cut(rest, size).0, earlier, digit);
    }
    digits.expand(x);
    ring.kernels().add(x, a);
    true
}
