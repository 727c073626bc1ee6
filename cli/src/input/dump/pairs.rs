//! Registers and values in the loose shapes of logs and forums, and the lines of regmap's debugfs
//! file.

use super::number::{Number, Radix};
use super::registers::Registers;
use super::sample::{Pair, Target};
use super::tokens::{Gap, Token, Word, tokens};
use crate::input::lines::is_letter;

/// The most addresses that `0x00 to 0xFF = 00` may stand for.
const RANGE: u32 = 256;

/// `None` unless the line has a pair, and no number that is left unexplained.
pub fn read(line: &str, registers: &Registers<'_>) -> Option<Vec<Pair>> {
    if let Some(pair) = regmap(line, registers) {
        return Some(vec![pair]);
    }
    let of_text = |text: &str| {
        let tokens = tokens(text, registers);
        pair_up(&tokens).or_else(|| pair_up(&without_named_addresses(&tokens, registers)))
    };
    // Bits that are all alike would pass for one value that is repeated.
    if let Some(text) = with_joined_bits(line, registers) {
        return of_text(&text);
    }
    of_text(line).or_else(|| of_text(&plain(line)))
}

/// `0x03: 0 1 0 0 0 1 1 0`, with a digit for each bit of a register.
fn with_joined_bits(line: &str, registers: &Registers<'_>) -> Option<String> {
    let (target, bits) = line.rsplit_once([':', '='])?;
    let bits: Vec<&str> = bits.split_whitespace().collect();
    if !registers.has_width(bits.len()) || !bits.iter().all(|bit| ["0", "1"].contains(bit)) {
        return None;
    }
    Some(format!("{target}= 0b{}", bits.concat()))
}

/// A line without the words in parentheses at its end, and with `=` for a lone `--`.
fn plain(line: &str) -> String {
    let is_word =
        |word: &str| word.chars().all(is_letter) && word.len() > 1 && Number::parse(word).is_none();
    let remark = line.trim_end().strip_suffix(')').and_then(|rest| rest.rsplit_once(" ("));
    let is_prose = |(_, inside): &(&str, &str)| {
        !inside.contains(['=', ':']) && inside.split([' ', ',']).any(is_word)
    };
    let line = remark.filter(is_prose).map_or(line, |(before, _)| before);
    if line.matches("--").count() == 1 { line.replace(" -- ", " = ") } else { line.to_owned() }
}

/// `04: 27`. The kernel pads the value to whole bytes.
fn regmap(line: &str, registers: &Registers<'_>) -> Option<Pair> {
    let (address, value) = line.trim().split_once(": ")?;
    // `0b11` is a number in two ways; here it is hexadecimal if a register has that many digits.
    let is_padded =
        value.len() % 2 == 0 && (!value.starts_with("0b") || registers.has_width(value.len() * 4));
    let is_name = Word::parse(address, registers)?.name.is_some();
    if !is_padded || is_name {
        return None;
    }
    let [address, value] =
        [address, value].map(|digits| Some(Number::of(digits, None)?.leaning_hex()));
    Some(Pair { target: Target::Address(address?), value: Some(value?) })
}

/// Two words are a pair if they are closer to each other than to their neighbours.
fn pair_up(tokens: &[Token]) -> Option<Vec<Pair>> {
    let gap = |at: usize| tokens.get(at).map_or(Gap::Prose, |token| token.before);
    let mut pairs = Vec::<Pair>::new();
    let mut at = 0;

    while let Some(token) = tokens.get(at) {
        if gap(at + 1) == Gap::Range {
            at += range(&tokens[at..], &mut pairs)?;
        } else if gap(at + 1) < gap(at).min(gap(at + 2)) {
            let value = &tokens[at + 1];
            if !is_credible(token, value) {
                return None;
            }
            pairs.push(token.word.with(&value.word)?);
            at += 2;
        } else {
            // A log's prefix may hold numbers, and a value may be repeated in another radix.
            let is_aside = match pairs.last() {
                None => gap(at + 1) >= Gap::Stop,
                Some(last) => match (&last.value, &token.word.number) {
                    (Some(value), Some(number)) => value.can_equal(number),
                    _ => token.word.name.is_some() && gap(at + 1) == Gap::Prose,
                },
            };
            if !is_aside {
                return None;
            }
            at += 1;
        }
    }
    (!pairs.is_empty()).then_some(pairs)
}

/// Prose is full of numbers, so among other words a pair has to look like one.
fn is_credible(target: &Token, value: &Token) -> bool {
    let is_plain = !target.word.is_bare() && value.before == Gap::Joins;
    (target.word.marked || is_plain || !target.after_prose)
        && !(value.word.is_bare() && value.before_prose)
}

/// Reads `0x00 to 0x02 = 34 EC 8D`, or one value for the whole range. Returns how many tokens that
/// is.
fn range(tokens: &[Token], pairs: &mut Vec<Pair>) -> Option<usize> {
    let [first, last, values @ ..] = tokens else { return None };
    if first.word.is_bare() || last.word.is_bare() || values.first()?.before != Gap::Joins {
        return None;
    }
    let first = first.word.number.as_ref()?.address(Radix::Hexadecimal)?;
    let last = last.word.number.as_ref()?.address(Radix::Hexadecimal)?;
    let more = last.checked_sub(first).filter(|more| *more < RANGE)?;

    let values =
        &values[..1 + values[1..].iter().take_while(|value| value.before == Gap::Space).count()];
    if ![1, more as usize + 1].contains(&values.len()) {
        return None;
    }
    for (address, value) in (first..=last).zip(values.iter().cycle()) {
        let address = Number::of(&format!("{address:x}"), Some(Radix::Hexadecimal))?;
        pairs.push(Word::number(address).with(&value.word)?);
    }
    Some(2 + values.len())
}

/// Makes one word of a name beside its own address, as in `ICHG_CTRL (0x04)` and `0x04 ICHG_CTRL`.
fn without_named_addresses(tokens: &[Token], registers: &Registers<'_>) -> Vec<Token> {
    let names = |name: &Word, address: &Word| {
        let id = name.name?;
        let number = address.number.as_ref()?;
        let is_its_address = |radix| {
            number.address(radix) == Some(registers.part.split_address(registers[id].address).1)
        };
        (is_its_address(Radix::Hexadecimal) || is_its_address(Radix::Decimal)).then(|| name.clone())
    };

    let mut merged = Vec::new();
    let mut rest = tokens;
    while let [first, after @ ..] = rest {
        let name = after.first().and_then(|second| {
            names(&first.word, &second.word).or(names(&second.word, &first.word))
        });
        rest = if name.is_some() { &after[1..] } else { after };
        merged.push(Token { word: name.unwrap_or_else(|| first.word.clone()), ..first.clone() });
    }
    merged
}
