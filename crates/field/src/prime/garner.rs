//! The transform primes of each word size, and Garner's recombination of their residues.

use super::dispatch::Prime;
use super::modulus::Modulus;
use super::tables::Tables;
use crate::kernels::Kernels;
use crate::lifting::Lifting;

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
        let (i, j): (usize, usize) = (k / primes.len(), k % primes.len());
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
    let bound: f64 = 2.5 * terms as f64 * p as f64 * p as f64;
    let mut product: f64 = 1.0;
    1 + primes
        .iter()
        .take_while(|&&prime| {
            product *= prime as f64;
            product <= bound
        })
        .count()
}

macro_rules! lifting {
    ($word:ty, $primes:ident, $two_adicity:literal, [$($index:literal),+]) => {
        impl Lifting<$word> for Prime<'_, $word> {
            type Prime = Prime<'static, $word>;

            #[inline]
            fn two_adicity(&self) -> u32 {
                $two_adicity
            }

            fn primes_for(&self, terms: usize) -> usize {
                primes_for(&$primes, self.tables.modulus.p, terms)
            }

            fn prime(&self, index: usize) -> Self::Prime {
                static TABLES: [Tables<$word>; $primes.len()] = [$(Tables::<$word>::new($primes[$index] as $word)),+];
                Prime { tables: &TABLES[index], cpu: self.cpu }
            }

            fn reduce(&self, index: usize, a: &mut [$word]) {
                if self.tables.modulus.p > $primes[index] {
                    self.prime(index).scale_words(a, 1);
                }
            }

            fn recombine(&self, rows: &mut [$word], primes: usize) {
                const INVERSES: [[u64; MAX_PRIMES]; MAX_PRIMES] = inverses(&$primes);
                let modulus: &Modulus = &self.tables.modulus;
                let mut weights: [u64; MAX_PRIMES] = [1; MAX_PRIMES];
                for i in 1..primes {
                    weights[i] = modulus.mul(weights[i - 1], modulus.reduce($primes[i - 1]));
                }
                // Sums may be negative, so the top digit is shifted up by half its range.
                let (top, len): (usize, usize) = (primes - 1, rows.len() / primes);
                let shift: u64 = $primes[top] / 2;
                let unshift: u64 = modulus.sub(0, modulus.mul(modulus.reduce(shift), weights[top]));
                for start in (0..len).step_by(STRIP) {
                    let strip: core::ops::Range<usize> = start..len.min(start + STRIP);
                    for i in 1..primes {
                        let (digits, row): (&mut [$word], &mut [$word]) = rows.split_at_mut(i * len);
                        for (j, digit) in digits.chunks_exact(len).enumerate() {
                            self.prime(i).sub(&mut row[strip.clone()], &digit[strip.clone()]);
                            self.prime(i).scale(&mut row[strip.clone()], INVERSES[i][j] as $word);
                        }
                    }
                    self.prime(top).add_constant(&mut rows[top * len..][strip.clone()], shift as $word);
                    let (sum, digits): (&mut [$word], &mut [$word]) = rows.split_at_mut(len);
                    let sum: &mut [$word] = &mut sum[strip.clone()];
                    if modulus.p < $primes[0] {
                        self.scale_words(sum, 1);
                    }
                    // A digit may exceed p, but it fits the multiplier of every lane type.
                    for (digit, &weight) in digits.chunks_exact(len).zip(&weights[1..]) {
                        self.add_scaled(sum, &digit[strip.clone()], weight as $word);
                    }
                    self.add_constant(sum, unshift as $word);
                }
            }
        }
    };
}

lifting!(u32, PRIMES_32, 23, [0, 1, 2]);
lifting!(u64, PRIMES_64, 41, [0, 1, 2, 3]);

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
