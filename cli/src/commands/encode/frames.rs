//! The bytes that go over the wire for some writes.

use regsmith::support as rt;
use regsmith_codegen::Error;
use regsmith_codegen::model::{Codec, FrameFormat};

use super::chip::{Target, Write};
use crate::part::codec;
use crate::values::board::Board;

/// The writes that go together, and their bytes on the part's first bus.
pub struct Transfer<'w, 'a> {
    pub writes: &'w [Write<'a>],
    /// The I²C address, unless straps choose it and it is not given.
    pub chip: Option<u8>,
    /// Every byte after that. There are two frames where a write takes two.
    pub frames: Vec<Vec<u8>>,
    /// How many of those bytes belong to each write but the first.
    later: Vec<usize>,
}

impl<'w, 'a> Transfer<'w, 'a> {
    /// With no bus, a frame is an address and then data.
    pub fn all(board: &Board<'_>, writes: &'w [Write<'a>]) -> Result<Vec<Self>, Error> {
        writes.chunk_by(|_, next| next.continues).map(|writes| Self::new(board, writes)).collect()
    }

    fn new(board: &Board<'_>, writes: &'w [Write<'a>]) -> Result<Self, Error> {
        let part = board.part;
        let plain = FrameFormat { address_bytes: part.address_bytes, ..FrameFormat::default() };
        let own = part.codecs().next().unwrap_or(Codec::Plain(plain));
        let (block, address) = part.split_address(writes[0].address());
        let chip = block.or(board.own_address());
        let covers_address = |crc: rt::Crc| crc.first_covers != rt::Covers::Data;
        let data: Vec<u8> = writes.iter().flat_map(Write::wire).collect();
        let mut later: Vec<usize> = writes[1..].iter().map(|it| it.wire().len()).collect();
        let unchecked = |format: rt::FrameFormat| {
            let format = match writes[0].target {
                Target::Register(_) => format,
                Target::Command(_) => rt::FrameFormat::plain(part.command_bytes as usize),
            };
            let mut buffer = [&[0; rt::HEADROOM][..], &data].concat();
            (format.write(address, true, &mut buffer).to_vec(), format.address_bytes)
        };
        let frames = match codec::of(own) {
            rt::Codec::Plain(format) => vec![unchecked(format).0],
            rt::Codec::Checked(format, crc) if crc.reads_only => vec![unchecked(format).0],
            rt::Codec::Checked(_, crc) if chip.is_none() && covers_address(crc) => {
                let name = &part.name;
                let problem =
                    format!("the checksums of {name} cover its I²C address; give `--address`");
                return Err(Error::plain(problem));
            }
            rt::Codec::Checked(format, crc) => {
                let (frame, header_len) = unchecked(format);
                // A checksum at the very end goes with the last write.
                let trailer = crc.wire_len(0);
                later.iter_mut().for_each(|len| *len = crc.wire_len(*len) - trailer);
                later.last_mut().into_iter().for_each(|len| *len += trailer);
                let mut buffer = vec![0; 2 * frame.len()];
                vec![crc.write(chip.unwrap_or(0), &frame, header_len, true, &mut buffer).to_vec()]
            }
            rt::Codec::Packed(packing) => {
                let (first, last) = packing.write(address, &data);
                let words = first.into_iter().chain([last]);
                words.map(|word| packing.to_wire(word, &mut [0; 8]).to_vec()).collect()
            }
        };
        Ok(Self { writes, chip, frames, later })
    }

    /// Each write, with its share of the bytes. That of the first has the address.
    pub fn shares(&self) -> Vec<(&'w Write<'a>, Vec<u8>)> {
        let mut rest = self.frames.concat();
        let mut shares: Vec<Vec<u8>> =
            self.later.iter().rev().map(|len| rest.split_off(rest.len() - len)).collect();
        shares.push(rest);
        self.writes.iter().zip(shares.into_iter().rev()).collect()
    }
}
