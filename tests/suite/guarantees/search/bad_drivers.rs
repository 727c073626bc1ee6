//! The oracle itself: for each guarantee, raw writes that keep it and raw writes that break it.
//!
//! The chip is a BQ25798 for one cell, which starts out charging to 4.2 V at 1 A.

use std::cell::RefCell;
use std::rc::Rc;
use std::sync::LazyLock;

use regsmith::Error;
use regsmith::embedded_hal::i2c::I2c;
use regsmith_cli::part::load;
use regsmith_cli::search::calls::{Answer, Asked, Call, Method, Outcome, Turn};
use regsmith_cli::search::specimen::Specimen;
use regsmith_cli::search::{Driver, Drivers, Random, Rule, Run, Wire, specimens};
use regsmith_codegen::lowered::Lowered;

type Entry = (&'static str, Asked);
type Write = &'static [u8];

const ON: Asked = Asked::ON;
const OFF: Asked = Asked::OFF;

const FEED: Write = &[0x10, 0x8D];
const CHARGING_OFF: Write = &[0x0F, 0x82];
const CHARGING_ON: Write = &[0x0F, 0xA2];
const ICO_OFF: Write = &[0x0F, 0xA2];
const ICO_ON: Write = &[0x0F, 0xB2];
const MPPT_ON: Write = &[0x15, 0xAB];
const OTG_ON: Write = &[0x12, 0x40];
const OTG_3_V: Write = &[0x0B, 0x00, 20];
const TO_4350_MV: Write = &[0x01, 0x01, 0xB3];
const TO_200_MA: Write = &[0x03, 0x00, 20];
const TO_40_MA: Write = &[0x03, 0x00, 4];
const RECHARGE_100_MV: Write = &[0x0A, 0x21];

const HIGHER_VOLTAGE: Entry = ("charge_voltage", Asked::Number(4_350_000));
const TWO_CELLS: Entry = ("charge_voltage", Asked::Number(8_400_000));
const LOWER_CURRENT: Entry = ("charge_current", Asked::Number(200_000));
const RECHARGE: Entry = ("recharge_threshold", Asked::Number(100_000));

struct Trial {
    /// What the chip has been sent before the call.
    earlier: &'static [Write],
    method: Method,
    request: &'static [Entry],
    outcome: Outcome,
}

const APPLY: Trial =
    Trial { earlier: &[], method: Method::Apply, request: &[], outcome: Ok(Answer::Done) };

static PART: LazyLock<Lowered> = LazyLock::new(|| load("bq25798").unwrap());

/// A driver that makes the writes which it is given, whatever the call.
#[derive(Clone)]
struct Scripted(Rc<RefCell<(Vec<Write>, Outcome)>>);

impl Drivers for Scripted {
    fn make<'s>(&self, _: &'s Specimen<'s>, wire: Wire) -> Option<Box<dyn Driver + 's>> {
        Some(Box::new(OnWire(self.clone(), wire)))
    }
}

struct OnWire(Scripted, Wire);

impl Driver for OnWire {
    fn call(&mut self, _: &Call) -> Outcome {
        let Self(Scripted(script), wire) = self;
        let (writes, outcome) = script.borrow().clone();
        for bytes in writes {
            wire.write(0x6B, bytes).unwrap();
        }
        outcome
    }
}

impl Trial {
    /// The rule that a driver breaks if it makes these writes.
    fn broken_by(&self, writes: &[Write]) -> Option<Rule> {
        let specimen = &specimens(&PART, &mut Random(0))[0];
        let script = Rc::new(RefCell::new((self.earlier.to_vec(), Ok(Answer::Done))));
        let mut run = Run::new(specimen, &Scripted(script.clone())).unwrap();
        run.play(&Turn::Call(Call::Status, None));

        *script.borrow_mut() = (writes.to_vec(), self.outcome.clone());
        let request =
            self.request.iter().map(|(name, asked)| (specimen.named(name).unwrap(), *asked));
        let call = Call::Config(self.method, request.collect(), None);
        run.play(&Turn::Call(call, None)).unwrap().breach.map(|breach| breach.rule)
    }
}

#[test]
fn loosening_before_tightening_is_caught() {
    let trial = Trial { request: &[HIGHER_VOLTAGE, LOWER_CURRENT], ..APPLY };
    assert_eq!(trial.broken_by(&[TO_200_MA, TO_4350_MV]), None);
    assert_eq!(trial.broken_by(&[TO_4350_MV, TO_200_MA]), Some(Rule::LimitsHoldTogether));
    assert_eq!(trial.broken_by(&[TO_200_MA]), Some(Rule::RightStep));
}

#[test]
fn undocumented_code_on_the_way_is_caught() {
    let trial = Trial { request: &[LOWER_CURRENT], ..APPLY };
    assert_eq!(trial.broken_by(&[TO_200_MA]), None);
    assert_eq!(trial.broken_by(&[TO_40_MA, TO_200_MA]), Some(Rule::NoForbiddenCode));
}

#[test]
fn refusal_that_swallows_off_is_caught() {
    let request = &[TWO_CELLS, ("charging_enabled", OFF)];
    let trial = Trial { request, outcome: Err(Error::OutOfRange), ..APPLY };
    assert_eq!(trial.broken_by(&[CHARGING_OFF]), None);
    assert_eq!(trial.broken_by(&[]), Some(Rule::OffGetsThrough));
}

#[test]
fn gate_left_on_above_a_limit_is_caught() {
    let request = &[TWO_CELLS, LOWER_CURRENT];
    let trial =
        Trial { method: Method::Maintain, request, outcome: Err(Error::OutOfRange), ..APPLY };
    assert_eq!(trial.broken_by(&[FEED, CHARGING_OFF]), None);
    assert_eq!(trial.broken_by(&[FEED]), Some(Rule::NoGateOnAboveLimit));
    assert_eq!(trial.broken_by(&[CHARGING_OFF]), Some(Rule::NoGateOnAboveLimit));

    let within = Trial { request: &[TWO_CELLS], ..trial };
    assert_eq!(within.broken_by(&[FEED]), None);
    assert_eq!(within.broken_by(&[FEED, CHARGING_OFF]), Some(Rule::NoGateOnAboveLimit));
}

#[test]
fn gate_out_of_turn_is_caught() {
    let request = &[("otg_voltage", Asked::Number(3_000_000)), ("otg_enabled", ON)];
    let on = Trial { request, ..APPLY };
    assert_eq!(on.broken_by(&[OTG_3_V, OTG_ON]), None);
    assert_eq!(on.broken_by(&[OTG_ON, OTG_3_V]), Some(Rule::GateInTurn));

    let off = Trial { request: &[HIGHER_VOLTAGE, ("charging_enabled", OFF)], ..APPLY };
    assert_eq!(off.broken_by(&[CHARGING_OFF, TO_4350_MV]), None);
    assert_eq!(off.broken_by(&[TO_4350_MV, CHARGING_OFF]), Some(Rule::GateInTurn));
}

#[test]
fn careless_reload_is_caught() {
    let trial = Trial { earlier: &[TO_200_MA], request: &[RECHARGE], ..APPLY };
    assert_eq!(trial.broken_by(&[CHARGING_OFF, RECHARGE_100_MV, TO_200_MA, CHARGING_ON]), None);

    let careless: [&[Write]; 4] = [
        &[RECHARGE_100_MV, TO_200_MA],
        &[CHARGING_OFF, RECHARGE_100_MV, CHARGING_ON],
        &[CHARGING_OFF, RECHARGE_100_MV, CHARGING_ON, TO_200_MA],
        &[CHARGING_OFF, RECHARGE_100_MV, RECHARGE_100_MV, TO_200_MA, CHARGING_ON],
    ];
    for writes in careless {
        assert_eq!(trial.broken_by(writes), Some(Rule::ReloadLosesNothing), "{writes:02X?}");
    }
}

#[test]
fn unmet_precondition_is_caught() {
    let request = &[("mppt_enabled", ON), ("input_current_optimizer_enabled", OFF)];
    let trial = Trial { earlier: &[ICO_ON], request, ..APPLY };
    assert_eq!(trial.broken_by(&[ICO_OFF, MPPT_ON]), None);
    assert_eq!(trial.broken_by(&[MPPT_ON, ICO_OFF]), Some(Rule::Precondition));
}

#[test]
fn stray_bits_are_caught() {
    let trial = Trial { request: &[("termination_enabled", OFF)], ..APPLY };
    assert_eq!(trial.broken_by(&[&[0x0F, 0xA0]]), None);
    // With the optimizer on, with FORCE_ICO, and with a write of another register.
    assert_eq!(trial.broken_by(&[&[0x0F, 0xB0]]), Some(Rule::OwnSettingOnly));
    assert_eq!(trial.broken_by(&[&[0x0F, 0xA8]]), Some(Rule::OtherBitsIdle));
    assert_eq!(trial.broken_by(&[&[0x0F, 0xA0], &[0x12, 0x00]]), Some(Rule::OwnSettingOnly));
}

#[test]
fn false_answers_are_caught() {
    let verify = |request, holds| {
        let outcome = Ok(Answer::Value(holds));
        Trial { method: Method::Verify, request, outcome, ..APPLY }.broken_by(&[])
    };
    assert_eq!(verify(&[LOWER_CURRENT], OFF), None);
    assert_eq!(verify(&[LOWER_CURRENT], ON), Some(Rule::TrueAnswer));
    assert_eq!(verify(&[("charging_enabled", ON)], OFF), Some(Rule::TrueAnswer));

    let refused = |error| Trial { request: &[LOWER_CURRENT], outcome: Err(error), ..APPLY };
    assert_eq!(refused(Error::OutOfRange).broken_by(&[]), Some(Rule::RightStep));
    assert_eq!(refused(Error::Precondition).broken_by(&[]), Some(Rule::TrueAnswer));
    assert_eq!(refused(Error::Bus(())).broken_by(&[]), Some(Rule::BusErrorEnds));
}
