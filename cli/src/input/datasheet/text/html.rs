//! Reads the HTML tables that converters put into Markdown where cells span rows.

use crate::input::pattern::pattern;

/// The most columns that a table may have.
const COLUMNS: usize = 64;

/// A table, or several in a row.
#[derive(Default)]
pub struct Table {
    /// For each column, a cell from above and how many more rows it takes.
    spanning: Vec<(String, usize)>,
}

impl Table {
    /// The cells of a `<tr>`. One that spans rows is in each of them.
    pub fn row(&mut self, html: &str) -> Vec<String> {
        let mut cells = Vec::new();
        for found in pattern!(r"(?s)<t[dh]\b([^>]*)>(.*?)</t[dh]>").captures_iter(html) {
            let [attributes, text] = found.extract().1;
            self.take_spanning(&mut cells);
            self.spanning.resize(self.spanning.len().max(cells.len() + 1), Default::default());
            self.spanning[cells.len()] = (text.to_owned(), span(attributes, "rowspan") - 1);
            cells.push(text.to_owned());
            cells.resize(cells.len() + span(attributes, "colspan") - 1, String::new());
            if cells.len() >= COLUMNS {
                break;
            }
        }
        self.take_spanning(&mut cells);
        cells
    }

    fn take_spanning(&mut self, cells: &mut Vec<String>) {
        while let Some((text, left @ 1..)) = self.spanning.get_mut(cells.len()) {
            *left -= 1;
            cells.push(text.clone());
        }
    }
}

fn span(attributes: &str, name: &str) -> usize {
    let mut all = pattern!(r#"(\w+)=["']?([0-9]{1,2})"#).captures_iter(attributes);
    let found =
        all.find(|attribute| &attribute[1] == name).and_then(|attribute| attribute[2].parse().ok());
    found.unwrap_or(1).max(1)
}
