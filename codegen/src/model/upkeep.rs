//! The transfers that keep a chip under its host's control.

use super::{Access, FedBy, FieldId, Part, RegisterId, Step, Test};

impl Part {
    /// What restarts the watchdog: the action `feed_watchdog` if it needs no delay, or else what `watchdog` implies.
    pub fn feeding(&self) -> Vec<Step> {
        let action = self.actions.iter().find(|action| action.name == "feed_watchdog" && !action.steps.is_empty());
        if let Some(action) = action.filter(|action| !action.steps.iter().any(|step| matches!(step, Step::Wait(_)))) {
            return action.steps.clone();
        }
        let Some(watchdog) = &self.watchdog else { return Vec::new() };
        if !watchdog.fed_when.is_empty() {
            let first_code = |test: &Test| match test {
                Test::Field(field, any) if self[*field].access.is_writable() => Some((*field, any.first()?.0)),
                _ => None,
            };
            return writes(watchdog.fed_when.iter().filter_map(first_code));
        }
        let step = |register| match watchdog.fed_by {
            FedBy::Transfer => Step::Read(register),
            FedBy::Write => Step::Write(register, Vec::new()),
        };
        self.harmless_register().map(step).into_iter().collect()
    }

    /// Whether pins rule some setting from a reset until the first write.
    pub fn starts_standalone(&self) -> bool {
        self.settings.iter().any(|setting| setting.standalone)
    }

    /// What `maintain` starts with: feeding, and a write if the chip would otherwise go on ignoring its registers.
    pub fn upkeep(&self) -> Vec<Step> {
        let mut steps = self.feeding();
        if self.starts_standalone() && !steps.iter().any(|step| matches!(step, Step::Write(..))) {
            steps.extend(self.harmless_register().map(|register| Step::Write(register, Vec::new())));
        }
        steps
    }

    /// Whether a step puts every register at its reset value.
    pub fn is_reset(&self, step: &Step) -> bool {
        let Step::Write(_, codes) = step else { return false };
        let is_written =
            |test: &Test| codes.iter().any(|(field, code)| test.field() == Some(*field) && test.accepts(*code));
        self.reset_by.iter().any(|condition| condition.iter().any(is_written))
    }

    /// The register of a setting on which a read, and writing that back, have the fewest side effects.
    fn harmless_register(&self) -> Option<RegisterId> {
        let settings = self.settings.iter().filter(|setting| setting.writable && setting.readable);
        let last = self.settings.iter().filter(|setting| setting.last);
        let last: Vec<RegisterId> = last.map(|setting| setting.fields[0].register).collect();
        let side_effects = |id: &RegisterId| {
            let fields = self[*id].layout.fields.iter();
            (
                last.contains(id),
                fields.filter(|field| !matches!(field.access, Access::ReadWrite | Access::Read)).count(),
            )
        };
        settings.map(|setting| setting.fields[0].register).min_by_key(side_effects)
    }
}

/// One write for each register, in the order that they are first named.
pub fn writes(codes: impl IntoIterator<Item = (FieldId, u64)>) -> Vec<Step> {
    let mut registers: Vec<Vec<(FieldId, u64)>> = Vec::new();
    for (field, code) in codes {
        match registers.iter_mut().find(|codes| codes[0].0.register == field.register) {
            Some(codes) => codes.push((field, code)),
            None => registers.push(vec![(field, code)]),
        }
    }
    registers.into_iter().map(|codes| Step::Write(codes[0].0.register, codes)).collect()
}
