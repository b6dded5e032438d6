//! Measures the crossovers between algorithms, and rewrites the rows of thresholds that this CPU can run.
//!
//! At each length of a ladder, one algorithm is timed against the other. The threshold is the step
//! that loses least time over the whole ladder, so one noisy length cannot move it far.

use std::num::Wrapping;

use anyhow::{Context, ensure};
use ark_bls12_381::Fr;
use overplace_ark::ArkRing;
use overplace_benches::ratio;
use overplace_field::{Backend, F2, F2_60, Fp32, Fp64, NumRing, Ring};
use overplace_gf2x::Engine;
use overplace_gf2x::raw::PackedThresholds;
use overplace_ring::raw::{NEVER, Thresholds, Tuned, thresholds_of};
use overplace_simd::raw::{Cpu, Extension};
use overplace_testkit::rings::{BABY_BEAR, GOLDILOCKS, Modular};
use overplace_testkit::{Random, Sample};

const RING_TABLE: &str = "crates/ring/src/thresholds.rs";
const FIELD_TABLE: &str = "crates/field/src/thresholds.rs";
const PACKED_TABLE: &str = "crates/gf2x/src/thresholds.rs";

/// Returns the length in `from..=to` from which `gain(n)`, the old time over the new, favours the new.
fn crossover(from: usize, to: usize, gain: impl Fn(usize) -> f64) -> usize {
    let ladder = std::iter::successors(Some(from), |&n| Some(n + (n / 7).max(1))).take_while(|&n| n <= to);
    let (mut best, mut least, mut lost): (usize, f64, f64) = (from, 0.0, 0.0);
    for n in ladder {
        lost += gain(n).ln();
        if lost < least {
            (best, least) = (n + (n / 14).max(1), lost);
        }
    }
    best
}

/// The length of the series that is divided by a short one.
const SERIES: usize = 2000;

#[derive(Clone, Copy)]
enum Work {
    Product,
    Remainder,
    Series,
}

/// A ring with a way to draw its elements.
struct Subject<'a, R: Ring>(&'a R, &'a dyn Fn(u64) -> R::Elem);

impl<R: Ring> Subject<'_, R> {
    /// Returns the time under the first thresholds over that under the second.
    fn gain(&self, n: usize, work: Work, choices: [Thresholds; 2]) -> f64 {
        let [mut a, mut b, mut c]: [Vec<R::Elem>; 3] = [2 * n, n, (2 * n).max(SERIES)]
            .map(|len| Random(len as u64).words(len).into_iter().map(self.1).collect());
        b.push(self.0.neg(self.0.one()));
        b[0] = b[n];
        ratio(|old| {
            let ring = Tuned(self.0, choices[usize::from(!old)]);
            match work {
                Work::Product => {
                    overplace_inplace_mul::mul_acc(&ring, &mut c[..2 * n], &mut a[..n], &mut b[..n], &mut [])
                }
                Work::Remainder => overplace_remainder::rem(&ring, &mut c[..n], &a, &mut b, &mut []),
                Work::Series => {
                    overplace_toeplitz::lower_solve(&ring, &mut c[..SERIES], &mut b[..n], &mut [])
                }
            }
        })
    }

    fn karatsuba(&self) -> usize {
        let with = |karatsuba: usize| Thresholds { karatsuba, ..Tuned::without_transforms(self.0).1 };
        crossover(6, 1024, |n| self.gain(n, Work::Product, [with(NEVER), with(n)]))
    }

    /// Finds where the ring's own transform wins or, if it has none, where transform primes do.
    fn transform(&self, karatsuba: usize) -> usize {
        let with = |n: usize| Thresholds { karatsuba, transform: n, lifting: n, ..thresholds_of(self.0) };
        crossover(12, 2048, |n| self.gain(n, Work::Product, [with(NEVER), with(n)]))
    }

    /// Measures a row. `lifting` is measured on another prime, which has no roots.
    fn row(&self, rootless: Option<&Self>) -> Vec<usize> {
        let (own, karatsuba) = (thresholds_of(self.0), self.karatsuba());
        let transform = if own.transform == NEVER { NEVER } else { self.transform(karatsuba) };
        let lifting = rootless.map_or(NEVER, |other| other.transform(karatsuba));
        let with = |substitution: usize| Thresholds {
            karatsuba,
            transform,
            lifting,
            substitution,
            classical: 1,
            ..own
        };
        // A ring without roots keeps to single terms for longer, and decides.
        let dividing = rootless.unwrap_or(self);
        let newton = crossover(8, 230, |n| dividing.gain(n, Work::Remainder, [with(n), with(n - 1)]));
        let with = |recurrence: usize| Thresholds { recurrence, ..with(newton - 1) };
        let blocks = crossover(2, 230, |n| dividing.gain(n, Work::Series, [with(n), with(n - 1)]));
        vec![karatsuba, transform, lifting, newton - 1, blocks - 1]
    }
}

fn sampled<R: Sample>(ring: &R, rootless: Option<&R>) -> Vec<usize> {
    let other = rootless.unwrap_or(ring);
    Subject(ring, &|bits| ring.element(bits))
        .row(rootless.and(Some(&Subject(other, &|bits| other.element(bits)))))
}

fn limbs(backend: Backend) -> anyhow::Result<Vec<usize>> {
    Ok(Subject(&ArkRing::<Fr>::with_backend(backend)?, &|bits| Fr::from(bits) * -Fr::from(!bits)).row(None))
}

fn packed(cpu: Cpu) -> anyhow::Result<Vec<usize>> {
    let base = Engine::on(cpu);
    let gain = |n: usize, choices: [[usize; 2]; 2]| {
        let (a, mut c, mut engine) = (Random(1).words(2 * n), vec![0; 2 * n], base);
        ratio(|old| {
            let [karatsuba, transform] = choices[usize::from(!old)];
            engine.thresholds = PackedThresholds { karatsuba, transform, ..base.thresholds };
            engine.mul(&mut c, &a[..n], &a[n..], &mut [])
        })
    };
    let karatsuba = crossover(4, 128, |n| gain(n, [[NEVER, NEVER], [n, NEVER]]));
    Ok(vec![karatsuba, crossover(100, 2000, |n| gain(n, [[karatsuba, NEVER], [karatsuba, n]]))])
}

/// Replaces the first bracketed numbers after `field`, in the constant `name`.
fn rewritten(table: &str, name: &str, field: &str, values: &[usize]) -> Option<String> {
    let constant = table.find(&format!("const {name}:"))?;
    let row = constant + table[constant..].find(field)?;
    let (open, close) = (row + table[row..].find('[')?, row + table[row..].find(']')?);
    let text = |&value: &usize| if value == NEVER { "NEVER".to_owned() } else { value.to_string() };
    let values = values.iter().map(text).collect::<Vec<String>>().join(", ");
    println!("{name} {field}: {} becomes [{values}]", &table[open..=close]);
    Some(format!("{}{values}{}", &table[..=open], &table[close..]))
}

type Measurement<'a> = &'a dyn Fn() -> anyhow::Result<Vec<usize>>;

fn main() -> anyhow::Result<()> {
    ensure!(!cfg!(debug_assertions), "only a release build gives useful times");
    let filter = std::env::args().nth(1).unwrap_or_default();
    let mut tuned = false;
    let mut tune = |path: &str, name: &str, field: &str, measure: Measurement| -> anyhow::Result<()> {
        if format!("{name} {field}").contains(&filter) {
            let table = std::fs::read_to_string(path).with_context(|| format!("cannot read {path}"))?;
            let table = rewritten(&table, name, field, &measure()?);
            std::fs::write(path, table.with_context(|| format!("{path} has no row {name} {field}"))?)?;
            tuned = true;
        }
        Ok(())
    };
    tune(RING_TABLE, "SCALAR", "", &|| Ok(sampled(&Modular::new(12289, Some((1331, 12))), None)))?;
    for cpu in Backend::available().filter_map(Cpu::new) {
        let (backend, name) = (cpu.backend(), format!("{:?}", cpu.backend()).to_uppercase());
        let words_32 = |p: u32| Fp32::with_backend(p, backend);
        let words_64 = |p: u64| Fp64::with_backend(p, backend);
        let integers = NumRing::<Wrapping<u64>>::with_backend(backend)?;
        let rows: [(&str, Measurement); _] = [
            ("words_32", &|| Ok(sampled(&words_32(BABY_BEAR)?, Some(&words_32(1_000_000_007)?)))),
            ("below_2_50", &|| Ok(sampled(&words_64(1108307720798209)?, Some(&words_64((1 << 50) - 27)?)))),
            ("words_64", &|| Ok(sampled(&words_64(GOLDILOCKS)?, Some(&words_64((1 << 61) - 31)?)))),
            ("integers", &|| Ok(sampled(&integers, Some(&integers)))),
            ("bytes", &|| Ok(sampled(&F2::with_backend(backend)?, None))),
            ("binary", &|| Ok(sampled(&F2_60::with_backend(backend)?, None))),
        ];
        for (field, measure) in rows {
            tune(FIELD_TABLE, &name, field, measure)?;
        }
        // AVX-512 without IFMA takes the row of AVX2.
        if backend != Backend::Avx512 || cpu.has(Extension::Ifma) {
            tune(FIELD_TABLE, &name, "limbs", &|| limbs(backend))?;
        }
        let wide_multiplier = cpu.has(Extension::VectorCarryless);
        // Without a multiplier of their own, the other back ends take the rows of these two.
        if wide_multiplier || matches!(backend, Backend::Portable | Backend::Avx2) {
            tune(PACKED_TABLE, &(name + if wide_multiplier { "_WIDE" } else { "" }), "", &|| packed(cpu))?;
        }
    }
    ensure!(tuned, "this CPU runs no row whose name contains `{filter}`");
    Ok(())
}

#[test]
fn one_noisy_length_does_not_move_a_crossover() {
    let gain = |n: usize| if n >= 12 || n == 7 { 1.2 } else { 0.8 };
    assert_eq!(crossover(4, 100, gain), 12);
    assert_eq!(crossover(4, 100, |_| 2.0), 4);
}

#[test]
fn only_the_named_row_is_rewritten() {
    let table = "const A_B: T = row([1, 2], 3);\nconst A: T = T { x: row([4, 5]), y: row([8, 9]) };\n";
    assert_eq!(rewritten(table, "A", "", &[7, NEVER]), Some(table.replace("4, 5", "7, NEVER")));
    assert_eq!(rewritten(table, "A", "y", &[7]), Some(table.replace("8, 9", "7")));
    assert_eq!(rewritten(table, "B", "", &[7]), None);
}
