//! Reads `values`, in any of its shapes, as rows of codes that fit their field.

use std::collections::HashMap;

use super::rows::{Row, Stated, Subject};
use crate::diagnostic::Diagnostic;
use crate::formula::{Units, is_function};
use crate::limits;
use crate::model::{Field, max_code};
use crate::number::parse_integer;
use crate::resolve::resolver::Resolver;
use crate::source::Span;
use crate::syntax::{Text, Values, is_reserved, parse_codes};

/// One line of a table, as written.
struct Line<'a> {
    /// An inclusive range, which may be negative.
    codes: (i128, i128),
    span: Span,
    meaning: &'a Values,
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
            let Some(codes) = self.own_codes(selector, key) else { continue };
            let table = shared.map_or(table, |(_, table)| table);

            for case in codes.into_iter().flat_map(|(first, last)| first..=last) {
                if let Some(first) = seen.insert(case, key.span) {
                    let title = format!("`{}` has two tables for one code", selector.name);
                    self.sink.report(Diagnostic::new(title, key.span).also(first, "also here"));
                } else {
                    self.table(table, case << subject.width, subject, rows);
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
        let max = i128::from(subject.max());
        // A signed field's upper codes may be written as bits or as negative numbers.
        let half = if subject.signed { 1 << (subject.width - 1) } else { max + 1 };
        let stretches = [(subject.min(), -1, 0), (0, half - 1, 0), (half, max, max + 1)];

        for Line { codes, span, meaning } in self.lines(values, subject) {
            for (from, to, shift) in stretches {
                let first = codes.0.max(from);
                let last = codes.1.min(to);
                if first <= last {
                    let joined = base | first as u64 & max_code(subject.width);
                    self.rows(meaning, (first - shift, last - shift), joined, span, rows);
                }
            }
        }
    }

    /// The lines of a table whose codes fit their field.
    fn lines(&mut self, values: &'a Values, subject: &Subject) -> Vec<Line<'a>> {
        let max = i128::from(subject.max());
        let mut lines = Vec::new();
        match values {
            Values::Text(_) | Values::Entry(_) => {
                lines.push(Line { codes: (0, max), span: values.span(), meaning: values });
            }
            Values::List(_, items) if let Some(extra) = items.get(max as usize + 1) => {
                let title =
                    format!("{} values are too many for {}", items.len(), bits(subject.width));
                let problem =
                    Diagnostic::new(title, extra.span()).label(format!("the last code is {max}"));
                self.sink.report(problem.help("check the field's `bits`"));
            }
            Values::List(_, items) => {
                for (code, item) in (0..).zip(items) {
                    lines.push(Line { codes: (code, code), span: item.span(), meaning: item });
                }
            }
            Values::Map(_, entries) => {
                let all_binary = entries.iter().all(|(key, _)| is_binary(key));
                for (key, meaning) in entries {
                    for codes in self.sink.ok(parse_codes(key)).unwrap_or_default() {
                        let line = Line { codes, span: key.span, meaning };
                        self.check_ambiguities(key, &line, subject, all_binary);
                        if subject.min() <= codes.0 && codes.1 <= max {
                            lines.push(line);
                        } else {
                            self.sink.report(does_not_fit(key, codes.0, subject));
                        }
                    }
                }
            }
        }
        lines
    }

    /// `all_binary` if every key of its table has only zeros and ones.
    fn check_ambiguities(
        &mut self,
        key: &Text,
        line: &Line<'a>,
        subject: &Subject,
        all_binary: bool,
    ) {
        let max = i128::from(subject.max());
        let (first, last) = line.codes;
        if all_binary && (10..=max).contains(&first) {
            let problem = Diagnostic::new(format!("`{key}` could be binary or decimal"), key.span);
            let help = format!("write `0b{key}`, or `0x{first:X}` for the decimal");
            self.sink.report(problem.help(help));
        }

        let uses_code = formula_of(line.meaning).is_some_and(|text| text.contains("code"));
        if subject.signed && first > max / 2 && uses_code {
            let (first, last) = (first - max - 1, last - max - 1);
            let title = "`code` is negative in this range of a signed field";
            let help = format!("write the range as `{first}..{last}`, and the formula to suit");
            self.sink.report(Diagnostic::new(title, key.span).help(help));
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
                let stated = if is_placeholder(&name.text) {
                    Stated::Reserved
                } else {
                    Stated::Name(name, acts_as)
                };
                push(first, last, stated);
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

fn is_binary(key: &Text) -> bool {
    key.text.chars().all(|digit| matches!(digit, '0' | '1'))
}

/// The error for a key whose codes, from `first` on, are not all its field's.
fn does_not_fit(key: &Text, first: i128, subject: &Subject) -> Diagnostic {
    let help = if is_binary(key) {
        format!("write `0b{key}` if it is binary")
    } else if first < 0 && !subject.signed {
        "a field with negative codes needs `signed: true`".to_owned()
    } else {
        format!("the codes are {} to {}", subject.min(), subject.max())
    };
    Diagnostic::new(format!("`{key}` does not fit in {}", bits(subject.width)), key.span).help(help)
}
