//! Tests of the real `regsmith` binary.

mod captures;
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
mod problems;
mod run;
mod schema;
mod shell;
mod trace;
mod warnings;
