//! Builds a Markdown page from blocks.

use crate::escape;

#[derive(Default)]
pub struct Page {
    blocks: Vec<String>,
}

/// Plain text on one line, fit for a table.
pub fn cell(text: &str) -> String {
    text.lines().map(escape::line).filter(|line| !line.is_empty()).collect::<Vec<_>>().join(" ")
}

impl Page {
    /// A block that is Markdown already.
    pub fn raw(&mut self, markdown: &str) {
        if !markdown.is_empty() {
            self.blocks.push(markdown.to_owned());
        }
    }

    pub fn text(&mut self, plain: &str) {
        self.raw(&escape::lines(plain).join("\n"));
    }

    pub fn heading(&mut self, level: usize, markdown: &str) {
        self.raw(&format!("{} {markdown}", "#".repeat(level)));
    }

    /// A table of Markdown cells. Columns that are empty throughout are left out, as is a table of
    /// no rows.
    pub fn table<const N: usize>(
        &mut self,
        header: [&str; N],
        rows: impl IntoIterator<Item = [String; N]>,
    ) {
        let rows: Vec<[String; N]> = rows.into_iter().collect();
        let columns: Vec<usize> =
            (0..N).filter(|column| rows.iter().any(|row| !row[*column].is_empty())).collect();
        if columns.is_empty() {
            return;
        }

        let line = |cells: [&str; N]| {
            let kept: Vec<&str> = columns.iter().map(|column| cells[*column]).collect();
            format!("| {} |", kept.join(" | "))
        };
        let mut lines = vec![line(header), line(["---"; N])];
        for row in &rows {
            lines.push(line(row.each_ref().map(String::as_str)));
        }
        self.raw(&lines.join("\n"));
    }

    /// A table under a heading of its own, if it has rows.
    pub fn section<const N: usize>(
        &mut self,
        title: &str,
        header: [&str; N],
        rows: impl IntoIterator<Item = [String; N]>,
    ) {
        let mut rows = rows.into_iter().peekable();
        if rows.peek().is_some() {
            self.heading(2, title);
            self.table(header, rows);
        }
    }

    pub fn finish(self) -> String {
        self.blocks.join("\n\n") + "\n"
    }
}
