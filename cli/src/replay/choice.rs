//! Picks the chip's messages out of all that a capture holds.

use std::collections::BTreeSet;

use regsmith_codegen::model::Part;

use crate::input::capture::{Body, End, I2c, Message};
use crate::values::board::Board;

/// How many addresses and buses a message lists.
const LISTED: usize = 16;

/// The chip is on one bus and at one address. Unless those are given, the capture must leave no
/// doubt of them.
pub struct Choice<'a> {
    part: &'a Part,
    /// As `--bus` and `--address` give them.
    bus: Option<String>,
    address: Option<u8>,
    /// Where the chip has answered.
    found_bus: Option<String>,
    found_address: Option<u8>,
    /// Whether addresses show their read bit.
    has_eight_bits: bool,
    seen_addresses: BTreeSet<u8>,
    seen_buses: BTreeSet<String>,
    /// How many messages have been the chip's, and how many have not.
    pub taken: u64,
    pub left: u64,
}

fn shown(addresses: impl IntoIterator<Item = u8>) -> String {
    let all = addresses.into_iter().take(LISTED).map(|address| format!("0x{address:02X}"));
    all.collect::<Vec<_>>().join(", ")
}

impl<'a> Choice<'a> {
    pub fn new(board: &Board<'a>) -> Self {
        Self {
            part: board.part,
            bus: board.bus.clone(),
            address: board.address.filter(|address| !board.part.i2c_blocks().contains(address)),
            found_bus: None,
            found_address: None,
            has_eight_bits: false,
            seen_addresses: BTreeSet::new(),
            seen_buses: BTreeSet::new(),
            taken: 0,
            left: 0,
        }
    }

    /// For a second pass over the same capture, which can skip what the first has ruled out.
    pub fn again(self) -> Self {
        let address = self.found_address.or(self.address);
        Self { address, bus: self.found_bus.clone().or(self.bus), taken: 0, left: 0, ..self }
    }

    /// The message, if it is the chip's. Fails where a second chip could be meant.
    pub fn admit(&mut self, mut message: Message) -> Result<Option<Message>, String> {
        let has_no_bus = self.part.codecs().next().is_none();
        if self.seen_buses.len() < LISTED && !self.seen_buses.contains(&message.bus) {
            self.seen_buses.insert(message.bus.clone());
        }

        let is_on_bus = self.bus.as_ref().is_none_or(|bus| is_called(&message.bus, bus));
        let (is_ours, is_answer) = match &mut message.body {
            Body::Lost => return Ok(Some(message)),
            _ if !is_on_bus => (false, false),
            Body::Spi(frame) => {
                let is_skipped = frame.sent.is_empty() && matches!(message.end, End::Unsure(_));
                (self.part.spi.is_some() && self.address.is_none(), !is_skipped)
            }
            Body::I2c(i2c) => {
                self.shift(i2c)?;
                let has_failed = matches!(message.end, End::AddressRefused | End::Failed(_));
                let is_ours = (has_no_bus || self.part.i2c.is_some()) && self.may_be(i2c.chip);
                (is_ours, !has_failed && !i2c.bytes.is_empty())
            }
        };

        let chip = if let Body::I2c(i2c) = &message.body { i2c.chip } else { None };
        let chip = chip.filter(|chip| !self.part.i2c_blocks().contains(chip));
        let is_other_bus = self.found_bus.as_ref().is_some_and(|bus| *bus != message.bus);
        let is_other_chip = self.found_address.zip(chip).is_some_and(|(found, chip)| found != chip);
        if is_ours && is_answer {
            self.refuse_second_chip(&message.bus, chip)?;
        }
        if !is_ours || is_other_bus || is_other_chip {
            self.left += 1;
            return Ok(None);
        }

        if is_answer {
            self.found_bus.get_or_insert_with(|| message.bus.clone());
            self.found_address = self.found_address.or(chip);
        }
        self.taken += 1;
        Ok(Some(message))
    }

    fn refuse_second_chip(&self, bus: &str, chip: Option<u8>) -> Result<(), String> {
        let name = &self.part.name;
        if let (Some(found), Some(chip)) = (self.found_address, chip)
            && found != chip
        {
            let both = shown([found, chip]).replace(", ", " and ");
            return Err(format!(
                "chips answer at {both}; say with `--address` which is the {name}"
            ));
        }
        if let Some(found) = &self.found_bus
            && found != bus
        {
            return Err(format!(
                "the {name} could be on `{found}` or on `{bus}`; say with `--bus` which"
            ));
        }
        Ok(())
    }

    fn may_be(&self, chip: Option<u8>) -> bool {
        chip.is_none_or(|chip| match self.address {
            Some(address) => chip == address || self.part.i2c_blocks().contains(&chip),
            None => self.part.i2c.is_none() || self.part.i2c_addresses().contains(&chip),
        })
    }

    /// Leaves an address with 7 bits. Only one above 0x7F proves that a capture shows 8.
    fn shift(&mut self, message: &mut I2c) -> Result<(), String> {
        let Some(chip) = &mut message.chip else { return Ok(()) };
        if *chip > 0x7F && !self.has_eight_bits {
            if self.taken > 0 || self.seen_addresses.iter().any(|seen| self.may_be(Some(seen >> 1)))
            {
                return Err(format!(
                    "0x{chip:02X} shows that the addresses have 8 bits; {SEVEN_BITS}"
                ));
            }
            self.has_eight_bits = true;
            self.seen_addresses = self.seen_addresses.iter().map(|seen| seen >> 1).collect();
        }

        *chip >>= u8::from(self.has_eight_bits);
        self.seen_addresses.insert(*chip);
        Ok(())
    }

    /// Why no message has been the chip's, and what to try.
    pub fn why_none(&self) -> String {
        let name = &self.part.name;
        let expected =
            self.address.map_or_else(|| self.part.i2c_addresses(), |address| vec![address]);
        let seen = shown(self.seen_addresses.iter().copied());

        match &self.bus {
            Some(bus) if !self.seen_buses.iter().any(|seen| is_called(seen, bus)) => {
                let all = self.seen_buses.iter().map(|bus| format!("`{bus}`")).collect::<Vec<_>>();
                format!("it has no bus `{bus}`, but {}", all.join(", "))
            }
            _ if self.seen_addresses.is_empty() && self.part.spi.is_some() => {
                "its bus is SPI, which takes no `--address`".to_owned()
            }
            _ if self.seen_addresses.is_empty() => {
                format!("its bus is SPI, and the description of {name} has no `spi` under `bus`")
            }
            _ if self.part.i2c.is_none() && self.part.spi.is_some() => {
                format!("its bus is I²C, and that of {name} is SPI")
            }
            _ if self.seen_addresses.iter().any(|seen| expected.contains(&(seen >> 1))) => {
                format!(
                    "it has {seen}, and not {}. If those have 8 bits, {SEVEN_BITS}",
                    shown(expected)
                )
            }
            _ => format!("it has {seen}, and not {}; `--address` gives another", shown(expected)),
        }
    }
}

const SEVEN_BITS: &str = "export the capture with addresses of 7 bits";

/// `1` also names `i2c-1`.
fn is_called(bus: &str, name: &str) -> bool {
    bus == name || bus.rsplit_once('-').is_some_and(|(_, number)| number == name)
}
