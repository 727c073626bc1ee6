//! How a part's registers are reached, over all its buses.

use super::bus::{BLOCK_SHIFT, I2cAddress};
use super::frames::{Codec, Crc, Packing};
use super::map::addresses;
use super::memory::Way;
use super::part::Part;

impl Part {
    /// That of I²C, and then that of SPI.
    pub fn codecs(&self) -> impl Iterator<Item = Codec> + use<> {
        self.i2c.as_ref().map(|i2c| i2c.codec).into_iter().chain(self.spi)
    }

    pub fn crc(&self) -> Option<Crc> {
        self.codecs().find_map(Codec::crc)
    }

    /// A packed frame of any bus. All of those have addresses and data of the same sizes.
    pub fn packing(&self) -> Option<Packing> {
        self.codecs().find_map(Codec::packing)
    }

    /// Whether the caller chooses the length of some transfer, so that it may have to be split.
    pub fn moves_any_length(&self) -> bool {
        !(self.fifos.is_empty() && self.memories.is_empty())
    }

    /// How many bytes of a write of a memory come before its data.
    pub fn header_len(&self, way: Way) -> u32 {
        match way {
            Way::Coded(codes) => self.command_bytes + codes.address_bytes,
            Way::Address | Way::Through(_) => self.address_bytes,
        }
    }

    /// The I²C addresses of the blocks that have their own.
    pub fn i2c_blocks(&self) -> &[u8] {
        self.i2c.as_ref().map_or(&[], |i2c| &i2c.blocks)
    }

    /// Every I²C address at which it can answer.
    pub fn i2c_addresses(&self) -> Vec<u8> {
        let main = match self.i2c.as_ref().map(|i2c| &i2c.address) {
            None => Vec::new(),
            Some(I2cAddress::Fixed(address)) => vec![*address],
            Some(I2cAddress::Strapped(id)) => {
                self[*id].variants.iter().map(|strap| strap.code as u8).collect()
            }
        };
        [&main, self.i2c_blocks()].concat()
    }

    /// The I²C address of the block that holds an address, if it has its own, and the rest.
    pub fn split_address(&self, address: u32) -> (Option<u8>, u32) {
        match address >> BLOCK_SHIFT {
            block @ 1.. if !self.i2c_blocks().is_empty() => {
                (Some(block as u8), address ^ block << BLOCK_SHIFT)
            }
            _ => (None, address),
        }
    }

    /// The addresses at which a read clears something, in order.
    pub fn clearing_addresses(&self) -> Vec<u32> {
        let clearing = self.registers.iter().filter(|register| register.layout.clears());
        let mut all: Vec<u32> =
            clearing.flat_map(|register| addresses(register.address, &register.repeats)).collect();
        all.sort_unstable();
        all.dedup();
        all
    }

    /// The address of a register whose read has no effect.
    pub fn harmless_address(&self) -> Option<u32> {
        let clearing = self.clearing_addresses();
        let readable = self
            .registers
            .iter()
            .filter(|register| register.layout.readable && register.page.is_none());
        readable
            .map(|register| register.address)
            .find(|address| clearing.binary_search(address).is_err())
    }
}
