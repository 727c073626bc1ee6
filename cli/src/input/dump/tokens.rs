//! Splits a line into the words that can be a register or a value, and tells how closely each
//! follows the last.

use super::number::Number;
use super::registers::{ElementId, Registers};
use super::sample::{Pair, Target};
use crate::input::lines::is_letter;
use regsmith_codegen::number::DASHES;

const BEFORE_TARGET: [&str; 7] = ["register", "address", "offset", "addr", "regs", "reg", "r"];
const BEFORE_VALUE: [&str; 7] = ["value", "val", "data", "is", "read", "reads", "contains"];

#[derive(Clone, Debug, Default)]
pub struct Word {
    pub name: Option<ElementId>,
    pub number: Option<Number>,
    /// `XX`.
    pub failed: bool,
    /// Whether the text calls it a register.
    pub marked: bool,
}

impl Word {
    pub fn number(number: Number) -> Self {
        Self { number: Some(number), ..Self::default() }
    }

    pub fn parse(text: &str, registers: &Registers<'_>) -> Option<Self> {
        let number = Number::parse(text);
        let lower = text.to_lowercase();
        // A register may be called `DAC`, but in a dump `A0` is an address.
        let name = registers.named(text).filter(|id| {
            number.is_none()
                || !text.contains(|c: char| c.is_ascii_digit())
                || registers.names_win && registers[*id].name == text
        });

        if name.is_some() || number.is_some() {
            return Some(Self { name, number, failed: false, marked: name.is_some() });
        }
        if lower.len() >= 2 && lower.chars().all(|c| c == 'x') {
            return Some(Self { failed: true, ..Self::default() });
        }

        let digits = BEFORE_TARGET
            .iter()
            .find_map(|word| lower.strip_prefix(word))?
            .trim_start_matches(['_', ' ']);
        if !digits.contains(|c: char| c.is_ascii_digit()) && !lower.starts_with("reg") {
            return None;
        }
        let address = Number::parse(digits)?;
        Some(Self { marked: true, ..Self::number(address.leaning_hex()) })
    }

    /// This as a register, with a value.
    pub fn with(&self, value: &Self) -> Option<Pair> {
        let target = self.name.map(Target::Name).or(self.number.clone().map(Target::Address))?;
        let is_value =
            value.failed || value.number.is_some() && (!value.marked || value.name.is_some());
        is_value.then(|| Pair { target, value: value.number.clone() })
    }

    /// Whether it is a number that shows no radix, as a word of prose might be.
    pub fn is_bare(&self) -> bool {
        self.number.as_ref().is_some_and(|number| number.radix.is_none())
    }
}

/// What stands between two words, from the closest tie to the widest gap.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Gap {
    /// `=`, `:`, an arrow, or a word such as `value`.
    Joins,
    /// `to` or `..`.
    Range,
    Space,
    Comma,
    /// `;`, `|`, a brace, or a word such as `reg`.
    Stop,
    /// Other words, or an end of the line.
    Prose,
}

#[derive(Clone, Debug)]
pub struct Token {
    pub before: Gap,
    pub word: Word,
    /// Whether other words come earlier on the line.
    pub after_prose: bool,
    /// Whether the next thing on the line is another word, as a unit would be.
    pub before_prose: bool,
}

pub fn tokens(line: &str, registers: &Registers<'_>) -> Vec<Token> {
    let mut rest = ["//", "/*", " #"]
        .iter()
        .fold(line, |line, comment| line.split(comment).next().unwrap_or(line));
    let mut tokens: Vec<Token> = Vec::new();
    // The marks since the last token, and what the words among them said.
    let mut marks = String::new();
    let mut said = None;
    let mut after_prose = false;

    while let Some(c) = rest.chars().next() {
        let len = word_len(rest, registers).or_else(|| aside_len(rest, registers));
        let (text, after) = rest.split_at(len.unwrap_or(c.len_utf8()));
        rest = after;
        let is = |words: &[&str]| words.iter().any(|word| word.eq_ignore_ascii_case(text));
        if len.is_none() {
            marks.push(c);
        } else if c == '(' {
            marks.push(' ');
        } else if let Some(word) = Word::parse(text, registers) {
            let marked = word.marked || said == Some(Gap::Stop);
            let before =
                if tokens.is_empty() { Gap::Prose } else { said.unwrap_or_else(|| gap(&marks)) };
            tokens.push(Token {
                before,
                word: Word { marked, ..word },
                after_prose,
                before_prose: false,
            });
            marks = String::new();
            said = None;
        } else if is(&BEFORE_TARGET) {
            said = Some(Gap::Stop);
        } else if is(&BEFORE_VALUE) {
            said = said.or(Some(Gap::Joins));
        } else if is(&["to"]) && said.is_none() {
            said = Some(Gap::Range);
        } else {
            if said.is_none()
                && marks.trim().is_empty()
                && let Some(last) = tokens.last_mut()
            {
                last.before_prose = true;
            }
            said = Some(Gap::Prose);
            after_prose = true;
        }
    }
    tokens
}

fn gap(marks: &str) -> Gap {
    match marks.trim() {
        ".." | "..." | "…" => Gap::Range,
        marks if marks.contains(['{', '}']) => Gap::Stop,
        marks if marks.contains(['=', ':', '→', '>', '<']) || marks.contains(DASHES) => {
            Gap::Joins
        }
        marks if marks.contains([';', '|']) || marks.contains(')') && marks.contains('(') => {
            Gap::Stop
        }
        marks if marks.contains([',', '(', ')']) => Gap::Comma,
        marks if marks.chars().all(|c| c.is_whitespace() || "[]\"'`*".contains(c)) => Gap::Space,
        _ => Gap::Prose,
    }
}

/// The length of the word that `text` starts with. Dates, times, fractions and negative numbers are
/// one word each, so that no piece of them is taken for a number.
fn word_len(text: &str, registers: &Registers<'_>) -> Option<usize> {
    let is_in_word = |c: char| is_letter(c) || c.is_numeric() || c == '_';
    if text.starts_with("--") && !text.trim_start_matches('-').starts_with('>') {
        return Some(text.len() - text.trim_start_matches('-').len());
    }

    let clock = text.bytes().take(8).map(|byte| if byte.is_ascii_digit() { b'0' } else { byte });
    let mut len = if clock.eq(*b"00:00:00") { 8 } else { 0 };
    loop {
        let links =
            |c: char| DASHES.contains(&c) || if len == 0 { c == '$' } else { "./'".contains(c) };
        let rest = text[len..].strip_prefix(links).unwrap_or(&text[len..]);
        let after = rest.trim_start_matches(is_in_word);
        if after.len() == rest.len() {
            break;
        }
        len = text.len() - after.len();
    }

    let indices = text[len..]
        .bytes()
        .take(32)
        .take_while(|byte| byte.is_ascii_digit() || b"[]".contains(byte))
        .count();
    let is_element = indices > 0 && registers.named(&text[..len + indices]).is_some();
    if len == 0 {
        return None;
    }
    Some(if is_element { len + indices } else { len })
}

/// The length of words in parentheses, as in `0x04 (charge current) = 0x27`.
fn aside_len(text: &str, registers: &Registers<'_>) -> Option<usize> {
    let rest = text.strip_prefix('(')?;
    let inside = &rest[..rest.find(|c: char| !(is_letter(c) || " _-/".contains(c)))?];
    (rest[inside.len()..].starts_with(')') && Word::parse(inside, registers).is_none())
        .then_some(inside.len() + 2)
}
