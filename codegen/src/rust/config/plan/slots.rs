//! The functions that read the registers of a `Config`, and that write them as its plan orders.

use std::collections::HashMap;

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use crate::lowered::{Config, Lowered, Slot, Transfer};
use crate::model::ByteOrder;
use crate::rust::config::fields::Fields;
use crate::rust::driver::conditions::is_among;
use crate::rust::driver::flavor::Driver;
use crate::rust::registers::transfers::location;
use crate::rust::source::code::{Code, Raw, number};
use crate::rust::source::docs::Docs;
use crate::rust::source::literals::{count, hex, ident, pattern, uint};
use crate::rust::source::print::Printer;
use crate::rust::values::types::quantity_of;

impl Driver<'_> {
    pub(super) fn slot_transfers(self, config: &Config, out: &mut Printer) {
        let name = self.name();
        let framing = self.flavored("Framing");
        let keyword = self.keyword();
        let read = self.function("read");
        let write = self.function("write");
        let generics = quote!(<B, F: regsmith::#framing<B>>);
        let parameters =
            quote!(driver: &mut super::#name<B, F>, config: &Config, slots: &mut Slots);

        // A lone register that is reached by its handle needs no index.
        let pairs = quote!(slots.iter_mut().zip(&config.request.targets));
        let (index, each_slot) = match &config.slots[..] {
            [only] if !matches!(transfer(config, only), Transfer::Plain(..)) => {
                (quote!(_), quote!((slot, target) in #pairs))
            }
            _ => (quote!(index), quote!((index, (slot, target)) in #pairs.enumerate())),
        };
        let check = config
            .needs_board
            .then(|| quote!(rt::require(config.board == driver.board, Error::OtherBoard)?;));
        let value = self.read_slot(config);
        let recall = self.recall_slot(config);
        let calibrated = config.calibrated.iter().map(|at| self.calibrate(config, *at));
        out.item(
            &Docs::NONE,
            quote! {
                pub #keyword fn #read #generics(#parameters, purpose: rt::Read)
                    -> Result<(), Error<F::Error>>
                {
                    #check
                    for #each_slot {
                        let mut old = target.unread();
                        if target.is_read(purpose) { #value }
                        #recall
                        slot.start(target, old);
                    }
                    #(#calibrated)*
                    Ok(())
                }
            },
        );

        let transfer = self.write_slot(config);
        out.item(
            &Docs::NONE,
            quote! {
                pub #keyword fn #write #generics(#parameters) -> Result<(), Error<F::Error>> {
                    prepare(config, slots).map_err(|(_, error)| error)?;
                    while let Some((#index, value)) = rt::next(&Plan(config), slots) {
                        #transfer
                    }
                    Ok(())
                }
            },
        );
    }

    /// Statements that read the slot at `index` into `old`.
    fn read_slot(self, config: &Config) -> TokenStream {
        let part = self.part;
        let wait = self.wait();
        by_index(config, |slot| match transfer(config, slot) {
            Transfer::Plain(1, _) => {
                let byte = if has_effects(part, config) {
                    quote!(seen(index, byte, rt::Purpose::OwnRead, &mut driver.memory))
                } else {
                    quote!(byte)
                };
                quote! {
                    let rt::Byte(byte) = driver.bus.read(address(index)) #wait?;
                    old = rt::word([#byte]);
                }
            }
            Transfer::Plain(len, order) => {
                let len = count(len);
                let bytes = in_order(quote!(wire), order);
                quote! {
                    let wire: [u8; #len] = driver.bus.read(address(index)) #wait?;
                    old = rt::word(#bytes);
                }
            }
            Transfer::Full | Transfer::Burst => {
                let width = count(config.width);
                let mut start = 0;
                let mut reads = quote!();
                for id in &slot.registers {
                    let method = ident(&part[*id].method);
                    let (len, at) = (count(part[*id].layout.len()), count(start));
                    reads.extend(if start == 0 {
                        quote!(let bytes: [u8; #width] = driver.#method().peek_bytes() #wait?;)
                    } else {
                        quote! {
                            let next: [u8; #len] = driver.#method().peek_bytes() #wait?;
                            let bytes = rt::with_bytes(bytes, #at, &next);
                        }
                    });
                    start += part[*id].layout.len();
                }
                quote!(#reads old = rt::word(bytes);)
            }
        })
    }

    /// A statement that finds the code of a setting which the chip's calibration scales.
    fn calibrate(self, config: &Config, at: usize) -> Option<TokenStream> {
        let part = self.part;
        let setting = &part.settings[at];
        let mapping = part.mapping(setting.content)?;
        let index = count(config.value_index(at)?);
        let pieces = Fields::new(part, config).list(&setting.fields);
        let value = quantity_of(mapping.outer_kind()?, &quote!(raw), true);
        let encode = format_ident!("encode_{}", mapping.name);
        let board = (!part.board.is_empty()).then(|| quote!(, &driver.board));
        let code = Code::atom(quote!(code), mapping.width).cast(64);
        let wait = self.wait();
        Some(quote! {
            if let Some(raw) = config.request.values[#index] {
                driver.load_factory_() #wait?;
                let factory = driver.factory.as_ref().ok_or(Error::NoValue)?;
                let encoded = convert::#encode(#value #board, factory);
                rt::ask_late(slots, #pieces, encoded.ok().map(|(code, _)| #code));
            }
        })
    }

    /// A statement that takes the slots which cannot be read from the driver's copies.
    fn recall_slot(self, config: &Config) -> Option<TokenStream> {
        if !config.slots.iter().any(|slot| slot.rule.is_copied) {
            return None;
        }
        let value = by_index(config, |slot| {
            let method = ident(&self.part[slot.registers[0]].method);
            if slot.rule.is_copied {
                quote!(rt::word(driver.#method().recall_bytes(target)?))
            } else {
                quote!(old)
            }
        });
        Some(quote!(if purpose == rt::Read::ToApply { old = #value; }))
    }

    /// Statements that write `value` to the slot at `index`.
    fn write_slot(self, config: &Config) -> TokenStream {
        let wait = self.wait();
        let mut has_idle_bits = false;
        let idle = by_index(config, |slot| {
            let write_back = slot.rule.write_back();
            if !matches!(transfer(config, slot), Transfer::Plain(..)) || write_back.is_identity() {
                return quote!(value);
            }
            has_idle_bits = true;
            let value = Code::atom(quote!(value), config.width as u32 * 8);
            let value = value.and(number(&write_back.keep)).set(number(&write_back.set));
            quote!(#value)
        });
        let idle = has_idle_bits.then(|| quote!(let value = #idle;));

        let write = by_index(config, |slot| match transfer(config, slot) {
            _ if slot.has_procedure() => {
                let name = format_ident!("write_slot{}_", config.slot(slot.registers[0]));
                quote!(driver.#name(config, value) #wait?;)
            }
            Transfer::Plain(1, _) => {
                let byte = Code::atom(quote!(value), config.width as u32 * 8).cast(8);
                let effects = has_effects(self.part, config)
                    .then(|| quote!(seen(index, #byte, rt::Purpose::Write, &mut driver.memory);));
                quote!(driver.bus.write(address(index), #byte) #wait?; #effects)
            }
            Transfer::Plain(len, order) => {
                let len = count(len);
                let wire = in_order(quote!(rt::word_bytes::<_, #len>(value, 0)), order);
                quote! {
                    let mut frame = rt::with_bytes([0; rt::HEADROOM + #len], rt::HEADROOM, &#wire);
                    driver.bus.write_burst(address(index), &mut frame) #wait?;
                }
            }
            Transfer::Full | Transfer::Burst => {
                self.write_by_handle(&quote!(driver), &self.part[slot.registers[0]])
            }
        });
        quote!(#idle #write)
    }
}

/// How a slot is reached. A word above 64 bits has no operators, so then all go by their handles.
fn transfer(config: &Config, slot: &Slot) -> Transfer {
    match slot.transfer {
        Transfer::Plain(..) if Raw::of_len(config.width).is_array() => Transfer::Full,
        transfer => transfer,
    }
}

/// Takes bytes from the order on the wire to least significant first, or back.
fn in_order(bytes: TokenStream, order: ByteOrder) -> TokenStream {
    if order == ByteOrder::Big { quote!(rt::reversed(#bytes)) } else { bytes }
}

/// The functions that let all plain slots of one size share a read and a write.
pub(super) fn plain_slots(part: &Lowered, config: &Config, out: &mut Printer) {
    if config.slots.iter().any(|slot| matches!(transfer(config, slot), Transfer::Plain(..))) {
        let bits = if part.i2c_blocks().is_empty() { part.address_bytes * 8 } else { 32 };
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
        out.item(&Docs::NONE, quote!(fn address(index: usize) -> u32 { #body }));
    }

    if has_effects(part, config) {
        let value = by_index(config, |slot| {
            if !is_byte_with_effects(part, config, slot) {
                return quote!(byte);
            }
            let location = location(&part[slot.registers[0]]);
            quote!(#location.take(&[byte], 0, purpose, memory).bits)
        });
        let index = if config.slots.len() == 1 { quote!(_) } else { quote!(index) };
        out.item(
            &Docs::NONE,
            quote! {
                #[inline(always)]
                fn seen(#index: usize, byte: u8, purpose: rt::Purpose, memory: &mut [u8]) -> u8 {
                    #value
                }
            },
        );
    }
}

fn is_byte_with_effects(part: &Lowered, config: &Config, slot: &Slot) -> bool {
    matches!(transfer(config, slot), Transfer::Plain(1, _))
        && part.memory.has_effects(slot.registers[0])
}

fn has_effects(part: &Lowered, config: &Config) -> bool {
    config.slots.iter().any(|slot| is_byte_with_effects(part, config, slot))
}

/// The code of the slot at `index`. Slots with the same code share an arm.
fn by_index(config: &Config, mut code_of: impl FnMut(&Slot) -> TokenStream) -> TokenStream {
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

    // The arm of the most slots takes the rest.
    let slots =
        |runs: &[(u64, u64)]| runs.iter().map(|(first, last)| last - first + 1).sum::<u64>();
    arms.sort_by_key(|(runs, _)| slots(runs));
    let rest = arms.pop().map(|(_, code)| code);
    match &arms[..] {
        [] => quote!(#rest),
        [(runs, code)] => {
            let is_own = is_among(&Code::atom(quote!(index), 64), runs);
            quote!(if #is_own { #code } else { #rest })
        }
        _ => {
            let patterns = arms.iter().map(|(runs, _)| pattern(runs));
            let codes = arms.iter().map(|(_, code)| code);
            quote!(match index { #(#patterns => { #codes })* _ => { #rest } })
        }
    }
}
