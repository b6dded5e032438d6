//! Products that overwrite their output, for rings without roots of unity. The product is computed modulo several
//! scaled copies of `xˢ ± 1`, and rebuilt from those residues in place.

use overplace_ring::raw::{Core, Kernels, Node, Sign, assign, clear, copy, cut, longer, scale};

use super::digits::{Digit, Digits};
use super::job::Job;
use super::run::binomial;
use super::twist::twist;
use crate::choice::ScaledModuli;

/// `c = a·b` from read-only operands. The room of the later digits is the workspace of each.
pub(super) fn mul<R: Core>(
    ring: &R,
    moduli: &ScaledModuli,
    c: &mut [R::Elem],
    [a, b]: [&[R::Elem]; 2],
    work: &mut [R::Elem],
) {
    let (digits, room, is_square) = (Digits::new(ring, moduli), work.len(), core::ptr::eq(a, b));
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
        binomial(ring, job, [own, x, y], (size, Node::NEGACYCLIC), ring.one(), work);
        twist(ring, &mut [own], size, digits.inverse(theta), work);
        digits.solve(own, earlier, digit);
    }
    digits.expand(c);
}

/// `x = a − x·b`, where that is known to be no longer than `x`. The moduli have one degree.
///
/// `a` and `b` are at least as long as `x`, and `b` is lent. Each product is done in the workspace.
pub(super) fn sub_over_place<R: Core>(
    ring: &R,
    moduli: &ScaledModuli,
    x: &mut [R::Elem],
    a: &[R::Elem],
    b: &mut [R::Elem],
    work: &mut [R::Elem],
) {
    let (digits, len, size) = (Digits::new(ring, moduli), x.len(), moduli.degrees.largest());
    let (spare, work) = work.split_at_mut(size);
    digits.divide(x);
    for digit @ Digit { start, theta, modulus } in digits.downward() {
        let (earlier, rest) = x.split_at_mut(start);
        let (own, inverse) = (cut(rest, size).0, digits.inverse(theta));
        let mut multiply = |residue: &mut [R::Elem], factor: &mut [R::Elem], is_lent: bool| {
            scale(ring, residue, digits.cofactor(digit));
            digits.fold_earlier(residue, earlier, digit, Sign::Plus);
            twist(ring, &mut [residue, factor], size, theta, work);
            binomial(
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
}
