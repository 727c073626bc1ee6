//! Runs the binary from the repository's root.

use std::io::Write;
use std::path::Path;
use std::process::{Command, Stdio};

#[derive(Debug)]
pub struct Outcome {
    pub status: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

pub fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap()
}

/// With all three streams piped.
pub fn command(arguments: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_regsmith"));
    command
        .args(arguments)
        .current_dir(root())
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped());
    command
}

pub fn regsmith(arguments: &[&str]) -> Outcome {
    with_input(arguments, b"")
}

pub fn with_input(arguments: &[&str], input: &[u8]) -> Outcome {
    let mut child = command(arguments).spawn().unwrap();
    // A command that fails early does not read its input.
    let _ = child.stdin.take().unwrap().write_all(input);
    let output = child.wait_with_output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Outcome {
        status: output.status.code(),
        stdout: text(output.stdout),
        stderr: text(output.stderr),
    }
}

impl Outcome {
    /// The standard output of a run that succeeded.
    #[track_caller]
    pub fn success(self) -> String {
        assert_eq!(self.status, Some(0), "{self:#?}");
        self.stdout
    }

    #[track_caller]
    pub fn json(self) -> serde_json::Value {
        serde_json::from_str(&self.success()).unwrap()
    }

    /// The standard error of a run that found a fault in its input, and printed no result.
    #[track_caller]
    pub fn fault(self) -> String {
        assert_eq!((self.status, self.stdout.as_str()), (Some(1), ""), "{self:#?}");
        self.stderr
    }
}

/// The item of a JSON list that has this `name`.
#[track_caller]
pub fn named<'a>(list: &'a serde_json::Value, name: &str) -> &'a serde_json::Value {
    list.as_array().unwrap().iter().find(|item| item["name"] == name).expect(name)
}

/// The transfers of a capture on standard input. `arguments` start with the part.
#[track_caller]
pub fn trace(arguments: &str, capture: &str) -> Vec<serde_json::Value> {
    let arguments: Vec<_> =
        ["trace"].into_iter().chain(arguments.split(' ')).chain(["-", "--json"]).collect();
    with_input(&arguments, capture.as_bytes()).json()["transfers"].as_array().unwrap().clone()
}

/// sigrok's JSON for words such as `[ w6A 04 [ r6A 27 - ]`, where `-` is a NACK. `@2.5` sets the
/// time, and `F2,00/FF,80` is what MOSI and MISO have in a frame of SPI.
pub fn sigrok(traffic: &str) -> String {
    let mut text = "{\"traceEvents\": [\n".to_owned();
    let mut micros = 0.0;
    let mut direction = "write";
    let mut is_open = false;
    for word in traffic.split_whitespace() {
        micros += 10.0;
        let mut add = |pid: &str, tid: &str, name: &str| {
            let event = serde_json::json!({ "ph": "B", "ts": micros, "pid": pid, "tid": tid, "name": name });
            text += &format!("{event},\n");
        };
        let name = match word.split_at(1) {
            ("@", seconds) => {
                micros = seconds.parse::<f64>().unwrap() * 1e6 - 10.0;
                continue;
            }
            _ if word.contains('/') => {
                let (mosi, miso) = word.split_once('/').unwrap();
                add("spi-1", "MISO transfer", &miso.replace(',', " "));
                add("spi-1", "MOSI transfer", &mosi.replace(',', " "));
                continue;
            }
            ("[", _) => {
                if std::mem::replace(&mut is_open, true) { "Start repeat" } else { "Start" }
                    .to_owned()
            }
            ("]", _) => {
                is_open = false;
                "Stop".to_owned()
            }
            ("-", _) => "NACK".to_owned(),
            (letter @ ("w" | "r"), chip) => {
                direction = if letter == "w" { "write" } else { "read" };
                format!("Address {direction}: {chip}")
            }
            _ => format!("Data {direction}: {word}"),
        };
        add("i2c-1", "Address/Data", &name);
    }
    text
}

/// Each transfer as its kind, and `NAME=RAW` for each of its registers.
pub fn outline(transfers: &[serde_json::Value]) -> Vec<String> {
    let register = |it: &serde_json::Value| {
        format!(" {}={:X}", it["name"].as_str().unwrap(), it["raw"].as_u64().unwrap())
    };
    let transfer = |it: &serde_json::Value| {
        let registers: String = it["registers"].as_array().unwrap().iter().map(register).collect();
        let command = it["command"].as_str().map_or(String::new(), |name| format!(" {name}"));
        format!("{}{command}{registers}", it["kind"].as_str().unwrap())
    };
    transfers.iter().map(transfer).collect()
}
