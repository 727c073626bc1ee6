//! How large an input may be. `docs/format.md` lists the same figures.

pub const FILE_BYTES: u64 = 16 << 20;
pub const NESTING: usize = 32;
pub const NODES: usize = 4_000_000;
/// The text of all scalars, with aliases expanded, and bases and parts applied.
pub const TEXT_BYTES: usize = 64 << 20;
/// The files that one description may stand on, each of which extends the next.
pub const BASES: usize = 8;
pub const REGISTER_BITS: u32 = 512;
pub const CODE_BITS: u32 = 32;
pub const SELECTOR_BITS: u32 = 8;
pub const ARRAY_LENGTH: u32 = 4096;
pub const REGISTERS: usize = 200_000;
/// The registers, fields and table rows that arrays, formulas, shared enums and `like` may expand
/// to.
pub const EXPANDED_ROWS: usize = 2_000_000;
/// A doc counts as one more row for each so many bytes, since `like` and shared enums repeat it.
pub const DOC_BYTES_PER_ROW: usize = 128;
pub const NONLINEAR_CODES: u64 = 4096;
pub const FORMULA_DEPTH: usize = 64;
/// The values and operations of a formula, with its terms filled in. Equal parts count once.
pub const FORMULA_NODES: usize = 1000;
/// The terms of a part, its measurements, and its board values.
pub const NAMED_FORMULAS: usize = 256;
pub const BCD_BITS: u32 = 16;
/// The `x`s of a code that stand above a digit, each of which doubles its ranges.
pub const SCATTERED_BITS: usize = 8;
pub const POLLS: u128 = 1_000_000;
/// What `DelayNs` can wait in one call.
pub const WAIT: std::time::Duration = std::time::Duration::from_secs(3600);
/// A chain of actions, each of which runs the next.
pub const ACTION_DEPTH: usize = 8;
/// The steps of an action that another runs, with those of all that it runs itself.
pub const RUN_STEPS: usize = 1000;
pub const WINDOWS: usize = 8;
/// The data of a window.
pub const WINDOW_BYTES: u32 = 64;
pub const DECLARED_UNITS: usize = 10;
/// A part with more has no `take_events`, whose set would be too large to copy.
pub const EVENTS: usize = 4096;
pub const SETTING_PINS: usize = 4;
/// The variables of one equation, and its relations.
pub const EQUATION_ENTRIES: usize = 64;
/// The values and operations in a relation, and in a polynomial that it is multiplied out to.
pub const RELATION_TERMS: usize = 500;
/// A whole power up to this is worked out by multiplying.
pub const EXPONENT: u8 = 16;
/// The constants of one equation that have a tolerance. The worst case tries every corner of them.
pub const SPREAD_CONSTANTS: usize = 12;
/// The entries that can wait in a FIFO.
pub const FIFO_ENTRIES: u32 = 65_535;
