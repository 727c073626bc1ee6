//! The instructions of memories and FIFOs as statements.

use proc_macro2::TokenStream;
use quote::quote;

use super::Body;
use crate::lowered::{Batch, FifoMethod, MemoryMethod, Stream, Subject};
use crate::model::{ChipMemory, FifoId, Way, counts};
use crate::rust::driver::indices::Indices;
use crate::rust::source::literals::{
    argument, count, decimal, hex, ident, local, option, pin_parameter,
};
use crate::rust::streams::{fifos, memories};
use crate::rust::values::types::domain_type;

impl Body<'_> {
    pub(super) fn stream(&self, stream: Stream) -> TokenStream {
        match stream {
            Stream::Pieces { memory, method, boundary } => self.pieces(memory, method, boundary),
            Stream::Erasures(memory) => self.erasures(memory),
            Stream::ReadPiece(at) => self.transfer_of_piece(&self.part.memories[at], true),
            Stream::WritePiece(at) => self.transfer_of_piece(&self.part.memories[at], false),
            Stream::Count(id) => {
                let room = self.room(id);
                if self.part.procedure(Subject::Fifo(id, FifoMethod::Available)).is_none() {
                    return quote!(let taken_ = #room.len(););
                }
                let available = self.call_of_fifo(id, FifoMethod::Available, None);
                quote!(let taken_ = #available?.min(#room.len());)
            }
            Stream::Take(id, batch) => self.take(id, batch),
            Stream::Record(id) => {
                let name = local(&self.part[id].method);
                let of = self.part[id].record().map(|record| ident(&record.type_name));
                let drain = self.call_of_fifo(id, FifoMethod::Drain, Some(quote!(&mut #name)));
                quote! {
                    let mut #name = [<#of as ::core::default::Default>::default()];
                    rt::require(#drain? == 1, Error::NoValue)?;
                    let [#name] = #name;
                }
            }
        }
    }

    /// An expression for how many bytes a memory's method is given.
    pub(super) fn given_len(&self) -> TokenStream {
        if matches!(self.subject, Some(Subject::Memory(_, MemoryMethod::Erase))) {
            quote!(len_.into())
        } else {
            quote!(bytes_.len() as u64)
        }
    }

    /// For the method of a piece: statements that name those of its arguments which a step uses.
    pub(super) fn unpack_piece(&self) -> TokenStream {
        let Some(Subject::Memory(at, method)) = self.subject else { return quote!() };
        if matches!(method, MemoryMethod::Read | MemoryMethod::Write | MemoryMethod::Erase) {
            return quote!();
        }

        let memory = &self.part.memories[at];
        let used = self.part.arguments_in(&method.steps(memory), &memory.arguments);
        let values = [quote!(start_), quote!(bytes_.len())];
        let mut statements = quote!();
        for ((parameter, value), is_used) in memory.arguments.iter().zip(values).zip(&used) {
            if *is_used {
                let name = argument(self.part, parameter);
                let of = domain_type(self.part, &parameter.domain);
                statements
                    .extend(quote!(#[allow(clippy::unnecessary_cast)] let #name = #value as #of;));
            }
        }
        if matches!(method, MemoryMethod::ErasePiece(_)) && !used[0] {
            statements.extend(quote!(let _ = start_;));
        }
        statements
    }

    /// A call of another method of a memory, with its `await`.
    fn call_of_memory(&self, at: usize, method: MemoryMethod, given: &TokenStream) -> TokenStream {
        let name = ident(&memories::method_name(at, method));
        let subject = Subject::Memory(at, method);
        let pins = subject.pins(self.part).into_iter().map(|pin| pin_parameter(self.part, pin));
        let delay = subject.waits(self.part).then(|| quote!(&mut *delay));
        let wait = self.driver.wait();
        quote!(self.#name(#given, #(&mut *#pins,)* #delay) #wait)
    }

    fn call_of_fifo(
        &self,
        id: FifoId,
        method: FifoMethod,
        room: Option<TokenStream>,
    ) -> TokenStream {
        let name = ident(&fifos::method_name(id, method));
        let indices = Indices::of(&counts(&self.part[id].repeats)).names;
        let room = room.into_iter();
        let delay = Subject::Fifo(id, method).waits(self.part).then(|| quote!(&mut *delay));
        let wait = self.driver.wait();
        quote!(self.#name(#(#indices,)* #(#room,)* #delay) #wait)
    }

    fn pieces(&self, at: usize, method: MemoryMethod, boundary: Option<u32>) -> TokenStream {
        let (pieces, most) = if method == MemoryMethod::ReadPiece {
            (quote!(pieces_mut), quote!(limit().read_len()))
        } else {
            let header_len = decimal(self.part.header_len(self.part.memories[at].way));
            (quote!(pieces), quote!(write_len(#header_len)))
        };
        let boundary = option(boundary.map(decimal));
        let align = decimal(self.part.memories[at].align);
        let call = self.call_of_memory(at, method, &quote!(start, piece));
        quote! {
            let cut = rt::Cut::new(#boundary, #align, self.bus.framing.#most).ok_or(Error::OutOfRange)?;
            for (start, piece) in cut.#pieces(start_, bytes_) { #call?; }
        }
    }

    fn erasures(&self, at: usize) -> TokenStream {
        let erases = &self.part.memories[at].erases;
        let sizes = erases.iter().map(|erase| decimal(erase.size));
        let all = quote!(rt::erasures(start_, len_, &[#(#sizes),*]));

        let call = |nth| self.call_of_memory(at, MemoryMethod::ErasePiece(nth), &quote!(start));
        let last = call(erases.len() - 1);
        if erases.len() == 1 {
            return quote!(for (start, _) in #all { #last?; });
        }
        let positions = (0..erases.len() - 1).map(count);
        let calls = (0..erases.len() - 1).map(call);
        quote! {
            for (start, nth) in #all {
                #[allow(clippy::single_match_else)]
                match nth { #(#positions => #calls?,)* _ => #last?, }
            }
        }
    }

    fn transfer_of_piece(&self, memory: &ChipMemory, is_read: bool) -> TokenStream {
        let address = match memory.banks[..] {
            [0] => quote!(start_),
            [first] => {
                let first = hex(first);
                quote!(#first + start_)
            }
            _ => {
                let banks = memory.banks.iter().map(|first| hex(*first));
                let size = decimal(memory.bank_size);
                quote!(rt::in_banks(&[#(#banks),*], #size, start_))
            }
        };

        let verb = ident(if is_read { "read" } else { "write" });
        let call = match memory.way {
            Way::Address => quote!(fifo::<true, true>(#address, true).#verb(bytes_)),
            Way::Through(id) => {
                let (address, increment) = (hex(self.part[id].address), self.part[id].increment);
                quote!(fifo::<true, true>(#address, #increment).#verb(bytes_))
            }
            Way::Coded(codes) => {
                let (method, code, dummy_bytes) = if is_read {
                    (quote!(read_memory), codes.read, codes.dummy_bytes)
                } else {
                    (quote!(write_memory), codes.write, 0)
                };
                let (code, code_len) = (code.map(hex), decimal(self.part.command_bytes));
                let len = decimal(codes.address_bytes);
                let room = decimal(codes.address_bytes + dummy_bytes);
                let command = quote! {
                    rt::Command::new(#code, #code_len).at::<{ rt::HEADROOM + #room }>(#address, #len)
                };
                quote!(#method(#command, bytes_))
            }
        };
        let wait = self.driver.wait();
        quote!(self.bus.#call #wait?;)
    }

    /// An expression for the slice that a FIFO's entries go to.
    fn room(&self, id: FifoId) -> TokenStream {
        if self.part[id].record().is_some() { quote!(room_.as_mut()) } else { quote!(room_) }
    }

    fn take(&self, id: FifoId, batch: Batch) -> TokenStream {
        let fifo = &self.part[id];
        let address = Indices::of(&counts(&fifo.repeats)).address(fifo.address, &fifo.repeats);
        let (increment, room, wait) = (fifo.increment, self.room(id), self.driver.wait());
        let arguments = quote!(#address, #increment, #room, taken_);

        let Some(record) = fifo.record() else {
            let most = if batch == Batch::One { quote!(1) } else { quote!(usize::MAX) };
            return quote!(self.bus.take_bytes(#arguments, #most) #wait?;);
        };
        let len = count(record.len());
        let wire = match batch {
            Batch::One => quote!(&mut [[0; #len]]),
            Batch::All(most) => {
                let most = decimal(most);
                quote!(T::wire::<#len, #most>().as_mut())
            }
        };
        quote!(self.bus.take_records(#arguments, #wire) #wait?;)
    }
}
