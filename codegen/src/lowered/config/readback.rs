//! The settings that a `Config` names when it is read from a chip.

use std::collections::BTreeSet;

use super::Config;
use crate::model::{Content, Decoded, Mapping, PageMode, Part, Restriction, Setting, is_among};

#[derive(Debug)]
pub struct Readback {
    /// Its position among the part's settings.
    pub setting: usize,
    /// Its joined code after a reset, if no setter can choose that. It is then left out, so that a
    /// chip which has just been reset can be read.
    pub left_out: Option<u64>,
    /// Whether to name what any of its codes means is to name that same code.
    pub is_verbatim: bool,
}

impl Config {
    /// One for each setting that can be read in any state of the chip.
    pub fn readbacks(&self, part: &Part) -> Vec<Readback> {
        let mut readbacks = Vec::new();
        for (at, setting) in
            part.config_settings().filter(|(_, setting)| is_within_reach(part, setting))
        {
            let reset = part.reset_code(&setting.pieces());
            readbacks.push(Readback {
                setting: at,
                left_out: reset.filter(|code| !can_be_chosen(part, setting, *code)),
                is_verbatim: self.value_index(at).is_none()
                    && has_one_value_for_each_code(part, setting),
            });
        }
        readbacks
    }

    /// The positions of the slots that hold those settings.
    pub fn readback_slots(&self, part: &Part) -> BTreeSet<usize> {
        let mut slots = BTreeSet::new();
        for readback in self.readbacks(part) {
            let pieces = part.settings[readback.setting].pieces();
            slots.extend(pieces.iter().map(|field| self.slot(field.register)));
        }
        slots
    }
}

/// A driver never turns a page that it only checks, so it could neither read nor restore all pages.
fn is_within_reach(part: &Part, setting: &Setting) -> bool {
    let is_checked = part.paging.is_some_and(|paging| paging.mode == PageMode::Checked);
    let has_page = setting.pieces().iter().any(|field| part[field.register].page.is_some());
    setting.readable && !(is_checked && has_page)
}

/// Whether a setter takes what a joined code means, on any board.
fn can_be_chosen(part: &Part, setting: &Setting, code: u64) -> bool {
    let rules_out = |each: &Restriction| each.is_on_board() && is_among(code, &each.codes);
    if setting.restrictions.iter().any(rules_out) {
        return false;
    }

    let Some(mapping) = part.mapping(setting.content) else { return true };
    match mapping.decode(code) {
        Decoded::Name(_) => true,
        Decoded::Value(own) => mapping.range().is_some_and(|(min, max)| (min..=max).contains(&own)),
        Decoded::Reserved | Decoded::Undocumented => false,
    }
}

fn has_one_value_for_each_code(part: &Part, setting: &Setting) -> bool {
    if setting.selector.is_some() || setting.restrictions.iter().any(Restriction::is_on_board) {
        return false;
    }
    match setting.content {
        Content::Flag => setting.switch.is_none(),
        Content::Number { .. } | Content::Bytes => true,
        Content::Coded(id) => choices(part, &part[id]) == Some(1 << part[id].width),
    }
}

/// How many codes the setters can write, where that does not depend on a board.
fn choices(part: &Part, mapping: &Mapping) -> Option<u128> {
    if mapping.scaling.is_some() || mapping.float.is_some() {
        return None;
    }
    let steps: u128 =
        mapping.sorted_steps()?.iter().map(|run| u128::from(run.last_index) + 1).sum();
    Some(steps + part.variants(mapping).len() as u128)
}
