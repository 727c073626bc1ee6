//! Finds where the kernel has lost events, and withdraws the messages that this puts in doubt.
//!
//! Each CPU has its own buffer, and a loss is marked where that CPU's events go on. Up to there the
//! other CPUs' events still come, and the start of one transfer may be joined to the end of another.

use std::collections::{HashMap, VecDeque};

use super::event::time;
use crate::input::capture::format::{Doubt, Found, HELD, Hints};
use crate::input::capture::message::{Body, End, Message, Moment};
use crate::input::lines::Line;

const UNPLACED: &str = "perf has lost events, and this text does not say where; give \
                        `perf script` the option `--show-lost-events`";

/// What a line says of losses.
#[derive(Clone, Copy, PartialEq)]
pub enum Sign {
    /// Events of this CPU are missing since its last one.
    Gap(Option<u16>),
    /// Some CPU's oldest events have been overwritten.
    Wrapped,
    /// The trace is a file of `trace-cmd`.
    Recorded,
    /// Events are missing somewhere.
    Total,
}

/// The `[001]` before an event.
fn cpu_of(text: &str) -> Option<u16> {
    for word in text.split_whitespace().take_while(|word| time(word).is_none()) {
        if let Some(digits) = word.strip_prefix('[').and_then(|rest| rest.strip_suffix(']'))
            && digits.len() >= 3
        {
            return digits.parse().ok();
        }
    }
    None
}

impl Sign {
    pub fn of(text: &str) -> Option<Self> {
        let is_marked = ["EVENTS]", "EVENTS DROPPED]"].iter().any(|end| text.ends_with(end));
        if is_marked && let Some((_, rest)) = text.split_once("CPU:") {
            return Some(Self::Gap(rest.split(' ').next().and_then(|cpu| cpu.parse().ok())));
        }
        if text.starts_with("##### CPU ") && text.contains("buffer started") {
            return Some(Self::Gap(None));
        }
        if text.contains("PERF_RECORD_LOST") {
            return Some(Self::Gap(cpu_of(text)));
        }
        if text.starts_with("Processed ") && text.contains(" and lost ") {
            return Some(Self::Total);
        }
        if text.strip_prefix("cpus=").is_some_and(|count| count.parse::<u16>().is_ok()) {
            return Some(Self::Recorded);
        }

        let counts = text.strip_prefix("# entries-in-buffer/entries-written:")?;
        let (kept, written) = counts.split_whitespace().next()?.split_once('/')?;
        (kept != written).then_some(Self::Wrapped)
    }
}

#[derive(Default)]
pub struct Losses {
    /// Whether messages wait for any mark of a loss. Those of a live trace cannot.
    holds: bool,
    /// Each with the line that has completed it.
    held: VecDeque<(usize, Message)>,
    /// That line of the last message which has been let go.
    last_given: usize,
    /// The line of each CPU's last event.
    cpus: HashMap<u16, usize>,
    is_wrapped: bool,
    has_gaps: bool,
    /// A line before which an event is missing, until a mark explains that.
    missing: Option<Doubt>,
    /// One that says that events are lost, and not where.
    total: Option<Doubt>,
}

impl Losses {
    pub fn new(hints: Hints) -> Self {
        Self { holds: !hints.is_live, ..Self::default() }
    }

    /// For a trace that shows itself to be finished.
    pub fn hold(&mut self) {
        self.holds = true;
    }

    /// Whether events mean nothing until the next mark.
    pub fn is_in_gap(&self) -> bool {
        self.missing.is_some()
    }

    /// Takes each line, and tells whether events are lost just before it.
    pub fn take(&mut self, line: Line<'_>, sign: Option<Sign>, found: &mut Found) -> bool {
        let cpu = match sign {
            Some(Sign::Gap(cpu)) => cpu,
            Some(Sign::Total) => {
                self.total = Some(Doubt::new(line, UNPLACED));
                return false;
            }
            Some(Sign::Wrapped | Sign::Recorded) => {
                self.is_wrapped |= sign == Some(Sign::Wrapped);
                self.holds = true;
                return false;
            }
            None => {
                let Some(cpu) = cpu_of(line.text) else { return false };
                let is_late = !self.cpus.is_empty() && !self.cpus.contains_key(&cpu);
                self.cpus.insert(cpu, line.number);
                // The kernel marks this too, unless its option `annotate` is off.
                if !(self.is_wrapped && is_late) {
                    return false;
                }
                None
            }
        };

        let since = cpu.and_then(|cpu| self.cpus.get(&cpu)).copied().unwrap_or(0);
        self.withdraw(since, line.number, found);
        true
    }

    /// Events are lost between these two lines.
    fn withdraw(&mut self, since: usize, line: usize, found: &mut Found) {
        let mut has_withdrawn = self.missing.take().is_some();
        while let Some((_, message)) = self.held.pop_back_if(|(completed, _)| *completed > since) {
            has_withdrawn |= !matches!(message.body, Body::Lost);
        }

        found.assume("the kernel has lost events; all that came before them is forgotten");
        if has_withdrawn {
            found.assume("left out the transfers among which events are lost");
        }
        if self.last_given > since {
            let first = since + 1;
            found.assume(&format!(
                "events are lost among lines {first} to {line}, so the transfers of those lines \
                 may be wrong; give the trace as a file to have them left out"
            ));
        }

        self.has_gaps = true;
        let at = Moment::untimed(line);
        let lost = Message { at, bus: String::new(), body: Body::Lost, end: End::Whole };
        self.held.push_back((line, lost));
    }

    /// Notes that an event is missing before a line.
    pub fn miss(&mut self, line: Line<'_>, reason: &'static str, found: &mut Found) {
        let doubt = Some(Doubt::new(line, reason));
        // A live trace that has no whole transfer is more likely to lack a kind of event.
        if !self.holds && self.last_given == 0 {
            found.refused = doubt;
        } else {
            self.missing = doubt;
        }
    }

    /// Takes the messages that a line has completed, and leaves those that can be given.
    pub fn pass(&mut self, line: usize, messages: &mut Vec<Message>) {
        self.held.extend(messages.drain(..).map(|message| (line, message)));
        let kept = if self.holds { HELD } else { 0 };
        let count = self.held.len().saturating_sub(kept);
        for (completed, message) in self.held.drain(..count) {
            if !matches!(message.body, Body::Lost) {
                self.last_given = completed;
            }
            messages.push(message);
        }
    }

    pub fn finish(&mut self, found: &mut Found) {
        let unplaced = if self.has_gaps { None } else { self.total.take() };
        found.refused = unplaced.or(self.missing.take());
        found.messages.splice(..0, self.held.drain(..).map(|(_, message)| message));
    }
}
