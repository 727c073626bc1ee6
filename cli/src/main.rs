//! The `regsmith` command: it handles arguments and prints. `regsmith-codegen` does the work.

mod arguments;
mod bench;
mod print;

use std::process::ExitCode;

use arguments::{Arguments, Command};
use clap::{CommandFactory, Parser};
use regsmith_codegen::{Error, tools};

fn main() -> ExitCode {
    match run(Arguments::parse().command) {
        Ok(text) => print::result(&text),
        Err(error) => {
            print::diagnostics(&error);
            ExitCode::FAILURE
        }
    }
}

/// Runs a command, and returns what it prints.
fn run(command: Command) -> Result<String, Error> {
    Ok(match command {
        Command::Check { files } => tools::check(&files)?.iter().map(|part| format!("{part}: ok\n")).collect(),
        Command::Generate { files, out, check: true, docs_only } => {
            tools::stale(&files, &out, !docs_only).map(|()| String::new())?
        }
        Command::Generate { files, out, check: false, docs_only } => tools::generate(&files, &out, !docs_only)?
            .iter()
            .map(|path| format!("wrote {}\n", path.display()))
            .collect(),
        Command::Import { file, name } => {
            let imported = tools::import(&file, name.as_deref())?;
            imported.warnings.iter().for_each(print::diagnostics);
            imported.yaml
        }
        Command::Export { part } => tools::Chip::load(&part.part)?.export(),
        Command::Decode { part, inputs, radix, json } => bench::decode(&part, &inputs, radix, json)?,
        Command::Encode { part, settings, json, format, bus } => bench::encode(&part, &settings, json, format, bus)?,
        Command::New { name } => tools::starter(&name)?,
        Command::Schema => tools::schema(),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "regsmith", &mut script);
            String::from_utf8_lossy(&script).into_owned()
        }
        Command::Design { part, equation, values, series, json } => {
            tools::Chip::load(&part.part)?.design(equation.as_deref(), &values, series, json)?
        }
        Command::List => tools::list()?,
    })
}
