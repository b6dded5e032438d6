//! Products of matrices of polynomials, against FLINT.

use overplace::polymatrix::{PolyMatrix, product};
use overplace_testkit::Sample;
use overplace_testkit::rings::{BABY_BEAR, GOLDILOCKS};

use super::words::{Field, field_32, field_64, words};
use crate::ffi::FlintMatrix;
use crate::race::{Contender, Session};

const VALID: &str = "the input is valid";

fn races<R: Sample<Elem: Into<u64>>>(session: &mut Session, field: &Field<R>) -> anyhow::Result<()> {
    [(2, 1000), (16, 10), (16, 1000), (64, 100)].into_iter().try_for_each(|(side, degree): (usize, usize)| {
        session.race(&format!("matrix product/{}/{side} × {side}, degree {degree}", field.name), || {
            let [a, b]: [Vec<Vec<R::Elem>>; 2] = [0, 1].map(|which| {
                (0..side * side).map(|i| field.random(degree + 1, 2 * i as u64 + which)).collect()
            });
            let theirs = [&a, &a, &b].map(|entries| {
                FlintMatrix::new(field.p, side, entries.iter().map(|entry| field.flint(entry)))
            });
            let ours = [a.clone(), a, b].map(|entries| PolyMatrix::new(side, side, entries).expect(VALID));
            vec![
                Contender::new("FLINT", theirs, |[c, a, b]| c.mul(a, b), |[c, ..]| c.words()),
                Contender::new(
                    "Overplace",
                    ours,
                    |[c, a, b]| *c = product(&field.ring, a, b).expect(VALID),
                    |[c, ..]| words(&c.clone().into_entries().concat()),
                ),
            ]
        })
    })
}

pub fn run(session: &mut Session) -> anyhow::Result<()> {
    let backend = session.backend;
    races(session, &field_32("BabyBear", BABY_BEAR, backend)?)?;
    races(session, &field_32("10^9+7", 1_000_000_007, backend)?)?;
    races(session, &field_64("50-bit", 1108307720798209, backend)?)?;
    races(session, &field_64("Goldilocks", GOLDILOCKS, backend)?)?;
    races(session, &field_64("2^64-59", u64::MAX - 58, backend)?)
}
