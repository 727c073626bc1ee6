//! Small pieces of Rust: names, literals, and integer expressions that move codes in and out of bits.

use std::time::Duration;

use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{ToTokens, format_ident, quote};

use crate::model::{Field, Layout, max_code};

pub fn ident(name: &str) -> Ident {
    Ident::new(name, Span::call_site())
}

pub fn inline(always: bool) -> TokenStream {
    if always { quote!(#[inline(always)]) } else { quote!(#[inline]) }
}

fn grouped(digits: &str, size: usize) -> String {
    let groups: Vec<_> = digits.as_bytes().rchunks(size).rev().map(String::from_utf8_lossy).collect();
    groups.join("_")
}

fn literal(text: &str) -> TokenStream {
    text.parse::<Literal>().map(ToTokens::into_token_stream).unwrap_or_default()
}

/// `4_200_000`.
pub fn decimal_text(value: impl Into<i128>) -> String {
    let value: i128 = value.into();
    format!("{}{}", if value < 0 { "-" } else { "" }, grouped(&value.unsigned_abs().to_string(), 3))
}

pub fn decimal(value: impl Into<i128>) -> TokenStream {
    let value: i128 = value.into();
    let (sign, digits) = ((value < 0).then(|| quote!(-)), literal(&decimal_text(value.abs())));
    quote!(#sign #digits)
}

/// `0x6A`, `0x0001_0000`.
pub fn hex_text(value: impl Into<u64>) -> String {
    let value: u64 = value.into();
    let digits = format!("{value:X}").len();
    let digits = if digits <= 2 { 2 } else { digits.next_multiple_of(4) };
    let text = grouped(&format!("{value:0digits$X}"), 4);
    format!("0x{text}")
}

pub fn hex(value: impl Into<u64>) -> TokenStream {
    literal(&hex_text(value))
}

/// A time in the largest of `units` that divides it: that unit's name and the count.
pub fn in_units(time: Duration, units: &[(&'static str, u128)]) -> (&'static str, TokenStream) {
    let (unit, nanos) =
        units.iter().copied().find(|(_, nanos)| time.as_nanos().is_multiple_of(*nanos)).unwrap_or(("nanos", 1));
    (unit, decimal((time.as_nanos() / nanos) as i128))
}

/// The size of the smallest unsigned type that holds `width` bits.
pub fn size(width: u32) -> u32 {
    width.next_power_of_two().max(8)
}

pub fn uint(width: u32) -> Ident {
    format_ident!("u{}", size(width))
}

pub fn int(width: u32) -> Ident {
    format_ident!("i{}", size(width))
}

/// An unsigned expression that knows its type, and whether it needs parentheses as an operand.
#[derive(Clone)]
pub struct Code {
    tokens: TokenStream,
    size: u32,
    atomic: bool,
}

impl ToTokens for Code {
    fn to_tokens(&self, out: &mut TokenStream) {
        self.tokens.to_tokens(out);
    }
}

impl Code {
    /// A variable or a call, of the type that holds `width` bits.
    pub fn atom(tokens: TokenStream, width: u32) -> Self {
        Self { tokens, size: size(width), atomic: true }
    }

    /// A sum or a difference, of the type that holds `width` bits.
    pub fn sum(tokens: TokenStream, width: u32) -> Self {
        Self { tokens, size: size(width), atomic: false }
    }

    /// A `bool`, an enum or a signed number, cast to the type that holds `width` bits.
    pub fn cast_from(tokens: &TokenStream, width: u32) -> Self {
        let to = uint(width);
        Self { tokens: quote!(#tokens as #to), size: size(width), atomic: false }
    }

    pub fn operand(&self) -> TokenStream {
        let tokens = &self.tokens;
        if self.atomic { tokens.clone() } else { quote!((#tokens)) }
    }

    fn binary(self, op: &TokenStream, right: &TokenStream) -> Self {
        let left = self.operand();
        Self { tokens: quote!(#left #op #right), atomic: false, ..self }
    }

    pub fn cast(self, width: u32) -> Self {
        if size(width) == self.size { self } else { Self::cast_from(&self.operand(), width) }
    }

    pub fn left(self, shift: u32) -> Self {
        if shift == 0 { self } else { self.binary(&quote!(<<), &decimal(shift)) }
    }

    pub fn right(self, shift: u32) -> Self {
        if shift == 0 { self } else { self.binary(&quote!(>>), &decimal(shift)) }
    }

    pub fn and(self, mask: u64) -> Self {
        if mask == max_code(self.size) { self } else { self.binary(&quote!(&), &hex(mask)) }
    }

    pub fn xor(self, bits: u64) -> Self {
        if bits == 0 { self } else { self.binary(&quote!(^), &hex(bits)) }
    }

    pub fn or(self, other: &Self) -> Self {
        self.binary(&quote!(|), &other.operand())
    }

    /// `width` of its bits from `lsb` up, in a type of their own.
    pub fn slice(self, lsb: u32, width: u32) -> Self {
        let is_top = lsb + width == self.size;
        let shifted = self.right(lsb);
        if is_top || width == size(width) { shifted } else { shifted.and(max_code(width)) }.cast(width)
    }

    /// The same bits as two's complement.
    pub fn signed(self, width: u32) -> TokenStream {
        let (pad, to) = (self.size - width, int(width));
        let (top, shift) = (self.left(pad).operand(), decimal(pad));
        if pad == 0 { quote!(#top as #to) } else { quote!((#top as #to) >> #shift) }
    }
}

/// Codes of the given widths as one, the first most significant.
pub fn join(pieces: Vec<(Code, u32)>) -> Code {
    let width = pieces.iter().map(|(_, width)| width).sum();
    let mut below = width;
    let shifted = pieces.into_iter().map(|(code, own)| {
        below -= own;
        code.cast(width).left(below)
    });
    shifted.reduce(|high, low| high.or(&low)).unwrap_or_else(|| Code::atom(quote!(0), 8))
}

/// How a layout's bits are held: in an integer, or above 64 bits in bytes.
#[derive(Clone, Copy)]
pub struct Raw {
    len: usize,
}

/// Neighbouring bits of a register, and where they stand in a joined code.
struct Segment {
    lsb: u32,
    width: u32,
    in_code: u32,
}

fn segments(fields: &[&Field]) -> Vec<Segment> {
    let mut segments: Vec<Segment> = Vec::new();
    let mut in_code = 0;
    for field in fields.iter().rev() {
        match segments.last_mut() {
            Some(last) if last.lsb + last.width == field.lsb => last.width += field.width,
            _ => segments.push(Segment { lsb: field.lsb, width: field.width, in_code }),
        }
        in_code += field.width;
    }
    segments
}

pub fn bits_text(lsb: u32, width: u32) -> String {
    format!("rt::Bits::new({lsb}, {width})")
}

pub fn bits(lsb: u32, width: u32) -> TokenStream {
    let (lsb, width) = (decimal(lsb), decimal(width));
    quote!(rt::Bits::new(#lsb, #width))
}

impl Raw {
    pub fn of(layout: &Layout) -> Self {
        Self { len: layout.len() }
    }

    pub fn is_array(self) -> bool {
        self.len > 8
    }

    fn width(self) -> u32 {
        self.len as u32 * 8
    }

    pub fn type_text(self) -> String {
        if self.is_array() { format!("[u8; {}]", self.len) } else { uint(self.width()).to_string() }
    }

    pub fn constant_text(self, bytes: &[u8]) -> String {
        match self.is_array() {
            true if bytes.iter().all(|byte| *byte == 0) => format!("[0; {}]", self.len),
            true => format!("[{}]", bytes.iter().map(|byte| hex_text(*byte)).collect::<Vec<_>>().join(", ")),
            false => hex_text(bytes.iter().rev().fold(0, |value, byte| value << 8 | u64::from(*byte))),
        }
    }

    /// The raw value with these codes in these fields.
    pub fn constant<'a>(self, codes: impl IntoIterator<Item = (&'a Field, u64)>) -> TokenStream {
        let mut bytes = vec![0; self.len];
        codes.into_iter().for_each(|(field, code)| field.set(&mut bytes, code));
        self.constant_text(&bytes).parse().unwrap_or_default()
    }

    pub fn mask(self, fields: &[&Field]) -> TokenStream {
        self.constant(fields.iter().map(|field| (*field, u64::MAX)))
    }

    /// The joined code of `fields` in the raw value `from`.
    pub fn get(self, from: &TokenStream, fields: &[&Field]) -> Code {
        let piece = |Segment { lsb, width, .. }| {
            let bits = bits(lsb, width);
            let code = match self.is_array() {
                true => Code::atom(quote!(#bits.get(&#from)), 64).cast(width),
                false => Code::atom(from.clone(), self.width()).slice(lsb, width),
            };
            (code, width)
        };
        join(segments(fields).into_iter().rev().map(piece).collect())
    }

    /// Each segment, and its part of the joined `code`.
    fn split(fields: &[&Field], code: &Code) -> Vec<(Segment, Code)> {
        let segments = segments(fields);
        let is_whole = segments.len() == 1;
        let part = |segment: &Segment| {
            if is_whole { code.clone() } else { code.clone().slice(segment.in_code, segment.width) }
        };
        segments.into_iter().map(|segment| (part(&segment), segment)).map(|(code, segment)| (segment, code)).collect()
    }

    /// A raw value that is zero but for the joined `code` in `fields`.
    pub fn placed(self, fields: &[&Field], code: &Code) -> Code {
        if self.is_array() {
            let (len, store) = (decimal(self.len as u64), self.store(&quote!(bits), fields, code));
            return Code::atom(quote!({ let mut bits = [0; #len]; #store bits }), 64);
        }
        let shifted =
            Self::split(fields, code).into_iter().map(|(segment, code)| code.cast(self.width()).left(segment.lsb));
        shifted.reduce(|a, b| a.or(&b)).unwrap_or_else(|| code.clone())
    }

    /// Statements that put the joined `code` in `fields` of the raw value `to`.
    pub fn store(self, to: &TokenStream, fields: &[&Field], code: &Code) -> TokenStream {
        if self.is_array() {
            let set = |(segment, code): (Segment, Code)| {
                let (bits, code) = (bits(segment.lsb, segment.width), code.cast(64));
                quote!(#bits.set(&mut #to, #code);)
            };
            return Self::split(fields, code).into_iter().map(set).collect();
        }
        let placed = self.placed(fields, code);
        if fields.iter().map(|field| field.width).sum::<u32>() == self.width() {
            return quote!(#to = #placed;);
        }
        let (mask, placed) = (self.mask(fields), placed.operand());
        quote!(#to = (#to & !#mask) | #placed;)
    }
}

/// A pattern for inclusive ranges of codes.
pub fn pattern(ranges: &[(u64, u64)]) -> TokenStream {
    let range = |(first, last): &(u64, u64)| {
        let (from, to) = (decimal(*first), decimal(*last));
        if first == last { from } else { quote!(#from..=#to) }
    };
    let ranges = ranges.iter().map(range);
    quote!(#(#ranges)|*)
}
