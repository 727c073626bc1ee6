//! One driver on one chip, with the oracle judging each call.

use regsmith::sim::Moment;

use super::bus::{Bus, Mishap, Step};
use super::calls::{Answer, Call, Driver, Method, Outcome};
use super::cases::Cases;
use super::oracle::Record;
use super::part::Part;
use crate::executor::drop_at;

pub struct Run<'a> {
    part: &'a Part,
    strap: u64,
    is_async: bool,
    pub bus: Bus,
    driver: Box<dyn Driver>,
}

impl<'a> Run<'a> {
    pub fn new(part: &'a Part, strap: u64, is_async: bool) -> Self {
        let bus = Bus::new(part, strap);
        let driver = part.drivers[usize::from(is_async)](bus.clone());
        Self { part, strap, is_async, bus, driver }
    }

    /// A new driver, on another chip with the same settings.
    pub fn fork(&self) -> Self {
        let fork = Self::new(self.part, self.strap, self.is_async);
        fork.bus.load(&self.bus.image());
        fork
    }

    fn record<'b>(&mut self, call: &'b Call, mishap: Option<Mishap>) -> Record<'b>
    where
        'a: 'b,
    {
        let old = self.bus.begin(mishap);
        let outcome = drop_at(0, self.driver.call(call));
        let steps = self.bus.take_steps();
        Record { part: self.part, call, old, steps, end: self.bus.image(), outcome }
    }

    /// Every mishap that a call could have from here, in groups of one kind.
    pub fn mishaps(&self, call: &Call) -> Vec<Vec<Mishap>> {
        let steps = self.fork().record(call, None).steps;
        let transfers = 0..steps.iter().filter(|step| matches!(step, Step::Transfer(..))).count();
        let at_each = |mishap: fn(usize, Moment) -> Mishap| {
            let pair = |nth| [mishap(nth, Moment::Before), mishap(nth, Moment::After)];
            transfers.clone().flat_map(pair).collect()
        };

        let mut kinds: Vec<Vec<Mishap>> = vec![
            at_each(Mishap::Fault),
            transfers.clone().map(Mishap::Reset).collect(),
            vec![Mishap::Ignore(self.part.settings[0].address())],
        ];
        if self.is_async {
            kinds.push(at_each(Mishap::Drop));
        }
        kinds.retain(|mishaps| !mishaps.is_empty());
        kinds
    }

    /// Makes a call, and panics if the oracle objects.
    pub fn make(
        &mut self,
        call: &Call,
        mishap: Option<Mishap>,
        cases: &mut Cases,
    ) -> Option<Outcome> {
        let record = self.record(call, mishap);
        if let Err(breach) = record.judge() {
            self.bus.load(&record.old);
            let shortest = self.shorten(call, mishap);
            let mut fork = self.fork();
            let replay = fork.record(&shortest, mishap);
            match replay.judge() {
                Err(breach) => panic!("{breach}, with {mishap:?} in {replay}"),
                Ok(()) => {
                    panic!("{breach}, after earlier calls only, with {mishap:?} in {record}")
                }
            }
        }

        cases.note(&record, self.strap);
        record.outcome
    }

    /// Leaves out of a call each setting without which the oracle still objects.
    fn shorten(&self, call: &Call, mishap: Option<Mishap>) -> Call {
        let mut shortest = call.clone();
        for (name, _) in &call.request {
            let mut shorter = shortest.clone();
            shorter.request.retain(|(named, _)| named != name);
            if !shorter.request.is_empty() && self.fork().record(&shorter, mishap).judge().is_err()
            {
                shortest = shorter;
            }
        }
        shortest
    }

    /// Makes a call with a `Config` between the questions about it, which must agree with it.
    pub fn make_with_questions(&mut self, call: &Call, cases: &mut Cases) {
        let part = self.part;
        let mut ask = |method| self.make(&Call { method, ..call.clone() }, None, cases).unwrap();
        let verified = ask(Method::Verify);
        let differences = ask(Method::Differences);
        let refusal = ask(Method::Refusal);
        let outcome = ask(call.method);

        if let Ok(Answer::Differences(names)) = differences {
            let may_doubt =
                verified == Ok(Answer::Verified(false)) && part.may_be_standalone(&call.request);
            assert!(verified == Ok(Answer::Verified(names.is_empty())) || may_doubt, "{call:?}");
        }
        match (refusal, outcome) {
            (Ok(Answer::Unbuilt), Ok(Answer::Unbuilt)) => {}
            (Ok(Answer::Refusal(None)), Ok(_)) => {
                assert_eq!(ask(Method::Verify), Ok(Answer::Verified(true)), "{call:?}");
            }
            (Ok(Answer::Refusal(Some((_, reason)))), Err(error)) => {
                assert_eq!(reason.to_string(), error.to_string(), "{call:?}");
            }
            both => panic!("`refusal` and the call disagree: {both:?} for {call:?}"),
        }
    }
}
