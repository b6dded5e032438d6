//! The product of read-only operands from its residues modulo cyclotomic polynomials, over any ring.
//!
//! Let `Φⱼ = (Zⱼ^q − 1)/(Zⱼ − 1)`, where each `q` is another odd prime and `Zⱼ = x^row` for falling powers of two.
//! They are coprime over the integers. The product is `r₀ + Φ₀·(r₁ + Φ₁·(…))`, and each digit `rⱼ` comes
//! from one product modulo `Zⱼ^q − 1`. The later digits' room is its workspace.

use overplace_ring::raw::{cut, floor_power_of_two};

use crate::roche::Multiplier;

/// A smaller prime would lose much of its product with the factor `Z − 1`.
const FIRST_PRIME: usize = 11;
/// The two residues and their product take so many times a modulus.
const BUFFERS: usize = 4;
/// Their number grows by about ten with each doubling of the product.
const MOST_DIGITS: usize = 256;

/// A modulus, and the place of its digit.
#[derive(Clone, Copy)]
struct Digit {
    start: usize,
    prime: usize,
    row: usize,
}

impl Digit {
    fn end(self) -> usize {
        self.start + (self.prime - 1) * self.row
    }
}

/// The moduli of one product.
pub struct Cyclotomic<'a, M> {
    m: &'a M,
    len: usize,
    count: usize,
    /// The prime of each digit, and log₂ of its row.
    moduli: [(u16, u8); MOST_DIGITS],
}

impl<'a, M: Multiplier> Cyclotomic<'a, M> {
    /// Returns moduli for a product of `len > 0` elements, if each has room beside a workspace of length `work`.
    pub fn new(m: &'a M, len: usize, work: usize) -> Option<Self> {
        let mut all = Self { m, len, count: 0, moduli: [(0, 0); _] };
        let is_prime = |&q: &usize| (3..).step_by(2).take_while(|d| d * d <= q).all(|d| q % d != 0);
        let (mut start, mut row) = (0, floor_power_of_two(len));
        for prime in (FIRST_PRIME..).step_by(2).filter(is_prime).take(MOST_DIGITS) {
            let room = work.max(len - start);
            let serves = |row: usize| {
                let is_needed = (prime - 1).saturating_mul(row / 2) < len - start;
                is_needed
                    && room / BUFFERS / prime >= row
                    && m.fits(prime * row, room - BUFFERS * prime * row)
            };
            row = (0..=row.ilog2()).rev().map(|log| 1 << log).find(|&row| serves(row))?;
            all.moduli[all.count] = (prime as u16, row.ilog2() as u8);
            (all.count, start) = (all.count + 1, Digit { start, prime, row }.end());
            if start >= len {
                return Some(all);
            }
        }
        None
    }

    fn digits(&self) -> impl Iterator<Item = Digit> {
        self.moduli[..self.count].iter().scan(0, |start, &(prime, log)| {
            let digit = Digit { start: *start, prime: prime.into(), row: 1 << log };
            *start = digit.end();
            Some(digit)
        })
    }

    /// `c = a·b`.
    pub fn mul(&self, c: &mut [M::Elem], a: &[M::Elem], b: &[M::Elem], work: &mut [M::Elem]) {
        for digit in self.digits() {
            let (written, free) = c.split_at_mut(digit.start);
            if free.len() >= work.len() {
                self.find(digit, written, [a, b], free);
            } else {
                self.find(digit, written, [a, b], work);
                let len = digit.end().min(self.len) - digit.start;
                free[..len].copy_from_slice(&work[..len]);
            }
        }
        (0..self.count)
            .rev()
            .filter_map(|index| self.digits().nth(index))
            .for_each(|digit| self.expand(c, digit));
    }

    /// Leaves the digit at the start of `room`.
    fn find(&self, digit: Digit, written: &[M::Elem], operands: [&[M::Elem]; 2], room: &mut [M::Elem]) {
        let (m, Digit { prime, row, .. }) = (self.m, digit);
        let size = prime * row;
        let (product, rest) = room.split_at_mut(2 * size);
        let (residues, work) = rest.split_at_mut(2 * size);
        residues.fill(m.zero());
        for (residue, operand) in residues.chunks_exact_mut(size).zip(operands) {
            operand.chunks(size).for_each(|chunk| m.add(residue, chunk));
        }
        product.fill(m.zero());
        m.add_product(product, &residues[..size], &residues[size..], work);
        let (x, y) = product.split_at_mut(size);
        m.add(x, y);
        for earlier in self.digits().take_while(|earlier| earlier.start < digit.start) {
            written[earlier.start..earlier.end()].chunks(size).for_each(|chunk| m.sub(x, chunk));
            // Its modulus is (1 − Z^v)/(1 − Z^u). Times 1 − Z^u the rows sum to zero, so they are
            // divided by 1 − Z^v along their one cycle.
            let u = earlier.row / row % prime;
            y.copy_from_slice(x);
            m.sub(&mut x[u * row..], y);
            m.sub(x, &y[size - u * row..]);
            let (v, mut at) = (u * earlier.prime % prime * row, 0);
            for _ in 1..prime {
                let next = if at + v < size { at + v } else { at + v - size };
                let [target, source] =
                    x.get_disjoint_mut([next..next + row, at..at + row]).expect("the primes differ");
                m.add(target, source);
                at = next;
            }
        }
        let (low, top) = x.split_at_mut(size - row);
        low.chunks_exact_mut(row).for_each(|low| m.sub(low, top));
    }

    /// A step of Horner's rule. Each row of a product by `Φ` is a difference of two sums up to the top.
    fn expand(&self, c: &mut [M::Elem], digit: Digit) {
        let (m, row, size) = (self.m, digit.row, digit.prime * digit.row);
        let c = &mut c[digit.start..];
        let (own, upper) = cut(c, size - row);
        for at in (row..upper.len()).step_by(row).rev() {
            let (lo, hi) = upper[at - row..].split_at_mut(row);
            m.add(lo, hi);
        }
        own.chunks_mut(row).for_each(|own| m.add(own, upper));
        for at in (0..c.len()).step_by(size) {
            let (lo, hi) = cut(&mut c[at..], size);
            m.sub(lo, hi);
        }
    }
}
