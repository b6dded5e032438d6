//! The transform primes of each word size, and the way from a ring to their residues and back.

use overplace_ring::raw::{Core, LiftedJob, LiftedSlices, Lifting, LiftingPrimes, Primes};
use overplace_simd::raw::Cpu;

use super::dispatch::{Dispatch, WordLoop, on_words};
use super::modulus::WordModulus;
use super::tables::{Class, Tables, Unity};
use super::word_core::WordCore;
use super::words::{Centring, Correction, MAX_PRIMES, Tally};

/// Rows are recombined this many words at a time, so that the passes stay in the nearest cache.
const STRIP: usize = 512;

// Each list ascends. All are in the lazy class.
const PRIMES_32: [u64; 3] = [880803841, 897581057, 998244353];
const PRIMES_64: [u64; 4] = [1013749720809473, 1022545813831681, 1086317488242689, 1108307720798209];

/// Returns the product of all `primes` but number `skipped`.
const fn cofactor(modulus: &WordModulus, primes: &[u64], skipped: usize) -> u64 {
    let (mut product, mut i) = (1, 0);
    while i < primes.len() {
        if i != skipped {
            product = modulus.mul(product, modulus.reduce(primes[i]));
        }
        i += 1;
    }
    product
}

/// `weights[n − 1][i]` is the inverse of the cofactor of prime `i` among the first `n`.
const fn weights(primes: &[u64]) -> [[u64; MAX_PRIMES]; MAX_PRIMES] {
    let mut out = [[0; MAX_PRIMES]; MAX_PRIMES];
    let mut k = 0;
    while k < primes.len() * primes.len() {
        let (last, i) = (k / primes.len(), k % primes.len());
        if i <= last {
            let modulus = WordModulus::new(primes[i]);
            out[last][i] =
                modulus.inv(cofactor(&modulus, primes.split_at(last + 1).0, i)).expect("the primes differ");
        }
        k += 1;
    }
    out
}

/// Returns whether elements are reduced before a transform. They are then taken between ±p/2.
#[inline]
fn is_centred(primes: &[u64], largest: u64) -> bool {
    largest >= primes[0]
}

/// The words that have transform primes.
pub trait TransformPrimes: Dispatch {
    const PRIMES: &[u64];
    /// log₂ of the longest transform that they all have.
    const TWO_ADICITY: u32;

    /// Returns their tables, for lanes of doubles if `floating`.
    fn lifting_tables(floating: bool) -> &'static [Tables<Self>];
}

impl TransformPrimes for u32 {
    const PRIMES: &[u64] = &PRIMES_32;
    const TWO_ADICITY: u32 = 23;

    #[inline]
    fn lifting_tables(_: bool) -> &'static [Tables<u32>] {
        static TABLES: [Tables<u32>; 3] = [
            Tables::<u32>::new(PRIMES_32[0] as u32, Unity::Default),
            Tables::<u32>::new(PRIMES_32[1] as u32, Unity::Default),
            Tables::<u32>::new(PRIMES_32[2] as u32, Unity::Default),
        ];
        &TABLES
    }
}

impl TransformPrimes for u64 {
    const PRIMES: &[u64] = &PRIMES_64;
    const TWO_ADICITY: u32 = 41;

    #[inline]
    fn lifting_tables(floating: bool) -> &'static [Tables<u64>] {
        const fn lazy(index: usize) -> Tables<u64> {
            Tables::<u64>::new(PRIMES_64[index], Unity::Default)
        }
        // The compiler takes long over each table, so the second row starts from the first.
        static TABLES: [[Tables<u64>; 4]; 2] = {
            let [a, b, c, d] = [lazy(0), lazy(1), lazy(2), lazy(3)];
            let floating = [a.floating(), b.floating(), c.floating(), d.floating()];
            [[a, b, c, d], floating]
        };
        &TABLES[usize::from(floating)]
    }
}

/// The way from the integers modulo a word, or modulo `2^BITS`, to the transform primes and back.
#[derive(Clone, Copy)]
pub struct Lift<'a, T> {
    /// Without it, the words wrap.
    pub(super) ring: Option<WordCore<'a, T>>,
    pub(super) cpu: Cpu,
}

impl<T: TransformPrimes> Lift<'_, T> {
    /// Returns the way for words that wrap.
    #[inline]
    pub(crate) fn wrapping(cpu: Cpu) -> Self {
        Self { ring: None, cpu }
    }

    #[inline]
    fn largest(&self) -> u64 {
        self.ring.map_or(T::max_value().into(), |ring| ring.tables.modulus.p - 1)
    }

    pub(crate) fn prime(&self, index: usize) -> WordCore<'static, T> {
        let tables = &T::lifting_tables(Class::floats_serve(self.cpu))[index];
        WordCore { tables, cpu: self.cpu, thresholds: tables.measured_thresholds(self.cpu) }
    }

    #[inline]
    fn modulus(&self) -> Option<&WordModulus> {
        self.ring.map(|ring| &ring.tables.modulus)
    }

    /// Returns `w` times the first `count` primes but number `skipped`, in the ring.
    fn times_primes(&self, w: T, count: usize, skipped: usize) -> u64 {
        match self.modulus() {
            Some(modulus) => modulus.mul(cofactor(modulus, &T::PRIMES[..count], skipped), w.into()),
            None => {
                (0..count).filter(|&i| i != skipped).fold(w.into(), |x: u64, i| x.wrapping_mul(T::PRIMES[i]))
            }
        }
    }

    /// `c += factor·row` in the ring. A residue may exceed p, but it fits the multiplier of every class.
    fn add_multiple(&self, c: &mut [T], row: &[T], factor: u64) {
        match self.ring {
            Some(ring) => ring.with_lanes(&mut |lanes| lanes.add_scaled(c, row, T::truncate(factor))),
            None => on_words(self.cpu, WordLoop::AddMultiple(c, row, T::truncate(factor))),
        }
    }
}

/// With `M` the product of the primes, an integer is `Σ yᵢ·M/qᵢ − k·M`, and `k` is nearest `Σ yᵢ/qᵢ`.
impl<T: TransformPrimes> Primes for Lift<'_, T> {
    type Word = T;

    const WORD_BYTES: usize = size_of::<T>();

    #[inline]
    fn field(&self, index: usize) -> impl Core<Elem = T> {
        self.prime(index)
    }

    fn reduce(&self, index: usize, a: &mut [T]) {
        if is_centred(T::PRIMES, self.largest()) {
            let centring = Centring::new(self.largest(), &self.prime(index).tables.modulus);
            on_words(self.cpu, WordLoop::Centre(centring, a));
        }
    }

    fn weight(&self, index: usize, count: usize) -> T {
        T::truncate(const { weights(T::PRIMES) }[count - 1][index])
    }

    fn recombine(&self, first: &mut [T], (others, pitch): (&[T], usize), count: usize, w: T) {
        let correction =
            Correction::new(self.modulus(), &T::PRIMES[..count], self.times_primes(w, count, count));
        let (mut cofactors, mut rest) = ([T::zero(); MAX_PRIMES], [&[][..]; MAX_PRIMES - 1]);
        (0..count).for_each(|i| cofactors[i] = T::truncate(self.times_primes(w, count, i)));
        (1..count).for_each(|i| rest[i - 1] = &others[(i - 1) * pitch..][..first.len()]);
        let rest = &rest[..count - 1];
        let Some(ring) = self.ring else {
            return on_words(self.cpu, WordLoop::Wrap { correction: &correction, first, rest, cofactors });
        };
        let modulus = &ring.tables.modulus;
        if !ring.lanes_sum_faster() {
            return match count {
                1 => correction.recombine::<1>(modulus, first, rest, cofactors),
                2 => correction.recombine::<2>(modulus, first, rest, cofactors),
                3 => correction.recombine::<3>(modulus, first, rest, cofactors),
                _ => correction.recombine::<4>(modulus, first, rest, cofactors),
            };
        }
        let mut sum = [T::zero(); STRIP];
        for (start, first) in (0..).step_by(STRIP).zip(first.chunks_mut(STRIP)) {
            let (out, mut rows) = (&mut sum[..first.len()], [&*first; MAX_PRIMES]);
            rows[1..].iter_mut().zip(rest).for_each(|(strip, row)| *strip = &row[start..]);
            on_words(self.cpu, WordLoop::Correct { correction: &correction, out, rows: &rows[..count] });
            for (row, &cofactor) in rows[..count].iter().zip(&cofactors) {
                self.add_multiple(out, row, cofactor.into());
            }
            first.copy_from_slice(out);
        }
    }

    fn add_share(&self, c: &mut [T], row: &mut [T], tally: &mut [T], (index, count): (usize, usize), w: T) {
        let (share, whole) = (self.times_primes(w, count, index), self.times_primes(w, count, count));
        let negated = self.modulus().map_or(whole.wrapping_neg(), |modulus| modulus.sub(0, whole));
        let step = Tally::new(T::PRIMES[index], index == 0, index + 1 == count);
        let strips = c.chunks_mut(STRIP).zip(row.chunks_mut(STRIP));
        for ((c, row), tally) in strips.zip(tally.chunks_mut(STRIP / size_of::<T>())) {
            let row = &mut row[..c.len()];
            self.add_multiple(c, row, share);
            on_words(self.cpu, WordLoop::Tally(step, row, tally));
            if index + 1 == count {
                self.add_multiple(c, row, negated);
            }
        }
    }
}

impl<T: TransformPrimes> Lifting<T> for Lift<'_, T> {
    #[inline]
    fn primes(&self) -> LiftingPrimes {
        let largest = self.largest();
        let magnitude = if is_centred(T::PRIMES, largest) { largest / 2 + 1 } else { largest };
        LiftingPrimes {
            list: T::PRIMES,
            two_adicity: T::TWO_ADICITY,
            magnitude,
            growth: 1.0,
            word_bytes: size_of::<T>(),
        }
    }

    #[inline]
    fn run(&self, slices: LiftedSlices<T>, job: &impl LiftedJob) {
        job.run(self, slices);
    }
}

#[cfg(test)]
mod tests {
    use super::super::modulus::is_prime;
    use super::*;

    #[test]
    fn the_primes_cover_the_longest_transform_of_the_largest_modulus() {
        let cpu = Cpu::PORTABLE;
        for all in [Lift::<u32>::wrapping(cpu).primes(), Lift::<u64>::wrapping(cpu).primes()] {
            let LiftingPrimes { list: primes, two_adicity, .. } = all;
            assert!(primes.is_sorted());
            assert!(primes.iter().all(|&p| is_prime(p) && (p - 1).trailing_zeros() >= two_adicity));
            let terms = usize::try_from(1u64 << two_adicity).unwrap_or(usize::MAX);
            assert!(all.count_for(terms) <= primes.len());
        }
    }
}
