//! Instructions as statements.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use crate::lowered::{
    Call, CodeFrom, Exchange, Failure, Input, Instruction, Lowered, Predicate, Procedure, Purpose,
    Route, Subject, Value,
};
use crate::model::{FieldId, Parameter, counts};
use crate::rust::config::fields::Fields;
use crate::rust::driver::conditions::all;
use crate::rust::driver::flavor::Driver;
use crate::rust::driver::indices::Indices;
use crate::rust::registers::transfers::write_call;
use crate::rust::settings::arguments::Argument;
use crate::rust::source::code::Code;
use crate::rust::source::literals::{argument, count, decimal, hex};

/// Prints the body of one procedure.
pub struct Body<'a> {
    pub(super) driver: Driver<'a>,
    pub(super) part: &'a Lowered,
    pub(super) procedure: &'a Procedure,
    /// The type of what it returns.
    value: TokenStream,
    /// The setter whose value is in the variable `value`.
    pub(super) setter: Option<GivenSetter>,
    pub(super) arguments: &'a [Parameter],
    /// If it takes a `Config`.
    pub(super) fields: Option<Fields>,
}

pub(super) struct GivenSetter {
    /// The position of its setting.
    pub setting: usize,
    pub argument: Argument,
    /// How many bits its code has.
    pub width: u32,
}

impl GivenSetter {
    fn new(part: &Lowered, setting: usize, input: Input) -> Option<Self> {
        let setter = part.setters[setting].iter().find(|setter| setter.input == input)?;
        let argument = Argument::of_setting(part, &part.settings[setting], input);
        Some(Self { setting, argument, width: part.width(&setter.fields) })
    }
}

/// The variable of the computed code with this number.
pub(super) fn computed(number: usize) -> Ident {
    format_ident!("code{number}")
}

impl<'a> Body<'a> {
    /// `value` is the type of what the procedure returns.
    pub fn new(driver: Driver<'a>, procedure: &'a Procedure, value: &TokenStream) -> Self {
        let part = driver.part;
        let value = value.clone();
        let mut body =
            Self { driver, part, procedure, value, setter: None, arguments: &[], fields: None };
        match procedure.subject {
            Subject::Setter(setting, input) => body.setter = GivenSetter::new(part, setting, input),
            Subject::Action(at) => body.arguments = &part.actions[at].arguments,
            Subject::Apply | Subject::Verify | Subject::Maintain | Subject::WriteSlot(_) => {
                body.fields = part.config.as_ref().map(|config| Fields::new(part, config));
            }
            _ => {}
        }
        body
    }

    pub fn statements(&self) -> TokenStream {
        let arguments = self.unpack_sample();
        let statements = self.ending(&self.procedure.body);
        quote!(#arguments #statements)
    }

    /// Instructions whose last gives the value of their block.
    fn ending(&self, instructions: &[Instruction]) -> TokenStream {
        let wait = self.driver.wait();
        let (before, last) = match instructions {
            [before @ .., Instruction::Call(call), Instruction::Return(Value::Output)] => {
                let call = self.call(call);
                (before, quote!(#call #wait))
            }
            [
                before @ ..,
                Instruction::Command(id, exchange),
                Instruction::Return(Value::Output),
            ] => (before, self.command(*id, *exchange)),
            [before @ .., Instruction::Return(value)] => (before, self.result(*value)),
            _ => (instructions, quote!()),
        };
        let before = self.block(before);
        quote!(#before #last)
    }

    fn block(&self, instructions: &[Instruction]) -> TokenStream {
        instructions.iter().map(|instruction| self.statement(instruction)).collect()
    }

    fn statement(&self, instruction: &Instruction) -> TokenStream {
        let Self { driver, part, .. } = *self;
        let wait = driver.wait();
        let code = &|from, width| self.code(from, width);
        match instruction {
            Instruction::Let(binding) => self.bind(binding),
            Instruction::Assign(binding) => self.assign(binding),
            Instruction::Read(read, Purpose::Own) => driver.read(read),
            Instruction::Read(read, Purpose::Caller) => driver.read_for_caller(read),
            Instruction::Write(write) => {
                let call = write_call(part, write, code);
                quote!(#call #wait?;)
            }
            Instruction::WriteBurst(writes) => {
                let bits = writes.iter().map(|write| (write.register, driver.bits_of(write, code)));
                driver.write_burst(&bits.collect::<Vec<_>>())
            }
            Instruction::WriteWhole(registers, source) => self.write_whole(registers, *source),
            Instruction::Command(id, exchange) => {
                let result = self.command(*id, *exchange);
                let output = (*exchange != Exchange::Frame).then(|| quote!(let output =));
                quote!(#output #result?;)
            }
            Instruction::Remember(note) => self.remember(note),
            Instruction::Wait(time) => driver.delay(*time),
            Instruction::Call(Call::Settle(settle)) => self.settle(settle),
            Instruction::Call(call) => {
                let output = self.output_of(call).map(|name| quote!(let #name =));
                let call = self.call(call);
                quote!(#output #call #wait?;)
            }
            Instruction::Require(predicate, failure) => self.require(predicate, *failure),
            Instruction::Admit { setting, input, value, checks } => {
                let value = self.setter_value(*setting, *input, *value);
                let setter = GivenSetter::new(part, *setting, *input);
                let checks =
                    Self { setter, ..Self::new(driver, self.procedure, &self.value) }.block(checks);
                quote! {
                    #[allow(unused_variables, clippy::redundant_locals)]
                    { let value = #value; #checks }
                }
            }
            Instruction::If { when, then, otherwise } => self.branch(when, then, otherwise),
            Instruction::Loop(body) => {
                let body = self.block(body);
                quote!(loop { #body })
            }
            Instruction::ForEachElement(id, body) => {
                let counts = counts(&part[*id].repeats);
                let mut statements = self.block(body);
                for (index, count) in Indices::of(&counts).names.iter().zip(&counts).rev() {
                    let count = decimal(*count);
                    statements = quote!(for #index in 0..#count { #statements });
                }
                statements
            }
            Instruction::Poll { reads, until, every, waits } => {
                let (reads, holds) = (self.block(reads), all(part, until));
                let (waits, delay) = (decimal(*waits), driver.delay(*every));
                quote! {
                    let mut waits = 0..#waits;
                    loop {
                        #reads
                        if #holds { break; }
                        waits.next().ok_or(Error::Timeout)?;
                        #delay
                    }
                }
            }
            Instruction::Finally { body, closing } => {
                let result = self.caught(body);
                let closing = self.block(closing);
                let closed = self.attempt(&quote!(#closing Ok(())));
                quote! {
                    #result
                    #[allow(clippy::redundant_closure_call)]
                    let closed: Result<(), Error<F::Error>> = #closed;
                    result.and_then(|value| closed.map(|()| value))
                }
            }
            Instruction::OnRefusal { body, closing } => {
                let result = self.caught(body);
                let closing = self.shared_await(closing).unwrap_or_else(|| self.block(closing));
                quote!(#result if rt::is_refused(&result) { #closing } result)
            }
            Instruction::Tolerate(inner) => {
                let result = self.result_of(inner);
                quote!(rt::unless_refused(#result)?;)
            }
            Instruction::Return(value) => {
                let result = self.result(*value);
                quote!(return #result;)
            }
        }
    }

    fn require(&self, predicate: &Predicate, failure: Failure) -> TokenStream {
        let error = match failure {
            Failure::OutOfRange => quote!(Error::OutOfRange),
            Failure::Precondition => quote!(Error::Precondition),
            Failure::Unexpected => quote!(Error::Unexpected),
            Failure::NotKept => quote!(Error::NotKept),
        };
        if self.is_given(predicate) {
            return quote!();
        }

        match predicate {
            Predicate::IndicesBelow(_) | Predicate::NumberFits => {
                let fails = self.negated(predicate);
                quote!(if #fails { return Err(#error); })
            }
            // The pattern tells the optimiser how few bits `raw` has.
            Predicate::QuantityInRange => {
                let (range, raw) = self.quantity_range();
                quote!(let raw @ #range = #raw else { return Err(#error) };)
            }
            _ => {
                let holds = self.holds(predicate);
                quote!(rt::require(#holds, #error)?;)
            }
        }
    }

    fn branch(
        &self,
        when: &Predicate,
        then: &[Instruction],
        otherwise: &[Instruction],
    ) -> TokenStream {
        let statements = self.block(then);
        if self.is_given(when) {
            return statements;
        }

        let holds = self.holds(when);
        if otherwise.is_empty() {
            return quote!(if #holds { #statements });
        }
        let otherwise = self.block(otherwise);
        quote!(if #holds { #statements } else { #otherwise })
    }

    /// A statement that puts what `body` returns, or its error, in the variable `result`.
    fn caught(&self, body: &[Instruction]) -> TokenStream {
        let value = &self.value;
        let result = self.attempt(&self.ending(body));
        quote! {
            #[allow(clippy::redundant_closure_call)]
            let result: Result<#value, Error<F::Error>> = #result;
        }
    }

    /// An expression for the result of some statements, so that a `?` among them ends only those.
    fn attempt(&self, statements: &TokenStream) -> TokenStream {
        if self.driver.is_async {
            quote!(async { #statements }.await)
        } else {
            quote!((|| { #statements })())
        }
    }

    /// An expression for the result of one instruction.
    fn result_of(&self, instruction: &Instruction) -> TokenStream {
        let call = match instruction {
            Instruction::Call(call) => self.call(call),
            Instruction::Write(write) => {
                write_call(self.part, write, &|from, width| self.code(from, width))
            }
            _ => {
                let statement = self.statement(instruction);
                return self.attempt(&quote!(#statement Ok(())));
            }
        };
        let wait = self.driver.wait();
        quote!(#call #wait)
    }

    /// Each `await` takes flash of its own. So where each of several instructions tolerates one
    /// constant write of a plain byte under a condition, they become a loop around one.
    fn shared_await(&self, instructions: &[Instruction]) -> Option<TokenStream> {
        if !self.driver.is_async || instructions.len() < 2 {
            return None;
        }

        let mut arms = Vec::new();
        for (at, instruction) in instructions.iter().enumerate() {
            let Instruction::If { when, then, otherwise } = instruction else { return None };
            let ([Instruction::Tolerate(inner)], []) = (&then[..], &otherwise[..]) else {
                return None;
            };
            let Instruction::Write(write) = &**inner else { return None };
            if write.route != Route::Byte || !write.update.reads() || !write.codes.is_empty() {
                return None;
            }

            let (at, holds) = (count(at), self.holds(when));
            let address = hex(self.part[write.register].address);
            let masks = [write.update.keep[0], write.update.set[0]].map(hex);
            arms.push(quote!(#at if #holds => (#address, #(#masks),*),));
        }

        let writes = count(arms.len());
        Some(quote! {
            for write in 0..#writes {
                let (address, keep, set) = match write { #(#arms)* _ => continue };
                rt::unless_refused(self.bus.update(address, keep, set).await)?;
            }
        })
    }

    /// The expression of a code of `width` bits.
    pub(super) fn code(&self, from: CodeFrom, width: u32) -> Code {
        let variable = |name: Ident| Code::atom(quote!(#name), width);
        match (from, &self.setter) {
            (CodeFrom::Setter(_), Some(setter)) if setter.width == width => {
                setter.argument.code.clone()
            }
            (CodeFrom::Setter(below), Some(setter)) => {
                setter.argument.code.clone().slice(below, width)
            }
            (CodeFrom::Setter(_), None) => variable(format_ident!("code")),
            (CodeFrom::Constant(code), _) => Code::atom(hex(code), width),
            (CodeFrom::Computed(number), _) => variable(computed(number)),
            (CodeFrom::Saved(number), _) => variable(format_ident!("saved{number}")),
            (CodeFrom::Argument(at), _) => {
                let name = argument(self.part, &self.arguments[at]);
                Code::cast_from(&quote!(#name), width)
            }
            (CodeFrom::Slot(id), _) => {
                let field = self.field(id);
                Code::atom(quote!(#field.of(value)), 64)
            }
        }
    }

    /// The constant that stands for a field of the `Config`.
    pub(super) fn field(&self, id: FieldId) -> Option<TokenStream> {
        self.fields.as_ref().map(|fields| fields.path(id))
    }
}
