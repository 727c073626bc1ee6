//! A value of `export` in words, beside a form of it that is the same for all its spellings.

use std::collections::HashMap;
use std::slice;

use regsmith_codegen::formula::{Kind, Rational};
use regsmith_codegen::lowered::Lowered;
use regsmith_codegen::model::{FieldId, Test};
use serde_json::{Value as Json, json};

use super::formulas::Fingerprints;
use crate::commands::export;

/// The keys whose texts may be formulas.
const FORMULAS: &str = "after available formula max min relations typ value";

/// Lists whose order says nothing. A condition is one too.
pub const SETS: &str = "active_when any commands events examples gates inverted_when keeps \
    keeps_memories converts measurements other_reads overridden_when pulses reads reloads \
    repeats_until reset_by restrictions sets_outputs straps until upon errata";

const HEXADECIMAL: &str = "address fault_register i2c_address i2c_increment_flag increment_flag \
    init nop operand_mask polynomial read_flag unlisted_reads write_flag";

/// In seconds.
const TIMES: &str = "after every time timeout wait";

pub fn is_among(key: &str, keys: &str) -> bool {
    keys.split(' ').any(|listed| listed == key)
}

/// Whether it says no more than a key that is left out.
pub fn is_empty(value: &Json) -> bool {
    value.is_null() || *value == json!("") || *value == json!([]) || *value == json!({})
}

pub fn is_condition(value: &Json) -> bool {
    let has = |test: &Json, keys: &[&str]| {
        test.as_object().is_some_and(|test| test.keys().eq(keys.iter().copied()))
    };
    let is_test = |test: &Json| {
        has(test, &["field", "codes"])
            || has(test, &["pin", "level"])
            || has(test, &["board", "values"])
            || has(test, &["argument", "values"])
    };
    value.as_array().is_some_and(|tests| !tests.is_empty() && tests.iter().all(is_test))
}

/// Two are equal if they mean the same.
#[derive(Clone)]
pub struct Said {
    pub meaning: Json,
    pub words: String,
}

impl PartialEq for Said {
    fn eq(&self, other: &Self) -> bool {
        self.meaning == other.meaning
    }
}

pub struct Words<'a> {
    part: &'a Lowered,
    fields: HashMap<String, FieldId>,
    formulas: Fingerprints,
    /// The words of each step, by its JSON.
    steps: HashMap<String, String>,
}

impl<'a> Words<'a> {
    pub fn of(part: &'a Lowered) -> Self {
        let mut steps = HashMap::new();
        for step in part.all_steps().map(slice::from_ref) {
            let exported = export::steps(part, step);
            for (at, words) in part.show_steps(step).into_iter().enumerate() {
                steps.insert(exported[at].to_string(), words);
            }
        }

        let fields = part.register_ids().flat_map(|register| part.field_ids(register));
        let fields = fields.map(|field| (part.path(field), field)).collect();
        Self { part, fields, formulas: Fingerprints::of(part), steps }
    }

    pub fn is_step(&self, value: &Json) -> bool {
        self.steps.contains_key(&value.to_string())
    }

    /// `unit` is that of its numbers, if they have one.
    pub fn said(&self, key: &str, value: &Json, unit: Option<&str>) -> Said {
        Said { meaning: self.meaning(key, value), words: self.show(key, value, unit) }
    }

    fn meaning(&self, key: &str, value: &Json) -> Json {
        match value {
            Json::String(text) if is_among(key, FORMULAS) => {
                self.formulas.get(text).map_or(value.clone(), Json::from)
            }
            Json::Array(_) if let Some(ranges) = ranges(value) => json!(joined(ranges)),
            Json::Array(items) => {
                let mut items: Vec<Json> =
                    items.iter().map(|item| self.meaning(key, item)).collect();
                if is_among(key, SETS) || is_condition(value) {
                    items.sort_by_cached_key(Json::to_string);
                }
                Json::Array(items)
            }
            Json::Object(entries) => {
                let mut meaning: Json =
                    entries.iter().map(|(key, value)| (key, self.meaning(key, value))).collect();
                meaning.sort_all_objects();
                meaning
            }
            _ => value.clone(),
        }
    }

    fn show(&self, key: &str, value: &Json, unit: Option<&str>) -> String {
        match value {
            Json::String(text) => text.clone(),
            Json::Number(number) if let Some(unit) = unit => quantity(number, unit),
            Json::Number(number) if is_among(key, TIMES) => quantity(number, "s"),
            Json::Number(_)
                if let (Some(code), true) = (value.as_u64(), is_among(key, HEXADECIMAL)) =>
            {
                format!("0x{code:02X}")
            }
            Json::Array(tests) if is_condition(value) => {
                Vec::from_iter(tests.iter().map(|test| self.show_test(test))).join(" and ")
            }
            Json::Array(ranges) if ranges.iter().all(|range| range[1].is_number()) => {
                let mut shown = Vec::new();
                for range in ranges {
                    let [first, last] = [0, 1].map(|end| self.show(key, &range[end], unit));
                    shown.push(if first == last { first } else { format!("{first} to {last}") });
                }
                shown.join(" or ")
            }
            Json::Array(items) => {
                Vec::from_iter(items.iter().map(|item| self.show(key, item, unit))).join(", ")
            }
            Json::Object(_) if let Some(words) = self.steps.get(&value.to_string()) => {
                words.clone()
            }
            Json::Object(entries) => {
                let mut shown = Vec::new();
                for (key, inner) in entries.iter().filter(|(_, inner)| !is_empty(inner)) {
                    let words = self.show(key, inner, value["unit"].as_str());
                    match key.as_str() {
                        "unit" => {}
                        "value" | "label" | "event" | "target" => shown.push(words),
                        "requires" => shown.push(format!("only while {words}")),
                        "is" => shown.insert(0, words),
                        _ => shown.push(format!("{key} {words}")),
                    }
                }
                shown.join(" ")
            }
            _ => value.to_string(),
        }
    }

    fn show_test(&self, test: &Json) -> String {
        if let Some(field) = test["field"].as_str().and_then(|path| self.fields.get(path))
            && let Some(codes) = ranges(&test["codes"])
        {
            return self.part.show_condition(&vec![Test::Field(*field, codes)]);
        }

        let board = self.part.board.iter().find(|value| test["board"] == value.name);
        let unit = board.map_or("", |value| &value.domain.kind().symbol);
        let mut sides = Vec::new();
        for (key, side) in test.as_object().into_iter().flatten() {
            sides.push(self.show(key, side, Some(unit)));
        }
        sides.join(" is ")
    }
}

fn quantity(number: &serde_json::Number, unit: &str) -> String {
    let kind = Kind::BUILT_IN.iter().find(|kind| kind.symbol == unit);
    match (kind, number.as_f64().and_then(Rational::near)) {
        (Some(kind), Some(value)) => kind.show(value),
        (_, Some(value)) => format!("{value} {unit}").trim_end().to_owned(),
        (_, None) => format!("{number} {unit}").trim_end().to_owned(),
    }
}

/// A list of inclusive ranges of codes.
fn ranges(value: &Json) -> Option<Vec<(u64, u64)>> {
    let mut ranges = Vec::new();
    for range in value.as_array()? {
        let [first, last] = &range.as_array()?[..] else { return None };
        ranges.push((first.as_u64()?, last.as_u64()?));
    }
    Some(ranges)
}

fn joined(mut ranges: Vec<(u64, u64)>) -> Vec<(u64, u64)> {
    ranges.sort_unstable();
    let mut joined: Vec<(u64, u64)> = Vec::new();
    for (first, last) in ranges {
        match joined.last_mut() {
            Some((_, end)) if first <= end.saturating_add(1) => *end = last.max(*end),
            _ => joined.push((first, last)),
        }
    }
    joined
}
