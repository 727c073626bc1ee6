//! A read: from the register pointer, or of a command's output.

use regsmith::support::Direction;

use super::checksums::{Checked, check};
use super::{Request, WRONG};
use crate::input::capture::{End, Start};
use crate::replay::Replay;
use crate::replay::commands::CommandElement;
use crate::replay::run::Call;
use crate::replay::transfer::{Kind, ProblemKind};

impl<'a> Replay<'a> {
    /// `request` is the write just before it.
    pub(super) fn i2c_read(&mut self, request: Option<Request>, own: &Request, start: Start) {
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
                if let Some((pointer, crc)) = pointer.zip(self.frames().1) {
                    self.miss(pointer.address, crc.data_len(own.bytes.len()));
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
