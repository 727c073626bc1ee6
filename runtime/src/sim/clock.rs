//! The passing of time: the watchdog, rules that take a while, and what a test has put off.

use alloc::vec;
use alloc::vec::Vec;
use core::time::Duration;

use super::cell::Cause;
use super::device::{Device, Occasion};
use super::table::Event;

/// Of those that are due at one moment, the earliest in this list goes first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Due {
    Change,
    Rule(usize),
    Watchdog,
}

impl Device {
    pub fn advance(&mut self, time: Duration) {
        let end = self.now.saturating_add(time);
        // A rule that repeats and has changed nothing is skipped until something else happens. So a
        // simulated day of conversions costs no more than a second of them.
        let mut is_idle = vec![false; self.rules.len()];

        while let Some((moment, due)) = self.next_due(&is_idle)
            && moment <= end
        {
            self.pass_until(moment, &is_idle);
            let before = self.contents();
            match due {
                Due::Change => self.make_change(),
                Due::Rule(at) => self.finish_rule(at),
                Due::Watchdog => self.expire(),
            }
            match due {
                Due::Rule(at) if self.contents() == before => is_idle[at] = true,
                _ => is_idle.fill(false),
            }
        }
        self.pass_until(end, &is_idle);
    }

    fn contents(&self) -> Vec<u8> {
        self.memory.cells.iter().flat_map(|cell| &cell.bytes).copied().collect()
    }

    /// How long the watchdog may go unfed with the present settings. `None` while it is off.
    fn timeout(&self) -> Option<Duration> {
        let timeouts = self.part.watchdog.as_ref()?.timeouts;
        timeouts.iter().find(|(when, _)| self.memory.holds(when)).map(|(_, time)| *time)
    }

    fn next_due(&self, is_idle: &[bool]) -> Option<(Duration, Due)> {
        let mut all = Vec::new();
        if let Some((moment, _)) = self.changes.first() {
            all.push((*moment, Due::Change));
        }
        for (at, rule) in self.rules.iter().enumerate() {
            if !self.is_stalled
                && !is_idle[at]
                && let Some(started) = self.started[at]
                && let Some(time) = self.time_of(rule)
                && let Some(moment) = started.checked_add(time)
            {
                all.push((moment.max(self.now), Due::Rule(at)));
            }
        }
        if let Some(since_fed) = self.since_fed
            && let Some(timeout) = self.timeout()
        {
            all.push((self.now.saturating_add(timeout.saturating_sub(since_fed)), Due::Watchdog));
        }
        all.into_iter().min()
    }

    /// Moves the clock to a moment before which nothing is due.
    fn pass_until(&mut self, moment: Duration, is_idle: &[bool]) {
        if let Some(since_fed) = self.since_fed
            && self.timeout().is_some()
        {
            self.since_fed = Some(since_fed.saturating_add(moment - self.now));
        }
        for (at, rule) in self.rules.iter().enumerate() {
            if is_idle[at]
                && let Some(started) = self.started[at]
                && let Some(time) = self.time_of(rule)
            {
                let into_round = (moment - started).as_nanos() % time.as_nanos();
                self.started[at] = Some(moment - Duration::from_nanos(into_round as u64));
            }
        }
        self.now = moment;
    }

    fn make_change(&mut self) {
        let (_, change) = self.changes.remove(0);
        self.impose(change);
    }

    fn finish_rule(&mut self, at: usize) {
        self.started[at] = None;
        self.act(&self.rules[at]);
        self.follow_state();
    }

    fn expire(&mut self) {
        self.since_fed = None;
        self.undergo(Occasion::Plain(Event::Watchdog), |device| {
            device.memory.reset(Cause::Watchdog);
            for (field, code) in device.part.watchdog.iter().flat_map(|watchdog| watchdog.raises) {
                device.memory.set(*field, *code);
            }
        });
    }
}
