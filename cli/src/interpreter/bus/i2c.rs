//! Transfers over I²C.

use regsmith::embedded_hal::i2c::I2c;
use regsmith::support as rt;
use regsmith_codegen::model::Part;

use super::interface::{Bus, Command, failed};
use crate::interpreter::answer::Error;
use crate::part::codec;

pub struct OverI2c<'a, B> {
    part: &'a Part,
    bus: B,
    /// The I²C address of the registers that are in no block with its own.
    chip: u8,
    codec: rt::Codec,
    limit: rt::TransferLimit,
}

impl<'a, B: I2c<Error: 'static>> OverI2c<'a, B> {
    pub fn new(part: &'a Part, bus: B, chip: u8) -> Self {
        Self { part, bus, chip, codec: codec::i2c(part), limit: rt::TransferLimit::NONE }
    }

    /// As a generated driver's `with_transfer_limit`.
    pub fn with_transfer_limit(self, bytes: usize) -> Self {
        Self { limit: rt::TransferLimit(bytes), ..self }
    }

    fn chip_of(&self, address: u32) -> u8 {
        self.part.split_address(address).0.unwrap_or(self.chip)
    }

    /// Writes `sent` and fills `data`, with any checksums in what comes back.
    fn transfer(
        &mut self,
        chip: u8,
        sent: &[u8],
        data: &mut [u8],
        crc: Option<rt::Crc>,
        is_block: bool,
    ) -> Result<(), Error> {
        let crc = match crc {
            Some(crc) if !data.is_empty() => crc,
            _ => return rt::exchange(&mut self.bus, chip, sent, data).map_err(failed),
        };
        let mut wire = vec![0; crc.wire_len(data.len())];
        rt::exchange(&mut self.bus, chip, sent, &mut wire).map_err(failed)?;
        rt::require(crc.check_reply(chip, sent, &wire, is_block, data), Error::Checksum)
    }
}

impl<B: I2c<Error: 'static>> Bus for OverI2c<'_, B> {
    fn read(&mut self, address: u32, advances: bool, data: &mut [u8]) -> Result<(), Error> {
        // The compiler lets no register be read in packed frames.
        let (rt::Codec::Plain(format) | rt::Codec::Checked(format, _)) = self.codec else {
            return Err(Error::OutOfRange);
        };
        let mut buffer = [0; rt::HEADROOM];
        let sent = format.request(address, advances, data.len(), &mut buffer);
        self.transfer(self.chip_of(address), sent, data, self.codec.register_crc(address), false)
    }

    fn write(&mut self, address: u32, advances: bool, data: &[u8]) -> Result<(), Error> {
        let chip = self.chip_of(address);
        for frame in codec::write_frames(self.codec, chip, address, advances, data) {
            self.transfer(chip, &frame, &mut [], None, false)?;
        }
        Ok(())
    }

    fn read_fifo(&mut self, address: u32, advances: bool, data: &mut [u8]) -> Result<(), Error> {
        for piece in self.limit.fifo_pieces(advances, data) {
            self.read(address, advances, piece)?;
        }
        Ok(())
    }

    fn write_fifo(&mut self, address: u32, advances: bool, data: &[u8]) -> Result<(), Error> {
        for piece in data.chunks(self.limit.write_len(self.part.address_bytes as usize)) {
            self.write(address, advances, piece)?;
        }
        Ok(())
    }

    fn limit(&self) -> rt::TransferLimit {
        self.limit
    }

    fn command(&mut self, command: Command<'_>, output: &mut [u8]) -> Result<(), Error> {
        let chip = self.chip_of(command.code);
        let mut sent = Vec::new();
        if let Some(input) = command.input {
            let code_len = self.part.code_len(command.code) as usize;
            sent = codec::command_frame(
                self.codec,
                chip,
                (command.code, code_len),
                input,
                output.is_empty(),
            );
        }

        if command.may_go_unacknowledged {
            return match self.bus.write(chip, &sent) {
                Err(error) if !rt::is_unacknowledged(&error) => Err(failed(error)),
                _ => Ok(()),
            };
        }
        self.transfer(chip, &sent, output, self.codec.command_crc(command.code), command.is_block)
    }
}
