//! The permutation that reverses the bits of each index.
//!
//! An index is three bits of *row*, some middle bits, and three bits of column. The elements with one middle are a
//! *tile*, which changes places with the tile of the reversed middle, transposed.

use core::array::from_fn;
use core::mem::swap;

use overplace_ring::Error;
use overplace_ring::raw::Node;

use crate::transforms::power_of_two;

const EDGE_BITS: u32 = 3;
const EDGE: usize = 1 << EDGE_BITS;
/// So many bits at each end of the middle vary fastest, so that both tiles of a swap have neighbours that follow soon.
const NEAR_BITS: u32 = 3;

/// Reverses the low `bits` of `index`.
#[inline(always)]
pub(crate) fn reversed(index: usize, bits: u32) -> usize {
    index.reverse_bits().checked_shr(usize::BITS - bits).unwrap_or(0)
}

/// Swaps each `a[i]` with `a[rev(i)]`, where `rev` reverses log₂ `a.len()` bits.
///
/// After an [`fft`](crate::fft) this gives the natural order, `a[i] = a(ωⁱ)`. It is its own inverse.
/// Time: O(n). Memory: none.
///
/// # Errors
/// [`Error::NotPowerOfTwo`], unless `a` is empty.
///
/// # Examples
/// ```
/// let mut a = [0, 1, 2, 3, 4, 5, 6, 7];
/// overplace_ntt::bit_reverse(&mut a)?;
/// assert_eq!(a, [0, 4, 2, 6, 1, 5, 3, 7]);
/// # Ok::<(), overplace_ntt::Error>(())
/// ```
pub fn bit_reverse<T>(a: &mut [T]) -> Result<(), Error> {
    if a.len() <= 1 {
        return Ok(());
    }
    let bits = power_of_two(a.len(), Node::CYCLIC)?.log_order();
    let Some(middle_bits) = bits.checked_sub(2 * EDGE_BITS) else {
        (0..a.len())
            .filter(|&index| index < reversed(index, bits))
            .for_each(|index| a.swap(index, reversed(index, bits)));
        return Ok(());
    };
    let (near, mut rows) =
        (NEAR_BITS.min(middle_bits / 2), a.as_chunks_mut::<EDGE>().0.chunks_exact_mut(1 << middle_bits));
    let mut rows: [&mut [[T; EDGE]]; EDGE] = from_fn(|_| rows.next().unwrap_or_default());
    for inner in 0..1 << (middle_bits - 2 * near) {
        for ends in 0..1_usize << (2 * near) {
            let middle = (ends >> near) << (middle_bits - near) | inner << near | ends & ((1 << near) - 1);
            swap_tiles(&mut rows, middle, reversed(middle, middle_bits));
        }
    }
    Ok(())
}

/// Does nothing if `mirror` comes first, since that tile has its own turn.
#[inline(always)]
fn swap_tiles<T>(rows: &mut [&mut [[T; EDGE]]; EDGE], middle: usize, mirror: usize) {
    if middle < mirror {
        let [(a0, b0), (a1, b1), (a2, b2), (a3, b3), (a4, b4), (a5, b5), (a6, b6), (a7, b7)] =
            rows.each_mut().map(
                #[inline(always)]
                |row| {
                    let (before, after) = row.split_at_mut(mirror);
                    (&mut before[middle], &mut after[0])
                },
            );
        // The mirror's rows, in the order of their reversed numbers.
        let mut mirrored = [b0, b4, b2, b6, b1, b5, b3, b7];
        for (column, own) in [a0, a4, a2, a6, a1, a5, a3, a7].into_iter().enumerate() {
            own.iter_mut().zip(&mut mirrored).for_each(|(x, row)| swap(x, &mut row[column]));
        }
    } else if middle == mirror {
        for i in 0..EDGE {
            for row in i + 1..EDGE {
                let (above, below) = rows.split_at_mut(row);
                swap(
                    &mut above[i][middle][reversed(row, EDGE_BITS)],
                    &mut below[0][middle][reversed(i, EDGE_BITS)],
                );
            }
        }
    }
}
