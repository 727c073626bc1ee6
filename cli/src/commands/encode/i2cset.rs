//! Writes as shell commands.

use std::ops::RangeInclusive;

use regsmith_codegen::Error;
use regsmith_codegen::model::{I2cAddress, Part};

use super::encoding::Encoding;
use super::print::summary;
use crate::writes::Transfer;

/// The most bytes that `i2cset` sends after the first.
const I2C_BLOCK: usize = 32;

/// The chip addresses that `i2c-tools` take without `-a`.
const USUAL_ADDRESSES: RangeInclusive<u8> = 0x08..=0x77;

pub fn script(
    part: &Part,
    encoding: &Encoding<'_>,
    transfers: &[Transfer<'_, '_>],
    bus: Option<u32>,
) -> Result<String, Error> {
    let i2c = part
        .i2c
        .as_ref()
        .ok_or_else(|| Error::plain(format!("{} has no I²C bus; try `--format c`", part.name)))?;
    let mut comments = summary(part, encoding);
    comments.extend(
        bus.is_none()
            .then(|| "Set BUS to the bus's number, which `i2cdetect -l` lists.".to_owned()),
    );
    let bus = bus.map_or("\"$BUS\"".to_owned(), |bus| bus.to_string());
    let lacks_address = transfers.iter().any(|transfer| transfer.chip.is_none());
    if lacks_address && let I2cAddress::Among(_) = i2c.address {
        comments.push(format!("Set ADDRESS to one of {}.", part.show_i2c_addresses()));
    } else if lacks_address && let I2cAddress::Strapped(id) = i2c.address {
        let straps =
            part[id].variants.iter().map(|strap| format!("{:#04x} ({})", strap.code, strap.name));
        comments.push(format!("Set ADDRESS to {}.", straps.collect::<Vec<_>>().join(" or ")));
    }
    let is_usual = part.i2c_addresses().iter().all(|address| USUAL_ADDRESSES.contains(address));
    let options = if is_usual { "-y" } else { "-y -a" };
    let command = |Transfer { writes, chip, frames, .. }: &Transfer<'_, '_>| {
        let chip = chip.map_or("\"$ADDRESS\"".to_owned(), |chip| format!("{chip:#04x}"));
        let mut lines = Vec::new();
        for frame in frames {
            let bytes =
                frame.iter().map(|byte| format!("{byte:#04x}")).collect::<Vec<_>>().join(" ");
            lines.push(match frame.len() {
                1 | 2 => format!("i2cset {options} {bus} {chip} {bytes}"),
                len @ 3.. if len <= 1 + I2C_BLOCK => {
                    format!("i2cset {options} {bus} {chip} {bytes} i")
                }
                _ => format!("i2ctransfer {options} {bus} w{}@{chip} {bytes}", frame.len()),
            });
        }
        let line = lines.join(" &&\n");
        let wait = writes[writes.len() - 1].wait;
        if wait.is_zero() { line } else { format!("{line} && sleep {}", wait.as_secs_f64()) }
    };
    // A write that follows a failed one could overshoot.
    let commands = transfers.iter().map(command).collect::<Vec<_>>().join(" &&\n");
    let comments: String = comments.iter().map(|line| format!("# {line}\n")).collect();
    Ok(format!("{comments}{commands}").trim_end().to_owned() + "\n")
}
