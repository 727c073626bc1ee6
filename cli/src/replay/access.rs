//! Moves the data of a read or a write through the registers, as the pointer advances.

use regsmith::support::{Codec, Direction};
use regsmith_codegen::model::{Addressing, PageMode};

use super::half::Written;
use super::map::Target;
use super::pending::Pointer;
use super::transfer::{Item, ProblemKind, Shown, Transfer};
use super::{Replay, checks};
use crate::input::dump::ElementId;
use crate::values::reading::{Bits, View};

const ASSUMED: &str =
    "the description has no `auto_increment`; the pointer is taken to advance all the same";
const UNKNOWN_STEP: &str = "the description does not say where the pointer goes next; see \
                            `auto_increment` and `addressing`";
const REPEATS: &str = "the pointer does not advance, so the transfer stays at one register";
const STAYS: &str = "the pointer is not told to advance, so only the first byte is explained";

impl<'a> Replay<'a> {
    /// What lies at an address on the present page.
    pub(super) fn target(&self, address: u32, direction: Direction, left: usize) -> Target<'_> {
        self.map.at(address, direction, left, self.page())
    }

    /// The present page, if the part has pages and the capture has shown it.
    pub(super) fn page(&self) -> Option<u64> {
        self.memory.code(self.part.page_field()?, 0)
    }

    /// Names the register at an address, for a transfer that has moved nothing there.
    pub(super) fn name_start(
        &self,
        transfer: &mut Transfer<'a>,
        direction: Direction,
        bytes: &[u8],
    ) {
        let name = match transfer.address.map(|address| self.target(address, direction, 0)) {
            Some(Target::Register(ids, _)) => Some(&*self.registers[ids[0]].name),
            Some(Target::Closed(id, _)) => Some(&*self.registers[id].name),
            Some(Target::Fifo(fifos)) => Some(&*fifos[0].name),
            Some(Target::Paged(_) | Target::Unlisted) | None => None,
        };
        transfer.data = bytes.to_vec();
        transfer.add_bytes(name, transfer.address, bytes);
    }

    /// Notes that a read of `len` bytes has given nothing, where it was to give a part of a value.
    pub(super) fn miss(&mut self, address: u32, len: usize) {
        if let Target::Register(ids, offset) = self.target(address, Direction::Read, len) {
            for id in ids {
                let layout = &self.registers[id].register.layout;
                self.memory.miss(id, Bits::from_wire(layout, offset, &vec![0; len]));
            }
        }
    }

    pub(super) fn point(&mut self, address: u32, pointer: Option<Pointer>) {
        let block = self.part.split_address(address).0;
        self.answering = None;
        if self.part.is_bare(address) {
            return;
        }
        match pointer {
            Some(pointer) => self.pointers.insert(block, pointer),
            None => self.pointers.remove(&block),
        };
    }

    /// Applies `data` from `start` on, and leaves the pointer behind it.
    pub(super) fn access(
        &mut self,
        transfer: &mut Transfer<'a>,
        start: Pointer,
        direction: Direction,
        data: &[u8],
    ) {
        if let Some(spot) = self.spot_at(start.address, direction) {
            return self.access_memory(transfer, start, spot, direction, data);
        }
        if data.is_empty() {
            self.name_start(transfer, direction, data);
            return self.point(start.address, Some(start));
        }

        transfer.data = data.to_vec();
        let advances = start.advances && self.may_advance();
        let stays = self.pointer_stays();
        let mut address = start.address;
        let mut rest = data;
        let after = loop {
            let reach = if advances { rest.len() } else { 1 };
            let (len, next) = self.step(transfer, address, direction, &rest[..reach]);
            let next = if stays { Some(address) } else { next };
            rest = &rest[len..];

            if rest.is_empty() {
                break match (advances, self.part.auto_increment, next) {
                    _ if stays => next,
                    (false, ..) | (true, false, None) => Some(address),
                    (true, true, next) => next,
                    // A chip of bytes may advance though its description does not promise so.
                    (true, false, Some(_)) => None,
                };
            }
            if direction == Direction::Write && self.part.paired_writes {
                break self.write_pairs(transfer, start.address, rest);
            }
            match next {
                Some(next) if advances => address = next,
                _ => {
                    transfer.note(if advances { UNKNOWN_STEP } else { STAYS });
                    transfer.add_bytes(None, None, rest);
                    break None;
                }
            }
            if !self.part.auto_increment {
                transfer.note(if stays { REPEATS } else { ASSUMED });
            }
        };
        self.point(start.address, after.map(|address| Pointer { address, ..start }));
    }

    /// Applies the addresses and values that follow the first of a write.
    fn write_pairs(&mut self, transfer: &mut Transfer<'a>, first: u32, rest: &[u8]) -> Option<u32> {
        let mut last = None;
        for pair in rest.chunks(2) {
            let sent = first & !0xFF | u32::from(pair[0]);
            let address = self.spi_address(sent, Direction::Write);
            if let [_, value] = pair {
                self.step(transfer, address, Direction::Write, &[*value]);
            } else {
                transfer.add_bytes(None, Some(address), &[]);
                last = Some(address);
            }
        }
        last
    }

    /// A bus with an increment flag has the last word.
    fn pointer_stays(&self) -> bool {
        let has_flag = |codec| match codec {
            Codec::Plain(format) | Codec::Checked(format, _) => format.increment_flag != 0,
            Codec::Packed(_) => false,
        };
        self.part.pointer_stays && !has_flag(self.i2c_codec) && !has_flag(self.spi_codec)
    }

    fn may_advance(&self) -> bool {
        let enable = self.part.paging.filter(|paging| paging.mode == PageMode::Increment);
        enable.is_none_or(|paging| self.memory.code(paging.field, 0) != Some(0))
    }

    /// Applies the first of `data` to what is at `address`. Gives how many bytes that takes, and
    /// the next address if the description settles it.
    pub(super) fn step(
        &mut self,
        transfer: &mut Transfer<'a>,
        address: u32,
        direction: Direction,
        data: &[u8],
    ) -> (usize, Option<u32>) {
        if let Some(len) = self.pass_window(transfer, address, direction, data) {
            return (len, address.checked_add(len as u32));
        }

        let registers = self.registers;
        let is_write = direction == Direction::Write;
        let share = |id: ElementId, offset: usize| {
            &data[..data.len().min(registers[id].register.layout.len() - offset)]
        };

        let (id, bytes) = match self.target(address, direction, data.len()) {
            Target::Fifo(fifos) => {
                self.access_fifo(transfer, &fifos, address, direction, data);
                return (data.len(), None);
            }
            Target::Unlisted => return self.step_unlisted(transfer, address, direction, data),
            Target::Paged(ids) => {
                transfer.note("the capture has not shown the page yet");
                transfer.add_bytes(None, Some(address), data);
                if is_write {
                    for id in ids {
                        self.memory.forget(id);
                    }
                }
                return (data.len(), None);
            }
            Target::Closed(id, offset) => {
                let bytes = share(id, offset);
                checks::closed(transfer, &registers[id], direction, bytes);
                transfer.add_bytes(Some(&registers[id].name), Some(address), bytes);
                (id, bytes)
            }
            Target::Register(ids, offset) => {
                let bytes = share(ids[0], offset);
                for id in &ids {
                    let bits = Bits::from_wire(&registers[*id].register.layout, offset, bytes);
                    let shown = match direction {
                        Direction::Read => self.read(*id, bits),
                        Direction::Write => self.write(transfer, *id, bits),
                    };
                    match shown {
                        Some(shown) => transfer.items.push(Item::Register(&registers[*id], shown)),
                        None => {
                            transfer.add_bytes(Some(&registers[*id].name), Some(address), bytes)
                        }
                    }
                }
                (ids[0], bytes)
            }
        };

        let is_sure = self.part.auto_increment;
        let step = match (registers[id].register.layout.len(), self.part.addressing) {
            (1, _) => Some(1),
            _ if self.port_at(address).is_some() => Some(bytes.len() as u32),
            (_, Some(Addressing::PerByte)) if is_sure => Some(bytes.len() as u32),
            (len, Some(Addressing::PerRegister)) if is_sure && bytes.len() == len => Some(1),
            _ => None,
        };
        (bytes.len(), step.and_then(|step| address.checked_add(step)))
    }

    fn step_unlisted(
        &self,
        transfer: &mut Transfer<'a>,
        address: u32,
        direction: Direction,
        data: &[u8],
    ) -> (usize, Option<u32>) {
        let is_bytes = self.map.widest == 1 || self.part.addressing == Some(Addressing::PerByte);
        let bytes = if is_bytes { &data[..1] } else { data };

        let is_told =
            transfer.problems.iter().any(|problem| problem.kind == ProblemKind::UnknownAddress);
        if direction == Direction::Write && !is_told && !checks::only_passes(transfer, bytes) {
            let shown = self.part.show_address(address);
            let message = format!("{} has no register at {shown}", self.part.name);
            transfer.report(ProblemKind::UnknownAddress, message);
        }
        transfer.add_bytes(None, Some(address), bytes);
        (bytes.len(), if is_bytes { address.checked_add(1) } else { None })
    }

    fn read(&mut self, id: ElementId, bits: Bits) -> Option<Shown<'a>> {
        let bits = self.memory.read(id, bits)?;
        Some(self.shown_register(id, &bits, View::Held))
    }

    fn write(
        &mut self,
        transfer: &mut Transfer<'a>,
        id: ElementId,
        mut bits: Bits,
    ) -> Option<Shown<'a>> {
        let element = &self.registers[id];
        let layout = &element.register.layout;
        let has_byte_addresses =
            self.part.addressing == Some(Addressing::PerByte) || element.register.window.is_some();
        if !bits.is_whole() && !has_byte_addresses {
            let mut message =
                format!("{} gets only some of its {} bytes", element.name, layout.len());
            if self.part.addressing.is_none() {
                message += "; if each has an address, the description needs `addressing: per_byte`";
            }
            transfer.report(ProblemKind::Frame, message);
            self.memory.forget(id);
            return None;
        }

        let before = self.memory.held.get(&id).cloned();
        self.check_preconditions(transfer, id, &bits);
        self.memory.write(id, &bits);
        let written = bits.clone();
        let held = before.as_ref().map_or(Bits::unknown(layout), |held| held.bits.clone());
        self.written.push(Written { id, bits: bits.clone(), before: held });
        if !bits.is_whole()
            && let Some(held) = self.memory.held.get(&id)
        {
            bits = held.bits.clone();
            bits.overlay(&written);
        }

        let shown = self.shown_register(id, &bits, View::Written);
        checks::reserved(transfer, element, &shown.reading, &written, before.as_ref());
        self.check_reset(transfer, id, &written, before.as_ref());
        let stored = &self.registers.effects(id).stored;
        let is_told = stored.iter().zip(&bits.known).all(|(all, known)| all & !known == 0);
        is_told.then_some(shown)
    }
}
