//! Puts words into the boxes of a lattice, which makes tables of cells.

use hayro_interpret::kurbo::Rect;

use super::lattice::Lattice;
use super::words::{self, PlacedWord};
use crate::input::datasheet::page::{Cell, Extent, Line, Table, TableRow};
use crate::input::pattern::pattern;

/// A box that is alone in its row and higher than this frames some text, and is no cell.
const FRAME: f64 = 45.0;

/// So does any box that is wider and higher than this.
const PAGE: f64 = 400.0;

/// A box that is narrower than this lies within a double line.
const SLIVER: f64 = 6.0;

/// Takes the words that stand in the lattice's cells out of `free`.
pub fn tables(lattice: &Lattice, free: &mut Vec<PlacedWord>) -> Vec<Table> {
    let mut contents: Vec<Option<Vec<Line>>> = vec![None; lattice.boxes.len()];
    let mut tables: Vec<Table> = Vec::new();
    let mut is_in_table = false;

    for row in &lattice.rows {
        let first = lattice.boxes[row[0]];
        let is_frame = |index: &usize| lattice.boxes[*index].size().min_side() > PAGE;
        if row.len() == 1 && first.height() > FRAME || row.iter().any(is_frame) {
            is_in_table = false;
            continue;
        }

        let mut cells = Vec::new();
        for &index in row {
            let bounds = lattice.boxes[index];
            let is_continued = contents[index].is_some();
            let lines = contents[index].get_or_insert_with(|| {
                words::lines(free.extract_if(.., |word| bounds.contains(word.centre)).collect())
            });
            let parts = split(bounds, lines, &lattice.borders, !is_in_table);
            cells.extend(parts.into_iter().map(|cell| Cell { is_continued, ..cell }));
        }

        cells.retain(|cell| cell.extent.width() >= SLIVER || !cell.lines.is_empty());

        let own = cells.iter().filter(|cell| cell.is_filled());
        let Some(place) = own.map(|cell| cell.lines[0].place).min() else { continue };
        let rows = unstacked(TableRow::new(place, cells));
        match tables.last_mut() {
            Some(table) if is_in_table => table.rows.extend(rows),
            _ => tables.push(Table { top: first.y0, rows }),
        }
        is_in_table = true;
    }
    tables
}

/// The cell of a box. Where one row lacks the lines that part the columns, gaps part them.
fn split(bounds: Rect, lines: &[Line], borders: &[f64], is_header: bool) -> Vec<Cell> {
    let whole = Extent { left: bounds.x0, right: bounds.x1 };
    let mut cuts = vec![whole.left];

    if lines.len() == 1 || is_header {
        let mut runs: Vec<Extent> =
            lines.iter().flat_map(|line| &line.runs).map(|run| run.extent).collect();
        runs.sort_by(|one, other| one.left.total_cmp(&other.left));
        // Turned words have their extents on another page.
        runs.retain(|run| whole.contains(run.middle()));

        let mut end = runs.first().map_or(whole.left, |run| run.right);
        for run in runs {
            let gap = Extent { left: end, right: run.left };
            let distance = |border: &&f64| (**border - gap.middle()).abs() as usize;
            let border =
                borders.iter().filter(|border| gap.contains(**border)).min_by_key(distance);
            if gap.width() > 0.0 {
                cuts.push(border.copied().unwrap_or(gap.middle()));
            }
            end = end.max(run.right);
        }
    }
    cuts.push(whole.right);

    let mut cells = Vec::new();
    for ends in cuts.windows(2) {
        let extent = Extent { left: ends[0], right: ends[1] };
        let mut cell = Cell { extent, is_ruled: true, ..Cell::default() };
        for line in lines {
            let mut runs = line.runs.clone();
            runs.retain(|run| extent == whole || extent.contains(run.extent.middle()));
            cell.lines.extend(line.with(&runs).map(|line| line.tabbed()));
        }
        cells.push(cell);
    }
    cells
}

/// Some tables have no lines between their rows. Each number in an early column then starts one.
fn unstacked(row: TableRow) -> Vec<TableRow> {
    let number = pattern!(
        r"^(?:(?i:bits? ?|[bd])?\[?[0-9]{1,2}(?: ?[-–:] ?[0-9]{1,2})?\]?|",
        r"0[xX][0-9A-Fa-f]{1,4}|[0-9A-F]{2}[hH]?|[01xX]{1,8})$"
    );
    let is_key = |cell: &&Cell| {
        let has_neighbour = |other: &Cell| {
            let places = cell.lines.iter().map(|line| line.place);
            let beside = places.filter(|place| other.lines.iter().any(|line| line.place == *place));
            other.extent != cell.extent && beside.count() > 1
        };
        cell.lines.len() > 1
            && cell.lines.iter().all(|line| number.is_match(&line.value))
            && row.filled().any(has_neighbour)
    };
    let Some(key) = row.cells.iter().take(2).filter(|cell| !cell.is_continued).find(is_key) else {
        return vec![row];
    };

    let mut rows = Vec::new();
    for (index, start) in key.lines.iter().enumerate() {
        let end = key.lines.get(index + 1).map(|next| next.place);
        let mut cells = row.cells.clone();
        for cell in cells.iter_mut().filter(|cell| !cell.is_continued) {
            cell.lines.retain(|line| {
                (index == 0 || line.place >= start.place) && end.is_none_or(|end| line.place < end)
            });
        }
        rows.push(TableRow::new(start.place, cells));
    }
    rows
}
