//! The part of the simulator's table that says what a write does.

use proc_macro2::TokenStream;
use quote::quote;

use super::conditions::{condition, id, pair};
use crate::lowered::{BitEffect, WriteEffects};
use crate::rust::source::literals::{bytes, count};

pub fn masks(effects: &WriteEffects<'_>) -> TokenStream {
    let masks = effects.masks.iter().map(|(effect, mask)| {
        let effect = match effect {
            BitEffect::Store => quote!(Store),
            BitEffect::OneSets => quote!(OneSets),
            BitEffect::OneClears => quote!(OneClears),
            BitEffect::ZeroClears => quote!(ZeroClears),
            BitEffect::Ignore => quote!(Ignore),
        };
        let mask = bytes(mask, mask.len());
        pair(quote!(sim::#effect), quote!(&#mask))
    });
    quote!(&[#(#masks),*])
}

/// From the effects of each register.
pub fn side_effects(all: &[WriteEffects<'_>]) -> TokenStream {
    let mut entries = Vec::new();
    for (register, effects) in all.iter().enumerate() {
        if effects.has_side_effects() {
            entries.push(entry(register, effects));
        }
    }
    quote!(&[#(#entries),*])
}

fn entry(register: usize, effects: &WriteEffects<'_>) -> TokenStream {
    let register = count(register);
    let guards = effects.guards.iter().map(|(setting, fields)| {
        let fields = fields.iter().map(|field| id(*field));
        pair(condition(&setting.requires), quote!(&[#(#fields),*]))
    });
    let clears = effects.clears.iter().map(|(clearer, target)| pair(id(*clearer), id(*target)));
    let reloads = effects.reloads.iter().map(|field| id(*field));
    let resets_when = effects.resets_when.iter().copied().map(condition);
    let may_feed = effects.may_feed;
    quote!(sim::SideEffects {
        register: #register,
        guards: &[#(#guards),*],
        clears: &[#(#clears),*],
        reloads: &[#(#reloads),*],
        resets_when: &[#(#resets_when),*],
        may_feed: #may_feed,
    })
}
