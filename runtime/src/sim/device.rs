//! A chip behind its bus: the register pointer and resets.

use alloc::collections::BTreeMap;
use alloc::rc::Rc;
use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;
use core::time::Duration;

use super::cell::Cause;
use super::faults::{Damage, Faults, Moment};
use super::field::{Field, SensedField};
use super::memory::Memory;
use super::queue::Queue;
use super::responder::Responder;
use super::table::{Condition, Event, Part, Rule};
use super::transfer::Transfer;
use super::window::Port;
use super::wire::Wire;
use crate::bits::copy;
use crate::bus::codec::Direction;

/// A cell, one of its fields and a code.
pub type Coded = (usize, &'static Field, u64);

/// Where the next byte of a transfer goes.
#[derive(Clone, Copy, Debug)]
pub struct Pointer {
    pub address: u32,
    /// False where the bus has an increment flag and it is not set: the pointer then stays on one
    /// byte.
    pub advances: bool,
}

/// What one packed frame leaves for the next.
#[derive(Clone, Debug, Default)]
pub struct Pipeline {
    /// What every reply says of the chip.
    pub status: u8,
    pub answer: Answer,
    /// The register of a write whose data is yet to come.
    pub addressed: Option<u32>,
}

/// What the chip has to say to a frame. After a write, that is zeros.
#[derive(Clone, Debug, Default)]
pub struct Answer {
    pub address: u32,
    pub data: Vec<u8>,
    pub is_fault: bool,
}

/// What happens to a chip.
#[derive(Clone, Copy)]
pub enum Occasion {
    /// One that involves no register.
    Plain(Event),
    /// A write of the cell at this position.
    Write(usize),
    Read(usize),
}

/// A read or a write of one register, whatever the page, the window or the frame that led there.
#[derive(Clone, Debug)]
pub struct RegisterAccess {
    /// Whether the host has sent the bytes.
    pub is_write: bool,
    /// The register's first byte among those of all registers.
    pub start: usize,
    /// What has been sent or shown. Little-endian.
    pub bytes: Vec<u8>,
    /// Ones in those of the register's bytes that the transfer has reached.
    pub mask: Vec<u8>,
}

/// A value that a test has given a measurement.
#[derive(Clone)]
pub struct Reading {
    pub inputs: Vec<SensedField>,
    /// The cells of those.
    pub cells: Vec<usize>,
    /// What the measurement requires of the chip.
    pub requires: Condition,
    pub wanted: i128,
    /// The nearest that the codes have come.
    pub found: i128,
    pub read: Rc<dyn Fn(Device) -> Option<i128>>,
}

#[derive(Clone)]
pub struct Device {
    pub part: &'static Part,
    pub i2c_address: Option<u8>,
    pub memory: Memory,
    pub queues: Vec<Queue>,
    /// For each memory, the bytes that are not erased, so that a large one takes little room.
    pub contents: Vec<BTreeMap<u32, u8>>,
    /// When the last write of one is over.
    pub writes_until: Duration,
    pub responders: Vec<Responder>,
    pub ports: Vec<Port>,
    pub pointer: Pointer,
    /// A command whose output has not been read yet, and when that is ready.
    pub answering: Option<(usize, Duration)>,
    pub pipeline: Pipeline,
    pub now: Duration,
    /// How long the watchdog has run, once it has been started.
    pub since_fed: Option<Duration>,
    pub rules: &'static [Rule],
    /// For each rule, when its time began to run.
    pub started: Vec<Option<Duration>>,
    /// For each pin of the part.
    pub wires: Vec<Wire>,
    /// The last value of each signal whose edge a rule waits for.
    pub seen: Vec<u64>,
    /// Whether rules that take time never finish.
    pub is_stalled: bool,
    /// The readings that a test has given, oldest first.
    pub readings: Vec<Reading>,
    pub faults: Faults<Moment>,
    pub resets: Faults<Moment>,
    pub damage: Damage,
    pub is_connected: bool,
    /// A write that leaves one of these takes the bus away.
    pub disconnects: Vec<Coded>,
    /// What a test has asked for at a later time, the earliest first.
    pub changes: Vec<(Duration, Coded)>,
    pub suspends: Option<Moment>,
    pub log: Vec<Transfer>,
    /// `None` unless a probe is on the chip.
    pub accesses: Option<Vec<RegisterAccess>>,
}

impl Device {
    pub fn new(part: &'static Part, i2c_address: Option<u8>) -> Self {
        Self {
            part,
            i2c_address,
            memory: Memory::new(part),
            queues: part.fifos.iter().flat_map(Queue::all).collect(),
            contents: vec![BTreeMap::new(); part.memories.len()],
            writes_until: Duration::ZERO,
            responders: part.commands.iter().flat_map(Responder::all).collect(),
            ports: Port::all(part.windows),
            pointer: Pointer { address: 0, advances: true },
            answering: None,
            pipeline: Pipeline::default(),
            now: Duration::ZERO,
            since_fed: None,
            rules: part.rules,
            started: vec![None; part.rules.len()],
            wires: part.pins.iter().map(|pin| Wire::new(pin.is_active_low.into())).collect(),
            seen: vec![],
            is_stalled: false,
            readings: vec![],
            faults: Faults::default(),
            resets: Faults::default(),
            damage: Damage::default(),
            is_connected: true,
            disconnects: vec![],
            changes: vec![],
            suspends: None,
            log: vec![],
            accesses: None,
        }
    }

    /// A chip with the same contents, which does nothing by itself and has no fault coming.
    pub fn undisturbed(&self) -> Self {
        let fresh = Self::new(self.part, self.i2c_address);
        Self {
            memory: self.memory.clone(),
            responders: self.responders.clone(),
            rules: &[],
            ..fresh
        }
    }

    /// Those at which it answers.
    pub fn i2c_addresses(&self) -> Vec<u8> {
        self.i2c_address.iter().chain(self.part.i2c_blocks).copied().collect()
    }

    /// The cell under the pointer, and the positions on the wire of its bytes that are among the
    /// `left` of a transfer. The pointer moves past it.
    fn step(&mut self, direction: Direction, left: usize) -> (Option<usize>, Range<usize>) {
        let Pointer { address, advances } = self.pointer;
        let (cell, first) = self.memory.reach_byte(address, direction, left).unzip();
        let first = first.unwrap_or(0);
        if !advances || !self.memory.holds(self.part.advances_when) {
            return (cell, first..first + 1);
        }

        let len = cell.map_or(1, |cell| self.memory.cells[cell].bytes.len() - first);
        if self.part.auto_increment {
            let moved = if self.part.reaches_each_byte { len.min(left) } else { len };
            self.pointer.address = self.memory.after(address, moved);
        }
        (cell, first..first + len.min(left))
    }

    /// Fills `data` from the pointer on.
    pub fn read(&mut self, data: &mut [u8]) {
        self.feed(Direction::Read);
        let address = self.pointer.address;
        let mut done = 0;
        data.fill(self.part.unlisted_reads);
        while done < data.len() {
            let rest = &mut data[done..];
            if let Some(queue) = self.queue_at_pointer(Direction::Read) {
                self.read_queue(queue, rest);
                break;
            }
            if let Some(spot) = self.spot_at_pointer(Direction::Read) {
                self.pointer.address = self.read_memory(spot, rest);
                break;
            }
            let (cell, positions) = self.step(Direction::Read, rest.len());
            done += positions.len();
            if let Some(cell) = cell {
                let bytes =
                    self.undergo(Occasion::Read(cell), |device| device.read_cell(cell, &positions));
                self.note_access(false, cell, positions.start, &bytes[positions.clone()]);
                copy(&bytes[positions], rest);
            }
        }
        for port in &mut self.ports {
            port.show(address, data);
        }
        self.log.push(Transfer::Read { address, data: data.to_vec() });
    }

    fn read_cell(&mut self, cell: usize, positions: &Range<usize>) -> Vec<u8> {
        let cell = &mut self.memory.cells[cell];
        let whole = 0..cell.bytes.len();
        cell.read(if self.part.reaches_each_byte { positions.clone() } else { whole })
    }

    /// Writes `data` from the pointer on. A register whose bytes have no addresses of their own
    /// changes only when it gets them all.
    pub fn write(&mut self, mut data: &[u8]) {
        self.feed(Direction::Write);
        self.log.push(Transfer::Write { address: self.pointer.address, data: data.to_vec() });
        for at in 0..self.ports.len() {
            for (cell, first, wire) in self.ports[at].take(&self.memory, self.pointer.address, data)
            {
                self.write_cell(cell, first, &wire);
            }
        }

        while !data.is_empty() {
            if let Some(queue) = self.queue_at_pointer(Direction::Write) {
                return self.queues[queue].written.extend_from_slice(data);
            }
            if let Some(spot) = self.spot_at_pointer(Direction::Write) {
                self.pointer.address = self.write_memory(spot, data);
                return;
            }
            let (cell, positions) = self.step(Direction::Write, data.len());
            let (own, rest) = data.split_at(positions.len());
            if let Some(cell) = cell
                && (self.part.reaches_each_byte || own.len() == self.memory.cells[cell].bytes.len())
            {
                self.write_cell(cell, positions.start, own);
            }
            data = rest;
        }
    }

    fn write_cell(&mut self, cell: usize, first: usize, wire: &[u8]) {
        self.note_access(true, cell, first, wire);
        let kept = self.before(Occasion::Write(cell));
        let asked = self.memory.write(cell, first, wire);
        self.after(Occasion::Write(cell), kept, &asked.written);
        self.follow_pointers(cell);

        let bytes = &self.memory.cells[cell].bytes;
        let is_met = |(at, field, code): &Coded| *at == cell && field.bits().get(bytes) == *code;
        if self.disconnects.iter().any(is_met) {
            self.is_connected = false;
        }

        if asked.reset {
            self.reset(Event::Reset);
        } else if asked.feed {
            self.since_fed = Some(Duration::ZERO);
        }
    }

    /// The position of a cell's first byte among those of all cells.
    pub fn start_of(&self, cell: usize) -> usize {
        self.memory.cells[..cell].iter().map(|cell| cell.bytes.len()).sum()
    }

    /// For the bytes of a cell from position `first` on the wire.
    fn note_access(&mut self, is_write: bool, cell: usize, first: usize, wire: &[u8]) {
        let Some(mut accesses) = self.accesses.take() else { return };
        let register = self.memory.cells[cell].register;
        let positions = first..first + wire.len();

        let mut bytes = vec![0; register.reset.len()];
        bytes[positions.clone()].copy_from_slice(wire);
        register.reorder(&mut bytes);
        let mask = self.memory.cells[cell].mask_of(positions);
        accesses.push(RegisterAccess { is_write, start: self.start_of(cell), bytes, mask });
        self.accesses = Some(accesses);
    }

    /// Gives a field a code, as a test has asked.
    pub fn impose(&mut self, (cell, field, code): Coded) {
        self.memory.cells[cell].impose(field, code);
        self.forget_readings(cell);
        self.follow_state();
    }

    /// Starts a transfer at a register, or at a FIFO.
    pub fn point(&mut self, address: u32, advances: bool) {
        self.answering = None;
        self.pointer = Pointer { address, advances };
    }

    /// `event` says whether the supply or the host is the cause.
    pub fn reset(&mut self, event: Event) {
        self.clear_queues();
        self.answering = None;
        self.ports = Port::all(self.part.windows);
        self.since_fed = None;
        self.started.fill(None);
        self.undergo(Occasion::Plain(event), |device| {
            device.memory.reset(Cause::Reset);
            if event == Event::PowerOn {
                device.forget_edges();
                for wire in &mut device.wires {
                    wire.pulse_ends = None;
                }
            }
        });
    }

    pub fn feed(&mut self, direction: Direction) {
        if let Some(watchdog) = &self.part.watchdog
            && (watchdog.fed_by_reads || direction == Direction::Write)
            && (watchdog.fed_when.is_empty() || self.since_fed.is_none())
        {
            self.since_fed = Some(Duration::ZERO);
        }
    }
}
