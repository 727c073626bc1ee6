//! Steps and conditions as JSON.

use regsmith_codegen::lowered::Lowered;
use regsmith_codegen::model::{
    CommandId, Condition, Given, Origin, Parameter, Restriction, Step, Test, by_register,
};
use serde_json::{Value as Json, json};

use crate::values::value::{hex, number};

pub fn condition(part: &Lowered, condition: &Condition) -> Json {
    let test = |test: &Test| match test {
        Test::Field(field, any) => json!({ "field": part.path(*field), "codes": any }),
        Test::Pin(pin, level) => json!({ "pin": part[*pin].name, "level": level.keyword() }),
        Test::Board(test) => {
            let value = &part.board[test.value];
            json!({ "board": value.name, "values": values(value, &test.any) })
        }
        Test::Output(piece, any) => json!({ "field": part.path_of(*piece), "codes": any }),
        Test::Argument(test) => {
            json!({ "argument": test.argument.name, "values": values(&test.argument, &test.any) })
        }
    };
    condition.iter().map(test).collect()
}

fn values(parameter: &Parameter, ranges: &[(i128, i128)]) -> Vec<[f64; 2]> {
    let number = |raw: i128| number(parameter.domain.kind(), raw as i64);
    ranges.iter().map(|(first, last)| [number(*first), number(*last)]).collect()
}

/// Several are one test, which holds if any of them does.
fn conditions(part: &Lowered, any: &[Condition]) -> Json {
    match any {
        [only] => condition(part, only),
        _ => json!([{ "any": Vec::from_iter(any.iter().map(|each| condition(part, each))) }]),
    }
}

/// Each has its inclusive ranges under `key`. `None` if there are none.
pub fn restrictions(part: &Lowered, key: &str, all: &[Restriction]) -> Option<Json> {
    if all.is_empty() {
        return None;
    }
    let restriction = |Restriction { codes, requires, .. }: &Restriction| json!({ key: codes, "requires": condition(part, requires) });
    Some(all.iter().map(restriction).collect())
}

/// A code is a number.
fn given(given: &Given) -> Json {
    match given {
        Given::Code(code) => json!(code),
        Given::Saved => json!({ "restore": true }),
        Given::Formula(_, text) => json!({ "formula": text }),
        Given::Bytes(_, name) => json!({ "bytes": name }),
    }
}

pub fn steps(part: &Lowered, steps: &[Step]) -> Json {
    let with = |id: CommandId, input: &[(usize, Given)]| -> Json {
        let fields = part[id].input.as_ref().map_or(&[][..], |layout| &layout.fields);
        input.iter().map(|(at, value)| (&fields[*at].name, given(value))).collect()
    };

    let mut all = Vec::new();
    for step in steps {
        let json = match step {
            Step::Write(fields) => {
                for fields in by_register(fields) {
                    let fields =
                        fields.iter().map(|(field, value)| (part.path(*field), given(value)));
                    all.push(json!({ "write": fields.collect::<Json>() }));
                }
                continue;
            }
            Step::Rewrite(register) => json!({ "rewrite": part[*register].name }),
            Step::Set(at, value) => json!({ "set": { &part.settings[*at].name: given(value) } }),
            Step::Wait(time) => json!({ "wait": time.as_secs_f64() }),
            Step::Read(register) => json!({ "read": part[*register].name }),
            Step::WriteWhole(register, bits) => {
                json!({ "write_whole": part[*register].name, "value": hex(bits) })
            }
            Step::Send(to, bytes) => {
                json!({ "send": given(bytes), "to": part.name_of_recipient(*to) })
            }
            Step::Drive(pin, level) => {
                json!({ "drive": part[*pin].name, "level": level.keyword() })
            }
            Step::WaitFor(time) => json!({ "wait_for": given(time) }),
            Step::Expect { any, .. } => json!({ "expect": conditions(part, any) }),
            Step::Poll { until, every, timeout, keeps } => json!({ "poll": {
                "until": conditions(part, until),
                "every": every.as_secs_f64(),
                "timeout": timeout.as_secs_f64(),
                "keep": keeps.map(|kept| part.names_of(kept).0),
            } }),
            Step::When(any, inner) => {
                json!({ "when": conditions(part, any), "steps": self::steps(part, inner) })
            }
            Step::Run(id, input) => json!({ "run": part[*id].name, "with": with(*id, input) }),
            Step::RunAction(at, values) => {
                let action = &part.actions[*at];
                let names = action.arguments.iter().map(|argument| &argument.name);
                let with: Json = names.zip(values.iter().map(given)).collect();
                json!({ "run_action": action.name, "with": with })
            }
            Step::Keep { from, input, name } => {
                let mut keep = json!({ "keep": part.names_of(*from).0 });
                if let (Origin::Command(id), false) = (from, input.is_empty()) {
                    keep["with"] = with(*id, input);
                }
                if name != from {
                    keep["as"] = json!(part.names_of(*name).0);
                }
                keep
            }
        };
        all.push(json);
    }
    Json::Array(all)
}
