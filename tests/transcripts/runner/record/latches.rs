//! Finds scenes in which a state that the chip has announced once lasts, and those in which it ends.
//!
//! Each asks a table, lets something happen, puts the chip back as it was, and asks again. So the
//! last answer shows what the driver has made of what happened.

use super::arguments::Inventor;
use super::novelty::{Novelty, feature};
use super::states::{self, Change};
use super::trial::{Bench, Trial, Turn};
use crate::catalog::{Catalog, Method};
use crate::driver::INVALID;
use crate::transcript::Scene;
use regsmith_cli::search::Random;

const TRIALS_OF_EACH_METHOD: usize = 3;
const TRIALS_OF_LIMITS: usize = 60;

pub struct Latches<'a> {
    pub bench: &'a Bench<'a>,
    pub catalog: &'a Catalog,
    pub inventor: &'a Inventor<'a>,
}

/// A trial that ends with the call of a table.
struct Announced<'a> {
    trial: &'a Trial,
    words: String,
}

impl Announced<'_> {
    /// With calls before all else, and with more turns before the table is asked again.
    fn with(&self, before: &[String], between: Vec<Turn>) -> Trial {
        let mut trial = Trial { turns: Vec::new(), ..self.trial.clone() };
        for words in before {
            trial.call(words);
        }
        trial.turns.extend_from_slice(&self.trial.turns);

        trial.turns.push(Turn::Save);
        trial.turns.extend(between);
        trial.turns.push(Turn::Restore);
        trial.call(&self.words);
        trial
    }
}

fn call(words: &str) -> Turn {
    Turn::Call { words: words.to_owned(), fault: None }
}

impl Latches<'_> {
    /// `singles` are the trials of one call, among which a table gives each of its answers.
    pub fn explore(&self, singles: &[Trial]) -> Vec<Scene> {
        let mut answers = Novelty::default();
        let mut trials = Vec::new();

        for trial in singles.iter().chain(&self.announcements(&singles[0])) {
            let Some(Turn::Call { words, .. }) = trial.turns.last() else { continue };
            if !self.catalog.is_table(words.split(' ').next().unwrap()) {
                continue;
            }
            let announced = Announced { trial, words: words.clone() };
            let again = announced.with(&[], Vec::new());
            let Some(scene) = self.bench.run(&again) else { continue };

            // A status is told by its health, which is last.
            let answer = scene.last().run.result.rsplit(' ').next().unwrap();
            let is_latched = self.bench.matters(&scene, 0) || self.is_ended_by_apply(&announced);
            if is_latched && answers.admits(vec![feature(words, answer, 4)]) {
                trials.push(again);
                trials.extend(self.ended_by_the_chip(&announced));
                trials.extend(self.ended_by_calls(&announced, &mut Random::named(answer)));
            }
        }
        trials.iter().map(|trial| self.bench.run_with_faults(trial)).collect()
    }

    /// A live bit may give the same answer as a flag, so these have only the flag.
    fn announcements(&self, like: &Trial) -> Vec<Trial> {
        let mut trials = Vec::new();
        for method in &self.catalog.methods {
            if !self.catalog.is_table(&method.name) {
                continue;
            }
            for at in 0..states::announcements(self.catalog).len() {
                let turns = vec![Turn::Change(Change::Announcement(at)), call(&method.name)];
                trials.push(Trial { turns, ..like.clone() });
            }
        }
        trials
    }

    /// Finds a state whose bit stays set in the chip, so that only its end is remembered.
    fn is_ended_by_apply(&self, announced: &Announced) -> bool {
        let scene = self.bench.run(&announced.with(&[], vec![call("apply")]));
        scene.is_some_and(|scene| self.bench.matters(&scene, 1))
    }

    fn ended_by_the_chip(&self, announced: &Announced) -> Vec<Trial> {
        let mut trials = Vec::new();
        for at in 0..states::endings(self.catalog).len() {
            let between = vec![Turn::Change(Change::Ending(at)), call(&announced.words)];
            let trial = announced.with(&[], between);
            if self.bench.run(&trial).is_some_and(|scene| self.bench.matters(&scene, 1)) {
                trials.push(trial);
            }
        }
        trials
    }

    fn ended_by_calls(&self, announced: &Announced, random: &mut Random) -> Vec<Trial> {
        let methods =
            Vec::from_iter(self.catalog.methods.iter().filter(|method| method.family != "charger"));
        let mut candidates = Vec::new();
        for method in &methods {
            for _ in 0..TRIALS_OF_EACH_METHOD {
                let words = self.words(method, random);
                let mut between = vec![call(&words)];
                if let Some(config) = words.strip_prefix("verify ") {
                    between.insert(0, Turn::Prepare(format!("apply {config}")));
                }
                candidates.push((0, announced.with(&[], between)));
            }
        }

        // Lost settings are back once the limits that were set before have been set again.
        let is_limit = |method: &&Method| {
            self.catalog.subject(&method.name).is_some_and(|subject| subject["limit"] == true)
        };
        let setters = Vec::from_iter(
            methods.into_iter().filter(|method| method.name.starts_with("set_")).filter(is_limit),
        );
        let count = if setters.is_empty() { 0 } else { TRIALS_OF_LIMITS };
        for _ in 0..count {
            let mut before = Vec::new();
            for _ in 0..=random.below(2) {
                let setter = *random.pick(&setters);
                before.push(self.words(setter, random));
            }
            let again = before[..=random.below(before.len())].iter().map(|words| call(words));
            candidates.push((before.len(), announced.with(&before, again.collect())));
        }

        let mut novelty = Novelty::default();
        let mut trials = Vec::new();
        for (table_at, trial) in candidates {
            let Some(scene) = self.bench.run(&trial) else { continue };
            if scene.calls.iter().any(|call| call.run.result == INVALID) {
                continue;
            }

            let others = (0..scene.calls.len() - 1).filter(|at| *at != table_at);
            let Some(at) = others.into_iter().find(|at| self.bench.matters(&scene, *at)) else {
                continue;
            };
            let method = scene.calls[at].method();
            let (kind, most) = match method.split_once('.') {
                _ if table_at > 0 => (format!("{table_at} of {}", scene.calls.len()), 1),
                Some(_) => ("register".to_owned(), 2),
                None if method.starts_with("set_") => ("setter".to_owned(), 3),
                None => ("other".to_owned(), 8),
            };
            if novelty.admits(vec![feature(kind, method, most)]) {
                trials.push(trial);
            }
        }
        trials
    }

    fn words(&self, method: &Method, random: &mut Random) -> String {
        let config =
            if method.takes_config() { self.inventor.config(1, random) } else { String::new() };
        self.inventor.call(method, &config, false, random).words
    }
}
