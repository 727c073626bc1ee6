//! One register or payload: its bit diagram, its fields and their values.

use super::page::{Page, cell};
use crate::escape::code;
use crate::formula::Rational;
use crate::model::{Entry, Field, Layout, Mapping, Meaning, Part, Selector, to_signed};

/// Hexadecimal, or a digit for each bit if some are unknown. Empty if all are.
pub fn show_reset(layout: &Layout) -> String {
    if layout.known.iter().all(|known| *known == 0) {
        return String::new();
    }
    if layout.known.iter().all(|known| *known == 0xFF) {
        return format!(
            "0x{}",
            layout.reset.iter().rev().map(|byte| format!("{byte:02X}")).collect::<String>()
        );
    }
    let digit = |bit: usize| match (
        layout.known[bit / 8] >> (bit % 8) & 1,
        layout.reset[bit / 8] >> (bit % 8) & 1,
    ) {
        (0, _) => 'x',
        (_, 0) => '0',
        _ => '1',
    };
    let nibbles = (0..layout.len() * 2)
        .rev()
        .map(|nibble| (0..4).rev().map(|bit| digit(nibble * 4 + bit)).collect::<String>());
    format!("`{}`", nibbles.collect::<Vec<_>>().join(" "))
}

pub fn describe(part: &Part, layout: &Layout, page: &mut Page) {
    if layout.fields.is_empty() {
        return;
    }
    page.raw(&format!(
        "```text\n{}\n```",
        (0..layout.len() as u32)
            .rev()
            .map(|byte| diagram(layout, byte))
            .collect::<Vec<_>>()
            .join("\n")
    ));
    let mut fields: Vec<&Field> = layout.named_fields().collect();
    fields.sort_by_key(|field| std::cmp::Reverse(field.msb()));
    let rows = fields.iter().map(|field| {
        let reset = layout.reset_code(field).map_or(String::new(), |reset| {
            let joined = part.mapping(field.content).and_then(|mapping| {
                Some((mapping, if field.selector.is_some() { mapping.reset? } else { reset }))
            });
            joined.map_or(reset.to_string(), |(mapping, code)| {
                format!("{reset}: {}", cell(&part.show_code(mapping, code)))
            })
        });
        let quirk = field.reads_as.map_or(String::new(), |code| format!(", reads as {code}"));
        let is_bcd = part.mapping(field.content).is_some_and(|mapping| mapping.bcd);
        let clearer =
            field.cleared_by.map(|other| format!(", cleared by {}", code(&part.path(other))));
        let quirk = quirk + if is_bcd { ", BCD" } else { "" } + &clearer.unwrap_or_default();
        [
            field.show_bits(),
            code(&field.name),
            format!("{}{quirk}", field.access.keyword()),
            reset,
            cell(&field.doc),
        ]
    });
    page.table(["Bits", "Field", "Access", "Reset", "Meaning"], rows);
    for field in fields {
        if let Some(mapping) = part.mapping(field.content) {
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

/// One byte as a row of boxes, each as wide as its name needs.
fn diagram(layout: &Layout, byte: u32) -> String {
    let owner = |bit: u32| {
        layout
            .named_fields()
            .find(|field| (field.lsb..=field.msb()).contains(&bit))
            .map(|field| &*field.name)
    };
    let bits: Vec<u32> = (byte * 8..byte * 8 + 8).rev().collect();
    let mut lines = [" ", "┌", "│", "└"].map(String::from);
    let mut boxes = bits.chunk_by(|a, b| owner(*a) == owner(*b)).peekable();
    while let Some(bits) = boxes.next() {
        let name = owner(bits[0]).unwrap_or("-").replace('`', "'");
        let numbers =
            if let [high, .., low] = bits { format!("{high}-{low}") } else { bits[0].to_string() };
        let width = name.chars().count().max(numbers.len() + 2).max(bits.len() * 3);
        let (top, bottom) = if boxes.peek().is_some() { ('┬', '┴') } else { ('┐', '┘') };
        lines[0] += &format!("{numbers:^width$} ");
        lines[1] += &format!("{}{top}", "─".repeat(width));
        lines[2] += &format!("{name:^width$}│");
        lines[3] += &format!("{}{bottom}", "─".repeat(width));
    }
    lines.each_ref().map(|line| line.trim_end()).join("\n")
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
            let to = step
                .times(Rational::whole((last - first).into()))
                .and_then(|rise| from.plus(rise))
                .unwrap_or(from);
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
