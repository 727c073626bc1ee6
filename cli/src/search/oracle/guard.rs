//! What a `CellGuard` passes, and what it may refuse.

use super::breach::{Breach, Rule, Verdict, require};
use super::trial::Trial;
use crate::search::calls::{Answer, Asked, Method};
use crate::search::specimen::Value;

impl Trial<'_> {
    /// It passes no request above its cell.
    pub(super) fn judge_guard(&self) -> Verdict {
        if self.record.is_refused() || self.record.answer() == Some(&Answer::Unbuilt) {
            return Ok(());
        }
        for (at, most) in self.cell_limits() {
            let element = self.element(at);
            require!(
                self.scope.asked(at).is_none() || !element.is_above(self.end(at), most),
                Rule::NoGateOnAboveLimit,
                "the guard has let {} go to {}",
                element.name,
                element.show(self.end(at))
            );
        }
        Ok(())
    }

    /// Whether the call's guard has a cause to refuse it.
    pub(super) fn has_guard_cause(&self) -> bool {
        let call = &self.record.call;
        if call.guard().is_none() {
            return false;
        }

        let turns_off =
            self.specimen.main_gate().and_then(|at| self.scope.asked(at)) == Some(Asked::OFF);
        let is_number = |at: &Option<usize>| {
            matches!(at.and_then(|at| self.scope.asked(at)), Some(Asked::Number(_)))
        };
        let is_partial = !turns_off && !self.specimen.cell[..2].iter().all(is_number);
        if call.method() == Some(Method::Maintain) && is_partial {
            return true;
        }

        self.cell_limits().into_iter().any(|(limit, most)| self.may_exceed(limit, most))
    }

    /// Whether a limit is above a bound, or a setting that writes it is asked to be.
    fn may_exceed(&self, limit: usize, most: Asked) -> bool {
        let element = self.element(limit);
        let Asked::Number(most) = most else { return true };
        let exceeds = |value: Value| match value {
            Value::Number(number) => {
                element.raw(number) + i128::from(element.scale.is_some()) > most
            }
            _ => element.level(value).is_none_or(|level| level > most),
        };

        let is_asked_above = |(at, asked): &(usize, Asked)| {
            let writer = self.element(*at);
            match asked {
                _ if !writer.shares_bits_with(element) => false,
                Asked::Number(raw) if *at == limit => *raw > most,
                _ => self.scope.goals.of.get(at).is_none_or(|goal| {
                    let mut image = self.record.old.clone();
                    goal.choices.iter().any(|(_, code)| {
                        writer.put(&mut image, *code);
                        exceeds(element.value(&image))
                    })
                }),
            }
        };
        exceeds(self.old(limit)) || self.scope.request.iter().any(is_asked_above)
    }
}
