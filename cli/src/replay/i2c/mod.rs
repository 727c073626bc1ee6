//! Takes I²C messages apart: a write that may be a request, and the read that answers it.

mod checksums;
mod read;
mod write;

use regsmith::support::{Codec, Crc, Direction, FrameFormat};
use regsmith_codegen::model::BLOCK_SHIFT;

use super::Replay;
use super::access::Pointer;
use super::commands::CommandElement;
use super::map::Target;
use crate::input::capture::{End, I2c, Moment};
use checksums::Checked;

const WRONG: &str = "a checksum is wrong, so no value is taken from this transfer";

/// A message, and whom it is for.
pub struct Request {
    at: Moment,
    /// `None` where a log has a variable in its place, and no `--address` says more.
    chip: Option<u8>,
    /// What its I²C address adds to the addresses of registers.
    block: u32,
    bytes: Vec<u8>,
    has_hidden_pec: bool,
    end: End,
}

impl Request {
    /// Whether it may lack bytes that the host has sent or meant to send.
    fn is_short(&self) -> bool {
        self.end != End::Whole
    }
}

impl<'a> Replay<'a> {
    fn frames(&self) -> (FrameFormat, Option<Crc>) {
        match self.codec(self.part.i2c.as_ref().map(|i2c| i2c.codec)) {
            Codec::Plain(format) => (format, None),
            Codec::Checked(format, crc) => (format, Some(crc)),
            Codec::Packed(_) => (FrameFormat::plain(0), None),
        }
    }

    pub(super) fn i2c(&mut self, at: Moment, message: I2c, end: End) {
        let I2c { chip, direction, bytes, start, has_hidden_pec } = message;
        let block = chip.filter(|chip| self.part.i2c_blocks().contains(chip));
        let block = block.map_or(0, |chip| u32::from(chip) << BLOCK_SHIFT);
        let chip = chip.or(self.board.address).or(self.board.own_address());
        let own = Request { at, chip, block, bytes, has_hidden_pec, end };
        let is_unheard = matches!(own.end, End::AddressRefused | End::Failed(_));
        let is_answer = direction == Direction::Read && !is_unheard;
        let request = self.request.take_if(|request| is_answer && request.block == block);
        self.settle_request();
        if is_unheard {
            self.unheard(&own, direction);
        } else if let Codec::Packed(packing) = self.codec(self.part.i2c.as_ref().map(|it| it.codec))
        {
            self.packed_message(packing, at, direction, block, &own.bytes, &own.end);
        } else if direction == Direction::Read {
            self.i2c_read(request, &own, start);
        } else if !own.bytes.is_empty() || matches!(own.end, End::ByteRefused(_)) {
            // A write of no bytes only looks whether the chip is there.
            let may_ask = own.end == End::Whole && self.may_ask(&own);
            self.request = Some(own);
            if !may_ask {
                self.settle_request();
            }
        }
    }

    /// A message that has failed as a whole. A log may still show what it was to be.
    fn unheard(&mut self, own: &Request, direction: Direction) {
        let header = self.frames().0.decode(&own.bytes).filter(|_| !own.bytes.is_empty());
        let address = header.map(|(header, _)| own.block | header.address);
        let failure = if let End::Failed(failure) = &own.end { Some(failure) } else { None };
        let is_read = direction == Direction::Read || failure.is_some_and(|it| it.is_read);
        let meant = if is_read { Direction::Read } else { Direction::Write };
        let pointer = self.pointers.get(&self.part.split_address(own.block).0).map(|it| it.address);
        let address = address.or(pointer.filter(|_| is_read));
        let mut transfer = self.begin(own.at, meant.into(), address);
        match self.command_in(own) {
            Some(command) => transfer.command = Some(command),
            None => self.name_start(&mut transfer, meant, header.map_or(&[], |(_, rest)| rest)),
        }
        if let Some(address) = address.filter(|_| is_read) {
            self.miss(address, 1);
        }
        if failure.is_some_and(|it| it.is_partial) {
            transfer.note("some of its writes may have taken effect, so no register is known");
            self.memory.forget_all();
        }
        if failure.is_some() && direction == Direction::Write {
            self.point(own.block, None);
        }
        self.end(transfer, &own.end);
    }

    fn may_ask(&self, own: &Request) -> bool {
        let is_pointer = own.bytes.len() == self.frames().0.address_bytes;
        match self.command_in(own) {
            Some(command) => command.command.has_output() || is_pointer && self.is_readable(own),
            None => is_pointer,
        }
    }

    fn pointer_in(&self, own: &Request) -> Option<Pointer> {
        let (header, _) = self.frames().0.decode(&own.bytes)?;
        Some(Pointer { address: own.block | header.address, advances: header.advances })
    }

    fn is_readable(&self, own: &Request) -> bool {
        self.pointer_in(own).is_some_and(|pointer| {
            !matches!(
                self.target(pointer.address, Direction::Read, 0),
                Target::Unlisted | Target::Closed(..)
            )
        })
    }

    /// The code that a write would have as a command, and the bytes after it.
    fn code_in<'r>(&self, own: &'r Request) -> Option<(u32, &'r [u8])> {
        let (header, wire) =
            FrameFormat::plain(self.part.command_bytes as usize).decode(&own.bytes)?;
        Some((own.block | header.address, wire))
    }

    /// The command whose input a write has, with or without checksums.
    fn command_in(&self, own: &Request) -> Option<CommandElement<'a>> {
        let (code, wire) = self.code_in(own)?;
        let crc = self.frames().1.filter(|crc| !crc.reads_only);
        let input = match self.sent_data(own, self.part.command_bytes as usize, Some(wire.len())) {
            Checked::Holds(data) | Checked::Unchecked(data) => data,
            Checked::Fails => wire.to_vec(),
        };
        self.commands.find(code, &input, |it| {
            let len = it.input_len(wire);
            wire.len() == len || crc.is_some_and(|crc| wire.len() == crc.wire_len(len))
        })
    }

    /// How many bytes of data a PEC follows, where the pointer does not go on.
    fn single_len(&self, address: u32, direction: Direction, wire: &[u8]) -> Option<usize> {
        let Target::Register(ids, offset) = self.target(address, direction, 0) else { return None };
        let len = self.registers[ids[0]].register.layout.len() - offset;
        (!self.part.auto_increment || wire.len() <= len).then_some(len)
    }
}
