//! The transfers of a record, and what each does to a chip.

use std::fmt;
use std::time::Duration;

use regsmith::sim;

use super::rig::Rig;
use super::starts::State;
use crate::values::{from_hex, hex};
use crate::wire::{Kind, Request};

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Effect {
    #[default]
    None,
    /// A read that changes a register or takes from a FIFO.
    Takes,
    /// A write, a command, or the fetch of its output.
    Sends,
}

#[derive(Clone, Default)]
pub struct Transfer {
    /// Only waits take time on the simulator.
    pub time: Duration,
    /// Its address on I²C.
    chip: Option<u8>,
    sent: Vec<u8>,
    pub reply: Vec<u8>,
    pub effect: Effect,
}

impl Transfer {
    /// Whether the host does the same at the same time, whatever the chip replies.
    pub fn is_like(&self, other: &Self) -> bool {
        (self.time, self.chip, &self.sent, self.reply.len())
            == (other.time, other.chip, &other.sent, other.reply.len())
    }
}

impl fmt::Debug for Transfer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}:{}>{}", self.time, hex(&self.sent), hex(&self.reply))
    }
}

fn parse(record: &str) -> Vec<Transfer> {
    let mut transfers = Vec::new();
    let mut transfer = Transfer::default();
    for line in record.lines().filter(|line| !line.starts_with('#')) {
        let words = Vec::from_iter(line.split(' '));
        let after = |key: &str| words.iter().find_map(|word| word.strip_prefix(key)).unwrap();
        let bytes = |key: &str| from_hex(&after(key).replace(['-', ']'], "")).unwrap();

        transfer.time = Duration::from_micros(words[1].replace(['.', ':'], "").parse().unwrap());
        if ["i2c_write:", "i2c_read:"].contains(&words[2]) {
            transfer.chip = Some(u8::from_str_radix(after("a="), 16).unwrap());
        }
        match words[2] {
            "i2c_write:" => transfer.sent = bytes("["),
            "i2c_read:" => transfer.reply = vec![0; after("l=").parse().unwrap()],
            "i2c_reply:" => transfer.reply = bytes("["),
            "spi_transfer_stop:" => {
                (transfer.sent, transfer.reply) = (bytes("tx=["), bytes("rx=["))
            }
            "i2c_result:" | "spi_message_done:" => transfers.push(std::mem::take(&mut transfer)),
            _ => {}
        }
    }
    transfers
}

impl Rig {
    /// It plays a record to a chip, so that the simulator tells the effects and no command does.
    pub fn transfers(&self, record: &str, start: &State) -> Vec<Transfer> {
        let probe = start.on(&self.blank);
        let mut chip = probe.chip().clone();
        let since = chip.now();

        let mut transfers = parse(record);
        for transfer in &mut transfers {
            chip.advance((since + transfer.time).saturating_sub(chip.now()));
            let before = probe.contents();
            let (kind, mut reply) = match transfer.chip {
                Some(address) => (Kind::I2c(address), transfer.reply.clone()),
                None if transfer.reply.is_empty() => (Kind::Spi, Vec::new()),
                None => (Kind::SpiExchange, transfer.sent.clone()),
            };
            // The log tells of a failure.
            let _ =
                Request { kind, sent: &transfer.sent, text: "" }.transfer(&mut chip, &mut reply);

            if probe.contents() != before {
                transfer.effect = Effect::Takes;
            }
            for entry in chip.take_log() {
                let sim::Transfer::Read { address, .. } = entry else {
                    transfer.effect = Effect::Sends;
                    break;
                };
                if self.part.fifos.iter().any(|fifo| fifo.address == address) {
                    transfer.effect = Effect::Takes;
                }
            }
        }
        transfers
    }
}
