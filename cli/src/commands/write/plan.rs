//! What `write` is going to do to a chip, worked out with reads alone.

use regsmith_codegen::Error;

use regsmith_codegen::settings::Request;
use regsmith_codegen::values::code_for;

use super::rehearsal::Rehearsal;
use super::warnings;
use crate::bench::Bench;
use crate::calls::Call;
use crate::values::value::Value;
use crate::writes::Write;

pub struct Plan<'a> {
    pub calls: Vec<Call<'a>>,
    pub changes: Vec<Change<'a>>,
    pub writes: Vec<Write<'a>>,
    pub warnings: Vec<String>,
    /// Why the chip cannot take the settings. The plan then only turns off the gates that they do.
    pub refusal: Option<String>,
    /// Whether the user has seen its writes.
    pub is_shown: bool,
}

pub struct Change<'a> {
    pub request: Request<'a>,
    /// `None` if the setting cannot be read.
    pub before: Option<Value<'a>>,
    pub after: Value<'a>,
}

impl<'a> Plan<'a> {
    /// Fails if the chip cannot take the settings, unless they turn off a gate that is on.
    pub fn new(
        bench: &mut Bench<'a>,
        requests: &[Request<'a>],
        keeps: bool,
    ) -> Result<Self, Error> {
        bench.keeping_page(|bench| Self::or_off(bench, requests, keeps))
    }

    fn or_off(bench: &mut Bench<'a>, requests: &[Request<'a>], keeps: bool) -> Result<Self, Error> {
        let mut reason = match Self::rehearse(bench, requests, keeps)? {
            Ok(plan) => return Ok(plan),
            Err(reason) => reason,
        };
        if keeps && bench.registers.part.watchdog.is_some() {
            reason += "\nnothing is kept, and nothing feeds the watchdog";
        }

        // Off gets through, whatever else is refused.
        let mut closing = requests.to_vec();
        closing.retain(|request| request.setting.is_gate() && request.value == 0);
        if !closing.is_empty()
            && let Ok(mut plan) = Self::rehearse(bench, &closing, false)?
            && !plan.writes.is_empty()
        {
            let names: Vec<_> =
                closing.iter().map(|request| format!("`{}`", request.name)).collect();
            let only = format!("the chip cannot take the settings but for {}", names.join(" and "));
            plan.warnings.insert(0, only.clone());
            return Ok(Self { refusal: Some(format!("{only}: {reason}")), ..plan });
        }
        Err(Error::plain(format!(
            "the chip cannot take the settings, so nothing was written: {reason}"
        )))
    }

    /// The inner error is the reason for a refusal.
    fn rehearse(
        bench: &mut Bench<'a>,
        requests: &[Request<'a>],
        keeps: bool,
    ) -> Result<Result<Self, String>, Error> {
        let board = bench.board().clone();
        let mut calls = Call::of_settings(&board, requests)?;
        // Even a `Config` that names nothing writes the settings that every one has.
        calls.retain(|call| !call.asked.is_empty());

        let mut rehearsal = Rehearsal::new(bench);
        let mut before = Vec::new();
        for request in requests {
            let value = rehearsal.read(request)?;
            // A setting that pins decide states what the board is like.
            if !request.setting.writable {
                let held = rehearsal.mirror.copy.code(request.setting.fields[0], request.position);
                if held != code_for(&board, request.setting, request.input, request.value) {
                    let value = value.unwrap_or(Value::None);
                    return Ok(Err(format!(
                        "its `{}` is {value}, and cannot be written",
                        request.name
                    )));
                }
            }
            before.push(value);
        }

        let mut own_values = vec![None; requests.len()];
        for call in &calls {
            if let Some(reason) = rehearsal.make(call)? {
                return Ok(Err(reason));
            }
            for (request, own) in requests.iter().zip(&mut own_values) {
                if call.asks_for(request) {
                    *own = Some(rehearsal.written(request)?);
                }
            }
        }

        let mut changes = Vec::new();
        for ((request, before), own) in requests.iter().zip(before).zip(own_values) {
            let after = rehearsal.written(request)?;
            if own.is_some_and(|own| own != after) {
                return Ok(Err(format!("another of them would make `{}` {after}", request.name)));
            }
            changes.push(Change { request: request.clone(), before, after });
        }
        let warnings = warnings::all(&mut rehearsal.mirror, requests, keeps);

        let writes = rehearsal.mirror.log.writes;
        for transfer in bench.transfers(&writes)? {
            for frame in &transfer.frames {
                (bench.link.carries)(frame.len())
                    .map_err(|error| Error::plain(format!("nothing was written: {error}")))?;
            }
        }
        Ok(Ok(Self { calls, changes, writes, warnings, refusal: None, is_shown: false }))
    }

    pub fn has_writes_of(&self, other: &Self) -> bool {
        self.writes == other.writes && self.refusal.is_some() == other.refusal.is_some()
    }
}
