//! Random sequences of calls on each I²C charger, with a bus fault or a dropped future at every
//! point.

mod calls;
mod settings;
pub mod sheets;

use proptest::prelude::*;
use proptest::test_runner::{Config, RngAlgorithm, TestRng, TestRunner};
use regsmith::sim::{Chip, Moment, Transfer};

use crate::executor::drop_at;
use calls::{Answer, Call, Driver, Subject, any_call};
use settings::Record;
use sheets::{Image, Sheet};

#[derive(Clone, Copy, Debug)]
enum Mishap {
    Fault(usize, Moment),
    Drop(usize, Moment),
}

/// What firmware is due of one event.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Due {
    Nothing,
    Once,
    /// The chip gave it to a transfer that never ended, or was reset. No driver can be sure to have
    /// it.
    AtMostOnce,
}

/// One driver on one chip, and what the datasheet says that chip now holds.
struct Run {
    sheet: &'static Sheet,
    chip: Chip,
    driver: Box<dyn Driver>,
    image: Image,
    due: [Due; 4],
}

impl Run {
    /// `noise` goes into the registers of the limits, reserved bits and all.
    fn new(subject: &Subject, driver: fn(Chip) -> Box<dyn Driver>, noise: Option<[u8; 5]>) -> Self {
        let sheet = subject.sheet;
        let chip = (subject.chip)();
        // A BQ25798 powers up with one of these raised.
        for event in &sheet.events {
            chip.set(event.0, 0).unwrap();
        }
        let addresses =
            sheet.limits.iter().filter_map(|limit| limit.bits.last()).chain([&sheet.gate.0]);
        for ((address, _), byte) in addresses.zip(noise.into_iter().flatten()) {
            poke_byte(&chip, *address, byte);
        }
        Self {
            sheet,
            driver: driver(chip.clone()),
            image: image(&chip),
            chip,
            due: [Due::Nothing; 4],
        }
    }

    fn make(&mut self, call: Call, mishap: Option<Mishap>) -> Record {
        // Equal events merge, so one is raised again only after firmware has seen it.
        if matches!(call, Call::Raise(at) if self.due[at] != Due::Nothing) {
            return Record { call, outcome: Some(Ok(Answer::Done)), log: vec![] };
        }
        let future = self.driver.call(&self.chip, call);
        let mut patience = 0;
        match mishap {
            Some(Mishap::Fault(nth, moment)) => self.chip.fail_transfer(nth, moment),
            Some(Mishap::Drop(nth, moment)) => {
                self.chip.suspend(Some(moment));
                patience = nth;
            }
            None => {}
        }
        let record = Record { call, outcome: drop_at(patience, future), log: self.chip.take_log() };
        self.chip.suspend(None);
        self.chip.clear_faults();

        self.sheet.judge(&record, &mut self.image);
        self.count_events(&record, mishap);
        if let (Call::Apply(request), Some(Ok(_))) = (call, &record.outcome) {
            assert_eq!(
                self.make(Call::Verify(request), None).outcome,
                Some(Ok(Answer::Verified(true)))
            );
        }
        record
    }

    fn count_events(&mut self, record: &Record, mishap: Option<Mishap>) {
        let cut_short = match (mishap, &record.outcome, &record.log[..]) {
            (Some(Mishap::Fault(_, Moment::After)), _, [.., last, Transfer::Failed]) => Some(last),
            (Some(Mishap::Drop(_, Moment::After)), None, [.., last]) => Some(last),
            _ => None,
        };
        let is_write = |transfer: &Transfer| matches!(transfer, Transfer::Write { .. });
        let was_reset = matches!(record.call, Call::Reset) && record.log.iter().any(is_write);
        if was_reset {
            self.image = image(&self.chip);
        }
        for (at, (event, due)) in self.sheet.events.iter().zip(&mut self.due).enumerate() {
            let lost = matches!(
                cut_short,
                Some(Transfer::Read { address, data })
                    if (*address as u8..).zip(data).any(|(at, byte)| event.is_in(at, *byte)),
            );
            match (record.call, &record.outcome) {
                (Call::Raise(raised), _) if raised == at => *due = Due::Once,
                (Call::Collect(read), Some(Ok(Answer::Register(byte))))
                    if event.is_in(self.sheet.events[read].1.0, *byte) =>
                {
                    assert_ne!(*due, Due::Nothing, "{} was doubled or made up", event.0);
                    *due = Due::Nothing;
                }
                _ if (lost || was_reset) && *due == Due::Once => *due = Due::AtMostOnce,
                _ => {}
            }
        }
    }

    /// Reads the events' registers often enough to empty a queue, and finds none of them lost.
    fn finish(mut self) {
        for at in [0, 1, 2, 3, 0, 3] {
            self.make(Call::Collect(at), None);
        }
        assert!(!self.due.contains(&Due::Once), "an event was lost: {:?}", self.due);
        let settings = self.sheet.limits.iter().flat_map(|limit| limit.bits);
        for (address, mask) in settings.chain([&self.sheet.gate.0]) {
            assert_eq!(
                image(&self.chip)[usize::from(*address)] & mask,
                self.image[usize::from(*address)] & mask
            );
        }
    }
}

/// The register that has a byte: its address, its bytes, and the byte's place in them.
fn holder(chip: &Chip, address: u8) -> Option<(u8, Vec<u8>, usize)> {
    [0, 1].into_iter().find_map(|at| {
        let start = address.checked_sub(at)?;
        let bytes = chip.peek_bytes(start).ok().filter(|bytes| bytes.len() > at.into())?;
        Some((start, bytes, at.into()))
    })
}

/// It leaves out an address that the part lacks.
fn poke_byte(chip: &Chip, address: u8, byte: u8) {
    if let Some((start, mut bytes, at)) = holder(chip, address) {
        bytes[at] = byte;
        chip.poke_bytes(start, &bytes).unwrap();
    }
}

pub fn image(chip: &Chip) -> Image {
    std::array::from_fn(|address| {
        // No call touches a register above this one.
        let held = Some(address as u8).filter(|it| *it <= 0x65).and_then(|it| holder(chip, it));
        held.map_or(0xFF, |(_, bytes, at)| bytes[at])
    })
}

fn for_sequences(subject: &Subject, cases: u32, test: impl Fn(Option<[u8; 5]>, &[Call])) {
    let config =
        Config { cases, failure_persistence: None, max_shrink_iters: 200, ..Config::default() };
    let mut runner =
        TestRunner::new_with_rng(config, TestRng::deterministic_rng(RngAlgorithm::ChaCha));
    let sequences = (
        prop::option::weighted(0.8, any::<[u8; 5]>()),
        prop::collection::vec(any_call(subject.sheet), 4..12),
    );
    let result = runner.run(&sequences, |(noise, calls)| {
        test(noise, &calls);
        Ok(())
    });
    result.unwrap();
}

fn twins_agree(subject: &Subject) {
    for_sequences(subject, 100, |noise, calls| {
        let mut twins =
            [subject.blocking, subject.asynch].map(|driver| Run::new(subject, driver, noise));
        for call in calls {
            let [blocking, asynch] = twins.each_mut().map(|run| run.make(*call, None));
            assert_eq!((blocking.outcome, blocking.log), (asynch.outcome, asynch.log));
        }
        for run in twins {
            run.finish();
        }
    });
}

fn survives(
    subject: &Subject,
    driver: fn(Chip) -> Box<dyn Driver>,
    mishap: fn(usize, Moment) -> Mishap,
) {
    for_sequences(subject, 30, |noise, calls| {
        let mut calm = Run::new(subject, driver, noise);
        for (victim, call) in calls.iter().enumerate() {
            let transfers = calm.make(*call, None).log.len();
            // One point more than there are transfers, since an action may also wait.
            let points = 0..transfers + usize::from(matches!(call, Call::Action));
            for mishap in
                points.flat_map(|nth| [mishap(nth, Moment::Before), mishap(nth, Moment::After)])
            {
                let mut run = Run::new(subject, driver, noise);
                for (at, call) in calls.iter().enumerate() {
                    let record = run.make(*call, (at == victim).then_some(mishap));
                    let ended = matches!(record.outcome, Some(Ok(_)));
                    assert!(
                        at != victim || !ended || matches!(call, Call::Action),
                        "{mishap:?} missed {record:?}"
                    );
                }
                run.finish();
            }
        }
    });
}

macro_rules! tests {
    ($($module:ident: $subject:ident),*) => {$(
        mod $module {
            use super::calls::$subject as SUBJECT;
            use super::{Mishap, survives, twins_agree};

            #[test]
            fn blocking_and_async_put_the_same_bytes_on_the_wire() {
                twins_agree(&SUBJECT);
            }

            #[test]
            fn guarantees_hold_with_a_bus_fault_at_every_point() {
                survives(&SUBJECT, SUBJECT.blocking, Mishap::Fault);
            }

            #[test]
            fn guarantees_hold_with_a_dropped_future_at_every_point() {
                survives(&SUBJECT, SUBJECT.asynch, Mishap::Drop);
            }
        }
    )*};
}

tests! {
    bq21061: BQ21061, bq21088: BQ21088, bq24250: BQ24250, bq24251: BQ24251, bq25121a: BQ25121A,
    bq25798: BQ25798
}
