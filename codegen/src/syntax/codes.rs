//! Codes and ranges of codes, in the spellings that datasheets use.

use crate::diagnostic::Diagnostic;
use crate::limits;
use crate::number::{DASHES, parse_integer};
use crate::source::Text;

/// Parses `3`, `0-30`, `-8..-1`, `0 to 3`, `0b1xx`, or several of them with commas, into inclusive
/// ranges.
pub fn parse_codes(text: &Text) -> Result<Vec<(i128, i128)>, Diagnostic> {
    let mut ranges = Vec::new();
    for piece in text.text.split(',') {
        ranges.extend(parse_piece(piece.trim()).map_err(|help| {
            let title = format!("cannot read `{text}` as a code or a range of codes");
            Diagnostic::new(title, text.span).help(help)
        })?);
    }
    Ok(ranges)
}

/// The error is a way to mend it.
fn parse_piece(piece: &str) -> Result<Vec<(i128, i128)>, String> {
    let digits = piece.to_ascii_lowercase().replace('_', "");
    if let Some(pattern) = digits.strip_prefix("0b")
        && is_pattern(pattern)
    {
        return pattern_ranges(pattern);
    }
    if is_pattern(&digits) && !digits.starts_with("0x") && digits.len() > 1 {
        return Err(format!("write `0b{digits}`"));
    }

    let (first, last) = ends(piece);
    let first = parse_integer(first.trim())?;
    let last = parse_integer(last.trim())?;
    if first > last {
        return Err("put the lower code first".to_owned());
    }
    Ok(vec![(first, last)])
}

/// The two ends of a range. A single code is both.
fn ends(range: &str) -> (&str, &str) {
    for separator in ["..=", "..", " to "] {
        if let Some(ends) = range.split_once(separator) {
            return ends;
        }
    }

    // A dash at the start is a sign.
    match range.char_indices().skip(1).find(|(_, c)| DASHES.contains(c)) {
        Some((at, dash)) => (&range[..at], &range[at + dash.len_utf8()..]),
        None => (range, range),
    }
}

/// Whether they are binary digits among which an `x` stands for either.
fn is_pattern(digits: &str) -> bool {
    digits.contains('x') && digits.chars().all(|c| "01x".contains(c))
}

fn pattern_ranges(pattern: &str) -> Result<Vec<(i128, i128)>, String> {
    let top = pattern.trim_end_matches('x');
    let limit = limits::SCATTERED_BITS;
    if top.matches('x').count() > limit || pattern.len() > 64 {
        return Err(format!("up to {limit} `x`s may stand above a digit, in 64 bits"));
    }

    let mut prefixes = vec![0_i128];
    for digit in top.chars() {
        let mut longer = Vec::new();
        for prefix in prefixes {
            if digit != '1' {
                longer.push(prefix << 1);
            }
            if digit != '0' {
                longer.push(prefix << 1 | 1);
            }
        }
        prefixes = longer;
    }

    let free = pattern.len() - top.len();
    Ok(prefixes.into_iter().map(|prefix| (prefix << free, ((prefix + 1) << free) - 1)).collect())
}
