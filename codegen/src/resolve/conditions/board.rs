//! Tests of board values, whose ranges serve arguments too.

use crate::diagnostic::Diagnostic;
use crate::formula::Leaf;
use crate::model::{BoardTest, Domain, Parameter};
use crate::resolve::resolver::Resolver;
use crate::syntax::{Text, parse_codes};

impl Resolver<'_> {
    /// A test of the board value at the position `value`.
    pub(super) fn board_test(&mut self, value: usize, any: &[Text]) -> Option<BoardTest> {
        let parameter = self.part.board[value].clone();
        let mut ranges = Vec::new();
        for text in any {
            ranges.extend(self.raw_ranges(&parameter, text)?);
        }
        ranges.sort_unstable();
        ranges.dedup();

        let formula = self.part.formulas.leaf(Leaf::Board(value));
        Some(BoardTest { value, formula, any: ranges })
    }

    /// The raw values that a number, a quantity or a range of those stands for.
    pub(super) fn raw_ranges(
        &mut self,
        parameter: &Parameter,
        text: &Text,
    ) -> Option<Vec<(i128, i128)>> {
        let ranges = match &parameter.domain {
            Domain::Quantity { kind, .. } => {
                let [first, last] = ends(text);
                vec![(self.raw(&first, kind)?.into(), self.raw(&last, kind)?.into())]
            }
            _ => self.sink.ok(parse_codes(text))?,
        };

        let (min, max) = parameter.domain.bounds()?;
        if ranges.iter().any(|(first, last)| *first < min || first > last || *last > max) {
            let title = format!("`{}` cannot be {text}", parameter.name);
            let help = format!("it is {}", self.part.show_domain(&parameter.domain));
            return self.sink.reject(Diagnostic::new(title, text.span).help(help));
        }
        Some(ranges)
    }
}

/// The two ends of `1 mΩ to 5 mΩ`. A single quantity is both.
fn ends(text: &Text) -> [Text; 2] {
    let Some((first, last)) = text.text.split_once(" to ") else {
        return [text.clone(), text.clone()];
    };
    let length = text.text.len();
    [
        Text { text: first.to_owned(), span: text.part((0..first.len()).into()) },
        Text { text: last.to_owned(), span: text.part((length - last.len()..length).into()) },
    ]
}
