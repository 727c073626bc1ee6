//! The messages for a node that cannot be opened, on a made-up machine.

use std::fs;
use std::path::Path;

use regsmith_cli::bench::port::advice::Machine;
use regsmith_cli::bench::port::{SpiOptions, elsewhere};
use tempfile::TempDir;

/// Takes each file's path and text.
fn machine(files: &[(&str, &str)]) -> (TempDir, Machine) {
    let folder = TempDir::new().unwrap();
    for (path, text) in files {
        let path = folder.path().join(path);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }
    let root = folder.path().to_owned();
    (folder, Machine { root })
}

#[test]
fn a_missing_device_gets_the_list_of_those_that_exist() {
    let (_folder, machine) = machine(&[
        ("dev/spidev0.0", ""),
        ("dev/i2c-20", ""),
        ("dev/i2c-3", ""),
        ("dev/tty0", ""),
        ("sys/bus/i2c/devices/i2c-3/name", "MCP2221 usb-i2c bridge\n"),
    ]);
    let message = machine.no_such_device(Path::new("/dev/i2c-1")).brief();
    let list = "one of /dev/i2c-3 (MCP2221 usb-i2c bridge), /dev/i2c-20, /dev/spidev0.0\n";
    assert!(message.contains(list) && message.contains("modprobe i2c-dev"), "{message}");
    assert!(message.contains("do_i2c") && !message.contains("do_spi"), "{message}");
}

#[test]
fn a_machine_with_no_node_is_told_how_to_get_one() {
    let message = machine(&[]).1.no_such_device(Path::new("/dev/spidev0.0")).brief();
    assert!(message.contains("no I²C or SPI node") && message.contains("do_spi"), "{message}");
    assert!(!message.contains("do_i2c"), "{message}");
}

#[test]
fn no_permission_names_the_group_to_join_unless_that_is_root() {
    let (_folder, machine) = machine(&[("etc/group", "root:x:0:\ni2c:x:994:pi\n")]);
    let message = |group| machine.no_permission(Path::new("/dev/i2c-1"), group).brief();
    assert!(message(Some(994)).contains("`sudo usermod -aG i2c $USER`"));
    for group in [Some(0), Some(5), None] {
        assert!(message(group).contains("udev rule") && !message(group).contains("usermod"));
    }
}

#[cfg(unix)]
#[test]
fn a_held_address_names_its_driver_and_how_to_unbind_it() {
    let (folder, machine) = machine(&[("sys/bus/i2c/devices/1-006b/name", "bq25798")]);
    let link = folder.path().join("sys/bus/i2c/devices/1-006b/driver");
    std::os::unix::fs::symlink("../../drivers/bq25890-charger", link).unwrap();

    let message = |chip| machine.held(Path::new("/dev/i2c-1"), 1, chip).brief();
    let unbind = "echo 1-006b | sudo tee '/sys/bus/i2c/drivers/bq25890-charger/unbind'";
    assert!(message(0x6B).contains(unbind) && message(0x6B).contains("`--force`"));
    assert!(message(0x6A).starts_with("a kernel driver holds 0x6A on /dev/i2c-1\nfind it"));
}

#[cfg(target_os = "linux")]
#[test]
fn a_file_that_is_no_bus_is_left_alone_whatever_its_name() {
    use regsmith_cli::bench::port::{node_kind, open_i2c};

    let (folder, _) = machine(&[("i2c-1", "text")]);
    let refusal = open_i2c(&folder.path().join("i2c-1"), &[0x6A], false).err().unwrap();
    assert!(refusal.brief().contains("is not the node of an I²C or SPI bus"), "{refusal}");
    let refusal = node_kind(&folder.path().join("i2c-2")).unwrap_err();
    assert!(refusal.brief().starts_with("there is no device"), "{refusal}");
}

#[test]
fn where_there_is_no_linux_only_sim_is_on_offer() {
    let path = Path::new("/dev/i2c-1");
    for refusal in [
        elsewhere::node_kind(path).err(),
        elsewhere::open_i2c(path, &[0x6A], false).err(),
        elsewhere::open_spi(path, SpiOptions { mode: 0, hertz: 1 }).err(),
    ] {
        assert!(refusal.unwrap().brief().contains("needs Linux, so only `sim` is on offer"));
    }
}
