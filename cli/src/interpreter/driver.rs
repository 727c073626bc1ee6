//! What stands in for a generated driver: a bus, and what the driver remembers between calls.

use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;
use std::sync::atomic::AtomicBool;

use regsmith::embedded_hal::delay::DelayNs;
use regsmith_codegen::lowered::{Hold, Subject};
use regsmith_codegen::model::{Origin, PinId};

use super::answer::Error;
use super::bus::Bus;
use super::config::Config;
use crate::values::board::Board;

/// The pins of a chip that the host is wired to. `true` is high.
pub trait Pins {
    /// The level of one of the chip's outputs. `None` if it is not wired.
    fn sense(&mut self, pin: PinId) -> Result<Option<bool>, Error>;
    /// The level that one of its inputs is driven to.
    fn driven(&mut self, pin: PinId) -> Result<bool, Error>;
    fn drive(&mut self, pin: PinId, is_high: bool) -> Result<(), Error>;
}

pub struct Driver<'a> {
    pub board: Board<'a>,
    pub bus: Box<dyn Bus + 'a>,
    pub(super) delay: Box<dyn DelayNs + 'a>,
    pub(super) pins: Option<Box<dyn Pins + 'a>>,
    pub(super) memory: Vec<u8>,
    /// The `factory` registers, once they have been read. Little-endian.
    pub(super) factory: Option<BTreeMap<Origin, Vec<u8>>>,
    pub(super) holds: BTreeSet<Hold>,
    /// Once this is true, a poll, a long wait and the next piece of a memory fail with `Timeout`, except
    /// in closing steps.
    pub stop: Option<&'a AtomicBool>,
}

/// What a procedure is called with. One that it needs and lacks is out of range.
#[derive(Clone, Default)]
pub struct Arguments<'a> {
    /// One for each dimension of the arrays that it works on.
    pub indices: Vec<usize>,
    /// A setter's value, or each of an action's arguments. A quantity is its raw value, a flag is 0
    /// or 1, and a name is its code. A memory takes an offset, and a length unless it is written. A
    /// FIFO takes the number of entries that there is room for.
    pub values: Vec<i128>,
    /// A command's input, each register or element of a burst, or the bytes for a memory. Little-endian, but
    /// bytes with no fields are in wire order.
    pub bits: Vec<Vec<u8>>,
    /// The arguments of an action that are bytes, by their positions.
    pub bytes: BTreeMap<usize, Vec<u8>>,
    pub config: Option<Rc<Config<'a>>>,
    /// The procedure, with no arguments, that is run while a pin is held.
    pub work: Option<Subject>,
}

impl<'a> Driver<'a> {
    /// It sends nothing yet.
    pub fn new(board: Board<'a>, bus: impl Bus + 'a, delay: impl DelayNs + 'a) -> Self {
        Self {
            memory: vec![0; board.part.memory.bits.div_ceil(8) as usize],
            board,
            bus: Box::new(bus),
            delay: Box::new(delay),
            pins: None,
            factory: None,
            holds: BTreeSet::new(),
            stop: None,
        }
    }

    pub fn with_pins(self, pins: impl Pins + 'a) -> Self {
        Self { pins: Some(Box::new(pins)), ..self }
    }
}
