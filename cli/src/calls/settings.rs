//! The calls that give a chip some settings.

use std::rc::Rc;

use regsmith_codegen::Error;
use regsmith_codegen::lowered::Subject;
use regsmith_codegen::settings::Request;

use super::call::Call;
use super::refusal::{Chip, unmet, why_unreachable};
use crate::interpreter::{Arguments, ConfigBuilder, Refused};
use crate::values::board::Board;

impl<'a> Call<'a> {
    /// What a `Config` can name goes as one `apply`. The other writable settings follow in the order
    /// given, unless that one turns a gate on.
    pub fn of_settings(board: &Board<'a>, requests: &[Request<'_>]) -> Result<Vec<Self>, Error> {
        let writable = requests.iter().filter(|request| request.setting.writable);
        let (together, apart): (Vec<_>, Vec<_>) =
            writable.partition(|request| request.setting.in_config);

        let mut calls: Vec<Self> = apart.into_iter().map(Self::of_setter).collect();
        // A part that has no `Config` has no request for one either.
        if let Some(builder) = ConfigBuilder::new(board.clone()) {
            let opens = |request: &&Request<'_>| request.setting.is_gate() && request.value != 0;
            let at = if together.iter().any(opens) { calls.len() } else { 0 };
            calls.insert(at, Self::of_apply(board, builder, &together)?);
        }
        Ok(calls)
    }

    pub fn of_setter(request: &Request<'_>) -> Self {
        let subject = Subject::Setter(request.index, request.input);
        let arguments = Arguments { values: vec![request.value], ..Arguments::default() };
        let call = Self::new(subject, &request.setting.counts, request.position, arguments);
        Self { asked: vec![request.index], ..call }
    }

    pub fn asks_for(&self, request: &Request<'_>) -> bool {
        self.asked.contains(&request.index) && self.position == request.position
    }

    fn of_apply(
        board: &Board<'a>,
        mut builder: ConfigBuilder<'a>,
        requests: &[&Request<'_>],
    ) -> Result<Self, Error> {
        let asked: Vec<usize> = requests.iter().map(|request| request.index).collect();
        let out_of_range = || {
            let error = regsmith::Error::OutOfRange;
            let reason = why_unreachable(board.part, &asked, &error, Chip::Read);
            Error::plain(format!("these settings do not go together: {reason}"))
        };
        for request in requests {
            match builder.set(request.index, request.input, request.value) {
                Ok(()) => {}
                Err(Refused::OutOfRange) => return Err(out_of_range()),
                Err(Refused::Board(condition)) => {
                    return Err(unmet(board, "a setting takes this value", condition));
                }
            }
        }

        let config = Some(Rc::new(builder.build().map_err(|_| out_of_range())?));
        let call = Self::new(Subject::Apply, &[], 0, Arguments { config, ..Arguments::default() });
        Ok(Self { asked, ..call })
    }
}
