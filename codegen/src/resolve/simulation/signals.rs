//! The pins of a simulated chip, and the edges that its rules wait for.

use std::time::Duration;

use crate::diagnostic::Diagnostic;
use crate::model::{
    Access, ChipOutput, Condition, Direction, Edge, EdgeKind, FieldId, PinId, RegisterId, Signal,
    Test,
};
use crate::resolve::resolver::Resolver;
use crate::syntax::{self, Named, Text};

/// What the `unless` of an edge names.
#[derive(Clone, Copy)]
enum Mask {
    Field(FieldId),
    Register(RegisterId),
}

impl Resolver<'_> {
    /// A condition over what the chip knows: its fields and its inputs.
    pub(super) fn chip_condition(&mut self, written: &syntax::Condition) -> Option<Condition> {
        let mut tests = Vec::new();
        for item in &written.0 {
            tests.push(if self.is_pin_name(&item.name) {
                item.value.as_ref().and_then(|any| self.input_test(&item.name, &any.0))
            } else {
                self.condition(&Named(vec![item.clone()]), false)
            });
        }
        Some(tests.into_iter().collect::<Option<Vec<_>>>()?.concat())
    }

    fn is_pin_name(&self, name: &Text) -> bool {
        self.source.pins.0.iter().any(|pin| pin.name.text == name.text)
    }

    fn input_test(&mut self, name: &Text, any: &[Text]) -> Option<Condition> {
        let pin = self.pin_at(name, Direction::Input)?;
        Some(vec![Test::Pin(pin, self.level(pin, any)?)])
    }

    pub(super) fn chip_output(
        &mut self,
        name: &Text,
        written: &syntax::Output,
    ) -> Option<ChipOutput> {
        let pin = self.pin_at(name, Direction::Output);
        let active_when = self.chip_conditions(&written.active_when);
        let inverted_when = self.chip_conditions(&written.inverted_when);

        if written.active_when.is_empty() && written.inverted_when.is_empty() {
            let help = "give it `active_when`; a pin that rules only pulse needs no entry here";
            let problem = Diagnostic::new(format!("nothing moves `{name}`"), name.span);
            return self.sink.reject(problem.help(help));
        }
        Some(ChipOutput {
            pin: pin?,
            section: written.section.clone(),
            active_when: active_when?,
            inverted_when: inverted_when?,
        })
    }

    fn chip_conditions(&mut self, written: &[syntax::Condition]) -> Option<Vec<Condition>> {
        let all: Vec<_> = written.iter().map(|condition| self.chip_condition(condition)).collect();
        all.into_iter().collect()
    }

    pub(super) fn pulse(&mut self, name: &Text, length: &Text) -> Option<(PinId, Duration)> {
        let pin = self.pin_at(name, Direction::Output);
        let time = self.time(length)?;
        if time.is_zero() {
            let help = "give its length from the datasheet, such as `128 µs`";
            return self.sink.reject(Diagnostic::new("a pulse takes time", length.span).help(help));
        }
        Some((pin?, time))
    }

    pub(super) fn edge(
        &mut self,
        kind: EdgeKind,
        name: &Text,
        unless: Option<&Text>,
    ) -> Option<Edge> {
        let signals = self.signals(name);
        let mask = match unless {
            None => None,
            Some(unless) if self.registers.contains_key(&*unless.text) => {
                Some(Mask::Register(self.register_at(unless)?))
            }
            Some(unless) => Some(Mask::Field(self.plain_field(unless)?)),
        };

        let watched: Vec<_> =
            signals?.into_iter().map(|signal| (signal, self.mask_of(signal, mask))).collect();
        if let Some(unless) = unless
            && watched.iter().all(|(_, mask)| mask.is_none())
        {
            let title = format!("`{unless}` has no field on the same bits as `{name}`");
            let help = "name the mask as REGISTER.FIELD";
            return self.sink.reject(Diagnostic::new(title, unless.span).help(help));
        }
        let mask_name = unless.map(|unless| unless.text.clone());
        Some(Edge { kind, name: name.text.clone(), mask_name, watched })
    }

    /// Those that a name stands for.
    fn signals(&mut self, name: &Text) -> Option<Vec<Signal>> {
        if self.is_pin_name(name) {
            return Some(vec![Signal::Pin(self.pin_at(name, Direction::Input)?)]);
        }

        let mut fields = if self.registers.contains_key(&*name.text) {
            let register = self.register_at(name)?;
            self.fields_with_codes(register)
        } else {
            vec![self.plain_field(name)?]
        };
        fields.retain(|field| self.part[*field].access != Access::Trigger);
        if fields.is_empty() {
            let title = format!("`{name}` holds no code that could move");
            let help = "a trigger is over at once, so wait for `{ write: REGISTER }`, and test it \
                        under `when`";
            return self.sink.reject(Diagnostic::new(title, name.span).help(help));
        }
        Some(fields.into_iter().map(Signal::Field).collect())
    }

    fn fields_with_codes(&self, register: RegisterId) -> Vec<FieldId> {
        let mut fields = Vec::new();
        for (index, field) in self.part[register].layout.fields.iter().enumerate() {
            if !field.reserved && field.width <= 64 {
                fields.push(FieldId { register, index });
            }
        }
        fields
    }

    fn mask_of(&self, signal: Signal, mask: Option<Mask>) -> Option<FieldId> {
        match (mask?, signal) {
            (Mask::Field(mask), _) => Some(mask),
            (Mask::Register(_), Signal::Pin(_)) => None,
            (Mask::Register(register), Signal::Field(field)) => {
                let bits = |id: FieldId| (self.part[id].lsb, self.part[id].width);
                self.fields_with_codes(register).into_iter().find(|mask| bits(*mask) == bits(field))
            }
        }
    }
}
