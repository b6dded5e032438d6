//! GCDs, roots and factors, against FLINT and NTL.

use overplace_factor::{compose_mod, factor, roots};
use overplace_gcd::gf2::{self, Engine};
use overplace_gcd::{Fp32, Ring, gcd, gcd_scratch_len, owned};
use overplace_multipoint::from_roots;
use overplace_testkit::Random;

use super::binary::on_words;
use super::functions::{fields, sizes};
use super::words::{Field, words};
use crate::ffi::{Flint, NtlBits};
use crate::race::{Contender, Session, size};

const VALID: &str = "the input is valid";

/// FLINT on `out = call(inputs)`.
fn flint<'a, const N: usize>(
    field: &Field<Fp32>,
    inputs: [&[u32]; N],
    call: impl Fn(&mut Flint, &[Flint; N]) + 'a,
) -> Contender<'a> {
    let state = (field.flint(inputs[0]), inputs.map(|x| field.flint(x)));
    Contender::new("FLINT", state, move |(out, inputs)| call(out, inputs), |(out, _)| out.trimmed())
}

fn gcds(session: &mut Session, field: &Field<Fp32>, n: usize) -> anyhow::Result<()> {
    let (name, ring) = (|operation: &str| format!("{operation}/{}/{}", field.name, size(n)), &field.ring);
    let (a, b) = (field.random(n, 1), field.random(n + 1, 2));
    let pair = || [&a, &b].map(|x| field.flint(x));
    session.race(&name("gcd"), || {
        // The copies that it runs over are timed too.
        let ours = |name: &str, scratch: usize| {
            let run = |(len, [x, y, scratch]): &mut (usize, [Vec<u32>; 3])| {
                x.copy_from_slice(&a);
                y.copy_from_slice(&b);
                *len = gcd(ring, x, y, scratch).expect(VALID);
            };
            let state = (0, [a.clone(), b.clone(), vec![0; scratch]]);
            Contender::new(name, state, run, |(len, [x, ..])| words(&x[..*len])).lent(4 * scratch)
        };
        let theirs = flint(field, [&a, &b], |g, [a, b]| g.gcd(a, b));
        vec![theirs, ours("full scratch", gcd_scratch_len(ring, n, n + 1)), ours("no scratch", 0)]
    })?;
    session.race(&name("xgcd"), || {
        let state = ([&b; 3].map(|x| field.flint(x)), pair());
        let all = |(row, _): &([Flint; 3], _)| row.iter().flat_map(Flint::trimmed).collect();
        let theirs = Contender::new("FLINT", state, |(row, [a, b])| Flint::xgcd(row, a, b), all);
        let run = |row: &mut [Vec<u32>; 3]| *row = owned::xgcd(ring, &a, &b).expect(VALID).into();
        vec![theirs, Contender::new("full scratch", Default::default(), run, |row| words(&row.concat()))]
    })?;
    session.race(&name("inverse_mod"), || {
        vec![
            flint(field, [&a, &b], |s, [a, b]| s.inverse_mod(a, b)),
            field.owned(|ring| owned::inverse_mod(ring, &a, &b)),
        ]
    })?;
    session.race(&name("resultant"), || {
        let run = |value: &mut u32| *value = owned::resultant(ring, &a, &b).expect(VALID);
        vec![
            Contender::new(
                "FLINT",
                (0, pair()),
                |(value, [a, b])| *value = a.resultant(b),
                |state| vec![state.0],
            ),
            Contender::new("full scratch", 0, run, |&value| vec![value.into()]),
        ]
    })?;
    let terms = words(&a);
    session.race(&name("min_recurrence"), || {
        vec![
            flint(field, [&a], |out, _| out.min_recurrence(&terms)),
            field.owned(|ring| owned::min_recurrence(ring, &a)),
        ]
    })
}

/// Lists factors as words.
fn listed<E: Copy + Into<u64>>(factors: &[(Vec<E>, usize)]) -> Vec<u64> {
    factors.iter().flat_map(|(factor, times)| [words(factor), vec![*times as u64]].concat()).collect()
}

fn factors(session: &mut Session, field: &Field<Fp32>, n: usize) -> anyhow::Result<()> {
    let (name, ring) = (|operation: &str| format!("{operation}/{}/{}", field.name, size(n)), &field.ring);
    let (random, mut split) = (field.random(n + 1, 1), vec![0; n + 1]);
    from_roots(ring, &mut split, &field.random(n, 2), &mut [])?;
    for (operation, a) in [("roots", &split), ("few roots", &random)] {
        session.race(&name(operation), || {
            let values = |(factors, _): &(Vec<(Vec<u64>, usize)>, _)| {
                let mut roots: Vec<u64> = factors.iter().map(|(f, _)| ring.neg(f[0] as u32).into()).collect();
                roots.sort_unstable();
                roots
            };
            let theirs = Contender::new(
                "FLINT",
                (Vec::new(), field.flint(a)),
                |(out, a)| *out = a.factors(true),
                values,
            );
            vec![theirs, field.owned(|ring| roots(ring, a))]
        })?;
    }
    for (operation, a) in [("factor", &random), ("factor, all linear", &split)] {
        session.race(&name(operation), || {
            let state = (Vec::new(), field.flint(a));
            vec![
                Contender::new("FLINT", state, |(out, a)| *out = a.factors(false), |(out, _)| listed(out)),
                Contender::new(
                    "full scratch",
                    Vec::new(),
                    |out| *out = factor(ring, a).expect(VALID),
                    |out| listed(out),
                ),
            ]
        })?;
    }
    let [f, g] = [3, 4].map(|seed| field.random(n, seed));
    session.race(&name("compose_mod"), || {
        let theirs = flint(field, [&f, &g, &random], |r, [f, g, b]| r.compose_mod(f, g, b));
        vec![theirs, field.owned(|ring| compose_mod(ring, &f, &g, &random))]
    })
}

fn packed(session: &mut Session, engine: Engine, n: usize) -> anyhow::Result<()> {
    let [mut a, b] = [1, 2].map(|seed| Random(seed).words(n));
    let ntl = |a: &[u64], call: fn(&mut NtlBits, &NtlBits, &NtlBits)| {
        Contender::new(
            "NTL",
            [a, a, &b].map(NtlBits::new),
            move |[out, a, b]| call(out, a, b),
            move |[out, ..]| out.words(n),
        )
    };
    session.race(&format!("gf2 gcd/words/{}", size(n)), || {
        let ours = |name: &str, scratch: usize| {
            on_words(name, [n, n, 0, scratch], |[x, y, _, scratch]| {
                x.copy_from_slice(&a);
                y.copy_from_slice(&b);
                gf2::with_engine::gcd(&engine, x, y, scratch).expect(VALID);
            })
        };
        let full = gf2::with_engine::gcd_scratch_len(&engine, n, n);
        vec![ntl(&a, NtlBits::gcd), ours("full scratch", full), ours("no scratch", 0)]
    })?;
    session.race(&format!("gf2 inverse_mod/words/{}", size(n)), || {
        // NTL asks for a reduced operand, and stops the program unless it is a unit.
        a[n - 1] >>= 16;
        while gf2::owned::gcd(&a, &b).expect(VALID) != [1] {
            a[0] += 1;
        }
        let run = |s: &mut Vec<u64>| *s = gf2::owned::inverse_mod_on(&engine, &a, &b).expect(VALID);
        let padded = |s: &Vec<u64>| [&s[..], &vec![0; n - s.len()]].concat();
        vec![ntl(&a, NtlBits::inverse_mod), Contender::new("full scratch", Vec::new(), run, padded)]
    })
}

pub fn run(session: &mut Session) -> anyhow::Result<()> {
    let degrees: &[usize] =
        if session.quick { &[8, 1000] } else { &[2, 4, 8, 16, 50, 200, 1000, 2100, 4000] };
    for field in fields(session)? {
        sizes(session).iter().try_for_each(|&n| gcds(session, &field, n))?;
        degrees.iter().try_for_each(|&n| factors(session, &field, n))?;
    }
    let engine = Engine::with_backend(session.backend)?;
    let lens: &[usize] =
        if session.quick { &[256] } else { &[1, 4, 32, 256, 1000, 1 << 12, 1 << 14, 1 << 16] };
    lens.iter().try_for_each(|&n| packed(session, engine, n))
}
