//! Finds the counterpart of each described register, and compares its address and byte order.

use std::collections::BTreeMap;

use regsmith_codegen::model::{Addressing, ByteOrder};

use super::byte_names::are_bytes;
use super::counterpart::Counterpart;
use super::findings::{Aspect, Findings};
use super::pairs::{self, Pair};
use super::{bytes, described};
use crate::input::datasheet::{Datasheet, Register, Stated};
use crate::output::yaml::hex;

pub struct Match<'a> {
    pub ours: &'a described::Register,
    pub printed: Counterpart<'a>,
    /// Whether more than the address speaks for it.
    pub is_recognised: bool,
    /// If it is a part of a wider register: the order of that one's bytes, where it is stated.
    pub split_order: Option<Stated<ByteOrder>>,
}

/// In the description's order. What has no counterpart is listed in `findings`.
pub fn all<'a>(
    described: &'a [described::Register],
    datasheet: &'a Datasheet,
    findings: &mut Findings,
) -> Vec<Match<'a>> {
    let printed = &datasheet.registers;
    let pairs = pairs::all(described, printed);
    let mut is_taken = vec![false; printed.len()];
    for pair in pairs.iter().flatten() {
        is_taken[pair.index] = true;
    }

    let mut splits = splits(described, &pairs, datasheet);
    let mut matches = Vec::new();
    let mut has_shared_order = false;
    for (position, (ours, pair)) in described.iter().zip(pairs).enumerate() {
        if let Some((index, split)) = splits.remove(&position) {
            is_taken[index] = true;
            findings.coverage.address += usize::from(split.is_recognised);
            matches.push(split);
            continue;
        }
        let Some(Pair { index, is_recognised }) = pair else {
            findings.not_compared.push(ours.name.clone());
            continue;
        };

        let index = first_byte(ours, index, printed);
        if is_recognised {
            address(ours, &printed[index], findings);
        }

        let rest = further_bytes(ours, index, printed, &is_taken);
        let homes: Vec<&Register> = printed[index..=index + rest].iter().collect();
        is_taken[index..=index + rest].fill(true);
        let counterpart = if rest == 0 {
            // One wrong `byte_order` for the whole part is one difference.
            if let Some(order) = datasheet.byte_order
                && ours.has_order
                && homes[0].width.is_some_and(|width| width.value == ours.width.value)
                && (ours.order == order.value || ours.has_own_order || !has_shared_order)
            {
                has_shared_order |= ours.order != order.value && !ours.has_own_order;
                bytes::compare_order(ours, order, findings);
            }
            Counterpart::whole(homes[0])
        } else if are_joined(ours, &homes) {
            bytes::joined(ours, &homes, findings)
        } else {
            findings.not_compared.push(ours.name.clone());
            continue;
        };
        matches.push(Match { ours, printed: counterpart, is_recognised, split_order: None });
    }

    for (register, is_taken) in printed.iter().zip(is_taken) {
        if !is_taken {
            findings.not_described.push(register.address.place.states(register.name.clone()));
        }
    }
    matches
}

fn address(ours: &described::Register, printed: &Register, findings: &mut Findings) {
    findings.coverage.address += 1;
    if ours.address.value != printed.address.value {
        let described = (hex(ours.address.value), ours.address.span);
        findings.differ(&ours.name, Aspect::Address, described, printed.address.map(hex));
    }
}

/// For each register that is a part of a wider one: the index of that one, and its match.
fn splits<'a>(
    described: &'a [described::Register],
    pairs: &[Option<Pair>],
    datasheet: &'a Datasheet,
) -> BTreeMap<usize, (usize, Match<'a>)> {
    let mut groups: BTreeMap<usize, Vec<usize>> = BTreeMap::new();
    for (position, ours) in described.iter().enumerate() {
        if let Some(index) = bytes::around(ours, datasheet)
            && pairs[position].is_none_or(|pair| pair.index == index)
        {
            groups.entry(index).or_default().push(position);
        }
    }

    let mut splits = BTreeMap::new();
    for (index, positions) in groups {
        let wide = &datasheet.registers[index];
        let parts: Vec<_> = positions.iter().map(|position| &described[*position]).collect();
        // A register alone at the wide one's address is more likely to lack its `width`.
        if parts.iter().all(|part| part.address.value == wide.address.value)
            && datasheet.byte_order.is_none_or(|order| order.value == ByteOrder::Big)
        {
            continue;
        }

        let is_known = |position: &usize| pairs[*position].is_some_and(|pair| pair.is_recognised);
        let is_recognised = positions.iter().any(is_known);
        let (slices, split_order) = bytes::split(&parts, wide, datasheet);
        for ((position, ours), printed) in positions.into_iter().zip(parts).zip(slices) {
            splits.insert(position, (index, Match { ours, printed, is_recognised, split_order }));
        }
    }
    splits
}

/// The names of its fields may pair a wide register with any of its bytes.
fn first_byte(ours: &described::Register, index: usize, printed: &[Register]) -> usize {
    let is_byte = printed[index].width.is_none_or(|width| width.value == 8);
    let distance = printed[index].address.value.wrapping_sub(ours.address.value);
    if is_byte
        && distance < ours.width.value / 8
        && !ours.is_named_like(&printed[index].name)
        && let Some(first) = index.checked_sub(distance as usize)
        && printed[first].address.value == ours.address.value
    {
        return first;
    }
    index
}

/// How many of the registers after a narrow one lie among the bytes of the described one.
fn further_bytes(
    ours: &described::Register,
    index: usize,
    printed: &[Register],
    is_taken: &[bool],
) -> usize {
    let first = &printed[index];
    if first.width.is_some_and(|width| width.value >= ours.width.value)
        || ours.addressing == Some(Addressing::PerRegister)
    {
        return 0;
    }

    let is_inside = |other: &&Register| {
        (1..ours.width.value / 8).contains(&other.address.value.wrapping_sub(first.address.value))
    };
    let count = printed[index + 1..].iter().take_while(is_inside).count();
    let is_left = is_taken[index + 1..=index + count].contains(&false);
    if is_left || first.width.is_some() { count } else { 0 }
}

/// Whether these are known to be bytes, and not wide registers with one address each.
fn are_joined(ours: &described::Register, homes: &[&Register]) -> bool {
    let may_be_bytes = homes.iter().all(|home| home.width.is_none_or(|width| width.value == 8));
    let are_known = homes.iter().any(|home| home.width.is_some())
        || ours.addressing == Some(Addressing::PerByte)
        || are_bytes(&homes[0].name, &homes[1].name);
    may_be_bytes && are_known && ours.width.value <= u64::BITS
}
