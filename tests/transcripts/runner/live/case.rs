//! A call of a transcript, and what a user types for it.

use std::fmt;

use regsmith_codegen::formula::Kind;
use regsmith_codegen::lowered::{Input, Lowered, MemoryMethod, Subject};
use regsmith_codegen::model::{Action, Content, Decoded, Domain, Layout, counts};
use regsmith_codegen::names::affix;

use super::Call;
use super::method::{Method, Verb};
use crate::driver::Arguments;
use crate::interpreted::words::{self, suffix};
use crate::values::hex;

/// More than any FIFO holds.
const ROOM: u32 = 4096;

#[derive(Clone)]
pub struct Case {
    pub method: Method,
    /// The words after `driver`.
    pub driver: String,
    /// What the driver does, up to its first error.
    pub calls: Vec<String>,
    /// What it does in place of a `Config` that is refused: one of only the gates which that turns off.
    pub closing: Vec<String>,
    /// What follows `--board`.
    pub board: Vec<String>,
    /// The arguments of the command.
    pub typed: Vec<String>,
    /// The position of each setting that is written, and its indices.
    pub settings: Vec<(usize, Vec<String>)>,
}

impl Case {
    pub fn all(part: &Lowered, method: &Method, calls: &[Call]) -> Vec<Self> {
        let mut cases: Vec<Self> = Vec::new();
        for (driver, call) in calls {
            let words = Vec::from_iter(call.split(' '));
            if words[0] != method.name {
                continue;
            }
            cases.extend(Self::new(part, method, driver, &words[1..]));

            if method.subject == Subject::Apply {
                let words = with_gates_off(part, &words[1..]);
                let words = Vec::from_iter(words.iter().map(String::as_str));
                cases.extend(Self::new(part, method, driver, &words));
            }
        }

        let mut distinct: Vec<Self> = Vec::new();
        for case in cases {
            if !distinct.iter().any(|other| other.calls == case.calls && other.board == case.board)
            {
                distinct.push(case);
            }
        }
        distinct
    }

    /// `None` for what cannot be typed: no bytes, no settings, or a `Config` for another board.
    pub fn new(part: &Lowered, method: &Method, driver: &str, words: &[&str]) -> Option<Self> {
        let mut case = Self {
            method: method.clone(),
            driver: driver.to_owned(),
            calls: vec![[&[&*method.name], words].concat().join(" ")],
            closing: Vec::new(),
            board: Vec::new(),
            typed: Vec::new(),
            settings: Vec::new(),
        };
        for (ident, word) in Arguments::of_driver(driver)?.1.board {
            let value = part.board.iter().find(|value| value.ident == ident).unwrap();
            case.board.push(format!("{}={}", value.name, in_domain(&value.domain, &word)));
        }

        match method.subject {
            Subject::Setter(at, input) => case.set(part, at, input, words),
            Subject::Apply if words.is_empty() => return None,
            Subject::Apply if words.iter().any(|word| word.starts_with("board.")) => return None,
            Subject::Apply => case.apply(part, words),
            Subject::Action(at) => case.act(part, &part.actions[at], words),
            Subject::Command(id) => {
                let (indices, input) = words.split_at(counts(&part[id].repeats).len());
                case.typed.push(indexed(&method.name, indices));
                if let Some(layout) = &part[id].input {
                    let bits = case.fill(part, layout, input[0]);
                    case.calls = vec![[&[&*method.name], indices, &[&*bits]].concat().join(" ")];
                } else if let [block] = input {
                    case.typed.push(format!("bytes={}", block.trim_matches(['[', ']'])));
                }
            }
            Subject::Fifo(id, _) => {
                let (indices, room) = (&words[..words.len() - 1], ROOM.to_string());
                case.typed.push(indexed(&part[id].name, indices));
                case.calls = vec![[&[&*method.name], indices, &[&*room]].concat().join(" ")];
            }
            Subject::Memory(..) if ["0", "[]"].contains(&words[1]) => return None,
            Subject::Memory(at, MemoryMethod::Read) => {
                let [offset, len] = [0, 1].map(|nth| words[nth].parse::<u32>().unwrap());
                case.typed.push(format!("{}[{offset}..{}]", part.memories[at].name, offset + len));
            }
            Subject::Memory(_, verb) => {
                let name = if verb == MemoryMethod::Write { "bytes" } else { "length" };
                let extent = format!("{name}={}", words[1].trim_matches(['[', ']']));
                case.typed = vec![method.name.clone(), format!("offset={}", words[0]), extent];
            }
            _ => case.typed.push(indexed(&method.name, words)),
        }
        Some(case)
    }

    /// What a `Config` can name goes as one.
    fn set(&mut self, part: &Lowered, at: usize, input: Input, words: &[&str]) {
        let setting = &part.settings[at];
        let (word, indices) = words.split_last().unwrap();
        if setting.in_config {
            self.apply(part, &[&format!("{}={word}", key(part, at, input))]);
        } else {
            self.ask(part, at, input, indices, word);
        }
    }

    fn apply(&mut self, part: &Lowered, words: &[&str]) {
        let mut off = Vec::new();
        for pair in words {
            let (name, word) = pair.split_once('=').unwrap();
            for (at, setting) in part.config_settings() {
                for setter in &part.setters[at] {
                    if key(part, at, setter.input) == name {
                        self.ask(part, at, setter.input, &[], word);
                    }
                }
                if setting.name == name && setting.is_gate() && word == "false" {
                    off.push(*pair);
                }
            }
        }

        let calls =
            |pairs: &[&str]| ["apply", "verify"].map(|name| format!("{name} {}", pairs.join(" ")));
        self.calls = calls(words).into();
        if !off.is_empty() {
            self.closing = calls(&off).into();
        }
    }

    fn ask(&mut self, part: &Lowered, at: usize, input: Input, indices: &[&str], word: &str) {
        let setting = &part.settings[at];
        let value = match (input, part.kind_of(setting.content)) {
            (Input::Quantity, Some(kind)) => quantity(kind, word.parse().unwrap()),
            _ => word.to_owned(),
        };
        self.typed.push(format!("{}={value}", indexed(&setting.name, indices)));
        self.settings.push((at, indices.iter().map(|index| (*index).to_owned()).collect()));
    }

    /// A sample has a word for each of its members. Otherwise each argument that is used has one.
    fn act(&mut self, part: &Lowered, action: &Action, words: &[&str]) {
        let (indices, words) = words.split_at(action.counts.len());
        self.typed.push(indexed(&action.name, indices));

        let mut idents = Vec::new();
        if let Some(sample) = action.takes {
            idents.extend(part.names_in(&part.samples[sample]));
        } else {
            for (argument, is_used) in action.arguments.iter().zip(part.uses_arguments(action)) {
                if is_used {
                    idents.push(argument.ident.as_str());
                }
            }
        }
        for (ident, word) in idents.into_iter().zip(words) {
            if let Some(argument) = action.arguments.iter().find(|each| each.ident == ident) {
                self.typed.push(format!("{}={}", argument.name, in_domain(&argument.domain, word)));
            }
        }
    }

    /// Types each field of a command's input, and gives the input as the driver takes it. Reserved
    /// bits and codes with no meaning cannot be typed, so they are replaced.
    fn fill(&mut self, part: &Lowered, layout: &Layout, word: &str) -> String {
        let (given, mut bits) = (words::bits(layout, word).unwrap(), layout.reset.clone());
        for field in layout.named_fields() {
            let mut code = field.get(&given);
            let value = match part.mapping(field.content) {
                None if field.content == Content::Flag => (code != 0).to_string(),
                None => code.to_string(),
                Some(mapping) => {
                    if matches!(mapping.decode(code), Decoded::Reserved | Decoded::Undocumented) {
                        code = mapping.entries[0].last;
                    }
                    match (mapping.decode(code), &mapping.kind) {
                        (Decoded::Value(raw), Some(kind)) => quantity(kind, raw),
                        (Decoded::Name(at), _) => part.variants(mapping)[at].name.clone(),
                        _ => panic!("code {code} of {} has no meaning", field.name),
                    }
                }
            };
            field.set(&mut bits, code);
            self.typed.push(format!("{}={value}", field.method));
        }
        bits.reverse();
        format!("0x{}", hex(&bits))
    }
}

impl fmt::Display for Case {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let verb = match self.method.verb {
            Verb::Read => "read",
            Verb::Write => "write",
            Verb::Run => "run",
        };
        write!(f, "`{verb} {}`", self.typed.join(" "))?;
        self.board.iter().try_for_each(|value| write!(f, " --board {value}"))
    }
}

/// A setting's name in the words of a `Config`.
fn key(part: &Lowered, at: usize, input: Input) -> String {
    let setting = &part.settings[at];
    match suffix(part, setting.content, input) {
        "" => setting.name.clone(),
        suffix => affix("", &setting.name, suffix),
    }
}

fn with_gates_off(part: &Lowered, words: &[&str]) -> Vec<String> {
    let mut words = Vec::from_iter(words.iter().map(|word| (*word).to_owned()));
    for (_, gate) in part.config_settings().filter(|(_, setting)| setting.is_gate()) {
        words.retain(|word| !word.starts_with(&format!("{}=", gate.name)));
        words.push(format!("{}=false", gate.name));
    }
    words
}

pub fn indexed(name: &str, indices: &[impl AsRef<str>]) -> String {
    indices.iter().fold(name.to_owned(), |name, index| format!("{name}[{}]", index.as_ref()))
}

/// With a prefix, unless it has a last digit that could then be lost.
fn quantity(kind: &Kind, raw: i64) -> String {
    if raw % 10 == 0 {
        kind.show_raw(raw)
    } else {
        format!("{} {}", kind.value_of(raw), kind.symbol)
    }
}

fn in_domain(domain: &Domain, word: &str) -> String {
    match domain {
        Domain::Quantity { kind, .. } => quantity(kind, word.parse().unwrap()),
        _ => word.trim_matches(['[', ']']).to_owned(),
    }
}
