//! Finds the registers, fields, codes and pins that a description refers to by name.

use std::time::Duration;

use super::resolver::Resolver;
use crate::diagnostic::Diagnostic;
use crate::formula::{Kind, quantity};
use crate::model::{
    Condition, Content, Decoded, Direction, Field, FieldId, Layout, Level, Meaning, PinId,
    RegisterId, Test,
};
use crate::names::without_bit_suffix;
use crate::syntax::{self, Text, parse_codes};

pub fn find_field(layout: &Layout, name: &str) -> Option<usize> {
    let find = |matches: &dyn Fn(&str) -> bool| {
        layout.fields.iter().position(|field| !field.reserved && matches(&field.name))
    };
    find(&|own| own == name)
        .or_else(|| find(&|own| without_bit_suffix(own) == without_bit_suffix(name)))
}

impl Resolver<'_> {
    pub(super) fn register_at(&mut self, name: &Text) -> Option<RegisterId> {
        match self.registers.get(&name.text) {
            None if self.rejected.contains(&name.text) => None,
            None => {
                let known = self.part.registers.iter().map(|register| &*register.name);
                self.sink.reject(
                    Diagnostic::new(format!("there is no register `{name}`"), name.span)
                        .suggest(&name.text, known),
                )
            }
            Some(id) if !self.part[*id].repeats.is_empty() => self.sink.reject(
                Diagnostic::new(
                    format!("`{name}` is an array, so it cannot be named here"),
                    name.span,
                )
                .help(
                    "declare the element as a register of its own, with `like` and \
                     `overlaps: true`",
                ),
            ),
            Some(id) => Some(*id),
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

    /// The field's own codes that a code, a range, a name or a quantity stands for. There is at
    /// least one.
    ///
    /// `selector` is the code of the field that it depends on, where that is known, and 0 if there
    /// is none.
    pub(super) fn codes(
        &mut self,
        field: &Field,
        selector: Option<u64>,
        text: &Text,
    ) -> Option<Vec<(u64, u64)>> {
        let problem = |title: String| Diagnostic::new(title, text.span);
        if field.content == Content::Bytes || field.width > 64 {
            return self.sink.reject(problem(format!(
                "`{}` is an array of bytes, and has no codes",
                field.name
            )));
        }
        let mapping = self.part.mapping(field.content);
        let variants = mapping.map_or(&[][..], |mapping| self.part.variants(mapping));
        let under = |code: u64| {
            mapping.is_some_and(|mapping| {
                selector.is_none_or(|selector| mapping.split(code).0 == selector)
            })
        };
        let entries = || {
            mapping.iter().flat_map(|mapping| &mapping.entries).filter(|entry| under(entry.first))
        };
        let own = |(first, last): (u64, u64)| (first & field.max(), last & field.max());

        let mut codes: Vec<(u64, u64)> = if let Some(variant) =
            variants.iter().position(|variant| variant.name == text.text)
        {
            if selector.is_none() && mapping.is_some_and(|mapping| !mapping.names_keep_codes) {
                return self.sink.reject(
                    problem(format!("the code of `{text}` depends on another field"))
                        .help("give the code"),
                );
            }
            entries()
                .filter(|entry| entry.meaning == Meaning::Name(variant))
                .map(|entry| own((entry.first, entry.last)))
                .collect()
        } else if let Ok(flag) = text.text.parse::<bool>()
            && field.content == Content::Flag
        {
            vec![(flag.into(), flag.into())]
        } else if text.text.starts_with(char::is_alphabetic) && parse_codes(text).is_err() {
            let known = variants.iter().map(|variant| &*variant.name);
            return self.sink.reject(
                problem(format!("`{}` has no value `{text}`", field.name))
                    .suggest(&text.text, known),
            );
        } else if let Some(kind) =
            mapping.and_then(|mapping| mapping.kind.as_ref()).filter(|kind| is_quantity(text, kind))
        {
            if selector.is_none() {
                let help = "give the code, or a default for the field that this one depends on";
                return self.sink.reject(
                    problem(format!("the code of `{text}` depends on another field")).help(help),
                );
            }
            let raw = kind.to_raw(self.sink.ok(quantity(text, kind, &self.part.units))?);
            let runs = entries().filter_map(|entry| entry.run()?.within(raw?, raw?));
            runs.map(|run| {
                own((
                    run.code.min(run.code_at(run.last_index)),
                    run.code.max(run.code_at(run.last_index)),
                ))
            })
            .collect()
        } else {
            let negative = mapping
                .map_or(field.content == Content::Number { signed: true }, |mapping| {
                    mapping.signed
                });
            let min = if negative { -(1 << (field.width - 1)) } else { 0 };
            let max = i128::from(field.max());
            let ranges = self.sink.ok(parse_codes(text))?;
            if ranges.iter().any(|(first, last)| *first < min || *last > max) {
                return self.sink.reject(
                    problem(format!("`{text}` is not a code of `{}`", field.name))
                        .help(format!("its codes are {min} to {max}")),
                );
            }
            if let Some(mapping) = mapping.filter(|mapping| mapping.kind == Some(Kind::COUNT))
                && let Ok(number) = text.text.parse::<i64>()
                && let code = selector.unwrap_or(0) << field.width | number as u64 & field.max()
                && mapping.decode(code) != Decoded::Value(number)
                && entries().any(|entry| {
                    entry.run().is_some_and(|run| run.within(number, number).is_some())
                })
            {
                let help = format!(
                    "write `0x{:X}` for the code, or `{number}.0` for the value",
                    code & field.max()
                );
                return self.sink.reject(
                    problem(format!("`{text}` is both a code and a value of `{}`", field.name))
                        .help(help),
                );
            }
            let sides = ranges
                .into_iter()
                .flat_map(|(first, last)| [(first.max(0), last), (first, last.min(-1))]);
            sides
                .filter(|(first, last)| first <= last)
                .map(|(first, last)| own((first as u64, last as u64)))
                .collect()
        };
        codes.sort_unstable();
        codes.dedup();
        if codes.is_empty() {
            let problem = problem(format!("no code of `{}` means `{text}`", field.name));
            return self.sink.reject(match mapping.and_then(|mapping| mapping.show_range()) {
                Some(range) => problem.help(format!("it has {range}")),
                None => problem,
            });
        }
        Some(codes)
    }

    /// The codes that `text` stands for, whatever the field that `field` depends on holds.
    pub(super) fn own_codes(&mut self, field: &Field, text: &Text) -> Option<Vec<(u64, u64)>> {
        let dependent =
            self.part.mapping(field.content).is_some_and(|mapping| mapping.selector_width > 0);
        self.codes(field, (!dependent).then_some(0), text)
    }

    /// A field, and one code for it.
    pub(super) fn assignment(&mut self, path: &Text, value: &Text) -> Option<(FieldId, u64)> {
        let id = self.field_at(path)?;
        let codes = self.own_codes(&self.part[id].clone(), value)?;
        if parse_codes(value).is_ok_and(|ranges| ranges.len() > 1 || ranges[0].0 != ranges[0].1) {
            return self
                .sink
                .reject(Diagnostic::new("expected one code, and found several", value.span));
        }
        Some((id, codes[0].0))
    }

    /// With `read`, the driver tests it; without, it describes a write.
    pub(super) fn condition(
        &mut self,
        written: &syntax::Condition,
        read: bool,
    ) -> Option<Condition> {
        let tests: Vec<_> = written
            .0
            .iter()
            .map(|item| self.test(&item.name, &item.value.as_ref()?.0, read))
            .collect();
        tests.into_iter().collect()
    }

    fn test(&mut self, subject: &Text, any: &[Text], read: bool) -> Option<Test> {
        if self.source.registers.is_empty() && self.source.blocks.is_empty() && !self.part.has_bus()
        {
            return self.pin_test(subject, any);
        }
        if self.part.pins.iter().any(|pin| pin.name == subject.text) {
            return self.sink.reject(Diagnostic::new(
                "the driver of a part with registers reads no pins",
                subject.span,
            ));
        }
        let id = self.field_at(subject)?;
        let field = self.part[id].clone();
        if read && !self.part[id.register].layout.shows(&field) {
            return self
                .sink
                .reject(Diagnostic::new(format!("`{subject}` cannot be read"), subject.span));
        }
        let codes: Vec<_> = any.iter().map(|text| self.own_codes(&field, text)).collect();
        let mut ranges = codes.into_iter().collect::<Option<Vec<_>>>()?.concat();
        ranges.sort_unstable();
        ranges.dedup_by(|later, earlier| {
            let touches = later.0 <= earlier.1.saturating_add(1);
            earlier.1 = if touches { earlier.1.max(later.1) } else { earlier.1 };
            touches
        });
        if ranges == [(0, field.max())] {
            return self.sink.reject(
                Diagnostic::new(format!("this holds for every code of `{subject}`"), subject.span)
                    .help("leave it out"),
            );
        }
        Some(Test::Field(id, ranges))
    }

    fn pin_test(&mut self, name: &Text, any: &[Text]) -> Option<Test> {
        let pin = self.pin_at(name, Direction::Output)?;
        let active = self.part[pin].active;
        let level = match any {
            [level] if level.text == "on" => active,
            [level] if level.text == "off" => active.opposite(),
            [level] if level.text == "high" => Level::High,
            [level] if level.text == "low" => Level::Low,
            _ => {
                return self.sink.reject(Diagnostic::new(
                    "a pin is one of `on`, `off`, `high` and `low`",
                    any[0].span,
                ));
            }
        };
        Some(Test::Pin(pin, level))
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

/// Whether a value has a unit, and so is not a code. For a time, `3h` is three hours and not
/// hexadecimal.
fn is_quantity(text: &Text, kind: &Kind) -> bool {
    let is_digits = text.text.chars().all(|c| c.is_ascii_digit());
    !is_digits && (parse_codes(text).is_err() || *kind == Kind::TIME && text.text.ends_with('h'))
}
