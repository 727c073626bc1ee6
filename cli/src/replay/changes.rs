//! Which fields of a register or a payload are worth telling of.

use regsmith_codegen::model::{Access, Field, FieldId, Layout};

use super::Replay;
use super::transfer::{Change, Shown};
use crate::input::dump::ElementId;
use crate::values::reading::{Bits, FieldReading, LayoutReading, View, field_value};
use crate::values::value::Value;

/// Whether a written code starts or clears something.
pub fn acts(layout: &Layout, field: &Field, code: u64) -> bool {
    let idle = if field.access == Access::ZeroClears { field.max() } else { 0 };
    (layout.arms(field) || field.cleared_by.is_some()) && code != field.idle.unwrap_or(idle)
}

fn change<'a>(
    layout: &Layout,
    FieldReading { field, code, reading, .. }: &FieldReading<'a>,
    was: Option<Value<'a>>,
    view: View,
) -> Option<Change<'a>> {
    if view == View::Written && (layout.arms(field) || field.cleared_by.is_some()) {
        let clears = matches!(field.access, Access::OneClears | Access::ZeroClears);
        let is_idle = !acts(layout, field, (*code)?) || clears && was == Some(Value::Flag(false));
        if is_idle {
            return None;
        }
        return Some(if clears { Change::Cleared } else { Change::Value });
    }

    match (&reading.value, was) {
        (Value::WriteOnly, _) => None,
        (Value::Unknown(_), _) => code.map(|_| Change::Value),
        _ if field.access == Access::ReadClears => (*code != Some(0)).then_some(Change::Value),
        (now, Some(was)) => (*now != was).then_some(Change::From(was)),
        (now, None) => {
            let is_plain = match layout.reset_code(field) {
                Some(reset) => reading.changed_from.is_none() && *code == Some(reset),
                None => *now == Value::Flag(false),
            };
            (!is_plain || field.access == Access::Read && field.width > 1).then_some(Change::Value)
        }
    }
}

impl<'a> Replay<'a> {
    pub(super) fn shown_register(&self, id: ElementId, bits: &Bits, view: View) -> Shown<'a> {
        let element = &self.registers[id];
        let before = self.memory.before(id).map(|held| &held.bits);
        let mut shown = self.shown(&element.register.layout, bits, before, view, element.position);
        if let Some((before, now)) = before.zip(self.memory.held.get(&id)) {
            shown.is_changed = before.differs_from(&now.bits);
        }
        shown
    }

    /// `position` is that of its element, which a selector in another array shares.
    pub(super) fn shown(
        &self,
        layout: &'a Layout,
        bits: &Bits,
        before: Option<&Bits>,
        view: View,
        position: usize,
    ) -> Shown<'a> {
        let code = |field: FieldId| self.memory.code(field, position);
        let reading = LayoutReading::new(self.board, layout, bits, view, &code);

        let code_before = |field| self.memory.code_before(field, position);
        let mut all = Vec::new();
        for (at, now) in reading.fields.iter().enumerate() {
            let is_other_view = now.reading.value.is_invalid() && !reading.is_invalid(now);
            if is_other_view {
                continue;
            }
            let was =
                before.map(|bits| field_value(self.board, layout, now.field, bits, &code_before));
            if let Some(change) = change(layout, now, was.filter(Value::is_known), view) {
                all.push((at, change));
            }
        }

        Shown {
            reading,
            changes: all,
            is_changed: before.is_some_and(|before| before.differs_from(bits)),
        }
    }
}
