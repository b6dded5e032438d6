//! Series, points and fixed moduli, against FLINT.

use overplace_multipoint::{evaluate, interpolate, interpolate_scratch_len};
use overplace_remainder::{Fp32, Modulus};
use overplace_testkit::oracle::reversed;
use overplace_testkit::rings::BABY_BEAR;
use overplace_toeplitz::{series_inverse, series_inverse_scratch_len};

use super::words::{Field, field_32, words};
use crate::race::{Contender, Session, size};

const OURS: &str = "full scratch";

fn races(session: &mut Session, field: &Field<Fp32>, n: usize) -> anyhow::Result<()> {
    let name = |operation: &str| format!("{operation}/{}/{}", field.name, size(n));
    let (a, b) = (field.random(n, 1), field.random(n + 1, 2));
    let points: Vec<u32> = (1..=n as u64).map(|i| field.ring.reduce(i * 0x1234_5679)).collect();
    let (wide_a, wide_points, tree) = (words(&a), words(&points), interpolate_scratch_len(&field.ring, n));
    session.race(&name("inverse"), || {
        vec![
            Contender::new(
                "FLINT",
                [&a, &a].map(|x| field.flint(x)),
                |[out, a]| out.invert(a, n),
                |[out, _]| out.words(n),
            ),
            field.ours(
                OURS,
                [&a, &[]],
                n,
                series_inverse_scratch_len(&field.ring, n),
                |ring, [out, a, _, scratch]| series_inverse(ring, out, a, scratch),
            ),
        ]
    })?;
    session.race(&name("evaluate"), || {
        vec![
            Contender::new(
                "FLINT",
                (vec![0; n], field.flint(&a)),
                |(out, a)| a.evaluate(out, &wide_points),
                |(out, _)| out.clone(),
            ),
            field.ours(OURS, [&a, &points], n, tree, |ring, [out, a, points, scratch]| {
                evaluate(ring, out, a, points, scratch)
            }),
        ]
    })?;
    session.race(&name("interpolate"), || {
        vec![
            Contender::new(
                "FLINT",
                field.flint(&a),
                |out| out.interpolate(&wide_points, &wide_a),
                |out| out.words(n),
            ),
            field.ours(OURS, [&a, &points], n, tree, |ring, [out, a, points, scratch]| {
                interpolate(ring, out, points, a, scratch)
            }),
        ]
    })?;
    session.race(&name("mul_mod"), || {
        let mut state = [&a, &a, &points, &b, &b].map(|x| field.flint(x));
        state[4].invert(&field.flint(&reversed(&b)), n + 1);
        let modulus = Modulus::new(&field.ring, &b).expect("the input is valid");
        vec![
            Contender::new(
                "FLINT",
                state,
                |[r, x, y, b, inverse]| r.mul_mod(x, y, b, inverse),
                |[r, ..]| r.words(n),
            ),
            Contender::new(
                "Modulus",
                (vec![0; n], modulus),
                |(r, modulus)| modulus.mul_mod(r, &a, &points).expect("the input is valid"),
                |(r, _)| words(r),
            ),
        ]
    })
}

pub fn run(session: &mut Session) -> anyhow::Result<()> {
    let sizes: &[usize] =
        if session.quick { &[1 << 14] } else { &[1 << 12, 5000, 1 << 13, 1 << 14, 27000, 1 << 15, 1 << 16] };
    for field in [
        field_32("BabyBear", BABY_BEAR, session.backend)?,
        field_32("998244353", 998244353, session.backend)?,
    ] {
        sizes.iter().try_for_each(|&n| races(session, &field, n))?;
    }
    Ok(())
}
