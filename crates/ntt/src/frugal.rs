//! Products modulo `xⁿ ± 1` of read-only operands, in less than two spectra of workspace.
//!
//! Only the result has a whole row. The operands are folded onto one descendant of the modulus at a time. Over transform
//! primes, the primes also take turns: each adds its share of the result to the output, and leaves a byte for each
//! coefficient, from which the last finds the multiple of their product to take away.

use overplace_ring::raw::{
    Capabilities, Core, Kernels, LiftedJob, LiftedSlices, Lifting, Pairing, Primes, add_multiple, clear,
    copy, cut, half_power, in_parts, join, threads,
};

use crate::fold::Binomial;
use crate::spectrum::Plan;

/// An operand is reduced modulo a prime so many words at a time.
const STRIP: usize = 512;

/// How such products are done.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Frugal {
    /// The plan that would take two whole spectra.
    pub plan: Plan,
    /// The layers from the modulus down to the descendants.
    pub layers: u32,
    /// The number of transform primes, or 0 with the ring's own roots.
    pub primes: usize,
    word_bytes: usize,
}

/// The terms of a sum of products: pieces of `b`, each with the stretch of `a` that takes it to the output.
#[derive(Clone, Copy)]
pub struct Pieces {
    /// The degree of `a·b` that goes to the output's first coefficient.
    pub offset: usize,
    /// The length of a piece. If it is less than `b`'s, it and the output's add up to at most one more than the modulus'.
    pub step: usize,
    /// Whether all of `a` takes part, wrapped around, and not only its stretch.
    pub wraps: bool,
}

impl Frugal {
    /// Returns the way for a plan modulo one binomial, if it has roots of two-power order. No coefficient of a sum may
    /// have more than `terms` terms.
    pub fn new(ring: &Capabilities, plan: Plan, layers: u32, terms: usize) -> Option<Self> {
        let primes = match ring.primes {
            _ if plan.is_native() => 0,
            Some(primes) if plan.is_lifted() => {
                Some(primes.count_for(terms)).filter(|&n| n <= primes.list.len())?
            }
            _ => return None,
        };
        Some(Self { plan, layers, primes, word_bytes: ring.primes.map_or(1, |primes| primes.word_bytes) })
    }

    fn tally_len(self, outputs: usize) -> usize {
        if self.primes == 0 { 0 } else { outputs.div_ceil(self.word_bytes) }
    }

    /// Returns the workspace for so many outputs, from so many pieces.
    pub fn workspace_len(self, outputs: usize, pieces: usize) -> usize {
        let size = self.plan.shape.degree();
        size + pieces.min(2) * (size >> self.layers) + self.tally_len(outputs)
    }

    /// `c[k] += w·(a·b)[offset + k]`, where the product is taken modulo the binomial.
    pub fn acc<R: Core>(
        self,
        ring: &R,
        c: &mut [R::Elem],
        inputs: [&[R::Elem]; 2],
        pieces: Pieces,
        w: R::Elem,
        work: &mut [R::Elem],
    ) {
        let job = Sum { way: self, pieces, outputs: c.len() };
        match ring.lifting().filter(|_| self.primes > 0) {
            Some(lifting) => lifting.run(LiftedSlices { rows: work, out: c, inputs, w }, &job),
            None => add_multiple(ring, c, job.residue(ring, inputs, None, ring.one(), work), w),
        }
    }
}

struct Sum {
    way: Frugal,
    pieces: Pieces,
    outputs: usize,
}

/// Takes the ring's elements to residues modulo a prime.
type Reduce<'a, E> = Option<&'a (dyn Fn(&mut [E]) + Sync)>;

impl LiftedJob for Sum {
    fn run<P: Primes>(&self, primes: &P, LiftedSlices { rows, out, inputs, w }: LiftedSlices<P::Word>) {
        let (count, (work, tally)) =
            (self.way.primes, rows.split_at_mut(rows.len() - self.way.tally_len(out.len())));
        for index in 0..count {
            let (field, reduce) = (primes.field(index), |a: &mut [P::Word]| primes.reduce(index, a));
            let row = self.residue(&field, inputs, Some(&reduce), primes.weight(index, count), work);
            add_shares(primes, threads(&field, out.len()), [out, row, tally], (index, count), w);
        }
    }
}

/// [`Primes::add_share`], on so many threads.
fn add_shares<P: Primes>(
    primes: &P,
    threads: usize,
    [c, row, tally]: [&mut [P::Word]; 3],
    place: (usize, usize),
    w: P::Word,
) {
    let half = c.len() / 2 / STRIP * STRIP;
    if threads <= 1 || half == 0 {
        return primes.add_share(c, row, tally, place, w);
    }
    let ((c0, c1), (row0, row1)) = (c.split_at_mut(half), row.split_at_mut(half));
    let (tally0, tally1) = tally.split_at_mut(half / P::WORD_BYTES);
    let part = |slices: [&mut [P::Word]; 3]| add_shares(primes, threads.div_ceil(2), slices, place, w);
    join(true, || part([c0, row0, tally0]), || part([c1, row1, tally1]));
}

impl Sum {
    /// Returns `w` times the sum modulo the binomial, at the start of `work`.
    fn residue<'a, R: Core>(
        &self,
        ring: &R,
        [a, b]: [&[R::Elem]; 2],
        reduce: Reduce<R::Elem>,
        w: R::Elem,
        work: &'a mut [R::Elem],
    ) -> &'a mut [R::Elem] {
        let (Pieces { offset, step, wraps }, image) = (self.pieces, self.way.plan.shape.last());
        let ((row, work), len, kernels) =
            (work.split_at_mut(image.size), image.size >> self.way.layers, ring.kernels());
        let (other, spare) = work.split_at_mut(len);
        let w = ring.mul(w, half_power(ring, len.ilog2()));
        for (which, part) in row.chunks_exact_mut(len).enumerate() {
            let node = image.node.child(self.way.layers, which);
            let binomial = Binomial::at(ring, len, node);
            for (start, piece) in (0..).step_by(step).zip(b.chunks(step)) {
                let first = if wraps { 0 } else { (offset + 1).saturating_sub(start + piece.len()) };
                let end =
                    if wraps { a.len() } else { a.len().min((offset + self.outputs).saturating_sub(start)) };
                // Modulo either binomial, x has an order that divides twice the degree.
                let shift = (first + start + 2 * image.size - offset % (2 * image.size)) % (2 * image.size);
                let own = if start == 0 { &mut *part } else { &mut spare[..len] };
                load(ring, binomial, own, (a.get(first..end).unwrap_or(&[]), shift), reduce);
                load(ring, binomial, other, (piece, 0), reduce);
                if piece.len() == b.len() {
                    kernels.spectrum(own, node);
                    kernels.spectrum(other, node);
                    kernels.multiply(own, other, Pairing::product(node), w);
                    continue;
                }
                kernels.forward(own, node);
                kernels.forward(other, node);
                kernels.mul(own, other, ring.one());
                if start > 0 {
                    kernels.add(part, spare);
                }
            }
            if step < b.len() {
                kernels.backward(part, node, w);
            }
        }
        if self.way.layers > 0 {
            kernels.merge(row, image.node, self.way.layers);
        }
        row
    }
}

/// Sets `block` to `x^shift·a` modulo the binomial.
fn load<R: Core>(
    ring: &R,
    Binomial { period, ratio }: Binomial<R::Elem>,
    block: &mut [R::Elem],
    (a, shift): (&[R::Elem], usize),
    reduce: Reduce<R::Elem>,
) {
    let (skip, first) = (shift % period, ring.pow(ratio, (shift / period) as u64));
    in_parts(threads(ring, period), block, STRIP, &mut [], |start, part, _| {
        // A whole strip of large elements would crowd the stack.
        let (mut long, mut middle, mut short);
        let buffer: &mut [R::Elem] = if const { size_of::<R::Elem>() <= size_of::<u64>() } {
            long = [ring.zero(); STRIP];
            &mut long
        } else if const { size_of::<R::Elem>() <= 4 * size_of::<u64>() } {
            middle = [ring.zero(); STRIP / 4];
            &mut middle
        } else {
            short = [ring.zero(); STRIP / 64];
            &mut short
        };
        let step = if reduce.is_some() { buffer.len() } else { STRIP };
        for (start, strip) in (start..).step_by(step).zip(part.chunks_mut(step)) {
            clear(ring, strip);
            let mut w = first;
            // Each turn meets the strip where `a`, moved up by `skip`, has these places.
            for at in (start..skip + a.len()).step_by(period) {
                let (zeros, end) = (skip.saturating_sub(at), (at + strip.len()).saturating_sub(skip));
                let mut terms = &a[at.saturating_sub(skip)..end.min(a.len())];
                if let Some(reduce) = reduce {
                    copy(ring, buffer, terms);
                    reduce(&mut buffer[..terms.len()]);
                    terms = &buffer[..terms.len()];
                }
                add_multiple(ring, cut(strip, zeros).1, terms, w);
                w = ring.mul(w, ratio);
            }
        }
    });
}
