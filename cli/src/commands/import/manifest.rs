//! A `device-driver` manifest, whichever form it is written in.

use std::rc::Rc;

use regsmith_codegen::model::{Access, Addressing, ByteOrder};
use regsmith_codegen::syntax::{Spanned, Text};

pub struct Manifest {
    /// Only DDSL names its device.
    pub device: Option<String>,
    pub summary: String,
    pub config: Config,
    pub objects: Vec<Object>,
}

#[derive(Clone, Copy, Default)]
pub struct Config {
    pub version: Version,
    pub addressing: Option<Spanned<Addressing>>,
    pub register_access: Option<Access>,
    pub field_access: Option<Access>,
    pub buffer_access: Option<Access>,
    pub byte_order: Option<ByteOrder>,
    pub register_address_bits: Option<u32>,
    pub command_address_bits: Option<u32>,
    pub buffer_address_bits: Option<u32>,
}

/// The major version of `device-driver` that reads the manifest.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Version {
    #[default]
    One,
    Two,
}

pub struct Object {
    pub name: Text,
    pub doc: String,
    pub has_cfg: bool,
    pub site: Site,
    pub definition: Definition,
}

/// What a `ref` can override.
#[derive(Clone, Default)]
pub struct Site {
    /// A block's is its `address_offset`.
    pub address: Option<Spanned<i64>>,
    pub repeat: Option<Spanned<Repeat>>,
    pub access: Option<Spanned<Access>>,
    pub may_overlap: bool,
}

#[derive(Clone)]
pub struct Repeat {
    pub indices: Indices,
    pub stride: i64,
}

#[derive(Clone)]
pub enum Indices {
    Count(u32),
    /// The codes of its variants.
    Enum(Rc<Enum>),
}

pub enum Definition {
    Block(Vec<Object>),
    Register(Rc<FieldSet>, Option<Spanned<Reset>>),
    Command { input: Option<Rc<FieldSet>>, output: Option<Rc<FieldSet>> },
    Buffer,
    Ref { target: Text, of: Type, reset: Option<Spanned<Reset>> },
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Type {
    Block,
    Register,
    Command,
    Buffer,
    Ref,
}

pub enum Reset {
    Number(u128),
    /// In wire order.
    Bytes(Vec<u8>),
}

/// The contents of a register, or one payload of a command. In DDSL several may share one.
pub struct FieldSet {
    pub size: Spanned<u32>,
    pub byte_order: Option<ByteOrder>,
    /// Whether bit 0 of each byte is its most significant.
    pub msb0: bool,
    pub may_overlap: bool,
    pub fields: Vec<Field>,
}

pub struct Field {
    pub name: Text,
    pub doc: String,
    pub has_cfg: bool,
    pub access: Option<Access>,
    pub signed: bool,
    pub start: u32,
    pub width: u32,
    pub conversion: Option<Conversion>,
}

pub enum Conversion {
    /// An enum that another field defines, or a type of the user's own.
    Named(Text),
    Enum(Enum),
}

#[derive(Clone)]
pub struct Enum {
    pub name: Text,
    pub doc: String,
    pub variants: Vec<Variant>,
}

#[derive(Clone)]
pub struct Variant {
    pub name: Text,
    pub doc: String,
    /// As given, or one more than the variant before.
    pub code: i128,
    pub role: Role,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    Plain,
    /// Every code that no variant has reads as this one.
    Default,
    /// Holds any code that no variant has.
    CatchAll,
}

impl Repeat {
    /// Whether an element lies before the address that it is repeated from.
    pub fn reaches_back(&self) -> bool {
        match &self.indices {
            Indices::Count(_) => self.stride < 0,
            Indices::Enum(indices) => {
                indices.variants.iter().any(|index| index.code * i128::from(self.stride) < 0)
            }
        }
    }
}

impl Site {
    /// Its own access, or else the `default` of the manifest, or else read and write.
    pub fn access_or(&self, default: Option<Access>) -> Access {
        self.access.map(|access| *access).or(default).unwrap_or(Access::ReadWrite)
    }

    pub fn over(&self, target: &Self) -> Self {
        Self {
            address: self.address.or(target.address),
            repeat: self.repeat.as_ref().or(target.repeat.as_ref()).cloned(),
            access: self.access.or(target.access),
            may_overlap: self.may_overlap || target.may_overlap,
        }
    }
}

impl Definition {
    pub fn type_(&self) -> Type {
        match self {
            Self::Block(_) => Type::Block,
            Self::Register(..) => Type::Register,
            Self::Command { .. } => Type::Command,
            Self::Buffer => Type::Buffer,
            Self::Ref { .. } => Type::Ref,
        }
    }
}

impl Object {
    /// Its own fields, and not those of what it holds or refers to.
    pub fn fields(&self) -> impl Iterator<Item = &Field> {
        let sets = match &self.definition {
            Definition::Register(set, _) => [Some(set), None],
            Definition::Command { input, output } => [input.as_ref(), output.as_ref()],
            _ => [None, None],
        };
        sets.into_iter().flatten().flat_map(|set| &set.fields)
    }
}

/// Each object, followed by all that it holds.
pub fn descendants(objects: &[Object]) -> Vec<&Object> {
    let mut all = Vec::new();
    for object in objects {
        all.push(object);
        if let Definition::Block(inner) = &object.definition {
            all.extend(descendants(inner));
        }
    }
    all
}
