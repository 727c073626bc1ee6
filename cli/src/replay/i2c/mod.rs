//! Takes I²C messages apart: a write that may be a request, and the read that answers it.

mod checksums;
mod read;
mod write;

use regsmith::support::{Codec, Crc, Direction, FrameFormat};
use regsmith_codegen::model::BLOCK_SHIFT;

use super::Replay;
use super::bare::Bare;
use super::commands::CommandElement;
use super::map::Target;
use super::pending::{I2cMessage, Pointer};
use crate::input::capture::{End, Failure, I2c, Moment};
use checksums::{Checked, sent_data};

const WRONG: &str = "a checksum is wrong, so no value is taken from this transfer";

impl<'a> Replay<'a> {
    fn frames(&self) -> (FrameFormat, Option<Crc>) {
        match self.i2c_codec {
            Codec::Plain(format) => (format, None),
            Codec::Checked(format, crc) => (format, Some(crc)),
            Codec::Packed(_) => (FrameFormat::plain(0), None),
        }
    }

    pub(super) fn i2c(&mut self, at: Moment, message: I2c, end: End) {
        let I2c { chip, direction, bytes, start, has_hidden_pec } = message;
        let block = match chip {
            Some(chip) if self.part.i2c_blocks().contains(&chip) => u32::from(chip) << BLOCK_SHIFT,
            _ => 0,
        };
        let chip = chip.or(self.board.address).or(self.board.own_address());
        let mut message = I2cMessage { at, chip, block, bytes, has_hidden_pec, end };
        if direction == Direction::Write {
            self.excuse_missing_acknowledge(&mut message);
        }

        let has_failed = matches!(message.end, End::AddressRefused | End::Failed(_));
        let is_answer = direction == Direction::Read && !has_failed;
        let request = self.request.take_if(|request| is_answer && request.block == block);
        self.settle_request();

        let is_refused =
            matches!(message.end, End::AddressRefused | End::Failed(Failure { is_nack: true, .. }));
        if is_refused && self.may_be_writing(at) {
            let mut transfer = self.begin(at, direction.into(), None);
            transfer
                .note("the chip does not answer while it writes to its memory, which is no fault");
            return self.end(transfer, &End::Whole);
        }
        self.writing = None;

        if has_failed {
            self.failed_message(&message, direction);
        } else if let Codec::Packed(packing) = self.i2c_codec {
            self.packed_message(packing, at, direction, block, &message.bytes, &message.end);
        } else if direction == Direction::Read {
            self.i2c_read(request, &message, start);
        } else if !message.bytes.is_empty()
            || matches!(message.end, End::ByteRefused(_))
            || self.command_in(&message).is_some()
        {
            // Any other write of no bytes only looks whether the chip is there.
            let may_ask = message.end == End::Whole && self.may_ask(&message);
            self.request = Some(message);
            if !may_ask {
                self.settle_request();
            }
        }
    }

    /// Makes a write whole if it is a command that the chip need not acknowledge.
    fn excuse_missing_acknowledge(&self, message: &mut I2cMessage) {
        let mut bytes = message.bytes.clone();
        match &message.end {
            End::ByteRefused(byte) => bytes.push(*byte),
            End::AddressRefused | End::Failed(Failure { is_nack: true, is_read: false, .. }) => {}
            _ => return,
        }

        let whole = I2cMessage { bytes, end: End::Whole, ..*message };
        if self.command_in(&whole).is_some_and(|element| !element.command.is_acknowledged) {
            *message = whole;
        }
    }

    /// A message that has failed as a whole. A log may still show what it was to be.
    fn failed_message(&mut self, message: &I2cMessage, direction: Direction) {
        let header =
            if message.bytes.is_empty() { None } else { self.frames().0.decode(&message.bytes) };
        let failure = if let End::Failed(failure) = &message.end { Some(failure) } else { None };
        let is_read =
            direction == Direction::Read || failure.is_some_and(|failure| failure.is_read);
        let meant = if is_read { Direction::Read } else { Direction::Write };
        let address = match header {
            Some((header, _)) => Some(message.block | header.address),
            None if is_read => self.pointer_of(message.block).map(|pointer| pointer.address),
            None => None,
        };

        let mut transfer = self.begin(message.at, meant.into(), address);
        match self.command_in(message) {
            Some(command) => transfer.command = Some(command),
            None => self.name_start(&mut transfer, meant, header.map_or(&[], |(_, rest)| rest)),
        }

        if is_read && let Some(address) = address {
            self.miss(address, 1);
        }
        if failure.is_some() && direction == Direction::Write {
            self.point(message.block, None);
        }
        self.end(transfer, &message.end);
    }

    fn may_ask(&self, message: &I2cMessage) -> bool {
        if let Some(coded) = self.coded(&message.bytes) {
            return coded.direction == Direction::Read;
        }
        let is_pointer = message.bytes.len() == self.frames().0.address_bytes;
        match self.command_in(message) {
            Some(command) => {
                command.command.has_output() || is_pointer && self.is_readable(message)
            }
            None => is_pointer && self.bare_write(message).is_none(),
        }
    }

    /// Where a read with no address starts, in the block whose addresses start at `block`.
    fn pointer_of(&self, block: u32) -> Option<Pointer> {
        self.pointers.get(&self.part.split_address(block).0).copied()
    }

    fn pointer_in(&self, message: &I2cMessage) -> Option<Pointer> {
        let (header, _) = self.frames().0.decode(&message.bytes)?;
        Some(Pointer { address: message.block | header.address, advances: header.advances })
    }

    /// What a write is for, if it starts with no address that the part has.
    fn bare_write(&self, message: &I2cMessage) -> Option<Bare<'a>> {
        if self.pointer_in(message).is_some_and(|pointer| self.map.is_listed(pointer.address)) {
            return None;
        }
        self.bare(self.i2c_codec, message.block, Direction::Write, message.bytes.len())
    }

    fn is_readable(&self, message: &I2cMessage) -> bool {
        self.pointer_in(message).is_some_and(|pointer| {
            !matches!(
                self.target(pointer.address, Direction::Read, 0),
                Target::Unlisted | Target::Closed(..)
            )
        })
    }

    /// The code that a write would have as a command, and the bytes after it.
    fn code_in<'r>(&self, message: &'r I2cMessage) -> Option<(u32, &'r [u8])> {
        let (header, wire) =
            FrameFormat::plain(self.part.command_bytes as usize).decode(&message.bytes)?;
        Some((message.block | header.address, wire))
    }

    /// The command whose input a write has, with or without checksums.
    fn command_in(&self, message: &I2cMessage) -> Option<CommandElement<'a>> {
        if let Some(command) = self.coded_command_in(message) {
            return Some(command);
        }
        if let Some(Bare::Command(command)) = self.bare_write(message) {
            Some(command)
        } else {
            None
        }
    }

    fn coded_command_in(&self, message: &I2cMessage) -> Option<CommandElement<'a>> {
        let (code, wire) = self.code_in(message)?;
        let crc = self.i2c_codec.command_crc(code).filter(|crc| !crc.reads_only);
        let input =
            match sent_data(message, crc, self.part.command_bytes as usize, Some(wire.len())) {
                Checked::Holds(data) | Checked::Unchecked(data) => data,
                Checked::Fails => wire.to_vec(),
            };
        self.commands.find(code, self.page(), &input, |command| {
            let len = command.input_len(wire);
            wire.len() == len || crc.is_some_and(|crc| wire.len() == crc.wire_len(len))
        })
    }

    /// How many bytes of data a PEC follows, where the pointer does not go on.
    fn single_len(&self, address: u32, direction: Direction, wire: &[u8]) -> Option<usize> {
        let Target::Register(ids, offset) = self.target(address, direction, 0) else { return None };
        let len = self.registers[ids[0]].register.layout.len() - offset;
        let goes_on = self.part.auto_increment && !self.part.is_bare(address);
        (!goes_on || wire.len() <= len).then_some(len)
    }
}
