//! What a line has to say, without what stands around that.

use std::borrow::Cow;

/// A line without what terminals, mail and kernel logs put around it.
pub fn clean(line: &str) -> Cow<'_, str> {
    if line.bytes().all(|byte| (b' '..=b'~').contains(&byte)) {
        return unwrapped(line).into();
    }
    let mut pieces = line.split("\u{1b}[");
    let plain = pieces.next().into_iter().chain(pieces.map(|piece| {
        let rest = piece.trim_start_matches(|c: char| c.is_ascii_digit() || ";?".contains(c));
        rest.strip_prefix(|c: char| c.is_ascii_alphabetic()).unwrap_or(rest)
    }));
    let is_invisible =
        |c: char| c.is_control() && c != '\t' || matches!(c, '\u{200B}'..='\u{200F}' | '\u{FEFF}');
    let line: String = plain.flat_map(str::chars).filter(|c| !is_invisible(*c)).collect();
    unwrapped(&line).to_owned().into()
}

/// Without the quoting of a mail, and without the time of a kernel's log.
fn unwrapped(mut line: &str) -> &str {
    while let Some(rest) = line.trim_start().strip_prefix('>') {
        line = rest;
    }
    let is_time = |text: &str| {
        text.contains('.') && text.chars().all(|c| c.is_ascii_digit() || " .:,".contains(c))
    };
    let stamped = line.trim_start().strip_prefix('[').and_then(|rest| rest.split_once(']'));
    stamped.filter(|(stamp, _)| is_time(stamp)).map_or(line, |(_, rest)| rest)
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
