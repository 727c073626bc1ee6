//! Turns `values` into a mapping: codes apart, one dimension, and names that differ.

use std::collections::HashMap;

use super::rows::{Row, Stated, Subject, Value};
use super::scaling::by_decade;
use crate::diagnostic::Diagnostic;
use crate::formula::{Dimension, Kind, Rational, symbols, too_large};
use crate::limits;
use crate::model::{Entry, EnumId, Limits, Line, Mapping, MappingId, Meaning, Variant, max_code};
use crate::names::{Scope, Words};
use crate::resolve::resolver::Resolver;
use crate::resolve::resolver::Unnamed;
use crate::source::Span;
use crate::syntax::{Text, Values};

impl<'a> Resolver<'a> {
    pub fn mapping(&mut self, values: &'a Values, subject: &Subject) -> Option<MappingId> {
        if subject.width > limits::CODE_BITS {
            let title = format!("only up to {} bits can have `values`", limits::CODE_BITS);
            let help = "for a reading, leave them out and scale the field under `measurements`";
            return self.sink.reject(Diagnostic::new(title, values.span()).help(help));
        }
        let shared = self.shared(values)?;
        let problems = self.sink.count();
        let mut rows = Vec::new();
        let values = shared.map_or(values, |(_, values)| values);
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
            self.sink.report(
                Diagnostic::new(title, second)
                    .also(first, "also here")
                    .help("ranges include both their ends"),
            );
        }
        if let (Values::Text(text), [Row { stated: Stated::Value(value), .. }, ..]) =
            (values, &rows[..])
            && !text.text.to_lowercase().contains("code")
            && value.line.slope == Rational::ZERO
        {
            let problem = Diagnostic::new("this gives every code the same value", text.span);
            self.sink.report(problem.help("a formula uses `code`, as in `3.6 V + code * 10 mV`"));
        }
        if subject.bcd {
            rows = self.sink.ok(by_decade(&rows, subject.width).ok_or(too_large(values.span())))?;
        }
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
            if variants.iter().filter_map(|it| it.acts_as).any(|raw| raw != 0 || has_offset) {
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
            return self.sink.reject(
                Diagnostic::new("these `values` give no code a meaning", values.span())
                    .help("leave `values` out"),
            );
        }

        let selector_width = subject.selector.as_ref().map_or(0, |selector| selector.width);
        let long = subject
            .owner
            .as_ref()
            .map_or(subject.words.clone(), |owner| subject.words.after(owner));
        let is_taken = self.mapping_names.contains(&subject.words.snake());
        let mut mapping = Mapping {
            name: self.mapping_name(&if is_taken { &long } else { &subject.words }.snake()),
            width: subject.width,
            selector_width,
            signed: subject.signed,
            bcd: subject.bcd,
            entries,
            kind,
            scaling,
            names: None,
            names_keep_codes: true,
            limits: Limits::default(),
            reset: None,
        };
        mapping.names_keep_codes = variants.iter().enumerate().all(|(index, variant)| {
            let own = mapping.split(variant.code).1;
            (0..1 << selector_width).all(|case| {
                mapping.decode(case << mapping.width | own) == crate::model::Decoded::Name(index)
            })
        });
        if mapping.names_keep_codes {
            variants.iter_mut().for_each(|variant| variant.code &= max_code(subject.width));
        }
        if !variants.is_empty() {
            let suffix = if mapping.kind.is_some() { "Mode" } else { "" };
            mapping.names = Some(match shared {
                Some((name, _)) => self.shared_enum(name, variants, subject.span)?,
                None => {
                    let what =
                        if mapping.kind.is_some() { "The modes of" } else { "The values of" };
                    let id =
                        self.add_enum(String::new(), format!("{what} {}.", subject.path), variants);
                    self.unnamed.push(Unnamed {
                        id,
                        short: subject.words.before(suffix),
                        long: long.before(suffix),
                        span: subject.span,
                    });
                    id
                }
            });
        }
        self.part.mappings.push(mapping);
        Some(MappingId(self.part.mappings.len() - 1))
    }

    /// A setter cannot pick the right one of two steps that its type holds as the same value, and
    /// a getter cannot tell them apart.
    pub fn check_resolution(&mut self, id: MappingId, is_written: bool, span: Span) {
        let mapping = &self.part[id];
        let mut exact = HashMap::new();
        let Some(kind) = &mapping.kind else { return };
        let blurs = mapping.entries.iter().any(|entry| match entry.meaning {
            Meaning::Value { step, line, .. } if step != Rational::ZERO => line.step < line.scale,
            Meaning::Value { first, line, .. } => {
                *exact.entry(line.start).or_insert(first) != first
            }
            Meaning::Name(_) | Meaning::Reserved => false,
        });
        if !blurs {
            return;
        }
        let holds = kind.show_raw(1);
        let title =
            format!("these steps are finer than the {holds} that a `{}` holds", kind.type_name);
        let problem = Diagnostic::new(title, span);
        let remedy = "declare the unit that they are written in under `units`, with a `quantity` \
                      and a `resolution`";
        if is_written {
            self.sink.report(problem.help(format!("give a reading `access: r`, or {remedy}")));
        } else if *kind == Kind::FRACTION {
            let help = "measurements take the exact value; `coarse: true` accepts that the field's \
                        own getter rounds it";
            self.sink.warn(problem.help(help));
        } else {
            self.sink.warn(problem.help(format!("{remedy}; `coarse: true` keeps the type")));
        }
    }

    fn warn_of_coulombs(&mut self, kind: &Kind, subject: &Subject) {
        if kind.symbol == "C" && subject.path.to_lowercase().contains("temp") {
            let problem = Diagnostic::new("`C` is the coulomb", subject.span);
            self.sink.warn(problem.help("write `°C` for a temperature, or `A*s` for a charge"));
        }
    }

    pub fn mapping_name(&mut self, wanted: &str) -> String {
        let mut name = wanted.trim_matches('_').to_owned();
        while !self.mapping_names.insert(name.clone()) {
            name = format!("{name}_{}", self.part.mappings.len());
        }
        name
    }

    fn shared_enum(&mut self, name: &Text, variants: Vec<Variant>, user: Span) -> Option<EnumId> {
        match self.shared_enums.get(&name.text) {
            Some(id) if self.part[*id].variants == variants => Some(*id),
            Some(_) => self.sink.reject(
                Diagnostic::new(
                    format!("the codes of `{name}` come out differently in this field"),
                    user,
                )
                .also(name.span, "declared here")
                .help("negative codes need fields of one width"),
            ),
            None => {
                let words = Words::of(name, self.sink)?;
                let type_name = self.claim_type(&words, "Value", name.span);
                let id = self.add_enum(type_name, format!("The values of {name}."), variants);
                self.shared_enums.insert(name.text.clone(), id);
                Some(id)
            }
        }
    }

    /// Checks the shared enums that no field uses, as far as that can be done without a width.
    pub fn unused_enums(&mut self) {
        for (name, values) in self
            .source
            .enums
            .iter()
            .filter(|(_, values)| matches!(values, Values::List(..) | Values::Map(..)))
        {
            let is_table =
                |(_, row): &(_, Values)| matches!(row, Values::List(..) | Values::Map(..));
            let nested = matches!(values, Values::Map(_, rows) if rows.iter().any(is_table));
            if let Some(words) = Words::new(&name.text)
                .filter(|_| !nested && !self.shared_enums.contains_key(&name.text))
            {
                let subject = Subject { signed: true, ..Subject::plain(name, &words, 32) };
                self.table(values, 0, &subject, &mut Vec::new());
            }
        }
    }

    /// The one kind of quantity among the rows, if they have any. The outer `None` is a rejection.
    fn kind(&mut self, rows: &[Row<'a>]) -> Option<Option<Kind>> {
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
        let title = format!("no type holds a value {}", describe(&first));
        let help = "check the units of the formula, or declare one under `units`";
        let kind = units.kind_as_written(first.dimension, &written).cloned();
        kind.map(Some)
            .or_else(|| self.sink.reject(Diagnostic::new(title, first.text.span).help(help)))
    }

    /// The names among the rows, each with its first joined code, and the position of each.
    fn variants(
        &mut self,
        rows: &[Row<'a>],
        kind: Option<&Kind>,
        width: u32,
    ) -> (Vec<Variant>, HashMap<&'a str, usize>) {
        let mut variants = Vec::new();
        let mut indices = HashMap::new();
        let mut scope = Scope::default();
        let mut places = HashMap::new();
        for row in rows {
            let Stated::Name(name, acts_as) = row.stated else { continue };
            if let Some(first) = places
                .insert((row.first >> width, &name.text), name.span)
                .filter(|first| *first != name.span)
            {
                self.sink.report(
                    Diagnostic::new(
                        format!("the name `{name}` is given twice"),
                        name.span.max(first),
                    )
                    .also(name.span.min(first), "first here")
                    .help(format!(
                        "codes that mean the same share an entry, as in `2-3: {name}` or \
                         `\"0, 3\": {name}`"
                    )),
                );
            }
            if kind.is_some() && name.text.starts_with(|c: char| c.is_ascii_digit()) {
                let problem = Diagnostic::new(
                    format!("`{name}` is not a quantity, as its neighbours are"),
                    name.span,
                );
                self.sink.report(problem.help("check it; the name of a mode starts with a letter"));
            }
            if indices.contains_key(&*name.text) {
                continue;
            }
            let Some(ident) = Words::of(name, self.sink).map(|words| words.pascal()) else {
                continue;
            };
            scope.claim([ident.clone()], name.span, self.sink);
            let acts_as = acts_as.and_then(|value| match kind {
                Some(kind) => self.raw(value, kind),
                None => self.sink.reject(Diagnostic::new(
                    "`acts_as` is for a mode among quantities",
                    value.span,
                )),
            });
            indices.insert(&*name.text, variants.len());
            variants.push(Variant {
                name: name.text.clone(),
                ident,
                code: row.first,
                doc: row.doc.to_owned(),
                acts_as,
            });
        }
        (variants, indices)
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
            Stated::Value(Value { line: value, text: Text { span, .. }, .. }) => {
                let kind = kind?;
                let slope = if row.first == row.last { Rational::ZERO } else { value.slope };
                let meaning = value.offset.over(kind.factor).zip(slope.over(kind.factor)).and_then(
                    |(first, step)| {
                        Some(Meaning::Value {
                            first,
                            step,
                            line: Line::through(first, step, row.last - row.first, kind)?,
                        })
                    },
                );
                meaning.or_else(|| {
                    let range = kind.raw_range();
                    let min = kind.show_raw(*range.start());
                    let max = kind.show_raw(*range.end());
                    let problem = Diagnostic::new(
                        format!("a `{}` cannot hold these values exactly", kind.type_name),
                        *span,
                    );
                    self.sink.reject(problem.help(format!(
                        "it holds {min} to {max}; check the prefixes, or shorten a very long \
                         fraction"
                    )))
                })?
            }
        };
        Some(Entry { first: row.first, last: row.last, meaning, doc: row.doc.to_owned() })
    }
}
