//! Finds the chip's I²C address and its byte order in the prose.

use regsmith_codegen::model::ByteOrder;

use super::facts::Stated;
use super::page::Line;
use crate::input::pattern::pattern;

/// How many lines may part a table's head, or one of its rows, from the next row.
const GAP: usize = 6;

/// The first statement of each 7-bit address.
pub fn addresses(lines: &[Line]) -> Vec<Stated<u32>> {
    let mut found: Vec<Stated<u32>> = Vec::new();
    let mut last_mention = None;
    let mut last_row = None;
    for (index, line) in lines.iter().enumerate() {
        let is_near = |earlier: Option<usize>| earlier.is_some_and(|at| index - at <= GAP);
        let text = &line.text;
        let before = if index == 0 { "" } else { &lines[index - 1].text };
        if pattern!(r"(?i)\b(?:slave|target|i ?[2²] ?c|device) address|slave id\b").is_match(text)
        {
            last_mention = Some(index);
        }

        let mut values = in_sentence(before, text);
        if is_near(last_mention) {
            values.extend(in_figure(text));
            values.extend(in_pair(&lines[index.saturating_sub(GAP)..index], text));
        }
        if is_head(text) {
            last_row = Some(index);
        } else if is_near(last_row)
            && let Some(value) = in_row(text)
        {
            last_row = Some(index);
            values.push(value);
        }

        for value in values {
            if (0x08..=0x77).contains(&value) && found.iter().all(|other| other.value != value) {
                found.push(line.place.states(value));
            }
        }
    }
    found
}

pub fn has_address_pins(lines: &[Line]) -> bool {
    let words = pattern!(
        r"(?i)\baddr(?:ess)?[- ](?:pins?|select\w*|strap\w*)\b|",
        r"\b(?:selectable|programmable|configurable)(?: \S+){0,2} address"
    );
    lines.iter().any(|line| words.is_match(&line.text))
}

/// As `the slave address is 0x6B`. The words may start in the line before.
fn in_sentence(before: &str, line: &str) -> Vec<u32> {
    let text = format!("{before} {line}");
    if !text.contains("ddress") && !text.contains("DDRESS") {
        return Vec::new();
    }

    let statement = pattern!(
        r"(?i:(?<words>(?:(?:8.bit|shifted) )?(?:7.bit|slave|target|i ?[2²] ?c|device)",
        r"(?: [\w²-]+)? address(?:es| byte)?)",
        r"(?:[ ,]+(?:I²C|I2C|is|are|of|for|from|the|device|defined|as|set|to|fixed|always|[AB]|=|:))*)",
        r"[ ,:(=‘']+(?<number>(?:0b)?[01][01xX]{2,3} ?[01xX]{3,4}[bB]?|0[x×][0-9A-Fa-f]{2}[hH]?|",
        r"[0-9A-F]{2}[hH]|[0-9][A-F])\b(?<after> ?\(?(?:for (?:a )?)?(?i:writ)|/| [0-9A-F]{2}h)?"
    );
    // Those are a register's address, and addresses that many chips share.
    let is_other = pattern!(
        r"(?i)regist[^.]*\([^)]*$|",
        r"(?:general call|all call|sub call|response|reserved)[^.]{0,12}$"
    );

    let mut values = Vec::new();
    for found in statement.captures_iter(&text) {
        let Some(number) = found.name("number") else { continue };
        let after = found.name("after").map_or("", |after| after.as_str());
        let is_among_others = after == "/" || after.ends_with('h');
        let lead = &text[..found.get_match().start()];
        let is_caption = lead.ends_with('(') && found.get_match().as_str().contains('=');
        if number.start() <= before.len()
            || is_among_others
            || is_caption
            || is_other.is_match(lead)
        {
            continue;
        }

        let says_byte = pattern!("(?i)8.bit|shifted|byte").is_match(&found["words"]);
        let is_byte = says_byte || !after.is_empty();
        let first = number_as_addresses(number.as_str(), is_byte);
        let range = pattern!(r"^ ?(?:to|through|[-–]) ?(0x[0-9A-Fa-f]{2})\b")
            .captures(&text[number.end()..]);
        match (&first[..], range) {
            ([first], Some(last)) => values.extend(
                number_as_addresses(&last[1], is_byte).into_iter().flat_map(|last| *first..=last),
            ),
            _ => values.extend(first),
        }
    }
    values
}

/// A number of eight bits has the direction in its lowest.
fn number_as_addresses(text: &str, is_byte: bool) -> Vec<u32> {
    let binary = text.trim_start_matches("0b").trim_end_matches(['b', 'B']).replace(' ', "");
    if binary.len() >= 7 {
        return each_address(&binary[..7]);
    }

    let digits =
        text.trim_start_matches("0x").trim_start_matches("0×").trim_end_matches(['h', 'H']);
    match u32::from_str_radix(digits, 16) {
        Ok(value) if value > 0x7F || is_byte && value % 2 == 0 => vec![value / 2],
        Ok(value) if digits.len() == 2 => vec![value],
        _ => Vec::new(),
    }
}

/// What binary digits can stand for, where pins choose those that are no 0 or 1.
fn each_address(digits: &str) -> Vec<u32> {
    let mut values = vec![0];
    for digit in digits.chars() {
        let bits = match digit {
            '0' => 0..=0,
            '1' => 1..=1,
            _ => 0..=1,
        };
        values =
            values.iter().flat_map(|high| bits.clone().map(move |bit| 2 * high + bit)).collect();
    }
    values
}

/// As `1 0 0 1 A2 A1 A0 R/W`.
fn in_figure(text: &str) -> Vec<u32> {
    let figure = pattern!(r"^(?:S )?([01] (?:(?:[01]|A[0-6]) ){6})R/W\b");
    let Some(found) = figure.captures(text) else { return Vec::new() };
    let digits: String = found[1].split(' ').filter_map(|bit| bit.chars().next()).collect();
    each_address(&digits)
}

/// As `0xAE for a write and 0xAF for a read`. The two words may head a table's columns.
fn in_pair(before: &[Line], text: &str) -> Option<u32> {
    let pair = pattern!(r"\b(?:0x([0-9A-F]{2})|([0-9A-F]{2})h)\b");
    let mut bytes = Vec::new();
    for found in pair.captures_iter(text) {
        bytes.push(u32::from_str_radix(found.extract::<1>().1[0], 16).ok()?);
    }

    let lines = || before.iter().map(|line| line.text.as_str()).chain([text]);
    let has_words = lines().any(|line| pattern!(r"(?i)\bwrite\b[^/]").is_match(line))
        && lines().any(|line| pattern!(r"(?i)\bread\b").is_match(line))
        && !lines().any(|line| pattern!(r"(?i)regist|\bcall\b").is_match(line));
    match bytes[..] {
        [write, read] if has_words && write % 2 == 0 && read == write + 1 => Some(write / 2),
        _ => None,
    }
}

/// Whether it is the head of a table that gives an address for each strap or each part number.
fn is_head(text: &str) -> bool {
    let head = pattern!(r"\b(?:SLAVE|TARGET|I ?[2²] ?C|Slave|Target|Device) (?:ADDRESS|Address)\b");
    let other = pattern!(r"(?i)regist|name|reset|default|command|byte|data|8.bit|[.=:]");
    head.is_match(text) && text.split(' ').count() <= 12 && !other.is_match(text)
}

/// The one address in a row of such a table.
fn in_row(text: &str) -> Option<u32> {
    let address = pattern!(r"(?:^| )([01]{7}b?|0x[0-7][0-9A-Fa-f]|[0-7][0-9A-F]h)\b");
    let mut values = Vec::new();
    for found in address.captures_iter(text) {
        values.extend(number_as_addresses(&found[1], false));
    }
    values.dedup();
    if values.len() == 1 { values.pop() } else { None }
}

/// The first statement of a byte order, unless the text names both.
pub fn byte_order(lines: &[Line]) -> Option<Stated<ByteOrder>> {
    // A narrow column breaks the word after its hyphen.
    let named = pattern!(r"(?i)\b(?:(little)|big)(?:[- ]?endian|-(?:\s|$))");
    let told = pattern!(
        r"(?i)\b(?:(least[- ]significant |LSB |LS|low(?:er)? )|most[- ]significant |MSB |MS|high )",
        r"byte(?: \(\w+\))?(?: is)?(?: (?:sent|transmitted|transferred))? first"
    );
    let is_aside = pattern!(r"(?i)\b(?:if|not)\b|address bytes?|pointer");

    let mut stated = Vec::new();
    for line in lines {
        let mut statements: Vec<_> = named.captures_iter(&line.text).collect();
        if told.is_match(&line.text) && !is_aside.is_match(&line.text) {
            statements.extend(told.captures_iter(&line.text));
        }
        for found in statements {
            let order = if found.get(1).is_some() { ByteOrder::Little } else { ByteOrder::Big };
            stated.push(line.place.states(order));
        }
    }
    let first = *stated.first()?;
    stated.iter().all(|other| other.value == first.value).then_some(first)
}
