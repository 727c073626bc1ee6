//! The procedures of settings on pins, and of a pin that wakes the bus.

use std::collections::BTreeMap;

use super::{Binding, Call, Input, Instruction, Predicate, Procedure, Subject, Value, inputs};
use crate::model::{Part, PinContent, PinId, PinSetting};

pub(super) fn pin_procedures(part: &Part) -> Vec<Procedure> {
    if part.has_bus() {
        return (0..part.pins.len()).filter_map(|at| awake(part, PinId(at))).collect();
    }

    let mut procedures = Vec::new();
    for (at, setting) in part.pin_settings.iter().enumerate() {
        let mut body = Vec::from_iter(setting.pins.iter().map(|pin| Instruction::ReadDriven(*pin)));
        body.push(Instruction::Return(Value::PinSetting(at)));
        procedures.push(Procedure { subject: Subject::PinGetter(at), body });

        for input in inputs(part, setting.content()) {
            let mut body = drive(setting);
            if input == Input::Quantity {
                body.insert(0, Instruction::Let(Binding::Encoded));
                body.push(Instruction::Return(Value::Step));
            } else {
                body.push(Instruction::Return(Value::Nothing));
            }
            procedures.push(Procedure { subject: Subject::PinSetter(at, input), body });
        }
    }
    procedures
}

/// Puts the setter's code on the pins, in the order that is safe for it.
fn drive(setting: &PinSetting) -> Vec<Instruction> {
    let in_order = |order: &[usize]| -> Vec<Instruction> {
        let bit = |at: usize| (setting.pins.len() - 1 - at) as u32;
        order.iter().map(|at| Instruction::Drive(setting.pins[*at], bit(*at))).collect()
    };
    let PinContent::Coded(_, orders) = &setting.content else { return in_order(&[0]) };

    let mut codes = BTreeMap::<&[usize], Vec<(u64, u64)>>::new();
    for (code, order) in (0..).zip(orders) {
        codes.entry(order).or_default().push((code, code));
    }
    let mut chain = codes.pop_last().map_or(Vec::new(), |(order, _)| in_order(order));
    for (order, codes) in codes {
        let when = Predicate::SetterCodeAmong(codes);
        chain = vec![Instruction::If { when, then: in_order(order), otherwise: chain }];
    }
    chain
}

fn awake(part: &Part, pin: PinId) -> Option<Procedure> {
    let (level, after) = part[pin].wakes_bus?;
    let body = vec![
        Instruction::Wait(after),
        Instruction::Call(Call::Work),
        Instruction::Return(Value::Output),
    ];
    let body = vec![Instruction::Holding { pin, level, body }];
    Some(Procedure { subject: Subject::Awake(pin), body })
}
