//! A ring that counts its operations.

use std::sync::atomic::{AtomicUsize, Ordering};

use overplace_field::{Fp32, Ring, Roots};
use overplace_ring::raw::{Core, NEVER, Plain, SCALAR, Thresholds};

/// A prime field on scalar kernels, with or without its roots of unity.
pub struct Counting {
    field: Fp32,
    with_roots: bool,
    /// The crossovers, which a test may pin.
    pub thresholds: Thresholds,
    multiplications: AtomicUsize,
    additions: AtomicUsize,
}

impl Counting {
    /// Returns a field with roots of order up to `2^27`.
    pub fn with_roots() -> Self {
        let field = Fp32::new(crate::rings::BABY_BEAR).expect("a prime");
        Self { field, with_roots: true, thresholds: SCALAR, multiplications: 0.into(), additions: 0.into() }
    }

    /// Returns a field that offers no roots, as a user's own would be.
    pub fn without_roots() -> Self {
        Self { with_roots: false, ..Self::with_roots() }
    }

    /// Returns a field that offers no roots, and takes Karatsuba down to single coefficients.
    pub fn karatsuba() -> Self {
        Self {
            with_roots: false,
            thresholds: Thresholds {
                karatsuba: 2,
                schonhage: NEVER,
                substitution: 1,
                classical: 1,
                ..SCALAR
            },
            ..Self::with_roots()
        }
    }

    /// Returns how many multiplications `body` does.
    pub fn count<T>(&self, body: impl FnOnce() -> T) -> u64 {
        counted(&self.multiplications, body)
    }

    /// Returns how many additions and subtractions `body` does.
    pub fn count_additions<T>(&self, body: impl FnOnce() -> T) -> u64 {
        counted(&self.additions, body)
    }
}

fn counted<T>(counter: &AtomicUsize, body: impl FnOnce() -> T) -> u64 {
    let before = counter.load(Ordering::Relaxed);
    body();
    (counter.load(Ordering::Relaxed) - before) as u64
}

/// Tests count on one thread, so the cheaper unlocked update loses nothing.
fn tick(counter: &AtomicUsize) {
    counter.store(counter.load(Ordering::Relaxed) + 1, Ordering::Relaxed);
}

impl Ring for Counting {
    type Elem = u32;

    fn zero(&self) -> u32 {
        0
    }
    fn one(&self) -> u32 {
        1
    }
    fn add(&self, a: u32, b: u32) -> u32 {
        tick(&self.additions);
        self.field.add(a, b)
    }
    fn sub(&self, a: u32, b: u32) -> u32 {
        tick(&self.additions);
        self.field.sub(a, b)
    }
    fn inv(&self, a: u32) -> Option<u32> {
        self.field.inv(a)
    }
    fn roots(&self) -> Option<&Roots<u32>> {
        self.field.roots().filter(|_| self.with_roots)
    }
    fn to_core(&self) -> impl Core<Elem = Self::Elem> {
        Plain::new(self).tuned(&self.thresholds)
    }

    fn mul(&self, a: u32, b: u32) -> u32 {
        tick(&self.multiplications);
        self.field.mul(a, b)
    }
}

impl crate::Sample for Counting {
    fn element(&self, bits: u64) -> u32 {
        self.field.reduce(bits)
    }
    fn junk(&self) -> u32 {
        12345
    }
}
