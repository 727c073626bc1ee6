//! What Saleae Logic exports.

use super::{chip, held, remarks, run};
use crate::run::{outline, trace};

/// Logic 2's own export of bytes such as `w03`, `r46` and the unacknowledged `n46`. Each comes 90 µs
/// after the last, or as many as a number between them says.
fn packets(chip: u8, traffic: &str) -> String {
    let mut text = "Time [s],Packet ID,Address,Data,Read/Write,ACK/NAK\n".to_owned();
    let (mut micros, mut gap) = (0, 90);
    for word in traffic.split_whitespace() {
        let (way, byte) = match word.split_at(1) {
            ("w", byte) => ("Write,ACK", byte),
            ("r", byte) => ("Read,ACK", byte),
            ("n", byte) => ("Read,NAK", byte),
            _ => {
                gap = word.parse().unwrap();
                continue;
            }
        };
        micros += std::mem::replace(&mut gap, 90);
        text += &format!("{:.6},0,0x{chip:02X},0x{byte},{way}\n", f64::from(micros) / 1e6);
    }
    text
}

fn follow(traffic: &str) -> Vec<String> {
    outline(&trace("ds3231", &packets(0x68, traffic)))
}

#[test]
fn times_tell_apart_the_transfers_of_one_packet_number() {
    assert_eq!(
        follow("w00 w11 w12 200 w0E w1C 5000 w01 200 r12 n13 200 n01"),
        [
            "write SECONDS=11 MINUTES=12",
            "write CONTROL=1C",
            "read MINUTES=12 HOURS=13",
            "read DAY=1"
        ]
    );
    // The first gap is not the shortest.
    assert_eq!(
        follow("w0E 200 n1C 200 w00 w11 200 w01 w12")[1..],
        ["write SECONDS=11", "write MINUTES=12"]
    );
    // A read shows its own end, however long it pauses.
    assert_eq!(follow("w00 200 r11 900 r12 n13"), ["read SECONDS=11 MINUTES=12 HOURS=13"]);
}

#[test]
fn times_that_do_not_tell_give_no_value() {
    for traffic in [
        // A gap that is too long for a byte, and too short for an address.
        "w00 w11 160 w02 w13",
        // A pause after the register's address, or before the last byte.
        "w00 400 w11 w12",
        "w00 w11 400 w12",
        // No clock is that slow.
        "w00 50000 w00 50000 w00",
        // The turn to a read shows that 200 µs can hold an address.
        "w00 200 w01 200 w02 200 n13",
        // This host pauses within its transfers.
        "r00 300 r00 n00 200 w00 w11 400 w02 w13",
        "w0E 300 w1C 9000 w00 w11 400 w02 w13",
        // And this one acknowledges the last byte of a read.
        "w00 200 r11 r12 5000 r11 r12",
    ] {
        let transfers = trace("ds3231", &packets(0x68, traffic));
        assert!(!outline(&transfers).concat().contains('='), "{traffic}");
        assert!(remarks(&transfers).concat().contains("export the data table"), "{traffic}");
    }
    let log = packets(0x68, "w0E w1C 9000 w0F w00 9000 w0E w18 160 w02 w13 9000 w00 w11");
    assert_eq!(held("ds3231", &log), ["SECONDS=11"]);
}

#[test]
fn nothing_is_made_of_what_follows_a_write_that_is_not_known() {
    let busy = packets(0x50, "w00 w10 160 w55") + "0.001,,0x50,,Write,NAK\n";
    assert!(!remarks(&trace("at24c256", &busy)).concat().contains("NACK"));
    let reply = packets(0x44, "w24 160 w16 200 r66 r66 r93 r66 r66 n93");
    assert_eq!(outline(&trace("sht31", &reply)), ["write", "read"]);
}

#[test]
fn commands_of_one_byte_need_a_read_to_show_the_time_of_a_byte() {
    let part = chip(
        "byte_order: big\nregisters:\n  A: { address: 1, fields: { V: { bits: 7-0 } } }\n  \
         B: { address: 2, width: 16, fields: { V: { bits: 15-0 } } }\n\
         commands:\n  WAKE: { address: 0x40 }\n  START: { address: 0x41 }",
    );
    let follow = |traffic| outline(&trace(&part.path, &packets(0x21, traffic)));
    assert_eq!(follow("w40 200 w41"), ["write"]);
    assert_eq!(
        follow("w40 200 w41 200 w02 200 r12 n34"),
        ["command WAKE", "command START", "read B=1234"]
    );
}

#[test]
fn spi_words_of_one_packet_number_give_no_answer_even_at_even_times() {
    let log = "Time [s],Packet ID,MOSI,MISO\n0.001,0,0x1E05,0x0000\n0.002,0,0x1F06,0x0000";
    assert!(run("decode", "adxl345", log).fault().contains("export the data table"));
}

#[test]
fn frame_that_the_analyzer_skips_gets_a_note_and_ends_what_was_known() {
    let frame = |second: u8, register: &str| {
        format!(
            "SPI,enable,{second}.0,,\nSPI,result,{second}.1,{register},0x00\n\
                 SPI,result,{second}.2,0x05,0x00\nSPI,disable,{second}.3,,\n"
        )
    };
    let (head, error) = ("name,type,start_time,mosi,miso\n", "SPI,error,2.0,,\n");
    let log = format!("{head}{}{error}{}", frame(1, "0x1E"), frame(3, "0x1F"));
    let transfers = trace("adxl345", &log);
    assert_eq!(outline(&transfers), ["write OFSX=5", "write", "write OFSY=5"]);
    assert!(remarks(&transfers)[0].contains("skipped this frame"));
    assert_eq!(held("adxl345", &log), ["OFSY=5"]);
    assert!(
        run("decode", "adxl345", &format!("{head}{error}{error}")).fault().contains("polarity")
    );
}

#[test]
fn table_is_read_without_its_head() {
    for log in [
        "0.5,I2C,Setup Write to [j (0x6A)] + ACK\n0.6,I2C,'3' (0x03) + ACK\n0.7,I2C,2 (0x32) + ACK",
        "0,4;Bus;0x11 + ACK\n0,5;Bus;Setup Write to [0xD4] + ACK\n0,6;Bus;0x03 + ACK\n0,7;Bus;0x32 + ACK",
        "0.1,7,0x6A,0x04,Write,ACK\n0.2,7,0x6A,0x11,Write,ACK\n0.3,8,0x6A,0x03,Write,ACK\n0.4,8,0x6A,0x32,Write,ACK",
    ] {
        assert_eq!(held("bq21088", log), ["VBAT_CTRL=32"], "{log}");
    }
}
