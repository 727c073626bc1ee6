//! What a `Config` asks of a part's registers.

use regsmith::support as rt;
use regsmith_codegen::lowered::{self, Gate};
use regsmith_codegen::model::FieldId;

use super::tables::{WIDTH, field, word};
use crate::values::board::Board;

pub struct Config<'a> {
    pub(in crate::interpreter) board: Board<'a>,
    pub(in crate::interpreter) tables: &'a lowered::Config,
    pub(in crate::interpreter) targets: Vec<rt::Target<WIDTH>>,
    /// For the settings whose codes depend on the chip.
    pub(super) values: Vec<Option<i64>>,
}

/// A number here is a position among the part's settings.
impl<'a> Config<'a> {
    pub(in crate::interpreter) fn field(&self, id: FieldId) -> rt::Field {
        field(self.board.part, self.tables, id)
    }

    pub(in crate::interpreter) fn fields(&self, ids: &[FieldId]) -> Vec<rt::Field> {
        ids.iter().map(|id| self.field(*id)).collect()
    }

    /// The code that it asks for in a field.
    pub fn asked(&self, id: FieldId) -> Option<u64> {
        if self.tables.holds(id.register) { self.field(id).asked(&self.targets) } else { None }
    }

    /// The value that it asks for, where the code depends on the chip.
    pub fn value(&self, setting: usize) -> Option<i64> {
        self.values[self.tables.value_index(setting)?]
    }

    pub fn names(&self, at: usize) -> bool {
        let setting = &self.board.part.settings[at];
        setting.in_config && (self.asked(setting.fields[0]).is_some() || self.value(at).is_some())
    }

    pub fn is_empty(&self) -> bool {
        let is_idle = |target: &rt::Target<WIDTH>| target.named::<[u8; WIDTH]>() == [0; WIDTH];
        self.targets.iter().all(is_idle) && self.values.iter().all(Option::is_none)
    }

    /// Whether it asks for no bit that is known to differ in a chip that has just been reset.
    pub fn may_be_at_reset(&self) -> bool {
        let mut slots = self.tables.slots.iter().zip(&self.targets);
        !slots.any(|(slot, target)| {
            let [reset, known] = slot.at_reset(self.board.part);
            target.differs_from(word(&reset), word(&known))
        })
    }

    pub fn gate(&self, setting: usize) -> Option<&'a Gate> {
        self.tables.gates.iter().find(|gate| gate.setting == setting)
    }
}
