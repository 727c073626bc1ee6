//! Says whether a scene shows anything that those before it have not.

use std::collections::{BTreeMap, BTreeSet};

use crate::text::repetition;
use crate::transcript::Run;

/// What has been shown, by aspect.
#[derive(Default)]
pub struct Novelty(BTreeMap<String, BTreeSet<String>>);

/// Something that a scene shows.
pub struct Feature {
    aspect: String,
    value: String,
    /// How many values of this aspect are worth a scene.
    most: usize,
}

pub fn feature(aspect: impl Into<String>, value: impl Into<String>, most: usize) -> Feature {
    Feature { aspect: aspect.into(), value: value.into(), most }
}

impl Novelty {
    /// If any of `features` is wanted, all count as shown.
    pub fn admits(&mut self, features: Vec<Feature>) -> bool {
        let is_wanted = |Feature { aspect, value, most }: &Feature| match self.0.get(aspect) {
            Some(shown) => shown.len() < *most && !shown.contains(value),
            None => *most > 0,
        };
        if !features.iter().any(is_wanted) {
            return false;
        }

        for Feature { aspect, value, .. } in features {
            self.0.entry(aspect).or_default().insert(value);
        }
        true
    }
}

/// A result without its numbers, and without the members of a list.
pub fn outcome(run: &Run) -> String {
    if run.result.starts_with('[') && run.result != "[]" {
        return "a list".to_owned();
    }
    let is_name = |word: &&str| {
        word.trim_start_matches('-').parse::<u128>().is_err() && !word.starts_with("0x")
    };
    run.result.split(' ').filter(is_name).collect::<Vec<_>>().join(" ")
}

/// The steps without their data, and without the number of rounds that a poll takes.
pub fn path(run: &Run) -> String {
    let mut path = String::new();
    let mut rest = &run.steps[..];
    while !rest.is_empty() {
        let (round, count) = repetition(rest).unwrap_or((&rest[..1], 1));
        for step in round {
            // A write starts with its address, but how long that is depends on the frame.
            let is_read = !step.reply.is_empty() && !step.request.ends_with('<');
            let start = if is_read { &step.request } else { &step.request[..2] };
            path += &format!("{start} {} {}, ", step.request.len(), step.reply.len());
        }
        rest = &rest[round.len() * count..];
    }
    path
}
