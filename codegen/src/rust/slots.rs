//! The functions that read the registers of a `Config`, and that write them as `plan` orders.

use proc_macro2::TokenStream;
use quote::quote;

use super::code::Code;
use super::docs::Docs;
use super::fields::Fields;
use super::flavor::Driver;
use super::literals::{bits, count, hex, ident, uint};
use super::print::Printer;
use super::sequences::Given;
use super::transfers::{byte_over, location};
use crate::lowered::{Config, Lowered, Operation, Sequence, Slot};
use crate::model::FieldId;

impl Driver<'_> {
    pub fn slot_transfers(self, config: &Config, out: &mut Printer) {
        let name = self.name();
        let framing = self.flavored("Framing");
        let keyword = self.keyword();
        let wait = self.wait();
        let read = self.function("read");
        let apply = self.function("apply");
        let generics = quote!(<B, F: regsmith::#framing<B>>);
        let parameters = quote!(driver: &mut #name<B, F>, config: &Config, slots: &mut Slots);
        let value = self.read_slot(config);
        let recall = self.recall_slot(config);
        // A lone register that is no plain byte is reached by its handle, and needs no index.
        let (index, each_slot) = match &config.slots[..] {
            [only] if !only.is_byte => {
                (quote!(_), quote!((slot, target) in slots.iter_mut().zip(targets)))
            }
            _ => {
                let pairs = quote!(slots.iter_mut().zip(targets));
                (quote!(index), quote!((index, (slot, target)) in #pairs.enumerate()))
            }
        };
        out.item(
            &Docs::NONE,
            quote! {
                #keyword fn #read #generics(
                    #parameters,
                    purpose: rt::Read,
                ) -> Result<(), Error<F::Error>> {
                    let targets = &config.request.targets;
                    for #each_slot {
                        let mut old = target.unread();
                        if target.is_read(purpose) { #value }
                        #recall
                        slot.start(target, old);
                    }
                    Ok(())
                }
            },
        );

        let verify = self.function("verify");
        let choose = (!config.groups.is_empty()).then(|| {
            quote!(if choose(config, &mut slots).is_none() {
                return Ok(rt::Verdict::Differs);
            })
        });
        out.item(
            &Docs::NONE,
            quote! {
                pub #keyword fn #verify #generics(driver: &mut #name<B, F>, config: &Config)
                    -> Result<rt::Verdict, Error<F::Error>>
                {
                    let mut slots = idle();
                    #read(driver, config, &mut slots, rt::Read::ToVerify) #wait?;
                    #choose
                    Ok(config.request.verdict(&slots))
                }
            },
        );

        let schedule = match (config.is_ordered(), config.groups.is_empty()) {
            (false, _) => quote!(),
            (true, true) => quote!(schedule(config, slots);),
            (true, false) => quote! {
                choose(config, slots).ok_or(Error::OutOfRange)?;
                schedule(config, slots).ok_or(Error::NoSafeOrder)?;
            },
        };
        let (check, next) = match config.guards.is_empty() {
            true => (quote!(), quote!(STAGES.next(slots))),
            false => {
                let check = quote!(rt::can_finish(slots, |slots| next(config, slots)));
                (quote!(rt::require(#check, Error::Precondition)?;), quote!(next(config, slots)))
            }
        };
        let write = self.write_slot(config);
        out.item(
            &Docs::NONE,
            quote! {
                pub #keyword fn #apply #generics(#parameters) -> Result<(), Error<F::Error>> {
                    #read(driver, config, slots, rt::Read::ToApply) #wait?;
                    #schedule
                    #check
                    while let Some((#index, value)) = #next { #write }
                    Ok(())
                }
            },
        );
    }

    /// The methods that write the slots which have steps around them, or which are set registers.
    pub fn slot_methods(self, config: &Config, out: &mut Printer) {
        let part = self.part;
        let wait = self.wait();
        let fields = Fields::new(part, config);
        let width = count(config.width);
        for (slot, name) in config.slots.iter().filter_map(|slot| Some((slot, own_method(slot)?))) {
            let pair = |(bit, either): &(FieldId, Operation)| {
                let field = fields.path(*bit);
                let bits = bits(part[*bit].lsb, 1);
                let code = Code::atom(quote!(#bits.get(&value)), 64);
                let given = Given { setter: Some((&code, 1)), ..Given::default() };
                let write = self.statements(std::slice::from_ref(either), given);
                quote!(if #field.asked(&config.request.targets).is_some() { #write })
            };
            let method = ident(&part[slot.register].method);
            let (config, write) = match slot.pairs[..] {
                [] => (quote!(_), quote!(self.#method().write_bytes(value) #wait?;)),
                _ => (quote!(config), slot.pairs.iter().map(pair).collect()),
            };
            let none = Sequence::default();
            let around = slot.around.map_or(&none, |at| &part.surroundings[at]);
            let body =
                self.sequence(around, Given::default(), &write, (quote!(Ok(())), &quote!(())));
            self.private_method(
                &name,
                &quote!(, #config: &Config, value: [u8; #width]),
                &body,
                out,
            );
        }
    }

    fn read_slot(self, config: &Config) -> TokenStream {
        let wait = self.wait();
        let arm = |slot: &Slot| {
            let method = ident(&self.part[slot.register].method);
            (!slot.is_byte).then(|| quote!(old = driver.#method().peek_bytes() #wait?;))
        };
        let plain = config.slots.iter().any(|slot| slot.is_byte).then(|| {
            let byte = match has_effects(self.part, config) {
                true => quote!(seen(index, byte, rt::Purpose::OwnRead, &mut driver.memory)),
                false => quote!(byte),
            };
            let bytes =
                if config.width == 1 { quote!([#byte]) } else { quote!(rt::bytes_at(&[#byte], 0)) };
            quote! {
                let rt::Byte(byte) = driver.bus.read(address(index)) #wait?;
                old = #bytes;
            }
        });
        by_index(config, arm, plain)
    }

    /// A statement that takes the slots which cannot be read from the driver's copies.
    fn recall_slot(self, config: &Config) -> Option<TokenStream> {
        config.slots.iter().any(|slot| slot.rule.is_copied).then_some(())?;
        let arm = |slot: &Slot| {
            let method = ident(&self.part[slot.register].method);
            slot.rule.is_copied.then(|| quote!(driver.#method().recall_bytes(target)?))
        };
        let others = config.slots.iter().any(|slot| !slot.rule.is_copied).then(|| quote!(old));
        let value = by_index(config, arm, others);
        Some(quote!(if purpose == rt::Read::ToApply { old = #value; }))
    }

    fn write_slot(self, config: &Config) -> TokenStream {
        let wait = self.wait();
        let arm = |slot: &Slot| {
            let method = ident(&self.part[slot.register].method);
            let own = own_method(slot).map(|name| ident(&name));
            let own = own.map(|name| quote!(driver.#name(config, value) #wait?;));
            own.or((!slot.is_byte).then(|| quote!(driver.#method().write_bytes(value) #wait?;)))
        };
        let plain = config.slots.iter().any(|slot| slot.is_byte).then(|| {
            let masked = |slot: &Slot| {
                let write_back = slot.rule.write_back();
                let byte = byte_over(quote!(value[0]), &write_back);
                (slot.is_byte && !write_back.is_identity()).then(|| quote!(#byte))
            };
            let byte = by_index(config, masked, Some(quote!(value[0])));
            let effects = has_effects(self.part, config)
                .then(|| quote!(seen(index, byte, rt::Purpose::Write, &mut driver.memory);));
            quote! {
                let byte = #byte;
                driver.bus.write(address(index), byte) #wait?;
                #effects
            }
        });
        by_index(config, arm, plain)
    }
}

/// The name of the driver's method that writes a slot, if it has one.
fn own_method(slot: &Slot) -> Option<String> {
    (slot.around.is_some() || !slot.pairs.is_empty())
        .then(|| format!("write_register{}_", slot.register.0))
}

/// The functions that let all slots of one byte share a read and a write.
pub fn byte_slots(part: &Lowered, config: &Config, out: &mut Printer) {
    if config.slots.iter().any(|slot| slot.is_byte) {
        let bits = if part.i2c_blocks().is_empty() { part.address_bytes * 8 } else { 32 };
        let type_name = uint(bits);
        let widened = if bits > 16 { quote!(*address) } else { quote!(u32::from(*address)) };
        let addresses: Vec<u32> = config.slots.iter().map(|it| part[it.register].address).collect();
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
        let arm = |slot: &Slot| {
            let location = location(&part[slot.register]);
            (slot.is_byte && part.memory.has_effects(slot.register))
                .then(|| quote!(#location.take(&[byte], 0, purpose, memory).bits))
        };
        let value = by_index(config, arm, Some(quote!(byte)));
        out.item(
            &Docs::NONE,
            quote! {
                #[inline(always)]
                fn seen(index: usize, byte: u8, purpose: rt::Purpose, memory: &mut [u8]) -> u8 {
                    #value
                }
            },
        );
    }
}

fn has_effects(part: &Lowered, config: &Config) -> bool {
    config.slots.iter().any(|slot| slot.is_byte && part.memory.has_effects(slot.register))
}

/// The arm of each slot that has one of its own, and then `plain` for the rest.
fn by_index(
    config: &Config,
    arm: impl Fn(&Slot) -> Option<TokenStream>,
    plain: Option<TokenStream>,
) -> TokenStream {
    let arms =
        config.slots.iter().enumerate().filter_map(|(at, slot)| Some((count(at), arm(slot)?)));
    let (mut indices, mut arms): (Vec<_>, Vec<_>) = arms.unzip();
    let rest = plain.or_else(|| indices.pop().and(arms.pop()));
    match (&indices[..], &arms[..]) {
        ([], _) => quote!(#rest),
        ([index], [arm]) => quote!(if index == #index { #arm } else { #rest }),
        _ => quote!(match index { #(#indices => { #arms })* _ => { #rest } }),
    }
}
