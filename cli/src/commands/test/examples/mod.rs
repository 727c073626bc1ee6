//! Runs a part's examples: each on a simulated chip of its own, through the interpreter.

mod calls;
mod chip;
mod compare;
mod equations;
mod pins;
mod results;
mod trial;

use regsmith_codegen::lowered::Lowered;
use regsmith_codegen::model::{Example, Topic};

use crate::commands::encode::perform::Performer;
use crate::input::dump::Registers;
use crate::values::board::Board;
use pins::Levels;
use results::Results;
pub use trial::{Mismatch, Trial};

pub fn try_all(part: &Lowered) -> Vec<Trial<'_>> {
    let registers = Registers::new(part);
    let mut trials = Vec::new();
    for example in &part.examples {
        let outcome = match example.equation {
            Some(at) => equations::try_one(part, &part.equations[at], example),
            None => try_one(&registers, example),
        };
        let mismatches = outcome.unwrap_or_else(|mismatch| vec![mismatch]);
        trials.push(Trial { example, mismatches });
    }
    trials
}

/// The error is a mismatch that leaves nothing else to compare.
fn try_one(registers: &Registers<'_>, example: &Example) -> Result<Vec<Mismatch>, Mismatch> {
    let board = board(registers.part, example);
    let (chip, payloads) = chip::as_given(&board, registers, &example.given)?;
    let mut performer = Performer::on_known_chip(&board, chip, Levels::of(&example.given));
    calls::make(&mut performer, &board, example)?;

    let mut mismatches = Vec::from_iter(calls::compare_writes(&performer, &board, example));
    let mut results = Results { performer, payloads, board: &board };
    for claim in &example.gives {
        mismatches.extend(compare::mismatch(claim, &results.of(claim)));
    }
    Ok(mismatches)
}

fn board<'a>(part: &'a Lowered, example: &Example) -> Board<'a> {
    let mut board = Board::bare(part);
    board.address = example.address;
    for claim in &example.board {
        if let Topic::Board(at) = claim.topic {
            board.values[at] = claim.value.raw(part.board[at].domain.kind());
        }
    }
    board
}
