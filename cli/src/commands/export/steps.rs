//! Steps and conditions as JSON.

use regsmith_codegen::lowered::Lowered;
use regsmith_codegen::model::{
    CommandId, Condition, Given, Origin, Restriction, Step, Test, by_register,
};
use serde_json::{Value as Json, json};

pub fn condition(part: &Lowered, condition: &Condition) -> Json {
    let test = |test: &Test| match test {
        Test::Field(field, any) => json!({ "field": part.path(*field), "codes": any }),
        Test::Pin(pin, level) => json!({ "pin": part[*pin].name, "level": level.keyword() }),
        Test::Board(test) => {
            let value = &part.board[test.value];
            let number = |raw: i128| crate::values::value::number(value.domain.kind(), raw as i64);
            let any = test.any.iter().map(|(first, last)| [number(*first), number(*last)]);
            json!({ "board": value.name, "values": any.collect::<Vec<_>>() })
        }
    };
    condition.iter().map(test).collect()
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
            Step::Expect(tests) => json!({ "expect": condition(part, tests) }),
            Step::Poll { until, every, timeout } => json!({ "poll": {
                "until": condition(part, until),
                "every": every.as_secs_f64(),
                "timeout": timeout.as_secs_f64(),
            } }),
            Step::Run(id, input) => json!({ "run": part[*id].name, "with": with(*id, input) }),
            Step::Keep(Origin::Command(id), input) if !input.is_empty() => {
                json!({ "keep": part[*id].name, "with": with(*id, input) })
            }
            Step::Keep(origin, _) => json!({ "keep": part.names_of(*origin).0 }),
        };
        all.push(json);
    }
    Json::Array(all)
}
