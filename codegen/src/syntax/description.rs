//! The top level of a description.

use super::behavior::*;
use super::board::*;
use super::bus::Buses;
use super::command::Command;
use super::example::Example;
use super::fifo::Fifo;
use super::map::*;
use super::measurement::*;
use super::memory::Memory;
use super::node::Node;
use super::read::{Named, Read, Spanned};
use super::sequence::Action;
use super::shape::Shape;
use super::simulation::Simulation;
use super::values::*;
use crate::diagnostic::Sink;
use crate::model::{Addressing, ByteOrder};
use crate::source::Text;

record! {
    /// A regsmith description: one datasheet, with one part or a family.
    pub struct Description {
        /// The version of the description format.
        pub _format: Format,
        /// The part's name, or the family's if there are `parts`.
        pub device: Text,
        /// The part that this file states its differences from: a built-in one, `FILE` or
        /// `FILE:PART`. A path is relative to this file.
        pub extends: Option<Text>,
        /// One line on what the chip is.
        pub summary: String,
        /// The document and revision that this file transcribes.
        pub datasheet: String,
        /// How the chip is reached. Without it, the driver takes any `Transport`.
        pub bus: Option<Buses>,
        /// The size of a register address: 8 (the default), 16, 24 or 32.
        pub address_bits: Option<Spanned<u32>>,
        /// The size of a command code. By default, that of a register address.
        pub command_bits: Option<Spanned<u32>>,
        /// The width of a register that states none. 8 by default.
        pub register_bits: Option<Spanned<u32>>,
        /// The order of the bytes of anything wider than one.
        pub byte_order: Option<ByteOrder>,
        /// Whether the register pointer advances during a read, which allows bursts.
        pub auto_increment: Option<bool>,
        /// Whether a longer write is addresses and values in turn, and so no burst.
        pub paired_writes: Option<Spanned<bool>>,
        /// A bit that must be 1 for the pointer to advance, as REGISTER.FIELD. The driver sets it.
        pub increment_enable: Option<Text>,
        /// Whether a register of several bytes takes an address for each, or one in all.
        pub addressing: Option<Spanned<Addressing>>,
        /// The field that chooses the page of a paged map, as REGISTER.FIELD.
        pub page_select: Option<Text>,
        /// Like `page_select`, for a field that the driver checks and never changes by itself.
        pub page_check: Option<Text>,
        /// What the circuit decides, by name. Firmware gives the values.
        pub board: Named<BoardValue>,
        /// Units of your own, by symbol.
        pub units: Named<Unit>,
        /// Sets of values that several fields share, by name.
        pub enums: Named<Values>,
        /// The registers, by their names in the datasheet.
        pub registers: Named<Register>,
        /// Groups of registers under a base address, which may repeat.
        pub blocks: Named<Block>,
        /// Codes that are sent to do something, with or without payloads.
        pub commands: Named<Command>,
        /// Addresses that move any number of bytes.
        pub fifos: Named<Fifo>,
        /// Bytes that firmware reads and writes at any offset.
        pub memories: Named<Memory>,
        /// Neighbouring registers that one transfer reads.
        pub bursts: Named<BurstOrList>,
        /// Fields and pins under the names that firmware thinks in.
        pub settings: Named<SettingOrField>,
        /// Formulas that other formulas use, by name.
        pub terms: Named<TermOrValue>,
        /// Methods that read registers and work a value out.
        pub measurements: Named<MeasurementOrValue>,
        /// Measurements that are read at once.
        pub samples: Named<SampleOrList>,
        /// Methods made of writes, waits and reads.
        pub actions: Named<Action>,
        /// The tables behind a charger's `status()`.
        pub status: Option<Spanned<Status>>,
        /// Further state tables, each with a method and an enum of its own.
        pub states: Named<States>,
        /// For flags that state tables test, by REGISTER.FIELD: how long what each reports lasts.
        pub flags: Named<Flag>,
        /// The chip's pins.
        pub pins: Named<Pin>,
        /// The timer that resets the settings when the host falls silent.
        pub watchdog: Option<Watchdog>,
        /// Writes that put every register at its reset value.
        pub reset_by: Vec<Condition>,
        /// The byte that an unlisted address reads as. 0xFF by default.
        pub unlisted_reads: Option<Spanned<u32>>,
        /// What the chip does by itself, for the simulator.
        pub simulation: Option<Simulation>,
        /// Figures from the electrical tables, for formulas and equations.
        pub constants: Named<ConstantOrValue>,
        /// Relations between board components and behaviour.
        pub equations: Named<Equation>,
        /// Figures that the datasheet prints, for `regsmith test`. Those of a part, or of a file that
        /// extends another, add to the ones that it inherits.
        pub examples: Vec<Spanned<Example>>,
        /// Where the datasheet disagrees with itself or with the chip, by title.
        pub errata: Named<Erratum>,
        /// The family's parts, each with the keys in which it differs. `none` removes a key.
        pub _parts: Parts,
    }
}

/// Stands for the `format` key, which `check_format` has looked at before anything else.
#[derive(Clone, Debug)]
pub struct Format;

impl Read for Format {
    fn read(_: &Node, _: &mut Sink) -> Option<Self> {
        Some(Self)
    }

    fn shape() -> Shape {
        Shape::Version(1)
    }
}

/// Stands for the `parts` key, which is applied before anything is read.
#[derive(Clone, Debug)]
pub struct Parts;

impl Read for Parts {
    fn read(_: &Node, _: &mut Sink) -> Option<Self> {
        Some(Self)
    }

    fn absent() -> Option<Self> {
        Some(Self)
    }

    fn shape() -> Shape {
        Shape::Parts
    }
}

record! {
    /// A unit that regsmith does not know.
    pub struct Unit {
        /// The name of the Rust type that holds it. With `equals`, it may be left out, and the
        /// unit's values then have the type of that quantity.
        pub quantity: Option<Text>,
        /// What one of it is in other units, such as `1 / min`.
        pub equals: Option<Text>,
        /// The finest step that its type must hold. By default, a millionth of it.
        pub resolution: Option<Text>,
        /// What it measures.
        pub doc: String,
    }
}

record! {
    /// A place where the datasheet cannot be taken at its word.
    pub struct Erratum {
        /// What disagrees with what.
        pub conflict: Text,
        /// The reading that this file takes, and why.
        pub reading: Text,
        /// The datasheet's section.
        pub section: String,
        /// The differences from the datasheet's tables that `regsmith audit` is to accept.
        pub settles: Option<Settles>,
    }
}

record! {
    /// Registers and fields, as REGISTER or REGISTER.FIELD, by what differs.
    pub struct Settles {
        /// Those with another address.
        pub address: Vec<Text>,
        /// Fields with other bits, and registers with another width.
        pub bits: Vec<Text>,
        /// Those with another access.
        pub access: Vec<Text>,
        /// Those with another reset value.
        pub reset: Vec<Text>,
        /// The datasheet's fields that are left out.
        pub missing: Vec<Text>,
        /// Fields, settings and measurements whose codes stand for other values.
        pub values: Vec<Text>,
        /// Those that are signed on one side only.
        pub sign: Vec<Text>,
        /// Registers, settings and measurements whose bytes come in another order.
        pub byte_order: Vec<Text>,
        /// Settings that are on at the other code.
        pub inverted: Vec<Text>,
        /// Addresses of the description that the datasheet does not give the chip, such as 0x6A.
        pub i2c_address: Vec<Text>,
    }
}
