//! The code that makes a `Config` of what a chip holds.

use std::collections::BTreeSet;

use proc_macro2::TokenStream;
use quote::quote;

use crate::lowered::{Config, Input, Lowered, Readback, Subject};
use crate::model::Content;
use crate::rust::config::builder::method_name;
use crate::rust::config::fields::Fields;
use crate::rust::driver::conditions::is_among;
use crate::rust::formulas::calculations::factory_type;
use crate::rust::source::code::{Code, join};
use crate::rust::source::docs::Docs;
use crate::rust::source::literals::{bytes, count, hex};
use crate::rust::source::print::Printer;
use crate::rust::values::types::{decode, value_type};

/// What the function `config_of` takes besides the slots.
struct Needs {
    board: bool,
    factory: bool,
}

impl Needs {
    fn of(part: &Lowered, config: &Config) -> Self {
        let factory =
            config.readbacks(part).iter().any(|each| config.calibrated.contains(&each.setting));
        Self { board: config.needs_board || factory && !part.board.is_empty(), factory }
    }
}

/// A statement of a driver that binds the `Config` by which the slots are read.
pub fn config_to_read(part: &Lowered) -> TokenStream {
    let Some(config) = &part.config else { return quote!() };
    let slots = config.readback_slots(part).into_iter().map(count);
    let raw = quote!(rt::Builder::EMPTY.consult(&[#(#slots),*]));
    if config.needs_board {
        quote!(let config = &builder(#raw, self.board).try_build()?;)
    } else {
        quote!(let config = &const { builder(#raw).build() };)
    }
}

/// A driver's call of `config_of`.
pub fn config_of_slots(part: &Lowered) -> TokenStream {
    let Some(config) = &part.config else { return quote!() };
    let needs = Needs::of(part, config);
    let board = needs.board.then(|| quote!(, &self.board));
    let factory = needs.factory.then(|| quote!(, self.factory.as_ref().ok_or(Error::NoValue)?));
    quote!(plan::config_of(slots #board #factory))
}

pub(super) fn config_of(part: &Lowered, config: &Config, fields: &Fields, out: &mut Printer) {
    if part.procedure(Subject::ReadConfig).is_none() {
        return;
    }

    let (verbatim, by_value): (Vec<_>, Vec<_>) =
        config.readbacks(part).into_iter().partition(|readback| readback.is_verbatim);
    let copy = (!verbatim.is_empty()).then(|| copy(part, config, &verbatim));
    let statements = by_value.iter().map(|readback| name_value(part, fields, readback));

    let needs = Needs::of(part, config);
    let factory = factory_type(part);
    let factory = needs.factory.then(|| quote!(, factory: &#factory));
    let parameter = needs.board.then(|| quote!(, board: &Board));
    let board = config.needs_board.then(|| quote!(*board));
    out.item(
        &Docs::new("What slots that have been read hold."),
        quote! {
            pub fn config_of<E>(slots: &Slots #parameter #factory) -> Result<Config, Error<E>> {
                let mut config = Config::builder(#board);
                #copy
                #(#statements)*
                Ok(config.try_build()?)
            }
        },
    );
}

/// One loop over the slots names all the settings whose codes need no look.
fn copy(part: &Lowered, config: &Config, verbatim: &[Readback]) -> TokenStream {
    let mut fields = vec![Vec::new(); config.slots.len()];
    let mut consulted = BTreeSet::new();
    for Readback { setting, .. } in verbatim {
        for field in &part.settings[*setting].fields {
            fields[config.slot(field.register)].push(*field);
        }
        consulted.extend(config.consulted.get(setting).into_iter().flatten().copied());
    }

    let masks = fields.iter().map(|fields| bytes(&config.mask(part, fields), config.width));
    let slots = consulted.iter().map(|slot| count(*slot));
    let consult = (!consulted.is_empty()).then(|| quote!(.consult(&[#(#slots),*])));
    quote!(config.raw = config.raw.copy(&[#(#masks),*], slots) #consult;)
}

/// Statements that give the builder what a setting's code means.
fn name_value(part: &Lowered, fields: &Fields, readback: &Readback) -> TokenStream {
    let setting = &part.settings[readback.setting];
    let mut pieces = Vec::new();
    for id in setting.pieces() {
        let (field, width) = (fields.path(id), part[id].width);
        pieces.push((Code::atom(quote!(#field.old(slots)), 64).cast(width), width));
    }
    let joined = join(pieces);

    let width = part.width(&setting.fields);
    let code = Code::atom(quote!(code), part.width(&setting.pieces()));
    let value = match &setting.switch {
        Some(switch) => is_among(&code, &switch.is_on),
        None if setting.content == Content::Flag && setting.inverted => quote!(code == 0),
        None => decode(part, setting.content, width, code),
    };
    let check = value_type(part, setting.content, width).1.then(|| quote!(?));

    let method = |input| method_name(part, setting, input);
    let named = if let [only] = &part.setters[readback.setting][..] {
        let method = method(only.input);
        quote!(config = config.#method(#value #check);)
    } else {
        let [with_value, with_mode] = [Input::Quantity, Input::Name].map(method);
        quote! {
            config = match #value #check {
                Reading::Value(value) => config.#with_value(value),
                Reading::Mode(mode) => config.#with_mode(mode),
            };
        }
    };

    match readback.left_out.map(hex) {
        Some(reset) => quote!(let code = #joined; if code != #reset { #named }),
        None => quote!(let code = #joined; #named),
    }
}
