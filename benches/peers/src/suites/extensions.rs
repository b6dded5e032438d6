//! Extension fields against FLINT and NTL, and the factors of a packed polynomial against NTL.

use overplace::field::slices::add_scaled_assign;
use overplace::{Binary8, Binary16, Binary64, Extension, Fp32, Fp64, Gf2Poly, Poly, Ring};
use overplace_testkit::Random;
use overplace_testkit::rings::{BABY_BEAR, GOLDILOCKS};

use super::kin::product;
use super::words::words;
use crate::ffi::NtlBits;
use crate::fields::{Coordinates, FieldPeer, FieldWork};
use crate::race::{Contender, Session, size};

const VALID: &str = "the input is valid";

fn operands<R: Coordinates>(field: &R, work: FieldWork, n: usize) -> [Vec<R::Elem>; 2] {
    let monic = |seed: u64, degree: usize| [Random(seed).uniform(field, degree), vec![field.one()]].concat();
    match work {
        FieldWork::Product | FieldWork::Gcd => [monic(1, n - 1), monic(2, n - 1)],
        FieldWork::Remainder => [monic(1, 2 * n - 1), monic(2, n)],
        FieldWork::Factors => [monic(1, n), Vec::new()],
        FieldWork::Roots => {
            // A small field has fewer distinct points.
            let mut points = Random(1).uniform(field, n);
            points.sort_unstable_by(|&x, &y| field.compare_elements(x, y));
            points.dedup();
            [Poly::from_roots(field, &points).expect(VALID).into_coeffs(), Vec::new()]
        }
    }
}

fn races<R: Coordinates>(session: &mut Session, name: &str, field: &R) -> anyhow::Result<()> {
    let long: &[usize] = if session.quick { &[1000] } else { &[1000, 1 << 13, 1 << 16] };
    let rows = [
        ("mul", FieldWork::Product, long),
        ("rem", FieldWork::Remainder, long),
        ("gcd", FieldWork::Gcd, &[4000]),
        ("roots", FieldWork::Roots, &[500]),
        ("factor", FieldWork::Factors, &[250]),
    ];
    for (label, work, n) in
        rows.into_iter().flat_map(|(label, work, sizes)| sizes.iter().map(move |&n| (label, work, n)))
    {
        session.race(&format!("extension {label}/{name}/{}", size(n)), || {
            let [a, b] = operands(field, work, n);
            let peer = |name: &str| {
                Some(Contender::new(
                    name,
                    FieldPeer::new(name, field, work, [&a, &b])?,
                    FieldPeer::run,
                    FieldPeer::result,
                ))
            };
            let mut all: Vec<Contender> = ["FLINT", "NTL"].into_iter().filter_map(peer).collect();
            all.push(Contender::new(
                "Overplace",
                Vec::new(),
                move |out| *out = field.run(work, [&a, &b]).expect(VALID),
                |out| field.words(out),
            ));
            all
        })?;
    }
    Ok(())
}

/// `a += w·b` by the usual tables of logarithms, with one branch for each zero.
fn by_logarithms(field: &Binary8, len: usize) -> Vec<Contender<'_>> {
    const FACTOR: u8 = 0x53;
    let (mut logs, mut powers) = ([0_u8; 256], [0_u8; 512]);
    for (log, power) in powers.iter_mut().enumerate() {
        *power = field.pow(field.generator(), log as u64);
        logs[usize::from(*power)] = (log % 255) as u8;
    }
    let state = [1, 2].map(|seed| Random(seed).uniform(field, len));
    let theirs = move |[a, b]: &mut [Vec<u8>; 2]| {
        let log = usize::from(logs[usize::from(FACTOR)]);
        for (x, &y) in a.iter_mut().zip(&*b).filter(|(_, y)| **y != 0) {
            *x ^= powers[log + usize::from(logs[usize::from(y)])];
        }
    };
    vec![
        Contender::new("logarithms", state.clone(), theirs, |[a, _]| words(a)),
        Contender::new(
            "Overplace",
            state,
            |[a, b]| add_scaled_assign(field, a, b, FACTOR).expect(VALID),
            |[a, _]| words(a),
        ),
    ]
}

/// The factor of the highest degree stands for the result.
fn packed_factors(degree: usize) -> Vec<Contender<'static>> {
    let mut a = Gf2Poly::new(Random(1).words(degree / 64 + 1));
    a.truncate(degree);
    a += Gf2Poly::one() << degree;
    let (len, theirs) = (a.words().len(), [NtlBits::new(&[]), NtlBits::new(a.words())]);
    let ours = move |last: &mut Gf2Poly| *last = a.factor().expect(VALID).pop().expect(VALID).0;
    vec![
        Contender::new(
            "NTL",
            theirs,
            |[last, a]| last.last_factor(a),
            move |[last, _]| Gf2Poly::new(last.words(len)).into_words(),
        ),
        Contender::new("Overplace", Gf2Poly::zero(), ours, |last| last.words().to_vec()),
    ]
}

pub fn run(session: &mut Session) -> anyhow::Result<()> {
    let backend = session.backend;
    let (baby_bear, bytes) =
        (Fp32::with_backend(BABY_BEAR, backend)?, Binary8::with_backend(0x11d, backend)?);
    let quartic = Extension::<Fp32, 4>::new(baby_bear.clone(), &[BABY_BEAR - 11, 0, 0, 0, 1])?;
    races(session, "BabyBear⁴", &quartic)?;
    races(
        session,
        "Goldilocks²",
        &Extension::<Fp64, 2>::new(Fp64::with_backend(GOLDILOCKS, backend)?, &[GOLDILOCKS - 7, 0, 1])?,
    )?;
    races(session, "GF(3^5)", &Extension::<Fp32, 5>::over(Fp32::with_backend(3, backend)?)?)?;
    races(session, "GF(2^8)", &bytes)?;
    races(session, "GF(2^13)", &Binary16::with_backend(0x201b, backend)?)?;
    races(session, "GF(2^16)", &Binary16::with_backend(0x1100b, backend)?)?;
    races(session, "GF(2^64)", &Binary64::with_backend(1 << 64 | 0x1b, backend)?)?;
    for n in [1000, 1 << 13, 1 << 16] {
        session.race(&format!("extension over base/BabyBear⁴/{}", size(n)), || {
            let element = |bits: u64| [0, 1, 2, 3].map(|shift| baby_bear.reduce(bits >> shift));
            vec![
                product("extension", quartic.clone(), element, n, true),
                product("Overplace", baby_bear.clone(), |bits| baby_bear.reduce(bits), n, true),
            ]
        })?;
        session.race(&format!("extension multiple/GF(2^8)/{}", size(n)), || by_logarithms(&bytes, n))?;
    }
    // `Gf2Poly` takes no engine, so it always runs on the fastest back end.
    if backend == overplace::Backend::detect() {
        [1000, 10_000].into_iter().try_for_each(|degree| {
            session.race(&format!("gf2 factor/GF(2)/{degree}"), || packed_factors(degree))
        })?;
    }
    Ok(())
}
