//! The shape and the help of the commands that talk to a chip.

use std::path::PathBuf;

use clap::{Args, Subcommand, ValueHint};
use regsmith_cli::bench::{Period, Place};

#[derive(Subcommand)]
pub enum Live {
    /// Show what a chip on a bus holds, and clear nothing that is not named
    #[command(after_help = "Examples:\n  \
        regsmith read bq21088 --on sim\n  \
        regsmith read bq21088 --on /dev/i2c-1 charge_voltage status STAT1\n  \
        regsmith read sht31 --on /dev/i2c-1 --address 0x44 temperature --watch 1s --csv > log.csv\n  \
        regsmith read at24c256 --on /dev/i2c-1 --address 0x50 'ARRAY[0..64]'")]
    Read {
        #[command(flatten)]
        chip: Chip,
        /// Settings, measurements, registers, FIFOs, memories or `status`. With none, or with `all`,
        /// every register whose read has no effect
        #[arg(value_name = "NAME")]
        names: Vec<String>,
        /// Read again and again, such as every 1s, and print what changes
        #[arg(long, value_name = "TIME")]
        watch: Option<Period>,
        /// Stop the watch after so many readings, and not only at Ctrl-C
        #[arg(long, requires = "watch", value_parser = clap::value_parser!(u64).range(1..))]
        count: Option<u64>,
        /// Print each reading of the watch as a row of CSV
        #[arg(long, requires = "watch", conflicts_with = "json")]
        csv: bool,
    },
    /// Give a chip on a bus some settings in a safe order, and verify them
    #[command(after_help = "Examples:\n  \
        regsmith write bq21088 --on sim:chip.txt charge_voltage=4.1V charge_current=250mA\n  \
        regsmith write bq21088 --on /dev/i2c-1 --settings cell.yaml --keep")]
    Write {
        #[command(flatten)]
        chip: Chip,
        /// Settings and their values. `regsmith encode PART` lists them
        #[arg(value_name = "NAME=VALUE", required_unless_present = "file")]
        settings: Vec<String>,
        /// A settings file. An argument overrides what it says of the same name
        #[arg(long = "settings", value_name = "FILE")]
        file: Option<PathBuf>,
        /// Write without asking first
        #[arg(long, short)]
        yes: bool,
        /// Until Ctrl-C, feed the watchdog and restore the settings if the chip loses them
        #[arg(long)]
        keep: bool,
    },
    /// Run an action or a command on a chip, and print its result
    #[command(after_help = "Examples:\n  \
        regsmith run bq21088 --on sim\n  \
        regsmith run bme280 --on /dev/i2c-1 --address 0x76 measure\n  \
        regsmith run ina226 --on sim set_bus_overvoltage_alert limit=12.6V")]
    Run {
        #[command(flatten)]
        chip: Chip,
        /// What to run, and then its arguments as NAME=VALUE. With none, all that can run is listed
        #[arg(value_name = "ACTION")]
        words: Vec<String>,
    },
    /// Hold a chip against its description, and print a report to attach to an issue
    #[command(after_help = "Example:\n  \
        regsmith probe bq21088 --on /dev/i2c-1 > report.txt\n\n\
        Power the chip up anew first, so that it has its reset values. Exit status is 1 if anything \
        differs, or if nothing can be compared.")]
    Probe {
        #[command(flatten)]
        chip: Chip,
        /// Also write to harmless registers what they hold, after a question
        #[arg(long)]
        write_back: bool,
        /// Do that without asking first
        #[arg(long, short, requires = "write_back")]
        yes: bool,
    },
}

#[derive(Args)]
pub struct Chip {
    /// A built-in part in any letter case, a YAML file, or FILE:PART for one of a family
    #[arg(value_name = "PART", value_hint = ValueHint::FilePath)]
    pub part: String,
    /// A device node such as /dev/i2c-1 or /dev/spidev0.0; `sim` for a simulated chip; or sim:FILE for
    /// one that is kept in a file between calls
    #[arg(long, value_name = "BUS", value_hint = ValueHint::FilePath)]
    pub on: Place,
    /// A value that the circuit decides, such as shunt=2mΩ. Give it once for each
    #[arg(long, value_name = "NAME=VALUE")]
    pub board: Vec<String>,
    /// The chip's I²C address, where it can have several, such as 0x45
    #[arg(long)]
    pub address: Option<String>,
    /// Print JSON
    #[arg(long)]
    pub json: bool,
    /// Keep the traffic in a file that `trace` reads
    #[arg(long, value_name = "FILE")]
    pub record: Option<PathBuf>,
    /// Do not check that a chip is there, and that it is this part
    #[arg(long)]
    pub skip_identity: bool,
    /// Use an I²C address even though a kernel driver holds it
    #[arg(long)]
    pub force: bool,
    /// The SPI mode, from 0 to 3 [default: the description's]
    #[arg(long, value_name = "MODE")]
    pub spi_mode: Option<u8>,
    /// The SPI clock [default: 1MHz, or the part's highest if that is lower]
    #[arg(long, value_name = "RATE")]
    pub spi_clock: Option<String>,
}
