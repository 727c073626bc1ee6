//! Finds the registers, fields and pins that a description refers to by name.

use std::time::Duration;

use super::resolver::Resolver;
use crate::diagnostic::Diagnostic;
use crate::formula::{Kind, quantity};
use crate::model::{CommandId, Direction, FieldId, Layout, PinId, RegisterId, counts};
use crate::names::{Words, without_bit_suffix};
use crate::syntax::{Named, Text};

pub fn find_field(layout: &Layout, name: &str) -> Option<usize> {
    let find = |matches: &dyn Fn(&str) -> bool| {
        layout.fields.iter().position(|field| !field.reserved && matches(&field.name))
    };
    find(&|own| own == name)
        .or_else(|| find(&|own| without_bit_suffix(own) == without_bit_suffix(name)))
}

/// The position of what is called `name`. `None` if the file has no such thing, and `Some(None)` if
/// it has had its error.
fn position<'m, T>(
    written: &Named<T>,
    mut methods: impl Iterator<Item = &'m String>,
    name: &Text,
) -> Option<Option<usize>> {
    let method = Words::new(&name.text).filter(|_| !name.text.contains('.'))?.snake();
    let found = methods.position(|own| *own == method);
    (found.is_some() || written.0.iter().any(|item| item.name.text == name.text)).then_some(found)
}

impl Resolver<'_> {
    pub(super) fn setting_at(&self, name: &Text) -> Option<Option<usize>> {
        position(&self.source.settings, self.part.settings.iter().map(|it| &it.name), name)
    }

    pub(super) fn measurement_at(&self, name: &Text) -> Option<Option<usize>> {
        position(&self.source.measurements, self.part.measurements.iter().map(|it| &it.name), name)
    }

    pub(super) fn sample_at(&self, name: &Text) -> Option<Option<usize>> {
        position(&self.source.samples, self.part.samples.iter().map(|it| &it.name), name)
    }

    pub(super) fn command_at(&self, name: &str) -> Option<usize> {
        self.part.commands.iter().position(|command| command.name == name)
    }

    pub(super) fn command_called(&mut self, name: &Text) -> Option<CommandId> {
        self.command_at(&name.text).map(CommandId).or_else(|| {
            let known = self.part.commands.iter().map(|command| &*command.name);
            let problem = Diagnostic::new(format!("there is no command `{name}`"), name.span);
            self.sink.reject(problem.suggest(&name.text, known))
        })
    }

    pub(super) fn register_at(&mut self, name: &Text) -> Option<RegisterId> {
        match self.registers.get(&name.text) {
            None if self.rejected.contains(&name.text) => None,
            None if self.command_at(&name.text).is_some() => {
                let problem = Diagnostic::new(format!("`{name}` is a command"), name.span);
                let help = "only a register can stand here; if a read of its code gives its \
                            output, declare it as one";
                self.sink.reject(problem.help(help))
            }
            None => {
                let known = self.part.registers.iter().map(|register| &*register.name);
                self.sink.reject(
                    Diagnostic::new(format!("there is no register `{name}`"), name.span)
                        .suggest(&name.text, known),
                )
            }
            Some(id) => {
                let id = *id;
                let counts = counts(&self.part[id].repeats);
                self.take_indices(&name.text, &counts, name.span).map(|()| id)
            }
        }
    }

    pub(super) fn readable_register(&mut self, name: &Text) -> Option<RegisterId> {
        let id = self.register_at(name)?;
        if !self.part[id].layout.readable {
            return self
                .sink
                .reject(Diagnostic::new(format!("`{name}` cannot be read"), name.span));
        }
        Some(id)
    }

    /// The field at `REGISTER.FIELD`.
    pub(super) fn field_at(&mut self, path: &Text) -> Option<FieldId> {
        let mut dots = path.text.match_indices('.').map(|(at, _)| at);
        let Some(dot) = dots
            .clone()
            .find(|dot| self.registers.contains_key(&path.text[..*dot]))
            .or(dots.next())
        else {
            let problem =
                Diagnostic::new(format!("expected REGISTER.FIELD, and found `{path}`"), path.span);
            let owner = self
                .part
                .registers
                .iter()
                .take(2000)
                .find(|register| find_field(&register.layout, &path.text).is_some());
            return self.sink.reject(match owner {
                Some(register) => problem.help(format!("did you mean `{}.{path}`?", register.name)),
                None => problem,
            });
        };
        let register = self.register_at(&Text {
            text: path.text[..dot].to_owned(),
            span: path.part((0..dot).into()),
        })?;
        let name = &path.text[dot + 1..];
        let layout = &self.part[register].layout;
        let found = find_field(layout, name).map(|index| FieldId { register, index });
        if self.rejected.contains(&found.map_or(path.text.clone(), |id| self.part.path(id))) {
            return None;
        }
        found.or_else(|| {
            let title = format!("`{}` has no field `{name}`", self.part[register].name);
            let problem = Diagnostic::new(title, path.part((dot + 1..path.text.len()).into()));
            self.sink.reject(problem.suggest(name, layout.named_fields().map(|field| &*field.name)))
        })
    }

    pub(super) fn pin_at(&mut self, name: &Text, direction: Direction) -> Option<PinId> {
        match self.part.pins.iter().position(|pin| pin.name == name.text).map(PinId) {
            None if self.source.pins.0.iter().any(|item| item.name.text == name.text) => None,
            None => {
                let known = self.part.pins.iter().map(|pin| &*pin.name);
                self.sink.reject(
                    Diagnostic::new(format!("there is no pin `{name}`"), name.span)
                        .suggest(&name.text, known),
                )
            }
            Some(pin) if self.part[pin].direction != direction => {
                let wanted = if direction == Direction::Input { "input" } else { "output" };
                let problem =
                    Diagnostic::new(format!("`{name}` is not an {wanted} of the chip"), name.span);
                self.sink.reject(
                    problem.help(
                        "`direction` is as the chip sees it, not as the microcontroller does",
                    ),
                )
            }
            pin => pin,
        }
    }

    /// A quantity as a raw value.
    pub(super) fn raw(&mut self, text: &Text, kind: &Kind) -> Option<i64> {
        let value = self.sink.ok(quantity(text, kind, &self.part.units))?;
        let problem =
            || Diagnostic::new(format!("a `{}` cannot hold `{text}`", kind.type_name), text.span);
        kind.to_raw(value).or_else(|| self.sink.reject(problem()))
    }

    pub(super) fn time(&mut self, text: &Text) -> Option<Duration> {
        self.raw(text, &Kind::TIME).map(|nanos| Duration::from_nanos(nanos.unsigned_abs()))
    }

    /// A time that `DelayNs` can wait in one call.
    pub(super) fn delay(&mut self, text: &Text) -> Option<Duration> {
        let time = self.time(text)?;
        if time > Duration::from_secs(3600) {
            return self
                .sink
                .reject(Diagnostic::new("a driver waits for an hour at most", text.span));
        }
        Some(time)
    }
}
