//! Lines up text in columns, for a terminal.

/// A line for each row, with two spaces between columns. A row's last cell widens no column.
pub fn aligned(rows: &[Vec<String>]) -> Vec<String> {
    let width = |column: usize| {
        let cells =
            rows.iter().filter(|row| column + 1 < row.len()).map(|row| row[column].chars().count());
        cells.max().unwrap_or(0)
    };
    let widths: Vec<usize> = (0..rows.iter().map(Vec::len).max().unwrap_or(0)).map(width).collect();

    let mut lines = Vec::new();
    for row in rows {
        let mut line = String::new();
        for (cell, width) in row.iter().zip(&widths) {
            line += cell;
            line += &" ".repeat(width.saturating_sub(cell.chars().count()) + 2);
        }
        lines.push(line.trim_end().to_owned());
    }
    lines
}

/// A title with indented lines under it.
pub fn section(title: &str, lines: &[String]) -> String {
    lines.iter().fold(format!("{title}\n"), |text, line| text + "  " + line + "\n")
}

/// How many lines or names a message lists before it only counts the rest.
pub const LISTED: usize = 32;

/// Items with commas between them, and past `LISTED` only their number.
pub fn listed(mut items: Vec<String>) -> String {
    let unlisted = items.len().saturating_sub(LISTED);
    items.truncate(LISTED);
    if unlisted > 0 {
        items.push(format!("and {unlisted} more"));
    }
    items.join(", ")
}

/// A text, broken after separators into lines that fit a terminal.
pub fn wrapped(text: &str, separator: &str) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for item in text.trim().replace('\n', " ").split_inclusive(separator) {
        match lines.last_mut() {
            Some(line) if line.len() + item.len() <= 100 => line.push_str(item),
            _ => lines.push(item.to_owned()),
        }
    }
    lines.iter().map(|line| line.trim_end().to_owned()).collect()
}
