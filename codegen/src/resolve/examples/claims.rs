//! The value that an example gives each name, read as that name's type asks.

use super::names::Names;
use super::printed;
use crate::diagnostic::Diagnostic;
use crate::formula::Kind;
use crate::model::{
    ChargeState, Claim, Content, Field, Health, Origin, Parameter, Printed, Topic, max_code,
};
use crate::number::{parse_bytes, parse_integer};
use crate::resolve::resolver::Resolver;
use crate::syntax::{Named, Text};

impl Resolver<'_> {
    /// `read` makes a value of a text. Whatever has an error is left out.
    pub(super) fn claims(
        &mut self,
        written: &Named<Text>,
        names: &Names,
        read: impl Fn(&mut Self, Topic, &Text) -> Option<Printed>,
    ) -> Vec<Claim> {
        let mut claims = Vec::new();
        for (name, text) in written.iter() {
            if let Some((topic, position)) = self.sink.ok(names.find(name))
                && let Some(value) = read(self, topic, text)
            {
                let (name, span) = (name.text.clone(), text.span);
                claims.push(Claim { name, text: text.text.clone(), span, topic, position, value });
            }
        }
        claims
    }

    pub(super) fn printed_board_value(&mut self, topic: Topic, text: &Text) -> Option<Printed> {
        let Topic::Board(at) = topic else { return None };
        self.parameter_value(&self.part.board[at].clone(), text)
    }

    pub(super) fn variable_value(
        &mut self,
        equation: usize,
        topic: Topic,
        text: &Text,
    ) -> Option<Printed> {
        let Topic::Variable(at) = topic else { return None };
        let kind = &self.part.equations[equation].variables[at].kind;
        self.sink.ok(printed::measured(text, kind, &self.part.units))
    }

    pub(super) fn parameter_value(
        &mut self,
        parameter: &Parameter,
        text: &Text,
    ) -> Option<Printed> {
        let Parameter { name, domain, .. } = parameter;
        let value = self.sink.ok(printed::of_domain(&self.part, domain, text))?;
        let fits = value.raw(domain.kind()).is_some_and(|raw| domain.contains(raw));
        if fits || matches!(value, Printed::Bytes(_)) {
            return Some(value);
        }

        let problem = Diagnostic::new(format!("`{name}` cannot be `{text}`"), text.span);
        self.sink.reject(problem.help(format!("it takes {}", self.part.show_domain(domain))))
    }

    /// For `given`, where a field has a code however that is spelled.
    pub(super) fn given_value(&mut self, topic: Topic, text: &Text) -> Option<Printed> {
        match topic {
            Topic::Field(piece) => self.field_code(&self.part.field_of(piece).clone(), text),
            _ => self.printed_value(topic, text),
        }
    }

    /// For `set` and `gives`.
    pub(super) fn printed_value(&mut self, topic: Topic, text: &Text) -> Option<Printed> {
        let part = &self.part;
        let value = match topic {
            Topic::Whole(origin) => self.bits_of(origin, text),
            Topic::Field(piece) => return self.field_value(&part.field_of(piece).clone(), text),
            Topic::Pin(_) => printed::level(text),
            Topic::Setting(at) => printed::of_content(part, part.settings[at].content, text),
            Topic::PinSetting(at) => {
                printed::of_content(part, part.pin_settings[at].content(), text)
            }
            Topic::Measurement(at) => printed::of_domain(part, &part.measurements[at].domain, text),
            Topic::States(at) => printed::variant(text, &part[part.states[at].answers].variants),
            Topic::ChargeState => {
                printed::name(text, ChargeState::ALL.iter().map(|(_, name)| (*name, 0)))
            }
            Topic::Health => printed::name(text, Health::ALL.iter().map(|(_, name)| (*name, 0))),
            Topic::Board(_) | Topic::Argument(_) | Topic::Input(_) | Topic::Variable(_) => {
                return None;
            }
        };
        self.sink.ok(value)
    }

    /// A whole number is a field's code, and anything else is what a code means.
    pub(super) fn field_value(&mut self, field: &Field, text: &Text) -> Option<Printed> {
        let variants = self.part.variants_of(field.content);
        let is_name = variants.iter().any(|variant| variant.name == text.text);
        let is_hours =
            self.part.kind_of(field.content) == Some(&Kind::TIME) && text.text.ends_with('h');
        let is_code = parse_integer(&text.text).is_ok() && !is_name && !is_hours;

        if is_code || !matches!(field.content, Content::Coded(_)) {
            return self.field_code(field, text);
        }
        self.sink.ok(printed::of_content(&self.part, field.content, text))
    }

    fn field_code(&mut self, field: &Field, text: &Text) -> Option<Printed> {
        if field.content != Content::Bytes {
            return Some(Printed::Whole(self.one_code(field, text)?.into()));
        }

        let bytes = self.sink.ok(parse_bytes(text))?;
        if bytes.len() * 8 != field.width as usize {
            let title = format!("`{}` has {} bits", field.name, field.width);
            let label = format!("these are {}", bytes.len() * 8);
            return self.sink.reject(Diagnostic::new(title, text.span).label(label));
        }
        Some(Printed::Bytes(bytes))
    }

    /// All of a register, an output or a record: a number, or its bytes as they are on the wire.
    fn bits_of(&self, origin: Origin, text: &Text) -> printed::Reading {
        let (name, _) = self.part.names_of(origin);
        let width = self.part.layout_of(origin).map_or(0, |layout| layout.width);
        if text.text.contains(' ') {
            return parse_bytes(text).map(Printed::Bytes);
        }

        let value = printed::whole(text)?;
        let max = i128::from(max_code(width.min(64)));
        if !matches!(value, Printed::Whole(number) if (0..=max).contains(&number)) {
            let title = format!("`{text}` does not fit the {width} bits of `{name}`");
            return Err(Diagnostic::new(title, text.span));
        }
        Ok(value)
    }
}
