//! The scalar fields of BLS12-381 and BN254, against ark-poly with ark-ff's assembly switched on.

use ark_ff::PrimeField;
use ark_poly::univariate::{DenseOrSparsePolynomial, DensePolynomial};
use ark_poly::{DenseUVPolynomial, EvaluationDomain, GeneralEvaluationDomain};
use overplace_ark::{ArkRing, Backend, DensePolynomialExt, EvaluationDomainExt};
use overplace_remainder::{div_rem_assign, rem_assign, rem_scratch_len};

use super::bn254::{Fq, Fr};
use crate::race::{Contender, Session, size};

type Poly<F> = DensePolynomial<F>;
/// The operands, and what the last call returned.
type State<F, T> = ([Poly<F>; 2], Option<(Poly<F>, T)>);

const VALID: &str = "the divisor is not zero";

fn words<F: PrimeField>(a: &[F]) -> Vec<u64> {
    a.iter().flat_map(|x| x.into_bigint().as_ref().to_vec()).collect()
}

/// A contender that returns a polynomial, or a remainder beside a quotient.
fn returning<'a, F: PrimeField, T: 'a>(
    name: &str,
    operands: &[Poly<F>; 2],
    call: impl Fn(&Poly<F>, &Poly<F>) -> (Poly<F>, T) + 'a,
) -> Contender<'a> {
    let run = move |([a, b], out): &mut State<F, T>| *out = Some(call(a, b));
    Contender::new(name, (operands.clone(), None), run, |(_, out)| {
        out.as_ref().map_or(Vec::new(), |out| words(&out.0))
    })
}

/// A contender that overwrites a copy of the dividend. The copy is timed, but its room is ready.
fn overwriting<'a, F: PrimeField>(
    name: &str,
    [a, b]: &[Poly<F>; 2],
    call: impl Fn(&mut Poly<F>, &mut Poly<F>) + 'a,
) -> Contender<'a> {
    let run = move |[out, a, b]: &mut [Poly<F>; 3]| {
        out.coeffs.clone_from(&a.coeffs);
        call(out, b);
    };
    Contender::new(name, [a, a, b].map(Poly::clone), run, |[out, ..]| words(out))
}

fn operands<F: PrimeField>(lens: [usize; 2]) -> [Poly<F>; 2] {
    let mut random = ark_std::test_rng();
    lens.map(|len| Poly::rand(len - 1, &mut random))
}

fn divisions<F: PrimeField>(len: usize, d: usize, with_scalar: bool) -> Vec<Contender<'static>> {
    let operands = operands::<F>([len, d + 1]);
    let swap = |(q, r): (Poly<F>, Poly<F>)| (r, q);
    let mut all = vec![
        returning("ark-poly", &operands, move |a, b| {
            swap(DenseOrSparsePolynomial::from(a).divide_with_q_and_r(&b.into()).expect(VALID))
        }),
        returning("fast_div_rem", &operands, move |a, b| swap(a.fast_div_rem(b).expect(VALID))),
        returning("fast_rem", &operands, |a, b| (a.fast_rem(b).expect(VALID), ())),
        overwriting("rem_in_place", &operands, |a, b| a.rem_in_place(b).expect(VALID)),
    ];
    // The methods take no ring, so the scalar back end is forced through the calls that they make.
    if with_scalar {
        let scalar = || ArkRing::<F>::with_backend(Backend::Portable).expect("every CPU has it");
        all.push(returning("scalar fast_div_rem", &operands, move |a, b| {
            let (ring, mut both, mut b) = (scalar(), a.to_vec(), b.to_vec());
            let mut scratch = vec![F::default(); rem_scratch_len(&ring, len, d + 1)];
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

fn own_product<F: PrimeField>(name: &str, has_scratch: bool) -> Contender<'static> {
    super::kin::product(name, ArkRing::<F>::new(), |bits| F::from(bits).pow([5]), 1 << 16, has_scratch)
}

type Transform<F> = fn(&GeneralEvaluationDomain<F>, &mut Vec<F>);

/// Each call transforms what the last one left, so no branch predictor learns its input.
fn transforms<F: PrimeField>(n: usize, offset: F, calls: [Transform<F>; 2]) -> Vec<Contender<'static>> {
    let domain = GeneralEvaluationDomain::new_coset(n, offset).expect("the field has the domain");
    let [a, _] = operands::<F>([n, 1]);
    let contender = |(name, call): (&str, Transform<F>)| {
        Contender::new(name, a.to_vec(), move |a| call(&domain, a), |a| words(a))
    };
    ["ark-poly", "Overplace"].into_iter().zip(calls).map(contender).collect()
}

/// Runs the races of one field at these sizes. Their names start with `prefix`.
fn races<F: PrimeField>(
    session: &mut Session,
    (prefix, field): (&str, &str),
    sizes: &[usize],
    scalar_from: usize,
) -> anyhow::Result<()> {
    let forward: [Transform<F>; 2] =
        [|domain, a| domain.fft_in_place(a), |domain, a| domain.fast_fft_in_place(a)];
    let inverse: [Transform<F>; 2] =
        [|domain, a| domain.ifft_in_place(a), |domain, a| domain.fast_ifft_in_place(a)];
    let kinds = [
        ("fft", F::ONE, forward),
        ("ifft", F::ONE, inverse),
        ("coset fft", F::GENERATOR, forward),
        ("coset ifft", F::GENERATOR, inverse),
    ];
    for &n in sizes {
        let name = |operation: &str| format!("{prefix} {operation}/{field}/{}", size(n));
        session.race(&name("rem"), || divisions::<F>(2 * n, n, n >= scalar_from))?;
        session.race(&name("mul"), || {
            let operands = operands::<F>([n.max(2); 2]);
            vec![
                returning("ark-poly", &operands, |a, b| (a * b, ())),
                returning("fast_mul", &operands, |a, b| (a.fast_mul(b), ())),
            ]
        })?;
        for (kind, offset, calls) in kinds.into_iter().filter(|_| n.is_power_of_two()) {
            session.race(&name(kind), || transforms(n, offset, calls))?;
        }
    }
    Ok(())
}

/// With `two_threads`, both libraries share their work in a pool of two.
pub fn run(session: &mut Session, two_threads: bool) -> anyhow::Result<()> {
    // On other architectures it has none.
    anyhow::ensure!(
        cfg!(any(target_feature = "adx", not(target_arch = "x86_64"))),
        "ark-ff's assembly needs a build for a CPU with ADX"
    );
    let small: &[usize] = match (two_threads, session.quick) {
        (true, _) => &[],
        (_, true) => &[1, 16],
        _ => &[1, 2, 4, 8, 15, 16, 24, 32, 64, 128, 256, 1024],
    };
    let large: &[usize] =
        if session.quick { &[1 << 12, 1 << 14] } else { &[1 << 12, 1 << 14, 1 << 16, 1 << 18, 1 << 20] };
    let (prefix, sizes) = (if two_threads { "ark threads" } else { "ark" }, [small, large].concat());
    races::<ark_bls12_381::Fr>(
        session,
        (prefix, "BLS12-381"),
        &sizes,
        if two_threads { usize::MAX } else { 1 << 12 },
    )?;
    races::<Fr>(session, (prefix, "BN254"), &sizes, usize::MAX)?;
    for (scratch, has_scratch) in [("full", true), ("no", false)].into_iter().filter(|_| !two_threads) {
        let name =
            format!("kin/`mul` over BN254's base field, over its scalar field, with {scratch} scratch/2^16");
        session.race(&name, || {
            vec![own_product::<Fq>("base", has_scratch), own_product::<Fr>("scalar", has_scratch)]
        })?;
    }
    if !session.quick && !two_threads {
        session
            .race("ark long/BLS12-381/2^20 by 257", || divisions::<ark_bls12_381::Fr>(1 << 20, 256, true))?;
    }
    Ok(())
}
