//! What reaches a charger's cell: the settings that a `CellGuard` holds, and the methods that it
//! can lend because they leave those alone.

use std::collections::BTreeSet;

use crate::lowered::{Config, Subject};
use crate::model::{
    Action, Condition, FieldId, Given, Mapping, Origin, Part, Round, Setting, Step,
};

/// The shared names of the settings that bound what reaches the cell, and their quantities.
const LIMITS: [(&str, &str); 4] = [
    ("charge_voltage", "Voltage"),
    ("charge_current", "Current"),
    ("precharge_current", "Current"),
    ("trickle_current", "Current"),
];

/// A number here is a position among the part's settings.
#[derive(Debug)]
pub struct Cell {
    pub limits: Vec<CellLimit>,
    /// For each setting, whether a guard lends its setters.
    lends_setters: Vec<bool>,
    /// For each action, whether a guard lends it.
    lends_action: Vec<bool>,
    /// Whether a guard lends the measurements. It does unless one runs a command that resets.
    lends_measurements: bool,
}

#[derive(Debug)]
pub struct CellLimit {
    pub setting: usize,
    /// Whether its getter shows it, with no index.
    pub is_shown: bool,
    /// Each way in which a `Config` can change it.
    pub asked_by: Vec<Asked>,
    /// For the precharge and the trickle current: the setting whose setter brings it down.
    pub lowered_by: Option<usize>,
}

#[derive(Clone, Copy, Debug)]
pub enum Asked {
    /// The limit will be no higher than the value that the `Config` has for this setting.
    AtMost(usize),
    /// Naming this setting changes the limit, to a value that the `Config` alone does not tell.
    Unknown(usize),
}

impl Cell {
    pub(super) fn new(part: &Part, config: &Config) -> Self {
        let mut limits = Vec::new();
        let mut held = Vec::new();
        for (index, setting) in part.settings.iter().enumerate() {
            let Some((_, quantity)) = LIMITS.iter().find(|(name, _)| *name == setting.name) else {
                continue;
            };
            held.extend(setting.pieces());
            // A description does not say whether an override gives less or more.
            let overrides = setting.overridden_when.iter().flatten();
            held.extend(overrides.filter_map(|test| test.field()));
            if part.kind_of(setting.content).is_some_and(|kind| kind.type_name == *quantity) {
                limits.push(CellLimit::new(part, config, index));
            }
        }

        let lender = Lender { part, held };
        let formulas: Vec<_> = part.measurements.iter().map(|each| each.formula).collect();
        let lends_measurements = !may_change_limits(part, &part.origins(&formulas));
        let lends_action = |action: &Action| {
            !action.is_private
                && lender.lends_steps(&action.steps, &action.after)
                && (lends_measurements || part.returned(action).is_empty())
        };
        Self {
            limits,
            lends_setters: part.settings.iter().map(|each| lender.lends_setters(each)).collect(),
            lends_action: part.actions.iter().map(lends_action).collect(),
            lends_measurements,
        }
    }

    /// Whether a guard lends the method of this subject.
    pub fn lends(&self, subject: Subject) -> bool {
        match subject {
            Subject::Setter(at, _) => self.lends_setters[at],
            Subject::Action(at) => self.lends_action[at],
            Subject::Measurement(_) | Subject::Sample(_) => self.lends_measurements,
            Subject::Getter(_)
            | Subject::Verify
            | Subject::Differences
            | Subject::Refusal
            | Subject::ReadConfig
            | Subject::Table(_)
            | Subject::TakeEvents
            | Subject::PeekEvents => true,
            Subject::LoadFactory
            | Subject::Apply
            | Subject::Maintain
            | Subject::ReadSlots
            | Subject::WriteSlots
            | Subject::WriteSlot(_)
            | Subject::CloseGates
            | Subject::FeedWatchdog
            | Subject::ReadBurst(_)
            | Subject::WriteBurst(_)
            | Subject::Command(_)
            | Subject::Memory(..)
            | Subject::Fifo(..)
            | Subject::TurnPage
            | Subject::PinGetter(_)
            | Subject::PinSetter(..)
            | Subject::Awake(_)
            | Subject::Charger(_) => false,
        }
    }
}

/// Whether any of these is a command that resets the chip, or a FIFO with steps around it.
fn may_change_limits(part: &Part, origins: &BTreeSet<Origin>) -> bool {
    origins.iter().any(|origin| match *origin {
        Origin::Register(_) => false,
        Origin::Command(id) => part[id].resets,
        Origin::Record(id) => part[id].drain.iter().any(|drain| drain.steps().next().is_some()),
    })
}

impl CellLimit {
    fn new(part: &Part, config: &Config, index: usize) -> Self {
        let limit = &part.settings[index];
        let is_shown = limit.readable && limit.counts.is_empty();
        let has_own_trait_method = LIMITS[..2].iter().any(|(name, _)| *name == limit.name);
        let mut asked_by = Vec::new();
        let mut lowered_by = None;
        for (at, writer) in part.settings.iter().enumerate() {
            let writes_it = writer.fields.iter().any(|field| limit.fields.contains(field));
            if !writer.in_config || !writes_it {
                continue;
            }

            let has_same_code = writer.pieces() == limit.pieces();
            let has_same_values = has_same_code && mean_the_same(part, writer, limit);
            let rounds_down = part
                .mapping(writer.content)
                .is_some_and(|mapping| mapping.limits.round == Round::Down);
            // A `Config` keeps the request for a member of a group, and the code for any other.
            let is_member = config.member(at).is_some();
            if has_same_values && (rounds_down || !is_member) {
                asked_by.push(Asked::AtMost(at));
            } else if has_same_code && !is_member && !limit.in_config {
                asked_by.push(Asked::AtMost(index));
            } else {
                asked_by.push(Asked::Unknown(at));
            }

            if has_same_values && rounds_down && is_shown && !has_own_trait_method {
                lowered_by.get_or_insert(at);
            }
        }
        Self { setting: index, is_shown, asked_by, lowered_by }
    }
}

/// Whether each code stands for the same quantity in both settings.
fn mean_the_same(part: &Part, first: &Setting, second: &Setting) -> bool {
    if first.content == second.content {
        return true;
    }
    let (Some(first), Some(second)) = (part.mapping(first.content), part.mapping(second.content))
    else {
        return false;
    };
    let table = |mapping: &Mapping| -> Vec<_> {
        mapping.entries.iter().map(|entry| (entry.first, entry.last, entry.meaning)).collect()
    };
    let unit = |mapping: &Mapping| mapping.kind.as_ref().map(|kind| kind.type_name.clone());
    first.scaling.is_none()
        && second.scaling.is_none()
        && first.names == second.names
        && first.float == second.float
        && unit(first) == unit(second)
        && table(first) == table(second)
}

/// Tells which writes can neither raise what reaches the cell nor start a charge.
struct Lender<'a> {
    part: &'a Part,
    /// The fields of the cell's limits, their selectors, and the fields that override them.
    held: Vec<FieldId>,
}

impl Lender<'_> {
    fn lends_setters(&self, setting: &Setting) -> bool {
        let mut written = setting.fields.clone();
        if let Some(selector) = setting.selector
            && !self.part.is_fixed(selector)
        {
            written.push(selector);
        }
        written.iter().all(|field| self.lends_write(*field, None, false))
            && self.lends_steps(&setting.before, &setting.after)
    }

    fn lends_steps(&self, steps: &[Step], after: &[Step]) -> bool {
        // Those after run also when an `expect` has failed.
        self.lends_in_turn(steps, false) && after.iter().all(|step| self.lends_step(step, false))
    }

    /// `was_on` if the steps run only where charging has been seen to be on.
    fn lends_in_turn(&self, steps: &[Step], mut was_on: bool) -> bool {
        for step in steps {
            if !self.lends_step(step, was_on) {
                return false;
            }
            was_on |= matches!(step, Step::Expect { any, .. } if self.needs_on(any));
        }
        true
    }

    /// Whether each of some conditions holds only while charging is on.
    fn needs_on(&self, any: &[Condition]) -> bool {
        let Some(gate) = self.part.gate() else { return false };
        let field = gate.fields[0];
        let off_codes: Vec<u64> =
            (0..=self.part[field].max()).filter(|code| !gate.is_on(*code)).collect();
        any.iter().all(|condition| {
            let mut tests = condition.iter().filter(|test| test.field() == Some(field));
            tests.any(|test| !off_codes.iter().any(|code| test.accepts(*code)))
        })
    }

    fn lends_step(&self, step: &Step, was_on: bool) -> bool {
        if may_change_limits(self.part, &self.part.named_by(step)) {
            return false;
        }

        match step {
            // What these steps learn of the gate counts only among them.
            Step::When(any, steps) => self.lends_in_turn(steps, was_on || self.needs_on(any)),
            Step::RunAction(at, _) => {
                let action = &self.part.actions[*at];
                self.lends_in_turn(&action.steps, was_on) && self.lends_steps(&[], &action.after)
            }
            Step::Write(fields) => {
                fields.iter().all(|(field, given)| self.lends_write(*field, Some(given), was_on))
            }
            Step::Set(index, given) => {
                let setting = &self.part.settings[*index];
                if !setting.gate {
                    return self.lends_setters(setting);
                }
                (was_on || matches!(given, Given::Code(0) | Given::Saved))
                    && self.lends_steps(&setting.before, &setting.after)
            }
            // A description does not say what a command, a pin or unnamed bits do to the limits.
            Step::Run(..)
            | Step::Keep { from: Origin::Command(_) | Origin::Record(_), .. }
            | Step::WriteWhole(..)
            | Step::Send(..)
            | Step::Drive(..) => false,
            Step::Keep { from: Origin::Register(_), .. }
            | Step::Rewrite(_)
            | Step::Wait(_)
            | Step::WaitFor(_)
            | Step::Read(_)
            | Step::Expect { .. }
            | Step::Poll { .. } => true,
        }
    }

    /// `given` is `None` for a setter, which can write any code.
    fn lends_write(&self, field: FieldId, given: Option<&Given>, was_on: bool) -> bool {
        let part = self.part;
        if self.held.iter().any(|held| self.changes(field, *held)) {
            return false;
        }

        let reloaded = part[field.register].reloads.iter().map(|index| &part.settings[*index]);
        if reloaded.flat_map(Setting::pieces).any(|piece| self.held.contains(&piece)) {
            return false;
        }

        for test in part.reset_by.iter().flatten().filter(|test| test.field() == Some(field)) {
            if !matches!(given, Some(Given::Code(code)) if !test.accepts(*code)) {
                return false;
            }
        }

        let Some(gate) = part.gate() else { return true };
        if field != gate.fields[0] {
            return !self.changes(field, gate.fields[0]);
        }
        match given {
            Some(Given::Code(code)) => was_on || !gate.is_on(*code),
            Some(Given::Saved) => true,
            Some(Given::Formula(..) | Given::Bytes(..)) | None => was_on,
        }
    }

    /// Whether a write of one field can change another: as that field itself, as the bit that
    /// clears it, or through another register at its address.
    fn changes(&self, written: FieldId, other: FieldId) -> bool {
        let part = self.part;
        let place = |field: FieldId| (part[field.register].page, part[field.register].address);
        written == other
            || part[other].cleared_by == Some(written)
            || written.register != other.register && place(written) == place(other)
    }
}
