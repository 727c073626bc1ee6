//! The workload by hand, with its constant settings in an order that never overshoots.
#![no_std]
#![no_main]

use flash::tuned::{read, update, write};
use flash::{Bus, Failure, Report, ichg};

flash::main!(workload);

const ADDRESS: u8 = 0x6A;

/// Address, mask, bits, and the lowest old bits from which the change lowers a limit.
const SETTINGS: [[u8; 4]; 5] = [
    [0x03, 0x7F, 85, 85],
    [0x04, 0x7F, 52, 52],
    [0x05, 0x30, 0x10, 0],
    [0x07, 0x03, 0x03, 0],
    [0x08, 0x07, 0x04, 0x04],
];

fn workload(mut bus: Bus<'_>, microamps: i32) -> Result<Report, Failure> {
    let bus = &mut bus;
    let mut old = [0; 5];
    for (old, [address, ..]) in old.iter_mut().zip(&SETTINGS) {
        *old = read::<ADDRESS>(bus, *address)?;
    }
    for pass in 0..2 {
        for (old, [address, mask, bits, lowers_from]) in old.iter().zip(&SETTINGS) {
            if u32::from(old & mask < *lowers_from) == pass {
                write::<ADDRESS>(bus, *address, old & !mask | bits)?;
            }
        }
    }
    let stat0 = read::<ADDRESS>(bus, 0x00)?;
    update::<ADDRESS>(bus, 0x04, 0x80, ichg::encode(microamps)?)?;
    let microamps = ichg::decode(read::<ADDRESS>(bus, 0x04)? & 0x7F);
    Ok(Report { state: stat0 >> 5 & 3, power_good: stat0 & 1 != 0, microamps })
}
