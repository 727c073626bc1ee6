//! Tells which of `device-driver`'s forms a file is in: by how it starts, or else by its extension.

use std::ffi::OsStr;
use std::path::Path;

use regsmith_codegen::diagnostic::Diagnostic;
use regsmith_codegen::source::Span;

/// The forms that can be imported.
pub enum Form {
    /// JSON is read as YAML.
    Yaml,
    Toml,
    Ddsl,
}

const CONVERT: &str = "\
write each `bool = 3` as `bool = 3..4`, and let `device-driver`'s own tool turn the DSL into DDSL:
  cargo install device-driver-cli --features converter-dd-v1
  ddc convert device-driver-v1 --sub-format dsl -s device.dsl -o device.ddsl
  regsmith import device.ddsl";

impl Form {
    /// The error names a form that cannot be imported, and the way to one that can.
    pub fn of(path: &Path, text: &str) -> Result<Self, Diagnostic> {
        let extension = path.extension().and_then(OsStr::to_str).unwrap_or_default().to_lowercase();
        let (first, span) = lines(text).next().unwrap_or_default();
        let head = first.split(['{', '=']).next().unwrap_or_default();
        let words: Vec<&str> = head.split_whitespace().collect();

        match (&words[..], &*extension) {
            (["device" | "manifest", name], _) if is_name(name) => Ok(Self::Ddsl),
            (["config"], _) if first.contains('{') => Err(dsl(span)),
            (["block" | "register" | "command" | "buffer" | "ref", name], extension)
                if is_name(name) && extension != "ddsl" =>
            {
                Err(dsl(span))
            }
            _ if starts_toml(first) => Ok(Self::Toml),
            ([key, ..], _) if key.ends_with(':') && extension != "rs" => Ok(Self::Yaml),
            (_, "yaml" | "yml" | "json") => Ok(Self::Yaml),
            (_, "toml") => Ok(Self::Toml),
            (_, "ddsl") => Ok(Self::Ddsl),
            (_, "dsl") => Err(macro_call(text).unwrap_or_else(|| dsl(span))),
            (_, "rs") => Err(macro_call(text).unwrap_or_else(|| rust(span))),
            _ => macro_call(text).map_or(Ok(Self::Yaml), Err),
        }
    }
}

/// The lines that are neither blank nor a comment in any of the forms, trimmed.
fn lines(text: &str) -> impl Iterator<Item = (&str, Span)> {
    let says_something = |line: &&str| !line.is_empty() && !line.starts_with(['#', '/']);
    text.lines().map(str::trim).filter(says_something).map(move |line| {
        let start = line.as_ptr().addr() - text.as_ptr().addr();
        (line, (start..start + line.len()).into())
    })
}

fn is_name(word: &str) -> bool {
    !word.is_empty() && word.chars().all(|c| c.is_alphanumeric() || "_-.".contains(c))
}

/// Whether it is `[table]` or `key = value`.
fn starts_toml(line: &str) -> bool {
    let key = match line.strip_prefix('[') {
        Some(header) => header.split_once(']'),
        None => line.split_once('='),
    };
    key.is_some_and(|(key, _)| is_name(key.trim()))
}

/// The error for Rust that calls one of `device-driver`'s macros, at the argument that holds or
/// names the manifest.
fn macro_call(text: &str) -> Option<Diagnostic> {
    let is_call = |line: &str| line.contains("create_device!") || line.contains("compile!");
    for (line, span) in lines(text).skip_while(|(line, _)| !is_call(line)) {
        let (title, help) = if line.contains("ddsl:") {
            let help = "save the text between the quotes as device.ddsl, and import that";
            ("this is DDSL inside a Rust macro", help.to_owned())
        } else if line.contains("dsl:") {
            let help = format!("save what is inside `dsl: {{ }}` as device.dsl,\n{CONVERT}");
            ("this is the Rust macro DSL of `device-driver` 1.x, which cannot be imported", help)
        } else if line.contains("manifest:") {
            ("this Rust macro only names a manifest", "import the file that it names".to_owned())
        } else {
            continue;
        };
        return Some(Diagnostic::new(title, span).help(help));
    }
    None
}

fn dsl(span: Span) -> Diagnostic {
    Diagnostic::new("this is the DSL of `device-driver` 1.x, which cannot be imported", span)
        .help(CONVERT)
}

fn rust(span: Span) -> Diagnostic {
    Diagnostic::new("this is Rust, and no manifest", span)
        .help("import the DDSL, YAML, JSON or TOML file that the driver is generated from")
}
