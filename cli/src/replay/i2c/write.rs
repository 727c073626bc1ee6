//! A write: to registers, or of a command.

use regsmith::support::{Direction, Per};

use super::WRONG;
use super::checksums::{Checked, sent_data};
use crate::input::capture::End;
use crate::replay::Replay;
use crate::replay::bare::Bare;
use crate::replay::commands::CommandElement;
use crate::replay::map::Target;
use crate::replay::pending::{I2cMessage, Pointer};
use crate::replay::transfer::{Kind, ProblemKind, Transfer};

impl<'a> Replay<'a> {
    /// The data that the chip takes from a write. SMBus leaves it to the host to send a PEC.
    fn taken(
        &self,
        message: &I2cMessage,
        checked: Checked,
    ) -> Result<Vec<u8>, Option<&'static str>> {
        let is_optional = self.frames().1.is_some_and(|crc| crc.per == Per::Transfer);
        match checked {
            Checked::Holds(data) => Ok(data),
            Checked::Unchecked(_) if message.is_short() => Err(None),
            Checked::Unchecked(data) if is_optional || message.has_hidden_pec => Ok(data),
            Checked::Unchecked(_) => Err(Some("a checksum is missing, so the chip takes nothing")),
            Checked::Fails => Err(Some(WRONG)),
        }
    }

    /// Ends a write that no read has followed.
    pub(in crate::replay) fn settle_request(&mut self) {
        let Some(message) = self.request.take() else { return };
        let transfer = if let Some(command) = self.command_in(&message) {
            self.i2c_command(&message, command)
        } else if let Some(coded) = self.coded(&message.bytes) {
            self.coded_transfer(message.at, &coded, &message.bytes[coded.header_len..])
        } else {
            self.i2c_write(&message)
        };
        self.end(transfer, &message.end);
    }

    pub(super) fn i2c_command(
        &mut self,
        message: &I2cMessage,
        command: CommandElement<'a>,
    ) -> Transfer<'a> {
        let code_len = self.part.code_len(command.code) as usize;
        let len = command.input_len(&message.bytes[code_len..]);
        let is_refused = matches!(message.end, End::ByteRefused(_));

        let crc = self.i2c_codec.command_crc(command.code);
        match self.taken(message, sent_data(message, crc, code_len, Some(len))) {
            Ok(input) if !is_refused => self.call(message.at, command, &input),
            taken => {
                let mut transfer = self.begin(message.at, Kind::Command, Some(command.code));
                if let Err(Some(problem)) = taken {
                    transfer.report(ProblemKind::Checksum, problem);
                }
                self.point(command.code, None);
                transfer.command = Some(command);
                transfer
            }
        }
    }

    fn i2c_write(&mut self, message: &I2cMessage) -> Transfer<'a> {
        let pointer = match self.bare_write(message) {
            Some(Bare::Register(address)) => Some(Pointer { address, advances: true }),
            _ => self.pointer_in(message),
        };
        let mut transfer =
            self.begin(message.at, Kind::Write, pointer.map(|pointer| pointer.address));
        let is_listed = pointer.is_some_and(|pointer| {
            !matches!(self.target(pointer.address, Direction::Write, 0), Target::Unlisted)
        });

        let meant = self
            .code_in(message)
            .and_then(|(code, _)| self.commands.with_code(code, self.page()).into_iter().next());
        let Some(pointer) = pointer else {
            return self.unreadable_write(transfer, message, meant);
        };
        if !is_listed && meant.is_some() {
            return self.unreadable_write(transfer, message, meant);
        }

        let header_len = self.frames().0.of(pointer.address).address_bytes;
        let wire = &message.bytes[header_len..];
        let len = self.single_len(pointer.address, Direction::Write, wire);
        let crc = self.i2c_codec.register_crc(pointer.address);
        match self.taken(message, sent_data(message, crc, header_len, len)) {
            Ok(data) => self.access(&mut transfer, pointer, Direction::Write, &data),
            Err(problem) => {
                if let Some(problem) = problem {
                    transfer.report(ProblemKind::Checksum, problem);
                }
                self.name_start(&mut transfer, Direction::Write, wire);
                self.point(pointer.address, wire.is_empty().then_some(pointer));
            }
        }

        if message.is_short() {
            transfer.problems.retain(|problem| problem.kind != ProblemKind::Frame);
        }
        if message.end == End::Cut {
            self.point(pointer.address, None);
        }
        transfer
    }

    /// A write that has no whole address, or the code of `command` and not its input.
    fn unreadable_write(
        &mut self,
        mut transfer: Transfer<'a>,
        message: &I2cMessage,
        command: Option<CommandElement<'a>>,
    ) -> Transfer<'a> {
        if !message.is_short() {
            let problem = match command {
                Some(command) => format!("{} gets an input of the wrong length", command.name),
                None => "it ends within the address".to_owned(),
            };
            transfer.report(ProblemKind::Frame, problem);
        }
        transfer.address = None;
        transfer.data.clone_from(&message.bytes);
        transfer.add_bytes(None, None, &message.bytes);
        self.point(message.block, None);
        transfer
    }
}
