//! A procedure's calls of other methods and of the bus.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::Body;
use crate::lowered::{
    Call, CodeFrom, Input, Instruction, Route, SlotPurpose, Source, Subject, WriteRule,
};
use crate::model::{CommandId, RegisterId, counts};
use crate::rust::charger::numbers::step;
use crate::rust::driver::indices::{Indices, handle};
use crate::rust::registers::transfers::{byte_over, masks, with_codes};
use crate::rust::settings::value::setter_name;
use crate::rust::source::code::Raw;
use crate::rust::source::literals::{argument, count, hex, ident, local, pin_parameter};

impl Body<'_> {
    /// The expression of a call, before any `await`.
    pub(super) fn call(&self, call: &Call) -> TokenStream {
        let part = self.part;
        match call {
            Call::Limit(_, read) => self.call(read),
            Call::Getter(at) => {
                let setting = &part.settings[*at];
                method_call(&setting.name, &setting.counts, None, false)
            }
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
            Call::Block(id, at) => {
                let (command, bytes) = (&part[*id], argument(part, &self.arguments[*at]));
                let counts = counts(&command.repeats);
                method_call(&command.method, &counts, Some(quote!(#bytes)), command.wait.is_some())
            }
            Call::Action(at, values) => {
                let (action, subject) = (&part.actions[*at], Subject::Action(*at));
                let mut arguments = self.passed(*at, values);
                for pin in subject.pins(part) {
                    let pin = pin_parameter(part, pin);
                    arguments.push(quote!(&mut *#pin));
                }
                let arguments = (!arguments.is_empty()).then(|| quote!(#(#arguments),*));
                method_call(&action.name, &action.counts, arguments, subject.waits(part))
            }
            Call::Measurement(at) => {
                let measurement = &part.measurements[*at];
                let waits = part.waits_for(&[measurement.formula]);
                method_call(&measurement.name, &measurement.counts, None, waits)
            }
            Call::Sample(at) => {
                let sample = &part.samples[*at];
                let waits = part.waits_for(&part.formulas_of(sample));
                method_call(&sample.name, &sample.counts, None, waits)
            }
            Call::LoadFactory => quote!(self.load_factory_()),
            Call::FeedWatchdog => quote!(self.feed_()),
            Call::Work => quote!(work(self, delay)),
            Call::ReadSlots(purpose) => {
                let purpose = match purpose {
                    SlotPurpose::ToVerify => quote!(ToVerify),
                    SlotPurpose::ToApply => quote!(ToApply),
                };
                quote!(self.read_slots_(config, slots, rt::Read::#purpose))
            }
            Call::WriteSlots => quote!(self.write_slots_(config, slots)),
        }
    }

    /// Statements that leave a result in the variable `outcome`.
    pub(super) fn attempt_calls(&self, calls: &[Call]) -> TokenStream {
        let wait = self.driver.wait();
        let mutable = (calls.len() > 1).then(|| quote!(mut));
        let mut calls = calls.iter().map(|call| self.call(call));
        let first = calls.next();
        let further = calls.map(|call| quote!(outcome = #call #wait;));
        quote! {
            let #mutable outcome = #first #wait;
            #(if matches!(outcome, Err(Error::OutOfRange)) { #further })*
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

    /// A read or a write of the register that holds the page, whose handle is in the variable
    /// `register`. `None` for any other instruction.
    pub(super) fn transfer_of_page(&self, instruction: &Instruction) -> Option<TokenStream> {
        let part = self.part;
        let wait = self.driver.wait();
        let old = local(&part[part.paging?.field.register].method);
        match instruction {
            Instruction::Read(..) => Some(quote!(let #old = register.read_here() #wait?;)),
            Instruction::Write(write) => {
                let masks = masks(part, write, &|from, width| self.code(from, width));
                let update = quote!(rt::Update(#(#masks),*));
                Some(if write.route == Route::OverRead {
                    quote!(register.write_here(#update.over(#old.bits)) #wait?;)
                } else {
                    quote!(register.update_here(#update) #wait?;)
                })
            }
            _ => None,
        }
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
            (CodeFrom::Request(highest), _) => {
                let highest =
                    highest.and_then(|own| step(part, &part.settings[setting], own)).into_iter();
                quote!(value #(.min(#highest))*)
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
        let bits = with_codes(layout, &base, codes);
        Some(quote!(#name::from_bits(#bits)))
    }

    pub(super) fn write_whole(&self, registers: &[RegisterId], source: &Source) -> TokenStream {
        let Self { driver, part, .. } = *self;
        let wait = driver.wait();
        let first = &part[registers[0]];

        let mut values = Vec::new();
        match source {
            Source::Chosen(at, Route::Byte) => {
                let (at, address) = (count(*at), hex(first.address));
                let write_back = WriteRule::of(&first.layout).write_back();
                let byte = byte_over(quote!(new.#at.bits), &write_back);
                return quote!(self.bus.write(#address, #byte) #wait?;);
            }
            Source::Chosen(at, _) => {
                let (at, method) = (count(*at), ident(&first.method));
                return quote!(self.#method().write(new.#at) #wait?;);
            }
            Source::Clearing(flags) => {
                let (handle, value) = (handle(part, registers[0]), local(&first.method));
                let flags = Raw::of(&first.layout).constant(flags);
                return quote!(#handle.clear(#value, #flags) #wait?;);
            }
            Source::Slot if registers.len() == 1 => return driver.write_by_handle(registers[0]),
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
        }
        driver.write_burst(&values)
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
