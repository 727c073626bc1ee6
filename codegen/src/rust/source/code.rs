//! Integer expressions that move codes in and out of bits.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

use crate::model::{Field, Layout, max_code};
use crate::rust::source::literals::{bits, bytes, count, decimal, hex, int, size, uint};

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

    pub fn binary(self, op: &TokenStream, right: &TokenStream) -> Self {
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

    /// With these bits set too.
    pub fn set(self, bits: u64) -> Self {
        if bits == 0 { self } else { self.binary(&quote!(|), &hex(bits)) }
    }

    pub fn or(self, other: &Self) -> Self {
        self.binary(&quote!(|), &other.operand())
    }

    /// `width` of its bits from `lsb` up, in a type of their own.
    pub fn slice(self, lsb: u32, width: u32) -> Self {
        let is_top = lsb + width == self.size;
        let shifted = self.right(lsb);
        if is_top || width == size(width) { shifted } else { shifted.and(max_code(width)) }
            .cast(width)
    }

    /// The same bits as two's complement.
    pub fn signed(self, width: u32) -> TokenStream {
        let pad = self.size - width;
        let to = int(width);
        let top = self.left(pad).operand();
        let shift = decimal(pad);
        if pad == 0 { quote!(#top as #to) } else { quote!((#top as #to) >> #shift) }
    }
}

/// Codes of the given widths as one, the first most significant.
pub fn join(pieces: Vec<(Code, u32)>) -> Code {
    let width = pieces.iter().map(|(_, width)| width).sum();
    let mut below = width;
    let shifted = pieces.into_iter().map(|(code, bits)| {
        below -= bits;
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
#[derive(Clone, Copy)]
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

impl Raw {
    pub fn of(layout: &Layout) -> Self {
        Self { len: layout.len() }
    }

    /// For so many bytes.
    pub fn of_len(len: usize) -> Self {
        Self { len }
    }

    pub fn is_array(self) -> bool {
        self.len > 8
    }

    fn width(self) -> u32 {
        self.len as u32 * 8
    }

    pub fn type_name(self) -> TokenStream {
        let len = count(self.len);
        if self.is_array() { quote!([u8; #len]) } else { uint(self.width()).to_token_stream() }
    }

    /// The raw value with these little-endian bytes.
    pub fn constant(self, value: &[u8]) -> TokenStream {
        if self.is_array() { bytes(value, self.len) } else { hex(number(value)) }
    }

    pub fn mask(self, fields: &[&Field]) -> TokenStream {
        let mut mask = vec![0; self.len];
        for field in fields {
            field.fill(&mut mask, true);
        }
        self.constant(&mask)
    }

    /// The joined code of `fields` in the raw value `from`.
    pub fn get(self, from: &TokenStream, fields: &[&Field]) -> Code {
        let piece = |Segment { lsb, width, .. }| {
            let bits = bits(lsb, width);
            let code = if self.is_array() {
                Code::atom(quote!(#bits.get(&#from)), 64).cast(width)
            } else {
                Code::atom(from.clone(), self.width()).slice(lsb, width)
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
        segments.into_iter().map(|segment| (segment, part(&segment))).collect()
    }

    /// The raw value `base`, with each joined code in its fields, where `base` is zero.
    pub fn placed_all(self, base: &[u8], codes: Vec<(Vec<&Field>, Code)>) -> TokenStream {
        let constant = self.constant(base);
        if self.is_array() && !codes.is_empty() {
            let stores = codes.iter().map(|(fields, code)| self.store(&quote!(bits), fields, code));
            return quote!({ let mut bits = #constant; #(#stores)* bits });
        }
        let placed = codes.iter().map(|(fields, code)| self.placed(fields, code));
        placed.reduce(|a, b| a.or(&b)).map_or(constant, |all| all.set(number(base)).tokens)
    }

    /// An integer with the joined `code` in `fields`.
    fn placed(self, fields: &[&Field], code: &Code) -> Code {
        let pieces = Self::split(fields, code).into_iter();
        let shifted = pieces.map(|(segment, code)| code.cast(self.width()).left(segment.lsb));
        shifted.reduce(|a, b| a.or(&b)).unwrap_or_else(|| code.clone())
    }

    /// Statements that put the joined `code` in `fields` of the raw value `to`.
    pub fn store(self, to: &TokenStream, fields: &[&Field], code: &Code) -> TokenStream {
        if self.is_array() {
            let set = |(segment, code): (Segment, Code)| {
                let bits = bits(segment.lsb, segment.width);
                let code = code.cast(64);
                quote!(#bits.set(&mut #to, #code);)
            };
            return Self::split(fields, code).into_iter().map(set).collect();
        }
        let placed = self.placed(fields, code);
        if fields.iter().map(|field| field.width).sum::<u32>() == self.width() {
            return quote!(#to = #placed;);
        }
        let mask = self.mask(fields);
        let placed = placed.operand();
        quote!(#to = (#to & !#mask) | #placed;)
    }
}

/// Up to eight little-endian bytes as a number.
pub fn number(bytes: &[u8]) -> u64 {
    bytes.iter().rev().fold(0, |value, byte| value << 8 | u64::from(*byte))
}
