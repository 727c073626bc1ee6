//! The interpreter's values as the words of a transcript.

use regsmith_cli::interpreter::{Answer, Config, ConfigBuilder};
use regsmith_cli::values::board::Board;
use regsmith_codegen::lowered::{Input, Lowered};
use regsmith_codegen::model::{Content, Domain, Layout, Variant};
use regsmith_codegen::names::affix;

use crate::driver::Pair;
use crate::values::{Bytes, Show, from_hex, hex};

fn name(variants: &[Variant], word: &str) -> Option<i128> {
    Some(variants.iter().find(|variant| variant.name == word)?.code.into())
}

pub fn of_input(part: &Lowered, content: Content, input: Input, word: &str) -> Option<i128> {
    match input {
        Input::Flag => Some(word.parse::<bool>().ok()?.into()),
        Input::Number { .. } | Input::Quantity => word.parse().ok(),
        Input::Name => name(part.variants_of(content), word),
    }
}

pub fn of_domain(part: &Lowered, domain: &Domain, word: &str) -> Option<i128> {
    match domain {
        Domain::Flag => Some(word.parse::<bool>().ok()?.into()),
        Domain::Quantity { .. } | Domain::Whole { .. } => word.parse().ok(),
        Domain::Bytes { .. } => None,
        Domain::Names(id) => name(&part[*id].variants, word),
    }
}

/// A register's value, which is one hexadecimal number.
pub fn bits(layout: &Layout, word: &str) -> Option<Vec<u8>> {
    let digits = word.strip_prefix("0x")?;
    let mut bytes =
        from_hex(&format!("{digits:0>width$}", width = digits.len().next_multiple_of(2)))?;
    bytes.reverse();
    bytes.resize(layout.len(), 0);
    Some(bytes)
}

pub fn board(part: &'static Lowered, pairs: &[Pair]) -> Option<Board<'static>> {
    let mut board = Board::bare(part);
    for (name, word) in pairs {
        let at = part.board.iter().position(|value| value.ident == *name)?;
        let domain = &part.board[at].domain;
        let value = of_domain(part, domain, word)?;
        if !domain.contains(value) {
            return None;
        }
        board.values[at] = Some(value);
    }
    Some(board)
}

/// What follows the name of a setting in that of a setter which takes this input.
pub fn suffix(part: &Lowered, content: Content, input: Input) -> &'static str {
    let has_quantities = part.mapping(content).is_some_and(|mapping| mapping.kind.is_some());
    if input == Input::Name && has_quantities { "_mode" } else { "" }
}

/// From `name=value` words, for a driver whose board is `pairs`.
pub fn config(
    part: &'static Lowered,
    pairs: &[Pair],
    words: Vec<String>,
) -> Option<Config<'static>> {
    let mut pairs = pairs.to_vec();
    let mut settings = Vec::new();
    for word in &words {
        let (name, value) = word.split_once('=')?;
        match name.strip_prefix("board.") {
            Some(name) => pairs.push((name.to_owned(), value.to_owned())),
            None => settings.push((name, value)),
        }
    }

    let mut builder = ConfigBuilder::new(board(part, &pairs)?)?;
    for (name, word) in settings {
        for (at, setting) in part.config_settings() {
            for setter in &part.setters[at] {
                let method = match suffix(part, setting.content, setter.input) {
                    "" => setting.name.clone(),
                    suffix => affix("", &setting.name, suffix),
                };
                if method == name {
                    builder
                        .set(at, setter.input, of_input(part, setting.content, setter.input, word)?)
                        .ok()?;
                }
            }
        }
    }
    builder.build().ok()
}

/// From what it has for each setting that a `Config` can name.
pub fn show_config(part: &Lowered, answers: &[Answer]) -> String {
    let mut words = Vec::new();
    for ((_, setting), answer) in part.config_settings().zip(answers) {
        if !matches!(answer, Answer::Nothing) {
            words.push(format!("{}={}", setting.name, show(part, answer)));
        }
    }
    format!("[{}]", words.join(" "))
}

pub fn show(part: &Lowered, answer: &Answer) -> String {
    let list = |words: Vec<&str>| format!("[{}]", words.join(" "));
    match answer {
        Answer::Done => ().show(),
        Answer::Nothing => None::<()>.show(),
        Answer::Flag(flag) => flag.show(),
        Answer::Number(number) => number.to_string(),
        Answer::Name(variant) => variant.name.clone(),
        Answer::Bits(bits) => {
            let digits = hex(&Vec::from_iter(bits.iter().rev().copied()));
            if bits.len() > 8 {
                format!("0x{digits}")
            } else {
                format!("0x{:0>2}", digits.trim_start_matches('0'))
            }
        }
        Answer::Bytes(bytes) => Bytes(bytes.clone()).show(),
        Answer::Record(fields) => {
            Vec::from_iter(fields.iter().map(|field| show(part, field))).join(" ")
        }
        Answer::List(records) => {
            format!("[{}]", Vec::from_iter(records.iter().map(|bits| show(part, bits))).join(" "))
        }
        Answer::Status(state, health) => format!("{} {}", state.name(), health.name()),
        Answer::Events(events) => list(events.iter().map(|event| &*event.text).collect()),
        Answer::Settings(settings) => {
            list(settings.iter().map(|at| &*part.settings[*at].name).collect())
        }
        Answer::Refusal(at, failure) => format!("{} error {failure:?}", part.settings[*at].name),
        Answer::Limits(limits) => {
            let of = |name: &str| {
                let limit = limits.iter().find(|(at, _)| part.settings[*at].name == name);
                limit.map(|(_, raw)| *raw as i64).show()
            };
            ["charge_voltage", "charge_current", "precharge_current", "trickle_current"]
                .map(of)
                .join(" ")
        }
    }
}
