//! Follows the bytes that go through a window to the registers behind it.

use regsmith::support::Direction;

use super::Replay;
use super::map::Target;
use super::passage::{both, put};
use super::transfer::{ProblemKind, Transfer};
use crate::part::window::figures;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Port {
    Select,
    Data,
    Seal,
}

impl<'a> Replay<'a> {
    /// The position of the window that has an address, which part of it that is, the offset within
    /// that part, and how many bytes it has from there on.
    pub(super) fn port_at(&self, address: u32) -> Option<(usize, Port, usize, usize)> {
        for (at, window) in self.part.windows.iter().enumerate() {
            let ports = [Port::Select, Port::Data, Port::Seal];
            for ((first, len), port) in window.places().into_iter().zip(ports) {
                let offset = address.wrapping_sub(first);
                if offset < len {
                    return Some((at, port, offset as usize, (len - offset) as usize));
                }
            }
        }
        None
    }

    /// Takes the first of `data`, and gives how many bytes that is. `None` if no window has this
    /// address, or if a register has it too and is to be shown.
    pub(super) fn pass_window(
        &mut self,
        transfer: &mut Transfer<'a>,
        address: u32,
        direction: Direction,
        data: &[u8],
    ) -> Option<usize> {
        let (at, port, offset, room) = self.port_at(address)?;
        let bytes = &data[..data.len().min(room)];
        let window = &self.part.windows[at];
        let passage = self.passages.entry(at).or_default();

        let mut shown = 0;
        match port {
            Port::Select => {
                if direction == Direction::Write {
                    put(&mut passage.selection, offset, bytes);
                    (passage.data, passage.seal) = Default::default();
                }
                if matches!(self.target(address, direction, bytes.len()), Target::Register(..)) {
                    return None;
                }
            }
            Port::Data => {
                passage.put_data(offset, bytes);
                if direction == Direction::Read && offset == 0 {
                    shown = self.read_selected(transfer, at, bytes);
                }
            }
            Port::Seal => {
                put(&mut passage.seal, offset, bytes);
                if self.follow_seal(transfer, at, direction) {
                    shown = bytes.len();
                }
            }
        }

        if shown == 0 {
            let part = ["select", "data", "seal"][port as usize];
            transfer.add_bytes(Some(&format!("{} {part}", window.name)), Some(address), bytes);
        }
        Some(bytes.len())
    }

    fn selected(&self, at: usize) -> Option<u32> {
        let selection = both(self.passages.get(&at)?.selection)?;
        Some(figures(&self.part.windows[at]).selected(at, selection))
    }

    /// Shows the selected register, and gives how many bytes that has. What follows it may be left
    /// from an earlier reply.
    fn read_selected(&mut self, transfer: &mut Transfer<'a>, at: usize, bytes: &[u8]) -> usize {
        let Some(address) = self.selected(at) else {
            transfer.note("the capture has not shown the address that this window selects");
            return 0;
        };
        if !matches!(self.target(address, Direction::Read, bytes.len()), Target::Register(..)) {
            return 0;
        }
        self.step(transfer, address, Direction::Read, bytes).0
    }

    /// Checks a seal once both its bytes are known. True if it has written registers.
    fn follow_seal(
        &mut self,
        transfer: &mut Transfer<'a>,
        at: usize,
        direction: Direction,
    ) -> bool {
        let window = figures(&self.part.windows[at]);
        let passage = self.passages.entry(at).or_default();
        let Some(seal) = both(passage.seal) else { return false };
        passage.seal = [None; 2];

        let (selection, data) = (both(passage.selection), passage.known_data());
        let len = usize::from(seal[1].wrapping_sub(window.overhead));
        let (Some(selection), false) = (selection, (data.len() + 1..=window.size).contains(&len))
        else {
            transfer.note("the capture has not shown all that this seal covers");
            if direction == Direction::Write {
                self.forget_behind(at);
            }
            return false;
        };

        let address = window.selected(at, selection);
        let Some(sealed) = window.sealed(selection, &data, seal) else {
            let shown = self.part.show_address(address);
            let message = format!("the checksum or the length does not fit the data of {shown}");
            transfer.report(ProblemKind::Checksum, message);
            // The chip ignores such a write. What such a read has given is not to be trusted.
            if direction == Direction::Read {
                for id in self.registers.anywhere(address) {
                    self.memory.forget(*id);
                }
            }
            return false;
        };

        let mut done = 0;
        while direction == Direction::Write && done < sealed.len() {
            done += self.step(transfer, address + done as u32, direction, &sealed[done..]).0;
        }
        done > 0
    }

    fn forget_behind(&mut self, at: usize) {
        for (id, element) in self.registers.iter() {
            if element.register.window == Some(at) {
                self.memory.forget(id);
            }
        }
    }
}
