//! The transfers that keep a chip under its host's control.

use crate::lowered::actions::Sequencer;
use crate::lowered::calculation::Calculator;
use crate::lowered::registers::Transfers;
use crate::lowered::{Instruction, Predicate, Procedure, Subject, Value};
use crate::model::{Access, Action, FedBy, Given, Part, RegisterId, Step, Test};

#[derive(Debug)]
pub struct WatchdogSteps {
    /// Restarts the watchdog.
    feed: Vec<Instruction>,
    /// What `maintain` starts with: feeding, and a write if the chip would otherwise go on ignoring
    /// its registers.
    pub start: Vec<Instruction>,
    /// Reads the flags that report lost settings. That goes before `apply` writes and before `verify`
    /// compares, or they would later seem to report another loss.
    pub loss_reads: Vec<Instruction>,
    /// Reads those that the chip may have from power-on, unless a limit has been set. Without that,
    /// firmware with no `Config` would seem to have lost its first limit.
    pub before_first_limit: Option<Instruction>,
}

impl WatchdogSteps {
    pub fn new<'a>(transfers: Transfers<'a>, calculator: &mut Calculator<'a>) -> Self {
        let Transfers { part, memory } = transfers;
        let mut lower = |steps: &[Step]| {
            let sequencer = Sequencer::new(transfers, calculator, "feed_watchdog");
            sequencer.sequence(steps, &[]).around(Vec::new())
        };
        let mut steps = feeding(part);
        let feed = lower(&steps);
        let writes = |step: &Step| {
            matches!(step, Step::Write(_) | Step::WriteWhole(..) | Step::Rewrite(_) | Step::Set(..))
        };
        if memory.taken_over.is_some() && !steps.iter().any(writes) {
            steps.extend(harmless_register(part).map(Step::Rewrite));
        }

        let mut loss_reads = Vec::new();
        let mut from_power_on = Vec::new();
        for flag in &memory.losses {
            loss_reads.push(Instruction::touch(flag.register));
            if part[*flag].access == Access::ReadClears && part.reset_code(&[*flag]) != Some(0) {
                from_power_on.push(Instruction::touch(flag.register));
            }
        }
        let mut before_first_limit = None;
        if !from_power_on.is_empty() {
            let is_first = !Predicate::HasSetLimits(memory.losses[0]);
            before_first_limit = Some(Instruction::when(is_first, from_power_on));
        }
        Self { feed, start: lower(&steps), loss_reads, before_first_limit }
    }

    pub fn feed_procedure(&self) -> Procedure {
        let mut body = self.feed.clone();
        body.push(Instruction::Return(Value::Nothing));
        Procedure { subject: Subject::FeedWatchdog, body }
    }
}

/// What restarts the watchdog: the action `feed_watchdog` if it is plain steps with no delay or
/// pin, or else what `watchdog` implies.
fn feeding(part: &Part) -> Vec<Step> {
    let is_feeding = |action: &&Action| action.name == "feed_watchdog" && !action.steps.is_empty();
    if let Some(action) = part.actions.iter().find(is_feeding)
        && action.arguments.is_empty()
        && action.counts.is_empty()
        && action.after.is_empty()
        && !part.waits(&action.steps)
        && part.pins_of(&action.steps).is_empty()
    {
        return action.steps.clone();
    }

    let Some(watchdog) = &part.watchdog else { return Vec::new() };
    if !watchdog.fed_when.is_empty() {
        let first_code = |test: &Test| match test {
            Test::Field(field, any) if part[*field].access.is_writable() => {
                Some((*field, Given::Code(any.first()?.0)))
            }
            _ => None,
        };
        let codes: Vec<_> = watchdog.fed_when.iter().filter_map(first_code).collect();
        return if codes.is_empty() { Vec::new() } else { vec![Step::Write(codes)] };
    }

    let step = |register| match watchdog.fed_by {
        FedBy::Transfer => Step::Read(register),
        FedBy::Write => Step::Rewrite(register),
    };
    harmless_register(part).map(step).into_iter().collect()
}

/// The register of a setting on which a read, and writing that back, have the fewest side effects.
fn harmless_register(part: &Part) -> Option<RegisterId> {
    let settings = part.settings.iter().filter(|setting| setting.in_config && setting.readable);
    let settings = settings.filter(|setting| part[setting.fields[0].register].reloads.is_empty());
    let last = part.settings.iter().filter(|setting| setting.last);
    let last: Vec<RegisterId> = last.map(|setting| setting.fields[0].register).collect();
    let side_effects = |id: &RegisterId| {
        let fields = part[*id].layout.fields.iter();
        (
            last.contains(id),
            fields
                .filter(|field| !matches!(field.access, Access::ReadWrite | Access::Read))
                .count(),
        )
    };
    settings.map(|setting| setting.fields[0].register).min_by_key(side_effects)
}
