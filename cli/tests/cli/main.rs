//! Tests of the real `regsmith` binary.

mod design;
mod import;
mod manual;
mod parts;
mod run;
