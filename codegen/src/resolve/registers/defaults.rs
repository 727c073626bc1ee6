//! Checks each field's `default` against its register's `reset`, and fills in what that leaves
//! open.

use super::layout::Draft;
use crate::diagnostic::Diagnostic;
use crate::model::{Content, Decoded, Layout, Selector};
use crate::resolve::resolver::Resolver;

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
        for (index, written) in draft
            .fields
            .iter()
            .enumerate()
            .filter(|(_, field)| field.written.depends_on.is_some() == dependent)
        {
            let field = layout.fields[index].clone();
            if written.written.values.is_some() && !matches!(field.content, Content::Coded(_)) {
                continue;
            }
            let selector = match field.selector {
                None => Some(0),
                Some(Selector::Local(other)) => layout.reset_code(&layout.fields[other]),
                Some(Selector::Remote(other)) => self.part.reset_code(&[other]),
            };
            if let Some(default) = written.written.default.as_ref().filter(|_| apply)
                && let Some(codes) = self.codes(&field, selector, default)
            {
                let known = field.get(&layout.known);
                let reset = field.get(&layout.reset);
                // With unknown bits, the codes that could agree are few enough to try the nearest
                // ones.
                let mut candidates = codes
                    .iter()
                    .flat_map(|(first, last)| [reset].into_iter().chain(*first..=*last).take(257));
                let is_default =
                    |code: &u64| codes.iter().any(|(first, last)| (first..=last).contains(&code));
                if let Some(code) =
                    candidates.find(|code| code & known == reset && is_default(code))
                {
                    field.set(&mut layout.reset, code);
                    field.fill(&mut layout.known, true);
                } else {
                    let gives = match (self.part.mapping(field.content), selector) {
                        (Some(mapping), Some(selector)) => {
                            self.part.show_code(mapping, selector << field.width | reset)
                        }
                        _ => reset.to_string(),
                    };
                    let title = format!(
                        "the reset value of `{}` disagrees with the default of `{}`",
                        draft.written.name, field.name
                    );
                    self.sink.report(
                        Diagnostic::new(
                            title,
                            draft.written.reset.map_or(draft.written.span, |reset| reset.0.span),
                        )
                        .label(format!("this gives {} = {gives}", field.name))
                        .also(default.span, format!("which is code {}", codes[0].0))
                        .help(
                            "datasheets often misprint one of the two; keep the right one and add \
                             an erratum",
                        ),
                    );
                }
            }
            if let Some(example) = &written.written.example {
                let code = self.one_code(&field, example);
                if code
                    .is_some_and(|code| code & field.get(&layout.known) != field.get(&layout.reset))
                {
                    let title =
                        "this disagrees with the reset value, which a simulated chip starts with";
                    self.sink.report(Diagnostic::new(title, example.span));
                }
                layout.fields[index].example = code;
            }
            if let Content::Coded(id) = field.content {
                let reset = selector
                    .zip(layout.reset_code(&field))
                    .map(|(selector, code)| selector << field.width | code);
                let mapping = &mut self.part.mappings[id.0];
                mapping.reset = mapping.reset.or(reset);
                // Like a quantity, a mode with several codes is written as the one that the chip
                // starts in.
                if let (Some(reset), Some(names), Some(_), 0) =
                    (mapping.reset, mapping.names, &mapping.kind, mapping.selector_width)
                    && let Decoded::Name(mode) = mapping.decode(reset)
                {
                    self.part.enums[names.0].variants[mode].code = reset;
                }
            }
        }
    }
}
