//! Functions of power series, against FLINT.

use overplace_series::{
    Error, Fp32, exp, exp_scratch_len, log, log_scratch_len, owned, sqrt, sqrt_scratch_len, taylor_shift,
    taylor_shift_scratch_len,
};
use overplace_testkit::rings::BABY_BEAR;

use super::words::{Field, field_32};
use crate::ffi::Flint;
use crate::race::{Contender, Session, size};

const SHIFT: u32 = 12345;
/// Two powers by squaring, and one by a logarithm.
const EXPONENTS: [(&str, u64); 3] = [("series square", 2), ("cube", 3), ("pow", 1_000_000_007)];

type Slices = fn(&Fp32, &mut [u32], &mut [u32], &mut [u32]) -> Result<(), Error>;
type Owned = fn(&Fp32, &[u32], usize) -> Result<Vec<u32>, Error>;
type Theirs = fn(&mut Flint, &Flint, usize);
type Closure = Box<dyn Fn(&mut Flint, &Flint, usize)>;

/// Returns the two primes of these races.
pub fn fields(session: &Session) -> Result<[Field<Fp32>; 2], Error> {
    Ok([
        field_32("BabyBear", BABY_BEAR, session.backend)?,
        field_32("998244353", 998244353, session.backend)?,
    ])
}

/// Returns the lengths of these races.
pub fn sizes(session: &Session) -> &'static [usize] {
    if session.quick {
        &[16, 1 << 13]
    } else {
        &[2, 4, 8, 16, 50, 128, 500, 1 << 11, 5000, 1 << 14, 40000, 1 << 18]
    }
}

fn races(session: &mut Session, field: &Field<Fp32>, n: usize) -> anyhow::Result<()> {
    let (name, ring) = (|operation: &str| format!("{operation}/{}/{}", field.name, size(n)), &field.ring);
    let [from_zero, from_one]: [Vec<u32>; 2] =
        [0, 1].map(|first| [vec![first], field.random(n - 1, 1)].concat());
    let flint = |a: &[u32], call: Closure| {
        let state = [a, a].map(|x| field.flint(x));
        Contender::new("FLINT", state, move |[out, a]| call(out, a, n), move |[out, _]| out.words(n))
    };
    let dials: [(&str, &[u32], Theirs, Slices, usize); 4] = [
        ("log", &from_one, Flint::log, log, log_scratch_len(ring, n)),
        ("exp", &from_zero, Flint::exp, exp, exp_scratch_len(ring, n)),
        (
            "sqrt",
            &from_one,
            Flint::sqrt,
            |ring, out, a, scratch| sqrt(ring, out, a, scratch),
            sqrt_scratch_len(ring, n),
        ),
        (
            "taylor_shift",
            &from_one,
            |out, a, _| out.taylor_shift(a, SHIFT.into()),
            |ring, out, a, scratch| taylor_shift(ring, out, a, SHIFT, scratch),
            taylor_shift_scratch_len(ring, n),
        ),
    ];
    for (operation, a, theirs, ours, full) in dials {
        let ours = |name: &str, scratch: usize| {
            field.ours(name, [a, &[]], n, scratch, move |ring, [out, a, _, scratch]| {
                ours(ring, out, a, scratch)
            })
        };
        session.race(&name(operation), || {
            vec![flint(a, Box::new(theirs)), ours("full scratch", full), ours("no scratch", 0)]
        })?;
    }
    let others: [(&str, &[u32], Theirs, Owned); 2] = [
        ("inverse_sqrt", &from_one, Flint::inverse_sqrt, owned::inverse_sqrt),
        ("revert", &from_zero, Flint::revert, owned::revert),
    ];
    for (operation, a, theirs, ours) in others {
        session.race(&name(operation), || {
            vec![flint(a, Box::new(theirs)), field.owned(move |ring| ours(ring, a, n))]
        })?;
    }
    let f = field.random(n, 2);
    for (operation, e) in EXPONENTS {
        let (f, theirs) = (&f, move |out: &mut Flint, a: &Flint, n: usize| out.pow(a, e, n));
        session.race(&name(operation), || {
            vec![flint(f, Box::new(theirs)), field.owned(move |ring| owned::pow(ring, f, e, n))]
        })?;
    }
    session.race(&name("compose"), || {
        let g = field.flint(&from_zero);
        let theirs = flint(&f, Box::new(move |out, f, n| out.compose(f, &g, n)));
        vec![theirs, field.owned(|ring| owned::compose(ring, &f, &from_zero, n))]
    })
}

pub fn run(session: &mut Session) -> anyhow::Result<()> {
    for field in fields(session)? {
        sizes(session).iter().try_for_each(|&n| races(session, &field, n))?;
    }
    Ok(())
}
