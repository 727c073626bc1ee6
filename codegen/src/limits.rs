//! How large an input may be. `docs/format.md` lists the same figures.

pub const FILE_BYTES: u64 = 16 << 20;
pub const NESTING: usize = 32;
pub const NODES: usize = 4_000_000;
/// The text of all scalars, with aliases expanded and parts applied.
pub const TEXT_BYTES: usize = 64 << 20;
pub const REGISTER_BITS: u32 = 512;
pub const CODE_BITS: u32 = 32;
pub const SELECTOR_BITS: u32 = 8;
pub const ARRAY_LENGTH: u32 = 4096;
pub const REGISTERS: usize = 200_000;
/// Table rows that formulas, shared enums and `like` may expand to, over a whole part.
pub const EXPANDED_ROWS: usize = 1_000_000;
pub const NONLINEAR_CODES: u64 = 4096;
pub const FORMULA_DEPTH: usize = 64;
pub const DECLARED_UNITS: usize = 10;
pub const SETTING_PINS: usize = 4;
