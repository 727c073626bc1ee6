//! The arguments of the shells that take hexadecimal numbers with or without `0x`.

use crate::input::capture::format::MESSAGE_BYTES;
use crate::input::capture::numbers::any_hex;

pub fn byte(word: &str) -> Option<u8> {
    any_hex(word)?.try_into().ok()
}

pub fn bytes(words: &[&str]) -> Option<Vec<u8>> {
    words.iter().map(|word| byte(word)).collect()
}

pub fn chip(word: &str) -> Option<u8> {
    byte(word).filter(|chip| *chip < 0x80)
}

/// `or_else` where a command has no word for it.
pub fn count(words: &[&str], or_else: usize) -> Option<usize> {
    match words {
        [] => Some(or_else),
        [word] => Some(any_hex(word)? as usize).filter(|count| *count <= MESSAGE_BYTES),
        _ => None,
    }
}

/// The last `len` bytes of a register's address, the high one first.
pub fn address(number: u32, len: usize) -> Option<Vec<u8>> {
    Some(number.to_be_bytes()[4_usize.checked_sub(len)?..].to_vec())
}
