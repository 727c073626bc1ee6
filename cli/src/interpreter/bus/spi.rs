//! Transfers over SPI.

use regsmith::embedded_hal::spi::SpiDevice;
use regsmith::support as rt;
use regsmith_codegen::lowered::{Lowered, ReplyFetch, witness};
use regsmith_codegen::model::Codec;

use super::interface::{Bus, Command, failed};
use crate::interpreter::answer::Error;
use crate::part::codec;

pub struct OverSpi<'a, B>(Frames<'a, B>);

enum Frames<'a, B> {
    Plain(Bytes<B>),
    /// The runtime has the order of their frames.
    Packed(rt::FramedBus<B, rt::PackedSpi<Words<'a>>>),
}

struct Bytes<B> {
    device: B,
    format: rt::FrameFormat,
    command_bytes: usize,
    status: Option<u8>,
}

#[derive(Clone, Copy)]
struct Words<'a> {
    packing: rt::Packing,
    witness: Option<u32>,
    fetch: &'a ReplyFetch,
}

impl rt::Packed for Words<'_> {
    fn packing(self) -> rt::Packing {
        self.packing
    }

    fn witness(self) -> Option<u32> {
        self.witness
    }

    fn fetched_by(self, address: u32) -> u32 {
        match self.fetch {
            ReplyFetch::Always(nop) => *nop,
            ReplyFetch::Instead(clearing, harmless) if clearing.contains(&address) => *harmless,
            ReplyFetch::Same | ReplyFetch::Instead(..) => address,
        }
    }
}

/// The most bytes that the data of a packed frame can have.
const WORD: usize = size_of::<u64>();

impl<'a, B> OverSpi<'a, B> {
    pub fn new(part: &'a Lowered, device: B) -> Self {
        Self(match codec::spi(part) {
            rt::Codec::Plain(format) | rt::Codec::Checked(format, _) => {
                let command_bytes = part.command_bytes as usize;
                Frames::Plain(Bytes { device, format, command_bytes, status: None })
            }
            rt::Codec::Packed(packing) => {
                let witness =
                    part.spi.and_then(Codec::packing).and_then(|packing| witness(part, packing));
                let words = Words { packing, witness, fetch: &part.reply_fetch };
                Frames::Packed(rt::FramedBus::new(device, rt::PackedSpi::new(words)))
            }
        })
    }
}

impl<B: SpiDevice<Error: 'static>> Bytes<B> {
    fn transfer(&mut self, header: &[u8], data: &[u8], output: &mut [u8]) -> Result<(), Error> {
        let frame = rt::SpiFrame { header, data, output, has_status: self.format.has_status };
        let mut select = rt::ChipSelect::HIGH;
        let status = rt::clock(&mut self.device, &mut select, frame).map_err(failed)?;
        self.status = status.or(self.status);
        Ok(())
    }
}

/// A packed frame fails with its bus, or else it is damaged.
fn of_packed<E: std::fmt::Debug + 'static>(error: regsmith::Error<E>) -> Error {
    if let regsmith::Error::Bus(error) = error { failed(error) } else { Error::Checksum }
}

impl<B: SpiDevice<Error: 'static>> Bus for OverSpi<'_, B> {
    fn read(&mut self, address: u32, advances: bool, data: &mut [u8]) -> Result<(), Error> {
        match &mut self.0 {
            Frames::Plain(bytes) => {
                let mut buffer = [0; rt::HEADROOM];
                let header = bytes.format.request(address, advances, data.len(), &mut buffer);
                bytes.transfer(header, &vec![0; bytes.format.of(address).dummy_bytes], data)
            }
            Frames::Packed(bus) => {
                let word: [u8; WORD] = bus.read(address).map_err(of_packed)?;
                for (byte, read) in data.iter_mut().rev().zip(word.iter().rev()) {
                    *byte = *read;
                }
                Ok(())
            }
        }
    }

    fn write(&mut self, address: u32, advances: bool, data: &[u8]) -> Result<(), Error> {
        match &mut self.0 {
            Frames::Plain(bytes) => {
                let frame = codec::plain_frame(bytes.format, address, advances, data);
                bytes.transfer(&frame[..frame.len() - data.len()], data, &mut [])
            }
            Frames::Packed(bus) => {
                let mut frame = [0; rt::HEADROOM + WORD];
                for (byte, written) in frame.iter_mut().rev().zip(data.iter().rev()) {
                    *byte = *written;
                }
                bus.write_burst(address, &mut frame).map_err(of_packed)
            }
        }
    }

    fn command(&mut self, command: Command<'_>, output: &mut [u8]) -> Result<(), Error> {
        // The compiler lets no part with packed frames have a command.
        let Frames::Plain(bytes) = &mut self.0 else { return Err(Error::OutOfRange) };
        let has_code = command.input.is_some() && !command.is_bare;
        let format = rt::FrameFormat::plain(if has_code { bytes.command_bytes } else { 0 });
        let mut buffer = [0; rt::HEADROOM];
        let code = format.frame(command.code, &mut buffer);
        bytes.transfer(code, command.input.unwrap_or_default(), output)
    }

    fn write_len(&self, _: usize) -> usize {
        usize::MAX
    }

    fn frame_status(&self) -> Option<u8> {
        match &self.0 {
            Frames::Plain(bytes) => bytes.status,
            Frames::Packed(bus) => bus.framing.status,
        }
    }
}
