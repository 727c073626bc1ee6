//! `encode`.

use serde_json::{Value as Json, json};

use crate::run::regsmith;

const METER: &str = "tests/chips/meter.yaml";

fn encode(arguments: &[&str]) -> Json {
    regsmith(&[&["encode", "--json"], arguments].concat()).json()
}

fn writes(arguments: &[&str]) -> Json {
    encode(arguments)["writes"]
        .as_array()
        .unwrap()
        .iter()
        .map(|write| json!([write["address"], write["value"]]))
        .collect()
}

#[test]
fn value_may_be_typed_in_many_ways() {
    for typed in [
        &["charge_voltage=4.2V"][..],
        &["charge_voltage=4.2 V"],
        &["charge_voltage=4.2", "V"],
        &["Charge-Voltage=4200mV"],
        &["charge_voltage=4V2"],
    ] {
        assert_eq!(writes(&[&["bq21088"], typed].concat()), json!([[3, 70]]));
    }
    assert_eq!(
        encode(&["bq21088", "termination_ratio=20%"])["settings"]["termination_ratio"]["value"],
        20.0
    );
    assert_eq!(
        encode(&["bq21088", "termination_ratio=DISABLED"])["settings"]["termination_ratio"]["label"],
        "Disabled"
    );
    assert_eq!(writes(&["bq21088", "charging_enabled=Off"]), json!([[4, 0x85]]));
}

#[test]
fn request_between_steps_goes_the_settings_way_and_says_so() {
    let settings =
        &encode(&["bq21088", "charge_current=39.9999999mA", "battery_uvlo=2.2000001V"])["settings"];
    assert_eq!(
        json!([settings["charge_current"]["value"], settings["battery_uvlo"]["value"]]),
        json!([0.035, 2.4])
    );
    assert!(
        regsmith(&["encode", "bq21088", "charge_current=37mA"])
            .success()
            .contains("35 mA  (asked for 37 mA)")
    );
}

#[test]
fn step_finer_than_its_type_is_reached_by_its_exact_value() {
    assert_eq!(writes(&[METER, "trim_level=4.6875mV"]), json!([[0x1F, 0x11], [0x10, 1]]));
}

#[test]
fn charging_goes_off_first_and_on_last() {
    let addresses = |gate| -> Vec<Json> {
        let writes = writes(&["bq24250", "charge_current=1A", "charge_voltage=4.1V", gate]);
        writes.as_array().unwrap().iter().map(|write| write[0].clone()).collect()
    };
    assert_eq!(addresses("charging_enabled=false"), [1, 2, 3]);
    assert_eq!(addresses("charging_enabled=true"), [2, 3, 1]);
}

#[test]
fn range_change_keeps_the_precharge_current() {
    // 160 steps of 2.5 mA, and one step where there were two of 1.25 mA. The range bit doubles both
    // currents, so it goes last.
    let expected = json!([[0x14, 0x01], [0x13, 160], [0x14, 0x81]]);
    assert_eq!(writes(&["bq21061", "charge_current=400mA"]), expected);
    let error =
        regsmith(&["encode", "bq21061", "charge_current=400mA", "precharge_current=1.25mA"])
            .fault();
    assert!(
        error.contains("ICHARGE_RANGE scales `charge_current` and `precharge_current`"),
        "{error}"
    );
}

#[test]
fn preserved_bits_with_no_known_reset_are_told() {
    let outcome = regsmith(&["encode", "bq24250", "charging_enabled=off"]);
    assert!(
        outcome.stderr.contains("bits 0x70 of REG2")
            && outcome.stderr.contains("give `input_current_limit` too")
    );
    assert_eq!(
        regsmith(&["encode", "bq24250", "charging_enabled=off", "input_current_limit=500mA"])
            .stderr,
        ""
    );
    assert!(regsmith(&["encode", METER, "ticks=1"]).stderr.contains("bits 0xF0 of SPARE"));
}

#[test]
fn side_effect_bits_are_idle_and_a_split_value_never_overshoots() {
    assert_eq!(writes(&[METER, "offset=-0.125°C"]), json!([[0, 0x7E02]]));
    // From code 15 to code 16: the high bits first would pass through 31.
    assert_eq!(writes(&[METER, "limit=400mA"]), json!([[3, 0x00], [2, 0x01]]));
}

#[test]
fn i2cset_lines_carry_the_bytes_on_the_wire() {
    let commands = |arguments: &[&str]| {
        let text = regsmith(&[&["encode", "--format", "i2cset"], arguments].concat()).success();
        text.lines().filter(|line| !line.starts_with('#')).collect::<Vec<_>>().join("\n")
    };
    assert_eq!(
        commands(&["bq21088", "charge_voltage=4.2V", "--bus", "1"]),
        "i2cset -y 1 0x6a 0x03 0x46"
    );
    let expected = "i2cset -y \"$BUS\" 0x40 0x00 0x00 0x41 0x01 i &&\n\
                    i2cset -y \"$BUS\" 0x40 0x00 0x1f 0x21 i &&\n\
                    i2cset -y \"$BUS\" 0x40 0x00 0x10 0x03 i";
    assert_eq!(commands(&[METER, "rate=10Hz", "ticks=3"]), expected);
    assert_eq!(
        commands(&["tests/chips/sensor.yaml", "offset=-1"]),
        "i2cset -y \"$BUS\" \"$ADDRESS\" 0x00 0x0f"
    );
}

#[test]
fn i2cset_is_told_of_an_address_outside_its_usual_range() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("edge.yaml");
    for (address, options) in [(0x07, "-y -a"), (0x08, "-y"), (0x77, "-y"), (0x78, "-y -a")] {
        let registers = "registers: { R: { address: 1, fields: { V: { bits: 7-0 } } } }";
        let bus = format!("bus: {{ i2c: {{ address: {address} }} }}");
        let text = format!("format: 1\ndevice: EDGE\n{bus}\n{registers}\nsettings: {{ v: R.V }}\n");
        std::fs::write(&file, text).unwrap();
        let call = ["encode", file.to_str().unwrap(), "v=5", "--format", "i2cset", "--bus", "1"];
        let lines = regsmith(&call).success();
        assert!(
            lines.ends_with(&format!("i2cset {options} 1 {address:#04x} 0x01 0x05\n")),
            "{lines}"
        );
    }
}

#[test]
fn c_array_has_pairs_for_byte_registers_and_structs_for_others() {
    let plain = regsmith(&["encode", "bq21088", "charge_voltage=4.2V", "--format", "c"]).success();
    assert!(plain.ends_with(
        "static const uint8_t bq21088_writes[][2] = {\n    {0x03, 0x46}, /* VBAT_CTRL */\n};\n"
    ));
    let wide = regsmith(&["encode", METER, "rate=10Hz", "--format", "c"]).success();
    assert!(
        wide.contains("uint16_t address;")
            && wide.contains("{0x0000, 2, {0x41, 0x01}}, /* CTRL */"),
        "{wide}"
    );
}

#[test]
fn without_arguments_it_lists_the_settings() {
    assert!(
        regsmith(&["encode", "bq21088"])
            .success()
            .contains("  3.5 V to 4.65 V in steps of 10 mV\n")
    );
}

#[test]
fn bad_request_is_an_error_that_says_why() {
    for (call, message) in [
        (&["bq21088", "charge_voltage=4.2A"][..], "`4.2A` is in A, and it must be in V"),
        (&["bq21088", "charge_voltage=4.2"], "is a plain number"),
        (&["bq21088", "charge_voltage=4.6500001V"], "takes 3.5 V to 4.65 V"),
        (&["bq21088", "charge_current=500MA"], "out of range"),
        (&["bq25121a", "charge_current=350mA"], "out of range"),
        (&["bq21088", "termination_ratio=0.1"], "this needs a `%`"),
        (&["bq21088", "termination_ratio=disable"], "did you mean `Disabled`?"),
        (&["bq21088", "charging_enabled=maybe"], "true or false"),
        (&["bq21088", "charge_votage=4V"], "did you mean `charge_voltage`?"),
        (&["bq21088", "charge_voltage"], "has no value"),
        (&["bq21088", "charge_voltage=4V", "charge_voltage=4.2V"], "given twice"),
        (&["bq25121a", "precharge_current=2mA"], "`termination_current` sets the same field"),
        (&[METER, "skew=128"], "takes -128 to 127"),
    ] {
        let error = regsmith(&[&["encode"], call].concat()).fault();
        assert!(error.contains(message), "{error}");
    }
}

#[test]
fn precondition_that_reset_does_not_meet_is_named() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("chip.yaml");
    let guarded = "output_voltage: { field: OUT_CTRL.VOUT, requires: { OUT_CTRL.OUT_EN: 1 } }";
    std::fs::write(
        &file,
        regsmith(&["new", "X1"]).success().replace("output_voltage: OUT_CTRL.VOUT", guarded),
    )
    .unwrap();
    let error = regsmith(&["encode", file.to_str().unwrap(), "output_voltage=1V"]).fault();
    assert!(
        error.contains("`output_voltage` can change only while OUT_CTRL.OUT_EN is 1"),
        "{error}"
    );
}

#[test]
fn what_tightens_is_written_first() {
    // From reset, 3.6 V is lower and 300 mA is higher.
    assert_eq!(
        writes(&["bq25121a", "charge_voltage=3.6V", "charge_current=300mA"]),
        json!([[5, 0], [3, 0xE8]])
    );
    assert_eq!(
        writes(&["tests/chips/pack.yaml", "charge_current=64mA", "charge_voltage=4V"]),
        json!([[2, 1000], [1, 64]])
    );
}

#[test]
fn sense_resistor_bit_is_left_alone() {
    let encoded = encode(&["tests/chips/pack.yaml", "charge_current=4064mA"]);
    assert_eq!(encoded["writes"].as_array().unwrap().len(), 1);
    regsmith(&["encode", "tests/chips/pack.yaml", "charge_current=4096mA"]).fault();
}

#[test]
fn setting_that_the_chip_will_override_gets_a_warning() {
    let warnings = |arguments: &[&str]| encode(arguments)["warnings"].to_string();
    assert!(
        warnings(&["bq21061", "charge_voltage=4.35V"])
            .contains("overrides `charge_voltage` while ICCTRL2.PMID_REG_CTRL is 4.5 V")
    );
    assert_eq!(warnings(&["bq21061", "charge_voltage=4.35V", "system_voltage=4.55V"]), "[]");
    assert!(
        warnings(&["bq24250", "termination_current=100mA"]).contains("while REG4.ICHG is External")
    );
    assert_eq!(warnings(&["bq24250", "termination_current=100mA", "charge_current=1A"]), "[]");
    assert_eq!(warnings(&["bq24250", "charge_voltage=4.1V"]), "[]");
}

#[test]
fn register_that_reloads_limits_goes_before_them_with_charging_off() {
    let given = ["bq25798", "cell_count=Four", "charge_voltage=14.4V", "recharge_threshold=100mV"];
    // VSYSMIN is at its default before the reload and after it, and that default is not known here.
    let expected = json!([[0x0F, 0x82], [0x0A, 0xE1], [0x03, 100], [0x01, 1440], [0x0F, 0xA2]]);
    assert_eq!(writes(&given), expected);
}

#[test]
fn setting_that_every_config_gives_is_no_guess() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("tuned.yaml");
    let description = "\
format: 1
device: TUNED1
bus: { i2c: { address: 0x31 } }
registers:
  CTRL: { address: 0, fields: { TUNE: { bits: 7-4 }, LEVEL: { bits: 3-0, values: code * 5 mA } } }
settings:
  tune: { field: CTRL.TUNE, always: 9 }
  level: { field: CTRL.LEVEL }
";
    std::fs::write(&path, description).unwrap();

    let arguments = [path.to_str().unwrap(), "level=20mA"];
    assert_eq!(writes(&arguments), json!([[0, 0x94]]));
    assert_eq!(encode(&arguments)["warnings"], json!([]));
}

#[test]
fn precondition_sees_what_earlier_writes_have_done_to_the_chip() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("chip.yaml");
    let text = "format: 1
device: HEATER
bus: { i2c: { address: 0x22 } }
registers:
  FLAGS: { address: 4, reset: 0x02, fields: { HOT: { bits: 1, access: w1c } } }
  CMD: { address: 5, reset: 0x00, fields: { LOAD: { bits: 0, access: trigger } } }
  OUT: { address: 6, reset: 0x00, fields: { POWER: { bits: 2-0 }, BIAS: { bits: 7-6 } } }
settings:
  power: { field: OUT.POWER, requires: { FLAGS.HOT: 0 } }
  bias: { field: OUT.BIAS, requires: { CMD.LOAD: 0 } }
actions:
  restart: { steps: [{ write: { FLAGS.HOT: 1 } }, { write: { power: 5 } }] }
  rebias: { steps: [{ write: { CMD.LOAD: 1 } }, { write: { bias: 1 } }] }
  force: { steps: [{ write: { power: 5 } }] }
";
    std::fs::write(&file, text).unwrap();
    let file = file.to_str().unwrap();

    assert_eq!(writes(&[file, "restart"]), json!([[4, 0x02], [6, 0x05]]));
    assert_eq!(writes(&[file, "rebias"]), json!([[5, 0x01], [6, 0x40]]));
    assert!(regsmith(&["encode", file, "force"]).fault().contains("only while FLAGS.HOT is 0"));
}

#[test]
fn action_over_an_array_takes_an_index() {
    let call = |name| ["tests/chips/strings.yaml", name, "--board", "shunt=1Ω"];
    let dimmed = |name| encode(&call(name))["writes"][1]["name"].clone();
    assert_eq!([dimmed("blank[0]"), dimmed("blank[2]")], ["DIM[0]", "DIM[2]"]);

    for name in ["blank", "blank[3]"] {
        let error = regsmith(&[&["encode"], &call(name)[..]].concat()).fault();
        assert!(error.contains("`blank` needs an index: `blank[0]` to `blank[2]`"), "{error}");
    }
}
