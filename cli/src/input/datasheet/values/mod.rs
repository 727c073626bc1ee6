//! Reads what a field's description says of its values: codes, steps, offsets, ranges and sign.

mod codes;
mod phrases;
mod prose;
mod quantity;
mod reading;
mod remarks;
mod rows;
mod scale;
mod series;
mod table;
mod weights;

pub use prose::{notes, one_line};
pub use quantity::Quantity;
pub use reading::{Reading, Values, read};
pub use rows::{Meaning, Row};
pub use scale::{Line, Scale};
