//! A write: to registers, or of a command.

use regsmith::support::{Direction, Per};

use super::checksums::{Checked, check};
use super::{Request, WRONG};
use crate::input::capture::End;
use crate::replay::Replay;
use crate::replay::commands::CommandElement;
use crate::replay::map::Target;
use crate::replay::transfer::{Kind, ProblemKind, Transfer};

impl<'a> Replay<'a> {
    /// The data of a write after its header.
    pub(super) fn sent_data(
        &self,
        own: &Request,
        header_len: usize,
        len: Option<usize>,
    ) -> Checked {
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
            Checked::Unchecked(data) if is_optional || own.has_hidden_pec => Ok(data),
            Checked::Unchecked(_) => Err(Some("a checksum is missing, so the chip takes nothing")),
            Checked::Fails => Err(Some(WRONG)),
        }
    }

    /// Ends a write that no read has followed.
    pub(in crate::replay) fn settle_request(&mut self) {
        let Some(own) = self.request.take() else { return };
        let transfer = match self.command_in(&own) {
            Some(command) => self.i2c_command(&own, command),
            None => self.i2c_write(&own),
        };
        self.end(transfer, &own.end);
    }

    pub(super) fn i2c_command(
        &mut self,
        own: &Request,
        command: CommandElement<'a>,
    ) -> Transfer<'a> {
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
}
