//! What a request should leave in each setting, and whether the chip's steps can meet it.

use std::collections::{BTreeMap, BTreeSet};

use regsmith_codegen::model::{Access, Freedom};

use super::fit::{self, Fit, Side};
use crate::search::calls::{Asked, Request};
use crate::search::specimen::{Bits, Element, Specimen, Value};

/// What one setting may end as.
#[derive(Clone, Debug, Default)]
pub struct Goal {
    /// Each value with its joined code.
    pub choices: Vec<(Value, u64)>,
    /// Whether any value will do.
    pub is_open: bool,
}

impl Goal {
    pub fn values(&self) -> impl Iterator<Item = Value> {
        self.choices.iter().map(|(value, _)| *value)
    }

    pub fn accepts(&self, element: &Element<'_>, value: Value) -> bool {
        let is_between = element.scale.is_some()
            && matches!(value, Value::Number(_))
            && self.values().any(|goal| element.is_looser(goal, value))
            && self.values().any(|goal| element.is_looser(value, goal));
        self.is_open || is_between || self.values().any(|goal| goal == value)
    }

    /// Whether a value is looser than whatever the setting may end as.
    pub fn is_exceeded_by(&self, element: &Element<'_>, value: Value) -> bool {
        !self.is_open && self.values().all(|goal| element.is_looser(value, goal))
    }
}

#[derive(Default)]
pub struct Goals {
    /// For the settings that are named, and those that share a selector with them. One that cannot
    /// be met has none.
    pub of: BTreeMap<usize, Goal>,
    /// The settings for which a driver may refuse the request as out of range.
    pub doubtful: BTreeSet<usize>,
    /// Those for which it must.
    pub impossible: BTreeSet<usize>,
}

/// The settings that one selector scales, or one setting that has none.
struct Group<'a> {
    specimen: &'a Specimen<'a>,
    request: &'a Request,
    old: &'a [u8],
    members: Vec<usize>,
}

impl Goals {
    pub fn new(specimen: &Specimen<'_>, request: &Request, old: &[u8]) -> Self {
        let mut goals = Self::default();
        let mut selectors = BTreeSet::new();
        for (at, _) in request {
            let element = &specimen.elements[*at];
            if let Some(selector) = element.selector {
                selectors.insert(selector);
                continue;
            }

            goals.add(&Group { specimen, request, old, members: vec![*at] }, &[0]);
            for bits in specimen.groups.keys() {
                if element.own.iter().any(|own| own.overlaps(*bits)) {
                    selectors.insert(*bits);
                }
            }
        }

        for selector in selectors {
            let group = Group { specimen, request, old, members: specimen.scaled_by(selector) };
            goals.add_scaled(&group, selector);
        }
        goals
    }

    fn add_scaled(&mut self, group: &Group<'_>, selector: Bits) {
        let specimen = group.specimen;
        let first = &specimen.elements[group.members[0]];
        let writer = specimen.writer_of(selector);
        let is_free = writer.is_none()
            && first.setting.selector.is_some_and(|field| {
                specimen.part[field].access == Access::ReadWrite
                    && specimen.part[field].freedom != Some(Freedom::Fixed)
            });
        let brings_selector = group.members.iter().any(|at| {
            matches!(group.asked(*at), Some(Asked::Name(_)))
                && specimen.elements[*at].mapping.is_some_and(|mapping| !mapping.names_keep_codes)
        });

        let mut codes = vec![selector.get(group.old)];
        if let Some(writer) = writer
            && group.asked(writer).is_some()
        {
            codes = self.selector_codes(specimen, writer, selector);
        } else if is_free || brings_selector {
            codes = first.selectors().collect();
        }
        self.add(group, &codes);

        let Some(writer) = writer else { return };
        if brings_selector {
            self.of.insert(writer, Goal { choices: Vec::new(), is_open: true });
        }
        if self.doubtful.contains(&group.members[0]) {
            self.doubtful.insert(writer);
        }
    }

    /// The codes that a selector may get from the setting that writes it.
    fn selector_codes(&self, specimen: &Specimen<'_>, writer: usize, selector: Bits) -> Vec<u64> {
        let mut image = specimen.at_reset.clone();
        let mut codes = Vec::new();
        for (_, code) in self.of.get(&writer).iter().flat_map(|goal| &goal.choices) {
            specimen.elements[writer].put(&mut image, *code);
            codes.push(selector.get(&image));
        }
        codes
    }

    /// Of the codes of the selector under which a group can be met, a driver takes one that brings
    /// it closest to the requests in total.
    fn add(&mut self, group: &Group<'_>, selectors: &[u64]) {
        let all: Vec<Vec<Fit>> = selectors.iter().filter_map(|code| group.fits(*code)).collect();
        let mut candidates = Vec::new();
        for fits in &all {
            if let Some(is_sure) = is_met(fits, &all) {
                let miss =
                    fits.iter().try_fold(0_u64, |sum, fit| Some(sum.saturating_add(fit.miss?)));
                candidates.push((fits, is_sure, miss));
            }
        }

        let sure = candidates.iter().filter(|(_, is_sure, _)| *is_sure);
        let least = sure.clone().filter_map(|(.., miss)| *miss).min();
        if sure.count() == 0 {
            self.doubtful.extend(&group.members);
        }
        if candidates.is_empty() {
            self.impossible.extend(&group.members);
        }

        for (fits, _, miss) in candidates {
            if least.is_some() && miss > least {
                continue;
            }
            for (at, fit) in group.members.iter().zip(fits) {
                let goal = self.of.entry(*at).or_default();
                goal.choices.extend(&fit.choices);
                goal.is_open |= fit.choices.is_empty();
            }
        }
    }
}

/// Whether a driver is sure to take some fits if it has no better ones. `None` if it may not. A
/// request past the last step gets that step only if it lies in a gap before another range.
fn is_met(fits: &[Fit], all: &[Vec<Fit>]) -> Option<bool> {
    let is_short = |fits: &[Fit]| fits.iter().any(|fit| fit.side == Side::Short);
    let is_sure = |fits: &[Fit]| fits.iter().all(|fit| fit.is_sure);
    if is_short(fits) {
        return None;
    }

    let mut is_certain = is_sure(fits);
    for at in (0..fits.len()).filter(|at| fits[*at].side == Side::Beyond) {
        let mut reaching = all.iter().filter(|other| other[at].side != Side::Beyond).peekable();
        reaching.peek()?;
        is_certain &= reaching
            .any(|other| is_sure(other) && (other[at].side == Side::Short || !is_short(other)));
    }
    Some(is_certain)
}

impl Group<'_> {
    fn asked(&self, element: usize) -> Option<Asked> {
        self.request.iter().find(|(at, _)| *at == element).map(|(_, asked)| *asked)
    }

    /// For each member, unless one cannot have a value under this code of the selector.
    fn fits(&self, selector: u64) -> Option<Vec<Fit>> {
        let mut fits = Vec::new();
        for at in &self.members {
            let element = &self.specimen.elements[*at];
            let Some(asked) = self.asked(*at) else {
                fits.push(fit::kept(self.specimen, element, element.code(self.old), selector)?);
                continue;
            };

            let mut fit = fit::asked(element, asked, element.selector_code(self.old), selector)?;
            let restrictions = &element.setting.restrictions;
            let is_allowed = |code: u64| self.specimen.board.unmet(restrictions, code).is_none();
            let count = fit.choices.len();
            fit.choices.retain(|(_, code)| is_allowed(*code));
            if fit.choices.is_empty() {
                return None;
            }
            fit.is_sure &= fit.choices.len() == count;
            fits.push(fit);
        }
        Some(fits)
    }
}
