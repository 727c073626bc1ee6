//! A driver on an open bus, for as long as one command lasts.

use std::time::Duration;

use regsmith::support as rt;
use regsmith_codegen::Error;
use regsmith_codegen::lowered::Subject;
use regsmith_codegen::model::{Condition, Origin};

use super::console::Console;
use super::harm::is_harmless;
use super::link::{Link, Options, Wiring};
use super::log::Log;
use super::place::Place;
use crate::calls::Call;
use crate::input::dump::{ElementId, Registers};
use crate::interpreter::{self, Answer, Driver, Observer};
use crate::output::table::listed;
use crate::part::codec;
use crate::values::board::Board;
use crate::writes::{Transfer, Write};

pub struct Bench<'a> {
    pub registers: &'a Registers<'a>,
    pub options: &'a Options,
    pub console: &'a mut dyn Console,
    pub driver: Driver<'a>,
    pub link: Link,
    pub log: Log<'a>,
    /// How many of the flags that reads have cleared the user knows of.
    told: usize,
}

impl<'a> Bench<'a> {
    /// Whatever becomes of `work`, the user hears of the flags that it has cleared, and the files are
    /// written.
    pub fn with<T>(
        board: &Board<'a>,
        registers: &'a Registers<'a>,
        options: &'a Options,
        console: &'a mut dyn Console,
        work: impl FnOnce(&mut Self) -> Result<T, Error>,
    ) -> Result<T, Error> {
        let (link, driver) = Link::open(board.clone(), options)?;
        let log = Log::new(board.clone(), registers);
        let mut bench = Self { registers, options, console, driver, link, log, told: 0 };

        let result = work(&mut bench);
        bench.tell_cleared();
        if let Err(error) = bench.link.close(registers) {
            return Err(match result {
                Ok(_) => error,
                Err(first) => first.and(error),
            });
        }
        result
    }

    pub fn board(&self) -> &Board<'a> {
        &self.driver.board
    }

    pub fn call(&mut self, call: &Call<'a>) -> Result<Answer<'a>, interpreter::Error> {
        self.log.forget_failure();
        self.driver.call(call.subject, call.arguments.clone(), &mut self.log)
    }

    /// One read of a register, whatever that does to the chip. Little-endian.
    pub fn read(&mut self, id: ElementId) -> Result<Vec<u8>, interpreter::Error> {
        self.log.forget_failure();
        let element = &self.registers[id];
        let bits = self.driver.read(element.id, &element.indices())?;
        self.log.got(Origin::Register(element.id), element.position, &bits);
        Ok(bits)
    }

    pub fn write(&mut self, id: ElementId, bits: &[u8]) -> Result<(), interpreter::Error> {
        let element = &self.registers[id];
        self.driver.write(element.id, &element.indices(), bits)
    }

    /// Some writes with their bytes on this bus.
    pub fn transfers<'w>(&self, writes: &'w [Write<'a>]) -> Result<Vec<Transfer<'w, 'a>>, Error> {
        Transfer::on(self.board(), self.codec(), writes)
    }

    pub fn codec(&self) -> rt::Codec {
        let part = self.registers.part;
        if self.link.wiring == Wiring::Spi { codec::spi(part) } else { codec::i2c(part) }
    }

    pub fn i2c_address(&self) -> Option<u8> {
        if let Wiring::I2c(address) = self.link.wiring { Some(address) } else { None }
    }

    /// Which chip this is, in words.
    pub fn whereabouts(&self) -> String {
        let at = self.i2c_address().map_or(String::new(), |address| format!(" at 0x{address:02X}"));
        format!("{}{at} on {}", self.registers.part.name, self.options.on)
    }

    /// Fails if a method needs a pin of a real chip, since only its bus is reached.
    pub fn require_pins(&self, subject: Subject, name: &str) -> Result<(), Error> {
        let part = self.registers.part;
        let pins = Vec::from_iter(subject.pins(part).into_iter().map(|pin| part[pin].name.clone()));
        if pins.is_empty() || matches!(self.options.on, Place::Simulator(_)) {
            return Ok(());
        }
        Err(Error::plain(format!(
            "`{name}` needs the pin {}, and the command line reaches only the bus",
            pins.join(" and ")
        )))
    }

    /// Whether the chip meets a condition. `None` if only a read with an effect could tell, or if a
    /// read fails.
    pub fn holds(&mut self, condition: &Condition) -> Option<bool> {
        let (board, registers) = (self.board().clone(), self.registers);
        board.holds(condition, |field| {
            let id = registers.single(field.register);
            if !is_harmless(registers, &registers[id]) {
                return None;
            }
            Some(registers.part[field].get(&self.read(id).ok()?))
        })
    }

    /// Sleeps for the rest of a period that began at `start`. False if Ctrl-C has come.
    pub fn rest(&mut self, start: Duration, period: Duration) -> bool {
        self.link.forget_transfers();
        self.log.writes.clear();
        self.link.clock.rest(start, period)
    }

    /// Names the flags that reads have cleared since the last call. Nobody else will see them.
    pub fn tell_cleared(&mut self) {
        if let Some(flags @ [_, ..]) = self.log.cleared.get(self.told..) {
            let flags = listed(flags.to_vec());
            self.console
                .note(&format!("The chip had raised {flags}, which a read has now cleared."));
        }
        self.told = self.log.cleared.len();
    }

    /// For a command that has shown them itself.
    pub fn forget_cleared(&mut self) {
        self.log.cleared.clear();
        self.told = 0;
    }
}
