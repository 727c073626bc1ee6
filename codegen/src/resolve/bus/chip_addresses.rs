//! The I²C addresses of the chip, and of the blocks that have their own.

use super::frames::beyond;
use crate::diagnostic::Diagnostic;
use crate::model::{BLOCK_SHIFT, EnumId, I2cAddress, Variant};
use crate::names::{Scope, Words};
use crate::resolve::resolver::Resolver;
use crate::syntax::{self, Spanned};

impl Resolver<'_> {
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
            I2cAddress::Strapped(id) | I2cAddress::Among(id)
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

    pub fn i2c_address(&mut self, address: &syntax::I2cAddress) -> I2cAddress {
        let straps = match address {
            syntax::I2cAddress::Fixed(address) => {
                return I2cAddress::Fixed(self.seven_bits(*address));
            }
            syntax::I2cAddress::Among(ranges) => return self.address_ranges(ranges),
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

        I2cAddress::Strapped(self.address_enum(variants))
    }

    fn address_ranges(&mut self, ranges: &Spanned<Vec<(i128, i128)>>) -> I2cAddress {
        if ranges.iter().any(|(first, last)| *first < 0 || *last > 0x7F) {
            let help = "an address has 7 bits, up to 0x7F; datasheets often include the read/write \
                        bit, so halve both ends";
            let problem = Diagnostic::new("this is not a range of I²C addresses", ranges.span);
            self.sink.report(problem.help(help));
        }

        let mut variants = Vec::new();
        for code in 0..=0x7F {
            if ranges.iter().any(|(first, last)| (*first..=*last).contains(&code.into())) {
                variants.push(Variant {
                    name: format!("0x{code:02X}"),
                    ident: format!("At0x{code:02X}"),
                    code,
                    doc: format!("Address 0x{code:02X}."),
                    acts_as: None,
                });
            }
        }
        I2cAddress::Among(self.address_enum(variants))
    }

    fn address_enum(&mut self, variants: Vec<Variant>) -> EnumId {
        let doc = "The I²C address that the strap pins choose.";
        self.add_enum("Address".to_owned(), doc.to_owned(), variants)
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
