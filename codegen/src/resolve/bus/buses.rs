//! The buses, and the size of addresses on them.

use super::frames::beyond;
use crate::diagnostic::Diagnostic;
use crate::model::{BLOCK_SHIFT, Codec, FrameFormat, I2c, I2cAddress, Variant};
use crate::names::{Scope, Words};
use crate::resolve::resolver::Resolver;
use crate::syntax::{self, Buses, OfFrame, Spanned};

impl Resolver<'_> {
    pub fn bus(&mut self) {
        let source = self.source;
        self.part.address_bytes = match self.written_frames().next() {
            Some(frame) => frame.address.width().div_ceil(8).min(4),
            None => {
                let bits = source.address_bits.or(self.address_bits_of_memories());
                self.address_size(bits).unwrap_or(1)
            }
        };
        self.part.command_bytes =
            self.address_size(source.command_bits).unwrap_or(self.part.address_bytes);
        self.part.auto_increment = source.auto_increment || source.increment_enable.is_some();
        self.part.unlisted_reads =
            source.unlisted_reads.map_or(0xFF, |byte| self.at_most(byte, 0xFF, "a byte") as u8);

        let Some(Buses(bus)) = &source.bus else { return };
        if let Some(i2c) = &bus.i2c {
            let address = self.i2c_address(&i2c.address);
            let codec = self.i2c_codec(i2c);
            self.part.i2c = Some(I2c { address, blocks: Vec::new(), codec, with_limit: None });
        }
        if let Some(spi) = &bus.spi {
            self.part.spi = Some(self.spi_codec(spi));
        }
        self.check_frames_agree();
    }

    fn plain_format(&self) -> FrameFormat {
        FrameFormat { address_bytes: self.part.address_bytes, ..FrameFormat::default() }
    }

    fn i2c_codec(&mut self, i2c: &syntax::I2c) -> Codec {
        let format =
            FrameFormat { increment_flag: self.flag(i2c.increment_flag), ..self.plain_format() };
        let codec = match (&i2c.frame, &i2c.crc) {
            (Some(OfFrame(frame)), crc) => {
                let others =
                    [i2c.increment_flag.map(|flag| flag.span), crc.as_ref().map(|crc| crc.0.span)];
                self.packing(frame, &others, false).map(Codec::Packed)
            }
            (None, Some(OfFrame(crc))) => self.crc(crc).map(|crc| Codec::Checked(format, crc)),
            (None, None) => None,
        };
        codec.unwrap_or(Codec::Plain(format))
    }

    fn spi_codec(&mut self, spi: &syntax::Spi) -> Codec {
        if let Some(OfFrame(frame)) = &spi.frame {
            let others = [spi.read_flag, spi.write_flag, spi.increment_flag, spi.dummy_bytes];
            let spans = others.map(|key| Some(key?.span));
            let packing = self.packing(frame, &spans, true);
            return packing.map_or(Codec::Plain(self.plain_format()), Codec::Packed);
        }

        Codec::Plain(FrameFormat {
            read_flag: self.flag(spi.read_flag),
            write_flag: self.flag(spi.write_flag),
            increment_flag: self.flag(spi.increment_flag),
            dummy_bytes: self.dummy_bytes(spi.dummy_bytes),
            ..self.plain_format()
        })
    }

    pub fn dummy_bytes(&mut self, count: Option<Spanned<u32>>) -> u32 {
        count.map_or(0, |count| self.at_most(count, 16, "the number of dummy bytes"))
    }

    /// What a block's own I²C address adds to the addresses in it.
    pub fn block_address(&mut self, written: Spanned<u32>) -> Option<u32> {
        let address = self.seven_bits(written);
        let part = &self.part;
        let problem = |title: &str| Diagnostic::new(title, written.span);
        let (Some(i2c), None) = (&part.i2c, &part.spi) else {
            return self
                .sink
                .reject(problem("`i2c_address` is for a part whose only bus is `i2c`"));
        };

        match i2c.address {
            I2cAddress::Fixed(fixed) if fixed == address => return Some(0),
            I2cAddress::Strapped(id)
                if part[id].variants.iter().any(|strap| strap.code == address.into()) =>
            {
                return self.sink.reject(problem("a strap can give the part itself this address"));
            }
            _ => {}
        }

        if address == 0 {
            return self.sink.reject(beyond("address 0 calls every chip on the bus", written.span));
        }
        if part.address_bytes.max(part.command_bytes) * 8 > BLOCK_SHIFT {
            let title =
                format!("with several I²C addresses, a register's has up to {BLOCK_SHIFT} bits");
            return self.sink.reject(beyond(title, written.span));
        }

        let blocks = &mut self.part.i2c.as_mut()?.blocks;
        if !blocks.contains(&address) {
            blocks.push(address);
        }
        Some(u32::from(address) << BLOCK_SHIFT)
    }

    pub fn at_most(&mut self, number: Spanned<u32>, max: u32, what: &str) -> u32 {
        if *number > max {
            self.sink.report(Diagnostic::new(format!("{what} is at most {max}"), number.span));
        }
        number.min(max)
    }

    pub fn address_size(&mut self, bits: Option<Spanned<u32>>) -> Option<u32> {
        let bits = bits?;
        if ![8, 16, 24, 32].contains(&bits) {
            self.sink.report(
                Diagnostic::new("an address is 8, 16, 24 or 32 bits", bits.span)
                    .help("count the bits of any flag in it too"),
            );
        }
        Some(bits.div_ceil(8).clamp(1, 4))
    }

    fn flag(&mut self, flag: Option<Spanned<u32>>) -> u32 {
        let max = u32::MAX >> (32 - 8 * self.part.address_bytes);
        flag.map_or(0, |flag| self.at_most(flag, max, "a flag in a register address"))
    }

    fn i2c_address(&mut self, address: &syntax::I2cAddress) -> I2cAddress {
        let straps = match address {
            syntax::I2cAddress::Fixed(address) => {
                return I2cAddress::Fixed(self.seven_bits(*address));
            }
            syntax::I2cAddress::Strapped(straps) => straps,
        };

        let mut scope = Scope::default();
        let mut variants = Vec::<Variant>::new();
        for (name, address) in straps.iter() {
            let Some(words) = Words::of(name, self.sink) else { continue };
            let ident = words.pascal();
            scope.claim([ident.clone()], name.span, self.sink);

            let mut others = straps.iter().take(128).map(|(_, other)| other);
            if let Some(first) =
                others.find(|other| other.value == address.value && other.span < address.span)
            {
                self.sink.report(
                    Diagnostic::new("two straps have the same address", address.span)
                        .also(first.span, "first here"),
                );
            }

            let code = self.seven_bits(*address).into();
            variants.push(Variant {
                name: name.text.clone(),
                ident,
                code,
                doc: format!("Address 0x{code:02X}."),
                acts_as: None,
            });
        }

        I2cAddress::Strapped(self.add_enum(
            "Address".to_owned(),
            "The I²C address that the strap pins choose.".to_owned(),
            variants,
        ))
    }

    fn seven_bits(&mut self, address: Spanned<u32>) -> u8 {
        if *address > 0x7F {
            let problem = Diagnostic::new(
                format!("`0x{:02X}` is not a 7-bit I²C address", *address),
                address.span,
            );
            self.sink.report(match *address {
                ..=0xFF => problem.help(format!(
                    "datasheets often include the read/write bit; write `0x{:02X}`",
                    *address >> 1
                )),
                _ => problem
                    .help("a 10-bit address needs a `Transport` of your own; leave `bus` out"),
            });
        }
        *address as u8
    }
}
