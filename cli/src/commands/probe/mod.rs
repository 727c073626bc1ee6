//! `probe`: holds a chip against its description.

mod checks;
mod examine;
mod report;
mod write_back;

use regsmith_codegen::Error;

use crate::bench::{Bench, Console, Options};
use crate::input::dump::Registers;
use crate::values::board::Board;

#[derive(Clone, Copy)]
pub struct Manner {
    pub writes_back: bool,
    /// Whether to do that without a question.
    pub is_confirmed: bool,
    pub is_json: bool,
}

/// True if something could be compared, and all of that agrees.
pub fn run(
    board: &Board<'_>,
    options: &Options,
    manner: Manner,
    console: &mut dyn Console,
) -> Result<bool, Error> {
    let part = board.part;
    crate::part::require_bus(part)?;
    let registers = Registers::new(part);
    Bench::with(board, &registers, options, console, |bench| {
        let mut findings = examine::all(bench)?;
        if manner.writes_back {
            let check = write_back::run(bench, &findings, manner.is_confirmed)?;
            findings.checks.push(check);
        }

        let text = if manner.is_json {
            format!("{:#}\n", report::json(bench, &findings))
        } else {
            report::text(bench, &findings)
        };
        bench.console.show(&text);
        Ok(findings.agrees())
    })
}
