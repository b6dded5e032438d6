//! Products through the integers, for rings with too few roots of their own.

use core::convert::Infallible;

use crate::cores::Core;

/// The primes must have a product this many times any sum, so that a rough estimate tells the sum's sign.
const MARGIN: f64 = 2.5;

/// The transform primes of one ring.
#[derive(Clone, Copy, Debug)]
pub struct LiftingPrimes {
    /// The primes, in the order in which they are used.
    pub list: &'static [u64],
    /// log₂ of the longest cyclic transform that every prime has.
    pub two_adicity: u32,
    /// The largest absolute value of the integer that an element is taken as.
    pub magnitude: u64,
    /// How many products of such integers a coordinate of one product of elements amounts to, at most.
    pub growth: f64,
    /// The size of one residue.
    pub word_bytes: usize,
}

impl LiftingPrimes {
    /// Returns how many primes determine a signed sum of `terms` products. There are enough for
    /// `2^two_adicity` terms.
    ///
    /// Sizes are compared as floats, whose rounding is far below the margin.
    pub fn count_for(self, terms: usize) -> usize {
        let (bound, mut product) =
            (MARGIN * self.growth * terms as f64 * self.magnitude as f64 * self.magnitude as f64, 1.0);
        let falls_short = |&&prime: &&u64| {
            product *= prime as f64;
            product <= bound
        };
        1 + self.list.iter().take_while(falls_short).count()
    }
}

/// The way to fields with many roots, in which a ring's products can be computed as integers.
///
/// Their residues fit the ring's element type, so the caller's scratch holds them: a row for each prime.
pub trait Lifting<E>: Sync {
    /// Returns the primes.
    fn primes(&self) -> LiftingPrimes;
    /// Runs the job on these slices, seen as words.
    fn run(&self, slices: LiftedSlices<E>, job: &impl LiftedJob);
}

/// What a [`LiftedJob`] works on. Each job says what it takes the parts for.
pub struct LiftedSlices<'a, E> {
    /// Room for residues.
    pub rows: &'a mut [E],
    /// Elements of the ring that gain a result.
    pub out: &'a mut [E],
    /// What is only read.
    pub inputs: [&'a [E]; 2],
    /// The factor of a result.
    pub w: E,
}

impl<'a, E> LiftedSlices<'a, E> {
    /// Returns those of a job whose result stays in its rows.
    #[inline]
    pub fn new(rows: &'a mut [E], input: &'a [E], w: E) -> Self {
        Self { rows, out: &mut [], inputs: [input, &[]], w }
    }
}

/// Work modulo the transform primes.
pub trait LiftedJob {
    /// Does it.
    fn run<P: Primes>(&self, primes: &P, slices: LiftedSlices<P::Word>);
}

/// The transform primes of a ring whose elements are words. A result is rebuilt from the first `count` of them.
pub trait Primes: Sync {
    /// An element, or a residue.
    type Word: Copy + PartialEq + Send + Sync;

    /// [`LiftingPrimes::word_bytes`]. It is less than a [`Self::Word`] if that has several coordinates.
    const WORD_BYTES: usize;

    /// Returns the field of prime number `index`.
    fn field(&self, index: usize) -> impl Core<Elem = Self::Word>;
    /// Reduces the ring's elements in `a` modulo that prime.
    fn reduce(&self, index: usize, a: &mut [Self::Word]);
    /// Returns what its residues must be multiplied by, before they are recombined.
    fn weight(&self, index: usize, count: usize) -> Self::Word;
    /// Replaces the first prime's residues by `w` times the elements that they stand for. Those of the other primes
    /// start `pitch` apart in `others`.
    fn recombine(
        &self,
        first: &mut [Self::Word],
        others: (&[Self::Word], usize),
        count: usize,
        w: Self::Word,
    );
    /// Adds to `c` the share of one prime's residues in `w` times those elements. `row` is spoilt.
    ///
    /// The primes must come in order. Between them, `tally` keeps a byte for each coordinate of `c`.
    fn add_share(
        &self,
        c: &mut [Self::Word],
        row: &mut [Self::Word],
        tally: &mut [Self::Word],
        place: (usize, usize),
        w: Self::Word,
    );
}

/// The type of the lifting that a ring does not have.
impl<E> Lifting<E> for Infallible {
    fn primes(&self) -> LiftingPrimes {
        match *self {}
    }

    fn run(&self, _: LiftedSlices<E>, _: &impl LiftedJob) {
        match *self {}
    }
}
