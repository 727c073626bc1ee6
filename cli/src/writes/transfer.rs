//! The bytes that go over the wire for some writes.

use regsmith::support as rt;
use regsmith_codegen::Error;

use super::write::{Target, Write};
use crate::part::{codec, window};
use crate::values::board::Board;

/// The writes that go together, and their bytes on one bus.
pub struct Transfer<'w, 'a> {
    pub writes: &'w [Write<'a>],
    /// The I²C address, unless straps choose it and it is not given.
    pub chip: Option<u8>,
    /// Every byte after that. A write can take two frames, or three through a window.
    pub frames: Vec<Vec<u8>>,
    /// How many of those bytes belong to each write but the first.
    later: Vec<usize>,
}

impl<'w, 'a> Transfer<'w, 'a> {
    /// On the part's first bus. With no bus, a frame is an address and then data.
    pub fn all(board: &Board<'_>, writes: &'w [Write<'a>]) -> Result<Vec<Self>, Error> {
        let part = board.part;
        Self::on(
            board,
            if part.i2c.is_some() { codec::i2c(part) } else { codec::spi(part) },
            writes,
        )
    }

    pub fn on(
        board: &Board<'_>,
        codec: rt::Codec,
        writes: &'w [Write<'a>],
    ) -> Result<Vec<Self>, Error> {
        let together = writes.chunk_by(|_, next| next.continues);
        together.map(|writes| Self::new(board, codec, writes)).collect()
    }

    fn new(board: &Board<'_>, codec: rt::Codec, writes: &'w [Write<'a>]) -> Result<Self, Error> {
        let part = board.part;
        let address = writes[0].address();
        let (block, _) = part.split_address(address);
        let chip = block.or(board.own_address());
        let data: Vec<u8> = writes.iter().flat_map(Write::wire).collect();
        let mut later: Vec<usize> = writes[1..].iter().map(|write| write.wire().len()).collect();

        let crc = match writes[0].target {
            Target::Register(_) => codec.register_crc(address),
            Target::Command(_) => codec.command_crc(address),
        };
        if let Some(crc) = crc
            && !crc.reads_only
        {
            if chip.is_none() && crc.first_covers != rt::Covers::Data {
                let name = &part.name;
                let problem =
                    format!("the checksums of {name} cover its I²C address; give `--address`");
                return Err(Error::plain(problem));
            }
            // A checksum at the very end goes with the last write.
            let trailer = crc.wire_len(0);
            for len in &mut later {
                *len = crc.wire_len(*len) - trailer;
            }
            if let Some(last) = later.last_mut() {
                *last += trailer;
            }
        }

        let frames = match writes[0].target {
            Target::Register(_) => {
                let mut frames = Vec::new();
                for (address, data) in window::writes(part, address, &data) {
                    frames.extend(codec::write_frames(
                        codec,
                        chip.unwrap_or(0),
                        address,
                        true,
                        &data,
                    ));
                }
                frames
            }
            Target::Command(command) => {
                let code = (address, part.code_len(address) as usize);
                let is_last = !command.has_output() || command.wait.is_some();
                vec![codec::command_frame(codec, chip.unwrap_or(0), code, &data, is_last)]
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
