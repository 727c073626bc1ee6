//! What a `Config` names for a setting, in the type of its getter.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::builder::ConfigWriter;
use crate::formula::{Class, Kind};
use crate::model::{Content, Setting};
use crate::rust::source::code::Code;
use crate::rust::source::literals::{count, decimal};
use crate::rust::values::types::{decode, quantity_of, value_type};

impl<'a> ConfigWriter<'a> {
    /// An `Option` of what the variable `request` asks of a setting, in the type of its getter. For
    /// the member of a group, that is not yet rounded.
    pub fn named_value(&self, index: usize) -> TokenStream {
        let at = self.config.value_index(index).map(count);
        self.value_from(index, &quote!(request.values[#at]))
    }

    /// The same as a `const` expression, where `own` is an `Option` of the raw value or the count of
    /// a setting whose code depends on the chip.
    pub(super) fn value_from(&self, index: usize, own: &TokenStream) -> TokenStream {
        let setting = &self.part.settings[index];
        let (Some(_), Some(mapping)) =
            (self.config.value_index(index), self.part.mapping(setting.content))
        else {
            return self.value_of_code(setting);
        };

        let has_modes = mapping.names.is_some();
        let quantity = mapping.outer_kind().map(|kind| quantity_of(kind, &quote!(raw), true));
        let wrapped = |value| {
            if has_modes { quote!(Some(Reading::Value(#value))) } else { quote!(Some(#value)) }
        };
        let value = if mapping.scaling.is_some() && !mapping.needs_factory() {
            let scaled = format_ident!("quantity_{}", mapping.name);
            let value = wrapped(quote!(value));
            let scaled = quote!(convert::#scaled(raw, board));
            if has_modes {
                quote!(match #scaled { Some(value) => #value, None => None })
            } else {
                scaled
            }
        } else if !has_modes && mapping.outer_kind().is_some_and(|kind| kind.class == Class::Count)
        {
            return own.clone();
        } else {
            wrapped(quote!(#quantity))
        };

        let otherwise = if has_modes { self.value_of_code(setting) } else { quote!(None) };
        quote!(match #own { Some(raw) => #value, None => #otherwise })
    }

    /// The same for the code that `request` asks for.
    fn value_of_code(&self, setting: &Setting) -> TokenStream {
        let part = self.part;
        if setting.content == Content::Flag {
            let field = self.fields.path(setting.fields[0]);
            let on = decimal(setting.code_for(true));
            return quote!(request.is(#field, #on));
        }

        let width = part.width(&setting.fields);
        let pieces = self.fields.list(&setting.pieces());
        if setting.content == (Content::Number { signed: false }) && width > 32 {
            return quote!(request.code(#pieces));
        }

        let code = Code::atom(quote!(code), 64).cast(part.width(&setting.pieces()));
        let value = decode(part, setting.content, width, code);
        let value = if value_type(part, setting.content, width).1 {
            quote!(match #value { Ok(value) => Some(value), Err(_) => None })
        } else {
            quote!(Some(#value))
        };
        quote!(match request.code(#pieces) { Some(code) => #value, None => None })
    }

    /// For a setting that the chip's calibration scales: its position among the values of a
    /// request, and its kind.
    pub(super) fn calibrated(&self, setting: usize) -> Option<(TokenStream, &'a Kind)> {
        let mapping = self.part.mapping(self.part.settings[setting].content)?;
        if !mapping.needs_factory() {
            return None;
        }
        Some((count(self.config.value_index(setting)?), mapping.outer_kind()?))
    }

    pub(super) fn show(&self, index: usize, setting: &Setting) -> TokenStream {
        let name = &setting.name;
        let value = self.named_value(index);
        match self.part.mapping(setting.content) {
            Some(mapping) if mapping.kind.is_some() && mapping.names.is_some() => {
                quote!(let value = #value; out.reading(#name, value);)
            }
            Some(_) => quote!(let value = #value; out.setting(#name, value);),
            None => quote!(out.setting(#name, #value);),
        }
    }
}
