//! Moves the bytes of a chip's FIFOs, and the fields that count those.

use alloc::vec::Vec;
use core::mem;

use super::chip::Chip;
use super::device::Device;
use super::lookup::{self, LookupError};
use super::queue::Queue;
use super::table::{Counter, FieldId};
use crate::bus::codec::Direction;

/// How many entries have arrived, been read, and found no room.
#[derive(Clone, Copy, Default)]
pub struct Moved {
    arrived: usize,
    read: usize,
    lost: usize,
}

impl Device {
    /// The position of the queue under the pointer.
    pub fn queue_at_pointer(&self, direction: Direction) -> Option<usize> {
        let mut first = None;
        for (at, Queue { fifo, address, .. }) in self.queues.iter().enumerate() {
            let allows = if direction == Direction::Read { fifo.readable } else { fifo.writable };
            if *address == self.pointer.address && allows {
                if self.memory.holds(fifo.requires) {
                    return Some(at);
                }
                first = first.or(Some(at));
            }
        }
        first
    }

    /// Bytes beyond those that wait stay as they are.
    pub fn read_queue(&mut self, at: usize, data: &mut [u8]) {
        let queue = &mut self.queues[at];
        let before = queue.entries();
        for byte in data {
            *byte = queue.to_read.pop_front().unwrap_or(*byte);
        }

        let read = before - queue.entries();
        self.recount(at, Moved { read, ..Moved::default() });
    }

    fn fill_queue(&mut self, at: usize, bytes: &[u8]) {
        let queue = &mut self.queues[at];
        let before = queue.entries();
        queue.to_read.extend(bytes);

        let offered = queue.entries();
        if let Some(capacity) = queue.fifo.capacity {
            queue.to_read.truncate(capacity * queue.fifo.entry_len);
        }
        let kept = queue.entries();
        self.recount(at, Moved { arrived: kept - before, read: 0, lost: offered - kept });
    }

    /// Empties the queues, as a reset does.
    pub fn clear_queues(&mut self) {
        for at in 0..self.queues.len() {
            if !mem::take(&mut self.queues[at].to_read).is_empty() {
                self.recount(at, Moved::default());
            }
        }
    }

    /// After a write of a cell: empties each queue whose pointers that has made equal.
    pub fn follow_pointers(&mut self, cell: usize) {
        for at in 0..self.queues.len() {
            let mut pointers = Vec::new();
            let mut is_written = false;
            for (counter, fields) in self.queues[at].fifo.counters {
                if matches!(counter, Counter::WritePointer | Counter::ReadPointer) {
                    pointers.push(self.joined(fields).0);
                    is_written |= fields.iter().any(|(own, _)| self.memory.is_register(cell, *own));
                }
            }

            if is_written && matches!(pointers[..], [write, read] if write == read) {
                self.queues[at].to_read.clear();
                self.recount(at, Moved::default());
            }
        }
    }

    fn recount(&mut self, at: usize, moved: Moved) {
        let queue = &self.queues[at];
        let (bytes, entries) = (queue.to_read.len() as u64, queue.entries() as u64);

        for (counter, fields) in queue.fifo.counters {
            let (code, highest) = self.joined(fields);
            let code = match counter {
                Counter::Bytes => bytes.min(highest),
                Counter::Entries => entries.min(highest),
                Counter::Empty => u64::from(bytes == 0),
                Counter::WritePointer => code + moved.arrived as u64,
                Counter::ReadPointer => code + moved.read as u64,
                Counter::Lost if moved.read > 0 => 0,
                Counter::Lost => (code + moved.lost as u64).min(highest),
            };
            self.set_joined(fields, code);
        }
        self.follow_state();
    }

    /// The joined code of some fields, and the highest that they hold.
    fn joined(&self, fields: &[FieldId]) -> (u64, u64) {
        let (mut code, mut highest) = (0, 0);
        for id in fields {
            if let (Some((_, field)), Some(own)) = (self.memory.locate(*id), self.memory.code(*id))
            {
                code = code << field.width | own;
                highest = highest << field.width | ((1 << field.width) - 1);
            }
        }
        (code, highest)
    }

    /// What they have no room for is dropped.
    fn set_joined(&mut self, fields: &[FieldId], mut code: u64) {
        for id in fields.iter().rev() {
            if let Some((_, field)) = self.memory.locate(*id) {
                self.memory.set(*id, code & ((1 << field.width) - 1));
                code >>= field.width;
            }
        }
    }

    fn queue_called(&self, name: &str) -> Result<usize, LookupError> {
        let queues = self.queues.iter().map(|queue| &queue.fifo.site);
        lookup::element(queues, "FIFO", name)
    }
}

impl Chip {
    /// Adds bytes to a FIFO, for the driver to read. What passes its `capacity` is lost.
    pub fn push(&self, fifo: &str, bytes: &[u8]) -> Result<(), LookupError> {
        let mut device = self.device();
        let at = device.queue_called(fifo)?;
        device.fill_queue(at, bytes);
        Ok(())
    }

    /// Takes the bytes that the driver has written to a FIFO.
    pub fn take(&self, fifo: &str) -> Result<Vec<u8>, LookupError> {
        let mut device = self.device();
        let at = device.queue_called(fifo)?;
        Ok(mem::take(&mut device.queues[at].written))
    }
}
