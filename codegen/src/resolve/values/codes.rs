//! Gives each field its meaning: first those that stand alone, then those that depend on them.

use std::collections::HashMap;
use std::sync::LazyLock;

use super::rows::Subject;
use crate::diagnostic::Diagnostic;
use crate::limits;
use crate::model::{Access, Content, Field, Layout, MappingId, Selector};
use crate::resolve::references::find_field;
use crate::resolve::registers::layout::Draft;
use crate::resolve::registers::map::DraftRegister;
use crate::resolve::resolver::Resolver;
use crate::source::{Span, Text};
use crate::syntax::Values;

/// The mapping of each field as written, which registers that are `like` one another share.
type Shared = HashMap<*const crate::syntax::Field, Option<MappingId>>;

/// The `values` of a BCD or floating-point field that states none.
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
            if let Some(like) = &register.like
                && let Some(&original) = self.registers.get(like)
                && !register.own_reset
                && drafts[original.0].draft.written.access == register.draft.written.access
            {
                self.part.registers[index].same_as = Some(original);
            }
        }
    }

    pub fn payload_codes(&mut self, layout: &mut Layout, draft: &Draft<'a>) {
        for dependent in [false, true] {
            self.meanings(layout, draft, None, dependent, &mut Shared::new());
            self.defaults(layout, draft, dependent, true);
        }
        self.field_methods(layout, name_spans(draft));
    }

    /// Gives a mapping to each field with `values` that depends on another, or to each of the rest.
    fn meanings(
        &mut self,
        layout: &mut Layout,
        draft: &Draft<'a>,
        like: Option<&str>,
        dependent: bool,
        shared: &mut Shared,
    ) {
        for (index, field) in draft.fields.iter().enumerate() {
            let written = field.written;
            if written.depends_on.is_some() != dependent {
                continue;
            }

            let values = match (&written.values, &written.depends_on) {
                (Some(values), _) => values,
                (None, _) if written.bcd || written.float.is_some() => &*OWN_NUMBER,
                (None, Some(path)) => {
                    let title = "a field that `depends_on` another needs `values`";
                    self.sink.report(Diagnostic::new(title, path.span));
                    continue;
                }
                (None, None) => continue,
            };

            let mut selector = None;
            if let Some(path) = &written.depends_on {
                selector = self.selector(path, layout, draft, like);
            }
            let is_selector_refused = dependent && selector.is_none();
            let mapping = *shared.entry(written).or_insert_with(|| {
                if is_selector_refused {
                    return None;
                }
                let subject = self.subject(layout, draft, index, selector);
                match written.float {
                    Some(format) => self.float_mapping(format, written, values, &subject),
                    None => self.mapping(values, &subject),
                }
            });
            let (Some(mapping), false) = (mapping, is_selector_refused) else {
                self.rejected.insert(format!("{}.{}", draft.written.name, field.name));
                continue;
            };

            let is_written = layout.fields[index].access.is_writable();
            self.check_resolution(mapping, is_written, written.coarse, values.span());
            layout.fields[index].content = Content::Coded(mapping);
            layout.fields[index].selector = selector;
        }
    }

    /// The field at `index`, as what has some values.
    fn subject(
        &self,
        layout: &Layout,
        draft: &Draft<'a>,
        index: usize,
        selector: Option<Selector>,
    ) -> Subject {
        let field = &draft.fields[index];
        Subject {
            words: field.words.clone(),
            owner: Some(draft.written.words.clone()),
            span: field.name.span,
            path: format!("{}.{}", draft.written.name, field.name),
            width: layout.fields[index].width,
            signed: field.written.signed,
            bcd: field.written.bcd,
            selector: selector.map(|selector| match selector {
                Selector::Local(other) => layout.fields[other].clone(),
                Selector::Remote(other) => self.part[other].clone(),
            }),
        }
    }

    /// A field of the same layout may be named alone, or after its register or the one that this is
    /// `like`.
    fn selector(
        &mut self,
        path: &Text,
        layout: &Layout,
        draft: &Draft<'a>,
        like: Option<&str>,
    ) -> Option<Selector> {
        let after = |register: &str| path.text.strip_prefix(register)?.strip_prefix('.');
        let local_names = [after(&draft.written.name), like.and_then(after), Some(&*path.text)];
        for name in local_names.into_iter().flatten() {
            if let Some(index) = find_field(layout, name) {
                self.check_selector(&layout.fields[index], path.span)?;
                return Some(Selector::Local(index));
            }
        }

        let id = self.field_at(path)?;
        self.check_selector(&self.part[id].clone(), path.span)?;
        Some(Selector::Remote(id))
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
