//! Prints the stack that each charger's `apply` takes, and the sizes of its futures, as rows of a
//! table.
#![no_std]
#![no_main]

use core::hint::black_box;

use cortex_m_semihosting::{debug, hprintln};
use flash::Chip;
use regsmith_devices::units::{Current, Voltage};

/// How far below the stack pointer the paint goes, in words.
const PAINTED: usize = 1024;
const PAINT: u32 = 0xA5C3_5A3C;

/// The bytes of stack that `call` has written to.
#[inline(never)]
fn stack_of(call: &mut dyn FnMut()) -> usize {
    let top = cortex_m::register::msp::read() as usize as *mut u32;
    // SAFETY: the image has no interrupts and no heap, and RAM goes further down than the paint.
    (1..=PAINTED).for_each(|depth| unsafe { top.sub(depth).write_volatile(PAINT) });
    black_box(call)();
    // SAFETY: as above.
    let is_used = |depth: &usize| unsafe { top.sub(*depth).read_volatile() } != PAINT;
    let words = (1..=PAINTED).rev().find(is_used).unwrap_or(0);
    assert!(words < PAINTED);
    words * size_of::<u32>()
}

macro_rules! row {
    ($chip:ident, $title:literal, $module:ident::{$blocking:ident, $asynch:ident}, $milliamps:literal) => {
        use regsmith_devices::$module;
        let current = Current::from_milliamps($milliamps);
        let config = $module::Config::builder()
            .charge_voltage(Voltage::from_millivolts(4100))
            .charge_current(current)
            .charging_enabled(true)
            .build();
        let mut driver = $module::$blocking::new($chip.restart(0, None));
        let stack = stack_of(&mut || assert!(driver.apply(black_box(&config)).is_ok()));

        let mut driver = $module::$asynch::new($chip.restart(0, None));
        let setter = size_of_val(&driver.set_charge_current(current));
        let status = size_of_val(&driver.status());
        let apply = size_of_val(&driver.apply(&config));
        let maintain = size_of_val(&driver.maintain(&config));
        hprintln!(
            "| {} | {} | {} | {} | {} | {} |",
            $title,
            stack,
            setter,
            status,
            apply,
            maintain
        );
    };
}

#[cortex_m_rt::entry]
fn main() -> ! {
    let mut chip = Chip::BLANK;
    row!(chip, "BQ21061", bq21061::{Bq21061, Bq21061Async}, 400);
    row!(chip, "BQ21088", bq21088::{Bq21088, Bq21088Async}, 400);
    row!(chip, "BQ25121A", bq25121a::{Bq25121a, Bq25121aAsync}, 200);
    row!(chip, "bq24250", bq24250::{Bq24250, Bq24250Async}, 1000);
    row!(chip, "bq24251", bq24251::{Bq24251, Bq24251Async}, 1000);
    flash::exit(debug::EXIT_SUCCESS)
}
