//! Actions, and the steps that they share with settings and the watchdog.

mod action;
mod sequence;
mod sequencer;

pub(super) use action::action_procedure;
pub(super) use sequence::Sequence;
pub(super) use sequencer::Sequencer;
