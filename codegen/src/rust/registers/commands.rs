//! The signature of a command's method, and its frame.

use proc_macro2::TokenStream;
use quote::quote;

use crate::escape;
use crate::lowered::Exchange;
use crate::model::{Command, Part, counts, show_time};
use crate::rust::driver::flavor::Driver;
use crate::rust::driver::indices::Indices;
use crate::rust::driver::signature::Signature;
use crate::rust::source::docs::Docs;
use crate::rust::source::literals::{decimal, hex, ident};

fn docs(part: &Part, command: &Command) -> Docs {
    let name = escape::code(&command.name);
    let mut facts = if part.is_bare(command.address) {
        format!("The command {name}, which has no code.")
    } else {
        format!("The command {name}, code {}.", part.show_command(command.address))
    };
    match (command.page, command.pages().0) {
        (None, _) => {}
        (Some(page), 1) => facts += &format!(" It is sent on page {page}."),
        (Some(first), _) => facts += &format!(" The first index counts pages from {first} on."),
    }
    if !command.is_acknowledged {
        facts += " A missing acknowledge is no error.";
    }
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

/// An expression for the code of the element that the method's indices choose.
fn code(command: &Command) -> TokenStream {
    let (_, repeats) = command.pages();
    let mut indices = Indices::of(&counts(&command.repeats));
    indices.names.drain(..command.repeats.len() - repeats.len());
    indices.address(command.address, repeats)
}

/// An expression for the command with the method's indices and `input`.
pub fn frame(part: &Part, command: &Command) -> TokenStream {
    let code = code(command);
    let len = decimal(part.code_len(command.address));
    if command.operand != 0 {
        let mask = hex(command.operand);
        let bits = if part.command_bytes > 2 {
            quote!(input.bits())
        } else {
            quote!(u32::from(input.bits()))
        };
        let code = if command.repeats.is_empty() { code } else { quote!((#code)) };
        return quote!(rt::Command::new(#code | (#bits & #mask), #len));
    }

    let room = command.input_block.map(|bytes| decimal(1 + bytes));
    let input = match (command.input.is_some(), room) {
        (false, None) => quote!(),
        (true, None) => quote!(.with(input)),
        (false, Some(room)) => quote!(.with_block::<{ rt::HEADROOM + #room }>(input)?),
        (true, Some(room)) => quote!(.with_counted::<{ rt::HEADROOM + #room }>(input)?),
    };
    quote!(rt::Command::new(#code, #len) #input)
}

/// A statement that turns to the page of a command, if it has one.
pub fn turn_page(driver: Driver<'_>, command: &Command) -> Option<TokenStream> {
    let part = driver.part;
    let pages = ident(&part[part.page_field()?.register].layout.type_name);
    let first = decimal(command.page?);
    let page = match (command.repeats.first(), Indices::of(&counts(&command.repeats)).names.first())
    {
        (Some(repeat), Some(index)) if repeat.is_over_pages() && command.page == Some(0) => {
            quote!(#index as u32)
        }
        (Some(repeat), Some(index)) if repeat.is_over_pages() => quote!(#first + #index as u32),
        _ => first,
    };
    let (flavor, wait) = (driver.module(), driver.wait());
    Some(quote! {
        <#pages as rt::#flavor::Pages>::select(Some(#page), &mut self.bus, &mut self.memory) #wait?;
    })
}

/// The `Result` of one transfer of a command, whose frame is in the variable `command`.
pub fn transfer(driver: Driver<'_>, command: &Command, exchange: Exchange) -> TokenStream {
    let wait = driver.wait();
    let sent = match exchange {
        Exchange::Frame => return quote!(self.bus.command::<_, ()>(command) #wait),
        Exchange::Unacknowledged => return quote!(self.bus.unacknowledged_command(command) #wait),
        Exchange::Whole => quote!(command),
        Exchange::Output => {
            let code = code(command);
            quote!(rt::Command::output_of(#code))
        }
    };

    let Some(bytes) = command.output_block else {
        return quote!(self.bus.command(#sent) #wait);
    };
    let len = decimal(1 + bytes);
    quote!(self.bus.block_command::<_, #len>(#sent) #wait)
}
