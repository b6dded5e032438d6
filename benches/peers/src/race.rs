//! Times contenders alternately, so that noise hits them all, and checks that they agree.

use std::fs::File;
use std::io::Write;
use std::time::{Duration, Instant};

use anyhow::ensure;
use regex_lite::Regex;

use crate::units::{duration, memory};

/// A batch of calls lasts at least this long, to dwarf the clock's own cost.
const BATCH: Duration = Duration::from_millis(2);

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
    pub record: Option<File>,
    pub finished: usize,
    /// `None` while the races are only being counted.
    pub total: Option<usize>,
}

impl Session {
    /// Runs a race unless it is filtered out. Ratios are the first contender's time over another's.
    pub fn race<'a>(
        &mut self,
        name: &str,
        contenders: impl FnOnce() -> Vec<Contender<'a>>,
    ) -> anyhow::Result<()> {
        if self.filter.as_ref().is_some_and(|filter| !filter.is_match(name)) {
            return Ok(());
        }
        self.finished += 1;
        let Some(total) = self.total else { return Ok(()) };
        if self.finished == 1 {
            let build = if cfg!(feature = "native") { "built for this CPU" } else { "a plain release build" };
            println!("Back end: {}; {build}.", overplace_remainder::Backend::detect());
            println!(
                "Each entry: the first entry's time over its own, its median time, and its extra memory."
            );
        }
        let mut contenders = contenders();
        let bytes: Vec<usize> =
            contenders.iter_mut().map(|c| c.scratch + crate::ffi::peak_heap(|| c.entrant.run())).collect();
        let expected = contenders[0].entrant.result();
        for other in contenders[1..].iter().filter(|other| other.compared) {
            ensure!(
                other.entrant.result() == expected,
                "{name}: `{}` and `{}` disagree",
                contenders[0].name,
                other.name
            );
        }
        let seconds = self.medians(&mut contenders);
        print!("[{:>3}/{total}] {name:<34}", self.finished);
        for (index, contender) in contenders.iter().enumerate() {
            let ratio =
                if index == 0 { String::new() } else { format!(" {:.2}×", seconds[0] / seconds[index]) };
            print!(" | {}{ratio} {} +{}", contender.name, duration(seconds[index]), memory(bytes[index]));
            if let Some(file) = &mut self.record {
                let (time, size) = (seconds[index], bytes[index]);
                writeln!(
                    file,
                    "{name}\t{}\t{time:e}\t{}\t{size}\t{}",
                    contender.name,
                    duration(time),
                    memory(size)
                )?;
            }
        }
        println!();
        Ok(())
    }

    /// Returns each contender's median time. Rounds are first scaled to the same total, since the
    /// machine's speed drifts more between rounds than within one.
    fn medians(&self, contenders: &mut [Contender]) -> Vec<f64> {
        let (least, budget) = if self.quick { (1, 0.1) } else { (9, 0.4) };
        let calls: Vec<u32> = contenders
            .iter_mut()
            .map(|c| (BATCH.as_secs_f64() / c.time(1).max(1e-8)).ceil() as u32)
            .collect();
        let mut samples: Vec<Vec<f64>> = vec![Vec::new(); contenders.len()];
        let start = Instant::now();
        // Slow races stop early, after a third of their rounds.
        while start.elapsed().as_secs_f64() < budget
            || samples[0].len() < if start.elapsed().as_secs() < 8 { least } else { least.div_ceil(3) }
        {
            for ((contender, &calls), samples) in contenders.iter_mut().zip(&calls).zip(&mut samples) {
                samples.push(contender.time(calls));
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
