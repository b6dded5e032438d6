//! Plonky3's trait, over the transforms of columns.

use alloc::sync::Arc;
use core::fmt;

use overplace_field::{Backend, Error, WordField};
use overplace_ntt::raw::extend_reduced;
use overplace_ntt::{bit_reverse_rows, coset_fft_columns, extend_columns, inverse_coset_fft_columns};
use overplace_ring::raw::{Shortcuts, grow};
use p3_dft::TwoAdicSubgroupDft;
use p3_matrix::Matrix;
use p3_matrix::bitrev::{BitReversedMatrixView, BitReversibleMatrix};
use p3_matrix::dense::RowMajorMatrix;

use crate::words::{DftField, words};

/// A [`TwoAdicSubgroupDft`] that works in the matrix that it is given, and keeps no table that grows.
///
/// It chooses its vector code at run time. Clones share its tables.
///
/// # Panics
/// Plonky3's methods return no errors. As its own transforms do, these panic if the number of rows is not a power of two
/// that the field has roots for, or if an inverse has the shift 0.
#[derive(Clone)]
pub struct Dft<F: DftField>(Arc<WordField<F::Word>>);

impl<F: DftField> Dft<F> {
    /// Returns the transform on the given back end. [`Default`] takes the fastest.
    ///
    /// # Errors
    /// [`Error::UnsupportedBackend`] if the CPU cannot run it.
    ///
    /// # Examples
    /// ```
    /// use overplace_p3::{Backend, Dft};
    /// assert!(Dft::<p3_goldilocks::Goldilocks>::with_backend(Backend::Portable).is_ok());
    /// ```
    pub fn with_backend(backend: Backend) -> Result<Self, Error> {
        let root = F::two_adic_generator(F::TWO_ADICITY).as_canonical_u64();
        let [p, root] = [F::ORDER_U64, root].map(overplace_field::raw::Word::truncate);
        Ok(Self(Arc::new(WordField::with_root_and_backend(p, root, backend)?)))
    }

    /// Runs `transform(words, width, shift)`, which changes nothing if it fails.
    fn apply(
        &self,
        matrix: &mut RowMajorMatrix<F>,
        shift: F,
        transform: impl Fn(&mut [F::Word], usize, F::Word) -> Result<(), Error>,
    ) {
        let (core, width, a) = (self.0.word_core(), matrix.width.max(1), words(&mut matrix.values));
        let shift = core.of_word(shift.as_canonical_u64());
        let mut outcome = transform(a, width, shift);
        // A word of Goldilocks may exceed the prime, though few do.
        if let Err(Error::Unreduced { index, .. }) = outcome {
            let p = self.0.modulus();
            a[index..].iter_mut().filter(|word| **word >= p).for_each(|word| *word = *word - p);
            outcome = transform(a, width, shift);
        }
        outcome.unwrap_or_else(|error| panic!("cannot transform the matrix: {error}"));
    }
}

impl<F: DftField> Default for Dft<F> {
    fn default() -> Self {
        Self::with_backend(Backend::detect()).expect("a two-adic field has a prime and a root")
    }
}

impl<F: DftField> fmt::Debug for Dft<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Dft").field(&self.0).finish()
    }
}

impl<F: DftField> TwoAdicSubgroupDft<F> for Dft<F> {
    type Evaluations = BitReversedMatrixView<RowMajorMatrix<F>>;

    fn dft_batch(&self, matrix: RowMajorMatrix<F>) -> Self::Evaluations {
        self.coset_dft_batch(matrix, F::ONE)
    }

    fn coset_dft_batch(&self, mut matrix: RowMajorMatrix<F>, shift: F) -> Self::Evaluations {
        self.apply(&mut matrix, shift, |a, width, shift| coset_fft_columns(&*self.0, a, width, shift));
        matrix.bit_reverse_rows()
    }

    fn idft_batch(&self, matrix: RowMajorMatrix<F>) -> RowMajorMatrix<F> {
        self.coset_idft_batch(matrix, F::ONE)
    }

    fn coset_idft_batch(&self, mut matrix: RowMajorMatrix<F>, shift: F) -> RowMajorMatrix<F> {
        self.apply(&mut matrix, shift, |a, width, _| bit_reverse_rows(a, width));
        self.apply(&mut matrix, shift, |a, width, shift| {
            inverse_coset_fft_columns(&*self.0, a, width, shift)
        });
        matrix
    }

    fn coset_lde_batch(
        &self,
        mut matrix: RowMajorMatrix<F>,
        added_bits: usize,
        shift: F,
    ) -> Self::Evaluations {
        let rows = matrix.height();
        assert!(added_bits <= F::TWO_ADICITY, "the field has no roots of unity for {added_bits} more bits");
        let len = (0..added_bits).fold(matrix.values.len(), |len, _| len.saturating_mul(2));
        grow(&mut matrix.values, len, F::ZERO)
            .unwrap_or_else(|error| panic!("cannot extend the matrix: {error}"));
        let extend = if F::IS_REDUCED { extend_reduced } else { extend_columns };
        self.apply(&mut matrix, shift, |a, width, shift| extend(&*self.0, a, width, rows, shift));
        matrix.bit_reverse_rows()
    }
}
