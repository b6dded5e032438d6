//! Our own work on one ring against the same work on a related one.

use std::num::Wrapping;

use overplace_inplace_mul::{Fp32, Fp64, NumRing, Ring, mul, mul_scratch_len};
use overplace_ntt::{half_dft, partial_half_dft};
use overplace_testkit::Random;

use crate::race::{Contender, Session, size};

const VALID: &str = "the input is valid";

/// A product of `n` by `n` coefficients, with full scratch or none. The tests check its result.
pub fn product<'a, R: Ring + 'a>(
    name: &str,
    ring: R,
    element: impl Fn(u64) -> R::Elem,
    n: usize,
    has_scratch: bool,
) -> Contender<'a> {
    let scratch = if has_scratch { mul_scratch_len(&ring, n, n) } else { 0 };
    let state: [Vec<R::Elem>; 4] = [(0, 2 * n), (1, n), (2, n), (3, scratch)]
        .map(|(seed, len)| Random(seed).words(len).into_iter().map(&element).collect());
    let run = move |[c, a, b, scratch]: &mut [Vec<R::Elem>; 4]| mul(&ring, c, a, b, scratch).expect(VALID);
    Contender::new(name, state, run, |_| Vec::new()).unrelated().lent(scratch * size_of::<R::Elem>())
}

pub fn run(session: &mut Session) -> anyhow::Result<()> {
    let backend = session.backend;
    let (prime, words) = (Fp64::with_backend(u64::MAX - 58, backend)?, NumRing::with_backend(backend)?);
    for n in [1 << 12, 1 << 16, 300_007, 1 << 20] {
        session.race(&format!("kin/`mul` modulo 2^64, over modulo 2^64 − 59/{}", size(n)), || {
            vec![
                product("2^64", words, Wrapping, n, true),
                product("2^64-59", prime.clone(), |bits| bits / 2, n, true),
            ]
        })?;
    }
    let field = Fp32::with_root_and_backend(998244353, 15311432, backend)?;
    for n in [256, 1 << 12, 1 << 16] {
        session.race(
            &format!("kin/`partial_half_dft` in blocks of 2, over `half_dft`/{}", size(n)),
            || {
                let (field, a) = (&field, Random(1).uniform(&field, n));
                vec![
                    Contender::new(
                        "blocks",
                        a.clone(),
                        move |a| partial_half_dft(field, a, 2).expect(VALID),
                        |_| Vec::new(),
                    ),
                    Contender::new("values", a, move |a| half_dft(field, a).expect(VALID), |_| Vec::new())
                        .unrelated(),
                ]
            },
        )?;
    }
    Ok(())
}
