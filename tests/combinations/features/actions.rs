//! Actions, and the steps around a setting.

use super::settings::any;
use crate::combinations::draft::Draft;

pub fn around_setting(draft: &mut Draft) {
    let (at, write) = (any(draft), draft.write());
    let (written, _) = write.split_once(':').unwrap();
    let after = [format!("{{ restore: {written} }}"), step(draft)];
    let keys = format!("before: [write: {{ {write} }}], after: [{}]", draft.one_of(&after));
    draft.settings[at].keys.push(keys);
}

pub fn plain(draft: &mut Draft) {
    let step = step(draft);
    action(draft, "", &step);
}

/// One argument that a setting takes as it is, and one that a formula works on.
pub fn arguments(draft: &mut Draft) {
    let at = any(draft);
    let setting = draft.settings[at].name.clone();
    let (like, own) = (draft.name(), draft.name());

    let choices = format!("values: [{}, {}]", draft.name(), draft.name());
    let (domain, formula) = draft.one_of(&[
        ("min: 0, max: 9", own.clone()),
        ("unit: V, min: 0 V, max: 1 V", format!("floor({own} / 100 mV)")),
        (&choices, format!("code({own})")),
    ]);
    let (field, number) = (draft.field(4, ""), draft.number());
    let formula = draft.one_of(&[format!("{formula} + floor({number})"), formula]);

    let keys = format!("arguments: {{ {like}: {setting}, {own}: {{ {domain} }} }}, ");
    let steps = format!("write: {{ {setting}: {like} }}, write: {{ {field}: \"{formula}\" }}");
    action(draft, &keys, &steps);
}

pub fn poll(draft: &mut Draft) {
    let until = draft.condition();
    action(draft, "", &format!("poll: {{ until: {{ {until} }}, every: 1 ms, timeout: 2 ms }}"));
}

pub fn closing(draft: &mut Draft) {
    let write = draft.write();
    let (written, _) = write.split_once(':').unwrap();
    let keys = format!("after: [restore: {written}, {}], ", step(draft));
    action(draft, &keys, &format!("write: {{ {write} }}"));
}

pub fn conditional(draft: &mut Draft) {
    let (first, second) = (draft.condition(), draft.condition());
    let when =
        draft.one_of(&[format!("{{ {first} }}"), format!("[{{ {first} }}, {{ {second} }}]")]);
    let steps = format!("{}, {}", step(draft), step(draft));
    action(draft, "", &format!("{{ when: {when}, steps: [{steps}] }}"));
}

/// A private action with an argument, and one that runs it.
pub fn call(draft: &mut Draft) {
    let (inner, outer, field) = (draft.name(), draft.name(), draft.field(4, ""));
    let steps =
        format!("{}, {{ write: {{ {field}: {inner} }}, when: {{ {inner}: 2-20 }} }}", step(draft));
    let arguments = format!("{{ {inner}: {{ min: 0, max: 20 }} }}");
    let callee = draft.add_named(
        "actions",
        &format!("{{ private: true, arguments: {arguments}, steps: [{steps}] }}"),
    );

    let keys = format!("arguments: {{ {outer}: {{ min: 0, max: 12 }} }}, ");
    action(draft, &keys, &format!("{{ run: {callee}, with: {{ {inner}: 2 * {outer} }} }}"));
}

/// A whole register, a field of bytes and a wait that is worked out.
pub fn unread(draft: &mut Draft) {
    let (whole, time) = (draft.field(4, ""), draft.field(2, ""));
    let (whole, _) = whole.split_once('.').unwrap();
    let register = draft.register(8, &[]);
    let (field, data) = (draft.field_in(register, 8, "bytes: true"), draft.name());

    let keys = format!("arguments: {{ {data}: {field} }}, ");
    action(
        draft,
        &keys,
        &format!("write: {{ {whole}: 0x5A, {field}: {data} }}, wait: {time} * 1 ms"),
    );
}

pub fn pins(draft: &mut Draft) {
    let input = draft.add_named("pins", "{ direction: input }");
    let output = draft.add_named("pins", "{ direction: output, active: low }");
    let keys = format!("after: [drive: {{ {input}: off }}], ");
    action(draft, &keys, &format!("drive: {{ {input}: on }}, expect: {{ {output}: on }}"));
}

/// Adds an action that has `own` among other steps. `keys` is empty, or ends in a comma.
fn action(draft: &mut Draft, keys: &str, own: &str) {
    let mut steps = vec![own.to_owned()];
    for _ in 0..draft.random.below(3) {
        let at = draft.random.below(steps.len() + 1);
        steps.insert(at, step(draft));
    }
    if draft.random.percent(60)
        && let Some(result) = draft.reuse(|draft| &draft.results)
    {
        steps.push(format!("return: {result}"));
    }
    draft.add_named("actions", &format!("{{ {keys}steps: [{}] }}", steps.join(", ")));
}

fn step(draft: &mut Draft) -> String {
    let kind =
        draft.one_of(&["write", "write", "expect", "wait", "run", "read", "rewrite", "keep"]);
    if kind == "run"
        && let Some(run) = draft.reuse(|draft| &draft.runs)
    {
        return format!("{{ {run} }}");
    }

    match kind {
        "expect" => format!("expect: {{ {} }}", draft.condition()),
        "wait" => "wait: 1 ms".to_owned(),
        "read" | "rewrite" | "keep" if !draft.registers.is_empty() => {
            format!("{kind}: {}", draft.random.pick(&draft.registers).name)
        }
        _ => format!("write: {{ {} }}", draft.write()),
    }
}
