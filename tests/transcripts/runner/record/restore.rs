//! Checks that what is read from a chip as a `Config` gives the same settings to one after a reset.

use regsmith_cli::search::Random;
use regsmith_codegen::lowered::{Config, Lowered};
use regsmith_codegen::names::affix;

use super::states::Change;
use super::trial::{Bench, Trial, Turn};
use crate::catalog::Catalog;
use crate::driver::Part;

const STATES: usize = 40;

/// `driver` has the words after `driver`. It gives how many states were restored.
pub fn check(part: &Part, lowered: &Lowered, driver: &str) -> usize {
    // The simulator cannot always tell a write with no address from the others.
    let has_addresses = lowered.registers.iter().any(|each| !lowered.is_bare(each.address));
    if lowered.has_bare_register() && has_addresses {
        return 0;
    }

    let catalog = &Catalog::of(part);
    let bench = Bench::new(part, catalog);
    let results = |mut turns: Vec<Turn>, calls: &[&str]| -> Vec<String> {
        turns
            .extend(calls.iter().map(|words| Turn::Call { words: words.to_string(), fault: None }));
        let scene = bench.run(&Trial { driver: driver.to_owned(), seed: 0, turns });
        scene.into_iter().flat_map(|scene| scene.calls).map(|call| call.run.result).collect()
    };

    let config = lowered.config.as_ref().unwrap();
    let read = &*lowered.config_names.read_config;
    let mut random = Random::named(part.name);
    let mut restored = 0;
    for share in [0, 5, 20, 100].into_iter().cycle().take(STATES) {
        let change = Change::Codes { seed: random.bits(), share };
        let [first] = &results(vec![Turn::Change(change)], &[read])[..] else { continue };
        if first.starts_with("error") {
            let has_known_reset = lowered.registers.iter().all(|register| {
                !register.layout.writable || register.layout.known.iter().all(|byte| *byte == 0xFF)
            });
            assert!(share > 0 || !has_known_reset, "{}: {first} after a reset", part.name);
            continue;
        }

        let mut apply = "apply".to_owned();
        for (name, value) in pairs(first) {
            apply += &format!(" {}={value}", builder_method(catalog, name, value));
        }
        let [applied, second] = &results(Vec::new(), &[&apply, read])[..] else { continue };
        if applied != "ok" {
            assert!(
                share > 0 && may_refuse(lowered, config, applied),
                "{}: {apply} = {applied}",
                part.name
            );
            continue;
        }

        // The second chip has another calibration, and so other steps.
        let is_calibrated =
            |name: &str| config.calibrated.iter().any(|at| lowered.settings[*at].name == name);
        let [first, second] = [first, second]
            .map(|result| Vec::from_iter(pairs(result).filter(|(name, _)| !is_calibrated(name))));
        assert_eq!(first, second, "{}", part.name);
        restored += 1;
    }
    restored
}

fn pairs(result: &str) -> impl Iterator<Item = (&str, &str)> {
    result.trim_matches(['[', ']']).split_whitespace().map(|word| word.split_once('=').unwrap())
}

/// A getter gives a mode under the name of its setting, and the builder has a method for it.
fn builder_method(catalog: &Catalog, name: &str, value: &str) -> String {
    let takes_quantity = |each: &serde_json::Value| {
        each["name"] == name && (each["kind"] == "quantity" || each["kind"] == "integer")
    };
    if value.parse::<i128>().is_err() && catalog.config.iter().any(takes_quantity) {
        return affix("", name, "_mode");
    }
    name.to_owned()
}

/// Whether a made-up state can have something that no `Config` brings about.
fn may_refuse(part: &Lowered, config: &Config, result: &str) -> bool {
    let has_foreign_selector = config.groups.iter().any(|group| {
        !group.is_free && group.selector.is_some_and(|field| part.writer_of(field).is_none())
    });
    match result {
        "error Precondition" => !config.guards.is_empty(),
        "error NoSafeOrder" => !config.searches.is_empty(),
        "error OutOfRange" => has_foreign_selector || !config.calibrated.is_empty(),
        _ => false,
    }
}
