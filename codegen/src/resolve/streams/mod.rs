//! What moves any number of bytes: FIFOs and memories.

mod erases;
mod fifos;
mod memories;
mod ways;

use crate::diagnostic::Diagnostic;
use crate::model::Access;
use crate::resolve::resolver::Resolver;
use crate::syntax::Spanned;

impl Resolver<'_> {
    /// Whether `what` can be read, and whether it can be written.
    fn directions(&mut self, access: Spanned<Access>, what: &str) -> Option<(bool, bool)> {
        if !matches!(*access, Access::ReadWrite | Access::Read | Access::Write) {
            let title = format!("{what} is `r`, `w` or `rw`");
            return self.sink.reject(Diagnostic::new(title, access.span));
        }
        Some((access.is_readable(), access.is_writable()))
    }

    fn above_zero(&mut self, number: Spanned<u32>, key: &str) -> Option<u32> {
        if *number == 0 {
            return self.sink.reject(Diagnostic::new(format!("`{key}` cannot be 0"), number.span));
        }
        Some(*number)
    }
}
