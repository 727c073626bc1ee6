//! How `trace` follows a chip, and how it tells of it.

use std::io::{BufRead, BufReader, Write};

use serde_json::json;

use crate::run::{command, named, outline, sigrok, trace, with_input};

#[track_caller]
fn follow(part: &str, traffic: &str) -> Vec<String> {
    outline(&trace(part, &sigrok(traffic)))
}

fn text(part: &str, traffic: &str) -> String {
    with_input(&["trace", part, "-"], sigrok(traffic).as_bytes()).success()
}

#[test]
fn read_with_no_address_goes_on_from_the_pointer() {
    let traffic = "[ r68 11 - ] [ w68 00 ] [ w50 07 ] [ r68 58 59 - ] [ r68 23 - ]";
    assert_eq!(follow("ds3231", traffic), ["read", "read SECONDS=58 MINUTES=59", "read HOURS=23"]);
    // This chip's pointer stays.
    let traffic = "[ w40 02 [ r40 25 70 - ] [ r40 25 71 - ] [ r40 25 72 25 72 - ]";
    assert_eq!(
        follow("ina226", traffic),
        ["2570", "2571", "2572"].map(|it| format!("read BUS_VOLTAGE={it}"))
    );
    // The description of this one does not say.
    assert_eq!(
        follow("bq21088", "[ w6A 03 [ r6A 46 - ] [ r6A 05 - ]"),
        ["read VBAT_CTRL=46", "read"]
    );
}

#[test]
fn wide_register_is_joined_from_reads_of_its_bytes() {
    let transfers = trace("adxl345 --assume DATA_FORMAT=0x08", &sigrok("B2,00/00,80 B3,00/00,FF"));
    assert_eq!(outline(&transfers), ["read", "read DATAX=FF80"]);
    assert_eq!(
        transfers[1]["measurements"],
        json!({ "acceleration_x": { "value": -0.5, "unit": "g" } })
    );
}

#[test]
fn measurement_takes_no_half_of_an_earlier_round() {
    let read = |register, byte| format!("[ w68 {register} [ r68 {byte} - ] ");
    let traffic = [read(11, "19"), read(12, "C0"), read(11, "1A"), read(12, "00")].concat();
    let transfers = trace("ds3231", &sigrok(&traffic));
    let values: Vec<_> =
        transfers.iter().map(|it| it["measurements"]["temperature"]["value"].as_f64()).collect();
    assert_eq!(values, [None, Some(25.75), None, Some(26.0)]);
}

#[test]
fn failed_read_spoils_its_round_and_no_other() {
    let log = |registers: [u8; 2], outputs: &[&str]| -> String {
        let command = |(register, output)| format!("$ i2cget -y 1 0x68 {register:#x}\n{output}\n");
        registers.iter().cycle().zip(outputs).map(command).collect()
    };
    let failure = "Error: Read failed";
    for outputs in [[failure, "0xc0", "0x1a", "0x00"], ["0x19", failure, "0x1a", "0x00"]] {
        let transfers = trace("ds3231", &log([0x11, 0x12], &outputs));
        assert!(transfers.iter().all(|it| it["kind"] == "read"));
        let values =
            transfers.iter().filter_map(|it| it["measurements"]["temperature"]["value"].as_f64());
        assert_eq!(values.collect::<Vec<_>>(), [26.0]);
        let bytes = trace("adxl345 --address 0x68", &log([0x32, 0x33], &outputs));
        assert_eq!(outline(&bytes), ["read", "read", "read", "read DATAX=1A"]);
    }
}

#[test]
fn register_that_a_host_reads_only_once_is_kept_with_a_note() {
    let whole = |byte| format!("[ w68 11 [ r68 {byte} - ] ");
    let transfers = trace("ds3231", &sigrok(&["19 40", "1A", "1B", "1C"].map(whole).concat()));
    let values = transfers.iter().map(|it| it["measurements"]["temperature"]["value"].as_f64());
    assert_eq!(values.collect::<Vec<_>>(), [Some(25.25), None, Some(27.25), Some(28.25)]);
    assert_eq!(
        transfers[3]["notes"],
        json!(["temperature takes TEMPERATURE_LSB from an earlier read"])
    );
}

#[test]
fn page_is_not_known_after_a_transfer_that_may_have_turned_it() {
    let log = "i2ctransfer -y 1 w3@0x40 0 0 1\ni2ctransfer -y 1 w3@0x40 0 0 0 w2 0 1 r1\n\
               Error: Sending messages failed: Connection timed out\ni2ctransfer -y 1 w2@0x40 0 1 r1\n0x11";
    assert_eq!(outline(&trace("tests/chips/banked.yaml", log)), ["write BANK=1", "read", "read"]);
}

#[test]
fn writes_in_pairs_go_each_to_its_own_address() {
    let expected = ["write ctrl_hum=1 config=A0 ctrl_meas=27"];
    assert_eq!(follow("bme280", "[ w76 F2 01 F5 A0 F4 27 ]"), expected);
    assert_eq!(follow("bme280", "72,01,75,A0,74,27/FF,FF,FF,FF,FF,FF"), expected);
}

#[test]
fn address_means_what_the_page_makes_it() {
    let write = |register, byte| format!("[ w40 00 {register} {byte} ] ");
    let traffic = [
        write("10", "02"),
        write("1F", "10"),
        write("10", "02"),
        write("1F", "20"),
        write("10", "02"),
    ];
    let expected = ["write", "write BANK=10", "write TRIM=2", "write BANK=20", "write SPARE=2"];
    assert_eq!(follow("tests/chips/meter.yaml", &traffic.concat()), expected);
}

#[test]
fn output_belongs_to_its_command_though_the_chip_is_busy_meanwhile() {
    // 0x6666 is 25 °C and 40 %.
    let traffic = "[ w44 24 16 ] [ r44 - ] [ r44 66 66 93 66 66 93 - ]";
    let transfers = trace("sht31", &sigrok(traffic));
    assert_eq!(outline(&transfers), ["command MEASURE_LOW", "read", "read MEASURE_LOW"]);
    assert_eq!(transfers[2]["measurements"]["temperature"], json!({ "value": 25.0, "unit": "°C" }));
    assert_eq!(named(&transfers[2]["output"]["fields"], "HUMIDITY")["value"], 40.0);
    let decoded =
        with_input(&["decode", "sht31", "-", "--json"], sigrok(traffic).as_bytes()).json();
    assert_eq!(decoded["measurements"]["humidity"]["value"], 40.0);
    assert_eq!(decoded["outputs"]["MEASURE_LOW"]["raw"], 0x6666_6666);
}

#[test]
fn chip_must_be_the_only_one_that_can_be_meant() {
    let traffic = sigrok("[ w48 02 [ r48 00 01 - ] [ w41 02 [ r41 00 02 - ]");
    let error = with_input(&["decode", "ina226", "-"], traffic.as_bytes()).fault();
    assert!(error.contains("chips answer at 0x48 and 0x41; say with `--address`"), "{error}");
    assert_eq!(outline(&trace("ina226 --address 0x41", &traffic)), ["read BUS_VOLTAGE=2"]);
    let log = "i2cset -y 0 0x6a 3 0x14\ni2cset -y 1 0x6a 3 0x46";
    assert!(with_input(&["decode", "bq21088", "-"], log.as_bytes()).fault().contains("`--bus`"));
    assert_eq!(outline(&trace("bq21088 --bus 1", log)), ["write VBAT_CTRL=46"]);
    let error =
        with_input(&["trace", "bq76920", "-"], sigrok("[ w10 05 [ r11 40 - ]").as_bytes()).fault();
    assert!(error.contains("addresses of 7 bits"), "{error}");
}

#[test]
fn decode_has_what_writes_and_resets_have_left() {
    let decode = |part, traffic| {
        with_input(&["decode", part, "-", "--json"], sigrok(traffic).as_bytes()).json()
    };
    // A written 1 leaves a flag that 0 clears, and BSY is read-only.
    let status = decode("ds3231", "[ w68 0F [ r68 0E - ] [ w68 0F 09 ]");
    assert_eq!(status["registers"][0]["raw"], 0x0C);
    let status = decode("ds3231", "[ w68 0F 09 ]");
    assert_eq!(named(&status["registers"][0]["fields"], "BSY")["needs"], "a read");
    let reset = decode("bq21088", "[ w6A 03 14 ] [ w6A 09 91 ]");
    assert_eq!(reset["settings"]["charge_voltage"]["value"], 4.2);
}

#[test]
fn polls_are_folded_until_something_changes() {
    let poll = |byte| format!("[ w6A 00 [ r6A {byte} - ] [ w6A 01 [ r6A 00 - ] ");
    let lines = text("bq21088", &(poll("01").repeat(500) + &poll("21")));
    let lines: Vec<_> = lines.lines().map(str::trim).collect();
    assert_eq!(lines[2], "…  again    499 × read STAT0, 499 × read STAT1; up to 0.079930");
    assert!(lines[3].starts_with("0.080010  read     STAT0 = 0x21 (CHG_STAT"), "{lines:#?}");
    assert_eq!(lines[5..], ["", "1002 transfers, 0 problems"]);
    // A write that undoes another is no repeat.
    let writes = text("bq21088", &"[ w6A 03 14 ] [ w6A 03 [ r6A 46 - ] ".repeat(3));
    assert_eq!(writes.matches("charge_voltage 4.2 V → 3.7 V").count(), 2, "{writes}");
}

#[test]
fn transfer_is_told_before_the_input_ends() {
    let mut child = command(&["trace", "bq21088", "-"]).spawn().unwrap();
    let mut input = child.stdin.take().unwrap();
    input.write_all(sigrok("[ w6A 03 14 ]").as_bytes()).unwrap();
    let mut lines = BufReader::new(child.stdout.take().unwrap()).lines();
    assert!(lines.next().unwrap().unwrap().contains("write    VBAT_CTRL = 0x14"));
    drop((input, lines));
    assert!(child.wait().unwrap().success());
}

#[test]
fn fault_in_a_stream_ends_its_json() {
    let capture = "i2cset -y 1 0x6a 3 0x14\ni2cset -y 1 0x6a 3 0x15\ni2cset -y 1 0x6a 3 $X\n";
    let outcome = with_input(&["trace", "bq21088", "-", "--json"], capture.as_bytes());
    assert_eq!(outcome.status, Some(1));
    let printed: serde_json::Value = serde_json::from_str(&outcome.stdout).unwrap();
    assert!(printed["error"].as_str().unwrap().contains("line 3"), "{printed}");
}
