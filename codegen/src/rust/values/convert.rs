//! Decoders and encoders as integer `const fn`s.

use std::collections::HashSet;

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use crate::formula::{Class, Kind};
use crate::lowered::{Choice, Decoding, Encoder, Index, Lowered, Reciprocal};
use crate::model::{Content, Float, FloatFormat, Line, MappingId, PinSetting, Run, max_code};
use crate::rust::source::code::Code;
use crate::rust::source::docs::Docs;
use crate::rust::source::literals::{decimal, ident, pattern, uint};
use crate::rust::source::print::Printer;
use crate::rust::values::scaled::scaled_functions;
use crate::rust::values::types::{
    constant, is_plain_names, meaning_type, quantity_of, raw_of, type_of, widened,
};

/// How the numbers of a conversion are written.
#[derive(Clone, Copy)]
pub enum Numbers<'a> {
    /// As quantities of this kind, with a `Result` for a request out of range.
    Typed(&'a Kind),
    /// As raw `i64`s of this kind, with an `Option`.
    Raw(&'a Kind),
}

impl<'a> Numbers<'a> {
    fn kind(self) -> &'a Kind {
        let (Self::Typed(kind) | Self::Raw(kind)) = self;
        kind
    }

    pub fn constant(self, raw: i64) -> TokenStream {
        match self {
            Self::Typed(kind) => constant(kind, raw),
            Self::Raw(_) => decimal(raw),
        }
    }

    /// The value of the variable `code`, of `width` bits, which lies in `run`.
    pub fn of_code(self, run: &Run, width: u32) -> TokenStream {
        let first = decimal(run.code);
        let code = Code::atom(quote!(code), width);
        // Widened first, the offset folds into the line's start.
        let wide = width.max(32);
        let widened = code.clone().cast(wide);
        let index = match (run.falling, run.code) {
            (false, 0) => code,
            (false, _) => Code::sum(quote!(#widened - #first), wide),
            (true, _) => Code::sum(quote!(#first - #widened), wide),
        };
        self.at(run, &index)
    }

    /// The value at the position `index` of a run.
    fn at(self, run: &Run, index: &Code) -> TokenStream {
        let kind = self.kind();
        let is_narrow = run.is_plain() && kind.class == Class::Narrow;
        let raw = if run.is_plain() {
            let index = index.operand();
            let type_name = if is_narrow { quote!(i32) } else { quote!(i64) };
            let mut raw = quote!(#index as #type_name);
            if run.line.start != 0 {
                let start = decimal(run.line.start);
                raw = quote!(#start + #raw);
            }
            if run.line.step != 1 {
                let step = decimal(run.line.step);
                raw = quote!(#raw * #step);
            }
            raw
        } else {
            let line = line(run.line);
            let index = index.clone().cast(32);
            quote!(#line.at(#index))
        };
        match self {
            Self::Typed(_) => quantity_of(kind, &raw, !run.is_plain()),
            Self::Raw(_) if is_narrow => quote!((#raw) as i64),
            Self::Raw(_) => raw,
        }
    }

    /// The position in `run` of the step that the variable `raw` gets.
    fn index(self, run: &Run, index: Index) -> TokenStream {
        let lowest = decimal(run.lowest());
        let highest = decimal(run.highest());
        match index {
            Index::FromLowest(by) if run.lowest() == 0 => divide(quote!(raw as u32), run, by),
            Index::FromLowest(by) => divide(quote!((raw - #lowest) as u32), run, by),
            Index::FromHighest(by) => {
                let last = decimal(run.last_index);
                let rest = if run.highest() == 0 { quote!(-raw) } else { quote!((#highest - raw)) };
                let steps = divide(quote!(#rest as u32), run, by);
                quote!(#last - (#steps))
            }
            Index::Nearest(by) => {
                let start = run.lowest() - run.line.step / 2;
                let size = decimal(start.abs());
                let wide = widened(self.kind());
                let offset =
                    if start < 0 { quote!((#wide + #size)) } else { quote!((#wide - #size)) };
                divide(
                    if start == 0 { quote!(raw as u32) } else { quote!(#offset as u32) },
                    run,
                    by,
                )
            }
            Index::Divided(round) => {
                let line = line(run.line);
                let raw = widened(self.kind());
                let method = ident(round.name());
                quote!(#line.#method(#raw))
            }
        }
    }

    /// An expression that takes the variable `value` to its step, and a code of `width` bits.
    pub fn encoder(self, encoder: &Encoder, width: u32) -> TokenStream {
        let (raw, found, refused) = match self {
            Self::Typed(kind) => (raw_of(kind), quote!(Ok), quote!(Err(OutOfRange))),
            Self::Raw(kind) if kind.class == Class::Narrow => {
                (quote!(value as i32), quote!(Some), quote!(None))
            }
            Self::Raw(_) => (quote!(value), quote!(Some), quote!(None)),
        };

        let arms = encoder.arms.iter().map(|(requests, choice)| {
            let requests = pattern(&[*requests]);
            match choice {
                Choice::One { code, value } => {
                    let code = decimal(*code);
                    let step = self.constant(*value);
                    quote!(#requests => #found((#code, #step)),)
                }
                Choice::Float(of, round) => {
                    let (float, method) = (float(*of), ident(round.name()));
                    let raw = widened(self.kind());
                    let code = Code::atom(quote!(code), 32).cast(width);
                    let step = quantity_of(self.kind(), &quote!(step), true);
                    quote!(raw @ #requests => {
                        let (code, step) = #float.#method(#raw);
                        #found((#code, #step))
                    })
                }
                Choice::Along(run, index) => {
                    let index = self.index(run, *index);
                    let variable = Code::atom(quote!(index), 32);
                    let first = decimal(run.code);
                    let offset = variable.clone().cast(width);
                    let code = match (run.falling, run.code) {
                        (false, 0) => quote!(#offset),
                        (false, _) => quote!(#first + #offset),
                        (true, _) => quote!(#first - #offset),
                    };
                    let step = self.at(run, &variable);
                    quote!(raw @ #requests => {
                        let index = #index;
                        let step = #step;
                        #found((#code, step))
                    })
                }
            }
        });
        quote!(match #raw { #(#arms)* _ => #refused, })
    }
}

fn line(Line { start, step, scale }: Line) -> TokenStream {
    let numbers = [start, step, scale].map(decimal);
    quote!(rt::Line::new(#(#numbers),*))
}

pub fn float_format(format: FloatFormat) -> TokenStream {
    match format {
        FloatFormat::F32 => quote!(rt::FloatFormat::F32),
        FloatFormat::Linear11 => quote!(rt::FloatFormat::Linear11),
    }
}

/// The runtime's `Float`, as the receiver of a call.
pub fn float(float: Float) -> TokenStream {
    let format = float_format(float.format);
    let (top, bottom, twos) = float.factor;
    let numbers = [top, bottom, twos.into()].map(decimal);
    quote!((const { rt::Float::new(#format, #(#numbers),*) }))
}

/// `offset`, which is a cast, in whole steps of `run`.
fn divide(offset: TokenStream, run: &Run, by: Reciprocal) -> TokenStream {
    let mut steps = Code::sum(offset.clone(), 32).right(by.drop);
    for (operator, number, neutral) in [(quote!(+), by.bias, 0), (quote!(*), by.factor, 1)] {
        if number != neutral {
            steps = steps.binary(&operator, &decimal(number));
        }
    }
    let steps = steps.right(by.shift);
    let step = decimal(run.line.step);
    if by.is_exact { quote!(#steps) } else { quote!(rt::refine(#steps, #offset, #step)) }
}

/// An expression for the meaning of `code`.
pub fn decoder(part: &Lowered, id: MappingId, code: &Code) -> TokenStream {
    let mapping = &part[id];
    let decoder = &part.conversions[id.0].decoder;
    let width = mapping.width + mapping.selector_width;
    if let (Some(of), Some(kind)) = (decoder.float, &mapping.kind) {
        let (float, held) = (float(of), pattern(&[of.held]));
        let code = code.clone().cast(32);
        let value = quantity_of(kind, &quote!(raw), true);
        return quote! {
            match #float.raw(#code) { Some(raw @ #held) => Ok(#value), _ => Err(UnknownCode(#code)), }
        };
    }

    let numbers = mapping.kind.as_ref().map(Numbers::Typed);
    let value = |decoding: &Decoding| {
        let (case, value) = match decoding {
            Decoding::Name(variant) => {
                let names = mapping.names.map(|id| ident(&part[id].type_name));
                let name = ident(&part.variants(mapping)[*variant].ident);
                (quote!(Mode), Some(quote!(#names::#name)))
            }
            Decoding::Value(raw) => (quote!(Value), numbers.map(|numbers| numbers.constant(*raw))),
            Decoding::Along(run) => {
                (quote!(Value), numbers.map(|numbers| numbers.of_code(run, width)))
            }
        };
        let is_mixed = numbers.is_some() && mapping.names.is_some();
        if is_mixed { quote!(Reading::#case(#value)) } else { quote!(#value) }
    };

    let mut patterns: Vec<_> = decoder.arms.iter().map(|(codes, _)| pattern(codes)).collect();
    let values = decoder.arms.iter().map(|(_, decoding)| value(decoding));
    if decoder.is_total {
        patterns.pop();
        if patterns.is_empty() {
            return values.collect();
        }
        patterns.push(quote!(_));
        return quote!(match #code { #(#patterns => #values,)* });
    }

    let mut unknown = Code::atom(quote!(code), width);
    if mapping.selector_width > 0 {
        unknown = unknown.and(max_code(mapping.width));
    }
    let unknown = unknown.cast(32);
    quote!(match #code { #(#patterns => Ok(#values),)* code => Err(UnknownCode(#unknown)), })
}

pub fn conversions(part: &Lowered, out: &mut Printer) {
    let settings = part.settings.iter().map(|setting| setting.content);
    let pins = part.pin_settings.iter().map(PinSetting::content);
    let held = part.samples.iter().flat_map(|sample| &sample.held).map(|held| held.content);
    let of_settings: HashSet<Content> = settings.chain(pins).chain(held).collect();
    let is_needed =
        |id: &MappingId| !is_plain_names(&part[*id]) || of_settings.contains(&Content::Coded(*id));
    let needed: Vec<_> = (0..part.mappings.len()).map(MappingId).filter(is_needed).collect();
    if needed.is_empty() {
        return;
    }

    out.block(&Docs::NONE, quote!(mod convert), |out| {
        out.line(quote!(
            use super::*;
        ));
        for id in needed {
            functions(part, id, out);
        }
    });
}

fn functions(part: &Lowered, id: MappingId, out: &mut Printer) {
    let mapping = &part[id];
    let conversion = &part.conversions[id.0];
    let width = mapping.width + mapping.selector_width;
    let code_type = uint(width);
    let inline = if conversion.is_inlined { quote!(#[inline(always)]) } else { quote!(#[inline]) };

    // Where the board scales the values, these give counts, and others have their names.
    let (mut decode, mut encode) = ("decode", "encode");
    if let Some(scaled) = conversion.scaled.or(conversion.calibrated) {
        scaled_functions(part, mapping, scaled, out);
        (decode, encode) = ("to_count", "from_count");
    }

    let name = format_ident!("{decode}_{}", mapping.name);
    let value = meaning_type(part, mapping, mapping.kind.as_ref());
    let value = if mapping.is_complete() { value } else { quote!(Result<#value, UnknownCode>) };
    let body = decoder(part, id, &Code::atom(quote!(code), width));
    let is_constant = conversion.decoder.is_total
        && matches!(conversion.decoder.arms[..], [(_, Decoding::Name(_) | Decoding::Value(_))]);
    let code = if is_constant { quote!(_) } else { quote!(code) };
    out.item(
        &Docs::NONE,
        quote!(#inline pub const fn #name(#code: #code_type) -> #value { #body }),
    );

    let Some((kind, encoder)) = mapping.kind.as_ref().zip(conversion.encoder.as_ref()) else {
        return;
    };
    let name = format_ident!("{encode}_{}", mapping.name);
    let quantity = type_of(kind);
    let body = Numbers::Typed(kind).encoder(encoder, width);
    out.item(
        &Docs::NONE,
        quote! {
            #inline
            pub const fn #name(value: #quantity) -> rt::Encoded<#code_type, #quantity> { #body }
        },
    );
}
