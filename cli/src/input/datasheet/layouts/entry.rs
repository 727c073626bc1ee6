//! The rows of a table that are about one field or one register.

use super::found::NotedCode;
use crate::input::datasheet::access::access;
use crate::input::datasheet::facts::Place;
use crate::input::datasheet::header::{Header, Role};
use crate::input::datasheet::page::{Cell, TableRow};
use crate::input::pattern::pattern;

#[derive(Clone, Copy)]
pub struct Entry<'a> {
    pub header: &'a Header,
    /// There is at least one. Those after the first divide some of its cells.
    pub rows: &'a [TableRow],
}

impl<'a> Entry<'a> {
    /// An entry starts wherever a cell of one of the `keys` does.
    pub fn all(header: &'a Header, rows: &'a [TableRow], keys: &[Role]) -> Vec<Self> {
        let starts = |row: &TableRow| {
            row.filled().any(|cell| keys.contains(&header.columns[header.index_of(cell)].role))
        };
        rows.chunk_by(|_, row| !starts(row)).map(|rows| Self { header, rows }).collect()
    }

    pub fn place(self) -> Place {
        self.rows[0].place
    }

    pub fn is_centred(self) -> bool {
        self.rows[0].is_guessed
    }

    /// The cells of a row that stand in columns of this role.
    pub fn under(self, row: &'a TableRow, role: Role) -> impl Iterator<Item = &'a Cell> {
        row.cells
            .iter()
            .filter(move |cell| self.header.columns[self.header.index_of(cell)].role == role)
    }

    /// Whether the column has a cell of its own here.
    pub fn starts(self, role: Role) -> bool {
        self.under(&self.rows[0], role).any(Cell::is_filled)
    }

    /// What a column holds in the first row that has something there, with its line breaks.
    pub fn get(self, role: Role) -> String {
        for row in self.rows {
            let texts: Vec<String> =
                self.under(row, role).map(Cell::text).filter(|text| !text.is_empty()).collect();
            if !texts.is_empty() {
                return texts.join(" ");
            }
        }
        String::new()
    }

    /// The same for a short value. Where no lines are ruled, other words may stray into its column.
    pub fn short(self, role: Role) -> String {
        let loose = self.under(&self.rows[0], role).filter(|cell| !cell.is_ruled);
        let lines = loose.flat_map(|cell| &cell.lines).filter(|line| line.place == self.place());
        let beside: Vec<&str> = lines.map(|line| &*line.value).collect();
        if beside.is_empty() { self.get(role) } else { beside.join("\n").replace('\t', " ") }
    }

    /// `R` and `W` may each have a line or a row, and a further line may say something else.
    pub fn access(self) -> String {
        let cells = self.rows.iter().flat_map(|row| self.under(row, Role::Access));
        let mut texts: Vec<String> =
            cells.filter(|cell| cell.is_filled()).map(Cell::text).collect();
        texts.dedup();

        let joined = texts.join("\n");
        let short = self.short(Role::Access);
        let first = short.lines().next().unwrap_or_default().to_owned();
        [joined, first].into_iter().find(|text| access(text).is_some()).unwrap_or(short)
    }

    /// One code may have its meaning beside it. Several are a choice, which stays unread.
    pub fn reset(self) -> String {
        let whole = self.get(Role::Reset);
        let wraps =
            pattern!(r"^(?:0x[0-9A-F]+(?:\n[0-9A-F]+)+|[01_]+(?:\n[01_]+b?)+)$").is_match(&whole);
        let reset = if wraps { whole } else { self.short(Role::Reset) }.replace('\n', " ");
        match pattern!(r"^([^=(]+?)(?: = [^=]*| \([^()]*[^()0-9][^()]*\))$").captures(&reset) {
            Some(explained) if !pattern!(r"^[0-9]+ \(0x").is_match(&reset) => {
                explained[1].to_owned()
            }
            _ => reset,
        }
    }

    pub fn noted(self) -> Vec<NotedCode> {
        let cells = self.rows.iter().flat_map(|row| self.under(row, Role::Code));
        let lines = cells.filter(|cell| cell.is_filled()).flat_map(|cell| &cell.lines);
        lines.filter_map(|line| NotedCode::parse(&line.value)).collect()
    }

    /// How its description starts, beside its bits or its address.
    pub fn lead(self) -> String {
        for cell in self.under(&self.rows[0], Role::Text).filter(|cell| cell.is_filled()) {
            if cell.is_ruled {
                return cell.text();
            }
            let beside = cell.lines.iter().filter(|line| line.place == self.place());
            let runs: Vec<&str> = beside.filter_map(|line| line.value.split('\t').next()).collect();
            if !runs.is_empty() {
                return runs.join("\n");
            }
        }
        String::new()
    }
}
