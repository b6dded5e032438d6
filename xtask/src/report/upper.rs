//! The tables of the series, gcd, factor and overplace crates.

use std::ops::Range;

use super::page::Table;
use super::results::Results;
use super::tables::{FULL, NONE, range, row, table, without_empty_rows};

/// A row for each of `operations` against `peer`, over all rings. The columns are the bands of sizes that start at
/// `bounds` with full scratch, and then, if it has a heading, the last band with none.
fn banded(
    results: &Results,
    peer: &str,
    operations: &[(&str, &str)],
    bounds: [f64; 3],
    headings: &str,
) -> Option<Table> {
    let line = |&(operation, label): &(&str, &str)| {
        let cell = |(sizes, ours): (Range<f64>, &str)| {
            let races = results.under(&format!("{operation}/")).into_iter();
            let within = races.filter(|race| race.size().is_some_and(|n| sizes.contains(&n)));
            range(within.filter_map(|race| race.ratio(peer, ours)))
        };
        let [low, middle, high] = bounds;
        let bands =
            [(low..middle, FULL), (middle..high, FULL), (high..f64::MAX, FULL), (high..f64::MAX, NONE)];
        row(label, bands.map(cell).into_iter().take(headings.matches('|').count()))
    };
    table(headings, operations.iter().map(line)).and_then(without_empty_rows)
}

/// A row for each operator of a type: its time over that of the call on slices.
fn operators(results: &Results, kind: &str) -> Option<Table> {
    let costs = |operator: &str| {
        let races = results.under(&format!("{kind}/{operator}/"));
        row(&format!("`{operator}`"), races.iter().map(|race| range(race.ratio("Poly", "slices"))))
    };
    table("Operator | n = 2 | 16 | 256 | 2^12 | 2^18", results.rings(kind).into_iter().map(costs))
}

/// Returns each by the name of its marks.
pub fn all(results: &Results) -> [(&'static str, Option<Table>); 5] {
    let functions = [
        ("log", "`log`"),
        ("exp", "`exp`"),
        ("sqrt", "`sqrt`"),
        ("inverse_sqrt", "`inverse_sqrt`"),
        ("series square", "`pow` by 2"),
        ("cube", "`pow` by 3"),
        ("pow", "`pow` by 10^9+7"),
        ("taylor_shift", "`taylor_shift`"),
        ("compose", "`compose`"),
        ("revert", "`revert`"),
        ("gcd", "`gcd`"),
        ("xgcd", "`xgcd`"),
        ("inverse_mod", "`inverse_mod`"),
        ("resultant", "`resultant`"),
        ("min_recurrence", "`min_recurrence`"),
    ];
    let factors = [
        ("roots", "`roots`, all in the field"),
        ("few roots", "`roots`, random"),
        ("factor, all linear", "`factor`, all linear"),
        ("factor", "`factor`, random"),
        ("compose_mod", "`compose_mod`"),
    ];
    let packed = [("gf2 gcd", "`gcd`"), ("gf2 inverse_mod", "`inverse_mod`")];
    let headings = |bands: &str| format!("Function | {bands} | The same, no scratch");
    [
        (
            "functions",
            banded(
                results,
                "FLINT",
                &functions,
                [2.0, 4.0, 2048.0],
                &headings("n = 2 | 4 to 500 | 2^11 to 2^18"),
            ),
        ),
        (
            "factors",
            banded(
                results,
                "FLINT",
                &factors,
                [2.0, 4.0, 1000.0],
                "Function | Degree 2 | 4 to 200 | 1000 to 4000",
            ),
        ),
        (
            "gf2 gcd",
            banded(results, "NTL", &packed, [1.0, 32.0, 256.0], &headings("1 to 4 words | 32 | 2^8 to 2^16")),
        ),
        ("poly", operators(results, "poly")),
        ("gf2 poly", operators(results, "gf2 poly")),
    ]
}
