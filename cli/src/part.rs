//! Finds the part that a command names: a built-in one, `FILE`, or `FILE:PART`.

use std::path::Path;

use regsmith_descriptions::FILES;

use regsmith_codegen::Error;
use regsmith_codegen::compile::{compile, compile_all};
use regsmith_codegen::lowered::Lowered;
use regsmith_codegen::source::Source;
use regsmith_codegen::suggest::hint;

/// Takes a built-in part's name, `FILE` or `FILE:PART`.
pub fn load(argument: &str) -> Result<Lowered, Error> {
    let is_file = |text: &str| Path::new(text).is_file();
    let has_yaml_name =
        |text: &str| [".yaml", ".yml"].iter().any(|end| text.to_lowercase().ends_with(end));
    match argument.rsplit_once(':') {
        Some((file, name)) if !is_file(argument) && (is_file(file) || has_yaml_name(file)) => {
            in_file(file, Some(name))
        }
        _ if has_yaml_name(argument) || argument.contains(['/', '\\']) => in_file(argument, None),
        _ => built_in(argument)
            .or_else(|error| if is_file(argument) { in_file(argument, None) } else { Err(error) }),
    }
}

fn is_called(part: &Lowered, name: &str) -> bool {
    part.name.eq_ignore_ascii_case(name) || part.module.eq_ignore_ascii_case(name)
}

fn in_file(file: &str, name: Option<&str>) -> Result<Lowered, Error> {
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
        None => format!(
            "{file} describes {}; choose one, as in `{file}:{}`",
            names.join(", "),
            names[0]
        ),
    }))
}

fn sources() -> impl Iterator<Item = Result<Source, Error>> {
    FILES.iter().map(|(name, bytes)| Source::read(name, *bytes))
}

fn built_in(name: &str) -> Result<Lowered, Error> {
    // Compiling only the files that mention it keeps a command quick however many parts there are.
    let lower = name.to_lowercase();
    for source in sources().flatten().filter(|source| source.text.to_lowercase().contains(&lower)) {
        if let Some(part) = compile(&source)?.parts.into_iter().find(|part| is_called(part, name)) {
            return Ok(part);
        }
    }
    let parts = all_built_in()?;
    let hint = hint(name, parts.iter().map(|part| part.name.as_str()));
    Err(Error::plain(format!("`{name}` is neither a built-in part nor a YAML file{hint}")))
}

pub fn all_built_in() -> Result<Vec<Lowered>, Error> {
    Ok(compile_all(sources())?.parts)
}

pub fn require_registers(part: &Lowered) -> Result<(), Error> {
    if part.registers.is_empty() {
        return Err(Error::plain(format!("{} has no registers", part.name)));
    }
    Ok(())
}

pub fn require_bus(part: &Lowered) -> Result<(), Error> {
    if part.has_bus() { Ok(()) } else { require_registers(part) }
}
