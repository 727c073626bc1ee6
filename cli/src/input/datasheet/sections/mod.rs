//! Walks through what the layouts find, and collects what belongs to each register.

mod footnotes;
mod section;

use std::collections::HashSet;

use super::heading::{Heading, Kind};
use super::layouts::{Codes, Figure, Found, RegisterRow, Row, Tables, entry, in_heading, pointers};
use super::names::register_key;
use super::numbers::Bits;
use super::page::{Block, Line};
pub use section::Section;

#[derive(Default)]
pub struct Document {
    /// All that have something under their heading, or that may be a register's.
    pub sections: Vec<Section>,
    /// The rows of each table of registers.
    pub lists: Vec<Vec<RegisterRow>>,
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
    /// Whether a figure stands right above that has no caption over it.
    is_under_bare_figure: bool,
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
        let (mut heading, count) = match Heading::read(line, below.next()) {
            Some(read) => read,
            None if is_listed => (Heading::mention(line), 1),
            None => {
                // A few words may label the figure's ends.
                self.is_under_bare_figure &= line.text.len() < 40;
                self.current.add_prose(line);
                return 1;
            }
        };
        heading.says_register |= is_listed;

        let is_under_figure = self.is_under_bare_figure && line.text.starts_with("Figure");
        self.is_under_bare_figure = false;
        if is_under_figure
            && heading.kind == Kind::Caption
            && heading.says_register
            && let Some(named) = self.current.figures_of(&heading)
        {
            self.start(named);
            return count;
        }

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
        count
    }

    fn start(&mut self, next: Section) {
        let mut ended = std::mem::replace(&mut self.current, next);
        self.last_entry = None;

        let marks = footnotes::marks(&ended.prose);
        let listed = self.document.lists[self.earlier_lists..].iter_mut().flatten();
        for row in listed.flat_map(|register| &mut register.rows).chain(&mut ended.rows) {
            footnotes::take_noted_reset(row, &marks);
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
        if self.current.takes_byte_of(&new) {
            return;
        }
        if self.current.goes_on_with(&new) {
            return self.current.add_heading(new);
        }

        // A caption that gives the address is the register's heading.
        let is_caption = new.kind == Kind::Caption && new.address.is_none();
        let caption = if is_caption { new.name.take() } else { None };
        self.start(Section::new(new, caption));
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
        self.caption.clear();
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
        let Heading { address, section, is_continued, says_register, .. } = &self.current.heading;
        let is_stray = address.is_none() && section.is_empty() && (*is_continued || !says_register);
        if !is_stray || !self.current.is_empty() || self.is_in_list {
            return;
        }

        let sections = &mut self.document.sections;
        let is_of_register = |section: &Section| {
            !section.is_empty()
                || section.heading.address.is_some()
                || section.heading.says_register
        };
        if let Some(last) = sections.iter().rposition(is_of_register)
            && sections[last].rows.last().is_some_and(|row| row.bits.lsb == next.bits.msb + 1)
        {
            self.current = sections.remove(last);
        }
    }

    fn figure(&mut self, figure: Figure) {
        self.is_in_list = false;
        let Some(figure) = self.current.placed(figure, &self.caption) else { return };
        if !self.current.has_room_for(&figure) {
            self.start(Section::new(Heading::default(), figure.register.clone()));
        }
        self.current.figures.push(figure);
        self.is_under_bare_figure = self.caption.is_empty();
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
}
