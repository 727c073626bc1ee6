//! Opens the bus that `--on` names, and makes a driver on it.

use std::cell::{Cell, RefCell};
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::time::Instant;

use regsmith::embedded_hal::i2c::I2c;
use regsmith::embedded_hal::spi::SpiDevice;

use regsmith_codegen::Error;

use super::chip_file::ChipFile;
use super::clock::Clock;
use super::levels::{Levels, Listening};
use super::pins::SimulatedPins;
use super::place::Place;
use super::port::{self, NodeKind, PortError, SpiOptions};
use super::record::{Record, Recorded};
use crate::input::dump::Registers;
use crate::interpreter::Driver;
use crate::interpreter::bus::{OverI2c, OverSpi, OverTransport};
use crate::part::simulator;
use crate::values::board::Board;

/// What all commands for the bench take.
pub struct Options {
    pub on: Place,
    pub address: Option<String>,
    pub record: Option<PathBuf>,
    /// Whether to use an I²C address that a kernel driver holds.
    pub force: bool,
    pub spi_mode: Option<u8>,
    pub spi_clock: Option<String>,
    pub skips_identity: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Wiring {
    I2c(u8),
    Spi,
    /// The simulator, for a description with no `bus`.
    Direct,
}

/// All of an open bus that is not its driver.
pub struct Link {
    pub wiring: Wiring,
    pub clock: Clock,
    pub levels: Rc<Cell<Levels>>,
    /// Fails if the adapter cannot send a frame of so many bytes.
    pub carries: Box<dyn Fn(usize) -> Result<(), PortError>>,
    record: Option<Record>,
    kept: Option<ChipFile>,
}

impl Link {
    /// The driver's board has the I²C address that it uses.
    pub fn open<'a>(board: Board<'a>, options: &Options) -> Result<(Self, Driver<'a>), Error> {
        let address = options.address.as_deref();
        let board = if board.part.i2c.is_some() {
            board.at(address)?
        } else {
            board.seen_at(address, None)?
        };
        match &options.on {
            Place::Simulator(file) => Self::simulate(board, file.as_deref(), options),
            Place::Node(path) => match port::node_kind(path)? {
                NodeKind::I2c => Self::open_i2c(board, path, options),
                NodeKind::Spi => Self::open_spi(board, path, options),
            },
        }
    }

    fn new(wiring: Wiring, clock: Clock, options: &Options) -> Result<Self, Error> {
        let record = options.record.as_deref().map(Record::create).transpose()?;
        let carries = Box::new(|_| Ok(()));
        Ok(Self { wiring, clock, levels: Rc::default(), carries, record, kept: None })
    }

    fn open_i2c<'a>(
        board: Board<'a>,
        path: &Path,
        options: &Options,
    ) -> Result<(Self, Driver<'a>), Error> {
        let part = board.part;
        let name = &part.name;
        let address = match (&part.i2c, board.own_address(), board.address) {
            (Some(_), Some(address), _) | (None, _, Some(address)) => address,
            (Some(_), None, _) => {
                let known = part.show_i2c_addresses();
                return Err(Error::plain(format!(
                    "{name} can be at {known}; say with `--address` where yours is"
                )));
            }
            (None, ..) if part.spi.is_some() => return Err(other_bus(name, path, "I²C")),
            (None, ..) => {
                return Err(Error::plain(format!(
                    "the description of {name} has no `bus`; give its I²C address with `--address`"
                )));
            }
        };

        let addresses = [&[address], part.i2c_blocks()].concat();
        let port = Rc::new(RefCell::new(port::open_i2c(path, &addresses, options.force)?));
        let mut link = Self::new(Wiring::I2c(address), Clock::Real(Instant::now()), options)?;
        let limit = port.borrow().transfer_limit();
        let driver = link.over_i2c(board, Rc::clone(&port), address, limit);
        link.carries = Box::new(move |len| port.borrow().carries(len, 0));
        Ok((link, driver))
    }

    fn open_spi<'a>(
        board: Board<'a>,
        path: &Path,
        options: &Options,
    ) -> Result<(Self, Driver<'a>), Error> {
        let part = board.part;
        if part.spi.is_none() {
            return Err(other_bus(&part.name, path, "SPI"));
        }

        let spi = SpiOptions::new(part, options.spi_mode, options.spi_clock.as_deref())?;
        let port = Rc::new(RefCell::new(port::open_spi(path, spi)?));
        let mut link = Self::new(Wiring::Spi, Clock::Real(Instant::now()), options)?;
        let driver = link.over_spi(board, Rc::clone(&port));
        link.carries = Box::new(move |len| port.borrow().carries(len));
        Ok((link, driver))
    }

    /// A part with both buses is on I²C, at its first address unless another is given.
    fn simulate<'a>(
        mut board: Board<'a>,
        file: Option<&Path>,
        options: &Options,
    ) -> Result<(Self, Driver<'a>), Error> {
        let part = board.part;
        let address = board.own_address().or(part.i2c_addresses().first().copied());
        let wiring = match address {
            Some(address) => Wiring::I2c(address),
            None if part.spi.is_some() => Wiring::Spi,
            None if options.record.is_none() => Wiring::Direct,
            None => {
                let name = &part.name;
                return Err(Error::plain(format!("{name} has no `bus`, so no traffic to record")));
            }
        };
        board.address = address;

        let mut chip = simulator::chip(part, address);
        let mut kept = None;
        if let Some(file) = file {
            let file = ChipFile::open(file, &board, &chip)?;
            chip = file.probe.chip().clone();
            kept = Some(file);
        }

        let clock = Clock::Simulated(chip.clone(), chip.now());
        let link = Self { kept, ..Self::new(wiring, clock, options)? };
        let bus = Rc::new(RefCell::new(chip.clone()));
        let driver = match wiring {
            Wiring::I2c(address) => link.over_i2c(board, bus, address, None),
            Wiring::Spi => link.over_spi(board, bus),
            Wiring::Direct => Driver::new(board, OverTransport(chip.clone()), link.clock.clone()),
        };
        Ok((link, driver.with_pins(SimulatedPins { part, chip })))
    }

    fn over_i2c<'a>(
        &self,
        board: Board<'a>,
        bus: Rc<RefCell<impl I2c<Error: 'static> + 'a>>,
        address: u8,
        limit: Option<usize>,
    ) -> Driver<'a> {
        let mut bus = OverI2c::new(board.part, self.tapped(bus), address);
        if let Some(limit) = limit {
            bus = bus.with_transfer_limit(limit);
        }
        Driver::new(board, bus, self.clock.clone())
    }

    fn over_spi<'a>(
        &self,
        board: Board<'a>,
        bus: Rc<RefCell<impl SpiDevice<Error: 'static> + 'a>>,
    ) -> Driver<'a> {
        let bus = OverSpi::new(board.part, self.tapped(bus));
        Driver::new(board, bus, self.clock.clone())
    }

    fn tapped<B>(
        &self,
        bus: Rc<RefCell<B>>,
    ) -> Recorded<Listening<B>, impl FnMut() -> std::time::Duration + use<B>> {
        let (bus, clock) = (Listening { bus, levels: Rc::clone(&self.levels) }, self.clock.clone());
        Recorded::new(bus, self.record.clone(), move || clock.now())
    }

    /// Drops what the simulator notes of each transfer, which would grow for as long as a watch lasts.
    pub fn forget_transfers(&self) {
        if let Clock::Simulated(chip, _) = &self.clock {
            drop(chip.take_log());
        }
        if let Some(kept) = &self.kept {
            drop(kept.probe.take_accesses());
        }
    }

    /// Fails if the file of the chip or that of the record is not whole.
    pub fn close(self, registers: &Registers<'_>) -> Result<(), Error> {
        let saved = self.kept.into_iter().map(|kept| kept.close(registers));
        Error::gather(saved.chain(self.record.iter().map(Record::finish))).map(drop)
    }
}

fn other_bus(part: &str, path: &Path, bus: &str) -> Error {
    Error::plain(format!("{} is an {bus} bus, and {part} has none", path.display()))
}
