//! Each register's address and side effects as data, and the RAM that keeps its events.

use std::collections::{BTreeMap, HashSet};

use proc_macro2::TokenStream;
use quote::quote;

use super::code::{bits_text, hex_text, ident};
use super::print::Printer;
use crate::model::{Access, ByteOrder, Condition, Field, Part, Register, RegisterId, Step, Test};

pub fn place_name(register: &Register) -> String {
    register.method.to_uppercase()
}

pub fn place(register: &Register) -> TokenStream {
    let name = ident(&place_name(register));
    quote!(places::#name)
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Keep {
    Flags,
    Codes,
    Count,
}

struct Event {
    lsb: u32,
    width: u32,
    keep: Keep,
}

impl Event {
    fn of(part: &Part, field: &Field) -> Self {
        let is_named = part.mapping(field.content).is_some_and(|mapping| mapping.kind.is_none());
        let keep = match field.width {
            1 => Keep::Flags,
            ..=4 if is_named => Keep::Codes,
            _ => Keep::Count,
        };
        Self { lsb: field.lsb, width: field.width, keep }
    }

    fn kept_bits(&self) -> u32 {
        if self.keep == Keep::Codes { (1 << self.width) - 1 } else { self.width }
    }
}

/// Where the driver keeps events. A register that only the caller ever reads needs no room.
pub struct Kept {
    /// Each register's first bit and its events.
    registers: BTreeMap<RegisterId, (u32, Vec<Event>)>,
    pub bits: u32,
}

impl Kept {
    pub fn new(part: &Part) -> Self {
        let consulted = consulted(part);
        let mut kept = Self { registers: BTreeMap::new(), bits: 0 };
        for id in part.register_ids().filter(|id| part[*id].layout.writable || consulted.contains(id)) {
            let fields = part[id].layout.named_fields().filter(|field| field.access == Access::ReadClears);
            let mut events: Vec<Event> = fields.map(|field| Event::of(part, field)).collect();
            events.sort_by_key(|event| event.lsb);
            events.dedup_by(|next, run| {
                let joins = run.keep == Keep::Flags
                    && next.keep == Keep::Flags
                    && run.lsb + run.width == next.lsb
                    && run.width < 64;
                run.width += u32::from(joins);
                joins
            });
            if !events.is_empty() {
                kept.registers.insert(id, (kept.bits, events));
                kept.bits += kept.bits_of(id) * part[id].repeats.iter().map(|repeat| repeat.count).product::<u32>();
            }
        }
        kept
    }

    /// For one element, if the register is an array.
    pub fn bits_of(&self, id: RegisterId) -> u32 {
        self.registers.get(&id).map_or(0, |(_, events)| events.iter().map(Event::kept_bits).sum())
    }
}

/// The registers that settings, actions and state tables read.
fn consulted(part: &Part) -> HashSet<RegisterId> {
    let steps = || part.actions.iter().flat_map(|action| &action.steps);
    let settings = || part.settings.iter().chain(part.actions.iter().filter_map(|action| action.result.as_ref()));
    let mut conditions: Vec<&Condition> = settings().map(|setting| &setting.requires).collect();
    conditions
        .extend(steps().filter_map(|step| if let Step::Expect(condition) = step { Some(condition) } else { None }));
    conditions.extend(part.states.iter().flat_map(|states| &states.rows).map(|row| &row.when));
    if let Some(status) = &part.status {
        conditions.extend(status.state.iter().map(|row| &row.when).chain(status.health.iter().map(|row| &row.when)));
    }
    let fields =
        conditions.into_iter().flatten().filter_map(Test::field).chain(settings().flat_map(|setting| setting.pieces()));
    let read = steps().filter_map(|step| if let Step::Read(register) = step { Some(*register) } else { None });
    fields.map(|field| field.register).chain(read).collect()
}

pub fn places(part: &Part, kept: &Kept, out: &mut Printer) {
    out.gap();
    out.block("mod places", |out| {
        out.lines(&["use super::rt;", ""]);
        for id in part.register_ids() {
            let mut lines = vec![format!(
                "pub const {}: rt::Place<'_> = rt::Place::new({})",
                place_name(&part[id]),
                hex_text(part[id].address)
            )];
            lines.extend(calls(part, kept, id).into_iter().map(|call| format!("    .{call}")));
            lines.last_mut().into_iter().for_each(|last| last.push(';'));
            out.lines(&lines.iter().map(String::as_str).collect::<Vec<_>>());
        }
    });
}

/// The builder calls for what sets a register apart from a plain one.
fn calls(part: &Part, kept: &Kept, id: RegisterId) -> Vec<String> {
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
    if let Some((first, events)) = kept.registers.get(&id) {
        let mut next = 0;
        let events = events.iter().map(|event| {
            let at = next;
            next += event.kept_bits();
            format!(
                "rt::Event {{ field: {}, at: {at}, keep: rt::Keep::{:?} }}",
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
    calls
}
