//! Finds the register or the command that a transfer with no address is for.

use regsmith::support::{Codec, Direction, bare_len, bare_target};

use super::Replay;
use super::commands::CommandElement;

pub enum Bare<'a> {
    /// What stands for its address.
    Register(u32),
    Command(CommandElement<'a>),
}

impl<'a> Replay<'a> {
    /// What a transfer of `len` bytes on the wire reaches, in the block that starts at `block`.
    pub(super) fn bare(
        &self,
        codec: Codec,
        block: u32,
        direction: Direction,
        len: usize,
    ) -> Option<Bare<'a>> {
        let (Codec::Plain(format) | Codec::Checked(format, _)) = codec else { return None };
        if !format.has_bare {
            return None;
        }

        let part = self.part;
        let is_read = direction == Direction::Read;
        let is_here = |address| part.split_address(address).0 == part.split_address(block).0;
        let mut is_only_way = part.fifos.is_empty()
            && (is_read || part.commands.iter().all(|command| part.is_bare(command.address)));
        let mut candidates = Vec::new();
        for register in &part.registers {
            let (address, layout) = (register.address, &register.layout);
            let moves = if is_read { layout.readable } else { layout.writable };
            if moves && !part.is_bare(address) {
                is_only_way = false;
            } else if moves && is_here(address) {
                let whole = bare_len(codec.register_crc(address), direction, layout.len());
                candidates.push((Bare::Register(address), whole));
            }
        }

        for element in self.commands.bare(part, self.page()) {
            let command = element.command;
            let starts_with_read =
                command.has_output() && !command.has_input() && command.wait.is_none();
            if starts_with_read != is_read || !is_here(element.code) {
                continue;
            }
            let data_len = if is_read { element.output_len(&[]) } else { element.input_len(&[]) };
            let whole = bare_len(codec.command_crc(element.code), direction, data_len);
            // Only a write of just its input runs it.
            if is_read || whole == len {
                candidates.push((Bare::Command(element.clone()), whole));
            }
        }
        bare_target(candidates, len, is_only_way && len > 0)
    }
}
