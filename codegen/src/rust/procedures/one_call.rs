//! A getter, setter or action that is one read or one masked write, as that one call on the bus.
//!
//! It returns the bus's own result or future, so it adds no state machine.

use proc_macro2::TokenStream;
use quote::quote;

use super::Body;
use crate::lowered::{
    Binding, Failure, Instruction, Lowered, Note, Predicate, Procedure, Purpose, Read, Route,
    Subject, Value, Write,
};
use crate::model::RegisterId;
use crate::rust::driver::flavor::Driver;
use crate::rust::driver::signature::Signature;
use crate::rust::registers::transfers::{byte_call, note_limit, write_call};
use crate::rust::settings::arguments::Check;
use crate::rust::settings::value::decoded;
use crate::rust::source::literals::{ident, local};
use crate::rust::source::print::Printer;
use crate::rust::values::types::board_argument;

pub struct OneCall<'a> {
    driver: Driver<'a>,
    part: &'a Lowered,
    procedure: &'a Procedure,
    transfer: Transfer<'a>,
}

enum Transfer<'a> {
    /// Of this register, for the setting at this position.
    Read(RegisterId, usize),
    /// With the limit that it counts as set, if it does.
    Write(&'a Write, Option<usize>),
}

impl<'a> OneCall<'a> {
    pub fn of(driver: Driver<'a>, procedure: &'a Procedure) -> Option<Self> {
        let part = driver.part;
        let transfer = match procedure.subject {
            Subject::Getter(at) | Subject::Setter(at, _)
                if board_argument(part, part.settings[at].content).is_some() =>
            {
                return None;
            }
            Subject::Getter(_) => single_read(part, &procedure.body)?,
            Subject::Setter(..) => single_write(&procedure.body)?,
            Subject::Action(at) if part.actions[at].arguments.is_empty() => {
                single_write(&procedure.body)?
            }
            _ => return None,
        };
        Some(Self { driver, part, procedure, transfer })
    }

    /// Its value is the whole of what it returns.
    pub fn signature(&self) -> Signature {
        let signature = self.driver.signature(self.procedure);
        let value = &signature.value;
        let mut result = quote!(Result<#value, Error<F::Error>>);
        if self.driver.is_async {
            result = quote!(impl ::core::future::Future<Output = #result> + use<'_, B, F>);
        }
        Signature { value: result, ..signature }
    }

    pub fn print(&self, out: &mut Printer) {
        let signature = self.signature();
        let header = signature.header(&signature.value);
        let body = match self.transfer {
            Transfer::Read(id, setting) => {
                let method = ident(&self.part[id].method);
                let variable = local(&self.part[id].method);
                let (value, _) = decoded(self.part, &self.part.settings[setting]);
                quote!(self.#method().get(|#variable| Ok(#value)))
            }
            Transfer::Write(write, limit) => self.write(write, limit),
        };
        // At its caller, a constant request folds to its code. Left to itself, the optimiser takes the
        // calls after a few `?` for cold, and keeps them.
        out.item(&signature.docs, quote!(#[inline(always)] pub #header { #body }));
    }

    fn write(&self, write: &Write, limit: Option<usize>) -> TokenStream {
        let part = self.part;
        let body = Body::new(self.driver, self.procedure, &quote!());
        let code = &|from, width| body.code(from, width);
        let call = write_call(part, write, code);

        // At `opt-level = "z"` a plain closure stays out of line.
        let flavor = self.driver.module();
        let set = |encoded: TokenStream, code: TokenStream, call: TokenStream| quote!(rt::#flavor::set(#encoded, #[inline(always)] move |#code| #call));

        match (body.setter.as_ref().map(|setter| &setter.argument.check), limit) {
            (None | Some(Check::None), _) => call,
            (Some(Check::Refused(test)), _) => set(quote!(rt::unless(#test)), quote!(()), call),
            (Some(Check::Encoded(encode)), None) => set(encode.clone(), quote!(code), call),
            (Some(Check::Encoded(encode)), Some(nth)) => {
                let call = byte_call(part, &quote!(bus), write, code);
                let set = set(encode.clone(), quote!(code), call);
                let note = note_limit(part, nth, &quote!(memory));
                quote! {
                    let Self { bus, memory, .. } = self;
                    let write = #set;
                    rt::#flavor::map(write, move |result| result.inspect(|_| { #note }))
                }
            }
        }
    }
}

fn single_read<'a>(part: &Lowered, body: &[Instruction]) -> Option<Transfer<'a>> {
    let [
        Instruction::Read(Read(registers), Purpose::Own),
        Instruction::Return(Value::Setting(setting)),
    ] = body
    else {
        return None;
    };
    let has_check = |id: RegisterId| !part.register_procedures[id.0].before_read.is_empty();
    match registers[..] {
        [(id, true)] if !has_check(id) => Some(Transfer::Read(id, *setting)),
        _ => None,
    }
}

fn single_write(mut body: &[Instruction]) -> Option<Transfer<'_>> {
    let is_encoded = matches!(body, [Instruction::Let(Binding::Encoded), ..]);
    if let [
        Instruction::Require(Predicate::NumberFits, Failure::OutOfRange)
        | Instruction::Let(Binding::Encoded),
        rest @ ..,
    ] = body
    {
        body = rest;
    }
    let [Instruction::Write(write), notes @ .., Instruction::Return(Value::Nothing | Value::Step)] =
        body
    else {
        return None;
    };
    match notes {
        [] => Some(Transfer::Write(write, None)),
        // Any other route takes a register's handle, which borrows the memory.
        [Instruction::Remember(Note::LimitSet(nth))]
            if is_encoded && write.route == Route::Byte =>
        {
            Some(Transfer::Write(write, Some(*nth)))
        }
        _ => None,
    }
}
