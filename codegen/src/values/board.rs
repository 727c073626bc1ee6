//! The values of a part's board, and the conversions that depend on them.

use regsmith::support as rt;

use super::calculation::{self, Number};
use crate::formula::{FormulaId, Leaf, Rational};
use crate::lowered::{Calculation, Fetch, Lowered, Scaled};
use crate::model::{BoardTest, Condition, Mapping, Restriction, Round, Test, is_among};

#[derive(Clone)]
pub struct BoardValues<'a> {
    pub part: &'a Lowered,
    /// The raw value of each that is given, or that has a default.
    pub values: Vec<Option<i128>>,
}

impl<'a> BoardValues<'a> {
    pub fn defaults(part: &'a Lowered) -> Self {
        Self { part, values: part.board.iter().map(|value| value.default).collect() }
    }

    /// The names of the values that some formulas need, and that are not given.
    pub fn missing(&self, formulas: &[FormulaId]) -> Vec<&'a str> {
        let mut names = Vec::new();
        for leaf in self.part.formulas.leaves(formulas) {
            if let Leaf::Board(at) = leaf
                && self.values[at].is_none()
            {
                names.push(self.part.board[at].name.as_str());
            }
        }
        names
    }

    /// The value at a position, in base units.
    pub fn in_base_units(&self, at: usize) -> Option<Rational> {
        Rational::whole(self.values[at]?).times(self.part.board[at].domain.kind().raw_factor())
    }

    /// For values that are all given: what they leave without a result or without rising steps, so
    /// that no driver can be built for them.
    pub fn spoils(&self) -> Option<&'a str> {
        let part = self.part;
        for factor in &part.factors {
            if self.run(&factor.calculation, &|_| None).is_none() {
                return Some(&factor.user);
            }
        }
        for (mapping, conversion) in part.mappings.iter().zip(&part.conversions) {
            if conversion.scaled.is_some_and(|scaled| !self.rises(scaled)) {
                return Some(&mapping.name);
            }
        }
        None
    }

    fn rises(&self, scaled: Scaled) -> bool {
        let (low, high) = scaled.sought;
        let ends = [low, high].map(|count| self.quantity(scaled, count, &|_| None));
        low >= high || matches!(ends, [Some(lowest), Some(highest)] if lowest < highest)
    }

    /// Whether it meets a test. `None` if the value that is tested is not given.
    pub fn meets(&self, test: &BoardTest) -> Option<bool> {
        Some(test.accepts(self.values[test.value]?))
    }

    /// The first condition that it does not meet, among those that restrict a code or an index. A
    /// value that is not given meets none.
    pub fn unmet<'r>(&self, restrictions: &'r [Restriction], code: u64) -> Option<&'r Condition> {
        let fails =
            |test: &Test| matches!(test, Test::Board(test) if self.meets(test) != Some(true));
        for restriction in restrictions {
            if is_among(code, &restriction.codes) && restriction.requires.iter().any(fails) {
                return Some(&restriction.requires);
            }
        }
        None
    }

    /// What a driver's calculation gives, where `other` fetches what the board does not have.
    pub fn run(
        &self,
        calculation: &Calculation,
        other: &dyn Fn(&Fetch) -> Option<i128>,
    ) -> Option<Vec<Number>> {
        calculation::run(calculation, |fetch| self.fetch(fetch, other))
    }

    fn fetch(&self, fetch: &Fetch, other: &dyn Fn(&Fetch) -> Option<i128>) -> Option<Number> {
        match fetch {
            Fetch::Board(at) => self.values[*at].map(Number::Whole),
            Fetch::Factor(slot) => {
                let factor = self.part.factors.iter().find(|factor| factor.slot == *slot)?;
                self.run(&factor.calculation, other)?.pop()
            }
            _ => other(fetch).map(Number::Whole),
        }
    }

    /// The raw value of a count. `calibration` fetches the codes of `factory` registers.
    pub fn quantity(
        &self,
        scaled: Scaled,
        count: i64,
        calibration: &dyn Fn(&Fetch) -> Option<i128>,
    ) -> Option<i64> {
        let fetch = |fetch: &Fetch| match fetch {
            Fetch::Count => Some(count.into()),
            _ => calibration(fetch),
        };
        let results = self.run(&self.part.calculations[scaled.calculation], &fetch)?;
        results.first()?.whole()?.try_into().ok()
    }

    /// The count that a driver finds for a raw value, unless that is out of range.
    pub fn count(
        &self,
        mapping: &Mapping,
        scaled: Scaled,
        raw: i64,
        calibration: &dyn Fn(&Fetch) -> Option<i128>,
    ) -> Option<i64> {
        let value = |count| self.quantity(scaled, count, calibration);
        let (low, high) = scaled.sought;
        // No driver can be built for a board on which the values do not rise.
        if !mapping.needs_factory() && !self.rises(scaled) {
            return None;
        }

        let mut search = rt::Search::new(raw, low, high, mapping.limits.round == Round::Up);
        while let Some(count) = search.next_count() {
            search.take(count, value(count));
        }
        search.found()
    }
}
