//! What the compiler concludes from steps, where some run only sometimes.

use std::fs;

use regsmith_cli::commands::encode::{self, EncodeFormat};
use regsmith_cli::commands::generate;
use regsmith_cli::values::board::Board;
use regsmith_codegen::lowered::{Instruction, Lowered, Read, Subject};

const CHARGER: &str = "\
format: 1
device: Sometimes
bus: { i2c: { address: 0x6A } }
pins: { CE: { direction: input } }
registers:
  CTRL: { address: 0, reset: 0, fields: { ON: { bits: 7 }, LAMP: { bits: 0 } } }
  VOLTS: { address: 1, reset: 0, fields: { V: { bits: 3-0, values: 4 V + code * 10 mV } } }
  AMPS: { address: 2, reset: 0, fields: { A: { bits: 3-0, values: code * 10 mA } } }
  STAT: { address: 3, access: r, reset: 0b0xxxxxxx, fields: { COLD: { bits: 7 }, HOT: { bits: 0 } } }
  FLAGS: { address: 4, access: rc, fields: { TIMER: { bits: 0 } } }
  MORE: { address: 5, reset: 0, fields: { N: { bits: 7-0 } } }
flags:
  FLAGS.TIMER: { until: [{ CTRL.ON: 0 }] }
settings:
  charge_voltage: VOLTS.V
  charge_current: AMPS.A
  charging_enabled: { field: CTRL.ON, gate: true }
";

fn with(more: &str) -> Lowered {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("part.yaml");
    fs::write(&path, CHARGER.to_owned() + more).unwrap();
    generate::load(&[path]).unwrap().parts.remove(0)
}

fn action(part: &Lowered) -> Subject {
    Subject::Action(part.actions.iter().position(|action| action.name == "act").unwrap())
}

/// With an action `act` of these steps, and one that it may run.
fn acting(steps: &str) -> Lowered {
    with(&format!(
        "actions: {{ act: {{ steps: [{steps}] }}, raise: {{ steps: [write: {{ AMPS.A: 9 }}] }} }}"
    ))
}

#[test]
fn guard_lends_an_action_only_if_no_way_through_it_can_start_a_charge() {
    let on = "write: { CTRL.ON: 1 }";
    for (steps, is_lent) in [
        (format!("{{ {on}, when: {{ CTRL.ON: 1 }} }}"), true),
        (
            format!(
                "expect: [{{ CTRL.ON: 1, STAT.HOT: 0 }}, {{ CTRL.ON: 1, STAT.COLD: 0 }}], {on}"
            ),
            true,
        ),
        (format!("{{ {on}, when: {{ STAT.HOT: 0 }} }}"), false),
        (format!("{{ {on}, when: [{{ CTRL.ON: 1 }}, {{ STAT.HOT: 0 }}] }}"), false),
        (format!("expect: [{{ CTRL.ON: 1 }}, {{ STAT.HOT: 0 }}], {on}"), false),
        (format!("{{ expect: {{ CTRL.ON: 1 }}, when: {{ STAT.HOT: 0 }} }}, {on}"), false),
        (format!("{{ read: STAT, when: {{ CTRL.ON: 1 }} }}, {on}"), false),
        ("{ run: raise, when: { STAT.HOT: 0 } }".to_owned(), false),
        ("write: { CTRL: 0x80 }".to_owned(), false),
        ("drive: { CE: on }".to_owned(), false),
    ] {
        let part = acting(&steps);
        assert_eq!(part.charger.as_ref().unwrap().cell.lends(action(&part)), is_lent, "{steps}");
    }
}

#[test]
fn flag_is_drained_though_the_first_write_that_ends_it_is_left_out() {
    let part = acting(
        "{ write: { CTRL.ON: 0 }, when: { STAT.HOT: 1 } }, write: { CTRL.ON: 0 }, write: { CTRL.ON: 1 }",
    );
    let body = &part.procedure(action(&part)).unwrap().body;
    let drains = body.iter().position(|instruction| {
        matches!(instruction, Instruction::Read(Read(read), _) if part[read[0].0].name == "FLAGS")
    });
    let writes = body.iter().position(|instruction| matches!(instruction, Instruction::Write(_)));
    assert!(drains.unwrap() < writes.unwrap());
}

#[test]
fn config_cannot_name_a_setting_whose_steps_restore_only_sometimes() {
    for (when, in_config) in [("", true), (", when: { STAT.HOT: 0 }", false)] {
        let part = with(&format!(
            "  more: {{ field: MORE.N, before: [write: {{ CTRL.ON: 0 }}], after: [{{ restore: CTRL.ON{when} }}] }}"
        ));
        assert_eq!(part.settings[3].in_config, in_config);
    }
}

#[test]
fn encode_says_where_only_a_real_chip_can_decide() {
    let encode = |step: &str| {
        let part = acting(step);
        let board = Board::new(&part, &[]).unwrap();
        let answer = encode::run(&board, &["act".to_owned()], EncodeFormat::Text);
        answer.map(|answer| (answer.text.contains("MORE"), answer.warnings.concat()))
    };
    let when =
        |condition: &str| encode(&format!("{{ write: {{ MORE: 1 }}, when: {{ {condition} }} }}"));

    assert_eq!(when("CTRL.LAMP: 0").unwrap(), (true, String::new()));
    assert_eq!(when("CTRL.LAMP: 1").unwrap(), (false, String::new()));

    let (is_listed, warning) = when("STAT.COLD: 1").unwrap();
    assert!(!is_listed && warning.contains("takes some steps only if STAT.COLD is 1"), "{warning}");
    let refusal = when("STAT.HOT: 1").unwrap_err().to_string();
    assert!(refusal.contains("whether STAT.HOT is 1, which only the chip knows"), "{refusal}");

    let (_, warning) = encode("write: { MORE: 1 }, drive: { CE: on }").unwrap();
    assert_eq!(warning, "after 1 of the writes, a driver drives CE high");
}
