//! What a chip does by itself, as the `simulation` of its description says.

use alloc::vec;
use alloc::vec::Vec;
use core::time::Duration;

use super::device::{Device, Occasion};
use super::field::Access;
use super::memory::is_among;
use super::table::{Event, FieldId, Rule, Signal};

/// For each rule, the codes of the fields that it `keeps`, from before an occasion.
pub struct Kept(Vec<Vec<(FieldId, u64)>>);

impl Device {
    fn is_one_of(&self, occasion: Occasion, events: &[Event]) -> bool {
        events.iter().any(|event| match (occasion, *event) {
            (Occasion::Plain(plain), event) => plain == event,
            (Occasion::Write(_), Event::AnyWrite) => true,
            (Occasion::Write(cell), Event::Write(register))
            | (Occasion::Read(cell), Event::Read(register)) => {
                self.memory.is_register(cell, register)
            }
            _ => false,
        })
    }

    /// Notes what the rules may have to put back after an occasion.
    pub fn before(&self, occasion: Occasion) -> Kept {
        let mut kept = vec![Vec::new(); self.rules.len()];
        for (rule, codes) in self.rules.iter().zip(&mut kept) {
            if self.is_one_of(occasion, rule.upon) {
                let with_code = |field: &FieldId| Some((*field, self.memory.code(*field)?));
                codes.extend(rule.keeps.iter().filter_map(with_code));
            }
        }
        Kept(kept)
    }

    /// Follows the rules of an occasion in order, so that each sees what the earlier ones have
    /// done. After a write, `written` is its cell while the triggers were up.
    pub fn after(&mut self, occasion: Occasion, Kept(kept): Kept, written: &[u8]) {
        for (at, rule) in self.rules.iter().enumerate() {
            if self.is_one_of(occasion, rule.repeats_until) {
                self.started[at] = None;
            }
            if !self.is_one_of(occasion, rule.upon) {
                continue;
            }

            let value = |signal: Signal| {
                if let (Signal::Field(id), Occasion::Write(own)) = (signal, occasion)
                    && let Some((cell, field)) = self.memory.locate(id)
                    && own == cell
                    && field.access == Access::Trigger
                {
                    return Some(field.bits().get(written));
                }
                self.value(signal)
            };
            let holds = rule.when.iter().all(|(signal, any)| is_among(value(*signal), any));

            if rule.after.is_some() {
                self.started[at] = holds.then_some(self.now);
            } else if holds {
                for (field, code) in &kept[at] {
                    self.memory.set(*field, *code);
                }
                self.act(rule);
            }
        }

        // A conversion is part of another rule's work, which is not done yet.
        if !matches!(occasion, Occasion::Plain(Event::Conversion)) {
            self.follow_state();
        }
    }

    /// Has `change` done to the chip, with the rules of that occasion around it.
    pub fn undergo<T>(&mut self, occasion: Occasion, change: impl FnOnce(&mut Self) -> T) -> T {
        let kept = self.before(occasion);
        let result = change(self);
        self.after(occasion, kept, &[]);
        result
    }

    pub fn act(&mut self, rule: &Rule) {
        if !rule.converts.is_empty() {
            self.undergo(Occasion::Plain(Event::Conversion), |device| {
                device.convert(rule.converts);
            });
        }
        for (field, code) in rule.sets {
            self.memory.set(*field, *code);
        }
        for (command, bytes) in rule.answers {
            self.change_output(*command, bytes);
        }
        for (pin, time) in rule.pulses {
            self.wires[*pin].pulse_ends = Some(self.now.saturating_add(*time));
        }
    }

    fn convert(&mut self, registers: &[usize]) {
        let cells: Vec<usize> =
            registers.iter().filter_map(|register| self.memory.cell_at(*register)).collect();
        self.sense_again(&cells);
        for cell in cells {
            self.memory.cells[cell].convert();
        }
    }

    /// Follows the rules that wait for an edge or for no event, and then moves the outputs. It comes
    /// after anything that may have changed a register or a pin.
    pub fn follow_state(&mut self) {
        // What a rule does may be another's edge. Each acts once, so that two cannot go on for ever.
        let mut has_acted = Vec::new();
        loop {
            for rule in self.rules {
                if rule.upon.is_empty() && rule.after.is_none() && self.holds(rule.when) {
                    self.act(rule);
                }
            }

            let mut set_off = self.take_edges();
            set_off.dedup();
            set_off.retain(|at| !has_acted.contains(at));
            if set_off.is_empty() {
                break;
            }
            for at in set_off {
                has_acted.push(at);
                self.follow_edge(at);
            }
        }

        for (at, rule) in self.rules.iter().enumerate() {
            if !rule.upon.is_empty() || rule.after.is_none() {
                continue;
            }
            if self.holds(rule.when) {
                self.started[at].get_or_insert(self.now);
            } else {
                self.started[at] = None;
            }
        }
        self.drive_outputs();
    }

    fn follow_edge(&mut self, at: usize) {
        let rule = &self.rules[at];
        let holds = self.holds(rule.when);
        if rule.after.is_some() {
            self.started[at] = holds.then_some(self.now);
        } else if holds {
            self.act(rule);
        }
    }

    /// How long a rule takes with the present settings. `None` if it never ends.
    pub fn time_of(&self, rule: &Rule) -> Option<Duration> {
        let time = rule.after.as_ref()?;
        let mut joined = 0;
        for id in time.fields {
            let (_, field) = self.memory.locate(*id)?;
            joined = joined << field.width | self.memory.code(*id)?;
        }

        let nanos = *time.nanos.get(joined as usize)?;
        (nanos > 0).then(|| Duration::from_nanos(nanos))
    }
}
