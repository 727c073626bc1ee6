//! A part, resolved and checked. Back ends see nothing else, and every id in it is valid.

mod behavior;
mod equation;
mod events;
mod form;
mod layout;
mod mapping;
mod plan;
mod ranks;
mod steps;
mod upkeep;

use std::ops::Index;

pub use behavior::*;
pub use equation::*;
pub use events::*;
pub use form::*;
pub use layout::*;
pub use mapping::*;
pub use plan::*;
pub use ranks::Rank;
pub use steps::*;
pub use upkeep::writes;

use crate::formula::Units;

/// One chip. An empty string stands for a doc or a section that was left out.
#[derive(Clone, Debug, Default)]
pub struct Part {
    /// As the datasheet spells it.
    pub name: String,
    pub module: String,
    pub type_name: String,
    pub summary: String,
    pub datasheet: String,
    pub i2c: Option<I2c>,
    pub spi: Option<Spi>,
    pub address_bytes: u32,
    pub command_bytes: u32,
    pub auto_increment: bool,
    pub page_select: Option<FieldId>,
    pub units: Units,
    pub enums: Vec<Enum>,
    pub mappings: Vec<Mapping>,
    pub registers: Vec<Register>,
    pub commands: Vec<Command>,
    pub fifos: Vec<Fifo>,
    pub bursts: Vec<Burst>,
    pub settings: Vec<Setting>,
    pub pins: Vec<Pin>,
    pub pin_settings: Vec<PinSetting>,
    pub actions: Vec<Action>,
    pub status: Option<Status>,
    pub states: Vec<States>,
    pub flags: Vec<Flag>,
    pub events: Option<Events>,
    /// The name of the driver's `maintain`.
    pub maintain: String,
    pub watchdog: Option<Watchdog>,
    pub reset_by: Vec<Condition>,
    pub unlisted_reads: u8,
    pub constants: Vec<Constant>,
    pub equations: Vec<Equation>,
    pub errata: Vec<Erratum>,
}

impl Part {
    /// Whether its driver speaks over a bus, and not over pins.
    pub fn has_bus(&self) -> bool {
        !(self.registers.is_empty() && self.commands.is_empty() && self.fifos.is_empty())
    }

    pub fn register_ids(&self) -> impl Iterator<Item = RegisterId> + use<> {
        (0..self.registers.len()).map(RegisterId)
    }

    pub fn field_ids(&self, register: RegisterId) -> impl Iterator<Item = FieldId> + use<> {
        (0..self[register].layout.fields.len()).map(move |index| FieldId { register, index })
    }

    /// `REGISTER.FIELD`.
    pub fn path(&self, field: FieldId) -> String {
        format!("{}.{}", self[field.register].name, self[field].name)
    }

    /// An address with as many hexadecimal digits as go on the wire.
    pub fn show_address(&self, address: u32) -> String {
        format!("0x{address:0width$X}", width = self.address_bytes as usize * 2)
    }

    /// The joined code of `fields` after a reset, if all its bits are known.
    pub fn reset_code(&self, fields: &[FieldId]) -> Option<u64> {
        fields.iter().try_fold(0_u64, |code, id| {
            Some(code.unbounded_shl(self[*id].width) | self[id.register].layout.reset_code(&self[*id])?)
        })
    }

    /// Whether one transfer can read these registers, in this order.
    pub fn is_burst(&self, registers: &[RegisterId]) -> bool {
        let follows = |step: fn(&Register) -> u32| {
            registers.windows(2).all(|pair| {
                let (a, b) = (&self[pair[0]], &self[pair[1]]);
                a.address.checked_add(step(a)) == Some(b.address) && a.page == b.page
            })
        };
        // A wide register takes one address on some chips, and one for each byte on others.
        self.auto_increment && (follows(|_| 1) || follows(|register| register.layout.len() as u32))
    }
}

macro_rules! ids {
    ($($id:ident: $list:ident of $type:ty),*) => {$(
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $id(pub usize);

        impl Index<$id> for Part {
            type Output = $type;

            fn index(&self, id: $id) -> &$type {
                &self.$list[id.0]
            }
        }
    )*};
}

ids!(RegisterId: registers of Register, MappingId: mappings of Mapping, EnumId: enums of Enum, PinId: pins of Pin);
ids!(ConstantId: constants of Constant);

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct FieldId {
    pub register: RegisterId,
    pub index: usize,
}

impl Index<FieldId> for Part {
    type Output = Field;

    fn index(&self, id: FieldId) -> &Field {
        &self[id.register].layout.fields[id.index]
    }
}

#[derive(Clone, Debug)]
pub struct I2c {
    pub address: I2cAddress,
    pub increment_flag: u32,
}

#[derive(Clone, Debug)]
pub enum I2cAddress {
    Fixed(u8),
    /// An enum whose codes are the addresses.
    Strapped(EnumId),
}

#[derive(Clone, Debug)]
pub struct Spi {
    pub read_flag: u32,
    pub write_flag: u32,
    pub increment_flag: u32,
    pub dummy_bytes: u32,
}

#[derive(Clone, Debug)]
pub struct Register {
    pub name: String,
    pub method: String,
    pub doc: String,
    pub section: String,
    /// Of its first element, if it is an array.
    pub address: u32,
    /// An array's dimensions, outermost first.
    pub repeats: Vec<Repeat>,
    pub page: Option<u32>,
    pub layout: Layout,
    /// The register whose Rust type this one's is an alias of.
    pub same_as: Option<RegisterId>,
}

impl Register {
    /// How many elements it has. That is 1 unless it is an array.
    pub fn elements(&self) -> u32 {
        self.repeats.iter().fold(1, |elements, repeat| elements.saturating_mul(repeat.count))
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Repeat {
    pub count: u32,
    pub stride: u32,
}

/// The address of each element of an array, with the last index running fastest.
pub fn addresses(first: u32, repeats: &[Repeat]) -> Vec<u32> {
    repeats.iter().fold(vec![first], |bases, repeat| {
        bases.iter().flat_map(|base| (0..repeat.count).map(move |index| base + index * repeat.stride)).collect()
    })
}

#[derive(Clone, Debug)]
pub struct Command {
    pub name: String,
    pub method: String,
    pub doc: String,
    pub address: u32,
    pub repeats: Vec<Repeat>,
    pub input: Option<Layout>,
    pub output: Option<Layout>,
}

#[derive(Clone, Debug)]
pub struct Fifo {
    pub name: String,
    pub method: String,
    pub doc: String,
    pub address: u32,
    pub repeats: Vec<Repeat>,
    pub readable: bool,
    pub writable: bool,
    pub increment: bool,
}

#[derive(Clone, Debug)]
pub struct Burst {
    pub method: String,
    pub type_name: String,
    pub registers: Vec<RegisterId>,
}

#[derive(Clone, Debug)]
pub struct Erratum {
    pub title: String,
    pub conflict: String,
    pub reading: String,
    pub section: String,
}
