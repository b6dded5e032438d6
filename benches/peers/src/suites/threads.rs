//! The `parallel` feature: one thread against two, and a model of sixteen.
//!
//! Two separate calls at once show what the machine's second core is worth at that moment.

use std::time::{Duration, Instant};

use ark_bls12_381::Fr;
use ark_ff::PrimeField;
use ark_poly::DenseUVPolynomial;
use ark_poly::univariate::DensePolynomial;
use overplace_ark::{ArkRing, DensePolynomialExt};
use overplace_gf2x::Engine;
use overplace_inplace_mul::{mul, mul_scratch_len};
use overplace_remainder::{Error, Ring, rem, rem_scratch_len};
use overplace_ring::raw::{Thresholds, Tuned, thresholds_of, work_and_span};
use overplace_testkit::rings::{BABY_BEAR, GOLDILOCKS};
use overplace_testkit::{Random, Sample};
use rayon::{ThreadPool, ThreadPoolBuilder};

use super::words::{Field, field_32, field_64, words};
use crate::race::{Contender, Session, size};

/// A name, the lengths of the operands, and the call.
type NamedCall<R, E> = (&'static str, [usize; 4], Call<R, E>);
type OnPolys = fn(&Poly, &Poly) -> Poly;

const VALID: &str = "the input is valid";
const MODELLED_THREADS: usize = 16;
const MODELLED_LEN: usize = 1 << 20;
/// What the model charges for a join, and how long it runs each call.
const JOIN: Duration = Duration::from_micros(1);
const MODEL_TIME: Duration = Duration::from_secs(5);

type Poly = DensePolynomial<Fr>;
type Call<R, E> = fn(&Tuned<R>, &mut [Vec<E>; 4]) -> Result<(), Error>;

/// Races `run(state, shared)`. Its calls come from outside the pool, as most callers' do.
fn race<S: Clone + Send>(
    session: &mut Session,
    (name, n): (&str, usize),
    state: impl FnOnce() -> S,
    run: impl Fn(&mut S, bool) + Sync,
    result: impl Fn(&S) -> Vec<u64>,
) -> anyhow::Result<()> {
    session.race(&format!("threads/{name}/{}", size(n)), || {
        let state = state();
        let both = |[first, second]: &mut [S; 2]| rayon::join(|| run(first, false), || run(second, false)).0;
        vec![
            Contender::new("one thread", state.clone(), |state| run(state, false), &result),
            Contender::new("two threads", state.clone(), |state| run(state, true), &result),
            Contender::new("two calls at once", [state.clone(), state], both, |[_, second]| result(second)),
        ]
    })
}

/// Returns the calls that are shared among threads, at length `n`.
fn calls<R: Ring>(ring: &R, n: usize) -> [NamedCall<R, R::Elem>; 4] {
    let divide: Call<R, R::Elem> = |ring, [r, a, b, scratch]| rem(ring, r, a, b, scratch);
    [
        ("`fft`", [n, 0, 0, 0], |ring, [a, ..]| overplace_ntt::fft(ring, a)),
        ("`mul`", [2 * n, n, n, mul_scratch_len(ring, n, n)], |ring, [c, a, b, scratch]| {
            mul(ring, c, a, b, scratch)
        }),
        ("`rem`", [n, 2 * n, n + 1, rem_scratch_len(ring, 2 * n, n + 1)], divide),
        ("`rem` with no scratch", [n, 2 * n, n + 1, 0], divide),
    ]
}

/// Measures each call on one thread, and its work and span when it is cut for [`MODELLED_THREADS`].
fn model<R: Ring>(
    session: &mut Session,
    name: &str,
    ring: &R,
    element: impl Fn(u64) -> R::Elem,
) -> anyhow::Result<()> {
    let tuned = Tuned(ring, thresholds_of(ring));
    calls(ring, MODELLED_LEN).into_iter().try_for_each(|(work, lens, call)| {
        session.figures(&format!("span/{work}, {name}"), || {
            let mut state = lens.map(|len| Random(len as u64).words(len).into_iter().map(&element).collect());
            let mut time =
                |threads: usize| work_and_span(threads, JOIN, || call(&tuned, &mut state).expect(VALID));
            // Noise only lengthens a span, so the least of several runs counts.
            let (start, mut least) = (Instant::now(), [Duration::MAX; 3]);
            while start.elapsed() < MODEL_TIME {
                let ([alone, _], [work, span]) = (time(1), time(MODELLED_THREADS));
                least.iter_mut().zip([alone, work, span]).for_each(|(least, time)| *least = time.min(*least));
            }
            let [alone, work, span] = least.map(|time| time.as_secs_f64());
            let shared = span.max(work / MODELLED_THREADS as f64);
            vec![("one thread", alone), ("work", work), ("span", span), ("modelled", shared)]
        })
    })
}

fn primes<R: Sample<Elem: Into<u64>>>(
    session: &mut Session,
    field: &Field<R>,
    n: usize,
) -> anyhow::Result<()> {
    let ring = &field.ring;
    let rings = [usize::MAX, thresholds_of(ring).parallel]
        .map(|parallel| Tuned(ring, Thresholds { parallel, ..thresholds_of(ring) }));
    calls(ring, n).into_iter().try_for_each(|(name, lens, call)| {
        let state = || std::array::from_fn(|i| field.random(lens[i], i as u64));
        let run = |state: &mut [Vec<R::Elem>; 4], shared: bool| {
            call(&rings[usize::from(shared)], state).expect(VALID)
        };
        race(session, (&format!("{name}, {}", field.name), n), state, run, |[out, ..]| words(out))
    })
}

fn binary(session: &mut Session, n: usize) -> anyhow::Result<()> {
    let mut engines = [Engine::new(); 2];
    engines[0].thresholds.parallel = usize::MAX;
    let state = || [2 * n, n, n, engines[1].mul_scratch_len(n, n)].map(|len| Random(len as u64).words(len));
    let run = |[c, a, b, scratch]: &mut [Vec<u64>; 4], shared: bool| {
        engines[usize::from(shared)].mul(c, a, b, scratch).expect(VALID)
    };
    race(session, ("`mul`, GF(2)", n), state, run, |[c, ..]| c.clone())
}

/// The methods take no thresholds, so pools of one thread hold them back. Both sides enter a pool.
fn ark(session: &mut Session, singles: &[ThreadPool; 2], n: usize) -> anyhow::Result<()> {
    let calls: [(&str, usize, OnPolys); 2] = [
        ("`fast_mul`, BLS12-381", n, |a, b| a.fast_mul(b)),
        ("`fast_div_rem`, BLS12-381", 2 * n, |a, b| a.fast_div_rem(b).expect(VALID).1),
    ];
    calls.into_iter().try_for_each(|(name, len, call)| {
        let mut random = ark_std::test_rng();
        let state = || [0, len - 1, n].map(|degree| Poly::rand(degree, &mut random));
        let run = |[out, a, b]: &mut [Poly; 3], shared: bool| {
            // A scoped thread keeps a waiting worker of the global pool from taking the other call.
            let single = &singles[rayon::current_thread_index().unwrap_or(0)];
            *out = match (shared, rayon::current_thread_index()) {
                (true, _) => rayon::scope(|_| call(a, b)),
                (false, None) => single.install(|| call(a, b)),
                (false, Some(_)) => std::thread::scope(|scope| {
                    scope.spawn(|| single.install(|| call(a, b))).join().expect(VALID)
                }),
            };
        };
        race(session, (name, n), state, run, |[out, ..]| out.iter().flat_map(|x| x.into_bigint().0).collect())
    })
}

pub fn run(session: &mut Session) -> anyhow::Result<()> {
    if session.total.is_none() {
        ThreadPoolBuilder::new().num_threads(2).build_global()?;
    }
    let single = || ThreadPoolBuilder::new().num_threads(1).build();
    let singles = [single()?, single()?];
    if !session.quick {
        let field = field_32("BabyBear", BABY_BEAR, session.backend)?;
        model(session, field.name, &field.ring, |bits| field.ring.element(bits))?;
        model(session, "BLS12-381", &ArkRing::<Fr>::with_backend(session.backend)?, |bits| -Fr::from(bits))?;
    }
    let logs: &[u32] = if session.quick { &[12, 18] } else { &[8, 12, 14, 16, 18, 20] };
    for n in logs.iter().map(|log| 1 << log) {
        primes(session, &field_32("BabyBear", BABY_BEAR, session.backend)?, n)?;
        primes(session, &field_64("Goldilocks", GOLDILOCKS, session.backend)?, n)?;
        binary(session, n)?;
        ark(session, &singles, n)?;
    }
    Ok(())
}
