//! The command line's shape and its help.

use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{ArgGroup, Args, Parser, Subcommand, ValueEnum, ValueHint};
use regsmith_cli::commands::design::Series;
use regsmith_cli::commands::trace::Stated;
use regsmith_cli::input::capture::SampleRate;
use regsmith_cli::input::dump::Radix;

use crate::live_arguments::Live;

/// Turns a YAML transcription of a datasheet into a no_std Rust driver and a reference page.
#[derive(Parser)]
#[command(name = "regsmith", version)]
#[command(after_help = "Examples:\n  \
        regsmith new MyChip > mychip.yaml\n  \
        regsmith generate mychip.yaml --out src\n  \
        regsmith decode bq21088 0x04=0x27\n\n\
        Exit status is 0, 1 for a fault in the input, or 2 for a wrong call.")]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    /// Report every problem in descriptions and settings files
    #[command(after_help = "Example:\n  \
        regsmith check devices/bq21088.yaml")]
    Check {
        /// YAML files, or folders of them
        #[arg(required = true, value_name = "FILE")]
        files: Vec<PathBuf>,
        /// Fail if there is a warning
        #[arg(long)]
        deny_warnings: bool,
    },
    /// Run the examples of descriptions on a simulated chip
    #[command(after_help = "Examples:\n  \
        regsmith test mychip.yaml\n  \
        regsmith test mychip.yaml --sequences 20000 --seed 7\n  \
        regsmith test bq21088 --json\n\n\
        Exit status is 1 if a test fails.")]
    Test {
        /// A built-in part in any letter case, a YAML file with all its parts, or FILE:PART
        #[arg(required = true, value_name = "PART", value_hint = ValueHint::FilePath)]
        parts: Vec<String>,
        /// How many sequences of calls to try on each part; 0 runs only the examples
        #[arg(long, value_name = "COUNT", default_value_t = 1000)]
        sequences: u64,
        /// Chooses those sequences; the same seed gives the same ones
        #[arg(long, value_name = "NUMBER", default_value_t = 0)]
        seed: u64,
        /// Print JSON
        #[arg(long)]
        json: bool,
    },
    /// Write a driver (PART.rs) and a reference page (PART.md) for each part, and a constant for
    /// each settings file
    #[command(after_help = "Examples:\n  \
        regsmith generate devices/bq21088.yaml --out src\n  \
        regsmith generate devices --out docs/devices --docs-only --check")]
    Generate {
        /// YAML files, or folders of them
        #[arg(required = true, value_name = "FILE")]
        files: Vec<PathBuf>,
        /// The folder to write to
        #[arg(long, short, value_name = "DIR")]
        out: PathBuf,
        /// Write nothing, and fail if a file is stale or missing
        #[arg(long)]
        check: bool,
        /// Leave the drivers out
        #[arg(long)]
        docs_only: bool,
        /// Write nothing, and fail, if there is a warning
        #[arg(long)]
        deny_warnings: bool,
    },
    /// Print a device-driver manifest as a description, and warn of what it cannot carry over
    #[command(after_help = "Examples:\n  \
        regsmith import device.ddsl > lamp.yaml\n  \
        regsmith import device.yaml --name LAMP1 > lamp1.yaml")]
    Import {
        /// The manifest: DDSL of device-driver 2.x, or YAML, JSON or TOML of 1.x
        file: PathBuf,
        /// The device's name, which also chooses among the devices of a DDSL file [default: the
        /// name in DDSL, or else the file's name, less its extension]
        #[arg(long)]
        name: Option<String>,
    },
    /// Print a description made from a datasheet's tables, with a TODO for each thing in doubt
    #[command(after_help = "Example:\n  \
        regsmith draft bq25180.pdf --name BQ25180 > bq25180.yaml")]
    Draft {
        /// A PDF, or its text or Markdown
        datasheet: PathBuf,
        /// The device's name [default: the file's name in capitals, less its extension]
        #[arg(long)]
        name: Option<String>,
        /// Keep the vendor's whole description of each field as its doc, and not only a title
        #[arg(long)]
        prose: bool,
    },
    /// List where a description differs from its datasheet's tables
    #[command(after_help = "Examples:\n  \
        regsmith audit bq25180.yaml bq25180.pdf\n  \
        regsmith audit bq21088 bq21088.txt --json\n\n\
        Exit status is 1 if there is a difference that no erratum settles, or if less than half of the \
        fields can be compared.")]
    Audit {
        #[command(flatten)]
        part: Part,
        /// A PDF, or its text or Markdown
        datasheet: PathBuf,
        /// Accept that less than half of the fields can be compared
        #[arg(long)]
        partial: bool,
        /// Print JSON
        #[arg(long)]
        json: bool,
    },
    /// Print a part's resolved model as JSON
    #[command(after_help = "Examples:\n  \
        regsmith export bq21088\n  \
        regsmith export devices/bq2425x.yaml:bq24251")]
    Export {
        #[command(flatten)]
        part: Part,
    },
    /// Tell what happened on a bus, from a logic analyser's capture or a terminal log
    #[command(after_help = "Examples:\n  \
        regsmith trace ds3231 export.csv\n  \
        sigrok-cli -i bus.sr -P i2c --protocol-decoder-jsontrace | regsmith trace sht31 -\n  \
        regsmith trace adxl345 spi.json --assume DATA_FORMAT=0x08 --json")]
    Trace {
        #[command(flatten)]
        part: Part,
        /// A file, or `-` for standard input
        capture: PathBuf,
        #[command(flatten)]
        board: Board,
        #[command(flatten)]
        bus: Bus,
        /// What registers held before the capture: a pair, a dump or an earlier capture
        #[arg(long, value_name = "DUMP|REGISTER=VALUE")]
        assume: Vec<PathBuf>,
        /// Gives times to a capture that counts samples, such as 4MHz
        #[arg(long, value_name = "RATE")]
        sample_rate: Option<SampleRate>,
        /// Print JSON, with every transfer
        #[arg(long)]
        json: bool,
    },
    /// Explain register values: from i2cdump, regmap's debugfs, CSV, a log or a capture
    #[command(after_help = "Examples:\n  \
        regsmith decode bq21088 0x04=0x27 VBAT_CTRL=0x46\n  \
        i2cdump -y -r 0-12 1 0x6a | regsmith decode bq21088 -\n  \
        regsmith decode ina226 dump.csv --board shunt=2mΩ --board current_step=1mA --json")]
    Decode {
        #[command(flatten)]
        part: Part,
        /// Files, `-` for standard input, and pairs such as 0x04=0x27 or ICHG_CTRL=0x27
        #[arg(required = true, value_name = "DUMP|REGISTER=VALUE")]
        inputs: Vec<PathBuf>,
        #[command(flatten)]
        board: Board,
        #[command(flatten)]
        bus: Bus,
        /// The radix of numbers that show none. Without it, a warning says which was assumed
        #[arg(long)]
        radix: Option<Radix>,
        /// Print JSON
        #[arg(long)]
        json: bool,
    },
    /// Print the register writes that take a chip from reset to some settings
    #[command(after_help = "Examples:\n  \
        regsmith encode bq21088\n  \
        regsmith encode bq21088 charge_voltage=4.2V charge_current=500mA charging_enabled=on\n  \
        regsmith encode bq21088 --settings cell.yaml\n  \
        regsmith encode ina226 calibrate --board shunt=2mΩ --board current_step=1mA\n  \
        regsmith encode bq21061 charge_current=400mA --format i2cset --bus 1")]
    #[command(group(ArgGroup::new("asked").args(["settings", "file"]).multiple(true)))]
    Encode {
        #[command(flatten)]
        part: Part,
        /// Settings and their values, an action and its arguments, or a command. With none, they
        /// are listed
        #[arg(value_name = "NAME=VALUE")]
        settings: Vec<String>,
        /// A settings file. An argument overrides what it says of the same name
        #[arg(long = "settings", value_name = "FILE")]
        file: Option<PathBuf>,
        #[command(flatten)]
        board: Board,
        /// Print JSON
        #[arg(long, requires = "asked", conflicts_with = "format")]
        json: bool,
        /// Print the writes as code
        #[arg(long, requires = "asked")]
        format: Option<Code>,
        /// The number of the I²C bus, for `--format i2cset`. Without it, the lines use $BUS
        #[arg(long, value_name = "NUMBER", requires = "format")]
        bus: Option<u32>,
    },
    #[command(flatten)]
    Live(Live),
    /// Tell what changed between two descriptions, or between two dumps or settings files
    #[command(after_help = "Examples:\n  \
        regsmith diff <(git show main:mychip.yaml) mychip.yaml\n  \
        regsmith diff bq24250 bq24251 --json\n  \
        regsmith diff --part bq21088 good.txt bad.txt\n  \
        i2cdump -y -r 3-12 1 0x6a | regsmith diff --part bq21088 settings.yaml -\n\n\
        Exit status is 1 if they differ in more than prose, or if the other side does not confirm a \
        setting of a settings file.")]
    #[command(group(
        ArgGroup::new("of_a_part")
            .args(["board", "address", "bus", "pointer", "word_bits", "radix"])
            .multiple(true)
            .requires("part")
    ))]
    Diff {
        /// A built-in part, a YAML file or FILE:PART. With --part: a dump, a capture, the JSON of
        /// `decode` or `read`, a settings file, or `-` for standard input
        old: PathBuf,
        /// The same for the other side
        new: PathBuf,
        /// Compare two states of this part: a built-in one, a YAML file or FILE:PART
        #[arg(long, value_hint = ValueHint::FilePath)]
        part: Option<String>,
        #[command(flatten)]
        board: Board,
        #[command(flatten)]
        bus: Bus,
        /// The radix of numbers that show none. Without it, a warning says which was assumed
        #[arg(long)]
        radix: Option<Radix>,
        /// Print JSON
        #[arg(long)]
        json: bool,
    },
    /// Print a commented description to start from
    #[command(after_help = "Example:\n  \
        regsmith new TPS62840 > tps62840.yaml")]
    New {
        /// The part's name, as its datasheet spells it
        name: String,
    },
    /// Print the JSON Schema with which an editor completes and checks descriptions
    #[command(after_help = "Examples:\n  \
        regsmith schema > regsmith.schema.json\n  \
        regsmith schema --settings > settings.schema.json")]
    Schema {
        /// Print the schema of settings files instead
        #[arg(long)]
        settings: bool,
    },
    /// Print a script with which a shell completes regsmith's commands
    #[command(after_help = "Examples:\n  source <(regsmith completions bash)\n  \
        regsmith completions fish > ~/.config/fish/completions/regsmith.fish")]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
    /// List a part's board equations, or solve one for the variables that are left out
    #[command(after_help = "Examples:\n  \
        regsmith design bq24120\n  \
        regsmith design bq24120 inductor\n  \
        regsmith design bq24120 charge_current current=1.33A r_sns=100m\n  \
        regsmith design bq24250 vindpm voltage=4.48V r_top=270k --series E24")]
    Design {
        #[command(flatten)]
        part: Part,
        /// The equation. Without values, it is described
        equation: Option<String>,
        /// What is known, such as r_top=4k7, l=10uH or time=5h
        #[arg(value_name = "NAME=VALUE")]
        values: Vec<String>,
        /// Standard values: E6, E12, E24, E48, E96 or E192 [default: E96 for resistors, E12 for the
        /// rest]
        #[arg(long)]
        series: Option<Series>,
        /// Print JSON
        #[arg(long)]
        json: bool,
    },
    /// List the built-in parts
    #[command(after_help = "Example:\n  \
        regsmith list")]
    List,
}

#[derive(Args)]
pub struct Part {
    /// A built-in part in any letter case, a YAML file, or FILE:PART for one of a family
    #[arg(value_name = "PART", value_hint = ValueHint::FilePath)]
    pub part: String,
}

#[derive(Args)]
pub struct Board {
    /// A value that the circuit decides, such as shunt=2mΩ. Give it once for each
    #[arg(long, value_name = "NAME=VALUE")]
    pub board: Vec<String>,
    /// The chip's I²C address, where it can have several, such as 0x45
    #[arg(long)]
    pub address: Option<String>,
}

#[derive(Args)]
pub struct Bus {
    /// The chip's bus or chip select, where a capture has several, such as i2c-1 or spi0.1
    #[arg(long, value_name = "NAME")]
    pub bus: Option<String>,
    /// Where the register pointer is when a capture starts: a register's name, or an address
    #[arg(long, value_name = "REGISTER")]
    pub pointer: Option<String>,
    /// The size of the SPI words in a trace of Linux
    #[arg(long, value_name = "BITS", value_parser = word_bits())]
    pub word_bits: Option<u8>,
}

impl Bus {
    pub fn stated(&self) -> Stated {
        Stated { pointer: self.pointer.clone(), word_bits: self.word_bits }
    }
}

fn word_bits() -> impl TypedValueParser<Value = u8> {
    PossibleValuesParser::new(["8", "16", "24", "32"]).try_map(|bits| bits.parse())
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Code {
    /// Shell commands
    I2cset,
    /// A C array
    C,
}
