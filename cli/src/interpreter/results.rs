//! What a procedure returns.

use regsmith::support as rt;
use regsmith_codegen::lowered::{Answers, Input, Look, Readback, Rows, Table, Value};
use regsmith_codegen::model::{
    ChargeState, Content, Domain, Health, Origin, Outcome, PinSetting, Setting,
};

use super::answer::{Answer, Error};
use super::config::ConfigBuilder;
use super::convert::{decode, join};
use super::run::Run;
use crate::values::value::reordered;

impl<'a, W: rt::Raw> Run<'_, 'a, W> {
    pub(super) fn result(&mut self, value: Value) -> Result<Answer<'a>, Error> {
        let part = self.part;
        Ok(match value {
            Value::Nothing => Answer::Done,
            Value::Constant(holds) => Answer::Flag(holds),
            Value::Flag(flag) => Answer::Flag(self.locals.flags.contains(&flag)),
            Value::Step => Answer::Number(self.setter()?.step.into()),
            Value::Setting(at) => self.setting(&part.settings[at])?,
            Value::SettingOfAction(at) => match &part.actions[at].result {
                Some(Outcome::Setting(setting)) => self.setting(setting)?,
                _ => Answer::Done,
            },
            Value::PinSetting(at) => self.pin_setting(&part.pin_settings[at])?,
            Value::Calculated { calculation, sample } => {
                let mut values = self.measured(calculation).ok_or(Error::NoValue)?;
                if let Some(at) = sample {
                    let sample = &part.samples[at];
                    for (value, held) in values[sample.members.len()..].iter_mut().zip(&sample.held)
                    {
                        if let Answer::Number(code) = *value {
                            *value = self.convert(|converter| {
                                decode(&converter, held.content, held.width, code as u64)
                            })?;
                        }
                    }
                    Answer::Record(values)
                } else {
                    values.pop().ok_or(Error::NoValue)?
                }
            }
            Value::Available(at) => {
                self.measured(at).and_then(|mut values| values.pop()).ok_or(Error::Unexpected)?
            }
            Value::Taken | Value::Filled => self.streamed(),
            Value::Answer => self.locals.answer.take().unwrap_or(Answer::Nothing),
            Value::Output => self.locals.output.take().unwrap_or(Answer::Done),
            Value::Contents(id) => self.contents(id).ok_or(Error::NoValue)?,
            Value::OutputAsNumber(_) => match self.locals.output.take() {
                Some(number @ Answer::Number(_)) => number,
                _ => Answer::Nothing,
            },
            Value::NoNumber => Answer::Nothing,
            Value::Zero(_) => Answer::Number(0),
            Value::CellLimits => Answer::Limits(self.locals.limits.clone()),
            Value::Burst(at) => {
                let mut elements = Vec::new();
                for id in &part.bursts[at].registers {
                    for bits in self.bits(*id).chunks(part[*id].layout.len()) {
                        elements.push(Answer::Bits(bits.to_vec()));
                    }
                }
                Answer::Record(elements)
            }
            Value::TakenEvents => self.events(true),
            Value::PendingEvents(_) => self.events(false),
            Value::Differences => {
                Answer::Settings(self.config()?.planner().differences(&mut self.slots))
            }
            Value::Refusal => match self.config()?.planner().prepare(&mut self.slots) {
                Ok(()) => Answer::Nothing,
                Err((setting, failure)) => Answer::Refusal(setting, failure),
            },
            Value::Config => self.config_of_slots()?,
        })
    }

    /// The answer of a table, from one read of each of its settled registers.
    pub(super) fn answer(&mut self, table: &Table, look: Look) -> Answer<'a> {
        let reads = self.locals.reads.clone();
        for id in &table.settled {
            self.locals.reads.insert((Origin::Register(*id), Look::Last), self.look(*id, look));
        }

        let part = self.part;
        let answer = match &table.answers {
            Answers::Status { state, health } => Answer::Status(
                self.first_match(state).unwrap_or(ChargeState::Unknown),
                self.first_match(health).unwrap_or(Health::Unknown),
            ),
            Answers::States(at, rows) => match self.first_match(rows) {
                Some(variant) => Answer::Name(&part[part.states[*at].answers].variants[variant]),
                None => Answer::Nothing,
            },
            Answers::Overridden(_, conditions) => {
                Answer::Flag(conditions.iter().any(|checks| self.meets(checks)))
            }
        };
        self.locals.reads = reads;
        answer
    }

    fn first_match<T: Copy>(&self, rows: &Rows<T>) -> Option<T> {
        let row = rows.rows.iter().find(|(checks, _)| self.meets(checks));
        row.map(|(_, answer)| *answer).or(rows.otherwise)
    }

    fn setting(&self, setting: &Setting) -> Result<Answer<'a>, Error> {
        self.meaning(setting, self.code(&setting.pieces()))
    }

    /// A record of what the `Config` has for each setting that it can name.
    fn config_of_slots(&self) -> Result<Answer<'a>, Error> {
        let part = self.part;
        let config = self.config()?;
        let mut codes: Vec<Option<u64>> = part.settings.iter().map(|each| each.always).collect();
        for Readback { setting, left_out, .. } in config.tables.readbacks(part) {
            let pieces = part.settings[setting].pieces();
            let code = join(part, &pieces, |id| config.field(id).old(&self.slots));
            if left_out != Some(code) {
                codes[setting] = Some(code);
            }
        }

        let mut answers = Vec::new();
        for (at, setting) in part.config_settings() {
            answers.push(match codes[at] {
                Some(code) => self.meaning(setting, code)?,
                None => Answer::Nothing,
            });
        }

        let mut builder = ConfigBuilder::new(self.driver.board.clone()).ok_or(Error::OutOfRange)?;
        for ((at, _), answer) in part.config_settings().zip(&answers) {
            let (input, value) = match *answer {
                Answer::Flag(is_on) => (Input::Flag, is_on.into()),
                Answer::Name(variant) => (Input::Name, variant.code.into()),
                Answer::Number(number) => (part.setters[at][0].input, number),
                _ => continue,
            };
            builder.set(at, input, value).or(Err(Error::OutOfRange))?;
        }
        builder.build()?;
        Ok(Answer::Record(answers))
    }

    /// What a setting's joined code means.
    fn meaning(&self, setting: &Setting, code: u64) -> Result<Answer<'a>, Error> {
        match setting.content {
            Content::Flag => Ok(Answer::Flag(setting.is_on(code))),
            Content::Bytes => {
                let id = setting.fields[0];
                let (field, bits) = (&self.part[id], self.bits(id.register));
                let own = &bits[field.lsb as usize / 8..=field.msb() as usize / 8];
                Ok(Answer::Bytes(reordered(own, self.part[id.register].layout.order)))
            }
            content => self.convert(|converter| {
                decode(&converter, content, self.part.width(&setting.fields), code)
            }),
        }
    }

    fn pin_setting(&self, setting: &PinSetting) -> Result<Answer<'a>, Error> {
        let mut code = 0;
        for pin in &setting.pins {
            code = code << 1 | u64::from(self.locals.levels.get(pin) == Some(&Some(true)));
        }
        let (code, width) = (code ^ u64::from(setting.is_inverted()), setting.pins.len() as u32);
        self.convert(|converter| decode(&converter, setting.content(), width, code))
    }

    fn measured(&self, calculation: usize) -> Option<Vec<Answer<'a>>> {
        let part = self.part;
        let mut answers = Vec::new();
        for (output, raw) in
            part.calculations[calculation].outputs.iter().zip(self.calculate(calculation)?)
        {
            answers.push(match output.want.domain {
                Domain::Quantity { .. } | Domain::Whole { .. } => Answer::Number(raw),
                Domain::Bytes { .. } => return None,
                Domain::Flag => Answer::Flag(raw != 0),
                Domain::Names(id) => Answer::Name(
                    part[id].variants.iter().find(|variant| i128::from(variant.code) == raw)?,
                ),
            });
        }
        Some(answers)
    }

    /// The events that the driver keeps, and those that have been noted as raised.
    fn events(&mut self, takes: bool) -> Answer<'a> {
        let part = self.part;
        let mut pending = Vec::new();
        for event in part.events.iter().flat_map(|events| &events.all) {
            let bit = rt::Bits::new(part.memory.bit_of(part, event), 1);
            if bit.any(&self.driver.memory) || bit.any(&self.locals.raised) {
                pending.push(event);
            }
            if takes {
                bit.fill(&mut self.driver.memory, false);
            }
        }
        Answer::Events(pending)
    }
}
