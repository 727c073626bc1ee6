//! Walks through what the layouts find, and collects what belongs to each register.

use std::collections::HashSet;

use super::defaults;
use super::facts::{Concern, Doubt, Stated};
use super::heading::{Heading, Kind};
use super::layouts::{
    Codes, Figure, Found, Note, RegisterRow, Row, Tables, entry, in_heading, pointers,
};
use super::names::{folded, register_key};
use super::numbers::Bits;
use super::page::{Block, Line};
use crate::input::pattern::pattern;

/// The most lines of prose that are kept for a register.
const PROSE: usize = 200;

/// The most lines between a register's title and its figure, or the line with its address.
const REACH: usize = 100;

const BYTE: Bits = Bits { msb: 7, lsb: 0 };

#[derive(Default)]
pub struct Document {
    /// All that have something under their heading, or that may be a register's.
    pub sections: Vec<Section>,
    /// The rows of each table of registers.
    pub lists: Vec<Vec<RegisterRow>>,
}

/// What stands under one heading.
#[derive(Default)]
pub struct Section {
    pub heading: Heading,
    /// The name that a caption gives it.
    pub caption: Option<Stated<String>>,
    pub figures: Vec<Figure>,
    pub rows: Vec<Row>,
    pub notes: Vec<Note>,
    /// Each with its caption.
    pub codes: Vec<(String, Codes)>,
    pub prose: Vec<Stated<String>>,
    pub doubts: Vec<Doubt>,
    /// How many lines of prose it has had.
    lines: usize,
    /// Of a register whose bytes have a table each: the lowest bit of the byte that was named last.
    byte: Option<u32>,
}

pub fn scan(blocks: Vec<Block>) -> Document {
    let mut tables = Tables::default();
    let mut all = Vec::new();
    for block in blocks {
        match block {
            Block::Line(line) => all.push(Found::Line(line)),
            Block::Table(table) => all.extend(tables.read(&table)),
        }
    }

    let mut scan = Scan::default();
    let mut rest = all.into_iter();
    while let Some(found) = rest.next() {
        match found {
            Found::Line(line) => {
                let taken = scan.lines(&line, rest.as_slice());
                rest.by_ref().take(taken - 1).for_each(drop);
            }
            Found::Fields(rows) => {
                scan.is_in_list = false;
                scan.rows(rows);
            }
            Found::MoreFields(rows) => {
                scan.is_in_list = scan.current.heading.address.is_none() || scan.is_in_list;
                scan.rows(rows);
            }
            Found::Registers(listed) => scan.list(listed),
            Found::MoreText(text) => {
                if let Some(row) = scan.open_rows().last_mut() {
                    row.append(text);
                }
            }
            Found::Figure(figure) => scan.figure(figure),
            Found::Notes(mut notes) => scan.current.notes.append(&mut notes),
            Found::Codes(codes) => scan.codes(codes),
            Found::Doubt(doubt) => scan.current.doubts.push(doubt),
        }
    }

    scan.start(Section::default());
    scan.document
}

#[derive(Default)]
struct Scan {
    document: Document,
    current: Section,
    /// How many tables of registers came before the current section.
    earlier_lists: usize,
    /// Whether further fields are those of the last register of a long table.
    is_in_list: bool,
    /// The names in the tables of registers so far. A line with only one of these is a heading.
    listed: HashSet<String>,
    /// The bits of the current section's last entry of a list.
    last_entry: Option<Bits>,
    /// The text of the last caption.
    caption: String,
}

impl Scan {
    /// Takes a line and those that go on with it, and gives their count.
    fn lines(&mut self, line: &Line, rest: &[Found]) -> usize {
        let mut below = rest.iter().map_while(|found| match found {
            Found::Line(line) => Some(line),
            _ => None,
        });

        if let Some((row, count)) = entry([line].into_iter().chain(below.clone())) {
            let bits = row.bits;
            self.is_in_list = false;
            self.rows(vec![row]);
            self.last_entry = Some(bits);
            return count;
        }
        let is_listed = line.follows_blank
            && line.text.len() < 50
            && self.listed.contains(&register_key(&line.text));
        let heading = Heading::read(line, below.next());
        if let Some((mut heading, count)) =
            heading.or_else(|| is_listed.then(|| (Heading::mention(line), 1)))
        {
            heading.says_register |= is_listed;
            self.caption.clear();
            if heading.kind == Kind::Caption {
                self.caption.clone_from(&line.text);
            }
            let several = in_heading(line);
            if !several.is_empty() {
                self.list(several);
            }
            self.is_in_list &= heading.is_continued;
            self.heading(heading);
            return count;
        }
        self.prose(line);
        1
    }

    fn start(&mut self, next: Section) {
        let mut ended = std::mem::replace(&mut self.current, next);
        self.last_entry = None;

        let marks = defaults::marks(&ended.prose);
        let listed = self.document.lists[self.earlier_lists..].iter_mut().flatten();
        for row in listed.flat_map(|register| &mut register.rows).chain(&mut ended.rows) {
            defaults::take_noted_reset(row, &marks);
        }
        self.earlier_lists = self.document.lists.len();

        let is_named = ended.heading.says_register && ended.heading.name.is_some();
        let has_remarks =
            !ended.codes.is_empty() || !ended.prose.is_empty() || !ended.doubts.is_empty();
        if ended.heading.address.is_some() || is_named || !ended.is_empty() || has_remarks {
            self.document.sections.push(ended);
        }
    }

    fn heading(&mut self, mut new: Heading) {
        if let Some(lsb) = self.current.byte_of(&new) {
            self.current.byte = Some(lsb);
            return;
        }

        let is_caption = new.kind == Kind::Caption;
        let goes_on = self.current.goes_on_with(&new);
        // A caption that is the first to give the address is the register's heading.
        let leads = new.address.is_some() && (!goes_on || self.current.heading.address.is_none());
        let caption = if is_caption && !leads { new.name.take() } else { None };

        if !goes_on {
            return self.start(Section { heading: new, caption, ..Section::default() });
        }
        // What is said under the table belongs to something else.
        if !self.current.rows.is_empty() {
            return;
        }

        if caption.is_some() && self.current.figures.is_empty() {
            self.current.caption = caption;
        }
        let heading = &mut self.current.heading;
        if heading.address.is_none() {
            heading.address = new.address;
            heading.is_pair = new.is_pair;
            heading.byte = new.byte;
            heading.is_radix_assumed = new.is_radix_assumed;
            heading.doubts = new.doubts;
        }

        let is_better = leads
            && is_caption
            && (new.name.is_some() || !heading.says_register)
            && !new.title.is_empty();
        if is_better || heading.title.is_empty() && (!is_caption || heading.name.is_none()) {
            heading.title = new.title;
        }

        heading.name = heading.name.take().or(new.name);
        heading.reset = heading.reset.take().or(new.reset);
        heading.access = heading.access.or(new.access);
        heading.says_register |= new.says_register;
        heading.is_continued |= new.is_continued;
    }

    fn list(&mut self, listed: Vec<RegisterRow>) {
        // A table of one register is the heading of what follows it.
        if let [only] = &listed[..]
            && only.rows.is_empty()
        {
            let (place, address) = (only.address.place, Some(only.address));
            self.heading(Heading { place, address, is_pair: only.is_pair, ..Heading::default() });
        }

        self.is_in_list = listed.iter().any(|register| !register.rows.is_empty());
        let names = listed.iter().map(|register| register_key(&register.name));
        self.listed.extend(names.filter(|name| name.len() > 2 && name != "RESERVED"));
        self.document.lists.push(listed);
    }

    /// The rows that further ones go on with.
    fn open_rows(&mut self) -> &mut Vec<Row> {
        match self.document.lists.last_mut().and_then(|list| list.last_mut()) {
            Some(register) if self.is_in_list => &mut register.rows,
            _ => &mut self.current.rows,
        }
    }

    /// Rows for bits that the register already has are those of another, whose heading was missed.
    fn rows(&mut self, mut rows: Vec<Row>) {
        let pointed_at: Vec<RegisterRow> = rows.iter().flat_map(pointers).collect();
        if !pointed_at.is_empty() {
            return self.list(pointed_at);
        }
        if !self.is_in_list {
            self.current.move_to_byte(&mut rows);
        }

        let Some(first) = rows.first() else { return };
        self.resume(first);
        let is_in_list = self.is_in_list;
        let open = self.open_rows();
        if let Some(last) = open.last_mut()
            && last.bits == first.bits
            && (last.name == first.name || first.name.is_empty())
        {
            last.append(rows.remove(0).text);
        } else if !is_in_list && open.iter().any(|row| row.bits.overlaps(first.bits)) {
            self.start(Section::default());
        }
        self.open_rows().extend(rows);
    }

    /// Goes back to a table that ends right above `next`. Converters make titles of page headers.
    fn resume(&mut self, next: &Row) {
        let current = &self.current;
        let is_stray = current.is_empty()
            && current.heading.address.is_none()
            && current.heading.section.is_empty()
            && (current.heading.is_continued || !current.heading.says_register);
        let last = self.document.sections.iter().rposition(|section| {
            !section.is_empty()
                || section.heading.address.is_some()
                || section.heading.says_register
        });

        if is_stray
            && !self.is_in_list
            && let Some(last) = last
            && self.document.sections[last]
                .rows
                .last()
                .is_some_and(|row| row.bits.lsb == next.bits.msb + 1)
        {
            self.current = self.document.sections.remove(last);
        }
    }

    fn figure(&mut self, figure: Figure) {
        self.is_in_list = false;
        let is_second =
            pattern!(r"(?i)\bbyte 2\b|\b(?:second|low|lower) byte\b").is_match(&self.caption);
        if figure.bits == BYTE && (figure.is_one_byte || is_second) {
            self.current.make_high_byte();
        }

        let section = &self.current;
        let is_high_byte =
            section.heading.is_pair && section.figures.is_empty() && figure.bits == BYTE;
        let Some(figure) = (if is_high_byte { figure.moved_to(8) } else { Some(figure) }) else {
            return;
        };

        let is_taken = section.figures.iter().any(|other| other.bits.overlaps(figure.bits))
            || section.lines > REACH;
        let is_own = |name: &Stated<String>| {
            section.heading.address.is_some()
                && section.name().is_none_or(|own| is_alike(&own.value, &name.value))
        };
        if is_taken || figure.register.as_ref().is_some_and(|name| !is_own(name)) {
            let caption = figure.register.clone();
            self.start(Section { caption, ..Section::default() });
        }
        self.current.figures.push(figure);
    }

    /// Codes under no name of a field are those of the entry of a list that they follow.
    fn codes(&mut self, mut codes: Codes) {
        if let Some(bits) = self.last_entry.take()
            && codes.name.is_empty()
            && codes.bits.is_none()
        {
            codes.bits = Some(bits);
        }
        self.current.codes.push((std::mem::take(&mut self.caption), codes));
    }

    fn prose(&mut self, line: &Line) {
        self.current.lines += 1;
        let prose = &mut self.current.prose;
        if let Some(last) = prose.last_mut()
            && !line.follows_blank
            && !last.value.ends_with('.')
            && last.value.len() < 1000
        {
            last.value.extend([" ", &line.text]);
        } else if prose.len() < PROSE {
            prose.push(line.stated());
        }
    }
}

/// Whether one name has the other in it.
fn is_alike(one: &str, other: &str) -> bool {
    let (one, other) = (folded(one), folded(other));
    one.contains(&other) || other.contains(&one)
}

impl Section {
    pub fn is_empty(&self) -> bool {
        self.rows.is_empty() && self.figures.is_empty()
    }

    pub fn name(&self) -> Option<&Stated<String>> {
        self.heading.name.as_ref().or(self.caption.as_ref())
    }

    /// The lowest bit of the byte that a heading names, in a register whose bytes have a table each.
    fn byte_of(&mut self, new: &Heading) -> Option<u32> {
        if new.byte.is_some()
            && new.address.map(|new| new.value) == self.heading.address.map(|old| old.value)
        {
            self.heading.is_pair = true;
            return new.byte;
        }
        if !self.heading.is_pair || new.is_pair || new.kind == Kind::Title {
            return None;
        }
        match new.address?.value.checked_sub(self.heading.address?.value)? {
            0 => Some(0),
            1 => Some(8),
            _ => None,
        }
    }

    /// Makes room for a second byte, under the figure of a first.
    fn make_high_byte(&mut self) {
        if let [first] = &mut self.figures[..]
            && first.bits == BYTE
            && let Some(moved) = first.clone().moved_to(8)
        {
            *first = moved;
            let text = "of its two bytes, the first is taken to be the high one";
            self.doubts.push(first.place.doubt(Concern::Assumed, text));
        }
    }

    /// In such a register, each table numbers its bits from 0.
    fn move_to_byte(&mut self, rows: &mut [Row]) {
        let is_numbered_through = self.rows.iter().chain(&*rows).any(|row| row.bits.msb > BYTE.msb);
        for row in rows.iter_mut().filter(|row| self.heading.is_pair && row.bits.msb <= BYTE.msb) {
            if let Some(lsb) = self.byte.or(self.heading.byte) {
                row.bits = row.bits.moved(0, lsb).unwrap_or(row.bits);
            } else if !is_numbered_through {
                let text =
                    "nothing says which byte of the register it is in, and the low one is taken";
                row.doubts.push(row.place.doubt(Concern::Assumed, text));
            }
        }
    }

    /// Whether a heading names this register, or none.
    fn is_named_by(&self, new: &Heading) -> bool {
        let name = new.name.as_ref().map_or(&new.title, |name| &name.value);
        let mut own = self.name().map(|name| &name.value).into_iter().chain([&self.heading.title]);
        own.any(|own| !own.is_empty() && is_alike(own, name))
    }

    /// Whether a further heading is still about this register.
    fn goes_on_with(&self, new: &Heading) -> bool {
        let old = &self.heading;
        let is_renamed = match (self.name(), &new.name) {
            (Some(old), Some(new)) => folded(&old.value) != folded(&new.value),
            _ => false,
        };

        match (old.address, new.address, new.kind) {
            (Some(old), Some(new), _) => {
                old.value == new.value && (!is_renamed || self.rows.is_empty())
            }
            (_, None, Kind::Mention) => self.is_named_by(new),
            (Some(_), None, Kind::Title) => {
                let is_inner = new
                    .section
                    .strip_prefix(&old.section)
                    .is_some_and(|rest| rest.starts_with('.'));
                let is_other = new.says_register && !self.is_named_by(new);
                is_inner || new.section.is_empty() && self.rows.is_empty() && !is_other
            }
            // A title may repeat the name beside the address.
            (None, Some(_), Kind::Title) => {
                new.section.is_empty() && self.is_empty() && self.is_named_by(new) && self.lines < 3
            }
            (None, None, Kind::Title) => false,
            (None, Some(_), _) => self.rows.is_empty() && !is_renamed && self.lines < REACH,
            (_, None, _) if new.number.is_some() => new.number == old.number,
            (_, None, kind) => {
                let is_of_register = new.says_register || kind == Kind::Statement;
                !(is_renamed && is_of_register && !self.is_empty())
            }
        }
    }
}
