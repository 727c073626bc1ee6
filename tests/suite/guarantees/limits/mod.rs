//! Seeded sequences of calls on every part with a gate, with guarantees 11 to 16 checked at every
//! write. The tests see only the public API, the bus and the chip's registers.

mod bad_drivers;
mod bus;
mod calls;
mod cases;
mod oracle;
mod part;
mod random;
mod run;
mod sheets;

use std::time::Duration;

use calls::{Call, Method};
use cases::{Case, Cases};
use part::{ON, Part, Value};
use random::Random;
use run::Run;

/// Goes through every strap with each driver. Some chips start with what other software has left.
fn start<'a>(part: &'a Part, nth: u64, random: &mut Random) -> Run<'a> {
    let straps = part.facts.strap.map_or(1, |(_, count)| count);
    let run = Run::new(part, nth / 2 % straps, nth % 2 == 1);
    if random.percent(40) {
        let mut image = run.bus.image();
        random.scramble(part, &mut image);
        run.bus.load(&image);
    }
    run
}

/// Lets the watchdog run, or resets the chip, or neither.
fn wait(run: &Run<'_>, random: &mut Random, cases: &mut Cases) {
    if random.percent(4) {
        run.bus.chip.reset();
    } else if random.percent(20) {
        let before = run.bus.image();
        run.bus.chip.advance(Duration::from_secs(random.pick(&[1, 20, 45, 170])));
        if run.bus.image() != before {
            cases.0.insert(Case::Expired);
        }
    }
}

/// `guarded` is the percentage of the calls that go through a `CellGuard`.
fn run_sequences(part: &Part, count: u64, guarded: usize, wanted: &[Case]) {
    let mut random = Random::new(11);
    Cases::gather(count, wanted, |nth, cases| {
        let mut run = start(part, nth, &mut random);
        let cell = (guarded > 0).then(|| random.cell(part, &run.bus.image()));
        let mut last: Option<Call> = None;
        for _ in 0..12 {
            wait(&run, &mut random, cases);

            // Firmware mostly repeats itself, above all after an error.
            let call = match (last, cell) {
                (Some(call), _) if random.percent(25) => call,
                (_, Some(cell)) if random.percent(guarded) => {
                    random.guarded_call(part, &run.bus.image(), cell)
                }
                _ => random.call(part, &run.bus.image()),
            };

            if random.percent(35) {
                let kinds = run.mishaps(&call);
                let kind = &kinds[random.below(kinds.len())];
                run.make(&call, Some(random.pick(kind)), cases);
            } else if call.method != Method::Set && call.guard.is_none() && random.percent(40) {
                run.make_with_questions(&call, cases);
            } else {
                run.make(&call, None, cases);
            }
            last = Some(call);
        }
    });
}

/// Tries calls that change something with every mishap at every transfer. Some are then repeated.
fn run_every_mishap(part: &Part) {
    let mut wanted = vec![Case::BusError, Case::Dropped, Case::NotKept];
    if part.facts.reload.is_some() {
        wanted.push(Case::CutAfterReload);
    }

    let mut random = Random::new(12);
    Cases::gather(8, &wanted, |nth, cases| {
        let mut run = start(part, nth, &mut random);
        run.make(&random.call(part, &run.bus.image()), None, cases);

        let call = loop {
            let call = random.call(part, &run.bus.image());
            let mut fork = run.fork();
            fork.make(&call, None, cases);
            if fork.bus.image() != run.bus.image() {
                break call;
            }
        };
        for mishap in run.mishaps(&call).concat() {
            let mut fork = run.fork();
            fork.make(&call, Some(mishap), cases);
            if random.percent(20) {
                fork.make(&call, None, cases);
            }
        }
    });
}

macro_rules! tests {
    ($($name:ident: $sheet:path, $sequences:literal $(, guarded $guarded:literal)?;)*) => {$(
        mod $name {
            use super::*;

            #[test]
            fn guarantees_hold_at_every_write_of_any_sequence() {
                let part = $sheet();
                run_sequences(&part, $sequences, 0, &Cases::of_driver(&part));
            }

            #[test]
            fn guarantees_hold_with_any_mishap_at_every_transfer() {
                run_every_mishap(&$sheet());
            }

            $(
                #[test]
                fn guarantees_hold_through_a_cell_guard() {
                    run_sequences(&$sheet(), $guarded, 75, &[
                        Case::GuardLowered,
                        Case::Closed("charging_enabled"),
                        Case::OffDespiteRefusal("charging_enabled"),
                        Case::Opened("charging_enabled"),
                        Case::LeftOn,
                    ]);
                }
            )?
        }
    )*};
}

tests! {
    adxl345: sheets::adxl345::part, 40;
    bq21061: sheets::bq21061::part, 56, guarded 32;
    bq21088: sheets::bq21088::part, 60, guarded 40;
    bq24250: sheets::bq2425x::bq24250::part, 60, guarded 40;
    bq24251: sheets::bq2425x::bq24251::part, 60, guarded 40;
    bq25121a: sheets::bq25121a::part, 60, guarded 40;
    bq25798: sheets::bq25798::part, 80, guarded 32;
    divided: sheets::divided::part, 60, guarded 60;
}

#[test]
fn sheet_of_the_bq25798_has_all_its_limits() {
    let settings = sheets::bq25798::part().settings;
    assert_eq!(settings.iter().filter(|setting| setting.is_limit()).count(), 26);
}

#[test]
fn refusal_does_not_blame_a_setting_that_only_waits_its_turn() {
    let request = vec![
        ("recharge_threshold", Value::Number(450_000)),
        ("input_current_optimizer_enabled", ON),
        ("mppt_enabled", ON),
    ];
    let call = Call { method: Method::Apply, request, guard: None };
    Run::new(&sheets::bq25798::part(), 0, false).make_with_questions(&call, &mut Cases::default());
}
