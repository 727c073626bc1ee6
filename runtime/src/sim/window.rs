//! What a simulated chip's window holds between transfers.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use super::memory::Memory;
use crate::bus::codec::Window;

#[derive(Clone, Debug)]
pub struct Port {
    window: Window,
    /// Among the part's windows.
    position: usize,
    selection: [u8; 2],
    buffer: Vec<u8>,
    seal: [u8; 2],
}

/// Some bytes of a cell: that cell, the position on the wire of the first, and their positions in the
/// window.
type Share = (usize, usize, Range<usize>);

impl Port {
    pub fn all(windows: &[Window]) -> Vec<Self> {
        let port = |(position, window): (usize, &Window)| {
            let buffer = vec![0; window.size];
            Self { window: *window, position, selection: [0; 2], buffer, seal: [0; 2] }
        };
        windows.iter().enumerate().map(port).collect()
    }

    /// Its own byte at an address of the bus.
    fn byte(&mut self, address: u32) -> Option<&mut u8> {
        let Window { select, data, seal, .. } = self.window;
        let places =
            [(select, &mut self.selection[..]), (data, &mut self.buffer), (seal, &mut self.seal)];
        for (start, bytes) in places {
            if let Some(byte) = bytes.get_mut(address.wrapping_sub(start) as usize) {
                return Some(byte);
            }
        }
        None
    }

    /// Puts its bytes among those of a read.
    pub fn show(&mut self, start: u32, data: &mut [u8]) {
        for (shown, offset) in data.iter_mut().zip(0..) {
            if let Some(byte) = self.byte(start.wrapping_add(offset)) {
                *shown = *byte;
            }
        }
    }

    /// Takes its bytes from a write. It gives what a sound seal writes to the cells: each cell, the
    /// position on the wire of its first byte, and the bytes.
    pub fn take(
        &mut self,
        memory: &Memory,
        start: u32,
        data: &[u8],
    ) -> Vec<(usize, usize, Vec<u8>)> {
        let mut writes = Vec::new();
        for (written, offset) in data.iter().zip(0..) {
            let address = start.wrapping_add(offset);
            let Some(byte) = self.byte(address) else { continue };
            *byte = *written;

            if address == self.window.select + 1 {
                self.load(memory);
            } else if address == self.window.seal + 1
                && let Some(sealed) = self.window.sealed(self.selection, &self.buffer, self.seal)
            {
                for (cell, first, here) in self.shares(memory, sealed.len()) {
                    if memory.cells[cell].views().any(|view| view.writable) {
                        writes.push((cell, first, sealed[here].to_vec()));
                    }
                }
            }
        }
        writes
    }

    /// It always gives a full buffer, with zeros where no register is.
    fn load(&mut self, memory: &Memory) {
        self.buffer.fill(0);
        for (cell, first, here) in self.shares(memory, self.buffer.len()) {
            let cell = &memory.cells[cell];
            let mut wire = cell.shown();
            cell.register.reorder(&mut wire);
            let len = here.len();
            self.buffer[here].copy_from_slice(&wire[first..first + len]);
        }
        self.seal = self.window.seal_of(self.selection, &self.buffer);
    }

    /// What lies in `len` bytes from the selected address on. Where registers overlap, as the replies
    /// to neighbouring subcommands do, the one that starts last has a byte.
    fn shares(&self, memory: &Memory, len: usize) -> Vec<Share> {
        let start = self.window.selected(self.position, self.selection);
        let mut shares = Vec::new();
        let mut done = 0;
        while done < len {
            let address = start + done as u32;
            let found = memory
                .cells
                .iter()
                .rposition(|cell| (address.wrapping_sub(cell.address) as usize) < cell.bytes.len());
            let Some(cell) = found else {
                done += 1;
                continue;
            };

            let first = (address - memory.cells[cell].address) as usize;
            let end = len.min(done + memory.cells[cell].bytes.len() - first);
            shares.push((cell, first, done..end));
            done = end;
        }
        shares
    }
}
