//! Conditions on fields, board values and pins.

mod board;
mod in_steps;
mod outputs;
mod ranges;

use super::resolver::Resolver;
use crate::diagnostic::Diagnostic;
use crate::model::{Condition, Direction, Level, PinId, Test};
use crate::syntax::{self, Text};

pub use ranges::merged;

impl Resolver<'_> {
    /// With `read`, the driver tests it; without, it describes a write.
    pub(super) fn condition(
        &mut self,
        written: &syntax::Condition,
        read: bool,
    ) -> Option<Condition> {
        let mut tests = Vec::new();
        for item in &written.0 {
            tests.push(match &item.value {
                Some(any) => self.test(&item.name, &any.0, read),
                None => None,
            });
        }
        tests.into_iter().collect()
    }

    fn test(&mut self, subject: &Text, any: &[Text], read: bool) -> Option<Test> {
        if self.source.registers.is_empty() && self.source.blocks.is_empty() && !self.part.has_bus()
        {
            return self.pin_test(subject, any);
        }
        if self.part.pins.iter().any(|pin| pin.name == subject.text) {
            let title = "in a part with registers, only an action's steps can test a pin";
            return self.sink.reject(Diagnostic::new(title, subject.span));
        }

        if self.is_board_value(subject) {
            if !read {
                let title = "the chip does not know the board's values";
                return self.sink.reject(Diagnostic::new(title, subject.span));
            }
            let value = self.part.board.iter().position(|value| value.name == subject.text)?;
            return self.board_test(value, any).map(Test::Board);
        }

        let id = self.field_at(subject)?;
        let field = self.part[id].clone();
        if read && !self.part[id.register].layout.shows(&field) {
            return self
                .sink
                .reject(Diagnostic::new(format!("`{subject}` cannot be read"), subject.span));
        }

        let codes: Vec<_> = any.iter().map(|text| self.own_codes(&field, text)).collect();
        let ranges = merged(codes.into_iter().collect::<Option<Vec<_>>>()?.concat());
        if ranges == [(0, field.max())] {
            return self.sink.reject(
                Diagnostic::new(format!("this holds for every code of `{subject}`"), subject.span)
                    .help("leave it out"),
            );
        }
        Some(Test::Field(id, ranges))
    }

    pub(super) fn is_board_value(&self, name: &Text) -> bool {
        self.source.board.0.iter().any(|value| value.name.text == name.text)
    }

    fn pin_test(&mut self, name: &Text, any: &[Text]) -> Option<Test> {
        let pin = self.pin_at(name, Direction::Output)?;
        Some(Test::Pin(pin, self.level(pin, any)?))
    }

    /// The level of a pin that one word stands for.
    pub(super) fn level(&mut self, pin: PinId, words: &[Text]) -> Option<Level> {
        let active = self.part[pin].active;
        match words {
            [level] if level.text == "on" => Some(active),
            [level] if level.text == "off" => Some(active.opposite()),
            [level] if level.text == "high" => Some(Level::High),
            [level] if level.text == "low" => Some(Level::Low),
            _ => {
                let title = "a pin is one of `on`, `off`, `high` and `low`";
                self.sink.reject(Diagnostic::new(title, words[0].span))
            }
        }
    }
}
