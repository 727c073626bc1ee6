//! Finds the datasheet's register for each of a description's. Names come before addresses, since
//! an address may be the slip.

use std::collections::{BTreeMap, HashMap};

use super::byte_names::{ByteName, are_bytes};
use super::described;
use crate::input::datasheet::{Register, folded, stem};

/// A name that more registers than this have for a field tells none of them apart.
const COMMON: usize = 64;

#[derive(Clone, Copy)]
pub struct Pair {
    /// Among the datasheet's registers.
    pub index: usize,
    /// Whether more than the address speaks for it.
    pub is_recognised: bool,
}

/// The pair of each described register. No two have the same.
pub fn all(described: &[described::Register], printed: &[Register]) -> Vec<Option<Pair>> {
    let mut by_name: HashMap<String, Vec<usize>> = HashMap::new();
    let mut by_field: HashMap<String, Vec<usize>> = HashMap::new();
    let mut by_address: HashMap<u32, Vec<usize>> = HashMap::new();
    let mut by_value: HashMap<String, Vec<usize>> = HashMap::new();
    for (index, register) in printed.iter().enumerate() {
        // The first of `X_MSB` and `X_LSB` stands for a wide register `X`.
        let is_byte_with = |other: &Register| are_bytes(&register.name, &other.name);
        if printed.get(index + 1).is_some_and(is_byte_with)
            && !printed[..index].last().is_some_and(is_byte_with)
            && let Some(byte) = ByteName::of(&register.name)
        {
            by_value.entry(byte.value).or_default().push(index);
        }
        by_name.entry(folded(&register.name)).or_default().push(index);
        by_address.entry(register.address.value).or_default().push(index);
        for field in &register.fields {
            by_field.entry(stem(&field.name)).or_default().push(index);
        }
    }

    let mut candidates = Vec::new();
    for (position, register) in described.iter().enumerate() {
        let mut evidence: BTreeMap<usize, Evidence> = BTreeMap::new();
        for index in few(by_name.get(&folded(&register.name))) {
            evidence.entry(*index).or_default().has_name = true;
        }
        // A register may have the name of the datasheet's only field in it.
        if evidence.is_empty()
            && let [index] = few(by_field.get(&folded(&register.name)))
            && printed[*index].fields.len() == 1
            && printed[*index].width.is_some_and(|width| width.value == register.width.value)
        {
            evidence.entry(*index).or_default().has_name = true;
        }
        if register.width.value > 8 && evidence.is_empty() {
            for index in few(by_value.get(&folded(&register.name))) {
                evidence.entry(*index).or_default().has_name = true;
            }
        }
        for index in register.fields.iter().flat_map(|field| few(by_field.get(&stem(&field.name))))
        {
            evidence.entry(*index).or_default().fields += 1;
        }
        for index in few(by_address.get(&register.address.value)) {
            evidence.entry(*index).or_default().has_address = true;
        }
        for (index, mut evidence) in evidence {
            let most = register.fields.len().max(printed[index].fields.len());
            evidence.has_most_fields = 2 * evidence.fields > most;
            // The elements of an array share their name and their fields.
            let is_same = (evidence.has_name || evidence.has_most_fields) && !register.is_element;
            if is_same || evidence.has_address {
                candidates.push((evidence, position, index));
            }
        }
    }

    candidates.sort_by_key(|(evidence, ..)| std::cmp::Reverse(*evidence));
    let mut pairs = vec![None; described.len()];
    let mut is_taken = vec![false; printed.len()];
    for (evidence, position, index) in candidates {
        if pairs[position].is_none() && !is_taken[index] {
            is_taken[index] = true;
            pairs[position] =
                Some(Pair { index, is_recognised: evidence.has_name || evidence.fields > 0 });
        }
    }
    pairs
}

/// That two registers are one, the weightiest first.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Evidence {
    has_name: bool,
    has_most_fields: bool,
    has_address: bool,
    /// How many names of fields they share.
    fields: usize,
}

fn few(indices: Option<&Vec<usize>>) -> &[usize] {
    indices.filter(|indices| indices.len() <= COMMON).map_or(&[], Vec::as_slice)
}
