//! Makes up arguments, boards and `Config`s.

use std::collections::BTreeMap;

use serde_json::Value as Json;

use crate::catalog::{Catalog, Method, items, text};
use crate::values::hex;
use regsmith_cli::search::Random;

/// A call that has been made up.
pub struct Draft {
    /// The method and its arguments.
    pub words: String,
    /// What is special about the arguments, such as `value=true` or `value=highest`.
    pub traits: Vec<String>,
}

pub struct Inventor<'a> {
    catalog: &'a Catalog,
    /// Numbers that setters have taken, by setting. Not every range is in the export.
    accepted: BTreeMap<String, Vec<String>>,
}

impl<'a> Inventor<'a> {
    pub fn new(catalog: &'a Catalog) -> Self {
        Self { catalog, accepted: BTreeMap::new() }
    }

    /// Takes note of a call that has succeeded.
    pub fn learn(&mut self, words: &str) {
        if let Some((setting, value)) =
            words.strip_prefix("set_").and_then(|rest| rest.split_once(' '))
        {
            let value = value.rsplit(' ').next().unwrap();
            self.accepted.entry(setting.to_owned()).or_default().push(value.to_owned());
        }
    }

    /// `config` has the words for a method that takes one. With `edges`, a number may be at an end
    /// of its range or just beyond.
    pub fn call(&self, method: &Method, config: &str, edges: bool, random: &mut Random) -> Draft {
        let mut draft = Draft { words: method.name.clone(), traits: Vec::new() };
        for word in &method.words {
            let name = text(&word["name"]);
            let described = self.describe(method, word);
            let range = described.and_then(|item| range(item, word));

            let value = if word["kind"] == "config" {
                config.to_owned()
            } else if let Some((low, high)) = range
                && edges
                && random.percent(40)
            {
                // A setting that rounds to the nearest step takes a little more than its range.
                let above = if described.is_some_and(|item| item["round"] == "nearest") {
                    high + (high - low)
                } else {
                    high + 1
                };
                let ends =
                    [("below", low - 1), ("lowest", low), ("highest", high), ("above", above)];
                let (end, value) = random.pick(&ends);
                if name == "value" {
                    draft.traits.push(format!("{name}={end}"));
                }
                value.to_string()
            } else {
                let value = self.value(word, described, random);
                if ["flag", "name", "index"].contains(&text(&word["kind"])) {
                    draft.traits.push(format!("{name}={value}"));
                }
                value
            };
            draft.words += &format!(" {value}");
        }
        draft.words.truncate(draft.words.trim_end().len());
        draft
    }

    /// The words of a `Config` that names `share` percent of the settings. Gates and the cell's
    /// limits are in more of them.
    pub fn config(&self, share: usize, random: &mut Random) -> String {
        let mut words = Vec::new();
        let mut previous = "";
        for word in &self.catalog.config {
            let name = text(&word["name"]);
            let setting = self.catalog.subject(name);
            let is_gate = setting.is_some_and(|setting| {
                setting["gate"] == true || setting["gates"].get(0).is_some()
            });
            let is_central = is_gate || ["charge_voltage", "charge_current"].contains(&name);

            let is_second_value = name.strip_suffix("_mode") == Some(previous);
            if random.percent(if is_central { share.max(60) } else { share }) && !is_second_value {
                words.push(format!("{name}={}", self.value(word, setting, random)));
                previous = name;
            }
        }

        if self.catalog.config_takes_board && random.percent(5) {
            let board = self.board(true, random);
            words.extend(board.iter().map(|pair| format!("board.{pair}")));
        }
        words.join(" ")
    }

    /// Values for a board: all, or only those with no default.
    pub fn board(&self, is_complete: bool, random: &mut Random) -> Vec<String> {
        let mut pairs = Vec::new();
        for word in &self.catalog.board {
            let name = text(&word["name"]);
            let described = self.catalog.find("board", name);
            if is_complete || described.is_none_or(|value| value["default"].is_null()) {
                pairs.push(format!("{name}={}", self.value(word, described, random)));
            }
        }
        pairs
    }

    /// What the export says of an argument: as an action's own, or as a setting.
    fn describe(&self, method: &Method, word: &Json) -> Option<&Json> {
        let subject = self.catalog.subject(&method.name);
        let arguments = subject.map_or(&[][..], |action| items(&action["arguments"]));
        if let Some(argument) = arguments.iter().find(|argument| argument["name"] == word["name"]) {
            return Some(argument);
        }
        if word["name"] == "value" {
            return subject;
        }
        self.catalog.find("settings", text(&word["name"]))
    }

    fn value(&self, word: &Json, described: Option<&Json>, random: &mut Random) -> String {
        match text(&word["kind"]) {
            "flag" => random.percent(50).to_string(),
            "index" => random.pick(&[0, 0, 1, 1, 2, 2, 3, 4, 5, 9]).to_string(),
            "name" => {
                let names = self.catalog.find("enums", text(&word["type"])).unwrap();
                text(&random.pick(items(&names["variants"]))["name"]).to_owned()
            }
            "bits" => format!("0x{}", hex(&random.bytes(word["bytes"].as_u64().unwrap() as usize))),
            "bytes" => {
                let len = *random.pick(&[0, 1, 3, 4, 4, 35, 130]);
                format!("[{}]", hex(&random.bytes(len)))
            }
            // Those of a memory, which are to meet the ends of its pages and its sectors.
            "integer"
                if word["type"] == "u32"
                    && ["offset", "len"].contains(&text(&word["name"]))
                    && described.is_none() =>
            {
                random.pick(&[0, 0, 2, 62, 254, 256, 256, 4096, 32768, 65536, 1 << 20]).to_string()
            }
            "integer" if word["name"] == "len" && described.is_none() => {
                random.pick(&[0, 1, 2, 8, 70]).to_string()
            }
            _ => self.number(word, described, random),
        }
    }

    fn number(&self, word: &Json, described: Option<&Json>, random: &mut Random) -> String {
        if let Some((low, high)) = described.and_then(|item| range(item, word)) {
            // Of a wide range, a board may allow only what is near zero.
            let least = 0.clamp(low, high);
            let shift = *random.pick(&[0, 0, 0, 0, 0, 2, 5, 14]);
            let number = least + ((random.between(low, high) - least) >> shift);
            return rounded(number).clamp(low, high).to_string();
        }

        let setting = described.and_then(|item| item["name"].as_str());
        if let Some(accepted) = setting.and_then(|name| self.accepted.get(name))
            && (word["name"] != "value" || random.percent(30))
        {
            return random.pick(accepted).clone();
        }

        let bits = word["bits"].as_u64().unwrap_or(40).min(40);
        let top = 1 << random.between(1, bits.into());
        let size = rounded(random.between(0, top - 1));
        (if random.percent(10) { -size } else { size }).to_string()
    }
}

/// In the integers that the argument holds.
fn range(described: &Json, word: &Json) -> Option<(i128, i128)> {
    if word["kind"] != "quantity" && word["kind"] != "integer" {
        return None;
    }
    let mut scale = 10_u64.pow(word["decimals"].as_u64().unwrap_or(0) as u32) as f64;
    // A ratio may be given as a plain number.
    if described["quantity"] == "Ratio" && described["unit"] != "%" {
        scale *= 100.0;
    }
    let end = |key: &str| Some((described[key].as_f64()? * scale).round() as i128);
    Some((end("min")?, end("max")?))
}

/// Keeps four digits, which fall between most steps and are still easy to read.
fn rounded(number: i128) -> i128 {
    let unit = 10_i128.pow(number.unsigned_abs().checked_ilog10().unwrap_or(0).saturating_sub(3));
    number / unit * unit
}
