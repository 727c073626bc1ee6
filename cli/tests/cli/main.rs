//! Tests of the real `regsmith` binary.

mod decode;
mod design;
mod dumps;
mod encode;
mod export;
mod frames;
mod import;
mod manual;
mod measurements;
mod parts;
mod run;
mod schema;
mod shell;
mod warnings;
