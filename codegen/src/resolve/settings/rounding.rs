//! Which steps a setter may choose: a setting's `round`, `min` and `max`.

use crate::diagnostic::Diagnostic;
use crate::formula::Kind;
use crate::model::{Content, Limits, Mapping, MappingId, Round};
use crate::resolve::resolver::Resolver;
use crate::syntax::{self, Text};

impl Resolver<'_> {
    /// Applies `round`, `min` and `max`. The field's own setter follows the first setting that
    /// writes it.
    pub fn limited(
        &mut self,
        content: Content,
        writable: bool,
        name: &Text,
        written: &syntax::Setting,
    ) -> Option<Content> {
        if let Content::Coded(id) = content
            && let Some(kind) = self.part[id].kind.clone()
        {
            let limits = self.limits(id, &kind, name, written)?;
            if written.field.is_none() {
                self.check_resolution(id, writable, written.coarse, name.span);
            }
            if !writable {
                return Some(content);
            }
            return self.with_limits(id, limits, name).map(Content::Coded);
        }

        if written.round.is_some() || written.min.is_some() || written.max.is_some() {
            let title = "`round`, `min` and `max` are for a setting with quantities";
            return self.sink.reject(Diagnostic::new(title, name.span));
        }
        Some(content)
    }

    fn limits(
        &mut self,
        id: MappingId,
        kind: &Kind,
        name: &Text,
        written: &syntax::Setting,
    ) -> Option<Limits> {
        if self.part[id].scaling.is_some() && (written.min.is_some() || written.max.is_some()) {
            let title = "`min` and `max` cannot bound a value that depends on the board";
            let help = "leave the codes that must not be chosen out of `values`";
            return self.sink.reject(Diagnostic::new(title, name.span).help(help));
        }
        if self.part[id].needs_factory() && written.round == Some(Round::Nearest) {
            let title = "a value that a calibration scales rounds `down` or `up`";
            return self.sink.reject(Diagnostic::new(title, name.span));
        }

        let problems = self.sink.count();
        let min = written.min.as_ref().and_then(|text| self.raw(text, kind));
        let max = written.max.as_ref().and_then(|text| self.raw(text, kind));
        if self.sink.count() > problems {
            return None;
        }
        Some(Limits { round: written.round.unwrap_or_default(), min, max })
    }

    /// The mapping itself, or a copy if another setting has given it other limits.
    fn with_limits(&mut self, mut id: MappingId, limits: Limits, name: &Text) -> Option<MappingId> {
        let is_first_claim = self.claimed.insert(id);
        if !is_first_claim && self.part[id].limits != limits {
            let name = self.mapping_name(&self.part[id].name.clone());
            self.part.mappings.push(Mapping { name, ..self.part[id].clone() });
            id = MappingId(self.part.mappings.len() - 1);
        }

        self.part.mappings[id.0].limits = limits;
        if self.part[id].range().is_none() {
            let title = "no step lies between this setting's `min` and `max`";
            return self.sink.reject(Diagnostic::new(title, name.span));
        }
        Some(id)
    }
}
