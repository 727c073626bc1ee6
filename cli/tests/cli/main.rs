//! Tests of the real `regsmith` binary.

mod design;
mod parts;
mod run;
