//! How much a search has tried, and what it has found.

use super::finding::Finding;
use crate::search::specimen::{LeftOut, Specimen};

#[derive(Debug, Default)]
pub struct Report {
    pub seed: u64,
    pub sequences: u64,
    pub calls: u64,
    /// How many of those had a mishap.
    pub mishaps: u64,
    /// Why there was nothing to try, if so.
    pub untried: Option<Untried>,
    /// Whether any setter has been tried.
    pub has_setters: bool,
    /// The settings that were left out on every board.
    pub left_out: Vec<(String, LeftOut)>,
    /// The shortest sequence that breaks a rule.
    pub finding: Option<Finding>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Untried {
    NoBus,
    NoCalls,
    NoBoard,
    /// It has more registers than this.
    TooLarge(u32),
}

impl Untried {
    pub fn text(self) -> String {
        match self {
            Self::NoBus => "the part has no bus".to_owned(),
            Self::NoCalls => {
                "the part has no setting, measurement, action or readable register".to_owned()
            }
            Self::NoBoard => {
                "no board that was drawn can be built; give each board value a `default`".to_owned()
            }
            Self::TooLarge(most) => format!("the part has more than {most} registers"),
        }
    }
}

impl Report {
    pub(in crate::search) fn new(seed: u64) -> Self {
        Self { seed, ..Self::default() }
    }

    pub(in crate::search) fn untried(self, why: Untried) -> Self {
        Self { untried: Some(why), ..self }
    }

    pub(in crate::search) fn note_specimens(&mut self, specimens: &[Specimen<'_>]) {
        let mut elements = specimens.iter().flat_map(|specimen| &specimen.elements);
        self.has_setters = elements.any(|element| element.setting.writable);
        for (setting, why) in specimens.iter().take(1).flat_map(|first| &first.left_out) {
            let is_tried = |other: &Specimen<'_>| {
                other.left_out.iter().all(|(own, _)| own.name != setting.name)
            };
            if !specimens.iter().any(is_tried) {
                self.left_out.push((setting.name.clone(), *why));
            }
        }
    }
}
