//! The check that words are below a modulus.

use overplace_ring::Error;
use overplace_ring::raw::{join, threads_for};
use overplace_simd::raw::Cpu;

/// The words that repay one more thread, when all it does is read them.
const CHECK_GRAIN: usize = 1 << 15;

/// Returns the largest word of `a`, or 0.
fn largest<T: Copy + Ord + Default + Send + Sync>(cpu: Cpu, a: &[T], threads: usize) -> T {
    let [mut low, mut high] = [T::default(); 2];
    if threads > 1 {
        let (first, second) = a.split_at(a.len() / 2);
        join(true, || low = largest(cpu, first, threads / 2), || high = largest(cpu, second, threads / 2));
        return low.max(high);
    }
    cpu.enter(
        #[inline(always)]
        move || {
            for &x in a {
                low = low.max(x);
            }
            low
        },
    )
}

/// Checks that every word of `a` is below `modulus`.
pub(crate) fn check_below<T: Copy + Ord + Default + Send + Sync + Into<u64>>(
    cpu: Cpu,
    modulus: u64,
    operand: &'static str,
    a: &[T],
) -> Result<(), Error> {
    if largest(cpu, a, threads_for(a.len(), CHECK_GRAIN)).into() < modulus {
        return Ok(());
    }
    let index = a.iter().take_while(|&&x| x.into() < modulus).count();
    Err(Error::Unreduced { operand, index, value: a[index].into(), modulus })
}
