//! Operations as statements, and the closing steps that follow an error too.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::calculations;
use super::code::{Code, Raw};
use super::conditions::{all, is_among};
use super::flavor::Driver;
use super::indices::{Indices, require_index};
use super::literals::{argument, decimal, hex, ident, local};
use super::transfers::write_call;
use super::values::{bind_board, board_argument};
use crate::lowered::{CodeFrom, Input, Operation, Refusal, ResultEncoding, Sequence};
use crate::model::{CommandId, Content, Parameter, Part, counts, max_code};
use crate::names::affix;

/// The variables that a method has for its operations.
#[derive(Clone, Copy, Default)]
pub struct Given<'a> {
    /// A setter's code, and how many bits it has.
    pub setter: Option<(&'a Code, u32)>,
    pub arguments: &'a [Parameter],
}

fn computed(number: usize) -> Ident {
    format_ident!("code{number}")
}

impl Given<'_> {
    /// The expression of a code of `width` bits.
    pub fn code(self, part: &Part, from: CodeFrom, width: u32) -> Code {
        let variable = |name: Ident| Code::atom(quote!(#name), width);
        match (from, self.setter) {
            (CodeFrom::Setter(_), Some((code, all))) if all == width => code.clone(),
            (CodeFrom::Setter(below), Some((code, _))) => code.clone().slice(below, width),
            (CodeFrom::Setter(_), None) => variable(ident("code")),
            (CodeFrom::Constant(code), _) => Code::atom(hex(code), width),
            (CodeFrom::Computed(number), _) => variable(computed(number)),
            (CodeFrom::Saved(number), _) => variable(format_ident!("saved{number}")),
            (CodeFrom::Argument(at), _) => {
                let name = argument(part, &self.arguments[at]);
                Code::cast_from(&quote!(#name), width)
            }
        }
    }
}

impl Driver<'_> {
    /// Operations that need no variable of their method.
    pub fn operations(self, operations: &[Operation]) -> TokenStream {
        self.statements(operations, Given::default())
    }

    pub fn statements(self, operations: &[Operation], given: Given<'_>) -> TokenStream {
        operations.iter().map(|operation| self.statement(operation, given)).collect()
    }

    /// A sequence with `middle` after its body, and then its result: `value`, of type `of`.
    pub fn sequence(
        self,
        sequence: &Sequence,
        given: Given<'_>,
        middle: &TokenStream,
        (value, of): (TokenStream, &TokenStream),
    ) -> TokenStream {
        let [start, body, closing] = [&sequence.start, &sequence.body, &sequence.closing]
            .map(|it| self.statements(it, given));
        if sequence.closing.is_empty() {
            return quote!(#start #body #middle #value);
        }
        let result = self.attempt(&quote!(#body #middle #value));
        let closed = self.attempt(&quote!(#closing Ok(())));
        quote! {
            #start
            #[allow(clippy::redundant_closure_call)]
            let result: Result<#of, Error<F::Error>> = #result;
            #[allow(clippy::redundant_closure_call)]
            let closed: Result<(), Error<F::Error>> = #closed;
            result.and_then(|value| closed.map(|()| value))
        }
    }

    /// An expression for the result of some statements, so that a `?` among them ends only those.
    pub fn attempt(self, statements: &TokenStream) -> TokenStream {
        if self.is_async {
            quote!(async { #statements }.await)
        } else {
            quote!((|| { #statements })())
        }
    }

    fn statement(self, operation: &Operation, given: Given<'_>) -> TokenStream {
        let part = self.part;
        let wait = self.wait();
        let code = &|from, width| given.code(part, from, width);
        match operation {
            Operation::Read(read) => self.read(read),
            Operation::Require(checks, refusal) => {
                let holds = all(part, checks);
                let error = match refusal {
                    Refusal::OutOfRange => quote!(Error::OutOfRange),
                    Refusal::Precondition => quote!(Error::Precondition),
                    Refusal::Unexpected => quote!(Error::Unexpected),
                };
                quote!(rt::require(#holds, #error)?;)
            }
            Operation::RequireIndex(register) => require_index(part, *register),
            Operation::ForCodes(codes, operations) => {
                let statements = self.statements(operations, given);
                match given.setter {
                    Some((code, width)) if codes[..] != [(0, max_code(width))] => {
                        let is_restricted = is_among(code, codes);
                        quote!(if #is_restricted { #statements })
                    }
                    _ => statements,
                }
            }
            Operation::Write(write) => {
                let write = write_call(part, write, code);
                quote!(#write #wait?;)
            }
            Operation::WriteBurst(writes) => {
                let bits = writes.iter().map(|write| (write.register, self.bits_of(write, code)));
                self.write_burst(&bits.collect::<Vec<_>>())
            }
            Operation::Either(from, writes) => {
                let bit = code(*from, 1).operand();
                let [clear, set] = writes.each_ref().map(|write| write_call(part, write, code));
                quote!(if #bit == 0 { #clear #wait?; } else { #set #wait?; })
            }
            Operation::Wait(time) => self.delay(*time),
            Operation::ForgetTakeover => self.note_takeover(false),
            Operation::Poll { reads, checks, every, waits } => {
                let reads = reads.iter().map(|read| self.read(read));
                let holds = all(part, checks);
                let waits = decimal(*waits);
                let delay = self.delay(*every);
                quote! {
                    let mut waits = 0..#waits;
                    loop {
                        #(#reads)*
                        if #holds { break; }
                        waits.next().ok_or(Error::Timeout)?;
                        #delay
                    }
                }
            }
            Operation::LoadFactory => quote!(self.load_factory_() #wait?;),
            Operation::Command { id, input, is_output_used } => {
                let call = self.run(*id, input, given);
                let variable = is_output_used.then(|| local(&part[*id].method));
                let variable = variable.map(|name| quote!(let #name =));
                quote!(#variable #call #wait?;)
            }
            Operation::Compute(at, codes) => self.compute(*at, codes),
            Operation::Save(number, field) => {
                let name = format_ident!("saved{number}");
                let register = &part[field.register];
                let value = local(&register.method);
                let code = Raw::of(&register.layout).get(&quote!(#value.bits), &[&part[*field]]);
                quote!(let #name = #code;)
            }
            Operation::Keep(number, origin) | Operation::Recall(number, origin) => {
                let kept = format_ident!("kept{number}");
                let value = local(part.names_of(*origin).1);
                match operation {
                    Operation::Keep(..) => quote!(let #kept = #value;),
                    _ => quote!(let #value = #kept;),
                }
            }
            Operation::Set(at, input, from) => {
                let call = self.set(*at, *input, *from, given);
                quote!(#call #wait?;)
            }
            Operation::Admit(at, input, from) => {
                let value = self.setter_value(*at, *input, *from, given);
                let checks = self.admit(*at, *input);
                quote!(#[allow(unused_variables, clippy::redundant_locals)] {
                    let value = #value;
                    #checks
                })
            }
        }
    }

    fn run(self, id: CommandId, input: &[(usize, CodeFrom)], given: Given<'_>) -> TokenStream {
        let part = self.part;
        let command = &part[id];
        let method = ident(&command.method);
        let indices = Indices::of(&counts(&command.repeats)).names.into_iter();
        let input = command.input.as_ref().map(|layout| {
            let mut base = layout.reset.clone();
            let mut codes = Vec::new();
            for (at, from) in input {
                let field = &layout.fields[*at];
                match from {
                    CodeFrom::Constant(code) => field.set(&mut base, *code),
                    _ => {
                        field.fill(&mut base, false);
                        codes.push((vec![field], given.code(part, *from, field.width)));
                    }
                }
            }
            let name = ident(&layout.type_name);
            let bits = Raw::of(layout).placed_all(&base, codes);
            quote!(#name::from_bits(#bits))
        });
        let delay = command.wait.map(|_| quote!(&mut *delay));
        let arguments = indices.map(|index| quote!(#index)).chain(input).chain(delay);
        quote!(self.#method(#(#arguments),*))
    }

    fn compute(self, at: usize, codes: &[(usize, ResultEncoding)]) -> TokenStream {
        let part = self.part;
        let call = calculations::call_in_driver(part, &part.calculations[at]);
        let names = codes.iter().map(|(number, _)| computed(*number));
        let names = if codes.len() == 1 { quote!(#(#names)*) } else { quote!((#(#names),*)) };
        let outputs = codes.iter().zip(&part.calculations[at].outputs);
        let made = outputs.map(|((number, encoding), output)| {
            let name = computed(*number);
            match *encoding {
                ResultEncoding::Bits(width) if output.want.allowed[0].0 < 0 => {
                    let code = Code::cast_from(&quote!(#name), width).and(max_code(width));
                    quote!(let #name = #code;)
                }
                ResultEncoding::None | ResultEncoding::Bits(_) => quote!(),
                ResultEncoding::Encode(id) => {
                    let encode = format_ident!("encode_{}", part[id].name);
                    let bind = bind_board(part, Content::Coded(id));
                    let board = board_argument(part, Content::Coded(id));
                    quote!(#bind let (#name, _) = convert::#encode(#name #board)?;)
                }
            }
        });
        quote!(let #names = #call.ok_or(Error::OutOfRange)?; #(#made)*)
    }

    /// The call of a setting's setter.
    fn set(self, at: usize, input: Input, from: CodeFrom, given: Given<'_>) -> TokenStream {
        let part = self.part;
        let setting = &part.settings[at];
        let mapping = part.mapping(setting.content);
        let is_mode = input == Input::Name && mapping.is_some_and(|it| it.kind.is_some());
        let method = ident(&affix("set_", &setting.name, if is_mode { "_mode" } else { "" }));
        let value = self.setter_value(at, input, from, given);
        let indices = Indices::of(&setting.counts).names;
        let delay = part.waits(setting.steps()).then(|| quote!(, &mut *delay));
        quote!(self.#method(#(#indices,)* #value #delay))
    }

    /// What that call is given.
    fn setter_value(
        self,
        at: usize,
        input: Input,
        from: CodeFrom,
        given: Given<'_>,
    ) -> TokenStream {
        let part = self.part;
        let mapping = part.mapping(part.settings[at].content);
        match (from, mapping.and_then(|mapping| mapping.names)) {
            (CodeFrom::Argument(at), _) => {
                let name = argument(part, &given.arguments[at]);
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
                let code = given.code(part, from, 8);
                if input == Input::Flag { quote!(#code != 0) } else { quote!(#code) }
            }
        }
    }
}
