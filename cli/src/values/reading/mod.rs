//! What the bits of a register or a payload mean, as `decode` and `trace` tell it.

mod bits;
pub mod json;
mod measure;

pub use bits::{Bits, mask};
pub use measure::{changing, lacks_element, measure, operand_value};

use regsmith_codegen::model::{Content, Field, FieldId, Layout, Selector};

use crate::values::board::Board;
use crate::values::value::{Value, hex, reordered};

/// What a field lacks where a capture has only written its register.
const A_READ: &str = "a read";

/// The code of a field, if it is known.
pub type Codes<'c> = &'c dyn Fn(FieldId) -> Option<u64>;

pub struct Reading<'a> {
    pub value: Value<'a>,
    /// The value after a reset, if that is known and differs.
    pub changed_from: Option<Value<'a>>,
}

pub struct LayoutReading<'a> {
    pub layout: &'a Layout,
    pub bytes: Vec<u8>,
    /// Whether all of those are known.
    pub is_whole: bool,
    /// Whether a bit with a known reset value differs from it.
    pub changed: bool,
    /// Most significant first.
    pub fields: Vec<FieldReading<'a>>,
}

pub struct FieldReading<'a> {
    pub field: &'a Field,
    /// `None` for an array of bytes, and where it is not known.
    pub code: Option<u64>,
    pub reading: Reading<'a>,
    pub is_fault: bool,
}

/// Whose bits they are.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum View {
    /// The chip holds them, or has sent them.
    Held,
    /// They are written to it, so those of read-only fields mean nothing.
    Written,
}

impl<'a> Reading<'a> {
    pub fn new(value: Value<'a>, reset: Option<Value<'a>>) -> Self {
        let changed_from =
            reset.filter(|reset| reset.is_known() && value.is_known() && *reset != value);
        Self { value, changed_from }
    }
}

impl<'a> LayoutReading<'a> {
    /// `code` gives the selectors in other registers.
    pub fn new(
        board: &Board<'a>,
        layout: &'a Layout,
        bits: &Bits,
        view: View,
        code: Codes<'_>,
    ) -> Self {
        let is_hidden = |field: &Field| match view {
            View::Held => layout.readable && !layout.shows(field),
            View::Written => !field.access.is_writable(),
        };

        let reset = Bits::reset(layout);
        let reading = |field: &'a Field| {
            let now = if is_hidden(field) {
                Value::WriteOnly
            } else {
                field_value(board, layout, field, bits, code)
            };
            let reset =
                field_value(board, layout, field, &reset, &|id| board.part.reset_code(&[id]));
            let code =
                if is_hidden(field) { Some(field.get(&bits.bytes)) } else { bits.code(field) };
            FieldReading {
                field,
                code: if field.content == Content::Bytes { None } else { code },
                reading: Reading::new(now, Some(reset)),
                is_fault: field.fault
                    && view == View::Held
                    && !is_hidden(field)
                    && code.is_some_and(|code| code != 0),
            }
        };

        let listed = layout.named_fields().filter(|field| view == View::Held || !is_hidden(field));
        let mut fields: Vec<_> = listed.map(reading).collect();
        fields.sort_by_key(|reading| std::cmp::Reverse(reading.field.msb()));

        let hidden = mask(layout, is_hidden);
        let changed = (0..layout.len()).any(|at| {
            let compared = reset.known[at] & bits.known[at] & !hidden[at];
            (bits.bytes[at] ^ reset.bytes[at]) & compared != 0
        });
        Self { layout, bytes: bits.bytes.clone(), is_whole: bits.is_whole(), changed, fields }
    }

    /// A payload as a number, unless a host has ended its read early.
    pub fn show_payload(&self) -> String {
        if self.is_whole { hex(&self.bytes) } else { "only its first bytes".to_owned() }
    }

    /// Whether a field's code has no meaning, and no other view of its bits gives them one.
    pub fn is_invalid(&self, shown: &FieldReading<'_>) -> bool {
        let explains = |other: &FieldReading<'_>| {
            other.field.lsb <= shown.field.msb()
                && shown.field.lsb <= other.field.msb()
                && matches!(other.reading.value, Value::Name(_) | Value::Quantity(..))
        };
        shown.reading.value.is_invalid() && !self.fields.iter().any(explains)
    }
}

pub fn field_value<'a>(
    board: &Board<'a>,
    layout: &Layout,
    field: &Field,
    bits: &Bits,
    code: Codes<'_>,
) -> Value<'a> {
    let Some(field_code) = bits.code(field) else { return Value::Unknown(A_READ) };
    if field.content == Content::Bytes {
        let bytes = &bits.bytes[field.lsb as usize / 8..=field.msb() as usize / 8];
        return Value::Bytes(reordered(bytes, layout.order));
    }

    let selector = match field.selector {
        None => Ok(0),
        Some(Selector::Local(index)) => bits.code(&layout.fields[index]).ok_or(A_READ),
        Some(Selector::Remote(id)) => code(id).ok_or(&*board.part[id.register].name),
    };
    match selector {
        Ok(selector) => Value::of(
            board,
            field.content,
            field.width,
            selector.unbounded_shl(field.width) | field_code,
        ),
        Err(missing) => Value::Unknown(missing),
    }
}
