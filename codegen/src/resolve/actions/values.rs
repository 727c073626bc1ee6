//! What a step gives: codes, names, arguments, formulas and times.

use crate::diagnostic::Diagnostic;
use crate::escape::one_line;
use crate::formula::{Dimension, Kind, Leaf, Rational, Unary, parse, quantity};
use crate::model::{Content, Domain, EnumId, Field, Given, Parameter, Step};
use crate::resolve::resolver::Resolver;
use crate::syntax::{Text, parse_codes};

impl Resolver<'_> {
    /// Whether a value is a formula, and not a code, a name or a quantity of `content`.
    fn is_formula(&self, content: Content, value: &Text, arguments: &[Parameter]) -> bool {
        let variants = self.part.variants_of(content);
        if variants.iter().any(|variant| variant.name == value.text) {
            return false;
        }
        self.names_a_value(value, self.part.kind_of(content), arguments)
    }

    /// Whether a text names anything but units. Where it is a quantity of `kind`, its words are units.
    fn names_a_value(&self, value: &Text, kind: Option<&Kind>, arguments: &[Parameter]) -> bool {
        let Ok([expr]) = parse(value, &self.part.units) else {
            return value.text.contains(['(', '*']);
        };
        let is_quantity = kind.is_some_and(|kind| quantity(value, kind, &self.part.units).is_ok());
        let is_known = |(name, span): (&str, _)| {
            let text = Text { text: name.to_owned(), span };
            arguments.iter().any(|argument| argument.name == name)
                || parse_codes(value).is_err() && !is_quantity && self.named.contains_key(name)
                || parse_codes(value).is_err()
                    && self.part.units.firm_unit(name).is_none()
                    && (name.contains('.')
                        || self.named.contains_key(name)
                        || self.setting_at(&text).is_some()
                        || name != value.text)
        };
        expr.names().any(is_known)
    }

    pub fn given(&mut self, field: &Field, value: &Text, arguments: &[Parameter]) -> Option<Given> {
        if field.content == Content::Bytes {
            let len = field.width / 8;
            return self.bytes(&field.name, (len, len), value, arguments);
        }

        let mapping = self.part.mapping(field.content);
        let is_scaled = mapping.is_some_and(|mapping| mapping.scaling.is_some())
            && parse_codes(value).is_err()
            && !value.text.starts_with(char::is_alphabetic);
        if !is_scaled && !self.is_formula(field.content, value, arguments) {
            return self.one_code(field, value).map(Given::Code);
        }

        let has_one_code = mapping.is_none_or(|mapping| {
            mapping.selector_width == 0
                && (mapping.kind.is_none() || mapping.sorted_steps().is_some())
        });
        if !has_one_code || field.width > 64 {
            let title = format!("`{}` cannot take a formula", field.name);
            let help =
                "where its code depends on the chip's state, make it a setting and write that";
            return self.sink.reject(Diagnostic::new(title, value.span).help(help));
        }
        self.computed(field.content, value, arguments)
    }

    /// A formula for a field or a setting that holds `content`.
    pub(super) fn computed(
        &mut self,
        content: Content,
        value: &Text,
        arguments: &[Parameter],
    ) -> Option<Given> {
        let kind = self.part.kind_of(content).cloned();
        let names = self.part.mapping(content).and_then(|mapping| mapping.names);
        self.computed_as(kind.as_ref(), names, value, arguments)
    }

    /// A formula for what takes a quantity of `kind`, or else `names` or a whole number.
    pub(super) fn computed_as(
        &mut self,
        kind: Option<&Kind>,
        names: Option<EnumId>,
        value: &Text,
        arguments: &[Parameter],
    ) -> Option<Given> {
        let text = one_line(&value.text);
        if let (None, Some(names)) = (kind, names)
            && let Some(at) = arguments.iter().position(|argument| {
                argument.name == text && argument.domain == Domain::Names(names)
            })
        {
            return Some(Given::Formula(self.part.formulas.leaf(Leaf::Argument(at)), text));
        }

        let (checked, _) = self.formula(value, arguments)?;
        let is_rounded = |leaf| matches!(leaf, Leaf::Argument(at) if arguments[at].is_rounded);
        if arguments.iter().all(|argument| argument.name != text)
            && self.part.formulas.leaves(&[checked.id]).any(is_rounded)
        {
            let title = "this would see an argument before it is rounded to a step";
            let help = "write the argument first, and name its field in a later step; or give it \
                        a `unit` or a `min` and `max` in place of `like`";
            return self.sink.reject(Diagnostic::new(title, value.span).help(help));
        }

        let units = &self.part.units;
        let expected = kind.map_or(Dimension::NONE, |kind| kind.dimension);
        let problem = |title: String| Diagnostic::new(title, value.span);
        if checked.dimension != expected {
            let (found, expected) = (units.describe(checked.dimension), units.describe(expected));
            return self
                .sink
                .reject(problem(format!("this is {found}, and it must be {expected}")));
        }
        if kind.is_none_or(|kind| *kind == Kind::COUNT) && !checked.is_whole {
            let help = "say which way it goes, with `round`, `floor`, `ceil` or `trunc`";
            return self
                .sink
                .reject(problem("this may not be a whole number".to_owned()).help(help));
        }
        Some(Given::Formula(checked.id, text))
    }

    pub(super) fn wait(&mut self, time: &Text, arguments: &[Parameter]) -> Option<Step> {
        if quantity(time, &Kind::TIME, &self.part.units).is_ok()
            || !self.names_a_value(time, Some(&Kind::TIME), arguments)
        {
            return self.delay(time).map(Step::Wait);
        }

        let given = self.computed_as(Some(&Kind::TIME), None, time, arguments)?;
        let Given::Formula(seconds, text) = given else { return None };
        let formulas = &mut self.part.formulas;
        let micros = formulas.scaled(seconds, Rational::whole(1_000_000))?;
        Some(Step::WaitFor(Given::Formula(formulas.unary(Unary::Ceil, micros), text)))
    }

    /// An argument, each of whose lengths is from `least` to `most`, as `target` needs.
    pub(super) fn bytes(
        &mut self,
        target: &str,
        (least, most): (u32, u32),
        value: &Text,
        arguments: &[Parameter],
    ) -> Option<Given> {
        let found = arguments.iter().position(|argument| argument.name == value.text);
        let Some((at, &Domain::Bytes { min, max })) = found.map(|at| (at, &arguments[at].domain))
        else {
            let title =
                format!("`{target}` takes bytes, and `{value}` is no argument that has those");
            let help = "declare one under `arguments`, such as `data: { bytes: 32 }`";
            return self.sink.reject(Diagnostic::new(title, value.span).help(help));
        };

        if min < least || max > most {
            let takes = self.part.show_domain(&Domain::Bytes { min: least, max: most });
            let problem = Diagnostic::new(format!("`{target}` takes {takes}"), value.span);
            let help = format!("give `{value}` `{{ bytes: {most}, min: {least} }}`");
            return self.sink.reject(problem.help(help));
        }
        Some(Given::Bytes(at, value.text.clone()))
    }
}
