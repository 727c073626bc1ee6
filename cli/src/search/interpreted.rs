//! The interpreter as a driver for the search.

use std::ptr;
use std::rc::Rc;

use regsmith_codegen::lowered::{Answers, Input, Subject};
use regsmith_codegen::model::{Content, Event, Part, PinId, RegisterId, counts, indices};

use super::calls::{Answer, Argument, Asked, Call, Error, Method, Outcome, Request};
use super::driver::{Driver, Drivers};
use super::specimen::{Element, Link, Specimen};
use super::wire::Wire;
use crate::interpreter::bus::{OverI2c, OverSpi, OverTransport};
use crate::interpreter::{self, Arguments, Config, ConfigBuilder};

/// It runs the procedures of the part that the specimen's board is for.
pub struct Interpreter;

impl Drivers for Interpreter {
    fn make<'s>(&self, specimen: &'s Specimen<'s>, wire: Wire) -> Option<Box<dyn Driver + 's>> {
        let (board, part) = (specimen.board.clone(), specimen.board.part);
        let (bus, delay) = (wire.clone(), wire.clone());
        let driver = match specimen.link {
            Link::I2c(at) => interpreter::Driver::new(board, OverI2c::new(part, bus, at), delay),
            Link::Spi => interpreter::Driver::new(board, OverSpi::new(part, bus), delay),
            Link::Transport => interpreter::Driver::new(board, OverTransport(bus), delay),
        };
        Some(Box::new(Interpreted { specimen, driver: driver.with_pins(Pins { part, wire }) }))
    }
}

struct Interpreted<'s> {
    specimen: &'s Specimen<'s>,
    driver: interpreter::Driver<'s>,
}

impl Driver for Interpreted<'_> {
    fn call(&mut self, call: &Call) -> Outcome {
        let part = self.specimen.part;
        let element_of = |id: RegisterId, element| indices(&counts(&part[id].repeats), element);
        match call {
            Call::Read(id, element) => {
                self.driver.read(*id, &element_of(*id, *element)).map(Answer::Bits).map_err(error)
            }
            Call::Modify(id, element, bits) => {
                let change = |read: &mut [u8]| read.copy_from_slice(bits);
                self.driver.modify(*id, &element_of(*id, *element), change).map_err(error)?;
                Ok(Answer::Done)
            }
            _ => {
                let Some((subject, arguments)) = self.procedure(call) else {
                    return Ok(Answer::Unbuilt);
                };
                let answer = self.driver.call(subject, arguments, &mut ()).map_err(error)?;
                Ok(self.answer(call, answer))
            }
        }
    }
}

impl<'s> Interpreted<'s> {
    /// `None` if its `Config` cannot be built.
    fn procedure(&self, call: &Call) -> Option<(Subject, Arguments<'s>)> {
        let part = self.driver.board.part;
        let mut arguments = Arguments::default();
        let subject = match call {
            Call::Set(at, asked, _) => {
                let element = &self.specimen.elements[*at];
                let (input, value) = input(element, *asked);
                arguments.indices = indices(&element.setting.counts, element.index);
                arguments.values = vec![value];
                Subject::Setter(element.position, input)
            }
            Call::Get(at) => {
                let element = &self.specimen.elements[*at];
                arguments.indices = indices(&element.setting.counts, element.index);
                let measured =
                    part.measurements.iter().position(|own| own.name == element.setting.name);
                match measured {
                    Some(at) if element.scale.is_some() => Subject::Measurement(at),
                    _ => Subject::Getter(element.position),
                }
            }
            Call::Config(method, request, _) => {
                arguments.config = Some(Rc::new(self.config(request)?));
                match method {
                    Method::Apply => Subject::Apply,
                    Method::Maintain => Subject::Maintain,
                    Method::Verify => Subject::Verify,
                    Method::Differences => Subject::Differences,
                    Method::Refusal => Subject::Refusal,
                }
            }
            Call::Status | Call::State(_) => {
                Subject::Table(part.tables.iter().position(|table| match table.answers {
                    Answers::Status { .. } => *call == Call::Status,
                    Answers::States(at, _) => *call == Call::State(at),
                    Answers::Overridden(..) => false,
                })?)
            }
            Call::Measure(at, element) => {
                arguments.indices = indices(&part.measurements[*at].counts, *element);
                Subject::Measurement(*at)
            }
            Call::Sample(at, element) => {
                arguments.indices = indices(&part.samples[*at].counts, *element);
                Subject::Sample(*at)
            }
            Call::Action(at, element, given) => {
                arguments.indices = indices(&part.actions[*at].counts, *element);
                for (nth, argument) in given.iter().enumerate() {
                    arguments.values.push(match argument {
                        Argument::Number(number) => *number,
                        Argument::Bytes(bytes) => {
                            arguments.bytes.insert(nth, bytes.clone());
                            0
                        }
                    });
                }
                Subject::Action(*at)
            }
            Call::TakeEvents => Subject::TakeEvents,
            Call::PeekEvents => Subject::PeekEvents,
            Call::Read(..) | Call::Modify(..) => return None,
        };
        Some((subject, arguments))
    }

    fn config(&self, request: &Request) -> Option<Config<'s>> {
        let mut builder = ConfigBuilder::new(self.driver.board.clone())?;
        for (at, asked) in request {
            let element = &self.specimen.elements[*at];
            let (input, value) = input(element, *asked);
            builder.set(element.position, input, value).ok()?;
        }
        builder.build().ok()
    }

    fn answer(&self, call: &Call, answer: interpreter::Answer<'_>) -> Answer {
        use interpreter::Answer as Given;

        let is_judged = matches!(call, Call::Set(..) | Call::Get(_) | Call::Config(..));
        match (answer, call) {
            (Given::Events(events), _) => {
                let all = &self.specimen.events;
                let position = |event: &Event| all.iter().position(|(own, _)| ptr::eq(*own, event));
                Answer::Events(events.into_iter().filter_map(position).collect())
            }
            (Given::Name(variant), Call::Get(at)) => {
                let variants = self.specimen.elements[*at].variants;
                let position = variants.iter().position(|own| own == variant);
                position.map_or(Answer::Done, |at| Answer::Value(Asked::Name(at)))
            }
            (Given::Flag(flag), _) if is_judged => Answer::Value(Asked::Number(flag.into())),
            (Given::Number(number), _) if is_judged => Answer::Value(Asked::Number(number)),
            (Given::Settings(settings), _) => Answer::Settings(settings),
            (Given::Refusal(setting, failure), _) => {
                Answer::Refusal(Some((setting, error(interpreter::error(failure)))))
            }
            (Given::Nothing, Call::Config(Method::Refusal, ..)) => Answer::Refusal(None),
            _ => Answer::Done,
        }
    }
}

fn input(element: &Element<'_>, asked: Asked) -> (Input, i128) {
    match (asked, element.setting.content) {
        (Asked::Name(variant), _) => (Input::Name, element.variants[variant].code.into()),
        (Asked::Number(on), Content::Flag) => (Input::Flag, on),
        (Asked::Number(number), Content::Number { signed }) => (Input::Number { signed }, number),
        (Asked::Number(raw), _) => (Input::Quantity, raw),
    }
}

fn error(error: interpreter::Error) -> Error {
    use regsmith::Error::*;

    match error {
        Bus(_) => Bus(()),
        Pin(kind) => Pin(kind),
        OutOfRange => OutOfRange,
        Precondition => Precondition,
        NoSafeOrder => NoSafeOrder,
        UnknownCode(code) => UnknownCode(code),
        EventPending => EventPending,
        NotKept => NotKept,
        NoValue => NoValue,
        Timeout => Timeout,
        OtherBoard => OtherBoard,
        Checksum => Checksum,
        InDoubt => InDoubt,
        NotAligned => NotAligned,
        _ => Unexpected,
    }
}

struct Pins<'s> {
    part: &'s Part,
    wire: Wire,
}

impl interpreter::Pins for Pins<'_> {
    fn sense(&mut self, pin: PinId) -> Result<Option<bool>, interpreter::Error> {
        self.driven(pin).map(Some)
    }

    fn driven(&mut self, pin: PinId) -> Result<bool, interpreter::Error> {
        Ok(self.wire.pin(&self.part[pin].name, None))
    }

    fn drive(&mut self, pin: PinId, is_high: bool) -> Result<(), interpreter::Error> {
        self.wire.pin(&self.part[pin].name, Some(is_high));
        Ok(())
    }
}
