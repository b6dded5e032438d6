//! Writes the tables and plots of docs/performance.md. Its prose stays as it is.

mod plots;
mod results;
mod tables;

use anyhow::Context;
pub use results::Results;
use xshell::Shell;

const END: &str = "<!-- end -->";

/// Replaces what stands between the marks of the table called `name`.
fn with_table(page: &str, name: &str, table: &str) -> Option<String> {
    let mark = format!("<!-- {name} -->\n");
    let start = page.find(&mark)? + mark.len();
    Some(format!("{}\n{table}\n{}", &page[..start], &page[start + page[start..].find(END)?..]))
}

/// Writes the page and its plots into `folder`. In the docs, what was not measured is kept.
pub fn write(shell: &Shell, results: &Results, folder: &str) -> anyhow::Result<()> {
    let mut page = shell.read_file("docs/performance.md")?;
    let blank = || (folder != "docs").then(|| "Not measured in this run.\n".to_owned());
    for (name, table) in tables::all(results) {
        if let Some(table) = table.or_else(blank) {
            page = with_table(&page, name, &table)
                .with_context(|| format!("docs/performance.md has no marks for `{name}`"))?;
        }
    }
    if folder != "docs" {
        shell.remove_path(format!("{folder}/plots"))?;
    }
    for (name, svg) in plots::all(results)? {
        shell.write_file(format!("{folder}/plots/{name}.svg"), svg)?;
    }
    shell.write_file(format!("{folder}/performance.md"), page)?;
    println!("wrote {folder}/performance.md and its plots");
    Ok(())
}

#[test]
fn a_run_rewrites_its_own_table_alone() {
    let lines = ["2^12\tFLINT\t4", "2^12\tno scratch\t2", "2^12+1\tFLINT\t9", "2^12+1\tno scratch\t3"];
    let results = Results::parse(&lines.map(|line| format!("rem/P/{line}\t\t0\t\n")).concat()).unwrap();
    assert_eq!(results.under("rem/")[1].size(), Some(4097.0));
    let written: Vec<_> =
        tables::all(&results).into_iter().filter_map(|(name, table)| Some((name, table?))).collect();
    let [(name, table)] = &written[..] else { panic!("{written:?}") };
    assert!(table.contains("| P | 2.00–3.00 | – |"), "{table}");
    let page = format!("a\n<!-- {name} -->\nold\n{END}\nb\n<!-- other -->\nkept\n{END}\n");
    assert_eq!(with_table(&page, name, "new\n"), Some(page.replace("old", "\nnew\n")));
    assert!(Results::parse("rem\tFLINT").is_err());
}
