//! What lets the slots of a `Config` that are alike share their code.

use std::collections::HashMap;

use proc_macro2::TokenStream;
use quote::quote;

use crate::lowered::{Config, Lowered, Slot, Transfer};
use crate::rust::driver::conditions::is_among;
use crate::rust::registers::transfers::location;
use crate::rust::source::code::{Code, Raw};
use crate::rust::source::docs::Docs;
use crate::rust::source::literals::{hex, pattern, uint};
use crate::rust::source::print::Printer;

/// When the procedures of a plain byte can change the driver's memory.
#[derive(Clone, Copy)]
pub enum Moment {
    AfterRead,
    AfterWrite,
}

/// How a slot is reached. A word above 64 bits has no operators, so then all go by their handles.
pub fn transfer(config: &Config, slot: &Slot) -> Transfer {
    match slot.transfer {
        Transfer::Plain(..) if Raw::of_len(config.width).is_array() => Transfer::Full,
        transfer => transfer,
    }
}

/// The functions that let all plain slots of one size share a read and a write.
pub(super) fn plain_slots(part: &Lowered, config: &Config, out: &mut Printer) {
    if config.slots.iter().any(|slot| matches!(transfer(config, slot), Transfer::Plain(..))) {
        let has_top_bits =
            !part.i2c_blocks().is_empty() || part.has_bare_register() || !part.windows.is_empty();
        let bits = if has_top_bits { 32 } else { part.address_bytes * 8 };
        let type_name = uint(bits);
        let widened = if bits > 16 { quote!(*address) } else { quote!(u32::from(*address)) };
        let addresses: Vec<u32> =
            config.slots.iter().map(|slot| part[slot.registers[0]].address).collect();
        let literals = addresses.iter().map(|address| hex(*address));
        let body = match addresses[..] {
            [first, ..]
                if addresses.is_sorted_by(|low, high| low.checked_add(1) == Some(*high)) =>
            {
                let first = (first > 0).then(|| hex(first)).into_iter();
                quote!(#(#first +)* index as u32)
            }
            _ => quote! {
                const ADDRESSES: &[#type_name] = &[#(#literals),*];
                ADDRESSES.get(index).map_or(0, |address| #widened)
            },
        };
        out.item(&Docs::NONE, quote!(pub fn address(index: usize) -> u32 { #body }));
    }

    let index = if config.slots.len() == 1 { quote!(_) } else { quote!(index) };
    let parameters = quote!(#index: usize, byte: u8, memory: &mut [u8]);
    let each = |moment: Moment, call: TokenStream, otherwise: TokenStream| {
        by_index(config, |slot| {
            let location = location(&part[slot.registers[0]]);
            if is_noted(part, config, slot, moment) {
                quote!(#location #call)
            } else {
                otherwise.clone()
            }
        })
    };
    if has_notes(part, config, Moment::AfterRead) {
        let take = quote!(.take(&[byte], 0, rt::Purpose::OwnRead, memory).bits);
        let body = each(Moment::AfterRead, take, quote!(byte));
        out.item(
            &Docs::NONE,
            quote!(#[inline(always)] pub fn after_read(#parameters) -> u8 { #body }),
        );
    }
    if has_notes(part, config, Moment::AfterWrite) {
        let body = each(Moment::AfterWrite, quote!(.written(byte, memory);), quote!());
        out.item(&Docs::NONE, quote!(#[inline(always)] pub fn after_write(#parameters) { #body }));
    }
}

fn is_noted(part: &Lowered, config: &Config, slot: &Slot, moment: Moment) -> bool {
    let procedures = &part.register_procedures[slot.registers[0].0];
    let notes = match moment {
        Moment::AfterRead => &procedures.after_read,
        Moment::AfterWrite => &procedures.after_write,
    };
    matches!(transfer(config, slot), Transfer::Plain(1, _)) && !notes.is_empty()
}

/// Whether any plain byte among the slots changes the driver's memory then.
pub fn has_notes(part: &Lowered, config: &Config, moment: Moment) -> bool {
    config.slots.iter().any(|slot| is_noted(part, config, slot, moment))
}

/// The code of the slot at `index`. Slots with the same code share an arm.
pub fn by_index(config: &Config, mut code_of: impl FnMut(&Slot) -> TokenStream) -> TokenStream {
    let mut arms: Vec<(Vec<(u64, u64)>, TokenStream)> = Vec::new();
    let mut positions = HashMap::new();
    for (index, slot) in (0..).zip(&config.slots) {
        let code = code_of(slot);
        let position = *positions.entry(code.to_string()).or_insert(arms.len());
        if position == arms.len() {
            arms.push((Vec::new(), code));
        }
        match arms[position].0.last_mut() {
            Some((_, last)) if *last + 1 == index => *last = index,
            _ => arms[position].0.push((index, index)),
        }
    }

    // An arm that does nothing, or else that of the most slots, takes the rest.
    let slots =
        |runs: &[(u64, u64)]| runs.iter().map(|(first, last)| last - first + 1).sum::<u64>();
    arms.sort_by_key(|(runs, code)| (code.is_empty(), slots(runs)));
    let rest = arms.pop().map(|(_, code)| code).unwrap_or_default();
    match &arms[..] {
        [] => quote!(#rest),
        [(runs, code)] => {
            let is_own = is_among(&Code::atom(quote!(index), 64), runs);
            let otherwise = (!rest.is_empty()).then(|| quote!(else { #rest }));
            quote!(if #is_own { #code } #otherwise)
        }
        _ => {
            let patterns = arms.iter().map(|(runs, _)| pattern(runs));
            let codes = arms.iter().map(|(_, code)| code);
            quote!(match index { #(#patterns => { #codes })* _ => { #rest } })
        }
    }
}
