//! Tests of the real `regsmith` binary.

mod audit;
mod captures;
mod decode;
mod design;
mod draft;
mod dumps;
mod encode;
mod export;
mod frames;
mod generate;
mod heirs;
mod import;
mod json_keys;
mod manual;
mod measurements;
mod parts;
mod problems;
mod restrictions;
mod run;
mod schema;
mod shell;
mod simulator;
mod survey;
mod trace;
mod warnings;
mod windows;
