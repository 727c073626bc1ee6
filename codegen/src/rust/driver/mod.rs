//! The drivers' types, and what all their methods are made of.

mod accessors;
pub mod conditions;
pub mod flavor;
pub mod indices;
pub mod pins;
pub mod signature;
pub mod types;
