//! `defmt` output for generated types. `defmt`'s macros need it as a direct dependency, which a
//! user's crate need not have, so generated code calls these functions.

use defmt::{Format, Formatter, write};

/// Logs a quantity in its own unit.
pub fn quantity(f: Formatter<'_>, raw: i64, unit: &str) {
    write!(f, "{=i64} {=str}", raw, unit);
}

/// Logs a variant or a type by name.
pub fn name(f: Formatter<'_>, name: &str) {
    write!(f, "{=str}", name);
}

/// Logs one field of a register value.
pub fn field(f: Formatter<'_>, name: &str, value: &impl Format) {
    write!(f, " {=str}={}", name, value);
}
