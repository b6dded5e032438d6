//! Extension fields with drawn moduli, against FLINT and NTL.

use anyhow::ensure;
use overplace::{Backend, Fp32, Fp64};
use overplace_testkit::Random;

use super::length;
use crate::fields::{Coordinates, FieldPeer, FieldWork};

fn agree<R: Coordinates + std::fmt::Debug>(field: &R, random: &mut Random) -> anyhow::Result<()> {
    let (work, log) = random.pick(&[
        (FieldWork::Product, 13),
        (FieldWork::Remainder, 12),
        (FieldWork::Gcd, 9),
        (FieldWork::Factors, 5),
    ]);
    let [m, n, common] = [log, log, log - 2].map(|log| length(random, log));
    let mut monic = |degree: usize| [random.poly(field, degree), vec![field.one()]].concat();
    let (mut a, mut b, common) = (monic(m + 1), monic(n), monic(common));
    if work != FieldWork::Product {
        let times = |x: &[R::Elem]| overplace::inplace_mul::owned::mul(field, x, &common);
        (a, b) = (times(&times(&a)?)?, times(&b)?);
    }
    let ours = field.words(&field.run(work, [&a, &b])?);
    for name in ["FLINT", "NTL"] {
        let Some(mut peer) = FieldPeer::new(name, field, work, [&a, &b]) else { continue };
        peer.run();
        ensure!(
            peer.result() == ours,
            "{work:?} of lengths {} and {} over {field:?}, against {name}",
            a.len(),
            b.len()
        );
    }
    Ok(())
}

pub fn case(random: &mut Random, backend: Backend) -> anyhow::Result<()> {
    let (cpu, degree) = (random.variant_of(backend), random.up_to(63));
    let (narrow, wide) = (Fp32::on(random.prime(), Ok(cpu))?, Fp64::on(random.prime(), Ok(cpu))?);
    match random.up_to(6) {
        0 => agree(&random.binary_field::<u8>(degree % 8 + 1, cpu), random),
        1 => agree(&random.binary_field::<u16>(degree % 16 + 1, cpu), random),
        2 => agree(&random.binary_field::<u32>(degree % 32 + 1, cpu), random),
        3 => agree(&random.binary_field::<u64>(degree + 1, cpu), random),
        4 => agree(&random.extension::<u32, 4>(&narrow), random),
        5 => agree(&random.extension::<u32, 5>(&narrow), random),
        _ => agree(&random.extension::<u64, 2>(&wide), random),
    }
}
