//! Instructions as statements.

use proc_macro2::TokenStream;
use quote::quote;

use super::body::Body;
use super::variables::look;
use crate::lowered::{Call, Failure, Instruction, Look, Predicate, Purpose, Route, Subject, Value};
use crate::model::{Level, RegisterId, counts};
use crate::rust::driver::conditions::any;
use crate::rust::driver::indices::Indices;
use crate::rust::registers::commands;
use crate::rust::registers::transfers::write_call;
use crate::rust::source::errors::error;
use crate::rust::source::literals::{count, decimal, hex, local};

impl Body<'_> {
    pub fn statements(&self) -> TokenStream {
        let arguments = self.unpack_sample();
        let piece = self.unpack_piece();
        let statements = self.ending(self.instructions);
        quote!(#arguments #piece #statements)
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
            ] => (before, commands::transfer(self.driver, &self.part[*id], *exchange)),
            [before @ .., Instruction::Return(value)] => (before, self.result(*value)),
            _ => (instructions, quote!()),
        };
        let before = self.block(before);
        quote!(#before #last)
    }

    pub(super) fn block(&self, instructions: &[Instruction]) -> TokenStream {
        instructions.iter().map(|instruction| self.statement(instruction)).collect()
    }

    fn statement(&self, instruction: &Instruction) -> TokenStream {
        let Self { driver, part, .. } = *self;
        let wait = driver.wait();
        let code = &|from, width| self.code(from, width);
        if self.subject == Some(Subject::TurnPage)
            && let Some(transfer) = self.transfer_of_page(instruction)
        {
            return transfer;
        }

        match instruction {
            Instruction::Let(binding) => self.bind(binding),
            Instruction::Assign(binding) => self.assign(binding),
            Instruction::Read(read, Purpose::Own) => driver.read(read, &|id| self.declare(id)),
            Instruction::ReadAgain(id) => {
                let variable = look(part, *id, Look::Last);
                driver.read_one(*id, Some(quote!(#variable =)))
            }
            Instruction::Read(read, Purpose::Caller) => {
                driver.read_for_caller(read, &|id| self.declare(id))
            }
            Instruction::Write(write) => {
                let call = write_call(part, write, code);
                quote!(#call #wait?;)
            }
            Instruction::WriteBurst(writes) => {
                let bits = writes.iter().map(|write| (write.register, driver.bits_of(write, code)));
                driver.write_burst(&bits.collect::<Vec<_>>())
            }
            Instruction::WriteWhole(registers, source) => self.write_whole(registers, source),
            Instruction::PageOf(id) => commands::turn_page(driver, &part[*id]).unwrap_or_default(),
            Instruction::ReadAll(at) => driver.read_all(&part.bursts[*at], &|id| self.declare(id)),
            Instruction::WriteAll(at) => driver.write_all(&part.bursts[*at]),
            Instruction::Command(id, exchange) => {
                let result = commands::transfer(driver, &part[*id], *exchange);
                let output = exchange.has_output().then(|| quote!(let output =));
                quote!(#output #result?;)
            }
            Instruction::Stream(stream) => self.stream(*stream),
            Instruction::Sense(pin) => self.sense(*pin),
            Instruction::ReadDriven(pin) => self.read_driven(*pin),
            Instruction::Drive(pin, bit) => self.drive(*pin, *bit),
            Instruction::DriveTo(pin, level) => self.drive_to(*pin, *level),
            Instruction::Send(fifo, argument) => self.send(*fifo, *argument),
            Instruction::Holding { level, body, .. } => {
                let is_high = *level == Level::High;
                let result = self.caught(body);
                quote! {
                    let held = rt::Awake::hold::<F::Error>(pin, #is_high)?;
                    #result
                    held.finish(result)
                }
            }
            Instruction::Remember(note) => self.remember(note),
            Instruction::Wait(time) => driver.delay(*time),
            Instruction::WaitMicros(from) => {
                let micros = code(*from, 32);
                quote!(delay.delay_us(#micros) #wait;)
            }
            Instruction::Call(Call::Limit(setting, read)) => self.limit(*setting, read),
            Instruction::Call(call) => {
                let output = self.output_of(call).map(|name| quote!(let #name =));
                let call = self.call(call);
                quote!(#output #call #wait?;)
            }
            Instruction::Require(predicate, failure) => self.require(predicate, *failure),
            Instruction::Admit { call, checks } => self.admit(call.as_ref(), checks),
            Instruction::If { when, then, otherwise } => self.branch(when, then, otherwise),
            Instruction::Loop(body) => {
                let body = self.block(body);
                quote!(loop { #body })
            }
            Instruction::Repeat(times, body) => {
                let (times, body) = (decimal(*times), self.block(body));
                quote!(for _ in 0..#times { #body })
            }
            Instruction::Break => quote!(break;),
            Instruction::ForEachSlot(body) => self.for_each_slot(body),
            Instruction::ForEachWrite(body) => self.for_each_write(body),
            Instruction::Slot(step) => self.slot_step(*step),
            Instruction::ForEachElement(id, body) => {
                let counts = counts(&part[*id].repeats);
                let mut statements = self.block(body);
                for (index, count) in Indices::of(&counts).names.iter().zip(&counts).rev() {
                    let count = decimal(*count);
                    statements = quote!(for #index in 0..#count { #statements });
                }
                statements
            }
            Instruction::Poll { reads, until, every, waits, leaves } => {
                let left = leaves.map(|origin| local(part.names_of(origin).1));
                let (bound, end) =
                    left.as_ref().map(|name| (quote!(let #name =), quote!(;))).unzip();
                let (reads, holds) = (self.block(reads), any(part, until));
                let (waits, delay) = (decimal(*waits), driver.delay(*every));
                quote! {
                    let mut waits = 0..#waits;
                    #bound loop {
                        #reads
                        if #holds { break #left; }
                        waits.next().ok_or(Error::Timeout)?;
                        #delay
                    } #end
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
            Instruction::Attempt(calls) => self.attempt_calls(calls),
            Instruction::Propagate { is_output_used: true } => quote!(let output = outcome?;),
            Instruction::Propagate { is_output_used: false } => quote!(outcome?;),
            Instruction::Return(value) => {
                let result = self.result(*value);
                quote!(return #result;)
            }
        }
    }

    fn require(&self, predicate: &Predicate, failure: Failure) -> TokenStream {
        let error = error(failure);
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

    /// The start of a statement that binds a register's variable.
    fn declare(&self, id: RegisterId) -> TokenStream {
        let is_again =
            |step: &&Instruction| matches!(step, Instruction::ReadAgain(again) if *again == id);
        let is_mutable = Instruction::all_of(self.instructions).iter().any(is_again);
        let mutable = is_mutable.then(|| quote!(mut));
        let variable = look(self.part, id, Look::Last);
        quote!(let #mutable #variable =)
    }
}
