//! Turns `values` into a mapping: codes in range and apart, one dimension, and names that differ.

use std::collections::HashMap;

use super::Resolver;
use super::types::Unnamed;
use crate::diagnostic::Diagnostic;
use crate::formula::{Dimension, Kind, Linear, Rational, Units, evaluate, parse};
use crate::limits;
use crate::model::{Entry, EnumId, Field, Limits, Line, Mapping, MappingId, Meaning, Variant, max_code};
use crate::names::{Scope, Words};
use crate::source::Span;
use crate::syntax::{Text, Values, is_reserved, parse_codes, parse_integer};

/// The field or setting that has the values.
pub struct Subject {
    pub words: Words,
    /// Its register's name.
    pub owner: Option<Words>,
    pub span: Span,
    pub path: String,
    pub width: u32,
    pub signed: bool,
    pub selector: Option<Field>,
}

/// Some codes and what they mean, before the kind of quantity is known.
struct Row<'a> {
    /// Joined codes.
    first: u64,
    last: u64,
    /// Where the codes are written.
    span: Span,
    sense: Sense<'a>,
    doc: &'a str,
}

enum Sense<'a> {
    Name(&'a Text, Option<&'a Text>),
    /// Its offset is the value of the row's first code.
    Value(Linear, Span),
    Reserved,
}

/// Whether text is a name, and not a quantity or a formula.
fn is_name(text: &str, units: &Units) -> bool {
    // `2x` and `16_samples` are names. `100ma` is a slip, and `0x10` a number.
    let after_digits = text.trim_start_matches(|c: char| c.is_ascii_digit());
    if after_digits.len() < text.len() {
        let is_word = after_digits.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
        let is_number = parse_integer(text).is_ok() || text.parse::<f64>().is_ok() || text.starts_with("0x");
        return is_word && !is_number && units.unit(after_digits).is_none() && units.meant(after_digits).is_none();
    }
    let is_code = |word: &str| word == "code";
    let mut words = text.split(|c: char| !c.is_alphanumeric());
    let has_operator =
        text.contains(['*', '×', '^', '·']) || text.contains(['+', '-', '/']) && words.clone().any(is_code);
    text.starts_with(|c: char| c.is_alphabetic() || c == '_') && !has_operator && !words.next().is_some_and(is_code)
}

impl<'a> Resolver<'a> {
    pub(super) fn mapping(&mut self, values: &'a Values, subject: &Subject) -> Option<MappingId> {
        if subject.width > limits::CODE_BITS {
            let title = format!("only up to {} bits can have `values`", limits::CODE_BITS);
            return self.sink.reject(Diagnostic::new(title, values.span()));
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
            let title = format!("code {} has two meanings", pair[1].first & max_code(subject.width));
            let (first, second) = (pair[0].span.min(pair[1].span), pair[0].span.max(pair[1].span));
            self.sink
                .report(Diagnostic::new(title, second).also(first, "also here").help("ranges include both their ends"));
        }
        let kind = self.kind(&rows)?;
        let (mut variants, indices) = self.variants(&rows, kind.as_ref(), subject.width);
        let entries: Vec<_> = rows.iter().filter_map(|row| self.entry(row, kind.as_ref(), &indices)).collect();
        if self.sink.count() > problems {
            return None;
        }
        if kind.is_none() && variants.is_empty() {
            return self.sink.reject(
                Diagnostic::new("these `values` give no code a meaning", values.span()).help("leave `values` out"),
            );
        }

        let selector_width = subject.selector.as_ref().map_or(0, |selector| selector.width);
        let long = subject.owner.as_ref().map_or(subject.words.clone(), |owner| subject.words.after(owner));
        let mut mapping = Mapping {
            name: self.mapping_name(&long.snake()),
            width: subject.width,
            selector_width,
            signed: subject.signed,
            entries,
            kind,
            names: None,
            portable: true,
            limits: Limits::default(),
            reset: None,
        };
        mapping.portable = variants.iter().enumerate().all(|(index, variant)| {
            let own = mapping.split(variant.code).1;
            (0..1 << selector_width)
                .all(|case| mapping.decode(case << mapping.width | own) == crate::model::Decoded::Name(index))
        });
        if mapping.portable {
            variants.iter_mut().for_each(|variant| variant.code &= max_code(subject.width));
        }
        if !variants.is_empty() {
            let suffix = if mapping.kind.is_some() { "Mode" } else { "" };
            mapping.names = Some(match shared {
                Some((name, _)) => self.shared_enum(name, variants, subject.span)?,
                None => {
                    let what = if mapping.kind.is_some() { "The modes of" } else { "The values of" };
                    let id = self.add_enum(String::new(), format!("{what} {}.", subject.path), variants);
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

    pub(super) fn mapping_name(&mut self, wanted: &str) -> String {
        let mut name = wanted.trim_matches('_').to_owned();
        while !self.mapping_names.insert(name.clone()) {
            name = format!("{name}_{}", self.part.mappings.len());
        }
        name
    }

    /// The entry of `enums` that `values` names, if it names one. The outer `None` is a rejection.
    fn shared(&mut self, values: &Values) -> Option<Option<(&'a Text, &'a Values)>> {
        let Values::Text(name) = values else { return Some(None) };
        let enums = &self.source.enums;
        match enums.0.iter().find(|item| item.name.text == name.text) {
            Some(item) => Some(Some((&item.name, item.value.as_ref()?))),
            None if is_name(&name.text, &self.part.units) => self.sink.reject(
                Diagnostic::new(format!("`{name}` is neither a formula nor one of the `enums`"), name.span)
                    .help("a list of names goes in brackets: `[Off, On]`")
                    .suggest(&name.text, enums.iter().map(|(name, _)| &*name.text)),
            ),
            None => Some(None),
        }
    }

    fn shared_enum(&mut self, name: &Text, variants: Vec<Variant>, user: Span) -> Option<EnumId> {
        match self.shared_enums.get(&name.text) {
            Some(id) if self.part[*id].variants == variants => Some(*id),
            Some(_) => self.sink.reject(
                Diagnostic::new(format!("the codes of `{name}` come out differently in this field"), user)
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
    pub(super) fn unused_enums(&mut self) {
        for (name, values) in
            self.source.enums.iter().filter(|(_, values)| matches!(values, Values::List(..) | Values::Map(..)))
        {
            let nested = matches!(values, Values::Map(_, rows) if rows.iter().any(|(_, row)| matches!(row, Values::List(..) | Values::Map(..))));
            if let Some(words) =
                Words::new(&name.text).filter(|_| !nested && !self.shared_enums.contains_key(&name.text))
            {
                let subject = Subject {
                    words,
                    owner: None,
                    span: name.span,
                    path: name.text.clone(),
                    width: 32,
                    signed: true,
                    selector: None,
                };
                self.table(values, 0, &subject, &mut Vec::new());
            }
        }
    }

    /// The tables of a field that depends on `selector`.
    fn cases(&mut self, values: &'a Values, selector: &Field, subject: &Subject, rows: &mut Vec<Row<'a>>) {
        let Values::Map(_, cases) = values else {
            let help = format!("key each table by a code of `{}`, as in `0: code * 1 mA`", selector.name);
            return self
                .sink
                .report(Diagnostic::new("with `depends_on`, `values` is a map of tables", values.span()).help(help));
        };
        let mut seen = HashMap::new();
        for (key, table) in cases {
            let Some(shared) = self.shared(table) else { continue };
            for case in self.own_codes(selector, key).into_iter().flatten().flat_map(|(first, last)| first..=last) {
                match seen.insert(case, key.span) {
                    Some(first) => self.sink.report(
                        Diagnostic::new(format!("`{}` has two tables for one code", selector.name), key.span)
                            .also(first, "also here"),
                    ),
                    None => self.table(shared.map_or(table, |(_, table)| table), case << subject.width, subject, rows),
                }
            }
        }
    }

    /// One table, whose codes are joined to `base`.
    fn table(&mut self, values: &'a Values, base: u64, subject: &Subject, rows: &mut Vec<Row<'a>>) {
        let Subject { width, signed, .. } = *subject;
        let (min, max) = (if signed { -(1 << (width - 1)) } else { 0 }, i128::from(max_code(width)));
        let mut add = |this: &mut Self, codes: (i128, i128), span: Span, meaning: &'a Values| {
            // A signed field's upper codes may be written as bits or as negative numbers.
            let half = if signed { 1 << (width - 1) } else { max + 1 };
            for (from, to, shift) in [(min, -1, 0), (0, half - 1, 0), (half, max, max + 1)] {
                let (first, last) = (codes.0.max(from), codes.1.min(to));
                if first <= last {
                    let joined = base | first as u64 & max_code(width);
                    this.rows(meaning, (first - shift, last - shift), joined, span, rows);
                }
            }
        };
        match values {
            Values::Text(_) | Values::Entry(_) => add(self, (0, max), values.span(), values),
            Values::List(_, items) => match items.get(max as usize + 1) {
                Some(extra) => self.sink.report(
                    Diagnostic::new(format!("{} values are too many for {}", items.len(), bits(width)), extra.span())
                        .label(format!("the last code is {max}"))
                        .help("check the field's `bits`"),
                ),
                None => (0..).zip(items).for_each(|(code, item)| add(self, (code, code), item.span(), item)),
            },
            Values::Map(_, entries) => {
                let is_binary = |key: &Text| key.text.chars().all(|c| matches!(c, '0' | '1'));
                let all_binary = entries.iter().all(|(key, _)| is_binary(key));
                for (key, meaning) in entries {
                    for codes in self.sink.ok(parse_codes(key)).into_iter().flatten() {
                        if all_binary && (10..=max).contains(&codes.0) {
                            let problem = Diagnostic::new(format!("`{key}` could be binary or decimal"), key.span);
                            self.sink
                                .report(problem.help(format!("write `0b{key}`, or `0x{:X}` for the decimal", codes.0)));
                        }
                        if min <= codes.0 && codes.1 <= max {
                            add(self, codes, key.span, meaning);
                            continue;
                        }
                        let help = match is_binary(key) {
                            true => format!("write `0b{key}` if it is binary"),
                            false if codes.0 < 0 && !signed => {
                                "a field with negative codes needs `signed: true`".to_owned()
                            }
                            false => format!("the codes are {min} to {max}"),
                        };
                        self.sink.report(
                            Diagnostic::new(format!("`{key}` does not fit in {}", bits(width)), key.span).help(help),
                        );
                    }
                }
            }
        }
    }

    /// The rows for neighbouring codes; `joined` stands for the first of them.
    fn rows(
        &mut self,
        meaning: &'a Values,
        (first, last): (i128, i128),
        joined: u64,
        span: Span,
        rows: &mut Vec<Row<'a>>,
    ) -> Option<()> {
        let (name, formula, acts_as, doc) = match meaning {
            Values::Text(text) if is_name(&text.text, &self.part.units) => (Some(text), None, None, ""),
            Values::Text(text) => (None, Some(text), None, ""),
            Values::Entry(entry) => {
                (entry.name.as_ref(), entry.value.value.as_ref(), entry.acts_as.as_ref(), &*entry.doc)
            }
            Values::List(span, _) | Values::Map(span, _) => {
                let help = "a table for each code of another field needs `depends_on`";
                return self.sink.reject(Diagnostic::new("expected a name, a quantity or a formula", *span).help(help));
            }
        };
        let weight = 1 + (doc.len() + formula.or(name).map_or(0, |text| text.text.len())) / limits::DOC_BYTES_PER_ROW;
        self.spend(weight, span)?;
        let mut push = |from: i128, to: i128, sense| {
            rows.push(Row {
                first: joined + (from - first) as u64,
                last: joined + (to - first) as u64,
                span,
                sense,
                doc,
            });
        };
        let formula = match (name, formula, acts_as) {
            (Some(name), None, _) => {
                push(first, last, if is_reserved(&name.text) { Sense::Reserved } else { Sense::Name(name, acts_as) });
                return Some(());
            }
            (None, Some(formula), None) => formula,
            _ => {
                return self.sink.reject(Diagnostic::new(
                    "an entry has either a `name`, which may have `acts_as`, or a `value`",
                    span,
                ));
            }
        };
        let [expr] = self.sink.ok(parse(formula, &self.part.units))?;
        let linear = self.sink.ok(evaluate(&expr, None, &self.part.units))?;
        let count = (last - first + 1) as u64;
        if linear.is_none() && count > limits::NONLINEAR_CODES {
            let title = format!("a formula that is not linear may cover up to {} codes", limits::NONLINEAR_CODES);
            return self.sink.reject(Diagnostic::new(title, formula.span).label(format!("this covers {count}")));
        }
        let last_start = if linear.is_some() { first } else { last };
        self.spend((last_start - first) as usize * weight, span)?;
        for code in first..=last_start {
            let value = self.sink.ok(evaluate(&expr, Some(code), &self.part.units))??;
            let slope = linear.map_or(Rational::ZERO, |linear| linear.slope);
            push(
                code,
                if linear.is_some() { last } else { code },
                Sense::Value(Linear { slope, ..value }, formula.span),
            );
        }
        Some(())
    }

    /// The one kind of quantity among the rows, if they have any. The outer `None` is a rejection.
    fn kind(&mut self, rows: &[Row<'a>]) -> Option<Option<Kind>> {
        let values = || {
            rows.iter()
                .filter_map(|row| if let Sense::Value(value, span) = row.sense { Some((value, span)) } else { None })
        };
        let Some((first, first_span)) = values().next() else { return Some(None) };
        let units = &self.part.units;
        let shape = |value: &Linear| (value.dimension, value.has_unit);
        let describe = |value: &Linear| match shape(value) {
            (Dimension::NONE, true) => "a ratio".to_owned(),
            _ => units.describe(value.dimension),
        };
        if let Some((other, span)) = values().find(|(other, _)| shape(other) != shape(&first)) {
            return self.sink.reject(
                Diagnostic::new("the values of one field have different dimensions", span)
                    .label(format!("this is {}", describe(&other)))
                    .also(first_span, format!("this is {}", describe(&first)))
                    .help("give every value the same kind of unit"),
            );
        }
        if values().all(|(value, _)| !value.has_unit && value.offset.to_whole().and(value.slope.to_whole()).is_some()) {
            return Some(Some(Kind::COUNT));
        }
        let problem = || Diagnostic::new(format!("no type holds a value {}", describe(&first)), first_span);
        let help = "check the units of the formula, or declare one under `units`";
        units.kind(first.dimension).cloned().map(Some).or_else(|| self.sink.reject(problem().help(help)))
    }

    /// The names among the rows, each with its first joined code, and the position of each.
    fn variants(
        &mut self,
        rows: &[Row<'a>],
        kind: Option<&Kind>,
        width: u32,
    ) -> (Vec<Variant>, HashMap<&'a str, usize>) {
        let (mut variants, mut indices) = (Vec::new(), HashMap::new());
        let (mut scope, mut places) = (Scope::default(), HashMap::new());
        for row in rows {
            let Sense::Name(name, acts_as) = row.sense else { continue };
            if let Some(first) =
                places.insert((row.first >> width, &name.text), name.span).filter(|first| *first != name.span)
            {
                self.sink.report(
                    Diagnostic::new(format!("the name `{name}` is given twice"), name.span.max(first))
                        .also(name.span.min(first), "first here")
                        .help(format!(
                            "codes that mean the same share an entry, as in `0, 3: {name}` or `2-3: {name}`"
                        )),
                );
            }
            if indices.contains_key(&*name.text) {
                continue;
            }
            let Some(ident) = Words::of(name, self.sink).map(|words| words.pascal()) else { continue };
            scope.claim([ident.clone()], name.span, self.sink);
            let acts_as = acts_as.and_then(|value| match kind {
                Some(kind) => self.raw(value, kind),
                None => self.sink.reject(Diagnostic::new("`acts_as` is for a mode among quantities", value.span)),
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

    fn entry(&mut self, row: &Row<'a>, kind: Option<&Kind>, indices: &HashMap<&str, usize>) -> Option<Entry> {
        let meaning =
            match row.sense {
                Sense::Reserved => Meaning::Reserved,
                Sense::Name(name, _) => Meaning::Name(*indices.get(&*name.text)?),
                Sense::Value(value, span) => {
                    let kind = kind?;
                    let slope = if row.first == row.last { Rational::ZERO } else { value.slope };
                    let meaning =
                        value.offset.over(kind.factor()).zip(slope.over(kind.factor())).and_then(|(first, step)| {
                            Some(Meaning::Value {
                                first,
                                step,
                                line: Line::through(first, step, row.last - row.first, kind)?,
                            })
                        });
                    meaning.or_else(|| {
                        let range = kind.raw_range();
                        let (min, max) = (kind.show_raw(*range.start()), kind.show_raw(*range.end()));
                        let problem =
                            Diagnostic::new(format!("a `{}` cannot hold these values exactly", kind.type_name), span);
                        self.sink.reject(problem.help(format!(
                            "it holds {min} to {max}; check the prefixes, or shorten a very long fraction"
                        )))
                    })?
                }
            };
        Some(Entry { first: row.first, last: row.last, meaning, doc: row.doc.to_owned() })
    }
}

fn bits(width: u32) -> String {
    if width == 1 { "1 bit".to_owned() } else { format!("{width} bits") }
}
