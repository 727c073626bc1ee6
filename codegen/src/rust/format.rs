//! Formats items with `prettyplease`, once for all that differ only in their names and numbers.
//!
//! Parsing and formatting is most of the generator's work, and a large map has few kinds of item.
//! Whether an item parses, and how it is laid out, depends on a name's length and not on its
//! letters.

use std::collections::HashMap;
use std::ops::Range;

use proc_macro2::TokenStream;

#[derive(Default)]
pub struct Formatter {
    /// For an item's tokens with its names blanked, the formatted text around those names.
    layouts: HashMap<Vec<u8>, Vec<String>>,
}

impl Formatter {
    /// Fails with the reason and the tokens, if they are not Rust.
    pub fn format(&mut self, tokens: TokenStream) -> Result<String, String> {
        let text = tokens.to_string();
        let own = names(&text);
        let mut shape = text.clone().into_bytes();
        for name in &own {
            let blank = if shape[name.start].is_ascii_digit() { b'0' } else { b'X' };
            shape[name.clone()].fill(blank);
        }
        let own = own.into_iter().map(|name| &text[name]);
        if let Some(layout) = self.layouts.get(&shape) {
            let pieces = layout.iter().zip(own.chain([""]));
            return Ok(pieces.flat_map(|(between, name)| [between, name]).collect());
        }

        let file = syn::parse2(tokens).map_err(|error| format!("{error} in `{text}`"))?;
        let formatted = prettyplease::unparse(&file);
        let placed = names(&formatted);
        if placed.iter().map(|name| &formatted[name.clone()]).eq(own) {
            let starts = [0].into_iter().chain(placed.iter().map(|name| name.end));
            let ends = placed.iter().map(|name| name.start).chain([formatted.len()]);
            let layout = starts.zip(ends).map(|(start, end)| formatted[start..end].to_owned());
            self.layouts.insert(shape, layout.collect());
        }
        Ok(formatted)
    }
}

/// Where the names and numbers are. A word that could be a keyword or a macro does not count.
fn names(text: &str) -> Vec<Range<usize>> {
    let bytes = text.as_bytes();
    let mut names = Vec::new();
    let mut start = 0;
    for end in 0..=bytes.len() {
        if end < bytes.len() && matches!(bytes[end], b'a'..=b'z' | b'A'..=b'Z' | b'0'..=b'9' | b'_')
        {
            continue;
        }
        let word = &bytes[start..end];
        let is_short_and_plain = word.len() <= 8 && word.iter().all(u8::is_ascii_lowercase);
        if !is_short_and_plain && !matches!(word, b"Self" | b"_") {
            names.push(start..end);
        }
        start = end + 1;
    }
    names
}

#[cfg(test)]
mod tests {
    use quote::quote;

    use super::*;
    use crate::rust::literals::{decimal, ident};

    #[test]
    fn a_reused_layout_is_what_prettyplease_gives() {
        let mut formatter = Formatter::default();
        let mut items = 0;
        for (letter, mask) in [("A", 10), ("B", 99), ("C", 100_000)] {
            for length in 1..100 {
                let name = ident(&letter.repeat(length));
                let mask = decimal(mask);
                let item = quote! {
                    fn get(self) -> Result<#name, Error> {
                        matches!(self.bits & #mask, #name::X).then(#name)
                    }
                };
                let fresh = prettyplease::unparse(&syn::parse2(item.clone()).unwrap());
                assert_eq!(formatter.format(item), Ok(fresh));
                items += 1;
            }
        }
        assert!(formatter.layouts.len() < items);
    }
}
