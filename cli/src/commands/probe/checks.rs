//! What a probe has compared, and what it has found.

use std::collections::BTreeMap;

use crate::input::dump::ElementId;
use crate::values::reading::Bits;

#[derive(Clone, Copy, PartialEq)]
pub enum Topic {
    Identity,
    Answers,
    Checksums,
    ResetValues,
    Codes,
    ReservedBits,
    WriteBack,
}

impl Topic {
    /// Its key in JSON, its title, and what it counts.
    pub fn words(self) -> [&'static str; 3] {
        match self {
            Self::Identity => ["identity", "Identity", "check"],
            Self::Answers => ["answers", "Answers", "read"],
            Self::Checksums => ["checksums", "Checksums", "read"],
            Self::ResetValues => ["reset_values", "Reset values", "field"],
            Self::Codes => ["reserved_codes", "Reserved codes", "field"],
            Self::ReservedBits => ["reserved_bits", "Reserved bits", "register"],
            Self::WriteBack => ["write_back", "Writing back", "register"],
        }
    }
}

pub struct Check {
    pub topic: Topic,
    /// How many things have been compared.
    pub compared: usize,
    /// Those of them that differ, in words.
    pub differences: Vec<String>,
}

impl Check {
    pub fn new(topic: Topic) -> Self {
        Self { topic, compared: 0, differences: Vec::new() }
    }

    pub fn add(&mut self, difference: Option<String>) {
        self.compared += 1;
        self.differences.extend(difference);
    }
}

pub struct Findings {
    pub checks: Vec<Check>,
    pub values: BTreeMap<ElementId, Bits>,
    /// Fields that the chip itself changes, and that are not at their reset values.
    pub states: Vec<String>,
    /// The registers that a read would change, or that only a write could reach.
    pub unread: Vec<String>,
}

impl Findings {
    pub fn differs_in(&self, topic: Topic) -> bool {
        self.checks.iter().any(|check| check.topic == topic && !check.differences.is_empty())
    }

    pub fn has_compared(&self) -> bool {
        self.checks.iter().any(|check| check.compared > 0)
    }

    pub fn agrees(&self) -> bool {
        self.has_compared() && self.checks.iter().all(|check| check.differences.is_empty())
    }
}
