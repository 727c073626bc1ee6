//! The codes of a field that a number, a name or a quantity stands for.

use crate::diagnostic::Diagnostic;
use crate::formula::{Kind, quantity};
use crate::model::{Content, Decoded, Field, FieldId, Meaning, to_bcd};
use crate::resolve::resolver::Resolver;
use crate::syntax::{Text, parse_codes};

impl Resolver<'_> {
    /// The field's own codes that a code, a range, a name or a quantity stands for. There is at
    /// least one.
    ///
    /// `selector` is the code of the field that it depends on, where that is known, and 0 if there
    /// is none.
    pub fn codes(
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
            if mapping.is_some_and(|mapping| mapping.scaling.is_some()) {
                let problem = problem(format!("the code of `{text}` depends on the board"));
                return self.sink.reject(problem.help("give the code"));
            }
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
            let mut ranges = self.sink.ok(parse_codes(text))?;
            let is_decimal = !text.text.contains(['x', 'X', 'b', 'B', 'h', 'H']);
            let is_bcd = mapping.is_some_and(|mapping| mapping.bcd) && is_decimal;
            for end in ranges.iter_mut().flat_map(|(first, last)| [first, last]) {
                if is_bcd && (0..=max).contains(end) {
                    *end = to_bcd(*end as u64).into();
                }
            }
            if ranges.iter().any(|(first, last)| *first < min || *last > max) {
                return self.sink.reject(
                    problem(format!("`{text}` is not a code of `{}`", field.name))
                        .help(format!("its codes are {min} to {max}")),
                );
            }
            if let Some(mapping) =
                mapping.filter(|it| it.outer_kind() == Some(&Kind::COUNT) && !it.bcd)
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
    pub fn own_codes(&mut self, field: &Field, text: &Text) -> Option<Vec<(u64, u64)>> {
        let dependent =
            self.part.mapping(field.content).is_some_and(|mapping| mapping.selector_width > 0);
        self.codes(field, (!dependent).then_some(0), text)
    }

    /// A field, and one code for it.
    pub fn assignment(&mut self, path: &Text, value: &Text) -> Option<(FieldId, u64)> {
        let id = self.field_at(path)?;
        Some((id, self.one_code(&self.part[id].clone(), value)?))
    }

    pub fn one_code(&mut self, field: &Field, value: &Text) -> Option<u64> {
        let codes = self.own_codes(field, value)?;
        if parse_codes(value).is_ok_and(|ranges| ranges.len() > 1 || ranges[0].0 != ranges[0].1) {
            return self
                .sink
                .reject(Diagnostic::new("expected one code, and found several", value.span));
        }
        Some(codes[0].0)
    }
}

/// Whether a value has a unit, and so is not a code. For a time, `3h` is three hours and not
/// hexadecimal.
fn is_quantity(text: &Text, kind: &Kind) -> bool {
    let is_digits = text.text.chars().all(|c| c.is_ascii_digit());
    !is_digits && (parse_codes(text).is_err() || *kind == Kind::TIME && text.text.ends_with('h'))
}
