//! A procedure's calls: of other methods, of the bus, and of what keeps the driver's memory.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::Body;
use crate::lowered::{
    Call, CodeFrom, Exchange, Input, Kept, Note, Raised, Route, Settle, SlotPurpose, Source,
    WriteRule,
};
use crate::model::{CommandId, RegisterId, counts};
use crate::rust::driver::conditions::latch;
use crate::rust::driver::indices::{Indices, element, handle};
use crate::rust::formulas::calculations::factory_type;
use crate::rust::formulas::measurements::factory_registers;
use crate::rust::registers::transfers::{byte_over, note_limit};
use crate::rust::settings::value::setter_name;
use crate::rust::source::code::Raw;
use crate::rust::source::literals::{argument, bits, count, decimal, hex, ident, local};

impl Body<'_> {
    /// The expression of a call, before any `await`.
    pub(super) fn call(&self, call: &Call) -> TokenStream {
        let Self { driver, part, .. } = *self;
        match call {
            Call::Setter(at, input, from) => {
                let setting = &part.settings[*at];
                let name = setter_name(part, setting, *input);
                let value = self.setter_value(*at, *input, *from);
                method_call(&name, &setting.counts, Some(value), part.waits(setting.steps()))
            }
            Call::Command { id, input, .. } => {
                let command = &part[*id];
                let input = self.command_input(*id, input);
                method_call(
                    &command.method,
                    &counts(&command.repeats),
                    input,
                    command.wait.is_some(),
                )
            }
            Call::Action(at) => method_call(&part.actions[*at].name, &[], None, false),
            Call::Measurement(at) => {
                let measurement = &part.measurements[*at];
                let waits = part.waits_to_measure(&[*at]);
                method_call(&measurement.name, &measurement.counts, None, waits)
            }
            Call::Sample(at) => {
                let sample = &part.samples[*at];
                let waits = part.waits_to_measure(&sample.members);
                method_call(&sample.name, &sample.counts, None, waits)
            }
            Call::LoadFactory => quote!(self.load_factory_()),
            Call::Acknowledge(id, flags) => {
                let (handle, value) = (handle(part, *id), local(&part[*id].method));
                let flags = kept_flags(flags);
                quote!(#handle.acknowledge(#value, #flags))
            }
            Call::Settle(Settle { register, moving, .. }) => {
                let (handle, value) = (handle(part, *register), local(&part[*register].method));
                let moving = Raw::of(&part[*register].layout).constant(moving);
                quote!(#handle.settle(#value, #moving))
            }
            Call::ReadSlots(purpose) => {
                let read = driver.function("read");
                let purpose = match purpose {
                    SlotPurpose::ToVerify => quote!(ToVerify),
                    SlotPurpose::ToApply => quote!(ToApply),
                };
                quote!(plan::#read(self, config, slots, rt::Read::#purpose))
            }
            Call::WriteSlots => {
                let write = driver.function("write");
                quote!(plan::#write(self, config, slots))
            }
        }
    }

    /// The variable that takes what a call gives, if that is used.
    pub(super) fn output_of(&self, call: &Call) -> Option<Ident> {
        match call {
            Call::Command { id, is_output_used: true, .. } => Some(local(&self.part[*id].method)),
            Call::Measurement(_) | Call::Sample(_) => Some(ident("output")),
            _ => None,
        }
    }

    /// If it is used, the register's variable then has the last read, and the one before it.
    pub(super) fn settle(&self, settle: &Settle) -> TokenStream {
        let part = self.part;
        let wait = self.driver.wait();
        let value = local(&part[settle.register].method);
        let call = self.call(&Call::Settle(settle.clone()));

        let mut reads = quote!(#call #wait?);
        if let Some(when) = &settle.when {
            let holds = self.holds(when);
            reads = quote!(if #holds { #reads } else { [#value; 2] });
        }
        if !settle.is_used {
            return quote!(#reads;);
        }

        let mut statements = quote!(let #value = #reads;);
        let handle = handle(part, settle.register);
        for (queue, ranks) in &settle.queues {
            let field = bits(part[*queue].lsb, part[*queue].width);
            let ranks = ranks.iter().map(|rank| decimal(*rank));
            statements.extend(
                quote!(let #value = #handle.gravest(#value, #field, &[#(#ranks),*]) #wait?;),
            );
        }
        statements
    }

    /// What the setter that takes `input` is given for a code.
    pub(super) fn setter_value(&self, setting: usize, input: Input, from: CodeFrom) -> TokenStream {
        let part = self.part;
        let mapping = part.mapping(part.settings[setting].content);
        match (from, mapping.and_then(|mapping| mapping.names)) {
            (CodeFrom::Argument(at), _) => {
                let name = argument(part, &self.arguments[at]);
                quote!(#name)
            }
            (CodeFrom::Constant(code), Some(names)) => {
                let of = ident(&part[names].type_name);
                let variant = part[names].variants.iter().find(|variant| variant.code == code);
                let variant = variant.map(|variant| ident(&variant.ident));
                quote!(#of::#variant)
            }
            (CodeFrom::Constant(code), None) => {
                let on = code != 0;
                quote!(#on)
            }
            _ => {
                let code = self.code(from, 8);
                if input == Input::Flag { quote!(#code != 0) } else { quote!(#code) }
            }
        }
    }

    /// `None` if the command takes no fields.
    fn command_input(&self, id: CommandId, input: &[(usize, CodeFrom)]) -> Option<TokenStream> {
        let layout = self.part[id].input.as_ref()?;
        let mut base = layout.reset.clone();
        let mut codes = Vec::new();
        for (at, from) in input {
            let field = &layout.fields[*at];
            if let CodeFrom::Constant(code) = from {
                field.set(&mut base, *code);
            } else {
                field.fill(&mut base, false);
                codes.push((vec![field], self.code(*from, field.width)));
            }
        }

        let name = ident(&layout.type_name);
        let bits = Raw::of(layout).placed_all(&base, codes);
        Some(quote!(#name::from_bits(#bits)))
    }

    /// The `Result` of one transfer of a command, whose frame is in the variable `command`.
    pub(super) fn command(&self, id: CommandId, exchange: Exchange) -> TokenStream {
        let command = &self.part[id];
        let wait = self.driver.wait();
        let sent = match exchange {
            Exchange::Frame => return quote!(self.bus.command::<_, ()>(command) #wait),
            Exchange::Whole => quote!(command),
            Exchange::Output => {
                let indices = Indices::of(&counts(&command.repeats));
                let code = indices.address(command.address, &command.repeats);
                quote!(rt::Command::output_of(#code))
            }
        };

        let Some(bytes) = command.output_block else {
            return quote!(self.bus.command(#sent) #wait);
        };
        let len = decimal(1 + bytes);
        let wire = quote!(&self.bus.block_command::<_, #len>(#sent) #wait?);
        if command.output.is_some() { quote!(rt::counted(#wire)) } else { quote!(rt::block(#wire)) }
    }

    pub(super) fn write_whole(&self, registers: &[RegisterId], source: Source) -> TokenStream {
        let Self { driver, part, .. } = *self;
        let wait = driver.wait();
        let first = &part[registers[0]];

        let mut values = Vec::new();
        match source {
            Source::Chosen(at, Route::Byte) => {
                let (at, address) = (count(at), hex(first.address));
                let write_back = WriteRule::of(&first.layout).write_back();
                let byte = byte_over(quote!(new.#at.bits), &write_back);
                return quote!(self.bus.write(#address, #byte) #wait?;);
            }
            Source::Chosen(at, _) => {
                let (at, method) = (count(at), ident(&first.method));
                return quote!(self.#method().write(new.#at) #wait?;);
            }
            Source::Slot if registers.len() == 1 => {
                return driver.write_by_handle(&quote!(self), first);
            }
            Source::Slot => {
                let mut start = 0;
                for id in registers {
                    let layout = &part[*id].layout;
                    let name = ident(&layout.type_name);
                    let (len, at) = (count(layout.len()), count(start));
                    let bits = quote!(rt::word::<_, #len>(rt::word_bytes(value, #at)));
                    values.push((*id, quote!(rt::to_write(#name::from_bits(#bits)))));
                    start += layout.len();
                }
            }
            Source::Burst => {
                for id in registers {
                    let field = ident(&part[*id].method);
                    values.push((*id, quote!(rt::to_write(value.#field))));
                }
            }
        }
        driver.write_burst(&values)
    }

    pub(super) fn remember(&self, note: &Note) -> TokenStream {
        let part = self.part;
        match note {
            Note::TakenOver(is_written) => {
                let bit = part.memory.taken_over.map(|bit| bits(bit, 1));
                quote!(#bit.fill(&mut self.memory, #is_written);)
            }
            Note::Dismissed(flag) => {
                let latch = latch(part, *flag);
                quote!(#latch.dismiss(&mut self.memory);)
            }
            Note::LimitSet(nth) => note_limit(part, *nth, &quote!(&mut self.memory)),
            Note::ConfigLimitsSet(flag) => {
                let latch = latch(part, *flag);
                quote!(#latch.note_limits(&config.limits, &mut self.memory);)
            }
            Note::Resetting => quote!(copies::ALL.resetting(&mut self.memory);),
            Note::Reset => quote!(copies::ALL.reset(&mut self.memory);),
            Note::Factory => {
                let name = factory_type(part);
                let fields = factory_registers(part).map(|id| local(&part[id].method));
                quote!(self.factory = Some(#name { #(#fields),* });)
            }
            Note::Raised(id, flags, raised) => {
                let (location, value) = (element(part, *id), local(&part[*id].method));
                let flags = kept_flags(flags);
                let memory = match raised {
                    Raised::InMemory => quote!(self.memory),
                    Raised::InLocal => quote!(raised),
                };
                quote!(#location.keep_raised(#value, #flags, &mut #memory);)
            }
        }
    }
}

/// A call of a driver's method, which gets the caller's own indices and delay.
fn method_call(name: &str, counts: &[u32], value: Option<TokenStream>, waits: bool) -> TokenStream {
    let name = ident(name);
    let mut arguments: Vec<TokenStream> =
        Indices::of(counts).names.iter().map(|index| quote!(#index)).collect();
    arguments.extend(value);
    if waits {
        arguments.push(quote!(&mut *delay));
    }
    quote!(self.#name(#(#arguments),*))
}

/// A slice of runs of flags, each with the bit of the memory where it is kept.
fn kept_flags(flags: &[Kept]) -> TokenStream {
    let fields = flags.iter().map(|kept| bits(kept.lsb, kept.width));
    let places = flags.iter().map(|kept| decimal(kept.at));
    quote!(&[#((#fields, #places)),*])
}
