//! Actions, and the steps that they share with settings and the watchdog.

mod action;
mod calls;
mod codes;
mod conditions;
mod kept;
mod sequence;
mod sequencer;

pub(super) use action::action_procedures;
pub(super) use sequence::Sequence;
pub(super) use sequencer::Sequencer;
