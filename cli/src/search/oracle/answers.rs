//! Whether what a call returns is true.

use regsmith::{Error, UnknownCode};
use regsmith_codegen::model::{Access, FieldId, max_code};

use super::breach::{Breach, Rule, Verdict, require};
use super::trial::Trial;
use crate::search::calls::{self, Answer, Asked, Call, Method};
use crate::search::record::Ending;
use crate::search::specimen::Value;

impl Trial<'_> {
    pub(super) fn judge_answer(&self) -> Verdict {
        let record = self.record;
        let Ending::Returned(outcome) = &record.ending else { return Ok(()) };
        if record.is_cut_short() || !record.is_faithful() {
            return Ok(());
        }

        match (&record.call, outcome) {
            (Call::Get(at), outcome) => self.judge_getter(*at, outcome),
            (Call::Set(..) | Call::Config(..), Ok(Answer::Unbuilt)) => {
                self.judge_error(Error::OutOfRange)
            }
            (Call::Set(..) | Call::Config(..), Err(error)) => self.judge_error(*error),
            (Call::Set(at, ..), Ok(answer)) => self.judge_step(*at, answer),
            (Call::Config(method, ..), Ok(answer)) => self.judge_comparison(*method, answer),
            _ => Ok(()),
        }?;
        self.judge_guard()
    }

    /// Guarantee 7.
    fn judge_getter(&self, at: usize, outcome: &calls::Outcome) -> Verdict {
        let (element, value) = (self.element(at), self.old(at));
        let part = self.specimen.part;
        let is_held = |id: &FieldId| matches!(part[*id].access, Access::Read | Access::ReadWrite);
        let code = element.code(&self.record.old);
        let stays = self.record.steps.iter().all(|step| element.code(&step.after) == code);
        if !stays || !element.setting.pieces().iter().all(is_held) {
            return Ok(());
        }

        let is_right = match (value, outcome) {
            (Value::Unknown(code), Err(Error::UnknownCode(given))) => {
                *given == UnknownCode((code & max_code(element.width)) as u32)
            }
            (Value::Unknown(_), Err(Error::NoValue)) => element.scale.is_some(),
            (_, Ok(Answer::Value(given))) => element.is_given_as(value, *given),
            // A step outside `min` and `max` may be too large for its type.
            (_, Err(Error::UnknownCode(_) | Error::NoValue)) => {
                element.scale.is_some() && !element.is_choosable(code)
            }
            (_, Err(error)) => self.may_meet(*error),
            _ => false,
        };
        let rule =
            if let Value::Unknown(_) = value { Rule::AnyByteDecodes } else { Rule::TrueAnswer };
        require!(is_right, rule, "{} is {}", element.name, element.show(value));
        Ok(())
    }

    /// A setter returns the step that the chip has.
    fn judge_step(&self, at: usize, answer: &Answer) -> Verdict {
        let element = self.element(at);
        if let (Answer::Value(step), false) = (answer, self.scope.is_free(at)) {
            require!(
                element.is_given_as(self.end(at), *step),
                Rule::RightStep,
                "the setter returns {}, and the chip has {}",
                element.show_asked(*step),
                element.show(self.end(at))
            );
        }
        Ok(())
    }

    fn judge_comparison(&self, method: Method, answer: &Answer) -> Verdict {
        let named = || self.scope.request.iter().map(|(at, _)| *at);
        let differing = named().find(|at| self.differs(*at));
        let may_differ = || {
            self.scope.goals.of.keys().copied().chain(named()).any(|at| self.may_differ(at))
                || named().any(|at| self.may_be_overruled(at) || self.scope.is_free(at))
        };

        match (method, answer) {
            (Method::Verify, Answer::Value(Asked::ON))
            | (Method::Maintain, Answer::Value(Asked::OFF)) => {
                let unknown = named().find(|at| !self.element(*at).setting.readable);
                if let Some(at) = differing.or(unknown).filter(|at| !self.scope.is_free(*at)) {
                    let name = &self.element(at).name;
                    return Err(Breach::new(
                        Rule::TrueAnswer,
                        format!("the chip is not known to have {name}"),
                    ));
                }
            }
            (Method::Verify | Method::Maintain, _) if self.record.call.guard().is_none() => {
                require!(may_differ(), Rule::TrueAnswer, "the chip has every setting");
            }
            (_, Answer::Settings(listed)) => self.judge_differences(listed)?,
            (_, Answer::Refusal(None)) => {
                if let Some(at) = self.scope.goals.impossible.first() {
                    let name = &self.element(*at).name;
                    return Err(Breach::new(
                        Rule::TrueAnswer,
                        format!("the chip has no step for {name}"),
                    ));
                }
            }
            (_, Answer::Refusal(Some((position, reason)))) => {
                let mut blamed = self.specimen.elements.iter().enumerate();
                let blamed = blamed.find(|(_, element)| element.position == *position);
                // Preconditions can hold each other up, so any of them may take the blame.
                let is_held_up = |at: &usize| self.may_refuse_for(*at, Error::Precondition);
                let has_cause = blamed.is_none_or(|(at, _)| self.may_refuse_for(at, *reason))
                    || *reason == Error::Precondition && self.scope.involved.iter().any(is_held_up);
                let name = &self.specimen.part.settings[*position].name;
                require!(has_cause, Rule::TrueAnswer, "{name} gives no cause for {reason:?}");
            }
            _ => {}
        }
        Ok(())
    }

    fn judge_differences(&self, listed: &[usize]) -> Verdict {
        for (at, element) in self.specimen.elements.iter().enumerate() {
            let (name, is_named) = (&element.name, self.scope.asked(at).is_some());
            if listed.contains(&element.position) {
                require!(self.may_differ(at), Rule::TrueAnswer, "{name} does not differ");
            } else {
                require!(!is_named || !self.differs(at), Rule::TrueAnswer, "{name} differs too");
            }
        }
        Ok(())
    }

    /// Whether the chip is sure to lack a setting of the request.
    fn differs(&self, at: usize) -> bool {
        let (element, old) = (self.element(at), self.old(at));
        let is_as_asked = self.scope.asked(at).is_some_and(|asked| element.is_given_as(old, asked));
        let is_met = self.scope.goals.of.get(&at).is_some_and(|goal| goal.accepts(element, old));
        element.setting.readable && !is_as_asked && !is_met
    }

    /// Whether a driver may say so. The chip may have the value, but by another code.
    pub(super) fn may_differ(&self, at: usize) -> bool {
        let element = self.element(at);
        let Some(goal) = self.scope.goals.of.get(&at) else {
            return self.scope.asked(at).is_some();
        };
        let code = element.code(&self.record.old);
        !element.setting.readable
            || element.is_pulse
            || goal.is_open
            || self.scope.goals.doubtful.contains(&at)
            || goal.choices.iter().any(|(_, own)| *own != code)
    }

    /// Whether pins may rule a setting, whatever its register shows.
    fn may_be_overruled(&self, at: usize) -> bool {
        let element = self.element(at);
        let at_reset = self.specimen.part.reset_code(&element.setting.pieces());
        let may_be_at_reset = at_reset.is_none_or(|code| code == element.code(&self.record.old));
        element.setting.standalone && (may_be_at_reset || element.setting.is_coupled)
    }
}
