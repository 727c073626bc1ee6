//! The bits of a register or a payload.

use super::ids::{FieldId, MappingId, RegisterId};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ByteOrder {
    Little,
    Big,
}

impl ByteOrder {
    /// As a description spells it.
    pub fn keyword(self) -> &'static str {
        match self {
            Self::Little => "little",
            Self::Big => "big",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Access {
    ReadWrite,
    Read,
    Write,
    ReadClears,
    OneClears,
    ZeroClears,
    Trigger,
}

impl Access {
    pub fn keyword(self) -> &'static str {
        match self {
            Self::ReadWrite => "rw",
            Self::Read => "r",
            Self::Write => "w",
            Self::ReadClears => "rc",
            Self::OneClears => "w1c",
            Self::ZeroClears => "w0c",
            Self::Trigger => "trigger",
        }
    }

    pub fn is_writable(self) -> bool {
        !matches!(self, Self::Read | Self::ReadClears)
    }

    pub fn is_cleared_by_a_write(self) -> bool {
        matches!(self, Self::OneClears | Self::ZeroClears)
    }

    /// Whether what it reads as is its state.
    pub fn is_readable(self) -> bool {
        !matches!(self, Self::Write | Self::Trigger)
    }
}

/// Byte strings here are little-endian, whatever the order on the wire.
#[derive(Clone, Debug)]
pub struct Layout {
    pub type_name: String,
    /// How many bits it has. Only in a packed frame are they fewer than its bytes hold.
    pub width: u32,
    pub order: ByteOrder,
    pub readable: bool,
    pub writable: bool,
    /// Whether it is the set or the clear register of a pair, where a written 0 does nothing.
    pub is_paired: bool,
    pub fields: Vec<Field>,
    /// Unknown bits are 0.
    pub reset: Vec<u8>,
    /// The bits of `reset` that are known.
    pub known: Vec<u8>,
}

impl Layout {
    /// In bytes. No layout is empty.
    #[allow(clippy::len_without_is_empty)]
    pub fn len(&self) -> usize {
        self.reset.len()
    }

    /// The bits that it has in its most significant byte.
    pub fn top_bits(&self) -> u8 {
        u8::MAX >> (self.width.next_multiple_of(8) - self.width)
    }

    /// The fields that are not `RESERVED`.
    pub fn named_fields(&self) -> impl Iterator<Item = &Field> {
        self.fields.iter().filter(|field| !field.reserved)
    }

    pub fn reset_code(&self, field: &Field) -> Option<u64> {
        if field.width > 64 || field.get(&self.known) != field.max() {
            return None;
        }
        Some(field.get(&self.reset))
    }

    /// Whether a read shows this field. A trigger may show that it is still busy.
    pub fn shows(&self, field: &Field) -> bool {
        self.readable
            && (field.access.is_readable()
                || field.access == Access::Trigger && field.reads_as.is_none())
    }

    /// The bits of a write-only register that its driver has a copy of. `None` if it has no copy.
    pub fn copied(&self) -> Option<Vec<u8>> {
        let mut bits = vec![0; self.len()];
        for field in &self.fields {
            if field.is_copied {
                field.fill(&mut bits, true);
            }
        }
        bits.iter().any(|byte| *byte != 0).then_some(bits)
    }

    /// Whether reading it clears any field.
    pub fn clears(&self) -> bool {
        self.named_fields().any(|field| field.access == Access::ReadClears)
    }

    /// Whether a write of this field counts only when the caller sets it.
    pub fn arms(&self, field: &Field) -> bool {
        field.access.is_writable()
            && field.access != Access::ReadWrite
            && (self.readable || field.access != Access::Write)
    }
}

#[derive(Clone, Debug)]
pub struct Field {
    pub name: String,
    pub method: String,
    pub doc: String,
    pub lsb: u32,
    pub width: u32,
    pub access: Access,
    /// Named `RESERVED`: it has no methods, and nothing refers to it.
    pub reserved: bool,
    pub fault: bool,
    /// Whether clearing this flag lets the chip go on, if the description says.
    pub protects: Option<bool>,
    /// Whether steps that write it in a row have no transfer between them.
    pub consecutive: bool,
    pub reads_as: Option<u64>,
    pub idle: Option<u64>,
    /// Whether the description gives its `default`.
    pub has_default: bool,
    /// The code that a simulated chip starts with.
    pub example: Option<u64>,
    /// The bit that clears this one, which a write can only set.
    pub cleared_by: Option<FieldId>,
    /// Whether a write of its neighbours takes it from the driver's copy, as it cannot be read.
    pub is_copied: bool,
    pub content: Content,
    pub selector: Option<Selector>,
    /// What the description says of it as the selector of other fields.
    pub freedom: Option<Freedom>,
}

/// Whether the setters of the values that a field scales may change that field.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Freedom {
    /// It is a range, which serves to reach a value.
    Free,
    /// It states a fact, such as the sense resistor that is fitted.
    Fixed,
}

/// What a field's or a setting's code is to Rust.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Content {
    Flag,
    Number { signed: bool },
    Bytes,
    Coded(MappingId),
}

/// The field that another's values depend on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Selector {
    /// In the same layout.
    Local(usize),
    Remote(FieldId),
}

impl Selector {
    /// For a field of `register`.
    pub fn field(self, register: RegisterId) -> FieldId {
        match self {
            Self::Local(index) => FieldId { register, index },
            Self::Remote(field) => field,
        }
    }
}

/// The highest code of `width` bits, up to 64.
pub fn max_code(width: u32) -> u64 {
    !u64::MAX.unbounded_shl(width)
}

impl Field {
    pub fn msb(&self) -> u32 {
        self.lsb + self.width - 1
    }

    pub fn max(&self) -> u64 {
        max_code(self.width)
    }

    /// `7` or `7-4`.
    pub fn show_bits(&self) -> String {
        if self.width == 1 { self.lsb.to_string() } else { format!("{}-{}", self.msb(), self.lsb) }
    }

    /// Its code in a register's bytes; the low 64 bits of a wider one.
    pub fn get(&self, bytes: &[u8]) -> u64 {
        let mut code = 0;
        for bit in (self.lsb..=self.msb()).rev() {
            code = code << 1 | u64::from(bytes[bit as usize / 8] >> (bit % 8) & 1);
        }
        code
    }

    pub fn set(&self, bytes: &mut [u8], code: u64) {
        self.put(bytes, |offset| code.unbounded_shr(offset) & 1 == 1);
    }

    pub fn fill(&self, bytes: &mut [u8], one: bool) {
        self.put(bytes, |_| one);
    }

    fn put(&self, bytes: &mut [u8], is_one: impl Fn(u32) -> bool) {
        for bit in self.lsb..=self.msb() {
            let byte = &mut bytes[bit as usize / 8];
            *byte = *byte & !(1 << (bit % 8)) | u8::from(is_one(bit - self.lsb)) << (bit % 8);
        }
    }
}
