//! Takes apart the SPI frames that are an address and then data.

use regsmith::support::{Direction, FrameFormat};
use regsmith_codegen::model::Codec;

use super::Replay;
use super::commands::CommandElement;
use super::map::Target;
use super::pending::Pointer;
use super::transfer::{Kind, ProblemKind, Transfer};
use crate::input::capture::{End, Moment, Spi};

pub const NO_MISO: &str = "the capture lacks what the chip has sent";

/// What a host sends while it only listens.
fn is_filler(bytes: &[u8]) -> bool {
    [0x00, 0xFF].iter().any(|filler| bytes.iter().all(|byte| byte == filler))
}

impl<'a> Replay<'a> {
    /// The address that is meant, with any top bits that SPI has replaced by flags.
    pub(super) fn spi_address(&self, sent: u32) -> u32 {
        let format = self.part.spi.map(Codec::format).unwrap_or_default();
        let flags = [0, format.read_flag, format.write_flag, format.read_flag | format.write_flag];
        let mut addresses = flags.into_iter().map(|bits| sent | bits);
        addresses.find(|address| self.map.is_listed(*address)).unwrap_or(sent)
    }

    pub(super) fn spi(&mut self, format: FrameFormat, at: Moment, frame: &Spi, end: &End) {
        if frame.sent.is_empty() {
            return;
        }
        let transfer = if let Some(call) = self.answering.take_if(|_| is_filler(&frame.sent)) {
            let mut transfer = self.begin(at, Kind::Read, Some(call.command.code));
            self.answer(&mut transfer, call, frame.received.as_deref().unwrap_or_default());
            transfer
        } else if let Some((command, input_end)) = self.clocked_command(frame) {
            let input = &frame.sent[self.part.command_bytes as usize..input_end];
            let mut transfer = self.call(at, command, input);
            if let Some(call) = self.answering.take_if(|_| frame.sent.len() > input_end) {
                let output = frame.received.as_ref().and_then(|bytes| bytes.get(input_end..));
                self.answer(&mut transfer, call, output.unwrap_or_default());
            }
            transfer
        } else if let Some(coded) = self.coded(&frame.sent) {
            let moved = if coded.direction == Direction::Read {
                frame.received.as_ref()
            } else {
                Some(&frame.sent)
            };
            let data = moved.and_then(|bytes| bytes.get(coded.header_len..));
            let mut transfer = self.coded_transfer(at, &coded, data.unwrap_or_default());
            if moved.is_none() {
                transfer.note(NO_MISO);
            }
            transfer
        } else {
            self.spi_access(format, at, frame, end)
        };
        self.end(transfer, end);
    }

    /// The command that takes just these clocks, and where its input ends.
    fn clocked_command(&self, frame: &Spi) -> Option<(CommandElement<'a>, usize)> {
        let code_len = self.part.command_bytes as usize;
        let (header, rest) = FrameFormat::plain(code_len).decode(&frame.sent)?;
        let command = self.commands.find(header.address, rest, |element| {
            let output = rest.len().checked_sub(element.input_len(rest));
            match element.command.output_block {
                _ if element.command.wait.is_some() => output == Some(0),
                Some(_) => output.is_some_and(|len| len > 0),
                None => output == Some(element.output_len(&[])),
            }
        })?;
        let input_end = code_len + command.input_len(rest);
        Some((command, input_end))
    }

    fn spi_access(
        &mut self,
        format: FrameFormat,
        at: Moment,
        frame: &Spi,
        end: &End,
    ) -> Transfer<'a> {
        let Some((header, data)) = format.decode(&frame.sent) else {
            let mut transfer = self.begin(at, Kind::Write, None);
            self.name_start(&mut transfer, Direction::Write, &frame.sent);
            if *end == End::Whole {
                transfer.report(ProblemKind::Frame, "it ends within the address");
            }
            return transfer;
        };

        let address = self.spi_address(header.address);
        let direction = header.direction.or_else(|| self.only_direction(address, data));
        let mut transfer =
            self.begin(at, direction.unwrap_or(Direction::Read).into(), Some(address));
        let pointer = Pointer { address, advances: header.advances };

        match (direction, &frame.received) {
            (Some(Direction::Write), _) if matches!(end, End::Failed(_)) => {
                self.name_start(&mut transfer, Direction::Write, data);
            }
            (Some(Direction::Write), _) => {
                self.access(&mut transfer, pointer, Direction::Write, data)
            }
            (Some(Direction::Read), Some(received)) => {
                let data = received.get(format.address_bytes + format.dummy_bytes..);
                self.access(&mut transfer, pointer, Direction::Read, data.unwrap_or_default());
            }
            (Some(Direction::Read), None) => {
                transfer.note(NO_MISO);
                self.name_start(&mut transfer, Direction::Read, &[]);
            }
            (None, _) => {
                transfer.note("no flag tells whether this is a read, or a write of 00 or FF");
                self.name_start(&mut transfer, Direction::Read, &[]);
                if let Target::Register(ids, _) = self.target(address, Direction::Write, 0) {
                    for id in ids {
                        self.memory.forget(id);
                    }
                }
            }
        }

        if *end != End::Whole {
            transfer.problems.retain(|problem| problem.kind != ProblemKind::Frame);
        }
        transfer
    }

    /// Where no flag tells, the register or the data may.
    fn only_direction(&self, address: u32, data: &[u8]) -> Option<Direction> {
        let is_closed =
            |direction| matches!(self.target(address, direction, 0), Target::Closed(..));
        if is_closed(Direction::Read) || !is_filler(data) {
            Some(Direction::Write)
        } else if is_closed(Direction::Write) {
            Some(Direction::Read)
        } else {
            None
        }
    }
}
