//! The type and the range of a board value, an argument or a measurement.

use crate::diagnostic::Diagnostic;
use crate::formula::{Kind, quantity, symbols, unknown_unit};
use crate::model::Domain;
use crate::resolve::resolver::Resolver;
use crate::syntax::Text;

impl Resolver<'_> {
    /// The kind that a `unit` key names.
    pub fn kind_of_unit(&mut self, symbol: &Text) -> Option<Kind> {
        if symbol.text == "1" {
            return Some(Kind::FRACTION);
        }

        let units = &self.part.units;
        if let Some(kind) = units.declared.iter().find(|kind| kind.symbol == symbol.text) {
            return Some(kind.clone());
        }
        if let Some(unit) = units.unit(&symbol.text)
            && let Some(kind) = units.kind(unit.dimension)
        {
            return Some(kind.clone());
        }

        let mut problem = unknown_unit(&symbol.text, symbol.span, units);
        if symbol.text.is_empty() || symbol.text.contains(['*', '/', '^']) {
            problem = problem.help("give one unit that has a Rust type, or `1` for a plain number");
        }
        self.sink.reject(problem)
    }

    /// The same, shown as it is written. With no `unit`, it is a whole number.
    pub fn stated_kind(&mut self, unit: Option<&Text>) -> Option<Kind> {
        let Some(unit) = unit else { return Some(Kind::COUNT) };
        let kind = self.kind_of_unit(unit)?;
        let as_written = self.part.units.kind_as_written(kind.dimension, &symbols(&unit.text));
        match as_written {
            Some(as_written) if kind != Kind::FRACTION => Some(as_written.clone()),
            _ => Some(kind),
        }
    }

    /// A raw value, which for a whole number is exactly what is written.
    pub fn bound(&mut self, text: &Text, kind: &Kind) -> Option<i64> {
        let value = self.sink.ok(quantity(text, kind, &self.part.units))?;
        if *kind == Kind::COUNT && value.to_whole().is_none() {
            let problem = Diagnostic::new(format!("`{text}` is not a whole number"), text.span);
            return self.sink.reject(problem.help("for a fraction, add `unit: 1`"));
        }
        self.raw(text, kind)
    }

    /// `lowest` stands in for a `min` that is left out, if the type's own is not to.
    pub fn domain(
        &mut self,
        name: &Text,
        kind: Kind,
        ends: [&Option<Text>; 2],
        lowest: Option<i64>,
    ) -> Option<Domain> {
        let [min, max] = ends.map(|end| match end {
            Some(text) => self.bound(text, &kind).map(|raw| Some((raw, text))),
            None => Some(None),
        });
        let [min, max] = [min?, max?];
        let problems = self.sink.count();
        self.rising(name, [("min", min), ("", None), ("max", max)]);
        if self.sink.count() > problems {
            return None;
        }

        let range = kind.raw_range();
        let max = max.map_or(*range.end(), |(raw, _)| raw);
        let min = match (min, lowest) {
            (Some((raw, _)), _) => raw,
            (None, Some(lowest)) if lowest <= max => lowest,
            (None, _) => *range.start(),
        };

        if kind == Kind::COUNT {
            return Some(Domain::Whole { min: min.into(), max: max.into() });
        }
        Some(Domain::Quantity { kind, min, max })
    }
}
