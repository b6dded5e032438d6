//! Kernels for prime fields of four words, whatever type holds their elements.
//!
//! Elements are copied by value into a *tile* on the stack, which takes up to seven butterfly layers
//! before it is copied back. So nothing here knows or assumes how an element is laid out, and all but
//! the copies and the scalar sums is compiled once for all fields.

mod arithmetic;
mod elements;
mod kernels;
mod layers;
mod limbs;
mod linear;
mod sums;
mod tile;
mod transform;
mod words;

use arithmetic::{Arithmetic, MAX_WIDTH};
pub use kernels::WideKernels;
use limbs::Limbs;
use linear::LinearTask;
use overplace_ring::Ring;
use overplace_ring::raw::Thresholds;
use overplace_simd::Backend;
use overplace_simd::raw::enter;
use overplace_simd::raw::{Cpu, Extension, LimbLanes, LimbLanesVisitor};
use tile::Tiles;
use transform::Transform;
pub use words::{WideModulus, Words};

use crate::thresholds::row_of;

/// A prime field whose elements convert cheaply to and from Montgomery's form, `x·2^256 mod p`.
pub trait WideField: Ring {
    /// Returns the modulus. Loops are fastest if the compiler sees it as a constant.
    fn modulus(&self) -> WideModulus;
    /// Returns the words of the Montgomery form.
    fn words(&self, x: Self::Elem) -> Words;
    /// Returns the element whose Montgomery form is `words`.
    fn element(&self, words: Words) -> Self::Elem;
}

/// The arithmetic of one prime between `2^192` and `2^256`, on one back end.
#[derive(Clone, Copy)]
pub struct Wide {
    cpu: Cpu,
    modulus: WideModulus,
    /// The words of the element `2^64`.
    word: Words,
    /// The number of lanes, and what runs a task on them.
    vectors: Option<(usize, Runner)>,
}

type Runner = fn(&Wide, Task);

enum Task<'a, 'b> {
    LinearTask(LinearTask<'a, 'b>),
    Transform(Transform<'a>),
}

impl Wide {
    /// Returns the arithmetic of a field, if its prime has four words. `word` has the words of `2^64`.
    #[inline]
    pub fn new(cpu: Cpu, modulus: WideModulus, word: Words) -> Option<Self> {
        debug_assert!(modulus.p[0] % 2 == 1, "Montgomery's form needs an odd modulus");
        let run: Runner = Self::run_on_cpu;
        let vectors = cpu.with_limbs(LimbWidth).map(|width| (width, run));
        (modulus.p[3] != 0).then_some(Self { cpu, modulus, word, vectors })
    }

    /// Returns the same arithmetic on other lanes, such as a model of those that the CPU lacks.
    #[must_use]
    pub fn on<S: LimbLanes + Default>(self) -> Self {
        Self { vectors: Some((S::WIDTH, |wide, task| OnLimbs(wide, task).visit(S::default()))), ..self }
    }

    /// Returns the back end that it runs on.
    #[inline]
    pub fn backend(&self) -> Backend {
        self.cpu.backend()
    }

    /// Returns its crossovers.
    #[inline]
    pub fn thresholds(&self) -> Thresholds {
        // The row of AVX-512 is that of IFMA.
        let is_plain = self.backend() == Backend::Avx512 && !self.cpu.has(Extension::Ifma);
        row_of(if is_plain { Backend::Avx2 } else { self.backend() }).limbs
    }

    /// Runs a task on the vectors, if `fits` their number of lanes, and otherwise on whole words.
    #[inline]
    fn run(&self, task: Task, fits: impl FnOnce(usize) -> bool) {
        match self.vectors {
            Some((width, run)) if fits(width) => run(self, task),
            _ => self.run_on_words(task),
        }
    }

    #[inline(never)]
    fn run_on_words(&self, task: Task) {
        self.perform(&self.modulus, task);
    }

    #[inline(never)]
    fn run_on_cpu(&self, task: Task) {
        self.cpu.with_limbs(OnLimbs(self, task));
    }

    fn perform<A: Arithmetic>(&self, arithmetic: &A, task: Task) {
        const { assert!(A::WIDTH <= MAX_WIDTH) };
        let tiles = Tiles::new(arithmetic, &self.modulus, self.word);
        match task {
            Task::LinearTask(mut job) => linear::run(&tiles, &mut job),
            Task::Transform(mut job) => transform::run(&tiles, &mut job),
        }
    }

    fn perform_in_limbs<S: LimbLanes, const L: usize>(&self, lanes: S, task: Task) {
        let limbs = enter!(lanes, || Limbs::<S, L>::new(lanes, &self.modulus));
        self.perform(&limbs, task);
    }
}

struct LimbWidth;

impl LimbLanesVisitor for LimbWidth {
    type Output = usize;

    fn visit<S: LimbLanes>(self, _: S) -> usize {
        S::WIDTH
    }
}

struct OnLimbs<'a, 'b, 'c>(&'a Wide, Task<'b, 'c>);

impl LimbLanesVisitor for OnLimbs<'_, '_, '_> {
    type Output = ();

    fn visit<S: LimbLanes>(self, lanes: S) {
        if const { S::MULTIPLIER == 52 } {
            self.0.perform_in_limbs::<S, 5>(lanes, self.1);
        } else {
            self.0.perform_in_limbs::<S, 9>(lanes, self.1);
        }
    }
}
