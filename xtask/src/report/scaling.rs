//! The tables of how our own time changes: with scratch, with one more term, and with many threads.

use super::page::Table;
use super::results::{Race, Results};
use super::tables::{FULL, NONE, contenders, range, row, table};

/// The sweeps, and the ratios above which each finds a cliff.
const SWEEPS: [(&str, f64); 2] = [("cliff scratch", 1.3), ("cliff term", 1.6)];

fn step(race: &Race) -> f64 {
    race.entries[1].seconds / race.entries[0].seconds
}

fn cliffs(results: &Results) -> Option<Table> {
    let line = |operation: &str| {
        let cells = SWEEPS.into_iter().flat_map(|(sweep, limit)| {
            let races = results.under(&format!("{sweep}/{operation}/"));
            let flagged = races.iter().filter(|race| step(race) > limit).count();
            let worst = races.iter().max_by(|x, y| step(x).total_cmp(&step(y)));
            let place =
                worst.filter(|_| flagged > 0).map_or(String::new(), |race| format!(": {}", race.part(2)));
            [format!("{flagged} of {}", races.len()), range(worst.map(|race| step(race))) + &place]
        });
        row(&format!("`{operation}`"), cells)
    };
    table(
        "Operation | Cliffs in scratch | Worst | Cliffs at n + 1 | Worst",
        results.rings(SWEEPS[0].0).into_iter().map(line),
    )
}

fn ends(results: &Results) -> Option<Table> {
    let line = |race: &Race| {
        row(&format!("`{}`", race.part(1)), [race.part(2).to_owned(), range(race.ratio(NONE, FULL))])
    };
    table("Operation | Modulus | No scratch over full", results.under("ends/").into_iter().map(line))
}

fn span(results: &Results) -> Option<Table> {
    let line = |race: &Race| {
        let ratios = [("work", "one thread"), ("work", "span"), ("one thread", "modelled")];
        row(race.part(1), ratios.map(|(slow, fast)| range(race.ratio(slow, fast))))
    };
    table(
        "Work | Work over one thread's | Work over span | Modelled gain",
        results.under("span/").into_iter().map(line),
    )
}

/// Returns each by the name of its marks.
pub fn all(results: &Results) -> [(&'static str, Option<Table>); 4] {
    [
        ("cliffs", cliffs(results)),
        ("ends", ends(results)),
        ("span", span(results)),
        ("largest", contenders(results.under("largest/"))),
    ]
}

#[test]
fn a_cliff_is_counted_and_named() {
    let lines = ["scratch/rem/P, 9\t0\t2", "scratch/rem/P, 9\t1\t3", "term/rem/P\tn\t2", "term/rem/P\tm\t3"];
    let results = Results::parse(&lines.map(|line| format!("cliff {line}\t\t0\t\n")).concat()).unwrap();
    assert_eq!(cliffs(&results).unwrap().rows, [["`rem`", "1 of 1", "1.50: P, 9", "0 of 1", "1.50"]]);
}
