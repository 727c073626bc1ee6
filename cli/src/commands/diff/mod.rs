//! `diff`: what differs between two descriptions, or between two states of one chip.

pub mod descriptions;

pub struct Report {
    pub text: String,
    pub warnings: Vec<String>,
    pub differs: bool,
}
