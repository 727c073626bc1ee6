//! Terms, measurements and samples.

mod requires;
mod samples;
mod torn;

use crate::diagnostic::Diagnostic;
use crate::escape::one_line;
use crate::formula::{Checked, Dimension, Kind};
use crate::limits;
use crate::model::{Measurement, Term};
use crate::names::Words;
use crate::resolve::resolver::{Meaning, Resolver};
use crate::syntax::{self, MeasurementOrValue, SampleOrList, TermOrValue, Text};

impl Resolver<'_> {
    pub fn measurements(&mut self) {
        let source = self.source;
        self.check_count(&source.terms, "terms");
        self.check_count(&source.measurements, "measurements");
        self.check_count(&source.samples, "samples");

        for (name, TermOrValue(term)) in source.terms.iter().take(limits::NAMED_FORMULAS) {
            self.claim_name(name);
            self.symbol(name);
            self.named_formula(name);
            let text = one_line(&term.value.text);
            self.part.terms.push(Term { name: name.text.clone(), text, doc: term.doc.clone() });
        }

        self.warn_of_torn_settings();
        let mut torn = Vec::new();
        for (name, MeasurementOrValue(written)) in
            source.measurements.iter().take(limits::NAMED_FORMULAS)
        {
            self.claim_name(name);
            if let Some(measurement) = self.measurement(name, written) {
                self.warn_of_torn_formulas(&[measurement.formula], name.span, &mut torn);
                self.part.measurements.push(measurement);
            }
        }
        for (name, SampleOrList(written)) in source.samples.iter().take(limits::NAMED_FORMULAS) {
            if let Some(sample) = self.sample(name, written) {
                self.warn_of_torn_formulas(&self.part.formulas_of(&sample), name.span, &mut torn);
                self.part.samples.push(sample);
            }
        }
    }

    /// What a constant, a board value, a term or a measurement stands for. `None` if none has that
    /// name, and `Some(None)` if it is at fault. They may come in any order.
    pub fn named_formula(&mut self, name: &Text) -> Option<Option<Meaning>> {
        if let Some(known) = self.named.get(&name.text) {
            return Some(known.clone());
        }

        let source = self.source;
        let term = source.terms.0.iter().find(|item| item.name.text == name.text);
        let measurement = source.measurements.0.iter().find(|item| item.name.text == name.text);
        let (declared, text, measurement) = match term {
            Some(term) => (&term.name, term.value.as_ref().map(|term| &term.0.value), None),
            None => {
                let written = measurement?.value.as_ref().map(|written| &written.0);
                (&measurement?.name, written.map(|written| &written.value), written)
            }
        };

        if self.unfinished.contains(&&*declared.text) {
            let title = format!("`{name}` is worked out from itself");
            return Some(self.sink.reject(Diagnostic::new(title, name.span)));
        }
        if self.unfinished.len() >= limits::FORMULA_DEPTH {
            let title = format!("terms nest deeper than the limit of {}", limits::FORMULA_DEPTH);
            return Some(self.sink.reject(Diagnostic::new(title, name.span)));
        }

        self.unfinished.push(&declared.text);
        let (value, counts) = self.indexed(|this| {
            let requires = measurement.map_or(Vec::new(), |written| this.requirements(written));
            let (mut value, written) = this.formula(text?, &[])?;
            value.id = requires::guarded(&mut this.part.formulas, value.id, &requires)?;
            this.part.requirements.extend(requires);
            Some((value, written))
        });
        self.unfinished.pop();

        let meaning = value.map(|(value, written)| Meaning {
            symbol: value.into(),
            written,
            counts,
            operand: None,
        });
        self.named.insert(name.text.clone(), meaning.clone());
        Some(meaning)
    }

    fn measurement(&mut self, name: &Text, written: &syntax::Measurement) -> Option<Measurement> {
        let method = Words::of(name, self.sink)?.snake();
        self.methods.claim([method.clone()], name.span, self.sink);
        let meaning = self.named_formula(name)??;
        let value = meaning.symbol.value?;
        if self.part.origins(&[value.id]).is_empty() {
            let problem = Diagnostic::new("this reads nothing from the chip", written.value.span);
            return self.sink.reject(problem.help("a field is named as REGISTER.FIELD"));
        }

        let kind = self.kind_of_result(written, value, &meaning.written)?;
        if written.unit.is_none() {
            self.warn_of_misnomer(&method, &kind, name);
        }
        Some(Measurement {
            name: method,
            doc: written.doc.clone(),
            text: one_line(&written.value.text),
            formula: value.id,
            domain: self.domain(name, kind, [&written.min, &written.max], None)?,
            counts: meaning.counts,
        })
    }

    /// A unit that is left out of a formula changes its type in silence.
    fn warn_of_misnomer(&mut self, method: &str, kind: &Kind, name: &Text) {
        let usual: &[&str] = match method.rsplit('_').next() {
            Some("voltage") => &["V"],
            Some("current") => &["A"],
            Some("power") => &["W", "dB"],
            Some("pressure") => &["Pa"],
            Some("temperature") => &["°C", "K"],
            _ => return,
        };

        let units = &self.part.units;
        let is_usual =
            |symbol: &&str| units.unit(symbol).is_some_and(|unit| unit.dimension == kind.dimension);
        let is_declared = self.source.units.iter().any(|(symbol, _)| symbol.text == kind.symbol);
        if !is_declared && !usual.iter().any(is_usual) {
            let title = format!("`{name}` is {}", units.describe(kind.dimension));
            let help =
                format!("for {}, check the units in its formula; or give it its `unit`", usual[0]);
            self.sink.warn(Diagnostic::new(title, name.span).help(help));
        }
    }

    fn kind_of_result(
        &mut self,
        written: &syntax::Measurement,
        value: Checked,
        symbols: &[String],
    ) -> Option<Kind> {
        let is = self.part.units.describe(value.dimension);
        let problem = |title: String| Diagnostic::new(title, written.value.span);
        if let Some(unit) = &written.unit {
            let kind = self.stated_kind(Some(unit))?;
            if kind.dimension == value.dimension {
                return Some(kind);
            }
            let problem = problem(format!("this is {is}")).also(unit.span, "and this is not");
            let help = if value.dimension == Dimension::NONE {
                format!("add `* 1 {unit}`")
            } else {
                "multiply or divide by the unit that is missing, as in `* 1 s`".to_owned()
            };
            return self.sink.reject(problem.help(help));
        }

        if value.dimension == Dimension::NONE && !value.has_unit {
            return Some(if value.is_whole { Kind::COUNT } else { Kind::FRACTION });
        }
        self.part.units.kind_as_written(value.dimension, symbols).cloned().or_else(|| {
            let help = "check the units of the formula, or declare one under `units`";
            self.sink.reject(problem(format!("no type holds a value {is}")).help(help))
        })
    }
}
