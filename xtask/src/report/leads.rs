//! The tables that give our lead over the fastest peer, for each ring and size: of shared transforms, extension fields and progressions.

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

/// A row for each extension field, and a column for each peer of `mul` and `rem`, and for each other operation.
fn extensions(results: &Results) -> Option<Table> {
    let cells = |ring: &str| {
        let races = |operation: &str| results.under(&format!("extension {operation}/{ring}/")).into_iter();
        let against = |operation: &str| {
            ["FLINT", "NTL"].map(|peer| range(races(operation).filter_map(|race| race.ratio(peer, OURS))))
        };
        let others = ["gcd", "roots", "factor"].map(|operation| range(races(operation).filter_map(lead)));
        row(ring, [against("mul"), against("rem")].concat().into_iter().chain(others))
    };
    let headings =
        "Field | `mul`, FLINT | `mul`, NTL | `rem`, FLINT | `rem`, NTL | `gcd` | `roots` | `factor`";
    table(headings, results.rings("extension mul").into_iter().map(cells))
}

/// Returns each by the name of its marks, which is also that of its races.
pub fn all(results: &Results) -> impl Iterator<Item = (&'static str, Option<Table>)> {
    let names = [
        "lde",
        "lde, two threads",
        "keyed sum",
        "ML-KEM",
        "matrix product",
        "extension over base",
        "extension multiple",
        "gf2 factor",
        "geometric evaluate",
        "geometric interpolate",
    ];
    names
        .map(|name| (name, by_ring_and_size(results, name)))
        .into_iter()
        .chain([("extensions", extensions(results))])
}

#[test]
fn the_fastest_peer_counts() {
    let lines = ["A\t9", "B\t4", "Overplace\t2"].map(|line| format!("lde/P/4 × 3\t{line}\t\t0\t\n"));
    let table = by_ring_and_size(&Results::parse(&lines.concat()).unwrap(), "lde").unwrap();
    assert!(table.headings == "Modulus | 4 × 3" && table.rows == [["P", "2.00"]]);
}
