//! Rows of codes and what they mean, and the field or setting that has them.

use crate::formula::{Dimension, FormulaId, Linear};
use crate::limits;
use crate::model::{Field, max_code};
use crate::names::Words;
use crate::source::Span;
use crate::syntax::Text;

/// The field or setting that has the values.
pub struct Subject {
    pub words: Words,
    /// Its register's name.
    pub owner: Option<Words>,
    pub span: Span,
    pub path: String,
    pub width: u32,
    pub signed: bool,
    pub bcd: bool,
    pub selector: Option<Field>,
}

impl Subject {
    /// Unsigned, with no register and no selector.
    pub fn plain(name: &Text, words: &Words, width: u32) -> Self {
        Self {
            words: words.clone(),
            owner: None,
            span: name.span,
            path: name.text.clone(),
            width,
            signed: false,
            bcd: false,
            selector: None,
        }
    }

    /// Its name after its register's, for where the name alone is taken.
    pub fn long_words(&self) -> Words {
        match &self.owner {
            Some(owner) => self.words.after(owner),
            None => self.words.clone(),
        }
    }

    /// The lowest code, as the description writes it.
    pub fn min(&self) -> i128 {
        if self.signed { -(1 << (self.width - 1)) } else { 0 }
    }

    /// The highest code, as the description writes it.
    pub fn max(&self) -> u64 {
        let whole_digits = 10_u64.pow(self.width.min(limits::BCD_BITS) / 4);
        let top_digit = max_code(self.width % 4);
        if self.bcd { (top_digit + 1) * whole_digits - 1 } else { max_code(self.width) }
    }
}

/// Some codes and what they mean, before the kind of quantity is known.
#[derive(Clone, Copy)]
pub struct Row<'a> {
    /// Joined codes.
    pub first: u64,
    pub last: u64,
    /// Where the codes are written.
    pub span: Span,
    pub stated: Stated<'a>,
    pub doc: &'a str,
}

impl<'a> Row<'a> {
    pub fn value(&self) -> Option<Value<'a>> {
        if let Stated::Value(value) = self.stated { Some(value) } else { None }
    }
}

#[derive(Clone, Copy)]
pub enum Stated<'a> {
    Name(&'a Text, Option<&'a Text>),
    Value(Value<'a>),
    Reserved,
}

#[derive(Clone, Copy)]
pub struct Value<'a> {
    /// Its offset is the value of the row's first code.
    pub line: Linear,
    pub dimension: Dimension,
    pub has_unit: bool,
    /// The gain and the offset that the board gives that line.
    pub board: Option<[FormulaId; 2]>,
    pub text: &'a Text,
}
