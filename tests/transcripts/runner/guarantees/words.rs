//! The calls of the search as the words of a transcript, and back from the words of their results.

use regsmith_cli::search::calls::{Answer, Argument, Asked, Call, Error, Method, Outcome};
use regsmith_cli::search::specimen::{Element, Specimen};
use regsmith_codegen::model::{Action, Content, Domain, Part, counts, indices};
use regsmith_codegen::names::affix;

use crate::driver::INVALID;
use crate::interpreted::words::bits;
use crate::values::hex;

/// With a space before it, if the part has straps.
pub fn strap(specimen: &Specimen<'_>, address: u8) -> String {
    let part = specimen.part;
    let Some(id) = part.i2c.as_ref().and_then(|i2c| i2c.address.choices()) else {
        return String::new();
    };
    let variant = part[id].variants.iter().find(|variant| variant.code == u64::from(address));
    format!(" {}", variant.unwrap().name)
}

pub fn board(specimen: &Specimen<'_>) -> String {
    let mut words = String::new();
    for (parameter, value) in specimen.part.board.iter().zip(&specimen.board.values) {
        let value = of_domain(specimen.part, &parameter.domain, value.unwrap());
        words += &format!(" {}={value}", parameter.ident);
    }
    words
}

fn of_domain(part: &Part, domain: &Domain, raw: i128) -> String {
    match domain {
        Domain::Flag | Domain::Names(_) => part.show_raw(domain, raw),
        _ => raw.to_string(),
    }
}

pub fn call(specimen: &Specimen<'_>, call: &Call) -> String {
    let part = specimen.part;
    let events = || part.events.as_ref().unwrap();
    let (name, dimensions, element, arguments) = match call {
        Call::Set(at, asked, _) => {
            let element = &specimen.elements[*at];
            let (name, value) = setter("set_", element, *asked);
            (name, element.setting.counts.clone(), element.index, vec![value])
        }
        Call::Get(at) => {
            let Element { setting, index, .. } = &specimen.elements[*at];
            (setting.name.clone(), setting.counts.clone(), *index, vec![])
        }
        Call::Config(method, request, guard) => {
            let pairs =
                request.iter().map(|(at, asked)| setter("", &specimen.elements[*at], *asked));
            let pairs = pairs.map(|(name, value)| format!("{name}={value}")).collect();
            let name = if guard.is_some() { "maintain" } else { method.name(part) };
            (name.to_owned(), vec![], 0, pairs)
        }
        Call::Status => ("status".to_owned(), vec![], 0, vec![]),
        Call::State(at) => (part.states[*at].name.clone(), vec![], 0, vec![]),
        Call::Measure(at, element) => {
            let measurement = &part.measurements[*at];
            (measurement.name.clone(), measurement.counts.clone(), *element, vec![])
        }
        Call::Sample(at, element) => {
            (part.samples[*at].name.clone(), part.samples[*at].counts.clone(), *element, vec![])
        }
        Call::Action(at, element, given) => {
            let action = &part.actions[*at];
            (action.name.clone(), action.counts.clone(), *element, arguments(part, action, given))
        }
        Call::TakeEvents => (events().method.clone(), vec![], 0, vec![]),
        Call::PeekEvents => (events().peek_method.clone(), vec![], 0, vec![]),
        Call::Read(id, element) => {
            (format!("{}.read", part[*id].method), counts(&part[*id].repeats), *element, vec![])
        }
        Call::Modify(id, element, bytes) => {
            let value = format!("0x{}", hex(&Vec::from_iter(bytes.iter().rev().copied())));
            let name = format!("{}.modify", part[*id].method);
            (name, counts(&part[*id].repeats), *element, vec![value])
        }
    };

    let mut words = vec![name];
    if let Some(cell) = call.guard() {
        let name = if let Call::Set(at, ..) = call
            && specimen.main_gate() == Some(*at)
        {
            "set_charging_enabled"
        } else {
            &words[0]
        };
        words = vec![format!("guard.{name} {} {}", cell.voltage, cell.current)];
    }
    words.extend(indices(&dimensions, element).iter().map(usize::to_string));
    words.extend(arguments);
    words.join(" ")
}

/// The name of the method that takes a value, and that value.
fn setter(prefix: &str, element: &Element<'_>, asked: Asked) -> (String, String) {
    let is_mode = matches!(asked, Asked::Name(_)) && element.is_quantity();
    let mut name = element.setting.name.clone();
    if is_mode || !prefix.is_empty() {
        name = affix(prefix, &name, if is_mode { "_mode" } else { "" });
    }
    match asked {
        Asked::Number(raw) if element.setting.content != Content::Flag => (name, raw.to_string()),
        _ => (name, element.show_asked(asked)),
    }
}

/// A sample has a word for each of its members. Otherwise each argument that is used has one.
fn arguments(part: &Part, action: &Action, given: &[Argument]) -> Vec<String> {
    let word = |at: usize| match &given[at] {
        Argument::Number(raw) => of_domain(part, &action.arguments[at].domain, *raw),
        Argument::Bytes(bytes) => format!("[{}]", hex(bytes)),
    };
    if let Some(sample) = action.takes {
        let position = |name| action.arguments.iter().position(|own| own.ident == name).unwrap();
        return part.names_in(&part.samples[sample]).map(position).map(word).collect();
    }
    let used = part.uses_arguments(action);
    (0..given.len()).filter(|at| used[*at]).map(word).collect()
}

pub fn outcome(specimen: &Specimen<'_>, call: &Call, result: &str) -> Outcome {
    let part = specimen.part;
    let setting = |name: &str| part.settings.iter().position(|own| own.name == name).unwrap();
    let event = |name: &str| specimen.events.iter().position(|(own, _)| own.text == name).unwrap();
    let list = || result[1..result.len() - 1].split_whitespace();

    assert_ne!(result, "no such method");
    let words: Vec<&str> = result.split(' ').collect();
    Ok(match (call, &words[..]) {
        (Call::Config(Method::Refusal, ..), [name, "error", reason]) => {
            Answer::Refusal(Some((setting(name), error(reason, None).unwrap())))
        }
        (_, ["error", kind, code @ ..]) if let Some(error) = error(kind, code.first()) => {
            return Err(error);
        }
        (_, [INVALID]) => Answer::Unbuilt,
        (Call::Config(Method::Refusal, ..), _) => Answer::Refusal(None),
        (Call::Config(Method::Differences, ..), _) => {
            Answer::Settings(list().map(setting).collect())
        }
        (Call::TakeEvents | Call::PeekEvents, _) => Answer::Events(list().map(event).collect()),
        (Call::Read(id, _), _) => Answer::Bits(bits(&part[*id].layout, result).unwrap()),
        (Call::Get(at), _)
            if let Some(variant) =
                specimen.elements[*at].variants.iter().position(|own| own.name == result) =>
        {
            Answer::Value(Asked::Name(variant))
        }
        (Call::Get(_) | Call::Set(..) | Call::Config(..), [word]) if *word != "ok" => {
            let number = word.parse::<bool>().map(i128::from).or(word.parse());
            Answer::Value(Asked::Number(number.unwrap()))
        }
        _ => Answer::Done,
    })
}

fn error(kind: &str, code: Option<&&str>) -> Option<Error> {
    use regsmith::Error::*;

    let plain = [
        OutOfRange,
        Precondition,
        NoSafeOrder,
        Unexpected,
        EventPending,
        NotKept,
        NoValue,
        Timeout,
    ];
    match kind {
        "Bus" => Some(Bus(())),
        "UnknownCode" => Some(UnknownCode(regsmith::UnknownCode(code?.parse().ok()?))),
        _ => {
            let mut all = plain.into_iter().chain([OtherBoard, Checksum, InDoubt, NotAligned]);
            all.find(|error| format!("{error:?}") == kind)
        }
    }
}
