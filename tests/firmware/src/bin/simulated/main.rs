//! Drives every part against its simulated chip. A failed assertion ends the emulator with status
//! 1.
#![no_std]
#![no_main]

mod bus;
mod frames;
mod measurements;
mod pins;

use cortex_m_semihosting::{debug, heprintln, hprintln};

#[global_allocator]
static HEAP: embedded_alloc::LlffHeap = embedded_alloc::LlffHeap::empty();

#[cortex_m_rt::entry]
fn main() -> ! {
    // SAFETY: it runs once, before anything allocates.
    unsafe {
        embedded_alloc::init!(HEAP, 8 * 1024);
    }
    bus::blocking::all();
    hprintln!("The blocking drivers pass.");
    bus::asynch::all();
    hprintln!("The async drivers pass.");
    measurements::all();
    hprintln!("The measurements pass.");
    frames::all();
    hprintln!("The frames pass.");
    pins::all();
    hprintln!("The pin drivers pass.");
    exit(debug::EXIT_SUCCESS)
}

fn exit(status: debug::ExitStatus) -> ! {
    loop {
        debug::exit(status);
    }
}

#[panic_handler]
fn panic(info: &core::panic::PanicInfo<'_>) -> ! {
    heprintln!("{}", info);
    exit(debug::EXIT_FAILURE)
}
