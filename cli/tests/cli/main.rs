//! Tests of the real `regsmith` binary.

mod design;
mod import;
mod parts;
mod run;
