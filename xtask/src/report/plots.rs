//! The plots of the report, as SVG.

use plotters::coord::Shift;
use plotters::prelude::*;

use super::results::{Entry, Race, Results};

const SIZE: (u32, u32) = (760, 440);
/// Colours that people with any colour vision can tell apart. Peers take the warm ones.
const PEERS: [RGBColor; 2] = [RGBColor(213, 94, 0), RGBColor(204, 121, 167)];
const OURS: [RGBColor; 3] = [RGBColor(0, 114, 178), RGBColor(0, 158, 115), RGBColor(86, 180, 233)];
const FONT: &str = "sans-serif";
/// The legend covers at most this share of a plot's width and of its height, at the upper left.
const LEGEND_SHARE: f64 = 0.33;
const MIB: f64 = (1 << 20) as f64;

fn svg(draw: impl FnOnce(&DrawingArea<SVGBackend, Shift>) -> anyhow::Result<()>) -> anyhow::Result<String> {
    let mut text = String::new();
    {
        let area = SVGBackend::with_string(&mut text, SIZE).into_drawing_area();
        area.fill(&WHITE)?;
        draw(&area)?;
        area.present()?;
    }
    Ok(text)
}

fn bounds(values: impl Iterator<Item = f64>) -> (f64, f64) {
    values.fold((f64::MAX, f64::MIN), |(least, greatest), value| (least.min(value), greatest.max(value)))
}

/// Time for each unit of `n` against `n`, on logarithmic axes, with a line for each contender.
fn against_size(
    races: &[&Race],
    title: &str,
    unit: &str,
    [peers, ours]: [&[&str]; 2],
) -> anyhow::Result<String> {
    let points = |name: &str| {
        let mut points: Vec<(f64, f64)> = races
            .iter()
            .filter_map(|race| {
                Some((race.size()?.log2(), (1e9 * race.entry(name)?.seconds / race.size()?).log2()))
            })
            .collect();
        points.sort_by(|a, b| a.0.total_cmp(&b.0));
        points
    };
    let named = peers.iter().zip(PEERS).chain(ours.iter().zip(OURS));
    let lines: Vec<_> =
        named.map(|(&name, colour)| (name, colour, points(name))).filter(|line| !line.2.is_empty()).collect();
    let all = || lines.iter().flat_map(|line| &line.2);
    let ((left, right), (low, high)) =
        (bounds(all().map(|point| point.0)), bounds(all().map(|point| point.1)));
    let (_, under_legend) =
        bounds(all().filter(|point| point.0 <= left + LEGEND_SHARE * (right - left)).map(|point| point.1));
    let top = high.max(low.floor() + (under_legend - low.floor()) / (1.0 - LEGEND_SHARE)).floor() + 1.0;
    svg(|area| {
        let mut builder = ChartBuilder::on(area);
        builder
            .caption(title, (FONT, 20))
            .margin(14)
            .margin_right(24)
            .x_label_area_size(44)
            .y_label_area_size(64);
        let mut chart = builder.build_cartesian_2d(left.floor()..right.ceil(), low.floor()..top)?;
        let mut mesh = chart.configure_mesh();
        mesh.x_desc("n")
            .y_desc(format!("nanoseconds for each {unit} of n"))
            .label_style((FONT, 15))
            .light_line_style(TRANSPARENT);
        mesh.x_labels(((right.ceil() - left.floor()) as usize + 1).min(13))
            .y_labels((top - low.floor()) as usize + 1);
        let plain = |log: &f64| format!("{:.0}", log.exp2());
        mesh.x_label_formatter(&|log| format!("2^{log:.0}")).y_label_formatter(&plain).draw()?;
        for (name, colour, points) in &lines {
            let (label, style) = (
                if peers.contains(name) { (*name).to_owned() } else { format!("Overplace, {name}") },
                colour.stroke_width(2),
            );
            chart
                .draw_series(LineSeries::new(points.clone(), style))?
                .label(label)
                .legend(move |(x, y)| PathElement::new([(x, y), (x + 20, y)], style));
        }
        let mut legend = chart.configure_series_labels();
        Ok(legend
            .position(SeriesLabelPosition::UpperLeft)
            .label_font((FONT, 15))
            .background_style(WHITE.mix(0.85))
            .draw()?)
    })
}

/// Our time against the scratch that we were lent, with each peer as a point at its own memory.
fn against_scratch(race: &Race, backend: &str) -> anyhow::Result<String> {
    let place = |entry: &Entry| (entry.bytes / MIB, 1e3 * entry.seconds);
    let (peers, ours) =
        race.entries.split_at(race.entries.iter().take_while(|entry| entry.name != "no scratch").count());
    let [right, high] = [
        bounds(race.entries.iter().map(|e| place(e).0)).1,
        bounds(race.entries.iter().map(|e| place(e).1)).1,
    ];
    svg(|area| {
        let mut builder = ChartBuilder::on(area);
        builder
            .caption(format!("Remainder of 2^21 by 2^20 coefficients, BabyBear, {backend}"), (FONT, 20))
            .margin(14)
            .x_label_area_size(44)
            .y_label_area_size(56);
        let mut chart = builder.build_cartesian_2d(-right / 50.0..right * 1.25, 0.0..high * 1.15)?;
        let mut mesh = chart.configure_mesh();
        mesh.x_desc("extra memory, MiB")
            .y_desc("milliseconds")
            .label_style((FONT, 15))
            .light_line_style(TRANSPARENT);
        mesh.x_label_formatter(&|x| format!("{x:.0}")).y_label_formatter(&|y| format!("{y:.0}")).draw()?;
        chart.draw_series(LineSeries::new(ours.iter().map(place), OURS[0].stroke_width(2)))?;
        for (entry, colour) in peers.iter().zip(PEERS).chain(ours.iter().map(|entry| (entry, OURS[0]))) {
            let label = match (colour == OURS[0], entry.name.ends_with("scratch")) {
                (false, _) => format!("{}: {}", entry.name, entry.time),
                (true, true) => format!("Overplace, {}: {}", entry.name, entry.time),
                (true, false) => String::new(),
            };
            let text = Text::new(
                label,
                (9, if entry.name == "full scratch" { -6 } else { -16 }),
                (FONT, 16).into_font().color(&colour),
            );
            chart.draw_series([EmptyElement::at(place(entry))
                + Circle::new((0, 0), 4, colour.filled())
                + text])?;
        }
        Ok(())
    })
}

/// A file's name, the prefix of its races, its title and unit, and the peers' lines and ours.
type Plot<'a> = (&'a str, &'a str, &'a str, &'a str, [&'a [&'a str]; 2]);

/// Returns each plot that the run has the races for, with the name of its file.
pub fn all(results: &Results, backend: &str) -> anyhow::Result<Vec<(String, String)>> {
    let words: [&[&str]; 2] = [&["FLINT", "NTL"], &["full scratch", "no scratch"]];
    let sizes: [Plot; 4] = [
        ("rem", "rem/BabyBear/", "Remainder of 2n by n + 1 coefficients, BabyBear", "coefficient", words),
        ("mul", "mul/BabyBear/", "Product of n by n coefficients, BabyBear", "coefficient", words),
        ("gf2", "gf2 mul/", "Product of n by n words, GF(2)", "word", [&["gf2x"], words[1]]),
        (
            "ark",
            "ark rem/BLS12-381/",
            "Division of 2n by n + 1 coefficients, BLS12-381",
            "coefficient",
            [&["ark-poly"], &["fast_div_rem", "rem_in_place"]],
        ),
    ];
    let mut plots: Vec<(String, String)> = Vec::new();
    for (name, prefix, title, unit, contenders) in sizes {
        let races = results.under(prefix);
        if races.len() > 1 {
            plots.push((
                name.to_owned(),
                against_size(&races, &format!("{title}, {backend}"), unit, contenders)?,
            ));
        }
    }
    for race in results.under("scratch/BabyBear/") {
        plots.push(("scratch".to_owned(), against_scratch(race, backend)?));
    }
    Ok(plots)
}
