//! Calls a driver's procedures on the simulated chip.

use regsmith_codegen::Error;
use regsmith_codegen::model::FieldId;
use regsmith_codegen::settings::Request;

use super::listing::Listing;
use crate::calls::Call;
use crate::input::dump::Registers;
use crate::interpreter::bus::OverTransport;
use crate::interpreter::{Driver, Pins};
use crate::part::from_reset::FromReset;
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

    pub fn set_all(&mut self, requests: &[Request<'_>]) -> Result<(), Error> {
        for call in Call::of_settings(&self.driver.board, requests)? {
            self.make(call)?;
        }
        Ok(())
    }

    pub fn make(&mut self, call: Call<'a>) -> Result<(), Error> {
        (self.listing.asked, self.listing.position) = (call.asked, call.position);
        let result = self.driver.call(call.subject, call.arguments, &mut self.listing);
        self.listing.finish(result.err())
    }
}
