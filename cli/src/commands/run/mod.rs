//! `run`: one action, command or other method of a part's driver, on a chip.

mod methods;
mod results;

use regsmith::Error as Failure;
use regsmith_codegen::Error;
use serde_json::json;

use crate::bench::{Bench, Console, Options, interrupt};
use crate::input::dump::Registers;
use crate::output::table::listed;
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
    let Some((name, arguments)) = words.split_first() else {
        console.show(&methods::list(part)?);
        return Ok(());
    };
    let call = methods::find(board, name, arguments)?;

    let registers = Registers::new(part);
    Bench::with(board, &registers, options, console, |bench| {
        bench.require_pins(call.subject, name)?;
        bench.require_identity()?;

        bench.driver.stop = Some(interrupt::catch()?);
        let answer = match bench.call(&call) {
            Ok(answer) => answer,
            Err(error) => {
                let mut text = match error {
                    Failure::Timeout if interrupt::has_come() => {
                        format!("`{name}` was stopped, and any closing steps have run")
                    }
                    error => format!("cannot finish `{name}`: {}", bench.explain(&error)),
                };
                let made =
                    Vec::from_iter(bench.log.writes.iter().map(|write| write.name().to_owned()));
                if !made.is_empty() {
                    text += &format!("\nit has sent {}", listed(made));
                }
                return Err(Error::plain(text));
            }
        };

        let results = Results::new(bench.board(), call.subject, &answer);
        let text = if is_json {
            let json = json!({
                "part": part.name,
                "results": results.json(),
                "events": results.events,
                "writes": show::json(part, &bench.transfers(&bench.log.writes)?),
                "cleared": bench.log.cleared,
            });
            format!("{json:#}\n")
        } else {
            results.text(name)
        };
        if bench.console.show(&text) && results.events.is_some() {
            bench.forget_cleared();
        }
        Ok(())
    })
}
