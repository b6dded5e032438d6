//! The tables of work that shares its transforms: columns, sums with prepared keys, and matrices.

use super::page::Table;
use super::results::{Race, Results};
use super::tables::{range, row, table};

const OURS: &str = "Overplace";

/// Returns the time of the fastest peer over ours.
fn lead(race: &Race) -> Option<f64> {
    let peers = race.entries.iter().filter(|entry| entry.name != OURS);
    peers.filter_map(|peer| race.ratio(&peer.name, OURS)).min_by(f64::total_cmp)
}

/// A row for each ring of `operation`, and a column for each size.
fn by_ring_and_size(results: &Results, operation: &str) -> Option<Table> {
    let (rings, races) =
        (results.rings(operation), |ring: &str| results.under(&format!("{operation}/{ring}/")));
    let sizes: Vec<&str> = races(rings.first()?).into_iter().map(|race| race.part(2)).collect();
    let cells = |ring: &str| {
        let at = |size: &&str| {
            range(races(ring).into_iter().filter(|race| race.part(2) == *size).filter_map(lead))
        };
        row(ring, sizes.iter().map(at))
    };
    table(&format!("Modulus | {}", sizes.join(" | ")), rings.into_iter().map(cells))
}

/// Returns each by the name of its marks, which is also that of its races.
pub fn all(results: &Results) -> [(&'static str, Option<Table>); 5] {
    ["lde", "lde, two threads", "keyed sum", "ML-KEM", "matrix product"]
        .map(|name| (name, by_ring_and_size(results, name)))
}

#[test]
fn the_fastest_peer_counts() {
    let lines = ["A\t9", "B\t4", "Overplace\t2"].map(|line| format!("lde/P/4 × 3\t{line}\t\t0\t\n"));
    let table = by_ring_and_size(&Results::parse(&lines.concat()).unwrap(), "lde").unwrap();
    assert!(table.headings == "Modulus | 4 × 3" && table.rows == [["P", "2.00"]]);
}
