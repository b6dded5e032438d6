//! Butterfly layers and products on tiles of packed rows. None of this is generic, so it is
//! compiled once, whatever the field.
//!
//! A *multiplier* is a residue times `2^260`: multiplying by it keeps the other operand's form.

use overplace_ring::raw::Thresholds;
use overplace_simd::Backend;
use overplace_simd::raw::{Cpu, Extension, Ifma, IfmaVisitor};

use super::Row;
use super::arithmetic::{Arithmetic, Number, Prime};
use crate::thresholds::row_of;

/// The vector arithmetic of one prime between `2^192` and `2^256`.
#[derive(Clone, Copy)]
pub struct Wide {
    cpu: Cpu,
    prime: Prime,
}

/// What is done to a tile.
pub(super) enum Task<'a> {
    /// Fills `table[2^l + j]` with the twiddles of descendant `j`, `l` levels down.
    ///
    /// The middle row comes in with those of the deepest level's first descendant, packed.
    /// `generators[b]` is the twiddle of node `2^b`. Each result is below `1.07p`.
    Twiddles { table: &'a mut [Row], generators: &'a [[u64; 4]] },
    /// Runs every layer between the rows, at most six. Each adds `2p`, so inputs of a product stay
    /// below `11p` and its result below `2p`.
    Forward { rows: &'a mut [Row], table: &'a [Row] },
    /// Undoes [`Self::Forward`] given inverse twiddles, but for a factor that `scale` may cancel.
    Backward { rows: &'a mut [Row], table: &'a [Row], scale: Option<[u64; 4]> },
    /// Multiplies each row by `w`, and by its row in `others` if there is one.
    Mul { rows: &'a mut [Row], others: &'a [Row], w: [u64; 4] },
}

impl Wide {
    /// Returns the arithmetic modulo the odd prime `p`, if it has four words and the back end has kernels.
    pub fn new(cpu: Cpu, p: [u64; 4]) -> Option<Self> {
        (cpu.has(Extension::Ifma) && p[3] != 0).then(|| Self { cpu, prime: Prime::new(p) })
    }

    /// Returns the back end that a field with this arithmetic, or with none, runs on.
    pub fn backend(wide: Option<&Self>) -> Backend {
        wide.map_or(Backend::Portable, |wide| wide.cpu.backend())
    }

    /// Returns the crossovers of such a field.
    #[inline]
    pub fn thresholds(wide: Option<&Self>) -> Thresholds {
        row_of(Self::backend(wide)).limbs
    }

    #[inline(never)]
    pub(super) fn run(self, task: Task) {
        self.cpu.with_ifma(Visitor(self.prime, task));
    }
}

struct Visitor<'a>(Prime, Task<'a>);

impl IfmaVisitor for Visitor<'_> {
    type Output = ();

    fn visit<S: Ifma>(self, isa: S) {
        const { assert!(S::WIDTH == super::LANES) };
        let m = Arithmetic { isa, prime: self.0 };
        match self.1 {
            Task::Twiddles { table, generators } => isa.enter(
                #[inline(always)]
                || twiddles(m, table, generators),
            ),
            Task::Forward { rows, table } => isa.enter(
                #[inline(always)]
                || forward(m, rows, table),
            ),
            Task::Backward { rows, table, scale } => isa.enter(
                #[inline(always)]
                || backward(m, rows, table, scale),
            ),
            Task::Mul { rows, others, w } => isa.enter(
                #[inline(always)]
                || mul(m, rows, others, w),
            ),
        }
    }
}

#[inline(always)]
fn twiddles<S: Ifma>(m: Arithmetic<S>, table: &mut [Row], generators: &[[u64; 4]]) {
    let mut level = table.len() / 2;
    let mut first = m.unpack(&table[level]);
    while level > 0 {
        m.store(&mut table[level], first);
        for (bit, &generator) in generators[..level.ilog2() as usize].iter().enumerate() {
            let generator = m.splat(generator);
            for j in level..level + (1 << bit) {
                let twiddle = m.carry(m.mul(m.load(&table[j]), generator));
                m.store(&mut table[j + (1 << bit)], twiddle);
            }
        }
        first = m.carry(m.mul(first, first));
        level /= 2;
    }
}

#[inline(always)]
fn forward<S: Ifma>(m: Arithmetic<S>, rows: &mut [Row], table: &[Row]) {
    unpack(m, rows);
    for layer in 0..rows.len().ilog2() {
        butterflies(
            m,
            rows,
            table,
            layer,
            #[inline(always)]
            |x, y, w| {
                let t = m.mul(m.carry(y), w);
                (m.add(x, t), m.difference(x, t))
            },
        );
    }
    for row in rows {
        m.pack(row, m.shrink(m.load(row)));
    }
}

#[inline(always)]
fn backward<S: Ifma>(m: Arithmetic<S>, rows: &mut [Row], table: &[Row], scale: Option<[u64; 4]>) {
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
        let x = m.load(row);
        m.pack(row, if let Some(w) = scale { m.mul(m.carry(x), m.splat(w)) } else { x });
    }
}

#[inline(always)]
fn mul<S: Ifma>(m: Arithmetic<S>, rows: &mut [Row], others: &[Row], w: [u64; 4]) {
    unpack(m, rows);
    for (row, other) in rows.iter_mut().zip(others) {
        m.store(row, m.carry(m.mul(m.load(row), m.unpack(other))));
    }
    let w = m.splat(w);
    for row in rows {
        m.pack(row, m.mul(m.load(row), w));
    }
}

#[inline(always)]
fn unpack<S: Ifma>(m: Arithmetic<S>, rows: &mut [Row]) {
    for row in rows {
        m.store(row, m.unpack(row));
    }
}

#[inline(always)]
fn butterflies<S: Ifma>(
    m: Arithmetic<S>,
    rows: &mut [Row],
    table: &[Row],
    layer: u32,
    op: impl Fn(Number<S>, Number<S>, Number<S>) -> (Number<S>, Number<S>),
) {
    for (block, twiddle) in rows.chunks_exact_mut(rows.len() >> layer).zip(&table[1 << layer..]) {
        let (lo, hi) = block.split_at_mut(block.len() / 2);
        for (lo, hi) in lo.iter_mut().zip(hi) {
            let (x, y) = op(m.load(lo), m.load(hi), m.load(twiddle));
            m.store(lo, x);
            m.store(hi, y);
        }
    }
}
