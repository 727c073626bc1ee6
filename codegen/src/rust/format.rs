//! Formats items with `prettyplease`, once for all that differ only in their names and numbers.
//!
//! Parsing and formatting is most of the generator's work, and a large map has few kinds of item.
//! The layout depends on a name's length and not on its letters.

use std::collections::HashMap;
use std::ops::Range;

use proc_macro2::TokenStream;

#[derive(Default)]
pub struct Formatter {
    /// For an item's tokens with its names blanked, the formatted text around those names.
    layouts: HashMap<Vec<u8>, Vec<String>>,
}

impl Formatter {
    pub fn format(&mut self, tokens: TokenStream) -> String {
        let text = tokens.to_string();
        let own = names(&text);
        let mut shape = text.clone().into_bytes();
        for name in &own {
            let blank = if shape[name.start].is_ascii_digit() { b'0' } else { b'X' };
            shape[name.clone()].fill(blank);
        }
        let own = own.into_iter().map(|name| &text[name]);
        if let Some(layout) = self.layouts.get(&shape) {
            return layout.iter().zip(own.chain([""])).flat_map(|(between, name)| [between, name]).collect();
        }

        // Were the tokens ever not Rust, the compiler would say where.
        let formatted = syn::parse2(tokens).map_or_else(|_| text.clone(), |file| prettyplease::unparse(&file));
        let placed = names(&formatted);
        if placed.iter().map(|name| &formatted[name.clone()]).eq(own) {
            let starts = [0].into_iter().chain(placed.iter().map(|name| name.end));
            let ends = placed.iter().map(|name| name.start).chain([formatted.len()]);
            self.layouts.insert(shape, starts.zip(ends).map(|(start, end)| formatted[start..end].to_owned()).collect());
        }
        formatted
    }
}

/// Where the names and numbers are. A word that could be a keyword or a macro does not count as one.
fn names(text: &str) -> Vec<Range<usize>> {
    let (bytes, mut names, mut start) = (text.as_bytes(), Vec::new(), 0);
    for end in 0..=bytes.len() {
        if end < bytes.len() && matches!(bytes[end], b'a'..=b'z' | b'A'..=b'Z' | b'0'..=b'9' | b'_') {
            continue;
        }
        let word = &bytes[start..end];
        if !(word.len() <= 8 && word.iter().all(u8::is_ascii_lowercase) || matches!(word, b"Self" | b"_")) {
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
    use crate::rust::code::{decimal, ident};

    #[test]
    fn a_reused_layout_is_what_prettyplease_gives() {
        let mut formatter = Formatter::default();
        let mut items = 0;
        for (letter, mask) in [("A", 10), ("B", 99), ("C", 100_000)] {
            for length in 1..100 {
                let (name, mask) = (ident(&letter.repeat(length)), decimal(mask));
                let item =
                    quote!(fn get(self) -> Result<#name, Error> { matches!(self.bits & #mask, #name::X).then(#name) });
                assert_eq!(formatter.format(item.clone()), prettyplease::unparse(&syn::parse2(item).unwrap()));
                items += 1;
            }
        }
        assert!(formatter.layouts.len() < items);
    }
}
