//! Settles whether a setter may change the field that scales its value.

use std::collections::{HashMap, HashSet};

use crate::diagnostic::Diagnostic;
use crate::model::{Access, FieldId, Freedom};
use crate::resolve::resolver::Resolver;
use crate::source::Span;

impl Resolver<'_> {
    pub fn selectors(&mut self) {
        let mut written = HashSet::<FieldId>::new();
        let mut only_read = HashMap::<FieldId, Span>::new();
        let mut users = Vec::new();
        for (setting, (span, _)) in self.part.settings.iter().zip(&self.written_settings) {
            if setting.writable {
                written.extend(&setting.fields);
                users.extend(setting.selector.map(|selector| (selector, *span)));
            } else {
                only_read.extend(setting.fields.iter().map(|field| (*field, *span)));
            }
        }

        for (selector, user) in users {
            let path = self.part.path(selector);
            let field = &mut self.part.registers[selector.register.0].layout.fields[selector.index];
            // The chip sets a read-only selector, and firmware sets one that is a setting.
            if field.access != Access::ReadWrite || written.contains(&selector) {
                continue;
            }

            match (field.freedom, only_read.get(&selector)) {
                (Some(Freedom::Free), Some(span)) => self.sink.report(
                    Diagnostic::new(
                        format!("`{path}` is a free selector, so it cannot be a read-only setting"),
                        *span,
                    )
                    .help(
                        "a read-only setting is never written; remove the setting or \
                         `selector: free`",
                    ),
                ),
                (_, Some(_)) => field.freedom = Some(Freedom::Fixed),
                (Some(_), None) => {}
                (None, None) => self.sink.warn(
                    Diagnostic::new(
                        format!("this setting's setter may change `{path}` to reach a value"),
                        user,
                    )
                    .help(
                        "give that field `selector: free` if it is a range, or `selector: fixed` \
                         if it states a fact, such as the sense resistor that is fitted",
                    ),
                ),
            }
        }
    }
}
