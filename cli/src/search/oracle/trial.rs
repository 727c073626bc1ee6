//! A call that is being judged, and the questions that several rules ask of it.

use regsmith_codegen::model::{Access, Condition, PageMode, Test};

use super::breach::{Breach, Rule};
use super::scope::Scope;
use crate::search::calls::Asked;
use crate::search::record::Record;
use crate::search::specimen::{Element, Specimen, Value};

/// A number here is a position among the specimen's elements.
pub struct Trial<'a> {
    pub specimen: &'a Specimen<'a>,
    pub record: &'a Record<'a>,
    pub scope: Scope<'a>,
}

impl<'a> Trial<'a> {
    pub fn new(record: &'a Record<'a>) -> Self {
        Self { specimen: record.specimen, record, scope: Scope::new(record) }
    }

    pub fn element(&self, at: usize) -> &'a Element<'a> {
        &self.specimen.elements[at]
    }

    pub fn old(&self, at: usize) -> Value {
        self.element(at).value(&self.record.old)
    }

    pub fn end(&self, at: usize) -> Value {
        self.element(at).value(self.record.end())
    }

    /// Whether the driver can know what a setting had when the call began.
    pub fn is_visible(&self, at: usize) -> bool {
        self.element(at).setting.readable || self.record.trusts_copies
    }

    /// Whether it has read a setting, and all that shares its selector, since any surprise.
    pub fn is_known(&self, at: usize) -> bool {
        if self.record.is_faithful() {
            return true;
        }
        let element = self.element(at);
        let group = element.selector.map_or(vec![at], |bits| self.specimen.scaled_by(bits));
        let mut pieces = group.into_iter().flat_map(|member| self.element(member).pieces());
        !self.specimen.has_long_accesses() && pieces.all(|bits| self.record.is_known(bits))
    }

    /// Whether the call may leave a value in a setting if it succeeds.
    pub fn is_goal(&self, at: usize, value: Value) -> bool {
        let element = self.element(at);
        let asked = self.scope.asked(at);

        // A guard first lowers what is too high, which also changes the steps of a shared range.
        if self.scope.lowered.contains(&at) {
            match asked {
                None => return !element.is_looser(value, self.old(at)),
                Some(asked) if element.selector.is_some() && !element.is_above(value, asked) => {
                    return true;
                }
                Some(_) => {}
            }
        }
        match self.scope.goals.of.get(&at) {
            Some(goal) => goal.accepts(element, value),
            None => value == self.old(at),
        }
    }

    /// Whether a value is looser than any that the call may leave in a setting.
    pub fn is_above_goal(&self, at: usize, value: Value) -> bool {
        let element = self.element(at);
        let exceeds = match self.scope.goals.of.get(&at) {
            Some(goal) => goal.is_exceeded_by(element, value),
            None => element.is_looser(value, self.old(at)),
        };
        exceeds && !self.is_goal(at, value)
    }

    /// For a setting that has a value which it should not. `rule` is broken unless one fits better.
    pub fn wrong_value(&self, at: usize, value: Value, rule: Rule) -> Breach {
        let element = self.element(at);
        let (name, old, now) = (&element.name, element.show(self.old(at)), element.show(value));
        let Some(asked) = self.scope.asked(at) else {
            let what = format!("{name} was {old} and is {now}, though the call does not name it");
            let rule = if rule == Rule::RightStep { Rule::OwnSettingOnly } else { rule };
            return Breach::new(rule, what);
        };

        let is_mode = matches!(asked, Asked::Number(_)) && !matches!(value, Value::Number(_));
        let right = match self.scope.goals.of.get(&at).and_then(|goal| goal.values().next()) {
            Some(goal) => format!("should give {}", element.show(goal)),
            None => "should be refused".to_owned(),
        };
        let asked = element.show_asked(asked);
        let what = format!("{name} was {old} and is {now}, where a request for {asked} {right}");
        let rule = if is_mode && value != self.old(at) { Rule::NoModeForNumber } else { rule };
        Breach::new(rule, what)
    }

    /// The settings that are above the limits of the call's guard.
    pub fn above_cell(&self, image: &[u8]) -> Vec<usize> {
        let is_above = |(at, most): &(usize, Asked)| {
            let element = self.element(*at);
            element.setting.readable && element.is_above(element.value(image), *most)
        };
        self.cell_limits().into_iter().filter(is_above).map(|(at, _)| at).collect()
    }

    /// The settings that the call's guard bounds, and their bounds.
    pub fn cell_limits(&self) -> Vec<(usize, Asked)> {
        let Some(cell) = self.record.call.guard() else { return Vec::new() };
        let bounds = [cell.voltage, cell.current, cell.current, cell.current].map(Asked::Number);
        let limits = self.specimen.cell.into_iter().zip(bounds);
        limits.filter_map(|(at, most)| Some((at?, most))).collect()
    }

    /// Whether an image meets the tests of a condition, for one element of an array. `None` if
    /// the driver does not go by what a field holds now.
    pub fn holds(&self, condition: &Condition, index: usize, image: &[u8]) -> Option<bool> {
        let mut holds = true;
        for test in condition {
            let Test::Field(id, _) = test else { continue };
            let (field, bits) =
                (&self.specimen.part[*id], self.specimen.registers.bits(*id, index));
            let is_shown = self.specimen.part[id.register].layout.shows(field);
            if field.access == Access::ReadClears || !is_shown && !self.record.trusts_copies {
                return None;
            }
            holds &= test.accepts(bits.get(image));
        }
        Some(holds)
    }

    /// Whether the driver refuses an access while the chip is on another page.
    pub fn checks_pages(&self) -> bool {
        self.specimen.part.paging.is_some_and(|paging| paging.mode == PageMode::Checked)
    }
}
