//! Takes the bytes of an SPI transaction apart, as the chip would.

use alloc::vec;
use alloc::vec::Vec;
use core::time::Duration;

use embedded_hal::spi::Operation;

use super::device::Device;
use super::faults::BusError;
use super::responder::Responder;
use super::table::Size;
use crate::bus::codec::{Codec, Direction, FrameFormat};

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

    /// The position of the command that takes just these clocks, and its input.
    fn clocked_command<'a>(&self, sent: &'a [u8]) -> Option<(usize, &'a [u8])> {
        let (header, rest) = FrameFormat::plain(self.part.command_bytes).decode(sent)?;
        let input = |Responder { command, code, .. }: &Responder| {
            if *code != header.address {
                return None;
            }
            let len = command.input.len_in(rest)?;
            let output = match command.output {
                _ if !command.wait.is_zero() => 0,
                Size::Fixed(len) => len,
                Size::Block(max) => 1 + max,
            };
            (rest.len() == len + output).then(|| &rest[..len])
        };
        self.responders.iter().enumerate().find_map(|(at, responder)| Some((at, input(responder)?)))
    }

    /// `listens` tells a read from a write where no flag does.
    fn clock(
        &mut self,
        format: FrameFormat,
        sent: &[u8],
        received: &mut [u8],
        listens: bool,
    ) -> Result<(), BusError> {
        if let Some((at, input)) = self.clocked_command(sent) {
            return self.run(at, input, &mut received[self.part.command_bytes + input.len()..]);
        }

        let code_len = self.part.command_bytes;
        if let Some((header, rest)) = FrameFormat::plain(code_len).decode(sent)
            && let Some(coded) = self.coded(header.address, rest)
        {
            let input_len =
                if coded.direction == Direction::Read { coded.header_len } else { rest.len() };
            self.transfer_coded(&coded, &rest[..input_len], &mut received[code_len + input_len..]);
            return Ok(());
        }

        let Some((header, data)) = format.decode(sent) else { return Ok(()) };
        let reads = header.direction.map_or(listens, |direction| direction == Direction::Read);
        // The flags have replaced any such bits in the register's own address.
        let is_sent = |listed: &u32| format.without_flags(*listed) == header.address;
        let cells = self.memory.cells.iter().flat_map(|cell| self.memory.addresses_of(cell));
        let listed = cells.chain(self.queues.iter().map(|queue| queue.address)).find(is_sent);
        self.point(listed.unwrap_or(header.address), header.advances);
        if !reads {
            self.write(data);
        } else if let Some(received) = received.get_mut(format.address_bytes + format.dummy_bytes..)
        {
            self.read(received);
        }
        Ok(())
    }
}
