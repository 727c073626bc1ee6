//! Finds the gaps that are longer than the watchdog allows.

use std::time::Duration;

use regsmith_codegen::model::{Condition, FedBy, Part, Test, Watchdog, show_time};

use super::memory::Memory;
use super::transfer::{Kind, ProblemKind, Transfer};

#[derive(Default)]
pub struct Timer {
    /// The time of the last transfer.
    last: Option<f64>,
    /// How many seconds it has run, once the capture has shown it started.
    hunger: Option<f64>,
}

/// The time that it allows now, and whether that rests on a reset value. `None` if it is off, or
/// if that cannot be told.
fn timeout(part: &Part, watchdog: &Watchdog, memory: &Memory<'_>) -> Option<(Duration, bool)> {
    let mut is_assumed = false;
    for (condition, time) in &watchdog.timeouts {
        let mut holds = true;
        for test in condition {
            let field = test.field()?;
            let shown = memory.code(field, 0);
            is_assumed |= shown.is_none();
            holds &= test.accepts(shown.or(part.reset_code(&[field]))?);
        }
        if holds {
            return Some((*time, is_assumed));
        }
    }
    None
}

impl Timer {
    /// Lets the time up to a transfer pass.
    pub fn pass(&mut self, part: &Part, memory: &mut Memory<'_>, transfer: &mut Transfer<'_>) {
        let Some((watchdog, now)) = part.watchdog.as_ref().zip(transfer.at.time) else { return };
        let passed = self.last.replace(now).map_or(0.0, |last| (now - last).max(0.0));
        let Some((hunger, (limit, is_assumed))) = self.hunger.zip(timeout(part, watchdog, memory))
        else {
            return;
        };
        let hunger = hunger + passed;
        self.hunger = Some(hunger).filter(|hunger| *hunger <= limit.as_secs_f64());
        if self.hunger.is_none() {
            let caveat = if is_assumed { ", unless it was set before the capture" } else { "" };
            let limit = show_time(limit);
            let message = format!(
                "nothing has fed the watchdog for {hunger:.3} s; it allows {limit}{caveat}"
            );
            transfer.report(ProblemKind::Watchdog, message);
            memory.doubt(watchdog);
        }
    }

    /// For a transfer that the chip has heard, once that has been applied.
    pub fn feed(&mut self, part: &Part, memory: &Memory<'_>, transfer: &Transfer<'_>) {
        let Some(watchdog) = &part.watchdog else { return };
        let is_write = transfer.kind == Kind::Command
            || transfer.kind == Kind::Write && !transfer.data.is_empty();
        let is_written = |condition: &Condition| {
            let is_touched = |field: &_| memory.has_touched(*field);
            let accepts = |test: &Test| {
                test.field()
                    .and_then(|field| memory.code(field, 0))
                    .is_none_or(|it| test.accepts(it))
            };
            is_write
                && condition.iter().filter_map(Test::field).any(|it| is_touched(&it))
                && condition.iter().all(accepts)
        };
        let feeds =
            watchdog.fed_when.is_empty() || self.hunger.is_none() || is_written(&watchdog.fed_when);
        if feeds && (is_write || watchdog.fed_by == FedBy::Transfer) {
            self.hunger = Some(0.0);
        }
    }
}
