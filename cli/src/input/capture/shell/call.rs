//! A command: what it writes, and how it prints what it reads.

use regsmith::support::Direction;

use crate::input::capture::format::Found;
use crate::input::capture::message::{Body, End, Failure, I2c, Message, Moment, Spi, Start};
use crate::input::capture::numbers::{after_0x, hex, hex_byte};

/// The bytes in a row of a hexdump.
pub const ROW: usize = 16;

pub struct Call {
    pub at: Moment,
    pub bus: String,
    pub steps: Vec<Step>,
    /// Whether the kernel adds a PEC.
    pub has_pec: bool,
    /// Why it may not have run as it was typed.
    doubt: Option<String>,
}

pub enum Step {
    /// `None` for a chip that a variable names.
    Write(Option<u8>, Vec<u8>),
    Read(Option<u8>, Reply),
    Spi(Vec<u8>, Reply),
}

pub struct Reply {
    shape: Shape,
    /// `None` where a count on the bus decides.
    len: Option<usize>,
    bytes: Vec<u8>,
    is_complete: bool,
}

#[derive(Clone, Copy)]
pub enum Shape {
    /// `0x0a 0x27`.
    Bytes,
    /// The same without the count that has come before them.
    Block,
    /// `0x270a`, whose low byte has come first.
    Word,
    /// What `i2cset -r` says of the value.
    Readback,
    /// `Output: 0xa`.
    Output,
    /// Rows of a hexdump, whose labels count from this number.
    Rows(u32),
    /// The same from 0, from a shell that may read no more than one row.
    Clipped,
    /// The same from 0, after a line `RX:`.
    AfterRx,
    /// `0A27`.
    Digits,
}

fn byte_list(text: &str) -> Option<Vec<u8>> {
    // With `-v`, the bytes of a read follow some words.
    let is_verbose = text.starts_with("msg ") && text.contains(", read,");
    let text = match text.split_once(", buf ") {
        Some((_, bytes)) if is_verbose => bytes,
        _ => text,
    };
    text.split_whitespace().map(|word| hex_byte(after_0x(word)?)).collect()
}

/// A hexdump's label, and the first `most` bytes after it. There may be fewer only where the column
/// of characters stands clearly apart.
fn row(text: &str, most: usize) -> Option<(u32, Vec<u8>)> {
    let (label, rest) = text.split_once(": ")?;
    let apart = rest.split_once("   ").or(rest.split_once(" |")).map(|(cells, _)| cells);
    let cells = apart.unwrap_or(rest).split_whitespace();
    let bytes: Vec<u8> = cells.take(most).map(hex_byte).collect::<Option<_>>()?;
    let is_row = label.len() >= 4 && !bytes.is_empty() && (bytes.len() == most || apart.is_some());
    if !is_row {
        return None;
    }
    Some((hex(label)?, bytes))
}

/// Pairs of digits with nothing between them.
pub fn packed_bytes(digits: &str) -> Option<Vec<u8>> {
    let pairs = digits.as_bytes().chunks(2);
    pairs.map(|pair| hex_byte(std::str::from_utf8(pair).ok()?)).collect()
}

/// Whether it is as one of the commands prints, and so means nothing without that.
pub fn looks_like_output(text: &str) -> bool {
    let is_number = |word| after_0x(word).and_then(hex).is_some();
    text.split(' ').all(is_number) || row(text, 2).is_some()
}

impl Reply {
    pub fn new(shape: Shape, len: Option<usize>) -> Self {
        Self { shape, len, bytes: Vec::new(), is_complete: len == Some(0) }
    }

    /// Whether the line is its next.
    fn take(&mut self, text: &str) -> bool {
        let left = self.len.map(|len| len - self.bytes.len());
        let low_first = |digits: &str| Some(hex(digits)?.to_le_bytes().get(..left?)?.to_vec());
        let new = match self.shape {
            Shape::Bytes => byte_list(text),
            Shape::Block => byte_list(text)
                .and_then(|bytes| Some([vec![bytes.len().try_into().ok()?], bytes].concat())),
            Shape::Word => after_0x(text).filter(|digits| digits.len() == 4).and_then(low_first),
            Shape::Readback => {
                if !text.contains("readback matched") && !text.contains("read back 0x") {
                    return false;
                }
                text.split_whitespace().rev().find_map(after_0x).and_then(low_first)
            }
            Shape::Output => text
                .strip_prefix("Output: 0x")
                .filter(|digits| digits.len() <= 2)
                .and_then(low_first),
            Shape::AfterRx => {
                if text == "RX:" {
                    self.shape = Shape::Rows(0);
                }
                return ["TX:", "RX:"].contains(&text) || row(text, 1).is_some();
            }
            Shape::Rows(_) | Shape::Clipped => {
                let first = if let Shape::Rows(first) = self.shape { first } else { 0 };
                let count = left.unwrap_or(ROW).min(ROW);
                let Some((label, bytes)) = row(text, count) else { return false };
                if label.checked_sub(first) != Some(self.bytes.len() as u32) {
                    return false;
                }
                self.is_complete = bytes.len() < ROW || left == Some(ROW);
                self.bytes.extend(bytes);
                return true;
            }
            Shape::Digits => packed_bytes(text),
        };

        let Some(new) = new else { return false };
        if left.is_some_and(|left| new.len() != left) {
            return false;
        }
        self.bytes = new;
        self.is_complete = true;
        true
    }
}

impl Step {
    fn is_complete(&self) -> bool {
        !matches!(self, Self::Read(_, reply) | Self::Spi(_, reply) if !reply.is_complete)
    }

    fn into_body(self, has_hidden_pec: bool) -> Body {
        let i2c = |chip, direction, bytes| {
            Body::I2c(I2c { chip, direction, bytes, start: Start::Unknown, has_hidden_pec })
        };
        match self {
            Self::Write(chip, bytes) => i2c(chip, Direction::Write, bytes),
            Self::Read(chip, reply) => i2c(chip, Direction::Read, reply.bytes),
            Self::Spi(sent, reply) => {
                Body::Spi(Spi::new(sent, reply.is_complete.then_some(reply.bytes)))
            }
        }
    }
}

impl Call {
    pub fn new(at: Moment, bus: &str, steps: Vec<Step>) -> Self {
        Self { at, bus: bus.to_owned(), steps, has_pec: false, doubt: None }
    }

    pub fn is_complete(&self) -> bool {
        self.steps.iter().all(Step::is_complete)
    }

    pub fn starts_with_read(&self) -> bool {
        matches!(self.steps.first(), Some(Step::Read(..)))
    }

    /// Whether the line is the next that it prints.
    pub fn take(&mut self, text: &str) -> bool {
        let is_taken = match self.steps.iter_mut().find(|step| !step.is_complete()) {
            Some(Step::Read(_, reply) | Step::Spi(_, reply)) => reply.take(text),
            _ => false,
        };
        if is_taken {
            self.doubt = None;
        }
        is_taken
    }

    /// Notes that it prints no more.
    pub fn end_output(&mut self) {
        if let Some(Step::Read(_, reply)) = self.steps.last_mut()
            && matches!(reply.shape, Shape::Clipped)
        {
            reply.is_complete |= reply.bytes.len() == ROW;
        }
    }

    /// Only its output can clear it. One that only reads needs no doubt, as it then gives nothing.
    pub fn doubt(&mut self, reason: &str) {
        let only_reads = match &self.steps[..] {
            [Step::Read(..), ..] => self.steps.iter().all(|step| matches!(step, Step::Read(..))),
            steps => steps.chunks(2).all(
                |pair| matches!(pair, [Step::Write(_, address), Step::Read(..)] if address.len() <= 2),
            ),
        };
        if !only_reads {
            self.doubt.get_or_insert(reason.to_owned());
        }
    }

    /// A read whose output is missing is cut off.
    pub fn finish(mut self, found: &mut Found) {
        if self.doubt.is_some() {
            self.steps.truncate(1);
        }
        for step in self.steps {
            let end = match &self.doubt {
                Some(reason) => End::Unsure(reason.clone()),
                None if step.is_complete() => End::Whole,
                None => End::Cut,
            };
            found.messages.push(Message {
                at: self.at,
                bus: self.bus.clone(),
                body: step.into_body(self.has_pec),
                end,
            });
        }
    }

    /// The reads that have been printed stand, and so do the first `sure` steps. The rest has
    /// failed.
    pub fn fail(mut self, text: &str, sure: usize, found: &mut Found) {
        let is_printed = |step: &Step| matches!(step, Step::Read(..)) && step.is_complete();
        let printed = self.steps.iter().rposition(is_printed).map_or(0, |at| at + 1);
        let rest = self.steps.split_off(printed.max(sure).min(self.steps.len()));

        let direction = |step: &Step| match step {
            Step::Read(..) => Direction::Read,
            Step::Write(..) | Step::Spi(..) => Direction::Write,
        };
        let is_nack =
            ["Remote I/O", "No such device or", "-121"].iter().any(|words| text.contains(words));
        let end = Failure::new(text, is_nack).of(&rest.iter().map(direction).collect::<Vec<_>>());

        let failed = rest.into_iter().next();
        let failed = failed.map(|step| Message {
            at: self.at,
            bus: self.bus.clone(),
            body: step.into_body(self.has_pec),
            end,
        });
        self.doubt = None;
        self.finish(found);
        found.messages.extend(failed);
    }
}
