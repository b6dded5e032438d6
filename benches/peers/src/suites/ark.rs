//! BLS12-381's scalar field, against ark-poly with ark-ff's assembly switched on.

use ark_bls12_381::Fr;
use ark_ff::PrimeField;
use ark_poly::DenseUVPolynomial;
use ark_poly::univariate::{DenseOrSparsePolynomial, DensePolynomial};
use overplace_ark::{ArkRing, Backend, DensePolynomialExt};
use overplace_remainder::{div_rem_assign, rem_assign, rem_scratch_len};

use crate::race::{Contender, Session, size};

type Poly = DensePolynomial<Fr>;

const VALID: &str = "the divisor is not zero";

fn words(a: &[Fr]) -> Vec<u64> {
    a.iter().flat_map(|x| x.into_bigint().0).collect()
}

/// A contender that returns a polynomial, or a remainder beside a quotient.
fn returning<'a, T: 'a>(
    name: &str,
    operands: &[Poly; 2],
    call: impl Fn(&Poly, &Poly) -> (Poly, T) + 'a,
) -> Contender<'a> {
    let run = move |([a, b], out): &mut ([Poly; 2], Option<(Poly, T)>)| *out = Some(call(a, b));
    Contender::new(name, (operands.clone(), None), run, |(_, out)| {
        out.as_ref().map_or(Vec::new(), |out| words(&out.0))
    })
}

/// A contender that overwrites a copy of the dividend. The copy is timed, but its room is ready.
fn overwriting<'a>(
    name: &str,
    [a, b]: &[Poly; 2],
    call: impl Fn(&mut Poly, &mut Poly) + 'a,
) -> Contender<'a> {
    let run = move |[out, a, b]: &mut [Poly; 3]| {
        out.coeffs.clone_from(&a.coeffs);
        call(out, b);
    };
    Contender::new(name, [a, a, b].map(Poly::clone), run, |[out, ..]| words(out))
}

fn operands(lens: [usize; 2]) -> [Poly; 2] {
    let mut random = ark_std::test_rng();
    lens.map(|len| Poly::rand(len - 1, &mut random))
}

fn divisions(len: usize, d: usize) -> Vec<Contender<'static>> {
    let operands = operands([len, d + 1]);
    let swap = |(q, r): (Poly, Poly)| (r, q);
    let mut all = vec![
        returning("ark-poly", &operands, move |a, b| {
            swap(DenseOrSparsePolynomial::from(a).divide_with_q_and_r(&b.into()).expect(VALID))
        }),
        returning("fast_div_rem", &operands, move |a, b| swap(a.fast_div_rem(b).expect(VALID))),
        returning("fast_rem", &operands, |a, b| (a.fast_rem(b).expect(VALID), ())),
        overwriting("rem_in_place", &operands, |a, b| a.rem_in_place(b).expect(VALID)),
    ];
    // The methods take no ring, so the scalar back end is forced through the calls that they make.
    if len >= 1 << 12 {
        let scalar = || ArkRing::<Fr>::with_backend(Backend::Portable).expect("every CPU has it");
        all.push(returning("scalar fast_div_rem", &operands, move |a, b| {
            let (ring, mut both, mut b) = (scalar(), a.to_vec(), b.to_vec());
            let mut scratch = vec![Fr::default(); rem_scratch_len(&ring, len, d + 1)];
            div_rem_assign(&ring, &mut both, &mut b, &mut scratch).expect(VALID);
            (Poly::from_coefficients_slice(&both[..d]), both)
        }));
        all.push(overwriting("scalar rem_in_place", &operands, move |a, b| {
            rem_assign(&scalar(), a, b, &mut []).expect(VALID);
            a.coeffs.truncate(d);
        }));
    }
    all
}

pub fn run(session: &mut Session) -> anyhow::Result<()> {
    anyhow::ensure!(cfg!(target_feature = "adx"), "ark-ff's assembly needs a build for a CPU with ADX");
    let small: &[usize] =
        if session.quick { &[1, 16] } else { &[1, 2, 4, 8, 15, 16, 24, 32, 64, 128, 256, 1024] };
    let large: &[usize] = if session.quick { &[1 << 12, 1 << 14] } else { &[1 << 12, 1 << 16, 1 << 20] };
    for &n in small.iter().chain(large) {
        session.race(&format!("ark rem/BLS12-381/{}", size(n)), || divisions(2 * n, n))?;
    }
    if !session.quick {
        session.race("ark long/BLS12-381/2^20 by 257", || divisions(1 << 20, 256))?;
    }
    for &n in small.iter().chain(large) {
        session.race(&format!("ark mul/BLS12-381/{}", size(n)), || {
            let operands = operands([n.max(2); 2]);
            vec![
                returning("ark-poly", &operands, |a, b| (a * b, ())),
                returning("fast_mul", &operands, |a, b| (a.fast_mul(b), ())),
            ]
        })?;
    }
    Ok(())
}
