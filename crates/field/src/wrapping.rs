//! Lets products of wrapping integers, such as `Wrapping<u64>`, use the transform primes of their word size.

use core::slice;

use overplace_ring::raw::{Lifting, LiftingPrimes, RowVisitor};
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
    fn lift_as<T: 'static, W: PrimeWord>(
        &self,
        rows: &mut [T],
        primes: usize,
        used: usize,
        visitor: &impl RowVisitor,
    ) {
        if const { size_of::<T>() == size_of::<W>() }
            && let Some(rows) = as_words_mut::<T, W>(rows)
        {
            self.of().lift(rows, primes, used, visitor);
        }
    }

    #[inline]
    fn lower_as<T: 'static, W: PrimeWord>(
        &self,
        rows: &mut [T],
        others: &[T],
        primes: usize,
        w: &T,
        visitor: &impl RowVisitor,
    ) {
        if const { size_of::<T>() == size_of::<W>() }
            && let (Some(rows), Some(others), Some(&[w])) =
                (as_words_mut::<T, W>(rows), as_words(others), as_words(slice::from_ref(w)))
        {
            self.of().lower(rows, others, primes, w, visitor);
        }
    }
}

impl<T: 'static> Lifting<T> for WrappingLift {
    #[inline]
    fn primes(&self) -> LiftingPrimes {
        if is_word::<T, u32>() { self.of::<u32>().primes() } else { self.of::<u64>().primes() }
    }

    fn lift(&self, rows: &mut [T], primes: usize, used: usize, visitor: &impl RowVisitor) {
        self.lift_as::<T, u32>(rows, primes, used, visitor);
        self.lift_as::<T, u64>(rows, primes, used, visitor);
    }

    fn lower(&self, rows: &mut [T], others: &[T], primes: usize, w: T, visitor: &impl RowVisitor) {
        self.lower_as::<T, u32>(rows, others, primes, &w, visitor);
        self.lower_as::<T, u64>(rows, others, primes, &w, visitor);
    }
}
