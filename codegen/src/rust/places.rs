//! Each register's address and side effects as data.

use proc_macro2::TokenStream;
use quote::quote;

use super::code::{bits_text, hex_text, ident};
use super::latches::watches;
use super::memory::Memory;
use super::print::Printer;
use crate::model::{ByteOrder, Part, Register, RegisterId};

pub fn place_name(register: &Register) -> String {
    register.method.to_uppercase()
}

pub fn place(register: &Register) -> TokenStream {
    let name = ident(&place_name(register));
    quote!(places::#name)
}

pub fn places(part: &Part, memory: &Memory, out: &mut Printer) {
    out.gap();
    out.block("mod places", |out| {
        out.lines(&["use super::rt;", ""]);
        for id in part.register_ids() {
            let mut lines = vec![format!(
                "pub const {}: rt::Place<'_> = rt::Place::new({})",
                place_name(&part[id]),
                hex_text(part[id].address)
            )];
            lines.extend(calls(part, memory, id).into_iter().map(|call| format!("    .{call}")));
            lines.last_mut().into_iter().for_each(|last| last.push(';'));
            out.lines(&lines.iter().map(String::as_str).collect::<Vec<_>>());
        }
    });
}

/// The builder calls for what sets a register apart from a plain one.
fn calls(part: &Part, memory: &Memory, id: RegisterId) -> Vec<String> {
    let layout = &part[id].layout;
    let mut calls = Vec::new();
    if layout.order == ByteOrder::Big && layout.len() > 1 {
        calls.push("big_endian()".to_owned());
    }
    if let Some((page, select)) = part[id].page.zip(part.page_select) {
        let (register, field) = (&part[select.register], bits_text(part[select].lsb, part[select].width));
        calls.push(format!(
            "on(&rt::Page {{ register: &{}, len: {}, field: {field}, code: {} }})",
            place_name(register),
            register.layout.len(),
            hex_text(page)
        ));
    }
    let rules = layout.write_rules();
    if layout.writable && rules.preserve.iter().chain(&rules.echo).any(|bits| *bits != 0xFF) {
        let rule = |at: usize| [rules.echo[at], rules.preserve[at], rules.idle[at]].map(hex_text);
        let rules = (0..layout.len()).map(rule).map(|[echo, preserve, idle]| {
            format!("rt::ByteRule {{ echo: {echo}, preserve: {preserve}, idle: {idle} }}")
        });
        calls.push(format!("rules(&[{}])", rules.collect::<Vec<_>>().join(", ")));
    }
    if let Some((first, events)) = memory.registers.get(&id) {
        let mut next = 0;
        let events = events.iter().map(|event| {
            let at = next;
            next += event.kept_bits();
            format!(
                "rt::EventField {{ field: {}, at: {at}, keep: rt::Keep::{:?} }}",
                bits_text(event.lsb, event.width),
                event.keep
            )
        });
        calls.push(format!(
            "events({}, &[{}])",
            super::code::decimal_text(*first),
            events.collect::<Vec<_>>().join(", ")
        ));
    }
    if !watches(part, id).is_empty() {
        calls.push(format!("watched_by(super::latches::{})", part[id].method));
    }
    calls
}
