//! The events of one SPI device. A frame is a message, unless events of its chip select say more.

use super::event::{Event, MALFORMED, NO_BYTES};
use crate::input::capture::format::{Found, Verdict};
use crate::input::capture::message::{End, Failure};
use crate::input::capture::words::Words;

pub struct Device {
    pub words: Words,
    /// What the present transfer sends. By its end, the reply may have taken its buffer.
    sent: Option<Vec<u8>>,
    /// Whether an event has shown the chip selected, which may outlast a message.
    is_held: bool,
    /// Whether the kernel has left out bytes of this frame.
    is_cut: bool,
    /// The bytes of the present message, once its start has come.
    moved: Option<usize>,
}

impl Device {
    pub fn new(bus: &str) -> Self {
        Self { words: Words::new(bus), sent: None, is_held: false, is_cut: false, moved: None }
    }

    fn close(&mut self, found: &mut Found) {
        let end = if std::mem::take(&mut self.is_cut) { End::Cut } else { End::Whole };
        self.words.close(end, found);
    }

    pub fn take(&mut self, event: &Event<'_>, found: &mut Found) -> Result<Verdict, String> {
        match event.name {
            "spi_set_cs" => {
                self.is_held = event.get("activate").is_some();
                self.close(found);
                if self.is_held {
                    self.words.select(event.at, found);
                }
            }
            "spi_message_start" => {
                self.moved = Some(0);
                if !self.is_held {
                    self.close(found);
                    self.words.select(event.at, found);
                }
            }
            "spi_message_done" => {
                let lens = event.get("len=").and_then(|lens| lens.split_once('/'));
                let Some((done, all)) = lens else { return Ok(MALFORMED) };
                if done != all {
                    let failure = Failure::new(&format!("{done} of {all} bytes have moved"), false);
                    self.moved = None;
                    self.words.close(End::Failed(failure), found);
                } else if self.moved.take().is_some_and(|moved| moved.to_string() != done) {
                    return Err(
                        "the transfers of this message are missing; enable all of `events/spi`"
                            .to_owned(),
                    );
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

    fn transfer(&mut self, event: &Event<'_>, found: &mut Found) -> Result<Verdict, String> {
        let Some(len) = event.count("len=") else { return Ok(MALFORMED) };
        if event.get("tx=[0x").is_some() || event.get("tx=").is_none() {
            return Err(NO_BYTES.to_owned());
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
        // The kernel may release the chip once more just before it selects it.
        if !self.words.is_selected() && self.moved.is_some() {
            self.words.select(event.at, found);
        }
        if !self.is_cut && !sent.is_empty() {
            self.words.take(&sent, if received.is_empty() { None } else { Some(&received) })?;
        }
        self.is_cut |= sent.len() < len;
        Ok(Verdict::Read)
    }
}
