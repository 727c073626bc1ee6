//! Gives each field its meaning: first those that stand alone, then those that depend on them.

use std::collections::HashMap;
use std::sync::LazyLock;

use super::rows::Subject;
use crate::diagnostic::Diagnostic;
use crate::limits;
use crate::model::{Access, Content, Field, Layout, MappingId, RegisterId, Selector};
use crate::resolve::references::find_field;
use crate::resolve::registers::layout::Draft;
use crate::resolve::registers::map::DraftRegister;
use crate::resolve::resolver::Resolver;
use crate::source::{Span, Text};
use crate::syntax::Values;

/// The mapping of each field as written, which registers that are `like` one another share.
type Shared = HashMap<*const crate::syntax::Field, Option<MappingId>>;

/// The `values` of a BCD field that states none.
static OWN_NUMBER: LazyLock<Values> =
    LazyLock::new(|| Values::Text(Text { text: "code".to_owned(), span: Span::default() }));

impl<'a> Resolver<'a> {
    pub fn register_codes(&mut self, drafts: &[DraftRegister<'a>]) {
        let mut shared = Shared::new();
        // Originals go first, since a shared enum takes its name from the first register to ask.
        let mut order: Vec<_> = drafts.iter().enumerate().collect();
        order.sort_by_key(|(_, register)| register.like.is_some());
        for dependent in [false, true] {
            for (index, register) in &order {
                let mut layout = self.part.registers[*index].layout.clone();
                self.meanings(
                    &mut layout,
                    &register.draft,
                    register.like.as_deref(),
                    dependent,
                    &mut shared,
                );
                self.defaults(&mut layout, &register.draft, dependent, !register.own_reset);
                if dependent {
                    self.field_methods(&layout, name_spans(&register.draft));
                }
                self.part.registers[*index].layout = layout;
            }
        }
        for (index, register) in order {
            let original =
                register.like.as_ref().and_then(|like| self.registers.get(like)).copied();
            let access = |RegisterId(id)| drafts[id].draft.written.access;
            self.part.registers[index].same_as = original
                .filter(|id| !register.own_reset && access(*id) == access(RegisterId(index)));
        }
    }

    pub fn payload_codes(&mut self, layout: &mut Layout, draft: &Draft<'a>) {
        for dependent in [false, true] {
            self.meanings(layout, draft, None, dependent, &mut Shared::new());
            self.defaults(layout, draft, dependent, true);
        }
        self.field_methods(layout, name_spans(draft));
    }

    fn meanings(
        &mut self,
        layout: &mut Layout,
        draft: &Draft<'a>,
        like: Option<&str>,
        dependent: bool,
        shared: &mut Shared,
    ) {
        for (index, field) in draft
            .fields
            .iter()
            .enumerate()
            .filter(|(_, field)| field.written.depends_on.is_some() == dependent)
        {
            let written = field.written;
            let Some(values) = written.values.as_ref().or(written.bcd.then_some(&*OWN_NUMBER))
            else {
                if let Some(path) = &written.depends_on {
                    self.sink.report(Diagnostic::new(
                        "a field that `depends_on` another needs `values`",
                        path.span,
                    ));
                }
                continue;
            };
            let selector =
                written.depends_on.as_ref().map(|path| self.selector(path, layout, draft, like));
            let mapping = *shared.entry(written).or_insert_with(|| {
                let selector = match selector {
                    Some(Some(Selector::Local(index))) => Some(layout.fields[index].clone()),
                    Some(Some(Selector::Remote(id))) => Some(self.part[id].clone()),
                    Some(None) => return None,
                    None => None,
                };
                let words = field.words.clone();
                let owner = Some(draft.written.words.clone());
                let width = layout.fields[index].width;
                let doc = format!("{}.{}", draft.written.name, field.name);
                self.mapping(
                    values,
                    &Subject {
                        words,
                        owner,
                        span: field.name.span,
                        path: doc,
                        width,
                        signed: written.signed,
                        bcd: written.bcd,
                        selector,
                    },
                )
            });
            match (mapping, selector) {
                (None, _) | (_, Some(None)) => {
                    _ = self.rejected.insert(format!("{}.{}", draft.written.name, field.name))
                }
                (Some(mapping), selector) => {
                    let is_written = layout.fields[index].access.is_writable();
                    if is_written || !written.coarse {
                        self.check_resolution(mapping, is_written, values.span());
                    }
                    layout.fields[index].content = Content::Coded(mapping);
                    layout.fields[index].selector = selector.flatten();
                }
            }
        }
    }

    fn selector(
        &mut self,
        path: &Text,
        layout: &Layout,
        draft: &Draft<'a>,
        like: Option<&str>,
    ) -> Option<Selector> {
        let owners = [Some(&*draft.written.name), like].into_iter().flatten();
        let local = owners
            .filter_map(|owner| path.text.strip_prefix(owner)?.strip_prefix('.'))
            .chain([&*path.text]);
        let (selector, field) = match local.filter_map(|name| find_field(layout, name)).next() {
            Some(index) => (Selector::Local(index), layout.fields[index].clone()),
            None => self.field_at(path).map(|id| (Selector::Remote(id), self.part[id].clone()))?,
        };
        self.check_selector(&field, path.span).map(|()| selector)
    }

    pub fn check_selector(&mut self, field: &Field, span: Span) -> Option<()> {
        if field.width > limits::SELECTOR_BITS
            || !matches!(field.access, Access::ReadWrite | Access::Read)
            || field.content == Content::Bytes
        {
            let help = format!(
                "values can depend on an `rw` or `r` field of up to {} bits",
                limits::SELECTOR_BITS
            );
            return self.sink.reject(
                Diagnostic::new(format!("`{}` cannot choose among values", field.name), span)
                    .help(help),
            );
        }
        Some(())
    }
}

fn name_spans(draft: &Draft<'_>) -> impl Iterator<Item = Span> {
    draft.fields.iter().map(|field| field.written.rename.as_ref().unwrap_or(field.name).span)
}
