//! What is wrong with a write. Only what the capture has shown counts against it.

use regsmith::support::Direction;
use regsmith_codegen::model::{Access, Condition, FieldId, Given, Step, Test};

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
    bytes: &[u8],
) {
    let name = &element.name;
    match direction {
        Direction::Read => transfer.note(format!("{name} is write-only, so its read says nothing")),
        Direction::Write if only_passes(transfer, bytes) => {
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
    let mut problems = Vec::new();
    for written in &reading.fields {
        let FieldReading { field, code, reading: meaning, .. } = written;
        // Where a field has no reset value, 0 is what firmware gives it while it is of no use.
        let blank = reading.layout.reset_code(field).unwrap_or(0);
        let is_blank = matches!(meaning.value, Value::Undocumented(code) if code == blank);
        let is_idle = reading.layout.arms(field) && *code == Some(field.idle.unwrap_or(0));
        let is_held = before.and_then(|bits| bits.code(field)) == *code;
        if reading.is_invalid(written) && !(is_blank || is_idle || is_held) {
            let message = format!("{name}.{} gets the {}", field.name, meaning.value);
            problems.push(Problem { kind: ProblemKind::ReservedCode, message });
        }
    }
    problems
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
    let mut wrong = Vec::new();
    for bit in (0..layout.width).rev() {
        let is_set = |bytes: &[u8]| bytes[bit as usize / 8] >> (bit % 8) & 1 == 1;
        let value = |bits: &Bits| is_set(&bits.known).then(|| is_set(&bits.bytes));
        let Some(now) = value(written) else { continue };
        if is_set(&named) || !now && is_set(&ignored) {
            continue;
        }
        let usual = [before.and_then(value), value(&reset)];
        if usual.contains(&Some(!now)) && !usual.contains(&Some(now)) {
            wrong.push(bit.to_string());
        }
    }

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
            let new = bits.code(&self.part[*field]);
            let old = self.memory.code(*field, element.position);
            new.zip(old).is_some_and(|(new, old)| new != old)
        };
        let is_broken = |test: &&Test| {
            let code = test.field().and_then(|field| self.present_code(field, element.position));
            code.is_some_and(|code| !test.accepts(code))
        };

        for (setting, fields) in &self.registers.effects(id).guards {
            if !fields.iter().any(changes) {
                continue;
            }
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
        let described = &self.part[field];
        let code = held.bits.code(described)?;
        let meaning = |code| Value::of(self.board, described.content, described.width, code);

        let gives = |(id, given): &(FieldId, Given)| {
            *id == field && matches!(given, Given::Code(given) if meaning(*given) == meaning(code))
        };
        let starts_and_polls = |steps: &[&Step]| {
            matches!(steps, [Step::Write(fields), rest @ ..] if fields.iter().any(gives)
                && rest.iter().any(|step| matches!(step, Step::Poll { .. })))
        };

        let is_passing = described.access != Access::ReadWrite
            || self.part.actions.iter().any(|action| {
                let steps = self.part.reached(&action.steps);
                (0..steps.len()).any(|at| starts_and_polls(&steps[at..]))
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
        let is_here = |field: &FieldId| field.register == element.id;
        let holds = |test: &Test| {
            let Some(field) = test.field() else { return false };
            let code = if is_here(&field) {
                written.code(&part[field])
            } else {
                self.memory.code(field, 0)
            };
            code.is_some_and(|code| test.accepts(code))
        };
        let resets_when = &self.registers.effects(id).resets_when;
        let Some(condition) = resets_when.iter().find(|when| when.iter().all(holds)) else {
            return;
        };
        self.resets = true;

        let Some(Held { bits: read, is_read: true, .. }) = before else { return };
        let is_kept =
            |field: FieldId| part[field].get(&read.bytes) == part[field].get(&written.bytes);
        let fields: Vec<FieldId> =
            condition.iter().filter_map(Test::field).filter(is_here).collect();
        let is_echo = fields.iter().all(|field| is_kept(*field));
        // Nobody who means to reset a chip changes a setting with the same write.
        let sets_more = part
            .field_ids(element.id)
            .any(|field| part[field].access == Access::ReadWrite && !is_kept(field));

        if is_echo && sets_more {
            let message = format!("{} is written back as it was read", part.path(fields[0]));
            transfer.report(ProblemKind::ResetWrittenBack, message);
        }
    }
}
