//! Follows the messages of a capture as the chip would, and tells what each transfer has done.
//!
//! `i2c`, `spi` and `packed` take frames apart. `access` and `run` apply what is in them to the
//! `memory`, and `checks`, `halves` and `watchdog` find what is wrong. `values` works the rest out.

mod access;
mod bare;
mod changes;
mod checks;
mod choice;
mod commands;
mod gaps;
mod half;
mod halves;
mod i2c;
mod map;
mod memory;
mod packed;
mod passage;
mod pending;
mod run;
mod spi;
mod stated;
mod status;
mod streams;
mod traffic;
mod transfer;
mod values;
mod watchdog;
mod windows;

pub use gaps::FORGETS;
pub use memory::Memory;
pub use stated::Stated;
pub use traffic::Traffic;
pub use transfer::{
    Bytes, Change, Item, Kind, Measurement, Problem, ProblemKind, Record, Shown, Stored, Transfer,
};

use std::collections::HashMap;
use std::mem;

use regsmith::support as rt;
use regsmith_codegen::model::{ChipMemory, Part};

use crate::input::capture::{Body, End, Failure, Message, Moment};
use crate::input::dump::Registers;
use crate::part::codec;
use crate::values::board::Board;
use commands::Commands;
use map::Map;
use pending::{Call, I2cMessage, Pipeline, Pointer};

/// The note on a transfer that resets the chip.
pub const RESETS: &str = "this resets the chip";

pub struct Replay<'a> {
    board: &'a Board<'a>,
    part: &'a Part,
    registers: &'a Registers<'a>,
    map: Map<'a>,
    commands: Commands<'a>,
    i2c_codec: rt::Codec,
    spi_codec: rt::Codec,
    pub memory: Memory<'a>,
    values: values::Values<'a>,
    watchdog: watchdog::Timer,
    /// Where a read with no address starts, by the I²C address of any block that has its own.
    pointers: HashMap<Option<u8>, Pointer>,
    /// An I²C write that the next message may turn into a read.
    request: Option<I2cMessage>,
    /// A command whose output has not been read.
    answering: Option<Call<'a>>,
    /// The start of a write of a memory, unless the chip has answered since.
    writing: Option<(Moment, &'a ChipMemory)>,
    pipeline: Pipeline,
    /// By the positions of their windows.
    passages: HashMap<usize, passage::Passage>,
    /// Whether the present transfer resets the chip.
    resets: bool,
    /// What the present transfer writes, and the values that wait for the rest of their bytes.
    written: Vec<half::Written>,
    halves: Vec<half::Half>,
    /// Whether the recorder has missed messages since the last transfer.
    follows_loss: bool,
    /// Whether the capture has lacked any message so far.
    has_gaps: bool,
    /// When the last reset happened.
    pub last_reset: Option<Moment>,
    done: Vec<Transfer<'a>>,
}

impl<'a> Replay<'a> {
    pub fn new(board: &'a Board<'a>, registers: &'a Registers<'a>) -> Self {
        let mut replay = Self {
            board,
            part: board.part,
            registers,
            map: Map::new(registers),
            commands: Commands::new(board.part),
            i2c_codec: codec::i2c(board.part),
            spi_codec: codec::spi(board.part),
            memory: Memory::new(registers),
            values: values::Values::new(board.part),
            watchdog: watchdog::Timer::default(),
            pointers: HashMap::new(),
            request: None,
            answering: None,
            writing: None,
            pipeline: Pipeline::default(),
            passages: HashMap::new(),
            resets: false,
            written: Vec::new(),
            halves: Vec::new(),
            follows_loss: false,
            has_gaps: false,
            last_reset: None,
            done: Vec::new(),
        };
        if let Some(address) = board.pointer {
            replay.point(address, Some(Pointer { address, advances: true }));
        }
        replay
    }

    /// Takes a message to or from the chip, and gives the transfers that it completes.
    pub fn take(&mut self, message: Message) -> Vec<Transfer<'a>> {
        let Message { at, body, end, .. } = message;
        match body {
            _ if let End::Unsure(reason) = &end => self.unsure(at, body, reason),
            Body::I2c(i2c) => self.i2c(at, i2c, end),
            Body::Spi(frame) => match self.spi_codec {
                rt::Codec::Packed(packing) => self.packed_frame(packing, at, &frame, &end),
                rt::Codec::Plain(format) | rt::Codec::Checked(format, _) => {
                    self.spi(format, at, &frame, &end);
                }
            },
            Body::Lost => self.lose(at),
        }

        // A transfer with half a value is not judged yet, and the later ones keep their places.
        let first = self.halves.iter().map(|half| half.serial).min().unwrap_or(self.memory.serial);
        let count = self.done.len() - (self.memory.serial - first) as usize;
        self.done.drain(..count).collect()
    }

    /// The transfers that still wait for a next message.
    pub fn finish(&mut self) -> Vec<Transfer<'a>> {
        self.settle();
        self.settle_halves();
        mem::take(&mut self.done)
    }

    fn settle(&mut self) {
        self.settle_request();
        self.settle_pipeline();
    }

    fn begin(&mut self, at: Moment, kind: Kind, address: Option<u32>) -> Transfer<'a> {
        let mut transfer = Transfer::new(at, kind, address);
        if mem::take(&mut self.follows_loss) {
            transfer.note(format!("events are lost before this transfer, {FORGETS}"));
        }
        self.watchdog.pass(self.part, &mut self.memory, &mut transfer);
        transfer
    }

    /// `end` is that of the transfer's last message.
    fn end(&mut self, mut transfer: Transfer<'a>, end: &End) {
        match end {
            End::Whole | End::Unsure(_) => {}
            End::Cut => transfer.note("the capture lacks the end of this transfer"),
            End::AddressRefused => {
                transfer.report(ProblemKind::Nack, "NACK: the chip does not answer its address");
            }
            End::ByteRefused(byte) => {
                let message = format!("NACK: the chip refuses the byte 0x{byte:02X}");
                transfer.report(ProblemKind::Nack, message);
            }
            End::Early => {
                transfer.note("it starts with the capture, which may lack its first bytes");
                transfer.problems.retain(|problem| problem.kind != ProblemKind::UnknownAddress);
            }
            End::Failed(Failure { text, is_nack: true, .. }) => {
                transfer.report(ProblemKind::Nack, format!("NACK: it fails with `{text}`"));
            }
            End::Failed(Failure { text, .. }) => {
                transfer.report(ProblemKind::Failed, format!("it fails with `{text}`"));
            }
        }

        if let End::Failed(Failure { is_partial: true, .. }) = end {
            transfer.note(format!("some of what it writes may have taken effect, {FORGETS}"));
            self.memory.forget_all();
        }
        self.follow_halves(&mut transfer, end);
        self.values.tell(self.board, self.registers, &self.memory, &mut transfer);
        if !matches!(end, End::AddressRefused | End::Failed(_)) {
            self.watchdog.feed(self.part, &self.memory, &transfer);
        }
        if transfer.kind != Kind::Read {
            self.memory.last_write = self.memory.serial;
        }

        if mem::take(&mut self.resets) {
            transfer.note(RESETS);
            // Nothing stays of what such a write gives the other bits.
            let reserved = [ProblemKind::ReservedBit, ProblemKind::ReservedCode];
            transfer.problems.retain(|problem| !reserved.contains(&problem.kind));
            self.halves.clear();
            self.memory.reset();
            self.pointers.clear();
            self.passages.clear();
            self.watchdog = watchdog::Timer::default();
            self.last_reset = Some(transfer.at);
        }

        self.memory.next();
        self.done.push(transfer);
    }
}
