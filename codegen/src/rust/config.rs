//! `Config`: settings chosen at compile time.

use proc_macro2::TokenStream;
use quote::quote;

use super::code::{Code, bits, decimal, ident};
use super::convert;
use super::docs::{self, Docs};
use super::plans::{ask, request_type};
use super::print::Printer;
use super::settings::setting_docs;
use crate::model::{Content, Part, Plan, Setting, max_code};
use crate::names::affix;

pub fn config(part: &Part, out: &mut Printer) {
    let plan = part.config_plan();
    if plan.slots.is_empty() {
        return;
    }
    let request = request_type(&plan);
    let docs = Docs::new("Settings that are applied and verified together. The rest stay as the chip has them.");
    out.item(&docs, quote!(#[derive(Clone, Copy, PartialEq, Eq)] pub struct Config { request: #request }));
    out.gap();
    out.block("impl Config", |out| {
        let builder = quote!(ConfigBuilder { request: rt::Request::EMPTY, refused: None });
        out.item(&Docs::new("Starts with no settings."), quote!(pub const fn builder() -> ConfigBuilder { #builder }));
    });
    let fields = quote!(request: #request, refused: Option<&'static str>);
    out.item(
        &Docs::new("Builds a [`Config`]."),
        quote!(#[derive(Clone, Copy)] #[must_use] pub struct ConfigBuilder { #fields }),
    );
    out.gap();
    out.block("impl ConfigBuilder", |out| {
        for setting in part.settings.iter().filter(|setting| setting.writable) {
            builder_methods(part, &plan, setting, out);
        }
        let docs = Docs::new("Finishes a `Config` in a `const`, where a value out of range is a compile error.")
            .add("# Panics")
            .add("At run time, if a value is out of range. Use [`try_build`](Self::try_build) there.");
        out.item(
            &docs,
            quote! {
                #[must_use]
                #[track_caller]
                pub const fn build(self) -> Config {
                    match self.try_build() {
                        Ok(config) => config,
                        Err(error) => ::core::panic!("{}", error.message()),
                    }
                }
            },
        );
        out.item(
            &Docs::new("Finishes a `Config` at run time.").errors("If a value is out of range."),
            quote! {
                pub const fn try_build(self) -> Result<Config, regsmith::ConfigError> {
                    match self.request.check(&plans::CONFIG, self.refused) {
                        Ok(()) => Ok(Config { request: self.request }),
                        Err(error) => Err(error),
                    }
                }
            },
        );
    });
    printing(part, &plan, out);
}

/// An `Option` of what the variable `request` asks of a setting, in the type that its getter gives.
pub fn named_value(part: &Part, plan: &Plan<'_>, setting: &Setting) -> TokenStream {
    let width = part.width(&setting.fields);
    let pieces = setting.pieces().into_iter().map(|field| plan.bits(field)).map(|(start, width)| bits(start, width));
    let code = Code::atom(quote!(code), 64).cast(part.width(&setting.pieces())).xor(setting.inverted.into());
    let value = convert::decode(part, setting.content, width, code);
    let code = quote!(request.code(&[#(#pieces),*]));
    let by_code = match convert::value_type(part, setting.content, width) {
        (_, true) => quote!(#code.and_then(|code| #value.ok())),
        (_, false) => quote!(#code.map(|code| #value)),
    };
    let mapping = part.mapping(setting.content);
    let Some((index, kind)) = plan.member(setting).zip(mapping.and_then(|mapping| mapping.kind.as_ref())) else {
        return by_code;
    };
    let index = decimal(index as u64);
    let quantity = convert::quantity_of(kind, &quote!(raw), true);
    match mapping.and_then(|mapping| mapping.names) {
        Some(_) => quote!(request.value(#index).map(|raw| Reading::Value(#quantity)).or_else(|| #by_code)),
        None => quote!(request.value(#index).map(|raw| #quantity)),
    }
}

fn printing(part: &Part, plan: &Plan<'_>, out: &mut Printer) {
    let request = request_type(plan);
    let show = |setting: &Setting| {
        let name = &setting.name;
        let value = named_value(part, plan, setting);
        let is_mixed = part.mapping(setting.content).is_some_and(|it| it.kind.is_some() && it.names.is_some());
        let shown = if is_mixed { quote!(rt::Bare(value)) } else { quote!(value) };
        quote!(if let Some(value) = #value { show(#name, &#shown); })
    };
    let settings = part.settings.iter().filter(|setting| setting.writable).map(show);
    out.item(&Docs::default(), quote!(fn show_settings(request: #request, show: rt::Show<'_>) { #(#settings)* }));
    out.lines(&["regsmith::__config!(show_settings);"]);
}

fn builder_methods(part: &Part, plan: &Plan<'_>, setting: &Setting, out: &mut Printer) {
    let (width, mapping) = (part.width(&setting.fields), part.mapping(setting.content));
    let (min, max) = match mapping.and_then(|mapping| mapping.kind.as_ref().zip(mapping.range())) {
        Some((kind, (min, max))) => (kind.show_raw(min), kind.show_raw(max)),
        None if setting.content == Content::Number { signed: true } => {
            (format!("-{}", 1_u64 << (width - 1)), max_code(width - 1).to_string())
        }
        None => ("0".to_owned(), max_code(width).to_string()),
    };
    let message = format!("{} must be from {min} to {max}", setting.name);
    let refuse = quote!(return Self { refused: rt::first(self.refused, #message), ..self });
    for input in convert::inputs(part, setting.content, width, setting.inverted) {
        let name =
            ident(&if input.suffix.is_empty() { setting.name.clone() } else { affix("", &setting.name, input.suffix) });
        let mut docs = setting_docs(part, setting);
        if let (convert::Encoding::Quantity(_), Some(mapping)) = (&input.encoding, mapping) {
            docs = docs.add(format!("Takes {}.", docs::rounding(mapping.limits.round)));
        }
        let (parameter, ask) = (&input.parameter, ask(part, plan, setting, &input, &quote!(self.request), &refuse));
        out.item(&docs, quote!(pub const fn #name(mut self, value: #parameter) -> Self { #ask self }));
    }
}
