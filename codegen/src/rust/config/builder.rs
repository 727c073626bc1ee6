//! `Config`, its builder, and how both print.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use crate::formula::{Class, Kind};
use crate::lowered::{Config, Group, Input, Lowered, Setter, Slot};
use crate::model::{Content, Round, Setting, Test, max_code};
use crate::names::affix;
use crate::rust::config::fields::{Fields, scale_name};
use crate::rust::config::setting_enum::setting_enum;
use crate::rust::driver::conditions::board_holds;
use crate::rust::settings::arguments::{Argument, Check};
use crate::rust::settings::docs::documented_by;
use crate::rust::source::code::Code;
use crate::rust::source::docs::Docs;
use crate::rust::source::literals::{bytes, count, decimal, ident, pattern};
use crate::rust::source::print::Printer;
use crate::rust::values::board::build;
use crate::rust::values::types::{
    bind_board, board_argument, decode, quantity_of, raw_of, widened,
};

pub struct ConfigWriter<'a> {
    part: &'a Lowered,
    config: &'a Config,
    fields: Fields,
}

pub fn config(part: &Lowered, out: &mut Printer) {
    let Some(writer) = ConfigWriter::new(part) else { return };
    let sizes = [writer.config.width, writer.config.slots.len(), writer.config.values()].map(count);
    let sizes = quote!(#(#sizes),*);
    let on_board = |tokens: TokenStream| writer.on_board(tokens);
    let field = on_board(quote!(board: Board));
    let board = on_board(quote!(board));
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
    out.block(&Docs::NONE, quote!(impl Config), |out| {
        let (docs, parameter) = match writer.config.needs_board {
            true => ("Starts a `Config` for drivers on `board`.", quote!(board: Board)),
            false => ("Starts a `Config`.", quote!()),
        };
        let mut docs = Docs::new(docs);
        let mut standing = quote!();
        for (at, setting) in part.config_settings() {
            let Some(code) = setting.always else { continue };
            let (field, code) = (writer.fields.list(&setting.fields), decimal(code));
            let consult = writer.consult(at);
            standing.extend(quote!(.set(#field, #code) #consult));
            docs = docs
                .add(format!("`{}` is set already, as the chip always needs it.", setting.name));
        }
        let builder = quote! {
            pub const fn builder(#parameter) -> ConfigBuilder {
                builder(rt::Builder::EMPTY #standing #board)
            }
        };
        out.item(&docs, builder);
    });
    out.item(
        &Docs::new(
            "Builds a [`Config`]. Each method takes what the setting's setter takes, and rounds as \
             it does.",
        ),
        quote! {
            #[derive(Clone, Copy)] #[must_use]
            pub struct ConfigBuilder { raw: rt::Builder<#sizes> #field }
        },
    );
    out.block(&Docs::NONE, quote!(impl ConfigBuilder), |out| {
        for (index, _) in part.config_settings() {
            for setter in &part.setters[index] {
                writer.builder_method(index, setter, out);
            }
        }
        writer.finishers(out);
    });
    setting_enum(part, out);
    let kept = on_board(quote!(so_far.board));
    let borrowed = on_board(quote!(board: &Board));
    // These are no methods, since a setting may have any name.
    out.item(
        &Docs::NONE,
        quote! {
            const fn builder(raw: rt::Builder<#sizes> #field) -> ConfigBuilder {
                ConfigBuilder { raw #board }
            }
        },
    );
    out.item(
        &Docs::NONE,
        quote! {
            const fn refuse(so_far: ConfigBuilder, why: &'static str) -> ConfigBuilder {
                builder(so_far.raw.refuse(why) #kept)
            }
        },
    );
    let settings = part.settings.iter().enumerate().filter(|(_, setting)| setting.in_config);
    let settings = settings.map(|(index, setting)| writer.show(index, setting));
    out.item(
        &Docs::NONE,
        quote! {
            #[allow(unused_variables)]
            fn show_settings(request: &rt::Request<#sizes> #borrowed, mut out: rt::Show<'_>) {
                #(#settings)*
            }
            regsmith::__config!(show_settings #board);
        },
    );
}

impl<'a> ConfigWriter<'a> {
    pub fn new(part: &'a Lowered) -> Option<Self> {
        let config = part.config.as_ref()?;
        Some(Self { part, config, fields: Fields::new(part, config) })
    }

    /// `tokens` after a comma, if a `Config` is for one board.
    fn on_board(&self, tokens: TokenStream) -> Option<TokenStream> {
        self.config.needs_board.then(|| quote!(, #tokens))
    }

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
    fn calibrated(&self, setting: usize) -> Option<(TokenStream, &'a Kind)> {
        let mapping = self.part.mapping(self.part.settings[setting].content)?;
        if !mapping.needs_factory() {
            return None;
        }
        Some((count(self.config.value_index(setting)?), mapping.outer_kind()?))
    }

    fn show(&self, index: usize, setting: &Setting) -> TokenStream {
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

    /// What a refused value of a setting is told.
    fn refusal(&self, setting: &Setting) -> String {
        let width = self.part.width(&setting.fields);
        let mapping = self.part.mapping(setting.content);
        if let Some(range) =
            mapping.filter(|it| it.scaling.is_some()).and_then(|it| it.show_range())
        {
            // The message takes flash, and a table would spell out each of its entries.
            let range = if range.contains(", ") { "its steps on this board" } else { &range };
            return format!("{} must be within {range}", setting.name);
        }
        let (min, max) =
            match mapping.and_then(|mapping| mapping.kind.as_ref().zip(mapping.range())) {
                Some((kind, (min, max))) => (kind.show_raw(min), kind.show_raw(max)),
                None if setting.content == Content::Number { signed: true } => {
                    (format!("-{}", 1_u64 << (width - 1)), max_code(width - 1).to_string())
                }
                None => ("0".to_owned(), max_code(width).to_string()),
            };
        format!("{} must be from {min} to {max}", setting.name)
    }

    fn builder_method(&self, index: usize, setter: &Setter, out: &mut Printer) {
        let part = self.part;
        let setting = &part.settings[index];
        let argument = Argument::of_setting(part, setting, setter.input);
        let (check, calls) = match self.by_value(index, setter) {
            Some(by_value) => by_value,
            None => self.by_code(index, setter, &argument),
        };
        let consult = self.consult(index);
        let kept = self.on_board(quote!(self.board));

        let name = match argument.suffix {
            "" => ident(&setting.name),
            suffix => ident(&affix("", &setting.name, suffix)),
        };
        let type_name = &argument.type_name;
        let mut docs =
            Docs::new(format!("See [`{}::{}`].", part.type_name, documented_by(setting)));
        if self.calibrated(index).is_some() {
            docs = docs.add("Its range depends on the chip, so it is `apply` that checks it.");
        }
        out.item(
            &docs,
            quote! {
                pub const fn #name(self, value: #type_name) -> Self {
                    #check
                    builder(self.raw #calls #consult #kept)
                }
            },
        );
    }

    /// For a quantity whose code depends on the chip: statements that check `value`, and the call
    /// that asks for it.
    fn by_value(&self, index: usize, setter: &Setter) -> Option<(TokenStream, TokenStream)> {
        if setter.input != Input::Quantity {
            return None;
        }
        let setting = &self.part.settings[index];
        let position = count(self.config.value_index(index)?);
        let own = self.fields.list(&setting.fields);
        let want = |kind: &Kind| {
            let wide = widened(kind);
            quote!(.want(#position, #own, Some(#wide)))
        };
        if let Some((_, kind)) = self.calibrated(index) {
            let raw = raw_of(kind);
            return Some((quote!(let raw = #raw;), want(kind)));
        }

        let mapping = self.part.mapping(setting.content)?;
        let kind = mapping.kind.as_ref()?;
        let range = pattern(&[mapping.range()?]);
        let raw = if mapping.scaling.is_some() {
            let count = format_ident!("count_{}", mapping.name);
            quote!(Some(raw @ #range) = convert::#count(value, &self.board))
        } else {
            let raw = raw_of(kind);
            quote!(raw @ #range = #raw)
        };
        let message = self.refusal(setting);
        Some((quote!(let #raw else { return refuse(self, #message); };), want(kind)))
    }

    /// The same for any other value, whose code is known at once.
    fn by_code(
        &self,
        index: usize,
        setter: &Setter,
        argument: &Argument,
    ) -> (TokenStream, TokenStream) {
        let part = self.part;
        let setting = &part.settings[index];
        let message = self.refusal(setting);
        let refuse = quote!(return refuse(self, #message););
        let mut checks = match &argument.check {
            Check::None => quote!(),
            Check::Refused(test) => quote!(if #test { #refuse }),
            Check::Encoded(encode) => {
                let board = bind_board(part, setting.content);
                quote!(#board let Ok((code, _)) = #encode else { #refuse };)
            }
        };

        for restriction in setting.restrictions.iter().filter(|own| own.is_on_board()) {
            let (code, codes) = (&argument.code, pattern(&restriction.codes));
            let tests = restriction.requires.iter().filter_map(|test| match test {
                Test::Board(test) => Some(board_holds(part, test, &quote!(self.board))),
                _ => None,
            });
            let message = format!("{} cannot have this value on this board", setting.name);
            checks.extend(quote! {
                #[allow(clippy::nonminimal_bool)]
                if matches!(#code, #codes) && !(#(#tests)&&*) { return refuse(self, #message); }
            });
        }

        let own = self.fields.list(&setting.fields);
        let withdraw =
            self.config.value_index(index).map(count).map(|at| quote!(.want(#at, #own, None)));
        let pieces = self.fields.list(&setter.fields);
        let code = argument.code.clone().cast(64);
        (checks, quote!(#withdraw.set(#pieces, #code)))
    }

    /// The call that notes which slots decide how the setting at this position is met.
    fn consult(&self, index: usize) -> Option<TokenStream> {
        let slots = self.config.consulted.get(&index)?.iter().map(|slot| count(*slot));
        Some(quote!(.consult(&[#(#slots),*])))
    }

    fn finishers(&self, out: &mut Printer) {
        build("Config", out);
        let board = self.on_board(quote!(board: self.board));
        let lost = self
            .part
            .memory
            .lost_limits
            .iter()
            .map(|at| self.fields.is_named(self.part, *at, &quote!(request)));
        let limits = (!self.part.memory.limit_bytes.is_empty())
            .then(|| quote!(limits: rt::named_limits(&[#(#lost),*]),));
        let rules = self.config.slots.iter().map(|slot| self.rule(slot));
        let shared = self.config.groups.iter().filter_map(|group| self.share_a_range(group));
        out.item(
            &Docs::new("Finishes a `Config` at run time, unless a value is out of range."),
            quote! {
                pub const fn try_build(self) -> Result<Config, regsmith::ConfigError> {
                    let rules = &const { [#(#rules),*] };
                    match self.raw #(#shared)*.finish(rules) {
                        Ok(request) => Ok(Config { #limits request #board }),
                        Err(error) => Err(error),
                    }
                }
            },
        );
    }

    fn rule(&self, Slot { registers, rule, ordered, .. }: &Slot) -> TokenStream {
        let unless_zero = |call: TokenStream, bits: &[u8]| {
            let word = bytes(bits, self.config.width);
            bits.iter().any(|byte| *byte != 0).then(|| quote!(.#call(#word)))
        };
        let preserved = bytes(&rule.preserved, self.config.width);
        let ordered = unless_zero(quote!(ordered_by), ordered);
        let idle = unless_zero(quote!(idle), &rule.idle);
        let write_only = (!self.part[registers[0]].layout.readable).then(|| quote!(.write_only()));
        quote!(rt::Rule::preserving(#preserved) #ordered #idle #write_only)
    }

    /// A call that refuses values for which a selector has no code in common.
    fn share_a_range(&self, group: &Group) -> Option<TokenStream> {
        let selector = self.fields.path(group.selector?);
        let members = group.members.iter().map(|member| {
            let index = count(member.index);
            let scale = scale_name(self.part, member);
            let rounds_up = member.scale.round == Round::Up;
            quote!((#index, scales::#scale::RANGES, #rounds_up))
        });
        Some(quote!(.sharing(#selector, &[#(#members),*])))
    }
}
