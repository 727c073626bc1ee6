//! Spells an outline in the description format, leaving out every key that has its default.

use super::outline::{Body, Enum, Field, Item, Layout, Outline, Register, Row};
use crate::output::yaml::{Entry, Keys, NO_BUS, Page, Value, bits, codes, hex};
use regsmith_codegen::model::{Access, ByteOrder};
use regsmith_codegen::source::{Span, Text};

pub fn description(device: &str, outline: &Outline) -> Page {
    let mut page = Page::default();
    let head = Keys::default()
        .text("format", Some(1))
        .text("device", Some(device))
        .text("summary", Some(&outline.summary).filter(|summary| !summary.is_empty()))
        .text("address_bits", Some(outline.address_bits).filter(|bits| *bits != 8))
        .text(
            "command_bits",
            Some(outline.command_bits).filter(|bits| *bits != outline.address_bits),
        )
        .text("byte_order", outline.byte_order.map(ByteOrder::keyword));
    for entry in &head.0 {
        page.entry(0, entry, Span::default());
    }
    if let Some(addressing) = outline.addressing {
        let key = Text { text: "addressing".to_owned(), span: addressing.span };
        page.entry(0, &named(&key, Value::Text(addressing.keyword().to_owned())), key.span);
    }
    for line in NO_BUS {
        page.line(0, line);
    }

    let shared = outline.enums.iter().filter(|table| !table.is_inline);
    let enums = shared.map(|table| named(&table.name, values(table))).collect();
    for section in Writer(outline).sections(Keys::default(), &outline.items).map("enums", enums).0 {
        page.line(0, "");
        page.entry(0, &section, Span::default());
    }
    page
}

fn named(name: &Text, value: Value) -> Entry {
    Entry { key: name.text.clone(), value, origin: Some(name.span) }
}

fn stride(stride: u32) -> String {
    if stride < 10 { stride.to_string() } else { hex(stride) }
}

fn shape(keys: Keys, layout: &Layout) -> Keys {
    keys.text("width", Some(layout.width).filter(|width| *width != 8))
        .text("byte_order", layout.byte_order.map(ByteOrder::keyword))
}

struct Writer<'a>(&'a Outline);

impl Writer<'_> {
    fn sections(&self, keys: Keys, items: &[Item]) -> Keys {
        let [mut registers, mut commands, mut fifos, mut blocks] = [const { Vec::new() }; 4];
        for item in items {
            let keys = Keys::default()
                .text("address", Some(hex(item.address)))
                .text("count", item.repeat.map(|repeat| repeat.count))
                .text("stride", item.repeat.map(|repeat| stride(repeat.stride)));
            let (section, keys) = match &item.body {
                Body::Register(register) => {
                    (&mut registers, self.register(keys, register, &item.doc))
                }
                Body::Command { input, output } => {
                    let [input, output] = [input, output].map(|payload| {
                        payload.as_ref().map(|layout| {
                            self.fields(shape(Keys::default(), layout), layout).finish()
                        })
                    });
                    (
                        &mut commands,
                        keys.doc(&item.doc).value("input", input).value("output", output),
                    )
                }
                Body::Fifo(access) => {
                    (&mut fifos, keys.access(*access, Access::ReadWrite).doc(&item.doc))
                }
                Body::Block(inner) => (&mut blocks, self.sections(keys.doc(&item.doc), inner)),
            };
            section.push(named(&item.name, keys.finish()));
        }
        keys.map("registers", registers)
            .map("commands", commands)
            .map("fifos", fifos)
            .map("blocks", blocks)
    }

    fn register(&self, keys: Keys, register: &Register, doc: &str) -> Keys {
        let Register { layout, like, reset, .. } = register;
        let keys = match like {
            Some(like) => keys.text("like", Some(&like.name)).access(layout.access, like.access),
            None => shape(keys, layout).access(layout.access, Access::ReadWrite),
        };
        let is_inherited = like.as_ref().is_some_and(|like| like.reset == *reset);
        let reset = if is_inherited { None } else { reset.as_ref() };
        let digits = |bytes: &Vec<u8>| {
            bytes.iter().rev().fold("0x".to_owned(), |hex, byte| hex + &format!("{byte:02X}"))
        };
        let keys = keys
            .text("reset", reset.map(digits))
            .flag("overlaps", register.overlaps)
            .text("rename", register.rename.as_ref())
            .doc(doc);
        if like.is_some() { keys } else { self.fields(keys, layout) }
    }

    fn fields(&self, keys: Keys, layout: &Layout) -> Keys {
        let entries =
            layout.fields.iter().map(|field| named(&field.name, self.field(field, layout)));
        keys.map("fields", entries.collect())
    }

    fn field(&self, field: &Field, layout: &Layout) -> Value {
        let table = field.values.map(|index| &self.0.enums[index]);
        let keys = Keys::default()
            .text("bits", Some(bits(field.bits.end() - 1, field.bits.lsb)))
            .access(field.access, layout.access)
            .flag("signed", field.signed)
            .flag("bytes", field.bits.need_bytes())
            .text("idle", Some(field.idle).filter(|idle| *idle != 0))
            .flag("overlaps", field.overlaps)
            .text("rename", field.rename.as_ref());
        let meaning = |table: &Enum| {
            if table.is_inline { values(table) } else { Value::Text(table.name.text.clone()) }
        };
        Value::Short(keys.value("values", table.map(meaning)).doc(&field.doc).0)
    }
}

fn values(table: &Enum) -> Value {
    // Anything else could be taken for a formula.
    let is_bare = |row: &Row| {
        row.doc.is_empty()
            && row.name.starts_with(|c: char| c.is_ascii_alphabetic())
            && row.name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
            && row.name.split('_').next() != Some("code")
    };

    if table.rows.len() <= 8
        && (0..).zip(&table.rows).all(|(code, row)| row.codes == [(code, code)] && is_bare(row))
    {
        return Value::List(table.rows.iter().map(|row| row.name.clone()).collect());
    }

    let entry = |row: &Row| Entry {
        key: codes(&row.codes, table.width),
        value: if is_bare(row) {
            Value::Text(row.name.clone())
        } else {
            Keys::default().text("name", Some(&row.name)).doc(&row.doc).finish()
        },
        origin: None,
    };
    let entries = table.rows.iter().map(entry).collect();
    if table.rows.iter().all(is_bare) { Value::Short(entries) } else { Value::Long(entries) }
}
