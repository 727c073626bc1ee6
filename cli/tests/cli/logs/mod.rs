//! Logs that could mislead: each gives the right answer, or none and the reason.

mod halves;
mod kernel;
mod logic;
mod pointer;
mod radix;
mod shells;

use std::fs;

use serde_json::Value;
use tempfile::TempDir;

use crate::run::with_input;

/// A description in a file, which lasts as long as this does.
struct Chip {
    path: String,
    _folder: TempDir,
}

/// The chip is at 0x21.
fn chip(rest: &str) -> Chip {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("chip.yaml");
    let head = "format: 1\ndevice: DEMO\nbus: { i2c: { address: 0x21 }, spi: { read_flag: 0x80 } }";
    fs::write(&path, format!("{head}\n{rest}")).unwrap();
    Chip { path: path.to_str().unwrap().to_owned(), _folder: folder }
}

/// `arguments` start with the part.
fn run(command: &str, arguments: &str, log: &str) -> crate::run::Outcome {
    let words = [command].into_iter().chain(arguments.split(' ')).chain(["-", "--json"]);
    with_input(&words.collect::<Vec<_>>(), log.as_bytes())
}

/// The notes and the problems of some transfers.
fn remarks(transfers: &[Value]) -> Vec<String> {
    let mut all = Vec::new();
    for transfer in transfers {
        for problem in transfer["problems"].as_array().unwrap() {
            all.push(format!("{}: {}", problem["kind"], problem["message"]).replace('"', ""));
        }
        let notes = transfer["notes"].as_array().unwrap();
        all.extend(notes.iter().map(|note| note.as_str().unwrap().to_owned()));
    }
    all
}

/// What `decode` takes the registers to hold, as `NAME=RAW`.
#[track_caller]
fn held(arguments: &str, log: &str) -> Vec<String> {
    let decoded = run("decode", arguments, log).json();
    let shown = |register: &Value| {
        format!("{}={:X}", register["name"].as_str().unwrap(), register["raw"].as_u64().unwrap())
    };
    decoded["registers"].as_array().unwrap().iter().map(shown).collect()
}
