//! The enum of the settings that a `Config` can name.

use std::collections::HashSet;

use heck::ToUpperCamelCase;
use proc_macro2::Ident;
use quote::quote;

use crate::model::Part;
use crate::names::legal;
use crate::rust::settings::docs::documented_by;
use crate::rust::source::docs::Docs;
use crate::rust::source::literals::{ident, unique};
use crate::rust::source::print::Printer;
use crate::rust::values::enums::printing;

pub fn setting_type(part: &Part) -> Ident {
    ident(&part.config_names.setting_type)
}

/// A variant's name for each of the part's settings.
pub fn variants(part: &Part) -> Vec<Ident> {
    let mut taken = HashSet::new();
    let names = part.settings.iter().map(|setting| legal(setting.name.to_upper_camel_case()));
    names.map(|name| unique(&mut taken, &[name])).collect()
}

pub fn setting_enum(part: &Part, out: &mut Printer) {
    let name = setting_type(part);
    let all = variants(part);
    let mut variants = Vec::new();
    let mut texts = Vec::new();
    for (at, setting) in part.config_settings() {
        let docs = Docs::new(format!("See [`{}::{}`].", part.type_name, documented_by(setting)));
        let variant = &all[at];
        variants.push(quote!(#docs #variant));
        texts.push((variant.to_string(), &*setting.name));
    }

    let printing = printing(&name, texts.iter().map(|(variant, text)| (&**variant, *text)));
    out.item(
        &Docs::new("A setting that a [`Config`] can name."),
        quote! {
            #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
            #[non_exhaustive]
            pub enum #name { #(#variants),* }
            #printing
        },
    );
}
