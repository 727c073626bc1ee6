//! Turns `values` into a mapping: each code has one meaning, and all have one dimension.

use std::collections::HashMap;

use super::rows::{Row, Stated, Subject, Value};
use super::scaling::by_decade;
use crate::diagnostic::Diagnostic;
use crate::formula::{Dimension, Kind, Rational, symbols, too_large};
use crate::limits;
use crate::model::{Decoded, Entry, Limits, Line, Mapping, MappingId, Meaning, Variant, max_code};
use crate::resolve::resolver::Resolver;
use crate::source::Span;
use crate::syntax::Values;

impl<'a> Resolver<'a> {
    pub fn mapping(&mut self, values: &'a Values, subject: &Subject) -> Option<MappingId> {
        if subject.width > limits::CODE_BITS {
            let title = format!("only up to {} bits can have `values`", limits::CODE_BITS);
            let help = "for a reading, leave them out and scale the field under `measurements`";
            return self.sink.reject(Diagnostic::new(title, values.span()).help(help));
        }

        let (shared_name, values) = match self.shared(values)? {
            Some((name, shared)) => (Some(name), shared),
            None => (None, values),
        };
        let problems = self.sink.count();
        let mut rows = self.sorted_rows(values, subject)?;

        let mut kind = self.kind(&rows)?;
        let mut scaling = None;
        if let Some(outer) = &kind {
            self.warn_of_coulombs(outer, subject);
            scaling = self.scaling(&mut rows, outer)?;
        }

        let (mut variants, indices) = self.variants(&rows, kind.as_ref(), subject.width);
        if let Some(scaling) = &scaling {
            kind = Some(Kind::COUNT);
            let has_offset = self.part.formulas.constant(scaling.offset).is_none();
            if variants.iter().filter_map(|mode| mode.acts_as).any(|raw| raw != 0 || has_offset) {
                let title = "where the board scales the values, a mode can only act as zero";
                self.sink.report(Diagnostic::new(title, values.span()));
            }
        }

        let entries: Vec<_> =
            rows.iter().filter_map(|row| self.entry(row, kind.as_ref(), &indices)).collect();
        if self.sink.count() > problems {
            return None;
        }
        if kind.is_none() && variants.is_empty() {
            let problem = Diagnostic::new("these `values` give no code a meaning", values.span());
            return self.sink.reject(problem.help("leave `values` out"));
        }

        let mut mapping = Mapping {
            name: self.name_of_subject(subject),
            width: subject.width,
            selector_width: subject.selector.as_ref().map_or(0, |selector| selector.width),
            signed: subject.signed,
            bcd: subject.bcd,
            float: None,
            entries,
            kind,
            scaling,
            names: None,
            names_keep_codes: true,
            limits: Limits::default(),
            reset: None,
        };

        mapping.names_keep_codes = names_keep_codes(&mapping, &variants);
        if mapping.names_keep_codes {
            for variant in &mut variants {
                variant.code &= max_code(subject.width);
            }
        }
        if !variants.is_empty() {
            mapping.names = Some(match shared_name {
                Some(name) => self.shared_enum(name, variants, subject.span)?,
                None => self.field_enum(subject, variants, mapping.kind.is_some()),
            });
        }

        self.part.mappings.push(mapping);
        Some(MappingId(self.part.mappings.len() - 1))
    }

    /// The rows of all its tables, in the order of their joined codes.
    fn sorted_rows(&mut self, values: &'a Values, subject: &Subject) -> Option<Vec<Row<'a>>> {
        let mut rows = Vec::new();
        match &subject.selector {
            None => self.table(values, 0, subject, &mut rows),
            Some(selector) => self.cases(values, selector, subject, &mut rows),
        }
        rows.sort_by_key(|row| row.first);

        for pair in rows.windows(2).filter(|pair| pair[0].last >= pair[1].first) {
            let title =
                format!("code {} has two meanings", pair[1].first & max_code(subject.width));
            let first = pair[0].span.min(pair[1].span);
            let second = pair[0].span.max(pair[1].span);
            let problem = Diagnostic::new(title, second).also(first, "also here");
            self.sink.report(problem.help("ranges include both their ends"));
        }

        if let Values::Text(text) = values
            && let Some(value) = rows.first().and_then(Row::value)
            && !text.text.to_lowercase().contains("code")
            && value.line.slope == Rational::ZERO
        {
            let problem = Diagnostic::new("this gives every code the same value", text.span);
            self.sink.report(problem.help("a formula uses `code`, as in `3.6 V + code * 10 mV`"));
        }

        if subject.bcd {
            return self.sink.ok(by_decade(&rows, subject.width).ok_or(too_large(values.span())));
        }
        Some(rows)
    }

    /// A mapping in which each code is its own number.
    pub fn identity(&mut self, subject: &Subject) -> Option<MappingId> {
        let entry = |first: u64, last: u64, value: i128| {
            let (value, step) = (Rational::whole(value), Rational::ONE);
            let line = Line::through(value, step, last - first, &Kind::COUNT)?;
            let meaning = Meaning::Value { first: value, step, line };
            Some(Entry { first, last, meaning, doc: String::new() })
        };
        let max = max_code(subject.width);
        let half = 1 << (subject.width - 1);
        let entries = if subject.signed {
            vec![entry(0, half - 1, 0)?, entry(half, max, -i128::from(half))?]
        } else {
            vec![entry(0, max, 0)?]
        };

        let name = self.mapping_name(&subject.words.snake());
        let plain = Mapping::of_kind(name, subject.width, Kind::COUNT);
        self.part.mappings.push(Mapping { signed: subject.signed, entries, ..plain });
        Some(MappingId(self.part.mappings.len() - 1))
    }

    fn warn_of_coulombs(&mut self, kind: &Kind, subject: &Subject) {
        if kind.symbol == "C" && subject.path.to_lowercase().contains("temp") {
            let problem = Diagnostic::new("`C` is the coulomb", subject.span);
            self.sink.warn(problem.help("write `°C` for a temperature, or `A*s` for a charge"));
        }
    }

    pub(super) fn name_of_subject(&mut self, subject: &Subject) -> String {
        let name = subject.words.snake();
        let is_taken = self.mapping_names.contains(&name);
        self.mapping_name(&if is_taken { subject.long_words().snake() } else { name })
    }

    pub fn mapping_name(&mut self, wanted: &str) -> String {
        let mut name = wanted.trim_matches('_').to_owned();
        while !self.mapping_names.insert(name.clone()) {
            name = format!("{name}_{}", self.part.mappings.len());
        }
        name
    }

    /// The one kind of quantity among the rows, if they have any. The outer `None` is a rejection.
    pub(super) fn kind(&mut self, rows: &[Row<'a>]) -> Option<Option<Kind>> {
        let values = || rows.iter().filter_map(Row::value);
        let Some(first) = values().next() else { return Some(None) };
        let units = &self.part.units;
        let shape = |value: &Value<'_>| (value.dimension, value.has_unit);
        let describe = |value: &Value<'_>| match shape(value) {
            (Dimension::NONE, true) => "a ratio".to_owned(),
            _ => units.describe(value.dimension),
        };

        if let Some(other) = values().find(|other| shape(other) != shape(&first)) {
            let title = "the values of one field have different dimensions";
            return self.sink.reject(
                Diagnostic::new(title, other.text.span)
                    .label(format!("this is {}", describe(&other)))
                    .also(first.text.span, format!("this is {}", describe(&first)))
                    .help("give every value the same kind of unit"),
            );
        }

        if shape(&first) == (Dimension::NONE, false) {
            let is_whole = |Value { line, board, .. }| {
                board.is_none() && line.offset.to_whole().and(line.slope.to_whole()).is_some()
            };
            return Some(Some(if values().all(is_whole) { Kind::COUNT } else { Kind::FRACTION }));
        }

        let mut texts: Vec<&str> = values().map(|value| &*value.text.text).collect();
        texts.dedup();
        let of_symbol = |symbol: String| match self.named.get(&symbol) {
            Some(Some(meaning)) if units.firm_unit(&symbol).is_none() => meaning.written.clone(),
            _ => vec![symbol],
        };
        let written: Vec<_> = texts.into_iter().flat_map(symbols).flat_map(of_symbol).collect();

        let Some(kind) = units.kind_as_written(first.dimension, &written) else {
            let title = format!("no type holds a value {}", describe(&first));
            let help = "check the units of the formula, or declare one under `units`";
            return self.sink.reject(Diagnostic::new(title, first.text.span).help(help));
        };
        Some(Some(kind.clone()))
    }

    fn entry(
        &mut self,
        row: &Row<'a>,
        kind: Option<&Kind>,
        indices: &HashMap<&str, usize>,
    ) -> Option<Entry> {
        let meaning = match row.stated {
            Stated::Reserved => Meaning::Reserved,
            Stated::Name(name, _) => Meaning::Name(*indices.get(&*name.text)?),
            Stated::Value(value) => {
                let kind = kind?;
                let Some(meaning) = quantities(&value, row.last - row.first, kind) else {
                    return self.sink.reject(cannot_hold(kind, value.text.span));
                };
                meaning
            }
        };
        Some(Entry { first: row.first, last: row.last, meaning, doc: row.doc.to_owned() })
    }
}

/// Whether each name has the same code under every code of the selector.
fn names_keep_codes(mapping: &Mapping, variants: &[Variant]) -> bool {
    for (index, variant) in variants.iter().enumerate() {
        let (_, code) = mapping.split(variant.code);
        for case in 0..1 << mapping.selector_width {
            if mapping.decode(case << mapping.width | code) != Decoded::Name(index) {
                return false;
            }
        }
    }
    true
}

/// The meaning of a row of `last_index + 1` codes, if `kind` can hold its values.
fn quantities(value: &Value<'_>, last_index: u64, kind: &Kind) -> Option<Meaning> {
    let slope = if last_index == 0 { Rational::ZERO } else { value.line.slope };
    let first = value.line.offset.over(kind.factor)?;
    let step = slope.over(kind.factor)?;
    Some(Meaning::Value { first, step, line: Line::through(first, step, last_index, kind)? })
}

fn cannot_hold(kind: &Kind, span: Span) -> Diagnostic {
    let range = kind.raw_range();
    let (min, max) = (kind.show_raw(*range.start()), kind.show_raw(*range.end()));
    let title = format!("a `{}` cannot hold these values exactly", kind.type_name);
    let help =
        format!("it holds {min} to {max}; check the prefixes, or shorten a very long fraction");
    Diagnostic::new(title, span).help(help)
}
