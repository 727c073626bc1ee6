//! The units that a description declares.

use crate::diagnostic::Diagnostic;
use crate::formula::{Dimension, Kind, Rational, SUBUNITS, Unit, fixed, parse, quantity};
use crate::limits;
use crate::names::Words;
use crate::resolve::resolver::Resolver;
use crate::syntax::{self, Named, Text};

/// A declared type holds millionths, unless its unit states a resolution.
const USUAL_THOUSANDS: usize = 2;

fn names<T>(named: &Named<T>) -> impl Iterator<Item = String> {
    named.0.iter().map(|item| item.name.text.clone())
}

impl Resolver<'_> {
    pub fn units(&mut self) {
        let source = self.source;
        let taken =
            names(&source.constants).chain(names(&source.board)).chain(names(&source.terms));
        self.part.units.names = taken.chain(names(&source.measurements)).collect();
        for (symbol, written) in source.units.iter() {
            self.declare(symbol, written);
        }
    }

    fn declare(&mut self, symbol: &Text, written: &syntax::Unit) -> Option<()> {
        let problem = |title: String| Diagnostic::new(title, symbol.span);
        let units = &self.part.units;
        if units.declared.len() + units.aliases.len() >= limits::DECLARED_UNITS {
            let title = format!("more units than the limit of {}", limits::DECLARED_UNITS);
            return self.sink.reject(problem(title));
        }

        let unit = self.value_of_unit(symbol, written)?;
        let Some(name) = &written.quantity else {
            if written.equals.is_none() || written.resolution.is_some() {
                let problem = problem("the key `quantity` is missing".to_owned());
                return self.sink.reject(problem.help("add `quantity: NameOfItsType` here"));
            }
            self.part.units.aliases.insert(symbol.text.clone(), unit);
            return Some(());
        };

        let words = Words::of(name, self.sink)?;
        let type_name = self.claim_type(&words, "Quantity", name.span);
        let kind = |thousands| Kind {
            doc: written.doc.clone().into(),
            ..Kind::declared(&symbol.text, unit, thousands, type_name.clone())
        };

        // The resolution may be written in the unit itself.
        self.part.units.declared.push(kind(USUAL_THOUSANDS));
        let text = written.resolution.as_ref()?;
        let wanted = self.sink.ok(quantity(text, &kind(0), &self.part.units))?;
        let Some(fine) = (0..SUBUNITS.len()).map(kind).find(|kind| kind.step <= wanted) else {
            let title = format!("a resolution is at least 1e-15 {symbol}");
            return self.sink.reject(Diagnostic::new(title, text.span));
        };
        self.part.units.declared.pop();
        self.part.units.declared.push(fine);
        Some(())
    }

    fn value_of_unit(&mut self, symbol: &Text, written: &syntax::Unit) -> Option<Unit> {
        let problem = |title: String| Diagnostic::new(title, symbol.span);
        let units = &self.part.units;
        let is_word = symbol.text.chars().all(|c| c.is_ascii_alphabetic());
        let exists = units.firm_unit(&symbol.text).is_some();
        let is_declared = units.declared.iter().any(|kind| kind.symbol == symbol.text);
        if exists && (written.resolution.is_none() || written.equals.is_some()) || is_declared {
            let help = "use it as it is, choose another symbol, or give it a `resolution` to get \
                        a finer type";
            return self.sink.reject(problem(format!("`{symbol}` is a unit already")).help(help));
        }

        let is_derived = symbol.text.contains(['/', '*', '·']) && written.equals.is_none();
        if symbol.text.len() > 16
            || !(is_word || exists || is_derived)
            || ["", "x", "code", "e", "E"].contains(&&*symbol.text)
        {
            let help = "use up to 16 ASCII letters, such as `dps`, or other units, such as `%/h`";
            return self
                .sink
                .reject(problem(format!("`{symbol}` cannot be a unit's symbol")).help(help));
        }

        let text = match &written.equals {
            Some(text) => text,
            None if exists || is_derived => symbol,
            None => {
                let dimension = Dimension::declared(units.declared.len());
                return Some(Unit { factor: Rational::ONE, dimension });
            }
        };
        let unit = self.sink.ok(parse(text, units).and_then(|[expr]| fixed(&expr, units)))?;
        if unit.factor <= Rational::ZERO {
            return self.sink.reject(Diagnostic::new("a unit is above zero", text.span));
        }
        Some(unit)
    }
}
