//! The charge current's conversions, tuned by hand.

use crate::Failure;

#[inline(always)]
pub fn encode(microamps: i32) -> Result<u8, Failure> {
    let microamps = microamps as u32;
    match microamps {
        5_000..40_000 => Ok(((((microamps >> 3) * 8_389) >> 20) - 5).min(30) as u8),
        40_000..=1_000_000 => Ok((((((microamps >> 4) + 1) * 53_687) >> 25) + 27) as u8),
        _ => Err(Failure::OutOfRange),
    }
}

#[inline(always)]
pub fn decode(code: u8) -> i32 {
    let code = i32::from(code);
    if code <= 30 { (code + 5) * 1_000 } else { (code - 27) * 10_000 }
}
