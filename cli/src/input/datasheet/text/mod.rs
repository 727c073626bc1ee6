//! From a file to lines of cells, whatever converted the datasheet.

mod html;
mod line;
mod markup;
mod pages;
mod pdf;
mod wrapped;

use std::fs::File;
use std::io::Read;
use std::path::Path;

use regsmith_codegen::Error;
use regsmith_codegen::source::Source;

use super::facts::Place;
pub use line::{Cell, Line, join};

/// The most lines that a datasheet may have. A page has about 60.
const LINES: usize = 200_000;

/// A line with more bytes than this is no row of a table, and only its start is read.
const LINE_BYTES: usize = 8192;

pub fn open(path: &Path) -> Result<Source, Error> {
    let mut start = Vec::new();
    // A pipe can be read only once, so it is taken to hold text.
    if path.is_file() {
        let read = File::open(path).and_then(|file| file.take(5).read_to_end(&mut start));
        read.map_err(|error| Error::io("read", path, &error))?;
    }
    if start == b"%PDF-" { pdf::text(path) } else { Source::open(path) }
}

/// Without the pages' headers and footers.
pub fn lines(source: &Source) -> Result<Vec<Line>, Error> {
    if source.text.lines().count() + source.text.matches("</tr>").count() > LINES {
        return Err(Error::plain(format!(
            "{} has more than {LINES} lines; keep only the chapter with the registers",
            source.name
        )));
    }

    let mut page = source.text.contains('\u{c}').then_some(1);
    let mut follows_blank = true;
    let mut table = html::Table::default();
    // What has come so far of a row of HTML.
    let mut row = String::new();
    let mut lines = Vec::new();

    for (index, whole) in wrapped::lines(&source.text) {
        page = page.map(|page| page + whole.matches('\u{c}').count());
        let place = Place { line: index + 1, page };
        follows_blank |= whole.trim().is_empty();
        for text in whole.split_inclusive("</tr>") {
            let text = text[..text.floor_char_boundary(LINE_BYTES)].replace('\u{c}', "");
            let line = if row.is_empty() && !text.contains("<tr") {
                Line::of_text(&text, place, follows_blank)
            } else {
                row.push_str(&text);
                if !text.ends_with("</tr>") && row.len() < LINE_BYTES {
                    continue;
                }
                let cells = table.row(&std::mem::take(&mut row));
                Line::of_cells(&cells, place)
            };
            follows_blank = line.is_none();
            lines.extend(line);
        }
    }

    pages::remove_margins(&mut lines);
    Ok(lines)
}
