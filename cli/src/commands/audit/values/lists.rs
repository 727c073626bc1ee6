//! Compares a value with a list of codes.

use super::formulas::is_same;
use super::holders::Meaning;
use super::scope::{Scope, Verdict};
use super::words;
use crate::input::datasheet::values::{Quantity, Unit, condition_of, is_reserved};
use crate::input::pattern::pattern;

/// The longest list in which each code is held against each other one.
const SWAPPED: usize = 64;

/// What the description makes of one code.
#[derive(Clone, Copy)]
enum Ours<'a> {
    Value(f64),
    Name(&'a str),
}

/// How surely a text gives a value, the least first.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Weight {
    /// It has a number, with no unit.
    Number,
    /// It has a quantity among its words, as `VREG - 100 mV` has.
    Mention,
    /// It starts with a quantity.
    Value,
}

#[derive(Clone, Copy)]
struct Reading {
    weight: Weight,
    agrees: bool,
}

struct Code<'a> {
    code: u64,
    ours: Ours<'a>,
    texts: &'a [String],
    reading: Option<Reading>,
}

pub fn compare(scope: &Scope) -> Verdict {
    if !scope.case.has_offset {
        return Verdict::Unknown;
    }

    let mut codes = Vec::new();
    for (code, texts) in &scope.claims.listed {
        let Some(run) = scope.case.run_of(*code) else { continue };
        let ours = match &run.meaning {
            Meaning::Values(line) => Ours::Value(scope.holder.value(*line, *code)),
            Meaning::Name(name) => Ours::Name(name),
        };
        codes.push(Code { code: *code, ours, texts, reading: read(ours, texts, scope) });
    }

    // A doubtful reading counts where the same reading is right for other codes.
    let readings = || codes.iter().filter_map(|code| code.reading);
    let agreeing = readings().filter(|reading| reading.agrees).count();
    let differing = readings().count() - agreeing;
    let is_wrong = |code: &&Code| match code.reading {
        Some(Reading { agrees: true, .. }) => false,
        Some(Reading { weight: Weight::Value, .. }) => true,
        Some(Reading { weight: Weight::Mention, .. }) => agreeing >= differing,
        Some(Reading { weight: Weight::Number, .. }) => agreeing > differing,
        None => code.texts.iter().all(|text| is_reserved(text)) && is_allowed(code, scope),
    };

    match codes.iter().find(is_wrong).or_else(|| swapped(&codes, agreeing, scope)) {
        Some(Code { code, ours, texts, .. }) => {
            let ours = match ours {
                Ours::Value(value) => scope.holder.show(*value),
                Ours::Name(name) => (*name).to_owned(),
            };
            let printed = format!("{} at code {code}", texts.join(" or "));
            Verdict::Differs { described: format!("{ours} at code {code}"), printed }
        }
        None if agreeing > 0 && differing == 0 => Verdict::Agrees,
        None => Verdict::Unknown,
    }
}

/// Whether a setter may choose it.
fn is_allowed(code: &Code, scope: &Scope) -> bool {
    let (Ours::Value(value), Some((min, max))) = (code.ours, scope.holder.limits) else {
        return false;
    };
    (min..=max).contains(&value)
}

/// One of two codes that each have the other's meaning.
fn swapped<'a>(codes: &'a [Code<'a>], agreeing: usize, scope: &Scope) -> Option<&'a Code<'a>> {
    let fits = |ours: Ours, texts: &[String]| match ours {
        Ours::Value(_) => read(ours, texts, scope).is_some_and(|reading| {
            reading.agrees && (reading.weight > Weight::Number || agreeing > 0)
        }),
        Ours::Name(name) => texts.iter().any(|text| words::spell(name, text)),
    };
    let is_wordy = |code: &Code| code.texts.iter().all(|text| Quantity::all(text).is_empty());

    let misfits = codes.iter().filter(|code| !fits(code.ours, code.texts));
    let misfits: Vec<&Code> = misfits.take(SWAPPED).collect();
    for one in &misfits {
        for other in &misfits {
            let is_mode = matches!((one.ours, other.ours), (Ours::Value(_), Ours::Name(_)));
            if fits(one.ours, other.texts)
                && (fits(other.ours, one.texts) || is_mode && is_wordy(one))
            {
                return Some(one);
            }
        }
    }
    None
}

/// Any text of a code may be the one that holds.
fn read(ours: Ours, texts: &[String], scope: &Scope) -> Option<Reading> {
    let Ours::Value(value) = ours else { return None };
    let readings: Vec<_> = texts.iter().map(|text| read_text(value, text, scope)).collect();
    if let Some(agreeing) = readings.iter().flatten().find(|reading| reading.agrees) {
        return Some(*agreeing);
    }
    if readings.iter().any(Option::is_none) { None } else { *readings.first()? }
}

fn read_text(value: f64, text: &str, scope: &Scope) -> Option<Reading> {
    let text = &*with_units(text, scope.holder.unit);
    let mut quantities = Quantity::all(text);
    let has_other_unit = !quantities.is_empty();
    quantities.retain(|(_, quantity)| scope.has_unit(quantity));
    let is_value = quantities
        .first()
        .is_some_and(|(place, _)| pattern!(r"^(?:\w+ ?= ?)?$").is_match(&text[..place.start]));
    quantities.retain(|(place, _)| scope.meets(condition_of(place, text).as_ref()) != Some(false));

    let is_bound = pattern!(r"(?i)\b(?:not|no|above|below|than|up to|per|each)\b").is_match(text);
    if quantities.is_empty() {
        let is_countable = scope.holder.unit.is_none() || !has_other_unit;
        return if is_bound || !is_countable { None } else { read_numbers(value, text) };
    }

    let stands_for = |(_, quantity): &(_, Quantity)| {
        quantity.stands_for(value) || !is_value && quantity.stands_for(-value)
    };
    let mut agrees = quantities.iter().any(stands_for);
    if let [(place, low), (next, high), ..] = &quantities[..]
        && pattern!("^ ?(?:to|[-–~]) ?$").is_match(&text[place.end..next.start])
    {
        agrees |= (low.value().to_f64()..=high.value().to_f64()).contains(&value);
    }

    // `2 V + VBAT` and `5 ms / N` give only a part of the value.
    let is_formula = pattern!(r"^[^(]*\+|^\S+ ?\S* ?/").is_match(text.trim_start_matches('+'));
    let weight = if is_value && !is_formula { Weight::Value } else { Weight::Mention };
    (agrees || !is_bound || weight == Weight::Value).then_some(Reading { weight, agrees })
}

/// Spells `60C` as a temperature and `0.5 × ICHG` as a percentage, where the description has those.
fn with_units(text: &str, unit: Option<Unit>) -> String {
    let factor = pattern!(r"^([0-9](?:\.[0-9]{1,6})?) ?[x×*] ?[A-Z]");
    if unit == Some(Unit::Celsius) {
        pattern!(r"([0-9]) ?C\b").replace_all(text, "$1 °C").into_owned()
    } else if unit == Some(Unit::Percent)
        && let Some(found) = factor.captures(text)
        && let Ok(factor) = found[1].parse::<f64>()
    {
        format!("{:.4} %", 100.0 * factor)
    } else {
        text.to_owned()
    }
}

/// A number with no unit may lack any prefix, or be a fraction that is described in percent.
fn read_numbers(value: f64, text: &str) -> Option<Reading> {
    let numbers = pattern!(r"(?:^|[^\w.]|\b[xX])([0-9]+(?:\.[0-9]+)?)").captures_iter(text);
    let numbers: Vec<f64> = numbers.filter_map(|found| found[1].parse().ok()).collect();
    let factors = [1.0, 1e2, 1e-2, 1e3, 1e6, 1e-3, 1e-6, 1e-9];
    let is_value =
        |number: &f64| factors.iter().any(|factor| is_same(number * factor, value.abs()));
    let agrees = numbers.iter().any(is_value);
    (!numbers.is_empty()).then_some(Reading { weight: Weight::Number, agrees })
}
