//! Products of an extension through the transform primes, a coordinate at a time.
//!
//! Each coordinate of a product is a sum of products of two coordinates, some times an entry of the table of high powers. With
//! those entries taken between ±p/2, that is a formula over the integers, which each prime can follow.

use core::array::from_fn;

use overplace_ring::raw::{
    Core, Kernels, LiftedJob, LiftedSlices, Lifting, LiftingPrimes, Primes, Shortcuts,
};
use overplace_ring::{Ring, Roots};

use super::extension_core::{ExtensionCore, embedded, in_base};
use crate::prime::{Lift, PrimeWord, WordField};

/// Transform primes that hold no sum of `2^LEAST_ADICITY` products are of no use.
const LEAST_ADICITY: u32 = 8;
const MOST_PRIMES: usize = 4;

/// Returns the base's transform primes, with the lengths that they can hold of this extension.
pub(super) fn primes_of<T: PrimeWord, const K: usize>(
    base: &WordField<T>,
    high_powers: &[[T; K]; K],
) -> Option<LiftingPrimes> {
    let size = |x: T| x.min(base.neg(x)).into() as f64;
    let terms = |j: usize| {
        (j + 1) as f64 + (0..K - 1).map(|m| (K - 1 - m) as f64 * size(high_powers[m][j])).sum::<f64>()
    };
    let primes =
        LiftingPrimes { growth: (0..K).map(terms).fold(1.0, f64::max), ..base.transform_primes().primes() };
    let holds = |&log: &u32| primes.count_for(1 << log) <= primes.list.len();
    let two_adicity = (LEAST_ADICITY..=primes.two_adicity.min(usize::BITS - 1)).rfind(holds)?;
    Some(LiftingPrimes { two_adicity, ..primes })
}

pub(super) struct ExtensionLift<'a, T: PrimeWord, const K: usize> {
    pub(super) ring: ExtensionCore<'a, T, K>,
    pub(super) primes: LiftingPrimes,
}

impl<T: PrimeWord, const K: usize> Lifting<[T; K]> for ExtensionLift<'_, T, K> {
    #[inline]
    fn primes(&self) -> LiftingPrimes {
        self.primes
    }

    fn run(&self, slices: LiftedSlices<[T; K]>, job: &impl LiftedJob) {
        with_tables(self.ring, slices, &mut |primes, slices| job.run(primes, slices));
    }
}

type OnPrimes<'j, T, const K: usize> = &'j mut dyn FnMut(&ExtensionPrimes<T, K>, LiftedSlices<[T; K]>);

/// Makes each prime's tables on the stack. In the field they would take four times its memory.
#[inline(never)]
fn with_tables<T: PrimeWord, const K: usize>(
    ring: ExtensionCore<T, K>,
    slices: LiftedSlices<[T; K]>,
    body: OnPrimes<T, K>,
) {
    let (lift, base) = (ring.field.base.transform_primes(), ring.base);
    let mut tables: [Option<PrimeTables<T, K>>; MOST_PRIMES] = [const { None }; _];
    for (index, slot) in tables.iter_mut().enumerate().take(T::PRIMES.len()) {
        let prime = lift.prime(index);
        let residue = |x: T| {
            if x <= base.neg(x) {
                prime.of_word(x.into())
            } else {
                prime.neg(prime.of_word(base.neg(x).into()))
            }
        };
        let (two_adicity, powers, halves) =
            Ring::roots(&prime).expect("a transform prime has roots").tables();
        let roots = Roots::from_tables(
            two_adicity,
            powers.each_ref().map(|row| from_fn(|k| embedded(row[k]))),
            from_fn(|k| embedded(halves[k])),
        );
        *slot = Some((ring.high_powers.map(|row| row.map(residue)), roots));
    }
    body(&ExtensionPrimes { ring, lift, tables: &tables }, slices);
}

/// The high powers and the roots, modulo one prime.
type PrimeTables<T, const K: usize> = ([[T; K]; K], Roots<[T; K]>);

struct ExtensionPrimes<'a, T: PrimeWord, const K: usize> {
    ring: ExtensionCore<'a, T, K>,
    lift: Lift<'a, T>,
    tables: &'a [Option<PrimeTables<T, K>>],
}

impl<T: PrimeWord, const K: usize> Primes for ExtensionPrimes<'_, T, K> {
    type Word = [T; K];

    const WORD_BYTES: usize = size_of::<T>();

    #[inline]
    fn field(&self, index: usize) -> impl Core<Elem = [T; K]> {
        let (high_powers, roots) = self.tables[index].as_ref().expect("each prime has its tables");
        ExtensionCore {
            base: self.lift.prime(index),
            high_powers,
            roots: Some(roots),
            thresholds: &self.ring.field.thresholds,
            ..self.ring
        }
    }

    fn reduce(&self, index: usize, a: &mut [[T; K]]) {
        self.lift.reduce(index, a.as_flattened_mut());
    }

    fn weight(&self, index: usize, count: usize) -> [T; K] {
        embedded(self.lift.weight(index, count))
    }

    fn recombine(&self, first: &mut [[T; K]], (others, pitch): (&[[T; K]], usize), count: usize, w: [T; K]) {
        let constant = in_base(w);
        self.lift.recombine(
            first.as_flattened_mut(),
            (others.as_flattened(), K * pitch),
            count,
            constant.unwrap_or(T::one()),
        );
        if constant.is_none() {
            self.ring.scale(first, w);
        }
    }

    fn add_share(
        &self,
        c: &mut [[T; K]],
        row: &mut [[T; K]],
        tally: &mut [[T; K]],
        place: (usize, usize),
        w: [T; K],
    ) {
        // The base takes only a constant. Any other factor is a unit, so `c` is divided by it meanwhile.
        let constant = in_base(w);
        let inverse = if constant.is_none() { self.ring.inv(w) } else { None };
        inverse.into_iter().for_each(|inverse| self.ring.scale(c, inverse));
        self.lift.add_share(
            c.as_flattened_mut(),
            row.as_flattened_mut(),
            tally.as_flattened_mut(),
            place,
            constant.unwrap_or(T::one()),
        );
        inverse.into_iter().for_each(|_| self.ring.scale(c, w));
    }
}
