//! The section on what goes over the wire.

use super::diagram::{Cell, boxes, runs};
use super::layout::describe;
use super::page::Page;
use crate::lowered::{Lowered, ReplyFetch};
use crate::model::{Codec, Command, Covers, Crc, FrameFormat, Packing, Part, Per, Reply, Way};

/// A diagram, and what it is of.
type Drawn = (String, Vec<Cell>);

fn cell(above: &str, name: &str) -> Cell {
    Cell { above: above.to_owned(), name: name.to_owned(), width: name.chars().count() + 2 }
}

/// So many bytes from the driver.
fn sent(bytes: u32, name: &str) -> Cell {
    cell(&(bytes * 8).to_string(), name)
}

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
    }

    if let Some(codec) = part.spi {
        page.heading(3, "SPI");
        page.text("Chip select is low from the first box of a row to its last.");
        match codec {
            Codec::Packed(packing) => packed(part, packing, page),
            codec => draw(Bytes { part, codec, is_i2c: false }.all(), page),
        }
    }
}

/// The frames of a bus that moves whole bytes.
#[derive(Clone, Copy)]
struct Bytes<'a> {
    part: &'a Part,
    codec: Codec,
    is_i2c: bool,
}

impl Bytes<'_> {
    fn all(self) -> Vec<Drawn> {
        let part = self.part;
        let FrameFormat { address_bytes, read_flag, write_flag, dummy_bytes, .. } =
            self.codec.format();
        let register = |flag: u32| match flag {
            0 => sent(address_bytes, "register"),
            _ => sent(address_bytes, &format!("register + 0x{flag:02X}")),
        };
        let addressed = || part.memories.iter().filter(|memory| memory.way == Way::Address);
        let can_write = part.registers.iter().any(|register| register.layout.writable)
            || part.fifos.iter().any(|fifo| fifo.writable)
            || addressed().any(|memory| memory.writable);
        let can_read = part.registers.iter().any(|register| register.layout.readable)
            || part.fifos.iter().any(|fifo| fifo.readable)
            || addressed().any(|memory| memory.readable);

        let mut all = Vec::new();
        if can_write {
            let mut cells = vec![register(write_flag)];
            cells.extend(self.data("data", false, true));
            all.push(("Write".to_owned(), self.transfer(cells, Vec::new())));
        }
        if can_read {
            let mut header = vec![register(read_flag)];
            if dummy_bytes > 0 {
                header.push(sent(dummy_bytes, "dummy"));
            }
            all.push(("Read".to_owned(), self.transfer(header, self.data("data", true, true))));
        }

        // One command stands for all whose frames look the same.
        let shape = |command: &&Command| {
            let blocks = [command.input_block.is_some(), command.output_block.is_some()];
            let has_output = command.has_output();
            (has_output, has_output && command.wait.is_some(), command.has_input(), blocks)
        };
        let mut commands: Vec<&Command> = part.commands.iter().collect();
        commands.sort_by_key(shape);
        commands.dedup_by_key(|command| shape(command));
        for command in commands {
            all.extend(self.command(command));
        }
        all
    }

    fn command(self, command: &Command) -> Vec<Drawn> {
        let is_apart = command.wait.is_some() || !command.has_output();
        let mut request = vec![sent(self.part.command_bytes, "command")];
        if command.input_block.is_some() {
            request.push(sent(1, "count"));
        }
        if command.has_input() {
            request.extend(self.data("input", false, is_apart));
        } else if is_apart && self.codec.crc().is_some_and(Crc::ends_a_bare_command) {
            request.push(sent(1, "CRC"));
        }

        let mut reply = Vec::new();
        if command.output_block.is_some() {
            reply.push(sent(1, "[count]"));
        }
        reply.extend(self.data("output", true, true));

        let title = command_title(command);
        match (command.has_output(), is_apart) {
            (false, _) => vec![(title, self.transfer(request, Vec::new()))],
            (true, false) => vec![(title, self.transfer(request, reply))],
            (true, true) => vec![
                (title, self.transfer(request, Vec::new())),
                ("and after the wait".to_owned(), self.transfer(Vec::new(), reply)),
            ],
        }
    }

    /// With its checksums. `is_last` if the transfer ends after it.
    fn data(self, name: &str, is_read: bool, is_last: bool) -> Vec<Cell> {
        let label = |name: &str| if is_read { format!("[{name}]") } else { name.to_owned() };
        let crc = self.codec.crc().filter(|crc| is_read || !crc.reads_only);
        let unit =
            |bytes| vec![sent(bytes, &label(name)), sent(1, &label("CRC")), cell("", "and so on")];
        match crc.map(|crc| crc.per) {
            Some(Per::Byte) => unit(1),
            Some(Per::Word) => unit(2),
            Some(Per::Transfer) if is_last => {
                vec![cell("8 n", &label(name)), sent(1, &label("CRC"))]
            }
            Some(Per::Transfer) | None => vec![cell("8 n", &label(name))],
        }
    }

    fn transfer(self, request: Vec<Cell>, reply: Vec<Cell>) -> Vec<Cell> {
        if !self.is_i2c {
            return request.into_iter().chain(reply).collect();
        }

        let mut cells = Vec::new();
        for (direction, message) in [("chip W", request), ("chip R", reply)] {
            if !message.is_empty() {
                cells.push(cell("", if cells.is_empty() { "S" } else { "Sr" }));
                cells.push(sent(1, direction));
                cells.extend(message);
            }
        }
        cells.push(cell("", "P"));
        cells
    }
}

fn command_title(command: &Command) -> String {
    let mut traits = Vec::new();
    if command.has_input() {
        traits.push("an input");
    }
    if command.has_output() {
        traits.push("an output");
        if command.wait.is_some() {
            traits.push("a wait");
        }
    }

    if traits.is_empty() {
        return "Command".to_owned();
    }
    format!("Command with {}", traits.join(" and "))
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
    page.text(&notes.join(" "));

    if let Some(status) = &part.frame_status {
        page.heading(3, "Frame status");
        page.text(&status.doc);
        describe(part, &status.layout, page);
    }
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
