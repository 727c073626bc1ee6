//! Makes pages of a PDF, from where its letters and its ruling lines stand. `hayro` reads the file.
//!
//! drawing (letters, strokes, fills) -> words, rules -> lattice -> cells

mod cells;
mod damage;
mod drawing;
mod lattice;
mod page;
mod progress;
mod rules;
mod words;

use std::io::Read;
use std::path::Path;
use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::thread;
use std::time::{Duration, Instant};

use hayro_interpret::InterpreterCache;
use hayro_interpret::hayro_syntax::{DecryptionError, LoadPdfError, Pdf};
use regsmith_codegen::Error;

use super::page::Page;
use drawing::Drawing;
use progress::Progress;

pub const START: u64 = 64;

const MEBIBYTES: u64 = 128;
const PAGES: usize = 3000;
const TIME: Duration = Duration::from_secs(60);

/// Drawings may hold drawings, and `hayro` follows them by recursion.
const STACK: usize = 64 << 20;

#[derive(Default)]
pub struct Document {
    pub pages: Vec<Page>,
    /// The numbers of those that cannot be read, and are empty here.
    pub damaged: Vec<usize>,
}

/// What the thread that reads the file has to say.
enum Report {
    Refused(String),
    Count(usize),
    Page(Page),
    Damaged,
}

/// Whether a file's first [`START`] bytes are those of a PDF. Some have a few others before the mark.
pub fn is_start(start: &[u8]) -> bool {
    start.windows(7).any(|bytes| matches!(bytes, [b'%', b'P', b'D', b'F', b'-', b'1' | b'2', b'.']))
}

pub fn read(name: &str, input: impl Read) -> Result<Document, Error> {
    let mut bytes = Vec::new();
    let read = input.take((MEBIBYTES << 20) + 1).read_to_end(&mut bytes);
    read.map_err(|error| Error::io("read", Path::new(name), &error))?;
    if bytes.len() as u64 > MEBIBYTES << 20 {
        return Err(Error::plain(format!("{name} is larger than the limit of {MEBIBYTES} MiB")));
    }

    let document = read_in_time(bytes).map_err(|cause| Error::plain(format!("{name} {cause}")))?;
    if document.pages.iter().all(|page| page.blocks.is_empty()) {
        let cause = match document.damaged.first() {
            Some(page) => format!(
                "is damaged from page {page} on, or its fonts give no letters; fetch it again, or run OCR on it"
            ),
            None => "holds no text; a scan needs OCR first".to_owned(),
        };
        return Err(Error::plain(format!("{name} {cause}")));
    }
    Ok(document)
}

/// Reads on a thread of its own, which is left behind if it takes too long. An error goes on with a
/// sentence about the file.
fn read_in_time(bytes: Vec<u8>) -> Result<Document, String> {
    let (sender, reports) = mpsc::channel();
    let reader = thread::Builder::new().stack_size(STACK).spawn(move || report(bytes, &sender));
    reader.map_err(|error| format!("cannot be read: {error}"))?;

    let deadline = Instant::now() + TIME;
    let mut progress = Progress::new();
    let mut document = Document::default();
    let mut count = 1;
    while document.pages.len() < count {
        let number = document.pages.len() + 1;
        progress.show(number, count);
        match reports.recv_timeout(deadline.saturating_duration_since(Instant::now())) {
            Ok(Report::Refused(cause)) => return Err(cause),
            Ok(Report::Count(stated)) => count = stated,
            Ok(Report::Page(page)) => document.pages.push(page),
            Ok(Report::Damaged) => {
                document.damaged.push(number);
                document.pages.push(Page::default());
            }
            Err(RecvTimeoutError::Timeout) => {
                let limit = TIME.as_secs();
                return Err(format!(
                    "is read only as far as page {number} in the limit of {limit} s"
                ));
            }
            Err(RecvTimeoutError::Disconnected) => {
                return Err(format!("is damaged at page {number}; fetch it again"));
            }
        }
    }
    Ok(document)
}

/// Ends early once nobody listens.
fn report(bytes: Vec<u8>, reports: &Sender<Report>) -> Option<()> {
    let pdf = match Pdf::new(bytes) {
        Ok(pdf) => pdf,
        Err(error) => return reports.send(Report::Refused(refusal(error).to_owned())).ok(),
    };

    let count = pdf.pages().len();
    if count > PAGES {
        let cause = format!(
            "has {count} pages, and the limit is {PAGES}; keep only the chapter with the registers"
        );
        return reports.send(Report::Refused(cause)).ok();
    }
    reports.send(Report::Count(count)).ok()?;

    let cache = InterpreterCache::new();
    for (index, page) in pdf.pages().iter().enumerate() {
        let drawing = if damage::is_damaged(page) { None } else { Some(Drawing::of(page, &cache)) };
        let report = match drawing.filter(damage::is_legible) {
            Some(drawing) => Report::Page(page::of(drawing, index + 1)),
            None => Report::Damaged,
        };
        reports.send(report).ok()?;
    }
    Some(())
}

fn refusal(error: LoadPdfError) -> &'static str {
    match error {
        LoadPdfError::Decryption(DecryptionError::PasswordProtected) => {
            "is encrypted and needs a password; save a copy without one"
        }
        LoadPdfError::Decryption(_) => {
            "is encrypted in a way that regsmith cannot read; save a copy that is not"
        }
        LoadPdfError::Invalid => "is damaged, and no page of it can be read; fetch it again",
    }
}
