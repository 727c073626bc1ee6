//! `Config`: settings chosen at compile time, and the driver's methods that apply and verify them.

use quote::quote;

use super::code::ident;
use super::convert;
use super::docs::{self, BUS_FAILS, Docs};
use super::driver::Driver;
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
    out.item(&docs, quote!(#[derive(Clone, Copy, Debug, PartialEq, Eq)] pub struct Config { request: #request }));
    out.gap();
    out.block("impl Config", |out| {
        let builder = quote!(ConfigBuilder { request: rt::Request::EMPTY, refused: None });
        out.item(&Docs::new("Starts with no settings."), quote!(pub const fn builder() -> ConfigBuilder { #builder }));
    });
    let fields = quote!(request: #request, refused: Option<&'static str>);
    out.item(
        &Docs::new("Builds a [`Config`]."),
        quote!(#[derive(Clone, Copy, Debug)] #[must_use] pub struct ConfigBuilder { #fields }),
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

impl Driver<'_> {
    pub fn config_methods(&self, out: &mut Printer) {
        if !self.part.settings.iter().any(|setting| setting.writable) {
            return;
        }
        let (link, wait, parameter) = (self.link(), self.wait(), quote!(, config: &Config));
        let gate = self.part.settings.iter().find(|setting| setting.gate);
        let docs = Docs::new("Writes the settings of `config`, in an order in which none overshoots.")
            .add(gate.map_or(String::new(), |gate| format!("If `config` names `{}`, that goes off first or on last.", gate.name)))
            .errors("If the bus fails. Also, before any write, if a precondition does not hold or a setting left out could not be kept.");
        self.method(
            &docs,
            "apply",
            &parameter,
            &quote!(()),
            &quote!(#link.apply::<{ plans::CONFIG.needs() }, _, _>(&plans::CONFIG, &config.request) #wait?; Ok(())),
            out,
        );
        let docs = Docs::new(
            "Whether the chip still has the settings of `config`, which a watchdog or a reset can take away.",
        )
        .errors(BUS_FAILS);
        self.method(
            &docs,
            "verify",
            &parameter,
            &quote!(bool),
            &quote!(#link.verify::<{ plans::CONFIG.needs() }, _, _>(&plans::CONFIG, &config.request) #wait),
            out,
        );
    }
}
