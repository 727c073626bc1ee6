//! What a chip does by itself, as the `simulation` of its description says.

use alloc::vec;
use alloc::vec::Vec;
use core::time::Duration;

use super::device::{Device, Occasion};
use super::field::Access;
use super::memory::is_among;
use super::table::{Event, FieldId, Rule};

/// For each rule, the codes of the fields that it `keeps`, from before an occasion.
pub struct Kept(Vec<Vec<(FieldId, u64)>>);

impl Device {
    fn sets_off(&self, occasion: Occasion, rule: &Rule) -> bool {
        rule.upon.iter().any(|event| match (occasion, *event) {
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
            if self.sets_off(occasion, rule) {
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
            if !self.sets_off(occasion, rule) {
                continue;
            }

            let code = |id: FieldId| {
                let (cell, field) = self.memory.locate(id)?;
                match occasion {
                    Occasion::Write(own) if own == cell && field.access == Access::Trigger => {
                        Some(field.bits().get(written))
                    }
                    _ => self.memory.code(id),
                }
            };
            let holds = rule.when.iter().all(|(field, any)| is_among(code(*field), any));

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
    }

    fn convert(&mut self, registers: &[usize]) {
        let cells: Vec<usize> =
            registers.iter().filter_map(|register| self.memory.cell_at(*register)).collect();
        self.sense_again(&cells);
        for cell in cells {
            self.memory.cells[cell].convert();
        }
    }

    /// Follows the rules that wait for no event, after anything that may have changed a register.
    pub fn follow_state(&mut self) {
        for rule in self.rules {
            if rule.upon.is_empty() && rule.after.is_none() && self.memory.holds(rule.when) {
                self.act(rule);
            }
        }

        for (rule, started) in self.rules.iter().zip(&mut self.started) {
            if !rule.upon.is_empty() || rule.after.is_none() {
                continue;
            }
            if self.memory.holds(rule.when) {
                started.get_or_insert(self.now);
            } else {
                *started = None;
            }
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
