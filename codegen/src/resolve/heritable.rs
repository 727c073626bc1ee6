//! Lets a file that extends another do without an entry of its base that does not fit it.

use std::mem;

use super::resolver::Resolver;
use crate::syntax::Heritable;

impl Resolver<'_> {
    /// What `resolve` makes of an entry. If that is inherited, its errors are warnings, which end
    /// with `remedy`.
    pub(super) fn heritable<T, R>(
        &mut self,
        entry: &Heritable<T>,
        remedy: &str,
        resolve: impl FnOnce(&mut Self, &T) -> Option<R>,
    ) -> Option<R> {
        if !(self.is_inherited)(entry.span) {
            return resolve(self, &entry.value);
        }

        let outer = mem::take(self.sink);
        let resolved = resolve(self, &entry.value);
        let problems = mem::replace(self.sink, outer).finish();
        if problems.is_empty() {
            return resolved;
        }

        for problem in problems {
            let help = format!("the base says this, so it is left out here; {remedy}");
            self.sink.warn(problem.help(help));
        }
        None
    }
}
