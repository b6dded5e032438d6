//! Writes the tables and plots of docs/performance.md. Its prose stays as it is.

mod heat;
mod page;
mod plots;
mod results;
mod tables;
mod upper;

use anyhow::Context;
pub use page::Table;
pub use results::Results;
use xshell::Shell;

/// What was measured on one back end.
pub struct Run {
    pub backend: String,
    /// The CPU, and the extensions that the back end used.
    pub machine: [String; 2],
    pub results: Results,
}

const PAGE: &str = "docs/performance.md";

fn unmarked(name: &str) -> String {
    format!("{PAGE} has no marks for `{name}`")
}

/// Replaces one back end's rows of one table in the docs.
pub fn put_table(shell: &Shell, name: &str, backend: &str, table: &Table) -> anyhow::Result<()> {
    let page =
        page::with_rows(&shell.read_file(PAGE)?, name, backend, table).with_context(|| unmarked(name))?;
    Ok(shell.write_file(PAGE, page)?)
}

/// Writes the page and its plots into `folder`. In the docs, what was not measured is kept.
pub fn write(shell: &Shell, runs: &[Run], folder: &str) -> anyhow::Result<()> {
    let mut page = shell.read_file(PAGE)?;
    if folder != "docs" {
        shell.remove_path(format!("{folder}/plots"))?;
    }
    for (index, Run { backend, machine, results }) in runs.iter().enumerate() {
        let machine = Table { headings: "CPU | Extensions".into(), rows: vec![machine.to_vec()] };
        for (name, table) in tables::all(results, backend).into_iter().chain([("machines", Some(machine))]) {
            if index == 0 && folder != "docs" {
                page = page::without_rows(&page, name).with_context(|| unmarked(name))?;
            }
            if let Some(table) = table {
                page = page::with_rows(&page, name, backend, &table).with_context(|| unmarked(name))?;
            }
        }
        for (name, svg) in plots::all(results, backend)?.into_iter().chain(heat::all(results, backend)?) {
            shell.write_file(format!("{folder}/plots/{}/{name}.svg", backend.to_lowercase()), svg)?;
        }
    }
    shell.write_file(format!("{folder}/performance.md"), page)?;
    println!("wrote {folder}/performance.md and its plots");
    Ok(())
}

#[test]
fn a_run_fills_only_the_tables_that_it_measured() {
    let lines = ["2^12\tFLINT\t4", "2^12\tno scratch\t2", "2^12+1\tFLINT\t9", "2^12+1\tno scratch\t3"];
    let results = Results::parse(&lines.map(|line| format!("rem/P/{line}\t\t0\t\n")).concat()).unwrap();
    assert_eq!(results.under("rem/")[1].size(), Some(4097.0));
    let written: Vec<_> = tables::all(&results, "AVX2").into_iter().filter_map(|(_, table)| table).collect();
    let [table] = &written[..] else { panic!("{written:?}") };
    assert_eq!(table.rows, [["P", "2.00–3.00", "–", "–", "–"]]);
    assert!(Results::parse("rem\tFLINT").is_err());
}
