//! Sums of cyclic products, from the values of their operands. A whole sum takes one transform back.

use core::ops::Range;

use overplace_ring::raw::{
    Capabilities, Core, Kernels, LiftedJob, LiftedSlices, Lifting, MAX_PAIRS, Node, Primes, copy, half_power,
    threads,
};

use crate::fold::on_pieces;
use crate::lifted::{lift, lower};
use crate::spectrum::Plan;

/// A strip of each of many operands is this long, so that all stay in a near cache.
const STRIP_BYTES: usize = 4096;
/// Long operands lie so much further apart than their length. A power of two would put their strips in the same sets of
/// a cache.
const PADDING_BYTES: usize = 320;

/// How operands are kept for such sums modulo `x^size − 1`: as their values at the ring's own roots of unity, or as a
/// row of values for each transform prime.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Values {
    /// The plan of one product of that size.
    pub plan: Plan,
    rows: usize,
    padding: usize,
}

impl Values {
    /// Returns the way for a power of two `size`, if the ring has one under the terms of [`Plan::new`]. No coefficient
    /// of a sum may have more than `terms` terms.
    pub fn new(ring: &Capabilities, size: usize, side: usize, terms: usize) -> Option<Self> {
        let plan = Plan::cyclic(ring, size, side)?;
        let is_long = size.saturating_mul(ring.element_bytes) >= STRIP_BYTES;
        let padding = if is_long { PADDING_BYTES / ring.element_bytes } else { 0 };
        if plan.is_native() {
            return Some(Self { plan, rows: 1, padding });
        }
        let primes = ring.primes.filter(|_| plan.is_lifted())?;
        let rows = primes.count_for(terms.max(size));
        (rows <= primes.list.len()).then_some(Self { plan, rows, padding })
    }

    /// Returns the degree of the modulus.
    #[inline]
    pub fn size(self) -> usize {
        self.plan.shape.degree()
    }

    /// Returns the length of a transformed operand. It is no less than the plan's spectrum.
    #[inline]
    pub fn operand_len(self) -> usize {
        self.rows * self.size()
    }

    /// Returns how far apart the operands of a table should start.
    #[inline]
    pub fn pitch(self) -> usize {
        self.operand_len() + self.padding
    }

    /// Replaces the first `used` elements of `operand` by their transform.
    pub fn forward<R: Core>(self, ring: &R, operand: &mut [R::Elem], used: usize) {
        self.run(
            ring,
            LiftedSlices::new(&mut operand[..self.operand_len()], &[], ring.one()),
            Task::Forward(used),
        );
    }

    /// Returns the `wanted` coefficients of a sum of at most [`MAX_PAIRS`] products, which it finds in `room`.
    ///
    /// `pairs` gives the places of their operands in the two `tables`, taken end to end.
    pub fn sum<'a, R: Core>(
        self,
        ring: &R,
        room: &'a mut [R::Elem],
        tables: [&[R::Elem]; 2],
        pairs: impl Iterator<Item = [usize; 2]>,
        wanted: Range<usize>,
    ) -> &'a mut [R::Elem] {
        let (rows, mut places) = (&mut room[..self.operand_len()], [[0; 2]; MAX_PAIRS]);
        let count = pairs.enumerate().map(|(index, pair)| places[index] = pair).count();
        let task = Task::Sum(&places[..count], wanted.clone());
        self.run(ring, LiftedSlices { rows, out: &mut [], inputs: tables, w: ring.one() }, task);
        &mut room[wanted]
    }

    /// Multiplies the operands at the places `first` and `second` of `table`, as the terms of two polynomials. Each of
    /// the second's is replaced by one of the product's top terms. `spare` holds an operand.
    ///
    /// It goes a strip of all the operands at a time, so each is read from memory only once.
    pub fn top_sums<R: Core>(
        self,
        ring: &R,
        table: &mut [R::Elem],
        [first, second]: [&[usize]; 2],
        spare: &mut [R::Elem],
    ) {
        let slices = LiftedSlices { rows: table, out: spare, inputs: [&[]; 2], w: ring.one() };
        self.run(ring, slices, Task::TopSums(first, second));
    }

    /// Returns the `wanted` coefficients of a sum from [`Self::top_sums`], in its place.
    pub fn backward<'a, R: Core>(
        self,
        ring: &R,
        sum: &'a mut [R::Elem],
        wanted: Range<usize>,
    ) -> &'a mut [R::Elem] {
        let slices = LiftedSlices::new(&mut sum[..self.operand_len()], &[], ring.one());
        self.run(ring, slices, Task::Backward(wanted.clone()));
        &mut sum[wanted]
    }

    fn run<R: Core>(self, ring: &R, mut slices: LiftedSlices<R::Elem>, task: Task) {
        let job = Job(self, task);
        match ring.lifting().filter(|_| self.plan.is_lifted()) {
            Some(lifting) => lifting.run(slices, &job),
            None => job.on_row(ring, &mut slices, 0, ring.one()),
        }
    }
}

enum Task<'a> {
    Forward(usize),
    Sum(&'a [[usize; 2]], Range<usize>),
    TopSums(&'a [usize], &'a [usize]),
    Backward(Range<usize>),
}

struct Job<'a>(Values, Task<'a>);

impl LiftedJob for Job<'_> {
    fn run<P: Primes>(&self, primes: &P, mut slices: LiftedSlices<P::Word>) {
        let count = self.0.rows;
        if let Task::Forward(used) = self.1 {
            return lift(primes, slices.rows, (count, used), |index, row| {
                forward(&primes.field(index), row, used)
            });
        }
        for index in 0..count {
            self.on_row(&primes.field(index), &mut slices, index, primes.weight(index, count));
        }
        if let Task::Sum(_, wanted) | Task::Backward(wanted) = &self.1 {
            lower(primes, slices.rows, count, wanted.clone(), slices.w);
        }
    }
}

impl Job<'_> {
    /// Does the task on row `index` of each operand. A sum that goes back is left times `w`.
    fn on_row<R: Core>(&self, ring: &R, slices: &mut LiftedSlices<R::Elem>, index: usize, w: R::Elem) {
        let (size, start) = (self.0.size(), index * self.0.size());
        match self.1 {
            Task::Forward(used) => return forward(ring, slices.rows, used),
            Task::TopSums(first, second) => {
                return top_sums(ring, &mut slices.rows[start..], [first, second], &mut slices.out[..size]);
            }
            Task::Sum(places, _) => {
                let (tables, mut pairs) = (slices.inputs, [[&[][..]; 2]; MAX_PAIRS]);
                let operand = |place: usize| match place.checked_sub(tables[0].len()) {
                    Some(place) => &tables[1][place..],
                    None => &tables[0][place..],
                };
                pairs.iter_mut().zip(places).for_each(|(pair, places)| *pair = places.map(operand));
                ring.kernels().dot(&mut slices.rows[start..][..size], &pairs[..places.len()], start);
            }
            Task::Backward(_) => {}
        }
        let w = ring.mul(w, half_power(ring, size.ilog2()));
        ring.kernels().backward(&mut slices.rows[start..][..size], Node::CYCLIC, w);
    }
}

fn forward<R: Core>(ring: &R, row: &mut [R::Elem], used: usize) {
    on_pieces(ring, row, used, Node::CYCLIC, |piece, node| ring.kernels().forward(piece, node));
}

/// [`Values::top_sums`], on rows as long as `spare`.
fn top_sums<R: Core>(ring: &R, table: &mut [R::Elem], [first, second]: [&[usize]; 2], spare: &mut [R::Elem]) {
    let size = spare.len();
    // Threads share whole rows, since a strip would not repay them.
    let strip = if threads(ring, size) > 1 {
        size
    } else {
        (STRIP_BYTES / size_of::<R::Elem>().max(1)).clamp(1, size)
    };
    for start in (0..size).step_by(strip) {
        let sum = &mut spare[..strip.min(size - start)];
        for (index, &target) in second.iter().enumerate() {
            let (mut pairs, places) = ([[&[][..]; 2]; MAX_PAIRS], first.iter().rev().zip(&second[index..]));
            let count = pairs
                .iter_mut()
                .zip(places)
                .map(|(pair, (&x, &y))| *pair = [&table[x..], &table[y..]])
                .count();
            ring.kernels().dot(sum, &pairs[..count], start);
            copy(ring, &mut table[target + start..], sum);
        }
    }
}
