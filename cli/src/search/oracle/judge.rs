//! Judges the calls of one sequence in turn.

use super::breach::{Breach, Rule, Verdict, require};
use super::events::Ledger;
use super::trial::Trial;
use crate::search::calls::{Answer, Asked, Call, Method, Outcome, Request};
use crate::search::record::{Ending, Record};
use crate::search::specimen::Specimen;

pub struct Judge {
    events: Ledger,
    /// What the calls just before have said of one `Config`, on a chip that nothing else has moved.
    request: Request,
    said: Vec<(Method, Outcome)>,
}

impl Judge {
    pub fn new(specimen: &Specimen<'_>) -> Self {
        Self { events: Ledger::new(specimen), request: Vec::new(), said: Vec::new() }
    }

    /// The chip has changed between two calls.
    pub fn forget_answers(&mut self) {
        self.said.clear();
    }

    pub fn judge(&mut self, record: &Record<'_>) -> Verdict {
        require!(record.ending != Ending::Panicked, Rule::AnyByteDecodes, "the call panics");

        let trial = Trial::new(record);
        trial.judge_bus_error()?;
        trial.judge_writes()?;
        trial.judge_ending()?;
        trial.judge_answer()?;
        self.events.judge(record)?;
        self.judge_agreement(&trial)
    }

    /// The questions about a `Config` agree with each other, and with the call that applies it.
    fn judge_agreement(&mut self, trial: &Trial<'_>) -> Verdict {
        let record = trial.record;
        let mut named = trial.scope.request.iter();
        let has_steps = trial.scope.steps_may_fail || named.any(|(at, _)| trial.scope.is_free(*at));
        let is_calm = record.is_faithful() && !record.is_cut_short() && !has_steps;
        let (Call::Config(method, request, None), Ending::Returned(outcome), true) =
            (&record.call, &record.ending, is_calm)
        else {
            self.said.clear();
            return Ok(());
        };
        if *request != self.request {
            self.request.clone_from(request);
            self.said.clear();
        }

        let settings = || trial.scope.request.iter().map(|(at, _)| trial.element(*at));
        let is_shown = settings().all(|element| element.setting.readable && !element.is_pulse);
        let is_obeyed = settings().all(|element| !element.setting.standalone);
        for earlier in &self.said {
            let (Ok(said), Ok(answer)) = (&earlier.1, outcome) else {
                if let (Ok(Answer::Refusal(refusal)), Err(error)) = (&earlier.1, outcome) {
                    let reason = refusal.map(|(_, reason)| reason);
                    let agrees = reason == Some(*error)
                        || !record.call.changes_settings()
                        || !trial.is_plain_refusal();
                    require!(agrees, Rule::TrueAnswer, "`refusal` has just given {reason:?}");
                }
                continue;
            };

            let agrees = match (earlier.0, said, method, answer) {
                (_, Answer::Refusal(Some(_)), Method::Apply | Method::Maintain, _) => false,
                (Method::Apply | Method::Maintain, _, Method::Verify, Answer::Value(holds)) => {
                    *holds == Asked::ON || !is_shown
                }
                (Method::Verify, Answer::Value(holds), _, Answer::Settings(listed)) => {
                    listed.is_empty() == (*holds == Asked::ON)
                        || listed.is_empty()
                            && !(is_shown && is_obeyed && trial.scope.goals.doubtful.is_empty())
                }
                _ => true,
            };
            let name = earlier.0.name(trial.specimen.part);
            require!(agrees, Rule::TrueAnswer, "it contradicts the `{name}` before it");
        }

        if record.call.changes_settings() {
            self.said.clear();
        }
        self.said.push((*method, outcome.clone()));
        Ok(())
    }
}
