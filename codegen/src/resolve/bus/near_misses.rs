//! Warns of SPI frames that are valid, and likely not what the chip takes.

use super::exceptions::{Framed, Kind};
use crate::diagnostic::Diagnostic;
use crate::model::{Codec, FrameFormat};
use crate::resolve::resolver::Resolver;
use crate::syntax::Buses;

impl Resolver<'_> {
    pub fn warn_of_near_misses(&mut self, all: &[Framed<'_>]) {
        let Some(Codec::Plain(format)) = self.part.spi else { return };
        // Beside I²C, an address is meant to have bits that the flags replace.
        if self.part.i2c.is_some() {
            return;
        }

        self.warn_of_a_made_up_address(all, format);
        self.warn_of_lost_bits(all, format);
        if format.increment_flag != 0 {
            self.warn_of_reads_that_are_commands(all, format);
        }
    }

    /// A chip that only clocks its reading out would lose its first byte to the address.
    fn warn_of_a_made_up_address(&mut self, all: &[Framed<'_>], format: FrameFormat) {
        let Some(Buses(bus)) = &self.source.bus else { return };
        let states_a_flag = bus.spi.as_ref().is_some_and(|spi| spi.read_flag.is_some());
        let is_plain =
            format == FrameFormat { address_bytes: format.address_bytes, ..FrameFormat::default() };
        let is_filler_read = |framed: &Framed<'_>| {
            framed.directions == [true, false]
                && matches!(framed.addresses[..], [0x00 | 0xFF])
                && !framed.has_own_flags()
        };
        let Some(first) = all.first() else { return };
        if states_a_flag || !is_plain || !all.iter().all(is_filler_read) {
            return;
        }

        let title = format!(
            "the driver sends {} before it reads `{}`, and drops what the chip sends meanwhile",
            self.part.show_address(first.addresses[0]),
            first.name
        );
        let help = "if the chip sends its data from the first clock on, make it a register with \
                    `address: none`\nif it does take this address, write `read_flag: 0` under `spi`";
        self.sink.warn(Diagnostic::new(title, first.span).help(help));
    }

    /// The driver clears the flag of the other direction. A map whose two-way registers have that
    /// bit shows that this is meant.
    fn warn_of_lost_bits(&mut self, all: &[Framed<'_>], format: FrameFormat) {
        let FrameFormat { read_flag, write_flag, address_shift, .. } = format;
        let mut usual = 0;
        for framed in all {
            if framed.kind != Kind::Command && framed.directions == [true, true] {
                usual |= framed.addresses[0] << address_shift;
            }
        }

        for framed in all {
            let (key, set, cleared) = match framed.directions {
                [true, false] => ("read_flag", read_flag, write_flag),
                [false, true] => ("write_flag", write_flag, read_flag),
                _ => continue,
            };
            let written = framed.addresses[0] << address_shift;
            let is_flagged = framed.kind != Kind::Command && !framed.has_own_flags();
            if !is_flagged || written & cleared & !set & !usual == 0 {
                continue;
            }

            let title = format!(
                "`{}` is sent as 0x{:02X}, since the driver clears the other direction's flag",
                framed.name,
                written & !cleared | set
            );
            let help = format!(
                "to send 0x{written:02X}, give it `{key}: 0`; if that is right, leave the flag's \
                 bits out of the `address`"
            );
            self.sink.warn(Diagnostic::new(title, framed.span).help(help));
        }
    }

    /// Some radios tell a status register from a command at its address by the increment flag.
    fn warn_of_reads_that_are_commands(&mut self, all: &[Framed<'_>], format: FrameFormat) {
        for command in all {
            if command.kind != Kind::Command || command.directions != [false, false] {
                continue;
            }
            let is_there = |framed: &&Framed<'_>| {
                framed.kind == Kind::Register
                    && framed.directions == [true, false]
                    && !framed.has_own_flags()
                    && framed.addresses[0] << format.address_shift == command.addresses[0]
            };
            let Some(register) = all.iter().find(is_there) else { continue };

            let title = format!(
                "a read of `{}` differs from the command `{}` only by the read flag",
                register.name, command.name
            );
            let help = format!(
                "if the chip tells them apart by the increment flag, give the register \
                 `read_flag: 0x{:02X}`; if not, `read_flag: 0x{:02X}`",
                format.read_flag | format.increment_flag,
                format.read_flag
            );
            let problem = Diagnostic::new(title, register.span).also(command.span, "the command");
            self.sink.warn(problem.help(help));
        }
    }
}
