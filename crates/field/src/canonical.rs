//! The check that words are below a modulus.

use overplace_ring::Error;
use overplace_ring::raw::{join, threads_for};
use overplace_simd::raw::Cpu;
use overplace_simd::raw::enter;

/// The words whose check repays one more thread.
const CHECK_GRAIN: usize = 1 << 15;
/// So few words are compared one by one, and more in chunks of the second length.
const FEW: usize = 24;
const CHUNK: usize = 16;

/// Returns whether no word of `a` exceeds `limit`.
#[inline(always)]
pub(crate) fn is_at_most<T: Copy + Ord + Send + Sync>(cpu: Cpu, a: &[T], limit: T) -> bool {
    if a.len() > FEW {
        return in_threads(cpu, a, limit, threads_for(a.len(), CHECK_GRAIN));
    }
    let all = |chunk: &[T]| chunk.iter().all(|&x| x <= limit);
    // The last chunk overlaps the others.
    let Some(last) = a.last_chunk::<4>() else { return all(a) };
    all(last) && a[..a.len() - 1].as_chunks::<4>().0.iter().all(|chunk| all(chunk))
}

#[inline(never)]
fn in_threads<T: Copy + Ord + Send + Sync>(cpu: Cpu, a: &[T], limit: T, threads: usize) -> bool {
    if threads > 1 {
        let ((first, second), [mut low, mut high]) = (a.split_at(a.len() / 2), [false; 2]);
        join(
            true,
            || low = in_threads(cpu, first, limit, threads / 2),
            || high = in_threads(cpu, second, limit, threads / 2),
        );
        return low && high;
    }
    enter!(cpu, move || in_chunks(&a[..a.len() - a.len() % CHUNK], limit)
        & in_chunks(&a[a.len() - CHUNK..], limit))
}

/// With no early exit, the compiler vectorises this.
#[inline(always)]
fn in_chunks<T: Copy + Ord>(a: &[T], limit: T) -> bool {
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
}

/// Names the first word that exceeds `limit`, which one does.
#[cold]
pub(crate) fn unreduced<T: Copy + Ord + Into<u64>>(operand: &'static str, a: &[T], limit: T) -> Error {
    let index = a.iter().take_while(|&&x| x <= limit).count();
    Error::Unreduced { operand, index, value: a[index].into(), modulus: limit.into() + 1 }
}

/// Checks that no word of `a` exceeds `limit`.
pub(crate) fn check_at_most<T: Copy + Ord + Send + Sync + Into<u64>>(
    cpu: Cpu,
    limit: T,
    operand: &'static str,
    a: &[T],
) -> Result<(), Error> {
    if is_at_most(cpu, a, limit) { Ok(()) } else { Err(unreduced(operand, a, limit)) }
}
