//! `read --watch`.

use super::Desk;

/// Its level rises 25 ms after power-on, and its mode has a name that a spreadsheet would run.
const RISING: &str = r#"
registers:
  LEVEL: { address: 0, access: r, reset: 4, fields: { CODE: { bits: 7-0, values: code * 0.5 V } } }
  STATE: { address: 1, access: r, reset: 1, fields: { "=SUM(A1,A2)": { bits: 0 }, "-5V": { bits: 1 } } }
measurements:
  level: { value: LEVEL.CODE }
simulation:
  rules:
    It rises: { upon: power_on, after: 25 ms, sets: { LEVEL.CODE: 2.5 V } }
"#;

#[test]
fn only_changes_are_printed() {
    let printed = Desk::of(RISING).call("read level --watch 10ms --count 6").success();
    assert_eq!(printed, "    0.000  level  2 V\n    0.030  level  2 V → 2.5 V\n");
}

#[test]
fn json_has_a_line_for_each_change() {
    let printed = Desk::of(RISING).call("read --watch 10ms --count 6 --json").success();
    let mut readings = Vec::new();
    for line in printed.lines() {
        let json: serde_json::Value = serde_json::from_str(line).unwrap();
        readings.push(
            [&json["time"], &json["measurements"]["level"]["value"]]
                .map(|each| each.as_f64().unwrap()),
        );
    }
    assert_eq!(readings, [[0.0, 2.0], [0.03, 2.5]]);
}

#[test]
fn csv_has_a_row_for_each_reading_and_no_formula() {
    let desk = Desk::of(&RISING.replace("  STATE:", "  \"@STATE\":"));
    let printed = desk.call("read --watch 20ms --count 3 --csv").success();
    let expected = "time,level (V),'@STATE.-5V,\"'@STATE.=SUM(A1,A2)\"\n\
        0.000,2.0,0,1\n0.020,2.0,0,1\n0.040,2.5,0,1\n";
    assert_eq!(printed, expected);
}

#[test]
fn flag_that_comes_again_is_news() {
    let desk = Desk::of(
        "registers:\n  FLAGS: { address: 0, access: rc, reset: 1, fields: { TICK: { bits: 0 } } }\n\
         simulation: { rules: { It ticks: { upon: { read: FLAGS }, after: 1 ms, sets: { FLAGS.TICK: 1 } } } }\n",
    );
    let printed = desk.call("read FLAGS --watch 10ms --count 2").success();
    assert_eq!(printed, "    0.000  FLAGS.TICK  true\n    0.010  FLAGS.TICK  true again\n");
}

#[test]
fn failed_reading_leaves_a_gap_and_fails_the_watch() {
    // Its page can only be checked, and after 15 ms it is on another.
    let desk = Desk::of(
        "page_check: BANK.PAGE\n\
         registers:\n  \
           BANK: { address: 0, reset: 0, fields: { PAGE: { bits: 0 } } }\n  \
           DATA: { address: 1, page: 0, reset: 7, fields: { N: { bits: 7-0 } } }\n\
         simulation: { rules: { It turns: { upon: power_on, after: 15 ms, sets: { BANK.PAGE: 1 } } } }\n",
    );
    let outcome = desk.call("read DATA --watch 10ms --count 4 --csv");
    assert_eq!(outcome.stdout, "time,DATA.N\n0.000,7\n0.010,7\n0.020,\n0.030,\n", "{outcome:#?}");
    assert_eq!((outcome.status, outcome.stderr.matches("cannot read DATA").count()), (Some(1), 1));
}
