//! Reads what a field's description says of its values: codes, steps, offsets, ranges and sign.
//!
//! `read` makes one table or formula of it, for `draft`. `Claims` keeps each statement apart, for
//! `audit`.

mod claims;
mod codes;
mod columns;
mod conditions;
mod effects;
mod phrases;
mod prose;
mod quantity;
mod reading;
mod remarks;
mod rows;
mod scale;
mod series;
mod sign;
mod switch;
mod table;
mod weights;

pub use claims::{Claims, Step};
pub use conditions::{Condition, of as condition_of};
pub use effects::{Accesses, stated_access};
pub use prose::{notes, one_line};
pub use quantity::{Quantity, Unit};
pub use reading::{Reading, Values, read};
pub use rows::{Meaning, Row, is_reserved};
pub use scale::{Line, Scale};
pub use switch::{Switch, switch};
