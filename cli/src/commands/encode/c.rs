//! Writes as a C array.

use regsmith_codegen::model::Part;

use super::encoding::Encoding;
use super::print::summary;
use crate::values::value::hex;
use crate::writes::show::{has_frames, remark};
use crate::writes::{Transfer, Write};

fn comment(text: &str) -> String {
    text.replace("*/", "* /").replace("/*", "/ *")
}

fn listed(bytes: &[u8]) -> String {
    bytes.iter().map(|byte| hex(&[*byte])).collect::<Vec<_>>().join(", ")
}

fn row(members: &str, write: &Write<'_>) -> String {
    let about = remark(write)
        .iter()
        .fold(write.name().to_owned(), |name, remark| format!("{name}, {remark}"));
    format!("    {{{members}}}, /* {} */\n", comment(&about))
}

pub fn array(part: &Part, encoding: &Encoding<'_>, transfers: &[Transfer<'_, '_>]) -> String {
    let summary: String =
        summary(part, encoding).iter().map(|line| format!(" * {}\n", comment(line))).collect();
    let name = part.module.trim_end_matches('_');
    let writes = &encoding.writes;
    let has_commands = writes.iter().any(|write| write.element().is_none());
    let array = if writes.is_empty() {
        "/* No write is needed: the chip resets to these values. */\n".to_owned()
    } else if has_frames(part)
        || has_commands
        || !part.i2c_blocks().is_empty()
        || !part.windows.is_empty()
    {
        frames(part, name, transfers)
    } else {
        registers(part, name, writes)
    };
    format!("/*\n{summary} */\n#include <stdint.h>\n\n{array}")
}

fn registers(part: &Part, name: &str, writes: &[Write<'_>]) -> String {
    let widest = writes.iter().map(|write| write.bytes.len()).max().unwrap_or(1);
    let is_plain = widest == 1 && part.address_bytes == 1;
    let row = |write: &Write<'_>| {
        let bytes = listed(&write.wire());
        let data = if is_plain { bytes } else { format!("{}, {{{bytes}}}", write.bytes.len()) };
        row(&format!("{}, {data}", part.show_address(write.address())), write)
    };
    let rows: String = writes.iter().map(row).collect();
    if is_plain {
        return format!(
            "/* Register address, value. */\n\
             static const uint8_t {name}_writes[][2] = {{\n{rows}}};\n"
        );
    }
    let address_bits = (part.address_bytes * 8).next_power_of_two();
    format!(
        "static const struct {{\n    uint{address_bits}_t address;\n    uint8_t length;\n    \
         uint8_t bytes[{widest}]; /* In wire order. */\n}} {name}_writes[] = {{\n{rows}}};\n"
    )
}

/// Where an address and a value would not tell what to send.
fn frames(part: &Part, name: &str, transfers: &[Transfer<'_, '_>]) -> String {
    let has_blocks = !part.i2c_blocks().is_empty();
    let mut rows = String::new();
    for Transfer { writes, chip, frames, .. } in transfers {
        let chip = match chip {
            _ if !has_blocks => String::new(),
            Some(chip) => format!("0x{chip:02X}, "),
            None => "ADDRESS, ".to_owned(),
        };
        for frame in frames {
            let members = format!("{chip}{}, {{{}}}", frame.len(), listed(frame));
            rows += &row(&members, &writes[writes.len() - 1]);
        }
    }
    let widest =
        transfers.iter().flat_map(|transfer| &transfer.frames).map(Vec::len).max().unwrap_or(1);
    let chip = if has_blocks { "    uint8_t i2c_address;\n" } else { "" };
    format!(
        "static const struct {{\n{chip}    uint16_t length;\n    \
         uint8_t bytes[{widest}]; /* A whole frame, after any I2C address. */\n\
         }} {name}_frames[] = {{\n{rows}}};\n"
    )
}
