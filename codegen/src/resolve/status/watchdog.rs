//! The ways in which a chip loses its settings.

use crate::diagnostic::Diagnostic;
use crate::model::{FedBy, Watchdog};
use crate::resolve::resolver::Resolver;
use crate::syntax;

impl Resolver<'_> {
    pub fn watchdog(&mut self) {
        let source = self.source;
        let has_registers = !source.registers.is_empty() || !source.blocks.is_empty();
        if !has_registers && (source.watchdog.is_some() || !source.reset_by.is_empty()) {
            let title = "a part without registers has no `watchdog` and no `reset_by`";
            let help = "remove them; in a part of a family, set them to `none`";
            return self.sink.report(Diagnostic::new(title, source.device.span).help(help));
        }

        for written in &source.reset_by {
            if !written.is_empty()
                && let Some(condition) = self.condition(written, false)
            {
                self.part.reset_by.push(condition);
            }
        }
        if let Some(written) = &source.watchdog {
            self.part.watchdog = Some(self.stated_watchdog(written));
        }
    }

    fn stated_watchdog(&mut self, written: &syntax::Watchdog) -> Watchdog {
        let mut timeouts = Vec::new();
        for row in &written.timeouts {
            let any = syntax::Conditions::of_row(row.when.as_ref());
            let any: Vec<_> = any.into_iter().map(|when| self.condition(when, false)).collect();
            if let Some(after) = self.time(&row.after) {
                timeouts.extend(any.into_iter().flatten().map(|when| (when, after)));
            }
        }

        let mut keeps_registers = Vec::new();
        let mut keeps_fields = Vec::new();
        for name in &written.keeps {
            if name.text.contains('.') {
                keeps_fields.extend(self.field_at(name));
            } else {
                keeps_registers.extend(self.register_at(name));
            }
        }

        let mut raises = Vec::new();
        for (path, value) in written.raises.iter() {
            raises.extend(self.assignment(path, value));
        }

        Watchdog {
            doc: written.doc.clone(),
            fed_by: written.fed_by.unwrap_or(FedBy::Transfer),
            fed_when: self.condition(&written.fed_when, false).unwrap_or_default(),
            timeouts,
            keeps_registers,
            keeps_fields,
            raises,
        }
    }
}
