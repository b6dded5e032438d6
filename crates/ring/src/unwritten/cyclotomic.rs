//! The product of read-only operands from its residues modulo cyclotomic polynomials, over any ring.
//!
//! Let `Φⱼ = (Zⱼ^q − 1)/(Zⱼ − 1)`, where each `q` is another odd prime and `Zⱼ = x^row` for falling powers of two.
//! They are coprime over the integers. The product is `r₀ + Φ₀·(r₁ + Φ₁·(…))`, and each digit `rⱼ` comes
//! from one product modulo `Zⱼ^q − 1`. The later digits' room is its workspace.

use super::{FallingPowers, Products};
use crate::helpers::{cut, floor_power_of_two};

/// A smaller prime would lose much of its product with the factor `Z − 1`.
const FIRST_PRIME: u16 = 11;
/// The two residues and their product take so many times a modulus.
const BUFFERS: usize = 4;
/// Their number grows by about ten with each doubling of the product.
const MOST_DIGITS: usize = 256;
/// The primes from the first on.
const PRIMES: [u16; MOST_DIGITS] = {
    let (mut primes, mut count, mut candidate) = ([0; _], 0, FIRST_PRIME);
    while count < MOST_DIGITS {
        let mut divisor = 3;
        while divisor * divisor <= candidate && candidate % divisor != 0 {
            divisor += 2;
        }
        if divisor * divisor > candidate {
            primes[count] = candidate;
            count += 1;
        }
        candidate += 2;
    }
    primes
};

/// A modulus, and the place of its digit.
#[derive(Clone, Copy)]
struct CyclotomicDigit {
    start: usize,
    prime: usize,
    row: usize,
}

impl CyclotomicDigit {
    fn end(self) -> usize {
        self.start + (self.prime - 1) * self.row
    }
}

/// The moduli of one product.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cyclotomic {
    len: usize,
    /// The row of each digit. Its prime is the one in the same place of [`PRIMES`].
    rows: FallingPowers,
}

impl Cyclotomic {
    /// Returns moduli for a product of `len > 0` elements, if each has room beside a workspace of length `work`.
    ///
    /// `fits(n, room)` tells whether a product of two operands of length `n` is fast in so much room.
    pub fn new(len: usize, work: usize, fits: &dyn Fn(usize, usize) -> bool) -> Option<Self> {
        let (mut rows, mut start, mut row) = (FallingPowers::EMPTY, 0, floor_power_of_two(len));
        for prime in PRIMES.map(usize::from) {
            let room = work.max(len - start);
            let serves = |row: usize| {
                let is_needed = (prime - 1).saturating_mul(row / 2) < len - start;
                is_needed && room / BUFFERS / prime >= row && fits(prime * row, room - BUFFERS * prime * row)
            };
            row = (0..=row.ilog2()).rev().map(|log| 1 << log).find(|&row| serves(row))?;
            (rows, start) = (rows.with(row)?, CyclotomicDigit { start, prime, row }.end());
            if start >= len {
                return Some(Self { len, rows });
            }
        }
        None
    }

    fn digits(&self) -> impl Iterator<Item = CyclotomicDigit> {
        self.rows.iter().zip(&PRIMES).scan(0, |start, (row, &prime)| {
            let digit = CyclotomicDigit { start: *start, prime: prime.into(), row };
            *start = digit.end();
            Some(digit)
        })
    }

    /// `c = a·b`.
    pub fn mul<M: Products>(
        &self,
        m: &M,
        c: &mut [M::Elem],
        a: &[M::Elem],
        b: &[M::Elem],
        work: &mut [M::Elem],
    ) {
        for digit in self.digits() {
            let (written, free) = c.split_at_mut(digit.start);
            if free.len() >= work.len() {
                self.find(m, digit, written, [a, b], free);
            } else {
                self.find(m, digit, written, [a, b], work);
                let len = digit.end().min(self.len) - digit.start;
                free[..len].copy_from_slice(&work[..len]);
            }
        }
        (0..self.rows.iter().count())
            .rev()
            .filter_map(|index| self.digits().nth(index))
            .for_each(|digit| Self::expand(m, c, digit));
    }

    /// Leaves the digit at the start of `room`.
    fn find<M: Products>(
        &self,
        m: &M,
        digit: CyclotomicDigit,
        written: &[M::Elem],
        operands: [&[M::Elem]; 2],
        room: &mut [M::Elem],
    ) {
        let CyclotomicDigit { prime, row, .. } = digit;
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
    fn expand<M: Products>(m: &M, c: &mut [M::Elem], digit: CyclotomicDigit) {
        let (row, size) = (digit.row, digit.prime * digit.row);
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
