//! Makes pages of a datasheet's text or Markdown, whatever converted it.

mod html;
mod markup;
mod wrapped;

use regsmith_codegen::Error;
use regsmith_codegen::source::Source;

use super::facts::Place;
use super::page::{Block, CHARACTER, Cell, Extent, Line, Page, Run, Table, TableRow};
use crate::input::pattern::pattern;

/// The most lines that a datasheet may have. A page has about 60.
const LINES: usize = 200_000;

/// A line with more bytes than this is no row of a table, and only its start is read.
const LINE_BYTES: usize = 8192;

pub fn pages(source: &Source) -> Result<Vec<Page>, Error> {
    if source.text.lines().count() + source.text.matches("</tr>").count() > LINES {
        return Err(Error::plain(format!(
            "{} has more than {LINES} lines; keep only the chapter with the registers",
            source.name
        )));
    }

    let has_pages = source.text.contains('\u{c}');
    let mut reader = Reader { pages: vec![Page::default()], ..Reader::default() };
    let lines = wrapped::lines(&source.text);
    for (at, (index, whole)) in lines.iter().enumerate() {
        if whole.contains('\u{c}') {
            reader.is_in_table = false;
            reader.pages.extend(whole.matches('\u{c}').map(|_| Page::default()));
        }
        let place = Place { line: index + 1, page: has_pages.then_some(reader.pages.len()) };

        // Otherwise a tab has strayed into prose.
        let around = lines[at.saturating_sub(2)..].iter().take(5);
        let has_others = around.filter(|(_, line)| line.contains('\t')).count() > 1;
        let is_tabbed = (has_others || whole.matches('\t').count() > 2)
            && !pattern!(r"\S  +\S[^\t]*  +\S").is_match(whole);

        reader.is_in_table &= !whole.trim().is_empty();
        for text in whole.split_inclusive("</tr>") {
            let text = text[..text.floor_char_boundary(LINE_BYTES)].replace('\u{c}', "");
            reader.read(&text, place, is_tabbed);
        }
    }
    Ok(reader.pages)
}

#[derive(Default)]
struct Reader {
    pages: Vec<Page>,
    /// Whether a row would go on with the last table.
    is_in_table: bool,
    html: html::Table,
    /// What has come so far of a row of HTML.
    unfinished: String,
}

impl Reader {
    fn read(&mut self, text: &str, place: Place, is_tabbed: bool) {
        if !self.unfinished.is_empty() || text.contains("<tr") {
            self.unfinished.push_str(text);
            if text.ends_with("</tr>") || self.unfinished.len() >= LINE_BYTES {
                self.is_in_table &= !self.unfinished.contains("<table");
                let cells = self.html.row(&std::mem::take(&mut self.unfinished), place);
                self.row(TableRow::new(place, cells));
            }
            return;
        }

        let mut barred = text.trim().strip_prefix('|');
        if barred.is_none() && text.matches(" | ").count() > 2 {
            barred = Some(text);
        }
        match barred {
            Some(row) if pattern!(r"^[\s|:-]*(?:---|:--|--:)[\s|:-]*$").is_match(row) => {}
            Some(row) => {
                let row = row.strip_suffix('|').unwrap_or(row).replace("\\|", "¦");
                self.row(delimited(row.split('|'), place));
            }
            None if is_tabbed && text.contains('\t') => {
                self.row(delimited(text.split('\t'), place))
            }
            None => self.line(text, place),
        }
    }

    fn row(&mut self, row: TableRow) {
        let Some(page) = self.pages.last_mut() else { return };
        if row.filled().next().is_none() {
            return;
        }
        match page.blocks.last_mut() {
            Some(Block::Table(table)) if self.is_in_table => table.rows.push(row),
            _ => page.blocks.push(Block::Table(Table { top: height(row.place), rows: vec![row] })),
        }
        self.is_in_table = true;
    }

    fn line(&mut self, text: &str, place: Place) {
        if let Some(mut line) = Line::new(place, runs(text), height(place), 2.0 * CHARACTER)
            && let Some(page) = self.pages.last_mut()
        {
            line.is_title = pattern!("^#+ ").is_match(text);
            page.blocks.push(Block::Line(line));
        }
    }
}

fn height(place: Place) -> f64 {
    place.line as f64 * 2.0 * CHARACTER
}

fn delimited<'a>(texts: impl Iterator<Item = &'a str>, place: Place) -> TableRow {
    let cell = |(index, text)| Cell::new(place, &markup::plain(text), Extent::nth(index, 1));
    TableRow::new(place, texts.enumerate().map(cell).collect())
}

/// Two spaces or more end a run.
fn runs(text: &str) -> Vec<Run> {
    let mut runs = Vec::new();
    let mut column = 0;
    let mut end = 0;
    for run in pattern!(r"\S+(?:\s\S+)*").find_iter(text) {
        column += text[end..run.start()].chars().count();
        runs.push(Run::typed(&markup::plain(run.as_str()), column as f64 * CHARACTER));
        end = run.start();
    }
    runs
}
