//! Spells an outline as a description, with a comment for each doubt.

use regsmith_codegen::model::{Access, ByteOrder, max_code};
use regsmith_codegen::source::Span;

use super::outline::{Field, Outline, Owner, Register, usual_width};
use crate::input::datasheet::{Bits, Concern, Doubt};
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

    fn doubts(&mut self, indent: usize, doubts: &[Doubt]) {
        for Doubt { concern, place, text } in doubts {
            self.page.comment(indent, &format!("TODO {}, {place}: {text}.", word(*concern)));
        }
    }

    fn register(&mut self, index: usize, register: &Register, usual_width: u32) {
        let Register { read, width, .. } = *register;
        self.owners.push((self.page.text.len(), Owner { register: index, field: None }));
        self.doubts(2, &register.doubts);
        self.page.key(2, &register.name);

        let reset = Some(read.reset_digits()).filter(|digits| digits.known & max_code(width) != 0);
        let keys = Keys::default()
            .text("address", Some(hex(read.address.value)))
            .text("width", Some(width).filter(|width| *width != usual_width))
            .text("section", Some(&read.section).filter(|section| !section.is_empty()))
            .doc(&read.title)
            .access(register.access, Access::ReadWrite)
            .text("reset", reset.map(|reset| reset.show(Bits { msb: width - 1, lsb: 0 })));
        self.keys(4, keys);

        if !register.fields.is_empty() {
            self.page.key(4, "fields");
        }
        for (at, field) in register.fields.iter().enumerate() {
            self.owners.push((self.page.text.len(), Owner { register: index, field: Some(at) }));
            self.doubts(6, &field.doubts);
            let entry =
                Entry { key: field.name.clone(), value: keys_of(field, register), origin: None };
            self.page.entry(6, &entry, Span::default());
        }
    }
}

pub fn description(device: &str, outline: &Outline) -> Written {
    let width = usual_width(outline.datasheet);
    let mut doubts = outline.doubts.clone();
    let mut order = None;
    if let Some(wide) = outline.registers.iter().find(|register| register.width > 8) {
        let stated =
            outline.datasheet.byte_order.unwrap_or(wide.read.address.place.states(ByteOrder::Big));
        order = Some(stated.value);
        let first = if stated.value == ByteOrder::Big { "high" } else { "low" };
        let text =
            format!("the {first} byte of a wide register is taken to come first (`byte_order`)");
        doubts.push(stated.place.doubt(Concern::Assumed, text));
    }
    let addresses = &outline.datasheet.i2c_addresses;
    for address in addresses {
        let text = format!(
            "the I²C address seems to be {}; pins or the part number may change it (`bus`)",
            hex(address.value)
        );
        doubts.push(address.place.doubt(Concern::Assumed, text));
    }

    let summary = summary(outline, &doubts);
    let mut page = Page::default();
    for line in summary.lines() {
        page.comment(0, line);
    }
    let mut written = Written { page, summary, owners: Vec::new() };
    let highest =
        outline.registers.iter().map(|register| register.read.address.value).max().unwrap_or(0);
    let address_bits = (highest.checked_ilog2().unwrap_or(0) + 1).next_multiple_of(8);
    written.keys(0, Keys::default().text("format", Some(1)).text("device", Some(device)));
    written.doubts(0, &doubts);

    if let [one] = addresses[..] {
        written.page.line(0, &format!("bus: {{ i2c: {{ address: {} }} }}", hex(one.value)));
    } else {
        for line in NO_BUS {
            written.page.line(0, line);
        }
    }

    let keys = Keys::default()
        .text("address_bits", Some(address_bits).filter(|bits| *bits != 8))
        .text("register_bits", Some(width).filter(|width| *width != 8))
        .text("byte_order", order.map(ByteOrder::keyword));
    written.keys(0, keys);

    for (index, register) in outline.registers.iter().enumerate() {
        written.page.line(0, "");
        if index == 0 {
            written.page.key(0, "registers");
        }
        written.register(index, register, width);
    }
    written
}

fn keys_of(field: &Field, register: &Register) -> Value {
    let Field { read, meaning, .. } = field;
    Keys::default()
        .text("bits", Some(bits(read.bits.msb, read.bits.lsb)))
        .access(field.access, register.access)
        .flag("signed", meaning.is_signed)
        .doc(&meaning.doc)
        .text("default", meaning.default.as_ref())
        .value("values", meaning.values.clone())
        .finish()
}

fn word(concern: Concern) -> &'static str {
    match concern {
        Concern::Unread => "not read",
        Concern::Contradiction => "contradiction",
        Concern::Assumed => "assumed",
        Concern::SideEffect => "side effect",
    }
}

fn summary(outline: &Outline, general: &[Doubt]) -> String {
    let fields = || outline.registers.iter().flat_map(|register| &register.fields);
    let in_registers = outline.registers.iter().flat_map(|register| &register.doubts);
    let doubts: Vec<&Doubt> = general
        .iter()
        .chain(in_registers)
        .chain(fields().flat_map(|field| &field.doubts))
        .collect();

    let concerns = [Concern::Unread, Concern::Contradiction, Concern::Assumed, Concern::SideEffect];
    let counts = concerns.map(|concern| {
        format!(
            "{} {}",
            doubts.iter().filter(|doubt| doubt.concern == concern).count(),
            word(concern)
        )
    });
    let file = std::path::Path::new(&outline.datasheet.name).file_name().unwrap_or_default();
    format!(
        "A draft from {}. Registers: {}. Fields: {}. Fields with values: {}.\n\
         Left to do: each TODO ({}).\n\
         Then add what no table states: side effects, `settings`, `actions` and `status`.\n\
         The docs are the vendor's words, so rewrite them before you publish the file.",
        file.display(),
        outline.registers.len(),
        fields().count(),
        fields().filter(|field| field.meaning.values.is_some()).count(),
        counts.join(", "),
    )
}
