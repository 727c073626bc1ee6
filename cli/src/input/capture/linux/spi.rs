//! The events of one SPI device. A frame is a message, unless events of its chip select say more.

use super::event::{Event, Fault, MALFORMED, NO_BYTES};
use super::word_size::{LITTLE_ENDIAN, WordSize};
use crate::input::capture::format::{Found, Verdict};
use crate::input::capture::message::{End, Failure};
use crate::input::capture::words::{NO_SELECT, Words};

const MISSING: Fault = Fault::Missing(
    "an event of this message is missing; enable all of `events/spi`, and give `perf script` the \
     option `--show-lost-events`",
);

pub struct Device {
    words: Words,
    size: WordSize,
    /// What the present transfer sends. By its end, the reply may have taken its buffer.
    sent: Option<Vec<u8>>,
    /// Whether an event has shown the chip selected, which may outlast a message.
    is_held: bool,
    /// How the present frame ends, if its bytes are not all known.
    flaw: Option<End>,
    /// The bytes of the present message, once its start has come.
    moved: Option<usize>,
    /// Whether a frame has started since events were last lost.
    has_begun: bool,
    /// Whether the trace has any transfers, and any start of a frame.
    has_transfers: bool,
    has_frames: bool,
}

impl Device {
    pub fn new(bus: &str, word_bits: Option<u8>) -> Self {
        Self {
            words: Words::new(bus),
            size: WordSize::new(word_bits),
            sent: None,
            is_held: false,
            flaw: None,
            moved: None,
            has_begun: false,
            has_transfers: false,
            has_frames: false,
        }
    }

    /// Drops what was under way when events were lost.
    pub fn restart(&mut self, bus: &str) {
        *self = Self { size: self.size, has_frames: self.has_frames, ..Self::new(bus, None) };
    }

    pub fn finish(&mut self, found: &mut Found) -> Result<(), String> {
        self.flaw.get_or_insert(End::Cut);
        self.close(found);
        if self.has_transfers && !self.has_frames { Err(NO_SELECT.to_owned()) } else { Ok(()) }
    }

    fn select(&mut self, event: &Event<'_>, found: &mut Found) {
        self.close(found);
        self.has_begun = true;
        self.has_frames = true;
        self.words.select(event.at, found);
    }

    fn close(&mut self, found: &mut Found) {
        self.words.close(self.flaw.take().unwrap_or(End::Whole), found);
    }

    pub fn take(&mut self, event: &Event<'_>, found: &mut Found) -> Result<Verdict, Fault> {
        match event.name {
            "spi_setup" if self.size.take_setup(event).is_none() => return Ok(MALFORMED),
            "spi_set_cs" => {
                self.is_held = event.get("activate").is_some();
                if self.is_held {
                    self.select(event, found);
                } else {
                    self.close(found);
                }
            }
            "spi_message_start" => {
                self.moved = Some(0);
                if !self.is_held {
                    self.select(event, found);
                }
            }
            "spi_message_done" => {
                let lens = event.get("len=").and_then(|lens| lens.split_once('/'));
                let Some((done, all)) = lens else { return Ok(MALFORMED) };
                if done != all {
                    let failure = Failure::new(&format!("{done} of {all} bytes have moved"), false);
                    self.moved = None;
                    self.flaw = Some(End::Failed(Failure { is_partial: done != "0", ..failure }));
                    self.close(found);
                } else if self.moved.take().is_some_and(|moved| moved.to_string() != done) {
                    return Err(MISSING);
                } else if !self.is_held {
                    self.close(found);
                }
            }
            "spi_transfer_start" | "spi_transfer_stop" => return self.transfer(event, found),
            _ if event.get("tx=").is_some() => return Ok(MALFORMED),
            _ => {}
        }
        Ok(Verdict::Read)
    }

    fn transfer(&mut self, event: &Event<'_>, found: &mut Found) -> Result<Verdict, Fault> {
        let Some(len) = event.count("len=") else { return Ok(MALFORMED) };
        if event.get("tx=[0x").is_some() || event.get("tx=").is_none() {
            return Err(NO_BYTES.to_owned().into());
        }
        let buffer = |key| event.bytes(key, len).or_else(|| event.bytes(key, 0));
        let Some((sent, received)) = buffer("tx=").zip(buffer("rx=")) else { return Ok(MALFORMED) };
        if event.name == "spi_transfer_start" {
            self.sent = Some(sent);
            return Ok(Verdict::Read);
        }

        let mut sent = self.sent.take().unwrap_or(sent);
        sent.resize(sent.len().max(received.len()), 0);
        self.moved = self.moved.map(|moved| moved.saturating_add(len));
        self.has_transfers = true;
        // The kernel may release the chip once more just before it selects it.
        if !self.words.is_selected() && self.moved.is_some() {
            self.select(event, found);
        }
        if !self.words.is_selected() {
            return if self.has_begun { Err(MISSING) } else { Ok(Verdict::Read) };
        }

        if self.flaw.is_none() && !sent.is_empty() {
            self.take_words(len, &sent, &received, found)?;
        }
        if sent.len() < len {
            self.flaw.get_or_insert(End::Cut);
        }
        Ok(Verdict::Read)
    }

    /// The buffers are what the kernel prints of `len` bytes.
    fn take_words(
        &mut self,
        len: usize,
        sent: &[u8],
        received: &[u8],
        found: &mut Found,
    ) -> Result<(), String> {
        let known = self.size.of_transfer(len);
        self.words.may_be_words = known.is_none();
        let bits = known.unwrap_or(8);
        let (Some(on_mosi), Some(on_miso)) =
            (self.size.on_wire(bits, sent), self.size.on_wire(bits, received))
        else {
            let reason = format!("words of {bits} bits do not make the bytes of this frame");
            self.flaw = Some(End::Unsure(reason));
            return self.words.take(sent, None);
        };

        if bits > 8 {
            found.assume(LITTLE_ENDIAN);
        }
        self.words.take(&on_mosi, if on_miso.is_empty() { None } else { Some(&on_miso) })
    }
}
