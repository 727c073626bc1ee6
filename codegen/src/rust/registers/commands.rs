//! The signature of a command's method, and its frame.

use proc_macro2::TokenStream;
use quote::quote;

use crate::escape;
use crate::model::{Command, Part, counts, show_time};
use crate::rust::driver::indices::Indices;
use crate::rust::driver::signature::Signature;
use crate::rust::source::docs::Docs;
use crate::rust::source::literals::{decimal, ident};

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

pub fn signature(part: &Part, command: &Command) -> Signature {
    let value = if let Some(layout) = &command.output {
        let of = ident(&layout.type_name);
        quote!(#of)
    } else if let Some(bytes) = command.output_block {
        let bytes = decimal(bytes);
        quote!(regsmith::Block<#bytes>)
    } else {
        quote!(())
    };

    let signature = Signature::new(&command.method, docs(part, command), value);
    if let Some(layout) = &command.input {
        let of = ident(&layout.type_name);
        signature.taking("input", quote!(#of))
    } else if command.input_block.is_some() {
        signature.taking("input", quote!(&[u8]))
    } else {
        signature
    }
}

/// An expression for the command with the method's indices and `input`.
pub fn frame(part: &Part, command: &Command) -> TokenStream {
    let code = Indices::of(&counts(&command.repeats)).address(command.address, &command.repeats);
    let len = decimal(part.command_bytes);
    let room = command.input_block.map(|bytes| decimal(1 + bytes));
    let input = match (command.input.is_some(), room) {
        (false, None) => quote!(),
        (true, None) => quote!(.with(input)),
        (false, Some(room)) => quote!(.with_block::<{ rt::HEADROOM + #room }>(input)?),
        (true, Some(room)) => quote!(.with_counted::<{ rt::HEADROOM + #room }>(input)?),
    };
    quote!(rt::Command::new(#code, #len) #input)
}
