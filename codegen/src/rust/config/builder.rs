//! The builder of a `Config`.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use crate::formula::Kind;
use crate::lowered::{Config, Group, Input, Lowered, Setter, Slot};
use crate::model::{Content, Round, Setting, Test, max_code};
use crate::names::affix;
use crate::rust::config::fields::{Fields, scale_name, sizes};
use crate::rust::driver::conditions::board_holds;
use crate::rust::settings::arguments::{Argument, Check};
use crate::rust::settings::docs::documented_by;
use crate::rust::source::docs::Docs;
use crate::rust::source::literals::{bytes, count, decimal, ident, pattern};
use crate::rust::source::print::Printer;
use crate::rust::values::board::build;
use crate::rust::values::types::{bind_board, raw_of, widened};

pub struct ConfigWriter<'a> {
    pub(super) part: &'a Lowered,
    pub(super) config: &'a Config,
    pub(super) fields: Fields,
}

/// The builder's method that takes this input for a setting.
pub fn method_name(part: &Lowered, setting: &Setting, input: Input) -> Ident {
    match Argument::of_setting(part, setting, input).suffix {
        "" => ident(&setting.name),
        suffix => ident(&affix("", &setting.name, suffix)),
    }
}

impl<'a> ConfigWriter<'a> {
    pub fn new(part: &'a Lowered) -> Option<Self> {
        let config = part.config.as_ref()?;
        Some(Self { part, config, fields: Fields::new(part, config) })
    }

    pub(super) fn builder_type(&self, out: &mut Printer) {
        let sizes = sizes(self.config);
        let field = self.on_board(quote!(board: Board));
        out.item(
            &Docs::new(
                "Builds a [`Config`]. Each method takes what the setting's setter takes, and rounds \
                 as it does.",
            ),
            quote! {
                #[derive(Clone, Copy)] #[must_use]
                pub struct ConfigBuilder { raw: rt::Builder<#sizes> #field }
            },
        );

        out.block(&Docs::NONE, quote!(impl ConfigBuilder), |out| {
            for (index, _) in self.part.config_settings() {
                for setter in &self.part.setters[index] {
                    self.builder_method(index, setter, out);
                }
            }
            self.finishers(out);
        });
    }

    /// These are no methods, since a setting may have any name.
    pub(super) fn functions(&self, out: &mut Printer) {
        let sizes = sizes(self.config);
        let [field, board, kept, borrowed] =
            [quote!(board: Board), quote!(board), quote!(so_far.board), quote!(board: &Board)]
                .map(|tokens| self.on_board(tokens));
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

        let settings =
            self.part.config_settings().map(|(index, setting)| self.show(index, setting));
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

    /// `tokens` after a comma, if a `Config` is for one board.
    pub(super) fn on_board(&self, tokens: TokenStream) -> Option<TokenStream> {
        self.config.needs_board.then(|| quote!(, #tokens))
    }

    /// What a refused value of a setting is told.
    fn refusal(&self, setting: &Setting) -> String {
        let width = self.part.width(&setting.fields);
        let mapping = self.part.mapping(setting.content);
        if let Some(mapping) = mapping
            && mapping.scaling.is_some()
            && let Some(range) = mapping.show_range()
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

        let name = method_name(part, setting, setter.input);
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
        let fields = self.fields.list(&setting.fields);
        let want = |kind: &Kind| {
            let wide = widened(kind);
            quote!(.want(#position, #fields, Some(#wide)))
        };
        if let Some((_, kind)) = self.calibrated(index) {
            let raw = raw_of(kind);
            return Some((quote!(let raw = #raw;), want(kind)));
        }

        let mapping = self.part.mapping(setting.content)?;
        let kind = mapping.kind.as_ref()?;
        let (steps, reach) = (mapping.range()?, mapping.reach()?);
        let range = pattern(&[reach]);
        let raw = if mapping.scaling.is_some() {
            let count = format_ident!("count_{}", mapping.name);
            quote!(Some(raw @ #range) = convert::#count(value, &self.board))
        } else {
            let raw = raw_of(kind);
            quote!(raw @ #range = #raw)
        };
        let message = self.refusal(setting);
        let mut check = quote!(let #raw else { return refuse(self, #message); };);
        if reach != steps {
            let [min, max] = [steps.0, steps.1].map(decimal);
            check.extend(quote!(let raw = match raw { ..#min => #min, #max.. => #max, _ => raw };));
        }
        Some((check, want(kind)))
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

        for restriction in
            setting.restrictions.iter().filter(|restriction| restriction.is_on_board())
        {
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

        let fields = self.fields.list(&setting.fields);
        let withdraw =
            self.config.value_index(index).map(count).map(|at| quote!(.want(#at, #fields, None)));
        let pieces = self.fields.list(&setter.fields);
        let code = argument.code.clone().cast(64);
        (checks, quote!(#withdraw.set(#pieces, #code)))
    }

    /// The call that notes which slots decide how the setting at this position is met.
    pub(super) fn consult(&self, index: usize) -> Option<TokenStream> {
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
