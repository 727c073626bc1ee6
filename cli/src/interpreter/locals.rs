//! Binds the locals of a procedure.

use std::rc::Rc;

use regsmith::support::{self as rt, Scale as _};
use regsmith_codegen::lowered::{Binding, Input, Look, Method, ResultEncoding, Subject};
use regsmith_codegen::model::{Content, FieldId, Origin, RegisterId, Round, max_code};
use regsmith_codegen::values::conversion::Scaled;
use regsmith_codegen::values::{Converter, plain_code};

use super::answer::{Error, error};
use super::config::ConfigBuilder;
use super::convert::split;
use super::run::{Change, Run, Setter};

impl<'a, W: rt::Raw> Run<'_, 'a, W> {
    pub(super) fn bind(&mut self, binding: &Binding) -> Result<(), Error> {
        let part = self.part;
        match binding {
            Binding::Flag(flag, predicate) => {
                if self.holds(predicate)? {
                    self.locals.flags.insert(*flag);
                } else {
                    self.locals.flags.remove(flag);
                }
            }
            Binding::Encoded => self.encode()?,
            Binding::Scaled => {
                let Setter { content, value, .. } = self.setter()?;
                if let Content::Coded(id) = content {
                    self.convert(|converter| converter.count(id, value))
                        .ok_or(Error::OutOfRange)?;
                }
            }
            Binding::Chosen(registers) => self.choose(registers).ok_or(Error::OutOfRange)?,
            Binding::Computed(at, codes) => self.compute(*at, codes).ok_or(Error::OutOfRange)?,
            Binding::Saved(number, field) => {
                _ = self.locals.saved.insert(*number, self.code(&[*field]))
            }
            Binding::StandIn(id, meant) => {
                let reads = &mut self.locals.reads;
                if let Some(bits) = reads.get(&(Origin::Command(*id), Look::Last)) {
                    reads.insert((Origin::Command(*meant), Look::Last), bits.clone());
                }
            }
            Binding::Kept(number, origin) => {
                if let Some(bits) = self.locals.reads.get(&(*origin, Look::Last)) {
                    self.locals.kept.insert(*number, bits.clone());
                }
            }
            Binding::Recalled(number, origin) => {
                if let Some(bits) = self.locals.kept.get(number) {
                    self.locals.reads.insert((*origin, Look::Last), bits.clone());
                }
            }
            Binding::Look(id, to, from) => {
                self.locals.reads.insert((Origin::Register(*id), *to), self.look(*id, *from));
            }
            Binding::Answer(at, look) => {
                self.locals.answer = Some(self.answer(&part.tables[*at], *look))
            }
            Binding::NoneRaised => self.locals.raised = vec![0; self.driver.memory.len()],
            Binding::Frame(id) => _ = self.input_of(&part[*id])?,
            Binding::ConfigOfSetter => {
                let (setting, Setter { input, value, .. }) = (self.own_setting()?, self.setter()?);
                let mut builder =
                    ConfigBuilder::empty(self.driver.board.clone()).ok_or(Error::OutOfRange)?;
                builder.set(setting, input, value).or(Err(Error::OutOfRange))?;
                self.arguments.config = Some(Rc::new(builder.build()?));
            }
            Binding::AppliedStep => self.applied_step()?,
            Binding::ConfigToRead => {
                let builder = ConfigBuilder::for_reading(self.driver.board.clone())
                    .ok_or(Error::OutOfRange)?;
                self.arguments.config = Some(Rc::new(builder.build()?));
            }
            Binding::Slots => self.slots = vec![rt::Slot::IDLE; self.config()?.targets.len()],
            Binding::Calibrated(at) => {
                let (config, setting) = (self.config()?, &part.settings[*at]);
                let raw = config.value(*at).ok_or(Error::OutOfRange)?;
                let encoded =
                    self.convert(|converter| converter.encode(setting.content, raw.into()));
                rt::ask_late(
                    &mut self.slots,
                    &config.fields(&setting.fields),
                    encoded.map(|(code, _)| code),
                );
            }
            Binding::Plan => {
                self.config()?
                    .planner()
                    .prepare(&mut self.slots)
                    .map_err(|(_, failure)| error(failure))?;
            }
            Binding::Verdict => {
                self.locals.verdict = Some(self.config()?.planner().verdict(&mut self.slots))
            }
        }
        Ok(())
    }

    /// Takes the call's value for that of a setter of the setting at this position.
    pub(super) fn take_value(&mut self, setting: usize, input: Input) -> Result<(), Error> {
        let setting = &self.part.settings[setting];
        let value = self.given(0)?;
        let (code, width) =
            (plain_code(self.part, setting, input, value), self.part.width(&setting.fields));
        self.locals.setter =
            Some(Setter { content: setting.content, width, input, value, code, step: 0 });
        Ok(())
    }

    /// The same for a setting on pins.
    pub(super) fn take_pin_value(&mut self, setting: usize, input: Input) -> Result<(), Error> {
        let setting = &self.part.pin_settings[setting];
        let value = self.given(0)?;
        let (code, width) =
            (value as u64 ^ u64::from(setting.is_inverted()), setting.pins.len() as u32);
        self.locals.setter =
            Some(Setter { content: setting.content(), width, input, value, code, step: 0 });
        Ok(())
    }

    /// Runs `work` with the driver's board, and any calibration that it has read.
    pub(super) fn convert<T>(&self, work: impl FnOnce(Converter<'_, 'a>) -> T) -> T {
        work(Converter { board: &self.driver.board, calibration: &|fetch| self.fetch(fetch) })
    }

    /// The position of the setting whose setter this is.
    fn own_setting(&self) -> Result<usize, Error> {
        if let Some(Subject::Setter(at, _)) = self.subject {
            Ok(at)
        } else {
            Err(Error::OutOfRange)
        }
    }

    fn encode(&mut self) -> Result<(), Error> {
        let setter = self.setter()?;
        let encoded = self.convert(|converter| converter.encode(setter.content, setter.value));
        let (code, step) = encoded.ok_or(Error::OutOfRange)?;
        self.locals.setter = Some(Setter { code, step, ..setter });
        Ok(())
    }

    /// Only the member of a group can get another step than its encoder gives.
    fn applied_step(&mut self) -> Result<(), Error> {
        let (config, setting, setter) = (self.config()?, self.own_setting()?, self.setter()?);
        let (Some(_), Content::Coded(id)) = (config.tables.member(setting), setter.content) else {
            return self.encode();
        };
        let outcome = config.planner().outcome(setting, &self.slots);
        let step =
            outcome.and_then(|count| self.convert(|converter| converter.quantity(id, count)));
        self.locals.setter = Some(Setter { step: step.ok_or(Error::OutOfRange)?, ..setter });
        Ok(())
    }

    fn choose(&mut self, registers: &[RegisterId]) -> Option<()> {
        let part = self.part;
        let (config, setting, setter) =
            (part.config.as_ref()?, self.own_setting().ok()?, self.locals.setter?);
        let ranged = part.setters[setting].iter().find_map(|setter| match &setter.method {
            Method::Ranged(ranged) => Some(ranged),
            Method::Masked | Method::AsConfig => None,
        })?;
        let (group, own) = config.member(setting)?;
        let members: Vec<_> =
            ranged.settings.iter().filter_map(|at| Some(config.member(*at)?.1)).collect();

        let value = setter.value.try_into().ok()?;
        let selector = group.selector.as_slice();
        let present = self.code(selector) as u8;
        let selectors = if group.is_free {
            0..=max_code(part.width(selector)) as u8
        } else {
            present..=present
        };
        let (chosen, score, codes) = rt::choose(present, selectors, |selector, score| {
            let mut codes = Vec::new();
            for member in &members {
                let fit = if member.setting == setting {
                    Scaled(&member.scale).nearest(selector, value)
                } else {
                    let code = self.code(&part.settings[member.setting].fields);
                    Scaled(&member.scale).unchanged(present, code as u32, selector)
                };
                codes.push(score.add(fit?));
            }
            Some(codes)
        })?;

        let unchanged =
            |id: &RegisterId| Change { register: *id, old: self.bits(*id), new: self.bits(*id) };
        self.locals.chosen = registers.iter().map(unchanged).collect();
        for (member, code) in members.iter().zip(codes) {
            self.change(&part.settings[member.setting].fields, code.into());
        }
        self.change(selector, chosen.into());

        let miss = score.miss() as i64;
        let step = if own.scale.round == Round::Up { value + miss } else { value - miss };
        self.locals.setter = Some(Setter { step, ..setter });
        Some(())
    }

    /// Puts a joined code in the new values of the chosen registers.
    fn change(&mut self, fields: &[FieldId], code: u64) {
        for (field, code) in split(self.part, fields, code) {
            for change in
                self.locals.chosen.iter_mut().filter(|change| change.register == field.register)
            {
                self.part[field].set(&mut change.new, code);
            }
        }
    }

    fn compute(&mut self, at: usize, codes: &[(usize, ResultEncoding)]) -> Option<()> {
        for ((number, encoding), value) in codes.iter().zip(self.calculate(at)?) {
            let code = match *encoding {
                ResultEncoding::None => value,
                ResultEncoding::Bits(width) => value & i128::from(max_code(width)),
                ResultEncoding::Mapping(id) => {
                    self.convert(|converter| converter.encode(Content::Coded(id), value))?.0.into()
                }
            };
            self.locals.computed.insert(*number, code);
        }
        Some(())
    }

    /// The results of the calculation at this position, unless one has no value.
    pub(super) fn calculate(&self, at: usize) -> Option<Vec<i128>> {
        let results =
            self.driver.board.run(&self.part.calculations[at], &|fetch| self.fetch(fetch))?;
        results.into_iter().map(|number| number.whole()).collect()
    }
}
