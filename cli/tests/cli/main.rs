//! Tests of the real `regsmith` binary.

mod parts;
mod run;
