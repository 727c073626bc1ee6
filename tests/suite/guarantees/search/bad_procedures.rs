//! Procedures and tables that are broken on purpose. The search finds each fault, and gives the
//! least that it takes to show it.

use regsmith_cli::part::load;
use regsmith_cli::search::{Finding, Interpreter, Options, Rule, search};
use regsmith_codegen::lowered::{
    Binding, Choice, Decoding, Failure, Input, Instruction, Lowered, Predicate, Route, Row, Stage,
    Subject, Value, Write,
};
use regsmith_codegen::model::Content;

const OPTIONS: Options = Options { seed: 0, sequences: 1000 };

fn victim() -> Lowered {
    load("suite/guarantees/search/charger.yaml").unwrap()
}

/// What the search finds in the part once `change` has broken it.
fn found(change: impl FnOnce(&mut Lowered)) -> Finding {
    let mut part = victim();
    change(&mut part);
    search(&part, &Interpreter, OPTIONS, &mut |_| {}).finding.expect("a finding")
}

/// Its rule, and each turn with only the names in its arguments and with its mishap. The fields of
/// its start come first.
fn outline(finding: &Finding) -> (Rule, String) {
    let mut lines = Vec::from_iter(finding.start.iter().map(|(name, _)| name.clone()));
    for turn in &finding.turns {
        let Some((method, arguments)) = turn.text.split_once('(') else {
            lines.push(turn.text.clone());
            continue;
        };
        let names = arguments.split(", ").filter_map(|pair| Some(pair.split_once(" = ")?.0));
        let mishaps = turn.steps.iter().filter(|step| step.mishap.is_some());
        let marks = "!".repeat(mishaps.count());
        lines.push(format!("{method}({}){marks}", Vec::from_iter(names).join(" ")));
    }
    (finding.rule, lines.join(", "))
}

#[track_caller]
fn assert_found(finding: &Finding, rule: Rule, any: &[&str]) {
    let (found, turns) = outline(finding);
    // Either call takes the same way to the chip.
    let either = turns.replace("maintain(", "apply(");
    assert!(
        found == rule && (any.contains(&&*turns) || any.contains(&&*either)),
        "{turns}\n{finding}"
    );
}

fn position(part: &Lowered, name: &str) -> usize {
    part.settings.iter().position(|setting| setting.name == name).unwrap()
}

fn body(part: &mut Lowered, subject: Subject) -> &mut Vec<Instruction> {
    &mut part.procedures.iter_mut().find(|own| own.subject == subject).unwrap().body
}

/// The one write of the setter of `led`.
fn led_write(part: &mut Lowered) -> &mut Write {
    let subject = Subject::Setter(position(part, "led"), Input::Flag);
    let mut instructions = body(part, subject).iter_mut();
    instructions
        .find_map(|own| if let Instruction::Write(write) = own { Some(write) } else { None })
        .unwrap()
}

fn row<'a>(part: &'a mut Lowered, name: &str) -> &'a mut Row {
    let fields = part.settings[position(part, name)].fields.clone();
    part.config.as_mut().unwrap().rows.iter_mut().find(|row| row.fields == fields).unwrap()
}

fn mapping(part: &Lowered, name: &str) -> usize {
    let Content::Coded(id) = part.settings[position(part, name)].content else { panic!("{name}") };
    id.0
}

/// What a method does after a refusal, and what it does before.
fn on_refusal(part: &mut Lowered, subject: Subject) -> [&mut Vec<Instruction>; 2] {
    match body(part, subject).last_mut() {
        Some(Instruction::OnRefusal { body, closing }) => [closing, body],
        _ => panic!("{subject:?} has no closing"),
    }
}

#[test]
fn sound_part_passes() {
    let report = search(&victim(), &Interpreter, Options { sequences: 60, ..OPTIONS }, &mut |_| {});
    assert!(report.finding.is_none(), "{report}");
    assert!(report.mishaps > 100 && report.calls > 2 * report.mishaps, "{report}");
}

#[test]
fn step_above_the_request_is_found() {
    let finding = found(|part| {
        let at = mapping(part, "input_current_limit");
        let arms = &mut part.conversions[at].encoder.as_mut().unwrap().arms;
        let last = arms.len() - 1;
        arms[last - 1].1 = arms[last].1;
    });
    assert_found(
        &finding,
        Rule::NoOvershoot,
        &["set_input_current_limit()", "apply(input_current_limit)"],
    );
}

#[test]
fn number_that_selects_a_mode_is_found() {
    let finding = found(|part| {
        let at = mapping(part, "input_current_limit");
        let arms = &mut part.conversions[at].encoder.as_mut().unwrap().arms;
        arms[0].1 = Choice::One { code: 3, value: 100_000 };
    });
    let calls = ["set_input_current_limit()", "apply(input_current_limit)"];
    assert_found(&finding, Rule::NoModeForNumber, &calls);
}

#[test]
fn setter_that_clears_its_neighbour_is_found() {
    let finding = found(|part| led_write(part).update.keep[0] &= !0x01);
    assert_found(&finding, Rule::OwnSettingOnly, &["set_led()"]);
}

#[test]
fn range_bit_out_of_turn_is_found() {
    let finding = found(|part| {
        let subject = Subject::Setter(position(part, "charge_current"), Input::Quantity);
        let goes_first = body(part, subject).iter_mut().find_map(|own| match own {
            Instruction::Let(Binding::Flag(_, goes_first)) => Some(goes_first),
            _ => None,
        });
        let goes_first = goes_first.unwrap();
        *goes_first = !goes_first.clone();
    });
    assert_eq!(finding.rule, Rule::NoOvershoot, "{finding}");
    assert!(outline(&finding).1.ends_with("set_charge_current()") && finding.turns.len() == 1);
}

#[test]
fn trigger_that_is_set_by_the_way_is_found() {
    let finding = found(|part| led_write(part).update.set[0] |= 0x08);
    assert_found(&finding, Rule::OtherBitsIdle, &["set_led()"]);
}

#[test]
fn reserved_bit_that_is_cleared_is_found() {
    let finding = found(|part| led_write(part).update.keep[0] &= !0x80);
    assert_found(&finding, Rule::OtherBitsIdle, &["bit 7 of CTRL, set_led()"]);
}

#[test]
fn event_that_a_setter_swallows_is_found() {
    let finding = found(|part| led_write(part).route = Route::Byte);
    let turns = [
        "the chip raises DONE, set_led(), take_events()",
        "the chip raises DONE, set_led(), peek_events()",
        "the chip raises DONE, set_led(), ctrl()",
    ];
    assert_found(&finding, Rule::NoEventLost, &turns);
}

#[test]
fn undocumented_code_that_decodes_is_found() {
    let finding = found(|part| {
        let at = mapping(part, "ldo_level");
        part.conversions[at].decoder.arms.push((vec![(3, 3)], Decoding::Name(0)));
    });
    assert_found(&finding, Rule::AnyByteDecodes, &["ldo_level, ldo_level()"]);
}

#[test]
fn write_after_a_bus_error_is_found() {
    let finding = found(|part| {
        let again = vec![Instruction::Write(led_write(part).clone())];
        let body = body(part, Subject::Setter(position(part, "led"), Input::Flag));
        *body = vec![Instruction::Finally { body: body.clone(), closing: again }];
    });
    assert_found(&finding, Rule::BusErrorEnds, &["set_led()!"]);
}

#[test]
fn limit_that_loosens_first_is_found() {
    let finding = found(|part| row(part, "input_current_limit").rising = Stage::SwitchOff);
    let calls =
        ["apply(charge_voltage input_current_limit)", "apply(charge_current input_current_limit)"];
    assert_found(&finding, Rule::LimitsHoldTogether, &calls);
}

#[test]
fn off_that_a_refusal_swallows_is_found() {
    let finding = found(|part| on_refusal(part, Subject::Apply)[0].clear());
    assert_found(
        &finding,
        Rule::OffGetsThrough,
        &["STATE.BUSY, apply(charging_enabled ldo_level)"],
    );
}

#[test]
fn gate_that_stays_on_above_a_limit_is_found() {
    let finding = found(|part| {
        let gate = position(part, "charging_enabled");
        part.config.as_mut().unwrap().gates[0].must_close = Predicate::ConfigTurnsOff(gate);
    });
    assert_eq!((finding.rule, finding.turns.len()), (Rule::NoGateOnAboveLimit, 1), "{finding}");
    assert!(finding.turns[0].text.starts_with("maintain("), "{finding}");
}

#[test]
fn watchdog_that_goes_hungry_is_found() {
    let finding = found(|part| drop(on_refusal(part, Subject::Maintain)[1].remove(0)));
    assert_found(&finding, Rule::NoGateOnAboveLimit, &["maintain()"]);
}

#[test]
fn gate_that_goes_off_late_is_found() {
    let finding = found(|part| row(part, "charging_enabled").falling = Stage::GateOn);
    assert_eq!((finding.rule, finding.turns.len()), (Rule::GateInTurn, 1), "{finding}");
    assert_eq!(finding.turns[0].text.matches(" = ").count(), 2, "{finding}");
}

#[test]
fn reloaded_setting_that_is_not_put_back_is_found() {
    let finding = found(|part| {
        for slot in &mut part.config.as_mut().unwrap().slots {
            slot.reloads.clear();
        }
    });
    let turns = ["charge_voltage, set_recharge()", "charge_voltage, apply(recharge)"];
    assert_found(&finding, Rule::ReloadLosesNothing, &turns);
}

#[test]
fn unchecked_precondition_is_found() {
    let finding = found(|part| {
        let body = body(part, Subject::Setter(position(part, "ldo_level"), Input::Name));
        body.retain(|own| !matches!(own, Instruction::Require(_, Failure::Precondition)));
    });
    assert_found(&finding, Rule::Precondition, &["STATE.BUSY, set_ldo_level()"]);
}

#[test]
fn maintain_that_does_not_check_its_work_is_found() {
    let finding = found(|part| {
        let [_, body] = on_refusal(part, Subject::Maintain);
        let Some(Instruction::Loop(round)) = body.last_mut() else { panic!("no loop") };
        round.push(Instruction::Return(Value::Constant(true)));
    });
    let (rule, turns) = outline(&finding);
    assert!(
        rule == Rule::TrueAnswer && turns.starts_with("maintain(") && turns.ends_with(")!"),
        "{finding}"
    );
    assert_eq!(finding.turns[0].text.matches(" = ").count(), 1, "{finding}");
}

#[test]
fn finding_reads_as_a_sequence() {
    let finding = found(|part| row(part, "input_current_limit").rising = Stage::SwitchOff);
    insta::assert_snapshot!("finding", finding.to_string());
}

#[test]
fn same_seed_gives_the_same_report_and_another_seed_another() {
    let report =
        |seed| search(&victim(), &Interpreter, Options { seed, sequences: 10 }, &mut |_| {}).calls;
    assert_eq!(report(1), report(1));
    assert_ne!(report(1), report(2));
}
