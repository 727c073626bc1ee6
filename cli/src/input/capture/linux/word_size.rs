//! The kernel prints an SPI buffer as it lies in memory, where each word is in the CPU's order.

use super::event::Event;

pub const LITTLE_ENDIAN: &str =
    "took the kernel's SPI words of more than 8 bits for those of a little-endian CPU";

#[derive(Clone, Copy)]
pub struct WordSize {
    /// What the user says. It wins, since a transfer can have a size that no event shows.
    given: Option<u8>,
    /// What the device's last setup has, or an odd length has proved.
    shown: Option<u8>,
    is_lsb_first: bool,
}

impl WordSize {
    pub fn new(given: Option<u8>) -> Self {
        Self { given, shown: None, is_lsb_first: false }
    }

    /// `setup mode 1, lsb, 16 bits/w, 1000000 Hz max --> 0`. `None` if the event is not like that.
    pub fn take_setup(&mut self, event: &Event<'_>) -> Option<()> {
        let pair = event.words.windows(2).find(|pair| pair[1].starts_with("bits/w"))?;
        let bits = pair[0].parse().ok()?;
        let has_failed = matches!(event.words[..], [.., "-->", status] if status != "0");
        if !has_failed {
            self.shown = Some(bits);
            self.is_lsb_first = event.words.contains(&"lsb,");
        }
        Some(())
    }

    /// Takes the length of a transfer, and gives the bits of its words if those are known.
    pub fn of_transfer(&mut self, len: usize) -> Option<u8> {
        if len % 2 == 1 {
            self.shown.get_or_insert(8);
            return Some(8).min(self.bits());
        }
        self.bits()
    }

    fn bits(self) -> Option<u8> {
        self.given.or(self.shown)
    }

    /// `None` unless the buffer is whole words, and each is whole bytes.
    pub fn on_wire(self, bits: u8, buffer: &[u8]) -> Option<Vec<u8>> {
        let len = usize::from(bits / 8);
        let room = len.next_power_of_two();
        if bits == 0 || !bits.is_multiple_of(8) || !buffer.len().is_multiple_of(room) {
            return None;
        }

        let mut wire = Vec::new();
        for word in buffer.chunks(room) {
            if self.is_lsb_first {
                wire.extend(&word[..len]);
            } else {
                wire.extend(word[..len].iter().rev());
            }
        }
        Some(wire)
    }
}
