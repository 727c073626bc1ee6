//! The command line's shape and its help.

use std::path::PathBuf;

use clap::{Parser, Subcommand};

/// Turns a YAML transcription of a datasheet into a no_std Rust driver and a reference page.
#[derive(Parser)]
#[command(name = "regsmith", version)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    /// Report every problem in descriptions
    #[command(after_help = "Example:\n  regsmith check devices/bq21088.yaml")]
    Check {
        /// YAML files, or folders of them
        #[arg(required = true, value_name = "FILE")]
        files: Vec<PathBuf>,
    },
    /// Write a driver (PART.rs) and a reference page (PART.md) for each part
    #[command(after_help = "Examples:\n  regsmith generate devices/bq21088.yaml --out src\n  \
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
    },
    /// Print a device-driver 1.x YAML manifest as a description, and warn of what it cannot carry over
    #[command(after_help = "Example:\n  regsmith import device.yaml --name LAMP1 > lamp1.yaml")]
    Import {
        /// The manifest
        file: PathBuf,
        /// The device's name [default: the file's name, less its extension]
        #[arg(long)]
        name: Option<String>,
    },
    /// List the built-in parts
    #[command(after_help = "Example:\n  regsmith list")]
    List,
}
