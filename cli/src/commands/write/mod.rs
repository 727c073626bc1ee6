//! `write`: gives a chip some settings as its driver would, once the user has seen the writes.

mod keep;
mod mirror;
mod perform;
mod plan;
mod print;
mod rehearsal;
mod warnings;

use regsmith_codegen::Error;
use regsmith_codegen::settings::Request;

use crate::bench::{Allowed, Bench, Console, Identity, Options, confirm, interrupt};
use crate::calls::Call;
use crate::input::dump::Registers;
use crate::values::board::Board;
use plan::Plan;

#[derive(Clone, Copy)]
pub struct Manner {
    /// Whether to write without a question.
    pub is_confirmed: bool,
    /// Whether to go on as `maintain` does, until Ctrl-C.
    pub keeps: bool,
    pub is_json: bool,
}

pub fn run<'a>(
    board: &Board<'a>,
    requests: &[Request<'a>],
    options: &Options,
    manner: Manner,
    console: &mut dyn Console,
) -> Result<(), Error> {
    let part = board.part;
    crate::part::require_bus(part)?;
    if !requests.iter().any(|request| request.setting.writable) {
        return Err(Error::plain("name a setting to write; `regsmith encode PART` lists them"));
    }
    if manner.keeps {
        keep::check(requests)?;
    }
    // What no chip can take is refused before the bus is opened.
    Call::of_settings(board, requests)?;

    let registers = Registers::new(part);
    Bench::with(board, &registers, options, console, |bench| {
        let identity = bench.find_chip(Allowed::Writes)?;
        bench.refuse_another_chip(&identity)?;
        let plan = agree(bench, requests, manner, &identity)?;

        // The writes take a moment, and half of them is worse than all.
        interrupt::catch()?;
        let result = perform::all(bench, &plan);
        if let Ok(writes) = &result {
            let report = if manner.is_json {
                let json = print::json(bench, &plan, writes)?;
                // What `--keep` adds has a line each.
                if manner.keeps { format!("{json}\n") } else { format!("{json:#}\n") }
            } else {
                print::outcome(bench, &plan, writes)?
            };
            bench.console.show(&report);
        }

        match (plan.refusal, result) {
            (Some(refusal), Ok(_)) => Err(Error::plain(refusal)),
            (Some(refusal), Err(error)) => Err(Error::plain(refusal).and(error)),
            (None, result) if manner.keeps => {
                keep::run(bench, &plan.calls, result.err(), manner.is_json)
            }
            (None, result) => result.map(drop),
        }
    })
}

/// Makes a plan that the user agrees to. The chip may change while the user thinks, so the plan is
/// made anew after the answer.
fn agree<'a>(
    bench: &mut Bench<'a>,
    requests: &[Request<'a>],
    manner: Manner,
    identity: &Identity,
) -> Result<Plan<'a>, Error> {
    let mut plan = Plan::new(bench, requests, manner.keeps)?;
    loop {
        let asks = !manner.is_confirmed && (manner.keeps || !plan.writes.is_empty());
        if asks {
            let preview = print::preview(bench, &plan, manner.keeps, identity)?;
            bench.console.note(&preview);
        }
        for warning in &plan.warnings {
            bench.console.warn(warning);
        }
        bench.tell_cleared();
        if !asks {
            return Ok(plan);
        }

        confirm(bench.console)?;
        let again = Plan::new(bench, requests, manner.keeps)?;
        if again.has_writes_of(&plan) {
            return Ok(Plan { is_shown: true, ..again });
        }
        bench.console.note("The chip has changed meanwhile, so it needs other writes.\n");
        plan = again;
    }
}
