//! What has come of an example.

use regsmith_codegen::Error;
use regsmith_codegen::model::{Claim, Example};
use regsmith_codegen::source::Span;

/// What is found where straps choose the address, and the example gives none.
pub const NEEDS_ADDRESS: &str = "a checksum that covers the I²C address; add `address: ...`";

pub struct Trial<'a> {
    pub example: &'a Example,
    /// It is empty if the example holds.
    pub mismatches: Vec<Mismatch>,
}

impl Trial<'_> {
    pub fn has_failed(&self) -> bool {
        !self.mismatches.is_empty() && !self.example.is_inherited
    }

    /// Whether it is a base's, about something that this part has changed.
    pub fn is_outdated(&self) -> bool {
        !self.mismatches.is_empty() && self.example.is_inherited
    }
}

/// One place where an example does not hold.
pub struct Mismatch {
    pub span: Span,
    /// The key that it stands under.
    pub name: String,
    pub expected: String,
    pub found: String,
}

impl Mismatch {
    pub(super) fn of(claim: &Claim, found: String) -> Self {
        Self { span: claim.span, name: claim.name.clone(), expected: claim.text.clone(), found }
    }

    /// For the key `name`, whose call cannot be made.
    pub(super) fn refused(example: &Example, name: &str, error: &Error) -> Self {
        let expected = "success".to_owned();
        Self { span: example.span, name: name.to_owned(), expected, found: error.brief() }
    }
}
