//! Bit reversal of the rows of a matrix.
//!
//! A row's number is some *high* bits, a middle, and as many *low* bits. The rows with one middle are near each other in a few
//! places, so they are moved together.

use core::array::from_fn;

use overplace_ring::Error;
use overplace_ring::raw::{in_parts, join, threads_for};

use crate::columns::height;
use crate::reversal::{bit_reverse, reversed};

const EDGE_BITS: u32 = 4;
const EDGE: usize = 1 << EDGE_BITS;
/// The bytes that repay one more thread.
const GRAIN_BYTES: usize = 1 << 16;

/// Swaps each row `i` of a matrix with row `rev(i)`, as [`bit_reverse`] does for single elements.
///
/// `a` is rows of `width` elements. Time: O(n). Memory: none.
///
/// # Errors
/// [`Error::WrongWidth`], or [`Error::NotPowerOfTwo`] for the number of rows unless `a` is empty.
///
/// # Examples
/// ```
/// let mut a = [0, 0, 1, 1, 2, 2, 3, 3];
/// overplace_ntt::bit_reverse_rows(&mut a, 2)?;
/// assert_eq!(a, [0, 0, 2, 2, 1, 1, 3, 3]);
/// # Ok::<(), overplace_ntt::Error>(())
/// ```
pub fn bit_reverse_rows<T: Send>(a: &mut [T], width: usize) -> Result<(), Error> {
    height(a, width)?;
    reverse_rows(threads_for(size_of_val(a), GRAIN_BYTES), a, width);
    Ok(())
}

/// [`bit_reverse_rows`], on so many threads.
pub(crate) fn reverse_rows<T: Send>(threads: usize, a: &mut [T], width: usize) {
    // Threads take two passes, so two gain nothing.
    if !cfg!(feature = "parallel") || threads <= 2 || a.len() / width < EDGE * EDGE {
        return on_one_thread(a, width);
    }
    let len = a.len() / EDGE;
    let mut parts = a.chunks_exact_mut(len);
    swap_ends(threads, &mut from_fn(|_| parts.next().unwrap_or_default()), width);
    in_parts(threads, a, len, &mut [], |_, parts, _| {
        parts.chunks_exact_mut(len).for_each(|part| on_one_thread(part, EDGE * width))
    });
}

fn on_one_thread<T>(a: &mut [T], width: usize) {
    const CHECKED: &str = "the rows are a power of two";
    match width {
        1 => return bit_reverse(a).expect(CHECKED),
        2 => return bit_reverse(a.as_chunks_mut::<2>().0).expect(CHECKED),
        4 => return bit_reverse(a.as_chunks_mut::<4>().0).expect(CHECKED),
        _ => {}
    }
    let bits = (a.len() / width).max(1).ilog2();
    let edge = EDGE_BITS.min(bits / 2);
    for middle in 0..1 << (bits - 2 * edge) {
        let mirror = reversed(middle, bits - 2 * edge);
        for ends in (0..1_usize << (2 * edge)).take_while(|_| middle <= mirror) {
            let row = (ends >> edge) << (bits - edge) | middle << edge | ends & ((1 << edge) - 1);
            let other = reversed(row, bits);
            if middle < mirror || row < other {
                let (before, after) = a.split_at_mut(row.max(other) * width);
                before[row.min(other) * width..][..width].swap_with_slice(&mut after[..width]);
            }
        }
    }
}

/// Swaps the high and the low bits, reversed, and leaves the middle. `parts` has the same middles for each high value.
fn swap_ends<T: Send>(threads: usize, parts: &mut [&mut [T]; EDGE], width: usize) {
    let len = parts[0].len();
    if threads > 1 && len > EDGE * width {
        let mut later = from_fn(|high| parts[high].split_off_mut(len / 2..).unwrap_or_default());
        let half = |parts: &mut [&mut [T]; EDGE]| swap_ends(threads.div_ceil(2), parts, width);
        return join(true, || half(parts), || half(&mut later));
    }
    for start in (0..len).step_by(EDGE * width) {
        let place = |low: usize| start + reversed(low, EDGE_BITS) * width;
        for high in 1..EDGE {
            let (before, after) = parts.split_at_mut(high);
            for (other, part) in before.iter_mut().enumerate() {
                part[place(high)..][..width].swap_with_slice(&mut after[0][place(other)..][..width]);
            }
        }
    }
}
