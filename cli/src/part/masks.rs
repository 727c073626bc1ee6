//! What a write does to a register's own bits, as the runtime takes it.

use regsmith::support::sim;
use regsmith_codegen::lowered::{BitEffect, WriteEffects};

pub fn of<'a>(effects: &'a WriteEffects<'_>) -> Vec<(sim::BitEffect, &'a [u8])> {
    let mut masks = Vec::new();
    for (effect, mask) in &effects.masks {
        let effect = match effect {
            BitEffect::Store => sim::BitEffect::Store,
            BitEffect::OneSets => sim::BitEffect::OneSets,
            BitEffect::OneClears => sim::BitEffect::OneClears,
            BitEffect::ZeroClears => sim::BitEffect::ZeroClears,
            BitEffect::Ignore => sim::BitEffect::Ignore,
        };
        masks.push((effect, mask.as_slice()));
    }
    masks
}
