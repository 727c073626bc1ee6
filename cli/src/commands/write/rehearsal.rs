//! Makes a driver's calls on a copy of the chip, to learn what they would write.

use regsmith::Error as Failure;
use regsmith_codegen::Error;
use regsmith_codegen::lowered::{Lowered, Subject};
use regsmith_codegen::settings::Request;

use super::mirror::Mirror;
use crate::bench::{Bench, is_of_the_bus};
use crate::calls::Call;
use crate::calls::refusal::{Chip, why_unreachable};
use crate::interpreter::bus::OverTransport;
use crate::interpreter::{self, Answer, Driver};
use crate::values::value::Value;

pub struct Rehearsal<'m, 'a> {
    pub mirror: Mirror<'m, 'a>,
    driver: Driver<'a>,
}

/// The call that reads a request's setting, if it can be read.
pub fn getter<'a>(part: &Lowered, request: &Request<'_>) -> Option<Call<'a>> {
    let mut subject = Subject::Getter(request.index);
    // One that a calibration scales is read as the measurement of its name.
    if let Some(at) = part.measurements.iter().position(|each| each.name == request.setting.name) {
        subject = Subject::Measurement(at);
    }
    part.procedure(subject)?;
    Some(Call::plain(subject, &request.setting.counts, request.position))
}

/// What that call has given.
pub fn value_of<'a>(
    part: &'a Lowered,
    request: &Request<'_>,
    result: Result<Answer<'a>, interpreter::Error>,
) -> Result<Value<'a>, interpreter::Error> {
    match result {
        Ok(answer) => Ok(Value::of_answer(&answer, part.kind_of(request.setting.content))),
        Err(Failure::UnknownCode(code)) => Ok(Value::Undocumented(code.0.into())),
        // The second is for a page that other settings have yet to turn to.
        Err(Failure::NoValue | Failure::Precondition) => Ok(Value::None),
        Err(error) => Err(error),
    }
}

impl<'m, 'a> Rehearsal<'m, 'a> {
    pub fn new(bench: &'m mut Bench<'a>) -> Self {
        let board = bench.board().clone();
        let mirror = Mirror::new(bench);
        let chip = mirror.copy.simulated.clone();
        Self { mirror, driver: Driver::new(board, OverTransport(chip.clone()), chip) }
    }

    fn call(&mut self, call: &Call<'a>) -> Result<Answer<'a>, interpreter::Error> {
        self.mirror.log.forget_failure();
        self.driver.call(call.subject, call.arguments.clone(), &mut self.mirror)
    }

    /// What the copy has for a setting now. `None` if that cannot be read.
    pub fn read(&mut self, request: &Request<'_>) -> Result<Option<Value<'a>>, Error> {
        let part = self.driver.board.part;
        let Some(call) = getter(part, request) else { return Ok(None) };
        let written = self.mirror.log.writes.len();
        let value = value_of(part, request, self.call(&call));
        // The page that this read turns is none of the plan's writes.
        self.mirror.log.writes.truncate(written);

        let what = format!("read `{}`", request.name);
        value.map(Some).map_err(|error| self.mirror.bench.cannot(&what, &error))
    }

    /// The same once it has been written, when the copy knows it in any case.
    pub fn written(&mut self, request: &Request<'_>) -> Result<Value<'a>, Error> {
        if let Some(value) = self.read(request)? {
            return Ok(value);
        }
        let code = |field| self.mirror.copy.code(field, request.position);
        Ok(Value::of_setting(&self.driver.board, request.setting, code).unwrap_or(Value::None))
    }

    /// Gives the reason why the driver refuses a call, if it does.
    pub fn make(&mut self, call: &Call<'a>) -> Result<Option<String>, Error> {
        let Err(error) = self.call(call) else { return Ok(None) };
        if is_of_the_bus(&error) {
            return Err(self.mirror.bench.cannot("read the chip's settings", &error));
        }
        if let Some(unmet) = self.mirror.log.unmet.take() {
            return Ok(Some(format!("that works only when {unmet}")));
        }

        // Of the settings in a `Config`, the driver can tell which one it refuses.
        let (part, mut asked) = (self.driver.board.part, call.asked.clone());
        if call.subject == Subject::Apply
            && let Ok(Answer::Refusal(at, _)) =
                self.call(&Call { subject: Subject::Refusal, ..call.clone() })
        {
            asked = vec![at];
        }

        let mut reason = why_unreachable(part, &asked, &error, Chip::Read);
        if let [at] = asked[..] {
            let setting = &part.settings[at];
            if !reason.contains(&format!("`{}`", setting.name)) {
                reason = format!("for `{}`, {reason}", setting.name);
            }
            if let Some(selector) = setting.selector
                && let Some(code) = self.mirror.copy.code(selector, call.position)
            {
                let field = &part[selector];
                let value = Value::of(&self.driver.board, field.content, field.width, code);
                reason += &format!("; the chip has {} = {value}", part.path(selector));
            }
        }
        Ok(Some(reason))
    }
}
