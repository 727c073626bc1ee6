//! One case of a value beside what the datasheet says of it, and what comes of comparing them.

use std::collections::BTreeSet;

use super::holders::{Case, Holder};
use super::places::Selector;
use crate::input::datasheet::values::{Claims, Condition, Quantity, condition_of};

pub struct Scope<'a> {
    pub holder: &'a Holder,
    pub case: &'a Case,
    pub claims: &'a Claims,
    pub selector: &'a Selector,
}

pub enum Verdict {
    Unknown,
    Agrees,
    Differs { described: String, printed: String },
}

impl Scope<'_> {
    /// Whether a condition holds in this case, if it tests the selector.
    pub fn meets(&self, condition: Option<&Condition>) -> Option<bool> {
        let condition = condition?;
        if !self.selector.stems.contains(&condition.field) {
            return None;
        }
        Some(condition.holds_at(self.case.selector?, self.selector.width))
    }

    /// Whether the datasheet says something of just this case.
    pub fn is_named(&self) -> bool {
        let has_step = |condition| self.meets(condition) == Some(true);
        let has_value = |text: &String| {
            Quantity::all(text)
                .iter()
                .any(|(place, _)| self.meets(condition_of(place, text).as_ref()) == Some(true))
        };
        self.claims.steps.iter().any(|step| has_step(step.condition.as_ref()))
            || self.claims.listed.values().flatten().any(has_value)
    }

    /// How many different steps the datasheet gives in the value's unit.
    pub fn count_steps(&self) -> usize {
        let sizes = self.claims.steps.iter().map(|step| &step.size);
        sizes.filter(|size| self.has_unit(size)).map(Quantity::value).collect::<BTreeSet<_>>().len()
    }

    /// As ` where RANGE is 1`, or nothing.
    pub fn condition(&self) -> String {
        let Some(code) = self.case.selector else { return String::new() };
        format!(" where {} is {code}", self.selector.name)
    }

    pub fn has_unit(&self, quantity: &Quantity) -> bool {
        Some(quantity.unit) == self.holder.unit
    }
}

impl Verdict {
    /// Where both must hold.
    pub fn and(self, other: Self) -> Self {
        match (&self, &other) {
            (Self::Differs { .. }, _) | (_, Self::Unknown) => self,
            _ => other,
        }
    }

    /// Where either may.
    pub fn or(self, other: Self) -> Self {
        match (&self, &other) {
            (Self::Unknown, _) | (_, Self::Agrees) => other,
            _ => self,
        }
    }
}
