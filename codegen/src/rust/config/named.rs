//! What a `Config` names for a setting, in the type of its getter.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::builder::ConfigWriter;
use crate::formula::{Class, Kind};
use crate::model::{Content, Setting};
use crate::rust::source::code::Code;
use crate::rust::source::literals::{count, decimal};
use crate::rust::values::types::{board_argument, decode, quantity_of};

impl<'a> ConfigWriter<'a> {
    /// An `Option` of what the variable `request` asks of a setting, in the type of its getter.
    pub fn named_value(&self, index: usize) -> TokenStream {
        let part = self.part;
        let setting = &part.settings[index];
        if let Some((index, kind)) = self.calibrated(index) {
            if kind.class == Class::Count {
                return quote!(request.values[#index]);
            }
            let quantity = quantity_of(kind, &quote!(raw), true);
            return quote!(request.values[#index].map(|raw| #quantity));
        }

        let width = part.width(&setting.fields);
        let pieces = self.fields.list(&setting.pieces());
        let by_code = if setting.content == Content::Flag {
            let field = self.fields.path(setting.fields[0]);
            let on = decimal(setting.code_for(true));
            quote!(request.is(#field, #on))
        } else if board_argument(part, setting.content).is_some() {
            let code = Code::atom(quote!(code), 64).cast(part.width(&setting.pieces()));
            let value = decode(part, setting.content, width, code);
            quote!(request.code(#pieces).and_then(|code| #value.ok()))
        } else if let Content::Coded(id) = setting.content {
            let decode = format_ident!("decode_{}", part[id].name);
            let known = (!part[id].is_complete()).then(|| quote!(.and_then(Result::ok)));
            quote!(request.decode(#pieces, convert::#decode) #known)
        } else if setting.content == (Content::Number { signed: false }) && width > 32 {
            quote!(request.code(#pieces))
        } else {
            let value =
                decode(part, setting.content, width, Code::atom(quote!(code), 64).cast(width));
            quote!(request.code(#pieces).map(|code| #value))
        };

        let Some(((_, member), mapping)) =
            self.config.member(index).zip(part.mapping(setting.content))
        else {
            return by_code;
        };
        let index = count(member.index);
        let quantity = mapping.kind.as_ref().map(|kind| quantity_of(kind, &quote!(raw), true));
        let scaled = format_ident!("quantity_{}", mapping.name);
        let scaled = quote!(request.values[#index].and_then(|raw| convert::#scaled(raw, board)));
        match mapping.names {
            Some(_) if mapping.scaling.is_some() => {
                quote!(#scaled.map(Reading::Value).or_else(|| #by_code))
            }
            None if mapping.scaling.is_some() => scaled,
            Some(_) => {
                quote! {
                    request.values[#index].map(|raw| Reading::Value(#quantity)).or_else(|| #by_code)
                }
            }
            None if mapping.kind.as_ref().is_some_and(|kind| kind.class == Class::Count) => {
                quote!(request.values[#index])
            }
            None => quote!(request.values[#index].map(|raw| #quantity)),
        }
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
