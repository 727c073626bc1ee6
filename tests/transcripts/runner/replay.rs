//! Plays the chip's side of a scene back, and compares what a driver does.

use std::vec;

use crate::driver::{Driver, Part};
use crate::interpreted::Interpreted;
use crate::text::print_run;
use crate::transcript::{Call, Run, Scene, Step};
use crate::wire::{FarEnd, Fault, Request};

/// Answers for as long as the driver keeps to the steps, and then fails.
struct Script(vec::IntoIter<Step>);

impl FarEnd for Script {
    fn answer(&mut self, request: &Request, reply: &mut [u8]) -> Result<(), Fault> {
        let step = self.0.next().ok_or(Fault)?;
        if step.request != request.text || step.reply.len() != reply.len() {
            self.0 = Vec::new().into_iter();
            return Err(Fault);
        }
        reply.copy_from_slice(&step.reply);
        if step.fails { Err(Fault) } else { Ok(()) }
    }
}

/// What a new driver does in each of `calls`. `None` if the part has no such driver.
pub fn runs(part: &Part, driver: &str, is_async: bool, calls: &[Call]) -> Option<Vec<Run>> {
    let mut driver = Driver::new(part, driver, is_async)?;
    let run = |call: &Call| driver.call(&call.words, Script(call.run.steps.clone().into_iter()));
    Some(calls.iter().map(run).collect())
}

/// Holds both drivers and the interpreter to a scene: as it stands, and with a fault at each step of its last call.
pub fn check(part: &Part, scene: &Scene) -> Result<(), String> {
    compare(part, &scene.driver, &scene.calls)?;

    let mut calls = scene.calls.clone();
    let mut stated = scene.faults.clone();
    for (at, mut steps) in scene.last().run.faults() {
        let after = stated.remove(&at).unwrap_or_else(|| Run::after_plain_fault(&steps));
        steps.extend(after.steps);
        calls.last_mut().unwrap().run = Run { steps, result: after.result };
        compare(part, &scene.driver, &calls)
            .map_err(|difference| format!("with a fault at transfer {}, {difference}", at + 1))?;
    }

    match stated.first_key_value() {
        Some((at, _)) => Err(format!("the call has no transfer {}", at + 1)),
        None => Ok(()),
    }
}

pub fn compare(part: &Part, driver: &str, calls: &[Call]) -> Result<(), String> {
    for (flavor, is_async) in [("blocking", false), ("async", true)] {
        if is_async && !part.has_async {
            continue;
        }
        let Some(runs) = runs(part, driver, is_async, calls) else {
            return Err(format!("`driver {driver}` cannot be made"));
        };

        same(&format!("{flavor} driver"), calls, runs)?;
    }

    let Some(mut interpreted) = Interpreted::new(part.name, driver) else {
        return Err(format!("the interpreter cannot be made for `driver {driver}`"));
    };
    // A `CellGuard` is ordinary Rust around a driver, and has no procedures.
    let mut runs = Vec::new();
    for call in calls.iter().take_while(|call| !call.words.starts_with("guard.")) {
        runs.push(interpreted.call(&call.words, Script(call.run.steps.clone().into_iter())));
    }
    same("interpreter", calls, runs)
}

fn same(caller: &str, calls: &[Call], runs: Vec<Run>) -> Result<(), String> {
    for (call, run) in calls.iter().zip(runs) {
        if run != call.run {
            return Err(format!(
                "the {caller} differs in `{}`\n  expected: {}\n  it gave:  {}",
                call.words,
                print_run(&call.run),
                print_run(&run)
            ));
        }
    }
    Ok(())
}
