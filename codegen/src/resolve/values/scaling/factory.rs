//! Settings whose steps depend on the chip's factory calibration.
//!
//! The getter of such a setting is a measurement of the same name. Its mapping counts its codes.

use super::line::{may_fall, slope, with_code};
use crate::diagnostic::Diagnostic;
use crate::escape::one_line;
use crate::formula::{Checked, Dimension, Kind, Leaf, Rational, parse, too_large};
use crate::limits;
use crate::model::{
    Content, Domain, MappingId, Measurement, Parameter, Piece, Scaling, Setting, max_code,
};
use crate::resolve::resolver::Resolver;
use crate::resolve::values::rows::Subject;
use crate::syntax::{Text, Values};

impl Resolver<'_> {
    /// The formula, if `values` is one that names a field or a term beside its `code`.
    pub fn factory_formula<'v>(&self, values: &'v Values) -> Option<&'v Text> {
        let Values::Text(text) = values else { return None };
        let [expr] = parse(text, &self.part.units).ok()?;

        let mut has_code = false;
        let mut reads_the_chip = false;
        for (name, _) in expr.names() {
            if name == "code" {
                has_code = true;
            } else if self.part.units.firm_unit(name).is_none() {
                let is_term = self.source.terms.iter().any(|(term, _)| term.text == name);
                reads_the_chip |= is_term || name.contains('.');
            }
        }
        (has_code && reads_the_chip).then_some(text)
    }

    /// Gives a setting the mapping that `text` states, and its getter.
    pub fn factory_mapping(
        &mut self,
        setting: &Setting,
        text: &Text,
        subject: &Subject,
    ) -> Option<MappingId> {
        let register = setting.fields[0].register;
        let is_plain = setting.readable
            && setting.selector.is_none()
            && subject.width <= limits::CODE_BITS
            && setting.fields.iter().all(|field| field.register == register);
        if !is_plain {
            let title = "a calibration cannot scale this setting";
            let help = format!(
                "it must be readable, have up to {} bits in one register, and have no `depends_on`",
                limits::CODE_BITS
            );
            return self.sink.reject(Diagnostic::new(title, subject.span).help(help));
        }

        let (value, kind) = self.calibrated_value(text, subject)?;
        let Some(gain) = slope(&mut self.part.formulas, value.id) else {
            let title = "a calibration may only scale a setting's `code`, or add to it";
            return self.sink.reject(Diagnostic::new(title, text.span));
        };
        if may_fall(&self.part, gain) {
            let title = "with some calibration or board, this may fall as its `code` rises";
            let help = "the order of the codes must be the same on every chip; write it in an \
                        action";
            return self.sink.reject(Diagnostic::new(title, text.span).help(help));
        }

        let pieces = setting.fields.iter().map(|field| Piece::from(*field)).collect();
        let held = self.operand(pieces, Content::Number { signed: subject.signed });
        let formulas = &mut self.part.formulas;
        let codes =
            [formulas.number(Rational::ZERO), formulas.leaf(Leaf::Code), formulas.leaf(held)];
        let [Some(offset), Some(formula), Some(reading)] =
            codes.map(|code| with_code(formulas, value.id, code))
        else {
            return self.sink.reject(too_large(text.span));
        };

        self.part.measurements.push(Measurement {
            name: setting.name.clone(),
            doc: setting.doc.clone(),
            text: one_line(&text.text),
            formula: reading,
            domain: Domain::of(&kind),
            counts: setting.counts.clone(),
        });
        let texts = vec![((0, max_code(subject.width)), one_line(&text.text))];
        let id = self.identity(subject)?;
        self.part.mappings[id.0].scaling =
            Some(Scaling { kind, gain, offset, formula, texts, needs_factory: true });
        Some(id)
    }

    /// The value of the formula, in which `code` is the only argument, and its kind.
    fn calibrated_value(&mut self, text: &Text, subject: &Subject) -> Option<(Checked, Kind)> {
        let code = Parameter {
            name: "code".to_owned(),
            ident: "code".to_owned(),
            doc: String::new(),
            domain: Domain::of_bits(subject.width, subject.signed),
            default: None,
            is_rounded: false,
        };
        let problems = self.sink.count();
        let checked = self.formula(text, &[code]);
        let not_factory = || {
            let title = "a setting's formula reads `factory` registers, and no others";
            let help = "for a reading, put the formula under `measurements`";
            Diagnostic::new(title, text.span).help(help)
        };
        let Some((value, symbols)) = checked else {
            // A setting further down has no meaning yet, and no error of its own.
            if self.sink.count() == problems {
                self.sink.report(not_factory());
            }
            return None;
        };

        let origins = self.part.origins(&[value.id]);
        if origins.is_empty() || !origins.iter().all(|origin| self.part.is_factory(*origin)) {
            return self.sink.reject(not_factory());
        }

        if value.dimension == Dimension::NONE && !value.has_unit {
            return Some((value, if value.is_whole { Kind::COUNT } else { Kind::FRACTION }));
        }
        let Some(kind) = self.part.units.kind_as_written(value.dimension, &symbols) else {
            let title =
                format!("no type holds a value {}", self.part.units.describe(value.dimension));
            let help = "check the units of the formula, or declare one under `units`";
            return self.sink.reject(Diagnostic::new(title, text.span).help(help));
        };
        Some((value, kind.clone()))
    }
}
