//! The section on the datasheet's examples.

use super::page::{Page, cell};
use crate::escape::code;
use crate::model::{Claim, Example, Part, show_bytes};

/// A base's examples are left out, since they are from another datasheet and may no longer hold.
pub fn examples(part: &Part, page: &mut Page) {
    let own = part.examples.iter().filter(|example| !example.is_inherited);
    let rows = own.map(|example| {
        [cell(&example.section), given(part, example), calls(example), results(example)]
    });
    page.section("Examples", ["Section", "Given", "Firmware", "Result"], rows);
}

fn pairs(claims: &[Claim]) -> Vec<String> {
    claims.iter().map(|claim| format!("{} = {}", code(&claim.name), cell(&claim.text))).collect()
}

fn given(part: &Part, example: &Example) -> String {
    let mut all = Vec::new();
    if let Some(at) = example.equation {
        all.push(format!("equation {}", code(&part.equations[at].name)));
    }
    if let Some(address) = example.address {
        all.push(format!("I²C address 0x{address:02X}"));
    }
    all.extend(pairs(&example.board));
    all.extend(pairs(&example.given));
    all.join(", ")
}

fn calls(example: &Example) -> String {
    let mut all = Vec::new();
    if !example.set.is_empty() {
        all.push(format!("sets {}", pairs(&example.set).join(", ")));
    }
    if let Some(run) = &example.run {
        let mut call = format!("runs {}", code(&run.name));
        if !run.with.is_empty() {
            call += &format!(" with {}", pairs(&run.with).join(", "));
        }
        all.push(call);
    }
    all.join("; ")
}

fn results(example: &Example) -> String {
    let mut all = Vec::new();
    match example.sends.as_deref() {
        None => {}
        Some([]) => all.push("sends nothing".to_owned()),
        Some(frames) => {
            let frames: Vec<String> = frames.iter().map(|frame| code(&show_bytes(frame))).collect();
            all.push(format!("sends {}", frames.join(", ")));
        }
    }
    all.extend(pairs(&example.gives));
    all.join(", ")
}
