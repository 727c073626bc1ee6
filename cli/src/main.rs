//! The `regsmith` command: it handles arguments, calls the library, and prints.

mod arguments;
mod live;
mod live_arguments;
mod print;

use std::io;
use std::path::Path;
use std::process::ExitCode;

use arguments::{Arguments, Code, Command};
use clap::{CommandFactory, Parser};
use regsmith_cli::commands::encode::EncodeFormat;
use regsmith_cli::commands::{
    audit, check, decode, design, diff, draft, encode, export, generate, import, list, new, schema,
    test, trace,
};
use regsmith_cli::contents::Input;
use regsmith_cli::output::answer::Answer;
use regsmith_cli::part::load;
use regsmith_cli::search;
use regsmith_cli::values::board::Board;
use regsmith_cli::values::requests;
use regsmith_codegen::compile::compile_part;
use regsmith_codegen::lowered::Lowered;
use regsmith_codegen::{Error, Warnings};

fn main() -> ExitCode {
    match run(Arguments::parse().command) {
        Ok(status) => status,
        Err(error) => {
            print::diagnostics(&error);
            ExitCode::FAILURE
        }
    }
}

/// Runs a command, and prints its result.
fn run(command: Command) -> Result<ExitCode, Error> {
    let result = match command {
        Command::Check { files, deny_warnings } => {
            let compiled = check::run(&files)?;
            warn(&compiled.warnings, deny_warnings)?;
            check::summary(&compiled)
        }
        Command::Generate { files, out, check, docs_only, deny_warnings } => {
            let compiled = generate::load(&files)?;
            warn(&compiled.warnings, deny_warnings)?;
            if check {
                return generate::check(&compiled, &out, !docs_only).map(|()| ExitCode::SUCCESS);
            }
            generate::write(&compiled, &out, !docs_only)?
                .iter()
                .map(|path| format!("wrote {}\n", path.display()))
                .collect()
        }
        Command::Import { file, name } => {
            let imported = import::run(&file, name.as_deref())?;
            print::source_warnings(&imported.warnings);
            imported.yaml
        }
        Command::Draft { datasheet, name, prose } => {
            let docs = if prose { draft::Docs::Prose } else { draft::Docs::Titles };
            let draft = draft::run(&datasheet, name.as_deref(), docs)?;
            print::note(&draft.summary);
            draft.yaml
        }
        Command::Audit { part, datasheet, partial, json } => {
            let request = audit::Request { partial, json };
            let report = audit::run(&compile_part(&part.part)?, &datasheet, request)?;
            let status = print::result(&report.text);
            return Ok(if report.fails { ExitCode::FAILURE } else { status });
        }
        Command::Test { parts, sequences, seed, json } => {
            let report = test::run(&parts, search::Options { seed, sequences }, json)?;
            let status = print::result(&report.text);
            return Ok(if report.has_failed { ExitCode::FAILURE } else { status });
        }
        Command::Export { part } => export::run(&load(&part.part)?),
        Command::Trace { part, capture, board, bus, assume, sample_rate, json } => {
            let part = load(&part.part)?;
            let board = in_capture(&part, &board, bus)?;
            let request = trace::Request {
                capture: input(&capture),
                assumed: assume.iter().map(|argument| input(argument)).collect(),
                sample_rate,
                format: print::format(json),
            };
            trace::run(&board, request, &mut io::stdout().lock(), &mut print::warning)?;
            String::new()
        }
        Command::Decode { part, inputs, board, bus, radix, json } => {
            let inputs = inputs.iter().map(|argument| input(argument)).collect();
            let format = print::format(json);
            let part = load(&part.part)?;
            let board = in_capture(&part, &board, bus)?;
            text(decode::run(&board, inputs, radix, format)?)
        }
        Command::Encode { part, settings, file, board, json, format, bus } => {
            let format = match format {
                Some(Code::I2cset) => EncodeFormat::I2cset { bus },
                Some(Code::C) => EncodeFormat::C,
                None if json => EncodeFormat::Json,
                None => EncodeFormat::Text,
            };
            let part = load(&part.part)?;
            let address = board.address.as_deref();
            text(if file.is_some() {
                let (board, asked) =
                    requests::read(&part, &board.board, file.as_deref(), &settings)?;
                encode::of_requests(&board.at(address)?, &asked, format)?
            } else {
                encode::run(&Board::new(&part, &board.board)?.at(address)?, &settings, format)?
            })
        }
        Command::Diff { old, new, part, board, bus, radix, json } => {
            let format = print::format(json);
            let report = if let Some(part) = part {
                let stated = bus.stated();
                let (board, address, bus) = (board.board, board.address, bus.bus);
                let request = diff::states::Request { board, address, bus, stated, radix, format };
                diff::states::run(&load(&part)?, [input(&old), input(&new)], &request)?
            } else {
                let hint = || Error::plain("to compare dumps or settings files, give `--part`");
                let [old, new] = [old, new]
                    .map(|side| load(&side.to_string_lossy()).map_err(|error| error.and(hint())));
                diff::descriptions::run(&old?, &new?, format)?
            };
            let status = print::result(&text(report.answer));
            return Ok(if report.differs { ExitCode::FAILURE } else { status });
        }
        Command::Live(command) => return live::run(command),
        Command::New { name } => new::run(&name)?,
        Command::Schema { settings: false } => schema::run(),
        Command::Schema { settings: true } => schema::of_settings_file(),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "regsmith", &mut script);
            String::from_utf8_lossy(&script).into_owned()
        }
        Command::Design { part, equation, values, series, json } => {
            design::run(&*load(&part.part)?, equation.as_deref(), &values, series, json)?
        }
        Command::List => list::run()?,
    };
    Ok(print::result(&result))
}

/// The board, with what the arguments say of a capture.
fn in_capture<'a>(
    part: &'a Lowered,
    board: &arguments::Board,
    bus: arguments::Bus,
) -> Result<Board<'a>, Error> {
    let stated = bus.stated();
    stated.onto(Board::new(part, &board.board)?.seen_at(board.address.as_deref(), bus.bus)?)
}

fn warn(warnings: &Warnings, deny: bool) -> Result<(), Error> {
    print::source_warnings(warnings);
    if deny { warnings.deny() } else { Ok(()) }
}

fn input(argument: &Path) -> Input<'_> {
    match argument.to_str() {
        Some("-") => Input::Stream(Box::new(io::stdin())),
        Some(pair) if pair.contains('=') && !argument.exists() => Input::Argument(pair),
        _ => Input::File(argument),
    }
}

fn text(answer: Answer) -> String {
    for warning in &answer.warnings {
        print::warning(warning);
    }
    answer.text
}
