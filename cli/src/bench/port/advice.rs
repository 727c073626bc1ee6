//! What to do about a node that cannot be opened, from what `/dev` and `/sys` show.

use std::fs;
use std::path::{Path, PathBuf};

use regsmith_codegen::Error;

use super::node::NodeKind;

/// The files of a Linux machine.
pub struct Machine {
    /// What holds its `dev`, `sys` and `etc`.
    pub root: PathBuf,
}

const I2C_OFF: &str = "for I²C, run `sudo modprobe i2c-dev`; on a Raspberry Pi, first switch the \
                       bus on with `sudo raspi-config nonint do_i2c 0`";
const SPI_OFF: &str = "for SPI, the device tree must give a chip select to `spidev`; on a \
                       Raspberry Pi, run `sudo raspi-config nonint do_spi 0`";

impl Machine {
    /// What the kernel calls the adapter with this number. It is empty if that is not known.
    pub fn adapter_name(&self, number: u32) -> String {
        let name = self.root.join(format!("sys/bus/i2c/devices/i2c-{number}/name"));
        fs::read_to_string(name).unwrap_or_default().trim().to_owned()
    }

    /// The I²C and SPI nodes, each in words.
    fn nodes(&self) -> Vec<String> {
        let mut nodes = Vec::new();
        for entry in fs::read_dir(self.root.join("dev")).into_iter().flatten().flatten() {
            let name = entry.file_name().to_string_lossy().into_owned();
            if let Some(Ok(number)) = name.strip_prefix("i2c-").map(str::parse) {
                let adapter = self.adapter_name(number);
                let about = if adapter.is_empty() { adapter } else { format!(" ({adapter})") };
                nodes.push((NodeKind::I2c as u8, number, format!("/dev/{name}{about}")));
            } else if name.starts_with("spidev") {
                nodes.push((NodeKind::Spi as u8, 0, format!("/dev/{name}")));
            }
        }
        nodes.sort();
        nodes.into_iter().map(|(_, _, words)| words).collect()
    }

    fn with_choices(&self, title: String, path: &Path) -> Error {
        let nodes = self.nodes();
        let mut lines = vec![title];
        lines.push(if nodes.is_empty() {
            "this machine has no I²C or SPI node; `--on sim` needs none".to_owned()
        } else {
            format!("`--on` takes `sim`, or one of {}", nodes.join(", "))
        });

        let name = path.file_name().unwrap_or_default().to_string_lossy();
        if !name.starts_with("spi") {
            lines.push(I2C_OFF.to_owned());
        }
        if !name.starts_with("i2c") {
            lines.push(SPI_OFF.to_owned());
        }
        Error::plain(lines.join("\n"))
    }

    pub fn no_such_device(&self, path: &Path) -> Error {
        self.with_choices(format!("there is no device {}", path.display()), path)
    }

    pub fn not_a_bus(&self, path: &Path) -> Error {
        self.with_choices(format!("{} is not the node of an I²C or SPI bus", path.display()), path)
    }

    /// `group` is the one that may read and write the node, if any may.
    pub fn no_permission(&self, path: &Path, group: Option<u32>) -> Error {
        let advice = match group.and_then(|id| self.group_name(id)) {
            Some(group) if group != "root" => format!(
                "join the group `{group}` with `sudo usermod -aG {group} $USER` and log in again, \
                 or run the command with `sudo`"
            ),
            _ => {
                "run the command with `sudo`, or give the node to a group of yours with a udev rule"
                    .to_owned()
            }
        };
        Error::plain(format!("no permission to read and write {}\n{advice}", path.display()))
    }

    fn group_name(&self, id: u32) -> Option<String> {
        let groups = fs::read_to_string(self.root.join("etc/group")).ok()?;
        for line in groups.lines() {
            if let [name, _, number, ..] = line.split(':').collect::<Vec<_>>()[..]
                && number.parse() == Ok(id)
            {
                return Some(name.to_owned());
            }
        }
        None
    }

    /// For a chip on the adapter with this number, which a kernel driver is bound to.
    pub fn held(&self, path: &Path, number: u32, chip: u8) -> Error {
        let device = format!("{number}-{chip:04x}");
        let link = self.root.join(format!("sys/bus/i2c/devices/{device}/driver"));
        let driver = fs::read_link(link).unwrap_or_default();
        let driver = driver.file_name().unwrap_or_default().to_string_lossy();

        let place = format!("0x{chip:02X} on {}", path.display());
        let force = "`--force` goes on regardless, but the driver may then undo or misread what \
                     you do";
        // The driver `dummy` keeps a further address for the driver of another, and behind a
        // multiplexer the device has another adapter's number.
        Error::plain(if driver.is_empty() || driver == "dummy" {
            format!(
                "a kernel driver holds {place}\n\
                 find it with `ls -l /sys/bus/i2c/devices/*/driver`, and unbind it\n{force}"
            )
        } else {
            format!(
                "the kernel driver `{driver}` holds {place}\n\
                 unbind it with `echo {device} | sudo tee '/sys/bus/i2c/drivers/{driver}/unbind'`; \
                 it then no longer looks after the chip\n{force}"
            )
        })
    }
}
