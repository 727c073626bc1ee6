//! Carries a plan out on the chip, and reads the settings back.

use regsmith_codegen::Error;
use regsmith_codegen::lowered::Subject;

use super::plan::Plan;
use super::rehearsal::{getter, value_of};
use crate::bench::Bench;
use crate::calls::Call;
use crate::interpreter::{self, Answer};
use crate::writes::Write;

/// Gives the writes that it has made. An error says where it leaves the chip.
pub fn all<'a>(bench: &mut Bench<'a>, plan: &Plan<'a>) -> Result<Vec<Write<'a>>, Error> {
    // `apply` may clear flags, and no question has been asked.
    if plan.writes.is_empty() {
        return Ok(Vec::new());
    }

    bench.log.writes.clear();
    for call in &plan.calls {
        if let Err(error) = bench.call(call) {
            return Err(in_doubt(bench, "write the settings", &error));
        }
        // A later call may turn a gate on, and must not do so above a limit that was lost.
        verify(bench, plan, call)?;
    }
    Ok(std::mem::take(&mut bench.log.writes))
}

fn in_doubt(bench: &Bench<'_>, what: &str, error: &interpreter::Error) -> Error {
    Error::plain(format!(
        "cannot {what}: {}\n{}\n\
         the chip may have neither its old settings nor the new ones, and its output may be on; write \
         them again, or cut its supply",
        bench.explain(error),
        bench.log.sent()
    ))
}

/// Fails unless the chip has what a call has asked for, as far as that can be read.
fn verify<'a>(bench: &mut Bench<'a>, plan: &Plan<'a>, call: &Call<'a>) -> Result<(), Error> {
    let lost = match compare(bench, plan, call) {
        Ok(lost) if lost.is_empty() => return Ok(()),
        Ok(lost) => lost,
        Err(error) => return Err(in_doubt(bench, "verify the settings", &error)),
    };

    let mut text = format!("the chip has not kept the settings: {}", lost.join("; "));
    if let Some(apply) = plan.calls.iter().find(|call| call.subject == Subject::Apply) {
        let before = bench.log.writes.len();
        match bench.call(&Call { subject: Subject::CloseGates, ..apply.clone() }) {
            Err(error) => {
                text += &format!("\nits outputs may still be on: {}", bench.explain(&error))
            }
            Ok(_) if bench.log.writes.len() > before => {
                text += "\nits output is turned off, so that it does not stay on above a limit";
            }
            Ok(_) => {}
        }
    }
    Err(Error::plain(format!("{text}\n{}", bench.log.sent())))
}

/// What differs, in words.
fn compare<'a>(
    bench: &mut Bench<'a>,
    plan: &Plan<'a>,
    call: &Call<'a>,
) -> Result<Vec<String>, interpreter::Error> {
    let part = bench.registers.part;
    let mut holds = true;
    if call.subject == Subject::Apply {
        let verdict = bench.call(&Call { subject: Subject::Verify, ..call.clone() })?;
        holds = matches!(verdict, Answer::Flag(true));
        if holds {
            return Ok(Vec::new());
        }
    }

    let mut lost = Vec::new();
    for change in &plan.changes {
        let request = &change.request;
        if !call.asks_for(request) {
            continue;
        }
        // `verify` is never true of a setting that cannot be read.
        let Some(getter) = getter(part, request) else {
            holds = true;
            continue;
        };
        let found = value_of(part, request, bench.call(&getter))?;
        if found != change.after {
            lost.push(format!("`{}` is {found}, and not {}", request.name, change.after));
        }
    }
    if !holds && lost.is_empty() {
        lost.push("it has reset, or has ignored a write".to_owned());
    }
    Ok(lost)
}
