//! Each thing that a description says of a field's values, for `audit` to hold a part against.
//! They need not add up to a scale, and may be alternatives.

use std::collections::BTreeMap;

use super::codes::{self, Entry};
use super::conditions::{self, Condition};
use super::prose::{self, one_line};
use super::quantity::Quantity;
use super::remarks::Remarks;
use super::scale::value_at;
use super::{columns, phrases, rows, series, weights};
use crate::input::datasheet::facts::{Field, Register};
use crate::input::pattern::pattern;

/// The most codes of one entry of a list that are taken.
const CODES: usize = 256;

#[derive(Default)]
pub struct Claims {
    /// What its list says of each code. A text may explain a code several times.
    pub listed: BTreeMap<u64, Vec<String>>,
    pub steps: Vec<Step>,
    /// Those that belong to no one step.
    pub offsets: Vec<Quantity>,
    pub ranges: Vec<(Quantity, Quantity)>,
    pub maxima: Vec<Quantity>,
    /// What its reset code stands for.
    pub defaults: Vec<Quantity>,
    pub is_signed: Option<bool>,
}

pub struct Step {
    pub size: Quantity,
    /// If it comes from a formula, or is a factor.
    pub offset: Option<Quantity>,
    pub condition: Option<Condition>,
}

impl Claims {
    pub fn of_field(field: &Field, register: &Register) -> Self {
        let width = field.bits.width();
        let text = columns::as_list(&field.text, width);
        let list = codes::list(&text, width);
        let notes = prose::on_values(field, register).join(" ");

        let mut claims = Self::default();
        let has_list = list.entries.len() > 1;
        let around = one_line(if has_list { &list.remarks } else { &text });
        claims.add_scale(&format!("{around}. {notes}"));
        claims.is_signed = phrases::sign(&format!("{} {notes}", one_line(&text)), &list.entries);

        let in_rows = weights::in_rows(field).or_else(|| weights::added(&text, width));
        let in_list = weights::in_list(&list.entries, width);
        // Beside an offset, `0100 = 40 mV` gives the weight of a bit, and not the value of a code.
        let is_weighted = in_rows.is_some() || in_list.is_some() && !claims.offsets.is_empty();
        let remarks = &mut Remarks { place: field.place, doubts: &mut Vec::new() };
        if let Some(weights) = in_rows.or(in_list)
            && let Some(size) = weights::step(&weights, remarks)
        {
            claims.steps.push(Step { size, offset: None, condition: None });
        }

        let all_fit = list.entries.iter().all(|entry| !entry.codes.is_empty());
        if all_fit && !is_weighted && !codes::is_for_each_bit(&list.entries, width) {
            for entry in &list.entries {
                claims.add_entry(entry);
            }
        }
        claims
    }

    /// For a value of `width` bits that is all that some registers hold.
    pub fn of_registers(registers: &[&Register], width: u32) -> Self {
        let mut text = String::new();
        for register in registers {
            let descriptions = register.fields.iter().map(|field| &field.text);
            for words in register.prose.iter().map(|prose| &prose.value).chain(descriptions) {
                text = text + &one_line(words) + " ";
            }
        }

        // The step may be that of a narrower number, which stands at the top of the register.
        let mut claims = Self::default();
        let mut widths = pattern!(r"(?i)\b([0-9]{1,2})[- ]bit\b").captures_iter(&text);
        if widths.all(|found| found[1] == width.to_string())
            && !pattern!("(?i)justif|aligned").is_match(&text)
        {
            claims.add_scale(&text);
            claims.is_signed = phrases::sign(&text, &[]);
        }
        claims
    }

    fn add_scale(&mut self, text: &str) {
        for (place, size) in phrases::placed_steps(text) {
            let offset = if phrases::is_factor(&size, text) { size.zero() } else { None };
            self.steps.push(Step { size, offset, condition: conditions::of(&place, text) });
        }
        for formula in phrases::formulas(text) {
            let condition = conditions::of(&formula.place, text);
            let offset = formula.offset.or_else(|| formula.step.zero());
            self.steps.push(Step { size: formula.step, offset, condition });
        }
        self.offsets = phrases::offsets(text);
        self.ranges = phrases::ranges(text);
        self.maxima = phrases::maxima(text);
        self.defaults = phrases::defaults(text);
    }

    fn add_entry(&mut self, entry: &Entry) {
        let text = rows::without_asides(entry.meaning);
        let line = series::spanned(&entry.codes, &text);
        let is_several = !matches!(entry.codes[..], [(first, last)] if first == last);
        if line.is_none() && is_several && pattern!("[0-9]+").find_iter(&text).count() > 2 {
            return;
        }

        for code in entry.codes.iter().flat_map(|(first, last)| *first..=*last).take(CODES) {
            let mut meaning = text.clone();
            if let Some(line) = &line
                && let Some(value) = value_at(line.offset.value(), line.step.value(), code.into())
                && let Some(value) = line.offset.with_value(value)
            {
                meaning = value.to_string();
            }
            self.listed.entry(code).or_default().push(meaning);
        }
    }
}
