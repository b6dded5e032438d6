//! The low-degree extension of a trace, against each of Plonky3's transforms.

use overplace_p3::{Dft, DftField};
use overplace_testkit::Random;
use p3_baby_bear::BabyBear;
use p3_dft::{Radix2DFTSmallBatch, Radix2DitParallel, TwoAdicSubgroupDft};
use p3_goldilocks::Goldilocks;
use p3_koala_bear::KoalaBear;
use p3_matrix::Matrix;
use p3_matrix::bitrev::BitReversibleMatrix;
use p3_matrix::dense::RowMajorMatrix;
use p3_monty_31::dft::RecursiveDft;

use crate::race::{Contender, Session, size};

/// The logarithm of the rows, and the columns.
const SHAPES: [(u32, usize); 6] = [(12, 300), (14, 256), (16, 100), (18, 32), (18, 11), (20, 4)];

/// Doubles the rows and puts them in bit-reversed order, as Plonky3's commitment does. Half of the result is the next input.
fn extension<F: DftField>(
    name: &str,
    dft: impl TwoAdicSubgroupDft<F> + 'static,
    trace: &RowMajorMatrix<F>,
) -> Contender<'static> {
    let (len, width) = (trace.values.len(), trace.width);
    let run = move |values: &mut Vec<F>| {
        values.truncate(len);
        values.shrink_to_fit();
        let extended =
            dft.coset_lde_batch(RowMajorMatrix::new(std::mem::take(values), width), 1, F::GENERATOR);
        *values = extended.bit_reverse_rows().to_row_major_matrix().values;
    };
    Contender::new(name, trace.values.clone(), run, |values| values.iter().map(F::as_canonical_u64).collect())
}

/// `recursive` makes the contender that only some fields have.
fn races<F: DftField + Ord>(
    session: &mut Session,
    name: &str,
    recursive: impl Fn(&RowMajorMatrix<F>) -> Option<Contender<'static>>,
) -> anyhow::Result<()> {
    let dft = Dft::<F>::with_backend(session.backend)?;
    SHAPES.into_iter().try_for_each(|(log, width)| {
        session.race(&format!("{name}/{} × {width}", size(1 << log)), || {
            let trace = RowMajorMatrix::new(
                Random(1).words(width << log).into_iter().map(F::from_u64).collect(),
                width,
            );
            let mut all = vec![
                extension("Radix2DitParallel", Radix2DitParallel::default(), &trace),
                extension("Radix2DFTSmallBatch", Radix2DFTSmallBatch::default(), &trace),
            ];
            all.extend(recursive(&trace));
            all.push(extension("Overplace", dft.clone(), &trace));
            all
        })
    })
}

/// The names of the races start with `prefix`.
pub fn run(session: &mut Session, prefix: &str) -> anyhow::Result<()> {
    races::<BabyBear>(session, &format!("{prefix}/BabyBear"), |trace| {
        Some(extension("RecursiveDft", RecursiveDft::default(), trace))
    })?;
    races::<KoalaBear>(session, &format!("{prefix}/KoalaBear"), |trace| {
        Some(extension("RecursiveDft", RecursiveDft::default(), trace))
    })?;
    races::<Goldilocks>(session, &format!("{prefix}/Goldilocks"), |_| None)
}
