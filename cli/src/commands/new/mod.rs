//! `new`: a description to start from.

use regsmith_codegen::Error;
use regsmith_codegen::compile::compile;
use regsmith_codegen::source::Source;

pub fn run(name: &str) -> Result<String, Error> {
    let is_plain = name.starts_with(|c: char| c.is_ascii_alphabetic())
        && name.chars().all(|c| c.is_ascii_alphanumeric() || "-_.".contains(c));
    // A JSON string is a YAML one too.
    let device = if is_plain { name.to_owned() } else { serde_json::Value::from(name).to_string() };
    let text = include_str!("starter.yaml").replacen("NAME", &device, 1);
    compile(&Source::read("the starter", text.as_bytes())?)?;
    Ok(text)
}
