//! The codes of a field that a number, a name or a quantity stands for.

use crate::diagnostic::Diagnostic;
use crate::formula::{Kind, quantity};
use crate::model::{Content, Decoded, Entry, Field, FieldId, Mapping, Meaning, Part, to_bcd};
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
            let title = format!("`{}` is an array of bytes, and has no codes", field.name);
            return self.sink.reject(problem(title));
        }

        let spelling = Spelling {
            part: &self.part,
            field,
            mapping: self.part.mapping(field.content),
            selector,
            text,
        };
        let mut codes = self.sink.ok(spelling.codes())?;
        codes.sort_unstable();
        codes.dedup();

        if codes.is_empty() {
            let mut problem = problem(format!("no code of `{}` means `{text}`", field.name));
            if let Some(range) = spelling.mapping.and_then(Mapping::show_range) {
                problem = problem.help(format!("it has {range}"));
            }
            return self.sink.reject(problem);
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

        // Of the codes of a quantity, it is the one that a setter writes.
        let float = self.part.mapping(field.content).and_then(|mapping| mapping.float);
        match float {
            Some(float) if codes.len() > 1 => float.written_like(codes[0].0),
            _ => Some(codes[0].0),
        }
    }
}

/// A text that stands for codes of a field.
struct Spelling<'a> {
    part: &'a Part,
    field: &'a Field,
    mapping: Option<&'a Mapping>,
    /// As for [`Resolver::codes`].
    selector: Option<u64>,
    text: &'a Text,
}

/// Inclusive ranges of a field's own codes, in any order.
type Codes = Result<Vec<(u64, u64)>, Diagnostic>;

impl Spelling<'_> {
    fn codes(&self) -> Codes {
        let Self { field, text, .. } = *self;
        let variants = self.part.variants_of(field.content);
        if let Some(variant) = variants.iter().position(|variant| variant.name == text.text) {
            return self.codes_of_name(variant);
        }
        if field.content == Content::Flag
            && let Ok(flag) = text.text.parse::<bool>()
        {
            return Ok(vec![(flag.into(), flag.into())]);
        }

        if text.text.starts_with(char::is_alphabetic) && parse_codes(text).is_err() {
            let known = variants.iter().map(|variant| &*variant.name);
            let problem = self.problem(format!("`{}` has no value `{text}`", field.name));
            return Err(problem.suggest(&text.text, known));
        }

        if let Some(mapping) = self.mapping
            && let Some(kind) = &mapping.kind
            && (is_quantity(text, kind) || self.is_plain_value(mapping))
        {
            return self.codes_of_quantity(mapping, kind);
        }
        self.codes_of_numbers()
    }

    /// Where values are plain numbers: whether this is a decimal that can be only a value.
    fn is_plain_value(&self, mapping: &Mapping) -> bool {
        let Ok(number) = self.text.text.parse::<i64>() else { return false };
        let lowest = if mapping.signed { -(1_i128 << (self.field.width - 1)) } else { 0 };
        let is_code = (lowest..=self.field.max().into()).contains(&number.into());
        mapping.outer_kind() == Some(&Kind::COUNT) && !mapping.bcd && !is_code
    }

    fn codes_of_name(&self, variant: usize) -> Codes {
        if self.selector.is_none() && self.mapping.is_some_and(|mapping| !mapping.names_keep_codes)
        {
            let title = format!("the code of `{}` depends on another field", self.text);
            return Err(self.problem(title).help("give the code"));
        }

        let named = self.entries().filter(|entry| entry.meaning == Meaning::Name(variant));
        Ok(named.map(|entry| self.without_selector(entry.first, entry.last)).collect())
    }

    fn codes_of_quantity(&self, mapping: &Mapping, kind: &Kind) -> Codes {
        let text = self.text;
        if mapping.scaling.is_some() {
            let problem = self.problem(format!("the code of `{text}` depends on the board"));
            return Err(problem.help("give the code"));
        }
        if self.selector.is_none() {
            let problem = self.problem(format!("the code of `{text}` depends on another field"));
            let help = "give the code, or a default for the field that this one depends on";
            return Err(problem.help(help));
        }

        let value = quantity(text, kind, &self.part.units)?;
        if let Some(float) = mapping.float {
            let code = value.over(kind.step).and_then(|raws| float.code_of(raws));
            let codes = code.map_or(Vec::new(), |code| float.codes_like(code));
            return Ok(codes.into_iter().map(|code| (code, code)).collect());
        }

        let Some(raw) = kind.to_raw(value) else { return Ok(Vec::new()) };
        let mut codes = Vec::new();
        for run in self.entries().filter_map(|entry| entry.run()?.within(raw, raw)) {
            let end = run.code_at(run.last_index);
            codes.push(self.without_selector(run.code.min(end), run.code.max(end)));
        }
        Ok(codes)
    }

    fn codes_of_numbers(&self) -> Codes {
        let Self { field, text, .. } = *self;
        let is_signed = match self.mapping {
            Some(mapping) => mapping.signed,
            None => field.content == Content::Number { signed: true },
        };
        let min = if is_signed { -(1 << (field.width - 1)) } else { 0 };
        let max = i128::from(field.max());

        let mut ranges = parse_codes(text)?;
        let is_decimal = !text.text.contains(['x', 'X', 'b', 'B', 'h', 'H']);
        if is_decimal && self.mapping.is_some_and(|mapping| mapping.bcd) {
            for end in ranges.iter_mut().flat_map(|(first, last)| [first, last]) {
                if (0..=max).contains(end) {
                    *end = to_bcd(*end as u64).into();
                }
            }
        }
        if ranges.iter().any(|(first, last)| *first < min || *last > max) {
            let problem = self.problem(format!("`{text}` is not a code of `{}`", field.name));
            return Err(problem.help(format!("its codes are {min} to {max}")));
        }
        self.check_unambiguous()?;

        // In two's complement, a range across zero is two ranges.
        let mut codes = Vec::new();
        for (first, last) in ranges {
            for (from, to) in [(first.max(0), last), (first, last.min(-1))] {
                if from <= to {
                    codes.push(self.without_selector(from as u64, to as u64));
                }
            }
        }
        Ok(codes)
    }

    /// Where values are plain numbers, a decimal may be one code, and the value of another.
    fn check_unambiguous(&self) -> Result<(), Diagnostic> {
        let Self { field, text, .. } = *self;
        let (Some(mapping), Ok(number)) = (self.mapping, text.text.parse::<i64>()) else {
            return Ok(());
        };
        if mapping.float.is_some() && number != 0 {
            let title = format!("`{text}` could be a code or a value of `{}`", field.name);
            let symbol = mapping.kind.as_ref().map_or("", |kind| &kind.symbol);
            let value = if symbol.is_empty() {
                format!("{number}.0")
            } else {
                format!("{number} {symbol}")
            };
            let help = format!("write `0x{number:X}` for the code, or `{value}` for the value");
            return Err(self.problem(title).help(help));
        }
        if mapping.outer_kind() != Some(&Kind::COUNT) || mapping.bcd {
            return Ok(());
        }

        let code = number as u64 & field.max();
        let joined = self.selector.unwrap_or(0) << field.width | code;
        let is_value =
            self.entries().filter_map(Entry::run).any(|run| run.within(number, number).is_some());
        if is_value && mapping.decode(joined) != Decoded::Value(number) {
            let title = format!("`{text}` is both a code and a value of `{}`", field.name);
            let help = format!("write `0x{code:X}` for the code, or `{number}.0` for the value");
            return Err(self.problem(title).help(help));
        }
        Ok(())
    }

    /// The entries that hold under the selector's code, or all if that is unknown.
    fn entries(&self) -> impl Iterator<Item = &Entry> {
        self.mapping.into_iter().flat_map(move |mapping| {
            mapping.entries.iter().filter(move |entry| {
                self.selector.is_none_or(|selector| mapping.split(entry.first).0 == selector)
            })
        })
    }

    fn without_selector(&self, first: u64, last: u64) -> (u64, u64) {
        (first & self.field.max(), last & self.field.max())
    }

    fn problem(&self, title: String) -> Diagnostic {
        Diagnostic::new(title, self.text.span)
    }
}

/// Whether a value has a unit, and so is not a code. For a time, `3h` is three hours and not
/// hexadecimal.
fn is_quantity(text: &Text, kind: &Kind) -> bool {
    let is_digits = text.text.chars().all(|c| c.is_ascii_digit());
    !is_digits && (parse_codes(text).is_err() || *kind == Kind::TIME && text.text.ends_with('h'))
}
