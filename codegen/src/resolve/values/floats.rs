//! Gives a field with `float` its mapping.

use super::rows::{Row, Stated, Subject, Value};
use crate::diagnostic::Diagnostic;
use crate::formula::{Kind, Rational};
use crate::model::{Float, FloatFormat, Mapping, MappingId};
use crate::resolve::resolver::Resolver;
use crate::syntax::{self, Values};

impl<'a> Resolver<'a> {
    pub(super) fn float_mapping(
        &mut self,
        format: FloatFormat,
        written: &syntax::Field,
        values: &'a Values,
        subject: &Subject,
    ) -> Option<MappingId> {
        let (keyword, width) = (format.keyword(), format.width());
        if subject.width != width {
            let title = format!("a field with `float: {keyword}` has {width} bits");
            let problem = Diagnostic::new(title, written.bits.span);
            return self.sink.reject(problem.label(format!("these are {}", subject.width)));
        }
        if written.signed || written.bcd || written.bytes || written.depends_on.is_some() {
            let title = "a field with `float` takes no `signed`, `bcd`, `bytes` or `depends_on`";
            let help = "leave that key out; the number has a sign of its own";
            return self.sink.reject(Diagnostic::new(title, subject.span).help(help));
        }

        let value = self.multiple_of_code(values)?;
        let row =
            Row { first: 0, last: 0, span: values.span(), stated: Stated::Value(value), doc: "" };
        let kind = match self.kind(&[row])?? {
            kind if kind == Kind::COUNT => Kind::FRACTION,
            kind => kind,
        };
        let Some(float) = Float::new(format, value.line.slope, &kind) else {
            let problem = Diagnostic::new("this factor has too many digits", values.span());
            return self.sink.reject(problem.help("shorten it, or apply it under `measurements`"));
        };

        let name = self.name_of_subject(subject);
        let plain = Mapping::of_kind(name, width, kind);
        self.part.mappings.push(Mapping { float: Some(float), ..plain });
        Some(MappingId(self.part.mappings.len() - 1))
    }

    fn multiple_of_code(&mut self, values: &'a Values) -> Option<Value<'a>> {
        if let Values::Text(text) = values
            && let [(.., value)] = self.row_values(text, (0, 0), 1, text.span)?[..]
            && value.line.offset == Rational::ZERO
            && value.line.slope > Rational::ZERO
            && value.board.is_none()
        {
            return Some(value);
        }

        let title =
            "the `values` of a field with `float` are `code` times a fixed amount above zero";
        let help = "write them as in `code * 1 V`, and put any other formula under `measurements`";
        self.sink.reject(Diagnostic::new(title, values.span()).help(help))
    }
}
