//! Where a chip is, as `--on` gives it.

use std::fmt;
use std::path::PathBuf;
use std::str::FromStr;

#[derive(Clone, Debug)]
pub enum Place {
    /// The simulator, and any file that keeps its chip between calls.
    Simulator(Option<PathBuf>),
    /// A device node of Linux.
    Node(PathBuf),
}

impl FromStr for Place {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        match text.split_once(':') {
            None if text == "sim" => Ok(Self::Simulator(None)),
            Some(("sim", "")) => Err("name a file after the colon, as in sim:chip.txt".to_owned()),
            Some(("sim", file)) => Ok(Self::Simulator(Some(file.into()))),
            _ if text.contains('/') => Ok(Self::Node(text.into())),
            _ => Err("give a path such as /dev/i2c-1 or /dev/spidev0.0, or sim".to_owned()),
        }
    }
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Simulator(_) => f.write_str("the simulator"),
            Self::Node(path) => path.display().fmt(f),
        }
    }
}
