//! What stands under one heading, and whether a further heading or figure is still a part of it.

use crate::input::datasheet::facts::{Concern, Doubt, Stated};
use crate::input::datasheet::heading::{Heading, Kind};
use crate::input::datasheet::layouts::{Codes, Figure, Note, Row};
use crate::input::datasheet::names::folded;
use crate::input::datasheet::numbers::Bits;
use crate::input::datasheet::page::Line;
use crate::input::pattern::pattern;

/// The most lines of prose that are kept for a register.
const PROSE: usize = 200;

/// The most lines between a register's title and its figure, or the line with its address.
const REACH: usize = 100;

const BYTE: Bits = Bits { msb: 7, lsb: 0 };

#[derive(Default)]
pub struct Section {
    pub heading: Heading,
    /// The name that a caption gives it.
    pub caption: Option<Stated<String>>,
    pub figures: Vec<Figure>,
    pub rows: Vec<Row>,
    /// What its headings and captions say that the whole register is reset to.
    pub resets: Vec<Stated<String>>,
    /// What its prose says.
    pub told_reset: Option<Stated<String>>,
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

impl Section {
    pub(super) fn new(heading: Heading, caption: Option<Stated<String>>) -> Self {
        let resets = Vec::from_iter(heading.reset.clone());
        Self { byte: heading.byte, resets, heading, caption, ..Self::default() }
    }

    pub fn is_empty(&self) -> bool {
        self.rows.is_empty() && self.figures.is_empty()
    }

    pub fn name(&self) -> Option<&Stated<String>> {
        self.heading.name.as_ref().or(self.caption.as_ref())
    }

    pub(super) fn add_prose(&mut self, line: &Line) {
        self.lines += 1;
        let told = pattern!(
            r"[Tt]h(?:e|is) register is set to (0x[0-9A-F]+) (?:at|on|upon) (?:power|reset)"
        );
        if let Some(found) = told.captures(&line.text) {
            self.told_reset = Some(line.place.states(found[1].to_owned()));
        }
        let prose = &mut self.prose;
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

    /// Takes what a further heading of its register adds.
    pub(super) fn add_heading(&mut self, mut new: Heading) {
        // What is said under the table belongs to something else.
        if !self.rows.is_empty() {
            return;
        }

        // A caption that is the first to give the address is the register's heading.
        let is_caption = new.kind == Kind::Caption;
        let leads = new.address.is_some() && self.heading.address.is_none();
        if is_caption
            && !leads
            && let Some(name) = new.name.take()
            && self.figures.is_empty()
        {
            self.caption = Some(name);
        }

        let heading = &mut self.heading;
        if leads {
            heading.address = new.address;
            heading.is_pair = new.is_pair;
            heading.byte = new.byte;
            heading.is_radix_assumed = new.is_radix_assumed;
            heading.doubts = new.doubts;
            self.byte = new.byte;
        }

        let says_more = new.name.is_some() || !heading.says_register;
        let is_better = leads && is_caption && says_more && !new.title.is_empty();
        if is_better || heading.title.is_empty() && (!is_caption || heading.name.is_none()) {
            heading.title = new.title;
        }

        heading.name = heading.name.take().or(new.name);
        self.resets.extend(new.reset);
        heading.access = heading.access.or(new.access);
        heading.says_register |= new.says_register;
        heading.is_continued |= new.is_continued;
    }

    /// Whether a heading names a byte of this register, whose table then follows.
    pub(super) fn takes_byte_of(&mut self, new: &Heading) -> bool {
        let (Some(own), Some(other)) = (self.heading.address, new.address) else { return false };
        let is_of_byte = self.heading.is_pair && !new.is_pair && new.kind != Kind::Title;
        self.byte = Some(match (other.value.checked_sub(own.value), new.byte) {
            (Some(0), Some(lsb)) => lsb,
            (Some(0), None) if is_of_byte => 0,
            (Some(1), None) if is_of_byte && self.heading.byte.is_none() => 8,
            _ => return false,
        });
        self.heading.is_pair = true;
        true
    }

    /// A figure at its bits in the register. Where both bytes count from 7, the first is the high one.
    pub(super) fn placed(&mut self, figure: Figure, caption: &str) -> Option<Figure> {
        if figure.bits != BYTE {
            return Some(figure);
        }
        if self.heading.is_pair && self.figures.is_empty() {
            return figure.moved_to(8);
        }

        let second = pattern!(r"(?i)\bbyte 2\b|\b(?:second|low|lower) byte\b");
        if let [first] = &mut self.figures[..]
            && first.bits == BYTE
            && (figure.is_one_byte || second.is_match(caption))
        {
            *first = first.clone().moved_to(8)?;
            let text = "of its two bytes, the first is taken to be the high one";
            self.doubts.push(first.place.doubt(Concern::Assumed, text));
        }
        Some(figure)
    }

    /// Hands its figures to the register that the caption under them names, if that is another.
    pub(super) fn figures_of(&mut self, caption: &Heading) -> Option<Self> {
        let is_own = self.is_named_by(caption)
            || caption.address.is_some_and(|address| {
                self.heading.address.is_some_and(|own| own.value == address.value)
            });
        if is_own || !self.rows.is_empty() || caption.name.is_none() && caption.address.is_none() {
            return None;
        }
        Some(Self {
            figures: std::mem::take(&mut self.figures),
            ..Self::new(caption.clone(), None)
        })
    }

    /// Whether a figure can be this register's.
    pub(super) fn has_room_for(&self, figure: &Figure) -> bool {
        if self.lines > REACH || self.figures.iter().any(|other| other.bits.overlaps(figure.bits)) {
            return false;
        }
        let Some(name) = &figure.register else { return true };
        self.heading.address.is_some()
            && self.name().is_none_or(|own| is_alike(&own.value, &name.value))
    }

    /// Where its bytes have a table each, each table numbers its bits from 0.
    pub(super) fn move_to_byte(&mut self, rows: &mut [Row]) {
        let is_numbered_through = self.rows.iter().chain(&*rows).any(|row| row.bits.msb > BYTE.msb);
        for row in rows.iter_mut().filter(|row| self.heading.is_pair && row.bits.msb <= BYTE.msb) {
            if let Some(lsb) = self.byte {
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
    pub(super) fn goes_on_with(&self, new: &Heading) -> bool {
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

/// Whether one name has the other in it.
fn is_alike(one: &str, other: &str) -> bool {
    let (one, other) = (folded(one), folded(other));
    one.contains(&other) || other.contains(&one)
}
