//! Packed polynomials over GF(2), against gf2x and NTL.

use overplace_gf2x::{Engine, MatrixShape};
use overplace_inplace_mul::gf2::with_engine::mul_acc;
use overplace_remainder::gf2::with_engine::{rem, rem_scratch_len};
use overplace_testkit::Random;

use crate::ffi::{NtlBits, gf2x};
use crate::race::{Contender, Session, size};

const VALID: &str = "the input is valid";

/// A contender on `[out, a, b, scratch]` of these lengths, with the same operands for all.
pub fn on_words<'a>(name: &str, lens: [usize; 4], call: impl Fn(&mut [Vec<u64>; 4]) + 'a) -> Contender<'a> {
    let state: [Vec<u64>; 4] = std::array::from_fn(|i| Random(i as u64).words(lens[i]));
    Contender::new(name, state, call, |[out, ..]| out.clone()).lent(8 * lens[3])
}

pub fn product(name: &str, engine: Engine, n: usize, scratch: usize) -> Contender<'static> {
    on_words(name, [2 * n, n, n, scratch], move |[c, a, b, scratch]| {
        engine.mul(c, a, b, scratch).expect(VALID)
    })
}

fn products(engine: Engine, n: usize) -> Vec<Contender<'static>> {
    vec![
        on_words("gf2x", [2 * n, n, n, 0], |[c, a, b, _]| gf2x(c, a, b)),
        product("full scratch", engine, n, engine.mul_scratch_len(n, n)),
        product("no scratch", engine, n, 0),
        on_words("mul_acc, no scratch", [2 * n, n, n, 0], move |[c, a, b, scratch]| {
            c.fill(0);
            mul_acc(&engine, c, a, b, scratch).expect(VALID)
        }),
    ]
}

fn remainders(engine: Engine, n: usize) -> Vec<Contender<'static>> {
    let state: [NtlBits; 3] =
        [(0, n), (1, 2 * n), (2, n)].map(|(seed, len)| NtlBits::new(&Random(seed).words(len)));
    let ours = |name: &str, scratch: usize| {
        on_words(name, [n, 2 * n, n, scratch], move |[r, a, b, scratch]| {
            rem(&engine, r, a, b, scratch).expect(VALID)
        })
    };
    vec![
        Contender::new("NTL", state, |[r, a, b]| r.rem(a, b), move |[r, ..]| r.words(n)),
        ours("full scratch", rem_scratch_len(&engine, 2 * n, n)),
        ours("no scratch", 0),
    ]
}

fn matrices(engine: Engine, side: usize, n: usize) -> Vec<Contender<'static>> {
    let shape = MatrixShape { rows: side, inner: side, columns: side, a_words: n, b_words: n };
    let lens = |scratch: usize| [2 * side * side * n, side * side * n, side * side * n, scratch];
    let by_entries =
        on_words("entry by entry", lens(engine.mul_scratch_len(n, n)), move |[c, a, b, scratch]| {
            c.fill(0);
            for (index, c) in c.chunks_exact_mut(2 * n).enumerate() {
                for k in 0..side {
                    let (a, b) = (
                        &mut a[(index / side * side + k) * n..][..n],
                        &mut b[(k * side + index % side) * n..][..n],
                    );
                    mul_acc(&engine, c, a, b, scratch).expect(VALID);
                }
            }
        });
    let whole =
        on_words("matrix_mul", lens(engine.matrix_mul_scratch_len(shape)), move |[c, a, b, scratch]| {
            engine.matrix_mul(c, a, b, shape, scratch).expect(VALID)
        });
    vec![by_entries, whole]
}

/// Returns `words` from the start of a cache line, as a product's workspace is.
fn aligned(words: &mut [u64]) -> &mut [u64] {
    let skip = words.as_ptr().align_offset(64);
    &mut words[skip..]
}

/// A product beside its two encodings and one decoding, twiddles included. Both give the product.
fn encodings(engine: Engine, n: usize) -> Vec<Contender<'static>> {
    let overplace_gf2x::raw::PackedMethod::Frobenius(grid) = engine.method(n, n, usize::MAX) else {
        panic!("{n} words take no transform")
    };
    let ([a, b], mut c): ([Vec<u64>; 2], Vec<u64>) =
        ([1, 2].map(|seed| Random(seed).words(n)), vec![0; 2 * n]);
    overplace_gf2x::mul(&mut c, &a, &b, &mut []).expect(VALID);
    let spectrum: Vec<u64> = vec![0; grid.spectrum_len() + 8];
    let mut state = [spectrum.clone(), spectrum, vec![0; 2 * n]];
    grid.encode(&engine, aligned(&mut state[1]), &c);
    let run = move |[values, code, out]: &mut [Vec<u64>; 3]| {
        [&a, &b].into_iter().for_each(|x| grid.encode(&engine, aligned(values), x));
        grid.decode(&engine, out, aligned(code));
    };
    let alone = Contender::new("encoding and decoding", state, run, |[.., out]| out.clone());
    vec![product("product", engine, n, engine.mul_scratch_len(n, n)), alone]
}

pub fn run(session: &mut Session) -> anyhow::Result<()> {
    let engine = Engine::with_backend(session.backend)?;
    let all: [usize; 22] = [
        193,
        256,
        277,
        386,
        561,
        641,
        901,
        1024,
        1500,
        2048,
        3000,
        4096,
        8192,
        1 << 14,
        23000,
        1 << 15,
        50000,
        1 << 16,
        100_000,
        1 << 18,
        600_000,
        1 << 20,
    ];
    for &n in if session.quick { &[277, 901, 4096, 1 << 16][..] } else { &all } {
        session.race(&format!("gf2 mul/words/{}", size(n)), || products(engine, n))?;
    }
    for log in (8..=16).step_by(if session.quick { 4 } else { 1 }) {
        session.race(&format!("gf2 rem/words/{}", size(1 << log)), || remainders(engine, 1 << log))?;
    }
    for n in
        [100_000, 1 << 18, 600_000, 1 << 20].into_iter().filter(|_| !session.quick).collect::<Vec<usize>>()
    {
        session.race(&format!("gf2 rem/words/{}", size(n)), || remainders(engine, n))?;
    }
    session.race("gf2 matrix/16 by 16/2^12", || matrices(engine, 16, 1 << 12))?;
    session.race("gf2 encoding/words/2^16", || encodings(engine, 1 << 16))
}
