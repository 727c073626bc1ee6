//! How a part's registers are reached, over all its buses.

use super::bus::{BLOCK_SHIFT, I2cAddress, NO_ADDRESS};
use super::frames::{Codec, Crc, Packing};
use super::ids::RegisterId;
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

    /// Whether its addresses and codes are short enough to leave [`NO_ADDRESS`] free.
    pub fn can_have_bare(&self) -> bool {
        self.address_bytes.max(self.command_bytes) < 4
    }

    /// Whether the transfers of the register or the command at an address have only their data.
    pub fn is_bare(&self, address: u32) -> bool {
        self.can_have_bare() && address & NO_ADDRESS != 0
    }

    pub fn has_bare_register(&self) -> bool {
        self.registers.iter().any(|register| self.is_bare(register.address))
    }

    /// Whether any register or command is bare.
    pub fn has_bare(&self) -> bool {
        self.has_bare_register()
            || self.commands.iter().any(|command| self.is_bare(command.address))
    }

    /// How many bytes of a command's frame are its code.
    pub fn code_len(&self, code: u32) -> u32 {
        if self.is_bare(code) { 0 } else { self.command_bytes }
    }

    /// The register that the status in each SPI frame is a copy of.
    pub fn status_register(&self) -> Option<RegisterId> {
        self.frame_status.as_ref()?.register
    }

    /// The flag that the register or the FIFO at an address has for itself.
    pub fn own_flag(&self, address: u32, is_write: bool) -> Option<u32> {
        let mut all = self.own_flags.iter();
        Some(all.find(|own| own.address == address && own.is_write == is_write)?.flag)
    }

    /// Whether a register's transfers lack the checksums of the bus.
    pub fn is_exempt_register(&self, address: u32) -> bool {
        self.i2c.as_ref().is_some_and(|i2c| i2c.exempt_registers.contains(&address))
    }

    /// The same for a command.
    pub fn is_exempt_command(&self, code: u32) -> bool {
        self.i2c.as_ref().is_some_and(|i2c| i2c.exempt_commands.contains(&code))
    }

    /// Whether a register's frames differ from its neighbours', so that they share no transfer.
    pub fn has_own_frame(&self, address: u32) -> bool {
        self.is_exempt_register(address) || self.own_flags.iter().any(|own| own.address == address)
    }

    /// Where a register is, to follow its name: `at 0x04`.
    pub fn show_place(&self, address: u32) -> String {
        if self.is_bare(address) {
            return "with no address".to_owned();
        }
        format!("at {}", self.show_address(address))
    }

    /// The I²C addresses that it can have, in words. Those of a range are not spelt out.
    pub fn show_i2c_addresses(&self) -> String {
        let is_range =
            matches!(self.i2c.as_ref().map(|i2c| &i2c.address), Some(I2cAddress::Among(_)));
        let mut shown = Vec::new();
        for run in self.i2c_addresses().chunk_by(|low, high| is_range && *high == low + 1) {
            shown.push(match run {
                [first, .., last] => format!("0x{first:02X} to 0x{last:02X}"),
                _ => format!("0x{:02X}", run[0]),
            });
        }
        shown.join(", ")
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
            Some(I2cAddress::Strapped(id) | I2cAddress::Among(id)) => {
                self[*id].variants.iter().map(|strap| strap.code as u8).collect()
            }
        };
        [&main, self.i2c_blocks()].concat()
    }

    /// The I²C address of the block that holds an address, if it has its own, and the rest.
    pub fn split_address(&self, address: u32) -> (Option<u8>, u32) {
        match (address & !NO_ADDRESS) >> BLOCK_SHIFT {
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
