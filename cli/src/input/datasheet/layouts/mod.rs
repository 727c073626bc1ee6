//! The ways in which datasheets lay registers out. Each file knows one, and none knows a document.
//! All but the lists read a table of cells.

mod codes;
mod columns;
mod description;
mod entry;
mod fields;
mod figure;
mod found;
mod glossary;
mod grid;
mod list;
mod naming;
mod nested;
mod pointers;
mod registers;
mod spans;
mod tables;

pub use found::{Codes, Figure, Found, Note, Over, RegisterRow, Row};
pub use list::entry;
pub use pointers::{in_heading, pointers};
pub use tables::Tables;
