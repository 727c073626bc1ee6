//! Runs made-up calls on a simulated chip, and gives the scene that comes of them.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::rc::Rc;
use std::time::Duration;

use regsmith::sim::Chip;

use super::states::{self, Change, States};
use crate::catalog::{Catalog, items, text};
use crate::driver::{Arguments, Driver, Part};
use crate::replay;
use crate::transcript::{Call, Run, Scene};
use crate::wire::{FarEnd, Fault, Kind, Request};
use regsmith_cli::search::Random;

const MOST_TRANSFERS: usize = 300;

#[derive(Clone)]
pub enum Turn {
    Change(Change),
    /// A call on another driver, which only prepares the chip.
    Prepare(String),
    /// Notes what the registers hold.
    Save,
    /// Puts that back, behind the driver's back.
    Restore,
    /// `fault` counts the steps that can fail, from 0.
    Call {
        words: String,
        fault: Option<usize>,
    },
}

/// The same trial always gives the same scene.
#[derive(Clone)]
pub struct Trial {
    pub driver: String,
    /// For the levels of the pins.
    pub seed: u64,
    /// The last is a call.
    pub turns: Vec<Turn>,
}

impl Trial {
    pub fn call(&mut self, words: &str) {
        self.turns.push(Turn::Call { words: words.to_owned(), fault: None });
    }
}

pub struct Bench<'a> {
    pub part: &'a Part,
    /// What the simulator takes, in the form of a driver's words.
    strap: String,
    states: States<'a>,
}

/// The strap that the recorded drivers use, if the part has any.
pub fn strap(catalog: &Catalog) -> Option<&serde_json::Value> {
    items(&catalog.export["i2c_straps"]).last()
}

impl<'a> Bench<'a> {
    pub fn new(part: &'a Part, catalog: &'a Catalog) -> Self {
        let strap = strap(catalog).map_or("", |strap| text(&strap["name"]));
        let strap = format!("simulator {strap}");
        let states = States::new(catalog, simulator(part, &strap).as_ref());
        Self { part, strap, states }
    }

    /// The scene has no faults but those of the trial. It is `None` if a call polls for so long
    /// that trying it again and again would take minutes.
    pub fn run(&self, trial: &Trial) -> Option<Scene> {
        let scene = self.run_until(trial, Some(MOST_TRANSFERS));
        let is_long = |call: &Call| call.run.steps.len() > MOST_TRANSFERS;
        if scene.calls.iter().any(is_long) { None } else { Some(scene) }
    }

    /// Each call ends with a fault at `limit`, unless it has one of its own.
    fn run_until(&self, trial: &Trial, limit: Option<usize>) -> Scene {
        let chip = simulator(self.part, &self.strap);
        let circuit =
            Circuit { chip: chip.clone(), seed: trial.seed, driven: Rc::default(), fault: None };
        let new_driver = || Driver::new(self.part, &trial.driver, false).unwrap();

        let mut driver = new_driver();
        let mut calls = Vec::new();
        let mut saved = Vec::new();
        for turn in &trial.turns {
            match (turn, &chip) {
                (Turn::Change(change), Some(chip)) => self.states.apply(change, chip),
                (Turn::Save, Some(chip)) => saved = self.states.save(chip),
                (Turn::Restore, Some(chip)) => states::restore(chip, &saved),
                (Turn::Change(_) | Turn::Save | Turn::Restore, None) => {}
                (Turn::Prepare(words), _) => {
                    new_driver()
                        .call(words, Circuit { fault: Some(MOST_TRANSFERS), ..circuit.clone() });
                }
                (Turn::Call { words, fault }, _) => {
                    let run =
                        driver.call(words, Circuit { fault: fault.or(limit), ..circuit.clone() });
                    calls.push(Call { words: words.clone(), run });
                }
            }
        }
        Scene { driver: trial.driver.clone(), calls, faults: BTreeMap::new() }
    }

    /// Whether the last call would go another way without the one `at`, on the same replies.
    pub fn matters(&self, scene: &Scene, at: usize) -> bool {
        let mut calls = scene.calls.clone();
        calls.remove(at);
        let runs = replay::runs(self.part, &scene.driver, false, &calls).unwrap();
        runs.last() != Some(&scene.last().run)
    }

    /// Also tries a fault at each step of the last call.
    pub fn run_with_faults(&self, trial: &Trial) -> Scene {
        let mut scene = self.run_until(trial, None);
        let mut calls = scene.calls.clone();
        let clean = scene.last().run.clone();

        for (at, steps) in clean.faults() {
            // Most faults just end the call, which takes no simulator to see.
            let len = steps.len();
            let result = Run::after_plain_fault(&steps).result;
            calls.last_mut().unwrap().run = Run { steps, result };
            if replay::compare(self.part, &scene.driver, &calls).is_ok() {
                continue;
            }

            let mut faulted = trial.clone();
            if let Some(Turn::Call { fault, .. }) = faulted.turns.last_mut() {
                *fault = Some(at);
            }
            let mut run = self.run_until(&faulted, None).last().run.clone();
            run.steps.drain(..len);
            scene.faults.insert(at, run);
        }
        scene
    }
}

fn simulator(part: &Part, strap: &str) -> Option<Chip> {
    (part.simulator)(&mut Arguments::of_driver(strap)?.1)
}

/// A chip and its pins. Clones share both.
#[derive(Clone)]
struct Circuit {
    chip: Option<Chip>,
    seed: u64,
    driven: Rc<RefCell<BTreeMap<&'static str, bool>>>,
    /// How many steps pass before one fails.
    fault: Option<usize>,
}

impl Circuit {
    fn level(&self, pin: &str) -> bool {
        let at_first = Random(self.seed ^ Random::named(pin).bits()).percent(50);
        self.driven.borrow().get(pin).copied().unwrap_or(at_first)
    }

    fn is_fault_due(&mut self) -> bool {
        let is_due = self.fault == Some(0);
        self.fault = self.fault.and_then(|left| left.checked_sub(1));
        is_due
    }
}

impl FarEnd for Circuit {
    fn answer(&mut self, request: &Request, reply: &mut [u8]) -> Result<(), Fault> {
        if !matches!(request.kind, Kind::Wait(_)) && self.is_fault_due() {
            return Err(Fault);
        }

        match (request.kind, self.chip.as_mut()) {
            (Kind::Drive(pin, level), _) => drop(self.driven.borrow_mut().insert(pin, level)),
            (Kind::Sense(pin), _) => reply.fill(self.level(pin).into()),
            (_, None) => panic!("a part with only pins uses a bus or a delay"),
            (Kind::Wait(nanos), Some(chip)) => chip.advance(Duration::from_nanos(nanos)),
            (_, Some(chip)) => return request.transfer(chip, reply),
        }
        Ok(())
    }
}
