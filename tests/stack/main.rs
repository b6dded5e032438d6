//! Calls fit the stack of a spawned thread, 2 MiB, with no optimisation at all.
//!
//! Frames are largest under `cargo test --profile unoptimised`, which is how `.ci/run` runs these.

#[cfg(feature = "parallel")]
mod crowds;

use ark_bls12_381::Fr;
use overplace_ark::ArkRing;
use overplace_field::{Backend, F2_60, Fp32, Fp64, Ring};
use overplace_gf2x::{Engine, MatrixShape};
use overplace_remainder::gf2::with_engine;
use overplace_testkit::rings::{BABY_BEAR, GOLDILOCKS};
use overplace_testkit::{Random, gf2, on_stack_of, oracle};

fn on_every_back_end(body: impl Fn(Backend) + Sync) {
    Backend::available().for_each(|backend| on_stack_of(2 << 20, || body(backend)));
}

/// Divides `a·b + r` by `b`, where all three are cut from `terms`.
fn divides<R: Ring>(ring: &R, terms: &[R::Elem]) {
    let ((a, rest), n) = (terms.split_at(terms.len() / 3), terms.len() / 3);
    let (r, mut b) = (&rest[..n], [&rest[n..], &[ring.one()]].concat());
    let (mut product, mut found) = (vec![ring.zero(); 2 * n], vec![ring.zero(); n]);
    overplace_inplace_mul::mul(ring, &mut product, a, &b, &mut []).unwrap();
    overplace_remainder::rem(ring, &mut found, &oracle::add(ring, &product, r), &mut b, &mut []).unwrap();
    assert!(found == r);
}

#[test]
fn divisions() {
    on_every_back_end(|backend| {
        for p in [998244353, BABY_BEAR, 4293918721, 1_000_000_007, (1 << 31) - 1] {
            let field = Fp32::with_backend(p, backend).unwrap();
            divides(&field, &Random(1).uniform(&field, 9000));
        }
        for p in [1108307720798209, 4179340454199820289, GOLDILOCKS, (1 << 61) - 1] {
            let field = Fp64::with_backend(p, backend).unwrap();
            divides(&field, &Random(2).uniform(&field, 9000));
        }
        let field = F2_60::with_backend(backend).unwrap();
        divides(&field, &Random(3).uniform(&field, 3000));
        let terms: Vec<_> = Random(4).words(1800).into_iter().map(|word| -Fr::from(word)).collect();
        divides(&ArkRing::<Fr>::with_backend(backend).unwrap(), &terms);
    });
}

#[test]
fn packed_divisions() {
    on_every_back_end(|backend| {
        let engine = Engine::with_backend(backend).unwrap();
        // The longest batch, and the transform with short blocks and with long ones.
        for n in [500, 1500, 8000] {
            let [a, r, mut b] = [n, n, n + 1].map(|len| Random(len as u64).words(len));
            let (mut product, mut found) = (vec![0; 2 * n + 1], vec![0; n]);
            b[n] = 1;
            engine.mul(&mut product, &a, &b, &mut vec![0; engine.mul_scratch_len(n, n + 1)]).unwrap();
            with_engine::rem(&engine, &mut found, &gf2::xor(&product, &r), &mut b, &mut []).unwrap();
            assert_eq!(found, r);
        }
    });
}

#[test]
fn packed_matrices() {
    on_every_back_end(|backend| {
        let (engine, n) = (Engine::with_backend(backend).unwrap(), 600);
        let shape = MatrixShape { rows: 2, inner: 2, columns: 2, a_words: n, b_words: n };
        let (a, mut c) = (Random(1).words(4 * n), vec![0; 8 * n]);
        engine.matrix_mul(&mut c, &a, &a, shape, &mut vec![0; engine.matrix_mul_scratch_len(shape)]).unwrap();
        assert_eq!(
            c[..2 * n],
            gf2::xor(&gf2::mul(&a[..n], &a[..n]), &gf2::mul(&a[n..2 * n], &a[2 * n..3 * n]))
        );
    });
}

#[test]
fn series_and_gcds() {
    on_every_back_end(|backend| {
        let (ring, n) = (&Fp32::with_backend(BABY_BEAR, backend).unwrap(), 2500);
        let (mut a, mut e, mut back) =
            ([vec![0], Random(1).uniform(ring, n - 1)].concat(), vec![0; n], vec![0; n]);
        overplace_series::exp(ring, &mut e, &mut a, &mut []).unwrap();
        overplace_series::log(ring, &mut back, &mut e, &mut []).unwrap();
        assert!(back == a);
        assert_eq!(overplace_gcd::gcd(ring, &mut a, &mut e, &mut []), Ok(1));
    });
}
