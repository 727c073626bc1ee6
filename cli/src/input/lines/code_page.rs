//! Text in a code page that is not known.

use regsmith_codegen::encoding::windows_1252;

/// It stands for a letter of a code page that is not known.
pub const LETTER: char = char::REPLACEMENT_CHARACTER;

pub fn is_letter(c: char) -> bool {
    c.is_alphabetic() || c == LETTER
}

/// Keeps what is ASCII in any code page, and the signs of Windows-1252. Other words stay words.
pub fn from_code_page(bytes: &[u8]) -> String {
    // No code page has a digit, a blank or the usual punctuation within a character.
    let runs = bytes.chunk_by(|a, b| (*a < 0x40) == (*b < 0x40));
    runs.map(run_from_code_page).collect()
}

fn run_from_code_page(run: &[u8]) -> String {
    let is_sign = |byte: &u8| byte.is_ascii() || "…–—\u{A0}".contains(windows_1252(*byte));
    let has_lone_accents = !run.iter().any(|byte| (0x80..0xA0).contains(byte))
        && run.windows(2).all(|two| two.iter().any(u8::is_ascii));
    if has_lone_accents || run.iter().all(is_sign) {
        return run.iter().map(|byte| windows_1252(*byte)).collect();
    }
    let mut text = String::new();
    let mut bytes = run.iter();
    while let Some(byte) = bytes.next() {
        // In Shift JIS, the second byte of a character can be ASCII.
        if (0x81..=0x9F).contains(byte) {
            bytes.next();
        }
        text.push(if byte.is_ascii() { char::from(*byte) } else { LETTER });
    }
    text
}
