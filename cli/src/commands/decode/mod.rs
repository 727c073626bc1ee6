//! `decode`: what the contents of registers mean.

mod explain;
pub(crate) mod json;
pub(crate) mod text;

use regsmith_codegen::Error;

use crate::contents::{Input, gather};
use crate::input::dump::{Radix, Registers};
use crate::output::answer::{Answer, Format};
use crate::values::board::Board;
pub(crate) use explain::Explanation;

/// `radix` is for numbers that show none.
pub fn run(
    board: &Board<'_>,
    inputs: Vec<Input<'_>>,
    radix: Option<Radix>,
    format: Format,
) -> Result<Answer, Error> {
    let part = board.part;
    crate::part::require_bus(part)?;
    let mut registers = Registers::new(part);
    let (contents, remarks) = gather(board, &mut registers, inputs, radix)?;
    let warnings = remarks.warnings(&registers, &contents);

    let explanation = Explanation::new(board, &registers, &contents);
    let text = match format {
        Format::Text { color } => text::report(part, &explanation, color),
        Format::Json => {
            format!("{:#}\n", json::report(&registers, &explanation, &contents, &remarks))
        }
    };
    Ok(Answer { text, warnings })
}
