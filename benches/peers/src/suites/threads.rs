//! The `parallel` feature: one thread against two, called from outside the pool as most callers do.

use ark_bls12_381::Fr;
use ark_ff::PrimeField;
use ark_poly::DenseUVPolynomial;
use ark_poly::univariate::DensePolynomial;
use overplace_ark::DensePolynomialExt;
use overplace_field::raw::{Thresholds, Tuned};
use overplace_gf2x::Engine;
use overplace_inplace_mul::{mul, mul_scratch_len};
use overplace_remainder::{Backend, Error, rem, rem_scratch_len};
use overplace_testkit::Sample;
use overplace_testkit::rings::{BABY_BEAR, GOLDILOCKS};
use rayon::{ThreadPool, ThreadPoolBuilder};

use super::binary::product;
use super::words::{Field, narrow, wide};
use crate::race::{Contender, Session, size};

const NAMES: [&str; 2] = ["one thread", "two threads"];

type Poly = DensePolynomial<Fr>;
type Call<R, E> = fn(&Tuned<R>, &mut [Vec<E>; 4]) -> Result<(), Error>;

fn words<R: Sample<Elem: Into<u64>>>(
    session: &mut Session,
    field: &Field<R>,
    n: usize,
) -> anyhow::Result<()> {
    let ring: &R = &field.ring;
    let divide: Call<R, R::Elem> = |ring, [r, a, b, scratch]| rem(ring, r, a, b, scratch);
    let calls: [(&str, [usize; 4], Call<R, R::Elem>); 4] = [
        ("fft", [n, 0, 0, 0], |ring, [a, ..]| overplace_ntt::fft(ring, a)),
        ("mul", [2 * n, n, n, mul_scratch_len(ring, n, n)], |ring, [c, a, b, scratch]| {
            mul(ring, c, a, b, scratch)
        }),
        ("rem", [n, 2 * n, n + 1, rem_scratch_len(ring, 2 * n, n + 1)], divide),
        ("rem with no scratch", [n, 2 * n, n + 1, 0], divide),
    ];
    calls.into_iter().try_for_each(|(name, lens, call)| {
        session.race(&format!("threads/{name}, {}/{}", field.name, size(n)), || {
            let contender = |(name, parallel): (&str, usize)| {
                let tuned: Tuned<R> = Tuned(ring, Thresholds { parallel, ..ring.thresholds() });
                let state: [Vec<R::Elem>; 4] = std::array::from_fn(|i| field.random(lens[i], i as u64));
                let run =
                    move |state: &mut [Vec<R::Elem>; 4]| call(&tuned, state).expect("the input is valid");
                Contender::new(name, state, run, |[out, ..]| super::words::words(out))
            };
            NAMES.into_iter().zip([usize::MAX, ring.thresholds().parallel]).map(contender).collect()
        })
    })
}

fn binary(session: &mut Session, n: usize) -> anyhow::Result<()> {
    session.race(&format!("threads/mul, GF(2)/{}", size(n)), || {
        let mut engines: [Engine; 2] = [Engine::new(); 2];
        engines[0].thresholds.parallel = usize::MAX;
        NAMES
            .into_iter()
            .zip(engines)
            .map(|(name, engine)| product(name, engine, n, engine.mul_scratch_len(n, n)))
            .collect()
    })
}

/// The methods take no thresholds, so both contenders enter a pool.
fn ark(session: &mut Session, pools: &[ThreadPool; 2], n: usize) -> anyhow::Result<()> {
    let calls: [(&str, usize, fn(&Poly, &Poly) -> Poly); 2] = [
        ("fast_mul", n, |a, b| a.fast_mul(b)),
        ("fast_div_rem", 2 * n, |a, b| a.fast_div_rem(b).expect("the divisor is not zero").1),
    ];
    calls.into_iter().try_for_each(|(name, len, call)| {
        session.race(&format!("threads/{name}, BLS12-381/{}", size(n)), || {
            let [a, b]: [Poly; 2] = [len - 1, n].map(|degree| Poly::rand(degree, &mut ark_std::test_rng()));
            let b: Poly = &b + &Poly::from_coefficients_slice(&a[1..n / 2]);
            let contenders = NAMES.into_iter().zip(pools).map(|(name, pool)| {
                let run = move |[out, a, b]: &mut [Poly; 3]| *out = pool.install(|| call(a, b));
                let result = |[out, ..]: &[Poly; 3]| out.iter().flat_map(|x| x.into_bigint().0).collect();
                Contender::new(name, [&b, &a, &b].map(Poly::clone), run, result)
            });
            contenders.collect()
        })
    })
}

pub fn run(session: &mut Session) -> anyhow::Result<()> {
    if session.total.is_none() {
        ThreadPoolBuilder::new().num_threads(2).build_global()?;
    }
    let pool = |threads: usize| ThreadPoolBuilder::new().num_threads(threads).build();
    let pools: [ThreadPool; 2] = [pool(1)?, pool(2)?];
    let logs: &[u32] = if session.quick { &[12, 18] } else { &[8, 12, 14, 16, 18, 20] };
    for n in logs.iter().map(|log| 1 << log) {
        words(session, &narrow("BabyBear", BABY_BEAR, Backend::detect())?, n)?;
        words(session, &wide("Goldilocks", GOLDILOCKS)?, n)?;
        binary(session, n)?;
        ark(session, &pools, n)?;
    }
    Ok(())
}
