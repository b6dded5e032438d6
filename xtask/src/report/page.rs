//! The marked tables of a page. Each row starts with its back end, and a run replaces only its own rows.

const END: &str = "<!-- end -->";

pub type Row = Vec<String>;

/// The rows that one back end's run gives a table.
#[derive(Debug)]
pub struct Table {
    pub headings: String,
    pub rows: Vec<Row>,
}

/// Returns what stands between the marks of the table called `name`.
fn span(page: &str, name: &str) -> Option<std::ops::Range<usize>> {
    let mark = format!("<!-- {name} -->\n");
    let start = page.find(&mark)? + mark.len();
    Some(start..start + page[start..].find(END)?)
}

/// Puts the rows of `backend` into the table called `name`, if the page has it.
pub fn with_rows(page: &str, name: &str, backend: &str, table: &Table) -> Option<String> {
    let span = span(page, name)?;
    let old = page[span.clone()].lines().filter(|line| line.starts_with('|')).skip(2);
    let mut lines: Vec<String> =
        old.filter(|line| !line.starts_with(&format!("| {backend} |"))).map(str::to_owned).collect();
    lines.extend(table.rows.iter().map(|row| format!("| {backend} | {} |", row.join(" | "))));
    // The wider back end's name sorts first. The sort is stable.
    lines.sort_by_key(|line| line.split('|').nth(1).map(str::to_owned));
    let rule = "---|".repeat(1 + table.headings.split('|').count());
    let text = format!("\n| Back end | {} |\n|{rule}\n{}\n\n", table.headings, lines.join("\n"));
    Some(format!("{}{text}{}", &page[..span.start], &page[span.end..]))
}

/// Empties the table called `name`.
pub fn without_rows(page: &str, name: &str) -> Option<String> {
    let span = span(page, name)?;
    Some(format!("{}\nNot measured in this run.\n\n{}", &page[..span.start], &page[span.end..]))
}

#[test]
fn a_run_rewrites_its_own_rows_of_its_own_table() {
    let table = |cell: &str| Table { headings: "x".into(), rows: vec![vec![cell.into()]] };
    let empty = format!("a\n<!-- t -->\n{END}\nb\n<!-- other -->\n| kept |\n{END}\n");
    let page = with_rows(&empty, "t", "AVX2", &table("old")).unwrap();
    let page = with_rows(&page, "t", "AVX-512", &table("wide")).unwrap();
    let rows = "\n| Back end | x |\n|---|---|\n| AVX-512 | wide |\n| AVX2 | old |\n\n";
    assert_eq!(page, empty.replacen(END, &format!("{rows}{END}"), 1));
    assert_eq!(with_rows(&page, "t", "AVX2", &table("new")), Some(page.replace("old", "new")));
    assert!(!without_rows(&page, "t").unwrap().contains("AVX"));
    assert_eq!(with_rows(&page, "missing", "AVX2", &table("new")), None);
}
