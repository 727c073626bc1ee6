//! What differs between two states of one chip, each from a dump or a settings file.

mod applied;
mod compare;
mod decoded;
mod print;
mod side;
mod source;

use regsmith_codegen::Error;
use regsmith_codegen::lowered::Lowered;
use regsmith_codegen::values::BoardValues;

use super::Report;
use crate::contents::{Contents, Input, gather};
use crate::input::dump::{Radix, Registers};
use crate::output::answer::{Answer, Format};
use crate::replay::Stated;
use crate::values::board::Board;
use applied::apply;
use side::Side;
use source::Source;

/// The flags that apply to both sides.
pub struct Request {
    pub board: Vec<String>,
    pub address: Option<String>,
    pub bus: Option<String>,
    pub stated: Stated,
    /// For numbers that show none.
    pub radix: Option<Radix>,
    pub format: Format,
}

pub fn run(part: &Lowered, inputs: [Input<'_>; 2], request: &Request) -> Result<Report, Error> {
    crate::part::require_bus(part)?;
    if inputs.iter().all(|input| matches!(input, Input::Stream(_))) {
        return Err(Error::plain("only one side can be standard input"));
    }
    let [a, b] = inputs.map(Source::open);
    let [(a_name, a), (b_name, b)] = [a?, b?];
    let names = [a_name, b_name];
    let boards = [board(part, [&a, &b], request)?, board(part, [&b, &a], request)?];

    let mut warnings = Vec::new();
    let mut registers = Registers::new(part);
    let mut dumps: [Option<Contents>; 2] = [None, None];
    let mut requests = [Vec::new(), Vec::new()];
    for (at, source) in [a, b].into_iter().enumerate() {
        match source {
            Source::Settings(file) => requests[at] = file.requests(&boards[at])?,
            Source::Decoded(json) => {
                for key in ["fifos", "memories"].iter().filter(|key| json.get(key).is_some()) {
                    warnings.push(format!("{}: its `{key}` are not compared", names[at]));
                }
                dumps[at] = Some(decoded::read(&names[at], &json, &registers)?)
            }
            Source::Dump(input) => {
                let (contents, remarks) =
                    gather(&boards[at], &mut registers, vec![input], request.radix)?;
                let remarks = remarks.warnings(&registers, &contents);
                warnings.extend(remarks.iter().map(|remark| format!("{}: {remark}", names[at])));
                dumps[at] = Some(contents);
            }
        }
    }

    // The values of a settings file are read off the registers that a driver would leave.
    let applied =
        [0, 1].map(|at| apply(&boards[at], &registers, &requests[at], dumps[1 - at].as_ref()));
    for at in (0..2).filter(|at| !applied[*at].refused.is_empty()) {
        let chip = if dumps[1 - at].is_some() { "in the dump" } else { "just out of reset" };
        let settings = applied[at].refused.join("`, `");
        warnings
            .push(format!("{}: a driver would refuse `{settings}` on the chip {chip}", names[at]));
    }
    let sides = [0, 1].map(|at| match &dumps[at] {
        Some(contents) => Side::of_dump(&boards[at], &registers, contents),
        None => Side::of_settings(&boards[at], &registers, &requests[at], &applied[at].contents),
    });

    let comparison = compare::sides(&sides);
    let text = match request.format {
        Format::Text { color } => print::text(&comparison, &names, color),
        Format::Json => format!("{:#}\n", print::json(&comparison)),
    };
    Ok(Report { answer: Answer { text, warnings }, differs: comparison.differs() })
}

/// The board of the first source. A dump has none of its own, and takes that of a settings file.
fn board<'a>(
    part: &'a Lowered,
    sources: [&Source<'_>; 2],
    request: &Request,
) -> Result<Board<'a>, Error> {
    let values = match sources {
        [Source::Settings(file), _] | [_, Source::Settings(file)] => file.board(part)?,
        _ => BoardValues::defaults(part),
    };
    let board = Board::with(values, &request.board)?;
    request.stated.onto(board.seen_at(request.address.as_deref(), request.bus.clone())?)
}
