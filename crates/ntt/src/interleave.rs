//! Transposition of a matrix in place, where one side is short.

use overplace_ring::raw::{buffer_capacity, prime_factors, with_buffer};

/// The elements that are transposed in the stack buffer at a time, unless one line of the matrix is longer.
const GROUP: usize = 512;

/// Transposes the matrix that has `rows` rows, one after the other. Its length is smooth, and its shorter
/// side fits the stack buffer.
///
/// The long side is cut into chunks. A group of one chunk from each line is transposed in the buffer, and
/// whole chunks move along the cycles of their permutation.
pub(crate) fn interleave<E: Copy>(a: &mut [E], rows: usize) {
    let columns = a.len() / rows;
    let (short, long) = (rows.min(columns), rows.max(columns));
    if short == 1 {
        return;
    }
    let room = GROUP.min(buffer_capacity::<E>());
    let primes = prime_factors(long).into_iter().flatten();
    let chunk = primes.fold(1, |chunk, p| if short * chunk * p <= room { chunk * p } else { chunk });
    if rows <= columns {
        transpose_chunks(a, chunk, rows);
        transpose_groups(a, [rows, chunk]);
    } else {
        transpose_groups(a, [chunk, columns]);
        transpose_chunks(a, chunk, rows / chunk);
    }
}

/// Transposes each of the consecutive matrices of this shape.
fn transpose_groups<E: Copy>(a: &mut [E], [rows, columns]: [usize; 2]) {
    if rows.min(columns) > 1 {
        with_buffer(a[0], rows * columns, &mut |buffer| {
            for group in a.chunks_exact_mut(buffer.len()) {
                buffer.copy_from_slice(group);
                for (column, line) in group.chunks_exact_mut(rows).enumerate() {
                    line.iter_mut().enumerate().for_each(|(row, x)| *x = buffer[row * columns + column]);
                }
            }
        });
    }
}

/// Transposes a matrix whose entries are chunks. Each cycle is moved from its least place.
fn transpose_chunks<E>(a: &mut [E], chunk: usize, rows: usize) {
    let columns = a.len() / chunk / rows;
    for first in 1..rows * columns {
        let next = |&place: &usize| Some(place % columns * rows + place / columns);
        let cycle = || core::iter::successors(next(&first), next).take_while(|&place| place != first);
        if cycle().all(|place| place > first) {
            for place in cycle() {
                let (low, high) = a.split_at_mut(place * chunk);
                low[first * chunk..][..chunk].swap_with_slice(&mut high[..chunk]);
            }
        }
    }
}
