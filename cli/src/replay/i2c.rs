//! Takes I²C messages apart: a write that may be a request, and the read that answers it.

use regsmith::support::{Codec, Crc, Direction, FrameFormat, Per};
use regsmith_codegen::model::BLOCK_SHIFT;

use super::Replay;
use super::access::Pointer;
use super::checksums::{Checked, check};
use super::commands::CommandElement;
use super::map::Target;
use super::run::Call;
use super::transfer::{Kind, ProblemKind, Transfer};
use crate::capture::{End, I2c, Moment, Start};

const WRONG: &str = "a checksum is wrong, so no value is taken from this transfer";

/// A message, and whom it is for.
pub struct Request {
    at: Moment,
    /// `None` where a log has a variable in its place, and no `--address` says more.
    chip: Option<u8>,
    /// What its I²C address adds to the addresses of registers.
    block: u32,
    bytes: Vec<u8>,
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
        let I2c { chip, direction, bytes, start } = message;
        let block = chip.filter(|chip| self.part.i2c_blocks().contains(chip));
        let block = block.map_or(0, |chip| u32::from(chip) << BLOCK_SHIFT);
        let chip = chip.or(self.board.address).or(self.board.own_address());
        let own = Request { at, chip, block, bytes, end };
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
        let mut transfer = self.begin(own.at, direction.into(), address);
        match self.command_in(own) {
            Some(command) => transfer.command = Some(command),
            None => header
                .into_iter()
                .for_each(|(_, rest)| self.name_start(&mut transfer, direction, rest)),
        }
        if own.end != End::AddressRefused {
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

    /// The data of a write after its header.
    fn sent_data(&self, own: &Request, header_len: usize, len: Option<usize>) -> Checked {
        let (header, wire) = own.bytes.split_at(header_len);
        match self.frames().1.filter(|crc| !crc.reads_only) {
            Some(crc) => check(crc, crc.before_write(own.chip.unwrap_or(0), header), wire, len),
            None => Checked::Holds(wire.to_vec()),
        }
    }

    /// The data that the chip takes from a write. SMBus leaves it to the host to send a PEC.
    fn taken(&self, own: &Request, checked: Checked) -> Result<Vec<u8>, Option<&'static str>> {
        let is_optional = self.frames().1.is_some_and(|crc| crc.per == Per::Transfer);
        match checked {
            Checked::Holds(data) => Ok(data),
            Checked::Unchecked(_) if own.is_short() => Err(None),
            Checked::Unchecked(data) if is_optional => Ok(data),
            Checked::Unchecked(_) => Err(Some("a checksum is missing, so the chip takes nothing")),
            Checked::Fails => Err(Some(WRONG)),
        }
    }

    /// How many bytes of data a PEC follows, where the pointer does not go on.
    fn single_len(&self, address: u32, direction: Direction, wire: &[u8]) -> Option<usize> {
        let Target::Register(ids, offset) = self.target(address, direction, 0) else { return None };
        let len = self.registers[ids[0]].register.layout.len() - offset;
        (!self.part.auto_increment || wire.len() <= len).then_some(len)
    }

    /// Ends a write that no read has followed.
    pub(super) fn settle_request(&mut self) {
        let Some(own) = self.request.take() else { return };
        let transfer = match self.command_in(&own) {
            Some(command) => self.i2c_command(&own, command),
            None => self.i2c_write(&own),
        };
        self.end(transfer, &own.end);
    }

    fn i2c_command(&mut self, own: &Request, command: CommandElement<'a>) -> Transfer<'a> {
        let code_len = self.part.command_bytes as usize;
        let len = command.input_len(&own.bytes[code_len..]);
        let is_refused = matches!(own.end, End::ByteRefused(_));
        match self.taken(own, self.sent_data(own, code_len, Some(len))) {
            Ok(input) if !is_refused => self.call(own.at, command, &input),
            taken => {
                let mut transfer = self.begin(own.at, Kind::Command, Some(command.code));
                if let Err(Some(message)) = taken {
                    transfer.report(ProblemKind::Checksum, message);
                }
                self.point(command.code, None);
                transfer.command = Some(command);
                transfer
            }
        }
    }

    fn i2c_write(&mut self, own: &Request) -> Transfer<'a> {
        let pointer = self.pointer_in(own);
        let mut transfer = self.begin(own.at, Kind::Write, pointer.map(|it| it.address));
        let is_listed = pointer.is_some_and(|it| {
            !matches!(self.target(it.address, Direction::Write, 0), Target::Unlisted)
        });
        let meant = self.code_in(own).and_then(|(code, _)| self.commands.with_code(code).first());
        let (Some(pointer), None) = (pointer, meant.filter(|_| !is_listed)) else {
            if !own.is_short() {
                let message = meant.map_or("it ends within the address".to_owned(), |it| {
                    format!("{} gets an input of the wrong length", it.name)
                });
                transfer.report(ProblemKind::Frame, message);
            }
            transfer.address = None;
            transfer.data.clone_from(&own.bytes);
            transfer.add_bytes(None, None, &own.bytes);
            self.point(own.block, None);
            return transfer;
        };
        let header_len = self.frames().0.address_bytes;
        let wire = &own.bytes[header_len..];
        let len = self.single_len(pointer.address, Direction::Write, wire);
        match self.taken(own, self.sent_data(own, header_len, len)) {
            Ok(data) => self.access(&mut transfer, pointer, Direction::Write, &data),
            Err(message) => {
                message.into_iter().for_each(|it| transfer.report(ProblemKind::Checksum, it));
                self.name_start(&mut transfer, Direction::Write, wire);
                self.point(pointer.address, Some(pointer).filter(|_| wire.is_empty()));
            }
        }
        if own.is_short() {
            transfer.problems.retain(|problem| problem.kind != ProblemKind::Frame);
        }
        if own.end == End::Cut {
            self.point(pointer.address, None);
        }
        transfer
    }

    fn i2c_read(&mut self, request: Option<Request>, own: &Request, start: Start) {
        let command = request.as_ref().and_then(|it| self.command_in(it));
        let mut transfer = match (&request, command.filter(|it| it.command.has_output())) {
            (Some(request), Some(command)) => self.i2c_command(request, command),
            (Some(request), None) => {
                self.point(request.block, self.pointer_in(request));
                self.begin(request.at, Kind::Read, None)
            }
            (None, _) => self.begin(own.at, Kind::Read, None),
        };
        let sent = request.as_ref().map_or(&[][..], |it| &it.bytes);
        let pointer = self.pointers.get(&self.part.split_address(own.block).0).copied();
        let call = self.answering.take().or_else(|| {
            let is_open = pointer.is_none() && transfer.command.is_none();
            let command = self.only_giver(&own.bytes).filter(|_| is_open)?;
            transfer.note("the capture lacks the command; no other reply has this length");
            Some(Call { command, has_defaults: true })
        });
        let len = match (&call, pointer) {
            (Some(call), _) => Some(call.command.output_len(&own.bytes)),
            (None, Some(pointer)) => self.single_len(pointer.address, Direction::Read, &own.bytes),
            (None, None) => None,
        };
        let data = self.reply_data(own, sent, start, len);
        transfer.address = call.as_ref().map(|it| it.command.code).or(pointer.map(|it| it.address));
        match (data, call, pointer) {
            (Some(data), Some(call), _) => self.answer(&mut transfer, call, &data),
            (Some(data), None, Some(pointer)) => {
                self.access(&mut transfer, pointer, Direction::Read, &data)
            }
            (data, call, _) => {
                match data {
                    Some(_) => transfer.note("the capture does not show where this read starts"),
                    None => transfer.report(ProblemKind::Checksum, WRONG),
                }
                match call {
                    Some(call) => {
                        transfer.command = Some(call.command);
                        transfer.data.extend(&own.bytes);
                        transfer.add_bytes(None, None, &own.bytes);
                    }
                    None => self.name_start(&mut transfer, Direction::Read, &own.bytes),
                }
                self.point(own.block, pointer.filter(|_| !self.part.auto_increment));
            }
        }
        if own.end == End::Cut {
            self.point(own.block, None);
        }
        self.end(transfer, &own.end);
    }

    /// The command whose output a reply must be, if it can be nothing else.
    fn only_giver(&self, wire: &[u8]) -> Option<CommandElement<'a>> {
        let part = self.part;
        let len = self.frames().1.map_or(wire.len(), |crc| crc.data_len(wire.len()));
        let may_be_other = part.auto_increment
            || !part.fifos.is_empty()
            || part.registers.iter().any(|it| it.layout.len() >= len || it.layout.len() == 1);
        self.commands.giving(len).filter(|_| !may_be_other && len > 0)
    }

    /// `None` if a checksum is wrong. A host may leave out the last one.
    fn reply_data(
        &self,
        own: &Request,
        sent: &[u8],
        start: Start,
        len: Option<usize>,
    ) -> Option<Vec<u8>> {
        let Some(crc) = self.frames().1 else { return Some(own.bytes.clone()) };
        let covered: &[&[u8]] = match start {
            Start::Repeated => &[sent],
            Start::Fresh => &[&[]],
            Start::Unknown => &[sent, &[]],
        };
        // With no register to give its length, a PEC cannot be told from data.
        let is_open =
            len.is_none() && (own.is_short() || sent.is_empty() || !self.part.auto_increment);
        let len = if is_open { Some(own.bytes.len()) } else { len };
        covered.iter().find_map(|sent| {
            match check(crc, crc.before_read(own.chip.unwrap_or(0), sent), &own.bytes, len) {
                Checked::Holds(data) | Checked::Unchecked(data) => Some(data),
                Checked::Fails => None,
            }
        })
    }
}
