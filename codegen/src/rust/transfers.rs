//! Reads, writes and waits as statements of a driver's method.

use std::time::Duration;

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::code::{Code, Raw};
use super::conditions::{all, latch};
use super::flavor::Driver;
use super::literals::{bits, count, decimal, hex, ident, in_units, local};
use crate::lowered::{Operation, Read, Refusal, Route, Update, Write};
use crate::model::{FieldId, Part, Register, RegisterId};

/// The constant that says where a register is.
pub fn location(register: &Register) -> TokenStream {
    let name = ident(&register.method.to_uppercase());
    quote!(map::#name)
}

/// The byte to write back to a register that holds `old`.
pub fn byte_over(old: TokenStream, update: &Update) -> Code {
    Code::atom(old, 8).and(update.keep[0].into()).set(update.set[0].into())
}

/// The two masks of a write, with `code` in its fields.
fn masks(part: &Part, write: &Write, code: Option<&Code>) -> [TokenStream; 2] {
    let raw = Raw::of(&part[write.register].layout);
    let fields: Vec<_> = write.fields.iter().map(|id| &part[*id]).collect();
    let set = code.map(|code| raw.placed(&write.update.set, &fields, code));
    [
        raw.constant(&write.update.keep),
        set.map_or_else(|| raw.constant(&write.update.set), |it| quote!(#it)),
    ]
}

/// The call that makes a write of a plain byte on `bus`.
pub fn byte_call(
    part: &Part,
    bus: &TokenStream,
    write: &Write,
    code: Option<&Code>,
) -> TokenStream {
    let [keep, set] = masks(part, write, code);
    let address = hex(part[write.register].address);
    if write.update.reads() {
        quote!(#bus.update(#address, #keep, #set))
    } else {
        quote!(#bus.write(#address, #set))
    }
}

/// The call that makes any write.
pub fn write_call(part: &Part, write: &Write, code: Option<&Code>) -> TokenStream {
    let [keep, set] = masks(part, write, code);
    let method = ident(&part[write.register].method);
    match write.route {
        Route::Byte => byte_call(part, &quote!(self.bus), write, code),
        Route::Full => quote!(self.#method().update(#keep, #set)),
        Route::OverRead => {
            let old = local(&part[write.register].method);
            quote!(self.#method().update_from(#old, #keep, #set))
        }
    }
}

impl Driver<'_> {
    pub fn operations(self, operations: &[Operation]) -> TokenStream {
        let statement = |operation: &Operation| match operation {
            Operation::Read(read) => self.read(read),
            Operation::Require(checks, refusal) => {
                let holds = all(self.part, checks);
                let error = match refusal {
                    Refusal::Precondition => quote!(Error::Precondition),
                    Refusal::Unexpected => quote!(Error::Unexpected),
                };
                quote!(rt::require(#holds, #error)?;)
            }
            Operation::Write(write) => {
                let write = write_call(self.part, write, None);
                let wait = self.wait();
                quote!(#write #wait?;)
            }
            Operation::Wait(time) => self.delay(*time),
            Operation::ForgetTakeover => self.note_takeover(false),
        };
        operations.iter().map(statement).collect()
    }

    /// Statements that read for the driver's own use, into a variable for each register looked at.
    pub fn read(self, read: &Read) -> TokenStream {
        let [(id, is_used)] = read.0[..] else { return self.burst(read, true) };
        let method = ident(&self.part[id].method);
        let variable =
            is_used.then(|| local(&self.part[id].method)).map(|name| quote!(let #name =));
        let value = self.peek(id, &quote!(self.#method()));
        quote!(#variable #value;)
    }

    /// The value of the register with this `handle`, read for the driver's own use.
    pub fn peek(self, id: RegisterId, handle: &TokenStream) -> TokenStream {
        let check = self.part.memory.has_count(id).then(|| quote!(.with_room()?));
        let wait = self.wait();
        quote!(#handle #check .peek() #wait?)
    }

    /// Like [`Self::read`], for registers that the caller will see.
    pub fn read_for_caller(self, read: &Read) -> TokenStream {
        let [(id, _)] = read.0[..] else { return self.burst(read, false) };
        let method = ident(&self.part[id].method);
        let variable = local(&self.part[id].method);
        let wait = self.wait();
        quote!(let #variable = self.#method().read() #wait?;)
    }

    fn burst(self, Read(registers): &Read, is_own: bool) -> TokenStream {
        let purpose = if is_own { quote!(OwnRead) } else { quote!(CallerRead) };
        let part = self.part;
        let wait = self.wait();
        let first = &part[registers[0].0];
        let method = ident(&first.method);
        let select = first.page.map(|_| quote!(self.#method().select() #wait?;));
        let mut checks = quote!();
        let mut values = quote!();
        let mut len = 0;
        for (id, is_used) in registers {
            let location = location(&part[*id]);
            if is_own && part.memory.has_count(*id) {
                checks.extend(quote!(#location.check_room(&self.memory)?;));
            }
            let variable =
                is_used.then(|| local(&part[*id].method)).map(|name| quote!(let #name =));
            let start = count(len);
            values.extend(quote! {
                #variable #location.take(&burst, #start, rt::Purpose::#purpose, &mut self.memory);
            });
            len += part[*id].layout.len();
        }
        let len = count(len);
        let address = hex(first.address);
        quote! {
            #checks
            #select
            let burst: [u8; #len] = self.bus.read(#address) #wait?;
            #values
        }
    }

    pub fn delay(self, time: Duration) -> TokenStream {
        let (unit, count) = match u32::try_from(time.as_nanos()) {
            Ok(_) => in_units(time, &[("ms", 1_000_000), ("us", 1_000), ("ns", 1)]),
            Err(_) if time.subsec_nanos().is_multiple_of(1_000_000) => {
                in_units(time, &[("ms", 1_000_000)])
            }
            Err(_) => ("us", decimal(time.as_nanos().div_ceil(1_000) as u64)),
        };
        let method = format_ident!("delay_{unit}");
        let wait = self.wait();
        quote!(delay.#method(#count) #wait;)
    }

    pub fn dismiss(self, flags: &[FieldId]) -> TokenStream {
        dismiss(self.part, flags, &quote!(&mut self.memory))
    }

    /// For a part that starts stand-alone, a statement that notes whether it has been written to.
    pub fn note_takeover(self, is_written: bool) -> TokenStream {
        let bit = self.part.memory.taken_over.into_iter().map(|bit| bits(bit, 1));
        quote!(#(#bit.fill(&mut self.memory, #is_written);)*)
    }
}

/// Statements that end the states of some flags in `memory`.
pub fn dismiss(part: &Part, flags: &[FieldId], memory: &TokenStream) -> TokenStream {
    let latches = flags.iter().map(|flag| latch(part, *flag));
    quote!(#(#latches.dismiss(#memory);)*)
}
