//! Each setting's lowest and highest value, as constants.

use quote::quote;

use crate::escape;
use crate::model::{Content, Part, max_code};
use crate::names::affix;
use crate::rust::source::docs::Docs;
use crate::rust::source::literals::{decimal, ident};
use crate::rust::source::print::Printer;
use crate::rust::values::types::{self as values, type_of};

pub fn ranges(part: &Part, out: &mut Printer) {
    for setting in &part.settings {
        range(part, &setting.name, setting.content, part.width(&setting.fields), out);
    }
    for setting in &part.pin_settings {
        range(part, &setting.name, setting.content(), setting.pins.len() as u32, out);
    }
}

fn range(part: &Part, name: &str, content: Content, width: u32, out: &mut Printer) {
    let (type_name, ends) = match content {
        Content::Coded(id) => {
            let mapping = &part[id];
            let (Some(kind), Some((min, max)), None) =
                (&mapping.kind, mapping.range(), &mapping.scaling)
            else {
                return;
            };
            let type_name = type_of(kind);
            (
                quote!(#type_name),
                [min, max].map(|raw| (values::constant(kind, raw), kind.show_raw(raw))),
            )
        }
        Content::Number { signed } => {
            let (type_name, _) = values::value_type(part, content, width);
            let max = i128::from(max_code(width - u32::from(signed)));
            let min = if signed { -max - 1 } else { 0 };
            (type_name, [min, max].map(|number| (decimal(number), number.to_string())))
        }
        Content::Flag | Content::Bytes => return,
    };

    let words = [("_min", "lowest"), ("_max", "highest")];
    out.constants(words.into_iter().zip(ends).map(|((suffix, word), (value, shown))| {
        let constant = ident(&affix("", name, suffix).to_uppercase());
        let docs = Docs::new(format!("The {word} value of `{name}`: {}.", escape::line(&shown)));
        (docs, quote!(pub const #constant: #type_name = #value;))
    }));
}
