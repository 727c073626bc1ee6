//! A read: from the register pointer, or of a command's output.

use regsmith::support::{Crc, Direction};

use super::WRONG;
use super::checksums::{Checked, check};
use crate::input::capture::{End, Start};
use crate::replay::Replay;
use crate::replay::bare::Bare;
use crate::replay::commands::CommandElement;
use crate::replay::pending::{Call, I2cMessage, Pointer};
use crate::replay::transfer::{Kind, ProblemKind};

const NO_POINTER: &str =
    "the capture does not show where this read starts; `--pointer` can say that of its first read";

impl<'a> Replay<'a> {
    /// `request` is the write just before it.
    pub(super) fn i2c_read(
        &mut self,
        request: Option<I2cMessage>,
        reply: &I2cMessage,
        start: Start,
    ) {
        if let Some(request) = &request
            && let Some(coded) = self.coded(&request.bytes)
        {
            let transfer = self.coded_transfer(request.at, &coded, &reply.bytes);
            return self.end(transfer, &reply.end);
        }

        let command = request.as_ref().and_then(|request| self.command_in(request));
        let mut transfer = match (&request, command.filter(|element| element.command.has_output()))
        {
            (Some(request), Some(command)) => self.i2c_command(request, command),
            (Some(request), None) => {
                self.point(request.block, self.pointer_in(request));
                self.begin(request.at, Kind::Read, None)
            }
            (None, _) => self.begin(reply.at, Kind::Read, None),
        };

        let mut pointer = self.pointer_of(reply.block);
        let mut call = self.answering.take();
        let is_asked = call.is_some()
            || transfer.command.is_some()
            || request.as_ref().is_some_and(|request| self.is_readable(request));
        if !is_asked {
            match self.bare(self.i2c_codec, reply.block, Direction::Read, reply.bytes.len()) {
                Some(Bare::Register(address)) => {
                    pointer = Some(Pointer { address, advances: true })
                }
                Some(Bare::Command(command)) => call = Some(Call { command, has_defaults: true }),
                None => {}
            }
        }
        if call.is_none()
            && pointer.is_none()
            && transfer.command.is_none()
            && let Some(command) = self.command_of_reply(&reply.bytes)
        {
            transfer.note("the capture lacks the command; no other reply has this length");
            call = Some(Call { command, has_defaults: true });
        }

        let sent = request.as_ref().map_or(&[][..], |request| &request.bytes);
        let len = match (&call, pointer) {
            (Some(call), _) => Some(call.command.output_len(&reply.bytes)),
            (None, Some(pointer)) => {
                self.single_len(pointer.address, Direction::Read, &reply.bytes)
            }
            (None, None) => None,
        };
        let crc = match (&call, pointer) {
            (Some(call), _) => self.i2c_codec.command_crc(call.command.code),
            (None, Some(pointer)) => self.i2c_codec.register_crc(pointer.address),
            (None, None) => self.frames().1,
        };
        let data = self.reply_data(reply, crc, sent, start, len);
        transfer.address = match &call {
            Some(call) => Some(call.command.code),
            None => pointer.map(|pointer| pointer.address),
        };

        match (data, call, pointer) {
            (Some(data), Some(call), _) => self.answer(&mut transfer, call, &data),
            (Some(data), None, Some(pointer)) => {
                self.access(&mut transfer, pointer, Direction::Read, &data)
            }
            (data, call, _) => {
                match data {
                    Some(_) => transfer.note(NO_POINTER),
                    None => transfer.report(ProblemKind::Checksum, WRONG),
                }
                match call {
                    Some(call) => {
                        transfer.command = Some(call.command);
                        transfer.data.extend(&reply.bytes);
                        transfer.add_bytes(None, None, &reply.bytes);
                    }
                    None => self.name_start(&mut transfer, Direction::Read, &reply.bytes),
                }
                if let Some((pointer, crc)) = pointer.zip(crc) {
                    self.miss(pointer.address, crc.data_len(reply.bytes.len()));
                }
                if self.part.auto_increment {
                    self.point(reply.block, None);
                }
            }
        }

        if reply.end == End::Cut {
            self.point(reply.block, None);
        }
        self.end(transfer, &reply.end);
    }

    /// The command whose output a reply must be, if it can be nothing else.
    fn command_of_reply(&self, wire: &[u8]) -> Option<CommandElement<'a>> {
        let part = self.part;
        let len = self.frames().1.map_or(wire.len(), |crc| crc.data_len(wire.len()));
        let may_be_other = part.auto_increment
            || part.moves_any_length()
            || part
                .registers
                .iter()
                .any(|register| register.layout.len() >= len || register.layout.len() == 1);
        if may_be_other || len == 0 || self.has_gaps {
            return None;
        }
        self.commands.with_output_len(len)
    }

    /// `None` if a checksum is wrong. A host may leave out the last one.
    fn reply_data(
        &self,
        reply: &I2cMessage,
        crc: Option<Crc>,
        sent: &[u8],
        start: Start,
        len: Option<usize>,
    ) -> Option<Vec<u8>> {
        let Some(crc) = crc else { return Some(reply.bytes.clone()) };
        let covered: &[&[u8]] = match start {
            Start::Repeated => &[sent],
            Start::Fresh => &[&[]],
            Start::Unknown => &[sent, &[]],
        };

        // With no register to give its length, a PEC cannot be told from data.
        let is_open =
            len.is_none() && (reply.is_short() || sent.is_empty() || !self.part.auto_increment);
        let len = if is_open { Some(reply.bytes.len()) } else { len };
        covered.iter().find_map(|sent| {
            match check(crc, crc.before_read(reply.chip.unwrap_or(0), sent), &reply.bytes, len) {
                Checked::Holds(data) | Checked::Unchecked(data) => Some(data),
                Checked::Fails => None,
            }
        })
    }
}
