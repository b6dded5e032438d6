//! The transform alone, against tfhe-ntt and Plonky3.
//!
//! Each library has its own root and order, so timed results are compared as sorted lists of values.

use overplace_ntt::{Error, Fp32, Fp64, bit_reverse, coset_fft, fft, half_dft};
use overplace_testkit::rings::{BABY_BEAR, GOLDILOCKS};
use overplace_testkit::{Random, Sample};
use p3_baby_bear::BabyBear;
use p3_dft::{Radix2DFTSmallBatch, Radix2DitParallel, TwoAdicSubgroupDft};
use p3_field::{PrimeCharacteristicRing, PrimeField64, TwoAdicField};
use p3_goldilocks::Goldilocks;
use p3_matrix::bitrev::BitReversibleMatrix;
use p3_matrix::dense::RowMajorMatrix;
use p3_monty_31::dft::RecursiveDft;

use super::words::words;
use crate::race::{Contender, Session, size};

const ROOTS: &str = "the prime has the roots";

fn sorted(mut values: Vec<u64>) -> Vec<u64> {
    values.sort_unstable();
    values
}

/// A transform in place, on a buffer that starts a cache line.
fn in_place<'a, E: Copy + Into<u64> + 'a>(name: &str, a: &[E], run: impl Fn(&mut [E]) + 'a) -> Contender<'a> {
    let mut buffer = [a, &a[..16]].concat();
    let range = buffer.as_ptr().align_offset(64)..buffer.as_ptr().align_offset(64) + a.len();
    buffer[range.clone()].copy_from_slice(a);
    Contender::new(
        name,
        (buffer, range),
        move |(buffer, range)| run(&mut buffer[range.clone()]),
        |(buffer, range)| sorted(words(&buffer[range.clone()])),
    )
}

/// One of Plonky3's transforms. `unwrap` takes its output in the order that costs it nothing more.
fn plonky3<'a, F: TwoAdicField + PrimeField64, D: TwoAdicSubgroupDft<F> + 'a>(
    name: &str,
    a: &[u64],
    unwrap: impl Fn(D::Evaluations) -> RowMajorMatrix<F> + 'a,
) -> Contender<'a> {
    Contender::new(
        name,
        (D::default(), a.iter().map(|&x| F::from_u64(x)).collect::<Vec<F>>()),
        move |(dft, a)| *a = unwrap(dft.dft_batch(RowMajorMatrix::new_col(std::mem::take(a)))).values,
        |(_, a)| sorted(a.iter().map(F::as_canonical_u64).collect()),
    )
}

fn any_field<F: TwoAdicField + PrimeField64>(a: &[u64]) -> Vec<Contender<'static>> {
    vec![
        plonky3::<F, Radix2DFTSmallBatch<F>>("Radix2DFTSmallBatch", a, |values| values),
        plonky3::<F, Radix2DitParallel<F>>("Radix2DitParallel", a, BitReversibleMatrix::bit_reverse_rows),
    ]
}

/// Races `transform` against the contenders that `peers` makes for the same input.
fn races<R: Sample<Elem: Into<u64>>>(
    session: &mut Session,
    name: &str,
    ring: &R,
    transform: fn(&R, &mut [R::Elem]) -> Result<(), Error>,
    peers: impl Fn(&[R::Elem]) -> Vec<Contender<'static>>,
) -> anyhow::Result<()> {
    [1 << 16, 1 << 20].into_iter().try_for_each(|n| {
        session.race(&format!("{name}/{}", size(n)), || {
            let a = Random(1).uniform(ring, n);
            let mut all = peers(&a);
            all.push(in_place("Overplace", &a, |a| transform(ring, a).expect(ROOTS)));
            all.push(Contender::clock());
            all
        })
    })
}

/// With Plonky3's root, the values on a coset are the same, place by place.
fn same_values(field: &Fp32, n: usize) -> Vec<Contender<'_>> {
    let a = Random(1).uniform(field, n);
    let theirs: Vec<BabyBear> = a.iter().map(|&x| BabyBear::from_u32(x)).collect();
    let transform = |(dft, a): &mut (RecursiveDft<BabyBear>, Vec<BabyBear>)| {
        *a = dft.coset_dft(std::mem::take(a), BabyBear::from_u32(31))
    };
    vec![
        Contender::new("RecursiveDft", (RecursiveDft::default(), theirs), transform, |(_, a)| {
            a.iter().map(BabyBear::as_canonical_u64).collect()
        }),
        Contender::new(
            "Overplace",
            a,
            move |a| coset_fft(field, a, 31).and_then(|()| bit_reverse(a)).expect(ROOTS),
            |a| words(a),
        ),
    ]
}

pub fn run(session: &mut Session) -> anyhow::Result<()> {
    let backend = session.backend;
    for (name, p) in [("BabyBear", BABY_BEAR), ("998244353", 998244353)] {
        races(session, &format!("half_dft/{name}"), &Fp32::with_backend(p, backend)?, half_dft, |a| {
            let plan = tfhe_ntt::prime32::Plan::try_new(a.len(), p).expect(ROOTS);
            vec![in_place("tfhe-ntt", a, move |a| plan.fwd(a))]
        })?;
    }
    for (name, p) in
        [("50-bit", 1108307720798209), ("62-bit", 4179340454199820289), ("Goldilocks", GOLDILOCKS)]
    {
        races(session, &format!("half_dft/{name}"), &Fp64::with_backend(p, backend)?, half_dft, |a| {
            let plan = tfhe_ntt::prime64::Plan::try_new(a.len(), p).expect(ROOTS);
            vec![in_place("tfhe-ntt", a, move |a| plan.fwd(a))]
        })?;
    }
    let generator = BabyBear::two_adic_generator(BabyBear::TWO_ADICITY).as_canonical_u64() as u32;
    let field = Fp32::with_root_and_backend(BABY_BEAR, generator, backend)?;
    session.race("coset values/BabyBear/2^12", || same_values(&field, 1 << 12))?;
    races(session, "fft/BabyBear", &field, fft, |a| {
        let unwrap = BitReversibleMatrix::bit_reverse_rows;
        let own = plonky3::<BabyBear, RecursiveDft<BabyBear>>("RecursiveDft", &words(a), unwrap);
        [own].into_iter().chain(any_field::<BabyBear>(&words(a))).collect()
    })?;
    races(session, "fft/Goldilocks", &Fp64::with_backend(GOLDILOCKS, backend)?, fft, any_field::<Goldilocks>)
}
