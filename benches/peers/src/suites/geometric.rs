//! Values at a geometric progression, against FLINT. Each side makes its tables in every call.

use overplace::multipoint::owned::{evaluate_geometric, interpolate_geometric};
use overplace::{Fp32, Fp64};
use overplace_testkit::Sample;
use overplace_testkit::rings::{BABY_BEAR, GOLDILOCKS};

use super::words::{Field, words};
use crate::race::{Contender, Session, size};

/// FLINT takes a square root of the ratio.
const ROOT: u64 = 31;

fn races<R: Sample<Elem: Into<u64>>>(session: &mut Session, field: &Field<R>) -> anyhow::Result<()> {
    let sizes: &[usize] = if session.quick { &[1000] } else { &[1000, 1 << 12, 10_000, 1 << 16, 1 << 18] };
    for &n in sizes {
        let name = |operation: &str| format!("geometric {operation}/{}/{}", field.name, size(n));
        let (a, one, ratio) = (field.random(n, 1), field.ring.one(), field.ring.element(ROOT * ROOT));
        let ours = |call: Call<R>| {
            let a = &a;
            let run = move |out: &mut Vec<R::Elem>| *out = call(&field.ring, a, [one, ratio]);
            Contender::new("Overplace", Vec::new(), run, |out| words(out))
        };
        session.race(&name("evaluate"), || {
            let state = (vec![0; n], field.flint(&a));
            let flint = Contender::new(
                "FLINT",
                state,
                |(out, a)| a.evaluate_geometric(out, ROOT),
                |(out, _)| out.clone(),
            );
            vec![
                flint,
                ours(|ring, a, [start, ratio]| {
                    evaluate_geometric(ring, a, start, ratio, a.len()).expect("the input is valid")
                }),
            ]
        })?;
        session.race(&name("interpolate"), || {
            let values = words(&a);
            let flint = Contender::new(
                "FLINT",
                field.flint(&a),
                move |out| out.interpolate_geometric(ROOT, &values),
                |out| out.trimmed(),
            );
            vec![
                flint,
                ours(|ring, a, [start, ratio]| {
                    interpolate_geometric(ring, start, ratio, a).expect("the points differ")
                }),
            ]
        })?;
    }
    Ok(())
}

/// Takes the operand, the start and the ratio.
type Call<R, E = <R as overplace::Ring>::Elem> = fn(&R, &[E], [E; 2]) -> Vec<E>;

pub fn run(session: &mut Session) -> anyhow::Result<()> {
    for (name, p) in [("BabyBear", BABY_BEAR), ("998244353", 998244353), ("10^9+7", 1_000_000_007)] {
        races(session, &Field { name, ring: Fp32::with_backend(p, session.backend)?, p: p.into() })?;
    }
    for (name, p) in [("50-bit", 1108307720798209), ("Goldilocks", GOLDILOCKS), ("2^64-59", u64::MAX - 58)] {
        races(session, &Field { name, ring: Fp64::with_backend(p, session.backend)?, p })?;
    }
    Ok(())
}
