//! The diagrams of frames that are an address or a code, and then whole bytes.

use super::diagram::Cell;
use crate::model::{Codec, Command, Crc, FrameFormat, Part, Per, Register, Way};

/// A diagram, and what it is of.
pub type Drawn = (String, Vec<Cell>);

pub fn cell(above: &str, name: &str) -> Cell {
    Cell { above: above.to_owned(), name: name.to_owned(), width: name.chars().count() + 2 }
}

/// So many bytes from the driver.
pub fn sent(bytes: u32, name: &str) -> Cell {
    cell(&(bytes * 8).to_string(), name)
}

/// The frames of a bus that moves whole bytes.
#[derive(Clone, Copy)]
pub struct Bytes<'a> {
    pub part: &'a Part,
    pub codec: Codec,
    pub is_i2c: bool,
}

impl Bytes<'_> {
    pub fn all(self) -> Vec<Drawn> {
        let part = self.part;
        let mut entries = Vec::new();
        for Register { name, address, layout, .. } in &part.registers {
            entries.push((name, *address, [layout.readable, layout.writable]));
        }
        for fifo in &part.fifos {
            entries.push((&fifo.name, fifo.address, [fifo.readable, fifo.writable]));
        }
        for memory in part.memories.iter().filter(|memory| memory.way == Way::Address) {
            entries.push((&memory.name, 0, [memory.readable, memory.writable]));
        }

        let mut all = Vec::new();
        for (verb, is_write) in [("Write", true), ("Read", false)] {
            let mut usual = None;
            let mut others = Vec::new();
            for (name, address, directions) in &entries {
                if !directions[usize::from(is_write)] {
                    continue;
                }
                if self.is_unusual(*address, is_write) {
                    others.push((format!("{verb} of {name}"), self.access(*address, is_write)));
                } else if usual.is_none() {
                    usual = Some((verb.to_owned(), self.access(*address, is_write)));
                }
            }
            all.extend(usual.into_iter().chain(others));
        }

        // One command stands for all whose frames look the same.
        let shape = |command: &&Command| {
            let blocks = [command.input_block.is_some(), command.output_block.is_some()];
            let has_output = command.has_output();
            let rare =
                [command.operand != 0, part.is_bare(command.address), self.is_exempt(command)];
            (rare, has_output, has_output && command.wait.is_some(), command.has_input(), blocks)
        };
        let mut commands: Vec<&Command> = part.commands.iter().collect();
        commands.sort_by_key(shape);
        commands.dedup_by_key(|command| shape(command));
        for command in commands {
            let bytes = if self.is_exempt(command) { self.without_checksums() } else { self };
            all.extend(bytes.command(command, self.command_title(command)));
        }
        all
    }

    fn own_flag(self, address: u32, is_write: bool) -> Option<u32> {
        if self.is_i2c { None } else { self.part.own_flag(address, is_write) }
    }

    /// Whether a register or a FIFO needs a diagram of its own.
    fn is_unusual(self, address: u32, is_write: bool) -> bool {
        self.part.is_bare(address)
            || self.own_flag(address, is_write).is_some()
            || self.is_i2c && self.part.is_exempt_register(address)
    }

    fn is_exempt(self, command: &Command) -> bool {
        self.is_i2c && self.part.is_exempt_command(command.address)
    }

    fn without_checksums(self) -> Self {
        Self { codec: Codec::Plain(self.codec.format()), ..self }
    }

    /// A read or a write of the register or the FIFO at an address.
    fn access(self, address: u32, is_write: bool) -> Vec<Cell> {
        let format = self.codec.format();
        let mut request = Vec::new();
        if !self.part.is_bare(address) {
            request.push(sent(format.address_bytes, &self.header(address, is_write)));
            if !is_write && format.dummy_bytes > 0 {
                request.push(sent(format.dummy_bytes, "dummy"));
            }
        }

        let bytes =
            if self.part.is_exempt_register(address) { self.without_checksums() } else { self };
        let data = bytes.data("data", !is_write, true);
        if !is_write {
            return self.transfer(request, data);
        }
        request.extend(data);
        self.transfer(request, Vec::new())
    }

    fn header(self, address: u32, is_write: bool) -> String {
        let FrameFormat { read_flag, write_flag, address_shift, .. } = self.codec.format();
        if let Some(flag) = self.own_flag(address, is_write) {
            return format!("0x{:02X}", address << address_shift | flag);
        }

        let mut header = "register".to_owned();
        if address_shift > 0 {
            header += &format!(" × {}", 1_u32 << address_shift);
        }
        let flag = if is_write { write_flag } else { read_flag };
        if flag != 0 {
            header += &format!(" + 0x{flag:02X}");
        }
        header
    }

    fn command_title(self, command: &Command) -> String {
        let mut traits = Vec::new();
        if self.part.is_bare(command.address) {
            traits.push("no code");
        }
        if command.operand != 0 {
            traits.push("an operand");
        } else if command.has_input() {
            traits.push("an input");
        }
        if command.has_output() {
            traits.push("an output");
            if command.wait.is_some() {
                traits.push("a wait");
            }
        }
        if self.is_exempt(command) {
            traits.push("no CRC");
        }

        if traits.is_empty() {
            return "Command".to_owned();
        }
        format!("Command with {}", traits.join(" and "))
    }

    fn command(self, command: &Command, title: String) -> Vec<Drawn> {
        let is_apart = command.wait.is_some() || !command.has_output();
        let mut request = Vec::new();
        if !self.part.is_bare(command.address) {
            let name = if command.operand == 0 { "command" } else { "command + operand" };
            request.push(sent(self.part.command_bytes, name));
        }
        if command.input_block.is_some() {
            request.push(sent(1, "count"));
        }
        if command.has_input() && command.operand == 0 {
            request.extend(self.data("input", false, is_apart));
        } else if is_apart && self.codec.crc().is_some_and(Crc::ends_a_bare_command) {
            request.push(sent(1, "CRC"));
        }

        let mut reply = Vec::new();
        if command.output_block.is_some() {
            reply.push(sent(1, "[count]"));
        }
        reply.extend(self.data("output", true, true));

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
        if request.is_empty() && reply.is_empty() {
            cells.extend([cell("", "S"), sent(1, "chip W")]);
        }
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
