//! What the user says of a capture that does not show it.

use regsmith_codegen::Error;
use regsmith_codegen::model::BLOCK_SHIFT;
use regsmith_codegen::number::parse_integer;
use regsmith_codegen::suggest::hint;

use crate::input::dump::Registers;
use crate::values::board::Board;

/// As `--pointer` and `--word-bits` give it.
pub struct Stated {
    pub pointer: Option<String>,
    pub word_bits: Option<u8>,
}

impl Stated {
    /// The board must have any `--address` already.
    pub fn onto<'a>(&self, mut board: Board<'a>) -> Result<Board<'a>, Error> {
        board.word_bits = self.word_bits;
        if let Some(register) = &self.pointer {
            board.pointer = Some(pointer_at(&board, register)?);
        }
        Ok(board)
    }
}

/// The address of a register that is given by its name, or as a number.
fn pointer_at(board: &Board<'_>, text: &str) -> Result<u32, Error> {
    let part = board.part;
    let name = &part.name;
    if part.i2c.is_none() && part.spi.is_some() {
        return Err(Error::plain(format!("{name} has no I²C bus, so it takes no `--pointer`")));
    }

    let registers = Registers::new(part);
    if let Some(id) = registers.named(text) {
        return Ok(registers[id].address);
    }
    let Ok(number) = parse_integer(text) else {
        let hint = hint(text, registers.iter().map(|(_, element)| element.name.as_str()));
        return Err(Error::plain(format!("{name} has no register `{text}` for `--pointer`{hint}")));
    };

    let bits = 8 * part.address_bytes;
    if !(0..1 << bits).contains(&number) {
        return Err(Error::plain(format!(
            "`--pointer {text}` does not fit an address of {bits} bits"
        )));
    }
    let block = board.address.filter(|address| part.i2c_blocks().contains(address));
    Ok(block.map_or(0, |block| u32::from(block) << BLOCK_SHIFT) | number as u32)
}
