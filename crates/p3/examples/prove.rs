//! Proves one statement with Plonky3's transform and with Overplace's, and checks that the proofs are the same.
//!
//! `RUSTFLAGS="-C target-cpu=native" cargo run --release --example prove [LOG_ROWS]`

use std::error::Error;
use std::time::{Duration, Instant};

use p3_air::{Air, AirBuilder, BaseAir, WindowAccess};
use p3_baby_bear::{BabyBear, default_babybear_poseidon2_16};
use p3_challenger::DuplexChallenger;
use p3_commit::ExtensionMmcs;
use p3_dft::{Radix2DitParallel, TwoAdicSubgroupDft};
use p3_field::extension::BinomialExtensionField;
use p3_field::{Field, PrimeCharacteristicRing};
use p3_fri::{FriParameters, TwoAdicFriPcs};
use p3_matrix::dense::RowMajorMatrix;
use p3_merkle_tree::MerkleTreeMmcs;
use p3_symmetric::{PaddingFreeSponge, TruncatedPermutation};
use p3_uni_stark::{StarkConfig, prove, verify};

type Challenge = BinomialExtensionField<BabyBear, 4>;
type Packed = <BabyBear as Field>::Packing;
type Outcome<T> = Result<T, Box<dyn Error>>;

const WIDTH: usize = 100;
const USUAL_LOG_ROWS: u32 = 16;

/// Each cell is the cube of the one above it, plus that one's right neighbour. The last row starts with the public value.
struct Cubes;

impl<F> BaseAir<F> for Cubes {
    fn width(&self) -> usize {
        WIDTH
    }

    fn num_public_values(&self) -> usize {
        1
    }
}

impl<B: AirBuilder> Air<B> for Cubes {
    fn eval(&self, builder: &mut B) {
        let (window, claim) = (builder.main(), builder.public_values()[0]);
        let (above, below) = (window.current_slice(), window.next_slice());
        for i in 0..WIDTH {
            let cell: B::Expr = above[i].into();
            builder.when_transition().assert_eq(below[i], cell.cube() + above[(i + 1) % WIDTH]);
        }
        builder.when_last_row().assert_eq(above[0], claim);
    }
}

fn trace(rows: usize) -> RowMajorMatrix<BabyBear> {
    let mut cells: Vec<BabyBear> = (0..WIDTH).map(BabyBear::from_usize).collect();
    for above in 0..(rows - 1) * WIDTH {
        cells.push(cells[above].cube() + cells[above - above % WIDTH + (above + 1) % WIDTH]);
    }
    RowMajorMatrix::new(cells, WIDTH)
}

/// Returns a verified proof as text, and the least time that it took in so many runs. Only `Dft` differs between the provers.
fn proof<Dft: TwoAdicSubgroupDft<BabyBear> + Sync>(
    trace: &RowMajorMatrix<BabyBear>,
    runs: usize,
) -> Outcome<(String, Duration)> {
    let permutation = default_babybear_poseidon2_16();
    let hash = PaddingFreeSponge::<_, 16, 8, 8>::new(permutation.clone());
    let compression = TruncatedPermutation::<_, 2, 8, 16>::new(permutation.clone());
    let tree = MerkleTreeMmcs::<Packed, Packed, _, _, 2, 8>::new(hash, compression, 0);
    let fri = FriParameters::new_benchmark(ExtensionMmcs::<BabyBear, Challenge, _>::new(tree.clone()));
    // Grinding takes a time that depends on luck, and no transform.
    let commitments =
        TwoAdicFriPcs::new(Dft::default(), tree, FriParameters { query_proof_of_work_bits: 0, ..fri });
    let config = StarkConfig::<_, Challenge, _>::new(
        commitments,
        DuplexChallenger::<BabyBear, _, 16, 8>::new(permutation),
    );

    let (claim, mut text, mut least) =
        ([trace.values[trace.values.len() - WIDTH]], String::new(), Duration::MAX);
    for _ in 0..runs {
        let (trace, start) = (trace.clone(), Instant::now());
        let proof = prove(&config, &Cubes, trace, &claim).map_err(|error| format!("no proof: {error:?}"))?;
        least = least.min(start.elapsed());
        verify(&config, &Cubes, &proof, &claim).map_err(|error| format!("a false proof: {error:?}"))?;
        text = serde_json::to_string(&proof)?;
    }
    Ok((text, least))
}

/// Returns the times of Plonky3's prover and of ours.
fn compare(log_rows: u32, runs: usize) -> Outcome<[Duration; 2]> {
    let trace = trace(1 << log_rows);
    let theirs = proof::<Radix2DitParallel<BabyBear>>(&trace, runs)?;
    let ours = proof::<overplace_p3::Dft<BabyBear>>(&trace, runs)?;
    if theirs.0 == ours.0 { Ok([theirs.1, ours.1]) } else { Err("the proofs differ".into()) }
}

fn main() -> Outcome<()> {
    let log_rows = std::env::args().nth(1).map_or(Some(USUAL_LOG_ROWS), |text| text.parse().ok());
    let log_rows =
        log_rows.filter(|log| (2..=22).contains(log)).ok_or("LOG_ROWS must be a number from 2 to 22")?;
    let [theirs, ours] = compare(log_rows, 5)?;
    println!("Both proofs of 2^{log_rows} × {WIDTH} cells are the same.");
    println!("Radix2DitParallel {theirs:.1?}, Overplace {ours:.1?}: {:.2}×", theirs.div_duration_f64(ours));
    Ok(())
}

#[test]
fn both_transforms_give_one_proof() {
    compare(5, 1).unwrap();
}
