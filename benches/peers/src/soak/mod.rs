//! Compares results with FLINT, gf2x, NTL and ark-poly on random shapes, structures, back ends and scratch.

mod ark;
mod extensions;
mod laws;
mod operators;
mod upper;

use std::num::Wrapping;
use std::time::{Duration, Instant};

use anyhow::{Context, ensure};
use overplace_factor::PrimeField;
use overplace_field::{PrimeWord, WordField, WordRing};
use overplace_gf2x::{Engine, bit_len};
use overplace_inplace_mul::{mul, mul_acc, mul_middle, mul_scratch_len};
use overplace_remainder::gf2::with_engine as gf2;
use overplace_remainder::{
    Backend, F2, F2_60, NumRing, div, div_rem_assign, rem, rem_acc, rem_assign, rem_readonly, rem_scratch_len,
};
use overplace_ring::raw::{Lifting, StandIns};
use overplace_testkit::moduli::is_prime;
use overplace_testkit::rings::{COMPOSITE_32, COMPOSITE_64, OTHER_32, OTHER_64, ROOTED_32, ROOTED_64};
use overplace_testkit::{Random, Sample};
use overplace_toeplitz::{series_inverse, series_inverse_scratch_len};

use crate::ffi::{Flint, NtlBits, gf2x};
use crate::suites::bn254;
use crate::suites::words::words;
use laws::Source;

/// Returns a length of about `2^log` at most, of any order of size, and often next to a power of two.
fn length(random: &mut Random, log: usize) -> usize {
    let power: usize = 1 << random.up_to(log).max(random.up_to(log));
    let choices = [random.up_to(power), random.up_to(power), (power + random.up_to(4)).saturating_sub(2)];
    random.pick(&choices)
}

/// Returns two packed polynomials, each of about a [`length`] of words and at least one.
fn packed_pair(random: &mut Random, log: usize) -> [Vec<u64>; 2] {
    [(); 2].map(|()| {
        let bits = 64 * length(random, log) + 1 + random.up_to(63);
        random.packed(bits)
    })
}

fn products<R: Sample<Elem: Into<u64>>>(
    ring: &R,
    p: u64,
    random: &mut Random,
    [m, n]: [usize; 2],
) -> anyhow::Result<()> {
    let (a, b, len) = (random.poly(ring, m), random.poly(ring, n), m + n);
    let mut product = Flint::new(p, &[]);
    product.mul(&Flint::new(p, &words(&a)), &Flint::new(p, &words(&b)));
    let (expected, mut c) = (product.words(len), vec![ring.junk(); len]);
    let mut scratch = random.scratch(ring, mul_scratch_len(ring, m, n));
    mul(ring, &mut c, &a, &b, &mut scratch)?;
    ensure!(words(&c) == expected, "mul");

    let (mut x, mut y) = (a.clone(), b.clone());
    c.iter_mut().for_each(|c| *c = ring.neg(*c));
    mul_acc(ring, &mut c, &mut x, &mut y, &mut scratch)?;
    ensure!(c.iter().all(|&c| c == ring.zero()) && x == a && y == b, "mul_acc");

    let offset = random.up_to(len);
    let window = &mut c[..random.up_to(len - offset)];
    mul_middle(ring, window, &a, &b, offset, &mut scratch)?;
    ensure!(words(window) == expected[offset..][..window.len()], "mul_middle");
    Ok(())
}

fn divisions<R: Sample<Elem: Into<u64>>>(
    ring: &R,
    p: u64,
    random: &mut Random,
    [d, k]: [usize; 2],
) -> anyhow::Result<()> {
    let (a, divisor) = (random.poly(ring, d + k), random.divisor(ring, d));
    let [mut q, mut r] = [Flint::new(p, &[]), Flint::new(p, &[])];
    q.div_rem(&mut r, &Flint::new(p, &words(&a)), &Flint::new(p, &words(&divisor)));
    let (quotient, remainder, mut b) = (q.words(k), r.words(d), divisor.clone());
    let mut scratch = random.scratch(ring, rem_scratch_len(ring, d + k, d + 1));
    let mut x = a.clone();
    let mut out = vec![ring.junk(); d];
    match random.up_to(5) {
        0 => rem(ring, &mut out, &a, &mut b, &mut scratch)?,
        1 => rem_readonly(ring, &mut out, &a, &b, &mut scratch)?,
        2 => {
            out.fill(ring.zero());
            rem_acc(ring, &mut out, &mut x, &mut b, &mut scratch)?;
            ensure!(x == a, "rem_acc changed the dividend");
        }
        3 => {
            rem_assign(ring, &mut x, &mut b, &mut scratch)?;
            out.copy_from_slice(&x[..d]);
        }
        _ => {
            div_rem_assign(ring, &mut x, &mut b, &mut scratch)?;
            out.copy_from_slice(&x[..d]);
            ensure!(words(&x[d..]) == quotient, "div_rem_assign");
            div(ring, &mut x[..k], &a, &mut b, &mut scratch)?;
            ensure!(words(&x[..k]) == quotient, "div");
        }
    }
    ensure!(words(&out) == remainder && b == divisor, "a remainder");

    b[0] = random.unit(ring);
    q.invert(&Flint::new(p, &words(&b)), k.max(1));
    series_inverse(
        ring,
        &mut x[..k],
        &mut b,
        &mut random.scratch(ring, series_inverse_scratch_len(ring, k)),
    )?;
    ensure!(words(&x[..k]) == q.words(k), "series_inverse");
    Ok(())
}

fn prime<R: Sample<Elem: Into<u64>>>(ring: &R, p: u64, random: &mut Random) -> anyhow::Result<()> {
    let mut lens = [length(random, 17), length(random, 17)];
    // Where a longer transform would take one more prime, the sums come nearest to their limit.
    if let Some(lifting) = ring.to_core().lifting()
        && let Some(log) =
            (1..18).find(|&log| lifting.primes().count_for(1 << log) < lifting.primes().count_for(2 << log))
        && random.up_to(1) == 0
    {
        lens = lens.map(|_| (1 << (log - random.up_to(1))) + random.up_to(2) - 1);
    }
    match random.up_to(6) {
        0 => operators::poly(ring, p, random),
        1 | 2 => products(ring, p, random, lens),
        _ => divisions(ring, p, random, lens),
    }
}

fn binary(engine: &Engine, random: &mut Random) -> anyhow::Result<()> {
    let log: usize = if engine.backend() == Backend::Portable { 12 } else { 16 };
    let [a, divisor] = packed_pair(random, log);
    let [mut expected, mut c]: [Vec<u64>; 2] = [0, u64::MAX].map(|word| vec![word; a.len() + divisor.len()]);
    gf2x(&mut expected, &a, &divisor);
    engine.mul(
        &mut c,
        &a,
        &divisor,
        &mut random.packed_scratch(engine.mul_scratch_len(a.len(), divisor.len())),
    )?;
    ensure!(c == expected, "the packed mul");
    let (mut x, mut y) = (a.clone(), divisor.clone());
    overplace_inplace_mul::gf2::with_engine::mul_acc(engine, &mut c, &mut x, &mut y, &mut [])?;
    ensure!(bit_len(&c) == 0 && x == a && y == divisor, "the packed mul_acc");
    if bit_len(&divisor) > 0 {
        let (mut r, mut b) = (NtlBits::new(&[]), divisor.clone());
        r.rem(&NtlBits::new(&a), &NtlBits::new(&b));
        let mut scratch = random.packed_scratch(gf2::rem_scratch_len(engine, a.len(), b.len()));
        gf2::rem(engine, &mut c, &a, &mut b, &mut scratch)?;
        ensure!(c == r.words(c.len()) && b == divisor, "the packed rem");
    }
    Ok(())
}

/// Runs a case of [`laws`] over a ring of the test kit.
fn lawful<R: Sample>(
    ring: &R,
    log: usize,
    random: &mut Random,
    case: impl FnOnce(&mut Source<R>) -> anyhow::Result<()>,
) -> anyhow::Result<()> {
    case(&mut Source { ring, element: &|bits| ring.element(bits), random, log })
}

fn field<R: Sample<Elem: Into<u64>> + PrimeField>(
    ring: &R,
    p: u64,
    random: &mut Random,
) -> anyhow::Result<()> {
    match random.up_to(9) {
        0 if p > 2 => lawful(ring, 17, random, |source| source.transforms((p - 1).trailing_zeros() as usize)),
        0..5 => prime(ring, p, random),
        _ => upper::field(ring, p, random),
    }
}

fn composite<R: Sample<Elem: Into<u64>>>(ring: &R, n: u64, random: &mut Random) -> anyhow::Result<()> {
    if random.up_to(2) == 0 { upper::any_ring(ring, n, random) } else { prime(ring, n, random) }
}

/// Runs a case modulo a drawn word, or at times modulo a well-known one.
fn words_modulo<T: PrimeWord>(backend: Backend, random: &mut Random, known: &[&[T]]) -> anyhow::Result<()>
where
    WordField<T>: Sample<Elem = T>,
    WordRing<T>: Sample<Elem = T>,
{
    let n: T = if random.up_to(4) == 0 { random.pick(&known.concat()) } else { random.modulus() };
    let cpu = Ok(random.variant_of(backend));
    let outcome = if is_prime(n.into()) {
        field(&WordField::on(n, cpu)?, n.into(), random)
    } else {
        composite(&WordRing::on(n, cpu)?, n.into(), random)
    };
    outcome.with_context(|| format!("modulo {n:?} in {} bits, on {cpu:?}", T::BITS))
}

fn case(random: &mut Random) -> anyhow::Result<()> {
    let backend = random.pick(&Backend::available().collect::<Vec<Backend>>());
    match random.up_to(23) {
        0..5 => words_modulo::<u32>(backend, random, &[&ROOTED_32, &OTHER_32, &COMPOSITE_32]),
        5..10 => words_modulo::<u64>(backend, random, &[&ROOTED_64, &OTHER_64, &COMPOSITE_64]),
        10 => field(&F2::with_backend(backend)?, 2, random),
        11 => lawful(&F2_60::with_backend(backend)?, 14, random, |source| source.large_field()),
        12 => {
            lawful(&NumRing::<Wrapping<u32>>::with_backend(backend)?, 15, random, |source| source.any_ring())
        }
        13 => {
            lawful(&NumRing::<Wrapping<u64>>::with_backend(backend)?, 15, random, |source| source.any_ring())
        }
        14 => ark::field::<ark_bls12_381::Fr>(backend, random),
        15 => random.pick(&[ark::field::<bn254::Fr>, ark::field::<bn254::Fq>])(backend, random),
        16 if random.up_to(3) == 0 => operators::packed(random),
        16 | 17 => upper::packed(&Engine::with_backend(backend)?, random),
        20.. => extensions::case(random, backend),
        _ => binary(&Engine::with_backend(backend)?, random),
    }
}

/// Runs one case for each seed from `first` on, for about this many seconds.
pub fn run(seconds: u64, first: u64) -> anyhow::Result<()> {
    let start = Instant::now();
    for (count, seed) in (1u64..).map(|count| (count, first.wrapping_add(count - 1))) {
        let outcome = std::panic::catch_unwind(|| case(&mut Random(Random(seed).bits())));
        outcome
            .unwrap_or_else(|_| Err(anyhow::anyhow!("a panic")))
            .map_err(|error| error.context(format!("a case failed; `--seed {seed}` starts with it")))?;
        let done = start.elapsed() >= Duration::from_secs(seconds);
        if done || count % 5000 == 0 {
            println!("{count} cases agree, after {} s", start.elapsed().as_secs());
        }
        if done {
            break;
        }
    }
    Ok(())
}
