//! Times contenders alternately, so that noise hits them all, and checks that they agree.

use std::fs::File;
use std::io::Write;
use std::time::Instant;

use anyhow::{Context, ensure};
use overplace_remainder::Backend;
use regex_lite::Regex;

use crate::units::{duration, memory};

/// How long a race is timed.
#[derive(Clone, Copy)]
struct Effort {
    /// The seconds that a batch of calls lasts at least, to dwarf the clock's own cost.
    batch: f64,
    /// The least rounds and seconds in all. After `patience` seconds, a third of the rounds will do.
    rounds: usize,
    seconds: f64,
    patience: f64,
}

const FULL: Effort = Effort { batch: 2e-3, rounds: 9, seconds: 0.4, patience: 8.0 };
const QUICK: Effort = Effort { rounds: 1, seconds: 0.1, ..FULL };
/// A grid has thousands of cells.
const CELL: Effort = Effort { batch: 2e-4, rounds: 3, seconds: 0.008, patience: 0.25 };

trait Entrant {
    fn run(&mut self);
    fn result(&self) -> Vec<u64>;
}

impl<S, F: FnMut(&mut S), G: Fn(&S) -> Vec<u64>> Entrant for (S, F, G) {
    fn run(&mut self) {
        self.1(std::hint::black_box(&mut self.0));
    }

    fn result(&self) -> Vec<u64> {
        self.2(&self.0)
    }
}

/// One way to do a race's work.
pub struct Contender<'a> {
    name: String,
    /// The bytes of scratch that it was lent.
    scratch: usize,
    /// Whether its result must equal the first contender's.
    compared: bool,
    entrant: Box<dyn Entrant + 'a>,
}

impl<'a> Contender<'a> {
    /// `run` is timed on `state`, and `result` reads what its first call left there.
    pub fn new<S: 'a>(
        name: &str,
        state: S,
        run: impl FnMut(&mut S) + 'a,
        result: impl Fn(&S) -> Vec<u64> + 'a,
    ) -> Self {
        Self { name: name.to_owned(), scratch: 0, compared: true, entrant: Box::new((state, run, result)) }
    }

    /// A chain of 100,000 cycles, which tells the clock rate during a race. It has no result.
    #[cfg(feature = "native")]
    pub fn clock() -> Self {
        // Each square waits three cycles for the last, and each xor one.
        let chain = |x: &mut u64| *x = (0..25_000).fold(*x, |x, i| x.wrapping_mul(x) ^ i);
        Self::new("100,000 cycles", 3, chain, |_| Vec::new()).unrelated()
    }

    /// Marks a contender that does other work than the first.
    pub fn unrelated(self) -> Self {
        Self { compared: false, ..self }
    }

    pub fn lent(self, scratch: usize) -> Self {
        Self { scratch, ..self }
    }

    /// Returns the seconds that one call takes, over a batch.
    fn time(&mut self, calls: u32) -> f64 {
        let start = Instant::now();
        (0..calls).for_each(|_| self.entrant.run());
        start.elapsed().as_secs_f64() / f64::from(calls)
    }
}

/// The races that were asked for.
pub struct Session {
    pub filter: Option<Regex>,
    pub quick: bool,
    pub backend: Backend,
    pub record: Option<File>,
    pub finished: usize,
    /// `None` while the races are only being counted.
    pub total: Option<usize>,
}

/// Checks the results that each contender's first call left.
fn check_agreement(name: &str, contenders: &[Contender]) -> anyhow::Result<()> {
    let expected = contenders[0].entrant.result();
    for other in contenders[1..].iter().filter(|other| other.compared) {
        ensure!(
            other.entrant.result() == expected,
            "{name}: `{}` and `{}` disagree",
            contenders[0].name,
            other.name
        );
    }
    Ok(())
}

impl Session {
    /// Counts a race or a grid unless it is filtered out, and returns its heading if it is to run.
    pub fn admit(&mut self, name: &str) -> Option<String> {
        if self.filter.as_ref().is_some_and(|filter| !filter.is_match(name)) {
            return None;
        }
        self.finished += 1;
        let total = self.total?;
        if self.finished == 1 {
            let build = if cfg!(feature = "native") {
                "built for these instructions"
            } else {
                "a plain release build"
            };
            println!("Back end: {}; {build}.", self.backend);
            println!(
                "Each entry: the first entry's time over its own, its median time, and its extra memory."
            );
        }
        Some(format!("[{:>3}/{total}] {name:<34}", self.finished))
    }

    fn write(&mut self, race: &str, contender: &str, time: f64, size: usize) -> std::io::Result<()> {
        let Some(file) = &mut self.record else { return Ok(()) };
        writeln!(file, "{race}\t{contender}\t{time:e}\t{}\t{size}\t{}", duration(time), memory(size))
    }

    /// Runs a race unless it is filtered out. Ratios are the first contender's time over another's.
    pub fn race<'a>(
        &mut self,
        name: &str,
        contenders: impl FnOnce() -> Vec<Contender<'a>>,
    ) -> anyhow::Result<()> {
        let Some(heading) = self.admit(name) else { return Ok(()) };
        let mut contenders = contenders();
        let bytes: Vec<usize> =
            contenders.iter_mut().map(|c| c.scratch + crate::ffi::peak_heap(|| c.entrant.run())).collect();
        check_agreement(name, &contenders)?;
        let seconds = Self::medians(&mut contenders, if self.quick { QUICK } else { FULL });
        print!("{heading}");
        for (index, contender) in contenders.iter().enumerate() {
            let ratio =
                if index == 0 { String::new() } else { format!(" {:.2}×", seconds[0] / seconds[index]) };
            print!(" | {}{ratio} {} +{}", contender.name, duration(seconds[index]), memory(bytes[index]));
            self.write(name, &contender.name, seconds[index], bytes[index])?;
        }
        println!();
        Ok(())
    }

    /// Times one cell of a grid, and returns the first contender's time over the second's. Memory is not measured.
    pub fn cell(&mut self, name: &str, mut contenders: [Contender; 2]) -> anyhow::Result<f64> {
        contenders.iter_mut().for_each(|contender| contender.entrant.run());
        check_agreement(name, &contenders)?;
        let seconds = Self::medians(&mut contenders, CELL);
        for (contender, &time) in contenders.iter().zip(&seconds) {
            self.write(name, &contender.name, time, 0)?;
        }
        Ok(seconds[0] / seconds[1])
    }

    /// Looks for a cliff: a contender that is over `limit` times as slow as an earlier one. The worst pair is timed
    /// again, for longer if it seems to be one, and only that is recorded. Memory is not measured.
    pub fn sweep<'a>(
        &mut self,
        name: &str,
        limit: f64,
        contenders: impl FnOnce() -> Vec<Contender<'a>>,
    ) -> anyhow::Result<()> {
        let Some(heading) = self.admit(name) else { return Ok(()) };
        let mut contenders = contenders();
        contenders.iter_mut().for_each(|contender| contender.entrant.run());
        check_agreement(name, &contenders)?;
        let rough = Self::medians(&mut contenders, CELL);
        let pairs = (1..rough.len()).flat_map(|later| (0..later).map(move |earlier| (earlier, later)));
        let step = |&(earlier, later): &(usize, usize)| rough[later] / rough[earlier];
        let worst =
            pairs.max_by(|x, y| step(x).total_cmp(&step(y))).context("a sweep needs two contenders")?;
        let later = contenders.swap_remove(worst.1);
        let mut pair = [contenders.swap_remove(worst.0), later];
        let seconds = Self::medians(&mut pair, if step(&worst) > limit { FULL } else { CELL });
        let ratio = seconds[1] / seconds[0];
        let flag = if ratio > limit { "  <-- CLIFF" } else { "" };
        println!("{heading} | {} takes {ratio:.2} times as long as {}{flag}", pair[1].name, pair[0].name);
        Ok(pair
            .iter()
            .zip(seconds)
            .try_for_each(|(contender, time)| self.write(name, &contender.name, time, 0))?)
    }

    /// Runs a race of calls so large that only one fits the memory. Each is made, timed once and dropped in its turn.
    pub fn in_turn<'a>(
        &mut self,
        name: &str,
        contenders: &[&dyn Fn() -> Contender<'a>],
    ) -> anyhow::Result<()> {
        let Some(heading) = self.admit(name) else { return Ok(()) };
        print!("{heading}");
        let mut expected: Option<Vec<u64>> = None;
        for make in contenders {
            let (mut contender, mut time) = (make(), 0.0);
            let bytes = contender.scratch + crate::ffi::peak_heap(|| time = contender.time(1));
            let result = contender.entrant.result();
            ensure!(
                *expected.get_or_insert_with(|| result.clone()) == result,
                "{name}: `{}` disagrees",
                contender.name
            );
            print!(" | {} {} +{}", contender.name, duration(time), memory(bytes));
            self.write(name, &contender.name, time, bytes)?;
        }
        println!();
        Ok(())
    }

    /// Records times that were found in some other way.
    #[cfg(feature = "parallel")]
    pub fn figures(
        &mut self,
        name: &str,
        find: impl FnOnce() -> Vec<(&'static str, f64)>,
    ) -> anyhow::Result<()> {
        let Some(heading) = self.admit(name) else { return Ok(()) };
        print!("{heading}");
        for (figure, time) in find() {
            print!(" | {figure} {}", duration(time));
            self.write(name, figure, time, 0)?;
        }
        println!();
        Ok(())
    }

    /// Returns each contender's median time. Rounds are first scaled to the same total, since the
    /// machine's speed drifts more between rounds than within one.
    fn medians(contenders: &mut [Contender], effort: Effort) -> Vec<f64> {
        let mut calls: Vec<u32> = vec![1; contenders.len()];
        let mut samples: Vec<Vec<f64>> = vec![Vec::new(); contenders.len()];
        let start = Instant::now();
        while start.elapsed().as_secs_f64() < effort.seconds
            || samples[0].len()
                < if start.elapsed().as_secs_f64() < effort.patience {
                    effort.rounds
                } else {
                    effort.rounds.div_ceil(3)
                }
        {
            for ((contender, calls), samples) in contenders.iter_mut().zip(&mut calls).zip(&mut samples) {
                // A batch that was too short only tells how many calls to make.
                let mut time = contender.time(*calls);
                while time * f64::from(*calls) < effort.batch / 2.0 {
                    *calls = (effort.batch / time.max(1e-9)).ceil() as u32;
                    time = contender.time(*calls);
                }
                samples.push(time);
            }
        }
        let median = |mut samples: Vec<f64>| {
            samples.sort_by(f64::total_cmp);
            samples[(samples.len() - 1) / 2]
        };
        let level = |round: usize| {
            (samples.iter().map(|times| times[round].ln()).sum::<f64>() / samples.len() as f64).exp()
        };
        let levels: Vec<f64> = (0..samples[0].len()).map(level).collect();
        let usual = median(levels.clone());
        samples
            .iter()
            .map(|times| {
                usual * median(times.iter().zip(&levels).map(|(time, level)| time / level).collect())
            })
            .collect()
    }
}

/// Writes a size as a power of two, or next to one, where it is.
pub fn size(n: usize) -> String {
    match n {
        0..=512 => n.to_string(),
        _ if n.is_power_of_two() => format!("2^{}", n.ilog2()),
        _ if (n - 1).is_power_of_two() => format!("2^{}+1", n.ilog2()),
        _ => n.to_string(),
    }
}
