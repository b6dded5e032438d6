//! Writes the tables and plots of the pages in docs/measurements. Their prose stays as it is.

mod heat;
mod leads;
mod page;
mod plots;
mod results;
mod scaling;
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

/// The pages that have tables, within the docs.
const PAGES: [&str; 10] = [
    "performance.md",
    "measurements/words.md",
    "measurements/functions.md",
    "measurements/arkworks.md",
    "measurements/fields.md",
    "measurements/gf2.md",
    "measurements/neon.md",
    "measurements/scaling.md",
    "measurements/scratch.md",
    "measurements/shared.md",
];

/// The text of each of those.
struct Pages(Vec<String>);

impl Pages {
    fn read(shell: &Shell) -> anyhow::Result<Self> {
        Ok(Self(PAGES.iter().map(|page| shell.read_file(format!("docs/{page}"))).collect::<Result<_, _>>()?))
    }

    /// Changes the page that has the table called `name`. `change` returns `None` for any other.
    fn edit(&mut self, name: &str, change: impl Fn(&str) -> Option<String>) -> anyhow::Result<()> {
        let found = self.0.iter_mut().find_map(|page| change(page).map(|changed| *page = changed));
        found.with_context(|| format!("no page of the docs has marks for `{name}`"))
    }

    fn write(&self, shell: &Shell, folder: &str) -> anyhow::Result<()> {
        Ok(PAGES
            .iter()
            .zip(&self.0)
            .try_for_each(|(page, text)| shell.write_file(format!("{folder}/{page}"), text))?)
    }
}

/// Replaces one back end's rows of one table in the docs.
pub fn put_table(shell: &Shell, name: &str, backend: &str, table: &Table) -> anyhow::Result<()> {
    let mut pages = Pages::read(shell)?;
    pages.edit(name, |page| page::with_rows(page, name, backend, table))?;
    pages.write(shell, "docs")
}

/// Writes the pages and their plots into `folder`. In the docs, what was not measured is kept.
pub fn write(shell: &Shell, runs: &[Run], folder: &str) -> anyhow::Result<()> {
    let mut pages = Pages::read(shell)?;
    if folder != "docs" {
        shell.remove_path(format!("{folder}/plots"))?;
    }
    for (index, Run { backend, machine, results }) in runs.iter().enumerate() {
        let machine = Table { headings: "CPU | Extensions".into(), rows: vec![machine.to_vec()] };
        for (name, table) in tables::all(results, backend).into_iter().chain([("machines", Some(machine))]) {
            if index == 0 && folder != "docs" {
                pages.edit(name, |page| page::without_rows(page, name))?;
            }
            if let Some(table) = table {
                pages.edit(name, |page| page::with_rows(page, name, backend, &table))?;
            }
        }
        for (name, svg) in plots::all(results, backend)?.into_iter().chain(heat::all(results, backend)?) {
            shell.write_file(format!("{folder}/plots/{}/{name}.svg", backend.to_lowercase()), svg)?;
        }
    }
    pages.write(shell, folder)?;
    println!("wrote {folder}/performance.md, the pages that it links to, and their plots");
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

#[test]
fn every_table_stands_on_one_page() {
    let shell = Shell::new().unwrap();
    shell.change_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/.."));
    let (Pages(pages), results) = (Pages::read(&shell).unwrap(), Results::parse("").unwrap());
    for name in
        tables::all(&results, "AVX2").into_iter().map(|(name, _)| name).chain(["machines", "modelled"])
    {
        assert_eq!(pages.iter().filter_map(|page| page::without_rows(page, name)).count(), 1, "{name}");
    }
}
