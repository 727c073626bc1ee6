//! The part of the simulator's table that says what a chip does by itself.

use proc_macro2::TokenStream;
use quote::quote;

use super::conditions::{duration, id, pair, ranges};
use crate::lowered::{SimulatedPin, When, simulated_pins, when};
use crate::model::{ChipRule, Edge, EdgeKind, Part, RuleTime, Signal, Stimulus};
use crate::rust::source::literals::{count, decimal, hex, option};

/// The members `straps`, `senses`, `rules` and `pins` of the table.
pub fn members(part: &Part) -> TokenStream {
    let simulation = &part.simulation;
    let straps = simulation.straps.iter().map(|field| id(*field));
    let senses = simulation.senses.iter().map(|(field, code)| pair(id(*field), decimal(*code)));
    let rules = simulation.rules.iter().map(rule);
    let pins = simulated_pins(part).into_iter().map(pin);
    quote! {
        straps: &[#(#straps),*],
        senses: &[#(#senses),*],
        rules: &[#(#rules),*],
        pins: &[#(#pins),*],
    }
}

fn pin(pin: SimulatedPin<'_>) -> TokenStream {
    let SimulatedPin { name, is_output, is_active_low, active_when, inverted_when } = pin;
    let active_when = active_when.iter().map(tests);
    let inverted_when = inverted_when.iter().map(tests);
    quote!(sim::Pin {
        name: #name,
        is_output: #is_output,
        is_active_low: #is_active_low,
        active_when: &[#(#active_when),*],
        inverted_when: &[#(#inverted_when),*],
    })
}

fn tests(when: &When) -> TokenStream {
    let tests = when.iter().map(|(tested, any)| pair(signal(*tested), ranges(any)));
    quote!(&[#(#tests),*])
}

fn signal(signal: Signal) -> TokenStream {
    let (variant, position) = match signal {
        Signal::Field(field) => (quote!(Field), id(field)),
        Signal::Pin(pin) => (quote!(Pin), count(pin.0)),
    };
    quote!(sim::Signal::#variant(#position))
}

fn rule(rule: &ChipRule) -> TokenStream {
    let upon = rule.upon.iter().map(event);
    let when = tests(&when(&rule.when));
    let after = option(rule.after.as_ref().map(time));
    let repeats_until = rule.repeats_until.iter().map(event);
    let answers = rule.answers.iter().map(|answer| {
        let bytes = answer.bytes.iter().map(|(mask, bits)| pair(hex(*mask), hex(*bits)));
        pair(count(answer.command.0), quote!(&[#(#bytes),*]))
    });
    let keeps = rule.keeps.iter().map(|field| id(*field));
    let keeps_memories = rule.keeps_memories.iter().map(|at| count(*at));
    let converts = rule.converts.iter().map(|register| count(register.0));
    let sets = rule.sets.iter().map(|set| pair(id(set.field), decimal(set.code)));
    let pulses = rule.pulses.iter().map(|(pin, time)| pair(count(pin.0), duration(*time)));
    quote!(sim::Rule {
        upon: &[#(sim::Event::#upon),*],
        when: #when,
        after: #after,
        repeats_until: &[#(sim::Event::#repeats_until),*],
        keeps: &[#(#keeps),*],
        keeps_memories: &[#(#keeps_memories),*],
        converts: &[#(#converts),*],
        sets: &[#(#sets),*],
        answers: &[#(#answers),*],
        pulses: &[#(#pulses),*],
    })
}

fn event(stimulus: &Stimulus) -> TokenStream {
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
        Stimulus::WriteMemory(memory) => at(quote!(WriteMemory), *memory),
        Stimulus::Read(register) => at(quote!(Read), register.0),
        Stimulus::Run(command) => at(quote!(Run), command.0),
        Stimulus::Edge(moved) => edge(moved),
    }
}

fn edge(edge: &Edge) -> TokenStream {
    let kind = match edge.kind {
        EdgeKind::Rise => quote!(Rise),
        EdgeKind::Fall => quote!(Fall),
        EdgeKind::Change => quote!(Change),
    };
    let watched = edge.watched.iter().map(|(moved, mask)| {
        let moved = signal(*moved);
        let mask = option(mask.map(id));
        quote!(sim::Watched { signal: #moved, mask: #mask })
    });
    quote!(Edge(sim::Edge::#kind, &[#(#watched),*]))
}

fn time(time: &RuleTime) -> TokenStream {
    let fields = time.fields.iter().map(|field| id(*field));
    let nanos = time.times.iter().map(|time| decimal(time.unwrap_or_default().as_nanos() as u64));
    quote!(sim::Time { fields: &[#(#fields),*], nanos: &[#(#nanos),*] })
}
