//! The readings of a watch as CSV.

use std::time::Duration;

use super::items::{Cell, Item};

pub fn head(items: &[Item]) -> String {
    let mut cells = vec!["time".to_owned()];
    for Item { name, unit, .. } in items {
        cells.push(as_text(&if unit.is_empty() {
            name.clone()
        } else {
            format!("{name} ({unit})")
        }));
    }
    line(&cells)
}

/// It has a cell for each of `columns`, which is empty where the reading has no value.
pub fn row(time: Duration, columns: &[Item], items: &[Item]) -> String {
    let mut cells = vec![format!("{:.3}", time.as_secs_f64())];
    for column in columns {
        cells.push(
            match items.iter().find(|item| item.name == column.name).map(|item| &item.cell) {
                None | Some(Cell::Empty) => String::new(),
                Some(Cell::Number(number)) => number.clone(),
                Some(Cell::Text(text)) => as_text(text),
            },
        );
    }
    line(&cells)
}

/// An apostrophe keeps a spreadsheet from taking text for a formula, a number or a date.
fn as_text(text: &str) -> String {
    if text.starts_with(char::is_alphabetic) { text.to_owned() } else { format!("'{text}") }
}

fn line(cells: &[String]) -> String {
    let mut writer = csv::Writer::from_writer(Vec::new());
    // A vector takes any number of bytes.
    let _ = writer.write_record(cells);
    String::from_utf8_lossy(&writer.into_inner().unwrap_or_default()).into_owned()
}
