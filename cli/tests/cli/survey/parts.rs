//! Holds drafts of vendors' datasheets against the built-in descriptions, which were transcribed
//! without the reader. `tests/datasheets/run` starts it.

use std::path::Path;
use std::{env, fs};

use serde_json::Value;

use super::{fields, marked, pieces, spot};
use crate::draft::{Draft, draft_file};
use crate::run::{named, regsmith};

/// Those of which 95 % must be found, and nothing be wrong without a mark.
const BOUND: [(&str, &str); 4] = [
    ("bq21061.txt", "bq21061"),
    ("bq21088.txt", "bq21088"),
    ("bq25121a.txt", "bq25121a"),
    ("bq25798.txt", "bq25798"),
];

/// The other built-in parts that have a table to read.
const OTHERS: [(&str, &str); 8] = [
    ("bq2425x.txt", "bq24250"),
    ("bq2425x.txt", "bq24251"),
    ("bq76920.txt", "bq76920"),
    ("ina226.txt", "ina226"),
    ("ina226.pdf", "ina226"),
    ("ds3231.txt", "ds3231"),
    ("adxl345.txt", "adxl345"),
    ("bme280.txt", "bme280"),
];

/// With no description to compare: how many registers and fields their tables must give.
const COUNTED: [(&str, usize, usize); 3] =
    [("bq25887.md", 45, 120), ("mcp23017.txt", 22, 17), ("tmc2130.txt", 24, 80)];

fn datasheet(name: &str) -> String {
    let folder = env::var("DATASHEETS").expect("DATASHEETS names a folder");
    Path::new(&folder).join(name).to_str().unwrap().to_owned()
}

/// What a code stands for, under each selector.
fn meanings(field: &Value, code: u64) -> Vec<Option<f64>> {
    let end = |run: &Value, key| run[key].as_u64().unwrap();
    let runs = field["values"].as_array().into_iter().flatten();
    let runs = runs.filter(|run| (end(run, "first")..=end(run, "last")).contains(&code));
    let value = |run: &Value| {
        Some(run["value"].as_f64()? + run["step"].as_f64()? * (code - end(run, "first")) as f64)
    };
    runs.map(value).collect()
}

/// The first thing that a drafted field has otherwise than the true one.
fn fault(drafted: &Value, truth: &Value) -> Option<String> {
    for key in ["access", "reset", "signed"] {
        if !drafted[key].is_null() && !truth[key].is_null() && drafted[key] != truth[key] {
            return Some(format!("{key} {}, not {}", drafted[key], truth[key]));
        }
    }
    let width = drafted["msb"].as_u64()? - drafted["lsb"].as_u64()? + 1;
    let is_near = |one: f64, other: f64| (one - other).abs() <= 1e-9 * one.abs().max(1e-3);
    // A true field with no values has them in a setting or a measurement.
    truth["values"].as_array()?;
    (0..1 << width.min(16)).find_map(|code| {
        let own = meanings(drafted, code).first().copied()??;
        let all = meanings(truth, code);
        let agree = all.iter().all(|it| it.is_some_and(|it| is_near(own, it)));
        let is_forbidden = all.is_empty() && drafted["access"] != "r";
        let is_right = !is_forbidden && agree && drafted["unit"] == truth["unit"];
        (!is_right).then(|| format!("code {code} is {own} {}, not {all:?}", drafted["unit"]))
    })
}

#[test]
#[ignore = "needs the vendors' datasheets"]
fn drafts_find_the_fields_and_mark_what_is_wrong() {
    let mut failures = Vec::new();
    println!("\ndatasheet     part       found             wrong  unmarked");
    for (file, part) in BOUND.into_iter().chain(OTHERS) {
        let Draft { export, yaml, .. } = draft_file(&datasheet(file));
        let marked = marked(&yaml);
        let truth = regsmith(&["export", part]).json();
        let all = fields(&truth);
        let drafted = fields(&export);
        let spots: Vec<_> = drafted.iter().map(|own| spot(*own)).collect();
        let is_found = |it| {
            spots.contains(&spot(it))
                || pieces(&truth, it).iter().all(|piece| spots.contains(piece))
        };
        let found = all.iter().filter(|it| is_found(**it)).count();
        let mut wrong = 0;
        let mut unmarked = Vec::new();
        for own in &drafted {
            let fault = match all.iter().find(|it| spot(*own) == spot(**it)) {
                Some(truth) => fault(own.1, truth.1),
                None if all.iter().any(|it| pieces(&truth, *it).contains(&spot(*own))) => None,
                None => Some("no such field".to_owned()),
            };
            let [register, field] = [own.0, own.1].map(|it| it["name"].as_str().unwrap());
            let name = format!("{register}.{field}");
            wrong += usize::from(fault.is_some());
            if let Some(fault) = fault
                && !marked.contains(&name)
            {
                unmarked.push(format!("{name}: {fault}"));
            }
        }
        let share = 100.0 * found as f64 / all.len() as f64;
        let count = format!("{found:3} of {:3}", all.len());
        println!("{file:13} {part:9} {count} {share:5.1} %  {wrong:5}  {:8}", unmarked.len());
        unmarked.iter().for_each(|it| println!("    {it}"));
        if BOUND.contains(&(file, part)) && (share < 95.0 || !unmarked.is_empty()) {
            failures.push(file);
        }
    }
    for (file, registers, least) in COUNTED {
        let export = draft_file(&datasheet(file)).export;
        let counts = (export["registers"].as_array().unwrap().len(), fields(&export).len());
        println!("{file:13} {} registers and {} fields, not compared", counts.0, counts.1);
        failures.extend((counts.0 < registers || counts.1 < least).then_some(file));
    }
    assert!(failures.is_empty(), "{failures:?}");
}

#[test]
#[ignore = "needs the vendors' datasheets"]
fn built_in_parts_pass_their_audits() {
    for (file, part) in BOUND.into_iter().chain(OTHERS) {
        // Half of the BME280's fields are in its table of calibration, which is not read.
        let file = datasheet(file);
        let mut arguments = vec!["audit", part, &file, "--json"];
        arguments.extend((part == "bme280").then_some("--partial"));
        let report = regsmith(&arguments).json();
        assert_eq!(report["unused"], serde_json::json!([]), "{part}");
    }
}

#[test]
#[ignore = "needs the vendors' datasheets"]
fn slips_in_a_built_in_part_are_found() {
    let slips = [
        ("address", "TMR_ILIM", "TMR_ILIM: { address: 0x18 }"),
        (
            "bits",
            "IC_CTRL.VLOWV_SEL",
            "IC_CTRL: { fields: { VRCH: { bits: 6 }, VLOWV_SEL: { bits: 5 } } }",
        ),
        ("access", "IC_CTRL.TS_EN", "IC_CTRL: { fields: { TS_EN: { access: r } } }"),
        (
            "reset",
            "VBAT_CTRL.VBATREG",
            "VBAT_CTRL: { reset: 0x47, fields: { VBATREG: { default: none } } }",
        ),
    ];
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("slip.yaml");
    for (kind, name, change) in slips {
        let yaml = format!("format: 1\ndevice: SLIP\nextends: bq21088\nregisters:\n  {change}\n");
        fs::write(&path, yaml).unwrap();
        let outcome =
            regsmith(&["audit", path.to_str().unwrap(), &datasheet("bq21088.txt"), "--json"]);
        assert_eq!(outcome.status, Some(1));
        let report: Value = serde_json::from_str(&outcome.stdout).expect(&outcome.stderr);
        assert_eq!(named(&report["differences"], name)["kind"], kind);
    }
}
