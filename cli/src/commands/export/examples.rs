//! Examples as JSON, with their names and values as they are written.

use regsmith_codegen::model::{Claim, Example, Part, show_bytes};
use serde_json::{Value as Json, json};

use super::lists::list;
use crate::values::value::merged;

pub fn example(part: &Part, example: &Example) -> Json {
    let run = example.run.as_ref();
    let stated = json!({
        "address": example.address,
        "board": claims(&example.board),
        "equation": example.equation.map(|at| &part.equations[at].name),
        "given": claims(&example.given),
        "set": claims(&example.set),
        "run": run.map(|run| &run.name),
        "with": run.map(|run| claims(&run.with)),
        "sends": example.sends.as_ref().map(|frames| list(frames, |frame| show_bytes(frame).into())),
        "gives": claims(&example.gives),
    });
    merged(json!({ "section": example.section, "inherited": example.is_inherited }), stated)
}

fn claims(claims: &[Claim]) -> Json {
    if claims.is_empty() {
        return Json::Null;
    }
    claims.iter().map(|claim| (claim.name.clone(), claim.text.clone())).collect()
}
