//! Finds the registers, fields and pins that a description refers to by name.

use std::time::Duration;

use super::resolver::Resolver;
use crate::diagnostic::Diagnostic;
use crate::formula::{Kind, quantity};
use crate::model::{
    CommandId, Direction, FieldId, FifoId, Layout, Origin, PinId, RegisterId, counts,
};
use crate::names::{Words, without_bit_suffix};
use crate::syntax::{Named, Text};

/// The field of that name, or else the first that differs from it only in a suffix such as `[3:0]`.
pub fn find_field(layout: &Layout, name: &str) -> Option<usize> {
    let exact = layout.fields.iter().position(|field| !field.reserved && field.name == name);
    if exact.is_some() {
        return exact;
    }

    let stem = without_bit_suffix(name);
    layout
        .fields
        .iter()
        .position(|field| !field.reserved && without_bit_suffix(&field.name) == stem)
}

/// The position of what is called `name`. `None` if the file has no such thing, and `Some(None)` if
/// it has had its error.
fn position<'m, T>(
    written: &Named<T>,
    mut methods: impl Iterator<Item = &'m String>,
    name: &Text,
) -> Option<Option<usize>> {
    if name.text.contains('.') {
        return None;
    }

    let wanted = Words::new(&name.text)?.snake();
    let found = methods.position(|method| *method == wanted);
    let is_written = || written.0.iter().any(|item| item.name.text == name.text);
    if found.is_some() || is_written() { Some(found) } else { None }
}

impl Resolver<'_> {
    pub(super) fn setting_at(&self, name: &Text) -> Option<Option<usize>> {
        position(
            &self.source.settings,
            self.part.settings.iter().map(|setting| &setting.name),
            name,
        )
    }

    pub(super) fn measurement_at(&self, name: &Text) -> Option<Option<usize>> {
        position(
            &self.source.measurements,
            self.part.measurements.iter().map(|measurement| &measurement.name),
            name,
        )
    }

    pub(super) fn sample_at(&self, name: &Text) -> Option<Option<usize>> {
        position(&self.source.samples, self.part.samples.iter().map(|sample| &sample.name), name)
    }

    pub(super) fn action_at(&self, name: &Text) -> Option<Option<usize>> {
        position(&self.source.actions, self.part.actions.iter().map(|action| &action.name), name)
    }

    pub(super) fn command_at(&self, name: &str) -> Option<usize> {
        self.part.commands.iter().position(|command| command.name == name)
    }

    pub(super) fn memory_at(&self, name: &str) -> Option<usize> {
        self.part.memories.iter().position(|memory| memory.name == name)
    }

    /// The command's output or the FIFO's record that goes by this name.
    pub(super) fn payload_at(&self, name: &str) -> Option<Origin> {
        if let Some(at) = self.command_at(name) {
            return Some(Origin::Command(CommandId(at)));
        }
        let mut fifos = self.part.fifos.iter();
        let at = fifos.position(|fifo| fifo.name == name && fifo.record().is_some())?;
        Some(Origin::Record(FifoId(at)))
    }

    pub(super) fn command_called(&mut self, name: &Text) -> Option<CommandId> {
        if let Some(at) = self.command_at(&name.text) {
            return Some(CommandId(at));
        }

        let known = self.part.commands.iter().map(|command| &*command.name);
        let problem = Diagnostic::new(format!("there is no command `{name}`"), name.span);
        self.sink.reject(problem.suggest(&name.text, known))
    }

    pub(super) fn register_at(&mut self, name: &Text) -> Option<RegisterId> {
        if let Some(&id) = self.registers.get(&name.text) {
            self.take_indices(&name.text, &counts(&self.part[id].repeats), name.span)?;
            return Some(id);
        }
        if self.rejected.contains(&name.text) {
            return None;
        }

        if self.command_at(&name.text).is_some() {
            let problem = Diagnostic::new(format!("`{name}` is a command"), name.span);
            let help = "only a register can stand here; if a read of its code gives its output, \
                        declare it as one";
            return self.sink.reject(problem.help(help));
        }

        if let Some(problem) = self.is_a_fifo(name) {
            return self.sink.reject(problem);
        }

        let known = self.part.registers.iter().map(|register| &*register.name);
        let problem = Diagnostic::new(format!("there is no register `{name}`"), name.span);
        self.sink.reject(problem.suggest(&name.text, known))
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
        let Some(dot) = self.dot_after_register(&path.text) else {
            return self.sink.reject(self.missing_register(path));
        };
        let register_name =
            Text { text: path.text[..dot].to_owned(), span: path.part((0..dot).into()) };
        let register = self.register_at(&register_name)?;

        let name = &path.text[dot + 1..];
        let layout = &self.part[register].layout;
        if let Some(index) = find_field(layout, name) {
            let id = FieldId { register, index };
            return if self.rejected.contains(&self.part.path(id)) { None } else { Some(id) };
        }
        if self.rejected.contains(&path.text) {
            return None;
        }

        let title = format!("`{}` has no field `{name}`", self.part[register].name);
        let problem = Diagnostic::new(title, path.part((dot + 1..path.text.len()).into()));
        self.sink.reject(problem.suggest(name, layout.named_fields().map(|field| &*field.name)))
    }

    /// Names may have dots of their own. If no dot follows a register's name, this is the first.
    fn dot_after_register(&self, path: &str) -> Option<usize> {
        for (dot, _) in path.match_indices('.') {
            if self.registers.contains_key(&path[..dot]) {
                return Some(dot);
            }
        }
        path.find('.')
    }

    /// The error for a FIFO where a register or a field belongs.
    fn is_a_fifo(&self, name: &Text) -> Option<Diagnostic> {
        let fifo = self.part.fifos.iter().find(|fifo| fifo.name == name.text)?;
        let help = format!(
            "firmware takes its bytes with `{}().read(..)`, or with `read_available` if it has \
             `available`",
            fifo.method
        );
        Some(Diagnostic::new(format!("`{name}` is a FIFO"), name.span).help(help))
    }

    /// The error for a field that is named without its register.
    fn missing_register(&self, name: &Text) -> Diagnostic {
        if let Some(problem) = self.is_a_fifo(name) {
            return problem;
        }

        let problem =
            Diagnostic::new(format!("expected REGISTER.FIELD, and found `{name}`"), name.span);
        for register in self.part.registers.iter().take(2000) {
            if find_field(&register.layout, &name.text).is_some() {
                return problem.help(format!("did you mean `{}.{name}`?", register.name));
            }
        }
        problem
    }

    pub(super) fn pin_at(&mut self, name: &Text, direction: Direction) -> Option<PinId> {
        let Some(at) = self.part.pins.iter().position(|pin| pin.name == name.text) else {
            let has_had_its_error =
                self.source.pins.0.iter().any(|item| item.name.text == name.text);
            if has_had_its_error {
                return None;
            }
            let known = self.part.pins.iter().map(|pin| &*pin.name);
            let problem = Diagnostic::new(format!("there is no pin `{name}`"), name.span);
            return self.sink.reject(problem.suggest(&name.text, known));
        };

        if self.part.pins[at].direction != direction {
            let wanted = if direction == Direction::Input { "input" } else { "output" };
            let title = format!("`{name}` is not an {wanted} of the chip");
            let help = "`direction` is as the chip sees it, not as the microcontroller does";
            return self.sink.reject(Diagnostic::new(title, name.span).help(help));
        }
        Some(PinId(at))
    }

    /// A quantity as a raw value.
    pub(super) fn raw(&mut self, text: &Text, kind: &Kind) -> Option<i64> {
        let value = self.sink.ok(quantity(text, kind, &self.part.units))?;
        let Some(raw) = kind.to_raw(value) else {
            let title = format!("a `{}` cannot hold `{text}`", kind.type_name);
            return self.sink.reject(Diagnostic::new(title, text.span));
        };
        Some(raw)
    }

    pub(super) fn time(&mut self, text: &Text) -> Option<Duration> {
        self.raw(text, &Kind::TIME).map(|nanos| Duration::from_nanos(nanos.unsigned_abs()))
    }

    /// A time that `DelayNs` can wait in one call.
    pub(super) fn delay(&mut self, text: &Text) -> Option<Duration> {
        let time = self.time(text)?;
        if time > crate::limits::WAIT {
            return self
                .sink
                .reject(Diagnostic::new("a driver waits for an hour at most", text.span));
        }
        Some(time)
    }
}
