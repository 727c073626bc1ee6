//! Tables with a row for each field, for each bit or for each register, in any order of columns.

mod body;
mod cells;
mod glossary;
mod header;
mod role;
mod rows;

pub use glossary::glossary;
pub use header::Header;

use super::{NotedCode, RegisterRow, Row, nested};
use crate::input::datasheet::access::access;
use crate::input::datasheet::facts::{Concern, Doubt, Stated};
use crate::input::datasheet::names::{Name, from_title, is_identifier};
use crate::input::datasheet::numbers::{address, bits};
use crate::input::datasheet::text::Line;
use crate::input::pattern::pattern;
use body::Body;
use cells::Cells;
use header::Spacing;
use role::Role;

/// How many words of a description make a name.
const NAME_WORDS: usize = 4;

pub enum Table {
    Fields(Vec<Row>),
    Registers(Vec<RegisterRow>),
}

/// The lines of one row.
struct Lines<'a> {
    all: &'a [Cells],
    /// The one with the bits or the address.
    anchor: &'a Cells,
    is_centred: bool,
    /// Whether some address of the table has a letter.
    is_hex: bool,
}

impl Table {
    /// The table that `lines` start with, and how many of them it takes.
    pub fn read(lines: &[Line], doubts: &mut Vec<Doubt>) -> Option<(Self, usize)> {
        let (header, above) = Header::read(lines)?;
        let Body { lines: body, anchors, count } = body::read(&header, &lines[above..], doubts);

        if anchors.is_empty() {
            return None;
        }

        let (ranges, is_centred) = match header.spacing {
            Spacing::Aligned => rows::ranges(&body, &anchors),
            _ => (rows::from_top(body.len(), &anchors), false),
        };
        let is_hex =
            body.iter().any(|line| pattern!("^[0-9][A-F]$").is_match(&line.get(Role::Address)));
        let rows = ranges.into_iter().zip(&anchors).map(|(range, anchor)| Lines {
            all: &body[range],
            anchor: &body[*anchor],
            is_centred,
            is_hex,
        });

        let table = if !header.is_of_fields() {
            let mut listed: Vec<RegisterRow> =
                rows.filter_map(|row| row.register(Role::Name)).collect();
            nested::attach(&mut listed, &text(&body).concat());
            Self::Registers(listed)
        } else if header.has(Role::Address) || header.has(Role::Register) {
            grouped(rows)
        } else if header.has(Role::Name) {
            Self::Fields(merged(rows.filter_map(|row| row.field()), header.spacing))
        } else {
            Self::Fields(rows.filter_map(|row| row.field()).map(named_after_text).collect())
        };
        Some((table, above + count))
    }
}

/// For a table with no column of names.
fn named_after_text(mut row: Row) -> Row {
    let first = row.text.iter().flatten().next().map_or("", |line| &line.value);
    let stated = pattern!(r"^(\w+)(?:\[[0-9:]+\])?(?::|$)").captures(first);
    let start = first.split([' ', ',', '.']).next().unwrap_or_default();

    row.name = match stated.filter(|found| is_identifier(&found[1])) {
        Some(found) => found[0].trim_end_matches(':').to_owned(),
        None if Name::parse(start).is_reserved() || Name::parse(first).is_reserved() => return row,
        None => {
            let text = "the table has no names, so this one is made of its text";
            row.doubts.push(row.place.doubt(Concern::Assumed, text));
            let words = first.split_whitespace().take(NAME_WORDS).collect::<Vec<_>>().join(" ");
            let name = from_title(&words);
            if name.is_empty() { "FIELD".to_owned() } else { name }
        }
    };
    row
}

/// The lines of each column of descriptions.
fn text(lines: &[Cells]) -> Vec<Vec<Stated<String>>> {
    let mut columns: Vec<Vec<Stated<String>>> = Vec::new();
    for line in lines {
        let mut code = Some(line.code().0).filter(|code| !code.is_empty());
        for (index, cells) in line.texts().enumerate().filter(|(_, cells)| !cells.is_empty()) {
            columns.resize(columns.len().max(index + 1), Vec::new());
            let text = match code.take() {
                Some(code) => format!("{code} = {}", cells.join(" ")),
                None => cells.join("\n"),
            };
            columns[index].extend(text.lines().map(|text| line.place.states(text.to_owned())));
        }
    }
    columns
}

impl Lines<'_> {
    /// What a column holds over all the lines, as for a name that is too long for one.
    fn wrapped(&self, role: Role) -> String {
        let parts = self.all.iter().map(|line| line.get(role)).filter(|part| !part.is_empty());
        parts.collect::<Vec<_>>().join("\n")
    }

    /// What a column holds on the line of the bits, or else over all the lines.
    fn short(&self, role: Role) -> String {
        let text = self.anchor.get(role);
        if text.is_empty() { self.wrapped(role) } else { text }
    }

    fn field(&self) -> Option<Row> {
        let bits = bits(&self.anchor.get(Role::Bits))?;

        // One code may have its meaning beside it. Several are a choice, which stays unread.
        let reset = self.short(Role::Reset);
        let explained = reset.split_once(" = ").filter(|(_, meaning)| !meaning.contains('='));

        // `R` and `W` may each have a line.
        let joined = self.wrapped(Role::Access);
        let noted = |line: &Cells| match line.code() {
            (code, Some(mark)) => Some(NotedCode { code, mark }),
            _ => None,
        };

        Some(Row {
            access: if access(&joined).is_some() { joined } else { self.short(Role::Access) },
            noted: self.all.iter().filter_map(noted).collect(),
            reset: explained.map_or(&*reset, |(code, _)| code).to_owned(),
            text: text(self.all),
            lead: self.anchor.lead().unwrap_or_default().to_owned(),
            is_centred: self.is_centred,
            ..Row::new(self.anchor.place, bits, &self.wrapped(Role::Name))
        })
    }

    fn register(&self, name: Role) -> Option<RegisterRow> {
        let place = self.anchor.place;
        let mut listed = RegisterRow::new(place, self.anchor.address()?, self.wrapped(name));

        let printed = self.anchor.get(Role::Address);
        if address(&printed).is_none() && !self.is_hex {
            let text = format!("the address `{printed}` is taken to be hexadecimal");
            listed.doubts.push(place.doubt(Concern::Assumed, text));
        }

        if name == Role::Name {
            let is_one_line = self.all.iter().filter(|line| line.lead().is_some()).count() == 1;
            if is_one_line && let Some(lead) = self.anchor.lead() {
                listed.title = lead.to_owned();
            }
            listed.access = self.short(Role::Access);
            listed.reset = self.short(Role::Reset);
            listed.is_sparse = self.anchor.columns.iter().any(|(role, _)| *role == Role::Width);
        }
        Some(listed)
    }
}

/// The registers of a table that has the fields of several. One cell may hold address and name.
fn grouped<'a>(rows: impl Iterator<Item = Lines<'a>>) -> Table {
    let mut registers: Vec<RegisterRow> = Vec::new();
    let mut loose = Vec::new();
    for row in rows {
        let in_one_cell = || {
            let cell = row.anchor.get(Role::Register);
            let words = cell.split([' ', '(', ')', '\n']).filter(|word| !word.is_empty());
            let (numbers, names): (Vec<_>, Vec<_>) =
                words.partition(|word| word.len() > 1 && address(word).is_some());
            Some(RegisterRow::new(row.anchor.place, address(numbers.first()?)?, names.join(" ")))
        };

        if let Some(register) = row.register(Role::Register).or_else(in_one_cell)
            && registers.last().is_none_or(|last| last.address.value != register.address.value)
        {
            registers.push(register);
        }
        match registers.last_mut() {
            Some(register) => register.rows.extend(row.field()),
            None => loose.extend(row.field()),
        }
    }
    if registers.is_empty() { Table::Fields(loose) } else { Table::Registers(registers) }
}

/// Joins to a field the bits under it that have no name and no access: a cell spans their rows.
fn merged(rows: impl Iterator<Item = Row>, spacing: Spacing) -> Vec<Row> {
    let mut all: Vec<Row> = Vec::new();
    for row in rows {
        let is_bare = row.name.is_empty() && row.access.is_empty() && row.reset.is_empty();
        let above = all.last_mut().filter(|above| above.bits.lsb == row.bits.msb + 1);
        let Some(above) = above else {
            all.push(row);
            continue;
        };

        let wraps = spacing == Spacing::Aligned && above.name.ends_with('_');
        if !is_bare && !wraps {
            all.push(row);
            continue;
        }

        if above.doubts.is_empty() {
            let text = "the bits below this row have no name, and are taken as part of it";
            above.doubts.push(above.place.doubt(Concern::Assumed, text));
        }
        above.name.push_str(&row.name);
        above.bits.lsb = row.bits.lsb;
        above.append(row.text);
    }
    all
}
