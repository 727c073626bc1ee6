//! The BQ21061's charge current by hand, in steps of 1.25 mA, with the precharge current kept.
#![no_std]
#![no_main]

use flash::tuned::{read, write};
use flash::{Bus, Failure, Report};

flash::main!(workload);

const ADDRESS: u8 = 0x6B;

fn workload(mut bus: Bus<'_>, microamps: i32) -> Result<Report, Failure> {
    let bus = &mut bus;
    let microamps = microamps as u32;
    if !(1_250..=500_000).contains(&microamps) {
        return Err(Failure::OutOfRange);
    }
    let estimate = ((microamps >> 3) * 838) >> 17;
    let steps = estimate + u32::from(microamps - estimate * 1_250 >= 1_250);
    let ichg = read::<ADDRESS>(bus, 0x13)?;
    let pchrg = read::<ADDRESS>(bus, 0x14)?;

    let was_wide = u32::from(pchrg >> 7);
    let precharge = u32::from(pchrg & 0x1F) << was_wide;
    let narrow_suits = precharge <= 31;
    let wide_suits = precharge & 1 == 0 && steps >= 2;
    if !wide_suits && (!narrow_suits || microamps > 318_750) {
        return Err(Failure::OutOfRange);
    }
    let wide_is_nearer = steps > 255 || was_wide == 1 && steps & 1 == 0;
    let wide = u32::from(wide_suits && (wide_is_nearer || !narrow_suits));
    let code = (steps >> wide) as u8;
    let range = pchrg & 0x60 | (wide << 7 | precharge >> wide) as u8;

    if wide < was_wide {
        write::<ADDRESS>(bus, 0x14, range)?;
    }
    if code != ichg {
        write::<ADDRESS>(bus, 0x13, code)?;
    }
    if wide > was_wide {
        write::<ADDRESS>(bus, 0x14, range)?;
    }
    Ok(Report { state: 0, power_good: false, microamps: (i32::from(code) << wide) * 1_250 })
}
