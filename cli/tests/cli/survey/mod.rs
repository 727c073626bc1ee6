//! Scores drafts of vendors' datasheets, which the project does not hold.

mod keys;
mod parts;

use std::collections::HashSet;

use serde_json::Value;

/// The fields with a TODO above them.
fn marked(yaml: &str) -> HashSet<String> {
    let mut marked = HashSet::new();
    let mut register = "";
    for (above, line) in yaml.lines().zip(yaml.lines().skip(1)) {
        let key = line.split(':').next().unwrap().trim_matches([' ', '"']);
        let name = match line.len() - line.trim_start().len() {
            _ if key.starts_with('#') => continue,
            2 => {
                register = key;
                key.to_owned()
            }
            6 => format!("{register}.{key}"),
            _ => continue,
        };
        marked.extend(above.trim_start().starts_with('#').then_some(name));
    }
    marked
}

/// Each field beside its register.
fn fields(export: &Value) -> Vec<(&Value, &Value)> {
    let registers = export["registers"].as_array().unwrap().iter();
    registers.flat_map(|it| it["fields"].as_array().unwrap().iter().map(move |f| (it, f))).collect()
}

/// An address, and the highest and the lowest bit there.
type Spot = (u64, u64, u64);

fn spot((register, field): (&Value, &Value)) -> Spot {
    let number = |value: &Value| value.as_u64().unwrap_or(u64::MAX);
    (number(&register["address"]), number(&field["msb"]), number(&field["lsb"]))
}

/// The field's piece in each byte, if each byte of its register has an address of its own.
fn pieces(export: &Value, (register, field): (&Value, &Value)) -> Vec<Spot> {
    let (address, msb, lsb) = spot((register, field));
    let bytes = register["width"].as_u64().unwrap() / 8;
    let mut others =
        export["registers"].as_array().unwrap().iter().filter_map(|it| it["address"].as_u64());
    if address == u64::MAX || others.any(|other| other > address && other < address + bytes) {
        return vec![(address, msb, lsb)];
    }

    let piece = |byte: u64| {
        let offset = if register["byte_order"] == "little" { byte } else { bytes - 1 - byte };
        (address + offset, msb.min(8 * byte + 7) - 8 * byte, lsb.max(8 * byte) - 8 * byte)
    };
    (lsb / 8..=msb / 8).map(piece).collect()
}
