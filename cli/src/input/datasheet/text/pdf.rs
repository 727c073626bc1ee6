//! Has `pdftotext` turn a PDF into text that keeps its columns.

use std::fs::File;
use std::io::ErrorKind;
use std::path::Path;
use std::process::{Command, Stdio};
use std::sync::mpsc;
use std::thread;
use std::time::Duration;

use regsmith_codegen::Error;
use regsmith_codegen::source::Source;

const MEBIBYTES: u64 = 128;
const TIME: Duration = Duration::from_secs(60);

const MISSING: &str = "reading a PDF needs the program `pdftotext`, which is not installed\n\
    It is part of Poppler: `apt install poppler-utils`, `dnf install poppler-utils`, \
    `brew install poppler`, or on Windows `winget install poppler`.\n\
    Text or Markdown from another converter can be read without it.";

pub fn text(path: &Path) -> Result<Source, Error> {
    let name = path.display().to_string();
    let unreadable = |error| Error::io("read", path, &error);
    let file = File::open(path).map_err(unreadable)?;
    if file.metadata().map_err(unreadable)?.len() > MEBIBYTES << 20 {
        return Err(Error::plain(format!("{name} is larger than the limit of {MEBIBYTES} MiB")));
    }

    // With `./` before it, no name is taken for an option.
    let argument = Path::new(".").join(path);
    let mut program = Command::new("pdftotext")
        .args(["-layout", "-enc", "UTF-8", "-q"])
        .args([argument.as_os_str(), "-".as_ref()])
        .stdin(Stdio::null())
        .stdout(Stdio::piped())
        .spawn()
        .map_err(|error| match error.kind() {
            ErrorKind::NotFound => Error::plain(MISSING),
            _ => Error::io("run", Path::new("pdftotext"), &error),
        })?;

    let (sender, receiver) = mpsc::channel();
    if let Some(output) = program.stdout.take() {
        let name = name.clone();
        thread::spawn(move || sender.send(Source::read(&name, output)));
    }
    let source = receiver.recv_timeout(TIME).unwrap_or_else(|_| {
        Err(Error::plain(format!("`pdftotext` took more than {} s for {name}", TIME.as_secs())))
    });

    if source.is_err() {
        // It may have ended already.
        let _ = program.kill();
    }
    let has_succeeded = program.wait().is_ok_and(|status| status.success());
    let source = source?;

    if !has_succeeded {
        return Err(Error::plain(format!(
            "`pdftotext` cannot read {name}; it may be damaged, or need a password"
        )));
    }
    if source.text.trim().is_empty() {
        return Err(Error::plain(format!("{name} holds no text; a scan needs OCR first")));
    }
    Ok(source)
}
