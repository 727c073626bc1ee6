//! Takes the bytes of an I²C or SPI transaction apart, as the chip would.

use alloc::vec;
use alloc::vec::Vec;
use core::time::Duration;

use embedded_hal::{i2c, spi};

use super::device::{Device, Pointer};
use super::faults::BusError;
use super::table::Command;
use super::transfer::Transfer;
use crate::bits::copy;
use crate::bus::format::{Direction, FrameFormat, Header};

impl Device {
    /// The command that `sent` starts with, if the sizes of the rest suit it.
    fn responder<'a>(
        &self,
        sent: &'a [u8],
        suits: impl Fn(&Command, usize) -> bool,
    ) -> Option<(usize, &'a [u8])> {
        let (Header { address: code, .. }, rest) =
            FrameFormat::plain(self.part.command_bytes).decode(sent)?;
        let at = self
            .responders
            .iter()
            .position(|it| it.code == code && suits(it.command, rest.len()))?;
        Some((at, rest))
    }

    /// Neighbouring reads act as one. Two writes in a row are refused, since real buses differ on
    /// them.
    pub fn i2c(
        &mut self,
        address: u8,
        mut operations: &mut [i2c::Operation<'_>],
    ) -> Result<(), BusError> {
        if self.i2c_address != Some(address) {
            return Err(BusError::Nack);
        }
        let is_write =
            |operation: &i2c::Operation<'_>| matches!(operation, i2c::Operation::Write(_));
        if operations.windows(2).any(|pair| pair.iter().all(is_write)) {
            return Err(BusError::SplitWrite);
        }
        while !operations.is_empty() {
            let mut sent = Vec::new();
            let mut buffers = Vec::new();
            if let [i2c::Operation::Write(bytes), ..] = operations {
                sent.extend_from_slice(bytes);
                operations = &mut operations[1..];
            }
            let reads = operations
                .iter()
                .take_while(|operation| matches!(operation, i2c::Operation::Read(_)))
                .count();
            let (reads, rest) = operations.split_at_mut(reads);
            for operation in reads {
                if let i2c::Operation::Read(buffer) = operation {
                    buffers.extend(buffer.iter_mut());
                }
            }
            let mut received = vec![0; buffers.len()];
            self.exchange(&sent, &mut received);
            buffers.into_iter().zip(received).for_each(|(to, from)| *to = from);
            operations = rest;
        }
        Ok(())
    }

    /// An I²C write and the read after it. Either may be empty.
    fn exchange(&mut self, sent: &[u8], received: &mut [u8]) {
        let suits = |Command(_, input, output): &Command, len| {
            len == *input && (received.is_empty() || *output > 0)
        };
        if let Some((at, input)) = self.responder(sent, suits) {
            self.answering = received.is_empty().then_some(at);
            return self.command(self.responders[at].code, input, received);
        }
        if let Some((Header { address, advances, .. }, data)) =
            self.part.i2c.and_then(|it| it.decode(sent))
        {
            self.answering = None;
            self.pointer = Pointer { address, advances };
            if !data.is_empty() {
                self.write(data);
            }
        }
        if received.is_empty() {
            return;
        }
        let Some(responder) = self.answering.take().map(|at| &self.responders[at]) else {
            return self.read(received);
        };
        received.fill(self.part.unlisted_reads);
        copy(&responder.response, received);
        self.log.push(Transfer::Read { address: responder.code, data: received.to_vec() });
    }

    /// Chip select is low throughout, so the chip sees one run of bytes however it is cut up.
    pub fn spi(&mut self, operations: &mut [spi::Operation<'_, u8>]) -> Result<(), BusError> {
        let format = self.part.spi.ok_or(BusError::NoSpi)?;
        let mut sent = Vec::new();
        let mut buffers = Vec::new();
        let mut waited = Duration::ZERO;
        for operation in operations {
            let start = sent.len();
            let buffer: &mut [u8] = match operation {
                spi::Operation::Read(buffer) => buffer,
                spi::Operation::Write(bytes) => {
                    sent.extend_from_slice(bytes);
                    &mut []
                }
                spi::Operation::Transfer(buffer, bytes) => {
                    sent.extend_from_slice(bytes);
                    buffer
                }
                spi::Operation::TransferInPlace(buffer) => {
                    sent.extend_from_slice(buffer);
                    buffer
                }
                spi::Operation::DelayNs(nanos) => {
                    waited += Duration::from_nanos((*nanos).into());
                    &mut []
                }
            };
            sent.resize(sent.len().max(start + buffer.len()), 0);
            buffers.extend((start..).zip(buffer));
        }
        let mut received = vec![0; sent.len()];
        self.clock(format, &sent, &mut received, !buffers.is_empty());
        buffers.into_iter().for_each(|(at, byte)| *byte = received[at]);
        self.advance(waited);
        Ok(())
    }

    /// `listens` tells a read from a write where no flag does.
    fn clock(&mut self, format: FrameFormat, sent: &[u8], received: &mut [u8], listens: bool) {
        if let Some((at, rest)) =
            self.responder(sent, |Command(_, input, output), len| len == input + output)
        {
            let code = self.responders[at].code;
            let len = self.responders[at].command.1;
            return self.command(
                code,
                &rest[..len],
                &mut received[self.part.command_bytes + len..],
            );
        }
        let Some((header, data)) = format.decode(sent) else { return };
        let reads = header.direction.map_or(listens, |direction| direction == Direction::Read);
        // The flags have replaced any such bits in the register's own address.
        let is_sent = |listed: &u32| format.without_flags(*listed) == header.address;
        let cells = self.memory.cells.iter().map(|cell| cell.address);
        let listed = cells.chain(self.queues.iter().map(|queue| queue.address)).find(is_sent);
        self.pointer =
            Pointer { address: listed.unwrap_or(header.address), advances: header.advances };
        if !reads {
            self.write(data);
        } else if let Some(received) = received.get_mut(format.address_bytes + format.dummy_bytes..)
        {
            self.read(received);
        }
    }
}
