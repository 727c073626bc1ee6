//! Transfers over SPI.

use regsmith::embedded_hal::spi::{Operation, SpiDevice};
use regsmith::support as rt;
use regsmith_codegen::lowered::{Lowered, ReplyFetch, witness};
use regsmith_codegen::model::Codec;

use super::interface::{Bus, Command, failed};
use crate::interpreter::answer::Error;
use crate::part::codec;

pub struct OverSpi<'a, B>(Frames<'a, B>);

enum Frames<'a, B> {
    Plain {
        device: B,
        format: rt::FrameFormat,
        command_bytes: usize,
    },
    /// The runtime has the order of their frames.
    Packed(rt::FramedBus<B, rt::PackedSpi<Words<'a>>>),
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
    pub fn new(part: &'a Lowered, codec: Codec, device: B) -> Self {
        Self(match codec::of(codec) {
            rt::Codec::Plain(format) | rt::Codec::Checked(format, _) => {
                Frames::Plain { device, format, command_bytes: part.command_bytes as usize }
            }
            rt::Codec::Packed(packing) => {
                let witness = codec.packing().and_then(|packing| witness(part, packing));
                let words = Words { packing, witness, fetch: &part.reply_fetch };
                Frames::Packed(rt::FramedBus::new(device, rt::PackedSpi::new(words)))
            }
        })
    }
}

/// One transaction, with no empty operation.
fn transfer(
    device: &mut impl SpiDevice<Error: 'static>,
    sent: &[u8],
    data: &mut [u8],
) -> Result<(), Error> {
    let mut operations = Vec::new();
    if !sent.is_empty() {
        operations.push(Operation::Write(sent));
    }
    if !data.is_empty() {
        operations.push(Operation::Read(data));
    }
    device.transaction(&mut operations).map_err(failed)
}

/// A packed frame fails with its bus, or else it is damaged.
fn of_packed<E: std::fmt::Debug + 'static>(error: regsmith::Error<E>) -> Error {
    if let regsmith::Error::Bus(error) = error { failed(error) } else { Error::Checksum }
}

impl<B: SpiDevice<Error: 'static>> Bus for OverSpi<'_, B> {
    fn read(&mut self, address: u32, advances: bool, data: &mut [u8]) -> Result<(), Error> {
        match &mut self.0 {
            Frames::Plain { device, format, .. } => {
                let mut sent = format.request(address, advances, data.len(), &mut [0; _]).to_vec();
                sent.resize(sent.len() + format.dummy_bytes, 0);
                transfer(device, &sent, data)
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
            Frames::Plain { device, format, .. } => {
                transfer(device, &codec::plain_frame(*format, address, advances, data), &mut [])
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
        let Frames::Plain { device, command_bytes, .. } = &mut self.0 else {
            return Err(Error::OutOfRange);
        };
        let format = rt::FrameFormat::plain(*command_bytes);
        let sent =
            command.input.map(|input| codec::plain_frame(format, command.code, false, input));
        transfer(device, &sent.unwrap_or_default(), output)
    }

    fn write_len(&self, _: usize) -> usize {
        usize::MAX
    }

    fn frame_status(&self) -> Option<u8> {
        if let Frames::Packed(bus) = &self.0 { bus.framing.status } else { None }
    }
}
