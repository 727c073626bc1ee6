//! `run`: one action, command or other method of a part's driver, on a chip.

mod methods;
mod results;
mod warnings;

use regsmith::Error as Failure;
use regsmith_codegen::Error;
use regsmith_codegen::lowered::Subject;
use serde_json::json;

use crate::bench::{Allowed, Bench, Console, Options, TELLING_BYTES, interrupt, is_of_the_bus};
use crate::input::dump::Registers;
use crate::interpreter;
use crate::values::board::Board;
use crate::writes::show;
use results::Results;

/// `words` are the name of what is to run, and its `name=value` arguments. With none, it lists what
/// can run.
pub fn run(
    board: &Board<'_>,
    words: &[String],
    options: &Options,
    is_json: bool,
    console: &mut dyn Console,
) -> Result<(), Error> {
    let part = board.part;
    crate::part::require_bus(part)?;
    let Some((word, arguments)) = words.split_first() else {
        console.show(&methods::list(part)?);
        return Ok(());
    };
    let call = methods::find(board, word, arguments)?;

    let registers = Registers::new(part);
    Bench::with(board, &registers, options, console, |bench| {
        bench.require_pins(call.subject, word)?;
        // It reads nothing else first: a chip may need two commands in a row, or one to wake it.
        let identity = bench.identify(Allowed::Writes)?;
        bench.refuse_another_chip(&identity)?;

        bench.driver.stop = Some(interrupt::catch()?);
        let result = bench.call(&call).map_err(|error| failure(bench, call.subject, word, &error));
        let mut warnings = Vec::new();
        if !bench.log.writes.is_empty() {
            warnings = warnings::all(bench, call.subject, word, result.is_ok());
        }
        if result.is_ok() {
            warnings.extend(bench.stuck_line(TELLING_BYTES));
        }
        for warning in &warnings {
            bench.console.warn(warning);
        }

        let answer = result?;
        let results = Results::new(bench.board(), call.subject, &answer);
        let text = if is_json {
            let json = json!({
                "part": part.name,
                "results": results.json(),
                "events": results.events,
                "writes": show::json(part, &bench.transfers(&bench.log.writes)?),
                "cleared": bench.log.cleared,
                "warnings": warnings,
            });
            format!("{json:#}\n")
        } else {
            results.text(word)
        };
        if bench.console.show(&text) && results.events.is_some() {
            bench.forget_cleared();
        }
        Ok(())
    })
}

fn failure(bench: &Bench<'_>, subject: Subject, name: &str, error: &interpreter::Error) -> Error {
    let mut why = bench.explain(error);
    if let (Subject::Memory(at, _), Failure::OutOfRange | Failure::NotAligned) = (subject, error) {
        let memory = &bench.registers.part.memories[at];
        why += &format!("; {} has {} bytes", memory.name, memory.size);
        if let Some(erase) = memory.erases.last() {
            why += &format!(", and erases {} at a time", erase.size);
        }
    }

    let is_untouched = bench.log.writes.is_empty() && !is_of_the_bus(error);
    let sent = if is_untouched { "nothing was written".to_owned() } else { bench.log.sent() };
    Error::plain(format!("cannot finish `{name}`: {why}\n{sent}"))
}
