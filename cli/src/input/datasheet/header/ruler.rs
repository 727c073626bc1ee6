//! The numbers of a register's bits, side by side over a figure or a grid.

use std::ops::Range;

use crate::input::datasheet::numbers::{Bits, bits};
use crate::input::pattern::pattern;

/// The longest row of `texts` that counts down through whole nibbles, and the bits of each.
pub fn ruler(texts: &[&str]) -> Option<(Range<usize>, Vec<Bits>)> {
    if texts.len() < 4 {
        return None;
    }

    let mut numbers: Vec<Option<Bits>> = texts.iter().map(|text| number(text)).collect();
    count_through(&mut numbers);
    let descends = |high: &Option<Bits>, low: &Option<Bits>| match (high, low) {
        (Some(high), Some(low)) => high.lsb == low.msb + 1,
        _ => false,
    };
    let mut start = 0;
    let mut longest = 0..0;
    for row in numbers.chunk_by(descends) {
        if row.len() > longest.len() {
            longest = start..start + row.len();
        }
        start += row.len();
    }

    let row: Vec<Bits> = numbers[longest.clone()].iter().flatten().copied().collect();
    let all = Bits::new(row.first()?.msb, row.last()?.lsb)?;
    let is_whole = all.lsb.is_multiple_of(4) && (all.width() >= 8 || all.width() == 4);
    // Otherwise several registers stand side by side, or these are the ends of names.
    let is_alone = numbers.iter().flatten().count() <= row.len() + 1;
    (row.len() >= 4 && is_whole && is_alone).then_some((longest, row))
}

/// Two bytes side by side may each count from 7. The left one is then the high one.
fn count_through(numbers: &mut [Option<Bits>]) {
    let byte: Vec<Option<Bits>> = (0..8).rev().map(|bit| Bits::new(bit, bit)).collect();
    if let Some(start) = numbers.windows(16).position(|both| both[..8] == byte && both[8..] == byte)
    {
        for bits in &mut numbers[start..start + 8] {
            *bits = bits.and_then(|bits| bits.moved(0, 8));
        }
    }
}

/// `7`, `Bit 7`, `D7`, `DB7` or `B7 (MSB)`.
pub fn number(text: &str) -> Option<Bits> {
    if text.len() > 24 || !text.contains(|character: char| character.is_ascii_digit()) {
        return None;
    }
    // The word may stand over all the numbers too.
    bits(
        &pattern!(r"(?i)\b(?:data|register|number|no\.|position)\b|\b(?-i:DB)")
            .replace_all(text, ""),
    )
}
