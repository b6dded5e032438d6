//! The check that words are below a modulus.

use overplace_ring::Error;
use overplace_ring::raw::{join, threads_for};
use overplace_simd::raw::Cpu;

/// The words that repay one more thread, when all it does is read them.
const CHECK_GRAIN: usize = 1 << 15;

/// Returns whether every word of `a` is at most `limit`.
fn within<T: Copy + Ord + Send + Sync>(cpu: Cpu, a: &[T], limit: T, threads: usize) -> bool {
    if threads > 1 {
        let ((first, second), [mut low, mut high]) = (a.split_at(a.len() / 2), [false; 2]);
        join(
            true,
            || low = within(cpu, first, limit, threads / 2),
            || high = within(cpu, second, limit, threads / 2),
        );
        return low && high;
    }
    cpu.enter(
        #[inline(always)]
        move || {
            // Not every back end has a maximum of 64-bit words.
            let (mut largest, mut excess) = (limit, 0u64);
            for &x in a {
                if size_of::<T>() < 8 {
                    largest = largest.max(x);
                } else {
                    excess = excess.wrapping_add(u64::from(x > limit));
                }
            }
            largest == limit && excess == 0
        },
    )
}

/// Checks that every word of `a` is at most `limit`, which is one less than the modulus.
pub(crate) fn check_at_most<T: Copy + Ord + Send + Sync + Into<u64>>(
    cpu: Cpu,
    limit: T,
    operand: &'static str,
    a: &[T],
) -> Result<(), Error> {
    if within(cpu, a, limit, threads_for(a.len(), CHECK_GRAIN)) {
        return Ok(());
    }
    let modulus = limit.into() + 1;
    let index = a.iter().take_while(|&&x| x.into() < modulus).count();
    Err(Error::Unreduced { operand, index, value: a[index].into(), modulus })
}
