//! The features that a seed chooses among. Each adds to a draft, and refers to what is there.

mod actions;
mod formulas;
mod frames;
mod map;
mod safeguards;
mod settings;
mod status;

use super::draft::Draft;

pub type Feature = (&'static str, fn(&mut Draft));

/// A part has one of these.
pub const BUSES: &[Feature] = &[
    ("I²C", |draft| bus(draft, &["i2c: { address: 0x20 }", "i2c: { address: 0x20-0x27 }"])),
    ("SPI", |draft| bus(draft, &SPI)),
    ("no bus", |_| {}),
    ("checksums, and a register without", |draft| {
        bus(draft, &CHECKSUMS);
        frames::exempt_register(draft);
    }),
    ("straps", straps),
    ("increment flag, and a register with its own", |draft| {
        bus(draft, &["spi: { read_flag: 0x80, increment_flag: 0x40 }"]);
        frames::own_flag(draft);
    }),
    ("packed frames", |draft| bus(draft, &FRAMES)),
];

/// In the order in which they are added, so that each can refer to those above it.
pub const FEATURES: &[Feature] = &[
    ("auto-increment", |draft| draft.keys.push("auto_increment: true".to_owned())),
    ("pages", map::pages),
    ("array", map::array),
    ("wide register", map::wide),
    ("write-only register", map::write_only),
    ("burst", map::burst),
    ("FIFO", map::fifo),
    ("records", map::records),
    ("memory", map::memory),
    ("command", map::command),
    ("read-clear flag", status::read_clear_flag),
    ("read-clear count", status::read_clear_count),
    ("queue", status::queue),
    ("write-clear flag", status::write_clear_flag),
    ("names", settings::names),
    ("modes", settings::modes),
    ("set and clear pair", settings::pair),
    ("selector", settings::selector),
    ("split value", settings::split),
    ("write_all", settings::write_all),
    ("board value", formulas::board_value),
    ("calibration", formulas::calibration),
    ("own unit", formulas::unit),
    ("floating point", formulas::float),
    ("charger", settings::charger),
    ("limit", safeguards::limit),
    ("gate", safeguards::gate),
    ("precondition", safeguards::precondition),
    ("restriction", safeguards::restriction),
    ("override", safeguards::overridden),
    ("order of writes", safeguards::order),
    ("reload", safeguards::reload),
    ("steps around a setting", actions::around_setting),
    ("measurement", formulas::measurement),
    ("sample", formulas::sample),
    ("equation", formulas::equation),
    ("latched flag", status::latched_flag),
    ("state table", status::table),
    ("status", status::status),
    ("watchdog", status::watchdog),
    ("reset_by", status::reset_by),
    ("simulated pins", status::simulated_pins),
    ("action", actions::plain),
    ("arguments", actions::arguments),
    ("poll", actions::poll),
    ("closing steps", actions::closing),
    ("conditional steps", actions::conditional),
    ("action that runs another", actions::call),
    ("writes with no read", actions::unread),
    ("pins in steps", actions::pins),
    ("bare register", frames::bare_register),
    ("operand", frames::operand),
    ("window", map::window),
];

const SPI: [&str; 3] = [
    "spi: { read_flag: 0x80 }",
    "spi: { mode: 3, max_clock: 2.5 MHz, write_flag: 0x80, dummy_bytes: 1 }",
    "spi: { read_flag: 0x80, address_shift: 1, status: { fields: { BUSY: { bits: 0 } } } }",
];

const CHECKSUMS: [&str; 2] = [
    "i2c: { address: 0x0B, crc: smbus }",
    "i2c: { address: 0x08, crc: { polynomial: 0x07, init: 0, per: byte, first_covers: message } }",
];

const FRAMES: [&str; 2] = [
    "spi: { frame: { bits: 16, read: 15, address: 14-8, data: 7-0, reply: next } }",
    "spi: { frame: { bits: 16, write: 15, address: 14-9, parity: { bit: 8, kind: odd }, data: 7-0 } }",
];

fn bus(draft: &mut Draft, choices: &[&str]) {
    let bus = draft.one_of(choices);
    draft.keys.push(format!("bus: {{ {bus} }}"));
}

fn straps(draft: &mut Draft) {
    let (low, high) = (draft.name(), draft.name());
    bus(draft, &[&format!("i2c: {{ address: {{ {low}: 0x48, {high}: 0x49 }} }}")]);
}
