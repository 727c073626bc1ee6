//! Lets a setting, a measurement or an action name arrays, which one set of indices then serves.

use super::resolver::Resolver;
use crate::diagnostic::Diagnostic;
use crate::source::Span;

impl Resolver<'_> {
    /// What `resolve` gives, and the lengths of the arrays that it has named.
    pub(super) fn indexed<T>(&mut self, resolve: impl FnOnce(&mut Self) -> T) -> (T, Vec<u32>) {
        let outer = self.counts.replace(Vec::new());
        let value = resolve(self);
        (value, std::mem::replace(&mut self.counts, outer).unwrap_or_default())
    }

    /// Notes a use of `name`, which takes indices below `counts`.
    pub(super) fn take_indices(&mut self, name: &str, counts: &[u32], span: Span) -> Option<()> {
        let show =
            |counts: &[u32]| counts.iter().map(|count| format!("[{count}]")).collect::<String>();

        let (title, help) = match &mut self.counts {
            _ if counts.is_empty() => return Some(()),
            Some(so_far) if so_far.is_empty() || so_far == counts => {
                *so_far = counts.to_vec();
                return Some(());
            }
            Some(so_far) => (
                format!("`{name}` is an array {}, beside one {}", show(counts), show(so_far)),
                "one index serves every array of a method, so they have the same length",
            ),
            None => (
                format!("`{name}` is an array, so it cannot be named here"),
                "declare the element as a register of its own, with `like` and `overlaps: true`",
            ),
        };
        self.sink.reject(Diagnostic::new(title, span).help(help))
    }
}
