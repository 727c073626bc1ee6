//! The buses, and the size of addresses on them.

use crate::diagnostic::Diagnostic;
use crate::formula::{Kind, quantity};
use crate::model::{Codec, FrameFormat, I2c, SpiClock};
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
        self.part.auto_increment =
            source.auto_increment == Some(true) || source.increment_enable.is_some();
        self.part.pointer_stays = source.auto_increment.is_some() && !self.part.auto_increment;
        self.part.unlisted_reads =
            source.unlisted_reads.map_or(0xFF, |byte| self.at_most(byte, 0xFF, "a byte") as u8);

        let Some(Buses(bus)) = &source.bus else { return };
        if let Some(i2c) = &bus.i2c {
            let address = self.i2c_address(&i2c.address);
            let codec = self.i2c_codec(i2c);
            self.part.i2c = Some(I2c {
                address,
                blocks: Vec::new(),
                codec,
                exempt_registers: Vec::new(),
                exempt_commands: Vec::new(),
                with_limit: None,
            });
        }
        if let Some(spi) = &bus.spi {
            self.part.spi = Some(self.spi_codec(spi));
            self.part.spi_clock = self.spi_clock(spi);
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
            let mut spans = others.map(|key| Some(key?.span)).to_vec();
            spans.push(spi.address_shift.map(|shift| shift.span));
            spans.push(spi.status.as_ref().map(|status| status.span));
            let packing = self.packing(frame, &spans, true);
            return packing.map_or(Codec::Plain(self.plain_format()), Codec::Packed);
        }

        Codec::Plain(FrameFormat {
            read_flag: self.flag(spi.read_flag),
            write_flag: self.flag(spi.write_flag),
            increment_flag: self.flag(spi.increment_flag),
            dummy_bytes: self.dummy_bytes(spi.dummy_bytes),
            address_shift: spi.address_shift.map_or(0, |shift| {
                self.at_most(shift, 8 * self.part.address_bytes - 1, "the shift of an address")
            }),
            has_status: spi.status.is_some(),
            ..self.plain_format()
        })
    }

    fn spi_clock(&mut self, spi: &syntax::Spi) -> SpiClock {
        let mut clock = SpiClock::default();
        if let Some(mode) = spi.mode {
            if *mode > 3 {
                let help = "it is 2 × CPOL + CPHA, so a datasheet's mode (1,1) or 11 is 3";
                self.sink
                    .report(Diagnostic::new("an SPI mode is 0, 1, 2 or 3", mode.span).help(help));
            }
            clock.mode = Some(mode.min(3) as u8);
        }
        if let Some(text) = &spi.max_clock
            && let Some(frequency) =
                self.sink.ok(quantity(text, &Kind::FREQUENCY, &self.part.units))
        {
            clock.max_hertz = self.sink.ok(SpiClock::hertz(frequency, text.span));
        }
        clock
    }

    pub fn dummy_bytes(&mut self, count: Option<Spanned<u32>>) -> u32 {
        count.map_or(0, |count| self.at_most(count, 16, "the number of dummy bytes"))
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

    pub fn flag(&mut self, flag: Option<Spanned<u32>>) -> u32 {
        let max = u32::MAX >> (32 - 8 * self.part.address_bytes);
        flag.map_or(0, |flag| self.at_most(flag, max, "a flag in a register address"))
    }
}
