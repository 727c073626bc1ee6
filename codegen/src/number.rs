//! Whole numbers, in the spellings that datasheets use.

use crate::diagnostic::Diagnostic;
use crate::source::{Span, Text};

/// Hyphens, dashes and the minus sign, as a PDF yields them.
pub const DASHES: [char; 6] = ['-', '‐', '‑', '–', '—', '−'];

/// A whole number's digits and radix, with prefixes and separators gone.
pub fn digits(text: &str) -> Result<(String, u32), String> {
    let text = text.to_ascii_lowercase().replace('_', "");
    let all = |digits: &str, radix| !digits.is_empty() && digits.chars().all(|c| c.is_digit(radix));

    let hex = match text.strip_prefix("0x") {
        Some(hex) => Some(hex.strip_suffix('h').unwrap_or(hex)),
        None => text.strip_suffix('h'),
    };
    if let Some(hex) = hex
        && all(hex, 16)
    {
        return Ok((hex.to_owned(), 16));
    }

    if let Some((size, bits)) = text.split_once('b')
        && let Ok(size) = size.trim_end_matches('\'').parse::<usize>()
        && all(bits, 2)
    {
        if size != 0 && size != bits.len() {
            return Err(format!("it promises {size} binary digits and has {}", bits.len()));
        }
        return Ok((bits.to_owned(), 2));
    }

    match text.strip_suffix('b') {
        Some(bits) if all(bits, 2) => {
            Err(format!("write `0b{bits}` if it is binary, or `0x{bits}B` if it is hexadecimal"))
        }
        _ if all(&text, 16) && !all(&text, 10) => {
            Err(format!("write `0x{}` if it is hexadecimal", text.to_uppercase()))
        }
        _ if !all(&text, 10) => Err("write it as `42`, `0x2A`, `2Ah` or `0b101010`".to_owned()),
        _ if text.len() == 1 || !text.starts_with('0') => Ok((text, 10)),
        _ if all(&text, 2) => Err(format!(
            "write `0b{text}` if it is binary, or drop the leading zero if it is decimal"
        )),
        _ => Err(format!(
            "write `0x{text}` if it is hexadecimal, or drop the leading zero if it is decimal"
        )),
    }
}

/// Parses a whole number. The error is a way to mend it.
pub fn parse_integer(text: &str) -> Result<i128, String> {
    let magnitude = text.strip_prefix(DASHES);
    let (digits, radix) = digits(magnitude.unwrap_or(text).trim())?;
    let value =
        u64::from_str_radix(&digits, radix).map_err(|_| "it needs more than 64 bits".to_owned())?;
    Ok(if magnitude.is_some() { -i128::from(value) } else { value.into() })
}

pub fn decimal_comma(span: Span) -> Diagnostic {
    Diagnostic::new("a number has a comma in it", span)
        .help("write a decimal point and no thousands separator, as in `4.2 V` or `1200 mA`")
}

/// `04 38 31`. Bytes may stand together or have `0x` before them, as in `0x241D 0x48`.
pub fn parse_bytes(text: &Text) -> Result<Vec<u8>, Diagnostic> {
    let mut bytes = Vec::new();
    for word in text.text.split_whitespace() {
        let digits = word.strip_prefix("0x").or(word.strip_suffix('h')).unwrap_or(word);
        let nibbles: Vec<u32> = digits.chars().filter_map(|digit| digit.to_digit(16)).collect();
        if nibbles.is_empty() || nibbles.len() != digits.len() || nibbles.len() % 2 == 1 {
            let problem = Diagnostic::new(format!("cannot read `{word}` as bytes"), text.span);
            return Err(problem.help("write two hexadecimal digits for each, as in `04 38 31`"));
        }
        bytes.extend(nibbles.chunks(2).map(|pair| (pair[0] << 4 | pair[1]) as u8));
    }
    Ok(bytes)
}
