//! The prime factors of a word, by Pollard's rho method.

use overplace_ring::raw::integer_gcd;

use super::modulus::{WordModulus, is_prime};

/// Factors below this are found by trial. The rho method is slower on them, and fails on 4.
const TRIAL_DIVISORS: u64 = 64;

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
        pairs
            .map(|(slow, fast)| integer_gcd(n.into(), slow.abs_diff(fast).into()) as u64)
            .find(|&common| common > 1)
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

/// One prime power of a modulus, in the Chinese remainder theorem.
#[derive(Clone, Copy, Debug)]
pub struct Component {
    /// The prime.
    pub prime: u64,
    /// Its highest power in the modulus.
    pub power: u64,
    /// The residue that is 1 modulo that power, and 0 modulo the others.
    pub selector: u64,
}

/// Yields the components of `n ≥ 1`, in no order.
pub fn components(n: u64) -> impl Iterator<Item = Component> {
    prime_powers(n).map(move |(prime, exponent)| {
        let power = WordModulus::new(prime.pow(exponent));
        let inverse = power.inv(power.reduce(n / power.p)).expect("the other primes are units");
        Component { prime, power: power.p, selector: n / power.p * inverse }
    })
}
