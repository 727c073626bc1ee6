//! What is wrong with a write. Only what the capture has shown counts against it.

use regsmith::support::Direction;
use regsmith_codegen::model::{Access, Condition, FieldId, Given, Setting, Step, Test};

use super::Replay;
use super::memory::Held;
use super::transfer::{Problem, ProblemKind, Transfer};
use crate::input::dump::{Element, ElementId};
use crate::values::reading::{Bits, FieldReading, LayoutReading, mask};
use crate::values::value::Value;

/// Whether a burst that has started elsewhere leaves only zeros here, as one that clears the whole
/// map does.
pub fn only_passes(transfer: &Transfer<'_>, bytes: &[u8]) -> bool {
    !transfer.items.is_empty() && bytes.iter().all(|byte| *byte == 0)
}

/// An access in a direction that a register does not have.
pub fn closed(
    transfer: &mut Transfer<'_>,
    element: &Element<'_>,
    direction: Direction,
    own: &[u8],
) {
    let name = &element.name;
    match direction {
        Direction::Read => transfer.note(format!("{name} is write-only, so its read says nothing")),
        Direction::Write if only_passes(transfer, own) => {
            transfer.note(format!("the burst passes {name}, which is read-only"));
        }
        Direction::Write => transfer.report(ProblemKind::ReadOnly, format!("{name} is read-only")),
    }
}

/// Codes with no meaning. One that the chip has held, as in `before`, is only written back.
pub fn reserved_codes(
    name: &str,
    reading: &LayoutReading<'_>,
    before: Option<&Bits>,
) -> Vec<Problem> {
    let is_wrong = |own: &&FieldReading<'_>| {
        let field = own.field;
        // Where a field has no reset value, 0 is what firmware gives it while it is of no use.
        let blank = reading.layout.reset_code(field).unwrap_or(0);
        let is_blank = matches!(own.reading.value, Value::Undocumented(code) if code == blank);
        let is_idle = reading.layout.arms(field) && own.code == Some(field.idle.unwrap_or(0));
        let is_held = before.and_then(|bits| bits.code(field)) == own.code;
        reading.is_invalid(own) && !(is_blank || is_idle || is_held)
    };
    let problem = |own: &FieldReading<'_>| Problem {
        kind: ProblemKind::ReservedCode,
        message: format!("{name}.{} gets the {}", own.field.name, own.reading.value),
    };
    reading.fields.iter().filter(is_wrong).map(problem).collect()
}

/// Reserved codes, and reserved bits that are neither as the chip has held them nor as at reset.
pub fn reserved(
    transfer: &mut Transfer<'_>,
    element: &Element<'_>,
    reading: &LayoutReading<'_>,
    written: &Bits,
    before: Option<&Held>,
) {
    let layout = reading.layout;
    let before = before.map(|held| &held.bits);
    transfer.problems.extend(reserved_codes(&element.name, reading, before));
    if layout.fields.is_empty() {
        return;
    }
    let named = mask(layout, |field| !field.reserved);
    let ignored = mask(layout, |field| !field.access.is_writable());
    let reset = Bits::reset(layout);
    let is_wrong = |bit: &u32| {
        let of = |bytes: &[u8]| bytes[*bit as usize / 8] >> (bit % 8) & 1 == 1;
        let value = |bits: &Bits| of(&bits.known).then(|| of(&bits.bytes));
        let usual = [before.and_then(value), value(&reset)];
        value(written).is_some_and(|now| {
            !of(&named)
                && (now || !of(&ignored))
                && usual.contains(&Some(!now))
                && !usual.contains(&Some(now))
        })
    };
    let wrong: Vec<_> = (0..layout.width).rev().filter(is_wrong).map(|it| it.to_string()).collect();
    if !wrong.is_empty() {
        let noun = if wrong.len() == 1 { "bit" } else { "bits" };
        let message =
            format!("it changes the reserved {noun} {} of {}", wrong.join(", "), element.name);
        transfer.report(ProblemKind::ReservedBit, message);
    }
}

impl<'a> Replay<'a> {
    /// To be called before the write is applied.
    pub(super) fn check_preconditions(
        &self,
        transfer: &mut Transfer<'a>,
        id: ElementId,
        bits: &Bits,
    ) {
        let element = &self.registers[id];
        let changes = |field: &FieldId| {
            let new = bits.code(&self.part[*field]).filter(|_| field.register == element.id);
            let old = self.memory.code(*field, element.position);
            new.zip(old).is_some_and(|(new, old)| new != old)
        };
        let is_changed = |setting: &&Setting| setting.pieces().iter().any(changes);
        for setting in self
            .values
            .settings_of(element.id)
            .filter(|it| !it.requires.is_empty())
            .filter(is_changed)
        {
            let is_broken = |test: &&Test| {
                let code =
                    test.field().and_then(|field| self.present_code(field, element.position));
                code.is_some_and(|code| !test.accepts(code))
            };
            let broken: Condition = setting.requires.iter().filter(is_broken).cloned().collect();
            if !broken.is_empty() {
                let needed = self.part.show_condition(&broken);
                let message = format!("{} may change only while {needed}", setting.name);
                transfer.report(ProblemKind::Precondition, message);
            }
        }
    }

    /// A code that the chip may end by itself counts only if it has been read since the last write.
    fn present_code(&self, field: FieldId, position: usize) -> Option<u64> {
        let held = self.memory.held.get(&self.registers.element(field.register, position))?;
        let own = &self.part[field];
        let code = held.bits.code(own)?;
        let meaning = |code| Value::of(self.board, own.content, own.width, code);
        let gives = |(id, given): &(FieldId, Given)| {
            *id == field && matches!(given, Given::Code(it) if meaning(*it) == meaning(code))
        };
        let starts_and_polls = |steps: &[Step]| {
            matches!(steps, [Step::Write(fields), rest @ ..] if fields.iter().any(gives)
                && rest.iter().any(|step| matches!(step, Step::Poll { .. })))
        };
        let is_passing = own.access != Access::ReadWrite
            || self.part.actions.iter().any(|action| {
                (0..action.steps.len()).any(|at| starts_and_polls(&action.steps[at..]))
            });
        (!is_passing || held.is_read && held.serial > self.memory.last_write).then_some(code)
    }

    /// To be called after the write is applied.
    pub(super) fn check_reset(
        &mut self,
        transfer: &mut Transfer<'a>,
        id: ElementId,
        written: &Bits,
        before: Option<&Held>,
    ) {
        let part = self.part;
        let element = &self.registers[id];
        let is_own = |field: &FieldId| field.register == element.id;
        let is_met = |condition: &&Condition| {
            let code = |field: FieldId| match is_own(&field) {
                true => written.code(&part[field]),
                false => self.memory.code(field, 0),
            };
            condition.iter().filter_map(Test::field).any(|field| is_own(&field))
                && condition
                    .iter()
                    .all(|it| it.field().and_then(code).is_some_and(|code| it.accepts(code)))
        };
        let Some(condition) = part.reset_by.iter().find(is_met) else { return };
        self.resets = true;
        let Some(read) = before.filter(|held| held.is_read).map(|held| &held.bits) else { return };
        let fields: Vec<FieldId> =
            condition.iter().filter_map(Test::field).filter(is_own).collect();
        let is_echo =
            fields.iter().all(|it| part[*it].get(&read.bytes) == part[*it].get(&written.bytes));
        // Nobody who means to reset a chip changes a setting with the same write.
        let sets_more = part.field_ids(element.id).any(|it| {
            let field = &part[it];
            field.access == Access::ReadWrite && field.get(&read.bytes) != field.get(&written.bytes)
        });
        if is_echo && sets_more {
            let message = format!("{} is written back as it was read", part.path(fields[0]));
            transfer.report(ProblemKind::ResetWrittenBack, message);
        }
    }
}
