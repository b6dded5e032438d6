//! Butterfly layers and products on tiles of packed rows. None of this is generic, so it is
//! compiled once, whatever the field.
//!
//! A *multiplier* is a residue times `2^260`: multiplying by it keeps the other operand's form.

use super::Row;
use super::arithmetic::{Arithmetic, Number};
use crate::cpu::Cpu;
use crate::simd::{Ifma, Isa};

/// The vector arithmetic of one prime between `2^192` and `2^256`.
#[derive(Clone, Copy)]
pub struct Wide(Arithmetic);

impl Wide {
    /// Returns the arithmetic modulo the odd prime `p`, if it has four words and the CPU has IFMA.
    pub fn new(cpu: Cpu, p: [u64; 4]) -> Option<Self> {
        Some(Self(Arithmetic::new(Ifma::new(cpu).filter(|_| p[3] != 0)?, p)))
    }

    /// Fills `table[2^l + j]` with the twiddles of descendant `j`, `l` levels down.
    ///
    /// The middle row comes in with those of the deepest level's first descendant, packed.
    /// `generators[b]` is the twiddle of node `2^b`. Each result is below `1.07p`.
    pub(super) fn twiddles(self, table: &mut [Row], generators: &[[u64; 4]]) {
        let m: Arithmetic = self.0;
        m.isa.enter(
            #[inline(always)]
            || {
                let mut level: usize = table.len() / 2;
                let mut first: Number = m.unpack(&table[level]);
                while level > 0 {
                    m.store(&mut table[level], first);
                    for (bit, &generator) in generators[..level.ilog2() as usize].iter().enumerate() {
                        let generator: Number = m.splat(generator);
                        for j in level..level + (1 << bit) {
                            let twiddle: Number = m.carry(m.mul(m.load(&table[j]), generator));
                            m.store(&mut table[j + (1 << bit)], twiddle);
                        }
                    }
                    first = m.carry(m.mul(first, first));
                    level /= 2;
                }
            },
        );
    }

    /// Runs every layer between the rows, at most six. Each adds `2p`, so inputs of a product stay
    /// below `11p` and its result below `2p`.
    pub(super) fn forward(self, rows: &mut [Row], table: &[Row]) {
        let m: Arithmetic = self.0;
        m.isa.enter(
            #[inline(always)]
            || {
                unpack(m, rows);
                for layer in 0..rows.len().ilog2() {
                    butterflies(
                        m,
                        rows,
                        table,
                        layer,
                        #[inline(always)]
                        |x, y, w| {
                            let t: Number = m.mul(m.carry(y), w);
                            (m.add(x, t), m.difference(x, t))
                        },
                    );
                }
                for row in rows {
                    m.pack(row, m.shrink(m.load(row)));
                }
            },
        );
    }

    /// Undoes [`Self::forward`] given inverse twiddles, but for a factor that `scale` may cancel.
    pub(super) fn backward(self, rows: &mut [Row], table: &[Row], scale: Option<[u64; 4]>) {
        let m: Arithmetic = self.0;
        m.isa.enter(
            #[inline(always)]
            || {
                unpack(m, rows);
                for layer in (0..rows.len().ilog2()).rev() {
                    butterflies(
                        m,
                        rows,
                        table,
                        layer,
                        #[inline(always)]
                        |x, y, w| (m.shrink(m.add(x, y)), m.mul(m.carry(m.difference(x, y)), w)),
                    );
                }
                for row in rows {
                    let x: Number = m.load(row);
                    m.pack(row, if let Some(w) = scale { m.mul(m.carry(x), m.splat(w)) } else { x });
                }
            },
        );
    }

    /// Multiplies each row by `w`, and by its row in `others` if there is one.
    pub(super) fn mul(self, rows: &mut [Row], others: &[Row], w: [u64; 4]) {
        let m: Arithmetic = self.0;
        m.isa.enter(
            #[inline(always)]
            || {
                unpack(m, rows);
                for (row, other) in rows.iter_mut().zip(others) {
                    m.store(row, m.carry(m.mul(m.load(row), m.unpack(other))));
                }
                let w: Number = m.splat(w);
                for row in rows {
                    m.pack(row, m.mul(m.load(row), w));
                }
            },
        );
    }
}

#[inline(always)]
fn unpack(m: Arithmetic, rows: &mut [Row]) {
    for row in rows {
        m.store(row, m.unpack(row));
    }
}

#[inline(always)]
fn butterflies(
    m: Arithmetic,
    rows: &mut [Row],
    table: &[Row],
    layer: u32,
    op: impl Fn(Number, Number, Number) -> (Number, Number),
) {
    for (block, twiddle) in rows.chunks_exact_mut(rows.len() >> layer).zip(&table[1 << layer..]) {
        let (lo, hi): (&mut [Row], &mut [Row]) = block.split_at_mut(block.len() / 2);
        for (lo, hi) in lo.iter_mut().zip(hi) {
            let (x, y): (Number, Number) = op(m.load(lo), m.load(hi), m.load(twiddle));
            m.store(lo, x);
            m.store(hi, y);
        }
    }
}
