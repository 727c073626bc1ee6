//! Logs a register, an enum, a quantity and an event with `defmt`, to see what that puts in flash.
#![no_std]
#![no_main]

use core::hint::black_box;

use firmware::link;
use regsmith_devices::bq21088::{Chargectrl0, Event, Stat0};

#[defmt::global_logger]
struct Logger;

// SAFETY: the image has no interrupts, and it is never run.
unsafe impl defmt::Logger for Logger {
    fn acquire() {}

    unsafe fn flush() {}

    unsafe fn release() {}

    unsafe fn write(bytes: &[u8]) {
        black_box(bytes);
    }
}

#[cortex_m_rt::entry]
fn main() -> ! {
    link(|value: &mut (Stat0, Chargectrl0, Event), ()| defmt::println!("{}", value));
    loop {
        black_box(());
    }
}
