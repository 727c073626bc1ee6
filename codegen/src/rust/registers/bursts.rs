//! Transfers of several registers, and the signatures of the methods that read and write bursts.

use proc_macro2::TokenStream;
use quote::quote;

use super::transfers::{Declare, location};
use crate::escape;
use crate::lowered::{Instruction, Procedure, Read};
use crate::model::{Burst, BurstPlace, Part, RegisterId};
use crate::rust::driver::flavor::Driver;
use crate::rust::driver::indices::element;
use crate::rust::driver::signature::Signature;
use crate::rust::source::docs::Docs;
use crate::rust::source::literals::{count, decimal, hex, ident};

/// The places of neighbouring registers, of which an array has one element there, and their length.
fn in_a_row(part: &Part, registers: impl Iterator<Item = RegisterId>) -> (Vec<BurstPlace>, usize) {
    let mut places = Vec::new();
    let mut len = 0;
    for register in registers {
        places.push(BurstPlace { register, start: len, every: None });
        len += part[register].layout.len();
    }
    (places, len)
}

/// An expression for the first byte of a register, or of its element `index`.
fn start_of(place: &BurstPlace) -> TokenStream {
    let start = count(place.start);
    let element = match place.every {
        None => return quote!(#start),
        Some(1) => quote!(index),
        Some(every) => {
            let every = count(every);
            quote!(index * #every)
        }
    };
    if place.start == 0 { element } else { quote!(#element + #start) }
}

impl Driver<'_> {
    /// Statements that read neighbouring registers in one transfer. `declare` starts the statement
    /// that binds each one which is looked at.
    pub(super) fn burst(self, read: &Read, is_own: bool, declare: Declare<'_>) -> TokenStream {
        let (places, len) = in_a_row(self.part, read.0.iter().map(|(id, _)| *id));
        let if_used = |id| if read.0.contains(&(id, true)) { declare(id) } else { quote!() };
        self.read_places(&places, len, is_own, &if_used)
    }

    pub fn read_all(self, burst: &Burst, declare: Declare<'_>) -> TokenStream {
        self.read_places(&burst.places, burst.len, false, declare)
    }

    /// Statements that write these bits to neighbouring registers, in one transfer.
    pub fn write_burst(self, registers: &[(RegisterId, TokenStream)]) -> TokenStream {
        let (places, len) = in_a_row(self.part, registers.iter().map(|(id, _)| *id));
        self.write_places(&places, len, registers.iter().map(|(_, bits)| bits.clone()))
    }

    pub fn write_all(self, burst: &Burst) -> TokenStream {
        let values = burst.places.iter().map(|place| {
            let field = ident(&self.part[place.register].method);
            match place.every {
                Some(_) => quote!(rt::to_write(element)),
                None => quote!(rt::to_write(value.#field)),
            }
        });
        self.write_places(&burst.places, burst.len, values)
    }

    fn read_places(
        self,
        places: &[BurstPlace],
        len: usize,
        is_own: bool,
        declare: Declare<'_>,
    ) -> TokenStream {
        let purpose = if is_own { quote!(OwnRead) } else { quote!(CallerRead) };
        let part = self.part;
        let mut checks = quote!();
        let mut values = quote!();
        for place in places {
            let location = element(part, place.register);
            if is_own && !part.register_procedures[place.register.0].before_read.is_empty() {
                checks.extend(quote!(#location.check_room(&mut self.memory)?;));
            }

            let (variable, start) = (declare(place.register), start_of(place));
            let value =
                quote!(#location.take(&burst, #start, rt::Purpose::#purpose, &mut self.memory));
            values.extend(match place.every {
                Some(_) => quote!(#variable ::core::array::from_fn(|index| #value);),
                None => quote!(#variable #value;),
            });
        }

        // A short burst stays in the CPU's registers.
        let has_pairs = places.iter().any(|place| part[place.register].layout.len() == 2);
        let is_aligned = has_pairs && len > 8 && len.is_multiple_of(2);
        let (len, wait) = (count(len), self.wait());
        let burst =
            if is_aligned { quote!(rt::Pairs::<#len>(burst)) } else { quote!(burst: [u8; #len]) };

        let (select, address) = self.start_of_burst(&places[0]);
        quote! {
            #checks
            #select
            let #burst = self.bus.read(#address) #wait?;
            #values
        }
    }

    /// `values` has the bits for each place. Those of an array can name its `element`.
    fn write_places(
        self,
        places: &[BurstPlace],
        len: usize,
        values: impl Iterator<Item = TokenStream>,
    ) -> TokenStream {
        let part = self.part;
        let mut puts = quote!();
        let mut announcements = quote!();
        let mut effects = quote!();
        for (place, bits) in places.iter().zip(values) {
            let field = ident(&part[place.register].method);
            let for_each = |statement: TokenStream| match place.every {
                Some(_) => {
                    quote!(for (index, element) in value.#field.into_iter().enumerate() { #statement })
                }
                None => statement,
            };

            let (location, start) = (element(part, place.register), start_of(place));
            puts.extend(for_each(quote!(#location.put(#bits, &mut burst, #start);)));
            let procedures = &part.register_procedures[place.register.0];
            if !procedures.before_write.is_empty() {
                announcements.extend(for_each(quote!(#location.writing(#bits, &mut self.memory);)));
            }
            if !procedures.after_write.is_empty() {
                effects.extend(for_each(quote!(#location.written(#bits, &mut self.memory);)));
            }
        }

        let (select, address) = self.start_of_burst(&places[0]);
        let (len, wait) = (count(len), self.wait());
        quote! {
            let mut burst = [0; rt::HEADROOM + #len];
            #puts
            #select
            #announcements
            self.bus.write_burst(#address, &mut burst) #wait?;
            #effects
        }
    }

    /// A statement that turns to the page of a burst, and its address.
    fn start_of_burst(self, first: &BurstPlace) -> (Option<TokenStream>, TokenStream) {
        let register = &self.part[first.register];
        let is_fixed = register.repeats.is_empty() || first.every.is_some();
        let location =
            if is_fixed { location(register) } else { element(self.part, first.register) };
        let wait = self.wait();
        let select = self.part.register_procedures[first.register.0].burst_page.map(|page| {
            let page = decimal(page);
            let on = register.page.is_none().then(|| quote!(.on(#page)));
            quote!(self.bus.register(#location #on, &mut self.memory).select() #wait?;)
        });
        (select, if is_fixed { hex(register.address) } else { quote!(#location.address()) })
    }
}

fn register_names(part: &Part, burst: &Burst) -> Vec<String> {
    burst.registers.iter().map(|id| escape::code(&part[*id].name)).collect()
}

pub fn read_burst(part: &Part, burst: &Burst, procedure: &Procedure) -> Signature {
    let listed = match &register_names(part, burst)[..] {
        [first, _, _, _, .., last] => format!("{first} to {last}"),
        names => names.join(", "),
    };
    let reads = procedure.body.iter().filter(|step| matches!(step, Instruction::Read(..)));
    let how = if reads.count() > 1 { "one by one" } else { "in one transfer" };
    let value = ident(&burst.type_name);
    Signature::new(&burst.method, Docs::new(format!("Reads {listed} {how}.")), quote!(#value))
}

/// For a burst that can be written.
pub fn write_burst(part: &Part, burst: &Burst) -> Signature {
    let names = register_names(part, burst).join(", ");
    let docs = Docs::new(format!("Writes {names} in one transfer."));
    let value = ident(&burst.type_name);
    let name = burst.write_method.as_deref().unwrap_or(&burst.method);
    Signature::new(name, docs, quote!(())).taking("value", quote!(#value))
}
