//! Takes apart the SPI frames that are an address and then data.

use regsmith::support::{Codec, Direction, FrameFormat};

use super::Replay;
use super::bare::Bare;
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

/// Whether a command takes just the clocks of these bytes after its code.
fn takes_clocks(element: &CommandElement<'_>, rest: &[u8]) -> bool {
    let output = rest.len().checked_sub(element.input_len(rest));
    match element.command.output_block {
        _ if element.command.wait.is_some() => output == Some(0),
        Some(_) => output.is_some_and(|len| len > 0),
        None => output == Some(element.output_len(&[])),
    }
}

impl<'a> Replay<'a> {
    /// The address that is meant, with any top bits that SPI has replaced by flags.
    pub(super) fn spi_address(&self, sent: u32, direction: Direction) -> u32 {
        let Codec::Plain(format) = self.spi_codec else { return sent };
        let flags = [0, format.read_flag, format.write_flag, format.read_flag | format.write_flag];
        let mut addresses = flags.into_iter().map(|bits| sent | bits >> format.address_shift);
        let is_meant = |address: &u32| {
            self.map.is_listed(*address) && format.reaches(sent, direction, *address)
        };
        addresses.find(is_meant).unwrap_or(sent)
    }

    pub(super) fn spi(&mut self, format: FrameFormat, at: Moment, frame: &Spi, end: &End) {
        if frame.sent.is_empty() {
            return;
        }
        if matches!(end, End::Failed(_)) {
            return self.failed_frame(format, at, frame, end);
        }
        if let Some(call) = self.answering.take_if(|_| is_filler(&frame.sent)) {
            let mut transfer = self.begin(at, Kind::Read, Some(call.command.code));
            self.answer(&mut transfer, call, frame.received.as_deref().unwrap_or_default());
            return self.end(transfer, end);
        }

        let command = self.clocked_command(frame);
        let has_code = command.is_some() || self.coded(&frame.sent).is_some();
        let bare = if has_code { None } else { self.bare_frame(format, frame) };
        let status = frame.received.as_ref().and_then(|bytes| bytes.first().copied());
        let has_status = format.has_status && bare.is_none();
        if has_status {
            self.learn_status(status);
        }

        let mut transfer = match (command, bare) {
            (Some(command), _) | (_, Some(Bare::Command(command))) => {
                self.spi_command(at, command, frame)
            }
            (_, Some(Bare::Register(address))) => {
                let direction = self.only_direction(address, &frame.sent);
                let pointer = Pointer { address, advances: true };
                self.spi_access(format, at, pointer, direction, frame, end)
            }
            (None, None) if let Some(coded) = self.coded(&frame.sent) => {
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
            }
            (None, None) => self.addressed_access(format, at, frame, end),
        };
        if has_status {
            self.add_status(&mut transfer, status);
        }
        self.end(transfer, end);
    }

    /// A log shows what it was to be, and nothing of that is applied.
    fn failed_frame(&mut self, format: FrameFormat, at: Moment, frame: &Spi, end: &End) {
        let command = self.clocked_command(frame);
        let header =
            if self.coded(&frame.sent).is_some() { None } else { format.decode(&frame.sent) };
        let mut transfer = self.begin(at, Kind::Write, None);
        match (command, header) {
            (Some(command), _) => {
                transfer.kind = Kind::Command;
                transfer.address = Some(command.code);
                transfer.command = Some(command);
            }
            (None, Some((header, data))) => {
                let address =
                    self.spi_address(header.address, header.direction.unwrap_or(Direction::Read));
                let direction = header.direction.or_else(|| self.only_direction(address, data));
                let direction = direction.unwrap_or(Direction::Read);
                transfer.kind = direction.into();
                transfer.address = Some(address);
                self.name_start(
                    &mut transfer,
                    direction,
                    if direction == Direction::Write { data } else { &[] },
                );
            }
            (None, None) => self.name_start(&mut transfer, Direction::Write, &frame.sent),
        }
        self.end(transfer, end);
    }

    /// What a frame is for, if it starts with no address that the part has.
    fn bare_frame(&self, format: FrameFormat, frame: &Spi) -> Option<Bare<'a>> {
        let bare = |direction| self.bare(self.spi_codec, 0, direction, frame.sent.len());
        if is_filler(&frame.sent)
            && let Some(read) = bare(Direction::Read)
        {
            return Some(read);
        }

        if let Some((header, _)) = format.decode(&frame.sent) {
            let direction = header.direction.unwrap_or(Direction::Write);
            if self.map.is_listed(self.spi_address(header.address, direction)) {
                return None;
            }
        }
        // A command may also have its output in the same frame.
        let mut commands = self.commands.bare(self.part, self.page()).into_iter();
        match commands.find(|element| takes_clocks(element, &frame.sent)) {
            Some(command) => Some(Bare::Command(command.clone())),
            None => bare(Direction::Write).or_else(|| bare(Direction::Read)),
        }
    }

    fn spi_command(
        &mut self,
        at: Moment,
        command: CommandElement<'a>,
        frame: &Spi,
    ) -> Transfer<'a> {
        let code_len = self.part.code_len(command.code) as usize;
        let input_end = code_len + command.input_len(&frame.sent[code_len..]);
        let mut transfer = self.call(at, command, &frame.sent[code_len..input_end]);
        if let Some(call) = self.answering.take_if(|_| frame.sent.len() > input_end) {
            let output = frame.received.as_ref().and_then(|bytes| bytes.get(input_end..));
            self.answer(&mut transfer, call, output.unwrap_or_default());
        }
        transfer
    }

    /// The command whose code a frame starts with, and which takes just its clocks.
    fn clocked_command(&self, frame: &Spi) -> Option<CommandElement<'a>> {
        let code_len = self.part.command_bytes as usize;
        let (header, rest) = FrameFormat::plain(code_len).decode(&frame.sent)?;
        self.commands.find(header.address, self.page(), rest, |element| takes_clocks(element, rest))
    }

    fn addressed_access(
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

        let address = self.spi_address(header.address, header.direction.unwrap_or(Direction::Read));
        let direction = header.direction.or_else(|| self.only_direction(address, data));
        let pointer = Pointer { address, advances: header.advances };
        self.spi_access(format, at, pointer, direction, frame, end)
    }

    fn spi_access(
        &mut self,
        format: FrameFormat,
        at: Moment,
        pointer: Pointer,
        direction: Option<Direction>,
        frame: &Spi,
        end: &End,
    ) -> Transfer<'a> {
        let address = pointer.address;
        let format = format.of(address);
        let data = &frame.sent[format.address_bytes..];
        let mut transfer =
            self.begin(at, direction.unwrap_or(Direction::Read).into(), Some(address));

        match (direction, &frame.received) {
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
