//! Reads, writes and waits as statements of a driver's method.

use std::time::Duration;

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use crate::lowered::{CodeFrom, Lowered, Read, Route, Update, Write};
use crate::model::{ByteOrder, Content, Field, Layout, Part, Register, RegisterId};
use crate::rust::driver::conditions::latch;
use crate::rust::driver::flavor::Driver;
use crate::rust::driver::indices::handle;
use crate::rust::source::code::{Code, Raw};
use crate::rust::source::literals::{count, decimal, hex, ident, in_units, local};

/// Gives the expression of a code of so many bits.
pub type Codes<'a> = &'a dyn Fn(CodeFrom, u32) -> Code;

/// Gives the start of a statement that binds the variable of a register.
pub type Declare<'a> = &'a dyn Fn(RegisterId) -> TokenStream;

/// The constant that says where a register is.
pub fn location(register: &Register) -> TokenStream {
    let name = ident(&register.method.to_uppercase());
    quote!(map::#name)
}

/// The byte to write back to a register that holds `old`.
pub fn byte_over(old: TokenStream, update: &Update) -> Code {
    Code::atom(old, 8).and(update.keep[0].into()).set(update.set[0].into())
}

/// The two masks of a write. `code` gives each of its codes that is not constant.
pub fn masks(part: &Part, write: &Write, code: Codes<'_>) -> [TokenStream; 2] {
    let layout = &part[write.register].layout;
    let raw = Raw::of(layout);
    let codes = write.codes.iter().map(|(ids, from)| {
        let fields: Vec<_> = ids.iter().map(|id| &part[*id]).collect();
        (fields, code(*from, part.width(ids)))
    });
    [raw.constant(&write.update.keep), with_codes(layout, &write.update.set, codes.collect())]
}

/// The bits `base`, with each code in its fields. That of a field of bytes is a slice in wire order.
pub fn with_codes(layout: &Layout, base: &[u8], codes: Vec<(Vec<&Field>, Code)>) -> TokenStream {
    let (slices, numbers): (Vec<_>, Vec<_>) =
        codes.into_iter().partition(|(fields, _)| fields[0].content == Content::Bytes);

    let mut bits = Raw::of(layout).placed_all(base, numbers);
    let is_reversed = layout.order == ByteOrder::Big;
    for (fields, slice) in slices {
        let start = decimal(fields[0].lsb / 8);
        bits = quote!(rt::with_wire(#bits, #start, #slice, #is_reversed));
    }
    bits
}

/// The call that makes a write of a plain byte on `bus`.
pub fn byte_call(part: &Part, bus: &TokenStream, write: &Write, code: Codes<'_>) -> TokenStream {
    let [keep, set] = masks(part, write, code);
    let address = hex(part[write.register].address);
    if write.update.reads() {
        quote!(#bus.update(#address, #keep, #set))
    } else {
        quote!(#bus.write(#address, #set))
    }
}

/// The call that makes any write.
pub fn write_call(part: &Part, write: &Write, code: Codes<'_>) -> TokenStream {
    let [keep, set] = masks(part, write, code);
    let handle = handle(part, write.register);
    match write.route {
        Route::Byte => byte_call(part, &quote!(self.bus), write, code),
        Route::Full => quote!(#handle.update(#keep, #set)),
        Route::OverRead => {
            let old = local(&part[write.register].method);
            quote!(#handle.update_from(#old, #keep, #set))
        }
    }
}

impl Driver<'_> {
    /// Statements that read for the driver's own use. `declare` starts the statement that binds each
    /// register which is looked at.
    pub fn read(self, read: &Read, declare: Declare<'_>) -> TokenStream {
        let [(id, is_used)] = read.0[..] else { return self.burst(read, true, declare) };
        self.read_one(id, is_used.then(|| declare(id)))
    }

    /// The same for one register, where `variable` is the start of the statement that takes it.
    pub fn read_one(self, id: RegisterId, variable: Option<TokenStream>) -> TokenStream {
        let register = &self.part[id];
        let procedures = &self.part.register_procedures[id.0];
        let has_check = !procedures.before_read.is_empty();
        // A handle's future holds where its events are kept, so that would not fold to a constant.
        if self.is_async
            && register.is_unpaged_byte()
            && !procedures.after_read.is_empty()
            && !has_check
        {
            let (address, location) = (hex(register.address), location(register));
            return quote! {
                let rt::Byte(burst) = self.bus.read(#address).await?;
                #variable #location.take(&[burst], 0, rt::Purpose::OwnRead, &mut self.memory);
            };
        }

        let handle = handle(self.part, id);
        let check = has_check.then(|| quote!(.with_room()?));
        let wait = self.wait();
        quote!(#variable #handle #check .peek() #wait?;)
    }

    /// Like [`Self::read`], for registers that the caller will see.
    pub fn read_for_caller(self, read: &Read, declare: Declare<'_>) -> TokenStream {
        let [(id, _)] = read.0[..] else { return self.burst(read, false, declare) };
        let method = ident(&self.part[id].method);
        let variable = declare(id);
        let wait = self.wait();
        quote!(#variable self.#method().read() #wait?;)
    }

    /// A statement that writes the slot's value in the variable `value` to a register.
    pub fn write_by_handle(self, id: RegisterId) -> TokenStream {
        let register = &self.part[id];
        let start = count(self.part.config.as_ref().map_or(0, |config| config.start(id)));
        let wait = self.wait();
        let method = ident(&register.method);
        let len = count(register.layout.len());
        quote!(self.#method().write_bytes::<#len>(rt::word_bytes(value, #start)) #wait?;)
    }

    /// The bits of a write, over what its register has been read as.
    pub fn bits_of(self, write: &Write, code: Codes<'_>) -> TokenStream {
        let [keep, set] = masks(self.part, write, code);
        let old = local(&self.part[write.register].method);
        if write.update.reads() { quote!(rt::Update(#keep, #set).over(#old.bits)) } else { set }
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
}

/// Statements that note in `memory` that firmware has set the `nth` limit that the chip can lose.
pub fn note_limit(part: &Lowered, nth: usize, memory: &TokenStream) -> TokenStream {
    let nth = count(nth);
    let latches = part.memory.limit_bytes.keys().map(|flag| latch(part, *flag));
    quote!(#(#latches.note_limit(#nth, #memory);)*)
}
