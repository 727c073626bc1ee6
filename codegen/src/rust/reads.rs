//! The driver's own reads, and the conditions and values that it takes from them.

use std::collections::BTreeSet;

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::code::{Raw, ident, join, pattern};
use super::convert;
use super::driver::Driver;
use super::latches::latch;
use super::places::place;
use crate::model::{
    Condition, Content, Entry, Field, FieldId, Lasts, Level, Meaning, Part, RegisterId, Selector, Setting, Test,
};

/// The variable that holds what was read from a register or a pin. No two methods give the same one.
pub fn local(method: &str) -> Ident {
    let is_taken = ["answer", "burst", "code", "config", "delay", "health", "state", "step", "value"].contains(&method);
    // Only a keyword's method ends in `_`, and none of these is one.
    ident(&if is_taken { format!("{method}_") } else { method.to_owned() })
}

/// Whether a setting is just what one field's own getter gives.
pub fn has_getter(part: &Part, setting: &Setting) -> bool {
    let [id] = setting.fields[..] else { return false };
    let field = &part[id];
    field.content == setting.content
        && !matches!(field.selector, Some(Selector::Remote(_)))
        && field.selector.map(|selector| selector.field(id.register)) == setting.selector
}

/// An expression over variables that [`Driver::read`] or a pin driver has bound.
pub fn holds(part: &Part, condition: &Condition) -> TokenStream {
    let tests = condition.iter().map(|test| match test {
        Test::Pin(pin, level) => {
            let (pin, high) = (local(&part[*pin].method), *level == Level::High);
            quote!(#pin == Some(#high))
        }
        Test::Field(id, _) if part.lasts(*id).is_some_and(Lasts::is_latched) => {
            let not = test.accepts(0).then(|| quote!(!));
            let latch = latch(part, *id);
            quote!(#not self.link.lasts(#latch))
        }
        Test::Field(id, any) => {
            let (register, field) = (&part[id.register], &part[*id]);
            let (value, getter) = (local(&register.method), ident(&field.method));
            let code = Raw::of(&register.layout).get(&quote!(#value.bits), &[field]);
            match (field.content, variants(part, field, any)) {
                (Content::Flag, _) if any[..] == [(0, 0)] => quote!(!#value.#getter()),
                (Content::Flag, _) => quote!(#value.#getter()),
                (_, Some(variants)) => quote!(matches!(#value.#getter(), #variants)),
                (_, None) => {
                    let any = pattern(any);
                    quote!(matches!(#code, #any))
                }
            }
        }
    });
    quote!(#(#tests)&&*)
}

/// A pattern for a getter's result, if the codes are exactly those of some of its names.
fn variants(part: &Part, field: &Field, any: &[(u64, u64)]) -> Option<TokenStream> {
    let mapping = part.mapping(field.content).filter(|mapping| convert::is_inline(mapping))?;
    let is_inside = |entry: &&Entry| any.iter().any(|(first, last)| *first <= entry.first && entry.last <= *last);
    let variant = |entry: &Entry| if let Meaning::Name(variant) = entry.meaning { Some(variant) } else { None };
    let chosen: BTreeSet<usize> = mapping.entries.iter().filter(is_inside).filter_map(variant).collect();
    let entries =
        mapping.entries.iter().filter(|entry| variant(entry).is_some_and(|variant| chosen.contains(&variant)));
    let is_exact = entries.clone().all(|entry| is_inside(&entry))
        && entries.map(|entry| entry.last - entry.first + 1).sum::<u64>()
            == any.iter().map(|(first, last)| last - first + 1).sum::<u64>();
    let names = &part[mapping.names.filter(|_| is_exact)?];
    let (type_name, chosen) =
        (ident(&names.type_name), chosen.iter().map(|variant| ident(&names.variants[*variant].ident)));
    Some(if mapping.is_complete() { quote!(#(#type_name::#chosen)|*) } else { quote!(Ok(#(#type_name::#chosen)|*)) })
}

/// A statement that returns `error` unless the condition holds.
pub fn require(part: &Part, condition: &Condition, error: &TokenStream) -> TokenStream {
    let holds = holds(part, condition);
    quote!(rt::require(#holds, #error)?;)
}

pub fn tested<'a>(conditions: impl IntoIterator<Item = &'a Condition>) -> Vec<FieldId> {
    conditions.into_iter().flatten().filter_map(Test::field).collect()
}

impl Driver<'_> {
    /// Whether a register has a flag that starts a latch. It is read before those that may end the latch.
    pub fn starts_a_latch(&self, register: RegisterId) -> bool {
        self.memory.latches.iter().any(|(flag, _)| flag.register == register)
    }

    /// Statements that read each register of `fields` once, and in one transfer where the chip allows. For a latched
    /// flag, they also read what ends it.
    pub fn read(&self, fields: &[FieldId]) -> TokenStream {
        let part = self.part;
        let endings = fields.iter().filter_map(|field| part.lasts(*field)).flat_map(Lasts::endings);
        let all = fields.iter().copied().chain(tested(endings));
        let mut registers: Vec<RegisterId> =
            all.map(|field| field.register).collect::<BTreeSet<_>>().into_iter().collect();
        registers.sort_by_key(|id| (!self.starts_a_latch(*id), part[*id].page, part[*id].address));
        let looked_at = fields.iter().filter(|field| !part.lasts(**field).is_some_and(Lasts::is_latched));
        let looked_at: BTreeSet<RegisterId> = looked_at.map(|field| field.register).collect();
        let mut runs: Vec<Vec<RegisterId>> = Vec::new();
        for id in registers {
            match runs.last_mut() {
                Some(run) if part.is_burst(&[&run[..], &[id]].concat()) => run.push(id),
                _ => runs.push(vec![id]),
            }
        }
        let statements = runs.iter().map(|run| {
            let burst = (run.len() > 1).then(|| self.read_burst(run, false));
            let lets = run.iter().map(|id| {
                let register = &part[*id];
                let variable = looked_at.contains(id).then(|| local(&register.method));
                let bind = variable.map(|variable| quote!(let #variable =));
                if burst.is_some() {
                    let value = ident(&register.layout.type_name);
                    let place = place(register);
                    quote!(#bind burst.take::<#value>(&#place);)
                } else {
                    let method = ident(&register.method);
                    let wait = self.wait();
                    quote!(#bind self.#method().peek() #wait?;)
                }
            });
            quote!(#burst #(#lets)*)
        });
        statements.collect()
    }

    /// A method's last statements, which read a setting and return it; then its type, and whether a code can be unknown.
    pub fn get(&self, setting: &Setting) -> (TokenStream, TokenStream, bool) {
        let (part, pieces) = (self.part, setting.pieces());
        let width = part.width(&setting.fields);
        let variable = |id: FieldId| local(&part[id.register].method);
        let (value_type, fallible) = convert::value_type(part, setting.content, width);
        let value = if has_getter(part, setting) {
            let (register, getter) = (variable(setting.fields[0]), ident(&part[setting.fields[0]].method));
            let not = setting.inverted.then(|| quote!(!));
            quote!(#not #register.#getter())
        } else {
            let codes = pieces.iter().map(|id| {
                let value = variable(*id);
                (Raw::of(&part[id.register].layout).get(&quote!(#value.bits), &[&part[*id]]), part[*id].width)
            });
            convert::decode(part, setting.content, width, join(codes.collect()).xor(setting.inverted.into()))
        };
        let (read, check) = (self.read(&pieces), fallible.then(|| quote!(?)));
        (quote!(#read Ok(#value #check)), value_type, fallible)
    }
}
