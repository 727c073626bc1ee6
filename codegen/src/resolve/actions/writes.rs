//! What a `write` step gives its fields and settings: codes, names, arguments and formulas.

use super::steps::Place;
use crate::diagnostic::Diagnostic;
use crate::escape::one_line;
use crate::formula::{Dimension, Kind, Leaf, Rational, parse};
use crate::model::{Content, Domain, Field, FieldId, Given, Mapping, Parameter, Step};
use crate::resolve::resolver::Resolver;
use crate::syntax::{Named, Text, parse_codes};

impl Resolver<'_> {
    pub fn writes(&mut self, written: &Named<Text>, place: Place<'_>) -> Vec<Step> {
        let mut steps = Vec::new();
        for (target, value) in written.iter() {
            if let Some(found) = self.setting_at(target) {
                if let Some(at) = found {
                    steps.extend(self.set(at, target, value, place));
                }
                continue;
            }

            let Some(id) = self.field_at(target) else { continue };
            let field = self.part[id].clone();
            let Some(given) = self.given(&field, value, place.arguments) else { continue };
            if !field.access.is_writable() {
                let title = format!("`{target}` cannot be written");
                self.sink.report(Diagnostic::new(title, target.span));
            }
            if field.consecutive {
                self.check_consecutive(id, target, written);
            }

            match steps.last_mut() {
                Some(Step::Write(fields)) => fields.push((id, given)),
                _ => steps.push(Step::Write(vec![(id, given)])),
            }
        }
        steps
    }

    /// An inherited `consecutive` gives way to a step that it does not fit.
    fn check_consecutive(&mut self, id: FieldId, target: &Text, step: &Named<Text>) {
        let Some(&key) = self.written_consecutive.get(&self.part.path(id)) else { return };
        let fits = self.heritable(&key, "write `consecutive: none`", |this, _| {
            this.check_one_transfer(id, target, step)
        });
        if fits.is_none() && (self.is_inherited)(key.span) {
            self.part.registers[id.register.0].layout.fields[id.index].consecutive = false;
        }
    }

    /// Nothing in the step may need a transfer of its own.
    fn check_one_transfer(&mut self, id: FieldId, target: &Text, step: &Named<Text>) -> Option<()> {
        let register = &self.part[id.register];
        if let Some(paging) = self.part.paging
            && paging.needed(register, register.layout.len()).is_some()
        {
            let title = format!("the driver turns to the page of `{target}` before each write");
            let help = "`consecutive` is for a register that needs no page";
            return self.sink.reject(Diagnostic::new(title, target.span).help(help));
        }
        if step.0.len() > 1 {
            let title = format!("`{target}` is `consecutive`, so a step writes it alone");
            let help = "write the rest in a step before or after its writes";
            return self.sink.reject(Diagnostic::new(title, target.span).help(help));
        }
        Some(())
    }

    /// Whether a value is a formula, and not a code, a name or a quantity of `content`.
    fn is_formula(&self, content: Content, value: &Text, arguments: &[Parameter]) -> bool {
        let variants = self.part.variants_of(content);
        if variants.iter().any(|variant| variant.name == value.text) {
            return false;
        }

        let Ok([expr]) = parse(value, &self.part.units) else {
            return value.text.contains(['(', '*']);
        };
        let is_known = |(name, span): (&str, _)| {
            let text = Text { text: name.to_owned(), span };
            arguments.iter().any(|argument| argument.name == name)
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
        if !has_one_code || field.content == Content::Bytes || field.width > 64 {
            let title = format!("`{}` cannot take a formula", field.name);
            let help =
                "where its code depends on the chip's state, make it a setting and write that";
            return self.sink.reject(Diagnostic::new(title, value.span).help(help));
        }
        self.computed(field.content, value, arguments)
    }

    /// A formula for a field or a setting that holds `content`.
    fn computed(
        &mut self,
        content: Content,
        value: &Text,
        arguments: &[Parameter],
    ) -> Option<Given> {
        let text = one_line(&value.text);
        if let Some(mapping) = self.part.mapping(content)
            && let (None, Some(names)) = (&mapping.kind, mapping.names)
            && let Some(at) = arguments.iter().position(|argument| {
                argument.name == text && argument.domain == Domain::Names(names)
            })
        {
            return Some(Given::Formula(self.part.formulas.leaf(Leaf::Argument(at)), text));
        }

        let kind = self.part.kind_of(content).cloned();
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
        let expected = kind.as_ref().map_or(Dimension::NONE, |kind| kind.dimension);
        let problem = |title: String| Diagnostic::new(title, value.span);
        if checked.dimension != expected {
            let (found, expected) = (units.describe(checked.dimension), units.describe(expected));
            return self
                .sink
                .reject(problem(format!("this is {found}, and it must be {expected}")));
        }
        if kind.is_none_or(|kind| kind == Kind::COUNT) && !checked.is_whole {
            let help = "say which way it goes, with `round`, `floor`, `ceil` or `trunc`";
            return self
                .sink
                .reject(problem("this may not be a whole number".to_owned()).help(help));
        }
        Some(Given::Formula(checked.id, text))
    }

    fn set(&mut self, at: usize, name: &Text, value: &Text, place: Place<'_>) -> Option<Step> {
        let setting = self.part.settings[at].clone();
        let (_, written) = self.written_settings[at];
        let problem = |title: String| Diagnostic::new(title, name.span);
        self.take_indices(&name.text, &setting.counts, name.span)?;
        if !setting.writable {
            return self.sink.reject(problem(format!("`{name}` cannot be written")));
        }
        if place.is_in_setting && written.has_steps() {
            let title =
                format!("`{name}` has steps of its own, so a setting's steps cannot set it");
            return self.sink.reject(problem(title));
        }

        let mapping = self.part.mapping(setting.content);
        let variants = self.part.variants_of(setting.content);
        if let Some(variant) = variants.iter().find(|variant| variant.name == value.text) {
            return Some(Step::Set(at, Given::Code(variant.code)));
        }
        if let word @ ("true" | "on" | "false" | "off") = &*value.text
            && setting.content == Content::Flag
        {
            return Some(Step::Set(at, Given::Code(matches!(word, "true" | "on").into())));
        }

        let has_only_names = mapping.is_some_and(|mapping| mapping.kind.is_none());
        let is_named_argument = place.arguments.iter().any(|argument| {
            argument.name == value.text && matches!(argument.domain, Domain::Names(_))
        });
        if has_only_names && !is_named_argument {
            let known = variants.iter().map(|variant| &*variant.name);
            let problem = Diagnostic::new(format!("`{name}` has no value `{value}`"), value.span);
            return self.sink.reject(problem.suggest(&value.text, known));
        }

        let given = self.computed(setting.content, value, place.arguments)?;
        if let Given::Formula(formula, _) = given
            && let Some(constant) = self.part.formulas.constant(formula)
            && let Some(mapping) = self.part.mapping(setting.content)
            && is_out_of_range(mapping, constant)
        {
            let problem =
                Diagnostic::new(format!("`{value}` is out of range for `{name}`"), value.span);
            return self.sink.reject(problem.help(format!("it takes {}", mapping.show_range()?)));
        }
        Some(Step::Set(at, given))
    }
}

/// Whether a setter would refuse a value in base units. Where the board scales its steps, that is
/// not known yet.
fn is_out_of_range(mapping: &Mapping, value: Rational) -> bool {
    let (None, Some(kind), Some((min, max))) = (&mapping.scaling, &mapping.kind, mapping.reach())
    else {
        return false;
    };
    let raw = value.over(kind.factor).and_then(|value| kind.to_raw(value));
    raw.is_none_or(|raw| raw < min || raw > max)
}
