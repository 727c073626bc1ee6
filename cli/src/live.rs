//! Calls the commands that talk to a chip.

use std::process::ExitCode;

use regsmith_cli::bench::Options;
use regsmith_cli::commands::{probe, read, run, write};
use regsmith_cli::part::load;
use regsmith_cli::values::board::Board;
use regsmith_cli::values::requests;
use regsmith_codegen::Error;

use crate::live_arguments::{Chip, Live};
use crate::print::{self, Terminal};

pub fn run(command: Live) -> Result<ExitCode, Error> {
    let (Live::Read { chip, .. }
    | Live::Write { chip, .. }
    | Live::Run { chip, .. }
    | Live::Probe { chip, .. }) = &command;
    let (part, options, is_json) = (load(&chip.part)?, options(chip), chip.json);
    let console = &mut Terminal::default();

    let has_succeeded = match &command {
        Live::Read { names, watch, count, csv, .. } => {
            let request = read::Request {
                names,
                format: print::format(is_json),
                watch: watch.map(|period| read::Watch {
                    period: period.0,
                    count: *count,
                    is_csv: *csv,
                }),
            };
            read::run(&Board::new(&part, &chip.board)?, &options, &request, console)?
        }
        Live::Write { settings, file, yes, keep, .. } => {
            let (board, requests) = requests::read(&part, &chip.board, file.as_deref(), settings)?;
            let manner = write::Manner { is_confirmed: *yes, keeps: *keep, is_json };
            write::run(&board, &requests, &options, manner, console)?;
            true
        }
        Live::Run { words, .. } => {
            run::run(&Board::new(&part, &chip.board)?, words, &options, is_json, console)?;
            true
        }
        Live::Probe { write_back, yes, .. } => {
            let manner = probe::Manner { writes_back: *write_back, is_confirmed: *yes, is_json };
            probe::run(&Board::new(&part, &chip.board)?, &options, manner, console)?
        }
    };
    Ok(if has_succeeded && !console.has_failed { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}

fn options(chip: &Chip) -> Options {
    Options {
        on: chip.on.clone(),
        address: chip.address.clone(),
        record: chip.record.clone(),
        force: chip.force,
        spi_mode: chip.spi_mode,
        spi_clock: chip.spi_clock.clone(),
        skips_identity: chip.skip_identity,
    }
}
