//! What the codes of coupled settings mean, and the choices of their setters.

use proc_macro2::TokenStream;
use quote::quote;

use crate::formula::Kind;
use crate::lowered::{Config, Encoder, Group, Keeps, Lowered, Member, Method, RangedSetter};
use crate::model::{FieldId, Round, Run, max_code};
use crate::rust::config::fields::{Fields, scale_name, sizes};
use crate::rust::source::code::{Code, Raw, join};
use crate::rust::source::docs::Docs;
use crate::rust::source::literals::{count, decimal, ident, option, pattern};
use crate::rust::source::print::Printer;
use crate::rust::values::convert::Numbers;
use crate::rust::values::types::{quantity_of, type_of};

pub fn scales(part: &Lowered, out: &mut Printer) {
    let Some(config) = part.config.as_ref().filter(|config| !config.groups.is_empty()) else {
        return;
    };
    let fields = Fields::new(part, config);
    out.block(&Docs::NONE, quote!(mod scales), |out| {
        out.line(quote!(
            use super::*;
            use rt::Scale as _;
        ));
        for group in &config.groups {
            for member in &group.members {
                let mapping = part.mapping(part.settings[member.setting].content);
                let Some(kind) = mapping.and_then(|mapping| mapping.kind.as_ref()) else {
                    continue;
                };
                scale(part, member, kind, out);
                for setter in &part.setters[member.setting] {
                    if let Method::Ranged(ranged) = &setter.method {
                        Chooser { part, config, ranged }.function(group, member, kind, out);
                    }
                }
            }
            forecast(part, config, &fields, group, out);
        }
    });
}

fn scale(part: &Lowered, member: &Member, kind: &Kind, out: &mut Printer) {
    let scale = &member.scale;
    let name = scale_name(part, member);
    let numbers = Numbers::Raw(kind);
    let range = |range: &Option<(i64, i64)>| {
        let Some((lowest, highest)) = range else { return quote!(None) };
        let (lowest, highest) = (decimal(*lowest), decimal(*highest));
        quote!(Some((#lowest, #highest)))
    };
    let ranges = scale.ranges.iter().map(range);
    let selectors: Vec<_> = scale.encoders.iter().map(|(selector, _)| decimal(*selector)).collect();
    let rounds_up = scale.round == Round::Up;

    let decoder = |runs: &[(u64, Run)]| {
        let arms = runs.iter().map(|(selector, run)| {
            let selector = decimal(*selector);
            let end = run.code_at(run.last_index);
            let codes = pattern(&[(run.code.min(end), run.code.max(end))]);
            let value = if run.line.step == 0 {
                numbers.constant(run.lowest())
            } else {
                numbers.of_code(run, 32)
            };
            quote!((#selector, #codes) => Some(#value),)
        });
        quote!(match (selector, code) { #(#arms)* _ => None, })
    };
    let decode = decoder(&scale.numbers);
    let encoders = scale.encoders.iter().map(|(selector, encoders): &(u64, Vec<Encoder>)| {
        let selector = decimal(*selector);
        let steps = encoders.iter().map(|encoder| numbers.encoder(encoder, 32));
        let nearest = steps.reduce(|a, b| quote!(rt::nearer(value, #a, #b)));
        quote!(#selector => #nearest,)
    });

    out.item(&Docs::NONE, quote!(pub struct #name;));
    out.block(&Docs::NONE, quote!(impl #name), |out| {
        out.item(&Docs::NONE, quote!(pub const RANGES: &[rt::Range] = &[#(#ranges),*];));
        out.item(
            &Docs::NONE,
            quote! {
                #[inline(always)]
                const fn encoded(selector: u8, value: i64) -> Option<(u32, i64)> {
                    match selector { #(#encoders)* _ => None, }
                }
            },
        );
    });
    out.block(&Docs::NONE, quote!(impl rt::Scale for #name), |out| {
        out.item(
            &Docs::NONE,
            quote! {
                #[inline]
                fn range(&self, selector: u8) -> rt::Range {
                    match selector { #(#selectors => Self::RANGES[#selectors],)* _ => None, }
                }
            },
        );
        out.item(&Docs::NONE, quote!(fn rounds_up(&self) -> bool { #rounds_up }));
        let keeps = match scale.keeps {
            Keeps::Value => None,
            Keeps::Code => Some(quote!(Code)),
            Keeps::Tighter => Some(quote!(Tighter)),
        };
        if let Some(keeps) = keeps {
            out.item(&Docs::NONE, quote!(fn keeps(&self) -> rt::Keeps { rt::Keeps::#keeps }));
        }
        let signature = quote!((&self, selector: u8, code: u32) -> Option<i64>);
        out.item(&Docs::NONE, quote!(#[inline] fn decode #signature { #decode }));
        if !scale.modes.is_empty() {
            let modes = decoder(&scale.modes);
            out.item(&Docs::NONE, quote!(fn acts_as #signature { #modes }));
        }
        out.item(
            &Docs::NONE,
            quote! {
                #[inline]
                fn encode(&self, selector: u8, value: i64) -> Option<(u32, i64)> {
                    Self::encoded(selector, value)
                }
            },
        );
    });
}

/// The function from which a `Config`'s getters take the steps of a group. Its first member has it.
fn forecast(part: &Lowered, config: &Config, fields: &Fields, group: &Group, out: &mut Printer) {
    let mut encoded = Vec::new();
    for (at, member) in group.members.iter().enumerate() {
        let (at, scale) = (count(at), scale_name(part, member));
        let rounds_up = member.scale.round == Round::Up;
        encoded.push(quote! {
            match forecast.within(#at, #scale::RANGES, #rounds_up) {
                Some(value) => #scale::encoded(selector, value),
                None => None,
            }
        });
    }

    let first = scale_name(part, &group.members[0]);
    let selector = option(group.selector.map(|field| fields.path(field)));
    let indices = group.members.iter().map(|member| count(member.index));
    let (sizes, len) = (sizes(config), count(group.members.len()));
    out.item(
        &Docs::NONE,
        quote! {
            impl #first {
                #[inline]
                pub const fn steps(request: &rt::Request<#sizes>) -> [Option<i64>; #len] {
                    let mut forecast = request.forecast(#selector, [#(#indices),*]);
                    while let Some(selector) = forecast.selector() {
                        forecast.take([#(#encoded),*]);
                    }
                    forecast.steps()
                }
            }
        },
    );
}

/// Writes the function that takes a setter's registers from their old values to the new.
struct Chooser<'a> {
    part: &'a Lowered,
    config: &'a Config,
    ranged: &'a RangedSetter,
}

impl Chooser<'_> {
    fn function(&self, group: &Group, member: &Member, kind: &Kind, out: &mut Printer) {
        let part = self.part;
        let name = ident(&part.settings[member.setting].name);
        let types = self.ranged.registers.iter().map(|id| ident(&part[*id].layout.type_name));
        let registers = quote!((#(#types,)*));
        let quantity = type_of(kind);
        let present = self.get(group.selector.as_slice()).cast(8);
        let highest = decimal(max_code(part.width(group.selector.as_slice())));
        let selectors =
            if group.is_free { quote!(0..=#highest) } else { quote!(present..=present) };
        let members = self.ranged.settings.iter().filter_map(|at| self.config.member(*at));
        let members: Vec<&Member> = members.map(|(_, member)| member).collect();
        let fits = members.iter().map(|other| {
            let scale = scale_name(part, other);
            let code = self.get(&part.settings[other.setting].fields).cast(32);
            if other.setting == member.setting {
                quote!(#scale.nearest(selector, value))
            } else {
                quote!(#scale.unchanged(present, #code, selector))
            }
        });

        let mut stores = quote!();
        for (at, member) in members.iter().enumerate() {
            let at = count(at);
            let code = Code::atom(quote!(codes[#at]), 32);
            stores.extend(self.store(&part.settings[member.setting].fields, &code));
        }
        let mut selector = quote!(_);
        if group.is_free {
            selector = quote!(selector);
            stores.extend(self.store(group.selector.as_slice(), &Code::atom(quote!(selector), 8)));
        }

        let sign = if member.scale.round == Round::Up { quote!(+) } else { quote!(-) };
        let step = quantity_of(kind, &quote!(step), true);
        out.item(&Docs::NONE, quote! {
            #[inline]
            pub fn #name(old: #registers, value: i64) -> Option<(#registers, #quantity)> {
                let present = #present;
                let (#selector, score, codes) = rt::choose(present, #selectors, |selector, score| {
                    Some([#(score.add(#fits?)),*])
                })?;
                let mut new = old;
                #stores
                let step = value #sign score.miss() as i64;
                Some((new, #step))
            }
        });
    }

    fn bits(&self, image: &TokenStream, field: FieldId) -> TokenStream {
        let at = count(self.ranged.registers.partition_point(|id| *id < field.register));
        quote!(#image.#at.bits)
    }

    /// The joined code of `fields` in the variable `old`.
    fn get(&self, fields: &[FieldId]) -> Code {
        let part = self.part;
        let piece = |id: &FieldId| {
            let raw = Raw::of(&part[id.register].layout);
            (raw.get(&self.bits(&quote!(old), *id), &[&part[*id]]), part[*id].width)
        };
        join(fields.iter().map(piece).collect())
    }

    /// Statements that put the joined `code` in `fields` of the variable `new`.
    fn store(&self, fields: &[FieldId], code: &Code) -> TokenStream {
        let part = self.part;
        let mut below = part.width(fields);
        let store = |id: &FieldId| {
            let width = part[*id].width;
            below -= width;
            let piece = if fields.len() == 1 {
                code.clone().cast(width)
            } else {
                code.clone().slice(below, width)
            };
            Raw::of(&part[id.register].layout).store(
                &self.bits(&quote!(new), *id),
                &[&part[*id]],
                &piece,
            )
        };
        fields.iter().map(store).collect()
    }
}
