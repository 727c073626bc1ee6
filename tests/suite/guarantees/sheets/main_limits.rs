//! What the datasheets say of each charger's bits. None of this comes from the descriptions.

use std::ops::RangeInclusive;

use regsmith::sim::Chip;

/// Every register of a chip, by address.
pub type Image = [u8; 0x70];

/// An address, and some bits there.
pub type Bits = (u8, u8);

/// A setting in µV or µA.
pub struct Limit {
    pub bits: &'static [Bits],
    pub range: RangeInclusive<i32>,
    /// `None` for a mode or an undocumented code.
    pub value: fn(&Image) -> Option<i32>,
}

/// A flag or a latched code: the field's name and bits, and the code.
pub struct Event(pub &'static str, pub Bits, pub u8);

pub struct Sheet {
    /// The charge voltage, the charge current, the input limit, and one more current.
    pub limits: [Limit; 4],
    /// The bit that turns charging on and off, and its code for off.
    pub gate: (Bits, u8),
    /// An action, and what it may change.
    pub acted_on: (&'static str, Bits),
    /// Bits that hold no setting, so that a write need not preserve them.
    pub volatile: &'static [Bits],
    /// Bits that start something. The first is the software reset.
    pub triggers: &'static [Bits],
    pub events: [Event; 4],
}

impl Sheet {
    pub fn is_charging(&self, image: &Image) -> bool {
        let ((address, mask), off) = self.gate;
        u8::from(image[usize::from(address)] & mask != 0) != off
    }
}

/// An address that the part lacks has 0xFF.
pub fn image(chip: &Chip) -> Image {
    let mut image = [0xFF; _];
    // No sheet has a register above this one.
    for address in 0..=0x65_u8 {
        if let Ok(bytes) = chip.peek_bytes(address) {
            image[usize::from(address)..][..bytes.len()].copy_from_slice(&bytes);
        }
    }
    image
}

/// A register of 16 bits, with its high byte first.
pub fn word(image: &Image, address: usize) -> i32 {
    u16::from_be_bytes([image[address], image[address + 1]]).into()
}

pub fn code(image: &Image, address: usize, msb: u8, lsb: u8) -> i32 {
    i32::from(image[address]) >> lsb & ((2 << (msb - lsb)) - 1)
}

fn table(milliamps: &[i32], code: i32) -> Option<i32> {
    milliamps.get(code as usize).map(|milliamps| milliamps * 1_000)
}

pub const BQ21088: Sheet = Sheet {
    limits: [
        Limit {
            bits: &[(0x03, 0x7F)],
            range: 3_500_000..=4_650_000,
            value: |image| Some((3_500_000 + code(image, 0x03, 6, 0) * 10_000).min(4_650_000)),
        },
        Limit {
            bits: &[(0x04, 0x7F)],
            range: 5_000..=1_000_000,
            value: |image| match code(image, 0x04, 6, 0) {
                code @ ..=30 => Some((code + 5) * 1_000),
                code => Some(40_000 + (code - 31) * 10_000),
            },
        },
        Limit {
            bits: &[(0x08, 0x07)],
            range: 50_000..=1_050_000,
            value: |image| {
                table(&[50, 100, 200, 300, 400, 500, 665, 1050], code(image, 0x08, 2, 0))
            },
        },
        Limit {
            bits: &[(0x06, 0xC0)],
            range: 500_000..=3_000_000,
            value: |image| table(&[500, 1000, 1500, 3000], code(image, 0x06, 7, 6)),
        },
    ],
    gate: ((0x04, 0x80), 1),
    acted_on: ("disable_watchdog", (0x07, 0x03)),
    volatile: &[],
    triggers: &[(0x09, 0x80)],
    events: [
        Event("SAFETY_TMR_FAULT_FLAG", (0x01, 0x04), 1),
        Event("WAKE1_FLAG", (0x01, 0x02), 1),
        Event("TS_FAULT", (0x02, 0x80), 1),
        Event("BAT_OCP_FAULT", (0x02, 0x01), 1),
    ],
};

pub const BQ21061: Sheet = Sheet {
    limits: [
        Limit {
            bits: &[(0x12, 0x7F)],
            range: 3_600_000..=4_600_000,
            value: |image| Some((3_600_000 + code(image, 0x12, 6, 0) * 10_000).min(4_600_000)),
        },
        Limit {
            bits: &[(0x13, 0xFF), (0x14, 0x9F)],
            range: 1_250..=500_000,
            value: |image| {
                Some(((code(image, 0x13, 7, 0) * 1_250) << code(image, 0x14, 7, 7)).min(500_000))
            },
        },
        Limit {
            bits: &[(0x19, 0x07)],
            range: 50_000..=600_000,
            value: |image| table(&[50, 100, 150, 200, 300, 400, 500, 600], code(image, 0x19, 2, 0)),
        },
        Limit {
            bits: &[(0x13, 0xFF), (0x14, 0x9F)],
            range: 1_250..=77_500,
            value: |image| Some((code(image, 0x14, 4, 0) * 1_250) << code(image, 0x14, 7, 7)),
        },
    ],
    gate: ((0x37, 0x01), 1),
    acted_on: ("disable_watchdog", (0x17, 0x10)),
    volatile: &[],
    triggers: &[(0x35, 0x01), (0x35, 0x02)],
    events: [
        Event("SAFETY_TMR_FAULT_FLAG", (0x06, 0x20), 1),
        Event("WD_FAULT_FLAG", (0x06, 0x40), 1),
        Event("MRWAKE1_TIMEOUT_FLAG", (0x06, 0x04), 1),
        Event("TS_HOT_FLAG", (0x04, 0x01), 1),
    ],
};

pub const BQ25121A: Sheet = Sheet {
    limits: [
        Limit {
            bits: &[(0x05, 0xFE)],
            range: 3_600_000..=4_650_000,
            value: |image| Some((3_600_000 + code(image, 0x05, 7, 1) * 10_000).min(4_650_000)),
        },
        Limit {
            bits: &[(0x03, 0xFC)],
            range: 5_000..=300_000,
            value: |image| match (code(image, 0x03, 7, 7), code(image, 0x03, 6, 2)) {
                (_, 31) => None,
                (0, code) => Some(5_000 + code * 1_000),
                (_, code) => Some((40_000 + code * 10_000).min(300_000)),
            },
        },
        Limit {
            bits: &[(0x09, 0x38)],
            range: 50_000..=400_000,
            value: |image| Some(50_000 + code(image, 0x09, 5, 3) * 50_000),
        },
        Limit {
            bits: &[(0x04, 0xFC)],
            range: 500..=37_000,
            value: |image| match (code(image, 0x04, 7, 7), code(image, 0x04, 6, 2)) {
                (0, code) => Some((500 + code * 500).min(5_000)),
                (_, code) => Some(6_000 + code * 1_000),
            },
        },
    ],
    gate: ((0x03, 0x02), 1),
    acted_on: ("measure_battery", (0x0A, 0x80)),
    volatile: &[(0x01, 0xF0), (0x0A, 0x7F)],
    triggers: &[(0x09, 0x80), (0x0A, 0x80), (0x00, 0x20)],
    events: [
        Event("RESET_FAULT", (0x00, 0x10), 1),
        Event("VIN_OV", (0x01, 0x80), 1),
        Event("VIN_UV", (0x01, 0x40), 1),
        Event("BAT_OCP", (0x01, 0x10), 1),
    ],
};

pub const BQ2425X: Sheet = Sheet {
    limits: [
        Limit {
            bits: &[(0x02, 0xFC)],
            range: 3_500_000..=4_440_000,
            value: |image| {
                Some(3_500_000 + code(image, 0x02, 7, 2) * 20_000)
                    .filter(|volts| *volts <= 4_440_000)
            },
        },
        Limit {
            bits: &[(0x03, 0xF8)],
            range: 500_000..=2_000_000,
            value: |image| {
                Some(500_000 + code(image, 0x03, 7, 3) * 50_000).filter(|amps| *amps <= 2_000_000)
            },
        },
        Limit {
            bits: &[(0x01, 0x70)],
            range: 100_000..=2_000_000,
            value: |image| table(&[100, 150, 500, 900, 1500, 2000], code(image, 0x01, 6, 4)),
        },
        Limit {
            bits: &[(0x03, 0x07)],
            range: 50_000..=225_000,
            value: |image| Some(50_000 + code(image, 0x03, 2, 0) * 25_000),
        },
    ],
    gate: ((0x01, 0x02), 1),
    acted_on: ("disable_watchdog", (0x00, 0x40)),
    volatile: &[(0x00, 0xBF), (0x02, 0x03), (0x04, 0xC8)],
    triggers: &[(0x01, 0x80), (0x04, 0x10)],
    events: [
        Event("FAULT", (0x00, 0x0F), 1),
        Event("FAULT", (0x00, 0x0F), 7),
        Event("FAULT", (0x00, 0x0F), 10),
        Event("LOOP_STATUS", (0x04, 0xC0), 2),
    ],
};

pub fn steps(code: i32, codes: RangeInclusive<i32>, step: i32) -> Option<i32> {
    codes.contains(&code).then_some(code * step)
}

/// The ranges are those for one cell.
pub const BQ25798: Sheet = Sheet {
    limits: [
        Limit {
            bits: &[(0x01, 0x07), (0x02, 0xFF)],
            range: 3_000_000..=4_990_000,
            value: |image| {
                // Table 9-2.
                let windows = [300..=499, 500..=999, 1000..=1399, 1400..=1880];
                let window = windows[code(image, 0x0A, 7, 6) as usize].clone();
                steps(word(image, 0x01) & 0x7FF, window, 10_000)
            },
        },
        Limit {
            bits: &[(0x03, 0x01), (0x04, 0xFF)],
            range: 50_000..=5_000_000,
            value: |image| steps(word(image, 0x03) & 0x1FF, 5..=500, 10_000),
        },
        Limit {
            bits: &[(0x06, 0x01), (0x07, 0xFF)],
            range: 100_000..=3_300_000,
            value: |image| steps(word(image, 0x06) & 0x1FF, 10..=330, 10_000),
        },
        Limit {
            bits: &[(0x09, 0x1F)],
            range: 40_000..=1_000_000,
            value: |image| steps(code(image, 0x09, 4, 0), 1..=25, 40_000),
        },
    ],
    gate: ((0x0F, 0x20), 0),
    acted_on: ("disable_watchdog", (0x10, 0x07)),
    volatile: &[(0x01, 0xF8), (0x03, 0xFE), (0x06, 0xFE), (0x09, 0x80)],
    triggers: &[(0x09, 0x40), (0x0F, 0x08), (0x10, 0x08)],
    events: [
        Event("WD_FLAG", (0x22, 0x20), 1),
        Event("PG_FLAG", (0x22, 0x08), 1),
        Event("CHG_TMR_FLAG", (0x24, 0x08), 1),
        Event("IBUS_OCP_FLAG", (0x26, 0x10), 1),
    ],
};
