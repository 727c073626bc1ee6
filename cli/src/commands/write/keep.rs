//! `--keep`: calls `maintain` until Ctrl-C.

use std::time::Duration;

use regsmith_codegen::Error;
use regsmith_codegen::lowered::{Lowered, Subject};
use regsmith_codegen::settings::Request;
use serde_json::json;

use crate::bench::Bench;
use crate::bench::watchdog::{Expiry, is_undone};
use crate::calls::Call;
use crate::interpreter::Answer;

/// After a reset, a cell sees the chip's defaults for at most this long.
const LONGEST_PERIOD: Duration = Duration::from_secs(1);

pub fn check(requests: &[Request<'_>]) -> Result<(), Error> {
    let apart =
        requests.iter().filter(|request| request.setting.writable && !request.setting.in_config);
    let problems = Vec::from_iter(apart.map(|Request { name, .. }| {
        format!("`--keep` cannot keep `{name}`, which no `Config` can name; write it in a call of its own")
    }));
    if problems.is_empty() { Ok(()) } else { Err(Error::several(problems)) }
}

/// It is short enough for any time that the watchdog can be set to.
fn period(part: &Lowered) -> Duration {
    let timeouts = part.watchdog.iter().flat_map(|watchdog| &watchdog.timeouts);
    timeouts.map(|(_, after)| *after / 2).fold(LONGEST_PERIOD, Duration::min)
}

/// No error ends it, since a watchdog that runs out may turn charging on. It fails if its last round
/// has. `failure` is that of the first writes.
pub fn run<'a>(
    bench: &mut Bench<'a>,
    calls: &[Call<'a>],
    mut failure: Option<Error>,
    is_json: bool,
) -> Result<(), Error> {
    let part = bench.registers.part;
    let Some(apply) = calls.iter().find(|call| call.subject == Subject::Apply) else {
        return Ok(());
    };
    let maintain = Call { subject: Subject::Maintain, ..apply.clone() };
    if let Some(failure) = &failure {
        bench.console.warn(&failure.brief());
    }
    bench.console.note("Keeping the settings until Ctrl-C.");

    // `maintain` writes in every round what it cannot read.
    let can_tell = apply.asked.iter().all(|at| part.settings[*at].readable);
    let mut last_event = String::new();
    loop {
        let start = bench.link.clock.now();
        let result = bench.call(&maintain);
        let event = match &result {
            Ok(Answer::Flag(true)) if can_tell => {
                "the chip had other settings, and has these again".to_owned()
            }
            Ok(_) if failure.is_some() => "the chip has the settings".to_owned(),
            Ok(_) => String::new(),
            Err(error) => format!("cannot keep the settings: {}", bench.explain(error)),
        };
        failure = result.is_err().then(|| Error::plain(&event));

        if !event.is_empty() && event != last_event {
            let time = start.as_secs_f64();
            let line = if is_json {
                json!({ "time": time, "holds": failure.is_none(), "message": event }).to_string()
            } else {
                format!("{time:9.3}  {event}")
            };
            bench.console.show(&(line + "\n"));
        }
        last_event = event;
        bench.tell_cleared();

        if !bench.rest(start, period(part)) {
            break;
        }
    }

    if apply.asked.iter().any(|at| is_undone(part, &part.settings[*at]))
        && let Some(expiry) = Expiry::of(part, |condition| bench.holds(condition))
    {
        bench.console.warn(&expiry.warning(part, "the settings"));
    }
    failure.map_or(Ok(()), Err)
}
