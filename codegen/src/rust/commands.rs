//! The method of a command.

use proc_macro2::TokenStream;
use quote::quote;

use super::docs::Docs;
use super::flavor::{Driver, Method};
use super::indices::Indices;
use super::literals::{decimal, ident};
use super::print::Printer;
use crate::escape;
use crate::model::{Command, Part, counts, show_time};

fn docs(part: &Part, command: &Command) -> Docs {
    let name = escape::code(&command.name);
    let mut facts = format!("The command {name}, code {}.", part.show_command(command.address));
    if let Some(time) = command.wait {
        facts += &format!(" It waits {}.", show_time(time));
    }
    if let (None, Some(most)) = (&command.input, command.input_block) {
        facts += &format!(" An input of more than {most} bytes is `Error::OutOfRange`.");
    }
    Docs::plain(&command.doc).add(facts)
}

/// The method's parameter, and the call that adds it to a command.
fn input(command: &Command) -> (TokenStream, TokenStream) {
    let of = command.input.as_ref().map(|layout| ident(&layout.type_name));
    let room = command.input_block.map(|bytes| decimal(1 + bytes));
    let room = room.map(|len| quote!({ rt::HEADROOM + #len }));
    match (of, room) {
        (None, None) => (quote!(), quote!()),
        (Some(of), None) => (quote!(, input: #of), quote!(.with(input))),
        (None, Some(room)) => (quote!(, input: &[u8]), quote!(.with_block::<#room>(input)?)),
        (Some(of), Some(room)) => (quote!(, input: #of), quote!(.with_counted::<#room>(input)?)),
    }
}

impl Driver<'_> {
    pub fn command(self, command: &Command, out: &mut Printer) {
        let part = self.part;
        let indices = Indices::of(&counts(&command.repeats));
        let code = indices.address(command.address, &command.repeats);
        let len = decimal(part.command_bytes);
        let wait = self.wait();
        let (parameter, with) = input(command);
        let (before, after) = self.around_a_reset(command);
        let delay = command.wait.map(|time| self.delay(time));
        let (of, last) = match command.wait {
            None => self.output(command, &quote!(command)),
            Some(_) => self.output(command, &quote!(rt::Command::output_of(#code))),
        };
        let send = quote!(self.bus.command::<_, ()>(command) #wait?; #after #delay);
        let rest = match command.wait {
            None if after.is_empty() => last,
            _ if !command.has_output() => quote!(#send Ok(())),
            None => quote!(#last.inspect(|_| { #after })),
            Some(_) => quote!(#send #last),
        };
        let body = quote!(let command = rt::Command::new(#code, #len) #with; #before #rest);
        let delay = command.wait.map(|_| self.delay_parameter());
        let method = Method::new(&command.method, docs(part, command), of, body);
        let method = Method { parameters: quote!(#parameter #delay), ..method };
        self.method(method.indexed(&indices), out);
    }

    /// The type of a command's output, and the `Result` of getting it with the expression `sent`.
    fn output(self, command: &Command, sent: &TokenStream) -> (TokenStream, TokenStream) {
        let wait = self.wait();
        let of = command.output.as_ref().map(|layout| ident(&layout.type_name));
        let Some(bytes) = command.output_block else {
            return (
                of.map_or(quote!(()), |of| quote!(#of)),
                quote!(self.bus.command(#sent) #wait),
            );
        };
        let [bytes, len] = [bytes, 1 + bytes].map(decimal);
        let wire = quote!(&self.bus.block_command::<_, #len>(#sent) #wait?);
        match of {
            Some(of) => (quote!(#of), quote!(rt::counted(#wire))),
            None => (quote!(regsmith::Block<#bytes>), quote!(rt::block(#wire))),
        }
    }

    /// The statements that go before and after a command, for what it does to the driver's memory.
    fn around_a_reset(self, command: &Command) -> (TokenStream, TokenStream) {
        if !command.resets {
            return (quote!(), quote!());
        }
        let forget = self.note_takeover(false);
        if self.part.memory.copies.len == 0 {
            return (forget, quote!());
        }
        let before = quote!(#forget copies::ALL.resetting(&mut self.memory););
        (before, quote!(copies::ALL.reset(&mut self.memory);))
    }
}
