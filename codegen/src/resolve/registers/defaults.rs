//! Checks each field's `default` against its register's `reset`, and fills in what that leaves
//! open.

use super::layout::Draft;
use crate::diagnostic::Diagnostic;
use crate::model::{Content, Decoded, Field, Layout, MappingId, Selector, is_among};
use crate::resolve::resolver::Resolver;
use crate::syntax::Text;

impl<'a> Resolver<'a> {
    /// For the fields that depend on another, or for the rest. Without `apply`, only the reset
    /// value counts.
    pub fn defaults(
        &mut self,
        layout: &mut Layout,
        draft: &Draft<'a>,
        dependent: bool,
        apply: bool,
    ) {
        for (index, drafted) in draft.fields.iter().enumerate() {
            let written = drafted.written;
            if written.depends_on.is_some() != dependent {
                continue;
            }
            let field = layout.fields[index].clone();
            let has_refused_values =
                written.values.is_some() && !matches!(field.content, Content::Coded(_));
            if has_refused_values {
                continue;
            }

            let selector = match field.selector {
                None => Some(0),
                Some(Selector::Local(other)) => layout.reset_code(&layout.fields[other]),
                Some(Selector::Remote(other)) => self.part.reset_code(&[other]),
            };
            if apply && let Some(default) = &written.default {
                self.apply_default(layout, draft, &field, selector, default);
            }
            if let Some(example) = &written.example {
                layout.fields[index].example = self.example(layout, &field, example);
            }

            if let Content::Coded(id) = field.content {
                let reset = match (selector, layout.reset_code(&field)) {
                    (Some(selector), Some(code)) => Some(selector << field.width | code),
                    _ => None,
                };
                self.prefer_reset_code(id, reset);
            }
        }
    }

    /// `selector` is the reset code of the field that this one depends on, if that is known.
    fn apply_default(
        &mut self,
        layout: &mut Layout,
        draft: &Draft<'a>,
        field: &Field,
        selector: Option<u64>,
        default: &Text,
    ) {
        let Some(codes) = self.codes(field, selector, default) else { return };
        let reset = field.get(&layout.reset);
        if let Some(code) = agreeing_code(&codes, reset, field.get(&layout.known)) {
            field.set(&mut layout.reset, code);
            field.fill(&mut layout.known, true);
            return;
        }

        let gives = match (self.part.mapping(field.content), selector) {
            (Some(mapping), Some(selector)) => {
                self.part.show_code(mapping, selector << field.width | reset)
            }
            _ => reset.to_string(),
        };
        let register = &draft.written;
        let title = format!(
            "the reset value of `{}` disagrees with the default of `{}`",
            register.name, field.name
        );
        let help =
            "datasheets often misprint one of the two; keep the right one and add an erratum";
        let problem =
            Diagnostic::new(title, register.reset.map_or(register.span, |reset| reset.0.span))
                .label(format!("this gives {} = {gives}", field.name))
                .also(default.span, format!("which is code {}", codes[0].0));
        self.sink.report(problem.help(help));
    }

    fn example(&mut self, layout: &Layout, field: &Field, example: &Text) -> Option<u64> {
        let code = self.one_code(field, example)?;
        if code & field.get(&layout.known) != field.get(&layout.reset) {
            let title = "this disagrees with the reset value, which a simulated chip starts with";
            self.sink.report(Diagnostic::new(title, example.span));
        }
        Some(code)
    }

    /// A quantity or a mode with several codes is written as the one that the chip starts with. Of
    /// the fields that share a mapping, the first with a known reset code decides.
    fn prefer_reset_code(&mut self, id: MappingId, reset: Option<u64>) {
        let mapping = &mut self.part.mappings[id.0];
        mapping.reset = mapping.reset.or(reset);

        if mapping.kind.is_some()
            && mapping.selector_width == 0
            && let (Some(reset), Some(names)) = (mapping.reset, mapping.names)
            && let Decoded::Name(mode) = mapping.decode(reset)
        {
            self.part.enums[names.0].variants[mode].code = reset;
        }
    }
}

/// One of `codes` whose `known` bits are those of `reset`. Only the first codes of a long range
/// are tried.
fn agreeing_code(codes: &[(u64, u64)], reset: u64, known: u64) -> Option<u64> {
    if reset & known == reset && is_among(reset, codes) {
        return Some(reset);
    }
    codes
        .iter()
        .flat_map(|(first, last)| (*first..=*last).take(256))
        .find(|code| code & known == reset)
}
