//! Finds scenes of several calls, in which the last depends on what the driver remembers.

use std::collections::{BTreeMap, BTreeSet};

use super::arguments::Inventor;
use super::novelty::{Feature, Novelty, feature, outcome};
use super::states::Change;
use super::trial::{Bench, Trial, Turn};
use crate::catalog::{Catalog, Method};
use crate::driver::INVALID;
use crate::transcript::Scene;
use regsmith_cli::search::Random;

const TRIALS_OF_EACH_METHOD: usize = 10;
const TRIALS_THAT_GO_ON: usize = 1_200;
const LONGEST: usize = 6;
const WALK: usize = 8;

pub struct Sequences<'a> {
    bench: &'a Bench<'a>,
    catalog: &'a Catalog,
    inventor: &'a Inventor<'a>,
    /// The methods that are most likely to use the driver's memory.
    central: Vec<&'a Method>,
    /// How the transfers of each method start, which is mostly with a register's address.
    addresses: BTreeMap<String, BTreeSet<String>>,
}

impl<'a> Sequences<'a> {
    /// `singles` are the scenes of one call.
    pub fn new(
        bench: &'a Bench<'a>,
        catalog: &'a Catalog,
        inventor: &'a Inventor<'a>,
        singles: &[Scene],
    ) -> Self {
        let mut central = Vec::new();
        for method in &catalog.methods {
            let name = method.name.as_str();
            let weight = match name {
                "status" => 6,
                "take_events" => 3,
                "peek_events" | "apply" | "verify" | "maintain" | "restart_charging" => 1,
                "set_charging_enabled" | "set_charge_voltage" | "set_charge_current" => 1,
                _ if name.starts_with("batteries.") => 1,
                _ if catalog.is_table(name) => 3,
                _ => 0,
            };
            central.extend([method].repeat(weight));
        }

        let mut addresses = BTreeMap::<_, BTreeSet<_>>::new();
        for call in singles.iter().map(Scene::last) {
            let starts = call.run.steps.iter().map(|step| step.request.chars().take(2).collect());
            addresses.entry(call.method().to_owned()).or_default().extend(starts);
        }
        for method in &catalog.methods {
            assert!(addresses.contains_key(&method.name), "`{}` has no scene", method.name);
        }
        Self { bench, catalog, inventor, central, addresses }
    }

    /// Calls at random. They pin that a driver remembers nothing else, such as the page.
    pub fn walk(&self, driver: &str) -> Scene {
        let mut random = Random::named(driver);
        let mut trial = start(driver, &mut random);
        let mut len = 0;
        while len < WALK {
            let mut longer = trial.clone();
            let method = random.pick(&self.catalog.methods);
            self.extend(&mut longer, &[method], &mut random);
            if self.bench.run(&longer).is_some_and(|scene| scene.last().run.result != INVALID) {
                trial = longer;
                len += 1;
            }
        }
        self.bench.run_with_faults(&trial)
    }

    pub fn explore(&self, driver: &str) -> Vec<Scene> {
        let mut novelty = Novelty::default();
        let mut found = Vec::new();

        for method in self.catalog.methods.iter().filter(|method| !is_relay(method)) {
            let mut random = Random::named(&method.name);
            let related = self.related(method);
            for _ in 0..TRIALS_OF_EACH_METHOD {
                let mut methods =
                    Vec::from_iter((0..=random.below(2)).map(|_| self.pick(&related, &mut random)));
                methods.insert(random.below(methods.len() + 1), method);

                let mut trial = start(driver, &mut random);
                self.extend(&mut trial, &methods, &mut random);
                found.extend(self.judge(trial, &mut novelty));
            }
        }

        // Chance seldom lines more calls up, so these go on from the above.
        let mut random = Random::named(driver);
        for _ in 0..TRIALS_THAT_GO_ON {
            if found.is_empty() {
                break;
            }
            let mut trial = random.pick(&found).clone();
            let calls = self.bench.run(&trial).unwrap().calls;
            if calls.len() >= LONGEST {
                continue;
            }

            let name = calls.last().unwrap().method();
            let last = self.catalog.methods.iter().find(|method| method.name == name).unwrap();
            let mut methods = vec![self.pick(&self.related(last), &mut random)];
            methods.push(if random.percent(70) { last } else { self.pick(&[last], &mut random) });
            if random.percent(25) {
                trial = start(driver, &mut random);
                methods.insert(0, self.pick(&[last], &mut random));
            }
            self.extend(&mut trial, &methods, &mut random);
            found.extend(self.judge(trial, &mut novelty));
        }
        found.iter().map(|trial| self.bench.run_with_faults(trial)).collect()
    }

    /// The methods that share a register with `method`, and that one.
    fn related(&self, method: &'a Method) -> Vec<&'a Method> {
        let own = &self.addresses[&method.name];
        let shares =
            |other: &&Method| own.is_empty() || !own.is_disjoint(&self.addresses[&other.name]);
        self.catalog.methods.iter().filter(|other| !is_relay(other)).filter(shares).collect()
    }

    fn pick(&self, related: &[&'a Method], random: &mut Random) -> &'a Method {
        let is_central = !self.central.is_empty() && random.percent(50);
        let methods = if is_central { &self.central } else { related };
        methods[random.below(methods.len())]
    }

    /// Some of the calls fail, but not the last.
    fn extend(&self, trial: &mut Trial, methods: &[&Method], random: &mut Random) {
        let mut config = String::new();
        if methods.iter().any(|method| method.takes_config()) {
            config =
                self.inventor.config((150 / self.catalog.config.len().max(1)).clamp(1, 40), random);
        }

        for (at, method) in methods.iter().enumerate() {
            if random.percent(if trial.turns.len() == 1 { 90 } else { 40 }) {
                trial.turns.push(Turn::Change(Change::Incident(random.bits())));
            }
            let mut fault = None;
            if at + 1 < methods.len() && random.percent(20) {
                fault = Some(*random.pick(&[0, 0, 1, 1, 2, 3, 5]));
            }
            let words = self.inventor.call(method, &config, false, random).words;
            trial.turns.push(Turn::Call { words, fault });
        }
    }

    /// Gives the trial without the calls that it does not need, if it shows something new.
    fn judge(&self, mut trial: Trial, novelty: &mut Novelty) -> Option<Trial> {
        let mut scene = self.bench.run(&trial)?;
        if scene.calls.iter().any(|call| call.run.result == INVALID) || !self.remembers(&scene) {
            return None;
        }

        for at in (0..trial.turns.len() - 1).rev() {
            if !matches!(trial.turns[at], Turn::Call { .. }) {
                continue;
            }
            let mut shorter = trial.clone();
            shorter.turns.remove(at);
            let Some(other) = self.bench.run(&shorter) else { continue };
            if other.last().run.result == scene.last().run.result && self.remembers(&other) {
                (trial, scene) = (shorter, other);
            }
        }

        if novelty.admits(self.features(&scene)) { Some(trial) } else { None }
    }

    fn remembers(&self, scene: &Scene) -> bool {
        (0..scene.calls.len() - 1).any(|at| self.bench.matters(scene, at))
    }

    /// Which methods leave something in the memory, change it and use it, and to what end.
    fn features(&self, scene: &Scene) -> Vec<Feature> {
        let last = scene.last();
        let mut features = vec![feature("uses", last.method(), 30)];
        if self.central.iter().any(|method| method.name == last.method()) || last.run.is_error() {
            let aspect = format!("{} after {}", last.method(), scene.calls.len().min(4));
            features.push(feature(aspect, outcome(&last.run), 3));
        }

        for (at, call) in scene.calls[..scene.calls.len() - 1].iter().enumerate() {
            if !self.bench.matters(scene, at) {
                continue;
            }
            if call.run.steps.iter().any(|step| step.fails) {
                features.push(feature("fails", call.method(), 8));
            } else if at == 0 {
                features.push(feature("leaves", call.method(), 30));
            } else {
                features.push(feature(
                    format!("changes {}", last.method()),
                    call.method(),
                    if last.method() == "status" { 12 } else { 2 },
                ));
            }
        }
        features
    }
}

/// Whether it only calls the driver's own methods, and so has no memory of its own.
fn is_relay(method: &Method) -> bool {
    method.name.starts_with("charger.") || method.name.starts_with("guard.")
}

fn start(driver: &str, random: &mut Random) -> Trial {
    let codes = Change::Codes { seed: random.bits(), share: *random.pick(&[0, 3, 10, 50]) };
    Trial { driver: driver.to_owned(), seed: random.bits(), turns: vec![Turn::Change(codes)] }
}
