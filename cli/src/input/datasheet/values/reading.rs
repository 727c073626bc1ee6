//! Works out a field's values from its words.

use regsmith_codegen::model::{Access, max_code};

use super::codes::{self, Entry, List};
use super::prose::{self, one_line};
use super::quantity::{Quantity, Unit};
use super::remarks::Remarks;
use super::rows::{Meaning, Row};
use super::scale::{self, Known, Scale};
use super::{columns, phrases, sign, table, weights};
use crate::input::datasheet::facts::{Concern, Doubt, Field, Register};
use crate::input::pattern::pattern;

/// The most bits that a field with `values` may have.
const CODED_BITS: u32 = 32;

/// What a field's description says of its codes.
pub struct Reading {
    /// The description, without the lines that only give the weight of a bit.
    pub text: String,
    pub is_signed: bool,
    pub values: Option<Values>,
    pub doubts: Vec<Doubt>,
}

pub enum Values {
    List {
        rows: Vec<Row>,
        /// The text around the list.
        around: String,
    },
    Scale(Box<Scale>),
}

impl Values {
    pub fn unit(&self) -> Option<Unit> {
        match self {
            Self::List { rows, .. } => rows.iter().find_map(|row| match &row.meaning {
                Meaning::Series(line) => Some(line.step.unit),
                _ => Some(row.value()?.unit),
            }),
            Self::Scale(scale) => Some(scale.line.step.unit),
        }
    }
}

pub fn read(field: &Field, register: &Register, access: Access) -> Reading {
    let weights = weights::in_rows(field);
    let is_weight = |line: &str| {
        weights.is_some() && Quantity::leading(line).is_some_and(|(_, rest)| rest.is_empty())
    };
    let text = field.text.lines().filter(|line| !is_weight(line)).collect::<Vec<_>>().join("\n");
    let text = columns::as_list(&text, field.bits.width());

    let all = format!("{} {}", one_line(&text), prose::on_values(field, register).join(" "));
    let list = codes::list(&text, field.bits.width());
    let is_signed = field.bits.width() > 1
        && !field.is_piece
        && phrases::sign(&all, &list.entries) == Some(true);
    let known = Known {
        width: field.bits.width(),
        reset: register.reset_digits().code(field.bits),
        is_writable: access.is_writable(),
        is_signed,
        is_centred: field.is_centred,
        weighted: None,
        is_summed: false,
        text: all.trim_end(),
        prose: &prose::all(register),
    };

    let mut doubts = Vec::new();
    let remarks = &mut Remarks { place: field.place, doubts: &mut doubts };
    let values = values(field, &text, list, known, weights, remarks);
    if !is_signed && !matches!(values, Some(Values::List { .. })) {
        sign::doubt(field, register, &all, remarks);
    }
    Reading { text, is_signed, values, doubts }
}

fn values(
    field: &Field,
    text: &str,
    list: List,
    mut known: Known,
    weights: Option<Vec<Quantity>>,
    remarks: &mut Remarks,
) -> Option<Values> {
    let width = known.width;
    // Some count a field's bits from 1. It is whole if it explains each of its codes.
    let is_whole = width > 1 && list.entries.len() as u64 > max_code(width);
    if field.is_piece && !is_whole {
        let text = "it is a piece of a wider value; join the pieces in one register or in a \
                    setting's `fields`";
        remarks.add(Concern::Unread, text);
        return None;
    }

    if width > CODED_BITS {
        return None;
    }
    let summed = weights::added(text, width).or_else(|| weights::in_list(&list.entries, width));
    known.is_summed = summed.is_some();
    let weights = summed.or(weights);

    if weights.is_none() {
        if codes::is_for_each_bit(&list.entries, width) {
            return None;
        }
        if !known.is_signed
            && let Some(rows) = table::values(&list, field, remarks)
        {
            return Some(Values::List { rows, around: list.remarks });
        }
    }
    if width == 1 {
        return None;
    }

    known.weighted = weights.and_then(|weights| weights::step(&weights, remarks));
    let is_disputed = remarks.doubts.iter().any(|doubt| doubt.concern == Concern::Contradiction);
    if !is_disputed && let Some(scale) = scale::scale(&known, remarks) {
        special_codes(&list.entries, known.text, remarks);
        return Some(Values::Scale(Box::new(scale)));
    }
    if remarks.doubts.is_empty() {
        unread_values(&list.entries, width, known.text, remarks);
    }
    None
}

/// Says so if a field that gets no values seems to have some.
fn unread_values(entries: &[Entry], width: u32, text: &str, remarks: &mut Remarks) {
    let codes = pattern!(r"\b(?:0b)?([01]+)b?\b").captures_iter(text);
    let has_codes = codes.filter(|code| code[1].len() == width as usize).count() > 2;
    let has_step = pattern!(r"(?i)(?:/|\bper )LSB\b").is_match(text);
    if entries.len() > 1 || has_codes || has_step || !Quantity::all(text).is_empty() {
        remarks.add(Concern::Unread, "its text has values in a form that cannot be read");
    } else if let Some(table) = pattern!(r"\b(?i:table) [0-9]+(?:[-.][0-9]+)?").find(text) {
        remarks.add(Concern::Unread, format!("its values may be in {}", table.as_str()));
    }
}

/// Says so if some codes seem not to follow the formula.
fn special_codes(entries: &[Entry], text: &str, remarks: &mut Remarks) {
    let exception = pattern!(
        r"(?i)\ball (?:1|one)'?s?\b|\bbits are all 1|",
        r"\bexternal|\bpass.through|\bexcept\b|\bspecial\b|\bdisabl\w+"
    );
    let is_weight = |text: &str| Quantity::leading(text.trim_start_matches("Adds ")).is_some();
    let named = entries.iter().find(|entry| !is_weight(entry.meaning)).map(|entry| entry.printed);
    if let Some(words) = named.or(exception.find(text).map(|found| found.as_str())) {
        remarks
            .add(Concern::Assumed, format!("\"{words}\": some codes may not follow the formula"));
    }
}
