//! `read`, `write`, `run` and `probe`, on simulated chips that are kept in files.

mod chip_file;
mod interrupt;
mod probe;
mod question;
mod read;
mod run;
mod watch;
mod write;

use std::fs;
use std::path::PathBuf;

use serde_json::Value;

use crate::run::{Outcome, regsmith};

/// A simulated chip of a part, with a record of the last call.
pub struct Desk {
    folder: tempfile::TempDir,
    part: String,
}

impl Desk {
    pub fn new(part: &str) -> Self {
        Self { folder: tempfile::tempdir().unwrap(), part: part.to_owned() }
    }

    /// For a made-up chip at the address 0x20. `rest` is its description after the head.
    pub fn of(rest: &str) -> Self {
        let mut desk = Self::new("");
        let head = "format: 1\ndevice: DEMO\nbus: { i2c: { address: 0x20 } }\n";
        desk.part = desk.put("demo.yaml", &format!("{head}{rest}"));
        desk
    }

    fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    fn put(&self, name: &str, text: &str) -> String {
        fs::write(self.path(name), text).unwrap();
        self.path(name).display().to_string()
    }

    /// `line` is a command, and then what follows the part.
    fn arguments(&self, line: &str) -> Vec<String> {
        let mut words = Vec::from_iter(line.split(' ').map(str::to_owned));
        words.insert(1, self.part.clone());
        words.push(format!("--on=sim:{}", self.path("chip.txt").display()));
        words.push(format!("--record={}", self.path("record.txt").display()));
        words
    }

    pub fn call(&self, line: &str) -> Outcome {
        regsmith(&Vec::from_iter(self.arguments(line).iter().map(String::as_str)))
    }

    /// Each register in the chip's file, with its value as that has it.
    fn registers(&self) -> Vec<(String, String)> {
        if !self.path("chip.txt").exists() {
            self.call("read --skip-identity").success();
        }
        let text = fs::read_to_string(self.path("chip.txt")).unwrap();
        let pairs = text.lines().filter_map(|line| line.split_once(" = "));
        pairs.map(|(name, value)| (name.to_owned(), value.to_owned())).collect()
    }

    #[track_caller]
    fn value(&self, register: &str) -> String {
        self.registers().into_iter().find(|(name, _)| name == register).unwrap().1
    }

    /// Changes the chip behind the command's back.
    #[track_caller]
    fn set(&self, register: &str, value: &str) {
        let old = format!("\n{register} = {}\n", self.value(register));
        let text = fs::read_to_string(self.path("chip.txt")).unwrap();
        self.put("chip.txt", &text.replace(&old, &format!("\n{register} = {value}\n")));
    }

    /// The transfers of the last call, as `trace` tells them.
    fn transfers(&self) -> Vec<Value> {
        let record = self.path("record.txt");
        if fs::read(&record).unwrap_or_default().is_empty() {
            return Vec::new();
        }
        let traced = regsmith(&["trace", &self.part, record.to_str().unwrap(), "--json"]).json();
        traced["transfers"].as_array().unwrap().clone()
    }

    /// Those that are no reads, as `write NAME=RAW`.
    fn writes(&self) -> Vec<String> {
        let mut lines = crate::run::outline(&self.transfers());
        lines.retain(|line| !line.starts_with("read"));
        lines
    }
}

/// The built-in parts that have a bus, with what `export` says of them.
fn parts() -> Vec<(String, Value)> {
    let mut parts = Vec::new();
    for part in regsmith_cli::part::all_built_in().unwrap() {
        if part.has_bus() {
            let exported = regsmith_cli::commands::export::run(&part);
            parts.push((part.name.clone(), serde_json::from_str(&exported).unwrap()));
        }
    }
    assert!(parts.len() >= 20);
    parts
}

#[track_caller]
fn assert_has(text: &str, piece: &str) {
    assert!(text.contains(piece), "no `{piece}` in:\n{text}");
}
