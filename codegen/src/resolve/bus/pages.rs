//! The field that holds the page, or that lets the register pointer advance.

use crate::diagnostic::Diagnostic;
use crate::limits;
use crate::model::{Access, FieldId, PageMode, Paging, Repeat};
use crate::resolve::resolver::Resolver;
use crate::syntax::{Spanned, Text};

/// The pages of a register or a command. One that is on every page has none.
#[derive(Clone, Copy)]
pub struct PageSpan {
    pub first: Option<u32>,
    pub last: Option<Spanned<u32>>,
    /// Its dimension, if it is an array over them.
    pub repeat: Option<Repeat>,
}

impl PageSpan {
    /// Each of them, or else just `None`.
    pub fn each(self) -> impl Iterator<Item = Option<u32>> {
        let count = self.repeat.map_or(1, |pages| pages.count);
        (0..count).map(move |nth| self.first.map(|first| first.saturating_add(nth)))
    }
}

impl<'a> Resolver<'a> {
    /// From the keys `page` and `pages`.
    pub fn page_span(
        &mut self,
        page: Option<Spanned<u32>>,
        pages: Option<Spanned<u32>>,
    ) -> PageSpan {
        let repeat = pages.and_then(|count| self.page_repeat(count));
        let first = match page {
            Some(page) => Some(*page),
            None if repeat.is_some() => Some(0),
            None => None,
        };

        let mut last = None;
        if let (Some(first), Some(key)) = (first, pages.or(page)) {
            let more = repeat.map_or(0, |pages| pages.count - 1);
            last = Some(Spanned { value: first.saturating_add(more), span: key.span });
        }
        PageSpan { first, last, repeat }
    }

    fn page_repeat(&mut self, count: Spanned<u32>) -> Option<Repeat> {
        if !(1..=limits::ARRAY_LENGTH).contains(&count) {
            let title = format!("`pages` is from 1 to the limit of {}", limits::ARRAY_LENGTH);
            return self.sink.reject(Diagnostic::new(title, count.span));
        }
        Some(Repeat { count: *count, stride: 0 })
    }

    /// `last_pages` has that of each register which has any.
    pub fn pages(&mut self, last_pages: &[Spanned<u32>]) {
        if let Some((path, mode)) = self.paging_key()
            && let Some(field) = self.page_field(path, mode)
        {
            self.part.paging = Some(Paging { field, mode });
        }
        self.check_pages(last_pages);
    }

    /// To be called once the paging is known.
    pub fn check_pages(&mut self, last_pages: &[Spanned<u32>]) {
        if let Some(field) = self.part.page_field() {
            for page in last_pages {
                self.at_most(*page, self.part[field].max() as u32, "a page");
            }
        }

        let has_key = self.source.page_select.is_some() || self.source.page_check.is_some();
        if !has_key && let Some(page) = last_pages.first() {
            let help = "add `page_select: REGISTER.FIELD` at the top of the file";
            self.sink.report(Diagnostic::new("nothing chooses the page", page.span).help(help));
        }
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
