//! Commands that have failed, that may have, and that the shell has not run.

use super::{chip, held, remarks, run};
use crate::run::{outline, trace};

const U_BOOT_HELP: &str = "i2c - I2C sub-system\n\nUsage:\ni2c dev [dev] - show or set the bus\n\
    i2c md chip address[.0, .1, .2] [# of objects] - read\ni2c mw chip address[.0, .1, .2] value [count] - write";
const TOOLS_HELP: &str = "Usage: i2ctransfer [-f] [-y] I2CBUS DESC [DATA]...\n  I2CBUS is an integer\n\
    Example (a write):\n  # i2ctransfer 1 w2@0x6a 0x04 0x7f";

#[test]
fn command_that_has_not_run_writes_nothing() {
    for (part, log) in [
        ("bq21088", "=> i2c mw 6a 3 32\nUnknown command 'i2c' - try 'help'".to_owned()),
        ("bq21088", "i2c mw 6a 3 32\nUnknown command 'i2c' - try 'help'".to_owned()),
        ("bq21088", format!("board> i2c mw 6a 3 32\n{U_BOOT_HELP}")),
        ("bq21088", "uart:~$ i2c write i2c0 6a 3 32\ni2c: command not found".to_owned()),
        ("bq21088", "$ i2cset -y 1 0x6a 3 0x32\nbash: i2cset: Befehl nicht gefunden".to_owned()),
        ("bq21088", "$ i2cset -y 1 0x6a 3 0x32\n$ echo $?\n1".to_owned()),
        ("bq21088", "$ i2cset -y 1 0x6a 3 0x32; echo $?\n127".to_owned()),
        ("bq21088", format!("$ i2ctransfer -y 1 w2@0x6a 3 0x32\n{TOOLS_HELP}")),
        ("adxl345", "uart:~$ spi transceive bus@2 31 0b\ndevice bus@2 not found.".to_owned()),
        ("adxl345", "=> sspi 0:0 16 310b\nUnknown command 'sspi' - try 'help'".to_owned()),
        ("w25q80", "=> sspi 0:0 40 0200001055\nError -5 during SPI transaction".to_owned()),
    ] {
        let transfers = trace(part, &log);
        assert_eq!(outline(&transfers), ["write"], "{log}");
        assert_eq!(transfers[0]["problems"][0]["kind"], "failed", "{log}");
        assert!(transfers[0]["memory"].is_null(), "{log}");
        assert!(run("decode", part, &log).fault().contains("found no value"), "{log}");
    }
}

#[test]
fn spi_command_that_fails_does_nothing() {
    let part = chip(
        "registers:\n  A: { address: 0, reset: 0, fields: { V: { bits: 7-0 } } }\n\
                     commands:\n  RESET: { address: 0x55, resets: true }",
    );
    let log = "uart:~$ spi transceive 0 12\nuart:~$ spi transceive 55\nspi_transceive returned -5";
    assert_eq!(held(&part.path, log), ["A=12"]);
}

#[test]
fn write_before_an_unknown_message_may_or_may_not_have_run() {
    for doubtful in [
        "$ i2cset -y 1 0x6a 4 0x11\nGetötet",
        "$ i2cset -y 1 0x6a 4 0x11; i2cset -y 1 0x6a 5 0x11\nError: Write failed",
        "$ i2cset -y 1 0x6a 4 0x11\n^C",
        "$ i2c write i2c-1 6a 4 11\nToo many bytes provided, limit is 15",
        "$ i2c write i2c-1 6a 4 11\n[00:00:01.000,000] <err> i2c_nrfx: Error 0x0BAE0001 occurred",
    ] {
        let log = format!("ICHG_CTRL = 0x10\n{doubtful}\n$ i2cset -y 1 0x6a 3 0x32");
        assert_eq!(held("bq21088", &log), ["VBAT_CTRL=32"], "{log}");
        assert!(remarks(&trace("bq21088", &log))[0].ends_with("values are unknown"), "{log}");
    }

    for done in [
        "$ sudo i2cset -y 1 0x6a 4 0x11\n[sudo] password for pi:\n```",
        "$ i2cset -y 1 0x6a 4 0x11\n$ echo $?\n0",
        "board> i2c mw 6a 4 11\nboard> foo\nUnknown command 'foo' - try 'help'",
        "uart:~$ i2c write i2c0 6a 4 11\n[00:00:01.000,000] <inf> main: tick",
        "~/bench on main\n❯ i2cset -y 1 0x6a 4 0x11\n~/bench on main\n❯",
        "i2cset -y 1 0x6a 4 0x11\necho done",
        "i2cset -y 1 0x6a 4 0x11\ntest -e /dev/i2c-2 || echo not found",
    ] {
        assert_eq!(held("bq21088", done), ["ICHG_CTRL=11"], "{done}");
    }
}

#[test]
fn mistyped_command_gets_a_note_and_spoils_no_other() {
    let u_boot = ["=> i2c mw 6a 4 11", "=> i2c mw 6a 3 32"];
    let tools = ["$ i2cset -y 1 0x6a 4 0x11", "$ i2cset -y 1 0x6a 3 0x32"];
    let zephyr = ["uart:~$ i2c write i2c0 6a 4 11", "uart:~$ i2c write i2c0 6a 3 32"];
    for ([first, last], mistyped) in [
        (u_boot, format!("=> i2c mw 6a\n{U_BOOT_HELP}")),
        (u_boot, format!("=> i2c wm 6a 4 12\n{U_BOOT_HELP}")),
        (tools, format!("$ i2ctransfer -y 1\n{TOOLS_HELP}")),
        (
            tools,
            "$ i2cset -y 1 0x6a 4 0x1g\nError: Data value invalid!\nUsage: i2cset [-f] I2CBUS"
                .to_owned(),
        ),
        (tools, "$ i2ctransfer -y 1 w2@0x6a 4\nError: Incomplete message".to_owned()),
        (zephyr, "uart:~$ i2c write_byte i2c0 6a\nwrite_byte: wrong parameter count".to_owned()),
    ] {
        for log in [format!("{first}\n{mistyped}\n{last}"), format!("{mistyped}\n{first}\n{last}")]
        {
            assert_eq!(held("bq21088", &log), ["VBAT_CTRL=32", "ICHG_CTRL=11"], "{log}");
            let traced = run("trace", "bq21088", &log);
            let command = mistyped.lines().next().unwrap();
            assert!(traced.stderr.contains(command), "{log}\n{traced:?}");
            assert_eq!(traced.json()["transfers"].as_array().unwrap().len(), 2, "{log}");
        }
    }
}

#[test]
fn bus_stays_where_the_command_that_changes_it_fails() {
    let log = "=> i2c dev 1\nSetting bus to 1\n=> i2c dev 7\nSetting bus to 7\n\
               Failure changing bus number (-19)\n=> i2c mw 6a 4 11";
    assert_eq!(held("bq21088 --bus 1", log), ["ICHG_CTRL=11"]);
}

#[test]
fn zephyr_reads_no_more_than_a_row_whatever_it_is_asked() {
    let row = "00000000: 00 00 12 01 01 01 24 00  00 00 00 00 00 00 1c 88 |......$. ........|";
    for command in ["read i2c0 68 0 16", "read i2c0 68 0 40", "read i2c0 68 0 10"] {
        let traced = run("trace", "ds3231", &format!("uart:~$ i2c {command}\n{row}\nuart:~$"));
        assert_eq!(traced.stderr, "");
        let transfers = traced.json()["transfers"].as_array().unwrap().clone();
        assert_eq!(remarks(&transfers), [""; 0]);
        assert_eq!(transfers[0]["data"].as_array().unwrap().len(), 16);
    }
}

#[test]
fn bus_pirate_gives_nothing_on_a_bus_that_does_not_work() {
    let write = |register: u8, trouble: [&str; 2]| {
        format!(
            "I2C>[0xd4 {register} 0x11]\n{}I2C START BIT\nWRITE: 0xD4 ACK\n{}WRITE: 0x0{register} ACK\n\
             WRITE: 0x11 ACK\nI2C STOP BIT\n",
            trouble[0], trouble[1]
        )
    };
    for trouble in [["Warning: *Short or no pull-up\n", ""], ["", "I2C bus error\n"]] {
        let log = write(4, trouble) + &write(3, [""; 2]);
        assert_eq!(held("bq21088", &log), ["VBAT_CTRL=11"], "{log}");
    }
}
