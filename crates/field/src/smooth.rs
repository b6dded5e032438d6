//! Lengths whose prime factors are small.

/// The largest prime factor of a mixed-radix transform: that of `2^60 − 1`.
pub const MAX_RADIX: usize = 1321;

/// Returns the prime factors of `n` in rising order, with repeats, if none exceeds [`MAX_RADIX`].
pub fn prime_factors(n: usize) -> Option<impl Iterator<Item = usize> + Clone> {
    let (mut rest, mut prime): (usize, usize) = (n.max(1), 2);
    let factors = core::iter::from_fn(move || {
        prime = (prime..=MAX_RADIX.min(rest)).find(|&candidate| rest.is_multiple_of(candidate))?;
        rest /= prime;
        Some(prime)
    });
    (factors.clone().product::<usize>() == n).then_some(factors)
}
