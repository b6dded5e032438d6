//! Sums of products with prepared keys, against tfhe-ntt, and ML-KEM's matrix against plain scalar code.

use overplace_inplace_mul::{Fp32, Fp64, Spectra};
use overplace_ntt::{inverse_partial_half_dft, partial_half_dft, partial_mul_acc};
use overplace_testkit::Random;
use overplace_testkit::ml_kem::{self, N, Q, ZETA};

use super::words::words;
use crate::race::{Contender, Session, size};

const VALID: &str = "the input is valid";
const TERMS: usize = 8;
/// The rank of ML-KEM-768.
const RANK: usize = 3;

/// Returns the part of `buffer` that starts a cache line, less room for that.
fn aligned(buffer: &mut [u64]) -> &mut [u64] {
    overplace_ring::raw::aligned(buffer)
}

/// Takes `[keys, x, sum, out]`, and sets the last to the sum of products.
type Sum<'a> = Box<dyn Fn([&mut [u64]; 4]) + 'a>;

/// Prepares spectra of `len` elements for the keys. Both libraries get buffers that start a cache line.
fn prepared<'a>(
    name: &str,
    keys: &[Vec<u64>],
    len: usize,
    prepare: impl Fn(&mut [u64], &[u64]),
    sum: Sum<'a>,
) -> Contender<'a> {
    let mut state =
        [TERMS * len, len, len, keys[0].len()].map(|len| vec![0; len + overplace_ring::raw::slack::<u64>()]);
    aligned(&mut state[0]).chunks_mut(len).zip(keys).for_each(|(spectrum, key)| prepare(spectrum, key));
    let n = keys[0].len();
    let run = move |state: &mut [Vec<u64>; 4]| sum(state.each_mut().map(|buffer| aligned(buffer)));
    Contender::new(name, state, run, move |[.., out]| out[out.as_ptr().align_offset(64)..][..n].to_vec())
}

fn keyed_sum(field: &Fp64, n: usize) -> Vec<Contender<'_>> {
    let [keys, inputs]: [Vec<Vec<u64>>; 2] = [0, TERMS]
        .map(|first| (first..first + TERMS).map(|seed| Random(seed as u64).uniform(field, n)).collect());
    let plan = tfhe_ntt::prime64::Plan::try_new(n, field.modulus()).expect(VALID);
    let spectra = Spectra::negacyclic(field, n, TERMS).expect(VALID);
    // tfhe-ntt's users fold the division by n into their keys.
    let prepare = |spectrum: &mut [u64], key: &[u64]| {
        spectrum.copy_from_slice(key);
        plan.fwd(spectrum);
        plan.normalize(spectrum);
    };
    let (their_plan, their_inputs, our_spectra) = (plan.clone(), inputs.clone(), spectra.clone());
    let theirs: Sum = Box::new(move |[keys, x, _, out]| {
        out.fill(0);
        for (key, input) in keys.chunks(n).zip(&their_inputs) {
            x.copy_from_slice(input);
            their_plan.fwd(x);
            their_plan.mul_accumulate(out, key, x);
        }
        their_plan.inv(out);
    });
    let ours: Sum = Box::new(move |[keys, x, sum, out]| {
        sum.fill(0);
        for (key, input) in keys.chunks(sum.len()).zip(&inputs) {
            our_spectra.forward(x, input).and_then(|()| our_spectra.mul_acc(sum, key, x)).expect(VALID);
        }
        our_spectra.inverse(out, sum).expect(VALID);
    });
    vec![
        prepared("tfhe-ntt", &keys, n, prepare, theirs),
        prepared(
            "Overplace",
            &keys,
            spectra.spectrum_len(),
            |spectrum, key| spectra.forward(spectrum, key).expect(VALID),
            ours,
        ),
    ]
}

/// `NTT⁻¹(Â·NTT(s))`, by the given transforms and product.
fn matrix_by_vector<'a>(
    name: &str,
    field: &Fp32,
    forward: impl Fn(&mut [u32]) + 'a,
    mul_acc: impl Fn(&mut [u32], &[u32], &[u32]) + 'a,
    inverse: impl Fn(&mut [u32]) + 'a,
) -> Contender<'a> {
    let [matrix, vector] = [RANK * RANK * N, RANK * N].map(|len| Random(len as u64).uniform(field, len));
    let run = move |[s, t]: &mut [[u32; RANK * N]; 2]| {
        s.copy_from_slice(&vector);
        s.chunks_mut(N).for_each(&forward);
        for (t, row) in t.chunks_mut(N).zip(matrix.chunks(RANK * N)) {
            t.fill(0);
            row.chunks(N).zip(s.chunks(N)).for_each(|(a, s)| mul_acc(t, a, s));
            inverse(t);
        }
    };
    Contender::new(name, [[0; RANK * N]; 2], run, |state| words(state.as_flattened()))
}

pub fn run(session: &mut Session) -> anyhow::Result<()> {
    for (name, p) in [("50-bit", 1108307720798209), ("60-bit", 1152921504606584833)] {
        let field = Fp64::with_backend(p, session.backend)?;
        for n in (11..=15).map(|log| 1 << log) {
            session.race(&format!("keyed sum/{name}/{}", size(n)), || keyed_sum(&field, n))?;
        }
    }
    let field = &Fp32::with_root_and_backend(Q, ZETA, session.backend)?;
    session.race("ML-KEM/3329/256", || {
        vec![
            matrix_by_vector("plain code", field, ml_kem::ntt, ml_kem::mul_acc, ml_kem::inverse_ntt),
            matrix_by_vector(
                "Overplace",
                field,
                |a| partial_half_dft(field, a, 2).expect(VALID),
                |c, a, b| partial_mul_acc(field, c, a, b, 2).expect(VALID),
                |a| inverse_partial_half_dft(field, a, 2).expect(VALID),
            ),
        ]
    })
}
