//! The program that `cargo xtask emulate` runs on older CPUs. It prints the back end that it found,
//! once long operations over every kind of ring have given right results there.

use std::num::Wrapping;

use ark_bls12_381::Fr;
use overplace_ark::ArkRing;
use overplace_field::{Backend, Error, F2, F2_60, Fp32, Fp64, NumRing, Ring, Zn32};
use overplace_testkit::rings::{OTHER_32, OTHER_64, ROOTED_32, ROOTED_64};
use overplace_testkit::{Random, Sample, gf2, oracle};

/// Compares a product and a division with schoolbook arithmetic, with scratch and without.
fn check<R: Ring>(ring: &R, element: impl Fn(u64) -> R::Elem) -> Result<(), Error> {
    let [q, mut b, r]: [Vec<R::Elem>; 3] =
        [1500, 1100, 1099].map(|len| Random(len as u64).words(len).into_iter().map(&element).collect());
    b[1099] = ring.one();
    let product = oracle::mul(ring, &q, &b);
    assert_eq!(overplace_inplace_mul::owned::mul(ring, &q, &b)?, oracle::trimmed(ring, &product));
    let mut a = oracle::add(ring, &product, &r);
    overplace_remainder::div_rem_assign(ring, &mut a, &mut b, &mut [])?;
    assert_eq!(a, [r, q].concat());
    Ok(())
}

fn sampled<R: Sample>(ring: R) -> Result<(), Error> {
    check(&ring, |bits| ring.element(bits))
}

fn main() -> Result<(), Error> {
    ROOTED_32.into_iter().chain(OTHER_32).try_for_each(|p| sampled(Fp32::new(p)?))?;
    ROOTED_64.into_iter().chain(OTHER_64).try_for_each(|p| sampled(Fp64::new(p)?))?;
    check(Zn32::new(1 << 31)?.as_words(), |bits| bits as u32 >> 1)?;
    sampled(F2)?;
    sampled(F2_60)?;
    sampled(NumRing::<Wrapping<u64>>::new())?;
    check(&ArkRing::<Fr>::new(), |bits| -Fr::from(bits))?;
    for n in [3, 200, 2000] {
        let [a, b]: [Vec<u64>; 2] = [1, 2].map(|seed| Random(seed).words(n));
        let product = gf2::mul(&a, &b);
        assert_eq!(overplace_gf2x::owned::mul(&a, &b)?, product);
        let (mut engine, mut sum) = (overplace_gf2x::Engine::new(), product.clone());
        (engine.thresholds.transform, engine.thresholds.buffer) = (8, 256);
        overplace_inplace_mul::gf2::with_engine::mul_acc(
            &engine,
            &mut sum,
            &mut a.clone(),
            &mut b.clone(),
            &mut [],
        )?;
        assert_eq!(overplace_gf2x::bit_len(&sum), 0);
        assert_eq!(overplace_remainder::gf2::owned::div_rem(&product, &b)?, (a, vec![]));
    }
    for backend in [Backend::Avx2, Backend::Avx512, Backend::Neon] {
        assert_eq!(
            Fp32::with_backend(17, backend).is_ok(),
            Backend::available().any(|other| other == backend)
        );
    }
    println!("{}", Backend::detect());
    Ok(())
}
