//! Names, numbers and patterns.

use std::collections::HashSet;
use std::time::Duration;

use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{format_ident, quote};

use crate::model::{Parameter, Part, PinId};
use crate::names::affix;

pub fn ident(name: &str) -> Ident {
    Ident::new(name, Span::call_site())
}

/// The variable that holds what was read from a register or a pin. No two methods give the same
/// one.
pub fn local(method: &str) -> Ident {
    const TAKEN: &str = "answer before board burst closed code config count delay factory first \
                         health index kept old raised raw register result saved seen slots state \
                         step value values waits";
    // Only a keyword's method ends in `_`, and none of these is one.
    let stem = method.trim_end_matches(|c: char| c.is_ascii_digit());
    let is_taken = TAKEN.split(' ').any(|taken| taken == stem);
    if is_taken { format_ident!("{method}_") } else { ident(method) }
}

/// The variable of an action's argument, which gives way to those of registers and commands.
pub fn argument(part: &Part, argument: &Parameter) -> Ident {
    let is_method = |name: &str| {
        part.registers.iter().any(|register| register.method == name)
            || part.commands.iter().any(|command| command.method == name)
    };
    if !is_method(&argument.ident) {
        return local(&argument.ident);
    }

    let given = affix("", &argument.ident, "_given");
    let mut arguments = part.actions.iter().flat_map(|action| &action.arguments);
    if is_method(&given) || arguments.any(|other| other.ident == given) {
        format_ident!("{given}_")
    } else {
        ident(&given)
    }
}

/// The parameter through which a method of a part with a bus takes a pin.
pub fn pin_parameter(part: &Part, pin: PinId) -> Ident {
    of_pin(part, pin, "_pin")
}

/// The variable of a pin's level.
pub fn pin_level(part: &Part, pin: PinId) -> Ident {
    if part.has_bus() { of_pin(part, pin, "_is_high") } else { local(&part[pin].method) }
}

/// It gives way to every other variable.
fn of_pin(part: &Part, pin: PinId, suffix: &str) -> Ident {
    let name = affix("", &part[pin].method, suffix);
    let mut arguments = part.actions.iter().flat_map(|action| &action.arguments);
    let is_taken = arguments.any(|argument| argument.ident == name)
        || part.registers.iter().any(|register| register.method == name)
        || part.commands.iter().any(|command| command.method == name)
        || part.pins[..pin.0].iter().any(|other| other.method == part[pin].method);
    if is_taken { format_ident!("{name}_{}_", pin.0) } else { ident(&name) }
}

/// The first of `candidates` that is not `taken`, or else the last with a number after it.
pub fn unique(taken: &mut HashSet<String>, candidates: &[String]) -> Ident {
    let last = candidates.last().cloned().unwrap_or_default();
    let mut names = candidates.iter().cloned().chain((2..).map(|n| format!("{last}{n}")));
    ident(&names.find(|name| taken.insert(name.clone())).unwrap_or_default())
}

/// `value`, with its `digits` in groups of `size`.
fn number(value: u128, prefix: &str, digits: &str, size: usize) -> Literal {
    let groups: Vec<_> =
        digits.as_bytes().rchunks(size).rev().map(String::from_utf8_lossy).collect();
    let text = format!("{prefix}{}", groups.join("_"));
    text.parse().unwrap_or_else(|_| Literal::u128_unsuffixed(value))
}

/// `4_200_000`.
pub fn decimal(value: impl Into<i128>) -> TokenStream {
    let value: i128 = value.into();
    let sign = (value < 0).then(|| quote!(-));
    let digits = number(value.unsigned_abs(), "", &value.unsigned_abs().to_string(), 3);
    quote!(#sign #digits)
}

/// A size or a position.
pub fn count(value: usize) -> TokenStream {
    decimal(value as u64)
}

/// `0x6A`, `0x0001_0000`.
pub fn hex(value: impl Into<u64>) -> TokenStream {
    let value: u64 = value.into();
    let digits = format!("{value:X}").len();
    let digits = if digits <= 2 { 2 } else { digits.next_multiple_of(4) };
    let number = number(value.into(), "0x", &format!("{value:0digits$X}"), 4);
    quote!(#number)
}

/// An array of `len` bytes that starts with `bytes`, and has zeros after them.
pub fn bytes(bytes: &[u8], len: usize) -> TokenStream {
    if len > 1 && bytes.iter().all(|byte| *byte == 0) {
        let len = count(len);
        return quote!([0; #len]);
    }
    let bytes = (0..len).map(|at| hex(bytes.get(at).copied().unwrap_or(0)));
    quote!([#(#bytes),*])
}

/// A finite float, in the fewest digits that give it back.
pub fn float(value: f64) -> TokenStream {
    let sign = value.is_sign_negative().then(|| quote!(-));
    let size = value.abs();
    let digits = format!("{size:?}").parse().unwrap_or_else(|_| Literal::f64_unsuffixed(size));
    quote!(#sign #digits)
}

pub fn option(value: Option<TokenStream>) -> TokenStream {
    value.map_or(quote!(None), |value| quote!(Some(#value)))
}

/// A time in the largest of `units` that divides it: that unit's name and the count.
pub fn in_units(time: Duration, units: &[(&'static str, u128)]) -> (&'static str, TokenStream) {
    let (unit, nanos) = units
        .iter()
        .copied()
        .find(|(_, nanos)| time.as_nanos().is_multiple_of(*nanos))
        .unwrap_or(("nanos", 1));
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

/// A pattern for inclusive ranges.
pub fn pattern<T: Into<i128> + Copy + PartialEq>(ranges: &[(T, T)]) -> TokenStream {
    let range = |(first, last): &(T, T)| {
        let from = decimal(*first);
        let to = decimal(*last);
        if first == last { from } else { quote!(#from..=#to) }
    };
    let ranges = ranges.iter().map(range);
    quote!(#(#ranges)|*)
}

pub fn bits(lsb: u32, width: u32) -> TokenStream {
    let lsb = decimal(lsb);
    let width = decimal(width);
    quote!(rt::Bits::new(#lsb, #width))
}
