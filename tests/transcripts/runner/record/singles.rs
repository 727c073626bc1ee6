//! Finds scenes of one call: each result that a method has, and each path that it takes.

use super::arguments::{Draft, Inventor};
use super::novelty::{Feature, Novelty, feature, outcome, path};
use super::states::Change;
use super::trial::{Bench, Trial, Turn};
use crate::catalog::{Catalog, Method};
use crate::driver::INVALID;
use crate::replay;
use crate::text::print_run;
use crate::transcript::{Run, Scene};
use regsmith_cli::search::Random;

/// A method that has not yet succeeded is tried this often.
const MOST_TRIALS: usize = 2_000;

/// How often a method is tried, and how many scenes it gets for each aspect. Each error gets one.
struct Effort {
    trials: usize,
    results: usize,
    paths: usize,
    arguments: usize,
}

impl Effort {
    fn of(catalog: &Catalog, method: &Method) -> Self {
        let name = method.name.as_str();
        let is_plain = catalog.subject(name).is_some_and(|subject| subject["steps"].is_null());

        let (trials, results, paths, arguments) = match name {
            _ if catalog.is_table(name) => (800, 30, 6, 3),
            "apply" | "maintain" | "guard.maintain" => (400, 2, 6, 0),
            _ if method.takes_config() => (150, 3, 1, 0),
            _ if method.family == "register" && method.words.len() <= 1 => (12, 0, 2, 3),
            _ if method.family == "charger" => (100, 1, 4, 2),
            _ if is_plain => (40, 2, 4, 4),
            _ => (150, 2, 5, 4),
        };
        Self { trials, results, paths, arguments }
    }

    fn features(&self, method: &Method, draft: &Draft, run: &Run) -> Vec<Feature> {
        let mut features = Vec::new();
        if run.is_error() || run.result == INVALID {
            features.push(feature("error", outcome(run), usize::MAX));
            features.push(feature("path to an error", path(run), self.paths / 2));
        } else {
            features.push(feature("result", outcome(run), self.results));
            features.push(feature("path", path(run), self.paths));
        }
        for special in &draft.traits {
            // One index that is too high is enough, and that is an error of its own.
            if !run.is_error() || !special.starts_with("index") {
                features.push(feature("argument", special, self.arguments));
            }
        }

        if method.name == "apply" && run.result == "ok" {
            let settings = draft.words.split(' ').filter_map(|word| word.split_once('='));
            features.extend(settings.map(|(name, _)| feature("setting", name, usize::MAX)));
        }
        features
    }
}

pub struct Singles<'a, 'b> {
    pub bench: &'b Bench<'a>,
    pub catalog: &'a Catalog,
    pub inventor: &'b mut Inventor<'a>,
}

impl Singles<'_, '_> {
    /// Trials of a method on the part's first driver.
    pub fn explore(&mut self, driver: &str, method: &Method) -> Vec<Trial> {
        let effort = Effort::of(self.catalog, method);
        let mut random = Random::named(&method.name);
        let mut novelty = Novelty::default();
        let mut kept = Vec::new();
        let mut has_succeeded = false;

        // The first two chips differ in every bit, which shows the bits that a method uses and keeps.
        let seed = random.bits();
        let mut opposites = vec![Change::Noise { seed, is_inverted: false }];
        if method.family == "driver" && !method.takes_config() {
            opposites.push(Change::Noise { seed, is_inverted: true });
        }

        for count in 0..MOST_TRIALS {
            if count >= effort.trials && has_succeeded {
                break;
            }
            let opposite = opposites.get(count);
            let (trial, draft) = self.trial(driver, method, opposite, &mut random);
            let Some(scene) = self.bench.run(&trial) else {
                if novelty.admits(vec![feature("long poll", "", 1)]) {
                    kept.push(trial);
                }
                continue;
            };
            let run = &scene.last().run;
            if run.result == INVALID && method.name != "apply" {
                continue;
            }
            if !run.is_error() && run.result != INVALID {
                has_succeeded = true;
                self.inventor.learn(&draft.words);
            }

            let mut features = effort.features(method, &draft, run);
            features.extend(self.features_of_values(method, run));
            if opposite.is_some() && !run.steps.is_empty() {
                features.push(feature("opposite", print_run(run), 2));
            }
            if novelty.admits(features) {
                kept.push(trial);
            }
        }
        kept
    }

    /// Each state and each health of a table, and measurements of several sizes.
    fn features_of_values(&self, method: &Method, run: &Run) -> Vec<Feature> {
        let is_measured = |list| self.catalog.find(list, &method.name).is_some();
        if run.is_error() {
            Vec::new()
        } else if self.catalog.is_table(&method.name) {
            let answers = run.result.split(' ').enumerate();
            answers
                .map(|(at, answer)| feature(format!("answer {at}"), answer, usize::MAX))
                .collect()
        } else if is_measured("measurements") || is_measured("samples") {
            vec![feature("digits", run.result.len().to_string(), 3)]
        } else {
            Vec::new()
        }
    }

    /// Scenes on another bus, board or wiring, in which the `first` driver would do something else.
    pub fn contrast(&mut self, driver: &str, first: &str, method: &Method) -> Vec<Scene> {
        let is_table = self.catalog.is_table(&method.name);
        let mut random = Random::named(&format!("{driver} {}", method.name));
        let mut novelty = Novelty::default();
        let mut scenes = Vec::new();

        let count = if method.family == "register" { 4 } else { 20 };
        for _ in 0..count {
            let (trial, _) = self.trial(driver, method, None, &mut random);
            let Some(scene) = self.bench.run(&trial) else { continue };
            let run = &scene.last().run;
            if run.result == INVALID
                || replay::compare(self.bench.part, first, &scene.calls).is_ok()
            {
                continue;
            }

            let aspect = if run.is_error() { "error" } else { "result" };
            if novelty.admits(vec![feature(aspect, outcome(run), if is_table { 8 } else { 1 })]) {
                scenes.push(self.bench.run_with_faults(&trial));
            }
        }
        scenes
    }

    fn trial(
        &self,
        driver: &str,
        method: &Method,
        start: Option<&Change>,
        random: &mut Random,
    ) -> (Trial, Draft) {
        let mut config = String::new();
        if method.takes_config() {
            // A few settings, however many the part has. Only `apply` is to see them all.
            let few = (300 / self.catalog.config.len().max(1)).clamp(1, 50);
            let share = if method.name == "apply" && random.percent(30) { 50 } else { few };
            config = self.inventor.config(share, random);
        }
        let draft = self.inventor.call(method, &config, start.is_none(), random);

        let turns = match start {
            Some(change) => vec![Turn::Change(change.clone())],
            None => {
                let same = if method.takes_config() {
                    format!("apply {config}")
                } else {
                    draft.words.clone()
                };
                preparation(method, same.trim_end(), random)
            }
        };
        let mut trial = Trial { driver: driver.to_owned(), seed: random.bits(), turns };
        trial.call(&draft.words);
        (trial, draft)
    }
}

/// `same` is a call that leaves the chip with nothing to change.
fn preparation(method: &Method, same: &str, random: &mut Random) -> Vec<Turn> {
    let seed = random.bits();
    let start = match random.below(6) {
        0 => Change::Noise { seed, is_inverted: false },
        at => Change::Codes { seed, share: [0, 3, 10, 30, 100][at - 1] },
    };

    let mut turns = vec![Turn::Change(start)];
    if random.percent(20) {
        turns.push(Turn::Prepare(same.to_owned()));
    }
    if random.percent(30) {
        turns.push(Turn::Change(Change::Incident(random.bits())));
    }
    if random.percent(60) {
        turns.push(Turn::Change(Change::Meet { seed: random.bits(), method: method.name.clone() }));
    }
    if random.percent(25) {
        turns.push(Turn::Change(Change::Trouble(random.bits())));
    }
    turns
}
