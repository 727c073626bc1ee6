//! Records a transcript. It tries many seeded calls on the simulated chip, and keeps the few that
//! show something new. It knows no part, so a new one needs nothing here.

mod arguments;
mod latches;
mod novelty;
mod restore;
mod sequences;
mod singles;
mod states;
mod trial;

use arguments::Inventor;
use latches::Latches;
use regsmith_cli::search::Random;
use regsmith_codegen::lowered::Subject;
use sequences::Sequences;
use singles::Singles;
use trial::Bench;

use crate::catalog::{Catalog, text};
use crate::driver::{Driver, Part};
use crate::transcript::Scene;

/// With how many boards a part's first bus is recorded.
const BOARDS: usize = 3;

pub fn scenes(part: &Part) -> Vec<Scene> {
    let catalog = &Catalog::of(part);
    let bench = &Bench::new(part, catalog);
    let mut inventor = Inventor::new(catalog);
    let drivers = drivers(part, catalog, &inventor);
    let (first, others) = drivers.split_first().unwrap();

    // The setters go first, since a `Config` is made from values that they have taken.
    let mut methods = Vec::from_iter(&catalog.methods);
    methods.sort_by_key(|method| (method.takes_config(), method.family != "driver"));

    let mut singles = Singles { bench, catalog, inventor: &mut inventor };
    let trials = Vec::from_iter(methods.iter().flat_map(|method| singles.explore(first, method)));
    let mut scenes = Vec::from_iter(trials.iter().map(|trial| bench.run_with_faults(trial)));
    let mut contrasts = Vec::new();
    for driver in others {
        contrasts.extend(methods.iter().flat_map(|method| singles.contrast(driver, first, method)));
    }

    let sequences = Sequences::new(bench, catalog, &inventor, &scenes);
    scenes.extend(sequences.explore(first));
    scenes.extend(Latches { bench, catalog, inventor: &inventor }.explore(&trials));
    scenes.push(sequences.walk(first));
    scenes.extend(contrasts);
    scenes
}

#[test]
fn config_that_is_read_restores_the_settings() {
    let mut restored = 0;
    for part in crate::parts::ALL {
        let catalog = &Catalog::of(part);
        let lowered =
            crate::interpreted::PARTS.iter().find(|each| each.module == part.name).unwrap();
        if lowered.procedure(Subject::ReadConfig).is_some() {
            let drivers = drivers(part, catalog, &Inventor::new(catalog));
            restored += restore::check(part, lowered, &drivers[0]);
        }
    }
    assert!(restored > 1_000, "only {restored} states were restored");
}

/// The words after `driver`: for each bus with the first board, and for the other boards.
fn drivers(part: &Part, catalog: &Catalog, inventor: &Inventor) -> Vec<String> {
    let line = |bus: &str, board: &[String]| {
        let mut words = vec![bus.to_owned()];
        if bus == "i2c" {
            let strap = trial::strap(catalog);
            let address = strap.map_or(&catalog.export["i2c_address"], |strap| &strap["address"]);
            words.push(format!("{:02X}", address.as_u64().unwrap()));
            words.extend(strap.map(|strap| text(&strap["name"]).to_owned()));
        }
        [&words, board].concat().join(" ")
    };

    let mut random = Random::named(part.name);
    let mut boards = Vec::new();
    for _ in 0..1_000 {
        let board = inventor.board(!boards.is_empty(), &mut random);
        let is_valid = Driver::new(part, &line(&catalog.buses[0], &board), false).is_some();
        if is_valid && boards.len() < BOARDS && !boards.contains(&board) {
            boards.push(board);
        }
    }

    let (first, others) = boards.split_first().expect("some board can be built");
    let mut lines = Vec::from_iter(catalog.buses.iter().map(|bus| line(bus, first)));
    lines.extend(others.iter().map(|board| line(&catalog.buses[0], board)));
    lines
}
