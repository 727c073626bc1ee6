//! Finds two fields or registers that have each other's names, where those are not spelled just as
//! the datasheet spells them.

use std::collections::HashSet;

use super::findings::{Aspect, Findings};
use super::matching::Match;
use crate::input::datasheet::folded;
use crate::output::yaml::hex;

/// The least likeness at which one name is taken for another.
const ALIKE: f64 = 0.5;

/// The most names, of those that are not the datasheet's, that are held against each other.
const NAMES: usize = 512;

pub fn all(matches: &[Match], findings: &mut Findings) {
    let reported: HashSet<String> =
        findings.differences.iter().map(|difference| difference.subject.clone()).collect();

    let mut registers = Vec::new();
    for Match { ours, printed, .. } in matches {
        if !ours.is_element && !reported.contains(&ours.name) {
            registers.push((*ours, printed.homes[0]));
        }

        let mut fields = Vec::new();
        for field in &ours.fields {
            if let [share] = printed.under(field.bits.value)[..]
                && !reported.contains(&ours.subject(field))
            {
                fields.push((field, share));
            }
        }
        let names = fields.iter().map(|(field, share)| [&*field.name, &*share.field.name]);
        for (index, other) in swapped(names) {
            let (field, right) = (fields[index].0, fields[other].1);
            let printed = format!("{} has {}", right.field.name, right.bits);
            let described = (field.bits.to_string(), field.bits.span);
            let printed = right.field.place.states(printed);
            findings.differ(&ours.subject(field), Aspect::Bits, described, printed);
        }
    }

    for (index, other) in swapped(registers.iter().map(|(ours, home)| [&*ours.name, &*home.name])) {
        let (ours, right) = (registers[index].0, registers[other].1);
        let printed = right.address.map(|address| format!("{} has {}", right.name, hex(address)));
        let described = (hex(ours.address.value), ours.address.span);
        findings.differ(&ours.name, Aspect::Address, described, printed);
    }
}

/// Takes each name with the one that is printed in its place. Gives the positions of any two that
/// are both more like the other's.
fn swapped<'a>(names: impl Iterator<Item = [&'a str; 2]>) -> Vec<(usize, usize)> {
    let names = names.map(|both| both.map(letter_pairs)).enumerate();
    let names: Vec<_> = names.filter(|(_, [ours, printed])| ours != printed).take(NAMES).collect();

    let mut found = Vec::new();
    for (index, [ours, printed]) in &names {
        for (other, [theirs, their_printed]) in &names {
            let there = likeness(ours, their_printed);
            let back = likeness(theirs, printed);
            if there.max(back) >= ALIKE
                && there > likeness(ours, printed)
                && back > likeness(theirs, their_printed)
                && names.iter().all(|(_, [_, third])| likeness(ours, third) <= there)
            {
                found.push((*index, *other));
                break;
            }
        }
    }
    found
}

/// Each letter with the one before it.
fn letter_pairs(name: &str) -> HashSet<[u8; 2]> {
    let letters = format!(" {}", folded(name)).into_bytes();
    letters.windows(2).map(|pair| [pair[0], pair[1]]).collect()
}

/// From 0 to 1.
fn likeness(one: &HashSet<[u8; 2]>, other: &HashSet<[u8; 2]>) -> f64 {
    2.0 * one.intersection(other).count() as f64 / (one.len() + other.len()).max(1) as f64
}
