//! Reads and writes the text of a transcript.

use std::collections::BTreeMap;

use crate::transcript::{Call, Run, Scene, Step};
use crate::values::{from_hex, hex};

const WIDTH: usize = 120;
const INDENT: &str = "    ";
/// The most steps in a round of a poll.
const LONGEST_ROUND: usize = 8;

pub fn print(scenes: &[Scene]) -> String {
    let mut lines = Vec::new();
    let mut driver = "";
    for scene in scenes {
        if scene.driver != driver {
            driver = &scene.driver;
            lines.extend([String::new(), format!("driver {driver}")]);
        }
        for (at, call) in scene.calls.iter().enumerate() {
            let mark = if at == 0 { "" } else { "+ " };
            lines.push(format!("{mark}{}: {}", call.words, print_run(&call.run)));
        }

        let faults = Vec::from_iter(&scene.faults);
        for alike in faults.chunk_by(|(at, run), (next, other)| **at + 1 == **next && run == other)
        {
            let (first, run) = alike[0];
            let last =
                if alike.len() > 1 { format!("-{}", first + alike.len()) } else { String::new() };
            lines.push(format!("! {}{last}: {}", first + 1, print_run(run)));
        }
    }
    lines.iter().skip(1).map(|line| wrap(line)).collect()
}

fn wrap(line: &str) -> String {
    let mut text = String::new();
    let mut start = 0;
    for word in line.split(' ') {
        if text.len() - start + word.len() >= WIDTH {
            text += "\n";
            start = text.len();
            text += INDENT;
        } else if !text.is_empty() {
            text += " ";
        }
        text += word;
    }
    text + "\n"
}

pub fn print_run(run: &Run) -> String {
    let mut text = String::new();
    let mut rest = &run.steps[..];
    while let [step, others @ ..] = rest {
        if let Some((round, count)) = repetition(rest) {
            let words: String = round.iter().map(print_step).collect();
            text += &format!("{count}x( {words}) ");
            rest = &rest[round.len() * count..];
        } else {
            text += &print_step(step);
            rest = others;
        }
    }
    text + "= " + &run.result
}

/// The round that `steps` start with three times or more, and how often.
pub fn repetition(steps: &[Step]) -> Option<(&[Step], usize)> {
    for len in 1..=LONGEST_ROUND.min(steps.len()) {
        let round = &steps[..len];
        let count = steps.chunks(len).take_while(|other| *other == round).count();
        if count >= 3 {
            return Some((round, count));
        }
    }
    None
}

fn print_step(step: &Step) -> String {
    let arrow = if step.reply.is_empty() { "" } else { ">" };
    let mark = if step.fails { "!" } else { "" };
    format!("{}{arrow}{}{mark} ", step.request, hex(&step.reply))
}

/// Gives each scene with the number of its first line, or the number of a line that is wrong.
pub fn parse(text: &str) -> Result<Vec<(usize, Scene)>, usize> {
    let mut lines: Vec<(usize, String)> = Vec::new();
    for (number, line) in (1..).zip(text.lines()) {
        if line.starts_with(' ') {
            lines.last_mut().ok_or(number)?.1 += &format!(" {}", line.trim());
        } else if !line.is_empty() {
            lines.push((number, line.to_owned()));
        }
    }

    let mut scenes: Vec<(usize, Scene)> = Vec::new();
    let mut driver = None;
    for (number, line) in &lines {
        let number = *number;
        if let Some(words) = line.strip_prefix("driver ") {
            driver = Some(words);
            continue;
        }

        let (head, run) = line.split_once(": ").ok_or(number)?;
        let run = parse_run(run).ok_or(number)?;
        if let Some(words) = head.strip_prefix("+ ") {
            scenes.last_mut().ok_or(number)?.1.calls.push(Call { words: words.to_owned(), run });
        } else if let Some(range) = head.strip_prefix("! ") {
            let (first, last) = range.split_once('-').unwrap_or((range, range));
            let (Ok(first @ 1..), Ok(last)) = (first.parse::<usize>(), last.parse()) else {
                return Err(number);
            };
            let (_, scene) = scenes.last_mut().ok_or(number)?;
            scene.faults.extend((first - 1..last).map(|at| (at, run.clone())));
        } else {
            let driver = driver.ok_or(number)?.to_owned();
            let calls = vec![Call { words: head.to_owned(), run }];
            scenes.push((number, Scene { driver, calls, faults: BTreeMap::new() }));
        }
    }
    Ok(scenes)
}

fn parse_run(text: &str) -> Option<Run> {
    let (words, result) = text.split_once("= ")?;
    let mut steps = Vec::new();
    let mut round = None;
    for word in words.split_whitespace() {
        if let Some(count) = word.strip_suffix("x(") {
            round = Some((steps.len(), count.parse().ok()?));
        } else if word == ")" {
            let (start, count) = round.take()?;
            let end = steps.len();
            for _ in 1..count {
                steps.extend_from_within(start..end);
            }
        } else {
            let fails = word.ends_with('!');
            let word = word.trim_end_matches('!');
            let (request, reply) = word.split_once('>').unwrap_or((word, ""));
            steps.push(Step { request: request.to_owned(), reply: from_hex(reply)?, fails });
        }
    }
    Some(Run { steps, result: result.to_owned() })
}
