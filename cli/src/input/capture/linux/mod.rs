//! Linux's trace events for I²C, SMBus and SPI, from tracefs, `trace-cmd report` or `perf script`.

mod event;
mod i2c;
mod losses;
mod smbus;
mod spi;
mod word_size;

use super::format::{Format, Found, Hints, PerBus, Verdict};
use crate::input::lines::Line;
use event::{Event, Fault, time};
use losses::{Losses, Sign};

pub struct Events {
    i2c: PerBus<i2c::Adapter>,
    spi: PerBus<spi::Device>,
    losses: Losses,
    word_bits: Option<u8>,
}

fn has_bus_event(text: &str) -> bool {
    let Some(event) = Event::parse(Line { number: 0, text }) else { return false };
    let is_dump = event.name.starts_with("i2c_") && event.get("#").or(event.get("n=")).is_none();
    ["i2c_", "smbus_", "spi_"].iter().any(|start| event.name.starts_with(start)) && !is_dump
}

impl Events {
    pub fn detect(text: &str, hints: Hints) -> Option<Self> {
        if !has_bus_event(text) && Sign::of(text).is_none() {
            return None;
        }
        Some(Self {
            i2c: PerBus::default(),
            spi: PerBus::default(),
            losses: Losses::new(hints),
            word_bits: hints.word_bits,
        })
    }

    /// Whether the line is about lost events.
    fn take_sign(&mut self, line: Line<'_>, found: &mut Found) -> bool {
        let sign = Sign::of(line.text);
        if self.losses.take(line, sign, found) {
            self.i2c = PerBus::default();
            for (bus, device) in &mut self.spi.0 {
                device.restart(bus);
            }
        }
        sign.is_some()
    }

    fn take_event(&mut self, event: &Event<'_>, found: &mut Found) -> Result<Verdict, Fault> {
        if event.bus.starts_with("spi") {
            let new = || spi::Device::new(event.bus, self.word_bits);
            self.spi.get(event.bus, new)?.take(event, found)
        } else {
            self.i2c.get(event.bus, i2c::Adapter::default)?.take(event, found)
        }
    }
}

impl Format for Events {
    fn take(&mut self, line: Line<'_>, found: &mut Found) -> Result<Verdict, String> {
        if self.take_sign(line, found) {
            return Ok(Verdict::Read);
        }

        // The events of a transfer vouch for each other, so a line that is none cannot hide one.
        let Some(event) = Event::parse(line) else {
            let is_other_event = line.text.split(' ').any(|word| time(word).is_some());
            return Ok(if is_other_event { Verdict::Read } else { Verdict::Aside });
        };
        if event.is_perfs {
            self.losses.hold();
        }
        if self.losses.is_in_gap() && event.name != "spi_setup" {
            return Ok(Verdict::Read);
        }

        let verdict = match self.take_event(&event, found) {
            Ok(verdict) => verdict,
            Err(Fault::Unusable(reason)) => return Err(reason),
            Err(Fault::Missing(reason)) => {
                self.losses.miss(line, reason, found);
                Verdict::Read
            }
        };
        self.losses.pass(line.number, &mut found.messages);
        Ok(verdict)
    }

    fn take_comment(&mut self, line: Line<'_>, found: &mut Found) {
        self.take_sign(line, found);
    }

    fn finish(&mut self, found: &mut Found) -> Result<(), String> {
        let finished = self.spi.0.iter_mut().try_for_each(|(_, device)| device.finish(found));
        self.losses.finish(found);
        finished
    }
}
