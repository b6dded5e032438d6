//! The transform primes of each word size, and Garner's recombination of their residues.

use overplace_ring::raw::{Kernels, Lifting};

use super::borrowed::Prime;
use super::dispatch::Dispatch;
use super::modulus::Modulus;
use super::tables::Tables;

const MAX_PRIMES: usize = 4;
/// Rows are recombined this many words at a time, so that the passes stay in the nearest cache.
const STRIP: usize = 1024;

// Each list ascends, so a digit of one prime is a residue of the next. All are in the lazy class.
const PRIMES_32: [u64; 3] = [880803841, 897581057, 998244353];
const PRIMES_64: [u64; 4] = [1013749720809473, 1022545813831681, 1086317488242689, 1108307720798209];

/// `inverses[i][j] = 1/primes[j] mod primes[i]`, for `j < i`.
const fn inverses(primes: &[u64]) -> [[u64; MAX_PRIMES]; MAX_PRIMES] {
    let mut out: [[u64; MAX_PRIMES]; MAX_PRIMES] = [[0; MAX_PRIMES]; MAX_PRIMES];
    let mut k: usize = 0;
    while k < primes.len() * primes.len() {
        let (i, j) = (k / primes.len(), k % primes.len());
        if j < i {
            out[i][j] = Modulus::new(primes[i]).inv(primes[j]).expect("the primes differ");
        }
        k += 1;
    }
    out
}

/// Returns how many of `primes` have a product above `2.5·terms·p²`.
///
/// Centring the top digit costs less than the extra quarter. Sizes are compared as floats, whose
/// rounding is smaller still.
fn primes_for(primes: &[u64], p: u64, terms: usize) -> usize {
    let bound = 2.5 * terms as f64 * p as f64 * p as f64;
    let mut product: f64 = 1.0;
    1 + primes
        .iter()
        .take_while(|&&prime| {
            product *= prime as f64;
            product <= bound
        })
        .count()
}

/// The words that have transform primes.
pub trait TransformPrimes: Dispatch {
    const PRIMES: &[u64];
    /// log₂ of the longest transform that they all have.
    const TWO_ADICITY: u32;

    fn lifting_tables() -> &'static [Tables<Self>];
}

impl TransformPrimes for u32 {
    const PRIMES: &[u64] = &PRIMES_32;
    const TWO_ADICITY: u32 = 23;

    #[inline]
    fn lifting_tables() -> &'static [Tables<u32>] {
        static TABLES: [Tables<u32>; 3] = [
            Tables::<u32>::new(PRIMES_32[0] as u32),
            Tables::<u32>::new(PRIMES_32[1] as u32),
            Tables::<u32>::new(PRIMES_32[2] as u32),
        ];
        &TABLES
    }
}

impl TransformPrimes for u64 {
    const PRIMES: &[u64] = &PRIMES_64;
    const TWO_ADICITY: u32 = 41;

    #[inline]
    fn lifting_tables() -> &'static [Tables<u64>] {
        static TABLES: [Tables<u64>; 4] = [
            Tables::<u64>::new(PRIMES_64[0]),
            Tables::<u64>::new(PRIMES_64[1]),
            Tables::<u64>::new(PRIMES_64[2]),
            Tables::<u64>::new(PRIMES_64[3]),
        ];
        &TABLES
    }
}

impl<T: TransformPrimes> Lifting<T> for Prime<'_, T> {
    type Prime = Prime<'static, T>;

    #[inline]
    fn two_adicity(&self) -> u32 {
        T::TWO_ADICITY
    }

    fn primes_for(&self, terms: usize) -> usize {
        primes_for(T::PRIMES, self.tables.modulus.p, terms)
    }

    fn prime(&self, index: usize) -> Self::Prime {
        Prime { tables: &T::lifting_tables()[index], cpu: self.cpu }
    }

    fn reduce(&self, index: usize, a: &mut [T]) {
        if self.tables.modulus.p > T::PRIMES[index] {
            self.prime(index).scale_words(a, T::one());
        }
    }

    fn recombine(&self, rows: &mut [T], primes: usize) {
        let inverses = const { inverses(T::PRIMES) };
        let modulus = &self.tables.modulus;
        let mut weights: [u64; MAX_PRIMES] = [1; MAX_PRIMES];
        for i in 1..primes {
            weights[i] = modulus.mul(weights[i - 1], modulus.reduce(T::PRIMES[i - 1]));
        }
        // Sums may be negative, so the top digit is shifted up by half its range.
        let (top, len) = (primes - 1, rows.len() / primes);
        let shift = T::PRIMES[top] / 2;
        let unshift = modulus.sub(0, modulus.mul(modulus.reduce(shift), weights[top]));
        let (shifts, unshifts) = ([T::truncate(shift); STRIP], [T::truncate(unshift); STRIP]);
        for start in (0..len).step_by(STRIP) {
            let strip = start..len.min(start + STRIP);
            for (i, inverses) in inverses[..primes].iter().enumerate().skip(1) {
                let (digits, row) = rows.split_at_mut(i * len);
                for (j, digit) in digits.chunks_exact(len).enumerate() {
                    self.prime(i).sub(&mut row[strip.clone()], &digit[strip.clone()]);
                    self.prime(i).scale(&mut row[strip.clone()], T::truncate(inverses[j]));
                }
            }
            Kernels::add(&self.prime(top), &mut rows[top * len..][strip.clone()], &shifts);
            let (sum, digits) = rows.split_at_mut(len);
            let sum = &mut sum[strip.clone()];
            if modulus.p < T::PRIMES[0] {
                self.scale_words(sum, T::one());
            }
            // A digit may exceed p, but it fits the multiplier of every lane type.
            for (digit, &weight) in digits.chunks_exact(len).zip(&weights[1..]) {
                self.add_scaled(sum, &digit[strip.clone()], T::truncate(weight));
            }
            Kernels::add(self, sum, &unshifts);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::super::modulus::is_prime;
    use super::*;

    #[test]
    fn the_primes_cover_the_longest_transform_of_the_largest_modulus() {
        for (primes, two_adicity, largest) in
            [(&PRIMES_32[..], 23, u64::from(u32::MAX)), (&PRIMES_64[..], 41, u64::MAX)]
        {
            assert!(primes.is_sorted());
            assert!(primes.iter().all(|&p| is_prime(p) && (p - 1).trailing_zeros() >= two_adicity));
            let terms = usize::try_from(1u64 << two_adicity).unwrap_or(usize::MAX);
            assert!(primes_for(primes, largest, terms) <= primes.len());
        }
    }
}
