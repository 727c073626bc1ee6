//! What a line has to say, without what stands around that.

use std::borrow::Cow;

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
    stamped.filter(|(stamp, _)| is_time(stamp)).map_or(line, |(_, rest)| rest)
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
