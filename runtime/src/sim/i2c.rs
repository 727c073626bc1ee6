//! Takes the bytes of an I²C transaction apart, as the chip would.

use alloc::vec;
use alloc::vec::Vec;

use embedded_hal::i2c::Operation;

use super::bare::Bare;
use super::device::Device;
use super::faults::BusError;
use crate::bus::codec::{BLOCK_SHIFT, Codec, Crc, Direction, FrameFormat, Per};

/// A write, and the read after it. Either may be empty.
struct Exchange<'a> {
    /// The I²C address.
    chip: u8,
    /// What that adds to the addresses of registers.
    block: u32,
    /// Those of the register or the command that it has been found to be for.
    crc: Option<Crc>,
    sent: &'a [u8],
    received: &'a mut [u8],
}

impl Exchange<'_> {
    /// The data after a header of `len` bytes, unless a checksum is wrong or missing.
    fn data(&self, len: usize) -> Option<Vec<u8>> {
        let (header, wire) = self.sent.split_at_checked(len)?;
        let crc = match self.crc {
            Some(crc) if crc.guards_write(wire.len(), self.received.is_empty()) => crc,
            _ => return Some(wire.to_vec()),
        };

        let mut data = vec![0; crc.data_len(wire.len())];
        let is_whole = crc.per != Per::Word || data.len() % 2 == 0;
        let holds = crc.verify(crc.before_write(self.chip, header), wire, &mut data);
        (is_whole && holds).then_some(data)
    }

    /// Room for the data of the reply. `whole` is its size, if the chip has one in mind.
    fn room(&self, whole: Option<usize>) -> Vec<u8> {
        let len = self.received.len();
        let data_len = |crc: Crc| match whole {
            Some(whole) if crc.per == Per::Transfer => whole.min(len),
            _ => crc.data_len(len),
        };
        vec![0; self.crc.map_or(len, data_len)]
    }

    fn reply(&mut self, data: &[u8]) {
        // Past the end of its reply, a chip lets the line go high.
        self.received.fill(0xFF);
        match self.crc {
            Some(crc) => crc.protect(crc.before_read(self.chip, self.sent), data, self.received),
            None => self.received.copy_from_slice(data),
        }
    }
}

impl Device {
    /// Neighbouring reads act as one. Two writes in a row are refused, since real buses differ on
    /// them.
    pub fn i2c(&mut self, chip: u8, mut operations: &mut [Operation<'_>]) -> Result<(), BusError> {
        let codec = self.part.i2c.ok_or(BusError::Nack)?;
        let block = if self.part.i2c_blocks.contains(&chip) {
            u32::from(chip) << BLOCK_SHIFT
        } else if self.i2c_address == Some(chip) {
            0
        } else {
            return Err(BusError::Nack);
        };
        if self.now < self.writes_until {
            return Err(BusError::NotReady);
        }
        let is_write = |operation: &Operation<'_>| matches!(operation, Operation::Write(_));
        if operations.windows(2).any(|pair| pair.iter().all(is_write)) {
            return Err(BusError::SplitWrite);
        }

        while !operations.is_empty() {
            let mut sent = Vec::new();
            let mut buffers = Vec::new();
            if let [Operation::Write(bytes), ..] = operations {
                sent.extend_from_slice(bytes);
                operations = &mut operations[1..];
            }
            let reads = operations.iter().take_while(|operation| !is_write(operation)).count();
            let (reads, rest) = operations.split_at_mut(reads);
            for operation in reads {
                if let Operation::Read(buffer) = operation {
                    buffers.extend(buffer.iter_mut());
                }
            }

            let mut received = vec![0; buffers.len()];
            self.damage.request.apply(&mut sent);
            let exchange =
                Exchange { chip, block, crc: None, sent: &sent, received: &mut received };
            match codec {
                Codec::Plain(format) | Codec::Checked(format, _) => {
                    self.exchange(codec, format, exchange)?;
                }
                Codec::Packed(_) if !received.is_empty() => return Err(BusError::BadFrame),
                Codec::Packed(packing) => self.packed_write(packing, block, &sent)?,
            }

            self.damage.reply.apply(&mut received);
            for (to, from) in buffers.into_iter().zip(received) {
                *to = from;
            }
            operations = rest;
        }
        Ok(())
    }

    fn exchange(
        &mut self,
        codec: Codec,
        format: FrameFormat,
        mut exchange: Exchange<'_>,
    ) -> Result<(), BusError> {
        let is_read = !exchange.received.is_empty();
        let code_len = self.part.command_bytes;
        if let Some((header, _)) = FrameFormat::plain(code_len).decode(exchange.sent) {
            let code = exchange.block | header.address;
            exchange.crc = codec.command_crc(code);
            if let Some(input) = exchange.data(code_len)
                && let Some(at) = self.responder(code, &input, is_read)
            {
                return self.command(at, code, &input, exchange);
            }
        }

        if let Some((header, input)) = FrameFormat::plain(code_len).decode(exchange.sent)
            && let Some(coded) = self.coded(header.address, input)
        {
            self.transfer_coded(&coded, input, exchange.received);
            return Ok(());
        }

        let header = format.decode(exchange.sent);
        let is_addressed =
            header.is_some_and(|(header, _)| self.is_listed(exchange.block | header.address));
        if !is_addressed && let Some(bare) = self.bare_in(codec, &exchange) {
            return self.bare_exchange(codec, bare, exchange);
        }

        if let Some((header, rest)) = header {
            self.point(exchange.block | header.address, header.advances);
            exchange.crc = codec.register_crc(self.pointer.address);
            if !rest.is_empty() {
                self.write(&exchange.data(format.address_bytes).ok_or(BusError::BadFrame)?);
            }
        }
        if is_read {
            exchange.crc = match self.answering {
                Some((at, _)) => codec.command_crc(self.responders[at].code),
                None => codec.register_crc(self.pointer.address),
            };
            let mut data = exchange.room(self.next_len());
            self.read_on(&mut data)?;
            exchange.reply(&data);
        }
        Ok(())
    }

    fn command(
        &mut self,
        at: usize,
        code: u32,
        input: &[u8],
        mut exchange: Exchange<'_>,
    ) -> Result<(), BusError> {
        let mut output = exchange.room(Some(self.responders[at].output().len()));
        self.run(at, code, input, &mut output)?;
        exchange.reply(&output);
        if self.responders[at].command.is_acknowledged {
            Ok(())
        } else {
            Err(BusError::Unacknowledged)
        }
    }

    fn bare_in(&self, codec: Codec, exchange: &Exchange<'_>) -> Option<Bare> {
        let Exchange { block, sent, received, .. } = exchange;
        if !sent.is_empty() || received.is_empty() {
            self.bare(codec, *block, Direction::Write, sent.len())
        } else if self.has_output_waiting() {
            None
        } else {
            self.bare(codec, *block, Direction::Read, received.len())
        }
    }

    fn bare_exchange(
        &mut self,
        codec: Codec,
        bare: Bare,
        mut exchange: Exchange<'_>,
    ) -> Result<(), BusError> {
        let address = match bare {
            Bare::Register(address) => address,
            Bare::Command(at) => {
                let code = self.responders[at].code;
                exchange.crc = codec.command_crc(code);
                let input = exchange.data(0).ok_or(BusError::BadFrame)?;
                return self.command(at, code, &input, exchange);
            }
        };

        exchange.crc = codec.register_crc(address);
        if !exchange.sent.is_empty() {
            let data = exchange.data(0).ok_or(BusError::BadFrame)?;
            self.at_bare(address, |device| device.write(&data));
        }
        if !exchange.received.is_empty() {
            let cell = self.memory.reach(address, Direction::Read, 0);
            let mut data = exchange.room(cell.map(|cell| self.memory.cells[cell].bytes.len()));
            self.at_bare(address, |device| device.read(&mut data));
            exchange.reply(&data);
        }
        Ok(())
    }

    /// How many bytes the next read is to give, unless the pointer goes on for as long as it lasts.
    fn next_len(&self) -> Option<usize> {
        if let Some((at, _)) = self.answering {
            return Some(self.responders[at].output().len());
        }
        let cell = self.memory.reach(self.pointer.address, Direction::Read, 0)?;
        (!self.part.auto_increment).then(|| self.memory.cells[cell].bytes.len())
    }
}
