//! How long what each flag reports lasts.

use crate::diagnostic::Diagnostic;
use crate::model::{Access, Condition, FieldId, Flag, Lasts, Test};
use crate::names::Scope;
use crate::resolve::resolver::Resolver;
use crate::source::Span;
use crate::syntax::{self, Spanned, Text};

impl Resolver<'_> {
    pub fn flags(&mut self) {
        let mut names = Scope::default();
        for (path, written) in self.source.flags.iter() {
            let Some(flag) = self.listed_flag(path, written) else { continue };
            names.claim([self.part.latch_name(flag.field)], path.span, self.sink);
            self.part.flags.push(flag);
        }
    }

    fn listed_flag(&mut self, path: &Text, written: &syntax::Flag) -> Option<Flag> {
        let id = self.field_at(path)?;
        let lasts = match written {
            syntax::Flag::Kind(lasts) => lasts.clone(),
            syntax::Flag::Until(written) => Lasts::Until(self.endings(id, path, &written.until)?),
        };

        let field = &self.part[id];
        let clears = field.access == Access::ReadClears;
        let is_bit = field.width == 1;
        let (suits, takes) = match lasts {
            Lasts::UntilRead => (clears, "`until_read` is for an `rc` field"),
            Lasts::Recurring => (
                clears && is_bit || self.part.is_queue(field),
                "`recurring` is for an `rc` field of one bit, or of up to 4 bits with names",
            ),
            Lasts::UntilApplied => (
                is_bit && (clears || field.access == Access::Read),
                "`until_applied` is for one `rc` or `r` bit",
            ),
            Lasts::Momentary | Lasts::Until(_) => {
                (clears && is_bit, "`momentary` and `until` are for one `rc` bit")
            }
        };
        if !suits {
            return self.sink.reject(
                Diagnostic::new(format!("`{path}` is not that kind of flag"), path.span)
                    .help(takes),
            );
        }
        Some(Flag { field: id, lasts })
    }

    fn endings(
        &mut self,
        flag: FieldId,
        path: &Text,
        written: &[Spanned<syntax::Condition>],
    ) -> Option<Vec<Condition>> {
        if written.is_empty() {
            return self
                .sink
                .reject(Diagnostic::new("`until` needs a list of conditions", path.span));
        }

        let endings: Vec<_> = written.iter().map(|ending| self.ending(flag, ending)).collect();
        let endings: Vec<Condition> = endings.into_iter().collect::<Option<_>>()?;

        let events = endings.iter().filter(|ending| self.part.tests_an_event(ending));
        let mut registers = events.flatten().filter_map(Test::field).map(|field| field.register);
        if registers.next().is_some_and(|first| registers.any(|other| other != first)) {
            return self.sink.reject(Diagnostic::new(
                "the `rc` flags that end a state share one register",
                path.span,
            ));
        }
        Some(endings)
    }

    fn ending(&mut self, flag: FieldId, written: &Spanned<syntax::Condition>) -> Option<Condition> {
        let condition = self.condition(written, true)?;
        let fields: Vec<FieldId> = condition.iter().filter_map(Test::field).collect();

        let bytes = |id: &FieldId| {
            [self.part[*id].lsb, self.part[*id].msb()].map(|bit| (id.register, bit / 8))
        };
        let mut bytes = fields.iter().flat_map(bytes);
        let is_one_byte = bytes.next().is_some_and(|first| bytes.all(|other| other == first));
        if !is_one_byte || fields.len() < condition.len() {
            let problem = Diagnostic::new(
                "a condition under `until` tests one byte of one register",
                written.span,
            );
            return self.sink.reject(
                problem.help("for one thing or another, list each as a condition of its own"),
            );
        }

        if fields.contains(&flag) {
            return self
                .sink
                .reject(Diagnostic::new("a flag cannot end its own state", written.span));
        }
        Some(condition)
    }

    /// Warns of the first row of a state table that tests a flag which `take_events` would clear.
    pub fn warn_of_cleared_flags(&mut self, when: &Condition, span: Span) {
        for id in when.iter().filter_map(Test::field) {
            let field = &self.part[id];
            let is_cleared = field.access.is_cleared_by_a_write() && field.width == 1;
            if is_cleared && field.protects.is_none() && self.warned_flags.insert(id) {
                let title = format!("`take_events` clears `{}`", self.part.path(id));
                let warning = Diagnostic::new(title, span).label("that ends this state");
                self.sink.warn(warning.help(
                    "give the field `protects: true` if clearing it lets the chip go on; \
                     `protects: false` keeps it as it is",
                ));
            }
        }
    }

    /// Warns of the first row of a state table that would go on reporting a flag long after its
    /// cause.
    pub fn warn_of_unlisted_flags(&mut self, when: &Condition, span: Span) {
        for field in when.iter().filter_map(Test::field) {
            let is_unlisted =
                self.part[field].access == Access::ReadClears && self.part.lasts(field).is_none();
            if is_unlisted && self.warned_flags.insert(field) {
                let title =
                    format!("the file does not say how long `{}` lasts", self.part.path(field));
                let warning =
                    Diagnostic::new(title, span).label("this may report what ended long ago");
                self.sink.warn(warning.help(
                    "list it under `flags` as `recurring`, `momentary`, `until_applied` or with \
                     `until`; `until_read` keeps it as it is",
                ));
            }
        }
    }
}
