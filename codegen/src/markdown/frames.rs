//! The section on what goes over the wire.

use super::byte_frames::{Bytes, Drawn, cell, sent};
use super::diagram::{Cell, boxes, runs};
use super::layout::describe;
use super::page::Page;
use crate::lowered::{Lowered, ReplyFetch};
use crate::model::{Codec, Covers, Crc, Packing, Part, Per, Reply};

fn draw(diagrams: impl IntoIterator<Item = Drawn>, page: &mut Page) {
    let drawn = diagrams.into_iter().map(|(title, cells)| format!("{title}\n{}", boxes(&cells)));
    page.raw(&format!("```text\n{}\n```", drawn.collect::<Vec<_>>().join("\n\n")));
}

pub fn frames(part: &Lowered, page: &mut Page) {
    if part.codecs().next().is_none() || !part.has_bus() {
        return;
    }

    page.heading(2, "Frames");
    page.text(
        "The most significant bit goes first. Above each box is its size in bits, or in a frame of \
         one word its bits. The chip sends what stands in brackets.",
    );

    if let Some(i2c) = &part.i2c {
        page.heading(3, "I²C");
        page.text("S is a start, Sr a repeated start and P a stop.");
        match i2c.codec {
            Codec::Packed(packing) => {
                let mut cells = vec![cell("", "S"), sent(1, "chip W")];
                cells.extend(word(packing, &request(packing, WRITE, true, true)));
                cells.push(cell("", "P"));
                draw([("Write".to_owned(), cells)], page);
            }
            codec => draw(Bytes { part, codec, is_i2c: true }.all(), page),
        }
        if let Some(crc) = i2c.codec.crc() {
            page.text(&checksum(crc));
        }
        page.text(&unacknowledged(part));
    }

    if let Some(codec) = part.spi {
        page.heading(3, "SPI");
        page.text("Chip select is low from the first box of a row to its last.");
        match codec {
            Codec::Packed(packing) => packed(part, packing, page),
            codec => draw(Bytes { part, codec, is_i2c: false }.all(), page),
        }
        if codec.format().has_status {
            page.text("The chip sends its status while it gets the first byte of an address or a command.");
        }
        frame_status(part, page);
    }
}

fn checksum(crc: Crc) -> String {
    let first = match crc.first_covers {
        Covers::Data => "its data",
        Covers::Message => "every byte since the last S or Sr",
        Covers::Transfer => "every byte since S",
    };
    let covers = match (crc.per, crc.first_covers) {
        (Per::Transfer, _) => format!("It covers {first}"),
        (_, Covers::Data) => "Each covers only the data just before it".to_owned(),
        _ => format!("The first covers {first}, and each later one only the data just before it"),
    };
    format!(
        "A CRC has the polynomial 0x{:02X} and starts from 0x{:02X}. {covers}.",
        crc.polynomial, crc.init
    )
}

/// The masks of a word, each with its name.
type Masks<'a> = Vec<(u64, &'a str)>;

fn word(packing: Packing, masks: &Masks<'_>) -> Vec<Cell> {
    let owner = |bit| masks.iter().find(|(mask, _)| mask >> bit & 1 == 1).map(|(_, name)| *name);
    runs(0..packing.bits, owner)
}

/// What the bits `read` and `write` are, in a word for each direction.
const READ: [&str; 2] = ["read: 1", "write: 0"];
const WRITE: [&str; 2] = ["read: 0", "write: 1"];

/// A word from the driver.
fn request<'a>(
    packing: Packing,
    flags: [&'a str; 2],
    has_address: bool,
    has_data: bool,
) -> Masks<'a> {
    let mut masks = vec![(packing.read_flag, flags[0]), (packing.write_flag, flags[1])];
    masks.push((packing.parity, "parity"));
    if has_address {
        masks.push((packing.address, "register"));
    }
    if has_data {
        masks.push((packing.data, "data"));
    }
    masks
}

fn packed(part: &Lowered, packing: Packing, page: &mut Page) {
    let write =
        |has_address, has_data| word(packing, &request(packing, WRITE, has_address, has_data));
    let mut all = if packing.splits_writes() {
        vec![("Write".to_owned(), write(true, false)), ("and then".to_owned(), write(false, true))]
    } else {
        vec![("Write".to_owned(), write(true, true))]
    };

    let echo = if packing.echoes { packing.address } else { 0 };
    let reply = vec![
        (packing.parity, "[parity]"),
        (packing.fault_flag, "[fault]"),
        (packing.status, "[status]"),
        (echo, "[register]"),
        (packing.data, "[data]"),
    ];
    if packing.can_read() {
        let when =
            if packing.reply == Reply::Next { "and in the next frame" } else { "and meanwhile" };
        all.push(("Read".to_owned(), word(packing, &request(packing, READ, true, false))));
        all.push((when.to_owned(), word(packing, &reply)));
    }
    draw(all, page);

    let mut notes = vec!["The driver sends 0 in bits that have no name.".to_owned()];
    if packing.parity != 0 {
        let parity = packing.parity_kind.keyword();
        notes.push(format!("With its parity bit, a word has an {parity} number of ones."));
    }
    if packing.reply == Reply::Next {
        notes.push(reply_fetch(part));
    }
    if packing.fault_flag != 0 {
        let note = "Such a frame also follows each write, to learn whether the chip took it.";
        notes.push(note.to_owned());
    }
    if let Some(address) = packing.fault_register {
        let register = part.show_address(address);
        notes.push(format!(
            "The fault bit stays set until {register} is read, which it does not fail."
        ));
    }
    page.text(&notes.join(" "));
}

fn frame_status(part: &Part, page: &mut Page) {
    let Some(status) = &part.frame_status else { return };
    page.heading(3, "Frame status");
    page.text(&status.doc);
    match status.register {
        Some(id) => page.text(&format!("It is a copy of the register {}.", part[id].name)),
        None => describe(part, &status.layout, page),
    }
}

fn unacknowledged(part: &Part) -> String {
    let commands = part.commands.iter().filter(|command| !command.is_acknowledged);
    let names: Vec<_> = commands.map(|command| command.name.as_str()).collect();
    if names.is_empty() {
        return String::new();
    }
    format!("The chip need not acknowledge {}.", names.join(" or "))
}

fn reply_fetch(part: &Lowered) -> String {
    let which = match &part.reply_fetch {
        ReplyFetch::Same => "the same register again".to_owned(),
        ReplyFetch::Always(nop) => part.show_address(*nop),
        ReplyFetch::Instead(_, harmless) => format!(
            "the same register again, or {} if that would clear anything",
            part.show_address(*harmless)
        ),
    };
    format!("To fetch a reply, it reads {which}.")
}
