//! What the simulated chip does by itself, as JSON.

use regsmith_codegen::lowered::Lowered;
use regsmith_codegen::model::{ChipOutput, ChipRule, FieldId, Simulation, Stimulus};
use serde_json::{Value as Json, json};

use super::lists::{codes, list};
use super::steps::condition;

/// Null where the description has no `simulation`.
pub fn all(part: &Lowered) -> Json {
    let Simulation { straps, senses, counters, rules, outputs } = &part.simulation;
    if part.simulation.is_empty() {
        return Json::Null;
    }
    json!({
        "straps": paths(part, straps),
        "senses": codes(part, senses),
        "fifos": list(counters, |counted| json!({
            "fifo": part[counted.fifo].name,
            "counts": counted.counter.keyword(),
            "fields": paths(part, &counted.fields),
        })),
        "rules": list(rules, |item| rule(part, item)),
        "outputs": list(outputs, |item| output(part, item)),
    })
}

fn output(part: &Lowered, output: &ChipOutput) -> Json {
    json!({
        "pin": part[output.pin].name,
        "section": output.section,
        "active_when": list(&output.active_when, |when| condition(part, when)),
        "inverted_when": list(&output.inverted_when, |when| condition(part, when)),
    })
}

fn paths(part: &Lowered, fields: &[FieldId]) -> Json {
    list(fields, |field| json!(part.path(*field)))
}

fn rule(part: &Lowered, rule: &ChipRule) -> Json {
    let sets: Vec<_> = rule.sets.iter().map(|set| (set.field, set.code)).collect();
    json!({
        "title": rule.title,
        "section": rule.section,
        "upon": list(&rule.upon, |stimulus| event(part, stimulus)),
        "when": condition(part, &rule.when),
        "after": rule.after.as_ref().map(|time| &time.text),
        "keeps": paths(part, &rule.keeps),
        "keeps_memories": list(&rule.keeps_memories, |at| json!(part.memories[*at].name)),
        "converts": list(&rule.converts, |register| json!(part[*register].name)),
        "sets": codes(part, &sets),
        "sets_outputs": list(&rule.answers, |answer| json!({ "field": answer.path, "code": answer.code })),
        "repeats_until": list(&rule.repeats_until, |stimulus| event(part, stimulus)),
        "pulses": list(&rule.pulses, |(pin, time)| {
            json!({ "pin": part[*pin].name, "time": time.as_secs_f64() })
        }),
    })
}

fn event(part: &Lowered, stimulus: &Stimulus) -> Json {
    let (event, target) = match stimulus {
        Stimulus::PowerOn => ("power_on", None),
        Stimulus::Reset => ("reset", None),
        Stimulus::Watchdog => ("watchdog", None),
        Stimulus::Conversion => ("conversion", None),
        Stimulus::AnyWrite => ("write", None),
        Stimulus::WriteMemory(at) => ("write", Some(&part.memories[*at].name)),
        Stimulus::Write(register) => ("write", Some(&part[*register].name)),
        Stimulus::Read(register) => ("read", Some(&part[*register].name)),
        Stimulus::Run(command) => ("run", Some(&part[*command].name)),
        Stimulus::Edge(edge) => {
            let event = edge.kind.keyword();
            return json!({ "event": event, "target": edge.name, "unless": edge.mask_name });
        }
    };
    json!({ "event": event, "target": target })
}
