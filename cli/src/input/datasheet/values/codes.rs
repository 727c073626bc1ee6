//! Finds the list of codes in a field's description.

use std::ops::Range;

use regex::Regex;
use regsmith_codegen::model::max_code;

use super::quantity::Quantity;
use crate::input::datasheet::numbers::Digits;
use crate::input::pattern::pattern;

/// The most `x`s that a code may have.
const FREE_BITS: u32 = 6;

pub struct List<'a> {
    /// The text around the list.
    pub remarks: String,
    pub entries: Vec<Entry<'a>>,
}

pub struct Entry<'a> {
    /// Inclusive ranges. There is none if the code does not fit the field.
    pub codes: Vec<(u64, u64)>,
    /// The code as it is printed.
    pub printed: &'a str,
    pub meaning: &'a str,
}

/// Each code that starts an entry: its place with the mark after it, and how it is printed.
fn openings(text: &str, width: u32) -> Vec<(Range<usize>, &str)> {
    let opening = pattern!(
        r"(?m)(?:^|[ ;,:(])(",
        r"(?:[0-9]{1,2}'?b[01xX]+|0x[0-9A-Fa-f]+|[0-9A-F]{1,4}h|%[01xX]+|[‘'][01xX]+[’']|",
        r"[0-9xX]+[bd]?)",
        r"(?:(?:, ?|/| or | and | to | ?[-–…~] ?| ?\.\.\.? ?)",
        r"(?:[0-9]{1,2}'?b[01xX]+|0x[0-9A-Fa-f]+|[0-9A-F]{1,4}h|%[01xX]+|[0-9xX]+[bd]?))*?",
        r")(?: or (?:higher|above|more)|,? others)?(?: ?=| ?: ?| ?[–—] ?| ?- )"
    );

    let mut found: Vec<(Range<usize>, &str)> = Vec::new();
    let mut at = 0;
    while let Some(captures) = opening.captures_at(text, at)
        && let Some(code) = captures.get(1)
    {
        let starts_line =
            text[..code.start()].trim_end_matches([' ', '-', '•', '(']).ends_with('\n')
                || code.start() == 0;
        let (end, printed) = widened(text, code.start(), captures.get_match().end(), code.as_str());
        // `10:4.2V` is a code and its value, and `10:4` is a run of bits.
        let is_run = text[..end].ends_with(':')
            && text[end..].starts_with(|c: char| c.is_ascii_digit())
            && Quantity::leading(&text[end..]).is_none();
        if !is_run && (starts_line || is_certain(printed, width)) {
            found.push((code.start()..end, printed));
            at = end;
        } else {
            at = code.end();
        }
    }

    found
}

/// `text` has a `\n` between its lines.
pub fn list(text: &str, width: u32) -> List<'_> {
    let mut found = openings(text, width);
    // Bare digits are decimal only if no code of the list says otherwise.
    let is_decimal = found.iter().all(|(_, code)| pattern!("^[0-9][^bhx%]*$").is_match(code))
        && found.iter().any(|(_, code)| !is_certain(code, width))
        && !found.iter().any(|(_, code)| pattern!("^0[0-9]").is_match(code));
    if !is_decimal && found.iter().any(|(_, code)| is_certain(code, width)) {
        found.retain(|(_, code)| {
            is_certain(code, width) || !pattern!("^[0-9]$|[2-9]").is_match(code)
        });
    }

    let before = &text[..found.first().map_or(text.len(), |(place, _)| place.start)];
    let mut list = List { remarks: before.trim_end_matches('(').to_owned(), entries: Vec::new() };
    let ends = found.iter().skip(1).map(|(place, _)| place.start).chain([text.len()]);
    for ((place, printed), end) in found.iter().cloned().zip(ends) {
        // A sentence under the last code is about the field, unless other codes have one too.
        let sentence = pattern!(
            r"\n(?:[A-Z][a-z]* |[A-Z]+[a-z]{2,} (?:is|are) |\([A-Z][a-z]+ [a-z]+ |\((?:Refer|See) )"
        );
        let may_go_on =
            end < text.len() || list.entries.iter().any(|entry| sentence.is_match(entry.meaning));
        let (meaning, rest) = until_remark(&text[place.end..end], (!may_go_on).then_some(sentence));
        list.remarks.push_str(rest);
        let mut codes = codes(printed, width, is_decimal).unwrap_or_default();
        if let [(_, last)] = &mut codes[..]
            && end == text.len()
            && pattern!("higher|above|more|others").is_match(&text[place])
        {
            *last = max_code(width);
        }
        // Dots stand for the rows that a table leaves out.
        if !pattern!("^[.…⋮ ]*[.…⋮]$").is_match(meaning) {
            list.entries.push(Entry { codes, printed, meaning });
        }
    }
    list
}

/// Parts the text after a code into its meaning and what is about the whole field.
fn until_remark<'a>(text: &'a str, other: Option<&Regex>) -> (&'a str, &'a str) {
    let remark = pattern!(
        r"\n(?:\n|(?:Note|NOTE|POR|Type|Default|Range|Hint|Attention)\b|[.…⋮ ]+(?:\n|$)|\.\.\.|…)"
    );
    let text = text.trim_start();
    let starts =
        [remark].into_iter().chain(other).filter_map(|pattern| Some(pattern.find(text)?.start()));
    let (meaning, rest) = text.split_at(starts.min().unwrap_or(text.len()));
    let meaning = meaning.trim_matches([' ', '\n', ';', ',', '•', '(']);
    // The whole list may stand in parentheses.
    let closes_list = meaning.matches(')').count() > meaning.matches('(').count();
    match meaning.strip_suffix(')') {
        Some(inside) if closes_list => (inside, rest),
        _ => (meaning, rest),
    }
}

/// In `000 – 011 = text` the first dash makes a range, and in `00 – 10 mA` it does not.
fn widened<'a>(text: &'a str, start: usize, end: usize, code: &'a str) -> (usize, &'a str) {
    let more = pattern!(r"^((?:0x|[0-9]{1,2}'?b|%)?[0-9A-Fa-f]+[bh]?)(?: ?=|: | [–—-] )");
    let is_dash = text[..end].trim_end().ends_with(['-', '–', '—']);
    if is_dash
        && let Some(last) = more.captures(&text[end..])
        && last[1].len() == code.len()
    {
        return (end + last[0].len(), &text[start..end + last[1].len()]);
    }
    (end, code)
}

/// Whether it reads as a code wherever it stands: it names its radix, or has a digit for each bit.
fn is_certain(printed: &str, width: u32) -> bool {
    let first = pattern!(r"[,/ \-–…~.]").split(printed).next().unwrap_or(printed);
    pattern!("[bhd%'‘]|^0x[0-9A-Fa-f]").is_match(first)
        || first.len() == width as usize && pattern!("^[01xX]*[01][01xX]*$").is_match(first)
}

fn codes(printed: &str, width: u32, is_decimal: bool) -> Option<Vec<(u64, u64)>> {
    let digits = |text: &str| {
        if is_decimal && let Ok(value) = text.parse() {
            return (value <= max_code(width)).then_some(Digits { value, known: max_code(width) });
        }
        Digits::parse(text, width)
    };

    let mut ranges = Vec::new();
    for part in pattern!(", ?|/| or | and ").split(printed) {
        let ends = pattern!(r" to |[-–…~]|\.\.\.?").split(part).map(|end| digits(end.trim()));
        match ends.collect::<Option<Vec<_>>>()?[..] {
            [first, last] if first.value <= last.value => ranges.push((first.value, last.value)),
            [one] => ranges.extend(each_code(one, width)?),
            _ => return None,
        }
    }
    Some(ranges)
}

/// The ranges that digits with an `x` stand for.
fn each_code(digits: Digits, width: u32) -> Option<Vec<(u64, u64)>> {
    let free = max_code(width) & !digits.known;
    let low = max_code(free.trailing_ones());
    let scattered = free & !low;
    if scattered.count_ones() > FREE_BITS {
        return None;
    }

    let mut starts = vec![digits.value];
    for bit in (0..width).filter(|bit| scattered >> bit & 1 == 1) {
        starts = starts.into_iter().flat_map(|start| [start, start | 1 << bit]).collect();
    }
    Some(starts.into_iter().map(|start| (start, start | low)).collect())
}

/// Whether a list explains 0 and 1 for each of several bits, as for the pins of a port.
pub fn is_for_each_bit(entries: &[Entry], width: u32) -> bool {
    width > 2
        && entries.len() == 2
        && entries.iter().all(|entry| matches!(entry.printed, "0" | "1"))
}
