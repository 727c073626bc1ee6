//! Writes as a table, as JSON, as shell commands and as C.

use std::ops::RangeInclusive;

use regsmith::support as rt;
use serde_json::{Value as Json, json};

use super::chip::Write;
use super::request;
use super::writes::{Applied, Encoding};
use crate::evaluate;
use crate::table::{aligned, section};
use crate::value::{Value, hex, merged, raw};
use regsmith_codegen::Error;
use regsmith_codegen::model::{Action, I2cAddress, Part, show_time};

/// The most bytes that `i2cset` sends after the first.
const I2C_BLOCK: usize = 32;

/// The chip addresses that `i2c-tools` take without `-a`.
const USUAL_ADDRESSES: RangeInclusive<u64> = 0x08..=0x77;

/// Each setting that can be written, and what it takes.
pub fn choices(part: &Part) -> String {
    let writable = part.settings.iter().filter(|setting| setting.writable);
    let rows: Vec<_> = writable
        .map(|it| {
            vec![it.name.clone() + &"[INDEX]".repeat(it.counts.len()), request::choices(part, it)]
        })
        .collect();
    let action = |action: &Action| {
        let arguments: Vec<_> =
            action.arguments.iter().map(|it| format!("{}=VALUE", it.name)).collect();
        vec![action.name.clone(), arguments.join(" ")]
    };
    let actions: Vec<_> = part.actions.iter().map(action).collect();
    let sections = [(format!("Settings of {}", part.name), rows), ("Actions".to_owned(), actions)];
    let sections = sections.iter().filter(|(_, rows)| !rows.is_empty());
    sections.map(|(title, rows)| section(title, &aligned(rows))).collect::<Vec<_>>().join("\n")
}

fn settings(encoding: &Encoding<'_>) -> Vec<String> {
    let row = |Applied { name, value, asked }: &Applied<'_>| {
        vec![
            name.clone(),
            value.to_string(),
            asked.as_ref().map_or(String::new(), |asked| format!("(asked for {asked})")),
        ]
    };
    aligned(&encoding.settings.iter().map(row).collect::<Vec<_>>())
}

/// What there is to know about a write, beside its bytes.
fn remark(write: &Write<'_>) -> Option<String> {
    let joined = write.continues.then(|| "in the same transfer".to_owned());
    let wait = (!write.wait.is_zero()).then(|| format!("then wait {}", show_time(write.wait)));
    joined.into_iter().chain(wait).reduce(|first, second| format!("{first}, {second}"))
}

pub fn text(part: &Part, encoding: &Encoding<'_>) -> String {
    let row = |write: &Write<'_>| {
        let wire =
            (write.bytes.len() > 1).then(|| format!("(sent as {})", Value::Bytes(write.wire())));
        let target =
            format!("{} = {}", part.show_address(write.element.address), hex(&write.bytes));
        let notes: Vec<String> =
            wire.into_iter().chain(remark(write).map(|it| format!("({it})"))).collect();
        vec![target, write.element.name.clone(), notes.join(" ")]
    };
    let mut writes = aligned(&encoding.writes.iter().map(row).collect::<Vec<_>>());
    writes.extend(writes.is_empty().then(|| "none: the chip resets to these values".to_owned()));
    let sections = [("Settings", settings(encoding)), ("Writes from reset, in this order", writes)];
    let sections = sections.iter().filter(|(_, lines)| !lines.is_empty());
    sections.map(|(title, lines)| section(title, lines)).collect::<Vec<_>>().join("\n")
}

pub fn json(part: &Part, encoding: &Encoding<'_>) -> Json {
    let write = |write: &Write<'_>| {
        let own = json!({ "address": write.element.address, "value": raw(&write.bytes) });
        merged(
            own,
            json!({
                "name": write.element.name,
                "page": write.element.page,
                "bytes": write.wire(),
                "same_transfer": write.continues.then_some(true),
                "wait": (!write.wait.is_zero()).then_some(write.wait.as_secs_f64()),
            }),
        )
    };
    let settings = encoding.settings.iter().map(|Applied { name, value, asked }| {
        (name, merged(value.json(), json!({ "asked": asked.as_ref().map(Value::json) })))
    });
    json!({
        "part": part.name,
        "writes": encoding.writes.iter().map(write).collect::<Json>(),
        "settings": settings.collect::<Json>(),
        "warnings": encoding.warnings,
    })
}

/// What the writes do, as the lines of a comment.
fn summary(part: &Part, encoding: &Encoding<'_>) -> Vec<String> {
    let settings = settings(encoding).into_iter().map(|line| format!("  {line}"));
    let warnings = encoding.warnings.iter().map(|warning| format!("Warning: {warning}."));
    let lines = [format!("{} from reset, in this order:", part.name)]
        .into_iter()
        .chain(settings)
        .chain(warnings);
    lines.map(|line| line.replace('\n', " ")).collect()
}

pub fn i2cset(part: &Part, encoding: &Encoding<'_>, bus: Option<u32>) -> Result<String, Error> {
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
    let chip = match i2c.address {
        I2cAddress::Fixed(address) => format!("{address:#04x}"),
        I2cAddress::Strapped(id) => {
            let straps: Vec<_> = part[id]
                .variants
                .iter()
                .map(|strap| format!("{:#04x} ({})", strap.code, strap.name))
                .collect();
            comments.push(format!("Set ADDRESS to {}.", straps.join(" or ")));
            "\"$ADDRESS\"".to_owned()
        }
    };
    let addresses = match i2c.address {
        I2cAddress::Fixed(address) => vec![address.into()],
        I2cAddress::Strapped(id) => part[id].variants.iter().map(|strap| strap.code).collect(),
    };
    let is_usual = addresses.iter().all(|address| USUAL_ADDRESSES.contains(address));
    let options = if is_usual { "-y" } else { "-y -a" };
    let command = |transfer: &[Write<'_>]| {
        let format = evaluate::frame(&i2c.frame);
        let data: Vec<u8> = transfer.iter().flat_map(Write::wire).collect();
        let header =
            format.encode(transfer[0].element.address, rt::Direction::Write, true, data.len());
        let mut buffer = [&[0; rt::HEADROOM][..], &data].concat();
        let frame = format.frame(header, &mut buffer);
        let bytes = frame.iter().map(|byte| format!("{byte:#04x}")).collect::<Vec<_>>().join(" ");
        let line = match frame.len() - 1 {
            1 => format!("i2cset {options} {bus} {chip} {bytes}"),
            ..=I2C_BLOCK => format!("i2cset {options} {bus} {chip} {bytes} i"),
            _ => format!("i2ctransfer {options} {bus} w{}@{chip} {bytes}", frame.len()),
        };
        let wait = transfer[transfer.len() - 1].wait;
        if wait.is_zero() { line } else { format!("{line} && sleep {}", wait.as_secs_f64()) }
    };
    // A write that follows a failed one could overshoot.
    let commands = encoding
        .writes
        .chunk_by(|_, next| next.continues)
        .map(command)
        .collect::<Vec<_>>()
        .join(" &&\n");
    let comments: String = comments.iter().map(|line| format!("# {line}\n")).collect();
    Ok(format!("{comments}{commands}").trim_end().to_owned() + "\n")
}

pub fn c(part: &Part, encoding: &Encoding<'_>) -> String {
    let comment = |text: &str| text.replace("*/", "* /").replace("/*", "/ *");
    let summary: String =
        summary(part, encoding).iter().map(|line| format!(" * {}\n", comment(line))).collect();
    let widest = encoding.writes.iter().map(|write| write.bytes.len()).max().unwrap_or(1);
    let is_plain = widest == 1 && part.address_bytes == 1;
    let row = |write: &Write<'_>| {
        let bytes = write.wire().iter().map(|byte| hex(&[*byte])).collect::<Vec<_>>().join(", ");
        let data = if is_plain { bytes } else { format!("{}, {{{bytes}}}", write.bytes.len()) };
        format!(
            "    {{{}, {data}}}, /* {} */\n",
            part.show_address(write.element.address),
            comment(
                &remark(write)
                    .iter()
                    .fold(write.element.name.clone(), |name, it| format!("{name}, {it}"))
            )
        )
    };
    let name = format!("{}_writes", part.module.trim_end_matches('_'));
    let rows = encoding.writes.iter().map(row).collect::<String>();
    let address_bits = (part.address_bytes * 8).next_power_of_two();
    let array = match (rows.is_empty(), is_plain) {
        (true, _) => "/* No write is needed: the chip resets to these values. */\n".to_owned(),
        (_, true) => format!(
            "/* Register address, value. */\nstatic const uint8_t {name}[][2] = {{\n{rows}}};\n"
        ),
        (_, false) => format!(
            "static const struct {{\n    uint{address_bits}_t address;\n    uint8_t length;\n    \
             uint8_t bytes[{widest}]; /* In wire order. */\n}} {name}[] = {{\n{rows}}};\n"
        ),
    };
    format!("/*\n{summary} */\n#include <stdint.h>\n\n{array}")
}
