//! The tables of the report.

use super::heat;
use super::page::{Row, Table};
use super::results::{Race, Results};

pub(super) const NONE: &str = "no scratch";
pub(super) const FULL: &str = "full scratch";
const MISSING: &str = "–";

/// The vector instructions of one forward butterfly: the back end, the ring, its lanes, all the
/// arithmetic, and the products among it. The 50-bit prime has IFMA on one and doubles on the other.
const BUTTERFLIES: [(&str, &str, [f64; 3]); 10] = [
    ("AVX-512", "BabyBear", [16.0, 14.0, 4.0]),
    ("AVX-512", "998244353", [16.0, 12.0, 4.0]),
    ("AVX-512", "50-bit", [8.0, 9.0, 3.0]),
    ("AVX-512", "62-bit", [8.0, 18.0, 5.0]),
    ("AVX-512", "Goldilocks", [8.0, 24.0, 5.0]),
    ("AVX2", "BabyBear", [8.0, 15.0, 4.0]),
    ("AVX2", "998244353", [8.0, 13.0, 4.0]),
    ("AVX2", "50-bit", [4.0, 8.75, 4.5]),
    ("AVX2", "62-bit", [4.0, 25.0, 7.0]),
    ("AVX2", "Goldilocks", [4.0, 31.0, 5.0]),
];

/// Returns a table under these headings, unless it has no rows.
pub(super) fn table(headings: &str, rows: impl IntoIterator<Item = Row>) -> Option<Table> {
    let rows: Vec<Row> = rows.into_iter().collect();
    (!rows.is_empty()).then(|| Table { headings: headings.to_owned(), rows })
}

pub(super) fn without_empty_rows(Table { headings, rows }: Table) -> Option<Table> {
    table(&headings, rows.into_iter().filter(|row| row[1..].iter().any(|cell| cell != MISSING)))
}

fn number(value: f64) -> String {
    format!("{value:.*}", if value < 9.995 { 2 } else { usize::from(value < 99.95) })
}

/// Writes the least and the greatest of the values.
pub(super) fn range(values: impl IntoIterator<Item = f64>) -> String {
    let mut values: Vec<f64> = values.into_iter().collect();
    values.sort_by(f64::total_cmp);
    match values[..] {
        [] => MISSING.to_owned(),
        [only] => number(only),
        [least, .., greatest] => format!("{}–{}", number(least), number(greatest)),
    }
}

pub(super) fn row(label: &str, cells: impl IntoIterator<Item = String>) -> Row {
    [label.to_owned()].into_iter().chain(cells).collect()
}

/// A row for each ring of `operation`. A column is the range of one ratio over one operation's sizes.
fn by_ring(
    results: &Results,
    operation: &str,
    headings: &str,
    columns: &[(&str, &str, &str)],
) -> Option<Table> {
    let cell = |ring: &str, &(operation, slow, fast): &(&str, &str, &str)| {
        range(results.under(&format!("{operation}/{ring}/")).iter().filter_map(|race| race.ratio(slow, fast)))
    };
    table(
        headings,
        results
            .rings(operation)
            .into_iter()
            .map(|ring| row(ring, columns.iter().map(|column| cell(ring, column)))),
    )
}

/// A row for each race. A column is the first contender's time over a named one's.
fn by_size(races: Vec<&Race>, headings: &str, columns: &[&str]) -> Option<Table> {
    let cells = |race: &Race| {
        columns.iter().map(|name| range(race.ratio(&race.entries[0].name, name))).collect::<Row>()
    };
    table(headings, races.into_iter().map(|race| row(race.part(2), cells(race))))
}

/// A row for each contender of these races.
pub(super) fn contenders(races: Vec<&Race>) -> Option<Table> {
    let entries = races.into_iter().flat_map(|race| &race.entries);
    table(
        "Contender | Extra memory | Time",
        entries.map(|entry| row(&entry.name, [entry.memory.clone(), entry.time.clone()])),
    )
}

/// A row for each field, and for its short and its long operands, of the races whose names start with `prefix`.
fn arkworks(results: &Results, prefix: &str) -> Option<Table> {
    let columns: [(&[&str], &str); _] = [
        (&["fft", "ifft"], "Overplace"),
        (&["coset fft", "coset ifft"], "Overplace"),
        (&["mul"], "fast_mul"),
        (&["rem"], "fast_div_rem"),
        (&["rem"], "rem_in_place"),
    ];
    let line = |field: &str, (sizes, is_long): (&str, bool)| {
        let cells = columns.map(|(operations, ours)| {
            let races = operations
                .iter()
                .flat_map(|operation| results.under(&format!("{prefix} {operation}/{field}/")));
            let races = races.filter(|race| race.size().is_some_and(|n| (n >= 4096.0) == is_long));
            range(races.filter_map(|race| race.ratio("ark-poly", ours)))
        });
        cells
            .iter()
            .any(|cell| cell != MISSING)
            .then(|| row(field, [sizes.to_owned()].into_iter().chain(cells)))
    };
    let fields = results.rings(&format!("{prefix} fft")).into_iter();
    table(
        "Field | n | Domain transforms | On a coset | `fast_mul` | `fast_div_rem` | `rem_in_place`",
        fields
            .flat_map(|field| [("1 to 2^10", false), ("2^12 to 2^20", true)].map(|sizes| line(field, sizes)))
            .flatten(),
    )
}

fn smoothness(results: &Results) -> Option<Table> {
    let cells = |ring: &str| {
        let under = |operation: &str| results.under(&format!("{operation}/{ring}/"));
        let steps = |race: &Race| {
            ["rem, no scratch", "rem", "mul"].map(|name| race.ratio(&format!("{name} +1"), name))
        };
        let share = |race: &Race| Some((1.0 - race.ratio("n/8", NONE)?) / (1.0 - race.ratio(FULL, NONE)?));
        let worst = |race: &Race| {
            let ours: Vec<f64> = race
                .entries
                .iter()
                .skip_while(|entry| entry.name != NONE)
                .map(|entry| entry.seconds)
                .collect();
            ours.windows(2).map(|pair| pair[1] / pair[0]).max_by(f64::total_cmp)
        };
        [
            range(under("mul").iter().filter_map(|race| race.ratio("mul_acc, no scratch", FULL))),
            range(under("stairs").into_iter().flat_map(steps).flatten()),
            range(under("scratch").into_iter().filter_map(share)),
            range(under("scratch").into_iter().filter_map(worst)),
        ]
    };
    table(
        "Prime | `mul_acc` with no scratch, over `mul` with full | 2^k + 1 over 2^k | Share of the gap that n/8 closes | More scratch over less, at worst",
        results.rings("stairs").into_iter().map(|ring| row(ring, cells(ring))),
    )
}

/// Our time with no scratch over that with full scratch, from 2^16 up, for the rings without roots.
fn in_place(results: &Results) -> Option<Table> {
    let line = |ring: &str, [products, divisions]: [String; 2]| {
        let cell = |(prefix, name): (&str, &str)| {
            let races = results.under(prefix).into_iter().filter(|race| race.size() >= Some(65536.0));
            range(races.filter_map(|race| race.ratio(name, FULL)))
        };
        let cells = [(&products[..], NONE), (&products, "mul_acc, no scratch"), (&divisions, NONE)].map(cell);
        cells.iter().any(|cell| cell != MISSING).then(|| row(ring, cells))
    };
    let words = ["10^9+7", "2^31-1", "2^61-1", "2^64-59", "10^9+1"]
        .map(|ring| line(ring, ["mul", "rem"].map(|name| format!("{name}/{ring}/"))));
    table(
        "Ring | `mul` | `mul_acc` | `rem`",
        words.into_iter().chain([line("GF(2)", ["gf2 mul/", "gf2 rem/"].map(String::from))]).flatten(),
    )
}

fn kin(results: &Results) -> Option<Table> {
    let line = |work: &str| {
        let races = results.under(&format!("kin/{work}/"));
        let sizes: Vec<&str> = races.iter().map(|race| race.part(2)).collect();
        row(
            work,
            [
                sizes.join(", "),
                range(
                    races.iter().filter_map(|race| race.ratio(&race.entries[0].name, &race.entries[1].name)),
                ),
            ],
        )
    };
    table("Time of | n | Ratio", results.rings("kin").into_iter().map(line))
}

fn transforms(results: &Results, backend: &str) -> Option<Table> {
    let line = |race: &Race| {
        let peer = race
            .entries
            .iter()
            .take_while(|entry| entry.name != "Overplace")
            .min_by(|a, b| a.seconds.total_cmp(&b.seconds))?;
        let (n, cycles) = (race.size()?, 1e5 * race.ratio("Overplace", "100,000 cycles")?);
        let counts = BUTTERFLIES.iter().find(|counts| (counts.0, counts.1) == (backend, race.part(1)));
        let bound = counts.map(|&(.., [lanes, all, products])| (all / 4.0).max(products / 2.0) / lanes);
        let per_butterfly = [number(cycles / (n / 2.0 * n.log2())), range(bound)];
        let names = [
            race.part(1).to_owned(),
            race.part(2).to_owned(),
            peer.name.clone(),
            range(race.ratio(&peer.name, "Overplace")),
        ];
        Some(row(&format!("`{}`", race.part(0)), names.into_iter().chain(per_butterfly)))
    };
    let races = ["half_dft/", "fft/"].into_iter().flat_map(|prefix| results.under(prefix));
    table("Transform | Prime | n | Peer | Ratio | Our cycles a butterfly | Bound", races.filter_map(line))
}

fn grids(results: &Results) -> Option<Table> {
    let line = |operation: &str| {
        let races = results.under(&format!("grid {operation}/"));
        let mut cells: Vec<(f64, &Race)> =
            races.iter().filter_map(|&race| Some((heat::cell(race)?.1, race))).collect();
        cells.sort_by(|a, b| a.0.total_cmp(&b.0));
        let (&(least, worst), median) = (cells.first()?, cells[cells.len() / 2].0);
        let below = |limit: f64| cells.partition_point(|cell| cell.0 < limit).to_string();
        let worst = format!("{}: {}, {}", number(least), worst.part(1), worst.part(2));
        Some(row(
            &format!("`{operation}`"),
            [cells.len().to_string(), number(median), below(1.0), below(0.8), worst],
        ))
    };
    table(
        "Operation | Cells | Median | Below 1 | Below 0.8 | Worst",
        heat::OPERATIONS.iter().filter_map(|operation| line(operation.0)),
    )
}

fn packed(results: &Results) -> Option<Table> {
    let bands =
        [("193 to 901", 0.0..1024.0), ("2^10 to 2^13", 1024.0..8193.0), ("2^14 and more", 8193.0..f64::MAX)];
    let line = |(label, sizes): (&str, std::ops::Range<f64>)| {
        let cell = |(prefix, peer, ours): (&str, &str, &str)| {
            let within = results
                .under(prefix)
                .into_iter()
                .filter(|race| race.size().is_some_and(|n| sizes.contains(&n)));
            range(within.filter_map(|race| race.ratio(peer, ours)))
        };
        let cells = [
            ("gf2 mul/", "gf2x", FULL),
            ("gf2 mul/", "gf2x", NONE),
            ("gf2 rem/", "NTL", FULL),
            ("gf2 rem/", "NTL", NONE),
        ]
        .map(cell);
        cells.iter().any(|cell| cell != MISSING).then(|| row(label, cells))
    };
    table(
        "n | `mul`, full scratch | `mul`, no scratch | `rem`, full scratch | `rem`, no scratch",
        bands.into_iter().filter_map(line),
    )
}

fn binary(results: &Results) -> Option<Table> {
    let matrix = results.under("gf2 matrix/").into_iter().map(|race| {
        row(
            "16 × 16 `matrix_mul` of 2^12 words: entry by entry, over it",
            [range(race.ratio("entry by entry", &race.entries[1].name))],
        )
    });
    let encoding = results.under("gf2 encoding/").into_iter().map(|race| {
        row(
            "Encoding and decoding, as a share of a product of 2^16 words",
            [range(race.ratio("encoding and decoding", "product"))],
        )
    });
    table("Work | Ratio", matrix.chain(encoding))
}

fn threads(results: &Results) -> Option<Table> {
    let cells = |work: &str| {
        let races = results.under(&format!("threads/{work}/"));
        let gain = |sizes: std::ops::RangeInclusive<f64>, other: &str, calls: f64| {
            let within = races.iter().filter(|race| race.size().is_some_and(|n| sizes.contains(&n.log2())));
            range(within.filter_map(|race| Some(calls * race.ratio("one thread", other)?)))
        };
        let two = "two threads";
        [
            gain(0.0..=16.0, two, 1.0),
            gain(18.0..=18.0, two, 1.0),
            gain(20.0..=20.0, two, 1.0),
            gain(20.0..=20.0, "two calls at once", 2.0),
        ]
    };
    table(
        "Work | 2^8 to 2^16 | 2^18 | 2^20 | Two separate calls at 2^20",
        results.rings("threads").into_iter().map(|work| row(work, cells(work))),
    )
}

fn growth(results: &Results) -> Option<Table> {
    let line = |race: &Race| {
        let memory = race.entries.iter().map(|entry| entry.memory.clone());
        row(
            &format!("{}, {}", race.part(2), race.part(1)),
            [range(race.ratio("10·2^20", "2^20"))].into_iter().chain(memory),
        )
    };
    table(
        "Work | Time at 10n over time at n | Extra memory at n | At 10n",
        results.under("growth/").into_iter().map(line),
    )
}

/// Returns each table by the name of its marks, or `None` if the run measured nothing for it.
pub fn all(results: &Results, backend: &str) -> Vec<(&'static str, Option<Table>)> {
    let against = |peer: &'static str| {
        [("rem", peer, NONE), ("rem", peer, FULL), ("mul", peer, NONE), ("mul", peer, FULL)]
    };
    let headings =
        "Modulus | `rem`, no scratch | `rem`, full scratch | `mul`, no scratch | `mul`, full scratch";
    let shapes = ["small", "long", "div_rem"].map(|operation| (operation, "FLINT", NONE));
    let series = [
        ("inverse", "FLINT", FULL),
        ("evaluate", "FLINT", FULL),
        ("interpolate", "FLINT", FULL),
        ("mul_mod", "FLINT", "Modulus"),
    ];
    let divisions = ["fast_div_rem", "rem_in_place", "scalar fast_div_rem", "scalar rem_in_place"];
    [
        ("flint", by_ring(results, "rem", headings, &against("FLINT"))),
        ("ntl", by_ring(results, "rem", headings, &against("NTL")).and_then(without_empty_rows)),
        (
            "shapes",
            by_ring(
                results,
                "small",
                "Prime | `rem`, n from 16 to 2^12 | `rem`, 2^20 by degree 1 to 2^13 | `div_rem_assign`",
                &shapes,
            ),
        ),
        (
            "little",
            by_ring(results, "rem", "Modulus | `rem` against FLINT", &[("rem", "FLINT", "n scratch")])
                .and_then(without_empty_rows),
        ),
        ("in place", in_place(results)),
        ("kin", kin(results)),
        ("smoothness", smoothness(results)),
        ("dial", contenders(results.under("scratch/BabyBear/"))),
        (
            "series",
            by_ring(
                results,
                "inverse",
                "Prime | `series_inverse` | `evaluate` | `interpolate` | `Modulus::mul_mod`",
                &series,
            ),
        ),
        ("transforms", transforms(results, backend)),
        (
            "ark rem",
            by_size(
                [results.under("ark rem/BLS12-381/"), results.under("ark long/")].concat(),
                "n | `fast_div_rem` | `rem_in_place` | scalar `fast_div_rem` | scalar `rem_in_place`",
                &divisions,
            ),
        ),
        ("ark memory", contenders(results.under("ark rem/BLS12-381/2^20"))),
        ("ark", arkworks(results, "ark")),
        ("ark threads", arkworks(results, "ark threads")),
        ("grid", grids(results)),
        ("gf2", packed(results)),
        ("gf2 other", binary(results)),
        ("threads", threads(results)),
        ("growth", growth(results)),
    ]
    .into_iter()
    .chain(super::upper::all(results))
    .chain(super::scaling::all(results))
    .chain(super::leads::all(results))
    .collect()
}
