//! `diff`: what differs between two descriptions, or between two states of one chip.

pub mod descriptions;
pub mod states;

use crate::output::answer::Answer;

pub struct Report {
    pub answer: Answer,
    pub differs: bool,
}
