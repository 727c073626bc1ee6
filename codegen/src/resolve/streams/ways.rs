//! How a transfer reaches the bytes of a memory, and at which addresses those lie.

use crate::diagnostic::Diagnostic;
use crate::model::{ChipMemory, Codes, FifoId, Way, addresses};
use crate::resolve::resolver::Resolver;
use crate::source::Span;
use crate::syntax::{self, Spanned, Text};

impl Resolver<'_> {
    /// A part that has nothing else on its bus takes the size of its addresses from its memories.
    pub fn address_bits_of_memories(&self) -> Option<Spanned<u32>> {
        let source = self.source;
        let has_map = !(source.registers.is_empty() && source.blocks.is_empty());
        if has_map || !source.fifos.is_empty() || !source.commands.is_empty() {
            return None;
        }

        for (_, memory) in source.memories.iter() {
            if memory.read.is_none() && memory.write.is_none() && memory.address_bits.is_some() {
                return memory.address_bits;
            }
        }
        None
    }

    pub(super) fn way(&mut self, name: &Text, written: &syntax::Memory) -> Option<Way> {
        let of_read = written.dummy_bytes.or(written.other_reads.first().map(|other| other.code));
        if let (Some(key), None) = (of_read, written.read) {
            let title = "`dummy_bytes` and `other_reads` are for a memory with the code `read`";
            let problem = Diagnostic::new(title, key.span);
            return self.sink.reject(problem.help("without one, the bus's `dummy_bytes` apply"));
        }
        if let Some(fifo) = &written.through {
            return self.through(fifo, written).map(Way::Through);
        }

        let address_bytes = match written.address_bits {
            Some(bits) => self.address_size(Some(bits))?,
            None => self.part.address_bytes,
        };
        if written.read.is_some() || written.write.is_some() {
            return self.codes_of(written, address_bytes).map(Way::Coded);
        }

        if address_bytes != self.part.address_bytes {
            let title = format!(
                "`{name}` shares the frames of the registers, whose addresses have {} bits",
                8 * self.part.address_bytes
            );
            let help = "check `address_bits` here and at the top of the file, or give the codes \
                        that go before an address as `read` and `write`";
            return self.sink.reject(Diagnostic::new(title, name.span).help(help));
        }
        Some(Way::Address)
    }

    fn through(&mut self, name: &Text, written: &syntax::Memory) -> Option<FifoId> {
        let keys = [written.address_bits, written.address, written.read, written.write];
        if let Some(key) = keys.iter().flatten().chain(&written.i2c_addresses).next() {
            let title = "a memory that goes `through` a FIFO has no addresses or codes of its own";
            return self.sink.reject(Diagnostic::new(title, key.span));
        }

        let id = self.fifo_called(name)?;
        if !self.part[id].repeats.is_empty() {
            let title = format!("`{name}` is an array, so it cannot be named here");
            return self.sink.reject(Diagnostic::new(title, name.span));
        }
        Some(id)
    }

    fn codes_of(&mut self, written: &syntax::Memory, address_bytes: u32) -> Option<Codes> {
        let others = written.other_reads.iter().map(|other| other.code);
        let mut seen = Vec::new();
        for code in written.read.into_iter().chain(others).chain(written.write) {
            let highest = u32::MAX >> (32 - 8 * self.part.command_bytes);
            self.at_most(code, highest, "a code of `command_bits`");
            if seen.contains(&*code) {
                return self.sink.reject(Diagnostic::new("this code is given twice", code.span));
            }
            seen.push(*code);

            // Which of two meanings a code has could not be told from a transfer of any length.
            let mut commands = self.part.commands.iter();
            let rival = commands
                .find(|command| addresses(command.address, &command.repeats).contains(&code));
            if let Some(rival) = rival {
                let title = format!("`{}` has this code too", rival.name);
                let help = "leave the command out; the memory's methods send it";
                return self.sink.reject(Diagnostic::new(title, code.span).help(help));
            }
        }

        let [read, write] = [written.read, written.write].map(|code| code.map(|code| *code));
        Some(Codes {
            read,
            write,
            address_bytes,
            dummy_bytes: self.dummy_bytes(written.dummy_bytes),
        })
    }

    /// The address of the first byte of each bank, and how many bytes a bank has.
    pub(super) fn banks(&mut self, written: &syntax::Memory, way: Way) -> Option<(Vec<u32>, u32)> {
        let size = written.size;
        let bits = match way {
            Way::Through(_) => return Some((vec![0], *size)),
            Way::Address => 8 * self.part.address_bytes,
            Way::Coded(codes) => 8 * codes.address_bytes,
        };

        let mut banks = Vec::new();
        for address in &written.i2c_addresses {
            let bank = self.block_address(*address)?;
            if way != Way::Address || banks.contains(&bank) {
                let title = "`i2c_addresses` lists each once, for a memory that has no codes";
                return self.sink.reject(Diagnostic::new(title, address.span));
            }
            banks.push(bank);
        }

        let first = written.address.map_or(0, |address| *address);
        let reach = 1_u64 << bits;
        if banks.len() > 1 {
            let total = reach * banks.len() as u64;
            if first != 0 || u64::from(*size) != total {
                let title = format!("these I²C addresses hold {total} bytes, from address 0 on");
                return self.sink.reject(Diagnostic::new(title, size.span));
            }
            return Some((banks, reach as u32));
        }

        let last = u64::from(first) + u64::from(*size) - 1;
        if last >= reach {
            let title = format!("its last address, 0x{last:X}, does not fit in {bits} bits");
            let help = "`size` counts bytes, not bits; check it and `address_bits`, or list \
                        `i2c_addresses` if the high bits of an address are in those";
            return self.sink.reject(Diagnostic::new(title, size.span).help(help));
        }
        if way == Way::Address {
            self.check_flags(last, size.span)?;
        }
        Some((vec![banks.first().unwrap_or(&0) | first], *size))
    }

    /// A flag would replace a bit of the address, and so send bytes to another place.
    fn check_flags(&mut self, last: u64, span: Span) -> Option<()> {
        let mut flags = 0;
        for codec in self.part.codecs() {
            let format = codec.format();
            flags |= format.read_flag | format.write_flag | format.increment_flag;
        }

        if flags != 0 && last >> flags.trailing_zeros() != 0 {
            let title =
                format!("its last address, 0x{last:X}, reaches the bits of the bus's flags");
            return self
                .sink
                .reject(Diagnostic::new(title, span).help("check `size` and `address`"));
        }
        Some(())
    }

    /// Refuses a memory whose writes would change a register or another memory unseen.
    pub(super) fn check_apart(&mut self, memory: &ChipMemory, span: Span) {
        let is_within = |address: &u32| memory.offset_of(*address).is_some();
        let mut rival = None;

        if memory.way == Way::Address {
            for register in self.part.registers.iter().filter(|register| register.layout.writable) {
                if addresses(register.address, &register.repeats).iter().any(is_within) {
                    rival = rival.or(Some(&register.name));
                }
            }
        }
        for other in &self.part.memories {
            let shares_frames = match (memory.way, other.way) {
                (Way::Address, Way::Address) => true,
                (Way::Coded(own), Way::Coded(others)) => {
                    own.read.is_some() && own.read == others.read
                        || own.write.is_some() && own.write == others.write
                }
                _ => false,
            };
            let overlaps = other.banks.iter().any(is_within)
                || memory.banks.iter().any(|first| other.offset_of(*first).is_some());
            if shares_frames && overlaps {
                rival = rival.or(Some(&other.name));
            }
        }

        if let Some(rival) = rival {
            let title = format!("`{}` and `{rival}` share addresses", memory.name);
            let help = "check `size`, and give the `address` of the memory's first byte";
            self.sink.report(Diagnostic::new(title, span).help(help));
        }
    }
}
