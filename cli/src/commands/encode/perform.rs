//! Calls a driver's procedures on the simulated chip.

use std::rc::Rc;

use regsmith_codegen::Error;
use regsmith_codegen::lowered::Subject;
use regsmith_codegen::model::{FieldId, indices};
use regsmith_codegen::settings::Request;

use super::chip::FromReset;
use super::listing::Listing;
use super::refusal::{unmet, unreachable};
use crate::input::dump::Registers;
use crate::interpreter::bus::OverTransport;
use crate::interpreter::{Arguments, ConfigBuilder, Driver, Pins, Refused};
use crate::values::board::Board;

pub struct Performer<'a> {
    pub driver: Driver<'a>,
    pub listing: Listing<'a>,
}

impl<'a> Performer<'a> {
    /// `facts` are the codes that pins or resistors set.
    pub fn new(
        board: &'a Board<'a>,
        registers: &'a Registers<'a>,
        facts: &[(FieldId, u64)],
    ) -> Self {
        Self::on(board, FromReset::new(registers, facts))
    }

    /// For a chip that holds all that a call reads.
    pub fn on_known_chip(board: &'a Board<'a>, chip: FromReset<'a>, pins: impl Pins + 'a) -> Self {
        let Self { driver, mut listing } = Self::on(board, chip);
        listing.knows_the_chip = true;
        Self { driver: driver.with_pins(pins), listing }
    }

    fn on(board: &'a Board<'a>, chip: FromReset<'a>) -> Self {
        let (bus, delay) = (OverTransport(chip.simulated.clone()), chip.simulated.clone());
        Self { driver: Driver::new(board.clone(), bus, delay), listing: Listing::new(board, chip) }
    }

    /// What a `Config` can name goes as one. The other writable settings follow in the order given,
    /// unless that one turns the gate on.
    pub fn set_all(&mut self, requests: &[Request<'_>]) -> Result<(), Error> {
        let writable = requests.iter().filter(|request| request.setting.writable);
        let (together, apart): (Vec<_>, Vec<_>) =
            writable.partition(|request| request.setting.in_config);

        if together.iter().any(|request| request.setting.is_gate() && request.value != 0) {
            self.set_each(&apart)?;
            self.apply(&together)
        } else {
            self.apply(&together)?;
            self.set_each(&apart)
        }
    }

    /// As `apply` does. A part that has no `Config` has no request for one either.
    fn apply(&mut self, requests: &[&Request<'_>]) -> Result<(), Error> {
        let board = &self.driver.board;
        let Some(mut builder) = ConfigBuilder::new(board.clone()) else { return Ok(()) };
        let asked: Vec<usize> = requests.iter().map(|request| request.index).collect();
        let out_of_range = || unreachable(board.part, &asked, &regsmith::Error::OutOfRange);
        for request in requests {
            match builder.set(request.index, request.input, request.value) {
                Ok(()) => {}
                Err(Refused::OutOfRange) => return Err(out_of_range()),
                Err(Refused::Board(condition)) => {
                    return Err(unmet(board, "a setting takes this value", condition));
                }
            }
        }

        let config = Some(Rc::new(builder.build().map_err(|_| out_of_range())?));
        (self.listing.asked, self.listing.position) = (asked, 0);
        self.run(Subject::Apply, Arguments { config, ..Arguments::default() })
    }

    /// As their setters do, one after the other.
    pub fn set_each(&mut self, requests: &[&Request<'_>]) -> Result<(), Error> {
        for request in requests {
            self.listing.asked = vec![request.index];
            let subject = Subject::Setter(request.index, request.input);
            self.call(subject, &request.setting.counts, request.position, vec![request.value])?;
        }
        Ok(())
    }

    /// For the element at a position, in arrays of these lengths.
    pub fn call(
        &mut self,
        subject: Subject,
        counts: &[u32],
        position: usize,
        values: Vec<i128>,
    ) -> Result<(), Error> {
        self.listing.position = position;
        let indices = indices(counts, position);
        self.run(subject, Arguments { indices, values, ..Arguments::default() })
    }

    pub fn run(&mut self, subject: Subject, arguments: Arguments<'a>) -> Result<(), Error> {
        let result = self.driver.call(subject, arguments, &mut self.listing);
        self.listing.finish(result.err())
    }
}
