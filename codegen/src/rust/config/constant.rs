//! The constant `Config` of a settings file, and its `Board`. Both are built as by hand.

use std::path::Path;

use proc_macro2::TokenStream;
use quote::quote;

use super::builder::method_name;
use crate::escape;
use crate::formula::{Class, Home, Kind};
use crate::lowered::Input;
use crate::model::{Domain, EnumId};
use crate::rust::source::docs::Docs;
use crate::rust::source::literals::{decimal, ident};
use crate::rust::source::print::Printer;
use crate::rust::values::types::unqualified_constant;
use crate::settings::{Constant, Entry, Step};

struct ConstantWriter<'a> {
    constant: &'a Constant,
    /// The paths to the part's module, and to the runtime's quantities.
    module: TokenStream,
    units: TokenStream,
}

/// `parent` is the path to where the module of a part that is not built in stands.
pub fn constant(constant: &Constant, parent: &TokenStream, out: &mut Printer) {
    let module = ident(&constant.part.module);
    let (module, units) = if constant.is_built_in {
        (quote!(::regsmith_devices::#module), quote!(::regsmith_devices::units))
    } else {
        (quote!(#parent::#module), quote!(::regsmith::units))
    };

    let writer = ConstantWriter { constant, module, units };
    writer.board(out);
    writer.config(out);
}

impl ConstantWriter<'_> {
    fn file_name(&self) -> String {
        let path = Path::new(&self.constant.path);
        escape::code(&path.file_name().unwrap_or_default().to_string_lossy())
    }

    fn item(&self, docs: &Docs, name: &str, of: &str, calls: &TokenStream, out: &mut Printer) {
        let (name, of, module) = (ident(name), ident(of), &self.module);
        out.item(
            docs,
            quote! {
                #[allow(dead_code, clippy::doc_markdown)]
                pub const #name: #module::#of = #module::#of::#calls.build();
            },
        );
    }

    fn board(&self, out: &mut Printer) {
        let (Some(values), Some(name)) = (&self.constant.board, self.constant.board_name()) else {
            return;
        };

        let mut calls = quote!(builder());
        let mut rows = vec![["Board value", "Is"].map(str::to_owned)];
        for (parameter, raw) in self.constant.part.board.iter().zip(values) {
            let method = ident(&parameter.ident);
            let value = match &parameter.domain {
                Domain::Quantity { kind, .. } => self.quantity(kind, *raw),
                _ => decimal(*raw),
            };
            calls.extend(quote!(.#method(#value)));
            rows.push([escape::code(&parameter.ident), escape::line(&parameter.domain.show(*raw))]);
        }
        let docs = Docs::new(format!("The board of {}.", self.file_name())).table(&rows);
        self.item(&docs, &name, "Board", &calls, out);
    }

    fn config(&self, out: &mut Printer) {
        let Constant { part, entries, .. } = self.constant;
        let needs_board = part.config.as_ref().is_some_and(|config| config.needs_board);
        let board = if needs_board { self.constant.board_name() } else { None };
        let board = board.as_deref().map(ident);

        let mut calls = quote!(builder(#board));
        let mut rows = vec![["Setting", "Asked for", "Gets"].map(str::to_owned)];
        for entry in entries {
            let setting = &part.settings[entry.setting];
            let method = method_name(part, setting, entry.input);
            let (value, gets) = self.value(entry);
            calls.extend(quote!(.#method(#value)));
            rows.push([
                escape::code(&setting.name),
                escape::line(&entry.asked),
                escape::line(&gets),
            ]);
        }

        let name = escape::line(&part.name);
        let docs = Docs::new(format!("The settings of {}, for the {name}.", self.file_name()));
        self.item(&docs.table(&rows), &self.constant.name(), "Config", &calls, out);
    }

    /// What the builder takes, and in words what the chip gets.
    fn value(&self, entry: &Entry) -> (TokenStream, String) {
        let part = &self.constant.part;
        let mapping = part.mapping(part.settings[entry.setting].content);
        let kind = mapping.and_then(|mapping| mapping.outer_kind());
        match (entry.input, kind, mapping.and_then(|mapping| mapping.names)) {
            (Input::Quantity, Some(kind), _) => {
                (self.quantity(kind, entry.value), show_step(kind, entry.step))
            }
            (Input::Name, _, Some(names)) => self.variant(names, entry.value),
            (Input::Flag, ..) => {
                let is_on = entry.value != 0;
                (quote!(#is_on), is_on.to_string())
            }
            _ => (decimal(entry.value), entry.value.to_string()),
        }
    }

    fn quantity(&self, kind: &Kind, raw: i128) -> TokenStream {
        let value = unqualified_constant(kind, raw as i64);
        let Self { module, units, .. } = self;
        match (kind.class, kind.home) {
            (Class::Count, _) => value,
            (_, Home::Declared) => quote!(#module::#value),
            (_, Home::Imported | Home::Runtime) => quote!(#units::#value),
        }
    }

    fn variant(&self, id: EnumId, code: i128) -> (TokenStream, String) {
        let names = &self.constant.part[id];
        let found = names.variants.iter().find(|variant| i128::from(variant.code) == code);
        let Some(variant) = found else { return (decimal(code), code.to_string()) };
        let (module, of, name) = (&self.module, ident(&names.type_name), ident(&variant.ident));
        (quote!(#module::#of::#name), variant.name.clone())
    }
}

fn show_step(kind: &Kind, step: Option<Step>) -> String {
    match step {
        Some(Step::Known(raw)) => kind.show_raw(raw),
        Some(Step::InBestRange(raw)) => {
            format!("{}, unless the chip must stay in another range", kind.show_raw(raw))
        }
        Some(Step::Calibrated) => "The step that the chip's calibration gives".to_owned(),
        None => "The step that the chip's range gives".to_owned(),
    }
}
