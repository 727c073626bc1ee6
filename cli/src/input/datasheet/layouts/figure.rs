//! Makes the figure of one register of the rows that stand under the numbers of its bits.

use super::entry::Entry;
use super::found::{Attribute, Figure, Over, Row};
use super::spans::Ruler;
use crate::input::datasheet::access::access_and_reset;
use crate::input::datasheet::addresses::is_address;
use crate::input::datasheet::facts::{Concern, Place};
use crate::input::datasheet::header::{Header, Role};
use crate::input::datasheet::names::Name;
use crate::input::datasheet::numbers::{Bits, bits};
use crate::input::datasheet::page::{Cell, TableRow};
use crate::input::datasheet::strip::{Content, content, is_dash, label};
use crate::input::pattern::pattern;

/// The cells of one row that stand under the bits.
struct Strip<'a> {
    place: Place,
    cells: Vec<&'a Cell>,
    content: Option<Content>,
}

/// The figures of one register, and how many of the rows they take.
pub fn figures(header: &Header, ruler: &Ruler, rows: &[TableRow]) -> (Vec<Figure>, usize) {
    // A column `Bits` says which byte of a wider register each row is.
    let byte = |row: &TableRow| {
        let entry = Entry { header, rows: std::slice::from_ref(row) };
        bits(&entry.get(Role::Bits)).filter(|bits| bits.width() == ruler.bits().width())
    };

    // A column `Byte` counts them.
    let counted = header.columns.iter().position(|column| column.name.eq_ignore_ascii_case("byte"));
    let is_same_byte = |above: &TableRow, row: &TableRow| {
        let is_counted = row.filled().any(|cell| Some(header.index_of(cell)) == counted);
        !is_counted && (byte(row).is_none() || byte(row) == byte(above))
    };

    let mut figures = Vec::new();
    let mut count = 0;
    for rows in rows.chunk_by(is_same_byte) {
        let strips: Vec<Strip> =
            rows.iter().map_while(|row| Strip::of(row, header, ruler)).collect();
        count += strips.len();
        let lsb = byte(&rows[0]).unwrap_or(ruler.bits()).lsb;
        let figure = figure(ruler, &strips).and_then(|figure| figure.moved_to(lsb));
        figures.extend(figure.map(|figure| Figure { is_one_byte: counted.is_some(), ..figure }));
        if strips.len() < rows.len() {
            break;
        }
    }
    (figures, count)
}

/// A figure for each row, the high byte first, if the reset value has a byte for each.
pub fn bytes(
    header: &Header,
    ruler: &Ruler,
    rows: &[TableRow],
    reset: &str,
) -> Option<Vec<Figure>> {
    let digits = reset.strip_prefix("0x")?.len();
    if rows.len() < 2
        || digits != 2 * rows.len()
        || ruler.bits().width() != 8
        || header.has(Role::Bits)
    {
        return None;
    }
    let byte = |(index, row)| figure(ruler, &[Strip::of(row, header, ruler)?])?.moved_to(8 * index);
    (0..rows.len() as u32).rev().zip(rows).map(byte).collect()
}

fn figure(ruler: &Ruler, strips: &[Strip<'_>]) -> Option<Figure> {
    let mut named = strips.iter().filter(|strip| strip.content == Some(Content::Names));
    let names = named.next();
    let mut figure = Figure {
        place: strips.first()?.place,
        bits: ruler.bits(),
        register: None,
        is_one_byte: false,
        rows: Vec::new(),
        is_exact: true,
        attributes: Vec::new(),
        doubts: Vec::new(),
    };

    if let Some(names) = names {
        figure.place = names.place;
        add_names(&mut figure, ruler, names);
    }
    if let Some(other) = named.find(|other| other.cells.iter().any(|cell| cell.is_filled())) {
        let text = "this row gives some of its bits a second meaning, which is left out";
        figure.doubts.push(other.place.doubt(Concern::Unread, text));
    }
    for strip in strips {
        add_attributes(&mut figure, ruler, strip);
    }

    (names.is_some() || !figure.attributes.is_empty()).then_some(figure)
}

fn add_names(figure: &mut Figure, ruler: &Ruler, names: &Strip<'_>) {
    for (cell, span) in names.cells.iter().zip(ruler.spans(&names.cells)) {
        let Some(span) = span else {
            figure.is_exact &= cell.lines.is_empty();
            continue;
        };

        figure.is_exact &= span.is_exact;
        // A cell may list its codes under its name.
        let count =
            cell.lines.iter().skip(1).take_while(|line| !line.value.contains(" = ")).count() + 1;
        let (name, codes) = cell.lines.split_at(count.min(cell.lines.len()));
        let name = Cell { lines: name.to_vec(), ..Cell::default() }.text();

        let mut row =
            Row { has_guessed_bits: !span.is_exact, ..Row::new(names.place, span.bits, &name) };
        if !codes.is_empty() {
            row.text.push(codes.to_vec());
        }
        figure.rows.push(row);
    }
}

fn add_attributes(figure: &mut Figure, ruler: &Ruler, strip: &Strip<'_>) {
    let Some(content) = strip.content.filter(|content| *content != Content::Names) else { return };
    for (cell, over) in strip.cells.iter().zip(overs(figure, ruler, &strip.cells)) {
        let Some(over) = over else { continue };
        let text = cell.words();
        let (access, reset) = match content {
            _ if is_dash(&text) => continue,
            Content::Access => (&*text, ""),
            Content::Reset => ("", &*text),
            _ => access_and_reset(&text).unwrap_or_default(),
        };
        let (access, reset) = (access.to_owned(), reset.to_owned());
        figure.attributes.push(Attribute { place: strip.place, over, access, reset });
    }
}

/// What each cell of a row of access or reset values is about.
fn overs(figure: &Figure, ruler: &Ruler, cells: &[&Cell]) -> Vec<Option<Over>> {
    if cells.len() == ruler.0.len() || cells.iter().all(|cell| cell.is_ruled) {
        return ruler.spans(cells).into_iter().map(|span| Some(Over::Bits(span?.bits))).collect();
    }
    let field = |row: &Row| Some(Over::Field(Name::parse(&row.name)));
    if cells.len() == figure.rows.len() && !figure.is_exact {
        return figure.rows.iter().map(field).collect();
    }

    // A field has one cell under it, or one for each of its bits.
    let nearest: Vec<Bits> = cells.iter().map(|cell| ruler.nearest(cell)).collect();
    let over = |bits: &Bits| {
        let row =
            figure.rows.iter().find(|row| row.bits.overlaps(*bits) && !row.has_guessed_bits)?;
        match nearest.iter().filter(|other| other.overlaps(row.bits)).count() as u32 {
            1 => Some(Over::Bits(row.bits)),
            count if count == row.bits.width() => Some(Over::Bits(*bits)),
            _ => None,
        }
    };
    nearest.iter().map(over).collect()
}

impl<'a> Strip<'a> {
    /// `None` for a row of prose.
    fn of(row: &'a TableRow, header: &Header, ruler: &Ruler) -> Option<Self> {
        let (cells, beside): (Vec<&Cell>, Vec<&Cell>) =
            row.cells.iter().partition(|cell| ruler.is_over(cell));
        // Only a cell with borders says, by being empty, that its bits are not used.
        let cells: Vec<&Cell> =
            cells.into_iter().filter(|cell| cell.is_ruled || !cell.lines.is_empty()).collect();
        let texts: Vec<String> = cells.iter().map(|cell| cell.words()).collect();
        let texts: Vec<&str> = texts.iter().map(String::as_str).collect();
        let place = row.place;

        let is_across =
            row.cells.len() == 1 && row.cells[0].is_ruled && header.columns.len() > ruler.0.len();
        if is_across || says_nothing(&texts) {
            return Some(Self { place, cells, content: None });
        }

        let role = |cell: &Cell| header.columns[header.index_of(cell)].role;
        let has_address = beside.iter().any(|cell| {
            cell.is_filled() && is_address(&cell.words()) && role(cell) == Role::Address
        });
        let may_label = |cell: &&&Cell| {
            let is_left = cell.extent.left < ruler.0[0].1.left;
            cell.is_filled() && is_left && !has_address && role(cell) != Role::Access
        };
        let labelled = beside.iter().rev().filter(may_label).find_map(|cell| label(&cell.words()));
        let is_keyed = beside.iter().any(|cell| cell.is_filled()) && labelled.is_none();
        let content = match (content(&texts), labelled) {
            // Beside an address, digits alone may be those of the address.
            (Some(Content::Reset), None) if is_keyed => None,
            (Some(Content::Names) | None, Some(content)) => Some(content),
            (None, None) if is_keyed || cells.len() > 2 => Some(Content::Names),
            (content, _) => Some(content?),
        };
        Some(Self { place, cells, content })
    }
}

/// Whether a row has only dashes, a title, or the marks of where a value starts and ends.
fn says_nothing(texts: &[&str]) -> bool {
    if let [text] = texts
        && pattern!(r"(?i)\bregisters?\b").is_match(text)
    {
        return true;
    }
    let is_end = |text: &&str| matches!(*text, "MSB" | "LSB");
    let has_only_ends = texts.len() > 2
        && texts.iter().any(is_end)
        && texts.iter().all(|text| is_end(text) || text.len() <= 1);
    has_only_ends || texts.iter().all(|text| is_dash(text))
}
