//! Spells an outline as a description, with a comment for each doubt.

use std::path::Path;

use regsmith_codegen::model::{Access, ByteOrder, max_code};
use regsmith_codegen::source::Span;

use super::doc::Docs;
use super::marks::{CONCERNS, Comment, Notes, todo, word};
use super::outline::{Field, Outline, Owner, Register, usual_width};
use crate::input::datasheet::{Bits, Concern, Doubt, Stated};
use crate::output::yaml::{Entry, Keys, NO_BUS, Page, Value, bits, hex};

pub struct Written {
    pub page: Page,
    pub summary: String,
    /// Where in the text each register and each field starts.
    owners: Vec<(usize, Owner)>,
}

impl Written {
    pub fn owner(&self, span: Span) -> Option<Owner> {
        let after = self.owners.partition_point(|(start, _)| *start <= span.start);
        self.owners[..after].last().map(|(_, owner)| *owner)
    }

    fn keys(&mut self, indent: usize, keys: Keys) {
        for entry in &keys.0 {
            self.page.entry(indent, entry, Span::default());
        }
    }

    fn comments(&mut self, indent: usize, comments: impl IntoIterator<Item = Comment>) {
        for comment in comments {
            self.page.comment(indent, &comment.text);
        }
    }

    fn register(&mut self, index: usize, register: &Register, usual_width: u32, notes: &Notes) {
        let Register { read, width, .. } = *register;
        self.owners.push((self.page.text.len(), Owner { register: index, field: None }));
        self.comments(2, notes.above(&register.doubts));
        self.page.key(2, &register.name);

        let reset = Some(read.reset_digits()).filter(|digits| digits.known & max_code(width) != 0);
        let keys = Keys::default()
            .text("address", Some(hex(read.address.value)))
            .text("width", Some(width).filter(|width| *width != usual_width))
            .text("section", Some(&read.section).filter(|section| !section.is_empty()))
            .doc(&register.doc)
            .access(register.access, Access::ReadWrite)
            .text("reset", reset.map(|reset| reset.show(Bits { msb: width - 1, lsb: 0 })));
        self.keys(4, keys);

        if !register.fields.is_empty() {
            self.page.key(4, "fields");
        }
        for (at, field) in register.fields.iter().enumerate() {
            self.owners.push((self.page.text.len(), Owner { register: index, field: Some(at) }));
            self.comments(6, above(field, notes));
            let entry =
                Entry { key: field.name.clone(), value: keys_of(field, register), origin: None };
            self.page.entry(6, &entry, Span::default());
        }
    }
}

fn above(field: &Field, notes: &Notes) -> impl Iterator<Item = Comment> {
    field.doubts.iter().map(todo).chain(notes.above(&field.remarks))
}

pub fn description(device: &str, outline: &Outline, docs: Docs) -> Written {
    let width = usual_width(outline.datasheet);
    let addresses = &outline.datasheet.i2c_addresses;
    let order = byte_order(outline);

    let notes = Notes::of(outline);
    let mut general: Vec<Comment> = outline.doubts.iter().map(todo).collect();
    general.extend(order.map(|order| todo(&doubt_of_order(order))));
    general.extend(doubt_of_address(addresses).as_ref().map(todo));
    general.extend(notes.comments());

    let summary = summary(outline, &general, &notes, docs);
    let mut page = Page::default();
    for line in summary.lines() {
        page.comment(0, line);
    }
    let mut written = Written { page, summary, owners: Vec::new() };
    written.keys(0, Keys::default().text("format", Some(1)).text("device", Some(device)));
    written.comments(0, general);

    if let [one] = addresses[..] {
        written.page.line(0, &format!("bus: {{ i2c: {{ address: {} }} }}", hex(one.value)));
    } else {
        for line in NO_BUS {
            written.page.line(0, line);
        }
    }

    let highest =
        outline.registers.iter().map(|register| register.read.address.value).max().unwrap_or(0);
    let address_bits = (highest.checked_ilog2().unwrap_or(0) + 1).next_multiple_of(8);
    let keys = Keys::default()
        .text("address_bits", Some(address_bits).filter(|bits| *bits != 8))
        .text("register_bits", Some(width).filter(|width| *width != 8))
        .text("byte_order", order.map(|order| order.value.keyword()));
    written.keys(0, keys);

    for (index, register) in outline.registers.iter().enumerate() {
        written.page.line(0, "");
        if index == 0 {
            written.page.key(0, "registers");
        }
        written.register(index, register, width, &notes);
    }
    written
}

/// `None` if no register is wider than a byte.
fn byte_order(outline: &Outline) -> Option<Stated<ByteOrder>> {
    let wide = outline.registers.iter().find(|register| register.width > 8)?;
    Some(outline.datasheet.byte_order.unwrap_or(wide.read.address.place.states(ByteOrder::Big)))
}

fn doubt_of_order(order: Stated<ByteOrder>) -> Doubt {
    let first = if order.value == ByteOrder::Big { "high" } else { "low" };
    let text = format!("the {first} byte of a wide register is taken to come first (`byte_order`)");
    order.place.doubt(Concern::Assumed, text)
}

/// One doubt for all the addresses that straps can choose.
fn doubt_of_address(addresses: &[Stated<u32>]) -> Option<Doubt> {
    let mut values: Vec<u32> = addresses.iter().map(|address| address.value).collect();
    values.sort_unstable();

    let mut runs = Vec::new();
    for run in values.chunk_by(|one, next| one + 1 == *next) {
        match *run {
            [first, _, .., last] => runs.push(format!("{} to {}", hex(first), hex(last))),
            _ => runs.extend(run.iter().copied().map(hex)),
        }
    }
    let text = format!(
        "the I²C address seems to be {}; pins or the part number may change it (`bus`)",
        runs.join(" or ")
    );
    Some(addresses.first()?.place.doubt(Concern::Assumed, text))
}

fn keys_of(field: &Field, register: &Register) -> Value {
    let meaning = &field.meaning;
    Keys::default()
        .text("bits", Some(bits(field.bits.msb, field.bits.lsb)))
        .access(field.access, register.access)
        .flag("signed", meaning.is_signed)
        .doc(&meaning.doc)
        .text("default", meaning.default.as_ref())
        .value("values", meaning.values.clone())
        .finish()
}

fn summary(outline: &Outline, general: &[Comment], notes: &Notes, docs: Docs) -> String {
    let fields = || outline.registers.iter().flat_map(|register| &register.fields);
    let mut todos: Vec<Option<Concern>> = general.iter().map(|comment| comment.concern).collect();
    for register in &outline.registers {
        todos.extend(notes.above(&register.doubts).iter().map(|comment| comment.concern));
    }
    for field in fields() {
        todos.extend(above(field, notes).map(|comment| comment.concern));
    }
    let counts = CONCERNS.map(|concern| {
        format!("{} {}", todos.iter().filter(|own| **own == Some(concern)).count(), word(concern))
    });

    let file = Path::new(&outline.datasheet.name).file_name().unwrap_or_default();
    let mut summary = format!(
        "A draft from {}. Registers: {}. Fields: {}. Fields with values: {}.\n\
         Left to do: each TODO ({}).\n\
         Then add what no table states: side effects, `settings`, `actions` and `status`.",
        file.display(),
        outline.registers.len(),
        fields().count(),
        fields().filter(|field| field.meaning.values.is_some()).count(),
        counts.join(", "),
    );
    if docs == Docs::Prose {
        summary +=
            "\nThe docs are the vendor's words, so rewrite them before you publish the file.";
    }
    summary
}
