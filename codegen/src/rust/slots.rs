//! The functions that read the registers of a `Config`, and that write them as `plan` orders.

use proc_macro2::TokenStream;
use quote::quote;

use super::docs::Docs;
use super::flavor::Driver;
use super::literals::{count, hex, ident};
use super::print::Printer;
use super::transfers::byte_over;
use crate::lowered::{Config, Route, Slot};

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
        let has_bytes = config.slots.iter().any(|slot| slot.route == Route::Byte);
        if has_bytes && !self.is_async {
            out.item(&Docs::NONE, self.addresses(config));
        }

        let value = self.read_slot(config);
        out.item(&Docs::NONE, quote! {
            #keyword fn #read #generics(#parameters, purpose: rt::Read) -> Result<(), Error<F::Error>> {
                for (index, (slot, target)) in slots.iter_mut().zip(&config.0.targets).enumerate() {
                    let read = if target.is_read(purpose) { Some(#value) } else { None };
                    slot.start(target, read);
                }
                Ok(())
            }
        });

        let verify = self.function("verify");
        let choose = (!config.groups.is_empty()).then(|| {
            quote!(if choose(config, &mut slots).is_none() { return Ok(rt::Verdict::Differs); })
        });
        out.item(&Docs::NONE, quote! {
            pub #keyword fn #verify #generics(driver: &mut #name<B, F>, config: &Config)
                -> Result<rt::Verdict, Error<F::Error>>
            {
                let mut slots = idle();
                #read(driver, config, &mut slots, rt::Read::ToVerify) #wait?;
                #choose
                Ok(config.0.verdict(&slots))
            }
        });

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
                let check = quote!(rt::can_finish(*slots, |slots| next(config, slots)));
                (quote!(rt::require(#check, Error::Precondition)?;), quote!(next(config, slots)))
            }
        };
        let write = self.write_slot(config);
        out.item(&Docs::NONE, quote! {
            pub #keyword fn #apply #generics(#parameters) -> Result<(), Error<F::Error>> {
                #read(driver, config, slots, rt::Read::ToApply) #wait?;
                #schedule
                #check
                while let Some((index, value)) = #next { #write; }
                Ok(())
            }
        });
    }

    fn addresses(self, config: &Config) -> TokenStream {
        let type_name = super::literals::uint(self.part.address_bytes * 8);
        let addresses = config.slots.iter().map(|slot| hex(self.part[slot.register].address));
        quote! {
            fn address(index: usize) -> u32 {
                const ADDRESSES: &[#type_name] = &[#(#addresses),*];
                ADDRESSES.get(index).map_or(0, |address| u32::from(*address))
            }
        }
    }

    /// The arm of each slot that has one of its own, and then `plain` for the rest.
    fn by_index(config: &Config, arm: impl Fn(&Slot) -> Option<TokenStream>, plain: Option<TokenStream>) -> TokenStream {
        let arms = config.slots.iter().enumerate().filter_map(|(at, slot)| Some((count(at), arm(slot)?)));
        let (mut indices, mut arms): (Vec<_>, Vec<_>) = arms.unzip();
        let rest = plain.or_else(|| indices.pop().and(arms.pop()));
        match (&indices[..], &arms[..]) {
            ([], _) => quote!(#rest),
            ([index], [arm]) => quote!(if index == #index { #arm } else { #rest }),
            _ => quote!(match index { #(#indices => #arms,)* _ => #rest, }),
        }
    }

    fn read_slot(self, config: &Config) -> TokenStream {
        let wait = self.wait();
        let arm = |slot: &Slot| {
            let method = ident(&self.part[slot.register].method);
            (slot.route != Route::Byte).then(|| quote!(driver.#method().peek_bytes() #wait?))
        };
        let plain = config.slots.iter().any(|slot| slot.route == Route::Byte).then(|| {
            let byte = quote!(driver.bus.read::<[u8; 1]>(address(index)) #wait?);
            if config.width == 1 { byte } else { quote!(rt::bytes_at(&#byte, 0)) }
        });
        Self::by_index(config, arm, plain)
    }

    fn write_slot(self, config: &Config) -> TokenStream {
        let wait = self.wait();
        let arm = |slot: &Slot| {
            let method = ident(&self.part[slot.register].method);
            (slot.route != Route::Byte).then(|| quote!(driver.#method().write_bytes(value) #wait?))
        };
        let plain = config.slots.iter().any(|slot| slot.route == Route::Byte).then(|| {
            let masked = |slot: &Slot| {
                let write_back = slot.rule.write_back();
                let byte = byte_over(quote!(value[0]), &write_back);
                (slot.route == Route::Byte && !write_back.is_identity()).then(|| quote!(#byte))
            };
            let byte = Self::by_index(config, masked, Some(quote!(value[0])));
            quote!(driver.bus.write(address(index), #byte) #wait?)
        });
        Self::by_index(config, arm, plain)
    }
}
