//! Chooses one row for each bit of a register, of all that its tables and figures give.

use std::cmp::Reverse;
use std::collections::HashSet;

use crate::input::datasheet::access::access;
use crate::input::datasheet::facts::{Concern, Doubt};
use crate::input::datasheet::layouts::{Figure, Note, Row};
use crate::input::datasheet::names::{Name, Suffix, folded, may_describe, stem};
use crate::input::datasheet::numbers::{Bits, Digits};
use crate::input::pattern::pattern;

/// Those of the tables, and of the figures for the bits that they leave. The highest comes first.
pub fn chosen(
    mut tabled: Vec<Row>,
    figures: &[Figure],
    notes: &[Note],
    doubts: &mut Vec<Doubt>,
) -> Vec<Row> {
    let drawn = drawn(figures);

    drop_whole(&mut tabled, figures);

    let mut rows: Vec<Row> = Vec::new();
    for mut row in tabled {
        if row.is_nameless {
            // A figure that has several names there knows better.
            let within = |cell: &&Row| {
                cell.is_named() && access(&cell.name).is_none() && row.bits.contains(cell.bits)
            };
            match drawn.iter().find(within) {
                Some(cell) if cell.bits == row.bits => {
                    row.name.clone_from(&cell.name);
                    row.doubts.clear();
                }
                Some(_) => continue,
                None => {}
            }
        }
        match rows.iter_mut().find(|other| other.bits.overlaps(row.bits)) {
            Some(first) => repeat(first, row, doubts),
            None => rows.push(row),
        }
    }

    for mut row in drawn {
        if rows.iter().all(|other| !other.bits.overlaps(row.bits)) {
            if let Some(note) = notes.iter().find(|note| may_describe(&note.name, &row.name)) {
                describe(&mut row, note);
            }
            rows.push(row);
        }
    }
    rows.sort_by_key(|row| Reverse(row.bits.lsb));
    rows
}

/// The name of a first row or cell that has the bits of all the others, or the name that all have.
pub fn name_of_all(tabled: &[Row], figures: &[Figure]) -> Option<String> {
    let mut rows = tabled
        .iter()
        .chain(figures.iter().flat_map(|figure| &figure.rows))
        .filter(|row| row.is_named());
    let first = rows.next()?;
    let is_within = |row: &Row| first.bits.contains(row.bits) || row.name == first.name;
    rows.all(is_within).then(|| Name::parse(&first.name).stem)
}

/// The cells of all figures, the surest first: names before reserved bits, and exact places before
/// others.
fn drawn(figures: &[Figure]) -> Vec<Row> {
    let mut rows: Vec<Row> = figures.iter().flat_map(|figure| figure.rows.clone()).collect();
    // A field that fills several strips has its name in each.
    rows.dedup_by(|low, high| {
        let goes_on =
            low.name == high.name && low.bits.msb + 1 == high.bits.lsb && low.place != high.place;
        if goes_on {
            high.bits.lsb = low.bits.lsb;
        }
        goes_on
    });
    rows.sort_by_key(|row| (row.has_guessed_bits, !row.is_named()));
    rows
}

/// A row over all the bits is about the register, if other rows or a figure divide it into fields.
fn drop_whole(tabled: &mut Vec<Row>, figures: &[Figure]) {
    let drawn = figures.iter().flat_map(|figure| &figure.rows);
    let named: Vec<&Row> = tabled.iter().chain(drawn).filter(|row| row.is_named()).collect();
    let all = named.iter().fold(0, |mask, row| mask | row.bits.mask());
    let is_whole = |row: &&&Row| row.bits.lsb == 0 && all & !row.bits.mask() == 0;
    let Some(whole) = named.iter().find(is_whole).map(|row| row.bits) else { return };

    // A figure may name each bit of one value.
    let is_finer = |row: &&Row| row.bits != whole && row.is_named() && !row.has_guessed_bits;
    let divides = |figure: &Figure| {
        let names = figure.rows.iter().filter(is_finer).map(|row| Name::parse(&row.name));
        let stems: HashSet<String> = names.map(|name| name.unnumbered().to_owned()).collect();
        (2..whole.width() as usize).contains(&stems.len())
    };
    if tabled.iter().any(|row| is_finer(&row)) || figures.iter().any(divides) {
        tabled.retain(|row| row.bits != whole);
    }
}

/// `[15:8]` in the column of bits may be those of the value whose high byte this register is.
pub fn move_into_byte(rows: &mut [Row], figures: &[Figure], title: &str) {
    let all = rows.iter().fold(0, |mask, row| mask | row.bits.mask());
    let [byte] = Bits::runs(all)[..] else { return };
    if byte.width() != 8 || byte.lsb == 0 || !byte.lsb.is_multiple_of(8) {
        return;
    }

    let is_drawn_as_byte = !figures.is_empty() && figures.iter().all(|figure| figure.bits.msb < 8);
    let is_as_named =
        rows.iter().any(|row| Name::parse(&row.name).suffix == Suffix::Bits(row.bits));
    let is_assumed =
        figures.is_empty() && (is_as_named || pattern!(r"(?i)msb|high|_H\b").is_match(title));
    if !is_drawn_as_byte && !is_assumed {
        return;
    }

    for row in rows {
        if is_assumed {
            let text =
                format!("{byte} are taken to be those of a wider value, in a register of one byte");
            row.doubts.push(row.place.doubt(Concern::Assumed, text));
        }
        row.bits = row.bits.moved(byte.lsb, 0).unwrap_or(row.bits);
    }
}

/// A datasheet may give a field in several tables.
fn repeat(first: &mut Row, row: Row, doubts: &mut Vec<Doubt>) {
    let name = Name::parse(&row.name);
    let is_first_reserved = !first.is_named();
    if name.is_reserved() && is_first_reserved {
        return;
    }
    // Names vary in their endings.
    let start = |row: &Row| stem(&row.name).chars().take(2).collect::<String>();
    if first.bits != row.bits
        || is_first_reserved != name.is_reserved()
        || start(first) != start(&row)
    {
        let text = format!("`{}` is left out: another row has some of {}", name.stem, row.bits);
        let doubt = row.place.doubt(Concern::Contradiction, text);
        return if is_first_reserved { doubts.push(doubt) } else { first.doubts.push(doubt) };
    }

    let [old, new] = [&*first, &row].map(|row| Digits::parse(&row.reset, row.bits.width()));
    if let (Some(old), Some(new)) = (old, new)
        && old.against(new) != 0
    {
        let text = format!(
            "its reset value is {} here, and {} at {}",
            row.reset, first.reset, first.place
        );
        first.doubts.push(row.place.doubt(Concern::Contradiction, text));
    }
    let (old, new) = (meanings(first), meanings(&row));
    let is_moved = |(code, meaning): &&(String, String)| {
        !old.contains(&(code.clone(), meaning.clone()))
            && old.iter().any(|(_, other)| other == meaning)
    };
    if let Some((code, _)) = new.iter().find(is_moved) {
        let text = format!("its code {code} means something else here than at {}", first.place);
        first.doubts.push(row.place.doubt(Concern::Contradiction, text));
    }

    if first.text.is_empty() {
        first.text = row.text;
    }
}

/// Each code that starts a line of its description, and the folded rest of that line.
fn meanings(row: &Row) -> Vec<(String, String)> {
    let lines = row.text.iter().flatten();
    let entries = lines.filter_map(|line| pattern!(r"^([01]+) ?= ?([^(]+)").captures(&line.value));
    entries.map(|found| (found[1].to_owned(), folded(&found[2].replace('-', "MINUS")))).collect()
}

fn describe(row: &mut Row, note: &Note) {
    row.place = note.place;
    row.text.clone_from(&note.text);
    row.is_centred = note.is_centred;
    // A note on several of the figure's bits has their reset value as a whole.
    if stem(&note.name) == stem(&row.name) {
        row.access.clone_from(&note.access);
        row.reset.clone_from(&note.reset);
    }
}
