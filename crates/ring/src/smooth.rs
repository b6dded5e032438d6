//! Lengths whose prime factors are small.

/// The largest prime factor of a mixed-radix transform: that of `2^60 − 1`.
pub const MAX_RADIX: usize = 1321;

/// Returns the prime factors of `n` in falling order, with repeats, if none exceeds [`MAX_RADIX`].
pub fn prime_factors(n: usize) -> Option<impl Iterator<Item = usize> + Clone> {
    let mut primes: [u16; usize::BITS as usize] = [0; _];
    let (mut rest, mut count): (usize, usize) = (n.max(1), 0);
    for candidate in 2..=MAX_RADIX {
        while rest.is_multiple_of(candidate) {
            (primes[count], count, rest) = (candidate as u16, count + 1, rest / candidate);
        }
        if rest == 1 {
            return (n > 0).then(|| primes.into_iter().take(count).rev().map(usize::from));
        }
    }
    None
}
