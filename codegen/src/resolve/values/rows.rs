//! Reads `values`, in any of its shapes, as rows of codes that fit their field.

use std::collections::HashMap;

use crate::diagnostic::Diagnostic;
use crate::formula::{Dimension, FormulaId, Linear, Units, is_function};
use crate::limits;
use crate::model::{Field, max_code};
use crate::names::Words;
use crate::number::parse_integer;
use crate::resolve::resolver::Resolver;
use crate::source::Span;
use crate::syntax::{Text, Values, is_reserved, parse_codes};

/// The field or setting that has the values.
pub struct Subject {
    pub words: Words,
    /// Its register's name.
    pub owner: Option<Words>,
    pub span: Span,
    pub path: String,
    pub width: u32,
    pub signed: bool,
    pub bcd: bool,
    pub selector: Option<Field>,
}

impl Subject {
    /// Unsigned, with no register and no selector.
    pub fn plain(name: &Text, words: &Words, width: u32) -> Self {
        Self {
            words: words.clone(),
            owner: None,
            span: name.span,
            path: name.text.clone(),
            width,
            signed: false,
            bcd: false,
            selector: None,
        }
    }

    /// The highest code, as the description writes it.
    pub fn max(&self) -> u64 {
        let whole_digits = 10_u64.pow(self.width.min(limits::BCD_BITS) / 4);
        let top_digit = max_code(self.width % 4);
        if self.bcd { (top_digit + 1) * whole_digits - 1 } else { max_code(self.width) }
    }
}

/// Some codes and what they mean, before the kind of quantity is known.
#[derive(Clone, Copy)]
pub struct Row<'a> {
    /// Joined codes.
    pub first: u64,
    pub last: u64,
    /// Where the codes are written.
    pub span: Span,
    pub stated: Stated<'a>,
    pub doc: &'a str,
}

impl<'a> Row<'a> {
    pub fn value(&self) -> Option<Value<'a>> {
        if let Stated::Value(value) = self.stated { Some(value) } else { None }
    }
}

#[derive(Clone, Copy)]
pub enum Stated<'a> {
    Name(&'a Text, Option<&'a Text>),
    Value(Value<'a>),
    Reserved,
}

#[derive(Clone, Copy)]
pub struct Value<'a> {
    /// Its offset is the value of the row's first code.
    pub line: Linear,
    pub dimension: Dimension,
    pub has_unit: bool,
    /// The gain and the offset that the board gives that line.
    pub board: Option<[FormulaId; 2]>,
    pub text: &'a Text,
}

/// Whether text starts as a call of a function does.
fn is_call(text: &str) -> bool {
    text.split_once('(').is_some_and(|(name, _)| is_function(name))
}

/// Whether text is a name, and not a quantity or a formula.
fn is_name(text: &str, units: &Units) -> bool {
    // `2x` and `16_samples` are names. `100ma` is a slip, and `0x10` a number.
    let after_digits = text.trim_start_matches(|c: char| c.is_ascii_digit());
    if after_digits.len() < text.len() {
        let is_word = after_digits.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
        let is_number =
            parse_integer(text).is_ok() || text.parse::<f64>().is_ok() || text.starts_with("0x");
        return is_word
            && !is_number
            && units.firm_unit(after_digits).is_none()
            && units.meant(after_digits).is_none();
    }
    let is_code = |word: &str| word == "code";
    let mut words = text.split(|c: char| !c.is_alphanumeric());
    let has_operator = text.contains(['*', '×', '^', '·'])
        || text.contains(['+', '-', '/']) && words.clone().any(is_code)
        || is_call(text) && words.clone().any(is_code);
    text.starts_with(|c: char| c.is_alphabetic() || c == '_')
        && !has_operator
        && !words.next().is_some_and(is_code)
}

/// Whether a name is one of the ways in which datasheets say that a code has no meaning.
fn is_placeholder(name: &str) -> bool {
    let name = name.to_lowercase();
    is_reserved(name.split(' ').next().unwrap_or_default())
        || ["rsvd", "n/a", "not used", "do not use"].contains(&&*name)
}

impl<'a> Resolver<'a> {
    /// The entry of `enums` that `values` names, if it names one. The outer `None` is a rejection.
    pub fn shared(&mut self, values: &Values) -> Option<Option<(&'a Text, &'a Values)>> {
        let Values::Text(name) = values else { return Some(None) };
        let enums = &self.source.enums;
        match enums.0.iter().find(|item| item.name.text == name.text) {
            Some(item) => Some(Some((&item.name, item.value.as_ref()?))),
            None if is_name(&name.text, &self.part.units) => self.sink.reject(
                Diagnostic::new(
                    format!("`{name}` is neither a formula nor one of the `enums`"),
                    name.span,
                )
                .help("a list of names goes in brackets: `[Off, On]`")
                .suggest(&name.text, enums.iter().map(|(name, _)| &*name.text)),
            ),
            None => Some(None),
        }
    }

    /// The tables of a field that depends on `selector`.
    pub fn cases(
        &mut self,
        values: &'a Values,
        selector: &Field,
        subject: &Subject,
        rows: &mut Vec<Row<'a>>,
    ) {
        let Values::Map(_, cases) = values else {
            let help =
                format!("key each table by a code of `{}`, as in `0: code * 1 mA`", selector.name);
            return self.sink.report(
                Diagnostic::new("with `depends_on`, `values` is a map of tables", values.span())
                    .help(help),
            );
        };
        let mut seen = HashMap::new();
        for (key, table) in cases {
            let Some(shared) = self.shared(table) else { continue };
            for case in self
                .own_codes(selector, key)
                .into_iter()
                .flatten()
                .flat_map(|(first, last)| first..=last)
            {
                match seen.insert(case, key.span) {
                    Some(first) => self.sink.report(
                        Diagnostic::new(
                            format!("`{}` has two tables for one code", selector.name),
                            key.span,
                        )
                        .also(first, "also here"),
                    ),
                    None => self.table(
                        shared.map_or(table, |(_, table)| table),
                        case << subject.width,
                        subject,
                        rows,
                    ),
                }
            }
        }
    }

    /// One table, whose codes are joined to `base`.
    pub fn table(
        &mut self,
        values: &'a Values,
        base: u64,
        subject: &Subject,
        rows: &mut Vec<Row<'a>>,
    ) {
        let Subject { width, signed, .. } = *subject;
        let min = if signed { -(1 << (width - 1)) } else { 0 };
        let max = i128::from(subject.max());
        let mut add = |this: &mut Self, codes: (i128, i128), span: Span, meaning: &'a Values| {
            // A signed field's upper codes may be written as bits or as negative numbers.
            let half = if signed { 1 << (width - 1) } else { max + 1 };
            for (from, to, shift) in [(min, -1, 0), (0, half - 1, 0), (half, max, max + 1)] {
                let first = codes.0.max(from);
                let last = codes.1.min(to);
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
                    Diagnostic::new(
                        format!("{} values are too many for {}", items.len(), bits(width)),
                        extra.span(),
                    )
                    .label(format!("the last code is {max}"))
                    .help("check the field's `bits`"),
                ),
                None => (0..)
                    .zip(items)
                    .for_each(|(code, item)| add(self, (code, code), item.span(), item)),
            },
            Values::Map(_, entries) => {
                let is_binary = |key: &Text| key.text.chars().all(|c| matches!(c, '0' | '1'));
                let all_binary = entries.iter().all(|(key, _)| is_binary(key));
                for (key, meaning) in entries {
                    for codes in self.sink.ok(parse_codes(key)).into_iter().flatten() {
                        if all_binary && (10..=max).contains(&codes.0) {
                            let problem = Diagnostic::new(
                                format!("`{key}` could be binary or decimal"),
                                key.span,
                            );
                            self.sink.report(problem.help(format!(
                                "write `0b{key}`, or `0x{:X}` for the decimal",
                                codes.0
                            )));
                        }
                        if signed
                            && codes.0 > max / 2
                            && formula_of(meaning).is_some_and(|text| text.contains("code"))
                        {
                            let first = codes.0 - max - 1;
                            let last = codes.1 - max - 1;
                            let problem = Diagnostic::new(
                                "`code` is negative in this range of a signed field",
                                key.span,
                            );
                            self.sink.report(problem.help(format!(
                                "write the range as `{first}..{last}`, and the formula to suit"
                            )));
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
                            Diagnostic::new(
                                format!("`{key}` does not fit in {}", bits(width)),
                                key.span,
                            )
                            .help(help),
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
            Values::Text(text) if is_name(&text.text, &self.part.units) => {
                (Some(text), None, None, "")
            }
            Values::Text(text) => (None, Some(text), None, ""),
            Values::Entry(entry) => (
                entry.name.as_ref(),
                entry.value.value.as_ref(),
                entry.acts_as.as_ref(),
                &*entry.doc,
            ),
            Values::List(span, _) | Values::Map(span, _) => {
                let help = "a map of codes has no `- ` before its lines, and a table for each code \
                            of another field needs `depends_on`";
                return self.sink.reject(
                    Diagnostic::new("expected a name, a quantity or a formula", *span).help(help),
                );
            }
        };
        let weight = 1
            + (doc.len() + formula.or(name).map_or(0, |text| text.text.len()))
                / limits::DOC_BYTES_PER_ROW;
        self.spend(weight, span)?;
        let mut push = |from: i128, to: i128, stated| {
            rows.push(Row {
                first: joined + (from - first) as u64,
                last: joined + (to - first) as u64,
                span,
                stated,
                doc,
            });
        };
        let formula = match (name, formula, acts_as) {
            (Some(name), None, _) => {
                push(
                    first,
                    last,
                    if is_placeholder(&name.text) {
                        Stated::Reserved
                    } else {
                        Stated::Name(name, acts_as)
                    },
                );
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
        for (from, to, value) in self.row_values(formula, (first, last), weight, span)? {
            push(from, to, Stated::Value(value));
        }
        Some(())
    }
}

fn formula_of(meaning: &Values) -> Option<&str> {
    match meaning {
        Values::Text(text) => Some(&text.text),
        Values::Entry(entry) => entry.value.value.as_ref().map(|text| &*text.text),
        Values::List(..) | Values::Map(..) => None,
    }
}

fn bits(width: u32) -> String {
    if width == 1 { "1 bit".to_owned() } else { format!("{width} bits") }
}
