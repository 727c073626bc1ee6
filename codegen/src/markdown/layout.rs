//! One register or payload: its bit diagram, its fields and their values.

use super::diagram::{boxes, runs};
use super::page::{Page, cell};
use crate::escape::code;
use crate::formula::Rational;
use crate::model::{Content, Entry, Field, Layout, Mapping, Meaning, Part, Selector, to_signed};

/// Hexadecimal, or a digit for each bit if some are unknown. Empty if all are.
pub fn show_reset(layout: &Layout) -> String {
    let bit = |bytes: &[u8], at: &u32| bytes[*at as usize / 8] >> (at % 8) & 1;
    let bits: Vec<u32> = (0..layout.width).rev().collect();
    if bits.iter().all(|at| bit(&layout.known, at) == 0) {
        return String::new();
    }
    if bits.iter().all(|at| bit(&layout.known, at) == 1) {
        let digits: String = layout.reset.iter().rev().map(|byte| format!("{byte:02X}")).collect();
        return format!("0x{digits}");
    }

    let digit = |at: &u32| match (bit(&layout.known, at), bit(&layout.reset, at)) {
        (0, _) => 'x',
        (_, 0) => '0',
        _ => '1',
    };
    let nibbles = bits.rchunks(4).rev().map(|nibble| nibble.iter().map(digit).collect::<String>());
    format!("`{}`", nibbles.collect::<Vec<_>>().join(" "))
}

pub fn describe(part: &Part, layout: &Layout, page: &mut Page) {
    if layout.fields.is_empty() {
        return;
    }

    let bytes: Vec<_> = (0..layout.len() as u32).rev().map(|byte| diagram(layout, byte)).collect();
    page.raw(&format!("```text\n{}\n```", bytes.join("\n")));

    let mut fields: Vec<&Field> = layout.named_fields().collect();
    fields.sort_by_key(|field| std::cmp::Reverse(field.msb()));
    let mut rows = Vec::new();
    for field in &fields {
        rows.push([
            field.show_bits(),
            code(&field.name),
            access(part, field),
            field_reset(part, layout, field),
            cell(&field.doc),
        ]);
    }
    page.table(["Bits", "Field", "Access", "Reset", "Meaning"], rows);

    let signed = fields.iter().filter(|field| is_signed(part, field));
    let signed: Vec<String> = signed.map(|field| code(&field.name)).collect();
    if !signed.is_empty() {
        page.raw(&format!("Signed, in two's complement: {}.", signed.join(", ")));
    }

    for field in fields {
        let Some(mapping) = part.mapping(field.content) else { continue };
        if let (Some(float), Some(unit), Some(kind)) =
            (mapping.float, mapping.float_unit(), &mapping.kind)
        {
            let (name, format) = (code(&field.name), float.format.name());
            let unit = cell(&kind.show(unit));
            page.raw(&format!("{name} is a floating-point number in {format}, times {unit}."));
        } else {
            let selector = match field.selector {
                Some(Selector::Local(index)) => code(&layout.fields[index].name),
                Some(Selector::Remote(id)) => code(&part.path(id)),
                None => String::new(),
            };
            page.table(
                [&selector, &code(&field.name), "Value", "Note"],
                mapping.entries.iter().map(|entry| row(part, mapping, entry)),
            );
        }
    }
}

/// A field's access, and whatever else is special about reading or writing it.
fn access(part: &Part, field: &Field) -> String {
    let mut words = vec![field.access.keyword().to_owned()];
    if let Some(code) = field.reads_as {
        words.push(format!("reads as {code}"));
    }
    if part.mapping(field.content).is_some_and(|mapping| mapping.bcd) {
        words.push("BCD".to_owned());
    }
    if let Some(other) = field.cleared_by {
        words.push(format!("cleared by {}", code(&part.path(other))));
    }
    if field.protects == Some(true) {
        words.push("protects".to_owned());
    }
    if field.consecutive {
        words.push("consecutive".to_owned());
    }
    words.join(", ")
}

/// A field's reset code and what that means, as far as they are known.
fn field_reset(part: &Part, layout: &Layout, field: &Field) -> String {
    let Some(reset) = layout.reset_code(field) else { return String::new() };
    let Some(mapping) = part.mapping(field.content) else { return reset.to_string() };

    let joined = if field.selector.is_some() { mapping.reset } else { Some(reset) };
    match joined {
        Some(joined) => format!("{reset}: {}", cell(&part.show_code(mapping, joined))),
        None => reset.to_string(),
    }
}

fn is_signed(part: &Part, field: &Field) -> bool {
    field.content == Content::Number { signed: true }
        || part.mapping(field.content).is_some_and(|mapping| mapping.signed)
}

/// One byte as a row of boxes, each as wide as its name needs.
fn diagram(layout: &Layout, byte: u32) -> String {
    let owner = |bit: u32| {
        layout
            .named_fields()
            .find(|field| (field.lsb..=field.msb()).contains(&bit))
            .map(|field| &*field.name)
    };
    boxes(&runs(byte * 8..layout.width.min(byte * 8 + 8), owner))
}

fn row(part: &Part, mapping: &Mapping, entry: &Entry) -> [String; 4] {
    let (selector, first) = mapping.split(entry.first);
    let (_, last) = mapping.split(entry.last);
    let show = |code: u64| match mapping.width {
        _ if mapping.bcd => format!("0x{code:02X}"),
        width if mapping.signed => to_signed(code, width).to_string(),
        width @ 2..=4 => format!("0b{code:0width$b}", width = width as usize),
        _ => code.to_string(),
    };

    let value = match (entry.meaning, &mapping.kind) {
        (Meaning::Value { .. }, _) if let Some(scaling) = &mapping.scaling => {
            scaling.text_of(entry.first).to_owned()
        }
        (Meaning::Value { first: from, step, .. }, Some(kind)) if step != Rational::ZERO => {
            let to = mapping.exact(entry.last).unwrap_or(from);
            format!(
                "{} to {} in steps of {}",
                kind.show(from),
                kind.show(to),
                kind.show(step.abs())
            )
        }
        (Meaning::Reserved, _) => "reserved".to_owned(),
        _ => part.show_code(mapping, entry.first),
    };

    let selector = if mapping.selector_width == 0 { String::new() } else { selector.to_string() };
    [
        selector,
        if first == last { show(first) } else { format!("{} to {}", show(first), show(last)) },
        cell(&value),
        cell(&entry.doc),
    ]
}
