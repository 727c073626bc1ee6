//! What a row under the numbers of a register's bits holds.

use super::access::{access, access_and_reset};
use super::header::{Role, role};
use crate::input::pattern::pattern;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Content {
    Names,
    Access,
    Reset,
    /// As in `R/W-0h`.
    Both,
}

/// What the words at the start of a row say that it holds.
pub fn label(text: &str) -> Option<Content> {
    match role(text)? {
        Role::Name | Role::Text => Some(Content::Names),
        Role::Access => Some(Content::Access),
        Role::Reset | Role::Code => Some(Content::Reset),
        _ => None,
    }
}

pub fn is_dash(text: &str) -> bool {
    pattern!("^[-–—]*$").is_match(text)
}

/// What the cells of a row hold, by their looks. Prose holds nothing.
pub fn content(texts: &[&str]) -> Option<Content> {
    let all = |test: &dyn Fn(&str) -> bool| {
        texts.iter().all(|text| test(text) || is_dash(text)) && texts.iter().any(|text| test(text))
    };
    let number = pattern!(r"^(?:[01xX]|0x[0-9A-Fa-f]+|[0-9A-F]+h|[0-9]*'?b[01xX]+|[01]+b?)$");
    let name = pattern!(r"^[\w/.,+&#*()\[\]<>:–—-]+(?:\s[\w/.,+&#*()\[\]<>:–-]+){0,3}$",);

    if all(&|text| access_and_reset(text).is_some()) {
        Some(Content::Both)
    } else if all(&|text| access(text).is_some()) {
        Some(Content::Access)
    } else if all(&|text| number.is_match(text)) {
        Some(Content::Reset)
    } else if all(&|text| name.is_match(text) && !text.ends_with([':', ','])) {
        Some(Content::Names)
    } else {
        None
    }
}
