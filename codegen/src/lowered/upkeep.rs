//! The transfers that keep a chip under its host's control.

use super::calculation::Calculator;
use super::operations::{Operation, Read, Transfers};
use super::sequences::Sequencer;
use crate::model::{Access, Action, FedBy, FieldId, Given, Lasts, Part, RegisterId, Step, Test};

#[derive(Debug)]
pub struct Upkeep {
    /// Restarts the watchdog.
    pub feed: Vec<Operation>,
    /// What `maintain` starts with: feeding, and a write if the chip would otherwise go on ignoring
    /// its registers.
    pub start: Vec<Operation>,
    /// The flags that report lost settings. They are read before `apply` writes and before `verify`
    /// compares, or they would later seem to report another loss.
    pub before_apply: Vec<Operation>,
    /// Those of them that a read clears, and that the chip may have from power-on. A driver reads
    /// them before it first sets a limit, or firmware with no `Config` would seem to have lost it.
    pub before_first_limit: Vec<Operation>,
    /// All those flags. Their states end when firmware shows that it controls the settings again.
    pub losses: Vec<FieldId>,
}

impl Upkeep {
    pub(super) fn new<'a>(transfers: Transfers<'a>, calculator: &mut Calculator<'a>) -> Self {
        let Transfers { part, memory } = transfers;
        let mut steps = feeding(part);
        let mut lower = |steps: &[Step]| {
            let own = Sequencer::new(transfers, calculator, "feed_watchdog").sequence(steps, &[]);
            own.start.into_iter().chain(own.body).collect()
        };
        let feed = lower(&steps);
        if memory.taken_over.is_some()
            && !steps
                .iter()
                .any(|step| matches!(step, Step::Write(_) | Step::Rewrite(_) | Step::Set(..)))
        {
            steps.extend(harmless_register(part).map(Step::Rewrite));
        }
        let flags = part.flags.iter().filter(|flag| flag.lasts == Lasts::UntilApplied);
        let losses: Vec<FieldId> = flags.map(|flag| flag.field).collect();

        let mut before_apply = Vec::new();
        let mut before_first_limit = Vec::new();
        for flag in &losses {
            let read = || Operation::Read(Read(vec![(flag.register, false)]));
            before_apply.push(read());
            if part[*flag].access == Access::ReadClears && part.reset_code(&[*flag]) != Some(0) {
                before_first_limit.push(read());
            }
        }
        Self { feed, start: lower(&steps), before_apply, before_first_limit, losses }
    }
}

/// What restarts the watchdog: the action `feed_watchdog` if it is plain steps with no delay, or
/// else what `watchdog` implies.
fn feeding(part: &Part) -> Vec<Step> {
    let is_plain = |action: &&Action| {
        action.arguments.is_empty()
            && action.counts.is_empty()
            && action.after.is_empty()
            && !part.waits(&action.steps)
    };
    let action = part.actions.iter().find(|it| it.name == "feed_watchdog" && !it.steps.is_empty());
    if let Some(action) = action.filter(is_plain) {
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
