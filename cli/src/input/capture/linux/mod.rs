//! Linux's trace events for I²C, SMBus and SPI, from tracefs, `trace-cmd report` or `perf script`.

mod event;
mod i2c;
mod smbus;
mod spi;

use super::format::{Format, Found, PerBus, Verdict};
use super::message::{Body, End, Message, Moment};
use crate::input::lines::Line;
use event::{Event, time};

#[derive(Default)]
pub struct Events {
    i2c: PerBus<i2c::Adapter>,
    spi: PerBus<spi::Device>,
}

impl Events {
    pub fn detect(text: &str) -> Option<Self> {
        let event = Event::parse(Line { number: 0, text })?;
        let is_bus_event =
            ["i2c_", "smbus_", "spi_"].iter().any(|start| event.name.starts_with(start));
        let is_dump =
            event.name.starts_with("i2c_") && event.get("#").or(event.get("n=")).is_none();
        (is_bus_event && !is_dump).then(Self::default)
    }
}

impl Format for Events {
    fn take(&mut self, line: Line<'_>, found: &mut Found) -> Result<Verdict, String> {
        if line.text.starts_with("CPU:") && line.text.contains("EVENTS") {
            *self = Self::default();
            found.assume("the kernel has lost events; all that came before them is forgotten");
            let at = Moment::untimed(line.number);
            found.messages.push(Message {
                at,
                bus: String::new(),
                body: Body::Lost,
                end: End::Whole,
            });
            return Ok(Verdict::Read);
        }

        // The events of a transfer vouch for each other, so a line that is none cannot hide one.
        let Some(event) = Event::parse(line) else {
            let is_other_event = line.text.split(' ').any(|word| time(word).is_some());
            return Ok(if is_other_event { Verdict::Read } else { Verdict::Aside });
        };
        if event.bus.starts_with("spi") {
            self.spi.get(event.bus, || spi::Device::new(event.bus))?.take(&event, found)
        } else {
            self.i2c.get(event.bus, i2c::Adapter::default)?.take(&event, found)
        }
    }

    fn finish(&mut self, found: &mut Found) -> Result<(), String> {
        self.spi.0.iter_mut().try_for_each(|(_, device)| device.words.finish(found))
    }
}
