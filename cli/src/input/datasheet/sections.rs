//! Walks through the lines, and collects what belongs to each register.

use super::facts::{Concern, Doubt, Stated};
use super::layouts::{Figure, Heading, Kind, RegisterRow, Row, Table, entry, glossary};
use super::names::folded;
use super::text::Line;

/// The most lines of prose that are kept for a register.
const PROSE: usize = 200;

/// The most lines between a register's title and the line with its address.
const REACH: usize = 100;

#[derive(Default)]
pub struct Document {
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
    pub prose: Vec<Stated<String>>,
    pub doubts: Vec<Doubt>,
}

pub fn scan(mut lines: &[Line]) -> Document {
    let mut scan = Scan::default();
    let mut is_under_heading = false;

    while let Some(line) = lines.first() {
        let mut count = 1;
        let follows_heading = std::mem::take(&mut is_under_heading);
        if let Some((table, taken)) = Table::read(lines, &mut scan.current.doubts) {
            count = taken;
            match table {
                Table::Fields(rows) => scan.rows(rows),
                Table::Registers(listed) => scan.document.lists.push(listed),
            }
        } else if let Some((figure, taken)) = Figure::read(lines) {
            count = taken;
            scan.figure(figure);
        } else if let Some((row, taken)) = entry(lines) {
            count = taken;
            scan.rows(vec![row]);
        } else if let Some((heading, taken)) = Heading::read(lines) {
            count = taken;
            scan.heading(heading);
            is_under_heading = true;
        } else if follows_heading && let Some(taken) = scan.unlabelled(lines) {
            count = taken;
        } else {
            scan.prose(line);
        }
        lines = &lines[count..];
    }

    scan.start(Section::default());
    scan.document
}

#[derive(Default)]
struct Scan {
    document: Document,
    current: Section,
}

impl Scan {
    fn start(&mut self, next: Section) {
        let ended = std::mem::replace(&mut self.current, next);
        let is_named = ended.heading.says_register && ended.heading.name.is_some();
        if ended.heading.address.is_some() || is_named || !ended.is_empty() {
            self.document.sections.push(ended);
        }
    }

    fn heading(&mut self, mut new: Heading) {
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

        if caption.is_some() {
            self.current.caption = caption;
        }
        let heading = &mut self.current.heading;
        if heading.address.is_none() {
            heading.address = new.address;
            heading.doubts = new.doubts;
        }

        let is_better = leads && is_caption && new.name.is_some() && !new.title.is_empty();
        if is_better || heading.title.is_empty() && (!is_caption || heading.name.is_none()) {
            heading.title = new.title;
        }

        heading.name = heading.name.take().or(new.name);
        heading.reset = heading.reset.take().or(new.reset);
        heading.access = heading.access.or(new.access);
        heading.says_register |= new.says_register;
        heading.is_continued |= new.is_continued;
    }

    /// Rows for bits that the register already has are those of another, whose heading was missed.
    fn rows(&mut self, mut rows: Vec<Row>) {
        let Some(first) = rows.first() else { return };
        self.resume(first);
        if let Some(last) = self.current.rows.last_mut()
            && last.bits == first.bits
            && last.name == first.name
        {
            last.append(rows.remove(0).text);
        } else if self.current.rows.iter().any(|row| row.bits.mask() & first.bits.mask() != 0) {
            self.start(Section::default());
        }
        self.current.rows.extend(rows);
    }

    /// Goes back to a table that ends right above `next`. Converters make titles of page headers.
    fn resume(&mut self, next: &Row) {
        let current = &self.current;
        let is_stray = current.is_empty()
            && current.heading.address.is_none()
            && current.heading.section.is_empty()
            && (current.heading.is_continued || !current.heading.says_register);
        let goes_on = |before: &mut Section| {
            before.rows.last().is_some_and(|last| last.bits.lsb == next.bits.msb + 1)
        };
        if is_stray && let Some(before) = self.document.sections.pop_if(goes_on) {
            self.current = before;
        }
    }

    fn figure(&mut self, figure: Figure) {
        if self.current.figures.iter().any(|other| other.bits.mask() & figure.bits.mask() != 0) {
            self.start(Section::default());
        }
        self.current.figures.push(figure);
    }

    /// Takes a figure with no numbers or a table with no header. Only their place, right under a
    /// heading or a caption, tells them from other text.
    fn unlabelled(&mut self, lines: &[Line]) -> Option<usize> {
        let section = &mut self.current;
        if !section.rows.is_empty() || section.heading.address.is_none() {
            return None;
        }

        if section.figures.is_empty() {
            let (figure, count) = Figure::unnumbered(lines)?;
            let text = "the figure has no bit numbers, and is taken to start with bit 7";
            section.doubts.push(figure.place.doubt(Concern::Assumed, text));
            section.figures.push(figure);
            return Some(count);
        }

        let (rows, count) = glossary(lines, &Figure::all_rows(&section.figures))?;
        section.rows = rows;
        Some(count)
    }

    fn prose(&mut self, line: &Line) {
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

impl Section {
    pub fn is_empty(&self) -> bool {
        self.rows.is_empty() && self.figures.is_empty()
    }

    pub fn name(&self) -> Option<&Stated<String>> {
        self.heading.name.as_ref().or(self.caption.as_ref())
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
            (Some(_), None, Kind::Title) => {
                let is_inner = new
                    .section
                    .strip_prefix(&old.section)
                    .is_some_and(|rest| rest.starts_with('.'));
                is_inner || new.section.is_empty() && self.rows.is_empty() && !new.says_register
            }
            (None, _, Kind::Title) => false,
            (None, Some(_), _) => {
                self.rows.is_empty() && !is_renamed && new.place.line - old.place.line < REACH
            }
            (_, None, kind) => {
                let is_of_register = new.says_register || kind == Kind::Statement;
                !(is_renamed && is_of_register && !self.rows.is_empty())
            }
        }
    }
}
