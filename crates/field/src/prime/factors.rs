//! The prime factors of a word, by Pollard's rho method.

use super::modulus::{WordModulus, is_prime};

/// Factors below this are found by trial. The rho method is slower on them, and fails on 4.
const TRIAL_DIVISORS: u64 = 64;

fn gcd(a: u64, b: u64) -> u64 {
    if b == 0 { a } else { gcd(b, a % b) }
}

/// Returns a prime factor of `n ≥ 2`.
fn prime_factor(n: u64) -> u64 {
    if let Some(small) = (2..TRIAL_DIVISORS).find(|&divisor| n.is_multiple_of(divisor)) {
        return small;
    }
    if is_prime(n) {
        return n;
    }
    // Modulo a factor, the orbit of x² + c closes sooner than modulo n. If it does not, another c serves.
    let modulus = WordModulus::new(n);
    let split = |c: u64| {
        let step = |x: u64| modulus.add(modulus.mul(x, x), c);
        let pairs =
            core::iter::successors(Some((0, c)), |&(slow, fast)| Some((step(slow), step(step(fast)))));
        pairs.map(|(slow, fast)| gcd(n, slow.abs_diff(fast))).find(|&common| common > 1)
    };
    prime_factor((1..n).filter_map(split).find(|&common| common < n).expect("a composite number splits"))
}

/// Yields each prime factor of `n ≥ 1` with its exponent, in no order. The longest search takes milliseconds.
pub fn prime_powers(mut n: u64) -> impl Iterator<Item = (u64, u32)> {
    core::iter::from_fn(move || {
        let (prime, mut exponent) = ((n > 1).then(|| prime_factor(n))?, 0);
        while n.is_multiple_of(prime) {
            (n, exponent) = (n / prime, exponent + 1);
        }
        Some((prime, exponent))
    })
}
