//! What generated code tells the simulator about a part. Byte strings here are little-endian.

use alloc::vec;
use alloc::vec::Vec;
use core::time::Duration;

use super::field::Field;
use super::outcome::BitEffect;
use crate::bus::codec::{Codec, Window};

/// A whole part.
#[derive(Debug)]
pub struct Part {
    /// The size of a command code.
    pub command_bytes: usize,
    /// Whether the pointer moves on to the next register.
    pub auto_increment: bool,
    /// What must hold for it to move at all.
    pub advances_when: Condition,
    /// Whether a wide register takes one address, and not one for each byte.
    pub address_per_register: bool,
    /// Whether a transfer can start or end within a wide register.
    pub reaches_each_byte: bool,
    /// What an address without a register gives.
    pub unlisted_reads: u8,
    /// Its frames on I²C.
    pub i2c: Option<Codec>,
    /// The I²C addresses of the blocks that have their own.
    pub i2c_blocks: &'static [u8],
    /// Its frames on SPI.
    pub spi: Option<Codec>,
    /// The position of the register that the status in those is a copy of.
    pub status_register: Option<usize>,
    /// Its windows.
    pub windows: &'static [Window],
    /// The field that chooses the page.
    pub page_select: Option<FieldId>,
    /// For the registers that have any.
    pub side_effects: &'static [SideEffects],
    /// Its watchdog.
    pub watchdog: Option<Watchdog>,
    /// Fields whose reset values come from the board.
    pub straps: &'static [FieldId],
    /// What a conversion gives until a test says otherwise.
    pub senses: &'static [(FieldId, u64)],
    /// What it does by itself.
    pub rules: &'static [Rule],
    /// Its pins, in the description's order.
    pub pins: &'static [Pin],
    /// Its FIFOs.
    pub fifos: &'static [Fifo],
    /// Its memories.
    pub memories: &'static [ChipMemory],
    /// Its commands.
    pub commands: &'static [Command],
    /// Its registers.
    pub registers: &'static [Register],
}

/// The position of a register, and of a field in it.
pub type FieldId = (usize, usize);

/// Fields, each with the inclusive ranges of codes that it may have.
pub type Condition = &'static [(FieldId, &'static [(u64, u64)])];

/// What there is to a write of a register, beside what it does to each of its bits.
#[derive(Debug)]
pub struct SideEffects {
    /// The position of the register.
    pub register: usize,
    /// Conditions, each with the fields that ignore the write unless it holds before.
    pub guards: &'static [(Condition, &'static [FieldId])],
    /// Each of its bits that clears a bit of another register, and that other bit.
    pub clears: &'static [(FieldId, FieldId)],
    /// The fields that go back to their reset values.
    pub reloads: &'static [FieldId],
    /// The write resets the chip if it meets one of these.
    pub resets_when: &'static [Condition],
    /// Whether it restarts the watchdog if it meets the watchdog's `fed_when`.
    pub may_feed: bool,
}

/// A timer that resets the registers.
#[derive(Debug)]
pub struct Watchdog {
    /// Whether a read restarts it, as a write does.
    pub fed_by_reads: bool,
    /// Unless it is empty, only a write that meets it restarts it; other transfers merely start it.
    pub fed_when: Condition,
    /// The first that holds sets the time.
    pub timeouts: &'static [(Condition, Duration)],
    /// The codes that its expiry sets.
    pub raises: &'static [(FieldId, u64)],
}

/// Something that a chip does by itself.
#[derive(Debug)]
pub struct Rule {
    /// What sets it off. If this is empty, it acts for as long as `when` holds.
    pub upon: &'static [Event],
    /// What must hold.
    pub when: When,
    /// How long it takes.
    pub after: Option<Time>,
    /// Unless it is empty, the rule starts again each time that it has acted, until one of these.
    pub repeats_until: &'static [Event],
    /// Fields that the event leaves as they were.
    pub keeps: &'static [FieldId],
    /// The positions of the memories that it leaves as they were.
    pub keeps_memories: &'static [usize],
    /// The positions of the registers that take what the chip senses.
    pub converts: &'static [usize],
    /// The codes that it sets.
    pub sets: &'static [(FieldId, u64)],
    /// The positions of the commands whose outputs it changes, each with a mask and new bits for
    /// every byte in wire order.
    pub answers: &'static [(usize, &'static [(u8, u8)])],
    /// The positions of the pins that it pulses, each with the pulse's length.
    pub pulses: &'static [(usize, Duration)],
}

/// Something with a value that the chip can follow.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Signal {
    /// A field's code.
    Field(FieldId),
    /// The pin at this position, which is 1 while it is high.
    Pin(usize),
}

/// Signals, each with the inclusive ranges of values that it may have.
pub type When = &'static [(Signal, &'static [(u64, u64)])];

/// A pin of the chip.
#[derive(Debug)]
pub struct Pin {
    /// As the description has it.
    pub name: &'static str,
    /// Whether the chip drives it.
    pub is_output: bool,
    /// Whether it is high at rest.
    pub is_active_low: bool,
    /// It is at its active level while any of these holds.
    pub active_when: &'static [When],
    /// Its two levels change places while any of these holds.
    pub inverted_when: &'static [When],
}

/// How a signal moves.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Edge {
    /// It leaves 0.
    Rise,
    /// It goes to 0.
    Fall,
    /// It takes any other value.
    Change,
}

/// A signal whose edge sets a rule off.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Watched {
    /// What moves.
    pub signal: Signal,
    /// The edge counts only while this field is 0.
    pub mask: Option<FieldId>,
}

/// What sets a rule off.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Event {
    /// The supply comes, or comes back.
    PowerOn,
    /// A write or a command resets the chip.
    Reset,
    /// The watchdog runs out.
    Watchdog,
    /// A rule converts.
    Conversion,
    /// Any register is written.
    AnyWrite,
    /// The register at this position is written.
    Write(usize),
    /// The memory at this position is written.
    WriteMemory(usize),
    /// The register at this position is read.
    Read(usize),
    /// The command at this position is run.
    Run(usize),
    /// Any of these signals moves in this way.
    Edge(Edge, &'static [Watched]),
}

/// A time that depends on some fields.
#[derive(Debug)]
pub struct Time {
    /// The fields, most significant first.
    pub fields: &'static [FieldId],
    /// Nanoseconds for each of their joined codes. With 0, the time never ends.
    pub nanos: &'static [u64],
}

/// The name and addresses of a register, a FIFO or a command.
#[derive(Clone, Copy, Debug)]
pub struct Addresses {
    pub(super) name: &'static str,
    pub(super) address: u32,
    /// The count and stride of each dimension, outermost first.
    pub(super) repeats: &'static [(u32, u32)],
}

/// What is called `name`, from `address` on.
#[must_use]
pub const fn at(name: &'static str, address: u32, repeats: &'static [(u32, u32)]) -> Addresses {
    Addresses { name, address, repeats }
}

impl Addresses {
    pub(super) fn addresses(&self) -> Vec<u32> {
        self.repeats.iter().fold(vec![self.address], |bases, &(count, stride)| {
            bases
                .iter()
                .flat_map(|base| (0..count).map(move |index| base + index * stride))
                .collect()
        })
    }
}

/// A FIFO.
#[derive(Debug)]
pub struct Fifo {
    /// Its name and its addresses.
    pub site: Addresses,
    /// Whether it can be read.
    pub readable: bool,
    /// Whether it can be written.
    pub writable: bool,
    /// The bytes of one entry.
    pub entry_len: usize,
    /// The most entries that can wait.
    pub capacity: Option<usize>,
    /// Of several FIFOs at one address, a transfer reaches the one for which this holds.
    pub requires: Condition,
    /// What follows its contents, each in some fields, most significant first.
    pub counters: &'static [(Counter, &'static [FieldId])],
}

/// What some fields say of a FIFO.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Counter {
    /// How many bytes wait.
    Bytes,
    /// How many entries wait.
    Entries,
    /// 1 while nothing waits.
    Empty,
    /// It advances with each entry that arrives, and wraps round.
    WritePointer,
    /// The same for each entry that is read.
    ReadPointer,
    /// How many entries have found no room since the last was read.
    Lost,
}

/// A memory.
#[derive(Debug)]
pub struct ChipMemory {
    /// As the description has it.
    pub name: &'static str,
    /// The address of the first byte of each bank.
    pub banks: &'static [u32],
    /// The bytes of each bank.
    pub bank_size: u32,
    /// A write wraps round within so many bytes.
    pub page: u32,
    /// Whether it takes writes.
    pub writable: bool,
    /// How its transfers start.
    pub way: Way,
    /// While this does not hold, the chip ignores those.
    pub requires: Condition,
    /// How long the chip answers nothing on I²C after a write.
    pub write_time: Duration,
    /// The position of each command that erases it, and how many bytes that erases.
    pub erases: &'static [(usize, u32)],
}

/// How the transfers of a memory start.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Way {
    /// As those of a register do.
    Address,
    /// With a code, and then an address.
    Coded {
        /// Each code of a read, and the bytes between its address and its data.
        reads: &'static [(u32, u32)],
        /// The code of a write.
        write: Option<u32>,
        /// The size of the address.
        address_bytes: usize,
    },
    /// They are those of a FIFO, which gets its bytes.
    Through,
}

/// A command.
#[derive(Debug)]
pub struct Command {
    /// Its name and its codes.
    pub site: Addresses,
    /// The first of its pages. It repeats over them if its first stride is 0.
    pub page: Option<u32>,
    /// The bits of its code that are an operand.
    pub operand: u32,
    /// False if the chip carries it out, and leaves it unacknowledged on I²C.
    pub is_acknowledged: bool,
    /// What it takes.
    pub input: Size,
    /// What it gives.
    pub output: Size,
    /// How long its output takes.
    pub wait: Duration,
    /// Whether it resets the chip.
    pub resets: bool,
    /// The position of the command whose output it has, which may be its own.
    pub stands_for: usize,
}

/// The size of a command's input or output.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Size {
    /// So many bytes.
    Fixed(usize),
    /// A count, and then up to so many bytes.
    Block(usize),
}

/// A register, or an array of them.
#[derive(Clone, Copy, Debug)]
pub struct Register {
    pub(super) site: Addresses,
    pub(super) reset: &'static [u8],
    pub(super) fields: &'static [Field],
    pub(super) is_big_endian: bool,
    pub(super) page: Option<u64>,
    pub(super) readable: bool,
    pub(super) writable: bool,
    pub(super) live: &'static [u8],
    pub(super) survivors: &'static [u8],
    pub(super) write_masks: &'static [(BitEffect, &'static [u8])],
}

/// A little-endian register that is on every page, and can be read and written.
#[must_use]
pub const fn register(site: Addresses, reset: &'static [u8], fields: &'static [Field]) -> Register {
    Register {
        site,
        reset,
        fields,
        is_big_endian: false,
        page: None,
        readable: true,
        writable: true,
        live: &[],
        survivors: &[],
        write_masks: &[],
    }
}

impl Register {
    /// Turns little-endian bytes into its order on the wire, or back.
    pub(super) fn reorder(&self, bytes: &mut [u8]) {
        if self.is_big_endian {
            bytes.reverse();
        }
    }

    /// Its most significant byte comes first.
    #[must_use]
    pub const fn big_endian(self) -> Self {
        Self { is_big_endian: true, ..self }
    }

    /// It is visible on one page only.
    #[must_use]
    pub const fn page(self, page: u64) -> Self {
        Self { page: Some(page), ..self }
    }

    /// It ignores writes.
    #[must_use]
    pub const fn read_only(self) -> Self {
        Self { writable: false, ..self }
    }

    /// It cannot be read.
    #[must_use]
    pub const fn write_only(self) -> Self {
        Self { readable: false, ..self }
    }

    /// These bits show the world outside the chip, so no reset changes them.
    #[must_use]
    pub const fn live(self, live: &'static [u8]) -> Self {
        Self { live, ..self }
    }

    /// These bits survive the watchdog.
    #[must_use]
    pub const fn surviving(self, survivors: &'static [u8]) -> Self {
        Self { survivors, ..self }
    }

    /// A write has these effects on these bits.
    #[must_use]
    pub const fn on_write(self, write_masks: &'static [(BitEffect, &'static [u8])]) -> Self {
        Self { write_masks, ..self }
    }
}
