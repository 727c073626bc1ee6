//! What a code means, for people and as JSON.

use std::fmt;

use serde_json::{Value as Json, json};

use regsmith_codegen::formula::{Class, Kind, Rational};
use regsmith_codegen::model::{
    ByteOrder, Content, Decoded, Field, FieldId, Mapping, Part, Setting, max_code, to_signed,
};
use regsmith_codegen::settings::Request;
use regsmith_codegen::values::conversion;

use crate::values::board::Board;
use crate::values::exact::Gap;

#[derive(Clone, Debug, PartialEq)]
pub enum Value<'a> {
    Flag(bool),
    Number(i128),
    /// In wire order.
    Bytes(Vec<u8>),
    /// Exact, in the kind's symbol.
    Quantity(&'a Kind, Rational),
    Name(&'a str),
    Reserved(u64),
    Undocumented(u64),
    /// What was read says nothing about it.
    WriteOnly,
    /// It depends on this register or board value, which is not at hand.
    Unknown(&'a str),
    /// Its formula gives none.
    None,
}

impl<'a> Value<'a> {
    /// `code` has `width` bits, and above them its selector's, if it has one.
    pub fn of(board: &Board<'a>, content: Content, width: u32, code: u64) -> Self {
        let part = board.part;
        let mapping = match content {
            Content::Flag => return Self::Flag(code != 0),
            Content::Number { signed: true } => return Self::Number(to_signed(code, width).into()),
            Content::Number { signed: false } | Content::Bytes => return Self::Number(code.into()),
            Content::Coded(id) => &part[id],
        };

        // It is shown even where the driver's type is too small for it, as a measurement is.
        if let (Some(_), Some(kind)) = (mapping.float, &mapping.kind) {
            return mapping.exact(code).map_or(Self::None, |value| Self::Quantity(kind, value));
        }

        let decoded = part
            .conversion(content)
            .and_then(|conversion| conversion::decode(&conversion.decoder, code));
        // The model tells why a code has no meaning.
        match (decoded.unwrap_or_else(|| mapping.decode(code)), &mapping.kind) {
            (Decoded::Name(variant), _) => Self::Name(&part.variants(mapping)[variant].name),
            (Decoded::Value(raw), Some(kind)) => {
                let exact = mapping.exact(code).unwrap_or(kind.value_of(raw));
                match &mapping.scaling {
                    Some(scaling) => Self::worked_out(&scaling.kind, board.scale(scaling, exact)),
                    None => Self::Quantity(kind, exact),
                }
            }
            (Decoded::Reserved, _) => Self::Reserved(code & max_code(width)),
            _ => Self::Undocumented(code & max_code(width)),
        }
    }

    pub fn worked_out(kind: &'a Kind, value: Result<Rational, Gap<'a>>) -> Self {
        match value {
            Ok(value) => Self::Quantity(kind, value),
            Err(Gap::Needs(name)) => Self::Unknown(name),
            Err(Gap::NoValue) => Self::None,
        }
    }

    /// A setting's value, given its fields' codes. `None` unless all its own fields have one, and
    /// for one that a calibration scales, which is shown as a measurement.
    pub fn of_setting(
        board: &Board<'a>,
        setting: &Setting,
        code: impl Fn(FieldId) -> Option<u64>,
    ) -> Option<Self> {
        let part = board.part;
        if part.mapping(setting.content).is_some_and(Mapping::needs_factory) {
            return None;
        }
        let join =
            |joined: u64, id: &FieldId| Some(joined.unbounded_shl(part[*id].width) | code(*id)?);
        setting.fields.iter().try_fold(0, join)?;
        Some(match setting.pieces().iter().try_fold(0, join) {
            Some(code) if setting.content == Content::Flag => Self::Flag(setting.is_on(code)),
            Some(code) => Self::of(board, setting.content, part.width(&setting.fields), code),
            None => Self::Unknown(&part[setting.selector?.register].name),
        })
    }

    /// What a request has asked for, if this is the step that it gets and that differs.
    pub fn asked_by(&self, request: &Request<'_>) -> Option<Self> {
        let (Self::Quantity(kind, step), Some(raw)) = (self, request.quantity()) else {
            return None;
        };
        if kind.to_raw(*step) == Some(raw) {
            None
        } else {
            Some(Self::Quantity(kind, kind.value_of(raw)))
        }
    }

    pub fn is_known(&self) -> bool {
        !matches!(self, Self::Unknown(_) | Self::WriteOnly)
    }

    /// Whether it is a code with no meaning.
    pub fn is_invalid(&self) -> bool {
        matches!(self, Self::Reserved(_) | Self::Undocumented(_))
    }

    /// An object with a `value` and any `unit`, or with a `label`.
    pub fn json(&self) -> Json {
        match self {
            Self::Flag(flag) => json!({ "value": flag }),
            Self::Number(number) => json!({ "value": number }),
            Self::Bytes(bytes) => json!({ "value": bytes }),
            Self::Quantity(kind, value) if kind.class == Class::Count => {
                json!({ "value": value.rounded() })
            }
            Self::Quantity(kind, value) if kind.symbol.is_empty() => {
                json!({ "value": value.to_f64() })
            }
            Self::Quantity(kind, value) => json!({ "value": value.to_f64(), "unit": kind.symbol }),
            Self::None => json!({ "label": "no value" }),
            Self::Name(name) => json!({ "label": name }),
            Self::Reserved(_) => json!({ "label": "reserved", "reserved": true }),
            Self::Undocumented(_) => json!({ "label": "undocumented", "undocumented": true }),
            Self::WriteOnly => json!({ "label": "write-only" }),
            Self::Unknown(register) => json!({ "label": "unknown", "needs": register }),
        }
    }
}

impl fmt::Display for Value<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Flag(flag) => flag.fmt(f),
            Self::Number(number) => number.fmt(f),
            Self::Bytes(bytes) => f.write_str(
                &bytes.iter().map(|byte| format!("{byte:02X}")).collect::<Vec<_>>().join(" "),
            ),
            Self::Quantity(kind, value) => f.write_str(&kind.show(*value)),
            Self::None => f.write_str("no value"),
            Self::Name(name) => f.write_str(name),
            Self::Reserved(code) => write!(f, "reserved code {code}"),
            Self::Undocumented(code) => write!(f, "undocumented code {code}"),
            Self::WriteOnly => f.write_str("write-only"),
            Self::Unknown(register) => write!(f, "unknown without {register}"),
        }
    }
}

/// A raw value in its kind's unprefixed symbol.
pub fn number(kind: &Kind, raw: i64) -> f64 {
    kind.value_of(raw).to_f64()
}

/// Little-endian bytes as one hexadecimal number.
pub fn hex(bytes: &[u8]) -> String {
    bytes.iter().rev().fold("0x".to_owned(), |text, byte| format!("{text}{byte:02X}"))
}

/// Little-endian bytes as a JSON number, or as a hexadecimal string if there are more than 64 bits.
pub fn raw(bytes: &[u8]) -> Json {
    if bytes.len() > 8 {
        return hex(bytes).into();
    }
    bytes.iter().rev().fold(0_u64, |number, byte| number << 8 | u64::from(*byte)).into()
}

/// Turns little-endian bytes into `order`, or back.
pub fn reordered(bytes: &[u8], order: ByteOrder) -> Vec<u8> {
    if order == ByteOrder::Big { bytes.iter().rev().copied().collect() } else { bytes.to_vec() }
}

/// Gives a field of little-endian `bits` some bytes that are in wire order.
pub fn put_wire(bits: &mut [u8], field: &Field, wire: &[u8], order: ByteOrder) {
    for (byte, new) in bits[field.lsb as usize / 8..].iter_mut().zip(reordered(wire, order)) {
        *byte = new;
    }
}

/// The keys of two JSON objects in one, without those that are null.
pub fn merged(first: Json, second: Json) -> Json {
    let entries = [first, second]
        .into_iter()
        .filter_map(|json| if let Json::Object(map) = json { Some(map) } else { None });
    entries.flatten().filter(|(_, value)| !value.is_null()).collect()
}

/// An address as JSON keys, with the I²C address of its block if that has its own.
pub fn placed(part: &Part, address: u32) -> Json {
    if let Some((at, within)) = regsmith_codegen::model::behind(&part.windows, address) {
        return json!({ "address": within, "window": part.windows[at].name });
    }
    let (block, address) = part.split_address(address);
    json!({ "address": (!part.is_bare(address)).then_some(address), "i2c_address": block })
}
