//! Figures from the electrical tables.

use crate::diagnostic::Diagnostic;
use crate::escape::one_line;
use crate::formula::{Checked, Dimension, PI, Rational, fixed, parse, symbols};
use crate::model::{Constant, Figure};
use crate::names::{Scope, Words};
use crate::resolve::resolver::{Meaning, Resolver};
use crate::syntax::{self, Text};

impl Resolver<'_> {
    pub fn constants(&mut self) {
        let mut idents = Scope::default();
        for item in &self.source.constants.0 {
            self.named.insert(item.name.text.clone(), None);
            if let Some(source) = &item.value
                && let Some(constant) = self.constant(&item.name, &source.0)
            {
                idents.claim([constant.ident.clone()], item.name.span, self.sink);
                self.part.constants.push(constant);
            }
        }
    }

    fn constant(&mut self, name: &Text, source: &syntax::Constant) -> Option<Constant> {
        let ident = self.symbol(name);
        let (typ, dimension) = self.figure(&source.typ)?;
        let [min, max] = [&source.min, &source.max]
            .map(|text| self.end_of_spread(name, text.as_ref()?, &source.typ, dimension));

        let written = symbols(&source.typ.text);
        let has_unit = written.iter().any(|symbol| self.part.units.unit(symbol).is_some());
        let is_whole = !has_unit && typ.to_whole().is_some();
        let id = self.part.formulas.number(typ);
        let symbol = Checked { id, dimension, has_unit, is_whole }.into();
        self.named
            .insert(name.text.clone(), Some(Meaning { symbol, written, ..Meaning::default() }));

        let typ = (typ, &source.typ);
        self.rising(name, [("min", min), ("typ", Some(typ)), ("max", max)]);
        let figure = |(value, text): (Rational, &Text)| Figure {
            value: value.to_f64(),
            text: one_line(&text.text),
        };
        Some(Constant {
            name: name.text.clone(),
            ident: ident?.to_uppercase(),
            doc: source.doc.clone(),
            dimension,
            min: min.map(figure),
            typ: figure(typ),
            max: max.map(figure),
        })
    }

    /// A `min` or a `max`, if it has the `dimension` of `typ`.
    fn end_of_spread<'t>(
        &mut self,
        name: &Text,
        text: &'t Text,
        typ: &Text,
        dimension: Dimension,
    ) -> Option<(Rational, &'t Text)> {
        let (value, found) = self.figure(text)?;
        if found == dimension {
            return Some((value, text));
        }

        let units = &self.part.units;
        let title = format!("the figures of `{name}` have different dimensions");
        let problem = Diagnostic::new(title, text.span)
            .label(format!("this is {}", units.describe(found)))
            .also(typ.span, format!("this is {}", units.describe(dimension)));
        self.sink.reject(problem)
    }

    fn figure(&mut self, text: &Text) -> Option<(Rational, Dimension)> {
        let units = &self.part.units;
        let value = self.sink.ok(parse(text, units).and_then(|[expr]| fixed(&expr, units)))?;
        Some((value.factor, value.dimension))
    }

    /// Reports each figure that is below the one before it.
    pub fn rising<T: Ord>(&mut self, name: &Text, figures: [(&str, Option<(T, &Text)>); 3]) {
        let figures: Vec<_> =
            figures.into_iter().filter_map(|(key, figure)| Some((key, figure?))).collect();
        for [(low_key, (low, low_text)), (high_key, (high, high_text))] in figures.array_windows() {
            if low > high {
                self.sink.report(
                    Diagnostic::new(
                        format!("the `{low_key}` of `{name}` is above its `{high_key}`"),
                        low_text.span,
                    )
                    .also(high_text.span, format!("the `{high_key}`"))
                    .help("check both figures and their prefixes against the datasheet"),
                );
            }
        }
    }

    /// The Rust name of a constant or a variable, if a formula can spell it.
    pub fn symbol(&mut self, name: &Text) -> Option<String> {
        let is_part = |c: char| c.is_alphabetic() || c.is_ascii_digit() || c == '_';
        let is_word =
            name.text.chars().all(is_part) && !name.text.starts_with(|c: char| c.is_ascii_digit());
        if !is_word || name.text == PI {
            let problem = Diagnostic::new(format!("a formula cannot refer to `{name}`"), name.span);
            return self.sink.reject(
                problem.help("use letters, digits and `_`, with no digit first; `pi` is taken"),
            );
        }
        Words::of(name, self.sink).map(|words| words.snake())
    }
}
