//! `read`.

use super::{Desk, assert_has, parts};
use crate::run::{outline, regsmith};

#[test]
fn with_no_names_it_clears_nothing_on_any_part() {
    let mut flagged = 0;
    for (name, exported) in parts() {
        let desk = Desk::new(&name);
        for register in exported["registers"].as_array().unwrap() {
            let mut flags = 0;
            for field in register["fields"].as_array().unwrap() {
                if field["access"] == "rc" || field["access"] == "w1c" {
                    flags |= 1_u64 << field["lsb"].as_u64().unwrap();
                }
            }
            if flags != 0 {
                let name = register["name"].as_str().unwrap();
                let old = u64::from_str_radix(&desk.value(name)[2..], 16).unwrap();
                desk.set(name, &format!("{:#X}", old | flags));
                flagged += 1;
            }
        }

        let number =
            |(name, value): (String, String)| (name, u128::from_str_radix(&value[2..], 16));
        let before = Vec::from_iter(desk.registers().into_iter().map(number));
        desk.call("read").success();
        assert_eq!(Vec::from_iter(desk.registers().into_iter().map(number)), before, "{name}");
        assert_eq!(desk.writes(), [""; 0], "{name}");
        for transfer in desk.transfers() {
            assert_eq!(transfer["problems"], serde_json::json!([]), "{name}: {transfer}");
        }
    }
    assert!(flagged > 25, "{flagged}");
}

#[test]
fn registers_whose_read_takes_a_result_are_left_alone() {
    // The datasheets: a read of the data ends DATA_READY, and one of TFRAC clears DIE_TEMP_RDY.
    for (part, taken) in [("adxl345", "DATAX"), ("max30102", "TEMP_FRACTION")] {
        let desk = Desk::new(part);
        assert_has(&desk.call("read").stderr, taken);
        assert!(!outline(&desk.transfers()).concat().contains(taken));
    }
}

#[test]
fn json_is_that_of_decode() {
    let desk = Desk::new("bq21088");
    desk.set("ICHG_CTRL", "0x27");
    desk.set("STAT1", "0x80");
    let dump = desk.put("dump.txt", &std::fs::read_to_string(desk.path("chip.txt")).unwrap());

    let read = desk.call("read all STAT1 FLAG0 --json").json();
    assert_eq!(read["settings"]["charge_current"]["value"], 0.12);
    assert_eq!(read["status"]["health"], "InputOvervoltage");
    assert_eq!(read, regsmith(&["decode", "bq21088", &dump, "--json"]).json());
}

#[test]
fn only_what_is_named_is_shown() {
    let desk = Desk::new("bq21088");
    assert_eq!(desk.call("read Charge-Voltage").success(), "Settings\n  charge_voltage  4.2 V\n");
    assert_eq!(outline(&desk.transfers()), ["read MASK_ID=40", "read VBAT_CTRL=46"]);
    assert!(desk.call("read 0x04").success().starts_with("Registers\n  0x04 ICHG_CTRL = 0x05\n"));
}

#[test]
fn flags_are_cleared_only_where_their_register_is_named() {
    let desk = Desk::new("bq21088");
    desk.set("FLAG0", "0x02");
    assert_has(&desk.call("read status").fault(), "add: FLAG0 STAT1");
    assert_eq!(desk.value("FLAG0"), "0x02");

    assert_has(&desk.call("read status FLAG0 STAT1").success(), "FLAG0 = 0x02");
    assert_eq!(desk.value("FLAG0"), "0x00");
}

#[test]
fn members_of_a_sample_come_in_one_transfer() {
    let desk = Desk::new("ds3231");
    desk.call("read").success();
    let is_the_time = |line: &String| line.contains(" SECONDS=") && line.contains(" YEAR=");
    assert!(outline(&desk.transfers()).iter().any(is_the_time));
}

#[test]
fn measurement_that_takes_a_command_is_made_only_by_name() {
    let desk = Desk::new("sht31");
    assert_has(&desk.call("read").stderr, "temperature, humidity");

    assert_has(&desk.call("read temperature humidity").success(), "temperature  -45 °C");
    assert_eq!(desk.writes(), ["command MEASURE_HIGH"]);
}

#[test]
fn page_is_put_back() {
    let desk = Desk::new("tests/chips/banked.yaml");
    let read = desk.call("read").success();
    for shown in ["BANK = 0x00", "FRONT = 0x11", "BACK = 0x22"] {
        assert_has(&read, shown);
    }
    assert_eq!(desk.value("BANK"), "0x00");
}

#[test]
fn memory_is_read_within_a_span() {
    let desk = Desk::new("at24c256");
    desk.call("run array.write offset=0x3F bytes=12 34").success();
    assert_eq!(desk.call("read ARRAY[0x3E..0x42]").success(), "ARRAY\n  0x003E  FF 12 34 FF\n");
    assert_has(&desk.call("read ARRAY[0..32769]").fault(), "not within the 32768 bytes");
}

#[test]
fn wrong_name_says_what_to_do() {
    let desk = Desk::new("bq21088");
    assert_has(&desk.call("read charge_volts").fault(), "did you mean `charge_voltage`?");
    assert_has(&desk.call("read ICHG").fault(), "name its register, as `ICHG_CTRL`");
    assert_has(&Desk::new("bme280").call("read reset").fault(), "can only be written");
}

#[test]
fn another_chip_gets_a_warning() {
    let desk = Desk::new("bq21061");
    desk.set("DEVICE_ID", "0x35");
    let outcome = desk.call("read charge_voltage");
    assert_has(&outcome.stderr, "this chip is no BQ21061");
    assert_has(&outcome.success(), "4.2 V");
}

#[test]
fn bus_that_reads_one_level_is_no_chip() {
    for (part, byte, level) in
        [("ds3231", "FF", "ones"), ("ina226", "FF", "ones"), ("w25q80", "00", "zeros")]
    {
        let desk = Desk::new(part);
        for (name, value) in desk.registers() {
            desk.set(&name, &format!("0x{}", byte.repeat(value.len() / 2 - 1)));
        }
        for command in ["read", "probe"] {
            assert_has(&desk.call(command).fault(), &format!("reads all {level}"));
        }
        desk.call("read --skip-identity").success();
    }
}

#[test]
fn chip_that_resets_to_all_ones_is_a_chip() {
    let desk = Desk::of(
        "registers:\n  PORT: { address: 0, width: 32, byte_order: big, reset: 0xFFFFFFFF, fields: { P: { bits: 31-0 } } }\n",
    );
    assert_has(&desk.call("read").success(), "PORT = 0xFFFFFFFF");
}

#[test]
fn what_has_been_taken_is_shown_though_a_later_read_fails() {
    let desk = Desk::new("max30102");
    desk.call("run begin mode=HeartRate").success();
    let outcome = desk.call("read FIFO_RED FIFO_DATA");
    assert_eq!((outcome.status, &*outcome.stdout), (Some(1), "FIFO_RED\n  empty\n"));
}
