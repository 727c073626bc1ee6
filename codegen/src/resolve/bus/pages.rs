//! The field that holds the page, or that lets the register pointer advance.

use crate::diagnostic::Diagnostic;
use crate::limits;
use crate::model::{Access, FieldId, PageMode, Paging, Repeat};
use crate::resolve::registers::map::DraftRegister;
use crate::resolve::resolver::Resolver;
use crate::syntax::{Spanned, Text};

impl<'a> Resolver<'a> {
    /// The dimension of a register that repeats over pages.
    pub fn page_repeat(&mut self, count: Spanned<u32>) -> Option<Repeat> {
        if !(1..=limits::ARRAY_LENGTH).contains(&count) {
            let title = format!("`pages` is from 1 to the limit of {}", limits::ARRAY_LENGTH);
            return self.sink.reject(Diagnostic::new(title, count.span));
        }
        Some(Repeat { count: *count, stride: 0 })
    }

    pub fn pages(&mut self, drafts: &[DraftRegister<'a>]) {
        let key = self.paging_key();
        let has_pages = matches!(key, Some((_, PageMode::Selected | PageMode::Checked)));
        let mut pages = drafts.iter().filter_map(|draft| draft.page);
        if !has_pages && let Some(page) = pages.next() {
            let help = "add `page_select: REGISTER.FIELD` at the top of the file";
            self.sink.report(Diagnostic::new("nothing chooses the page", page.span).help(help));
        }

        let Some((path, mode)) = key else { return };
        let Some(field) = self.page_field(path, mode) else { return };
        let max = self.part[field].max() as u32;
        for page in pages {
            self.at_most(page, max, "a page");
        }
        self.part.paging = Some(Paging { field, mode });
    }

    /// The path under `page_select`, `page_check` or `increment_enable`, and which of them it is.
    fn paging_key(&mut self) -> Option<(&'a Text, PageMode)> {
        let source = self.source;
        let keys = [
            (&source.page_select, PageMode::Selected),
            (&source.page_check, PageMode::Checked),
            (&source.increment_enable, PageMode::Increment),
        ];
        let mut given = Vec::new();
        for (path, mode) in keys {
            if let Some(path) = path {
                given.push((path, mode));
            }
        }

        if let Some((second, _)) = given.get(1) {
            let title = "a part has one of `page_select`, `page_check` and `increment_enable`";
            self.sink.report(Diagnostic::new(title, second.span));
        }
        given.first().copied()
    }

    fn page_field(&mut self, path: &Text, mode: PageMode) -> Option<FieldId> {
        let id = self.field_at(path)?;
        let register = &self.part[id.register];
        let field = &self.part[id];

        let fits = register.page.is_none() && register.layout.len() <= 8 && field.width <= 32;
        let (suits, job, help) = match mode {
            PageMode::Selected => (
                fits && matches!(field.access, Access::ReadWrite | Access::Write),
                "choose the page",
                "it is an `rw` or `w` field of up to 32 bits, in a register of up to 64 bits that \
                 has no `page`",
            ),
            PageMode::Checked => (
                fits && matches!(field.access, Access::ReadWrite | Access::Read),
                "tell the page",
                "it is an `rw` or `r` field of up to 32 bits, in a register of up to 64 bits that \
                 has no `page`",
            ),
            PageMode::Increment => (
                register.is_unpaged_byte() && field.width == 1 && field.access == Access::ReadWrite,
                "let the pointer advance",
                "it is one `rw` bit, in a register of one byte",
            ),
        };
        if !suits {
            let problem = Diagnostic::new(format!("`{path}` cannot {job}"), path.span);
            return self.sink.reject(problem.help(help));
        }
        Some(id)
    }
}
