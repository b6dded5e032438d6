//! Format version 1: values that users may have stored. `values.txt` holds what 3f7daff computed.
//!
//! A line has a name, then up to four words in hexadecimal, and then a digest of all the words.

#![allow(clippy::type_complexity)]

use ark_bls12_381::Fr;
use ark_ff::PrimeField;
use overplace_ark::ArkRing;
use overplace_gf2x::{Engine, MatrixShape};
use overplace_ntt::*;

/// Returns the states of a linear congruential generator.
fn words(len: usize, seed: u64) -> Vec<u64> {
    let step = |x: &u64| Some(x.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407));
    std::iter::successors(step(&seed), step).take(len).collect()
}

fn line(name: String, words: &[u64]) -> String {
    let digest = words
        .iter()
        .fold(words.len() as u64, |h, &x| (h ^ x).wrapping_mul(0x9e37_79b9_7f4a_7c15).rotate_left(29));
    format!("{name}: {:x?} {digest:016x}\n", &words[..words.len().min(4)])
}

type Transform<R> = fn(&R, &mut [<R as Ring>::Elem]) -> Result<(), Error>;
type Point<R> = fn(&R, usize, usize) -> Result<<R as Ring>::Elem, Error>;

/// Each transform at the lengths that the ring has roots for: its values, and then some of its points.
fn transforms<R: Ring>(
    name: &str,
    ring: &R,
    smooth: &[usize],
    element: impl Fn(u64) -> R::Elem,
    word: impl Fn(R::Elem) -> u64,
) -> String {
    let longest = ring
        .roots()
        .map_or(0, |roots| 1u64 << roots.two_adicity().min(if size_of::<R::Elem>() > 8 { 12 } else { 17 }));
    let kinds: [(&str, Transform<R>, Transform<R>, Point<R>, &[usize]); 4] = [
        ("fft", fft, inverse_fft, fft_point, &[2, 4, 16, 128, 4096, 1 << 17]),
        ("half_dft", half_dft, inverse_half_dft, half_dft_point, &[2, 8, 256, 2048, 1 << 16]),
        ("tft", tft, inverse_tft, tft_point, &[3, 7, 100, 2001, 43691]),
        ("dft", dft, inverse_dft, dft_point, smooth),
    ];
    let mut text = String::new();
    for (kind, forward, inverse, point, lens) in kinds {
        for &len in
            lens.iter().filter(|&&len| kind == "dft" || (len as u64) << u32::from(kind != "fft") <= longest)
        {
            let a: Vec<_> = words(len, 1).into_iter().map(&element).collect();
            let mut values = a.clone();
            forward(ring, &mut values).unwrap();
            let points = [0, 1, len / 2, len - 1].map(|i| point(ring, len, i).unwrap());
            text += &line(
                format!("{kind} {name} {len}"),
                &values.iter().chain(&points).map(|&x| word(x)).collect::<Vec<_>>(),
            );
            inverse(ring, &mut values).unwrap();
            assert!(values == a, "inverse {kind} {name} {len}");
        }
    }
    text
}

fn fields(backend: Backend) -> String {
    let mut text = String::new();
    let narrow: [(u32, &[usize]); 7] = [
        (7, &[3, 6]),
        (17, &[16]),
        (3329, &[13, 208, 3328]),
        (998244353, &[7, 119, 7616]),
        (2013265921, &[3, 15, 96, 61440]),
        (4293918721, &[4095]),
        (2147483647, &[9, 151, 331, 693]),
    ];
    for (p, smooth) in narrow {
        let field = Fp32::with_backend(p, backend).unwrap();
        text += &transforms(&format!("{p}"), &field, smooth, |x| field.reduce(x), u64::from);
    }
    let wide: [(u64, &[usize]); 5] = [
        (998244353, &[119]),
        (1108307720798209, &[63, 4032]),
        (4179340454199820289, &[29, 928]),
        (0xffff_ffff_0000_0001, &[255, 257, 3840]),
        ((1 << 61) - 1, &[1321, 2310]),
    ];
    for (p, smooth) in wide {
        let field = Fp64::with_backend(p, backend).unwrap();
        text += &transforms(&format!("{p} in 64 bits"), &field, smooth, |x| field.reduce(x), |x| x);
    }
    let field = F2_60::with_backend(backend).unwrap();
    text += &transforms("F2_60", &field, &[3, 61, 225, 1321, 45045], |x| x >> 4, |x| x);
    let elements: Vec<_> = words(64, 2).into_iter().map(|x| x >> 4).collect();
    text += &line(
        "products in F2_60".into(),
        &elements.windows(2).map(|x| field.mul(x[0], x[1])).collect::<Vec<_>>(),
    );
    text += &line(
        "inverses in F2_60".into(),
        &elements.iter().map(|&x| field.inv(x).unwrap()).collect::<Vec<_>>(),
    );
    text += &line("powers of z".into(), &[59, 60, 61, 62].map(|k| field.pow(2, k)));
    let ring = ArkRing::<Fr>::with_backend(backend).unwrap();
    text += &transforms(
        "BLS12-381",
        &ring,
        &[64],
        |x| -Fr::from(x),
        |x| x.into_bigint().0.into_iter().fold(0, u64::wrapping_add),
    );
    let ring = ArkRing::<ark_bls12_381::Fq2>::with_backend(backend).unwrap();
    text + &transforms("BLS12-381 Fq2", &ring, &[], Into::into, |x| x.c0.into_bigint().0[0])
}

fn packed(engine: &Engine) -> String {
    let mut text = String::new();
    for n in [1, 3, 40, 700] {
        let (a, mut b, mut c) = (words(2 * n, 3), words(n, 4), vec![0; 3 * n]);
        let mut note = |name: &str, c: &[u64]| text += &line(format!("{name} of {n} words"), c);
        engine.mul(&mut c, &a, &b, &mut []).unwrap();
        note("mul", &c);
        engine.square(&mut c, &b).unwrap();
        note("square", &c);
        engine.mul_cyclic(&mut c, &a, &b, 64 * n - 5, &mut []).unwrap();
        note("mul_cyclic", &c);
        let shape = MatrixShape { rows: 1, inner: 2, columns: 1, a_words: n, b_words: n };
        engine.matrix_mul(&mut c, &a, &words(2 * n, 5), shape, &mut []).unwrap();
        note("matrix_mul", &c);
        overplace_toeplitz::gf2::with_engine::mul_acc(
            engine,
            &mut c,
            &mut a.clone(),
            &mut b,
            60 * n,
            50 * n,
            &mut [],
        )
        .unwrap();
        note("Toeplitz product", &c);
        let mut both = a.clone();
        let split = overplace_remainder::gf2::with_engine::div_rem_assign(engine, &mut both, &mut b, &mut [])
            .unwrap();
        note(&format!("div_rem_assign at {split}"), &both);
    }
    let mut columns = [0; 200];
    engine.transpose(&mut columns, &words(140, 6), 70, 100).unwrap();
    text += &line("transpose of 70 by 100".into(), &columns);
    for m in [1, 3, 15, 31, 151, 1155, 15015] {
        let (transform, a) = (engine.frobenius(m).unwrap(), words(60 * m / 64, 7));
        let a = if m == 1 { vec![0x123_4567] } else { a };
        let [mut encoded, mut values, mut back] = [m; 3].map(|len| vec![0; len]);
        transform.encode(&mut encoded, &a).unwrap();
        transform.forward(&mut values, &a).unwrap();
        text += &(line(format!("encode {m}"), &encoded) + &line(format!("forward {m}"), &values));
        transform.decode(&mut back, &mut encoded).unwrap();
        assert!(back[..a.len()] == a);
        transform.backward(&mut back, &mut values).unwrap();
        assert!(back[..a.len()] == a);
    }
    let points =
        (0..28).map(|log| overplace_gf2x::Frobenius::for_words((3 << log) / 2).unwrap().points() as u64);
    text + &line("for_words".into(), &points.collect::<Vec<_>>())
}

#[test]
fn stored_values_are_the_same_on_every_back_end() {
    for backend in Backend::available() {
        let found = fields(backend) + &packed(&Engine::with_backend(backend).unwrap());
        let expected = include_str!("values.txt");
        found
            .lines()
            .zip(expected.lines())
            .for_each(|(found, expected)| assert_eq!(found, expected, "{backend}"));
        assert_eq!(found.lines().count(), expected.lines().count());
    }
}

#[test]
fn bit_i_of_word_j_is_the_coefficient_of_degree_64j_plus_i() {
    assert_eq!(overplace_gf2x::owned::mul(&[1 << 63, 1], &[0b10]), Ok(vec![0, 0b11, 0]));
    assert_eq!(overplace_gf2x::bit_len(&[0, 0b100]), 67);
    assert_eq!(overplace_gf2x::transpose_8x8(0b10), 1 << 8);
}
