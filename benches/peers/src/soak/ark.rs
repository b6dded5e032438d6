//! The cases for arkworks fields.

use anyhow::{Context, ensure};
use ark_ff::FftField;
use ark_poly::{EvaluationDomain, GeneralEvaluationDomain};
use ark_std::rand::SeedableRng;
use ark_std::rand::rngs::StdRng;
use overplace_ark::{ArkRing, Backend, EvaluationDomainExt};
use overplace_testkit::Random;

use super::laws::Source;
use super::length;

/// The domains' methods take no ring, so they run on the fastest back end.
fn domains<F: FftField>(source: &mut Source<ArkRing<F>>) -> anyhow::Result<()> {
    let (least, shift) = (length(source.random, source.log) + 1, source.unit());
    let domain = GeneralEvaluationDomain::new_coset(least, source.random.pick(&[F::ONE, shift]))
        .context("the field has no such domain")?;
    let used = length(source.random, source.log + 2).min(domain.size());
    let a = source.poly(used);
    let (mut values, mut coeffs) = (a.clone(), a.clone());
    domain.fast_fft_in_place(&mut values);
    ensure!(values == domain.fft(&a), "fast_fft_in_place");
    domain.fast_ifft_in_place(&mut coeffs);
    ensure!(coeffs == domain.ifft(&a), "fast_ifft_in_place");
    Ok(())
}

pub fn field<F: FftField>(backend: Backend, random: &mut Random) -> anyhow::Result<()> {
    let (ring, log) = (&ArkRing::<F>::with_backend(backend)?, 14);
    let element = &|bits: u64| F::rand(&mut StdRng::seed_from_u64(bits));
    let (mut source, two_adicity) = (Source { ring, element, random, log }, F::TWO_ADICITY as usize);
    match source.random.up_to(3) {
        0 if two_adicity > log => domains(&mut source),
        1 if two_adicity > log => source.transforms(two_adicity),
        _ => source.large_field(),
    }
}
