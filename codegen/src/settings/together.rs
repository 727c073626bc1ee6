//! Requests as one `Config` has them, where settings may share a range.

use super::request::Request;
use crate::lowered::{Group, Input};
use crate::model::{Content, max_code};
use crate::values::{AskedOfGroup, BoardValues, Converter, code_for, own_value};

pub struct Together<'t, 'a> {
    board: &'t BoardValues<'a>,
    requests: &'t [Request<'a>],
    /// For the settings whose codes depend on the chip.
    values: Vec<Option<i64>>,
}

/// What a quantity is rounded to, as a raw value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    Known(i64),
    /// What the chip holds may force a range with another step.
    InBestRange(i64),
    /// Only the chip's calibration tells.
    Calibrated,
}

impl<'t, 'a> Together<'t, 'a> {
    pub fn new(board: &'t BoardValues<'a>, requests: &'t [Request<'a>]) -> Self {
        let mut values = Vec::new();
        if let Some(config) = &board.part.config {
            values.resize(config.values(), None);
            for request in requests.iter().filter(|request| request.input == Input::Quantity) {
                if let Some(index) = config.value_index(request.index) {
                    values[index] = own_value(board, request.setting, request.value);
                }
            }
        }
        Self { board, requests, values }
    }

    fn states_selector(request: &Request<'_>, group: &Group) -> bool {
        request.setting.fields == group.selector.as_slice()
    }

    fn asked<'s>(&'s self, group: &'s Group) -> AskedOfGroup<'s> {
        let mut selector = None;
        for request in self.requests {
            if Self::states_selector(request, group) {
                selector = code_for(self.board, request.setting, request.input, request.value);
            }
        }
        AskedOfGroup { group, values: &self.values, selector }
    }

    /// For each range that has no code for all that is asked of it: the positions of those requests.
    pub fn conflicts(&self) -> Vec<Vec<usize>> {
        let mut conflicts = Vec::new();
        for group in self.board.part.config.iter().flat_map(|config| &config.groups) {
            if self.asked(group).shares_a_range() {
                continue;
            }

            let mut involved = Vec::new();
            for (at, request) in self.requests.iter().enumerate() {
                if group.has(request.index) || Self::states_selector(request, group) {
                    involved.push(at);
                }
            }
            conflicts.push(involved);
        }
        conflicts
    }

    /// `None` if the request is no quantity, or has no step.
    pub fn step(&self, request: &Request<'_>) -> Option<Step> {
        let part = self.board.part;
        let (Content::Coded(id), Input::Quantity) = (request.setting.content, request.input) else {
            return None;
        };
        if part[id].needs_factory() {
            return Some(Step::Calibrated);
        }

        let converter = Converter::on(self.board);
        let member = part.config.as_ref().and_then(|config| config.member(request.index));
        let Some((group, member)) = member else {
            return Some(Step::Known(converter.encode(request.setting.content, request.value)?.1));
        };

        let asked = self.asked(group);
        let own = asked.step(part, member)?;
        let names_all = group.members.iter().all(|each| self.values[each.index].is_some());
        let is_settled = asked.selector.is_some() || group.is_free && names_all;
        let under = |code| AskedOfGroup { selector: Some(code), ..asked }.step(part, member);
        let mut steps = (0..=max_code(part.width(group.selector.as_slice()))).filter_map(under);

        let raw = converter.quantity(id, own)?;
        let is_known = is_settled || steps.all(|step| step == own);
        Some(if is_known { Step::Known(raw) } else { Step::InBestRange(raw) })
    }
}
