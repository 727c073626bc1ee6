//! Opens Linux's device nodes.

mod calls;
mod i2c;
mod spi;

use std::os::unix::fs::{FileTypeExt, MetadataExt};
use std::path::Path;
use std::{fs, io};

use nix::errno::Errno;
use nix::sys::stat::{major, minor};
use regsmith_codegen::Error;

use super::advice::Machine;
use super::i2c::I2cPort;
use super::node::NodeKind;
use super::spi::SpiPort;
use super::spi_options::SpiOptions;

const I2C_MAJOR: u64 = 89;
const SPI_MAJOR: u64 = 153;

fn machine() -> Machine {
    Machine { root: "/".into() }
}

/// Tells by its device number, so a node may have any name. No other file is ever opened.
pub fn node_kind(path: &Path) -> Result<NodeKind, Error> {
    identify(path).map(|(kind, _)| kind)
}

/// With the minor number, which for I²C is that of the adapter.
fn identify(path: &Path) -> Result<(NodeKind, u32), Error> {
    let file = fs::metadata(path).map_err(|error| unopened(path, &error))?;
    let number = minor(file.rdev()) as u32;
    match major(file.rdev()) {
        I2C_MAJOR if file.file_type().is_char_device() => Ok((NodeKind::I2c, number)),
        SPI_MAJOR if file.file_type().is_char_device() => Ok((NodeKind::Spi, number)),
        _ => Err(machine().not_a_bus(path)),
    }
}

/// Fails if a kernel driver holds one of the `addresses`, unless `force`. It sends nothing.
pub fn open_i2c(path: &Path, addresses: &[u8], force: bool) -> Result<I2cPort, Error> {
    let (NodeKind::I2c, number) = identify(path)? else {
        return Err(Error::plain(format!("{} is an SPI node, not an I²C one", path.display())));
    };

    let mut node = i2c::Node::open(path, force).map_err(|error| unopened(path, &error))?;
    for &chip in addresses {
        match node.select(chip) {
            Err(error) if calls::errno(&error) == Errno::EBUSY => {
                return Err(machine().held(path, number, chip));
            }
            result => result.map_err(|error| unopened(path, &error))?,
        }
    }
    let adapter = machine().adapter_name(number);
    Ok(I2cPort::new(Box::new(node), &path.display().to_string(), &adapter))
}

pub fn open_spi(path: &Path, options: SpiOptions) -> Result<SpiPort, Error> {
    let (NodeKind::Spi, _) = identify(path)? else {
        return Err(Error::plain(format!("{} is an I²C node, not an SPI one", path.display())));
    };

    let mut node = spi::Node::open(path, options).map_err(|error| unopened(path, &error))?;
    node.configure().map_err(|error| {
        Error::plain(format!(
            "cannot set {} to {options}: {error}\n\
             choose what both the chip and the controller have, with `--spi-mode` and `--spi-clock`",
            path.display()
        ))
    })?;
    Ok(SpiPort::new(Box::new(node), &path.display().to_string()))
}

fn unopened(path: &Path, error: &io::Error) -> Error {
    match calls::errno(error) {
        Errno::ENOENT | Errno::ENODEV | Errno::ENXIO => machine().no_such_device(path),
        Errno::EACCES | Errno::EPERM => {
            let file = fs::metadata(path).ok().filter(|file| file.mode() & 0o060 == 0o060);
            machine().no_permission(path, file.map(|file| file.gid()))
        }
        _ => Error::io("open", path, error),
    }
}
