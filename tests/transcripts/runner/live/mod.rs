//! Holds `read`, `write` and `run` to the generated driver of each built-in part.
//!
//! A call from the part's transcript is made twice from one state of a simulated chip: on the
//! driver, and as a user would type it, with `sim:FILE` and `--record`. `rules.rs` says how far the
//! two must agree.

mod case;
mod method;
mod results;
mod rig;
mod rules;
mod starts;
mod tampering;
mod traffic;

use std::collections::BTreeMap;
use std::sync::LazyLock;
use std::{fs, thread};

use regsmith_cli::part;
use regsmith_cli::search::Random;
use regsmith_codegen::lowered::{Lowered, Subject};

use crate::text;
use case::Case;
use method::Method;
use rig::{Driven, Rig};

/// How many states are tried in search of one in which a method succeeds.
const SEARCHES: usize = 60;

static PARTS: LazyLock<Vec<Lowered>> = LazyLock::new(|| {
    let mut parts = part::all_built_in().unwrap();
    parts.retain(|part| part.has_bus());
    parts
});

/// The words after `driver`, and those of a call.
type Call = (String, String);

/// Those of a transcript on the bus that the simulator of the commands has, each once.
fn calls(part: &Lowered) -> Vec<Call> {
    let file = crate::folder().join(&part.module).with_extension("txt");
    let bus = if part.i2c.is_some() { "i2c" } else { "spi" };

    let mut calls = Vec::new();
    for (_, scene) in text::parse(&fs::read_to_string(file).unwrap()).unwrap() {
        for call in scene.calls {
            let call = (scene.driver.clone(), call.words);
            if scene.driver.starts_with(bus) && !calls.contains(&call) {
                calls.push(call);
            }
        }
    }
    calls
}

/// Makes a method's calls on the driver, and keeps a few of each outcome: from the state after a reset,
/// and from seeded ones.
fn choose<'c>(rig: &Rig, method: &Method, cases: &'c [Case]) -> Vec<(&'c Case, Driven)> {
    let most = match method.subject {
        Subject::Setter(..) => 1,
        Subject::Apply => 3,
        _ => 2,
    };
    let mut random = Random::named(&method.name);
    let mut outcomes = BTreeMap::new();
    let mut chosen = Vec::new();

    let rounds = 2 * cases.len().max(2);
    for (nth, case) in cases.iter().cycle().take(rounds + SEARCHES).enumerate() {
        let is_reset = nth < cases.len();
        let start = if is_reset {
            rig.reset.clone()
        } else if nth < rounds {
            random.pick(&rig.seeded).clone()
        } else if !chosen.iter().any(|(_, driven): &(_, Driven)| driven.error().is_none()) {
            rig.meeting(method.subject, &mut random)
        } else {
            break;
        };
        let Some(driven) = rig.drive(&case.driver, &case.calls, &start) else { continue };

        let outcome = (is_reset, driven.error().map(str::to_owned), case.closing.is_empty());
        let count = outcomes.entry(outcome).or_insert(0);
        *count += 1;
        if *count <= most {
            chosen.push((case, driven));
        }
    }
    chosen
}

#[derive(Default)]
struct Report {
    problems: Vec<String>,
    /// How many writes were refused and have turned a gate off.
    closings: usize,
}

fn check(part: &'static Lowered, calls: &[Call]) -> Report {
    let rig = Rig::new(part, &calls[0].0);
    let mut report = Report::default();
    let mut has_succeeded = BTreeMap::new();

    for method in Method::all(part) {
        let cases = Case::all(part, &method, calls);
        let chosen = choose(&rig, &method, &cases);
        if chosen.iter().all(|(_, driven)| driven.record.is_empty()) {
            report.problems.push(format!("{}: `{}` was never tried", part.module, method.name));
        }
        let succeeds = chosen.iter().any(|(_, driven)| driven.error().is_none());
        *has_succeeded.entry(method.kind).or_insert(false) |= succeeds;

        for (case, driven) in chosen {
            let live = rig.command(case, &driven.start);
            for difference in rules::differences(&rig, case, &driven, &live) {
                report.problems.push(format!("{}: {case}: {difference}", part.module));
            }
            if driven.is_refused() && !case.closing.is_empty() && live.json["writes"][0].is_object()
            {
                report.closings += 1;
            }
        }
    }

    for (kind, has_succeeded) in has_succeeded {
        if !has_succeeded {
            report.problems.push(format!("{}: no {kind} has succeeded", part.module));
        }
    }
    report
}

#[test]
fn the_commands_do_what_the_generated_driver_does() {
    let reports = thread::scope(|scope| {
        let threads =
            Vec::from_iter(PARTS.iter().map(|part| scope.spawn(move || check(part, &calls(part)))));
        Vec::from_iter(threads.into_iter().map(|thread| thread.join().unwrap()))
    });

    let problems = Vec::from_iter(reports.iter().flat_map(|report| report.problems.clone()));
    let first = problems[..problems.len().min(20)].join("\n\n");
    assert!(problems.is_empty(), "{first}\n\n{} in all", problems.len());
    assert!(reports.iter().any(|report| report.closings > 0), "no refusal has closed a gate");
}
