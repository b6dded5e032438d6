//! Sums, differences and products of matrices.

use alloc::vec::Vec;

use overplace_inplace_mul::raw::{Window, acc_readonly, chooser, workspace_len};
use overplace_ntt::raw::Values;
use overplace_ring::raw::{
    Core, Kernels, MAX_PAIRS, Sign, check_count, in_parts, in_pool, signed_sum, threads, trimmed_len,
    with_room, zeros,
};
use overplace_ring::{Error, Ring};

use crate::{PolyMatrix, working_copy};

/// Returns `a + b`, with each entry trimmed.
///
/// Time: linear. Memory: the result.
///
/// # Errors
/// [`Error::WrongLength`] unless both have one shape, [`Error::Unreduced`] or [`Error::OutOfMemory`].
///
/// # Examples
/// ```
/// use overplace_polymatrix::{Fp32, PolyMatrix, sum};
/// let a = PolyMatrix::new(1, 2, vec![vec![0, 1], vec![9]])?; // [x, 9]
/// assert_eq!(sum(&Fp32::new(17)?, &a, &a)?.into_entries(), [vec![0, 2], vec![1]]);
/// # Ok::<(), overplace_polymatrix::Error>(())
/// ```
pub fn sum<R: Ring>(
    ring: &R,
    a: &PolyMatrix<R::Elem>,
    b: &PolyMatrix<R::Elem>,
) -> Result<PolyMatrix<R::Elem>, Error> {
    signed(&ring.to_core(), a, b, Sign::Plus)
}

/// Returns `a − b`, with each entry trimmed.
///
/// Time: linear. Memory: the result.
///
/// # Errors
/// As for [`sum`].
///
/// # Examples
/// ```
/// use overplace_polymatrix::{Fp32, PolyMatrix, difference};
/// let [a, b] = [vec![5, 1], vec![3, 1]].map(|entry| PolyMatrix::new(1, 1, vec![entry]));
/// assert_eq!(difference(&Fp32::new(17)?, &a?, &b?)?[(0, 0)], [2]);
/// # Ok::<(), overplace_polymatrix::Error>(())
/// ```
pub fn difference<R: Ring>(
    ring: &R,
    a: &PolyMatrix<R::Elem>,
    b: &PolyMatrix<R::Elem>,
) -> Result<PolyMatrix<R::Elem>, Error> {
    signed(&ring.to_core(), a, b, Sign::Minus)
}

fn signed<R: Core>(
    ring: &R,
    a: &PolyMatrix<R::Elem>,
    b: &PolyMatrix<R::Elem>,
    sign: Sign,
) -> Result<PolyMatrix<R::Elem>, Error> {
    check_count("a column of b", b.rows, a.rows)?;
    check_count("a row of b", b.columns, a.columns)?;
    let mut sum = working_copy(ring, "a", a)?;
    for (entry, other) in sum.entries.iter_mut().zip(&b.entries) {
        ring.check("b", other)?;
        *entry = signed_sum(ring, core::mem::take(entry), other, sign)?;
    }
    Ok(sum)
}

/// Returns `a·b`, with each entry trimmed.
///
/// Where it pays, each entry of the three matrices is transformed once. For `n` rows of degree `d`, that takes
/// O(n²·M(d) + n³·d) time, and memory for the transforms of `a` and `b`. Otherwise it takes n³ products.
///
/// # Errors
/// [`Error::WrongLength`] unless `b` has a row for each column of `a`, [`Error::Unreduced`] or [`Error::OutOfMemory`].
///
/// # Examples
/// ```
/// use overplace_polymatrix::{Fp32, PolyMatrix, product};
/// let a = PolyMatrix::new(2, 2, vec![vec![0, 1], vec![1], vec![1], vec![0, 1]])?; // [[x, 1], [1, x]]
/// let square = product(&Fp32::new(17)?, &a, &a)?;
/// assert_eq!((&square[(0, 0)], &square[(0, 1)]), (&vec![1, 0, 1], &vec![0, 2]));
/// # Ok::<(), overplace_polymatrix::Error>(())
/// ```
pub fn product<R: Ring>(
    ring: &R,
    a: &PolyMatrix<R::Elem>,
    b: &PolyMatrix<R::Elem>,
) -> Result<PolyMatrix<R::Elem>, Error> {
    let ring = &ring.to_core();
    check_count("a column of b", b.rows, a.columns)?;
    let factors = Factors {
        a: entries(ring, "a", a)?,
        b: entries(ring, "b", b)?,
        inner: a.columns,
        columns: b.columns,
    };
    let (count, mut entries) = (a.rows.saturating_mul(b.columns), Vec::new());
    entries.try_reserve_exact(count).map_err(|_| Error::OutOfMemory { len: count })?;
    for place in 0..count {
        entries.push(zeros(ring, factors.lengths(place).map(|[a, b]| a + b - 1).max().unwrap_or(0))?);
    }
    let longest =
        [&factors.a, &factors.b].map(|entries| entries.iter().map(|entry| entry.len()).max().unwrap_or(0));
    let transforms = factors.a.len() + factors.b.len() + count * a.columns.div_ceil(MAX_PAIRS);
    let products = (0..count).flat_map(|place| factors.lengths(place));
    match chooser(ring).matrix_values(longest, (transforms, a.columns), products) {
        Some(values) => factors.by_values(ring, values, &mut entries)?,
        None => factors.one_by_one(ring, longest, &mut entries)?,
    }
    entries.iter_mut().for_each(|entry| entry.truncate(trimmed_len(ring, entry)));
    Ok(PolyMatrix { rows: a.rows, columns: b.columns, entries })
}

/// Returns the entries, checked and trimmed.
fn entries<'a, R: Core>(
    ring: &R,
    operand: &'static str,
    a: &'a PolyMatrix<R::Elem>,
) -> Result<Vec<&'a [R::Elem]>, Error> {
    a.entries
        .iter()
        .map(|entry| ring.check(operand, entry).map(|()| &entry[..trimmed_len(ring, entry)]))
        .collect()
}

/// The entries of two matrices that are multiplied, row by row.
struct Factors<'a, E> {
    a: Vec<&'a [E]>,
    b: Vec<&'a [E]>,
    /// The columns of `a`, and those of `b`.
    inner: usize,
    columns: usize,
}

impl<E: Copy + Send + Sync> Factors<'_, E> {
    /// Returns the places of the pairs, other than zeros, whose products make the entry at `place`.
    fn pairs(&self, place: usize) -> impl Iterator<Item = [usize; 2]> + Clone {
        let (row, column) = (place / self.columns, place % self.columns);
        let pairs = (0..self.inner).map(move |k| [row * self.inner + k, k * self.columns + column]);
        pairs.filter(|&[i, j]| !self.a[i].is_empty() && !self.b[j].is_empty())
    }

    fn lengths(&self, place: usize) -> impl Iterator<Item = [usize; 2]> + Clone {
        self.pairs(place).map(|[i, j]| [self.a[i].len(), self.b[j].len()])
    }

    fn one_by_one<R: Core<Elem = E>>(
        &self,
        ring: &R,
        [a, b]: [usize; 2],
        product: &mut [Vec<E>],
    ) -> Result<(), Error> {
        with_room(ring, workspace_len(ring, Window::full(a, b)) + a + b, |work| {
            for (place, entry) in product.iter_mut().enumerate() {
                self.pairs(place)
                    .for_each(|[i, j]| acc_readonly(ring, entry, self.a[i], self.b[j], 0, ring.one(), work));
            }
        })
    }

    fn by_values<R: Core<Elem = E>>(
        &self,
        ring: &R,
        values: Values,
        product: &mut [Vec<E>],
    ) -> Result<(), Error> {
        let (pitch, operands) = (values.pitch(), [&self.a[..], &self.b].concat());
        let mut table = zeros(ring, operands.len().saturating_mul(pitch))?;
        let parts = threads(ring, table.len());
        let mut rooms = (0..parts).map(|_| zeros(ring, pitch)).collect::<Result<Vec<Vec<E>>, Error>>()?;
        in_pool(parts > 1, || {
            in_parts(parts, &mut table, pitch, &mut [], |start, part, _| {
                let entries = part.chunks_exact_mut(pitch).zip(&operands[start / pitch..]);
                for (operand, entry) in entries.filter(|(_, entry)| !entry.is_empty()) {
                    operand[..entry.len()].copy_from_slice(entry);
                    values.forward(ring, operand, entry.len());
                }
            });
            in_parts(parts, product, 1, &mut rooms, |start, part, rooms| {
                for (place, entry) in (start..).zip(part) {
                    let mut pairs =
                        self.pairs(place).map(|[i, j]| [i * pitch, (self.a.len() + j) * pitch]).peekable();
                    while pairs.peek().is_some() {
                        let sum = values.sum(
                            ring,
                            &mut rooms[0],
                            [&table, &[]],
                            pairs.by_ref().take(MAX_PAIRS),
                            0..entry.len(),
                        );
                        ring.kernels().add(entry, sum);
                    }
                }
            });
        });
        Ok(())
    }
}
