//! Spells alike what typesetting spells in several ways.

use regex::Captures;

use crate::input::pattern::pattern;

pub const RAISED_DIGITS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

const SPELLINGS: [(char, &str); 21] = [
    ('：', ": "),
    ('；', "; "),
    ('，', ", "),
    ('（', "("),
    ('）', ")"),
    ('−', "-"),
    ('‐', "-"),
    ('‑', "-"),
    ('ﬀ', "ff"),
    ('ﬁ', "fi"),
    ('ﬂ', "fl"),
    ('ﬃ', "ffi"),
    // The font Symbol has these for its own.
    ('\u{F02D}', "-"),
    ('\u{F03D}', "="),
    ('\u{F057}', "Ω"),
    ('\u{F06D}', "µ"),
    ('\u{F0A3}', "≤"),
    ('\u{F0B0}', "°"),
    ('\u{F0B1}', "±"),
    ('\u{F0B3}', "≥"),
    ('\u{F0B4}', "×"),
];

/// Without what cannot be seen, and with single spaces. Line breaks stay.
pub fn plain(text: &str) -> String {
    if text.bytes().all(|byte| byte.is_ascii_graphic()) {
        return text.to_owned();
    }

    let mut spelled = String::new();
    for character in text.chars() {
        match SPELLINGS.iter().find(|(from, _)| *from == character) {
            Some((_, to)) => spelled.push_str(to),
            None => spelled.push(character),
        }
    }

    let text = pattern!(r"[\p{Cc}\p{Cf}&&[^\n\t]]").replace_all(&spelled, "");
    let text = pattern!("⁽([¹²³⁴⁵⁶⁷⁸⁹])⁾").replace_all(&text, |mark: &Captures| {
        let digit = RAISED_DIGITS.iter().position(|digit| mark[1].starts_with(*digit));
        format!("({})", digit.unwrap_or(0))
    });
    let text = pattern!("I ² C").replace_all(&text, "I²C");
    pattern!(r"[^\S\n]+").replace_all(&text, " ").trim().to_owned()
}
