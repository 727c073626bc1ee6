//! The steps from slots that have been read to the writes of a `Config`, and how each of its
//! settings is compared with those slots.

use super::Config;
use crate::lowered::Failure;
use crate::model::{FieldId, Part};

/// None of these makes a transfer, so a refusal comes before any write.
#[derive(Clone, Copy, Debug)]
pub enum PlanStep {
    /// Refuses the `Config` unless this succeeds.
    Require(PlanCheck, Failure),
    /// Gives each row its stage.
    Order,
    /// Puts every slot before its first write.
    Rewind,
}

/// Each says which setting its refusal names.
#[derive(Clone, Copy, Debug)]
pub enum PlanCheck {
    /// The chip's calibration has a code for the setting at this position, which is the one named.
    HasCode(usize),
    /// The group at this position gets its goals, unless the `Config` names neither a member nor the
    /// selector. In a free group, the runtime's `choose` tries each code of the selector with every
    /// member's `fit`, and then the members and the selector `aim` at the best. In any other, each
    /// member must `settle` under the selector as it is.
    ///
    /// It names the first member that the selector cannot reach as it was read, or else the one that
    /// the group blames.
    Choose(usize),
    /// A search finds a safe order for the group at this position. It names the first member that is
    /// asked for, or else the one that the group blames.
    Search(usize),
    /// A dry run gets past all the guards. It names the setting of the guard that stops it.
    Rehearse,
}

/// What tells whether the chip lacks what a `Config` names for a setting.
#[derive(Debug)]
pub enum Comparison {
    /// It is a member of the group at this position.
    Member(usize),
    /// Any of these fields has another goal than it was read with.
    Changes(Vec<FieldId>),
    /// The same, among those that the `Config` asks for a code in.
    Asked(Vec<FieldId>),
}

impl Config {
    pub fn plan(&self) -> Vec<PlanStep> {
        let mut steps = Vec::new();
        for setting in &self.calibrated {
            steps.push(PlanStep::Require(PlanCheck::HasCode(*setting), Failure::OutOfRange));
        }
        for group in 0..self.groups.len() {
            steps.push(PlanStep::Require(PlanCheck::Choose(group), Failure::OutOfRange));
        }
        steps.push(PlanStep::Order);
        for group in &self.searches {
            steps.push(PlanStep::Require(PlanCheck::Search(*group), Failure::NoSafeOrder));
        }

        if !self.guards.is_empty() {
            steps.push(PlanStep::Require(PlanCheck::Rehearse, Failure::Precondition));
        }
        // Otherwise the writes depend only on what each slot was read as.
        if !self.guards.is_empty() || self.slots.iter().any(|slot| slot.only_if_changed) {
            steps.push(PlanStep::Rewind);
        }
        steps
    }

    /// For the setting at this position.
    pub fn comparison(&self, part: &Part, at: usize) -> Comparison {
        let setting = &part.settings[at];
        if let Some(group) = self.groups.iter().position(|group| group.has(at)) {
            Comparison::Member(group)
        } else if self.calibrated.contains(&at) {
            Comparison::Changes(setting.fields.clone())
        } else if setting.is_coupled {
            Comparison::Asked(setting.fields.clone())
        } else {
            Comparison::Asked(setting.pieces())
        }
    }
}
