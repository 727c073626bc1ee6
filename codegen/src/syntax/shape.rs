//! What a key takes, as plain data. `regsmith schema` prints it as a JSON Schema.

pub enum Shape {
    /// Any scalar that is not empty.
    Text,
    /// Any scalar, or nothing.
    Prose,
    /// A scalar that YAML takes for a string.
    Name,
    Integer,
    Bits,
    /// A whole number, or bits of which some are `x`.
    Reset,
    Switch,
    /// The version of the format.
    Version(u32),
    Keywords(Vec<&'static str>),
    List(Box<Shape>),
    /// A map from the author's names.
    Named(Box<Shape>),
    /// A map from codes. It has none of the keys listed, which would make it a record.
    Codes(&'static [&'static str], Box<Shape>),
    /// A map from the names of parts to what sets each apart.
    Parts,
    AnyOf(Vec<Shape>),
    Record(Vec<Key>),
    /// A shape with a name and a doc. It is made on demand, so that it can hold itself.
    Defined(&'static str, &'static str, fn() -> Shape),
}

/// One key of a record.
pub struct Key {
    pub name: &'static str,
    pub doc: &'static str,
    pub shape: Shape,
    pub is_required: bool,
}
