//! A chip's memories: what they hold, and the transfers that reach them.

use alloc::vec;
use alloc::vec::Vec;

use super::chip::Chip;
use super::device::{Device, Occasion};
use super::lookup::{LookupError, Problem};
use super::table::{ChipMemory, Event, Way};
use crate::bus::codec::{Direction, FrameFormat};
use crate::pieces::is_within;

/// What a byte holds before its first write, and after an erase.
const ERASED: u8 = 0xFF;

impl ChipMemory {
    fn size(&self) -> u32 {
        self.bank_size * self.banks.len() as u32
    }

    fn offset_of(&self, address: u32) -> Option<u32> {
        let is_within = |first: &u32| address >= *first && address - first < self.bank_size;
        let bank = self.banks.iter().position(is_within)?;
        Some(bank as u32 * self.bank_size + (address - self.banks[bank]))
    }

    fn address_of(&self, offset: u32) -> u32 {
        self.banks[(offset / self.bank_size) as usize] + offset % self.bank_size
    }
}

/// One byte of a memory: the memory's position, and the offset.
pub type Spot = (usize, u32);

/// A transfer that starts with a memory's code.
pub struct Coded {
    code: u32,
    spot: Spot,
    pub direction: Direction,
    /// How many bytes after the code come before the data.
    pub header_len: usize,
}

impl Device {
    /// The byte of a memory that is under the pointer, unless a register is.
    pub fn spot_at_pointer(&self, direction: Direction) -> Option<Spot> {
        let address = self.pointer.address;
        if self.memory.reach(address, direction, 0).is_some() {
            return None;
        }
        for (at, memory) in self.part.memories.iter().enumerate() {
            if memory.way == Way::Address
                && let Some(offset) = memory.offset_of(address)
            {
                return Some((at, offset));
            }
        }
        None
    }

    /// What a code and the bytes after it ask of a memory.
    pub fn coded(&self, code: u32, input: &[u8]) -> Option<Coded> {
        for (at, memory) in self.part.memories.iter().enumerate() {
            let Way::Coded { reads, write, address_bytes } = memory.way else { continue };
            let read = reads.iter().find(|(read, _)| *read == code);
            let (direction, header_len) = if let Some((_, dummy_bytes)) = read {
                (Direction::Read, address_bytes + *dummy_bytes as usize)
            } else if write == Some(code) {
                (Direction::Write, address_bytes)
            } else {
                continue;
            };

            if input.len() >= header_len
                && let Some((header, _)) = FrameFormat::plain(address_bytes).decode(input)
                && let Some(offset) = memory.offset_of(header.address)
            {
                return Some(Coded { code, spot: (at, offset), direction, header_len });
            }
        }
        None
    }

    /// Carries such a transfer out. `input` follows the code.
    pub fn transfer_coded(&mut self, coded: &Coded, input: &[u8], output: &mut [u8]) {
        output.fill(self.part.unlisted_reads);
        if coded.direction == Direction::Read {
            self.read_memory(coded.spot, output);
        } else {
            self.write_memory(coded.spot, &input[coded.header_len..]);
        }
        self.log_command(coded.code, input, output);
    }

    /// A read goes on from the last byte to the first. It gives the address of the next.
    pub fn read_memory(&mut self, (at, mut offset): Spot, data: &mut [u8]) -> u32 {
        let memory = &self.part.memories[at];
        if self.memory.holds(memory.requires) {
            for byte in data {
                *byte = self.contents[at].get(&offset).copied().unwrap_or(ERASED);
                offset = (offset + 1) % memory.size();
            }
        }
        memory.address_of(offset)
    }

    /// A write goes on from the end of a page to its start. It gives the address of the next byte.
    pub fn write_memory(&mut self, (at, mut offset): Spot, data: &[u8]) -> u32 {
        let memory = &self.part.memories[at];
        if data.is_empty() || !memory.writable || !self.memory.holds(memory.requires) {
            return memory.address_of(offset);
        }

        let event = Event::WriteMemory(at);
        if !self.keeps_memory(event, at) {
            let start = offset - offset % memory.page;
            for byte in data {
                let held = self.contents[at].entry(offset).or_insert(ERASED);
                *held = if memory.erases.is_empty() { *byte } else { *held & byte };
                offset = start + (offset - start + 1) % memory.page;
            }
            self.writes_until = self.now.saturating_add(memory.write_time);
        }
        self.undergo(Occasion::Plain(event), |_| ());
        memory.address_of(offset)
    }

    /// Erases what the command at a position stands for. `false` if the chip ignores that command.
    pub fn erase(&mut self, command: usize, input: &[u8]) -> bool {
        let address = FrameFormat::plain(input.len().min(4)).decode(input);
        let address = address.map_or(0, |(header, _)| header.address);

        for (at, memory) in self.part.memories.iter().enumerate() {
            let Some((_, size)) = memory.erases.iter().find(|(own, _)| *own == command) else {
                continue;
            };
            let offset = if input.is_empty() { Some(0) } else { memory.offset_of(address) };
            let Some(offset) = offset else { continue };
            if !self.memory.holds(memory.requires) {
                return false;
            }

            if !self.keeps_memory(Event::Run(command), at) {
                let start = offset - offset % size;
                self.contents[at].extract_if(start..start + size, |_, _| true).count();
            }
        }
        true
    }

    /// Whether a rule says that an event leaves a memory as it is.
    fn keeps_memory(&self, event: Event, at: usize) -> bool {
        self.rules.iter().any(|rule| {
            rule.keeps_memories.contains(&at) && rule.upon.contains(&event) && self.holds(rule.when)
        })
    }

    /// The position of the memory with a name, if `len` bytes from `offset` on are within it.
    fn memory_called(&self, name: &str, offset: u32, len: usize) -> Result<usize, LookupError> {
        let mut memories = self.part.memories.iter();
        let Some(at) = memories.position(|memory| memory.name == name) else {
            return Err(Problem::Unknown("memory").of(name));
        };

        let memory = &self.part.memories[at];
        if memory.way == Way::Through {
            return Err(Problem::InAFifo.of(name));
        }
        if !is_within(offset, len as u64, memory.size()) {
            return Err(Problem::PastTheEnd(memory.size()).of(name));
        }
        Ok(at)
    }
}

impl Chip {
    /// What a memory holds from an offset on. At first, every byte is 0xFF.
    pub fn peek_memory(
        &self,
        memory: &str,
        offset: u32,
        len: usize,
    ) -> Result<Vec<u8>, LookupError> {
        let device = self.device();
        let at = device.memory_called(memory, offset, len)?;

        let mut bytes = vec![ERASED; len];
        for (held_at, byte) in device.contents[at].range(offset..offset + len as u32) {
            bytes[(held_at - offset) as usize] = *byte;
        }
        Ok(bytes)
    }

    /// Replaces bytes of a memory, whatever its pages and with no erase.
    pub fn poke_memory(&self, memory: &str, offset: u32, bytes: &[u8]) -> Result<(), LookupError> {
        let mut device = self.device();
        let at = device.memory_called(memory, offset, bytes.len())?;
        device.contents[at].extend((offset..).zip(bytes.iter().copied()));
        Ok(())
    }
}
