//! Between codes and Rust values: the types, and the integer `const fn`s that convert.

use std::collections::{HashMap, HashSet};
use std::time::Duration;

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::code::{Code, decimal, hex, ident, in_units, inline, int, pattern, size, uint};
use super::docs::Docs;
use super::print::Printer;
use crate::formula::{Class, Kind};
use crate::model::{Content, Line, Mapping, MappingId, Meaning, Part, PinContent, Round, Run, max_code};

/// The type that a getter gives, and whether it can meet an unknown code.
pub fn value_type(part: &Part, content: Content, width: u32) -> (TokenStream, bool) {
    let mapping = match content {
        Content::Flag => return (quote!(bool), false),
        Content::Number { signed } => {
            return (if signed { int(width) } else { uint(width) }.to_string().parse().unwrap_or_default(), false);
        }
        Content::Bytes => {
            let len = decimal(width / 8);
            return (quote!([u8; #len]), false);
        }
        Content::Coded(id) => &part[id],
    };
    let quantity = mapping.kind.as_ref().map(|kind| ident(&kind.type_name));
    let names = mapping.names.map(|id| ident(&part[id].type_name));
    let both = quantity.is_some() && names.is_some();
    (if both { quote!(Reading<#quantity, #names>) } else { quote!(#quantity #names) }, !mapping.is_complete())
}

/// The return type of a function that decodes.
pub fn decoded_type(part: &Part, content: Content, width: u32) -> (TokenStream, bool) {
    let (value, fallible) = value_type(part, content, width);
    (if fallible { quote!(Result<#value, UnknownCode>) } else { value }, fallible)
}

/// The value of a joined code, as [`decoded_type`] has it.
pub fn decode(part: &Part, content: Content, width: u32, code: Code) -> TokenStream {
    match content {
        Content::Flag => {
            let code = code.operand();
            quote!(#code != 0)
        }
        Content::Number { signed: true } => code.signed(width),
        Content::Number { signed: false } | Content::Bytes => quote!(#code),
        Content::Coded(id) => {
            let decode = format_ident!("decode_{}", part[id].name);
            quote!(convert::#decode(#code))
        }
    }
}

/// One way to give a value to a setter.
pub struct Input {
    /// After the setter's name.
    pub suffix: &'static str,
    /// The type of the parameter `value`.
    pub parameter: TokenStream,
    pub encoding: Encoding,
}

pub enum Encoding {
    /// Every value has a code. With `joined`, the code includes the selector's.
    Always { code: Code, joined: bool },
    /// A number, unless `refused` holds.
    Number { refused: TokenStream, code: Code },
    /// A quantity, which this call turns into `Result<(joined code, step), OutOfRange>`. There is
    /// no such call if only the planner can choose the step.
    Quantity(Option<TokenStream>),
}

/// The ways to set a field or a setting of `width` bits.
pub fn inputs(part: &Part, content: Content, width: u32, inverted: bool) -> Vec<Input> {
    let own = |parameter, encoding| Input { suffix: "", parameter, encoding };
    let always = |code| Encoding::Always { code, joined: false };
    let mapping = match content {
        Content::Flag => {
            return vec![own(
                quote!(bool),
                always(Code::cast_from(&if inverted { quote!(!value) } else { quote!(value) }, 1)),
            )];
        }
        Content::Bytes => return Vec::new(),
        Content::Number { signed } => {
            let (min, max) = (decimal(-(1_i128 << (width - 1))), decimal((1_i128 << (width - 1)) - 1));
            let top = hex(max_code(width));
            let (refused, code) = match signed {
                true => {
                    (quote!(!matches!(value, #min..=#max)), Code::cast_from(&quote!(value), width).and(max_code(width)))
                }
                false => (quote!(value > #top), Code::atom(quote!(value), width)),
            };
            let encoding = if width == size(width) { always(code) } else { Encoding::Number { refused, code } };
            return vec![own(value_type(part, content, width).0, encoding)];
        }
        Content::Coded(id) => &part[id],
    };
    let quantity = mapping.kind.as_ref().map(|kind| {
        let (quantity, encode) = (ident(&kind.type_name), format_ident!("encode_{}", mapping.name));
        own(quote!(#quantity), Encoding::Quantity(mapping.ladder().map(|_| quote!(convert::#encode(value)))))
    });
    let names = mapping.names.map(|id| {
        let (names, joined) = (ident(&part[id].type_name), !mapping.portable);
        let code = Code::cast_from(&quote!(value), mapping.width + if joined { mapping.selector_width } else { 0 });
        Input {
            suffix: if quantity.is_some() { "_mode" } else { "" },
            parameter: quote!(#names),
            encoding: Encoding::Always { code, joined },
        }
    });
    quantity.into_iter().chain(names).collect()
}

/// The variable `code` that an encoder's result is bound to.
pub fn encoded(mapping: Option<&Mapping>) -> Code {
    Code::atom(quote!(code), mapping.map_or(8, |mapping| mapping.width + mapping.selector_width))
}

/// The raw value of the quantity `value`.
pub fn raw_of(kind: &Kind) -> TokenStream {
    match kind.class {
        Class::Count => quote!(value),
        Class::Time => quote!(rt::nanos(value)),
        Class::Narrow | Class::Wide => {
            let get = ident(&kind.raw_unit);
            quote!(value.#get())
        }
    }
}

/// The quantity with a raw value; `is_wide` if that is an `i64` expression that may stand before `as`.
pub fn quantity_of(kind: &Kind, raw: &TokenStream, is_wide: bool) -> TokenStream {
    let (name, from) = (ident(&kind.type_name), format_ident!("from_{}", &*kind.raw_unit));
    match kind.class {
        Class::Count => raw.clone(),
        Class::Time => quote!(rt::duration(#raw)),
        Class::Narrow if is_wide => quote!(#name::#from(#raw as i32)),
        Class::Narrow | Class::Wide => quote!(#name::#from(#raw)),
    }
}

pub fn constant(kind: &Kind, raw: i64) -> TokenStream {
    if kind.class != Class::Time {
        return quantity_of(kind, &decimal(raw), false);
    }
    const SECOND: u128 = 1_000_000_000;
    let units =
        [("hours", 3600 * SECOND), ("mins", 60 * SECOND), ("secs", SECOND), ("millis", 1_000_000), ("micros", 1_000)];
    let (unit, count) = in_units(Duration::from_nanos(raw.unsigned_abs()), &units);
    let from = format_ident!("from_{unit}");
    quote!(Duration::#from(#count))
}

pub fn line_text(Line { start, step, scale }: Line) -> String {
    format!("rt::Line::new({})", [start, step, scale].map(super::code::decimal_text).join(", "))
}

fn line(line: Line) -> TokenStream {
    line_text(line).parse().unwrap_or_default()
}

/// Whether a run's values are whole steps apart, and close enough together for 32-bit arithmetic.
fn is_plain(run: &Run) -> bool {
    run.line.scale == 1 && run.highest() - run.lowest() <= i32::MAX.into()
}

/// The quantity at the position `index` of a run.
fn value_at(kind: &Kind, run: &Run, index: &Code) -> TokenStream {
    if !is_plain(run) {
        let (line, index) = (line(run.line), index.clone().cast(32));
        return quantity_of(kind, &quote!(#line.at(#index)), true);
    }
    let (index, raw) = (index.operand(), if kind.class == Class::Narrow { quote!(i32) } else { quote!(i64) });
    let (start, step) = (decimal(run.line.start), decimal(run.line.step));
    let start = (run.line.start != 0).then(|| quote!(#start +));
    let step = (run.line.step != 1).then(|| quote!(* #step));
    quantity_of(kind, &quote!(#start #index as #raw #step), false)
}

/// The body of a function from `code` to its meaning.
pub fn decoder(part: &Part, mapping: &Mapping, code: &Code) -> TokenStream {
    let width = mapping.width + mapping.selector_width;
    let mixed = mapping.kind.is_some() && mapping.names.is_some();
    // Codes that mean the same share an arm.
    let mut arms: Vec<(Vec<(u64, u64)>, TokenStream)> = Vec::new();
    let mut known = HashMap::new();
    for entry in &mapping.entries {
        let (same, value, wrap) = match (entry.meaning, entry.run(), &mapping.kind, mapping.names) {
            (Meaning::Name(variant), _, _, Some(id)) => {
                let (names, name) = (ident(&part[id].type_name), ident(&part[id].variants[variant].ident));
                (Some(Err(variant)), quote!(#names::#name), quote!(Reading::Mode))
            }
            (_, Some(run), Some(kind), _) if run.line.step == 0 => {
                (Some(Ok(run.lowest())), constant(kind, run.lowest()), quote!(Reading::Value))
            }
            (_, Some(run), Some(kind), _) => {
                let first = decimal(run.code);
                // Widened first, the offset folds into the line's start.
                let (own, wide) = (Code::atom(quote!(code), width), width.max(32));
                let widened = own.clone().cast(wide);
                let index = match (run.falling, run.code) {
                    (false, 0) => own,
                    (false, _) => Code::sum(quote!(#widened - #first), wide),
                    (true, _) => Code::sum(quote!(#first - #widened), wide),
                };
                (None, value_at(kind, &run, &index), quote!(Reading::Value))
            }
            _ => continue,
        };
        let arm = same.map_or(arms.len(), |same| *known.entry(same).or_insert(arms.len()));
        if arm == arms.len() {
            arms.push((Vec::new(), if mixed { quote!(#wrap(#value)) } else { value }));
        }
        match arms[arm].0.last_mut() {
            Some((_, last)) if *last + 1 == entry.first => *last = entry.last,
            _ => arms[arm].0.push((entry.first, entry.last)),
        }
    }
    if mapping.is_complete() {
        let last = arms.pop().map(|(_, value)| value);
        let arms: Vec<_> = arms
            .iter()
            .map(|(codes, value)| (pattern(codes), value))
            .map(|(codes, value)| quote!(#codes => #value,))
            .collect();
        return if arms.is_empty() { quote!(#last) } else { quote!(match #code { #(#arms)* _ => #last, }) };
    }
    let arms =
        arms.iter().map(|(codes, value)| (pattern(codes), value)).map(|(codes, value)| quote!(#codes => Ok(#value),));
    let own = Code::atom(quote!(code), width);
    let own = if mapping.selector_width == 0 { own } else { own.and(max_code(mapping.width)) }.cast(32);
    quote!(match #code { #(#arms)* code => Err(UnknownCode(#own)), })
}

/// The arms that take each request to its step.
fn encoder(mapping: &Mapping, kind: &Kind, ladder: &[Run]) -> TokenStream {
    let up = mapping.limits.round == Round::Up;
    let width = mapping.width + mapping.selector_width;
    let range = |from: i64, to: i64| {
        let (first, last) = (decimal(from), decimal(to));
        if from == to { first } else { quote!(#first..=#last) }
    };
    let arms = ladder.iter().enumerate().map(|(at, run)| {
        // The step at the end that requests in the neighbouring gap round to, and all that it serves.
        let (end, from, to) = match up {
            true => (0, at.checked_sub(1).map_or(run.lowest(), |below| ladder[below].highest() + 1), run.lowest()),
            false => (run.more, run.highest(), ladder.get(at + 1).map_or(run.highest(), |above| above.lowest() - 1)),
        };
        let (codes, code, step) = (range(from, to), decimal(run.code_at(end)), constant(kind, run.value_at(end)));
        let edge = quote!(#codes => Ok((#code, #step)),);
        if run.lowest() == run.highest() {
            return edge;
        }
        let (lowest, highest, more) = (decimal(run.lowest()), decimal(run.highest()), decimal(run.more));
        let (step, reach) = (decimal(run.line.step), decimal(run.highest() - run.lowest()));
        let (line, wide) = (line(run.line), if kind.class == Class::Narrow { quote!(raw as i64) } else { quote!(raw) });
        let index = match (is_plain(run), up) {
            (true, false) if run.lowest() == 0 => quote!(rt::steps::<#step, #reach>(raw as u32)),
            (true, false) => quote!(rt::steps::<#step, #reach>((raw - #lowest) as u32)),
            (true, true) if run.highest() == 0 => quote!(#more - rt::steps::<#step, #reach>(-raw as u32)),
            (true, true) => quote!(#more - rt::steps::<#step, #reach>((#highest - raw) as u32)),
            (false, false) => quote!(#line.down(#wide)),
            (false, true) => quote!(#line.up(#wide)),
        };
        let (first, offset) = (decimal(run.code), Code::atom(quote!(index), 32).cast(width));
        let code = match (run.falling, run.code) {
            (false, 0) => quote!(#offset),
            (false, _) => quote!(#first + #offset),
            (true, _) => quote!(#first - #offset),
        };
        // A plain run's own arithmetic is right at both its ends, so it needs the edge only for a gap.
        let (has_edge, step) = (from != to || !is_plain(run), value_at(kind, run, &Code::atom(quote!(index), 32)));
        let codes = range(run.lowest() + i64::from(has_edge && up), run.highest() - i64::from(has_edge && !up));
        let (main, edge) =
            (quote!(raw @ #codes => { let index = #index; Ok((#code, #step)) }), has_edge.then_some(edge));
        if up { quote!(#edge #main) } else { quote!(#main #edge) }
    });
    let raw = raw_of(kind);
    quote!(match #raw { #(#arms)* _ => Err(OutOfRange), })
}

/// Like a mapping's encoder, with only the steps that the code in `selector` has.
pub fn encode_under(mapping: &Mapping, selector: &Code) -> TokenStream {
    let arms = (0..=max_code(mapping.selector_width)).filter_map(|code| {
        let own = mapping.under(code);
        let ladder = own.ladder().filter(|ladder| !ladder.is_empty())?;
        let steps = encoder(&own, own.kind.as_ref()?, &ladder);
        let code = decimal(code);
        Some(quote!(#code => #steps,))
    });
    quote!((match #selector { #(#arms)* _ => Err(OutOfRange), }))
}

/// Whether a field's getter holds the whole `match`, as one of plain names does.
pub fn is_inline(mapping: &Mapping) -> bool {
    mapping.kind.is_none() && mapping.selector_width == 0
}

/// Whether a mapping's conversions are worth a copy at each caller.
pub fn is_short(mapping: &Mapping) -> bool {
    mapping.entries.len() <= 16
}

pub fn conversions(part: &Part, out: &mut Printer) {
    // A `Config` decodes what it holds, to print it.
    let decoded = part.settings.iter().filter(|setting| setting.writable || !super::reads::has_getter(part, setting));
    let pins = part.pin_settings.iter().filter_map(|setting| {
        if let PinContent::Coded(id, _) = setting.content { Some(Content::Coded(id)) } else { None }
    });
    let own: HashSet<Content> = decoded.map(|setting| setting.content).chain(pins).collect();
    let needed =
        |(id, mapping): &(usize, &Mapping)| !is_inline(mapping) || own.contains(&Content::Coded(MappingId(*id)));
    let mappings: Vec<_> = part.mappings.iter().enumerate().filter(needed).collect();
    if mappings.is_empty() {
        return;
    }
    out.gap();
    out.block("mod convert", |out| {
        out.lines(&["use super::*;"]);
        for (id, mapping) in mappings {
            let (name, code_type) = (&mapping.name, uint(mapping.width + mapping.selector_width));
            let (decode, encode) = (format_ident!("decode_{name}"), format_ident!("encode_{name}"));
            let (value, _) = decoded_type(part, Content::Coded(MappingId(id)), mapping.width);
            let body = decoder(part, mapping, &encoded(Some(mapping)));
            let is_constant = mapping.is_complete() && {
                let first = mapping.decode(0);
                mapping.entries.iter().all(|entry| {
                    mapping.decode(entry.first) == first && entry.run().is_none_or(|run| run.line.step == 0)
                })
            };
            let inline = inline(is_short(mapping));
            let code = if is_constant { quote!(_) } else { quote!(code) };
            out.item(&Docs::default(), quote!(#inline pub const fn #decode(#code: #code_type) -> #value { #body }));
            if let Some((kind, ladder)) = mapping.kind.as_ref().zip(mapping.ladder()) {
                let (quantity, body) = (ident(&kind.type_name), encoder(mapping, kind, &ladder));
                let signature = quote!(#encode(value: #quantity) -> Result<(#code_type, #quantity), OutOfRange>);
                out.item(&Docs::default(), quote!(#inline pub const fn #signature { #body }));
            }
        }
    });
}
