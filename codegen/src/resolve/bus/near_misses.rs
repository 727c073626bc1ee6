//! Warns of SPI frames that are valid, and likely not what the chip takes.

use super::exceptions::{Framed, Kind};
use crate::diagnostic::Diagnostic;
use crate::model::{Codec, FrameFormat};
use crate::resolve::resolver::Resolver;
use crate::syntax::Buses;

impl Resolver<'_> {
    pub fn warn_of_near_misses(&mut self, all: &[Framed<'_>]) {
        let Some(Codec::Plain(format)) = self.part.spi else { return };
        self.warn_of_one_header_for_both(all, format);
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

    /// The chip could not tell a write from a read, so the write would do nothing, or harm.
    fn warn_of_one_header_for_both(&mut self, all: &[Framed<'_>], format: FrameFormat) {
        let Some(Buses(bus)) = &self.source.bus else { return };
        let states_a_flag = bus.spi.as_ref().is_some_and(|spi| spi.write_flag.is_some());
        for framed in all {
            if framed.kind == Kind::Command || framed.directions != [true, true] {
                continue;
            }
            if self.part.is_bare(framed.addresses[0]) {
                continue;
            }

            let address = framed.addresses[0] << format.address_shift;
            let usual = [
                address & !format.write_flag | format.read_flag,
                address & !format.read_flag | format.write_flag,
            ];
            let [read, write] =
                [0, 1].map(|way| framed.flags[way].map_or(usual[way], |flag| address | *flag));
            if read != write || states_a_flag && !framed.has_own_flags() {
                continue;
            }

            let title =
                format!("a read and a write of `{}` both start with 0x{read:02X}", framed.name);
            let help = "give `spi` the `read_flag` or `write_flag` that tells them apart, or \
                        `write_flag: 0` if none does\nif it is only read, give it `access: r`, and \
                        `address: none` if the chip takes no address\nfor codes such as 0x05 to \
                        read and 0x01 to write, give it `address: 0x01, read_flag: 0x04`";
            return self.sink.warn(Diagnostic::new(title, framed.span).help(help));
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
