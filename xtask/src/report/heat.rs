//! The grids of shapes as heat maps: a picture for each operation, with a map for each prime.

use std::collections::BTreeSet;
use std::fmt::Write;

use super::results::{Race, Results};

/// Each operation, with what the rows and the columns of its grid are. One of a single length has no rows.
pub const OPERATIONS: [(&str, Option<&str>, &str); 9] = [
    ("mul", Some("the longer operand"), "the shorter"),
    ("mul_low", Some("the output and one operand"), "the other"),
    ("rem", Some("the quotient"), "the divisor"),
    ("div", Some("the quotient"), "the divisor"),
    ("series_div", Some("the output"), "the divisor"),
    ("evaluate", Some("the polynomial"), "the points"),
    ("interpolate", None, "the points"),
    ("from_roots", None, "the points"),
    ("pow_mod", Some("the modulus' degree"), "the base"),
];
const CELL: (usize, usize) = (30, 17);
const MAPS_ACROSS: usize = 3;

/// A cell's two lengths, and FLINT's time over ours.
pub fn cell(race: &Race) -> Option<([usize; 2], f64)> {
    let (row, column) = race.part(2).split_once(" by ")?;
    Some(([row.parse().ok()?, column.parse().ok()?], race.ratio("FLINT", "full scratch")?))
}

/// Orange where we lose and blue where we win, which people with any colour vision can tell apart.
/// Even a narrow loss is plainly orange.
fn colour(ratio: f64) -> String {
    let (full, depth) = if ratio < 1.0 {
        ([230.0, 110.0, 20.0], 0.35 - ratio.log2())
    } else {
        ([70.0, 160.0, 220.0], 0.1 + ratio.log2() / 3.0)
    };
    let [red, green, blue] = full.map(|channel: f64| (255.0 + (channel - 255.0) * depth.min(1.0)) as u8);
    format!("#{red:02x}{green:02x}{blue:02x}")
}

fn short(length: usize) -> String {
    if length < 1000 { length.to_string() } else { format!("{}k", length / 1000) }
}

/// Draws one prime's map, with its corner at the origin. The first row and column hold the lengths.
fn map(
    svg: &mut String,
    title: &str,
    races: &[&Race],
    lengths: &[usize],
    has_rows: bool,
) -> std::fmt::Result {
    let (width, height) = CELL;
    let text = |svg: &mut String, column: usize, row: usize, label: &str| {
        write!(
            svg,
            r#"<text x="{}" y="{}">{label}</text>"#,
            column * width + width / 2,
            (row + 2) * height - 5
        )
    };
    write!(
        svg,
        r#"<text x="{}" y="12" font-size="13" font-weight="bold">{title}</text>"#,
        (lengths.len() + 2) * width / 2
    )?;
    for (index, &length) in lengths.iter().enumerate() {
        text(svg, index + 1, 0, &short(length))?;
        if has_rows {
            text(svg, 0, index + 1, &short(length))?;
        }
    }
    for (place, ratio) in races.iter().filter_map(|race| cell(race)) {
        let [row, column] = place.map(|length| 1 + lengths.partition_point(|&other| other < length));
        let row = if has_rows { row } else { 1 };
        write!(
            svg,
            r#"<path d="M{} {}h{width}v{height}h-{width}z" fill="{}"/>"#,
            column * width,
            (row + 1) * height,
            colour(ratio)
        )?;
        // Rounded down, so that no loss reads as 1.0.
        text(
            svg,
            column,
            row,
            &if ratio < 10.0 {
                format!("{:.1}", (10.0 * ratio).floor() / 10.0)
            } else {
                format!("{}", ratio as u64)
            },
        )?;
    }
    Ok(())
}

/// Returns the picture of each operation that the run has a grid for, with the name of its file.
pub fn all(results: &Results, backend: &str) -> anyhow::Result<Vec<(String, String)>> {
    let mut pictures = Vec::new();
    for (operation, rows, columns) in OPERATIONS {
        let name = format!("grid {operation}");
        let primes = results.rings(&name);
        let cells = results.under(&format!("{name}/")).into_iter().filter_map(cell);
        let lengths = Vec::from_iter(cells.flat_map(|cell| cell.0).collect::<BTreeSet<usize>>());
        if lengths.is_empty() {
            continue;
        }
        let size = ((lengths.len() + 2) * CELL.0, (rows.map_or(1, |_| lengths.len()) + 3) * CELL.1);
        let (width, height) = (MAPS_ACROSS * size.0, primes.len().div_ceil(MAPS_ACROSS) * size.1 + 36);
        let axes =
            rows.map_or(String::new(), |rows| format!("Rows: {rows}. ")) + &format!("Columns: {columns}.");
        let mut svg = format!(
            r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {height}" font-family="sans-serif" font-size="10" text-anchor="middle">"#
        );
        write!(svg, r#"<path d="M0 0h{width}v{height}H0z" fill="white"/>"#)?;
        writeln!(
            svg,
            r#"<text x="{}" y="20" font-size="15">{operation} on {backend}: FLINT's time over ours. {axes}</text>"#,
            width / 2
        )?;
        for (index, prime) in primes.iter().enumerate() {
            write!(
                svg,
                r#"<g transform="translate({} {})">"#,
                index % MAPS_ACROSS * size.0,
                index / MAPS_ACROSS * size.1 + 36
            )?;
            map(&mut svg, prime, &results.under(&format!("{name}/{prime}/")), &lengths, rows.is_some())?;
            svg.push_str("</g>\n");
        }
        pictures.push((format!("grid-{operation}"), svg + "</svg>\n"));
    }
    Ok(pictures)
}

#[test]
fn a_narrow_loss_is_drawn_as_one() {
    let lines =
        ["FLINT\t0.99", "full scratch\t1"].map(|line| format!("grid rem/P/4 by 20000\t{line}\t\t0\t\n"));
    let pictures = all(&Results::parse(&lines.concat()).unwrap(), "AVX2").unwrap();
    let [(name, svg)] = &pictures[..] else { panic!("{pictures:?}") };
    assert_eq!(name, "grid-rem");
    assert!(
        svg.contains(r##"<path d="M60 34h30v17h-30z" fill="#f5caa9"/><text x="75" y="46">0.9</text>"##),
        "{svg}"
    );
}
