//! Bytes and times, as tools print them.

/// Exactly two hexadecimal digits, so that a line that was cut off gives nothing.
pub fn hex_byte(word: &str) -> Option<u8> {
    if word.len() != 2 {
        return None;
    }
    hex(word).map(|byte| byte as u8)
}

/// Hexadecimal digits alone.
pub fn hex(digits: &str) -> Option<u32> {
    in_radix(digits, 16)
}

pub fn in_radix(digits: &str, radix: u32) -> Option<u32> {
    if digits.starts_with('+') {
        return None;
    }
    u32::from_str_radix(digits, radix).ok()
}

/// The digits after `0x`.
pub fn after_0x(word: &str) -> Option<&str> {
    word.strip_prefix("0x").or(word.strip_prefix("0X"))
}

/// Hexadecimal, with or without `0x`.
pub fn any_hex(word: &str) -> Option<u32> {
    hex(after_0x(word).unwrap_or(word))
}

/// As `strtol` reads it with a base of 0: a leading zero makes it octal.
pub fn c_number(word: &str) -> Option<u32> {
    match after_0x(word) {
        Some(digits) => hex(digits),
        None => in_radix(word, if word.starts_with('0') { 8 } else { 10 }),
    }
}

/// With a point or a comma.
pub fn decimal(word: &str) -> Option<f64> {
    word.trim().replace(',', ".").parse().ok().filter(|number: &f64| number.is_finite())
}

/// In samples a second.
#[derive(Clone, Copy, Debug)]
pub struct SampleRate(f64);

impl SampleRate {
    pub fn time_of(self, sample: f64) -> f64 {
        sample / self.0
    }
}

impl std::str::FromStr for SampleRate {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let lower = text.trim().to_lowercase();
        let number = lower.trim_end_matches("hz");
        let prefixes = [("k", 1e3), ("m", 1e6), ("g", 1e9), ("", 1.0)];
        let scaled = |(prefix, factor): (&str, f64)| {
            Some(number.strip_suffix(prefix)?.trim().parse::<f64>().ok()? * factor)
        };
        let rate =
            prefixes.into_iter().find_map(scaled).filter(|rate| rate.is_finite() && *rate >= 1.0);
        rate.map(Self).ok_or("expected a rate such as 4MHz")
    }
}

/// A number as an analyser shows it in hexadecimal, binary or decimal: `0x1F`, `0b  0001  1111`,
/// `31`, or `'31' (0x1F)`. With it, how many bytes its digits make.
pub fn displayed(cell: &str) -> Option<(u64, usize)> {
    let bracketed = cell.strip_suffix(')').and_then(|rest| rest.rsplit_once('('));
    let cell = bracketed.map_or(cell, |(_, inner)| inner);
    let (digits, radix, per_byte) = match (after_0x(cell), cell.strip_prefix("0b")) {
        (Some(digits), _) => (digits.to_owned(), 16, 2),
        (_, Some(digits)) => (digits.replace(' ', ""), 2, 8),
        _ => return Some((u8::try_from(in_radix(cell, 10)?).ok()?.into(), 1)),
    };

    // The digits fill whole bytes, or an address of 7 bits. Others have been cut off.
    let is_whole = digits.len() % per_byte == 0 || radix == 2 && digits.len() == 7;
    let len = digits.len().div_ceil(per_byte);
    if !is_whole || len > 8 || digits.starts_with('+') {
        return None;
    }
    Some((u64::from_str_radix(&digits, radix).ok()?, len))
}

/// The same, if it fits a byte.
pub fn displayed_byte(cell: &str) -> Option<u8> {
    displayed(cell)?.0.try_into().ok()
}

/// The same, as the bytes of an SPI word on the wire. It must fill them.
pub fn displayed_word(cell: &str) -> Option<Vec<u8>> {
    if cell.strip_prefix("0b").is_some_and(|digits| digits.replace(' ', "").len() == 7) {
        return None;
    }
    displayed(cell).map(|(number, len)| number.to_be_bytes()[8 - len..].to_vec())
}
