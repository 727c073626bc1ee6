//! Makes a small part from each seed, with a random choice of features and awkward names.

mod draft;
mod features;
mod names;
mod register;

use std::ops::Range;
use std::path::Path;
use std::{env, error, fs, io};

use regsmith_cli::commands::generate;
use serde_json::json;

use draft::Draft;
use features::{BUSES, FEATURES, Feature};
use regsmith_cli::search::Random;

/// Chooses other seeds for a longer search, as in `REGSMITH_SEEDS=100..160`.
const VARIABLE: &str = "REGSMITH_SEEDS";
/// So many seeds in a row try every feature. It is also how many there are by default.
const ROUND: usize = 12;
/// The chance, in percent, that a seed tries a feature whose turn it is not.
const CHANCE: usize = 10;
/// How often a feature is drawn before it is left out.
const TRIES: usize = 20;
/// A part with fewer features, its bus among them, combines too little to be kept.
const FEWEST: usize = 4;

/// Fills `folder` with descriptions that `check` accepts, and lists their features beside it.
pub fn write(folder: &Path) -> Result<(), Box<dyn error::Error>> {
    if folder.exists() {
        fs::remove_dir_all(folder)?;
    }
    fs::create_dir(folder)?;

    let seeds = seeds()?;
    let mut accepted = Vec::new();
    for seed in seeds.clone() {
        let path = folder.join(format!("seed{seed}.yaml"));
        let features = grow(seed, &path)?;
        if features.len() >= FEWEST {
            accepted.push(features);
        } else {
            fs::remove_file(path)?;
        }
    }

    let all = Vec::from_iter(BUSES.iter().chain(FEATURES).map(|(name, _)| name));
    let summary = json!({ "seeds": seeds.len(), "features": all, "accepted": accepted });
    Ok(fs::write(folder.with_extension("json"), summary.to_string())?)
}

fn seeds() -> Result<Range<usize>, Box<dyn error::Error>> {
    println!("cargo::rerun-if-env-changed={VARIABLE}");
    let Ok(range) = env::var(VARIABLE) else { return Ok(0..ROUND) };

    if let Some((start, end)) = range.split_once("..")
        && let (Ok(start), Ok(end)) = (start.parse(), end.parse())
    {
        return Ok(start..end);
    }
    Err(format!("{VARIABLE} is `{range}`, and must be a range such as `100..160`").into())
}

fn choose(seed: usize, random: &mut Random) -> Vec<Feature> {
    let mut chosen = vec![BUSES[seed % BUSES.len()]];
    for (at, feature) in FEATURES.iter().enumerate() {
        if at % ROUND == seed % ROUND || random.percent(CHANCE) {
            chosen.push(*feature);
        }
    }
    chosen
}

/// Adds one feature after another, and gives the names of those that `check` has accepted. So a
/// feature need not know what it cannot be combined with. If the compiler panics, the description
/// that made it do so is at `path`.
fn grow(seed: usize, path: &Path) -> io::Result<Vec<&'static str>> {
    let device = format!("Seed{seed}");
    let mut random = Random::named(&device);
    let mut draft = Draft::new(&device, Random(random.bits()));

    let mut accepted = Vec::new();
    for (name, add) in choose(seed, &mut random) {
        for _ in 0..TRIES {
            let mut grown = draft.clone();
            grown.random = Random(random.bits());
            add(&mut grown);

            fs::write(path, grown.yaml())?;
            if generate::load(&[path.to_owned()]).is_ok() {
                draft = grown;
                accepted.push(name);
                break;
            }
        }
    }

    fs::write(path, format!("# {}\n{}", accepted.join(", "), draft.yaml()))?;
    Ok(accepted)
}
