//! What stands in for the device nodes where there is no Linux.

use std::path::Path;

use regsmith_codegen::Error;

use super::i2c::I2cPort;
use super::node::NodeKind;
use super::spi::SpiPort;
use super::spi_options::SpiOptions;

fn only_sim(path: &Path) -> Error {
    Error::plain(format!(
        "cannot open {}: a real bus needs Linux, so only `sim` is on offer here\n\
         use `--on sim`, or run the command on a Linux machine such as a Raspberry Pi",
        path.display()
    ))
}

pub fn node_kind(path: &Path) -> Result<NodeKind, Error> {
    Err(only_sim(path))
}

pub fn open_i2c(path: &Path, _addresses: &[u8], _force: bool) -> Result<I2cPort, Error> {
    Err(only_sim(path))
}

pub fn open_spi(path: &Path, _options: SpiOptions) -> Result<SpiPort, Error> {
    Err(only_sim(path))
}
