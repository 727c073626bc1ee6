//! The search of `regsmith test`, on the generated drivers of each part. Beyond what that command
//! does, it drops the futures of the async driver, and puts a `CellGuard` around a charger.

mod cases;
mod generated;
mod words;

use std::env;

use regsmith_cli::search::{Options, Random, Record, Report, Untried, search, specimens};
use regsmith_codegen::lowered::Lowered;

use crate::driver::Part;
use crate::interpreted::PARTS;
use cases::{Case, Cases};
use generated::Generated;

/// Multiplies the number of sequences for a longer search, as in `REGSMITH_SEARCH=20`.
const VARIABLE: &str = "REGSMITH_SEARCH";
/// The parts that get a longer search, which must also meet every case that matters to them.
const GATED: [&str; 8] =
    ["adxl345", "bq21061", "bq21088", "bq24250", "bq24251", "bq25121a", "bq25798", "divided"];
/// The sequences of one round on one driver.
const ROUND: u64 = 10;

pub fn check(part: &Part) {
    let lowered = PARTS.iter().find(|own| own.module == part.name).unwrap();
    if !part.has_async {
        return;
    }

    let has_guard = lowered.charger.as_ref().is_some_and(|charger| charger.is_generic);
    let blocking = Generated { part, is_async: false, drops: false, has_guard };
    let dropping = Generated { is_async: true, drops: true, ..blocking };

    let mut rounds = env::var(VARIABLE).map_or(1, |factor| factor.parse().unwrap());
    let mut wanted = Vec::new();
    if GATED.contains(&part.name) {
        rounds *= 6;
        wanted = cases::of_gated(&specimens(lowered, &mut Random(0))[0], has_guard);
        twins_agree(lowered, blocking);
    } else if part.name == "bq76920" {
        wanted.push(Case::Damaged);
    }

    // Which sequence meets a case depends on the driver's order of transfers, so no number of them
    // is sure to do.
    let mut cases = Cases::default();
    for seed in 0.. {
        wanted.retain(|case| !cases.0.contains(case));
        if seed >= rounds && wanted.is_empty() {
            return;
        }
        assert!(seed < 10 * rounds, "no sequence has met {wanted:?}");

        for (nth, drivers) in (0..).zip([blocking, dropping]) {
            passed(lowered, drivers, 2 * seed + nth, &mut |record| cases.note(record));
        }
    }
}

fn passed(part: &Lowered, drivers: Generated<'_>, seed: u64, observe: &mut dyn FnMut(&Record<'_>)) {
    let report: Report = search(part, &drivers, Options { seed, sequences: ROUND }, observe);
    let flavor = if drivers.is_async { "async" } else { "blocking" };
    assert!(report.finding.is_none(), "the {flavor} driver of {}: {report}", part.name);
    assert!(matches!(report.untried, None | Some(Untried::NoCalls)), "{report}");
}

/// With the same seed, the blocking and the async driver put the same bytes on the wire.
fn twins_agree(part: &Lowered, blocking: Generated<'_>) {
    let mut calls = Vec::new();
    let seen = |record: &Record<'_>| {
        let transfers = record.steps.iter().flat_map(|step| step.transfers.clone());
        (record.call.clone(), Vec::from_iter(transfers), record.ending.clone())
    };
    passed(part, blocking, u64::MAX, &mut |record| calls.push(seen(record)));

    let mut calls = calls.into_iter();
    let asynch = Generated { is_async: true, ..blocking };
    passed(part, asynch, u64::MAX, &mut |record| assert_eq!(Some(seen(record)), calls.next()));
    assert_eq!(calls.next(), None);
}
