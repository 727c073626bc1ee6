//! The workload by hand, tuned for size: constant codes, two shared transfers and no division.
#![no_std]
#![no_main]

use flash::tuned::{read, update};
use flash::{Bus, Failure, Report, ichg};

flash::main!(workload);

const ADDRESS: u8 = 0x6A;

fn workload(mut bus: Bus<'_>, microamps: i32) -> Result<Report, Failure> {
    let bus = &mut bus;
    update::<ADDRESS>(bus, 0x03, 0x80, 85)?;
    update::<ADDRESS>(bus, 0x04, 0x80, 52)?;
    update::<ADDRESS>(bus, 0x08, 0xF8, 0x04)?;
    update::<ADDRESS>(bus, 0x05, 0xCF, 0x10)?;
    update::<ADDRESS>(bus, 0x07, 0xFC, 0x03)?;
    let stat0 = read::<ADDRESS>(bus, 0x00)?;
    update::<ADDRESS>(bus, 0x04, 0x80, ichg::encode(microamps)?)?;
    let microamps = ichg::decode(read::<ADDRESS>(bus, 0x04)? & 0x7F);
    Ok(Report { state: stat0 >> 5 & 3, power_good: stat0 & 1 != 0, microamps })
}
