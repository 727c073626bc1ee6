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

#[test]
fn each_page_of_an_array_is_kept() {
    let desk = Desk::of(
        "
page_select: BANK.PAGE
registers:
  BANK: { address: 0, reset: 0, fields: { PAGE: { bits: 1-0 } } }
  LIMIT: { address: 1, page: 0, pages: 3, reset: 7, fields: { N: { bits: 7-0 } } }
  LAST: { address: 2, reset: 9, fields: { N: { bits: 7-0 } } }
settings: { limit: LIMIT.N }
",
    );
    desk.call("write limit[1]=5 --yes").success();
    let values = ["LIMIT[0]", "LIMIT[1]", "LIMIT[2]", "LAST"].map(|name| desk.value(name));
    assert_eq!(values, ["0x07", "0x05", "0x07", "0x09"]);
    assert_has(&desk.call("read limit[1]").success(), "limit[1]  5");
}

#[test]
fn file_serves_one_command_at_a_time() {
    let desk = Desk::new("bq21088");
    let other = fs::File::create(desk.path("chip.txt")).unwrap();
    other.lock().unwrap();
    assert_has(&desk.call("read").fault(), "another command is using");
}

#[test]
fn file_is_no_dump_of_another_part() {
    let desk = Desk::new("bq24250");
    desk.call("read").success();
    let file = desk.path("chip.txt").display().to_string();
    assert_has(&regsmith(&["decode", "bq21088", &file]).fault(), "keeps a \"bq24250\"");
}

#[test]
fn diff_refuses_a_reading_that_lacks_its_bits() {
    let desk = Desk::new("bq21088");
    let whole = desk.put("whole.json", &desk.call("read --json").success());
    desk.call("write charge_voltage=4.6V --yes").success();

    for (line, advice) in
        [("read charge_voltage STAT0 --json", "with `all`"), ("read", "with `--json`")]
    {
        let saved = desk.put("saved", &desk.call(line).success());
        assert_has(&regsmith(&["diff", "--part", "bq21088", &whole, &saved]).fault(), advice);
    }
}
