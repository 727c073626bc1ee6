//! A chip behind its bus: the register pointer, FIFOs, the clock and the watchdog.

use alloc::collections::VecDeque;
use alloc::vec;
use alloc::vec::Vec;
use core::time::Duration;

use super::commands::Responder;
use super::faults::{Damage, Faults, Moment};
use super::memory::{Cause, Memory};
use super::packed::Pipeline;
use super::table::{Field, Fifo, Part};
use super::transfer::Transfer;
use crate::bits::copy;
use crate::bus::codec::Direction;

/// One element of a FIFO.
#[derive(Clone, Debug)]
pub struct Queue {
    pub fifo: &'static Fifo,
    pub address: u32,
    pub to_read: VecDeque<u8>,
    pub written: Vec<u8>,
}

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

#[derive(Clone, Debug)]
pub struct Device {
    pub part: &'static Part,
    pub i2c_address: Option<u8>,
    pub memory: Memory,
    pub queues: Vec<Queue>,
    pub responders: Vec<Responder>,
    pub pointer: Pointer,
    /// A command whose output has not been read yet, and when that is ready.
    pub answering: Option<(usize, Duration)>,
    pub pipeline: Pipeline,
    pub now: Duration,
    /// How long the watchdog has run, once it has been started.
    hunger: Option<Duration>,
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
}

impl Device {
    pub fn new(part: &'static Part, i2c_address: Option<u8>) -> Self {
        let queues = part.fifos.iter().flat_map(|fifo| {
            let queue =
                move |address| Queue { fifo, address, to_read: VecDeque::new(), written: vec![] };
            fifo.0.addresses().into_iter().map(queue)
        });
        Self {
            part,
            i2c_address,
            memory: Memory::new(part),
            queues: queues.collect(),
            responders: part.commands.iter().flat_map(Responder::all).collect(),
            pointer: Pointer { address: 0, advances: true },
            answering: None,
            pipeline: Pipeline::default(),
            now: Duration::ZERO,
            hunger: None,
            faults: Faults::default(),
            resets: Faults::default(),
            damage: Damage::default(),
            is_connected: true,
            disconnects: vec![],
            changes: vec![],
            suspends: None,
            log: vec![],
        }
    }

    /// A chip with the same contents, and with nothing that a test has set up to go wrong.
    pub fn undisturbed(&self) -> Self {
        let fresh = Self::new(self.part, self.i2c_address);
        Self { memory: self.memory.clone(), responders: self.responders.clone(), ..fresh }
    }

    fn queue(&mut self, direction: Direction) -> Option<&mut Queue> {
        let allows =
            |Fifo(_, read, write): &Fifo| if direction == Direction::Read { *read } else { *write };
        self.queues
            .iter_mut()
            .find(|queue| queue.address == self.pointer.address && allows(queue.fifo))
    }

    /// The cell under the pointer, and how many of the `left` bytes go to it. The pointer moves
    /// past it.
    fn step(&mut self, direction: Direction, left: usize) -> (Option<usize>, usize) {
        let Pointer { address, advances } = self.pointer;
        let cell = self.memory.reach(address, direction, left);
        if !advances || !self.memory.holds(self.part.advances_when) {
            return (cell, 1);
        }
        let len = cell.map_or(1, |cell| self.memory.cells[cell].bytes.len());
        if self.part.auto_increment {
            self.pointer.address = self.memory.after(address, len);
        }
        (cell, len.min(left))
    }

    /// Fills `data` from the pointer on.
    pub fn read(&mut self, data: &mut [u8]) {
        self.feed(Direction::Read);
        let address = self.pointer.address;
        let mut done = 0;
        data.fill(self.part.unlisted_reads);
        while done < data.len() {
            let rest = &mut data[done..];
            if let Some(queue) = self.queue(Direction::Read) {
                rest.iter_mut().for_each(|byte| *byte = queue.to_read.pop_front().unwrap_or(*byte));
                break;
            }
            let (cell, len) = self.step(Direction::Read, rest.len());
            if let Some(cell) = cell {
                copy(&self.memory.cells[cell].read(), &mut rest[..len]);
            }
            done += len;
        }
        self.log.push(Transfer::Read { address, data: data.to_vec() });
    }

    /// Writes `data` from the pointer on. A register changes only when it gets all its bytes.
    pub fn write(&mut self, mut data: &[u8]) {
        self.feed(Direction::Write);
        self.log.push(Transfer::Write { address: self.pointer.address, data: data.to_vec() });
        while !data.is_empty() {
            if let Some(queue) = self.queue(Direction::Write) {
                return queue.written.extend_from_slice(data);
            }
            let (cell, len) = self.step(Direction::Write, data.len());
            let (own, rest) = data.split_at(len);
            if let Some(cell) = cell.filter(|cell| self.memory.cells[*cell].bytes.len() == len) {
                let asked = self.memory.write(cell, own);
                let bytes = &self.memory.cells[cell].bytes;
                if self
                    .disconnects
                    .iter()
                    .any(|(at, field, code)| *at == cell && field.bits().get(bytes) == *code)
                {
                    self.is_connected = false;
                }
                if asked.reset {
                    self.reset();
                } else if asked.feed {
                    self.hunger = Some(Duration::ZERO);
                }
            }
            data = rest;
        }
    }

    /// Starts a transfer at a register, or at a FIFO.
    pub fn point(&mut self, address: u32, advances: bool) {
        self.answering = None;
        self.pointer = Pointer { address, advances };
    }

    pub fn reset(&mut self) {
        self.memory.reset(Cause::Reset);
        self.queues.iter_mut().for_each(|queue| queue.to_read.clear());
        self.answering = None;
        self.hunger = None;
    }

    pub fn feed(&mut self, direction: Direction) {
        if let Some(watchdog) = &self.part.watchdog
            && (watchdog.fed_by_reads || direction == Direction::Write)
            && (watchdog.fed_when.is_empty() || self.hunger.is_none())
        {
            self.hunger = Some(Duration::ZERO);
        }
    }

    pub fn advance(&mut self, time: Duration) {
        self.now = self.now.saturating_add(time);
        let due = self.changes.partition_point(|(due, _)| *due <= self.now);
        for (_, (cell, field, code)) in self.changes.drain(..due) {
            self.memory.cells[cell].set(field, code);
        }
        let Some((watchdog, hunger)) = self.part.watchdog.as_ref().zip(self.hunger) else { return };
        let Some((_, timeout)) = watchdog.timeouts.iter().find(|(when, _)| self.memory.holds(when))
        else {
            return;
        };
        self.hunger = Some(hunger.saturating_add(time)).filter(|hunger| hunger < timeout);
        if self.hunger.is_none() {
            self.memory.reset(Cause::Watchdog);
            watchdog.raises.iter().for_each(|(field, code)| self.memory.set(*field, *code));
        }
    }
}
