//! Polls that end, and that see only what is new.

use super::place::Place;
use crate::diagnostic::Diagnostic;
use crate::limits;
use crate::model::{Access, Condition, FieldId, Lasts, Origin, Step, Test};
use crate::resolve::resolver::Resolver;
use crate::syntax::{self, Text};

impl Resolver<'_> {
    pub(super) fn poll(&mut self, written: &syntax::Poll, place: Place<'_>) -> Option<Step> {
        let until = self.conditions(&written.until, place);
        let every = self.delay(&written.every);
        let timeout = self.time(&written.timeout)?;
        let until = until?;
        let every = every?;

        let problem = |title: String| Diagnostic::new(title, written.until.span);
        if written.until.is_empty() {
            return self.sink.reject(problem("`until` needs a condition".to_owned()));
        }

        let is_kept = |field: &FieldId| {
            let field_is_event = self.part[*field].access == Access::ReadClears;
            let lasts = self.part.lasts(*field);
            lasts.is_some_and(|lasts| *lasts != Lasts::Recurring)
                || field_is_event && self.part[*field].width > 1
        };
        if let Some(field) = until.iter().flatten().filter_map(Test::field).find(is_kept) {
            let title = format!("a poll could see an old `{}`", self.part.path(field));
            let help = "a polled `rc` flag has one bit, and is `recurring` if under `flags`";
            return self.sink.reject(problem(title).help(help));
        }

        if every.is_zero()
            || timeout < every
            || timeout.as_nanos() / every.as_nanos() > limits::POLLS
        {
            let title =
                format!("`timeout` is from 1 to the limit of {} times `every`", limits::POLLS);
            return self.sink.reject(Diagnostic::new(title, written.timeout.span));
        }

        let keeps = match &written.keep {
            Some(name) => Some(self.kept_by_poll(name, &until, place)?),
            None => None,
        };
        Some(Step::Poll { until, every, timeout, keeps })
    }

    fn kept_by_poll(
        &mut self,
        name: &Text,
        until: &[Condition],
        place: Place<'_>,
    ) -> Option<Origin> {
        let mut tested = until.iter().flatten().filter_map(Test::origin);
        let found = tested.find(|origin| self.part.names_of(*origin).0 == name.text);
        match found {
            Some(origin)
                if !(place.is_after || place.is_shared() || self.part.is_factory(origin)) =>
            {
                found
            }
            _ => {
                let problem = Diagnostic::new(format!("this poll cannot keep `{name}`"), name.span);
                let help = "in an action's `steps`, it can keep a register or a command that `until` tests";
                self.sink.reject(problem.help(help))
            }
        }
    }
}
