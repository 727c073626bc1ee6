//! Reads the header of a table of cells, and tells by its cells what a column holds whose name does
//! not.

use crate::input::datasheet::access::access;
use crate::input::datasheet::addresses::{Where, marked};
use crate::input::datasheet::header::{Column, Header, Layout, Role, number, role, ruler};
use crate::input::datasheet::names::{Name, is_identifier};
use crate::input::datasheet::numbers::{bits, named_bits};
use crate::input::datasheet::page::{Cell, TableRow};
use crate::input::pattern::pattern;

/// The most rows that a header has.
const ROWS: usize = 3;

/// How many rows under it are looked at.
const SAMPLE: usize = 24;

/// The header that `rows` start with, and how many of them it takes.
pub fn header(rows: &[TableRow]) -> Option<(Header, Layout, usize)> {
    let first = rows.first()?;
    let has_word = first.filled().any(|cell| role(&cell.words()).is_some());
    if first.cells.len() < 2 || !is_ruler(first) && (!has_word || has_data(first)) {
        return None;
    }

    // A register's row may name its bits by their numbers.
    let has_address = first.filled().any(|cell| marked(&cell.words()).is_some());
    if has_address
        && first.filled().filter(|cell| number(&cell.words()).is_none()).count() > 1
        && is_ruler(first)
    {
        return None;
    }

    let mut count = 1;
    while count < ROWS && rows.get(count).is_some_and(|row| goes_on(&rows[count - 1], row)) {
        count += 1;
    }

    let mut columns = columns(&rows[..count]);
    let unsettled = Header { columns: columns.clone() };
    let body = rows[count..].iter().take(SAMPLE).take_while(|row| !is_ruler(row));
    let mut samples = vec![Vec::new(); columns.len()];
    for cell in body.filter(|row| row.cells.len() > 1).flat_map(TableRow::filled) {
        samples[unsettled.index_of(cell)].push(cell.words());
    }
    if !rows[..count].iter().any(is_ruler) {
        infer_bits(&mut columns, &samples);
    }
    infer_others(&mut columns, &samples);
    infer_names(&mut columns, &samples);

    let header = Header::new(columns)?;
    let layout = header.layout()?;
    Some((header, layout, count))
}

fn is_ruler(row: &TableRow) -> bool {
    let texts: Vec<String> = row.filled().map(Cell::words).collect();
    ruler(&texts.iter().map(String::as_str).collect::<Vec<_>>()).is_some()
}

/// Whether some cell holds what a header does not: a number, an address or a sentence.
fn has_data(row: &TableRow) -> bool {
    row.cells.iter().map(Cell::words).any(|text| {
        let is_number = pattern!(r"^[(\[]?(?:0x)?[0-9][0-9A-F:.–-]*[hb\])]?$").is_match(&text);
        let is_long = text.split(' ').count() > 7;
        let is_named = role(&text) == Some(Role::Bits);
        is_long || is_number || !is_named && bits(&text).is_some() && !text.starts_with(['D', 'B'])
    })
}

/// Whether a row names the columns into which those above it divide.
fn goes_on(above: &TableRow, row: &TableRow) -> bool {
    if is_ruler(row) {
        let is_beside = |cell: &Cell| cell.is_continued || cell.lines.is_empty();
        return !is_ruler(above) && row.cells.iter().any(is_beside);
    }
    let word = pattern!(r"(?i)^\(?(?:hex|dec|decimal|binary|[ml]sb|value)\.?\)?$");
    let is_under_tall_cell =
        row.cells.iter().any(|cell| cell.is_continued && !cell.lines.is_empty());
    let is_of_words = row.filled().all(|cell| word.is_match(&cell.words()));
    is_of_words || is_under_tall_cell && !is_ruler(above) && !has_data(row)
}

/// A column for each cell of the row that has most, named by all the cells over and under it.
fn columns(rows: &[TableRow]) -> Vec<Column> {
    let Some(fullest) = rows.iter().max_by_key(|row| row.cells.len()) else { return Vec::new() };
    let mut columns = Vec::new();
    for cell in &fullest.cells {
        let all = rows.iter().flat_map(TableRow::filled);
        let words: Vec<String> = all
            .filter(|other| other.extent.contains(cell.extent.middle()))
            .map(Cell::words)
            .collect();
        let name = match words.iter().find(|word| number(word).is_some()) {
            Some(number) => number.clone(),
            None => words.join(" "),
        };
        columns.push(Column::named(&name, cell.extent));
    }
    columns
}

/// Whether nearly all of some cells pass a test.
fn mostly(cells: &[String], test: impl Fn(&str) -> bool) -> bool {
    let passed = cells.iter().filter(|cell| test(cell)).count();
    passed > 0 && 4 * passed >= 3 * cells.len()
}

fn infer_bits(columns: &mut [Column], samples: &[Vec<String>]) {
    let are_bits = |cells: &[String]| mostly(cells, |cell| bits(cell).is_some());
    let are_named_bits = |cells: &[String]| {
        let prefix = cells.first().and_then(|cell| named_bits(cell)).map(|(prefix, _)| prefix);
        cells.len() > 1
            && mostly(cells, |cell| {
                named_bits(cell).map(|(own, _)| own) == prefix && prefix.is_some()
            })
    };

    // `Bit` may head the names of the bits, and `Field` their numbers.
    if let Some(at) = columns.iter().position(|column| column.role == Role::Bits) {
        let has_names = columns.iter().any(|column| column.role == Role::Name);
        let are_names = mostly(&samples[at], |cell| {
            bits(cell).is_none() && !cell.starts_with(char::is_numeric)
        });
        if are_names && !has_names && !are_named_bits(&samples[at]) {
            columns[at].role = Role::Name;
        }
        return;
    }

    let may_be_bits =
        pattern!(r"(?i)^(?:|(?:bit )?location|field|no\.?|#|range|reg(?:ister)?|.*\bbits?\b.*)$");
    for (column, cells) in columns.iter_mut().zip(samples).take(3) {
        let is_telling = cells.iter().any(|cell| pattern!(r"(?i)bit|[-–:.]").is_match(cell));
        let is_location = column.name.eq_ignore_ascii_case("location");
        let counts_down = cells.first().is_some_and(|cell| matches!(&**cell, "7" | "15"));
        let fits =
            are_bits(cells) && (is_telling || counts_down) || is_location && are_named_bits(cells);
        let fills_register = column.role == Role::Other && is_telling && fill_a_register(cells);
        if fits && may_be_bits.is_match(&column.name) || fills_register {
            column.role = Role::Bits;
            return;
        }
    }
}

/// Whether some cells have each bit of a byte or a word once.
fn fill_a_register(cells: &[String]) -> bool {
    let mut taken = 0;
    for cell in cells {
        match bits(cell) {
            Some(bits) if bits.mask() & taken == 0 => taken |= bits.mask(),
            _ => return false,
        }
    }
    matches!(taken, 0xFF | 0xFFFF | 0xFFFF_FFFF)
}

fn infer_others(columns: &mut [Column], samples: &[Vec<String>]) {
    let may_be_address = pattern!(r"(?i)^(?:|reg(?:ister)?s?|command|location|#|no\.?)$");
    let mut has_address = columns.iter().any(|column| column.role == Role::Address);
    let mut follows_text = false;

    for (index, (column, cells)) in columns.iter_mut().zip(samples).enumerate() {
        let is_alone = |cell: &str| match marked(cell) {
            Some(Where::At(_, words)) => words.is_empty(),
            other => other.is_some(),
        };
        let has_own = mostly(cells, |cell| marked(cell).is_some()) && column.role == Role::Register;
        let are_addresses = may_be_address.is_match(&column.name) && mostly(cells, is_alone);
        let is_access = |cell: &String| cell.split(' ').any(|word| access(word).is_some());

        if !has_address && index < 2 && (are_addresses || has_own) && column.role != Role::Bits {
            column.role = Role::Address;
            has_address = true;
        } else if column.role == Role::Access && cells.len() > 2 && !cells.iter().any(is_access) {
            column.role = Role::Other;
        } else if column.name.is_empty() && follows_text {
            column.role = Role::Text;
        }
        follows_text = column.role == Role::Text;
    }
}

/// Beside bits or addresses, a column of names or of kinds of access may be headed by any word.
fn infer_names(columns: &mut [Column], samples: &[Vec<String>]) {
    let has = |columns: &[Column], roles: &[Role]| {
        columns.iter().any(|column| roles.contains(&column.role))
    };
    if !has(columns, &[Role::Bits, Role::Address]) {
        return;
    }

    let is_name = |cell: &str| {
        is_identifier(cell) && !cell.starts_with(char::is_numeric)
            || Name::parse(cell).is_reserved()
    };
    for (index, cells) in samples.iter().enumerate() {
        let is_unknown =
            role(&columns[index].name).is_none() && number(&columns[index].name).is_none();
        if !is_unknown || columns[index].role != Role::Other || cells.len() < 2 {
            continue;
        }
        if !has(columns, &[Role::Access]) && mostly(cells, |cell| access(cell).is_some()) {
            columns[index].role = Role::Access;
        } else if has(columns, &[Role::Bits])
            && !has(columns, &[Role::Name, Role::Register])
            && mostly(cells, is_name)
        {
            columns[index].role = Role::Name;
        }
    }
}
