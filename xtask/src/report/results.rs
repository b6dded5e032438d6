//! The measurements of one run.

use anyhow::Context;

/// One contender in one race.
pub struct Entry {
    pub name: String,
    pub seconds: f64,
    pub time: String,
    pub bytes: f64,
    pub memory: String,
}

/// A race, named `operation/ring/size`.
pub struct Race {
    pub name: String,
    pub entries: Vec<Entry>,
}

impl Race {
    pub fn entry(&self, name: &str) -> Option<&Entry> {
        self.entries.iter().find(|entry| entry.name == name)
    }

    /// Returns the time of `slow` over that of `fast`.
    pub fn ratio(&self, slow: &str, fast: &str) -> Option<f64> {
        Some(self.entry(slow)?.seconds / self.entry(fast)?.seconds)
    }

    /// Returns part `index` of the name.
    pub fn part(&self, index: usize) -> &str {
        self.name.splitn(3, '/').nth(index).unwrap_or("")
    }

    /// Reads a size such as `300`, `2^12` or `2^12+1`.
    pub fn size(&self) -> Option<f64> {
        let term = |term: &str| match term.strip_prefix("2^") {
            Some(log) => log.parse().ok().map(f64::exp2),
            None => term.parse().ok(),
        };
        self.part(2).split('+').map(term).sum()
    }
}

pub struct Results(Vec<Race>);

impl Results {
    /// Reads the lines that the comparison records.
    pub fn parse(text: &str) -> anyhow::Result<Self> {
        let mut races: Vec<Race> = Vec::new();
        for line in text.lines() {
            let fields: Option<[&str; 6]> = line.split('\t').collect::<Vec<&str>>().try_into().ok();
            let [race, name, seconds, time, bytes, memory] =
                fields.with_context(|| format!("cannot read the result `{line}`"))?;
            let entry: Entry = Entry {
                name: name.into(),
                seconds: seconds.parse()?,
                time: time.into(),
                bytes: bytes.parse()?,
                memory: memory.into(),
            };
            match races.last_mut().filter(|last| last.name == race) {
                Some(last) => last.entries.push(entry),
                None => races.push(Race { name: race.into(), entries: vec![entry] }),
            }
        }
        Ok(Self(races))
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Returns the races whose names start with `prefix`.
    pub fn under(&self, prefix: &str) -> Vec<&Race> {
        self.0.iter().filter(|race| race.name.starts_with(prefix)).collect()
    }

    /// Returns the different second parts of the names of the races of one operation.
    pub fn rings(&self, operation: &str) -> Vec<&str> {
        let mut rings: Vec<&str> = Vec::new();
        for race in self.under(&format!("{operation}/")) {
            if !rings.contains(&race.part(1)) {
                rings.push(race.part(1));
            }
        }
        rings
    }
}
