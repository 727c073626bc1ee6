//! What `run` can run, by name.

use regsmith_codegen::Error;
use regsmith_codegen::formula::FormulaId;
use regsmith_codegen::lowered::{Lowered, MemoryMethod, Subject};
use regsmith_codegen::model::{CommandId, counts};
use regsmith_codegen::suggest::hint;

use crate::calls::{Call, find_action, find_element};
use crate::output::table::{aligned, section};
use crate::values::board::Board;

struct Method {
    /// What it is listed under.
    title: &'static str,
    name: String,
    /// The length of each dimension of its arrays.
    counts: Vec<u32>,
    arguments: Vec<String>,
    subject: Subject,
}

fn all(part: &Lowered) -> Vec<Method> {
    let mut methods = Vec::new();
    let mut add = |title, name: &str, counts: &[u32], arguments: &[&str], subject| {
        if part.procedure(subject).is_some() {
            let arguments = arguments.iter().map(|name| format!("{name}=VALUE")).collect();
            let (name, counts) = (name.to_owned(), counts.to_vec());
            methods.push(Method { title, name, counts, arguments, subject });
        }
    };

    for (at, action) in part.actions.iter().enumerate().filter(|(_, action)| !action.is_private) {
        let arguments = Vec::from_iter(action.arguments.iter().map(|argument| &*argument.name));
        add("Actions", &action.name, &action.counts, &arguments, Subject::Action(at));
    }
    for (at, command) in part.commands.iter().enumerate() {
        let arguments = match &command.input {
            Some(input) => input.named_fields().map(|field| &*field.method).collect(),
            None => Vec::from_iter(command.input_block.map(|_| "bytes")),
        };
        let subject = Subject::Command(CommandId(at));
        add("Commands", &command.method, &counts(&command.repeats), &arguments, subject);
    }
    for (at, sample) in part.samples.iter().enumerate() {
        add("Samples", &sample.name, &sample.counts, &[], Subject::Sample(at));
    }
    for (at, memory) in part.memories.iter().enumerate() {
        for (verb, extent, method) in
            [("write", "bytes", MemoryMethod::Write), ("erase", "length", MemoryMethod::Erase)]
        {
            let name = format!("{}.{verb}", memory.method);
            add("Memories", &name, &[], &["offset", extent], Subject::Memory(at, method));
        }
    }
    add("Events", "take_events", &[], &[], Subject::TakeEvents);
    methods
}

pub fn list(part: &Lowered) -> Result<String, Error> {
    let mut sections = Vec::new();
    for methods in all(part).chunk_by(|one, next| one.title == next.title) {
        let mut rows = Vec::new();
        for Method { name, counts, arguments, .. } in methods {
            rows.push(vec![name.clone() + &"[INDEX]".repeat(counts.len()), arguments.join(" ")]);
        }
        sections.push(section(methods[0].title, &aligned(&rows)));
    }

    if sections.is_empty() {
        return Err(Error::plain(format!("{} has nothing to run", part.name)));
    }
    Ok(sections.join("\n"))
}

pub fn find<'a>(board: &Board<'a>, word: &str, typed: &[String]) -> Result<Call<'a>, Error> {
    let part = board.part;
    let methods = all(part);
    let known = Vec::from_iter(methods.iter().map(|method| (&*method.name, method.counts.clone())));
    let Some((at, position)) = find_element(&known, word)? else {
        // It says so if the name is that of a private action.
        find_action(part, word)?;
        let mut hint = hint(word, known.iter().map(|(name, _)| *name));
        if hint.is_empty() {
            hint = "; `run` lists what it has if it is given no name".to_owned();
        }
        return Err(Error::plain(format!(
            "{} has nothing to run called `{word}`{hint}",
            part.name
        )));
    };

    let Method { name, counts, subject, .. } = &methods[at];
    let returned: Vec<FormulaId> = match *subject {
        Subject::Action(at) => part.returned(&part.actions[at]),
        Subject::Sample(at) => part.formulas_of(&part.samples[at]),
        _ => Vec::new(),
    };
    board.require(name, &returned)?;

    match *subject {
        Subject::Action(at) => Call::of_action(board, (at, position), typed),
        Subject::Command(id) => Call::of_command(board, (id, position), typed),
        Subject::Memory(at, method) => Call::of_memory(part, (at, method), name, typed),
        _ if typed.is_empty() => Ok(Call::plain(*subject, counts, position)),
        _ => Err(Error::plain(format!("`{name}` takes no argument"))),
    }
}
