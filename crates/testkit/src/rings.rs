//! The rings that every conformance suite runs over.

use std::num::Wrapping;

use overplace_field::{Backend, F2, F2_60, Fp32, Fp64, NumRing, Ring, Roots, Zn32, Zn64};
use overplace_ring::raw::{Kernels, Tuned};
use overplace_simd::raw::Cpu;

use crate::Cases;
use crate::fields::{over_binary, over_extensions};
use crate::moduli::over_drawn;

/// 15·2^27 + 1.
pub const BABY_BEAR: u32 = 2013265921;
/// 2^64 − 2^32 + 1.
pub const GOLDILOCKS: u64 = 0xffff_ffff_0000_0001;

/// Primes with many roots, from each class of reduction and from its upper edge.
pub const ROOTED_32: [u32; 6] = [998244353, 1073479681, BABY_BEAR, 0x7fe01001, 3221225473, 4293918721];
/// As [`ROOTED_32`].
pub const ROOTED_64: [u64; 7] = [
    998244353,
    1108307720798209,
    1125899903827969,
    4179340454199820289,
    4611686018326724609,
    9223372036737335297,
    GOLDILOCKS,
];
/// Primes with few roots or none.
pub const OTHER_32: [u32; 8] = [2, 3, 17, 641, 12289, 1_000_000_007, (1 << 31) - 1, u32::MAX - 4];
/// As [`OTHER_32`].
pub const OTHER_64: [u64; 6] = [2, 3, 97, (1 << 50) - 27, (1 << 61) - 1, u64::MAX - 58];

/// Composite moduli: even and odd, from each class of reduction and from its upper edge.
pub const COMPOSITE_32: [u32; 5] = [2048, 1_000_000_001, (1 << 31) - 2, 1 << 31, u32::MAX - 1];
/// As [`COMPOSITE_32`].
pub const COMPOSITE_64: [u64; 5] = [1_000_000_000, 1_000_000_007 * 1009, 1 << 62, u64::MAX - 1, u64::MAX];

/// What a test does with a ring's lanes.
pub type OnLanes<'a, E> = dyn FnMut(&dyn Kernels<E>, bool) + 'a;

/// A ring whose elements can be drawn at random.
pub trait Sample: Ring {
    /// Returns the element that `bits` selects.
    fn element(&self, bits: u64) -> Self::Elem;
    /// Returns a value for dirty memory: one outside the ring, if the type has any.
    fn junk(&self) -> Self::Elem;

    /// Returns the two elements that are largest when taken between ±p/2.
    fn halves(&self) -> [Self::Elem; 2] {
        // Modulo an odd p, they are ∓1/2.
        let half = self.inv(self.add(self.one(), self.one())).unwrap_or(self.one());
        [self.neg(half), half]
    }

    /// Calls `body` on the lanes behind the ring's kernels, if short calls would not reach them. It is told whether
    /// they sum products.
    fn with_lanes(&self, _body: &mut OnLanes<Self::Elem>) {}
}

macro_rules! sample {
    ($($ring:ty: |$this:pat_param, $bits:ident| $element:expr, $junk:expr $(, $half:expr $(, $words:expr)?)?;)+) => {
        $(impl Sample for $ring {
            fn element(&self, $bits: u64) -> Self::Elem {
                let $this = self;
                $element
            }

            fn junk(&self) -> Self::Elem {
                $junk
            }

            $(fn halves(&self) -> [Self::Elem; 2] {
                let $this = self;
                [$half, self.add($half, self.one())]
            }

            $(fn with_lanes(&self, body: &mut OnLanes<Self::Elem>) {
                let $this = self;
                let core = $words.word_core();
                core.with_lanes(&mut |lanes| body(lanes, core.lanes_sum_faster()));
            })?)?
        })+
    };
}

sample! {
    Fp32: |field, bits| field.reduce(bits), u32::MAX, field.modulus() / 2, field;
    Fp64: |field, bits| field.reduce(bits), u64::MAX, field.modulus() / 2, field;
    Zn32: |ring, bits| ring.reduce(bits), u32::MAX, ring.modulus() / 2, ring.as_words();
    Zn64: |ring, bits| ring.reduce(bits), u64::MAX, ring.modulus() / 2, ring.as_words();
    F2: |_, bits| bits as u8 & 1, 0xfe;
    F2_60: |_, bits| bits % (1 << 60), u64::MAX;
    NumRing<Wrapping<u32>>: |_, bits| Wrapping(bits as u32), Wrapping(77), Wrapping(u32::MAX / 2);
    NumRing<Wrapping<u64>>: |_, bits| Wrapping(bits), Wrapping(77), Wrapping(u64::MAX / 2);
    NumRing<i64>: |_, bits| bits as i64 >> (bits % 64), i64::MIN, i64::MAX;
    Modular: |ring, bits| (bits % u64::from(ring.modulus)) as u32, 1;
}

impl<R: Sample> Sample for Tuned<'_, R> {
    fn element(&self, bits: u64) -> R::Elem {
        self.0.element(bits)
    }
    fn junk(&self) -> R::Elem {
        self.0.junk()
    }
    fn halves(&self) -> [R::Elem; 2] {
        self.0.halves()
    }
    fn with_lanes(&self, body: &mut OnLanes<R::Elem>) {
        self.0.with_lanes(body);
    }
}

/// A user's own ring, with scalar operations only: the integers modulo anything.
pub struct Modular {
    modulus: u32,
    roots: Option<Roots<u32>>,
}

impl Modular {
    /// Returns the ring, with a root of the given two-adicity if there is one.
    pub fn new(modulus: u32, root: Option<(u32, u32)>) -> Self {
        let plain = Self { modulus, roots: None };
        Self { roots: root.map(|(root, log)| Roots::new(&plain, root, log).expect("a root")), ..plain }
    }
}

impl Ring for Modular {
    type Elem = u32;

    fn zero(&self) -> u32 {
        0
    }
    fn one(&self) -> u32 {
        1 % self.modulus
    }
    fn add(&self, a: u32, b: u32) -> u32 {
        (a + b) % self.modulus
    }
    fn sub(&self, a: u32, b: u32) -> u32 {
        (a + self.modulus - b) % self.modulus
    }
    fn mul(&self, a: u32, b: u32) -> u32 {
        (u64::from(a) * u64::from(b) % u64::from(self.modulus)) as u32
    }
    fn inv(&self, a: u32) -> Option<u32> {
        (0..self.modulus).find(|&b| self.mul(a, b) == self.one())
    }
    fn roots(&self) -> Option<&Roots<u32>> {
        self.roots.as_ref()
    }
}

/// A test that is generic in its ring.
pub trait Suite {
    /// Runs the test. `name` tells the ring and its back end.
    fn run<R: Sample>(&self, name: &str, ring: &R, cases: Cases);
}

/// Runs a suite over every prime above, on every back end that the CPU has.
fn over_prime_fields(suite: &impl Suite) {
    for backend in Backend::available() {
        for p in ROOTED_32.into_iter().chain(OTHER_32) {
            suite.run(
                &format!("Fp32({p}), {backend}"),
                &Fp32::with_backend(p, backend).expect("a prime"),
                Cases::All,
            );
        }
        for p in ROOTED_64.into_iter().chain(OTHER_64) {
            suite.run(
                &format!("Fp64({p}), {backend}"),
                &Fp64::with_backend(p, backend).expect("a prime"),
                Cases::All,
            );
        }
    }
    // Extensions change the lanes of primes below 2^50 alone, and so of the transform primes.
    for cpu in Cpu::variants().filter(|&cpu| Cpu::new(cpu.backend()) != Some(cpu)) {
        for p in [1125899903827969, u64::MAX - 58] {
            suite.run(&format!("Fp64({p}), {cpu:?}"), &Fp64::on(p, Ok(cpu)).expect("a prime"), Cases::All);
        }
    }
}

/// Runs a suite over drawn moduli and every kind of ring, on every back end that the CPU has.
pub fn over_all_rings(suite: &impl Suite) {
    over_prime_fields(suite);
    let purpose = std::any::type_name_of_val(suite);
    over_drawn::<u32>(purpose, |name, ring| suite.run(name, ring, Cases::Few));
    over_drawn::<u64>(purpose, |name, ring| suite.run(name, ring, Cases::Few));
    for backend in Backend::available() {
        const AVAILABLE: &str = "an available back end";
        for n in COMPOSITE_32 {
            suite.run(
                &format!("Zn32({n}), {backend}"),
                Zn32::with_backend(n, backend).expect(AVAILABLE).as_words(),
                Cases::All,
            );
        }
        for n in COMPOSITE_64 {
            suite.run(
                &format!("Zn64({n}), {backend}"),
                Zn64::with_backend(n, backend).expect(AVAILABLE).as_words(),
                Cases::All,
            );
        }
        suite.run(&format!("F2_60, {backend}"), &F2_60::with_backend(backend).expect(AVAILABLE), Cases::All);
        suite.run(&format!("F2, {backend}"), &F2::with_backend(backend).expect(AVAILABLE), Cases::All);
        suite.run(
            &format!("Z/2^32, {backend}"),
            &NumRing::<Wrapping<u32>>::with_backend(backend).expect(AVAILABLE),
            Cases::All,
        );
        suite.run(
            &format!("Z/2^64, {backend}"),
            &NumRing::<Wrapping<u64>>::with_backend(backend).expect(AVAILABLE),
            Cases::All,
        );
        suite.run(
            &format!("i64, {backend}"),
            &NumRing::<i64>::with_backend(backend).expect(AVAILABLE),
            Cases::All,
        );
    }
    over_binary::<u16>(suite);
    over_extensions::<u32, 3>(suite);
    suite.run("a user's Z/12289", &Modular::new(12289, Some((1331, 12))), Cases::All);
    suite.run("a user's Z/(11·23)", &Modular::new(253, None), Cases::All);
    suite.run("a user's Z/360", &Modular::new(360, None), Cases::All);
}

/// Declares a test for each generic `fn(&R, &mut Case)`, which runs it over every ring.
///
/// The number after the name bounds the lengths that the cases draw. `over name: path;` before the list gives other rings.
#[macro_export]
macro_rules! conformance {
    ($($property:ident: $longest:expr;)+) => {
        $crate::conformance! { over conformance: $crate::rings::over_all_rings; $($property: $longest;)+ }
    };
    (over $module:ident: $rings:path; $($property:ident: $longest:expr;)+) => {
        mod $module {
            $(#[test]
            fn $property() {
                struct Property;
                impl $crate::Suite for Property {
                    fn run<R: $crate::Sample>(&self, name: &str, ring: &R, cases: $crate::Cases) {
                        $crate::check_cases(cases, name, ring, $longest, |ring, case| super::$property(ring, case));
                    }
                }
                $rings(&Property);
            })+
        }
    };
}
