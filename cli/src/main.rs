//! The `regsmith` command: it handles arguments and prints. `regsmith-codegen` does the work.

mod arguments;
mod bench;
mod print;

use std::process::ExitCode;

use arguments::{Arguments, Command};
use clap::{CommandFactory, Parser};
use regsmith_codegen::Error;
use regsmith_codegen::tools::{self, Warnings};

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
        Command::Check { files, deny_warnings } => {
            let compiled = tools::check(&files)?;
            warn(&compiled.warnings, deny_warnings)?;
            compiled.names().iter().map(|part| format!("{part}: ok\n")).collect()
        }
        Command::Generate { files, out, check, docs_only, deny_warnings } => {
            let compiled = tools::load(&files)?;
            warn(&compiled.warnings, deny_warnings)?;
            if check {
                return compiled.stale(&out, !docs_only).map(|()| String::new());
            }
            compiled.generate(&out, !docs_only)?.iter().map(|path| format!("wrote {}\n", path.display())).collect()
        }
        Command::Import { file, name } => {
            let imported = tools::import(&file, name.as_deref())?;
            print::source_warnings(&imported.warnings);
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

fn warn(warnings: &Warnings, deny: bool) -> Result<(), Error> {
    print::source_warnings(warnings);
    if deny { warnings.deny() } else { Ok(()) }
}
