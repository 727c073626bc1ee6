//! Finds the part that a command names: a built-in one, `FILE`, or `FILE:PART`.

use std::path::Path;

use regsmith_descriptions::FILES;

use super::table;
use crate::compile::{compile, compile_all};
use crate::error::Error;
use crate::model::{I2cAddress, Part};
use crate::source::Source;
use crate::suggest::hint;

pub fn load(argument: &str) -> Result<Part, Error> {
    let is_file = |text: &str| Path::new(text).is_file();
    let has_yaml_name = |text: &str| [".yaml", ".yml"].iter().any(|end| text.to_lowercase().ends_with(end));
    match argument.rsplit_once(':') {
        Some((file, name)) if !is_file(argument) && (is_file(file) || has_yaml_name(file)) => in_file(file, Some(name)),
        _ if has_yaml_name(argument) || argument.contains(['/', '\\']) => in_file(argument, None),
        _ => built_in(argument).or_else(|error| if is_file(argument) { in_file(argument, None) } else { Err(error) }),
    }
}

fn is_called(part: &Part, name: &str) -> bool {
    part.name.eq_ignore_ascii_case(name) || part.module.eq_ignore_ascii_case(name)
}

fn in_file(file: &str, name: Option<&str>) -> Result<Part, Error> {
    let mut parts = compile(&Source::open(Path::new(file))?)?.parts;
    let found = match name {
        Some(name) => parts.iter().position(|part| is_called(part, name)),
        None => (parts.len() == 1).then_some(0),
    };
    if let Some(index) = found {
        return Ok(parts.swap_remove(index));
    }
    let names: Vec<&str> = parts.iter().map(|part| part.name.as_str()).collect();
    Err(Error::plain(match name {
        Some(name) => format!("{file} has no part `{name}`{}", hint(name, names)),
        None => format!("{file} describes {}; choose one, as in `{file}:{}`", names.join(", "), names[0]),
    }))
}

fn sources() -> impl Iterator<Item = Result<Source, Error>> {
    FILES.iter().map(|(name, bytes)| Source::read(name, *bytes))
}

fn built_in(name: &str) -> Result<Part, Error> {
    // Compiling only the files that mention it keeps a command quick however many parts there are.
    let lower = name.to_lowercase();
    for source in sources().flatten().filter(|source| source.text.to_lowercase().contains(&lower)) {
        if let Some(part) = compile(&source)?.parts.into_iter().find(|part| is_called(part, name)) {
            return Ok(part);
        }
    }
    let parts = compile_all(sources())?.parts;
    let hint = hint(name, parts.iter().map(|part| part.name.as_str()));
    Err(Error::plain(format!("`{name}` is neither a built-in part nor a YAML file{hint}")))
}

/// A line for each built-in part: its name, its interface and its summary.
pub fn list() -> Result<String, Error> {
    let interface = |part: &Part| {
        let i2c = part.i2c.iter().map(|i2c| match i2c.address {
            I2cAddress::Fixed(address) => format!("I²C 0x{address:02X}"),
            I2cAddress::Strapped(_) => "I²C".to_owned(),
        });
        let buses: Vec<String> = i2c.chain(part.spi.iter().map(|_| "SPI".to_owned())).collect();
        match (buses.is_empty(), part.has_bus()) {
            (false, _) => buses.join(", "),
            (true, true) => "any bus".to_owned(),
            (true, false) => "pins".to_owned(),
        }
    };
    let parts = compile_all(sources())?.parts;
    let rows: Vec<_> =
        parts.iter().map(|part| vec![part.name.clone(), interface(part), part.summary.clone()]).collect();
    Ok(table::aligned(&rows).iter().map(|line| format!("{line}\n")).collect())
}
