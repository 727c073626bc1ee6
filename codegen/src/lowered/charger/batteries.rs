//! The procedures that meet a smart battery's requests for a current and a voltage.
//!
//! A battery may not look at the answers. So a limit that is zero, or that has not been met, holds
//! charging off until it is met. A limit counts as unmet from the start of its call to the end, so
//! that a call that fails or is dropped holds charging off, and can be repeated. The caller has no
//! other way to feed the watchdog, so every call starts with that.

use std::cmp::Reverse;

use super::settings::Charger;
use crate::lowered::{
    Call, ChargerMethod, CodeFrom, Hold, Input, Instruction, Note, Predicate, Procedure, Subject,
    Value,
};
use crate::model::{FedBy, Mapping, Part, max_code};

struct Batteries<'a> {
    part: &'a Part,
    charger: &'a Charger,
    /// False if the transfers of any setter feed the watchdog as well as feeding it does.
    needs_feeding: bool,
}

/// `feed` is the procedure that feeds the watchdog.
pub fn battery_procedures(part: &Part, charger: &Charger, feed: &Procedure) -> [Procedure; 2] {
    let only_reads =
        feed.body.iter().all(|step| matches!(step, Instruction::Read(..) | Instruction::Return(_)));
    let is_fed_by_any = part
        .watchdog
        .as_ref()
        .is_some_and(|watchdog| watchdog.fed_by == FedBy::Transfer && watchdog.fed_when.is_empty());
    let has_steps = feed.body.len() > 1;
    let needs_feeding = has_steps && !(is_fed_by_any && only_reads);

    let batteries = Batteries { part, charger, needs_feeding };
    [
        (ChargerMethod::BatteryCurrent, batteries.current()),
        (ChargerMethod::BatteryVoltage, batteries.voltage()),
    ]
    .map(|(method, body)| Procedure { subject: Subject::Charger(method), body })
}

fn hold(hold: Hold, is_on: bool) -> Instruction {
    Instruction::Remember(Note::Hold(hold, is_on))
}

impl Batteries<'_> {
    fn current(&self) -> Vec<Instruction> {
        let current = self.charger.current;
        let lacks_voltage = || Predicate::IsHeld(Hold::VoltageUnmet);
        let zero = || Instruction::Return(Value::Zero(current));
        // Another setting may rule the widest range out.
        let set = |top| Call::Setter(current, Input::Quantity, CodeFrom::Request(Some(top)));
        let attempts = self.mapping(current).map_or(Vec::new(), tops).into_iter().map(set);

        let mut body = vec![hold(Hold::CurrentUnmet, true)];
        body.extend(self.feed(vec![self.switch(false)]));
        body.extend([
            Instruction::when(lacks_voltage(), self.wait_for_voltage()),
            Instruction::when(
                Predicate::RequestBelow(current, 1),
                vec![self.switch(false), zero()],
            ),
            Instruction::Attempt(attempts.collect()),
            Instruction::when(Predicate::WasRefused, vec![self.switch(false)]),
            Instruction::when(Predicate::WasOutOfRange, vec![zero()]),
            Instruction::Propagate { is_output_used: true },
            Instruction::when(!lacks_voltage(), vec![self.switch(true)]),
            hold(Hold::CurrentUnmet, false),
            Instruction::Return(Value::Output),
        ]);
        body
    }

    fn voltage(&self) -> Vec<Instruction> {
        let voltage = self.charger.voltage;
        let lacks_current = || Predicate::IsHeld(Hold::CurrentUnmet);
        let zero = || Instruction::Return(Value::Zero(voltage));
        let lowest = self.mapping(voltage).and_then(Mapping::range).map_or(0, |(lowest, _)| lowest);

        let mut at_zero = self.wait_for_voltage();
        at_zero.push(zero());
        let mut refused = self.wait_for_voltage();
        refused.push(Instruction::when(Predicate::RequestBelowStep(voltage, lowest), vec![zero()]));
        let resumes = vec![!lacks_current(), Predicate::IsHeld(Hold::WaitsForVoltage)];

        let mut body = vec![hold(Hold::VoltageUnmet, true)];
        body.extend(self.feed(self.wait_for_voltage()));
        body.extend([
            Instruction::when(lacks_current(), vec![self.switch(false)]),
            Instruction::when(Predicate::RequestBelow(voltage, 1), at_zero),
            Instruction::Attempt(vec![Call::Setter(
                voltage,
                Input::Quantity,
                CodeFrom::Request(None),
            )]),
            Instruction::when(Predicate::WasRefused, refused),
            Instruction::Propagate { is_output_used: true },
            Instruction::when(Predicate::All(resumes), vec![self.switch(true)]),
            hold(Hold::WaitsForVoltage, false),
            hold(Hold::VoltageUnmet, false),
            Instruction::Return(Value::Output),
        ]);
        body
    }

    /// Feeds the watchdog. If the chip refuses that, `on_refusal` runs before the call fails.
    fn feed(&self, on_refusal: Vec<Instruction>) -> Vec<Instruction> {
        if !self.needs_feeding {
            return Vec::new();
        }
        vec![
            Instruction::Attempt(vec![Call::FeedWatchdog]),
            Instruction::when(Predicate::WasRefused, on_refusal),
            Instruction::Propagate { is_output_used: false },
        ]
    }

    /// Turns charging off until a voltage has been met.
    fn wait_for_voltage(&self) -> Vec<Instruction> {
        vec![hold(Hold::WaitsForVoltage, true), self.switch(false)]
    }

    fn switch(&self, is_on: bool) -> Instruction {
        let value = CodeFrom::Constant(is_on.into());
        Instruction::Call(Call::Setter(self.charger.gate, Input::Flag, value))
    }

    fn mapping(&self, setting: usize) -> Option<&Mapping> {
        self.part.mapping(self.part.settings[setting].content)
    }
}

/// The highest step of each range, from the highest down.
fn tops(mapping: &Mapping) -> Vec<i64> {
    let mut tops = Vec::new();
    for selector in 0..=max_code(mapping.selector_width) {
        if let Some((_, top)) = mapping.under(selector).range() {
            tops.push(top);
        }
    }
    tops.sort_unstable_by_key(|top| Reverse(*top));
    tops.dedup();
    tops
}
