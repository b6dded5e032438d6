//! Moduli that nobody chose: drawn at every bit length, and around each bound in the field crate.

use std::sync::LazyLock;

use overplace_field::raw::{Cpu, modulus_limits};
use overplace_field::{Backend, PrimeWord, WordField, WordRing};

use crate::Random;

/// The kinds of moduli that are drawn.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// Any prime. Most have no roots to speak of.
    Prime,
    /// A prime `p` for which a large power of two divides `p − 1`.
    Rooted,
    /// An odd number, which is composite unless the range has none.
    Odd,
    /// An even number.
    Even,
}

impl Kind {
    /// Every kind.
    pub const ALL: [Self; 4] = [Self::Prime, Self::Rooted, Self::Odd, Self::Even];
}

/// Miller and Rabin's test, in wide integers. These bases decide every word.
pub fn is_prime(n: u64) -> bool {
    const BASES: [u64; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];
    if n < 2 || BASES.iter().any(|&base| n.is_multiple_of(base)) {
        return BASES.contains(&n);
    }
    let mul = |a: u64, b: u64| (u128::from(a) * u128::from(b) % u128::from(n)) as u64;
    // On the way to base^(n − 1), only ±1 may have the square 1.
    let passes = |&base: &u64| {
        let step = |x: u64, bit: u32| {
            let square = Some(mul(x, x)).filter(|&square| square != 1 || x == 1 || x == n - 1)?;
            Some(if (n - 1) >> bit & 1 == 1 { mul(square, base) } else { square })
        };
        (0..=n.ilog2()).rev().try_fold(1, step) == Some(1)
    };
    BASES.iter().all(passes)
}

/// Returns the bounds that the field crate compares a modulus of type `T` with, and the ends of its range.
fn bounds<T: PrimeWord>() -> Vec<u64> {
    let mut bounds: Vec<u64> = modulus_limits::<T>().chain([2, T::max_value().into()]).collect();
    bounds.sort_unstable();
    bounds.dedup();
    bounds
}

/// Returns each bound, its two neighbours, and the nearest prime on either side.
fn edges<T: PrimeWord>() -> &'static [u64] {
    fn find<T: PrimeWord>() -> Vec<u64> {
        let top: u64 = T::max_value().into();
        let around = |bound: u64| {
            let primes = [(2..bound).rfind(|&n| is_prime(n)), (bound..=top).skip(1).find(|&n| is_prime(n))];
            ((bound - 1).max(2)..=bound.saturating_add(1).min(top)).chain(primes.into_iter().flatten())
        };
        let mut edges: Vec<u64> = bounds::<T>().into_iter().flat_map(around).collect();
        edges.sort_unstable();
        edges.dedup();
        edges
    }
    static EDGES: LazyLock<[Vec<u64>; 2]> = LazyLock::new(|| [find::<u32>(), find::<u64>()]);
    &EDGES[usize::from(T::BITS == 64)]
}

impl Random {
    /// Returns a modulus of this kind in `low..=high`, or any modulus there if it finds none.
    pub fn modulus_in(&mut self, low: u64, high: u64, kind: Kind) -> u64 {
        const TRIES: usize = 4000;
        let mut candidates = std::iter::repeat_with(|| {
            let n = low + (u128::from(self.bits()) % (u128::from(high - low) + 1)) as u64;
            let most = (high - low).max(2).ilog2() as usize;
            let twos = self.up_to(most).max(self.up_to(most));
            match kind {
                Kind::Prime | Kind::Odd => n | 1,
                Kind::Rooted => n >> twos << twos | 1,
                Kind::Even => n & !1,
            }
        });
        let wants_prime = matches!(kind, Kind::Prime | Kind::Rooted);
        let serves = |&n: &u64| (low..=high).contains(&n) && is_prime(n) == wants_prime;
        candidates.by_ref().take(TRIES).find(serves).unwrap_or(low)
    }

    fn of_bit_length(&mut self, bits: u32, kind: Kind) -> u64 {
        self.modulus_in(1 << (bits - 1), u64::MAX >> (64 - bits), kind)
    }

    /// Returns the edges of every bound, and a prime and another modulus between each two bounds.
    pub fn moduli_near_bounds<T: PrimeWord>(&mut self) -> Vec<u64> {
        let mut moduli = edges::<T>().to_vec();
        for pair in bounds::<T>().windows(2) {
            let kinds = [self.pick(&[Kind::Prime, Kind::Rooted]), self.pick(&[Kind::Odd, Kind::Even])];
            moduli.extend(kinds.map(|kind| self.modulus_in(pair[0], pair[1], kind)));
        }
        moduli
    }

    /// Returns a modulus of each kind for each bit length.
    pub fn moduli_of_every_length<T: PrimeWord>(&mut self) -> Vec<u64> {
        (2..=T::BITS).flat_map(|bits| Kind::ALL.map(|kind| self.of_bit_length(bits, kind))).collect()
    }

    /// Returns one modulus: at an edge, between two bounds, or of any bit length.
    pub fn modulus<T: PrimeWord>(&mut self) -> T {
        let (kind, bounds) = (self.pick(&Kind::ALL), bounds::<T>());
        let (gap, bits) = (self.up_to(bounds.len() - 2), 2 + self.up_to(T::BITS as usize - 2) as u32);
        T::truncate(match self.up_to(2) {
            0 => self.pick(edges::<T>()),
            1 => self.modulus_in(bounds[gap], bounds[gap + 1], kind),
            _ => self.of_bit_length(bits, kind),
        })
    }

    /// Returns a back end with some of its extensions.
    pub fn variant_of(&mut self, backend: Backend) -> Cpu {
        self.pick(&Cpu::variants().filter(|cpu| cpu.backend() == backend).collect::<Vec<Cpu>>())
    }
}

/// Calls `body` with a name and the ring of each drawn modulus. `purpose` seeds the draws.
///
/// Those near a bound run on every back end, and each of the others on one.
pub fn over_drawn<T: PrimeWord>(purpose: &str, mut body: impl FnMut(&str, &WordField<T>)) {
    let (mut random, backends) = (Random::named(purpose), Backend::available().collect::<Vec<Backend>>());
    let near = random.moduli_near_bounds::<T>().into_iter();
    let mut pairs: Vec<(u64, Backend)> = near.flat_map(|n| backends.iter().map(move |&b| (n, b))).collect();
    pairs.extend(random.moduli_of_every_length::<T>().into_iter().map(|n| (n, random.pick(&backends))));
    for (n, backend) in pairs {
        let cpu = random.variant_of(backend);
        let ring = WordRing::on(T::truncate(n), Ok(cpu)).expect("a modulus from 2 up");
        body(&format!("{purpose}: Z/{n} in {} bits, {cpu:?}", T::BITS), ring.as_words());
    }
}

#[test]
fn the_draws_have_every_kind_at_every_length() {
    let moduli = Random(0).moduli_of_every_length::<u64>();
    for (bits, &[prime, rooted, odd, even]) in (2..).zip(moduli.as_chunks::<4>().0).skip(2) {
        assert_eq!(
            [prime, rooted, odd, even].map(|n| (n.ilog2() + 1, n % 2)),
            [1, 1, 1, 0].map(|x| (bits, x))
        );
        assert_eq!([prime, rooted, odd].map(is_prime), [true, true, false]);
    }
    assert!(moduli.iter().filter(|&&n| is_prime(n) && (n - 1).trailing_zeros() >= 12).count() >= 20);
    assert!((0..3000).all(|n| is_prime(n) == (n > 1 && (2..n).all(|k| n % k != 0))));
    assert!(!is_prime(3825123056546413051));
}
