//! The main operations over word-size primes and GF(2), with no scratch and with all that they can use.

use criterion::{BenchmarkId, Criterion};
use overplace_remainder::{Error, Fp32, Fp64};
use overplace_testkit::rings::{BABY_BEAR, GOLDILOCKS};
use overplace_testkit::{Random, Sample};

/// A call, given its scratch.
type Body<'a, E> = &'a mut dyn FnMut(&mut [E]) -> Result<(), Error>;

const LOG_SIZES: [u32; 4] = [8, 12, 16, 20];

/// Times `operation(scratch)` without scratch and, if it has a use for any, with `full` elements.
fn at_both_ends<R: Sample>(
    criterion: &mut Criterion,
    group: &str,
    ring: &R,
    log: u32,
    full: usize,
    mut operation: impl FnMut(&mut [R::Elem]) -> Result<(), Error>,
) {
    let mut group = criterion.benchmark_group(group);
    for (label, len) in
        [("no scratch", 0), ("full scratch", full)].into_iter().take(1 + usize::from(full > 0))
    {
        group.bench_function(BenchmarkId::new(label, format!("2^{log}")), |bencher| {
            let mut scratch = vec![ring.zero(); len];
            bencher.iter(|| operation(&mut scratch).expect("the input is valid"));
        });
    }
}

fn operations<R: Sample>(criterion: &mut Criterion, name: &str, ring: &R) {
    for log in LOG_SIZES {
        let n: usize = 1 << log;
        let [mut a, mut b, mut c] = [2 * n, n + 1, 2 * n].map(|len| Random(len as u64).uniform(ring, len));
        let mut time = |operation: &str, full: usize, body: Body<R::Elem>| {
            at_both_ends(criterion, &format!("{operation}/{name}"), ring, log, full, body);
        };
        if ring.roots().is_some_and(|roots| roots.two_adicity() > log) {
            time("fft", 0, &mut |_| overplace_ntt::fft(ring, &mut c[..n]));
            time("tft", 0, &mut |_| overplace_ntt::tft(ring, &mut c[..n + n / 3]));
        }
        let full = overplace_inplace_mul::mul_scratch_len(ring, n, n);
        time("mul", full, &mut |scratch| overplace_inplace_mul::mul(ring, &mut c, &a[..n], &b[..n], scratch));
        time("mul_acc", full, &mut |scratch| {
            overplace_inplace_mul::mul_acc(ring, &mut c, &mut a[..n], &mut b[..n], scratch)
        });
        let full = overplace_toeplitz::mul_acc_scratch_len(ring, n, n);
        time("toeplitz", full, &mut |scratch| {
            overplace_toeplitz::mul_acc(ring, &mut c[..n], &mut a, &mut b[..n], scratch)
        });
        let full = overplace_toeplitz::series_inverse_scratch_len(ring, n);
        time("series_inverse", full, &mut |scratch| {
            overplace_toeplitz::series_inverse(ring, &mut c[..n], &mut b, scratch)
        });
        let full = overplace_remainder::rem_scratch_len(ring, 2 * n, n + 1);
        time("rem", full, &mut |scratch| overplace_remainder::rem(ring, &mut c[..n], &a, &mut b, scratch));
        time("div_rem_assign", full, &mut |scratch| {
            overplace_remainder::div_rem_assign(ring, &mut a, &mut b, scratch).map(drop)
        });
    }
}

fn binary(criterion: &mut Criterion) {
    use overplace_remainder::{F2_60, gf2};
    for log in [8, 12, 16] {
        let n: usize = 1 << log;
        let [a, mut b, mut c] = [2 * n, n, 2 * n].map(|len| Random(len as u64).words(len));
        let full = overplace_gf2x::mul_scratch_len(n, n);
        at_both_ends(criterion, "mul/GF(2)", &F2_60, log, full, |scratch| {
            overplace_gf2x::mul(&mut c, &a[..n], &b, scratch)
        });
        at_both_ends(criterion, "rem/GF(2)", &F2_60, log, gf2::rem_scratch_len(2 * n, n), |scratch| {
            gf2::rem(&mut c, &a, &mut b, scratch)
        });
    }
}

fn main() -> Result<(), Error> {
    let second = std::time::Duration::from_secs(1);
    let mut criterion = Criterion::default()
        .sample_size(10)
        .warm_up_time(second / 4)
        .measurement_time(second)
        .configure_from_args();
    println!("back end: {}", overplace_remainder::Backend::detect());
    operations(&mut criterion, "BabyBear", &Fp32::new(BABY_BEAR)?);
    operations(&mut criterion, "Goldilocks", &Fp64::new(GOLDILOCKS)?);
    operations(&mut criterion, "10^9+7", &Fp32::new(1_000_000_007)?);
    binary(&mut criterion);
    criterion.final_summary();
    Ok(())
}
