//! Steps that test conditions: `expect`, `poll` and `when`.

use std::collections::BTreeSet;
use std::mem;
use std::time::Duration;

use super::sequencer::Sequencer;
use crate::lowered::{Check, Failure, Instruction, Predicate};
use crate::model::{Condition, Conditions, Origin, Step, Test, split_off_board};

impl Sequencer<'_, '_> {
    /// What it needs of the board and the arguments goes to the start.
    pub(super) fn expect(&mut self, any: &[Condition], reads_anew: bool) -> Vec<Instruction> {
        let mut any = any.to_vec();
        // The chip may leave the step out, and it must not fail then.
        if !self.is_up_to_the_chip
            && let Some(known) = known_share(&any)
        {
            self.admissions.push(Instruction::Require(self.meets(&known), Failure::Unexpected));
            if !is_on_chip(&any) {
                return Vec::new();
            }
            if let [only] = &mut any[..] {
                only.retain(Test::is_on_chip);
            }
        }

        let mut instructions = self.look(&any, reads_anew);
        instructions.push(Instruction::Require(self.meets(&any), Failure::Unexpected));
        instructions
    }

    pub(super) fn poll(
        &mut self,
        until: &[Condition],
        [every, timeout]: [Duration; 2],
        keeps: Option<Origin>,
    ) -> Vec<Instruction> {
        let mut instructions = vec![Instruction::Poll {
            reads: self.look(until, true),
            until: self.checks(until),
            every,
            waits: timeout.as_nanos().div_ceil(every.as_nanos()) as u32,
            leaves: keeps,
        }];
        instructions.extend(keeps.map(|origin| self.kept_as(origin)));
        instructions
    }

    /// The start makes the checks of these steps too, unless the board or an argument rules them out.
    pub(super) fn branch(&mut self, any: &[Condition], steps: &[Step]) -> Vec<Instruction> {
        let mut instructions = self.look(any, false);
        let then = match known_share(any) {
            None => self.sometimes(any, steps),
            Some(known) => {
                let early = mem::take(&mut self.early);
                let admissions = mem::take(&mut self.admissions);
                let body = self.sometimes(any, steps);
                let own = mem::replace(&mut self.early, early);
                let codes = self.compute(own);

                let checks =
                    [codes.clone(), mem::replace(&mut self.admissions, admissions)].concat();
                if !checks.is_empty() {
                    let admit = Instruction::Admit { call: None, checks };
                    self.admissions.push(Instruction::when(self.meets(&known), vec![admit]));
                }
                [codes, body].concat()
            }
        };

        // Nothing is left of steps that only check the board.
        if !then.is_empty() {
            instructions.push(Instruction::when(self.meets(any), then));
        }
        instructions
    }

    /// Steps that later ones cannot count on, for a reading or for a flag that is drained.
    fn sometimes(&mut self, any: &[Condition], steps: &[Step]) -> Vec<Instruction> {
        let before = (self.kept.clone(), self.cycled.clone(), self.is_up_to_the_chip);
        self.is_up_to_the_chip |= is_on_chip(any);
        let mut instructions = self.steps(steps);
        Self::drop_needless_keeps(&mut instructions);
        (self.kept, self.cycled, self.is_up_to_the_chip) = before;
        instructions
    }

    /// Gets all that some conditions test, each once: registers, then commands, then pins.
    fn look(&mut self, any: &[Condition], reads_anew: bool) -> Vec<Instruction> {
        let transfers = self.transfers;
        let tests = || any.iter().flatten();
        let is_latched = |test: &Test| test.field().is_some_and(|id| transfers.is_latched(id));

        let values = tests().filter(|test| !is_latched(test));
        let mut unread: BTreeSet<Origin> = values.filter_map(Test::origin).collect();
        let recalls = if reads_anew { Vec::new() } else { self.recall(&mut unread) };

        let mut fields = Vec::new();
        let mut commands = BTreeSet::new();
        let mut pins = BTreeSet::new();
        for test in tests() {
            let is_due =
                is_latched(test) || test.origin().is_some_and(|each| unread.contains(&each));
            match test {
                Test::Field(field, _) if is_due => fields.push(*field),
                Test::Output(piece, _) if is_due => _ = commands.insert(piece.origin),
                Test::Pin(pin, _) => _ = pins.insert(*pin),
                _ => {}
            }
        }
        self.may_have_woken |= !commands.is_empty();

        let mut instructions = transfers.read_fields(&fields);
        instructions.extend(transfers.gather(&commands));
        instructions.extend(pins.into_iter().map(Instruction::Sense));
        instructions.extend(recalls);
        instructions
    }

    fn checks(&self, any: &[Condition]) -> Vec<Vec<Check>> {
        any.iter().map(|condition| self.transfers.checks(condition)).collect()
    }

    fn meets(&self, any: &[Condition]) -> Predicate {
        Predicate::Meets(self.checks(any))
    }
}

fn is_on_chip(any: &[Condition]) -> bool {
    any.iter().flatten().any(Test::is_on_chip)
}

/// What the board and the arguments must meet for any of some conditions to hold. `None` if one of
/// them asks nothing of those.
fn known_share(any: &[Condition]) -> Option<Conditions> {
    let mut shares = Vec::new();
    for condition in any {
        let (known, _) = split_off_board(condition.clone());
        if known.is_empty() {
            return None;
        }
        shares.push(known);
    }
    Some(shares)
}
