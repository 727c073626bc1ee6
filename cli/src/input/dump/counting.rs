//! Tells by the way that a dump's addresses count whether they are decimal.

use super::registers::Registers;

/// How many addresses show that a dump leaves no register out.
const ENOUGH: usize = 4;

pub enum Counting {
    Decimal,
    /// They go from 9 to 10, but may be a choice of hexadecimal ones.
    Either,
    NotShown,
}

/// Takes the same digits in both readings.
pub fn counting(decimal: &[u32], hex: &[u32], registers: &Registers<'_>) -> Counting {
    let mut listed: Vec<u32> = Vec::new();
    for (_, element) in registers.iter() {
        let (block, address) = registers.part.split_address(element.address);
        if block == registers.block && element.register.layout.readable {
            listed.push(address);
        }
    }
    listed.sort_unstable();
    let skips = |pair: &[u32]| {
        let next = listed.partition_point(|address| *address <= pair[0]);
        listed.get(next).is_some_and(|address| *address < pair[1])
    };

    let mut steps = decimal.windows(2).zip(hex.windows(2));
    if !steps.any(|(decimal, hex)| skips(hex) && !skips(decimal) && is_carry(decimal, &listed)) {
        Counting::NotShown
    } else if decimal.len() >= ENOUGH && !decimal.windows(2).any(skips) {
        Counting::Decimal
    } else {
        Counting::Either
    }
}

/// Whether a step of decimal addresses is one to the next address or register, in the next ten.
fn is_carry(pair: &[u32], listed: &[u32]) -> bool {
    let is_next = pair[0].checked_add(1) == Some(pair[1])
        || pair.iter().all(|address| listed.binary_search(address).is_ok());
    is_next && pair[0] / 10 + 1 == pair[1] / 10
}
