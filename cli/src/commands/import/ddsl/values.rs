//! The values that properties take.

use device_driver_common::specifiers as ddsl;
use device_driver_parser::{Expression, TypeConversion};
use regsmith_codegen::model::{Access, Addressing, ByteOrder};

use crate::commands::import::manifest::Reset;

pub trait Value: Sized {
    /// What a message calls it.
    const WANTED: &str;

    fn read(given: &Expression) -> Option<Self>;
}

/// The word `allow`.
pub struct Allow;

impl Value for Allow {
    const WANTED: &str = "`allow`";

    fn read(given: &Expression) -> Option<Self> {
        matches!(given, Expression::Allow).then_some(Self)
    }
}

impl Value for i128 {
    const WANTED: &str = "a number";

    fn read(given: &Expression) -> Option<Self> {
        given.as_number()
    }
}

impl Value for String {
    const WANTED: &str = "text in quotes";

    fn read(given: &Expression) -> Option<Self> {
        given.as_string().map(|text| text.to_string())
    }
}

impl Value for ddsl::Integer {
    const WANTED: &str = "an integer type, such as `u8`";

    fn read(given: &Expression) -> Option<Self> {
        given.as_integer()
    }
}

impl Value for Access {
    const WANTED: &str = "`RW`, `RO` or `WO`";

    fn read(given: &Expression) -> Option<Self> {
        Some(match given.as_access()? {
            ddsl::Access::RW => Self::ReadWrite,
            ddsl::Access::RO => Self::Read,
            ddsl::Access::WO => Self::Write,
        })
    }
}

impl Value for ByteOrder {
    const WANTED: &str = "`LE` or `BE`";

    fn read(given: &Expression) -> Option<Self> {
        Some(match given.as_byte_order()? {
            ddsl::ByteOrder::LE => Self::Little,
            ddsl::ByteOrder::BE => Self::Big,
        })
    }
}

impl Value for Addressing {
    const WANTED: &str = "`mapped` or `indexed`";

    fn read(given: &Expression) -> Option<Self> {
        Some(match given.as_address_mode()? {
            ddsl::AddressMode::Mapped => Self::PerByte,
            ddsl::AddressMode::Indexed => Self::PerRegister,
        })
    }
}

impl Value for Reset {
    const WANTED: &str = "a number from 0 up, or bytes in `[ ]`";

    fn read(given: &Expression) -> Option<Self> {
        match given {
            Expression::ByteArray(bytes) => Some(Self::Bytes(bytes.clone())),
            _ => given.as_number()?.try_into().ok().map(Self::Number),
        }
    }
}

/// A fieldset is given as the type of a conversion is: by name, or in place.
impl Value for TypeConversion {
    const WANTED: &str = "a `fieldset`, or the name of one";

    fn read(given: &Expression) -> Option<Self> {
        match given {
            Expression::TypeReference(name) => Some(Self::Reference(*name)),
            _ => given.as_sub_node().map(Self::Subnode),
        }
    }
}
