//! What a write of each register does to the chip. The simulator and `trace` both follow it.

use crate::model::{Access, Condition, Field, FieldId, Layout, Part, RegisterId, Setting, Test};

/// Byte strings here are little-endian.
#[derive(Debug)]
pub struct WriteEffects<'a> {
    /// No bit is in two of them, and none is empty. A bit that is in no field is in no mask.
    pub masks: Vec<(BitEffect, Vec<u8>)>,
    /// The bits in which it leaves just what it sends, with those that are in no field.
    pub stored: Vec<u8>,
    /// The settings with a precondition, each with its fields in this register. Those ignore the
    /// write unless the precondition holds before it.
    pub guards: Vec<(&'a Setting, Vec<FieldId>)>,
    /// Each of its bits that clears a bit of another register, and that other bit.
    pub clears: Vec<(FieldId, FieldId)>,
    /// The fields that go back to their reset values.
    pub reloads: Vec<FieldId>,
    /// The write resets the chip if it meets one of these.
    pub resets_when: Vec<&'a Condition>,
    /// Whether it restarts the watchdog if it meets the watchdog's `fed_when`.
    pub may_feed: bool,
}

/// What a write does to a bit of its own register.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BitEffect {
    Store,
    OneSets,
    OneClears,
    ZeroClears,
    Ignore,
}

impl BitEffect {
    const ALL: [Self; 5] =
        [Self::Store, Self::OneSets, Self::OneClears, Self::ZeroClears, Self::Ignore];

    fn on(field: &Field) -> Self {
        if field.cleared_by.is_some() {
            return Self::OneSets;
        }
        match field.access {
            Access::ReadWrite | Access::Write | Access::Trigger => Self::Store,
            Access::OneClears => Self::OneClears,
            Access::ZeroClears => Self::ZeroClears,
            Access::Read | Access::ReadClears => Self::Ignore,
        }
    }
}

impl WriteEffects<'_> {
    /// Whether there is more to the write than its masks.
    pub fn has_side_effects(&self) -> bool {
        !self.guards.is_empty()
            || !self.clears.is_empty()
            || !self.reloads.is_empty()
            || !self.resets_when.is_empty()
            || self.may_feed
    }
}

/// For each register.
pub fn write_effects(part: &Part) -> Vec<WriteEffects<'_>> {
    let mut effects: Vec<_> = part.register_ids().map(|id| own_effects(part, id)).collect();

    for setting in part.settings.iter().filter(|setting| !setting.requires.is_empty()) {
        let mut pieces = setting.pieces();
        pieces.sort_unstable();
        for fields in pieces.chunk_by(|first, second| first.register == second.register) {
            effects[fields[0].register.0].guards.push((setting, fields.to_vec()));
        }
    }

    for field in part.register_ids().flat_map(|id| part.field_ids(id)) {
        if let Some(clearer) = part[field].cleared_by {
            effects[clearer.register.0].clears.push((clearer, field));
        }
    }
    effects
}

/// All but `guards` and `clears`, which a description states elsewhere.
fn own_effects(part: &Part, id: RegisterId) -> WriteEffects<'_> {
    let mut reloads = Vec::new();
    for setting in &part[id].reloads {
        reloads.extend(&part.settings[*setting].fields);
    }

    let masks = masks(&part[id].layout);
    let mut stored = vec![0xFF; part[id].layout.len()];
    for (_, mask) in masks.iter().filter(|(effect, _)| *effect != BitEffect::Store) {
        for (stored, mask) in stored.iter_mut().zip(mask) {
            *stored &= !mask;
        }
    }

    let tests_it = |condition: &Condition| {
        condition.iter().filter_map(Test::field).any(|field| field.register == id)
    };
    WriteEffects {
        masks,
        stored,
        guards: Vec::new(),
        clears: Vec::new(),
        reloads,
        resets_when: part.reset_by.iter().filter(|condition| tests_it(condition)).collect(),
        may_feed: part.watchdog.as_ref().is_some_and(|watchdog| tests_it(&watchdog.fed_when)),
    }
}

/// Where fields overlap, the last one that can be written decides.
fn masks(layout: &Layout) -> Vec<(BitEffect, Vec<u8>)> {
    let mut fields: Vec<&Field> = layout.fields.iter().collect();
    fields.sort_by_key(|field| field.access.is_writable());

    let mut masks = Vec::new();
    for effect in BitEffect::ALL {
        let mut mask = vec![0; layout.len()];
        for field in &fields {
            field.fill(&mut mask, BitEffect::on(field) == effect);
        }
        if mask.iter().any(|byte| *byte != 0) {
            masks.push((effect, mask));
        }
    }
    masks
}
