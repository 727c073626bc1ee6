//! What the names under `gives` come to: from the driver where it has a method for them, and
//! otherwise as `decode` would tell it.

use std::collections::BTreeMap;

use regsmith_codegen::formula::Kind;
use regsmith_codegen::lowered::{Answers, Subject};
use regsmith_codegen::model::{Claim, Content, Origin, Piece, Printed, Topic};

use super::chip::Payloads;
use super::compare::Found;
use crate::calls::Call;
use crate::commands::encode::perform::Performer;
use crate::interpreter::Answer;
use crate::values::board::Board;
use crate::values::reading::{Bits, field_value, measure};
use crate::values::value::{Value, reordered};

pub struct Results<'a> {
    pub board: &'a Board<'a>,
    pub performer: Performer<'a>,
    pub payloads: Payloads,
}

impl<'a> Results<'a> {
    pub fn of(&mut self, claim: &Claim) -> Found<'a> {
        let part = self.board.part;
        let position = claim.position;
        let table = |is_it: &dyn Fn(&Answers) -> bool| {
            Subject::Table(part.tables.iter().take_while(|table| !is_it(&table.answers)).count())
        };

        match claim.topic {
            Topic::Setting(at) => self.setting(at, claim),
            Topic::PinSetting(at) => {
                let kind = part.kind_of(part.pin_settings[at].content());
                self.ask(Subject::PinGetter(at), &[], kind, claim)
            }
            Topic::Measurement(at) => self.measurement(at, claim),
            Topic::States(at) => {
                let subject =
                    table(&|table| matches!(table, Answers::States(own, _) if *own == at));
                self.ask(subject, &[], None, claim)
            }
            Topic::ChargeState | Topic::Health => {
                let subject = table(&|table| matches!(table, Answers::Status { .. }));
                self.ask(subject, &[], None, claim)
            }
            Topic::Whole(origin) => self.whole(origin, claim),
            Topic::Field(piece) => self.field(piece, position, &claim.value),
            Topic::Pin(_)
            | Topic::Board(_)
            | Topic::Argument(_)
            | Topic::Input(_)
            | Topic::Variable(_) => Found::Exact(Value::None),
        }
    }

    fn setting(&mut self, at: usize, claim: &Claim) -> Found<'a> {
        let part = self.board.part;
        let setting = &part.settings[at];
        if part.procedure(Subject::Getter(at)).is_some() {
            let kind = part.kind_of(setting.content);
            return self.ask(Subject::Getter(at), &setting.counts, kind, claim);
        }

        let code = |field| self.performer.listing.chip.code(field, claim.position);
        Found::Exact(Value::of_setting(self.board, setting, code).unwrap_or(Value::None))
    }

    fn measurement(&mut self, at: usize, claim: &Claim) -> Found<'a> {
        let part = self.board.part;
        let measurement = &part.measurements[at];
        let origins = part.origins(&[measurement.formula]);
        let takes_a_record = origins.iter().any(|origin| matches!(origin, Origin::Record(_)));
        if !takes_a_record && part.procedure(Subject::Measurement(at)).is_some() {
            let kind = Some(measurement.domain.kind());
            return self.ask(Subject::Measurement(at), &measurement.counts, kind, claim);
        }

        let mut held = BTreeMap::new();
        for origin in origins {
            held.insert(origin, Bits::whole(self.bits(origin, claim.position)));
        }
        let value = measure(self.board, measurement, |origin| held.get(&origin));
        Found::Exact(value.unwrap_or(Value::None))
    }

    /// What a method of the driver gives. `kind` is that of any quantity.
    fn ask(
        &mut self,
        subject: Subject,
        counts: &[u32],
        kind: Option<&'a Kind>,
        claim: &Claim,
    ) -> Found<'a> {
        let call = Call::plain(subject, counts, claim.position);
        let answer = match self.performer.driver.call(subject, call.arguments, &mut ()) {
            Ok(answer) => answer,
            Err(error) => return Found::Error(error.to_string()),
        };

        match (&answer, Value::of_answer(&answer, kind)) {
            (Answer::Status(_, health), _) if claim.topic == Topic::Health => {
                Found::Exact(Value::Name(health.name()))
            }
            (Answer::Status(state, _), _) => Found::Exact(Value::Name(state.name())),
            (_, Value::Quantity(kind, value)) => Found::Raw(kind, value),
            (_, value) => Found::Exact(value),
        }
    }

    /// The little-endian bits of a register, an output or a record.
    fn bits(&self, origin: Origin, position: usize) -> Vec<u8> {
        let part = self.board.part;
        let position = if part.repeats_of(origin).is_empty() { 0 } else { position };
        if let Origin::Register(id) = origin {
            return self.performer.listing.chip.bits(id, position);
        }

        let reset = part.layout_of(origin).map(|layout| &layout.reset);
        self.payloads.get(&(origin, position)).or(reset).cloned().unwrap_or_default()
    }

    fn whole(&self, origin: Origin, claim: &Claim) -> Found<'a> {
        let bits = self.bits(origin, claim.position);
        match (&claim.value, self.board.part.layout_of(origin)) {
            (Printed::Bytes(_), Some(layout)) => {
                Found::Exact(Value::Bytes(reordered(&bits, layout.order)))
            }
            _ => Found::Code(bits),
        }
    }

    fn field(&self, piece: Piece, position: usize, printed: &Printed) -> Found<'a> {
        let part = self.board.part;
        let (field, bits) = (part.field_of(piece), self.bits(piece.origin, position));
        if field.content != Content::Bytes && matches!(printed, Printed::Whole(_)) {
            let code = field.get(&bits).to_le_bytes();
            return Found::Code(code[..field.width.div_ceil(8) as usize].to_vec());
        }

        let Some(layout) = part.layout_of(piece.origin) else { return Found::Exact(Value::None) };
        let selector = |id| self.performer.listing.chip.code(id, position);
        Found::Exact(field_value(self.board, layout, field, &Bits::whole(bits), &selector))
    }
}
