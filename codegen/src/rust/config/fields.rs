//! The names that the code of a `Config` gives its fields and scales.

use std::collections::{BTreeMap, HashSet};

use heck::ToUpperCamelCase;
use proc_macro2::{Ident, TokenStream};
use quote::quote;

use crate::lowered::{Config, Lowered, Member};
use crate::model::{FieldId, Part};
use crate::rust::source::literals::{count, decimal, ident, unique};

/// A constant in the module `field`, for each field that a `Config` touches.
pub struct Fields(BTreeMap<FieldId, Ident>);

impl Fields {
    pub fn new(part: &Part, config: &Config) -> Self {
        let written = part
            .settings
            .iter()
            .filter(|setting| setting.in_config)
            .flat_map(|setting| setting.pieces());
        let tested = config.guards.iter().map(|guard| guard.tested);
        let mut taken = HashSet::new();
        let mut names = BTreeMap::new();
        for id in written.chain(tested) {
            let short = part[id].method.to_uppercase();
            let long = format!("{}_{short}", part[id.register].method.to_uppercase());
            names.entry(id).or_insert_with(|| unique(&mut taken, &[short, long]));
        }
        Self(names)
    }

    pub fn path(&self, id: FieldId) -> TokenStream {
        let name = &self.0[&id];
        quote!(field::#name)
    }

    /// A `const` expression for whether `request` names the setting at this position.
    pub fn is_named(&self, part: &Lowered, index: usize, request: &TokenStream) -> TokenStream {
        let setting = &part.settings[index];
        if !setting.in_config {
            return quote!(false);
        }

        let field = self.path(setting.fields[0]);
        let mut is_named = quote!(#field.asked(&#request.targets).is_some());
        if let Some(config) = &part.config
            && let Some(at) = config.value_index(index)
        {
            let at = count(at);
            is_named.extend(quote!(|| #request.values[#at].is_some()));
        }
        is_named
    }

    /// An expression for whether the chip's calibration has no code for what `config` names for the
    /// setting at this position.
    pub fn has_no_code(&self, part: &Lowered, setting: usize) -> TokenStream {
        let field = self.path(part.settings[setting].fields[0]);
        let index = part.config.as_ref().and_then(|config| config.value_index(setting)).map(count);
        quote!(config.request.values[#index].is_some() && #field.is_refused(slots))
    }

    /// A slice of fields.
    pub fn list(&self, ids: &[FieldId]) -> TokenStream {
        let paths = ids.iter().map(|id| self.path(*id));
        quote!(&[#(#paths),*])
    }

    pub fn constants(&self, part: &Part, config: &Config) -> impl Iterator<Item = TokenStream> {
        self.0.iter().map(|(id, name)| {
            let slot = count(config.slot(id.register));
            let lsb = decimal(config.lsb(part, *id));
            let width = decimal(part[*id].width);
            quote!(pub const #name: rt::Field = rt::Field::new(#slot, #lsb, #width);)
        })
    }
}

/// The index keeps names apart that differ only in their underscores.
pub fn scale_name(part: &Part, member: &Member) -> Ident {
    let setting = part.settings[member.setting].name.to_upper_camel_case();
    ident(&part.private_type(&format!("Scale{}{setting}", member.index)))
}

/// The parameters of the runtime's request and builder.
pub fn sizes(config: &Config) -> TokenStream {
    let sizes = [config.width, config.slots.len(), config.values()].map(count);
    quote!(#(#sizes),*)
}
