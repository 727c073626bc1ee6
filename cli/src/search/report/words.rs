//! Calls, results and transfers, as a firmware engineer would write them.

use regsmith::sim::Transfer;
use regsmith_codegen::model::{FieldId, Part, RegisterId, counts, indices};
use regsmith_codegen::names::affix;

use crate::output::table::listed;
use crate::search::calls::{Answer, Argument, Asked, Call, Cell, Turn};
use crate::search::record::{Ending, Record};
use crate::search::specimen::{Bits, Specimen};

pub fn pairs(pairs: &[(String, String)]) -> String {
    listed(pairs.iter().map(|(name, value)| format!("{name} = {value}")).collect())
}

pub fn board(specimen: &Specimen<'_>) -> Vec<(String, String)> {
    let part = specimen.part;
    let mut pairs = Vec::new();
    for (parameter, value) in part.board.iter().zip(&specimen.board.values) {
        pairs.extend(
            value.map(|raw| (parameter.name.clone(), part.show_raw(&parameter.domain, raw))),
        );
    }
    pairs
}

/// What a turn at the start of a sequence puts in the chip.
pub fn presets(specimen: &Specimen<'_>, turn: &Turn) -> Vec<(String, String)> {
    let mut image = specimen.at_reset.clone();
    let mut placed = Vec::new();
    if let Turn::Strap(field, code) = turn {
        placed.push((specimen.registers.bits(*field, 0), *code, Some(*field), 0));
    } else if let Turn::Holds(presets) = turn {
        for preset in presets {
            let patch = &specimen.patches[preset.patch];
            placed.push((patch.bits, preset.code, patch.field, patch.element));
        }
    }

    for (bits, code, ..) in &placed {
        bits.put(&mut image, *code);
    }
    let show = |(bits, _, field, element)| preset(specimen, &image, bits, field, element);
    placed.into_iter().map(show).collect()
}

/// By its setting, if it is all of one that has no selector.
fn preset(
    specimen: &Specimen<'_>,
    image: &[u8],
    bits: Bits,
    field: Option<FieldId>,
    element: usize,
) -> (String, String) {
    let code = bits.get(image);
    let Some(field) = field else {
        let name = format!("bit {} of {}", bits.lsb, specimen.registers.name_at(bits.start));
        return (name, code.to_string());
    };

    let mut settings = specimen.elements.iter();
    if let Some(setting) = settings.find(|own| own.own == [bits] && own.selector.is_none()) {
        return (setting.name.clone(), setting.show(setting.value(image)));
    }
    let register = specimen.registers.name(field.register, element);
    (format!("{register}.{}", specimen.part[field].name), format!("code {code}"))
}

pub fn call(specimen: &Specimen<'_>, call: &Call) -> String {
    let part = specimen.part;
    let of_register = |id: &RegisterId, element: &usize| {
        method(&part[*id].method, &counts(&part[*id].repeats), *element, Vec::new())
    };
    let text = match call {
        Call::Set(at, asked, _) => {
            let element = &specimen.elements[*at];
            let is_mode = matches!(asked, Asked::Name(_)) && element.is_quantity();
            let name = affix("set_", &element.setting.name, if is_mode { "_mode" } else { "" });
            method(&name, &element.setting.counts, element.index, vec![element.show_asked(*asked)])
        }
        Call::Get(at) => {
            let element = &specimen.elements[*at];
            method(&element.setting.name, &element.setting.counts, element.index, Vec::new())
        }
        Call::Config(kind, request, _) => {
            let mut settings = Vec::new();
            for (at, asked) in request {
                let element = &specimen.elements[*at];
                settings.push(format!("{} = {}", element.name, element.show_asked(*asked)));
            }
            method(kind.name(part), &[], 0, settings)
        }
        Call::Status => "status()".to_owned(),
        Call::State(at) => format!("{}()", part.states[*at].name),
        Call::Measure(at, element) => method(
            &part.measurements[*at].name,
            &part.measurements[*at].counts,
            *element,
            Vec::new(),
        ),
        Call::Sample(at, element) => {
            method(&part.samples[*at].name, &part.samples[*at].counts, *element, Vec::new())
        }
        Call::Action(at, element, given) => {
            let action = &part.actions[*at];
            let mut arguments = Vec::new();
            for (parameter, argument) in action.arguments.iter().zip(given) {
                arguments.push(match argument {
                    Argument::Number(raw) => part.show_raw(&parameter.domain, *raw),
                    Argument::Bytes(bytes) => format!("[{}]", hex(bytes)),
                });
            }
            method(&action.name, &action.counts, *element, arguments)
        }
        Call::TakeEvents | Call::PeekEvents => {
            let names = part.events.as_ref().map(|events| [&events.peek_method, &events.method]);
            format!("{}()", names.map_or("", |names| names[usize::from(*call == Call::TakeEvents)]))
        }
        Call::Read(id, element) => format!("{}.read()", of_register(id, element)),
        Call::Modify(id, element, bits) => {
            format!("{}.modify(to {})", of_register(id, element), number(bits))
        }
    };

    match call.guard() {
        Some(cell) => format!("CellGuard({}).{text}", cell_limits(specimen, cell)),
        None => text,
    }
}

fn method(name: &str, counts: &[u32], element: usize, arguments: Vec<String>) -> String {
    let mut all = Vec::from_iter(indices(counts, element).iter().map(usize::to_string));
    all.extend(arguments);
    format!("{name}({})", all.join(", "))
}

fn cell_limits(specimen: &Specimen<'_>, cell: Cell) -> String {
    let mut limits = Vec::new();
    for (at, raw) in specimen.cell.iter().zip([cell.voltage, cell.current]) {
        limits.extend(at.map(|at| specimen.elements[at].show_asked(Asked::Number(raw))));
    }
    limits.join(", ")
}

pub fn result(record: &Record<'_>) -> String {
    let specimen = record.specimen;
    let setting = |at: &usize| specimen.part.settings[*at].name.as_str();
    let answer = match &record.ending {
        Ending::Returned(Ok(answer)) => answer,
        Ending::Returned(Err(regsmith::Error::Bus(()))) => return "Err(Bus)".to_owned(),
        Ending::Returned(Err(error)) => return format!("Err({error:?})"),
        Ending::Dropped => return "nothing, as it is dropped".to_owned(),
        Ending::Panicked => return "a panic".to_owned(),
    };

    let value = match (answer, &record.call) {
        (Answer::Done, _) => return "Ok".to_owned(),
        (Answer::Unbuilt, _) => return "nothing, as its argument cannot be built".to_owned(),
        (Answer::Value(value), Call::Set(at, ..) | Call::Get(at)) => {
            specimen.elements[*at].show_asked(*value)
        }
        (Answer::Value(value), _) => (*value == Asked::ON).to_string(),
        (Answer::Settings(listed), _) => {
            format!("[{}]", Vec::from_iter(listed.iter().map(setting)).join(", "))
        }
        (Answer::Refusal(None), _) => "None".to_owned(),
        (Answer::Refusal(Some((at, reason))), _) => format!("{}: {reason:?}", setting(at)),
        (Answer::Events(events), _) => {
            let names = events.iter().map(|at| specimen.events[*at].0.text.as_str());
            format!("[{}]", Vec::from_iter(names).join(", "))
        }
        (Answer::Bits(bits), _) => number(bits),
    };
    format!("Ok({value})")
}

/// What the chip has seen of one transfer.
pub fn transfers(part: &Part, transfers: &[Transfer]) -> String {
    let mut texts = Vec::new();
    for transfer in transfers {
        texts.push(match transfer {
            Transfer::Read { address, data } => {
                format!("read  {}: {}", part.show_address(*address), hex(data))
            }
            Transfer::Write { address, data } => {
                format!("write {}: {}", part.show_address(*address), hex(data))
            }
            other => other.to_string(),
        });
    }
    if texts.is_empty() { "a transfer".to_owned() } else { texts.join(", ") }
}

fn hex(bytes: &[u8]) -> String {
    Vec::from_iter(bytes.iter().map(|byte| format!("{byte:02X}"))).join(" ")
}

/// Little-endian bytes as one number.
fn number(bytes: &[u8]) -> String {
    bytes.iter().rev().fold("0x".to_owned(), |text, byte| text + &format!("{byte:02X}"))
}
