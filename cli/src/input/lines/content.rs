//! What a line has to say, without what stands around that.

use std::borrow::Cow;

/// It stands for a letter that could not be decoded.
const LETTER: char = char::REPLACEMENT_CHARACTER;

pub fn is_letter(c: char) -> bool {
    c.is_alphabetic() || c == LETTER
}

/// A remark in GBK or Shift JIS, read as Windows-1252, has signs among its letters, which would
/// split it into what may look like numbers. This puts letters in their place.
pub fn keep_words_whole(line: &str) -> String {
    let chars: Vec<char> = line.chars().collect();
    let mut text = String::with_capacity(line.len());
    // No code page has a digit, a blank or the usual punctuation within a character.
    for word in chars.chunk_by(|a, b| (*a < '@') == (*b < '@')) {
        if word.iter().all(|c| c.is_ascii() || "…–—\u{A0}".contains(*c)) {
            text.extend(word);
            continue;
        }

        let mut is_second_byte = false;
        for &c in word {
            let is_kept = c.is_alphabetic() || c.is_ascii() && !is_second_byte;
            text.push(if is_kept { c } else { LETTER });
            // Shift JIS starts a character with one of these, and may end it in ASCII.
            is_second_byte = !is_second_byte && !c.is_ascii() && !('\u{A0}'..='ÿ').contains(&c);
        }
    }
    text
}

/// A line without what terminals, mail and kernel logs put around it.
pub fn clean(line: &str) -> Cow<'_, str> {
    if line.bytes().all(|byte| (b' '..=b'~').contains(&byte)) {
        return unwrapped(line).into();
    }
    unwrapped(&super::terminal::shown(line)).to_owned().into()
}

/// Without the quoting of a mail, and without the time that a kernel or a terminal logs.
fn unwrapped(mut line: &str) -> &str {
    while let Some(rest) = line.trim_start().strip_prefix('>') {
        line = rest;
    }
    let is_time = |text: &str| {
        (text.contains('.') || text.matches(':').count() == 2)
            && text.chars().all(|c| c.is_ascii_digit() || " .:,-".contains(c))
    };
    let stamped = line.trim_start().strip_prefix('[').and_then(|rest| rest.split_once(']'));
    match stamped {
        Some((stamp, rest)) if is_time(stamp) => rest,
        _ => line,
    }
}

/// Whether it starts as a kernel's messages do: `[   12.400000]`.
pub fn is_kernels(line: &str) -> bool {
    let stamp = line.strip_prefix('[').and_then(|rest| rest.split_once(']')?.0.split_once('.'));
    stamp.is_some_and(|(whole, micros)| whole.trim().parse::<u64>().is_ok() && micros.len() == 6)
}

/// A line's cells, trimmed and without their quotes.
pub fn cells(line: &str, delimiter: char) -> Vec<String> {
    let mut is_quoted = false;
    let ends_cell = |c: char| {
        is_quoted ^= c == '"';
        c == delimiter && !is_quoted
    };
    line.split(ends_cell).map(|cell| cell.replace('"', "").trim().to_owned()).collect()
}
