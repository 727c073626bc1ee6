//! The section on what goes over the wire.

use super::diagram::{Cell, boxes, runs};
use super::layout::describe;
use super::page::Page;
use crate::lowered::{Follower, Lowered};
use crate::model::{Codec, Command, Covers, Crc, FrameFormat, Packing, Part, Per, Reply};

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
                let word = word(packing, &request(packing, WRITE, true, true));
                let start = [cell("", "S"), sent(1, "chip W")];
                draw(
                    [(
                        "Write".to_owned(),
                        start.into_iter().chain(word).chain([cell("", "P")]).collect(),
                    )],
                    page,
                );
            }
            codec => draw(Bytes { part, codec, is_i2c: true }.all(), page),
        }
        i2c.codec.crc().into_iter().for_each(|crc| page.text(&checksum(crc)));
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
        let access = part.registers.iter().map(|it| (it.layout.readable, it.layout.writable));
        let access = access.chain(part.fifos.iter().map(|it| (it.readable, it.writable)));
        let mut all = Vec::new();
        if access.clone().any(|(_, writable)| writable) {
            let cells = [register(write_flag)].into_iter().chain(self.data("data", false, true));
            all.push(("Write".to_owned(), self.transfer(cells.collect(), Vec::new())));
        }
        if access.clone().any(|(readable, _)| readable) {
            let dummy = (dummy_bytes > 0).then(|| sent(dummy_bytes, "dummy"));
            let header = [register(read_flag)].into_iter().chain(dummy).collect();
            all.push(("Read".to_owned(), self.transfer(header, self.data("data", true, true))));
        }
        let shape = |it: &Command| {
            let blocks = [it.input_block, it.output_block].map(|block| block.is_some());
            (it.has_output(), it.has_output() && it.wait.is_some(), it.has_input(), blocks)
        };
        let mut commands: Vec<&Command> = part.commands.iter().collect();
        commands.sort_by_key(|it| shape(it));
        commands.dedup_by_key(|it| shape(it));
        all.extend(commands.into_iter().flat_map(|command| self.command(command)));
        all
    }

    fn command(self, command: &Command) -> Vec<Drawn> {
        let is_apart = command.wait.is_some() || !command.has_output();
        let mut request = vec![sent(self.part.command_bytes, "command")];
        request.extend(command.input_block.map(|_| sent(1, "count")));
        if command.has_input() {
            request.extend(self.data("input", false, is_apart));
        } else if is_apart && self.codec.crc().is_some_and(Crc::ends_a_bare_command) {
            request.push(sent(1, "CRC"));
        }
        let count = command.output_block.map(|_| sent(1, "[count]"));
        let reply = count.into_iter().chain(self.data("output", true, true)).collect();
        let traits = [
            command.has_input().then_some("an input"),
            command.has_output().then_some("an output"),
            (command.has_output() && is_apart).then_some("a wait"),
        ];
        let traits = traits.into_iter().flatten().collect::<Vec<_>>().join(" and ");
        let title =
            if traits.is_empty() { "Command".to_owned() } else { format!("Command with {traits}") };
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
        let own = |name: &str| if is_read { format!("[{name}]") } else { name.to_owned() };
        let crc = self.codec.crc().filter(|crc| is_read || !crc.reads_only);
        let unit =
            |bytes| vec![sent(bytes, &own(name)), sent(1, &own("CRC")), cell("", "and so on")];
        match crc.map(|crc| crc.per) {
            Some(Per::Byte) => unit(1),
            Some(Per::Word) => unit(2),
            Some(Per::Transfer) if is_last => vec![cell("8 n", &own(name)), sent(1, &own("CRC"))],
            Some(Per::Transfer) | None => vec![cell("8 n", &own(name))],
        }
    }

    fn transfer(self, request: Vec<Cell>, reply: Vec<Cell>) -> Vec<Cell> {
        if !self.is_i2c {
            return request.into_iter().chain(reply).collect();
        }
        let mut cells = Vec::new();
        for (direction, own) in [("chip W", request), ("chip R", reply)] {
            if !own.is_empty() {
                cells.push(cell("", if cells.is_empty() { "S" } else { "Sr" }));
                cells.push(sent(1, direction));
                cells.extend(own);
            }
        }
        cells.push(cell("", "P"));
        cells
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
    masks.extend(has_address.then_some((packing.address, "register")));
    masks.extend(has_data.then_some((packing.data, "data")));
    masks
}

fn packed(part: &Lowered, packing: Packing, page: &mut Page) {
    let write =
        |has_address, has_data| word(packing, &request(packing, WRITE, has_address, has_data));
    let mut all = match packing.splits_writes() {
        true => vec![
            ("Write".to_owned(), write(true, false)),
            ("and then".to_owned(), write(false, true)),
        ],
        false => vec![("Write".to_owned(), write(true, true))],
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
    notes.extend((packing.parity != 0).then(|| {
        format!(
            "With its parity bit, a word has an {} number of ones.",
            packing.parity_kind.keyword()
        )
    }));
    notes.extend((packing.reply == Reply::Next).then(|| follower(part)));
    notes.extend((packing.fault_flag != 0).then(|| {
        "Such a frame also follows each write, to learn whether the chip took it.".to_owned()
    }));
    page.text(&notes.join(" "));
    if let Some(status) = &part.frame_status {
        page.heading(3, "Frame status");
        page.text(&status.doc);
        describe(part, &status.layout, page);
    }
}

fn follower(part: &Lowered) -> String {
    let which = match &part.follower {
        Follower::Same => "the same register again".to_owned(),
        Follower::Always(nop) => part.show_address(*nop),
        Follower::Instead(_, harmless) => format!(
            "the same register again, or {} if that would clear anything",
            part.show_address(*harmless)
        ),
    };
    format!("To fetch a reply, it reads {which}.")
}
