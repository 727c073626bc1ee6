//! The resolved model as JSON. A key that does not apply is null or left out, and scripts rely on
//! which: `json!` keeps a null, and `merged` drops it.

mod examples;
mod formulas;
mod frames;
mod layout;
mod lists;
mod simulation;
mod steps;
mod streams;
mod windows;

use serde_json::{Value as Json, json};

use crate::values::board::Board;
use crate::values::value::{Value, merged, raw};
use layout::{content, layout, site};
use lists::{codes, list};
use regsmith_codegen::lowered::Lowered;
use regsmith_codegen::model::*;
pub(super) use steps::steps;
use steps::{condition, restrictions};

pub fn run(part: &Lowered) -> String {
    format!("{:#}\n", json(part))
}

pub(super) fn json(part: &Lowered) -> Json {
    let (fixed, strapped) = match part.i2c.as_ref().map(|i2c| &i2c.address) {
        Some(I2cAddress::Fixed(address)) => (Some(address), &[][..]),
        Some(I2cAddress::Strapped(id) | I2cAddress::Among(id)) => (None, &part[*id].variants[..]),
        None => (None, &[][..]),
    };
    let paging = |mode| {
        part.paging.filter(|paging| paging.mode == mode).map(|paging| part.path(paging.field))
    };

    let mut all = json!({
        "part": part.name,
        "module": part.module,
        "type": part.type_name,
        "summary": part.summary,
        "datasheet": part.datasheet,
        "i2c_address": fixed,
        "i2c_straps": list(strapped, |strap| json!({ "name": strap.name, "address": strap.code })),
        "i2c_increment_flag": part.i2c.as_ref().map(|i2c| i2c.codec.format().increment_flag),
        "spi": part.spi.map(Codec::format).map(|spi| json!({
            "read_flag": spi.read_flag,
            "write_flag": spi.write_flag,
            "increment_flag": spi.increment_flag,
            "dummy_bytes": spi.dummy_bytes,
            "address_shift": spi.address_shift,
        })),
        "address_bits": part.address_bytes * 8,
        "command_bits": part.command_bytes * 8,
        "auto_increment": part.auto_increment,
        "paired_writes": part.paired_writes,
        "addressing": part.addressing.map(|addressing| addressing.keyword()),
        "page_select": paging(PageMode::Selected),
        "registers": list(&part.registers, |item| register(part, item)),
        "commands": list(&part.commands, |item| command(part, item)),
        "fifos": list(&part.fifos, |item| streams::fifo(part, item)),
        "memories": list(&part.memories, |item| streams::memory(part, item)),
        "bursts": list(&part.bursts, |burst| {
            json!({
                "name": burst.method,
                "writable": burst.write_method.is_some(),
                "registers": list(&burst.registers, |id| json!(part[*id].name)),
            })
        }),
        "enums": list(&part.enums, |names| {
            let variant = |variant: &Variant| {
                json!({
                    "name": variant.name,
                    "variant": variant.ident,
                    "code": variant.code,
                    "doc": variant.doc,
                })
            };
            json!({
                "name": names.type_name,
                "doc": names.doc,
                "variants": list(&names.variants, variant),
            })
        }),
        "settings": part.settings.iter().map(|item| setting(part, item))
            .chain(part.pin_settings.iter().map(|item| pin_setting(part, item))).collect::<Json>(),
        "actions": list(&part.actions, |item| action(part, item)),
        "status": part.status.as_ref().map(|status| json!({
            "state": rows(part, &status.state, |state| state.name()),
            "health": rows(part, &status.health, |health| health.name()),
        })),
        "states": list(&part.states, |states| {
            let answers = &part[states.answers].variants;
            let rows = rows(part, &states.rows, |answer| &answers[*answer].name);
            json!({ "name": states.name, "doc": states.doc, "rows": rows })
        }),
        "flags": list(&part.flags, |item| flag(part, item)),
        "events": list(part.events.iter().flat_map(|events| &events.all), |event| {
            json!({
                "name": event.text,
                "variant": event.ident,
                "field": part.path(event.field),
                "code": event.code,
            })
        }),
        "pins": list(&part.pins, pin),
        "watchdog": part.watchdog.as_ref().map(|item| watchdog(part, item)),
        "reset_by": list(&part.reset_by, |tests| condition(part, tests)),
        "unlisted_reads": part.unlisted_reads,
        "simulation": simulation::all(part),
        "equations": list(&part.equations, |item| crate::values::equation::json(part, item)),
        "errata": list(&part.errata, |Erratum { title, conflict, reading, section }| {
            json!({ "title": title, "conflict": conflict, "reading": reading, "section": section })
        }),
    });

    let rare = json!({
        "extends": part.base,
        "windows": (!part.windows.is_empty()).then(|| list(&part.windows, windows::window)),
        "examples": (!part.examples.is_empty())
            .then(|| list(&part.examples, |example| examples::example(part, example))),
        "page_check": paging(PageMode::Checked),
        "increment_enable": paging(PageMode::Increment),
    });
    let without_nulls = merged(merged(rare, frames::all(part)), formulas::all(part));
    if let (Json::Object(all), Json::Object(more)) = (&mut all, without_nulls) {
        all.extend(more);
    }
    all
}

fn register(part: &Lowered, register: &Register) -> Json {
    let Register { name, address, repeats, doc, page, section, layout: bits, .. } = register;
    let keys = json!({
        "page": page,
        "pages": (register.pages().1.len() < repeats.len()).then(|| register.pages().0),
        "factory": register.factory.then_some(true),
        "reloads": setting_names(part, &register.reloads),
        "restrictions": restrictions(part, "indices", &register.restrictions),
        "read_flag": part.own_flag(*address, false),
        "write_flag": part.own_flag(*address, true),
        "crc": part.is_exempt_register(*address).then_some("none"),
        "section": section,
        "reset": raw(&bits.reset),
        "reset_known": raw(&bits.known),
    });
    merged(
        merged(site(part, name, *address, register.pages().1, doc), keys),
        layout(part, name, bits),
    )
}

fn command(part: &Lowered, command: &Command) -> Json {
    let Command { name, address, repeats, doc, input, output, .. } = command;
    let [input, output] =
        [input, output].map(|payload| payload.as_ref().map(|payload| layout(part, name, payload)));
    let keys = json!({
        "input": input,
        "output": output,
        "input_block": command.input_block,
        "output_block": command.output_block,
        "wait": command.wait.map(|time| time.as_secs_f64()),
        "operand_mask": (command.operand != 0).then_some(command.operand),
        "acknowledged": (!command.is_acknowledged).then_some(false),
        "crc": part.is_exempt_command(*address).then_some("none"),
        "page": command.page,
        "pages": (command.pages().1.len() < repeats.len()).then(|| command.pages().0),
        "resets": command.resets.then_some(true),
        "stands_for": command.stands_for.map(|id| &part[id].name),
    });
    merged(site(part, name, *address, command.pages().1, doc), keys)
}

fn setting(part: &Lowered, setting: &Setting) -> Json {
    let default = Value::of_setting(&Board::bare(part), setting, |field| part.reset_code(&[field]));
    let keys = json!({
        "name": setting.name,
        "doc": setting.doc,
        "fields": list(&setting.fields, |field| json!(part.path(*field))),
        "depends_on": setting.selector.map(|field| part.path(field)),
        "readable": setting.readable,
        "writable": setting.writable,
        "inverted": setting.inverted,
        "enabled": setting.switch.as_ref().map(|switch| &switch.is_on),
        "disabled": setting.switch.as_ref().map(|switch| switch.codes[0]),
        "follows": setting.follows.then_some(true),
        "indices": setting.counts,
        "in_config": setting.in_config,
        "before": steps(part, &setting.before),
        "after": steps(part, &setting.after),
        "gate": setting.gate,
        "gates": setting_names(part, &setting.gates),
        "always": setting.always,
        "limit": setting.limit,
        "last": setting.last,
        "write_all": setting.write_all.map(|order| order.keyword()),
        "standalone": setting.standalone,
        "requires": condition(part, &setting.requires),
        "restrictions": restrictions(part, "codes", &setting.restrictions),
        "overridden_when": list(&setting.overridden_when, |when| condition(part, when)),
        "default": default.filter(|value| !matches!(value, Value::Unknown(_)))
            .map(|value| value.json()),
    });
    merged(keys, content(part, setting.content))
}

fn pin_setting(part: &Lowered, setting: &PinSetting) -> Json {
    let meaning = match setting.content {
        PinContent::Flag(level) => {
            merged(content(part, Content::Flag), json!({ "true_at": level.keyword() }))
        }
        PinContent::Coded(id, _) => content(part, Content::Coded(id)),
    };
    let pins = list(&setting.pins, |pin| json!(part[*pin].name));
    merged(json!({ "name": setting.name, "doc": setting.doc, "pins": pins }), meaning)
}

fn rows<'a, T>(part: &Lowered, rows: &[Row<T>], name: impl Fn(&T) -> &'a str) -> Json {
    list(
        rows,
        |row| json!({ "when": condition(part, &row.when), "is": name(&row.is), "doc": row.doc }),
    )
}

fn action(part: &Lowered, action: &Action) -> Json {
    let result = action.result.as_ref().map(|result| match result {
        Outcome::Setting(returned) => setting(part, returned),
        Outcome::Measurement(at) => json!({ "measurement": part.measurements[*at].name }),
        Outcome::Sample(at) => json!({ "sample": part.samples[*at].name }),
    });
    json!({
        "name": action.name,
        "doc": action.doc,
        "private": action.is_private,
        "indices": action.counts,
        "arguments": list(&action.arguments, |argument| formulas::parameter(part, argument)),
        "takes_sample": action.takes.map(|at| &part.samples[at].name),
        "steps": steps(part, &action.steps),
        "returns": result,
        "after": steps(part, &action.after),
    })
}

fn flag(part: &Lowered, flag: &Flag) -> Json {
    let lasts = match flag.lasts {
        Lasts::Recurring => "recurring",
        Lasts::Momentary => "momentary",
        Lasts::UntilApplied => "until_applied",
        Lasts::UntilRead => "until_read",
        Lasts::Until(_) => "until",
    };
    let until = list(flag.lasts.endings(), |ending| condition(part, ending));
    json!({ "field": part.path(flag.field), "lasts": lasts, "until": until })
}

fn pin(pin: &Pin) -> Json {
    json!({
        "name": pin.name,
        "doc": pin.doc,
        "direction": format!("{:?}", pin.direction).to_lowercase(),
        "active": pin.active.keyword(),
        "open_drain": pin.open_drain,
        "wakes_bus": pin.wakes_bus.map(|(level, after)| json!({
            "level": level.keyword(),
            "after": after.as_secs_f64(),
        })),
    })
}

fn watchdog(part: &Lowered, watchdog: &Watchdog) -> Json {
    let registers = watchdog.keeps_registers.iter().map(|register| part[*register].name.clone());
    json!({
        "doc": watchdog.doc,
        "fed_by": if watchdog.fed_by == FedBy::Write { "write" } else { "transfer" },
        "fed_when": condition(part, &watchdog.fed_when),
        "timeouts": list(&watchdog.timeouts, |(when, after)| {
            json!({ "when": condition(part, when), "after": after.as_secs_f64() })
        }),
        "keeps": registers.chain(watchdog.keeps_fields.iter().map(|field| part.path(*field)))
            .collect::<Json>(),
        "raises": codes(part, &watchdog.raises),
    })
}

/// The names of the settings at some positions.
fn setting_names<'a>(part: &'a Part, settings: &[usize]) -> Vec<&'a str> {
    settings.iter().map(|at| &*part.settings[*at].name).collect()
}
