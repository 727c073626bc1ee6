//! The ways in which a chip loses its settings.

use crate::diagnostic::Diagnostic;
use crate::model::{FedBy, Watchdog};
use crate::resolve::resolver::Resolver;

impl Resolver<'_> {
    pub fn watchdog(&mut self) {
        let source = self.source;
        if source.registers.is_empty()
            && source.blocks.is_empty()
            && (source.watchdog.is_some() || !source.reset_by.is_empty())
        {
            let problem = Diagnostic::new(
                "a part without registers has no `watchdog` and no `reset_by`",
                source.device.span,
            );
            return self
                .sink
                .report(problem.help("remove them; in a part of a family, set them to `none`"));
        }
        let resets = source.reset_by.iter().filter(|condition| !condition.is_empty());
        self.part.reset_by =
            resets.filter_map(|condition| self.condition(condition, false)).collect();

        let Some(written) = &source.watchdog else { return };
        let timeouts = written
            .timeouts
            .iter()
            .filter_map(|row| self.condition(&row.when, false).zip(self.time(&row.after)))
            .collect();
        let (fields, registers): (Vec<_>, Vec<_>) =
            written.keeps.iter().partition(|name| name.text.contains('.'));
        self.part.watchdog = Some(Watchdog {
            doc: written.doc.clone(),
            fed_by: written.fed_by.unwrap_or(FedBy::Transfer),
            fed_when: self.condition(&written.fed_when, false).unwrap_or_default(),
            timeouts,
            keeps_registers: registers
                .into_iter()
                .filter_map(|name| self.register_at(name))
                .collect(),
            keeps_fields: fields.into_iter().filter_map(|path| self.field_at(path)).collect(),
            raises: written
                .raises
                .iter()
                .filter_map(|(path, value)| self.assignment(path, value))
                .collect(),
        });
    }
}
