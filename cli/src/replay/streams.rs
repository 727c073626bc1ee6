//! Explains the transfers of memories, and the records that are read from FIFOs.

use regsmith::support::{Direction, FrameFormat};
use regsmith_codegen::model::{ChipMemory, FifoId, Origin, Way};

use super::Replay;
use super::map::{FifoElement, Target};
use super::pending::Pointer;
use super::transfer::{Change, Item, Measurement, ProblemKind, Record, Stored, Transfer};
use crate::input::capture::Moment;
use crate::values::reading::{Bits, View, measure};

/// Where a transfer starts in a memory.
#[derive(Clone, Copy)]
pub struct Spot<'a> {
    memory: &'a ChipMemory,
    offset: u32,
}

/// A transfer that starts with a memory's code.
pub struct Coded<'a> {
    spot: Spot<'a>,
    pub direction: Direction,
    /// How many bytes come before the data.
    pub header_len: usize,
}

impl<'a> Replay<'a> {
    /// The byte of a memory at an address, unless a register is there.
    pub(super) fn spot_at(&self, address: u32, direction: Direction) -> Option<Spot<'a>> {
        let memories = self.part.memories.iter().filter(|memory| memory.way == Way::Address);
        for memory in memories {
            if let Some(offset) = memory.offset_of(address)
                && !matches!(self.target(address, direction, 0), Target::Register(_, 0))
            {
                return Some(Spot { memory, offset });
            }
        }
        None
    }

    /// What the first bytes of a transfer ask of a memory.
    pub(super) fn coded(&self, sent: &[u8]) -> Option<Coded<'a>> {
        let code_len = self.part.command_bytes as usize;
        let (code, rest) = FrameFormat::plain(code_len).decode(sent)?;

        for memory in &self.part.memories {
            let Way::Coded(codes) = memory.way else { continue };
            let read = memory.reads().into_iter().find(|(read, _)| *read == code.address);
            let (direction, dummy_bytes) = if let Some((_, dummy_bytes)) = read {
                (Direction::Read, dummy_bytes)
            } else if codes.write == Some(code.address) {
                (Direction::Write, 0)
            } else {
                continue;
            };

            let header_len = code_len + (codes.address_bytes + dummy_bytes) as usize;
            if sent.len() >= header_len
                && let Some((header, _)) =
                    FrameFormat::plain(codes.address_bytes as usize).decode(rest)
                && let Some(offset) = memory.offset_of(header.address)
            {
                return Some(Coded { spot: Spot { memory, offset }, direction, header_len });
            }
        }
        None
    }

    /// Starts the transfer of such a header and its data.
    pub(super) fn coded_transfer(
        &mut self,
        at: Moment,
        coded: &Coded<'a>,
        data: &[u8],
    ) -> Transfer<'a> {
        let Spot { memory, offset } = coded.spot;
        let mut transfer = self.begin(at, coded.direction.into(), Some(memory.address_of(offset)));
        self.move_bytes(&mut transfer, coded.spot, coded.direction, data);
        self.answering = None;
        transfer
    }

    /// Applies data at an address, and leaves the pointer behind it.
    pub(super) fn access_memory(
        &mut self,
        transfer: &mut Transfer<'a>,
        start: Pointer,
        spot: Spot<'a>,
        direction: Direction,
        data: &[u8],
    ) {
        let address = self.move_bytes(transfer, spot, direction, data);
        self.point(start.address, Some(Pointer { address, ..start }));
    }

    /// Gives the address of the byte that comes next.
    fn move_bytes(
        &mut self,
        transfer: &mut Transfer<'a>,
        Spot { memory, offset }: Spot<'a>,
        direction: Direction,
        data: &[u8],
    ) -> u32 {
        transfer.data = data.to_vec();
        transfer.items.push(Item::Memory(Stored { memory, offset, bytes: data.to_vec() }));

        let is_write = direction == Direction::Write && !data.is_empty();
        let round = if is_write { memory.page.unwrap_or(memory.size) } else { memory.size };
        let start = offset - offset % round;
        let end = u64::from(offset - start) + data.len() as u64;

        if is_write && !memory.writable {
            transfer.report(ProblemKind::ReadOnly, format!("{} is read-only", memory.name));
        } else if is_write {
            if end > round.into() {
                let what = if memory.page.is_some() { "its page" } else { &memory.name };
                let over = end - u64::from(round);
                let message = format!(
                    "the write passes the end of {what}, so its last {over} byte(s) land from \
                     0x{start:02X} on"
                );
                transfer.report(ProblemKind::PageWrap, message);
            }
            if !memory.write_time().is_zero() {
                self.writing = Some((transfer.at, memory));
            }
        }
        memory.address_of(start + (end % u64::from(round)) as u32)
    }

    /// Whether the chip may refuse its address at a moment, as it is still writing to a memory.
    pub(super) fn may_be_writing(&self, at: Moment) -> bool {
        let Some((began, memory)) = self.writing else { return false };
        match (began.time, at.time) {
            // The time of a write is that of its start, so its bytes are allowed for too.
            (Some(began), Some(now)) => {
                now - began <= memory.write_time().as_secs_f64() + SLOWEST_WRITE
            }
            _ => true,
        }
    }

    /// Adds data that one of some FIFOs at an address has moved.
    pub(super) fn access_fifo(
        &self,
        transfer: &mut Transfer<'a>,
        fifos: &[&FifoElement],
        address: u32,
        direction: Direction,
        data: &[u8],
    ) {
        let may_be = |element: &&&FifoElement| {
            self.part[element.id].requires().iter().all(|test| {
                let code = test.field().and_then(|field| self.memory.code(field, element.position));
                code.is_none_or(|code| test.accepts(code))
            })
        };
        let possible: Vec<_> = fifos.iter().filter(may_be).collect();

        let mut whole = 0;
        match possible[..] {
            _ if direction == Direction::Write => {}
            [only] => whole = self.add_records(transfer, only.id, only.position, data),
            [first, second, ..] if self.part[first.id].record().is_some() => {
                transfer.note(format!(
                    "the capture has not shown whether these are records of {} or of {}",
                    first.name, second.name
                ))
            }
            _ => {}
        }
        if whole < data.len() {
            let name = &possible.first().map_or(fifos[0], |element| element).name;
            transfer.add_bytes(Some(name), Some(address), &data[whole..]);
        }
    }

    /// Gives how many of the bytes are whole records.
    fn add_records(
        &self,
        transfer: &mut Transfer<'a>,
        id: FifoId,
        position: usize,
        data: &[u8],
    ) -> usize {
        let part = self.part;
        let Some(layout) = part[id].record() else { return 0 };

        let records = data.chunks_exact(layout.len());
        let whole = data.len() - records.remainder().len();
        for wire in records {
            let bits = Bits::from_wire(layout, 0, wire);
            let mut shown = self.shown(layout, &bits, None, View::Held, 0);
            shown.changes = (0..shown.reading.fields.len()).map(|at| (at, Change::Value)).collect();

            let measurements = self.measure_record(transfer, id, position, &bits);
            transfer.items.push(Item::Record(Record { fifo: &part[id], shown, measurements }));
        }

        if whole < data.len() {
            transfer.note(format!("the read ends within a record of {}", part[id].name));
        }
        whole
    }

    fn measure_record(
        &self,
        transfer: &mut Transfer<'a>,
        id: FifoId,
        position: usize,
        record: &Bits,
    ) -> Vec<Measurement<'a>> {
        let part = self.part;
        let held = |origin| match origin {
            Origin::Record(own) if own == id => Some(record),
            _ => self.memory.of(origin, position).map(|held| &held.bits),
        };

        let mut all = Vec::new();
        for measurement in &part.measurements {
            if !part.origins(&[measurement.formula]).contains(&Origin::Record(id)) {
                continue;
            }
            match measure(self.board, measurement, held) {
                Some(value) if value.is_known() => {
                    all.push(Measurement { name: measurement.name.clone(), value, is_new: true });
                }
                Some(value) => transfer.note(format!("{} is {value}", measurement.name)),
                None => {}
            }
        }
        all
    }
}

/// The seconds that 256 bytes take at 100 kHz, with some to spare.
const SLOWEST_WRITE: f64 = 0.025;
