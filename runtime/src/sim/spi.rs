//! Takes the bytes of an SPI transaction apart, as the chip would.

use alloc::vec;
use alloc::vec::Vec;
use core::time::Duration;

use embedded_hal::spi::Operation;

use super::bare::Bare;
use super::device::Device;
use super::faults::BusError;
use super::responder::Responder;
use super::table::Size;
use crate::bus::codec::{Codec, Direction, FrameFormat, Header};

impl Device {
    /// Chip select is low throughout, so the chip sees one run of bytes however it is cut up.
    pub fn spi(&mut self, operations: &mut [Operation<'_, u8>]) -> Result<(), BusError> {
        let codec = self.part.spi.ok_or(BusError::NoSpi)?;
        let only_reads = operations.iter().all(|operation| matches!(operation, Operation::Read(_)));
        let mut sent = Vec::new();
        let mut buffers = Vec::new();
        let mut waited = Duration::ZERO;
        for operation in operations {
            let start = sent.len();
            let buffer: &mut [u8] = match operation {
                Operation::Read(buffer) => buffer,
                Operation::Write(bytes) => {
                    sent.extend_from_slice(bytes);
                    &mut []
                }
                Operation::Transfer(buffer, bytes) => {
                    sent.extend_from_slice(bytes);
                    buffer
                }
                Operation::TransferInPlace(buffer) => {
                    sent.extend_from_slice(buffer);
                    buffer
                }
                Operation::DelayNs(nanos) => {
                    waited += Duration::from_nanos((*nanos).into());
                    &mut []
                }
            };
            sent.resize(sent.len().max(start + buffer.len()), 0);
            buffers.extend((start..).zip(buffer));
        }

        let mut received = vec![0; sent.len()];
        self.damage.request.apply(&mut sent);
        match codec {
            Codec::Packed(packing) => self.packed_frame(packing, &sent, &mut received),
            _ if only_reads && self.has_output_waiting() => self.read_on(&mut received)?,
            _ if only_reads
                && let Some(bare) = self.bare(codec, 0, Direction::Read, sent.len()) =>
            {
                self.bare_read(bare, &mut received)?;
            }
            _ if only_reads && self.answering.is_some() => self.read_on(&mut received)?,
            Codec::Plain(format) | Codec::Checked(format, _) => {
                self.clock(format, &sent, &mut received, !buffers.is_empty())?;
            }
        }

        self.damage.reply.apply(&mut received);
        for (at, byte) in buffers {
            *byte = received[at];
        }
        self.advance(waited);
        Ok(())
    }

    fn bare_read(&mut self, bare: Bare, received: &mut [u8]) -> Result<(), BusError> {
        match bare {
            Bare::Register(address) => self.at_bare(address, |device| device.read(received)),
            Bare::Command(at) => self.run(at, self.responders[at].code, &[], received)?,
        }
        Ok(())
    }

    /// The position of the command that `is_meant` and takes just the clocks of `rest`, and its
    /// input.
    fn clocked_command<'a>(
        &self,
        rest: &'a [u8],
        is_meant: impl Fn(&Responder) -> bool,
    ) -> Option<(usize, &'a [u8])> {
        for (at, responder) in self.responders.iter().enumerate() {
            let command = responder.command;
            let output = match command.output {
                _ if !command.wait.is_zero() => 0,
                Size::Fixed(len) => len,
                Size::Block(max) => 1 + max,
            };
            if is_meant(responder)
                && let Some(len) = command.input.len_in(rest)
                && rest.len() == len + output
            {
                return Some((at, &rest[..len]));
            }
        }
        None
    }

    /// `listens` tells a read from a write where no flag does.
    fn clock(
        &mut self,
        format: FrameFormat,
        sent: &[u8],
        received: &mut [u8],
        listens: bool,
    ) -> Result<(), BusError> {
        if format.has_status
            && let Some(first) = received.first_mut()
        {
            *first = self.frame_status();
        }

        let code_len = self.part.command_bytes;
        if let Some((Header { address: code, .. }, rest)) =
            FrameFormat::plain(code_len).decode(sent)
            && let Some((at, input)) =
                self.clocked_command(rest, |responder| self.has_code(responder, code))
        {
            return self.run(at, code, input, &mut received[code_len + input.len()..]);
        }

        if let Some((header, rest)) = FrameFormat::plain(code_len).decode(sent)
            && let Some(coded) = self.coded(header.address, rest)
        {
            let input_len =
                if coded.direction == Direction::Read { coded.header_len } else { rest.len() };
            self.transfer_coded(&coded, &rest[..input_len], &mut received[code_len + input_len..]);
            return Ok(());
        }

        let Some((header, data)) = format.decode(sent) else {
            return self.unaddressed(format, sent, received).unwrap_or(Ok(()));
        };
        // A driver that listens only for the status still sends its data.
        let has_data = format.has_status && data.iter().any(|byte| *byte != 0);
        let unflagged = if listens && !has_data { Direction::Read } else { Direction::Write };
        let direction = header.direction.unwrap_or(unflagged);

        let listed = self.listed_address(format, header.address, direction);
        if listed.is_none()
            && let Some(result) = self.unaddressed(format, sent, received)
        {
            return result;
        }
        self.point(listed.unwrap_or(header.address), header.advances);
        if direction == Direction::Write {
            self.write(data);
        } else if let Some(received) = received.get_mut(format.address_bytes + format.dummy_bytes..)
        {
            self.read(received);
        }
        Ok(())
    }

    /// The address that is meant, with any bits that the flags have replaced.
    fn listed_address(&self, format: FrameFormat, sent: u32, direction: Direction) -> Option<u32> {
        if self.is_listed(sent) {
            return Some(sent);
        }
        let cells = self.memory.cells.iter().flat_map(|cell| self.memory.addresses_of(cell));
        let queues = self.queues.iter().map(|queue| queue.address);
        let mut all = cells.chain(queues).chain(self.window_addresses());
        all.find(|listed| format.reaches(sent, direction, *listed))
    }

    /// Takes a frame that starts with no address, unless the part has nothing bare that it fits.
    fn unaddressed(
        &mut self,
        format: FrameFormat,
        sent: &[u8],
        received: &mut [u8],
    ) -> Option<Result<(), BusError>> {
        let is_bare =
            |responder: &Responder| format.is_bare(responder.code) && self.is_on_page(responder);
        if let Some((at, input)) = self.clocked_command(sent, is_bare) {
            return Some(self.run(
                at,
                self.responders[at].code,
                input,
                &mut received[input.len()..],
            ));
        }

        let codec = Codec::Plain(format);
        if let Some(Bare::Register(address)) = self.bare(codec, 0, Direction::Write, sent.len()) {
            self.at_bare(address, |device| device.write(sent));
            return Some(Ok(()));
        }
        let bare = self.bare(codec, 0, Direction::Read, sent.len())?;
        Some(self.bare_read(bare, received))
    }
}
