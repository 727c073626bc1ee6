//! Each setting's lowest and highest value, as constants.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::literals::{decimal, ident};
use super::values;
use super::docs::Docs;
use super::print::Printer;
use crate::escape;
use crate::model::{Content, Part, PinContent, max_code};
use crate::names::affix;

/// `CHARGE_VOLTAGE_MIN`.
fn bound_name(setting: &str, end: &str) -> Ident {
    ident(&affix("", setting, end).to_uppercase())
}

pub fn ranges(part: &Part, out: &mut Printer) {
    for setting in &part.settings {
        range(part, &setting.name, setting.content, part.width(&setting.fields), out);
    }
    for setting in &part.pin_settings {
        if let PinContent::Coded(id, _) = setting.content {
            range(part, &setting.name, Content::Coded(id), setting.pins.len() as u32, out);
        }
    }
}

fn range(part: &Part, name: &str, content: Content, width: u32, out: &mut Printer) {
    let mut constant = |end: &str, word: &str, of: &TokenStream, value: TokenStream, shown: String| {
        let constant = bound_name(name, end);
        let docs = Docs::new(format!("The {word} value of `{name}`: {}.", escape::line(&shown)));
        out.item(&docs, quote!(pub const #constant: #of = #value;));
    };
    match content {
        Content::Coded(id) => {
            let Some((kind, (min, max))) = part[id].kind.as_ref().zip(part[id].range()) else { return };
            let of = ident(&kind.type_name);
            constant("_min", "lowest", &quote!(#of), values::constant(kind, min), kind.show_raw(min));
            constant("_max", "highest", &quote!(#of), values::constant(kind, max), kind.show_raw(max));
        }
        Content::Number { signed } => {
            let (of, _) = values::value_type(part, content, width);
            let max = i128::from(max_code(width - u32::from(signed)));
            let min = if signed { -max - 1 } else { 0 };
            constant("_min", "lowest", &of, decimal(min), min.to_string());
            constant("_max", "highest", &of, decimal(max), max.to_string());
        }
        Content::Flag | Content::Bytes => {}
    }
}
