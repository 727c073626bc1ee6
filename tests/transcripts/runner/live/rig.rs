//! Makes a call on a generated driver or through a command, and keeps all that comes of it.

use std::fs;
use std::path::PathBuf;
use std::time::Duration;

use regsmith::embedded_hal::digital::PinState;
use regsmith::embedded_hal::spi::{Operation, SpiDevice};
use regsmith::sim::{BusError, Chip, Pin};
use regsmith::support::sim::Probe;
use regsmith_cli::bench::record::{Record, Recorded};
use regsmith_cli::bench::{Console, Options, Place};
use regsmith_cli::commands::{read, run, trace, write};
use regsmith_cli::contents::Input;
use regsmith_cli::output::answer::Format;
use regsmith_cli::search::Random;
use regsmith_cli::values::board::Board;
use regsmith_cli::values::requests;
use regsmith_codegen::Error;
use regsmith_codegen::lowered::Lowered;
use serde_json::Value as Json;
use tempfile::TempDir;

use super::case::Case;
use super::method::Verb;
use super::starts::State;
use crate::catalog::{items, text};
use crate::driver::{Arguments, Driver, INVALID};
use crate::wire::{FarEnd, Fault, Kind, Request};

/// A call that polls for longer is given up.
const MOST_STEPS: usize = 1_000;

pub struct Rig {
    pub part: &'static Lowered,
    /// The generated simulator's chip, which is only ever copied.
    pub blank: Chip,
    pub reset: State,
    pub seeded: Vec<State>,
    folder: TempDir,
}

/// What some calls of the generated driver have done.
pub struct Driven {
    pub start: State,
    pub results: Vec<String>,
    pub record: String,
    pub end: State,
}

impl Driven {
    pub fn error(&self) -> Option<&str> {
        let last = self.results.last()?;
        if last.starts_with("error") || last == INVALID { Some(last) } else { None }
    }

    pub fn is_refused(&self) -> bool {
        matches!(self.error(), Some("error OutOfRange" | "error Precondition" | INVALID))
    }
}

/// What a command has done.
#[derive(Clone)]
pub struct Live {
    pub error: Option<String>,
    /// What it has printed.
    pub json: Json,
    pub record: String,
    /// The chip's file.
    pub end: String,
}

impl Rig {
    /// `driver` has the words after `driver`, for the chip's strap.
    pub fn new(part: &'static Lowered, driver: &str) -> Self {
        let (_, mut arguments) = Arguments::of_driver(driver).unwrap();
        let blank = (crate::named(&part.module).simulator)(&mut arguments).unwrap();
        let reset = State::of(part, &Probe::on_copy_of(&blank));
        let mut rig =
            Self { part, blank, reset, seeded: Vec::new(), folder: TempDir::new().unwrap() };

        let mut random = Random::named(&part.module);
        rig.seeded = [20, 20, 50, 50, 100, 100].map(|share| rig.seed(share, &mut random)).into();
        rig
    }

    fn empty_file(&self, name: &str) -> PathBuf {
        let path = self.folder.path().join(name);
        fs::write(&path, "").unwrap();
        path
    }

    /// Makes calls on a new driver, up to the first that fails. `None` if one is given up.
    pub fn drive(&self, driver: &str, calls: &[String], start: &State) -> Option<Driven> {
        let mut driver = Driver::new(crate::named(&self.part.module), driver, false).unwrap();
        let (probe, path) = (start.on(&self.blank), self.folder.path().join("driver"));
        let (chip, record) = (probe.chip().clone(), Record::create(&path).unwrap());
        let circuit = Circuit { part: self.part, since: chip.now(), chip, record, steps: 0 };

        let mut results = Vec::new();
        for call in calls {
            let run = driver.call(call, circuit.clone());
            if run.steps.len() > MOST_STEPS {
                return None;
            }
            let has_failed = run.is_error() || run.result == INVALID;
            results.push(run.result);
            if has_failed {
                break;
            }
        }

        let (record, end) = (fs::read_to_string(path).unwrap(), State::of(self.part, &probe));
        Some(Driven { start: start.clone(), results, record, end })
    }

    pub fn command(&self, case: &Case, start: &State) -> Live {
        let (chip, record) = (self.folder.path().join("chip"), self.empty_file("command"));
        fs::write(&chip, &start.file).unwrap();
        let options = Options {
            on: Place::Simulator(Some(chip.clone())),
            address: address(case),
            record: Some(record.clone()),
            force: false,
            spi_mode: None,
            spi_clock: None,
            skips_identity: false,
        };

        let mut screen = Screen::default();
        let error = self.call(case, &options, &mut screen).err().map(|error| error.to_string());
        let json = if screen.0.is_empty() { Json::Null } else { screen.0.parse().unwrap() };
        let [record, end] = [record, chip].map(|path| fs::read_to_string(path).unwrap());
        Live { error, json, record, end }
    }

    fn call(&self, case: &Case, options: &Options, screen: &mut Screen) -> Result<(), Error> {
        let board = Board::new(self.part, &case.board)?;
        match case.method.verb {
            Verb::Read => {
                let request =
                    read::Request { names: &case.typed, format: Format::Json, watch: None };
                read::run(&board, options, &request, screen).map(drop)
            }
            Verb::Write => {
                // The question makes it read all once more, which only some cases have time for.
                let is_confirmed = case.typed.len() == 1;
                let manner = write::Manner { is_confirmed, keeps: false, is_json: true };
                write::run(&board, &requests::parse(&board, &case.typed)?, options, manner, screen)
            }
            Verb::Run => run::run(&board, &case.typed, options, true, screen),
        }
    }

    /// The problems that `trace` finds in a record, and its warnings.
    pub fn trace(&self, case: &Case, record: &str) -> Vec<String> {
        if record.is_empty() {
            return Vec::new();
        }
        let board = Board::new(self.part, &case.board).unwrap();
        let board = board.seen_at(address(case).as_deref(), None).unwrap();
        let request = trace::Request {
            capture: Input::Stream(Box::new(record.as_bytes())),
            assumed: Vec::new(),
            sample_rate: None,
            format: Format::Json,
        };

        let (mut printed, mut problems) = (Vec::new(), Vec::new());
        let mut warn = |warning: &str| problems.push(warning.to_owned());
        if let Err(error) = trace::run(&board, request, &mut printed, &mut warn) {
            return vec![error.to_string()];
        }

        let json: Json = serde_json::from_slice(&printed).unwrap();
        for problem in items(&json["transfers"]).iter().flat_map(|each| items(&each["problems"])) {
            problems.push(text(&problem["message"]).to_owned());
        }
        problems
    }
}

fn address(case: &Case) -> Option<String> {
    Some(format!("0x{}", &case.driver.strip_prefix("i2c ")?[..2]))
}

/// It keeps the results, and agrees to every write.
#[derive(Default)]
struct Screen(String);

impl Console for Screen {
    fn show(&mut self, text: &str) -> bool {
        self.0 += text;
        true
    }

    fn note(&mut self, _: &str) {}

    fn warn(&mut self, _: &str) {}

    fn ask(&mut self, _: &str) -> Option<bool> {
        Some(true)
    }
}

/// A simulated chip with its own pins, whose traffic is recorded.
#[derive(Clone)]
struct Circuit {
    part: &'static Lowered,
    chip: Chip,
    since: Duration,
    record: Record,
    steps: usize,
}

impl Circuit {
    fn pin(&self, name: &str) -> Pin {
        let pin = self.part.pins.iter().find(|pin| pin.method.trim_end_matches('_') == name);
        self.chip.pin(&pin.unwrap().name).unwrap()
    }
}

impl FarEnd for Circuit {
    fn answer(&mut self, request: &Request, reply: &mut [u8]) -> Result<(), Fault> {
        self.steps += 1;
        if self.steps > MOST_STEPS {
            return Err(Fault);
        }

        let time = self.chip.now() - self.since;
        let mut bus = Recorded::new(self.chip.clone(), self.record.clone(), || time);
        let mut result = Ok(());
        match request.kind {
            Kind::Wait(nanos) => self.chip.advance(Duration::from_nanos(nanos)),
            Kind::Drive(pin, is_high) => self.pin(pin).set(is_high.into()),
            Kind::Sense(pin) => reply.fill((self.pin(pin).get() == PinState::High).into()),
            Kind::I2c(chip) => {
                result = regsmith::support::exchange(&mut bus, chip, request.sent, reply)
            }
            Kind::SpiExchange => result = bus.transfer_in_place(reply),
            Kind::Spi if reply.is_empty() => result = bus.write(request.sent),
            Kind::Spi => {
                let mut operations = [Operation::Write(request.sent), Operation::Read(reply)];
                result = bus.transaction(&mut operations);
            }
            Kind::Read(_) | Kind::Write(_) => panic!("a built-in part has a bus"),
        }
        match result {
            Ok(()) | Err(BusError::Unacknowledged) => Ok(()),
            Err(_) => Err(Fault),
        }
    }
}
