//! Calls a driver's procedures on the simulated chip.

use std::rc::Rc;

use regsmith_codegen::Error;
use regsmith_codegen::lowered::Subject;
use regsmith_codegen::model::{FieldId, indices};

use super::chip::FromReset;
use super::listing::Listing;
use super::refusal::{unmet, unreachable};
use super::request::Request;
use crate::input::dump::Registers;
use crate::interpreter::bus::OverTransport;
use crate::interpreter::{Arguments, ConfigBuilder, Driver, Refused};
use crate::values::board::Board;

pub struct Performer<'a> {
    driver: Driver<'a>,
    pub listing: Listing<'a>,
}

impl<'a> Performer<'a> {
    /// `facts` are the codes that pins or resistors set.
    pub fn new(
        board: &'a Board<'a>,
        registers: &'a Registers<'a>,
        facts: &[(FieldId, u64)],
    ) -> Self {
        let chip = FromReset::new(registers, facts);
        let (bus, delay) = (OverTransport(chip.simulated.clone()), chip.simulated.clone());
        Self { driver: Driver::new(board.clone(), bus, delay), listing: Listing::new(board, chip) }
    }

    /// As `apply` does. A part that has no `Config` has no request for one either.
    pub fn apply(&mut self, requests: &[&Request<'_>]) -> Result<(), Error> {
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

    fn run(&mut self, subject: Subject, arguments: Arguments<'a>) -> Result<(), Error> {
        let result = self.driver.call(subject, arguments, &mut self.listing);
        self.listing.finish(result.err())
    }
}
