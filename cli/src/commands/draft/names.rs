//! Makes usable names of those that a datasheet has for registers and fields.

use std::collections::HashSet;

use regsmith_codegen::names::Words;

use crate::input::datasheet::{Concern, Doubt, Place};
use crate::input::pattern::pattern;

/// The Rust names that are taken.
#[derive(Default)]
pub struct Names(HashSet<String>);

impl Names {
    /// The name itself, or one with `number` after it if it cannot be used.
    pub fn take(
        &mut self,
        name: &str,
        number: &str,
        place: Place,
        doubts: &mut Vec<Doubt>,
    ) -> String {
        let name = tidy(name);
        let mut is_free =
            |name: &str| Words::new(name).is_some_and(|words| self.0.insert(words.pascal()));
        if is_free(&name) {
            return name;
        }

        let letters: String =
            name.chars().filter(|c| c.is_ascii_alphanumeric() || *c == '_').collect();
        let other = format!("{}_{number}", if letters.is_empty() { "AT" } else { &letters });
        is_free(&other);
        let text =
            format!("\"{name}\": the name is taken or cannot be used, so a number follows it");
        doubts.push(place.doubt(Concern::Assumed, text));
        other
    }
}

/// With only `_` between its words. The signs of `D+` and `D-` become letters, and a width that
/// stands before the name goes.
fn tidy(name: &str) -> String {
    let name = pattern!(r"(?i)^[0-9]+[ _-]bits?[ _-]([a-z])").replace(name, "$1");
    let name = pattern!(r"([A-Za-z])\+(_|$)").replace_all(&name, "${1}P$2");
    let name = pattern!(r"([A-Za-z])[-−–](_|$)").replace_all(&name, "${1}M$2");
    let name = name.trim_end_matches(['.', ',', '/']);
    pattern!("_*[-./, ][-._/, ]*").replace_all(name, "_").into_owned()
}
