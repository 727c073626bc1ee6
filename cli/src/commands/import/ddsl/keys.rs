//! The properties that nodes have, each with the type of its value.

use std::marker::PhantomData;

use device_driver_common::specifiers as ddsl;
use device_driver_parser::{Expression, Node, TypeConversion};
use regsmith_codegen::model::{Access, Addressing, ByteOrder};
use regsmith_codegen::syntax::Spanned;

use super::node::place;
use super::values::{Allow, Value};
use crate::commands::import::manifest::Reset;
use crate::commands::import::report::Report;

pub const ACCESS: Key<Access> = Key::new("access");
pub const ADDRESS: Key<i128> = Key::new("address");
pub const ADDRESS_MODE: Key<Addressing> = Key::new("register-address-mode");
pub const ADDRESS_OFFSET: Key<i128> = Key::new("address-offset");
pub const ADDRESS_OVERLAP: Key<Allow> = Key::new("address-overlap");
pub const BIT_OVERLAP: Key<Allow> = Key::new("bit-overlap");
pub const BUFFER_ADDRESS_TYPE: Key<ddsl::Integer> = Key::new("buffer-address-type");
pub const BYTE_ORDER: Key<ByteOrder> = Key::new("byte-order");
pub const COMMAND_ADDRESS_TYPE: Key<ddsl::Integer> = Key::new("command-address-type");
pub const DEFAULT_ACCESS: Key<Access> = Key::new("default-access");
pub const DEFAULT_BYTE_ORDER: Key<ByteOrder> = Key::new("default-byte-order");
pub const FIELDS: Key<TypeConversion> = Key::new("fields");
pub const FIELDS_IN: Key<TypeConversion> = Key::new("fields-in");
pub const FIELDS_OUT: Key<TypeConversion> = Key::new("fields-out");
pub const INFALLIBLE: Key<Allow> = Key::new("infallible");
pub const REGISTER_ADDRESS_TYPE: Key<ddsl::Integer> = Key::new("register-address-type");
pub const RESET: Key<Reset> = Key::new("reset");
pub const SIZE_BITS: Key<i128> = Key::new("size-bits");
pub const SIZE_BYTES: Key<i128> = Key::new("size-bytes");
pub const WORD_BOUNDARIES: Key<String> = Key::new("word-boundaries");

pub struct Key<T> {
    pub name: &'static str,
    type_: PhantomData<T>,
}

impl<T: Value> Key<T> {
    const fn new(name: &'static str) -> Self {
        Self { name, type_: PhantomData }
    }

    pub fn of(&self, node: &Node) -> Option<Spanned<T>> {
        let property =
            node.properties.iter().find(|property| property.name.val.as_str() == self.name)?;
        let given = &property.expression;
        Some(Spanned { value: T::read(given)?, span: place(given.span) })
    }

    pub fn required(&self, node: &Node, report: &mut Report) -> Option<Spanned<T>> {
        if let Some(value) = self.of(node) {
            return Some(value);
        }
        let title = format!("`{}` has no `{}`", node.name.val, self.name);
        let help = format!("add `{}:` and {}", self.name, T::WANTED);
        report.error(title, place(node.name.span), help)
    }
}

/// A key of any type.
pub trait AnyKey {
    fn name(&self) -> &'static str;

    /// The error says what it takes instead.
    fn accept(&self, given: &Expression) -> Result<(), &'static str>;
}

impl<T: Value> AnyKey for Key<T> {
    fn name(&self) -> &'static str {
        self.name
    }

    fn accept(&self, given: &Expression) -> Result<(), &'static str> {
        T::read(given).map(drop).ok_or(T::WANTED)
    }
}
