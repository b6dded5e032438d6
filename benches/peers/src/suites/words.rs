//! Word-size moduli, against FLINT and NTL.

use std::collections::BTreeSet;

use overplace_inplace_mul::{mul, mul_acc, mul_scratch_len};
use overplace_remainder::{Backend, Error, Fp32, Fp64, Zn32, Zn64, div_rem_assign, rem, rem_scratch_len};
use overplace_testkit::rings::{BABY_BEAR, GOLDILOCKS};
use overplace_testkit::{Random, Sample};

use crate::ffi::{Flint, Ntl, ntl_use_prime};
use crate::fields::NTL_OWN_ROOTS;
use crate::race::{Contender, Session, size};

pub struct Field<R> {
    pub name: &'static str,
    pub ring: R,
    pub p: u64,
}

pub fn words<E: Copy + Into<u64>>(a: &[E]) -> Vec<u64> {
    a.iter().map(|&x| x.into()).collect()
}

impl<R: Sample<Elem: Into<u64>>> Field<R> {
    pub fn random(&self, len: usize, seed: u64) -> Vec<R::Elem> {
        Random(seed).uniform(&self.ring, len)
    }

    pub fn flint(&self, a: &[R::Elem]) -> Flint {
        Flint::new(self.p, &words(a))
    }

    /// FLINT and, if it takes the prime, NTL, on `out = a ∘ b` with `len` coefficients.
    fn peers(
        &self,
        [a, b]: [&[R::Elem]; 2],
        len: usize,
        flint: fn(&mut Flint, &Flint, &Flint),
        ntl: fn(&mut Ntl, &Ntl, &Ntl),
    ) -> Vec<Contender<'_>> {
        // Outputs start at their full size, so that they do not count as extra memory.
        let state = [&self.random(len, 0), a, b].map(|x| self.flint(x));
        let mut peers = vec![Contender::new(
            "FLINT",
            state,
            move |[c, a, b]| flint(c, a, b),
            move |[c, ..]| c.words(len),
        )];
        if Fp64::new(self.p).is_ok() && ntl_use_prime(self.p, (self.p - 1).trailing_zeros() >= NTL_OWN_ROOTS)
        {
            let state = [&self.random(len, 0), a, b].map(|x| Ntl::new(&words(x)));
            peers.push(Contender::new(
                "NTL",
                state,
                move |[c, a, b]| ntl(c, a, b),
                move |[c, ..]| c.words(len),
            ));
        }
        peers
    }

    /// One of our calls on `[out, a, b, scratch]`, where `out` starts as `len` zeros.
    pub fn ours<'a>(
        &'a self,
        name: &str,
        [a, b]: [&[R::Elem]; 2],
        len: usize,
        scratch: usize,
        call: impl Fn(&R, &mut [Vec<R::Elem>; 4]) -> Result<(), Error> + 'a,
    ) -> Contender<'a> {
        let zeros = |len: usize| vec![self.ring.zero(); len];
        let state = [zeros(len), a.to_vec(), b.to_vec(), zeros(scratch)];
        let run = move |state: &mut [Vec<R::Elem>; 4]| call(&self.ring, state).expect("the input is valid");
        Contender::new(name, state, run, |[out, ..]| words(out)).lent(scratch * size_of::<R::Elem>())
    }

    /// One of our calls that allocates its result.
    pub fn owned<'a>(&'a self, call: impl Fn(&R) -> Result<Vec<R::Elem>, Error> + 'a) -> Contender<'a> {
        let run = move |out: &mut Vec<R::Elem>| *out = call(&self.ring).expect("the input is valid");
        Contender::new("full scratch", Vec::new(), run, |out| words(out))
    }

    fn rem(
        &self,
        session: &mut Session,
        name: &str,
        len: usize,
        d: usize,
        scratches: &[(&str, Option<usize>)],
    ) -> anyhow::Result<()> {
        session.race(name, || {
            let (a, mut b) = (self.random(len, 1), self.random(d + 1, 2));
            // Modulo a composite number, the leading coefficient must be a unit.
            while self.ring.inv(b[d]).is_none() {
                b[d] = self.ring.add(b[d], self.ring.one());
            }
            let mut all = self.peers([&a, &b], d, Flint::rem, Ntl::rem);
            all.extend(scratches.iter().map(|&(name, scratch)| {
                let scratch = scratch.unwrap_or(rem_scratch_len(&self.ring, len, d + 1));
                self.ours(name, [&a, &b], d, scratch, |ring, [r, a, b, scratch]| rem(ring, r, a, b, scratch))
            }));
            all
        })
    }

    fn mul(&self, session: &mut Session, n: usize, in_place: bool) -> anyhow::Result<()> {
        session.race(&format!("mul/{}/{}", self.name, size(n)), || {
            let (a, b, len) = (self.random(n, 1), self.random(n, 2), 2 * n - 1);
            let mut all = self.peers([&a, &b], len, Flint::mul, Ntl::mul);
            let product = |ring: &R, [c, a, b, scratch]: &mut [Vec<R::Elem>; 4]| mul(ring, c, a, b, scratch);
            all.push(self.ours("full scratch", [&a, &b], len, mul_scratch_len(&self.ring, n, n), product));
            if in_place {
                all.push(self.ours("no scratch", [&a, &b], len, 0, product));
                all.push(self.ours("mul_acc, no scratch", [&a, &b], len, 0, |ring, [c, a, b, scratch]| {
                    mul_acc(ring, c, a, b, scratch)
                }));
            }
            all
        })
    }

    /// Our time includes a copy of the dividend, which the call overwrites.
    fn div_rem(&self, session: &mut Session, n: usize) -> anyhow::Result<()> {
        session.race(&format!("div_rem/{}/{}", self.name, size(n)), || {
            let (a, b) = (self.random(2 * n, 1), self.random(n + 1, 2));
            let state = [&b, &b, &a, &b].map(|x| self.flint(x));
            let flint = Contender::new(
                "FLINT",
                state,
                |[q, r, a, b]| q.div_rem(r, a, b),
                move |[q, r, ..]| [r.words(n), q.words(n)].concat(),
            );
            let ours = self.ours("no scratch", [&a, &b], 2 * n, 0, |ring, [out, a, b, scratch]| {
                out.copy_from_slice(a);
                div_rem_assign(ring, out, b, scratch).map(drop)
            });
            vec![flint, ours]
        })
    }

    /// Our remainders and product at `n` and at `n + 1`. The other races check their results.
    fn stairs(&self, session: &mut Session, n: usize) -> anyhow::Result<()> {
        session.race(&format!("stairs/{}/{}", self.name, size(n)), || {
            let at = |(n, suffix): (usize, &str)| {
                let (a, b) = (self.random(2 * n, 1), self.random(n + 1, 2));
                let divide =
                    |ring: &R, [r, a, b, scratch]: &mut [Vec<R::Elem>; 4]| rem(ring, r, a, b, scratch);
                let product =
                    |ring: &R, [c, a, b, scratch]: &mut [Vec<R::Elem>; 4]| mul(ring, c, a, b, scratch);
                let scratch = [rem_scratch_len(&self.ring, 2 * n, n + 1), mul_scratch_len(&self.ring, n, n)];
                [
                    self.ours(&format!("rem, no scratch{suffix}"), [&a, &b], n, 0, divide),
                    self.ours(&format!("rem{suffix}"), [&a, &b], n, scratch[0], divide),
                    self.ours(&format!("mul{suffix}"), [&a[..n], &b[..n]], 2 * n, scratch[1], product),
                ]
            };
            [(n, ""), (n + 1, " +1")].into_iter().flat_map(at).map(Contender::unrelated).collect()
        })
    }

    fn all(&self, session: &mut Session) -> anyhow::Result<()> {
        const ENDS: [(&str, Option<usize>); 2] = [("no scratch", Some(0)), ("full scratch", None)];
        let rooted = (self.p - 1).trailing_zeros() > 21;
        // Each power of two, the length just past it, and two more that are awkward to pad.
        let around = |log: u32| {
            [1 << log, (1 << log) + 1, (1 << log) / 10 * 13, (1 << log) / 10 * 17]
                .into_iter()
                .filter(|&n| n <= 1 << 20)
        };
        let sizes: Vec<usize> = match (session.quick, rooted) {
            (true, _) => vec![1 << 12, 1 << 16, 1 << 20],
            (_, false) => vec![1 << 12, 1 << 16, 111_111, 300_007, 700_001, 1 << 20],
            _ => (12..=20).flat_map(around).collect(),
        };
        // An even modulus has only Karatsuba to accumulate in place.
        let in_place = |n: usize| self.p % 2 == 1 || n <= 1 << 16;
        for &n in &sizes {
            let ends = if in_place(n) { &ENDS } else { &ENDS[1..] };
            let little = (!rooted).then_some(("n scratch", Some(n)));
            let scratches: Vec<(&str, Option<usize>)> = ends.iter().copied().chain(little).collect();
            self.rem(session, &format!("rem/{}/{}", self.name, size(n)), 2 * n, n, &scratches)?;
        }
        for &n in &sizes {
            self.mul(session, n, in_place(n))?;
        }
        if !rooted {
            return Ok(());
        }
        let stride: usize = if session.quick { 4 } else { 1 };
        for n in (4..12).step_by(stride).flat_map(|log| [1 << log, 3 << (log - 1)]) {
            self.rem(session, &format!("small/{}/{}", self.name, size(n)), 2 * n, n, &ENDS[..1])?;
        }
        for d in (0..=13)
            .step_by(stride)
            .flat_map(|log| [1 << log, (3 << log) / 4])
            .filter(|&d| d > 0)
            .collect::<BTreeSet<usize>>()
        {
            self.rem(session, &format!("long/{}/{}", self.name, size(d)), 1 << 20, d, &ENDS[..1])?;
        }
        (12..=20).step_by(2 * stride).try_for_each(|log| self.stairs(session, 1 << log))?;
        if self.p == u64::from(BABY_BEAR) {
            sizes.iter().try_for_each(|&n| self.div_rem(session, n))?;
        }
        let n: usize = 1 << 20;
        let dial = [
            ENDS[0],
            ("n/16", Some(n / 16)),
            ("n/8", Some(n / 8)),
            ("n/4", Some(n / 4)),
            ("n/2", Some(n / 2)),
            ("n", Some(n)),
            ("2n", Some(2 * n)),
            ("3n", Some(3 * n)),
            ENDS[1],
        ];
        self.rem(session, &format!("scratch/{}/{}", self.name, size(n)), 2 * n, n, &dial)
    }
}

pub fn field_32(name: &'static str, p: u32, backend: Backend) -> Result<Field<Fp32>, Error> {
    Ok(Field { name, ring: Fp32::with_backend(p, backend)?, p: p.into() })
}

pub fn field_64(name: &'static str, p: u64, backend: Backend) -> Result<Field<Fp64>, Error> {
    Ok(Field { name, ring: Fp64::with_backend(p, backend)?, p })
}

pub fn run(session: &mut Session) -> anyhow::Result<()> {
    let backend = session.backend;
    field_32("BabyBear", BABY_BEAR, backend)?.all(session)?;
    field_32("998244353", 998244353, backend)?.all(session)?;
    field_64("50-bit", 1108307720798209, backend)?.all(session)?;
    field_64("62-bit", 4179340454199820289, backend)?.all(session)?;
    field_64("Goldilocks", GOLDILOCKS, backend)?.all(session)?;
    field_32("10^9+7", 1_000_000_007, backend)?.all(session)?;
    field_32("2^31-1", (1 << 31) - 1, backend)?.all(session)?;
    field_64("2^61-1", (1 << 61) - 1, backend)?.all(session)?;
    field_64("2^64-59", u64::MAX - 58, backend)?.all(session)?;
    for (name, n) in [("2048", 2048), ("10^9", 1_000_000_000), ("10^9+1", 1_000_000_001)] {
        Field { name, ring: Zn32::with_backend(n, backend)?, p: n.into() }.all(session)?;
    }
    for (name, p) in [("10^18", 10u64.pow(18)), ("2^64-2", u64::MAX - 1)] {
        Field { name, ring: Zn64::with_backend(p, backend)?, p }.all(session)?;
    }
    Ok(())
}
