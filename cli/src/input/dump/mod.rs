//! Reads register dumps as tools print them and as people paste them.
//!
//! A line is a row of a `grid`, a row under the header of some `columns`, or loose `pairs`. Nothing
//! is taken from a line that is understood only in part.

mod columns;
mod counting;
mod doubts;
mod grid;
mod number;
mod pairs;
mod registers;
mod sample;
mod tokens;

pub use number::Radix;
pub use registers::{Element, ElementId, Registers, without_indices};
pub use regsmith_codegen::model::element_names;
pub use sample::{Data, Sample, Target};

use crate::input::lines::{Line, clean, is_letter};
use columns::Columns;
use grid::Grid;
use number::Assumed;
use sample::Pair;

#[derive(Debug, Default)]
pub struct Dump {
    /// In the order of their lines.
    pub samples: Vec<Sample>,
    /// Each line's number, and why it was not read.
    pub unread: Vec<(usize, String)>,
    pub assumptions: Vec<String>,
}

impl Dump {
    /// Fails at a line that is not understood, and that may change what the next ones mean.
    pub(crate) fn read<'t>(
        lines: impl Iterator<Item = Line<'t>>,
        registers: &Registers<'_>,
        radix: Option<Radix>,
    ) -> Result<Self, (Line<'t>, &'static str)> {
        let mut dump = Self::default();
        let mut grid = Grid::default();
        let mut columns = None;
        let mut found = Vec::new();
        let mut command = None;
        let mut has_two_bytes = false;
        for typed in lines {
            let line = typed.number;
            let text = clean(typed.text);
            if registers.part.pointer_stays && doubts::is_dump_in_one_go(&text) {
                return Err((typed, doubts::IN_ONE_GO));
            }
            if grid.takes_preamble(&text, line) {
                command = None;
                continue;
            }
            if is_remark(&text) {
                continue;
            }

            let is_two_bytes = columns.is_none() && doubts::is_two_bytes(&text);
            if let Some(command) = command.take()
                && (is_two_bytes || doubts::is_first_row(&text))
            {
                return Err((command, doubts::AFTER_COMMAND));
            }
            has_two_bytes |= is_two_bytes;
            if let Some(header) = Columns::from_header(&text) {
                if doubts::is_bus_header(&text) {
                    return Err((typed, doubts::OF_A_BUS));
                }
                columns = Some(header);
                continue;
            }

            let doubt = if grid.is_open() { None } else { doubts::of_row(&text, registers) };
            let in_grid = match doubt {
                Some(reason) => Some(Err(reason)),
                None => grid.row(&text, line),
            };
            if grid.counts_in_decimal {
                return Err((typed, doubts::DECIMAL_ROWS));
            }
            let in_table = columns.as_ref().and_then(|table| table.row(&text, registers));
            let pairs = match (in_table, in_grid) {
                (Some(row), _) => row.map(|pair| vec![pair]),
                (None, Some(Ok(samples))) => {
                    dump.samples.extend(samples);
                    continue;
                }
                (None, Some(Err(reason))) => Err(reason),
                (None, None) => {
                    pairs::read(&text, registers).ok_or("it is not a register with a value")
                }
            };
            match pairs {
                Ok(pairs) => found.extend(pairs.into_iter().map(|pair| (line, pair))),
                Err(reason) => {
                    command = doubts::is_command(&text).then_some(typed);
                    dump.unread.push((line, reason.to_owned()));
                }
            }
        }

        if has_two_bytes && found.len() == 1 {
            dump.assumptions.push(doubts::TWO_BYTES.to_owned());
        }
        dump.assumptions.extend(grid.assumptions());
        dump.settle(&found, registers, radix);
        Ok(dump)
    }

    /// Gives the pairs' numbers a radix, which only all of them together can show.
    fn settle(&mut self, pairs: &[(usize, Pair)], registers: &Registers<'_>, radix: Option<Radix>) {
        let addresses = pairs.iter().filter_map(|(_, pair)| match &pair.target {
            Target::Address(address) => Some(address),
            Target::Name(_) => None,
        });
        let values = pairs.iter().filter_map(|(_, pair)| pair.value.as_ref());
        let assumed = match radix {
            Some(radix) => Assumed::given(radix),
            None => Assumed::from(addresses.collect(), values.collect(), registers),
        };
        self.assumptions.extend(assumed.note);

        for (line, pair) in pairs {
            let target = match &pair.target {
                Target::Address(address)
                    if assumed.addresses.is_none() && address.needs_radix() =>
                {
                    self.unread.push((*line, doubts::EITHER_RADIX.to_owned()));
                    continue;
                }
                Target::Address(address) => address
                    .address(assumed.addresses.unwrap_or(Radix::Decimal))
                    .map(Target::Address),
                Target::Name(id) => Some(Target::Name(*id)),
            };
            let data = match &pair.value {
                Some(value) => value.bytes(assumed.values).map(Data::Value),
                None => Some(Data::Failed),
            };
            match target.zip(data) {
                Some((target, data)) => self.samples.push(Sample { line: *line, target, data }),
                None => self.unread.push((
                    *line,
                    "a number is too large, or not in the radix of the rest".to_owned(),
                )),
            }
        }
    }
}

/// Blank lines, rules, comments, shell commands that print a dump, and a spreadsheet's `sep=;`.
fn is_remark(line: &str) -> bool {
    let line = line.trim();
    !line.contains(|c: char| is_letter(c) || c.is_numeric())
        || ["#", "//", "```", "sep="].iter().any(|start| line.starts_with(start))
        || line.contains("/regmap/")
}
