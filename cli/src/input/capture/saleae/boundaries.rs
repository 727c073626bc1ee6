//! Tells by their packet numbers which rows start a message.
//!
//! Logic 2 may give all rows one number. Until that changes, only the times can vouch for it.

use regsmith::support::Direction;

use crate::input::capture::format::Found;
use crate::input::capture::message::End;

/// A new message takes an address, and so twice the time of a byte.
const PAUSE: f64 = 1.9;
pub const NO_PACKETS: &str = "its packet numbers do not tell where one transfer ends and the next \
                              starts; export the data table instead, and on SPI give the analyzer \
                              the chip select";

pub struct Mark {
    pub packet: String,
    /// `None` on SPI.
    pub address: Option<(u8, Direction)>,
    pub time: f64,
}

#[derive(Default)]
pub struct Boundaries {
    last: Option<Mark>,
    has_ended: bool,
    has_numbers: bool,
    /// Between two bytes: the shortest time of all, and the longest of this message.
    shortest_gap: Option<f64>,
    longest_gap: f64,
}

impl Boundaries {
    /// Whether a row starts a message. Fails if the one before it may be several.
    pub fn starts(&mut self, row: Mark) -> Result<bool, String> {
        let mut starts = std::mem::take(&mut self.has_ended) || self.last.is_none();

        if let Some(last) = &self.last {
            let is_next = row.packet != last.packet;
            self.has_numbers |= is_next && !row.packet.is_empty() && !last.packet.is_empty();
            starts |= is_next || row.address != last.address;
            let gap = row.time - last.time;
            self.shortest_gap = Some(self.shortest_gap.map_or(gap, |least| least.min(gap)));
            // A read ends with its missing acknowledge.
            if !starts && row.address.is_none_or(|(_, direction)| direction == Direction::Write) {
                self.longest_gap = self.longest_gap.max(gap);
            }
        }

        self.last = Some(row);
        if starts {
            self.check_pauses()?;
        }
        Ok(starts)
    }

    /// Ends the message, whatever the next row's number.
    pub fn end(&mut self) {
        self.has_ended = true;
    }

    /// How the last message ends. Only a packet that has ended gets a number.
    pub fn finish(&mut self, found: &mut Found) -> Result<End, String> {
        self.check_pauses()?;
        if !self.has_numbers && self.shortest_gap.is_some() {
            found.assume(
                "all rows have one packet number; took those at even times for one transfer",
            );
        }
        let is_whole = self.last.as_ref().is_some_and(|last| !last.packet.is_empty());
        Ok(if is_whole { End::Whole } else { End::Cut })
    }

    fn check_pauses(&mut self) -> Result<(), String> {
        let longest = std::mem::take(&mut self.longest_gap);
        let has_pause = self.shortest_gap.is_some_and(|shortest| longest > PAUSE * shortest);
        if has_pause && !self.has_numbers { Err(NO_PACKETS.to_owned()) } else { Ok(()) }
    }
}
