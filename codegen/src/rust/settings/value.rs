//! The value that a setting's getter gives, and the names of its setters.

use proc_macro2::TokenStream;
use quote::quote;

use crate::lowered::Input;
use crate::model::{FieldId, Part, Selector, Setting, Test};
use crate::names::affix;
use crate::rust::driver::conditions::holds;
use crate::rust::source::code::{Raw, join};
use crate::rust::source::literals::{ident, local};
use crate::rust::values::types::{board_argument, decode, value_type};

pub fn setter_name(part: &Part, setting: &Setting, input: Input) -> String {
    let has_quantities =
        part.mapping(setting.content).is_some_and(|mapping| mapping.kind.is_some());
    affix("set_", &setting.name, if input == Input::Name && has_quantities { "_mode" } else { "" })
}

/// A setting's value, from the variables that hold its registers, and its type.
pub fn decoded(part: &Part, setting: &Setting) -> (TokenStream, TokenStream) {
    let width = part.width(&setting.fields);
    let variable = |id: FieldId| local(&part[id.register].method);
    let (type_name, is_fallible) = value_type(part, setting.content, width);
    let value = if is_one_field(part, setting) {
        let register = variable(setting.fields[0]);
        let getter = ident(&part[setting.fields[0]].method);
        let not = setting.inverted.then(|| quote!(!));
        quote!(#not #register.#getter())
    } else if let Some(switch) = &setting.switch {
        holds(part, &Test::Field(setting.fields[0], switch.is_on.clone()))
    } else {
        let codes = setting.pieces().into_iter().map(|id| {
            let value = variable(id);
            (
                Raw::of(&part[id.register].layout).get(&quote!(#value.bits), &[&part[id]]),
                part[id].width,
            )
        });
        decode(part, setting.content, width, join(codes.collect()).xor(setting.inverted.into()))
    };
    let check = is_fallible.then(|| quote!(?));
    (quote!(#value #check), type_name)
}

/// Whether a setting is just what one field's own getter gives.
fn is_one_field(part: &Part, setting: &Setting) -> bool {
    let [id] = setting.fields[..] else { return false };
    let field = &part[id];
    field.content == setting.content
        && setting.switch.is_none()
        && board_argument(part, field.content).is_none()
        && !matches!(field.selector, Some(Selector::Remote(_)))
        && field.selector.map(|selector| selector.field(id.register)) == setting.selector
}
