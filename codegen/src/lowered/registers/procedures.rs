//! What goes with each transfer of a register: its page, its events and its copy.

use super::{Keep, Transfers, WriteRule};
use crate::lowered::status::watch_steps;
use crate::lowered::{
    CodeFrom, Failure, Instruction, Note, Predicate, Procedure, Purpose, Read, Route, Subject,
    Value, Write,
};
use crate::model::{PageMode, Part, RegisterId, Test};

/// The procedures that read and write one register. They are in pieces around their one transfer,
/// since a burst runs each piece for all its registers and makes one transfer for them all. No piece
/// makes a transfer of its own.
///
/// - A read is `before_read` if it is the driver's own, the page, the transfer and `after_read`.
/// - A write is the page, `before_write`, the transfer and `after_write`.
/// - A masked write turns to the page once. It takes the bits that it keeps from the copy after
///   `before_recall`, or with no copy from a read, and then writes. One that goes by `Route::Byte`
///   needs no piece.
/// - A handle's `modify` is the driver's own read, and then a write that does not turn the page.
///
/// A handle, of a FIFO too, is given out only after `require_indices`. It asks nothing of the board.
#[derive(Debug)]
pub struct RegisterProcedures {
    /// What `Subject::TurnPage` is given, for the first element of an array.
    pub page: Option<u32>,
    /// The same for a burst that starts here.
    pub burst_page: Option<u32>,
    pub before_read: Vec<Instruction>,
    pub after_read: Vec<Instruction>,
    pub before_recall: Vec<Instruction>,
    pub before_write: Vec<Instruction>,
    pub after_write: Vec<Instruction>,
}

impl RegisterProcedures {
    pub(crate) fn new(transfers: Transfers<'_>, id: RegisterId) -> Self {
        let Transfers { part, memory } = transfers;
        let page = |len| part.paging.and_then(|paging| paging.needed(&part[id], len));
        let mut watches = Vec::from_iter(memory.watches(id));
        let after_read = watch_steps(&watches);
        watches.retain(|watch| watch.on_write);

        let mut procedures = Self {
            page: page(part[id].layout.len()),
            burst_page: page(2),
            before_read: Vec::new(),
            after_read,
            before_recall: Vec::new(),
            before_write: Vec::new(),
            after_write: watch_steps(&watches),
        };
        procedures.keep_events(transfers, id);
        procedures.follow_copies(transfers, id);
        procedures
    }

    fn keep_events(&mut self, transfers: Transfers<'_>, id: RegisterId) {
        for kept in transfers.memory.kept(id) {
            // Counts cannot be merged, so a second read would lose one.
            if kept.keep == Keep::Count {
                let has_room = !Predicate::HasCount(*kept);
                self.before_read.push(Instruction::Require(has_room, Failure::EventPending));
            }
            if !kept.keep.stays_in_the_chip() {
                self.after_read.push(Instruction::Remember(Note::Events(*kept)));
            }
        }
    }

    fn follow_copies(&mut self, transfers: Transfers<'_>, id: RegisterId) {
        let Transfers { part, memory } = transfers;
        let mut resets = Vec::new();
        let mut may_reset = Vec::new();
        for reset in memory.copies.resets.get(&id).into_iter().flatten() {
            let list = if reset.is_certain { &mut resets } else { &mut may_reset };
            list.push(is_written(&reset.when));
        }

        if memory.copies.places.contains_key(&id) {
            // A doubt does not stop a write that turns the gate off, or that resets the chip.
            let mut allowed = vec![!Predicate::CopiesDoubt(id)];
            allowed.extend(turns_the_gate_off(part, id));
            allowed.extend(resets.clone());
            self.before_recall
                .push(Instruction::Require(Predicate::Any(allowed), Failure::InDoubt));
            self.before_write.push(Instruction::Remember(Note::Doubt(id)));
            self.after_write.push(Instruction::Remember(Note::Copy(id)));
        }

        let note_if = |any: Vec<Predicate>, note| {
            if any.is_empty() {
                return None;
            }
            Some(Instruction::when(Predicate::Any(any), vec![Instruction::Remember(note)]))
        };
        self.before_write.extend(note_if([&resets[..], &may_reset].concat(), Note::Resetting));
        self.after_write.extend(note_if(may_reset, Note::Resetting));
        self.after_write.extend(note_if(resets, Note::Reset));
    }
}

/// Whether the value that is written meets some tests.
fn is_written(tests: &[Test]) -> Predicate {
    let mut all = Vec::new();
    for test in tests {
        if let Test::Field(field, codes) = test {
            all.push(Predicate::CodeAmong(*field, codes.clone()));
        }
    }
    Predicate::All(all)
}

/// `None` unless the copy of this register has the main gate.
fn turns_the_gate_off(part: &Part, id: RegisterId) -> Option<Predicate> {
    let gate = part.gate()?;
    let field = gate.fields[0];
    if field.register != id || !part[field].is_copied {
        return None;
    }
    let off = gate.code_for(false);
    Some(Predicate::All(vec![
        !Predicate::Copies(field),
        Predicate::CodeAmong(field, vec![(off, off)]),
    ]))
}

/// The page is not remembered, since a reset may change it.
pub fn page_procedure(part: &Part) -> Option<Procedure> {
    let paging = part.paging?;
    let field = paging.field;
    let register = field.register;
    let write = |route| {
        let update = WriteRule::of(&part[register].layout).update(&[&part[field]]);
        let codes = vec![(vec![field], CodeFrom::Page)];
        Instruction::Write(Write { register, codes, update, route })
    };
    let read = Instruction::Read(Read(vec![(register, true)]), Purpose::Own);
    let is_there = Predicate::IsOnPage(field);

    let mut body = match paging.mode {
        PageMode::Selected => vec![write(Route::Full)],
        PageMode::Checked => vec![read, Instruction::Require(is_there, Failure::Precondition)],
        PageMode::Increment => {
            vec![read, Instruction::when(!is_there, vec![write(Route::OverRead)])]
        }
    };
    body.push(Instruction::Return(Value::Nothing));
    Some(Procedure { subject: Subject::TurnPage, body })
}
