//! Links all that the drivers must not, to show that the checks can fail.
#![no_std]
#![no_main]

use core::fmt::Write;
use core::hint::black_box;

use firmware::link;

#[cortex_m_rt::entry]
fn main() -> ! {
    link(|bytes: &mut [u8; 4], index: usize| bytes[index]);
    link(|out: &mut &mut dyn Write, value: u8| write!(out, "{value}"));
    link(|volts: &mut f32, ()| *volts * 1000.0);
    link(|microamps: &mut u32, ()| *microamps / 1000);
    loop {
        black_box(());
    }
}
