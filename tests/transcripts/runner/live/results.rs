//! Holds the JSON of a command against the driver's result.

use regsmith_codegen::formula::Kind;
use regsmith_codegen::lowered::{Lowered, Subject};
use regsmith_codegen::model::{Content, Decoded, Layout, Outcome};
use serde_json::Value as Json;

use super::case::{Case, indexed};
use super::method::Verb;
use super::rig::{Driven, Live, Rig};
use crate::catalog::{items, text};
use crate::interpreted::words;
use crate::values::hex;

/// A value that a command has shown, the driver's word for it, and the kind of any quantity.
type Pair<'a> = (&'a Json, String, Option<&'a Kind>);

pub fn differences(rig: &Rig, case: &Case, driven: &Driven, live: &Live) -> Vec<String> {
    let part = rig.part;
    let result = &driven.results[0];
    let pairs = match (driven.error(), &live.error) {
        (None, None) if case.method.verb == Verb::Write => settings(rig, case, driven, &live.json),
        (None, None) => values(part, case, result, &live.json),
        (None, Some(error)) => return vec![format!("it fails, and the driver does not: {error}")],
        (Some(failure), Some(error)) => {
            if (failure == "error Timeout") == error.contains("in time") {
                return Vec::new();
            }
            return vec![format!("the driver gives `{failure}`, and it says: {error}")];
        }
        // `read` tells of a value that has no meaning in its place.
        (Some("error NoValue"), None) if case.method.verb == Verb::Read => {
            let shown = live.json["measurements"].as_object().unwrap();
            if shown.values().any(|shown| shown["value"].is_null()) {
                return Vec::new();
            }
            return vec![format!("it shows {shown:?}, where the driver has no value")];
        }
        (Some(failure), None) => {
            return vec![format!("the driver gives `{failure}`, and it succeeds: {}", live.json)];
        }
    };

    let mut found = Vec::new();
    for (shown, word, kind) in pairs {
        if !agrees(shown, &word, kind) {
            found.push(format!("it shows {shown}, where the driver gives {word}"));
        }
    }
    found
}

/// Each is what the driver's getter gives afterwards.
fn settings<'a>(rig: &'a Rig, case: &Case, driven: &Driven, json: &'a Json) -> Vec<Pair<'a>> {
    let (mut shown, mut getters) = (Vec::new(), Vec::new());
    for (at, indices) in &case.settings {
        let setting = &rig.part.settings[*at];
        if setting.readable {
            let value = &json["settings"][indexed(&setting.name, indices)];
            shown.push((value, rig.part.kind_of(setting.content)));
            getters.push([std::slice::from_ref(&setting.name), indices].concat().join(" "));
        }
    }

    let words = rig.drive(&case.driver, &getters, &driven.end).unwrap().results;
    shown.into_iter().zip(words).map(|((value, kind), word)| (value, word, kind)).collect()
}

fn values<'a>(part: &'a Lowered, case: &Case, result: &str, json: &'a Json) -> Vec<Pair<'a>> {
    let is_read = case.method.verb == Verb::Read;
    let shown = &json[if is_read { "measurements" } else { "results" }];
    let measurement = |at: usize| {
        let measurement = &part.measurements[at];
        (&shown[&measurement.name], Some(measurement.domain.kind()))
    };
    let sample = |at: usize| {
        let sample = &part.samples[at];
        let mut values = Vec::from_iter(sample.members.iter().map(|at| measurement(*at)));
        // `read` shows these with their registers.
        if !is_read {
            for held in &sample.held {
                values.push((&shown[&held.name], part.kind_of(held.content)));
            }
        }
        values
    };

    let values = match case.method.subject {
        Subject::Measurement(at) => vec![(&shown[&case.typed[0]], measurement(at).1)],
        Subject::Sample(at) => sample(at),
        Subject::Action(at) => match &part.actions[at].result {
            Some(Outcome::Measurement(at)) => vec![measurement(*at)],
            Some(Outcome::Sample(at)) => sample(*at),
            Some(Outcome::Setting(setting)) => {
                vec![(&shown[&part.actions[at].name], part.kind_of(setting.content))]
            }
            None => Vec::new(),
        },
        Subject::Command(id) => {
            let Some(layout) = &part[id].output else { return Vec::new() };
            return output(part, layout, result, shown);
        }
        Subject::TakeEvents => return vec![(&json["events"], result.to_owned(), None)],
        Subject::Memory(..) if is_read => {
            return vec![(&json["memories"][0]["bytes"], result.to_owned(), None)];
        }
        Subject::Fifo(id, _) => {
            let key = if part[id].record().is_some() { "records" } else { "bytes" };
            return vec![(&json["fifos"][0][key], result.to_owned(), None)];
        }
        _ => Vec::new(),
    };
    let words = result.split(' ').map(str::to_owned);
    values.into_iter().zip(words).map(|((value, kind), word)| (value, word, kind)).collect()
}

/// A driver gives the output of a command as one number.
fn output<'a>(part: &'a Lowered, layout: &Layout, word: &str, shown: &'a Json) -> Vec<Pair<'a>> {
    let bits = words::bits(layout, word).unwrap();
    let mut pairs = Vec::new();
    for field in layout.named_fields() {
        let code = field.get(&bits);
        let word = match part.mapping(field.content) {
            None if field.content == Content::Flag => (code != 0).to_string(),
            None => code.to_string(),
            Some(mapping) => match mapping.decode(code) {
                Decoded::Value(raw) => raw.to_string(),
                Decoded::Name(at) => part.variants(mapping)[at].name.clone(),
                Decoded::Reserved | Decoded::Undocumented => "error".to_owned(),
            },
        };
        pairs.push((&shown[&field.name], word, part.kind_of(field.content)));
    }
    pairs
}

/// `read` works a quantity out exactly, so the driver's integer may be one off.
fn agrees(shown: &Json, word: &str, kind: Option<&Kind>) -> bool {
    match (&shown["value"], kind) {
        _ if shown.is_array() => list(items(shown)) == word,
        (Json::Null, _) if word.starts_with("error") => shown["label"].is_string(),
        (Json::Null, _) => shown["label"] == word,
        (Json::Number(number), Some(kind)) if kind.step.to_f64() < 1.0 => {
            let raw = number.as_f64().unwrap() / kind.step.to_f64();
            word.parse::<f64>().is_ok_and(|own| (raw - own).abs() <= 1.0 + own.abs() * 1e-15)
        }
        (Json::Number(number), Some(_)) => word.parse().ok() == number.as_f64(),
        (value, _) => word.parse::<Json>().is_ok_and(|own| own == *value),
    }
}

/// Bytes, events or records, as a transcript has them.
fn list(items: &[Json]) -> String {
    let mut words = Vec::new();
    for item in items {
        words.push(match item {
            Json::Number(byte) => hex(&[byte.as_u64().unwrap() as u8]),
            Json::String(_) => text(item).to_owned(),
            record => format!("0x{:02X}", record["raw"].as_u64().unwrap()),
        });
    }
    format!("[{}]", words.join(if items.iter().all(Json::is_number) { "" } else { " " }))
}
