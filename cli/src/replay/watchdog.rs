//! Finds the gaps that are longer than the watchdog allows.

use std::time::Duration;

use regsmith_codegen::model::{FedBy, Part, Test, Watchdog, show_time};

use super::memory::Memory;
use super::transfer::{Kind, ProblemKind, Transfer};

#[derive(Default)]
pub struct Timer {
    /// The time of the last transfer.
    last: Option<f64>,
    /// How many seconds it has run, once the capture has shown it started.
    since_fed: Option<f64>,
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
        let (Some(watchdog), Some(now)) = (&part.watchdog, transfer.at.time) else { return };
        let passed = self.last.replace(now).map_or(0.0, |last| (now - last).max(0.0));
        let Some(since_fed) = self.since_fed else { return };
        let Some((limit, is_assumed)) = timeout(part, watchdog, memory) else { return };

        let since_fed = since_fed + passed;
        if since_fed <= limit.as_secs_f64() {
            self.since_fed = Some(since_fed);
        } else {
            self.since_fed = None;
            let caveat = if is_assumed { ", unless it was set before the capture" } else { "" };
            let limit = show_time(limit);
            let message = format!(
                "nothing has fed the watchdog for {since_fed:.3} s; it allows {limit}{caveat}"
            );
            transfer.report(ProblemKind::Watchdog, message);
            memory.expire_watchdog();
        }
    }

    /// For a transfer that the chip has heard, once that has been applied.
    pub fn feed(&mut self, part: &Part, memory: &Memory<'_>, transfer: &Transfer<'_>) {
        let Some(watchdog) = &part.watchdog else { return };
        let is_write = transfer.kind == Kind::Command
            || transfer.kind == Kind::Write && !transfer.data.is_empty();
        let accepts = |test: &Test| {
            let code = test.field().and_then(|field| memory.code(field, 0));
            code.is_none_or(|code| test.accepts(code))
        };
        let meets_condition =
            is_write && memory.may_have_fed() && watchdog.fed_when.iter().all(accepts);

        let feeds = watchdog.fed_when.is_empty() || self.since_fed.is_none() || meets_condition;
        if feeds && (is_write || watchdog.fed_by == FedBy::Transfer) {
            self.since_fed = Some(0.0);
        }
    }
}
