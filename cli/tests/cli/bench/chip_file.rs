//! `--on sim:FILE`.

use std::fs;

use super::{Desk, assert_has};
use crate::run::regsmith;

#[test]
fn without_a_file_each_call_has_a_new_chip() {
    regsmith(&["write", "bq21088", "--on", "sim", "charge_voltage=4.1V", "--yes"]).success();
    assert_has(&regsmith(&["read", "bq21088", "--on", "sim", "charge_voltage"]).success(), "4.2 V");
}

#[test]
fn what_is_under_way_goes_on_in_the_next_call() {
    let desk = Desk::new("scd41");
    assert_has(&desk.call("run next_sample").fault(), "in time");
    desk.call("run start").success();
    assert_has(&desk.call("run next_sample").success(), "400 ppm");
}

#[test]
fn watchdog_counts_on_from_call_to_call() {
    let desk = Desk::of(
        "
registers: { LIMIT: { address: 0, reset: 20, fields: { I: { bits: 7-0 } } } }
settings: { limit: LIMIT.I }
actions: { idle: { steps: [wait: 6 s] } }
watchdog: { timeouts: [{ when: {}, after: 10 s }], fed_by: write }
",
    );
    desk.call("write limit=5 --yes").success();
    for left in ["0x05", "0x14"] {
        desk.call("run idle").success();
        assert_eq!(desk.value("LIMIT"), left);
    }
}

#[test]
fn file_that_is_not_this_chips_is_left_as_it_is() {
    let desk = Desk::new("bq21088");
    desk.call("read").success();
    let own = fs::read_to_string(desk.path("chip.txt")).unwrap();

    for (text, problem) in [
        ("Notes\n".to_owned(), "keeps no simulated chip"),
        (own.replace("BQ21088", "BQ21061"), "line 1 of"),
        (own.replace("= 0x46", "= 0x446"), "line 6 of"),
        (own.replace("VBAT_CTRL", "VBAT_CTL"), "line 6 of"),
        (own.replace("{},{}]", "{}"), "line 16 of"),
    ] {
        desk.put("chip.txt", &text);
        assert_has(&desk.call("read").fault(), problem);
        assert_eq!(fs::read_to_string(desk.path("chip.txt")).unwrap(), text);
    }
}
