//! The latches of flags that announce a state, and the bits that move them.

use proc_macro2::TokenStream;
use quote::quote;

use super::code::{decimal_text, hex_text, ident};
use super::memory::Memory;
use super::print::Printer;
use crate::model::{Access, Condition, FieldId, Flag, Lasts, Part, RegisterId, Test};

/// As the runtime's `Effect` has it.
#[derive(Clone, Copy, Debug)]
enum Effect {
    Start,
    StartUnlessMarked,
    End,
    Mark,
    EndIfMarked,
}

/// As the runtime's `Watch` has it.
pub struct Watch {
    byte: u32,
    mask: u8,
    bits: u8,
    on_write: bool,
    flag: FieldId,
    effect: Effect,
}

fn constant_name(part: &Part, flag: FieldId) -> String {
    part.latch_name(flag).to_uppercase()
}

pub fn latch(part: &Part, flag: FieldId) -> TokenStream {
    let name = ident(&constant_name(part, flag));
    quote!(latches::#name)
}

/// Statements that end the states of the flags that last as `lasts` says.
pub fn dismiss(part: &Part, lasts: &Lasts, wanted: impl Fn(FieldId) -> bool) -> TokenStream {
    let flags = part.flags.iter().filter(|flag| flag.lasts == *lasts && wanted(flag.field));
    let latches = flags.map(|flag| latch(part, flag.field));
    quote!(#(self.link.dismiss(#latches);)*)
}

/// Whether a write of this field may end a state.
pub fn ends_a_state(part: &Part, field: FieldId) -> bool {
    let mut tests = part.flags.iter().flat_map(|flag| flag.lasts.endings()).flatten();
    tests.any(|test| test.field() == Some(field))
}

/// What a transfer of a register does to the latches, in order.
///
/// A level that ends a state has the last word. An event that ends one may be older than the flag, so it counts only
/// once the flag has been seen in an earlier read than the event.
pub fn watches(part: &Part, register: RegisterId) -> Vec<Watch> {
    let mut watches = Vec::new();
    for Flag { field: flag, lasts } in part.flags.iter().filter(|flag| flag.lasts.is_latched()) {
        let mut add = |condition: &Condition, effect| watches.extend(matching(part, condition, *flag, effect));
        let is_here =
            |ending: &&Condition| ending.iter().any(|test| test.field().is_some_and(|id| id.register == register));
        let (events, levels): (Vec<_>, Vec<_>) =
            lasts.endings().iter().filter(is_here).partition(|ending| part.tests_an_event(ending));
        events.iter().for_each(|ending| add(ending, Effect::EndIfMarked));
        let is = |code| vec![Test::Field(*flag, vec![(code, code)])];
        if flag.register == register && part[*flag].access == Access::ReadClears {
            add(&is(1), Effect::Start);
        } else if flag.register == register {
            add(&is(1), Effect::StartUnlessMarked);
            add(&is(0), Effect::End);
        }
        levels.iter().for_each(|ending| add(ending, Effect::End));
        if !events.is_empty() {
            add(&Vec::new(), Effect::Mark);
        }
    }
    watches
}

/// A watch for each pattern of bits that meets a condition on one byte.
fn matching(part: &Part, condition: &Condition, flag: FieldId, effect: Effect) -> Vec<Watch> {
    let tests = || condition.iter().filter_map(|test| Some((test, &part[test.field()?])));
    let byte = tests().next().map_or(0, |(_, field)| field.lsb / 8);
    let mask = tests().fold(0, |mask, (_, field)| mask | (field.max() as u8) << (field.lsb % 8));
    let on_write = !condition.is_empty() && tests().all(|(_, field)| field.access == Access::ReadWrite);
    let holds = |bits: &u8| tests().all(|(test, field)| test.accepts(u64::from(bits >> (field.lsb % 8)) & field.max()));
    let patterns = (0..=u8::MAX).filter(|bits| bits & !mask == 0).filter(holds);
    patterns.map(|bits| Watch { byte, mask, bits, on_write, flag, effect }).collect()
}

pub fn latches(part: &Part, memory: &Memory, out: &mut Printer) {
    if memory.latches.is_empty() {
        return;
    }
    out.gap();
    out.block("mod latches", |out| {
        out.lines(&["use super::rt;", ""]);
        for (flag, bit) in &memory.latches {
            let name = constant_name(part, *flag);
            out.lines(&[&format!("pub const {name}: rt::Latch = rt::Latch({});", decimal_text(*bit))]);
        }
        for register in part.register_ids() {
            let row = |Watch { byte, mask, bits, on_write, flag, effect }| {
                format!(
                    "seen.check(rt::Watch {{ byte: {byte}, mask: {}, bits: {}, on_write: {on_write}, \
                     latch: {}, effect: rt::Effect::{effect:?} }});",
                    hex_text(mask),
                    hex_text(bits),
                    constant_name(part, flag)
                )
            };
            let rows: Vec<String> = watches(part, register).into_iter().map(row).collect();
            if !rows.is_empty() {
                out.gap();
                out.lines(&["#[inline(always)]"]);
                out.block(&format!("pub fn {}(mut seen: rt::Seen<'_>)", part[register].method), |out| {
                    rows.iter().for_each(|row| out.lines(&[row]));
                });
            }
        }
    });
}
