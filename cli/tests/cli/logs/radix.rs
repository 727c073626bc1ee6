//! Dumps whose numbers are in more than one radix.

use super::{chip, held, run};

const FLAT: &str =
    "registers:\n  R: { address: 0, count: 40, stride: 1, fields: { V: { bits: 7-0 } } }";

#[test]
fn addresses_that_count_from_9_to_10_are_decimal() {
    let flat = chip(FLAT);
    let expected = ["R[8]=A8", "R[9]=A9", "R[10]=B0", "R[11]=B1"];
    for log in [
        "reg 08 value a8\nreg 09 value a9\nreg 10 value b0\nreg 11 value b1",
        "08: a8\n09: a9\n10: b0\n11: b1",
        "REG8=0xA8 REG9=0xA9 REG10=0xB0 REG11=0xB1",
        "address,value\n8,a8\n9,a9\n10,b0\n11,b1",
    ] {
        assert_eq!(held(&flat.path, log), expected, "{log}");
    }
    assert_eq!(held(&flat.path, "18: a8\n19: a9\n20: b0\n21: b1")[2], "R[20]=B0");
}

#[test]
fn addresses_stay_hexadecimal_where_anything_shows_it() {
    let flat = chip(FLAT);
    assert_eq!(held(&flat.path, "08: a8\n09: a9\n10: b0\n1a: b1")[2], "R[16]=B0");
    let log = "08: a8\n09: a9\n10: b0\n11: b1";
    assert_eq!(held(&format!("{} --radix hex", flat.path), log)[2], "R[16]=B0");

    let apart = chip(
        "registers:\n  A: { address: 8, count: 2, stride: 1, fields: { V: { bits: 7-0 } } }\n  \
         B: { address: 0x10, count: 2, stride: 1, fields: { V: { bits: 7-0 } } }",
    );
    assert_eq!(held(&apart.path, log)[2], "B[0]=B0");
}

#[test]
fn addresses_that_may_be_in_either_radix_give_nothing() {
    let flat = chip(FLAT);
    let log = "02: a2\n09: a9\n10: b0\n14: b4";
    assert_eq!(held(&flat.path, log), ["R[2]=A2", "R[9]=A9"]);
    assert!(run("decode", &flat.path, log).stderr.contains("give `--radix`"));

    let rows = format!("00:{0}\n08:{0}\n16:{0}", " a1".repeat(8));
    assert!(run("decode", &flat.path, &rows).fault().contains("count in decimal"));
    assert_eq!(held(&flat.path, &rows.replace("16:", "10:")).len(), 24);
}

#[test]
fn value_may_be_repeated_in_binary() {
    for bits in ["00110010b", "0011_0010B", "b00110010", "0b00110010", "00110010"] {
        assert_eq!(held("bq21088", &format!("REG 03 : 0x32 {bits}")), ["VBAT_CTRL=32"], "{bits}");
    }
    assert_eq!(held("bq21088", "REG 03 : 00110010b"), ["VBAT_CTRL=32"]);
    assert_eq!(held("ina226", "REG 05 : 0x0A01 0000101000000001b"), ["CALIBRATION=A01"]);
    run("decode", "bq21088", "REG 03 : 0x32 00110011b").fault();
}
