//! Which register or command a transfer with no address is for.

use alloc::vec::Vec;

use super::device::Device;
use super::table::Size;
use crate::bus::codec::{Codec, Direction, bare_len, bare_target, block_of};

#[derive(Clone, Copy)]
pub enum Bare {
    /// What stands for its address.
    Register(u32),
    /// The position of a responder.
    Command(usize),
}

impl Device {
    /// What a transfer of `len` bytes on the wire reaches, in the block that starts at `block`.
    pub fn bare(&self, codec: Codec, block: u32, direction: Direction, len: usize) -> Option<Bare> {
        let (Codec::Plain(format) | Codec::Checked(format, _)) = codec else { return None };
        if !format.has_bare {
            return None;
        }

        let is_read = direction == Direction::Read;
        let is_here = |address| block_of(address) == block_of(block);
        let mut is_only_way = self.part.fifos.is_empty();
        let mut candidates = Vec::new();
        for register in self.part.registers {
            let address = register.site.address;
            let moves = if is_read { register.readable } else { register.writable };
            if moves && !format.is_bare(address) {
                is_only_way = false;
            } else if moves && is_here(address) {
                let whole = bare_len(codec.register_crc(address), direction, register.reset.len());
                candidates.push((Bare::Register(address), whole));
            }
        }

        for (at, responder) in self.responders.iter().enumerate() {
            let (command, code) = (responder.command, responder.code);
            if !format.is_bare(code) {
                is_only_way &= is_read;
                continue;
            }
            let starts_with_read = command.input == Size::Fixed(0)
                && command.output.max() > 0
                && command.wait.is_zero();
            if starts_with_read != is_read || !is_here(code) || !self.is_on_page(responder) {
                continue;
            }
            let size = if is_read { command.output } else { command.input };
            let whole = bare_len(codec.command_crc(code), direction, size.max());
            // Only a write of just its input runs it.
            if is_read || whole == len {
                candidates.push((Bare::Command(at), whole));
            }
        }
        bare_target(candidates, len, is_only_way && len > 0)
    }

    /// Moves the data of a bare register, and leaves the pointer where it is.
    pub fn at_bare(&mut self, address: u32, transfer: impl FnOnce(&mut Self)) {
        let pointer = self.pointer;
        self.point(address, true);
        transfer(self);
        self.pointer = pointer;
    }

    /// Whether any register, FIFO or window is at an address.
    pub fn is_listed(&self, address: u32) -> bool {
        let has_byte = |cell| self.memory.addresses_of(cell).contains(&address);
        self.memory.cells.iter().any(has_byte)
            || self.queues.iter().any(|queue| queue.address == address)
            || self.window_addresses().any(|port| port == address)
    }

    /// The addresses at which the transfers through its windows start.
    pub fn window_addresses(&self) -> impl Iterator<Item = u32> {
        self.part.windows.iter().flat_map(|window| [window.select, window.data, window.seal])
    }
}
