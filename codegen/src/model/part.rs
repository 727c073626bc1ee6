//! One chip, and the questions that several stages ask of it.

use std::collections::HashSet;
use std::ops::Index;

use super::behavior::{Action, Pin, PinSetting, Setting, States, Status, Watchdog};
use super::bus::{Addressing, I2c};
use super::condition::{Condition, Requirement};
use super::equation::{Constant, Equation};
use super::events::{Events, Flag, Lasts};
use super::example::Example;
use super::fifo::Fifo;
use super::frames::{Codec, FrameStatus, OwnFlag, SpiClock};
use super::ids::{CommandId, ConstantId, EnumId, FieldId, FifoId, MappingId, PinId, RegisterId};
use super::layout::{Access, Content, Field, Freedom};
use super::map::{Burst, Command, Register};
use super::mapping::{Enum, Mapping, Variant};
use super::measurement::{Measurement, Operand, Parameter, Sample, Term};
use super::memory::ChipMemory;
use super::paging::{PageMode, Paging};
use super::simulation::Simulation;
use super::window::Window;
use crate::formula::{Formulas, Kind, Units};

/// One chip. An empty string stands for a doc or a section that was left out.
#[derive(Clone, Debug, Default)]
pub struct Part {
    /// As the datasheet spells it.
    pub name: String,
    pub module: String,
    pub type_name: String,
    /// The names of all the types that the description gives, with the driver's.
    pub type_names: HashSet<String>,
    /// The name of the part that its description extends.
    pub base: Option<String>,
    pub summary: String,
    pub datasheet: String,
    pub i2c: Option<I2c>,
    pub spi: Option<Codec>,
    pub spi_clock: SpiClock,
    pub own_flags: Vec<OwnFlag>,
    pub frame_status: Option<FrameStatus>,
    pub address_bytes: u32,
    pub command_bytes: u32,
    pub auto_increment: bool,
    /// Whether the description denies `auto_increment`, and is not just silent on it.
    pub pointer_stays: bool,
    /// Whether a longer write is addresses and values in turn.
    pub paired_writes: bool,
    /// `None` if the description neither states it nor proves it.
    pub addressing: Option<Addressing>,
    pub paging: Option<Paging>,
    pub board: Vec<Parameter>,
    /// The name of the driver's `with_board`, which it has if every board value is optional.
    pub with_board: Option<String>,
    pub formulas: Formulas,
    /// What the formulas take from the chip.
    pub operands: Vec<Operand>,
    pub terms: Vec<Term>,
    pub measurements: Vec<Measurement>,
    /// Of all the measurements. A formula has the `check` of those that bind it.
    pub requirements: Vec<Requirement>,
    pub samples: Vec<Sample>,
    pub units: Units,
    pub enums: Vec<Enum>,
    pub mappings: Vec<Mapping>,
    pub registers: Vec<Register>,
    pub windows: Vec<Window>,
    pub commands: Vec<Command>,
    pub fifos: Vec<Fifo>,
    pub memories: Vec<ChipMemory>,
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
    pub config_names: ConfigNames,
    pub accessors: AccessorNames,
    pub watchdog: Option<Watchdog>,
    pub reset_by: Vec<Condition>,
    pub unlisted_reads: u8,
    pub simulation: Simulation,
    pub constants: Vec<Constant>,
    pub equations: Vec<Equation>,
    pub examples: Vec<Example>,
    pub errata: Vec<Erratum>,
}

/// What the driver calls its ways to ask about a `Config`. They give way to a description's names.
#[derive(Clone, Debug, Default)]
pub struct ConfigNames {
    /// The enum of its settings.
    pub setting_type: String,
    pub differences: String,
    pub refusal: String,
    pub read_config: String,
}

/// What the driver calls the methods that serve firmware's own. They give way likewise.
#[derive(Clone, Debug, Default)]
pub struct AccessorNames {
    pub bus_mut: String,
    pub i2c_address: String,
    pub board: String,
    pub calibration: String,
}

#[derive(Clone, Debug)]
pub struct Erratum {
    pub title: String,
    pub conflict: String,
    pub reading: String,
    pub section: String,
}

impl Part {
    /// The name for a type of generated code, which gives way to the description's.
    pub fn private_type(&self, name: &str) -> String {
        // Only a keyword's type ends in `_` otherwise.
        if self.type_names.contains(name) { format!("{name}_") } else { name.to_owned() }
    }

    /// Whether a driver's constructors take a `Board`.
    pub fn takes_board(&self) -> bool {
        !self.board.is_empty() && self.with_board.is_none()
    }

    /// The register whose value type this one has: itself, unless it is `like` another.
    pub fn owner_of_type(&self, id: RegisterId) -> RegisterId {
        self[id].same_as.unwrap_or(id)
    }

    /// Whether its driver speaks over a bus, and not over pins.
    pub fn has_bus(&self) -> bool {
        self.moves_any_length() || !(self.registers.is_empty() && self.commands.is_empty())
    }

    /// The field that holds the page of a paged map.
    pub fn page_field(&self) -> Option<FieldId> {
        let paging = self.paging?;
        match paging.mode {
            PageMode::Selected | PageMode::Checked => Some(paging.field),
            PageMode::Increment => None,
        }
    }

    /// The kind of quantity that firmware gives and gets.
    pub fn kind_of(&self, content: Content) -> Option<&Kind> {
        self.mapping(content)?.outer_kind()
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

    /// The joined code of `fields` after a reset, if all its bits are known.
    pub fn reset_code(&self, fields: &[FieldId]) -> Option<u64> {
        let mut joined = 0_u64;
        for &id in fields {
            let code = self[id.register].layout.reset_code(&self[id])?;
            joined = joined.unbounded_shl(self[id].width) | code;
        }
        Some(joined)
    }

    pub fn width(&self, fields: &[FieldId]) -> u32 {
        fields.iter().map(|field| self[*field].width).sum()
    }

    /// The switch that `apply` turns off first or on last.
    pub fn gate(&self) -> Option<&Setting> {
        self.settings.iter().find(|setting| setting.gate)
    }

    /// Whether a setting is a limit unless its description says otherwise.
    pub fn can_be_limit(&self, setting: &Setting) -> bool {
        setting.writable
            && self.mapping(setting.content).is_some_and(|mapping| mapping.kind.is_some())
    }

    pub fn lasts(&self, field: FieldId) -> Option<&Lasts> {
        self.flags.iter().find(|flag| flag.field == field).map(|flag| &flag.lasts)
    }

    /// The name of a flag's latch, in snake case.
    pub fn latch_name(&self, flag: FieldId) -> String {
        format!("{}_{}", self[flag.register].method, self[flag].method)
    }

    /// Whether a field gives named codes, one for each read.
    pub fn is_queue(&self, field: &Field) -> bool {
        let is_named = self.mapping(field.content).is_some_and(|mapping| mapping.kind.is_none());
        field.access == Access::ReadClears && (2..=4).contains(&field.width) && is_named
    }

    /// Whether a field's codes are events, and not a count.
    pub fn holds_events(&self, field: &Field) -> bool {
        let clears =
            matches!(field.access, Access::ReadClears | Access::OneClears | Access::ZeroClears);
        clears && field.width == 1 || self.is_queue(field)
    }

    /// Whether a condition waits for an event, and not for a level.
    pub fn tests_an_event(&self, condition: &Condition) -> bool {
        condition
            .iter()
            .filter_map(|test| test.field())
            .any(|field| self[field].access == Access::ReadClears)
    }

    pub fn mapping(&self, content: Content) -> Option<&Mapping> {
        match content {
            Content::Coded(id) => Some(&self[id]),
            _ => None,
        }
    }

    pub fn variants(&self, mapping: &Mapping) -> &[Variant] {
        mapping.names.map_or(&[], |id| &self[id].variants)
    }

    /// The names that a field or a setting with this content can take.
    pub fn variants_of(&self, content: Content) -> &[Variant] {
        match self.mapping(content) {
            Some(mapping) => self.variants(mapping),
            None => &[],
        }
    }

    /// Whether nothing that firmware calls writes a selector.
    pub fn is_fixed(&self, selector: FieldId) -> bool {
        self[selector].freedom == Some(Freedom::Fixed) && self.writer_of(selector).is_none()
    }

    /// Whether a read that passes `register` goes on to `next`, with addresses as `addressing` has
    /// them. Where that is unknown, only a register of one byte is sure to.
    pub fn leads_to(
        &self,
        register: RegisterId,
        next: RegisterId,
        addressing: Option<Addressing>,
    ) -> bool {
        let register = &self[register];
        self.address_after(register, addressing) == Some(self[next].address)
            && !self.has_own_frame(register.address)
            && !self.has_own_frame(self[next].address)
            && register.window.is_none()
            && register.page == self[next].page
            && register.repeats == self[next].repeats
    }

    /// The address that such a read goes on to.
    pub fn address_after(
        &self,
        register: &Register,
        addressing: Option<Addressing>,
    ) -> Option<u32> {
        let step = match (addressing, register.layout.len()) {
            (_, 1) | (Some(Addressing::PerRegister), _) => 1,
            (Some(Addressing::PerByte), len) => len as u32,
            (None, _) => return None,
        };
        if self.auto_increment { register.address.checked_add(step) } else { None }
    }

    /// The most bytes that a transfer reads for nothing, to keep two readings together.
    pub const PASSED_BYTES: usize = 16;

    /// Whether a transfer may read a register for nothing.
    pub fn can_pass(&self, register: &Register) -> bool {
        register.layout.readable
            && !register.layout.clears()
            && self.fifos.iter().all(|fifo| fifo.address != register.address)
    }
}

macro_rules! indices {
    ($($id:ident: $list:ident of $type:ty,)*) => {$(
        impl Index<$id> for Part {
            type Output = $type;

            fn index(&self, id: $id) -> &$type {
                &self.$list[id.0]
            }
        }
    )*};
}

indices! {
    RegisterId: registers of Register,
    CommandId: commands of Command,
    FifoId: fifos of Fifo,
    MappingId: mappings of Mapping,
    EnumId: enums of Enum,
    PinId: pins of Pin,
    ConstantId: constants of Constant,
}

impl Index<FieldId> for Part {
    type Output = Field;

    fn index(&self, id: FieldId) -> &Field {
        &self[id.register].layout.fields[id.index]
    }
}
