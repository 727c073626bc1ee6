//! Writes a description, for `import` and `draft`.

mod keys;
mod page;

use std::path::Path;

use regsmith_codegen::Error;
use regsmith_codegen::names::Words;

pub use keys::Keys;
pub use page::{Entry, Page, Value};

pub const NO_BUS: [&str; 3] = [
    "# With no `bus`, the driver takes any `regsmith::Transport`. For I2C or SPI, fill in one of \
     these:",
    "# bus: { i2c: { address: 0x6A } }",
    "# bus: { spi: { read_flag: 0x80 } }",
];

/// The name that `--name` gives, or else the file's stem.
pub fn device_name(path: &Path, name: Option<&str>) -> Result<(String, Words), Error> {
    let stem = path.file_stem().unwrap_or_default().to_string_lossy();
    let device = name.unwrap_or(&stem).trim();
    match Words::new(device) {
        Some(words) if !device.contains(char::is_control) => Ok((device.to_owned(), words)),
        _ => Err(Error::plain(format!(
            "{device:?} cannot name a device; give `--name` ASCII letters and digits"
        ))),
    }
}

pub fn hex(address: u32) -> String {
    let digits = 2 * (u32::BITS - address.leading_zeros()).div_ceil(8).max(1) as usize;
    format!("0x{address:0digits$X}")
}

pub fn bits(msb: u32, lsb: u32) -> String {
    if msb == lsb { lsb.to_string() } else { format!("{msb}-{lsb}") }
}

/// Inclusive ranges of a field's codes, as a key of its `values`.
pub fn codes(ranges: &[(u64, u64)], width: u32) -> String {
    let digits = width as usize;
    let code = |code: u64| {
        if (2..=4).contains(&digits) { format!("0b{code:0digits$b}") } else { code.to_string() }
    };
    let range = |&(first, last): &(u64, u64)| {
        if first == last { code(first) } else { format!("{}-{}", code(first), code(last)) }
    };
    ranges.iter().map(range).collect::<Vec<_>>().join(", ")
}
