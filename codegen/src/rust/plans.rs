//! The tables that the runtime's planner works from, and the requests that are put to it.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::code::{bits, bits_text, decimal, decimal_text};
use super::convert::{self, Encoding, Input};
use super::places::place_name;
use super::print::Printer;
use crate::formula::Class;
use crate::model::{FieldId, Group, GuardTest, Part, Plan, Rank, Role, Run, Setting};

pub fn setter_plan_name(setting: &Setting) -> Ident {
    format_ident!("SET_{}", setting.name.to_uppercase())
}

pub fn request_type(plan: &Plan<'_>) -> TokenStream {
    let (bytes, values) = (decimal(plan.bytes as u64), decimal(plan.members.len() as u64));
    quote!(rt::Request<#bytes, #values>)
}

/// Statements that put `value` into `request`. `refuse` leaves the function if it is out of range.
pub fn ask(
    part: &Part,
    plan: &Plan<'_>,
    setting: &Setting,
    input: &Input,
    request: &TokenStream,
    refuse: &TokenStream,
) -> TokenStream {
    let pieces = |joined: bool| {
        let fields = if joined { setting.pieces() } else { setting.fields.clone() };
        let pieces = fields.into_iter().map(|field| plan.bits(field)).map(|(start, width)| bits(start, width));
        quote!(&[#(#pieces),*])
    };
    let set = |code: &super::code::Code, joined: bool| {
        let (pieces, code) = (pieces(joined), code.clone().cast(64));
        quote!(#request.set(#pieces, #code);)
    };
    let want = |value: TokenStream| {
        let (index, pieces) = (plan.member(setting).map(|index| decimal(index as u64))?, pieces(false));
        Some(quote!(#request.want(#index, #pieces, #value);))
    };
    let mapping = part.mapping(setting.content);
    match &input.encoding {
        Encoding::Always { code, joined } => {
            let (withdraw, set) = (want(quote!(None)), set(code, *joined));
            quote!(#withdraw #set)
        }
        Encoding::Number { refused, code } => {
            let set = set(code, false);
            quote!(if #refused { #refuse; } #set)
        }
        Encoding::Quantity(encode) => match mapping.and_then(|mapping| mapping.kind.as_ref().zip(mapping.range())) {
            Some((kind, (min, max))) if plan.member(setting).is_some() => {
                let (raw, min, max) = (convert::raw_of(kind), decimal(min), decimal(max));
                let want = want(if kind.class == Class::Narrow { quote!(Some(raw as i64)) } else { quote!(Some(raw)) });
                quote!(let raw @ #min..=#max = #raw else { #refuse }; #want)
            }
            _ => {
                let set = set(&convert::encoded(mapping), true);
                quote!(let Ok((code, _)) = #encode else { #refuse }; #set)
            }
        },
    }
}

pub fn plans(part: &Part, out: &mut Printer) {
    let config = part.config_plan();
    if config.slots.is_empty() {
        return;
    }
    out.gap();
    out.block("mod plans", |out| {
        out.lines(&["use super::*;"]);
        plan(part, "CONFIG", &config, out);
        for setting in part.settings.iter().filter(|setting| setting.planned) {
            plan(part, &setter_plan_name(setting).to_string(), &part.setter_plan(setting), out);
        }
        config.members.iter().for_each(|member| spans(part, member, out));
        config.limits.iter().for_each(|limit| ranks(part, limit, out));
    });
}

fn spans(part: &Part, member: &Setting, out: &mut Printer) {
    let Some(mapping) = part.mapping(member.content) else { return };
    let span = |(run, role): (Run, Role)| {
        let ((selector, code), line) = (mapping.split(run.code), convert::line_text(run.line));
        let (code, more, falling) = (decimal_text(code), decimal_text(run.more), run.falling);
        format!(
            "rt::Span {{ selector: {selector}, code: {code}, more: {more}, falling: {falling}, \
             role: rt::Role::{role:?}, line: {line} }}"
        )
    };
    out.gap();
    out.list(
        &format!("const SPANS_{}: &[rt::Span] = &", member.name.to_uppercase()),
        &part.spans(mapping).into_iter().map(span).collect::<Vec<_>>(),
        ";",
    );
}

fn ranks(part: &Part, limit: &Setting, out: &mut Printer) {
    let rank = |Rank { code, more, place, step }| {
        let [code, more, place] = [code, more, place].map(decimal_text);
        format!("rt::Rank {{ code: {code}, more: {more}, place: {place}, step: {step} }}")
    };
    let ranks: Vec<_> =
        part.mapping(limit.content).into_iter().flat_map(|mapping| part.ranks(mapping)).map(rank).collect();
    out.gap();
    out.list(&format!("const RANKS_{}: &[rt::Rank] = &", limit.name.to_uppercase()), &ranks, ";");
}

fn plan(part: &Part, name: &str, plan: &Plan<'_>, out: &mut Printer) {
    let bits = |field: FieldId| {
        let (start, width) = plan.bits(field);
        bits_text(start, width)
    };
    let slots = plan.slots.iter().map(|(id, start)| {
        let (place, layout) = (place_name(&part[*id]), &part[*id].layout);
        format!(
            "rt::Slot {{ place: &places::{place}, start: {start}, len: {}, readable: {} }}",
            layout.len(),
            layout.readable
        )
    });
    let scale = |setting: &Setting| {
        let selector = setting.selector.map_or(bits_text(0, 0), bits);
        let pieces = setting.fields.iter().map(|field| bits(*field)).collect::<Vec<_>>().join(", ");
        let round = part.mapping(setting.content).map(|mapping| mapping.limits.round).unwrap_or_default();
        format!(
            "rt::Scale {{ selector: {selector}, pieces: &[{pieces}], spans: SPANS_{}, \
             round: rt::Round::{round:?}, is_limit: {} }}",
            setting.name.to_uppercase(),
            setting.limit
        )
    };
    let member = |index: &usize| format!("rt::Member {{ index: {index}, scale: {} }}", scale(plan.members[*index]));
    let limit = |setting: &&Setting| {
        let pieces = setting.pieces().into_iter().map(bits).collect::<Vec<_>>().join(", ");
        let name = setting.name.to_uppercase();
        format!("rt::Limit {{ pieces: &[{pieces}], ranks: RANKS_{name}, readable: {} }}", setting.readable)
    };
    let guards = plan.guards.iter().map(|guard| {
        let tests: Vec<_> = guard.tests.iter().map(|test| test_text(test, &bits(test.field))).collect();
        format!("rt::Guard {{ field: {}, tests: &[{}] }}", bits(guard.field), tests.join(", "))
    });
    let gate = plan.gate.map_or("None".to_owned(), |gate| {
        format!("Some(rt::Gate {{ bit: {}, on: {} }})", bits(gate.fields[0]), !gate.inverted)
    });

    out.gap();
    out.nest(&format!("pub const {name}: rt::Plan<'_> = rt::Plan {{"), "};", |out| {
        out.list("slots: &", &slots.collect::<Vec<_>>(), ",");
        if plan.groups.is_empty() {
            out.lines(&["groups: &[],"]);
        } else {
            out.nest("groups: &[", "],", |out| {
                for Group { selector, free, members } in &plan.groups {
                    let selector = selector.map_or(bits_text(0, 0), bits);
                    let before = format!("rt::Group {{ selector: {selector}, free: {free}, members: &");
                    out.list(&before, &members.iter().map(member).collect::<Vec<_>>(), " },");
                }
            });
        }
        out.list("limits: &", &plan.limits.iter().map(limit).collect::<Vec<_>>(), ",");
        out.list("guards: &", &guards.collect::<Vec<_>>(), ",");
        out.lines(&[&format!("gate: {gate},")]);
        out.list("last: &", &plan.last.iter().map(|field| bits(*field)).collect::<Vec<_>>(), ",");
    });
}

fn test_text(test: &GuardTest, field: &str) -> String {
    let range = |(first, last): &(u64, u64)| format!("({}, {})", decimal_text(*first), decimal_text(*last));
    let any: Vec<_> = test.any.iter().map(range).collect();
    let meanwhile = test.meanwhile.map_or("None".to_owned(), |code| format!("Some({})", decimal_text(code)));
    format!("rt::Test {{ field: {field}, any: &[{}], meanwhile: {meanwhile} }}", any.join(", "))
}
