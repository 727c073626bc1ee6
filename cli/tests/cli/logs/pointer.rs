//! Where the register pointer is, and where it goes.

use super::{chip, held, run};
use crate::run::{outline, sigrok, trace};

const BYTES: &str = "registers:
  A: { address: 0, fields: { V: { bits: 7-0 } } }
  B: { address: 1, fields: { V: { bits: 7-0 } } }";

#[test]
fn pointer_stays_where_the_description_denies_that_it_advances() {
    let still = chip(&format!("auto_increment: false\n{BYTES}"));
    for (log, expected) in [
        ("=> i2c md 21 0 2\n0000: 11 12    ..".to_owned(), &["read A=11 A=12"][..]),
        (sigrok("[ w21 00 11 12 ]"), &["write A=11 A=12"]),
        (sigrok("80,00,00/FF,11,12"), &["read A=11 A=12"]),
        (sigrok("[ w21 00 [ r21 11 - ] [ r21 12 - ]"), &["read A=11", "read A=12"]),
    ] {
        assert_eq!(outline(&trace(&still.path, &log)), expected, "{log}");
        assert_eq!(held(&still.path, &log), ["A=12"], "{log}");
    }

    let dump = "$ i2cdump -y -r 0-1 1 0x21 i\n00: 11 11";
    assert!(run("decode", &still.path, dump).fault().contains("dump in mode `b`"));

    let silent = chip(BYTES);
    assert_eq!(held(&silent.path, &sigrok("[ w21 00 11 12 ]")), ["A=11", "B=12"]);
}
