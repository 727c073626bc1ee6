//! The headings and captions that say which register follows.

mod address;
mod opening;

use regsmith_codegen::model::Access;

use crate::input::datasheet::access::access;
use crate::input::datasheet::facts::{Doubt, Place, Stated};
use crate::input::datasheet::names::is_identifier;
use crate::input::datasheet::page::Line;
use crate::input::pattern::pattern;
pub use opening::Kind;
use opening::opening;

const LONGEST: usize = 200;

#[derive(Clone, Debug, Default)]
pub struct Heading {
    pub place: Place,
    pub kind: Kind,
    /// The number of its section.
    pub section: String,
    pub name: Option<Stated<String>>,
    pub title: String,
    /// Whether it has the word.
    pub says_register: bool,
    /// Whether it says that a table goes on from the page before.
    pub is_continued: bool,
    pub address: Option<Stated<u32>>,
    /// Whether the address has bare digits, which are read as hexadecimal.
    pub is_radix_assumed: bool,
    /// The number in `Register 27`, which may be an address in decimal.
    pub number: Option<u32>,
    /// The lowest bit of the one byte that it is about, as with `0x03_H`.
    pub byte: Option<u32>,
    /// Whether its register has two bytes with a table each, and the low one comes first.
    pub is_pair: bool,
    pub reset: Option<Stated<String>>,
    pub access: Option<Stated<Access>>,
    pub doubts: Vec<Doubt>,
}

impl Heading {
    /// The heading that a line starts, and how many lines it takes. It may wrap.
    pub fn read(line: &Line, next: Option<&Line>) -> Option<(Self, usize)> {
        let is_bare_caption = pattern!(r"^(?:Figure|Table) [0-9-]+[.:]$").is_match(&line.text);
        let first = Self::of(line);
        let is_open = first.as_ref().is_some_and(|first| first.address.is_none());
        let is_unclosed =
            line.text.matches(['(', '[']).count() > line.text.matches([')', ']']).count();

        if let Some(next) = next
            && (is_bare_caption
                || first.is_some() && is_unclosed
                || is_open && next.text.starts_with('('))
            && let Some(joined) = line.with(&[&line.runs[..], &next.runs[..]].concat())
            && let Some(joined) = Self::of(&Line { is_title: line.is_title, ..joined })
            && (is_bare_caption || joined.address.is_some())
        {
            return Some((joined, 2));
        }
        Some((first?, 1))
    }

    /// A line that has nothing but a register's name or title.
    pub fn mention(line: &Line) -> Self {
        let mut heading =
            Self { place: line.place, kind: Kind::Mention, says_register: true, ..Self::default() };
        heading.take_name(&line.text);
        heading
    }

    pub fn of(line: &Line) -> Option<Self> {
        if line.text.len() > LONGEST || pattern!(r"(\. ?){4}").is_match(&line.text) {
            return None;
        }

        let place = line.place;
        let Some((kind, section, rest)) = opening(line) else { return Self::of_label(line) };
        let mut heading = Self { place, kind, section: section.to_owned(), ..Self::default() };
        heading.says_register = pattern!("(?i)register|寄存器|レジスタ").is_match(&line.text);
        let numbered = pattern!(r"^(?:[0-9.]+ )?(?i:register) #?([0-9]{1,3})(?:[.:]| [-–—]) ")
            .captures(&line.text);
        heading.number = numbered.and_then(|found| found[1].parse().ok());
        heading.is_continued = pattern!("(?i)continued|续|続").is_match(&line.text);

        let reset = pattern!(
            r"(?i)\b(?:reset|default|por)(?: state| value)?",
            r"(?: ?[=:] ?((?:[01x]{4} )+[01x]{4}b?\b|[0-9a-z_']+)|",
            r" ([01x]{4} ?[01x]{4}|0b[01]+|0x[0-9a-f]+)\b)"
        );
        heading.reset =
            reset.captures(rest).map(|found| place.states(found.extract::<1>().1[0].into()));
        let rest = pattern!(r"\[(?i:reset)[^\]]*\]?").replace(rest, "");
        let mut rest = reset.replace(&rest, "").into_owned();
        if let Some(found) = pattern!(r"\b(0x[0-9A-F]+)_([LH])\b.*").captures(&rest) {
            heading.byte = Some(if &found[2] == "H" { 8 } else { 0 });
            rest = format!("{} (address {})", &rest[..found.get_match().start()], &found[1]);
        }
        if let Some(taken) = address::take(&rest, place, &mut heading.doubts) {
            heading.address = Some(place.states(taken.address.value));
            heading.is_pair = taken.address.is_pair || heading.byte.is_some();
            heading.is_radix_assumed = taken.is_radix_assumed;
            rest = taken.rest;
        }

        heading.access = pattern!(r"[(\[]([A-Za-z/ -]+)[)\]]")
            .captures_iter(&rest)
            .find_map(|found| Some(place.states(access(&found[1])?)));
        heading.take_name(&rest);

        let states_something = heading.address.is_some() || heading.reset.is_some();
        (kind != Kind::Statement || states_something).then_some(heading)
    }

    /// `Name: GAIN` or `Access: R/W`, of those that some put one under another.
    fn of_label(line: &Line) -> Option<Self> {
        let place = line.place;
        let named = pattern!(r"^(?:Register )?Name: (\w+)$").captures(&line.text);
        let name = named.map(|found| place.states(found[1].to_owned()));
        // A bare `Type: RW` is a line of a field's description.
        let label = pattern!(r"^(?:(?:Register Type|Access|Serial IF): (.+)|Type: (.{4,}))$");
        let found = label.captures(&line.text);
        let access = found.and_then(|found| Some(place.states(access(found.extract::<1>().1[0])?)));
        if name.is_none() && access.is_none() {
            return None;
        }
        Some(Self { place, name, access, ..Self::default() })
    }

    fn take_name(&mut self, text: &str) {
        let text =
            &*pattern!(r"^(?i:register|reg)? ?[(\[] ?(?:0x[0-9A-F]+)?[)\]]|^(?i:register): ")
                .replace(text, "");
        let outside = pattern!(r"[(\[].*|[“\x22]|^[\s:,–—-]+").replace_all(text, "");
        let mut parts = pattern!(r" [–—-] |—|: |, ")
            .splitn(&outside, 2)
            .map(title)
            .filter(|part| !pattern!("^[0-9]+$").is_match(part));
        let first = parts.next().unwrap_or_default();

        let inside = || {
            let marked =
                pattern!(r"[“\x22](\w+)[”\x22]|\((\w+)\)|\b(REG[0-9A-F]{2})\b|Name: (\S+)");
            let mut names = marked.captures_iter(text).map(|found| found.extract::<1>());
            let is_name = |whole: &str, name: &str| {
                let is_part = pattern!("^[A-Za-z]{2,4}[0-9]{4}").is_match(name);
                whole.starts_with(['“', '"'])
                    || is_identifier(name) && access(name).is_none() && !is_part
            };
            names.find(|(whole, [name])| is_name(whole, name)).map(|(_, [name])| name.to_owned())
        };

        let opening =
            first.split_once(' ').filter(|(word, _)| word.contains('_') && is_identifier(word));
        if let Some((name, title)) = opening {
            self.name = Some(self.place.states(name.to_owned()));
            return title.clone_into(&mut self.title);
        }

        let name = if is_identifier(&first) { Some(first.clone()) } else { inside() };
        self.title = match &name {
            Some(name) if *name == first => parts.next().unwrap_or_default(),
            _ => first,
        };
        self.name = name.map(|name| self.place.states(name));
    }
}

/// The text without the words that every caption has.
fn title(text: &str) -> String {
    let filler = pattern!(
        r"(?i)^(?:bit descriptions? for |register:? |name$)|”| command code:?|",
        r"(?:\s*(?:\b(?:REG[0-9A-F]{2}|registers?|fields?|bits?|descriptions?|definitions?|",
        r"format)\b|[^\x00-\x7F]+))+\s*$"
    );
    let title = filler.replace_all(text.trim(), "");
    let title = if title.starts_with('#') { text } else { &title };
    title.trim_matches([' ', ':', ',', '-']).to_owned()
}
