//! Measures the crossovers between algorithms, and rewrites the table of thresholds that it is given.
//!
//! At each length of a ladder, one algorithm is timed against the other. The threshold is the step
//! that loses least time over the whole ladder, so one noisy length cannot move it far.

use std::num::Wrapping;

use anyhow::{Context, ensure};
use ark_bls12_381::Fr;
use overplace_ark::ArkRing;
use overplace_benches::ratio;
use overplace_field::raw::{Cpu, PackedThresholds, Thresholds, Tuned};
use overplace_field::{Backend, F2, F2_60, Fp32, Fp64, NumRing, Ring};
use overplace_gf2x::Engine;
use overplace_testkit::rings::{BABY_BEAR, GOLDILOCKS, Modular};
use overplace_testkit::{Random, Sample};

const NEVER: usize = usize::MAX;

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

/// A ring with a way to draw its elements.
struct Subject<'a, R: Ring>(&'a R, &'a dyn Fn(u64) -> R::Elem);

impl<R: Ring> Subject<'_, R> {
    /// Returns the time under the first thresholds over that under the second.
    fn gain(&self, n: usize, divide: bool, choices: [Thresholds; 2]) -> f64 {
        let [mut a, mut b, mut c]: [Vec<R::Elem>; 3] =
            [2 * n, n, 2 * n].map(|len| Random(len as u64).words(len).into_iter().map(self.1).collect());
        b.push(self.0.neg(self.0.one()));
        ratio(|old| {
            let ring: Tuned<R> = Tuned(self.0, choices[usize::from(!old)]);
            if divide {
                overplace_remainder::rem(&ring, &mut c, &a, &mut b, &mut [])
            } else {
                overplace_inplace_mul::mul_acc(&ring, &mut c, &mut a[..n], &mut b[..n], &mut [])
            }
        })
    }

    fn karatsuba(&self) -> usize {
        let with = |karatsuba: usize| Thresholds { karatsuba, ..Tuned::without_transforms(self.0).1 };
        crossover(6, 1024, |n| self.gain(n, false, [with(NEVER), with(n)]))
    }

    /// Finds where the ring's own transform wins or, if it has none, where transform primes do.
    fn transform(&self, karatsuba: usize) -> usize {
        let with = |n: usize| Thresholds { karatsuba, transform: n, lifting: n, ..self.0.thresholds() };
        crossover(12, 2048, |n| self.gain(n, false, [with(NEVER), with(n)]))
    }

    /// Measures a row. `lifting` is measured on another prime, which has no roots.
    fn row(&self, lifting: Option<&Subject<R>>) -> Vec<usize> {
        let (own, karatsuba): (Thresholds, usize) = (self.0.thresholds(), self.karatsuba());
        let transform: usize = if own.transform == NEVER { NEVER } else { self.transform(karatsuba) };
        let lifting: usize = lifting.map_or(NEVER, |other| other.transform(karatsuba));
        let with = |substitution: usize| Thresholds {
            karatsuba,
            transform,
            lifting,
            substitution,
            classical: 1,
            ..own
        };
        let newton: usize = crossover(8, 128, |n| self.gain(n, true, [with(n), with(n - 1)]));
        vec![karatsuba, transform, lifting, newton - 1]
    }
}

fn sampled<R: Sample>(ring: &R, rootless: Option<&R>) -> Vec<usize> {
    let other: &R = rootless.unwrap_or(ring);
    Subject(ring, &|bits| ring.element(bits))
        .row(rootless.and(Some(&Subject(other, &|bits| other.element(bits)))))
}

fn limbs(backend: Backend) -> anyhow::Result<Vec<usize>> {
    Ok(Subject(&ArkRing::<Fr>::with_backend(backend)?, &|bits| Fr::from(bits) * -Fr::from(!bits)).row(None))
}

fn packed(backend: Backend) -> anyhow::Result<Vec<usize>> {
    let base: Engine = Engine::with_backend(backend)?;
    let gain = |n: usize, choices: [[usize; 2]; 2]| {
        let (a, mut c, mut engine): (Vec<u64>, Vec<u64>, Engine) =
            (Random(1).words(2 * n), vec![0; 2 * n], base);
        ratio(|old| {
            let [karatsuba, transform]: [usize; 2] = choices[usize::from(!old)];
            engine.thresholds = PackedThresholds { karatsuba, transform, ..base.thresholds };
            engine.mul(&mut c, &a[..n], &a[n..], &mut [])
        })
    };
    let karatsuba: usize = crossover(4, 128, |n| gain(n, [[NEVER, NEVER], [n, NEVER]]));
    Ok(vec![karatsuba, crossover(100, 2000, |n| gain(n, [[karatsuba, NEVER], [karatsuba, n]]))])
}

/// Replaces the bracketed numbers in the row called `name`.
fn rewritten(table: &str, name: &str, values: &[usize]) -> Option<String> {
    let row: usize = table.find(&format!("pub const {name}:"))?;
    let (open, close): (usize, usize) = (row + table[row..].find('[')?, row + table[row..].find(']')?);
    let text = |&value: &usize| if value == NEVER { "NEVER".to_owned() } else { value.to_string() };
    let values: String = values.iter().map(text).collect::<Vec<String>>().join(", ");
    println!("{name}: {} becomes [{values}]", &table[open..=close]);
    Some(format!("{}{values}{}", &table[..=open], &table[close..]))
}

fn main() -> anyhow::Result<()> {
    let path: String = std::env::args().nth(1).context("give the path of the table")?;
    ensure!(!cfg!(debug_assertions), "only a release build gives useful times");
    let mut table: String = std::fs::read_to_string(&path).with_context(|| format!("cannot read {path}"))?;
    let (cpu, vector): (Cpu, bool) = (Cpu::detect(), Backend::Avx2.is_available());
    let narrow = |backend: Backend| {
        Ok(sampled(
            &Fp32::with_backend(BABY_BEAR, backend)?,
            Some(&Fp32::with_backend(1_000_000_007, backend)?),
        ))
    };
    let wide = |p: u64, rootless: u64| Ok(sampled(&Fp64::new(p)?, Some(&Fp64::new(rootless)?)));
    let rows: [(&str, bool, &dyn Fn() -> anyhow::Result<Vec<usize>>); 13] = [
        ("SCALAR", true, &|| Ok(sampled(&Modular::new(12289, Some((1331, 12))), None))),
        ("PORTABLE", true, &|| narrow(Backend::Portable)),
        ("VECTOR_32", vector, &|| narrow(cpu.backend())),
        ("VECTOR_64", vector, &|| wide(GOLDILOCKS, (1 << 61) - 1)),
        ("VECTOR_IFMA", cpu.has_ifma(), &|| wide(1108307720798209, (1 << 50) - 27)),
        ("INTEGERS", true, &|| Ok(sampled(&NumRing::<Wrapping<u64>>::new(), None))),
        ("BYTES", true, &|| Ok(sampled(&F2, None))),
        ("BINARY", true, &|| Ok(sampled(&F2_60, None))),
        ("LIMBS", true, &|| limbs(Backend::Portable)),
        ("LIMBS_IFMA", cpu.has_ifma(), &|| limbs(Backend::Avx512)),
        ("PACKED_PORTABLE", true, &|| packed(Backend::Portable)),
        ("PACKED_PCLMUL", vector, &|| packed(Backend::Avx2)),
        ("PACKED_VPCLMUL", cpu.has_vpclmul(), &|| packed(Backend::Avx512)),
    ];
    println!("back end: {}", cpu.backend());
    for (name, runs_here, measure) in rows {
        if runs_here {
            table =
                rewritten(&table, name, &measure()?).with_context(|| format!("{path} has no row {name}"))?;
        } else {
            println!("{name}: kept, since this CPU cannot run it");
        }
    }
    std::fs::write(&path, table).with_context(|| format!("cannot write {path}"))
}

#[test]
fn one_noisy_length_does_not_move_a_crossover() {
    let gain = |n: usize| if n >= 12 || n == 7 { 1.2 } else { 0.8 };
    assert_eq!(crossover(4, 100, gain), 12);
    assert_eq!(crossover(4, 100, |_| 2.0), 4);
}

#[test]
fn only_the_named_row_is_rewritten() {
    let table = "pub const A_B: T = row([1, 2], 3);\npub const A: T = row([4, 5], 6);\n";
    assert_eq!(rewritten(table, "A", &[7, NEVER]), Some(table.replace("4, 5", "7, NEVER")));
    assert_eq!(rewritten(table, "B", &[7]), None);
}
