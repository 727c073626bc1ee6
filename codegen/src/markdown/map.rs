//! The sections on registers, bursts and commands.

use super::layout::{describe, show_reset};
use super::page::{Page, cell};
use crate::escape::{code, line};
use crate::model::{Command, Layout, Part, Register, Repeat, show_time};

pub fn place(mut address: String, repeats: &[Repeat]) -> String {
    for repeat in repeats {
        address += &format!(", {} at steps of 0x{:X}", repeat.count, repeat.stride);
    }
    address
}

fn address(part: &Part, register: &Register) -> String {
    let (pages, repeats) = register.pages();
    on_pages(place(part.show_address(register.address), repeats), register.page, pages)
}

fn command_code(part: &Part, command: &Command) -> String {
    let (pages, repeats) = command.pages();
    let mut code = part.show_command(command.address);
    if command.operand != 0 {
        code += " + input";
    }
    on_pages(place(code, repeats), command.page, pages)
}

fn on_pages(place: String, page: Option<u32>, pages: u32) -> String {
    match page {
        None => place,
        Some(page) if pages == 1 => format!("{place}, page {page}"),
        Some(first) => format!("{place}, pages {first} to {}", first + pages - 1),
    }
}

pub fn access(readable: bool, writable: bool) -> String {
    format!("{}{}", if readable { "r" } else { "" }, if writable { "w" } else { "" })
}

/// Empty for one byte.
pub fn size(layout: &Layout) -> String {
    let order = layout.order.keyword();
    if layout.len() == 1 { String::new() } else { format!("{} bits, {order}-endian", layout.width) }
}

fn copied(layout: &Layout) -> String {
    let fields = layout.fields.iter().filter(|field| field.is_copied);
    fields.map(|field| code(&field.name)).collect::<Vec<_>>().join(", ")
}

/// How many bytes a payload has.
fn payload_size(layout: Option<&Layout>, block: Option<u32>) -> String {
    match (layout, block) {
        (None, None) => String::new(),
        (Some(layout), None) => layout.len().to_string(),
        (Some(_), Some(bytes)) => format!("{bytes}, after their count"),
        (None, Some(bytes)) => format!("up to {bytes}, after their count"),
    }
}

/// A register's heading, and the anchor that GitHub gives it.
fn heading(part: &Part, register: &Register) -> (String, String) {
    let title = format!("{} ({})", register.name, part.show_address(register.address));
    let anchor = title
        .to_lowercase()
        .replace(' ', "-")
        .replace(|c: char| !(c.is_alphanumeric() || matches!(c, '-' | '_')), "");
    (line(&title), anchor)
}

pub fn registers(part: &Part, page: &mut Page) {
    let rows = part.registers.iter().map(|register| {
        let layout = &register.layout;
        let link = format!("[{}](#{})", code(&register.name), heading(part, register).1);
        [
            address(part, register),
            link,
            size(layout),
            access(layout.readable, layout.writable),
            show_reset(layout),
            cell(&register.doc),
        ]
    });
    page.section("Registers", ["Address", "Register", "Size", "Access", "Reset", "Purpose"], rows);

    for id in part.register_ids() {
        let register = &part[id];
        page.heading(3, &heading(part, register).0);
        page.text(&register.doc);
        page.text(&part.show_index_restrictions(id));
        page.text(&part.show_reloads(register));

        let facts = [
            ("Address", address(part, register)),
            ("Size", size(&register.layout)),
            ("Reset", show_reset(&register.layout)),
            ("Factory calibration", if register.factory { "read once" } else { "" }.to_owned()),
            ("Copied by the driver", copied(&register.layout)),
            ("Datasheet section", cell(&register.section)),
        ];
        let facts = facts
            .iter()
            .filter(|(_, fact)| !fact.is_empty())
            .map(|(name, fact)| format!("{name}: {fact}."));
        page.raw(&facts.collect::<Vec<_>>().join(" "));
        describe(part, &register.layout, page);
    }
}

pub fn bursts(part: &Part, page: &mut Page) {
    let bursts = part.bursts.iter().map(|burst| {
        [
            code(&burst.method),
            burst.registers.iter().map(|id| code(&part[*id].name)).collect::<Vec<_>>().join(", "),
            burst.write_method.as_deref().map(code).unwrap_or_default(),
        ]
    });
    page.section("Bursts", ["Burst", "Reads", "Written by"], bursts);
}

pub fn commands(part: &Part, page: &mut Page) {
    let commands = part.commands.iter().map(|command| {
        [
            command_code(part, command),
            code(&command.name),
            payload_size(command.sent_input(), command.input_block),
            command.wait.map(show_time).unwrap_or_default(),
            payload_size(command.output.as_ref(), command.output_block),
            cell(&command.doc),
        ]
    });
    page.section(
        "Commands",
        ["Code", "Command", "Bytes sent", "Wait", "Bytes returned", "Purpose"],
        commands,
    );

    for command in &part.commands {
        for (payload, side) in [(&command.input, "input"), (&command.output, "output")] {
            if let Some(payload) = payload {
                page.heading(3, &format!("{} {side}", line(&command.name)));
                page.raw(&size(payload));
                describe(part, payload, page);
            }
        }
    }
}
