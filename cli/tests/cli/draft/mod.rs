//! What `draft` makes of made-up datasheets, such as those in `tests/datasheets`. The expected
//! values are worked out from their text.

mod addresses;
mod codes;
mod converted;
mod effects;
mod grids;
mod headings;
mod input;
mod labels;
mod layouts;
mod marks;
mod pdf;
mod printer;
mod scales;
mod short;
mod values;

use std::fs;

use serde_json::{Value, json};

use crate::run::{named, regsmith, root};

pub struct Draft {
    pub yaml: String,
    pub summary: String,
    pub export: Value,
}

pub fn datasheet(name: &str) -> String {
    fs::read_to_string(root().join("tests/datasheets").join(name)).unwrap()
}

/// With the datasheet's prose, which shows what has been read.
#[track_caller]
pub fn draft_file(path: &str) -> Draft {
    draft_with(&[path, "--prose"])
}

/// Drafts a datasheet, and checks the result with warnings denied.
#[track_caller]
fn draft_with(arguments: &[&str]) -> Draft {
    let outcome = regsmith(&[&["draft", "--name", "CHIP"], arguments].concat());
    let summary = outcome.stderr.clone();
    let yaml = outcome.success();
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("chip.yaml");
    fs::write(&path, &yaml).unwrap();
    regsmith(&["check", "--deny-warnings", path.to_str().unwrap()]).success();
    Draft { yaml, summary, export: regsmith(&["export", path.to_str().unwrap()]).json() }
}

#[track_caller]
pub fn draft_text(text: impl AsRef<[u8]>) -> Draft {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("chip.txt");
    fs::write(&path, text).unwrap();
    draft_file(path.to_str().unwrap())
}

#[track_caller]
fn draft(name: &str) -> Draft {
    draft_text(datasheet(name))
}

/// The draft of a register `SET` with one field `F`, whose description has these lines.
#[track_caller]
fn draft_field(bits: &str, access: &str, reset: &str, lines: &str) -> Draft {
    draft_text(format!(
        "4.1 SET Register (Address = 0x01)\nBit\tField\tType\tReset\tDescription\tComment\n\
         {bits}\tF\t{access}\t{reset}\t{}\n",
        lines.replace('\n', "<br>")
    ))
}

/// The draft of a register `SET` with this text above these rows of `Bit`, `Field`, `Type` and
/// `Description`.
#[track_caller]
fn draft_under(prose: &str, rows: &str) -> Draft {
    draft_text(format!(
        "4.1 SET Register (Address = 0x01)\n{prose}\n\nBit\tField\tType\tDescription\n{rows}\n"
    ))
}

impl Draft {
    /// A line for each register: its name, address, width and reset value, and the fields that
    /// were read. One that only stands in for a register with none is left out.
    pub fn outline(&self) -> Vec<String> {
        let has_stand_ins = self.yaml.contains("no fields are found");
        let field = |it: &Value| {
            let [name, access] = ["name", "access"].map(|key| it[key].as_str().unwrap());
            format!(" {name}[{}:{}]{access}", it["msb"], it["lsb"])
        };
        let register = |it: &Value| {
            let fields: String = match &it["fields"].as_array().unwrap()[..] {
                [only] if has_stand_ins && only["name"] == it["name"] => String::new(),
                fields => fields.iter().map(field).collect(),
            };
            let [address, width, reset] =
                ["address", "width", "reset"].map(|key| it[key].as_u64().unwrap_or(0));
            format!("{} {address:02X} {width} ={reset:02X}{fields}", it["name"].as_str().unwrap())
        };
        self.export["registers"].as_array().unwrap().iter().map(register).collect()
    }

    #[track_caller]
    pub fn field(&self, name: &str) -> &Value {
        let (register, field) = name.split_once('.').unwrap();
        named(&named(&self.export["registers"], register)["fields"], field)
    }

    /// What a code stands for: a number in the base unit, a label, or nothing.
    #[track_caller]
    fn meaning(&self, name: &str, code: u64) -> Value {
        let mut runs = self.field(name)["values"].as_array().into_iter().flatten();
        let end = |run: &Value, key| run[key].as_u64().unwrap();
        let run = runs.find(|run| (end(run, "first")..=end(run, "last")).contains(&code));
        let Some(run) = run else { return Value::Null };
        let Some(first) = run["value"].as_f64() else { return run["label"].clone() };
        let value = first + run["step"].as_f64().unwrap() * (code - end(run, "first")) as f64;
        json!((value * 1e9).round() / 1e9)
    }

    /// The comments above a register or a field, as one line.
    #[track_caller]
    fn marks(&self, name: &str) -> String {
        let key = format!("{name}:");
        let lines: Vec<&str> = self.yaml.lines().map(str::trim).collect();
        let at = lines.iter().position(|line| line.starts_with(&key)).expect(name);
        let count = lines[..at].iter().rev().take_while(|line| line.starts_with('#')).count();
        lines[at - count..at].iter().map(|line| &line[2..]).collect::<Vec<_>>().join(" ")
    }
}

#[test]
fn the_device_is_named_after_the_file() {
    let yaml = regsmith(&["draft", "tests/datasheets/xc100.txt"]).success();
    assert!(yaml.contains("\ndevice: XC100\n"));
}
