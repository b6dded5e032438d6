//! Lets products of wrapping integers, such as `Wrapping<u64>`, use the transform primes of their word size.

use core::slice;

use overplace_ring::raw::{LiftedJob, LiftedSlices, Lifting, LiftingPrimes};
use overplace_simd::raw::{Cpu, as_words, as_words_mut, is_word};

use crate::prime::{Lift, PrimeWord};

/// It exists only for a type that is a word of one width or the other.
pub(crate) struct WrappingLift(Cpu);

impl WrappingLift {
    #[inline]
    pub(crate) fn new<T: 'static>(cpu: Cpu) -> Option<Self> {
        (is_word::<T, u32>() || is_word::<T, u64>()).then_some(Self(cpu))
    }

    #[inline]
    fn of<W: PrimeWord>(&self) -> Lift<'static, W> {
        Lift::wrapping(self.0)
    }

    #[inline]
    fn run_as<T: 'static, W: PrimeWord>(&self, slices: &mut LiftedSlices<T>, job: &impl LiftedJob) {
        if const { size_of::<T>() == size_of::<W>() }
            && let (Some(rows), Some(out)) = (as_words_mut::<T, W>(slices.rows), as_words_mut(slices.out))
            && let ([Some(a), Some(b)], Some(&[w])) =
                (slices.inputs.map(as_words), as_words(slice::from_ref(&slices.w)))
        {
            self.of().run(LiftedSlices { rows, out, inputs: [a, b], w }, job);
        }
    }
}

impl<T: 'static> Lifting<T> for WrappingLift {
    #[inline]
    fn primes(&self) -> LiftingPrimes {
        if is_word::<T, u32>() { self.of::<u32>().primes() } else { self.of::<u64>().primes() }
    }

    fn run(&self, mut slices: LiftedSlices<T>, job: &impl LiftedJob) {
        self.run_as::<T, u32>(&mut slices, job);
        self.run_as::<T, u64>(&mut slices, job);
    }
}
