//! Spells a table within a description as a list of `code = meaning`.

use regsmith_codegen::model::max_code;

use super::quantity::Quantity;
use crate::input::datasheet::numbers::Digits;
use crate::input::pattern::pattern;

/// What a table's head says of one column of numbers.
struct Column {
    unit: String,
    /// As `RANGE = 1`.
    condition: Option<String>,
}

/// The text with an `=` after each code that starts a row, and each number with its column's unit.
pub fn as_list(text: &str, width: u32) -> String {
    // A table may go on beside itself.
    let text =
        pattern!(r"(?m)^([01]{2,}b\b.*?),? ([01]{2,}b),? ([0-9])").replace_all(text, "$1\n$2 = $3");
    let text = joined_digits(&text, width);
    let lines: Vec<&str> = text.lines().collect();
    let mut rows = Vec::new();
    let mut count = 0;
    for line in &lines {
        let row = row(line, width, count);
        count += u64::from(row.is_some());
        rows.push(row);
    }
    if count < 2 {
        return text;
    }

    let mut columns = Vec::new();
    let mut list = Vec::new();
    for (index, line) in lines.iter().enumerate() {
        let is_above_row = rows.get(index + 1).is_some_and(Option::is_some);
        match rows[index] {
            Some((code, rest)) => list.push(format!("{code} = {}", meaning(rest, &columns))),
            None if is_above_row && !head(line).is_empty() => columns = head(line),
            None => list.push((*line).to_owned()),
        }
    }
    list.join("\n")
}

/// Takes the spaces out of a code such as `0000 0001` at the start of a line.
fn joined_digits(text: &str, width: u32) -> String {
    let groups = pattern!(r"(?m)^[01]{1,4}(?: [01]{4})+\b");
    let join = |found: &regex::Captures| {
        let digits = found[0].replace(' ', "");
        if digits.len() == width as usize { digits } else { found[0].to_owned() }
    };
    groups.replace_all(text, join).into_owned()
}

/// The code that starts a row, and the rest. A decimal code counts if it is the `expected` one.
fn row(line: &str, width: u32, expected: u64) -> Option<(&str, &str)> {
    let (code, rest) = line.trim().split_once(' ')?;
    let rest = rest.trim_start();
    let has_mark = pattern!(r"^(?:[=:,/~…]|[-–—] |[-–—][A-Za-z]|(?:to|or|and)\b)").is_match(rest);
    let is_number = Quantity::leading(line.trim()).is_some();
    if has_mark || is_number || line.contains(" = ") {
        return None;
    }

    let is_marked = pattern!("^(?:0x[0-9A-Fa-f]+|[01]+b|[0-9A-F]+h)$").is_match(code);
    let is_binary = code.len() == width as usize && pattern!("^[01]+$").is_match(code);
    let is_next = code == expected.to_string() && expected <= max_code(width);
    let is_code = is_next || (is_marked || is_binary) && Digits::parse(code, width).is_some();
    is_code.then_some((code, rest))
}

/// The columns of a head such as `Code RANGE = 1 (in mV) RANGE = 0 (in mV)`.
fn head(line: &str) -> Vec<Column> {
    let column = pattern!(r"(?:(\w+ ?= ?[01]+b?) )?[(\[](?:in )?([^\s()\[\]]{1,4})[)\]]");
    let mut columns = Vec::new();
    for found in column.captures_iter(line) {
        if let Some((_, "")) = Quantity::leading(&format!("1 {}", &found[2])) {
            let condition = found.get(1).map(|condition| condition.as_str().to_owned());
            columns.push(Column { unit: found[2].to_owned(), condition });
        }
    }
    columns
}

fn meaning(rest: &str, columns: &[Column]) -> String {
    let cells: Vec<&str> = rest.split_whitespace().collect();
    let is_number = |cell: &&str| pattern!(r"^[-+–−]?[0-9]+(?:\.[0-9]+)?$").is_match(cell);
    if cells.len() != columns.len() || !cells.iter().all(is_number) {
        return rest.to_owned();
    }

    let mut values = Vec::new();
    for (number, Column { unit, condition }) in cells.iter().zip(columns) {
        values.push(match condition {
            Some(condition) => format!("{number} {unit} ({condition})"),
            None => format!("{number} {unit}"),
        });
    }
    values.join(", ")
}
