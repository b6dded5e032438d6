//! Sums of products, from the values of their operands. A whole sum takes one transform back.

use core::cell::Cell;
use core::ops::Range;

use overplace_ring::raw::{
    Capabilities, Core, Kernels, LiftedJob, LiftedSlices, Lifting, MAX_PAIRS, Node, Primes, clear, copy,
    half_power, scale, threads,
};
use overplace_ring::{Error, Ring};

use crate::fold::on_pieces;
use crate::images::{break_into_images, join_images};
use crate::lifted::{lift, lower};
use crate::shape::Shape;
use crate::spectrum::Plan;

/// A strip of each of many operands is this long, so that all stay in a near cache.
const STRIP_BYTES: usize = 4096;
/// Long operands lie so much further apart than their length. A power of two would put their strips in the same sets of
/// a cache.
const PADDING_BYTES: usize = 320;

/// How operands are kept for such sums modulo a [`Shape`]: as their values at the ring's own roots of unity, or as a
/// row of values for each transform prime.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Values {
    /// The plan of one product of that size.
    pub plan: Plan,
    rows: usize,
    padding: usize,
}

impl Values {
    /// Returns the way modulo `x^size − 1`, for a power of two `size`, if the ring has one under the terms of
    /// [`Plan::new`]. No coefficient of a sum may have more than `terms` terms.
    pub fn new(ring: &Capabilities, size: usize, side: usize, terms: usize) -> Option<Self> {
        let plan = Plan::cyclic(ring, size, side).filter(|plan| plan.is_native() || plan.is_lifted())?;
        Self::of(ring, plan, terms.max(size))
    }

    /// As [`Self::new`], modulo any shape, and with every kind of root that gives values in the ring.
    pub fn modulo(ring: &Capabilities, shape: Shape, side: usize, terms: usize) -> Option<Self> {
        let plan = Plan::new(&Capabilities { circle_width: None, ..*ring }, shape, side)?;
        Self::of(ring, plan, terms).filter(|_| plan.shape == shape)
    }

    /// As [`Self::modulo`], for products of up to `len` coefficients, which do not wrap around.
    pub fn unwrapped(ring: &Capabilities, len: usize, side: usize, terms: usize) -> Option<Self> {
        // The transform primes can halve, even if the ring cannot.
        let covering = if ring.primes.is_some() { Shape::covering_in_images } else { Shape::covering };
        Self::modulo(ring, covering(ring, len), side, terms)
    }

    fn of(ring: &Capabilities, plan: Plan, terms: usize) -> Option<Self> {
        let is_long = plan.shape.degree().saturating_mul(ring.element_bytes) >= STRIP_BYTES;
        let padding = if is_long { PADDING_BYTES / ring.element_bytes } else { 0 };
        if plan.has_own_roots() {
            return Some(Self { plan, rows: 1, padding });
        }
        let primes = ring.primes?;
        let rows = primes.count_for(terms);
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

    /// Returns the `wanted` coefficients of a sum from [`Self::top_sums`] or [`Self::mul_acc`], in its place.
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

    /// Adds the product of two operands to `sum`.
    pub fn mul_acc<R: Core>(self, ring: &R, sum: &mut [R::Elem], inputs: [&[R::Elem]; 2]) {
        let len = self.operand_len();
        let (rows, inputs) = (&mut sum[..len], inputs.map(|input| &input[..len]));
        match ring.lifting().filter(|_| self.plan.is_lifted()) {
            Some(lifting) => {
                lifting.run(LiftedSlices { rows, out: &mut [], inputs, w: ring.one() }, &MulAcc(self.size()))
            }
            None => ring.kernels().mul_acc(rows, inputs[0], inputs[1]),
        }
    }

    /// Checks that each value of an operand or a sum is reduced.
    pub fn check<R: Core>(self, ring: &R, operand: &'static str, values: &[R::Elem]) -> Result<(), Error> {
        let values = &values[..self.operand_len()];
        let Some(lifting) = ring.lifting().filter(|_| self.plan.is_lifted()) else {
            return ring.check(operand, values);
        };
        let job = Check { operand, size: self.size(), outcome: Cell::new(Ok(())) };
        lifting.run(LiftedSlices::new(&mut [], values, ring.one()), &job);
        job.outcome.into_inner()
    }

    fn run<R: Core>(self, ring: &R, mut slices: LiftedSlices<R::Elem>, task: Task) {
        let job = Job(self, task);
        match ring.lifting().filter(|_| self.plan.is_lifted()) {
            Some(lifting) => lifting.run(slices, &job),
            None => job.on_row(ring, &mut slices, 0, ring.one()),
        }
    }
}

/// [`Values::mul_acc`], on rows of this length. It is no [`Task`], so that only its callers compile its kernel.
struct MulAcc(usize);

impl LiftedJob for MulAcc {
    fn run<P: Primes>(&self, primes: &P, LiftedSlices { rows, inputs, .. }: LiftedSlices<P::Word>) {
        for (index, row) in rows.chunks_exact_mut(self.0).enumerate() {
            let [x, y] = inputs.map(|input| &input[index * self.0..][..self.0]);
            primes.field(index).kernels().mul_acc(row, x, y);
        }
    }
}

/// [`Values::check`], on the rows of the first input.
struct Check {
    operand: &'static str,
    size: usize,
    outcome: Cell<Result<(), Error>>,
}

impl LiftedJob for Check {
    fn run<P: Primes>(&self, primes: &P, slices: LiftedSlices<P::Word>) {
        self.outcome.set(slices.inputs[0].chunks_exact(self.size).enumerate().try_for_each(
            |(row, values)| {
                let mut outcome = primes.field(row).check(self.operand, values);
                if let Err(Error::Unreduced { index, .. }) = &mut outcome {
                    *index += row * self.size;
                }
                outcome
            },
        ));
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
                forward(&primes.field(index), self.0.plan, row, used)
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
            Task::Forward(used) => return forward(ring, self.0.plan, slices.rows, used),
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
        backward(ring, self.0.plan, &mut slices.rows[start..][..size], w);
    }
}

/// The values are those of the images without their weights, so a product has the same form as an operand.
fn forward<R: Core>(ring: &R, plan: Plan, row: &mut [R::Elem], used: usize) {
    if const { !R::SMOOTH_LENS.is_empty() }
        && let Some(transform) = plan.mixed_radix(ring, Node::CYCLIC)
    {
        clear(ring, &mut row[used..]);
        return transform.forward(ring, row, ring.one());
    }
    if plan.shape.last().start > 0 {
        clear(ring, &mut row[used..]);
        break_into_images(ring, row, plan.shape);
    }
    let mut w = ring.one();
    for image in plan.shape.images() {
        scale(ring, image.of(row), w);
        w = ring.add(w, w);
        on_pieces(ring, image.of(row), used.min(image.size), image.node, |piece, node| {
            ring.kernels().forward(piece, node)
        });
    }
}

/// Undoes [`forward`], and multiplies by `w`.
fn backward<R: Core>(ring: &R, plan: Plan, row: &mut [R::Elem], w: R::Elem) {
    if const { !R::SMOOTH_LENS.is_empty() }
        && let Some(transform) = plan.mixed_radix(ring, Node::CYCLIC.inverse())
    {
        transform.backward(ring, row, ring.one());
        return scale(ring, row, w);
    }
    for image in plan.shape.images() {
        let w = ring.mul(w, half_power(ring, image.size.ilog2() + image.rank));
        ring.kernels().backward(image.of(row), image.node, w);
    }
    join_images(ring, row, plan.shape);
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
