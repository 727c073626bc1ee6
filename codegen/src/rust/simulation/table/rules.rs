//! The part of the simulator's table that says what a chip does by itself.

use proc_macro2::TokenStream;
use quote::quote;

use super::conditions::{condition, id, pair};
use crate::model::{ChipRule, Part, RuleTime, Stimulus};
use crate::rust::source::literals::{count, decimal, option};

/// The members `straps`, `senses` and `rules` of the table.
pub fn members(part: &Part) -> TokenStream {
    let simulation = &part.simulation;
    let straps = simulation.straps.iter().map(|field| id(*field));
    let senses = simulation.senses.iter().map(|(field, code)| pair(id(*field), decimal(*code)));
    let rules = simulation.rules.iter().map(rule);
    quote! {
        straps: &[#(#straps),*],
        senses: &[#(#senses),*],
        rules: &[#(#rules),*],
    }
}

fn rule(rule: &ChipRule) -> TokenStream {
    let upon = rule.upon.iter().map(|stimulus| event(*stimulus));
    let when = condition(&rule.when);
    let after = option(rule.after.as_ref().map(time));
    let keeps = rule.keeps.iter().map(|field| id(*field));
    let converts = rule.converts.iter().map(|register| count(register.0));
    let sets = rule.sets.iter().map(|set| pair(id(set.field), decimal(set.code)));
    quote!(sim::Rule {
        upon: &[#(sim::Event::#upon),*],
        when: #when,
        after: #after,
        keeps: &[#(#keeps),*],
        converts: &[#(#converts),*],
        sets: &[#(#sets),*],
    })
}

fn event(stimulus: Stimulus) -> TokenStream {
    let at = |variant: TokenStream, position: usize| {
        let position = count(position);
        quote!(#variant(#position))
    };
    match stimulus {
        Stimulus::PowerOn => quote!(PowerOn),
        Stimulus::Reset => quote!(Reset),
        Stimulus::Watchdog => quote!(Watchdog),
        Stimulus::Conversion => quote!(Conversion),
        Stimulus::AnyWrite => quote!(AnyWrite),
        Stimulus::Write(register) => at(quote!(Write), register.0),
        Stimulus::Read(register) => at(quote!(Read), register.0),
        Stimulus::Run(command) => at(quote!(Run), command.0),
    }
}

fn time(time: &RuleTime) -> TokenStream {
    let fields = time.fields.iter().map(|field| id(*field));
    let nanos = time.times.iter().map(|time| decimal(time.unwrap_or_default().as_nanos() as u64));
    quote!(sim::Time { fields: &[#(#fields),*], nanos: &[#(#nanos),*] })
}
