//! Each job twice, as `ours` and `theirs`. Either gives its results in its own driver's types.
#![no_std]

pub mod aht20;
pub mod at24c256;
mod bank;
pub mod bme280;
pub mod ds3231;
pub mod ina226;
pub mod scd41;
pub mod sht31;

pub use bank::{Bank, Bus, NoDelay};

/// Makes an image of one job, with an input and a bus that the optimiser cannot see into.
#[macro_export]
macro_rules! main {
    ($job:expr) => {
        #[cortex_m_rt::entry]
        fn main() -> ! {
            static mut BANK: $crate::Bank = $crate::Bank::BLANK;
            let job: fn($crate::Bus<'_>, _) -> _ = core::hint::black_box($job);
            core::hint::black_box(&job(BANK.bus(), Default::default()));
            flash::exit(cortex_m_semihosting::debug::EXIT_SUCCESS)
        }
    };
}
