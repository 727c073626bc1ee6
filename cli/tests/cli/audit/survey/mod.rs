//! Plants slips in the built-in descriptions, and counts how many `check`, `audit` and `test`
//! notice. `tests/datasheets/run` starts it.

pub mod plant;

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::{env, fs, thread};

use regsmith_cli::commands::{audit, check, test};
use regsmith_cli::input::datasheet::{self, Datasheet};
use regsmith_cli::search::Options;
use regsmith_codegen::compile::compile_part;
use serde_json::Value;

use crate::run::root;
use plant::{KINDS, Kind, Slip};

/// The most slips of one kind in one part.
const EACH: usize = 8;

/// Each built-in part whose datasheet has tables of registers: its name, its file and that sheet.
const PARTS: [(&str, &str, &str); 13] = [
    ("BQ21061", "bq21061.yaml", "bq21061"),
    ("BQ21088", "bq21088.yaml", "bq21088"),
    ("bq24250", "bq2425x.yaml", "bq2425x"),
    ("BQ25121A", "bq25121a.yaml", "bq25121a"),
    ("BQ25798", "power/bq25798.yaml", "bq25798"),
    ("BQ76920", "power/bq76920.yaml", "bq76920"),
    ("DRV8301", "power/drv8301.yaml", "drv8301"),
    ("NRF24L01", "radios/nrf24l01.yaml", "nrf24l01"),
    ("ADXL345", "sensors/adxl345.yaml", "adxl345"),
    ("BME280", "sensors/bme280.yaml", "bme280"),
    ("DS3231", "sensors/ds3231.yaml", "ds3231"),
    ("INA226", "sensors/ina226.yaml", "ina226"),
    ("MAX30102", "sensors/max30102.yaml", "max30102"),
];

/// In the order in which they are tried.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Command {
    Check,
    Audit,
    Test,
}

struct Trial {
    part: &'static str,
    slip: Slip,
    /// The first that says something which it does not say of the right file.
    noticed_by: Option<Command>,
}

/// A copy of a description, in a folder of its own.
struct Bench {
    path: PathBuf,
    /// As `FILE:PART`.
    name: String,
    datasheet: Option<Datasheet>,
}

impl Bench {
    /// Each error, warning, difference or failed example.
    fn complaints(&self, command: Command) -> BTreeSet<String> {
        let list = |report: &Value| report.as_array().unwrap().clone();
        let mut found = Vec::new();
        match command {
            Command::Check => match check::run(std::slice::from_ref(&self.path)) {
                Ok(compiled) => found.extend(compiled.warnings.messages(false)),
                Err(error) => found.push(error.to_string()),
            },
            Command::Audit => {
                let request = audit::Request { partial: true, json: true };
                if let Some(datasheet) = &self.datasheet
                    && let Ok(report) =
                        audit::against(&compile_part(&self.name).unwrap(), datasheet, request)
                {
                    let report: Value = serde_json::from_str(&report.text).unwrap();
                    found.extend(list(&report["differences"]).iter().map(Value::to_string));
                }
            }
            Command::Test => {
                let only_examples = Options { seed: 0, sequences: 0 };
                let report =
                    test::run(std::slice::from_ref(&self.name), only_examples, true).unwrap();
                let report: Value = serde_json::from_str(&report.text).unwrap();
                let examples = list(&report["parts"][0]["examples"]);
                let failed = examples.iter().filter(|example| example["holds"] == false);
                found.extend(failed.map(Value::to_string));
            }
        }
        found.into_iter().collect()
    }
}

/// A PDF, if there is one, and else the text. `PDFS` may name a second folder.
fn read_datasheet(stem: &str) -> Option<Datasheet> {
    let folders = env::var_os("DATASHEETS").into_iter().chain(env::var_os("PDFS"));
    let folders: Vec<PathBuf> = folders.map(PathBuf::from).collect();
    let in_each =
        |extension| folders.iter().map(move |folder| folder.join(stem).with_extension(extension));
    let mut paths = in_each("pdf").chain(in_each("txt"));
    let path =
        &paths.find(|path| path.exists()).expect("DATASHEETS names a folder with each datasheet");
    datasheet::open(path).ok()
}

fn trials(part: &'static str, file: &str, sheet: &str, folder: &Path) -> Vec<Trial> {
    let right = fs::read_to_string(root().join("devices").join(file)).unwrap();
    let path = folder.join(format!("{part}.yaml"));
    let name = format!("{}:{part}", path.display());
    let bench = Bench { path, name, datasheet: read_datasheet(sheet) };

    let commands = [Command::Check, Command::Audit, Command::Test];
    fs::write(&bench.path, &right).unwrap();
    let usual = commands.map(|command| (command, bench.complaints(command)));
    for complaint in usual.iter().flat_map(|(_, complaints)| complaints) {
        println!("Of the right {part}: {complaint}");
    }

    let seed = env::var("REGSMITH_SEED").map_or(100, |seed| seed.parse().unwrap());
    let mut trials = Vec::new();
    for slip in plant::slips(&right, &format!("{seed} {part}"), EACH) {
        fs::write(&bench.path, slip.planted(&right)).unwrap();
        let says_more =
            |(command, usual): &&(Command, _)| !bench.complaints(*command).is_subset(usual);
        let noticed_by = usual.iter().find(says_more).map(|(command, _)| *command);
        trials.push(Trial { part, slip, noticed_by });
    }
    trials
}

fn print_row(title: &str, trials: &[&Trial]) {
    let count = |command| trials.iter().filter(|trial| trial.noticed_by == command).count();
    let [check, audit, test] =
        [Command::Check, Command::Audit, Command::Test].map(|command| count(Some(command)));
    let share = 100.0 * (check + audit + test) as f64 / trials.len() as f64;
    let missed = count(None);
    println!("{title:11} {:5} {check:5} {audit:5} {test:5} {missed:6} {share:6.1} %", trials.len());
}

#[test]
#[ignore = "needs the vendors' datasheets"]
fn nine_in_ten_slips_are_noticed() {
    let folder = tempfile::tempdir().unwrap();
    let all: Vec<Trial> = thread::scope(|scope| {
        let folder = folder.path();
        let threads =
            PARTS.map(|(part, file, sheet)| scope.spawn(move || trials(part, file, sheet, folder)));
        threads.into_iter().flat_map(|thread| thread.join().unwrap()).collect()
    });

    println!("\nMissed:");
    let missed: Vec<&Trial> = all.iter().filter(|trial| trial.noticed_by.is_none()).collect();
    for Trial { part, slip, .. } in &missed {
        println!("  {part:9} {:10} {slip}", format!("{:?}", slip.kind));
    }

    println!("\n            slips check audit  test missed  noticed");
    for kind in KINDS {
        let of_kind = |trial: &&Trial| trial.slip.kind == kind;
        print_row(&format!("{kind:?}"), &all.iter().filter(of_kind).collect::<Vec<_>>());
    }
    println!();
    for (part, ..) in PARTS {
        print_row(part, &all.iter().filter(|trial| trial.part == part).collect::<Vec<_>>());
    }
    println!();
    print_row("All", &all.iter().collect::<Vec<_>>());
    assert!(10 * missed.len() <= all.len());
}

#[test]
fn each_kind_of_slip_changes_what_it_names() {
    let right = "format: 1\ndevice: X\nbyte_order: big\nregisters:
  A:
    address: 0x04
    width: 16
    reset: 0x0010
    fields: { ON: { bits: 1, access: r }, OFF: { bits: 0 }, V: { bits: 7-4, values: code * 5 mV } }
settings: { running: { field: A.OFF, inverted: true } }\n";
    let slips = plant::slips(right, "1", EACH);
    for (kind, key) in [
        (Kind::Address, "address: 0x04"),
        (Kind::Access, "access: r }"),
        (Kind::Reset, "reset: 0x0010"),
        (Kind::Step, "* 5 mV"),
        (Kind::Offset, "values: code * 5 mV }"),
        (Kind::ByteOrder, "big"),
        (Kind::Swap, "ON: { bits: 1"),
        (Kind::Inverted, "true"),
    ] {
        let slip = slips.iter().find(|slip| slip.kind == kind).unwrap();
        assert!(right.contains(key) && !slip.planted(right).contains(key), "{slip}");
    }
    assert_eq!(slips.iter().filter(|slip| slip.kind == Kind::Bits).count(), 3);
}
