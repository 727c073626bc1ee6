//! The passing of time: the watchdog, pulses, rules that take a while, and what a test has put off.

use alloc::vec;
use alloc::vec::Vec;
use core::mem;
use core::time::Duration;

use super::cell::Cause;
use super::device::{Device, Occasion};
use super::table::Event;

/// Of those that are due at one moment, the earliest in this list goes first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Due {
    PulseEnd(usize),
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

        while self.take_due(end, &mut is_idle).is_some() {}
        self.pass_until(end, &is_idle);
    }

    /// When a register or a pin will next change by itself, if it does by `end`.
    pub fn next_change(&mut self, end: Duration) -> Option<Duration> {
        let mut is_idle = vec![false; self.rules.len()];
        if self.next_due(&is_idle)?.0 > end {
            return None;
        }

        // Only a trial can tell. The log may be long, and the trial has no use for it.
        let log = mem::take(&mut self.log);
        let mut trial = self.clone();
        self.log = log;
        while !trial.take_due(end, &mut is_idle)? {}
        Some(trial.now)
    }

    /// Does the next thing that is due by `end`, if any, and tells whether that changed something.
    fn take_due(&mut self, end: Duration, is_idle: &mut [bool]) -> Option<bool> {
        let (moment, due) = self.next_due(is_idle)?;
        if moment > end {
            return None;
        }

        self.pass_until(moment, is_idle);
        let before = self.contents();
        match due {
            Due::PulseEnd(pin) => self.end_pulse(pin),
            Due::Change => self.make_change(),
            Due::Rule(at) => self.finish_rule(at),
            Due::Watchdog => self.expire(),
        }

        let has_changed = self.contents() != before;
        match due {
            Due::Rule(at) if !has_changed => is_idle[at] = true,
            _ => is_idle.fill(false),
        }
        Some(has_changed)
    }

    /// The bytes of the registers and of the commands' outputs, and when each pin's pulse ends.
    fn contents(&self) -> (Vec<u8>, Vec<Option<Duration>>) {
        let registers = self.memory.cells.iter().flat_map(|cell| &cell.bytes);
        let outputs = self.responders.iter().flat_map(|responder| &responder.response);
        let bytes = registers.chain(outputs).copied().collect();
        (bytes, self.wires.iter().map(|wire| wire.pulse_ends).collect())
    }

    /// How long the watchdog may go unfed with the present settings. `None` while it is off.
    fn timeout(&self) -> Option<Duration> {
        let timeouts = self.part.watchdog.as_ref()?.timeouts;
        timeouts.iter().find(|(when, _)| self.memory.holds(when)).map(|(_, time)| *time)
    }

    fn next_due(&self, is_idle: &[bool]) -> Option<(Duration, Due)> {
        let mut all = Vec::new();
        for (pin, wire) in self.wires.iter().enumerate() {
            if let Some(moment) = wire.pulse_ends {
                all.push((moment, Due::PulseEnd(pin)));
            }
        }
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

    fn end_pulse(&mut self, pin: usize) {
        self.wires[pin].pulse_ends = None;
        self.drive_outputs();
    }

    fn make_change(&mut self) {
        let (_, change) = self.changes.remove(0);
        self.impose(change);
    }

    fn finish_rule(&mut self, at: usize) {
        let repeats = !self.rules[at].repeats_until.is_empty();
        self.started[at] = repeats.then_some(self.now);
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
