//! Writes of a `consecutive` field, which must have no transfer between them.

use crate::diagnostic::Diagnostic;
use crate::model::{FieldId, Part, Step};
use crate::resolve::resolver::Resolver;
use crate::source::Span;
use crate::syntax::{Named, Text};

impl Resolver<'_> {
    /// An inherited `consecutive` gives way to a step that it does not fit.
    pub(super) fn check_consecutive(&mut self, id: FieldId, target: &Text, step: &Named<Text>) {
        let Some(&key) = self.written_consecutive.get(&self.part.path(id)) else { return };
        let fits = self.heritable(&key, "write `consecutive: none`", |this, _| {
            this.check_one_transfer(id, target, step)
        });
        if fits.is_none() && (self.is_inherited)(key.span) {
            self.part.registers[id.register.0].layout.fields[id.index].consecutive = false;
        }
    }

    /// Nothing in the step may need a transfer of its own.
    fn check_one_transfer(&mut self, id: FieldId, target: &Text, step: &Named<Text>) -> Option<()> {
        let register = &self.part[id.register];
        if let Some(paging) = self.part.paging
            && paging.needed(register, register.layout.len()).is_some()
        {
            let title = format!("the driver turns to the page of `{target}` before each write");
            let help = "`consecutive` is for a register that needs no page";
            return self.sink.reject(Diagnostic::new(title, target.span).help(help));
        }
        if step.0.len() > 1 {
            let title = format!("`{target}` is `consecutive`, so a step writes it alone");
            let help = "write the rest in a step before or after its writes";
            return self.sink.reject(Diagnostic::new(title, target.span).help(help));
        }
        Some(())
    }

    /// Only plain writes in one list can make their reads before the first of them.
    pub(super) fn check_nothing_between(&mut self, last: &Step, next: &Step, span: Span) {
        let may_be_parted = match (last, next) {
            (Step::Write(_) | Step::WriteWhole(..), Step::WriteWhole(..)) => false,
            (Step::Write(_), Step::Write(_)) => false,
            // Under different conditions, each is a sequence of its own.
            (Step::When(first, _), Step::When(second, _)) => first == second,
            _ => true,
        };
        if !may_be_parted {
            return;
        }

        let part = &self.part;
        let is_leaf = |step: &&Step| !matches!(step, Step::When(..) | Step::RunAction(..));
        let before = part.reached([last]).into_iter().rfind(is_leaf);
        let after = part.reached([next]).into_iter().find(is_leaf);
        let [before, after] = [before, after].map(|step| consecutive_fields(part, step));
        if let Some(field) = before.iter().find(|field| after.contains(field)) {
            let title =
                format!("a read could come between these writes of `{}`", part.path(*field));
            let help =
                "it is `consecutive`; write the field in steps of one list, under one `when`";
            self.sink.report(Diagnostic::new(title, span).help(help));
        }
    }
}

fn consecutive_fields(part: &Part, step: Option<&Step>) -> Vec<FieldId> {
    let Some(step @ (Step::Write(_) | Step::WriteWhole(..))) = step else { return Vec::new() };
    part.written_by(step).into_iter().filter(|field| part[*field].consecutive).collect()
}
