//! The loops that read and write the registers of a `Config`. Slots that are alike share their code.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::Body;
use crate::lowered::{Config, Instruction, SlotStep, Transfer};
use crate::model::ByteOrder;
use crate::rust::config::plan::slots::{Moment, by_index, has_notes, transfer};
use crate::rust::source::code::{Code, number};
use crate::rust::source::literals::{count, ident};
use crate::rust::values::types::{bind_board, board_argument, quantity_of};

impl Body<'_> {
    /// A lone register that is reached by its handle needs no index.
    fn needs_index(&self) -> bool {
        let Some(config) = &self.part.config else { return false };
        match &config.slots[..] {
            [only] => matches!(transfer(config, only), Transfer::Plain(..)),
            _ => true,
        }
    }

    pub(super) fn for_each_slot(&self, body: &[Instruction]) -> TokenStream {
        let pairs = quote!(slots.iter_mut().zip(&config.request.targets));
        let each = if self.needs_index() {
            quote!((index, (slot, target)) in #pairs.enumerate())
        } else {
            quote!((slot, target) in #pairs)
        };
        let body = self.block(body);
        quote! {
            for #each {
                let mut old = target.unread();
                #body
                slot.start(target, old);
            }
        }
    }

    pub(super) fn for_each_write(&self, body: &[Instruction]) -> TokenStream {
        let index = if self.needs_index() { quote!(index) } else { quote!(_) };
        let body = self.block(body);
        quote!(while let Some((#index, value)) = rt::next(&plan::Plan(config), slots) { #body })
    }

    pub(super) fn slot_step(&self, step: SlotStep) -> TokenStream {
        let Some(config) = &self.part.config else { return quote!() };
        match step {
            SlotStep::Read => self.read_slot(config),
            SlotStep::Recall => self.recall_slot(config),
            SlotStep::Write => self.write_slot(config),
        }
    }

    /// Statements that read the slot at `index` into `old`.
    fn read_slot(&self, config: &Config) -> TokenStream {
        let part = self.part;
        let wait = self.driver.wait();
        by_index(config, |slot| match transfer(config, slot) {
            Transfer::Plain(1, _) => {
                let byte = if has_notes(part, config, Moment::AfterRead) {
                    quote!(plan::after_read(index, byte, &mut self.memory))
                } else {
                    quote!(byte)
                };
                quote! {
                    let rt::Byte(byte) = self.bus.read(plan::address(index)) #wait?;
                    old = rt::word([#byte]);
                }
            }
            Transfer::Plain(len, order) => {
                let len = count(len);
                let bytes = in_order(quote!(wire), order);
                quote! {
                    let wire: [u8; #len] = self.bus.read(plan::address(index)) #wait?;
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
                        quote!(let bytes: [u8; #width] = self.#method().peek_bytes() #wait?;)
                    } else {
                        quote! {
                            let next: [u8; #len] = self.#method().peek_bytes() #wait?;
                            let bytes = rt::with_bytes(bytes, #at, &next);
                        }
                    });
                    start += part[*id].layout.len();
                }
                quote!(#reads old = rt::word(bytes);)
            }
        })
    }

    /// Statements that find the code of a setting which the chip's calibration scales.
    pub(super) fn calibrate(&self, at: usize) -> Option<TokenStream> {
        let setting = &self.part.settings[at];
        let mapping = self.part.mapping(setting.content)?;
        let index = self.value_index(at)?;
        let pieces = self.fields.as_ref()?.list(&setting.fields);
        let value = quantity_of(mapping.outer_kind()?, &quote!(raw), true);
        let encode = format_ident!("encode_{}", mapping.name);
        let board = bind_board(self.part, setting.content);
        let arguments = board_argument(self.part, setting.content);
        let code = Code::atom(quote!(code), mapping.width).cast(64);
        Some(quote! {
            #board
            let raw = config.request.values[#index];
            let encoded = raw.and_then(|raw| convert::#encode(#value #arguments).ok());
            rt::ask_late(slots, #pieces, encoded.map(|(code, _)| #code));
        })
    }

    /// A statement that takes the slot at `index` from the driver's copy, if it has one.
    fn recall_slot(&self, config: &Config) -> TokenStream {
        let value = by_index(config, |slot| {
            let method = ident(&self.part[slot.registers[0]].method);
            if slot.rule.is_copied {
                quote!(rt::word(self.#method().recall_bytes(target)?))
            } else {
                quote!(old)
            }
        });
        quote!(old = #value;)
    }

    /// Statements that write `value` to the slot at `index`.
    fn write_slot(&self, config: &Config) -> TokenStream {
        let wait = self.driver.wait();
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
                quote!(self.#name(config, value) #wait?;)
            }
            Transfer::Plain(1, _) => {
                let byte = Code::atom(quote!(value), config.width as u32 * 8).cast(8);
                let effects = has_notes(self.part, config, Moment::AfterWrite)
                    .then(|| quote!(plan::after_write(index, #byte, &mut self.memory);));
                quote!(self.bus.write(plan::address(index), #byte) #wait?; #effects)
            }
            Transfer::Plain(len, order) => {
                let len = count(len);
                let wire = in_order(quote!(rt::word_bytes::<_, #len>(value, 0)), order);
                quote! {
                    let mut frame = rt::with_bytes([0; rt::HEADROOM + #len], rt::HEADROOM, &#wire);
                    self.bus.write_burst(plan::address(index), &mut frame) #wait?;
                }
            }
            Transfer::Full | Transfer::Burst => self.driver.write_by_handle(slot.registers[0]),
        });
        quote!(#idle #write)
    }
}

/// Takes bytes from the order on the wire to least significant first, or back.
fn in_order(bytes: TokenStream, order: ByteOrder) -> TokenStream {
    if order == ByteOrder::Big { quote!(rt::reversed(#bytes)) } else { bytes }
}
