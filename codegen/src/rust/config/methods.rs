//! `Config`: its getters, and the two ways to start a builder.

use quote::quote;

use super::builder::ConfigWriter;
use super::fields::{scale_name, sizes};
use super::setting_enum::setting_enum;
use crate::lowered::Lowered;
use crate::model::Setting;
use crate::rust::settings::docs::documented_by;
use crate::rust::source::docs::Docs;
use crate::rust::source::literals::{count, decimal, ident};
use crate::rust::source::print::Printer;
use crate::rust::values::types::value_type;

/// What a `Config` has besides its getters, itself or through a trait. A getter would hide it.
const TAKEN: &str = "borrow borrow_mut builder clone clone_from clone_into eq fmt from into ne \
    to_owned to_string try_from try_into";

pub fn config(part: &Lowered, out: &mut Printer) {
    let Some(writer) = ConfigWriter::new(part) else { return };
    writer.config_type(out);
    writer.builder_type(out);
    setting_enum(part, out);
    writer.functions(out);
}

impl ConfigWriter<'_> {
    fn config_type(&self, out: &mut Printer) {
        let part = self.part;
        let sizes = sizes(self.config);
        let field = self.on_board(quote!(board: Board));
        let limits = part.memory.limit_bytes.values().next().map(|bytes| count(bytes.len()));
        let limits = limits.map(|len| quote!(, limits: [u8; #len]));
        out.item(
            &Docs::new(
                "Settings that are applied and verified together. The rest stay as the chip has them.",
            ),
            quote! {
                #[derive(Clone, Copy, PartialEq, Eq)]
                pub struct Config { request: rt::Request<#sizes> #limits #field }
            },
        );

        let (mut docs, parameter) = if self.config.needs_board {
            (Docs::new("Starts a `Config` for drivers on `board`."), quote!(board: Board))
        } else {
            (Docs::new("Starts a `Config`."), quote!())
        };
        let mut standing = quote!();
        for (at, setting) in part.config_settings() {
            let Some(code) = setting.always else { continue };
            let (field, code) = (self.fields.list(&setting.fields), decimal(code));
            let consult = self.consult(at);
            standing.extend(quote!(.set(#field, #code) #consult));
            docs = docs
                .add(format!("`{}` is set already, as the chip always needs it.", setting.name));
        }

        let board = self.on_board(quote!(board));
        let builder = quote! {
            pub const fn builder(#parameter) -> ConfigBuilder {
                builder(rt::Builder::EMPTY #standing #board)
            }
        };
        out.block(&Docs::NONE, quote!(impl Config), |out| {
            out.item(&docs, builder);
            self.reopen(out);
            for (index, setting) in part.config_settings() {
                self.getter(index, setting, out);
            }
        });
    }

    fn getter(&self, index: usize, setting: &Setting, out: &mut Printer) {
        let part = self.part;
        let link = format!("[`{}::{}`]", part.type_name, documented_by(setting));
        let mut docs = Docs::new(format!("What {link} gets, if this names it."));
        let mut value = self.named_value(index);
        if let Some((group, member)) = self.config.member(index) {
            let first = scale_name(part, &group.members[0]);
            let at = count(group.members.partition_point(|other| other.index < member.index));
            value = self.value_from(index, &quote!(scales::#first::steps(request)[#at]));
            if group.selector.is_some() {
                docs = docs.add(
                    "It is the step in the range that suits this `Config` best. A chip that must \
                     stay in another range gets the step of that.",
                );
            }
        } else if self.calibrated(index).is_some() {
            docs = docs
                .add("It is not yet rounded, since the steps depend on the chip's calibration.");
        }

        let is_taken = TAKEN.split_whitespace().any(|taken| taken == setting.name);
        let name =
            ident(&if is_taken { format!("{}_", setting.name) } else { setting.name.clone() });
        let (of, _) = value_type(part, setting.content, part.width(&setting.fields));
        let scaling = part.mapping(setting.content).and_then(|mapping| mapping.scaling.as_ref());
        let board = scaling.is_some_and(|scaling| !scaling.needs_factory).then(|| quote!(board,));
        out.item(
            &docs,
            quote! {
                #[inline]
                #[must_use]
                pub const fn #name(&self) -> Option<#of> {
                    let Self { request, #board .. } = self;
                    #value
                }
            },
        );
    }

    fn reopen(&self, out: &mut Printer) {
        let part = self.part;
        let mut consults = Vec::new();
        for index in self.config.consulted.keys() {
            let is_named = self.fields.is_named(part, *index, &quote!(self.request));
            let consult = self.consult(*index);
            consults.push(quote!(if #is_named { raw = raw #consult; }));
        }

        let is_taken = part.config_settings().any(|(_, setting)| setting.name == "to_builder");
        let name = ident(if is_taken { "to_builder_" } else { "to_builder" });
        let mutable = (!consults.is_empty()).then(|| quote!(mut));
        let board = self.on_board(quote!(self.board));
        out.item(
            &Docs::new("Starts another `Config` with the settings of this one."),
            quote! {
                #[inline]
                pub const fn #name(&self) -> ConfigBuilder {
                    let #mutable raw = self.request.reopen();
                    #(#consults)*
                    builder(raw #board)
                }
            },
        );
    }
}
